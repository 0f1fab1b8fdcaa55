"""Edits the garage, the stations and the sites. A row is a position in `Project.places`."""

import unicodedata
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from solver.project import Matrix, Place, Project, Site, Station
from wastevrp_gui.core.roads.villages import assign_villages
from wastevrp_gui.core.township.assumptions import with_renamed_marks
from wastevrp_gui.core.township.defaults import SERVICE_MINUTES, UNLOAD_MINUTES, new_bin, next_id
from wastevrp_gui.core.township.distance_table import with_estimated_place, with_renamed_place
from wastevrp_gui.core.township.outages import with_renamed_station, without_stations
from wastevrp_gui.core.township.paths import KeyPath, replace_at
from wastevrp_gui.core.wording import kind_name

GARAGE_ROW = 0
PLACE_KEYS = ("garage", "stations", "sites")  # the first key of a path to a place


def first_site_row(project: Project) -> int:
    return 1 + len(project.stations)


def place_path(project: Project, row: int) -> KeyPath:
    if row == GARAGE_ROW:
        return ("garage",)
    first = first_site_row(project)
    return ("stations", row - 1) if row < first else ("sites", row - first)


def place_row(project: Project, path: KeyPath) -> int | None:
    """Return the row of the place that a path leads into, if any."""
    match path:
        case ("garage", *_):
            return GARAGE_ROW
        case ("stations", int(index), *_):
            return 1 + index
        case ("sites", int(index), *_):
            return first_site_row(project) + index
    return None


class SelectedPaths:
    """The paths of some places by their class, and of their bins by stream."""

    def __init__(self, project: Project, selection: tuple[int, ...]) -> None:
        self.project, self.selection = project, selection
        self.places: defaultdict[type, list[KeyPath]] = defaultdict(list)
        self.bins: defaultdict[str, list[KeyPath]] = defaultdict(list)
        for row in selection:
            place, path = project.places[row], place_path(project, row)
            self.places[type(place)].append(path)
            for index, bin_ in enumerate(place.bins if isinstance(place, Site) else ()):
                self.bins[bin_.stream].append((*path, "bins", index))


def taken_ids(project: Project) -> set[str]:
    """Return the ids of all places, also of those to place and of deleted ones in the distance table."""
    in_table = project.distances.ids if isinstance(project.distances, Matrix) else ()
    return {*project.place_by_id, *in_table, *(site.id for site in project.unplaced_sites)}


def add_site(project: Project, x: float, y: float) -> Project:
    bins = tuple(new_bin(stream.id) for stream in project.streams)
    site = Site(id=next_id("S", taken_ids(project)), x=x, y=y, service_minutes=SERVICE_MINUTES, bins=bins)
    grown = replace(with_estimated_place(project, site), sites=(*project.sites, site))
    return assign_villages(grown, [len(project.sites)])


def add_station(project: Project, x: float, y: float) -> Project:
    station = Station(id=next_id("T", taken_ids(project)), x=x, y=y, unload_minutes=UNLOAD_MINUTES)
    return replace(with_estimated_place(project, station), stations=(*project.stations, station))


def move_places(project: Project, positions: Mapping[int, tuple[float, float]]) -> Project:
    places = list(project.places)
    for row, (x, y) in positions.items():
        places[row] = replace(places[row], x=x, y=y)
    first = first_site_row(project)
    return assign_villages(_with_places(project, places), [row - first for row in positions if row >= first])


def delete_places(project: Project, rows: Collection[int]) -> Project:
    """Delete the places in these rows, except the garage: a project has exactly one."""
    gone = set(rows) - {GARAGE_ROW}
    left = _with_places(project, [place for row, place in enumerate(project.places) if row not in gone])
    return without_stations(left, {one.id for one in project.stations} - {one.id for one in left.stations})


def change_id(project: Project, row: int, new_id: str) -> Project:
    """Give a place a new id, in the distance table and the outages too."""
    place = project.places[row]
    project = with_renamed_marks(with_renamed_place(project, place.id, new_id), place.id, new_id)
    if isinstance(place, Station):
        project = with_renamed_station(project, place.id, new_id)
    return replace_at(project, [(*place_path(project, row), "id")], lambda _: new_id)


def set_has_bin(site: Site, stream: str, wanted: bool) -> Site:
    """Return the site with or without a bin for this stream."""
    if wanted == any(bin_.stream == stream for bin_ in site.bins):
        return site
    others = tuple(bin_ for bin_ in site.bins if bin_.stream != stream)
    return replace(site, bins=(*others, new_bin(stream)) if wanted else others)


def _with_places(project: Project, places: list[Place]) -> Project:
    return replace(
        project,
        garage=places[GARAGE_ROW],
        stations=tuple(place for place in places if isinstance(place, Station)),
        sites=tuple(place for place in places if isinstance(place, Site)),
    )


def matches_search(place: Place, wanted: str) -> bool:
    """Return whether each word of a search occurs somewhere in the place's texts."""
    if not wanted:
        return True
    more = f"{place.village} {place.note}" if isinstance(place, Site) else kind_name(place)
    village = place.village if isinstance(place, Site) else ""
    # Chinese is typed without spaces: 花园村村部, or 花园村部.
    texts = f"{place.id} {village}{place.name} {village.removesuffix('村')}{place.name} {more}"
    return all(word in _fold(texts) for word in _fold(wanted).split())


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()
