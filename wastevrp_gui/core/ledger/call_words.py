"""Describes an offer to add bins to a day's sheets: the way, its cost, and the paper to hand out."""

from collections.abc import Iterable

from solver.evaluation import Rule
from solver.plan import BinKey
from solver.project import Project
from solver.replan.extra_stops import LongerRoute
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.calls import Offer
from wastevrp_gui.core.planning.saved_plan import SavedPlan
from wastevrp_gui.core.wording import format_time
from wastevrp_gui.core.wording.advice import name_bins
from wastevrp_gui.core.wording.formatting import short_date
from wastevrp_gui.core.wording.names import crew_name


def describe_offer(offer: Offer, planned: SavedPlan) -> list[str]:
    """Return a line for each sheet that would change, and for each reason that a bin fits on none."""
    lines = [_describe_route(offer, planned, route) for route in offer.stops.routes]
    by_reason: dict[str, list[BinKey]] = {}
    for bin_, rule in offer.stops.refused.items():
        by_reason.setdefault(_reason(rule), []).append(bin_)
    for why, bins in by_reason.items():
        names, day = _names(offer.project, bins), short_date(offer.day)
        lines.append(tr("No truck can get to {bins} on {date}. {why}", bins=names, date=day, why=why))
    return lines


def _describe_route(offer: Offer, planned: SavedPlan, route: LongerRoute) -> str:
    before, after = route.before, route.after
    crew = after.truck.id, after.number
    first = next(stop for stop in after.stops if stop.key in route.added)
    way = tr(
        "The cheapest way to {bins} on {date}: {truck}, at about {time}, "
        "for {yuan:z,.0f} yuan more ({km:+z,.1f} km).",
        bins=_names(offer.project, route.added),
        date=short_date(offer.day),
        truck=crew_name(offer.project, crew),
        time=format_time(first.start),
        yuan=max(after.spent - (before.spent if before else 0), 0),
        km=after.km - (before.km if before else 0),
    )
    if before is None:
        return f"{way} {tr('That truck was to stay at home, and needs a sheet.')}"
    if (offer.day, *crew) in planned.all_printed_sheets:
        then = tr("Then print its sheet again, or phone the driver.")
        return f"{way} {then} {after.vehicle.phone}".strip()
    return way


def _names(project: Project, bins: Iterable[BinKey]) -> str:
    return name_bins([project.bin_rows[bin_] for bin_ in bins], project)


def _reason(rule: Rule) -> str:
    match rule:
        case Rule.REST_DAY:
            return tr("No truck can go out on this day.")
        case Rule.SITE_CLOSED:
            return tr("The site is closed on this weekday.")
        case Rule.TRUCK_NOT_ADMITTED | Rule.OUT_OF_SERVICE:
            return tr("No truck in service both carries this waste and may enter there.")
        case Rule.OVERLOADED:
            return tr("It is more than a truck holds in one trip. Replan with the printed days too.")
        case Rule.HOME_LOADED | Rule.WRONG_STATION | Rule.STATION_CLOSED:
            return tr("No station that is open takes this waste.")
        case Rule.MISSED_WINDOW:
            return tr("No truck can come within the collection hours.")
        case Rule.OUT_OF_RANGE:
            return tr("No truck has enough of its range left.")
        case Rule.TOO_MANY_TRIPS:
            return tr("The trucks are full, and may make no further trip.")
    return tr("No truck has the time within its working hours.")
