"""Says what the current routes cost, and where they overflow or run half empty."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from solver.analysis.baseline import LEAST_SHARE_COVERED
from solver.analysis.current_routes import CurrentRoute, share_covered, visiting_weekdays
from solver.evaluation import Evaluation, TimedRoute, Totals
from solver.project import Project
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.summary.overflow_words import describe_overflow_count
from wastevrp_gui.core.timetable.route_sources import name_truck_in_row
from wastevrp_gui.core.wording.advice import name_bins
from wastevrp_gui.core.wording.periods import describe_period_days
from wastevrp_gui.core.wording.violations import describe_violations

HALF_EMPTY = 0.5
MOST_TRUCKS_NAMED = 4


def describe_coverage(project: Project, routes: Sequence[CurrentRoute]) -> str:
    """Name the bins that no route visits, and say what follows from that. Nothing, if there is none."""
    if not (rows := np.flatnonzero(~visiting_weekdays(project, routes).any(axis=1)).tolist()):
        return ""
    share = share_covered(project, routes)
    missing = trn(
        "{n} bin is on no route: {bins}.",
        "{n} bins are on no route: {bins}.",
        len(rows),
        bins=name_bins(rows, project),
    )
    if share >= LEAST_SHARE_COVERED:
        return f"{missing} {tr('Their waste is assumed to cost as much a tonne as the rest.')}"
    enough = tr(
        "The routes reach {share:.0%} of the waste. From {least:.0%} on, plans are compared with them.",
        share=np.floor(share * 100) / 100,
        least=LEAST_SHARE_COVERED,
    )
    return f"{missing} {enough}"


def describe_current_cost(evaluation: Evaluation) -> str:
    totals = evaluation.totals
    return tr(
        "{spent:,.0f} yuan a week in wages and fuel, for {tonnes:,.1f} tonnes and {km:,.0f} km. Fuel and "
        "wear are {fuel:,.0f} of that.",
        fuel=totals.distance_cost,
        spent=totals.spent,
        tonnes=totals.kg / 1000,
        km=totals.km,
    )


def describe_timetable_beside_current(period: Project, totals: Totals, current: Totals) -> str:
    """Give the current routes' week, to set beside a timetable's, and say why that may be dearer."""
    text = tr(
        "The current routes: {spent:,.0f} yuan and {km:,.0f} km a week; overflows {overflows:,}.",
        spent=current.spent,
        km=current.km,
        overflows=current.overflows,
    )
    if not (period.margins and totals.spent * 7 / period.days > current.spent + 1):
        return text
    why = tr(
        "This timetable leaves room for more waste than expected. That room shrinks as the ledger learns."
    )
    return f"{text} {why}"


def describe_current_faults(project: Project, evaluation: Evaluation) -> list[str]:
    """Return a paragraph each on overflows, on half-empty trucks, and on what does not fit the figures."""
    above = evaluation.level_kg.max(axis=1) - [bin_.capacity_kg for _, bin_ in project.bins]
    rows = [row for row in np.argsort(-above, kind="stable").tolist() if above[row] > 0.01]
    where = tr("Worst at: {bins}.", bins=name_bins(rows, project)) if rows else ""
    paragraphs = [
        f"{describe_overflow_count(evaluation.totals)} {where}".strip(),
        _describe_half_empty(project, evaluation),
    ]
    if evaluation.faults:
        lines = describe_violations(evaluation.faults, project, most=2, period=evaluation.repeats_every)
        check = tr("If the trucks do manage it, check their speeds and the amounts.")
        paragraphs.append(" ".join([tr("By the figures entered, these routes break a rule:"), *lines, check]))
    return list(filter(None, paragraphs))


def _describe_half_empty(project: Project, evaluation: Evaluation) -> str:
    light: defaultdict[tuple[str, int], dict[int, float]] = defaultdict(dict)
    for day, routes in enumerate(evaluation.routes):
        for route in routes:
            if not route.truck.hook_lift and (share := _mean_load(route)) < HALF_EMPTY:
                light[route.truck.id, route.number][day] = share
    lines = [
        tr(
            "{truck} ({days}): {share:.0%} full",
            truck=name_truck_in_row(project, crew),
            days=describe_period_days(days, 7),
            share=fmean(days.values()),
        )
        for crew, days in light.items()
    ]
    names = tr("; ").join(lines[:MOST_TRUCKS_NAMED]) + "…" * (len(lines) > MOST_TRUCKS_NAMED)
    return tr("Less than half full at unloading: {trucks}.", trucks=names) if lines else ""


def _mean_load(route: TimedRoute) -> float:
    """Return how full the truck is when it unloads, by its fullest compartment, as a mean of its trips."""
    loads: defaultdict[int, float] = defaultdict(float)
    for (trip, stream), stops in route.pickups.items():
        loads[trip] = max(loads[trip], sum(stop.kg for stop in stops) / route.truck.capacity_kg[stream])
    return fmean(loads.values() or [0.0])
