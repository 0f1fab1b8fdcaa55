"""Says what is unusual about the next day out: what is out of service, and how it leaves the timetable."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from solver.evaluation import TimedRoute
from solver.periods import lay_out
from solver.project import Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.planning.posted import PostedTimetable, find_added_visits, list_missed_visits
from wastevrp_gui.core.planning.result import EvaluatedPlan
from wastevrp_gui.core.posting.visits import promised_span
from wastevrp_gui.core.timetable.fitting import evaluate_timetable
from wastevrp_gui.core.wording import format_time
from wastevrp_gui.core.wording.advice import name_bins
from wastevrp_gui.core.wording.names import crew_name, name_some
from wastevrp_gui.core.wording.outages import describe_outage


def describe_day(morning: Morning, plan: EvaluatedPlan | None, day: date | None) -> list[str]:
    """Return a line for each outage from this morning to that day, and for its missed and added visits."""
    project, last = morning.project, day or morning.start
    lines = [
        describe_outage(one, project)
        for one in project.outages
        if one.first <= last and morning.start <= one.last
    ]
    if plan is None or day is None:
        return lines
    if missed := list_missed_visits(plan.project, plan.planned.plan, morning.timetable, day):
        bins = name_bins([plan.project.bin_rows[key] for key in missed], plan.project)
        lines.append(
            tr("Agreed or posted for this day, but on no sheet: {bins}. Tell the village.", bins=bins)
        )
    routes = plan.evaluation.routes[plan.project.dates.index(day)]
    added = find_added_visits(morning.timetable, replace(plan.evaluation, routes=(routes,)))
    if morning.timetable and any(one.holds_on(day) for one in project.outages):
        lines += _describe_other_times(plan, morning.timetable, routes)
    if rows := sorted(plan.project.bin_rows[key] for _, key in added):
        lines.append(
            tr(
                "Added to the timetable, since they might not last: {bins}.",
                bins=name_bins(rows, plan.project),
            )
        )
    if morning.timetable and added:
        posted = lay_out(morning.timetable.plan, [day]).days[0].routes
        if extra := {(r.truck.id, r.number) for r in routes} - {(r.truck, r.vehicle) for r in posted}:
            names = name_some([crew_name(project, crew) for crew in sorted(extra)])
            lines.append(tr("Has the day off in the timetable, so must be told: {trucks}.", trucks=names))
    return lines


def _describe_other_times(
    plan: EvaluatedPlan, timetable: PostedTimetable, routes: Sequence[TimedRoute]
) -> list[str]:
    """Name the villages that these routes reach outside the times on their notices, with the new times."""
    posted = evaluate_timetable(plan.project, plan.planned.settings, timetable)
    day = (routes[0].date - posted.project.start).days % timetable.period
    promised: defaultdict[str, list[int]] = defaultdict(list)
    keys = set()
    for route in posted.evaluation.routes[day] if posted.evaluation else ():
        for stop in route.stops:
            if isinstance(stop.place, Site) and stop.place.village:
                promised[stop.place.village] += promised_span(route, stop)
                keys.add(stop.key)
    off: dict[str, str] = {}
    for stop in (stop for route in routes for stop in route.stops if stop.key in keys):
        village = stop.place.village if isinstance(stop.place, Site) else ""
        if not min(promised[village]) <= stop.start <= max(promised[village]):
            off.setdefault(village, f"{village} {format_time(stop.start)}")
    text = tr(
        "Outside the posted times: {villages}. Tell the villages.", villages=name_some(list(off.values()))
    )
    return [text] if off else []
