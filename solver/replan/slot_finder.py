"""Finds where a stop fits best among one day's routes, and the unloadings that it then needs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np

from solver.evaluation import Fault, TimedRoute
from solver.evaluator.legs import Legs
from solver.evaluator.levels import SLACK, Levels
from solver.evaluator.route_evaluator import RouteEvaluator
from solver.evaluator.steady_state import emptying_days, steady_levels
from solver.periods import project_for
from solver.plan import BinKey, Pickup, Plan, Route, Unloading
from solver.project import HookLift, Place, Project, Station, Truck
from solver.start import Crew

Stop = Pickup | Unloading
NEAREST_ROUTES, NEAREST_GAPS = 8, 6  # those with the least detour are driven through; the rest are not


class SlotFinder:
    """Tries insertions on one day of a plan, with the bins as the earlier days leave them."""

    def __init__(self, project: Project, plan: Plan, day: date) -> None:
        project = project_for(project, plan)
        self._project, self._day, self._legs = project, day, Legs(project)
        self._levels = Levels(project)
        if plan.repeats_every:
            # A bin whose only visit is being moved here holds a whole period's waste.
            is_today = np.array([one == day for one in project.dates])
            self._levels = steady_levels(project, emptying_days(project, plan) | is_today)
        routes_on = {one.date: one.routes for one in plan.days}
        for earlier in project.dates[: project.dates.index(day)]:
            self._levels.begin_day()
            for route in (one for one in routes_on.get(earlier, ()) if one.truck in project.truck_by_id):
                RouteEvaluator(project, self._legs, self._levels, earlier, route).run()
            self._levels.end_day()
        self._levels.begin_day()
        # The rest of a pile is what the day's parts leave of it.
        self._parts_kg: dict[BinKey, float] = {}
        for stop in (stop for route in routes_on.get(day, ()) for stop in route.stops):
            if isinstance(stop, Pickup) and stop.part_kg:
                key = stop.key
                self._parts_kg[key] = self._parts_kg.get(key, 0.0) + stop.part_kg

    def empty_route(self, crew: Crew) -> Route:
        depart = self._project.truck_by_id[crew[0]].shift[0]
        return Route(truck=crew[0], vehicle=crew[1], depart=depart, stops=())

    def insert_best(self, stop: Stop, routes: Sequence[Route], index: int | None) -> Route:
        """Return the route, with the stop in it, that adds the fewest violations and then the least cost."""
        nearest = sorted(
            routes, key=lambda route: (not self._carries(route, stop), min(self._detours(route, stop)))
        )
        tried = []
        for route in [*nearest[:NEAREST_ROUTES], *(r for r in nearest[NEAREST_ROUTES:] if not r.stops)]:
            faults, cost = self._faults_and_cost(route) if route.stops else (0, 0.0)
            for option in self._options(stop, route, index):
                new_faults, new_cost = self._faults_and_cost(option)
                tried.append(((new_faults - faults, round(new_cost - cost, 6)), option))
        return min(tried, key=lambda pair: pair[0])[1]

    def try_route(self, route: Route) -> tuple[TimedRoute, list[Fault]]:
        """Evaluate a route on this day, and leave the bins as they are."""
        evaluator = RouteEvaluator(self._project, self._legs, self._levels.copy_for_trial(), self._day, route)
        return evaluator.run(), evaluator.faults

    def fix_unloadings(self, route: Route) -> Route:
        """Return the route with every unloading that the load requires, and none of an empty truck."""
        truck = self._project.truck_by_id[route.truck]
        stops: list[Stop] = []
        aboard: dict[str, float] = {}
        for stop, following in pairwise([*route.stops, None]):
            if isinstance(stop, Pickup):
                kg = self._kg(stop)
                needs_own_trip = truck.hook_lift or (stop.stream not in aboard and not truck.compartments)
                room = truck.capacity_kg.get(stop.stream, 0.0) - aboard.get(stop.stream, 0.0)
                if aboard and (needs_own_trip or (stop.stream in aboard and kg > room + SLACK)):
                    stops += self._unloading(truck, aboard, stops[-1], stop)
                    aboard = {}
                aboard[stop.stream] = aboard.get(stop.stream, 0.0) + kg
                stops.append(stop)
            elif aboard and stop is not None:
                station = self._place(stop)
                fits = isinstance(station, Station) and all(map(station.takes, aboard))
                stops += [stop] if fits else self._unloading(truck, aboard, stops[-1], following)
                aboard = {}
        if aboard:
            stops += self._unloading(truck, aboard, stops[-1], None)
        return replace(route, stops=tuple(stops))

    def _options(self, stop: Stop, route: Route, index: int | None) -> Iterator[Route]:
        """Yield the route with the stop at `index`, or at each position worth trying."""
        stops, detours = route.stops, self._detours(route, stop)
        gaps = sorted(range(len(detours)), key=detours.__getitem__)[:NEAREST_GAPS]
        # The ends of the trips of its own stream need no further unloading, however far away they are.
        gaps += [n + 1 for n, (a, b) in enumerate(pairwise(stops)) if _ends_trip_for(stop, a, b)]
        for gap in dict.fromkeys([*gaps, 0, len(stops)]) if index is None else [index]:
            for option in self._with_unloadings(replace(route, stops=(*stops[:gap], stop, *stops[gap:]))):
                yield option
                if option.depart != (begins := self._project.truck_by_id[route.truck].shift[0]):
                    yield replace(option, depart=begins)

    def _with_unloadings(self, route: Route) -> Iterator[Route]:
        """Yield the route with its unloadings and, if it needs one more, with all of them placed anew.

        Otherwise what no longer fits a full trip would become a trip of its own, stop after stop.
        """
        yield (fixed := self.fix_unloadings(route))
        pickups = tuple(stop for stop in route.stops if isinstance(stop, Pickup))
        if len(fixed.stops) <= len(route.stops) or len(fixed.stops) == len(pickups) + 1:
            return
        yield (anew := self.fix_unloadings(replace(route, stops=pickups)))
        # The first trip may also end before the truck is full, where it passes the station.
        for first, unloading in [(n, s) for n, s in enumerate(anew.stops) if isinstance(s, Unloading)][:1]:
            detours = self._detours(replace(route, stops=pickups), unloading)
            for gap in sorted(range(1, first), key=detours.__getitem__)[:NEAREST_GAPS]:
                sooner = self.fix_unloadings(
                    replace(route, stops=(*pickups[:gap], unloading, *pickups[gap:]))
                )
                if len(sooner.stops) <= len(anew.stops):
                    yield sooner
                    return

    def _carries(self, route: Route, stop: Stop) -> bool:
        project = self._project
        if isinstance(stop, Unloading):
            return True
        return project.truck_by_id[route.truck].lifts(project.bins[project.bin_rows[stop.key]][1])

    def _detours(self, route: Route, stop: Stop) -> list[float]:
        path = [None, *route.stops, None]
        return [self._detour(a, self._place(stop), b) for a, b in pairwise(path)]

    def _detour(self, before: Stop | None, place: Place, after: Stop | None) -> float:
        a, b, km = self._place(before), self._place(after), self._legs.km
        return km(a, place) + km(place, b) - km(a, b)

    def _faults_and_cost(self, route: Route) -> tuple[int, float]:
        timed, faults = self.try_route(route)
        return len(faults), timed.cost

    def _unloading(
        self, truck: Truck, aboard: dict[str, float], before: Stop, after: Stop | None
    ) -> list[Stop]:
        """Return an unloading at the best station between two stops, or nothing if there is no station."""
        closed = self._project.closed_stations(self._day)
        after = before if truck.hook_lift == HookLift.RETURN else after
        ranked = sorted(
            self._project.stations,
            key=lambda s: (not all(map(s.takes, aboard)), s.id in closed, self._detour(before, s, after)),
        )
        return [Unloading(station.id) for station in ranked[:1]]

    def _kg(self, stop: Pickup) -> float:
        key = stop.key
        level = float(self._levels.level[self._project.bin_rows[key]])
        return stop.part_kg or max(level - self._parts_kg.get(key, 0.0), 0.0)

    def _place(self, stop: Stop | None) -> Place:
        if stop is None:
            return self._project.garage
        return self._project.place_by_id[stop.site if isinstance(stop, Pickup) else stop.station]


def _ends_trip_for(stop: Stop, last: Stop, following: Stop) -> bool:
    is_same = isinstance(stop, Pickup) and isinstance(last, Pickup) and last.stream == stop.stream
    return is_same and isinstance(following, Unloading)
