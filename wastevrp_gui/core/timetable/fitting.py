"""Sets a saved timetable against the township as it is now."""

import threading
from dataclasses import replace
from datetime import date

from solver.evaluator import evaluate
from solver.periods import lay_out, one_period
from solver.plan import Day, Pickup, Plan, Unloading
from solver.project import Project
from solver.settings import Settings
from wastevrp_gui.core.ledger.entering import record_as_planned
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Record
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.planning.result import PlanResult
from wastevrp_gui.core.planning.run import ensure_road_distances
from wastevrp_gui.core.planning.saved_plan import SavedPlan


def project_for_timetable(
    project: Project, morning: Morning | None, stop: threading.Event | None = None
) -> Project:
    """Return the project with its road distances, and with the ledger's usual amounts if it has a ledger."""
    has_ledger = morning and morning.saved_ledger.accounts and not morning.is_too_long
    return ensure_road_distances(morning.usual_project() if morning and has_ledger else project, stop)


def evaluate_timetable(project: Project, settings: Settings, timetable: PostedTimetable) -> PlanResult:
    """Evaluate it on its own dates, without the stops and trucks that the project no longer has."""
    first = min((day.date for day in timetable.plan.days), default=project.start)
    period = one_period(replace(project, start=first), timetable.period)
    plan = _without_unknown(period, timetable.plan)
    return PlanResult(SavedPlan(period, settings, plan, locks=timetable.locks), evaluate(period, plan))


def record_by_timetable(morning: Morning, day: date) -> Record:
    """Return the record of a day on which the drivers had no sheets, and drove the posted timetable."""
    project = ensure_road_distances(replace(morning.project_from_today, start=day, days=1))
    plan = lay_out(morning.timetable.plan, [day]) if morning.timetable else Plan(())
    routes = evaluate(project, _without_unknown(project, plan)).routes[0]
    driven = (route for route in routes if route.number not in project.vehicles_out(route.truck, day))
    return record_as_planned(morning.ledger, day, driven)


def _without_unknown(project: Project, plan: Plan) -> Plan:
    stations = {station.id for station in project.stations}

    def is_known(stop: Pickup | Unloading) -> bool:
        return stop.key in project.bin_rows if isinstance(stop, Pickup) else stop.station in stations

    days = []
    for day in plan.days:
        routes = (
            replace(r, stops=tuple(filter(is_known, r.stops)))
            for r in day.routes
            if r.truck in project.truck_by_id
        )
        days.append(Day(day.date, tuple(r for r in routes if any(isinstance(s, Pickup) for s in r.stops))))
    return plan if tuple(days) == plan.days else replace(plan, days=tuple(days))
