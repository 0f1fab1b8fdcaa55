"""Says what is unusual about the next day out: what is out of service, and how it leaves the timetable."""

from dataclasses import replace
from datetime import date

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.planning.posted import describe_added_visits, find_added_visits, list_missed_visits
from wastevrp_gui.core.planning.result import EvaluatedPlan
from wastevrp_gui.core.wording.advice import name_bins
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
    return [*lines, describe_added_visits(len(added))] if added else lines
