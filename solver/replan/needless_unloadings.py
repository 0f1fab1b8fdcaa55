"""Drops the unloadings that only pass time.

Beside the station an unloading costs nothing, so a search may add one to even out hours or to keep a time.
"""

from dataclasses import replace

from solver.evaluation import TimedRoute
from solver.evaluator import evaluate
from solver.plan import Day, Plan, Route
from solver.project import Project
from solver.start import Locks

MOST_LOAD = 0.6  # of a joined trip, as a share of the truck's; it leaves room for any margin


def without_needless_unloadings(project: Project, plan: Plan, locks: Locks) -> Plan:
    """Join light trips, unless the plan then breaks more rules or costs more."""
    before = evaluate(project, plan)
    timed = {(one.date, one.truck.id, one.number): one for routes in before.routes for one in routes}

    def join(day: Day) -> Day:
        keys = [(day.date, route.truck, route.vehicle) for route in day.routes]
        routes = (
            route if key in locks.routes or key not in timed else _join_trips(route, timed[key])
            for key, route in zip(keys, day.routes, strict=True)
        )
        return day if day.date in locks.days else replace(day, routes=tuple(routes))

    joined = replace(plan, days=tuple(map(join, plan.days)))
    if joined == plan:
        return plan
    after = evaluate(project, joined)
    return (
        joined
        if len(after.faults) <= len(before.faults) and after.totals.cost <= before.totals.cost + 1e-6
        else plan
    )


def _join_trips(route: Route, timed: TimedRoute) -> Route:
    if timed.truck.hook_lift or len(timed.stops) != len(route.stops):
        return route
    trips: dict[int, dict[str, float]] = {}
    for (trip, stream), stops in timed.pickups.items():
        trips.setdefault(trip, {})[stream] = sum(stop.kg for stop in stops)
    dropped, aboard = set(), dict[str, float]()
    for trip, loads in sorted(trips.items()):
        both = {stream: aboard.get(stream, 0.0) + kg for stream, kg in loads.items()}
        is_light = all(
            kg <= MOST_LOAD * timed.truck.capacity_kg.get(stream, 0.0) for stream, kg in both.items()
        )
        if aboard.keys() == loads.keys() and is_light and trip - 1 in trips:
            dropped.add(trip - 1)
            aboard = both
        else:
            aboard = loads
    kept = (
        stop
        for stop, one in zip(route.stops, timed.stops, strict=True)
        if one.stream or one.trip not in dropped
    )
    return replace(route, stops=tuple(kept))
