"""Sums up a timetable's stops as the visits that a village or a site can be promised."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from solver.evaluation import TimedRoute, TimedStop
from solver.project import Site
from solver.start import Crew
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.wording import format_time, place_name
from wastevrp_gui.core.wording.names import full_place_name

# A truck is more often behind its time than ahead, and more so the longer it has been out.
EARLY_MINUTES, EARLY_SHARE = 10, 0.1
LATE_MINUTES, LATE_SHARE = 20, 0.2
ROUND_MINUTES, SHORTEST_SPAN = 30, 60
MOST_WIDENING = 60  # minutes by which a span may grow, so that several days or streams share one line

Span = tuple[int, int]  # minutes after midnight


@dataclass(frozen=True)
class Visit:
    """On each of `days`, each of `streams` is collected at `sites` within `span`, by some of `crews`."""

    days: frozenset[int]
    span: Span
    streams: frozenset[str]
    sites: frozenset[str]
    crews: frozenset[Crew]
    round: int = 0  # of a single stop
    is_for_boxes: bool = False

    def join(self, other: "Visit") -> "Visit":
        span = min(self.span[0], other.span[0]), max(self.span[1], other.span[1])
        return Visit(
            self.days | other.days,
            span,
            self.streams | other.streams,
            self.sites | other.sites,
            self.crews | other.crews,
            is_for_boxes=self.is_for_boxes and other.is_for_boxes,
        )


@dataclass(frozen=True)
class ServedArea:
    """A village or a single site. Each of `visits` is of one day and one stream."""

    name: str
    sites: tuple[Site, ...]
    visits: tuple[Visit, ...]

    def list_sites_for(self, visit: Visit) -> list[Site]:
        """Return the sites that have a bin for a visit's streams. A visit to bins owes the boxes nothing."""
        return [
            site
            for site in self.sites
            if any(one.stream in visit.streams and (visit.is_for_boxes or not one.box) for one in site.bins)
        ]

    def covers_all_sites(self, visit: Visit) -> bool:
        return all(site.id in visit.sites for site in self.list_sites_for(visit))


def format_span(span: Span) -> str:
    return f"{format_time(span[0])}–{format_time(span[1])}"


def promised_span(route: TimedRoute, stop: TimedStop) -> Span:
    """Return a span around a stop's time, in whole half hours, that is wide enough to be kept."""
    driven = stop.start - route.depart
    first = max(stop.start - EARLY_MINUTES - EARLY_SHARE * driven, route.depart)
    last = stop.leave + LATE_MINUTES + LATE_SHARE * driven
    opens = math.floor(first / ROUND_MINUTES) * ROUND_MINUTES
    return opens, max(math.ceil(last / ROUND_MINUTES) * ROUND_MINUTES, opens + SHORTEST_SPAN)


def list_served_villages(timetable: TimetableToPrint) -> list[ServedArea]:
    """Return every village that has bins. A site without a village counts as one."""
    groups: defaultdict[tuple[str, str], list[Site]] = defaultdict(list)
    for site in timetable.project.sites:
        if site.bins:
            groups[site.village, "" if site.village else site.id].append(site)
    stops = _visits_by_site(timetable)
    return [_served(village or place_name(sites[0]), sites, stops) for (village, _), sites in groups.items()]


def list_served_sites(timetable: TimetableToPrint) -> list[ServedArea]:
    stops = _visits_by_site(timetable)
    return [_served(full_place_name(site), [site], stops) for site in timetable.project.sites if site.bins]


def join_visits(visits: Iterable[Visit]) -> list[Visit]:
    """Join the days that have the same sites at about the same time, and streams that always go together."""
    joined = _join_near(visits, "streams")
    together = _join_near(joined, "days")
    groups = {visit.streams for visit in together}
    if sum(map(len, groups)) == len(frozenset[str]().union(*groups)):
        joined = together
    return sorted(joined, key=lambda one: (sorted(one.days), one.span))


def _join_near(visits: Iterable[Visit], same: str) -> list[Visit]:
    """Join visits that agree in their sites and in the field `same`, while no span grows by much."""
    groups: defaultdict[object, list[tuple[Visit, int]]] = defaultdict(list)
    for visit in sorted(visits, key=lambda one: one.span):
        group, width = groups[visit.sites, getattr(visit, same)], visit.span[1] - visit.span[0]
        for n, (earlier, widest) in enumerate(group):
            both = earlier.join(visit)
            if both.span[1] - both.span[0] <= max(widest, width) + MOST_WIDENING:
                group[n] = (both, max(widest, width))
                break
        else:
            group.append((visit, width))
    return [visit for group in groups.values() for visit, _ in group]


def _visits_by_site(timetable: TimetableToPrint) -> dict[str, list[Visit]]:
    visits: defaultdict[str, list[Visit]] = defaultdict(list)
    for route in timetable.routes_by_driver:
        days, crews = frozenset({timetable.day_of(route)}), frozenset({(route.truck.id, route.number)})
        for stop in route.stops:
            if stop.stream is not None:
                streams, sites = frozenset({stop.stream}), frozenset({stop.place.id})
                visits[stop.place.id].append(
                    Visit(
                        days,
                        promised_span(route, stop),
                        streams,
                        sites,
                        crews,
                        stop.bin.round if stop.bin else 0,
                        bool(stop.bin and stop.bin.box),
                    )
                )
    return visits


def _served(name: str, sites: list[Site], stops: dict[str, list[Visit]]) -> ServedArea:
    """Join each day's stops for one stream and round into one visit, and those for its boxes into another."""
    visits: dict[object, Visit] = {}
    for stop in (stop for site in sites for stop in stops.get(site.id, ())):
        key = stop.days, stop.streams, stop.round, stop.is_for_boxes
        visits[key] = visits[key].join(stop) if key in visits else stop
    ordered = sorted(visits.values(), key=lambda one: (min(one.days), one.span, min(one.streams)))
    return ServedArea(name, tuple(sites), tuple(ordered))
