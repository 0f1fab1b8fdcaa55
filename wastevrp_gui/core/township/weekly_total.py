"""Scales the daily amounts to the one figure that a township knows: the tonnes that it collects in a week."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from solver.agreements import AgreedDays
from solver.project import Bin, Project, Site
from solver.validation.checks import MAX_AMOUNT
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.assumptions import list_estimated_bins

MOST_SCALE = 20.0  # a total that is further from the present one is in another unit
FITTED_FILL = 0.75  # of a bin after its longest wait, which leaves room for a heavy day
LEAST_SHARE_SHORT = 0.25  # with fewer bins too small, they are at fault, and not the township's total


def weekly_tonnes(project: Project) -> float:
    """Return the waste of an ordinary week, with that of the sites that are still to place."""
    return sum(bin_.daily_kg for _, bin_ in _all_bins(project)) * 7 / 1000


def with_weekly_tonnes(project: Project, tonnes: float) -> Project:
    """Scale the estimated amounts or, if there is none, all amounts to this total. Raises `Unreadable`."""
    is_scaled, present = _choose_bins(project), weekly_tonnes(project)
    scaled = sum(bin_.daily_kg for site, bin_ in _all_bins(project) if is_scaled(site, bin_)) * 7 / 1000
    if not scaled:
        raise Unreadable(tr("No bin has a daily amount yet. Enter some on the Sites page."))
    if not 1 / MOST_SCALE <= tonnes / present <= MOST_SCALE:
        raise Unreadable(
            tr(
                "That is far from the {tonnes:,.1f} tonnes entered. Type tonnes, for one week.",
                tonnes=present,
            )
        )
    if tonnes <= (own := present - scaled):
        raise Unreadable(tr("Your own amounts come to {tonnes:,.1f} tonnes already. Type more.", tonnes=own))
    factor = (tonnes - own) / scaled

    def scale(site: Site) -> Site:
        bins = (_scale_bin(one, factor) if is_scaled(site, one) else one for one in site.bins)
        return replace(site, bins=tuple(bins))

    return replace(
        project,
        sites=tuple(map(scale, project.sites)),
        unplaced_sites=tuple(map(scale, project.unplaced_sites)),
    )


def find_fitting_tonnes(project: Project) -> float | None:
    """Return the total at which the usual bin lasts between its agreed days, if many now do not."""
    is_scaled = _choose_bins(project)
    fills = sorted(
        bin_.daily_kg * longest_wait(agreed) / bin_.capacity_kg
        for site, bin_ in _all_bins(project)
        if is_scaled(site, bin_)
        and not bin_.rounds
        and bin_.capacity_kg > 0
        and (agreed := project.agreed_days(site, bin_))
    )
    if not fills or sum(fill > 1 for fill in fills) < LEAST_SHARE_SHORT * len(fills):
        return None
    factor = FITTED_FILL / fills[len(fills) * 3 // 4]
    kg = sum(one.daily_kg * (factor if is_scaled(site, one) else 1) for site, one in _all_bins(project))
    return round(kg * 7 / 1000, 1) if 1 / MOST_SCALE < factor < 1 and kg * 7 >= 1000 else None


def describe_doubtful_total(project: Project) -> str:
    """Say that figures rest on amounts at which the agreed days cannot work, or nothing."""
    if find_fitting_tonnes(project) is None:
        return ""
    return tr(
        "These figures rest on {tonnes:,.1f} tonnes of waste a week, at which many bins overflow between "
        "their "
        "agreed days. If yours do not, correct that under Edit > Waste in a week.",
        tonnes=weekly_tonnes(project),
    )


def longest_wait(agreed: AgreedDays | None) -> int:
    """Return the most days from one agreed visit to the next."""
    if agreed and (days := sorted(agreed.weekdays)):
        return max(later - day for day, later in pairwise([*days, days[0] + 7]))
    return math.ceil(7 / agreed.visits) if agreed and agreed.visits else 1


def _scale_bin(bin_: Bin, factor: float) -> Bin:
    """Scale its daily amount, and its level too if that is just so many days of waste."""
    daily = min(round(bin_.daily_kg * factor, 2), MAX_AMOUNT)
    is_worked_out = math.isclose(bin_.level_kg, bin_.daily_kg * bin_.days_since_emptied, abs_tol=0.01)
    return replace(
        bin_,
        daily_kg=daily,
        level_kg=min(daily * bin_.days_since_emptied, MAX_AMOUNT) if is_worked_out else bin_.level_kg,
    )


def _all_bins(project: Project) -> list[tuple[Site, Bin]]:
    return [(site, bin_) for site in (*project.sites, *project.unplaced_sites) for bin_ in site.bins]


def _choose_bins(project: Project) -> Callable[[Site, Bin], bool]:
    estimated = list_estimated_bins(project)
    return lambda site, bin_: not estimated or (site.id, bin_.stream) in estimated
