"""The timetable at a glance: a row for each village and a column for each day."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import groupby

from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.posting.notices import name_streams, name_truck
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.visits import ServedArea, Visit, format_span, list_served_villages
from wastevrp_gui.core.wording.names import has_one_stream, place_name, shorten
from wastevrp_gui.core.wording.periods import join_names, period_day_name

MOST_SITES_NAMED = 2


@dataclass(frozen=True)
class Chart:
    """Each row has a village's name, then a text of several lines, or none, for each of `days`.

    `whole` has each row's columns for the days on which a truck serves the village, and not just a site.
    """

    days: list[str]
    rows: list[list[str]]
    whole: list[set[int]]


def make_chart(timetable: TimetableToPrint, *, is_brief: bool = False) -> Chart:
    """Make the chart. A brief one, for the screen, names the drivers in one line in place of the plates."""
    days, rows, whole = range(timetable.period), [], []
    for area in list_served_villages(timetable):
        visits = [[visit for visit in area.visits if day in visit.days] for day in days]
        rows.append([area.name, *(_describe_day(timetable.project, area, own, is_brief) for own in visits)])
        whole.append({n for n, own in enumerate(visits, 1) if own and not _name_few_sites(area, own)})
    return Chart([period_day_name(day, timetable.period) for day in days], rows, whole)


def _describe_day(project: Project, area: ServedArea, visits: list[Visit], is_brief: bool) -> str:
    """Return the day's span of time, or one for each round, then what is collected, and by whom."""
    if not visits:
        return ""
    # A village's other bins are emptied about when its first round is.
    lines = [format_span(one.span) for one in _join_by(visits, lambda visit: max(visit.round, 1))]
    few = _name_few_sites(area, visits)
    for visit in _join_by(visits, lambda visit: list(project.stream_by_id).index(min(visit.streams))):
        star = "" if few or area.covers_all_sites(visit) else "*"
        if has_one_stream(project):
            lines[-1] += star
        else:
            name = name_streams(project, visit)
            lines.append((name.removesuffix(" waste") if is_brief else name) + star)
    crews = sorted(reduce(Visit.join, visits).crews)
    trucks = [name_truck(project, crew) for crew in crews]
    if is_brief:
        drivers = (project.truck_by_id[truck].vehicle(number).driver for truck, number in crews)
        trucks = [join_names([driver or truck for driver, truck in zip(drivers, trucks, strict=True)])]
    return "\n".join(filter(None, (few, *lines, *trucks)))


def _name_few_sites(area: ServedArea, visits: list[Visit]) -> str:
    """Name the sites of a day on which a truck comes for a box or a market alone, or return ""."""
    ids = reduce(Visit.join, visits).sites
    if len(ids) > MOST_SITES_NAMED or 2 * len(ids) >= len(area.sites):
        return ""
    return tr(
        "Only at {sites}",
        sites=join_names([shorten(place_name(site), 12) for site in area.sites if site.id in ids]),
    )


def _join_by(visits: list[Visit], key: Callable[[Visit], int]) -> list[Visit]:
    return [reduce(Visit.join, same) for _, same in groupby(sorted(visits, key=key), key)]


def describe_star() -> str:
    return tr("* At some of the village's sites only.")
