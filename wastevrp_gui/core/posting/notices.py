"""The words of a village's notice and of a site's sign."""

from dataclasses import dataclass, replace

from solver.project import Project
from solver.start import Crew
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.visits import ServedArea, Visit, format_span, join_visits
from wastevrp_gui.core.wording import place_name, stream_name, vehicle_name
from wastevrp_gui.core.wording.names import has_one_stream
from wastevrp_gui.core.wording.periods import describe_period_days, join_names

MOST_SITES_NAMED = 8
MOST_LINES = 6  # with more, the type would be too small, so sites are not told apart


@dataclass(frozen=True)
class NoticeLine:
    """When some streams are collected. `only_at` is empty if that holds for all sites.

    A line `is_minor` if it is for less than half of the sites.
    """

    days: str
    span: str
    streams: str
    only_at: str
    is_minor: bool


@dataclass(frozen=True)
class Notice:
    """One page to put up. `trucks` has a line for each truck that comes."""

    title: str
    subtitle: str
    lines: tuple[NoticeLine, ...]
    trucks: tuple[str, ...]
    phone: str
    small_print: str


def make_notice(timetable: TimetableToPrint, area: ServedArea) -> Notice:
    project = timetable.project
    lines = (
        NoticeLine(
            describe_period_days(visit.days, timetable.period),
            format_span(visit.span),
            "" if has_one_stream(project) else name_streams(project, visit),
            describe_sites(area, visit),
            not area.covers_all_sites(visit) and 0 < 2 * len(visit.sites) < len(area.sites),
        )
        for visit in _list_lines(project, area)
    )
    crews = sorted({crew for visit in area.visits for crew in visit.crews})
    village = area.sites[0].village
    advice = tr(
        "Please put the waste out before the truck comes. Holidays and bad weather may change the days."
    )
    return Notice(
        title=area.name,
        subtitle=tr("Waste collection times"),
        lines=tuple(lines),
        trucks=tuple(describe_crew(project, crew) for crew in crews),
        phone=tr("Missed or overflowing? Call {phone}", phone=project.phone) if project.phone else "",
        small_print="\n".join(
            [
                advice,
                timetable.describe_validity(),
                f"{project.name} {village if village != area.name else ''}",
            ]
        ),
    )


def _list_lines(project: Project, area: ServedArea) -> list[Visit]:
    """Return the visits stream by stream, those to all sites first."""
    visits, order = join_visits(area.visits), list(project.stream_by_id)
    if len(visits) > MOST_LINES:
        visits = join_visits(
            one if area.covers_all_sites(one) or one.is_for_boxes else replace(one, sites=frozenset())
            for one in area.visits
        )
    return sorted(
        visits,
        key=lambda one: (min(map(order.index, one.streams)), not area.covers_all_sites(one), -len(one.sites)),
    )


def name_streams(project: Project, visit: Visit) -> str:
    return join_names([stream_name(stream) for stream in project.streams if stream.id in visit.streams])


def name_truck(project: Project, crew: Crew) -> str:
    """Name a truck as people in the street know it: by its plate, if it has one."""
    truck = project.truck_by_id[crew[0]]
    return truck.vehicle(crew[1]).plate or vehicle_name(truck, crew[1])


def describe_crew(project: Project, crew: Crew) -> str:
    vehicle = project.truck_by_id[crew[0]].vehicle(crew[1])
    return " · ".join(filter(None, (name_truck(project, crew), vehicle.driver, vehicle.phone)))


def describe_sites(area: ServedArea, visit: Visit) -> str:
    """Say which sites a visit is for, by naming them or those left out. Nothing, if it is for all."""
    if area.covers_all_sites(visit):
        return ""
    with_bins = area.list_sites_for(visit)
    served = [place_name(site) for site in with_bins if site.id in visit.sites]
    others = [place_name(site) for site in with_bins if site.id not in visit.sites]
    if not served or min(len(served), len(others)) > MOST_SITES_NAMED:
        return tr("At some sites only: see the sign at yours")
    if visit.is_for_boxes:
        return tr("The box at {sites}", sites=join_names(served))
    if len(served) <= len(others):
        return tr("Only at {sites}", sites=join_names(served))
    return tr("Not at {sites}", sites=join_names(others))
