"""Plans the printed days that the clerk has unlocked, and keeps every printed sheet that can stay."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

import numpy as np

from solver.evaluation import Fault
from solver.evaluator import evaluate
from solver.plan import Plan
from solver.project import Project
from solver.replan.extra_stops import add_stops
from solver.start import Start
from wastevrp_gui.core.planning.posted import list_missed_visits
from wastevrp_gui.core.planning.request import PlanRequest
from wastevrp_gui.core.planning.saved_plan import SheetKey

MOST_BINS_ADDED = 100  # on one day; each is tried on every route


def start_keeping_sheets(request: PlanRequest, project: Project) -> Start | None:
    """Return the request's start, with the unlocked days' printed routes locked if they can stay.

    A route that breaks a rule is planned anew. One that is the cheapest way to a due bin that is on no
    sheet gets that stop, and is otherwise kept.
    """
    if request.old is None or not (printed := _unlocked_sheets(request)):
        return request.start
    start, dates = request.start or Start(request.old.plan, habits=request.habits), _dates_of(printed)
    plan = Plan(tuple(day for day in start.plan.days if day.date in project.dates))
    broken = _broken_sheets(project, printed, evaluate(project, plan).faults)
    plan, longer = _add_late_bins(project, plan, dates)
    kept = printed - (broken - longer)
    return replace(start, plan=plan, locks=replace(start.locks, routes=start.locks.routes | kept))


def with_late_bins_added(request: PlanRequest, project: Project, plan: Plan) -> Plan:
    """Return the searched plan, with what the free trucks left added to the kept sheets.

    That is the late bins, and then the visits that are agreed or posted.
    """
    dates = _dates_of(_unlocked_sheets(request))
    plan = _add_late_bins(project, plan, dates)[0]
    for day in dates:
        plan = add_stops(
            project, plan, day, list_missed_visits(project, plan, request.timetable, day)[:MOST_BINS_ADDED]
        ).plan
    return plan


def _unlocked_sheets(request: PlanRequest) -> frozenset[SheetKey]:
    dates = request.unlocked_dates.intersection(request.project.dates)
    printed = request.old.all_printed_sheets if request.old and dates else ()
    return frozenset(sheet for sheet in printed if sheet[0] in dates)


def _dates_of(sheets: Iterable[SheetKey]) -> list[date]:
    return sorted({sheet[0] for sheet in sheets})


def _broken_sheets(project: Project, sheets: frozenset[SheetKey], faults: Iterable[Fault]) -> set[SheetKey]:
    at_fault = {(fault.date, fault.truck, fault.vehicle) for fault in faults}
    counts = {truck.id: truck.count for truck in project.trucks}
    return {
        (day, truck, vehicle)
        for day, truck, vehicle in sheets
        if (day, truck, vehicle) in at_fault or project.is_rest_day(day) or vehicle > counts.get(truck, 0)
    }


def _add_late_bins(project: Project, plan: Plan, dates: list[date]) -> tuple[Plan, set[SheetKey]]:
    """Add the bins that would be late on these dates. Return the plan, and the sheets that got them."""
    longer: set[SheetKey] = set()
    for day in dates:
        until = replace(project, days=(day - project.start).days + 1)
        late = evaluate(until, Plan(tuple(one for one in plan.days if one.date <= day))).late[:, -1]
        rows = np.flatnonzero(late)[:MOST_BINS_ADDED].tolist()
        extra = add_stops(project, plan, day, [project.bins[n][0].key_of(project.bins[n][1]) for n in rows])
        plan = extra.plan
        longer |= {(day, route.after.truck.id, route.after.number) for route in extra.routes}
    return plan, longer
