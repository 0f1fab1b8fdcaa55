"""What a change by hand does to a plan."""

from datetime import date

import numpy as np

from solver.evaluation import Evaluation
from solver.project import Project, Site
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.planning.saved_plan import SavedPlan, SheetKey
from wastevrp_gui.core.wording.formatting import format_date
from wastevrp_gui.core.wording.names import bin_label, crew_name, full_place_name, name_some
from wastevrp_gui.core.wording.violations import describe_violations, violation_key

MOST_UNNOTICED_MINUTES = 30


def locked_text() -> str:
    return tr("Locked: a new plan leaves it as it is.")


def past_text(day: date) -> str:
    return tr(
        "{date} is over, so its routes stay as they are. Enter what happened under Today or Ledger.",
        date=format_date(day),
    )


def reprint_text(planned: SavedPlan, sheet: SheetKey) -> str:
    """Say what to do about a printed sheet that this plan has changed."""
    truck, day = crew_name(planned.project, sheet[1:]), format_date(sheet[0])
    if sheet in planned.sheets:
        return tr(
            "The sheet of {truck} for {date} is printed already. Print it again.", truck=truck, date=day
        )
    return tr("The sheet of {truck} for {date} is printed already. Take it back.", truck=truck, date=day)


def cost_change(before: Evaluation, after: Evaluation) -> str:
    yuan, km = after.totals.spent - before.totals.spent, after.totals.km - before.totals.km
    km = round(km, 1) + 0.0  # never −0.0
    if abs(yuan) < 0.05:
        return tr("The cost stays the same.")
    if yuan > 0:
        return tr("It costs {yuan:,.1f} yuan more ({km:+,.1f} km).", yuan=yuan, km=km)
    return tr("It costs {yuan:,.1f} yuan less ({km:+,.1f} km).", yuan=-yuan, km=km)


def time_change(before: Evaluation, after: Evaluation) -> str:
    """Name the villages to which a truck then comes at a clearly other time of the same day, or return ""."""
    old, new = _list_visit_times(before), _list_visit_times(after)
    villages = (
        village
        for key, (village, start) in new.items()
        if key in old and abs(start - old[key][1]) > MOST_UNNOTICED_MINUTES
    )
    names = list(dict.fromkeys(filter(None, villages)))
    return (
        tr("Times change by over half an hour in {villages}.", villages=name_some(names, 3)) if names else ""
    )


def _list_visit_times(evaluation: Evaluation) -> dict[object, tuple[str, float]]:
    return {
        (route.date, stop.key): (stop.place.village, stop.start)
        for routes in evaluation.routes
        for route in routes
        for stop in route.stops
        if isinstance(stop.place, Site)
    }


def new_faults(project: Project, before: Evaluation, after: Evaluation) -> list[str]:
    known = set(map(violation_key, before.faults))
    return describe_violations(
        (fault for fault in after.faults if violation_key(fault) not in known),
        project,
        period=after.repeats_every,
    )


def new_lateness(project: Project, before: Evaluation, after: Evaluation) -> list[str]:
    more = after.late.sum(axis=1) - before.late.sum(axis=1)
    lines = []
    for row in np.flatnonzero(more > 0).tolist():
        site, bin_ = project.bins[row]
        lines.append(
            trn(
                "{site} ({stream}) is then late on {n} more day. Empty it sooner, or plan again.",
                "{site} ({stream}) is then late on {n} more days. Empty it sooner, or plan again.",
                int(more[row]),
                site=full_place_name(site),
                stream=bin_label(project, site.key_of(bin_)),
            )
        )
    if (kg := after.totals.spilled_kg - before.totals.spilled_kg) >= 1:
        lines.append(tr("{kg:,.0f} kg more overflows.", kg=kg))
    return lines
