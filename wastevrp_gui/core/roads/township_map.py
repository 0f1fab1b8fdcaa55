"""A township's map: roads, water, villages and a backdrop. Points are in the project's coordinates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import Any

from solver.extra_keys import HasExtraKeys
from solver.project import Matrix, Project, StraightLines

Point = tuple[float, float]
Line = tuple[Point, ...]

MAX_ROAD_POINTS = 1_000_000
MOST_PLACES_TO_SAVE_LEGS = 500  # unasked; a larger table would slow every save
SLOWEST_KMH, FASTEST_KMH = 1, 130
_LOADED_TO_LOAD = 2.25  # a truck for 2 t weighs 4.5 t when full


class RoadClass(StrEnum):
    """A kind of road, which sets its speed. The fastest comes first."""

    MOTORWAY = "motorway"
    PRIMARY = "primary"
    SECONDARY = "secondary"
    TERTIARY = "tertiary"
    VILLAGE = "village"
    LANE = "lane"
    TRACK = "track"


USUAL_KMH = dict(zip(RoadClass, (70.0, 50.0, 45.0, 35.0, 25.0, 15.0, 10.0), strict=True))


def _unknown_keys() -> Any:
    """Make a field like `HasExtraKeys.extra`, for classes that are hashed."""
    return field(default_factory=dict, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Road:
    """A road. Roads meet where they share a point, and a one-way road runs as its line does.

    With `no_stop` it may be driven, but no bin is served from it.
    """

    kind: RoadClass
    line: Line
    oneway: bool = False
    barred: bool = False
    tunnel: bool = False
    extra: Mapping[str, Any] = _unknown_keys()
    no_stop: bool = False
    max_kmh: float | None = None
    max_tonnes: float | None = None


@dataclass(frozen=True)
class PlaceName:
    """The name of a town or village on the map."""

    text: str
    point: Point
    extra: Mapping[str, Any] = _unknown_keys()


@dataclass(frozen=True, kw_only=True)
class MapExtract:
    """The part of a map file that lies around the township."""

    source: str = ""
    credit: str = ""
    roads: tuple[Road, ...] = ()
    rivers: tuple[Line, ...] = ()
    lakes: tuple[Line, ...] = ()
    names: tuple[PlaceName, ...] = ()


@dataclass(frozen=True)
class Village:
    """A village's outline. One in several pieces is several of these with one name."""

    name: str
    outline: Line
    holes: tuple[Line, ...] = ()
    extra: Mapping[str, Any] = _unknown_keys()


@dataclass(frozen=True)
class Tiles:
    """A backdrop of map tiles. `gcj02` is true if they are shifted, as Chinese maps are."""

    path: Path
    gcj02: bool = False
    credit: str = ""
    extra: Mapping[str, Any] = _unknown_keys()


@dataclass(frozen=True)
class BackdropPicture:
    """A picture as backdrop. `corners` places its top left, top right and bottom left corners."""

    path: Path
    corners: Line
    extra: Mapping[str, Any] = _unknown_keys()


@dataclass(frozen=True, kw_only=True)
class TownshipMap(HasExtraKeys):
    """A map file's extract with what the clerk has drawn, closed and set. `Project.atlas` holds it."""

    extract: MapExtract = MapExtract()
    drawn: tuple[Line, ...] = ()
    closures: tuple[Point, ...] = ()
    speeds_kmh: Mapping[RoadClass, float] = field(default_factory=USUAL_KMH.copy)
    by_road: bool = True
    villages: tuple[Village, ...] = ()
    backdrop: Tiles | BackdropPicture | None = None

    @property
    def has_roads(self) -> bool:
        return bool(self.extract.roads or self.drawn)


@dataclass(frozen=True, kw_only=True, eq=False)
class RoadTable(Matrix):
    """Distances measured on the roads. `rule` is the straight-line rule that they replace.

    Legs that have no road are estimated with the rule's detour.
    """

    rule: StraightLines

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RoadTable) and self.rule == other.rule and super().__eq__(other)


BLANK_MAP = TownshipMap()


def map_of(project: Project) -> TownshipMap:
    """Return a project's map, or a blank one."""
    return project.atlas if isinstance(project.atlas, TownshipMap) else BLANK_MAP


def with_map(project: Project, **changes: Any) -> Project:
    """Return the project with these fields of its map changed."""
    township_map = replace(map_of(project), **changes)
    return replace(project, atlas=None if township_map == BLANK_MAP else township_map)


def without_road_distances(project: Project) -> Project:
    """Return the project with its straight-line rule in place of distances measured on its roads."""
    table = project.distances
    return replace(project, distances=table.rule) if isinstance(table, RoadTable) else project


def is_same_township(a: Project, b: Project) -> bool:
    """Return whether two projects are equal, apart from distances measured on their roads.

    Those follow from the rest of the project, so measuring them is not an edit.
    """
    return without_road_distances(a) == without_road_distances(b)


def loaded_tonnes(project: Project) -> float:
    """Return about what the heaviest truck weighs when it is full."""
    loads = (
        truck.payload_kg or (sum if truck.compartments else max)([0.0, *truck.capacity_kg.values()])
        for truck in project.trucks
        if truck.count
    )
    return max(loads, default=0.0) * _LOADED_TO_LOAD / 1000


def road_inputs(project: Project) -> tuple[object, ...] | None:
    """Return all of a project, apart from its places, that road distances depend on."""
    if not uses_roads(project):
        return None
    one = map_of(project)
    return one.extract.roads, one.drawn, one.closures, one.speeds_kmh, loaded_tonnes(project)


def is_same_for_planning(
    planned: Project, now: Project, measured: Callable[[], Project] | None = None
) -> bool:
    """Return whether a plan of one project is a plan of the other.

    Marks, the phone, sites without a position and the map's looks do not count. Nor do changes to the
    roads, if `measured` gives `now` with the same road distances as `planned` has.
    """
    a, b = (
        replace(without_road_distances(one), atlas=None, assumed=(), unplaced_sites=(), phone="")
        for one in (planned, now)
    )
    if a != b:
        return False
    return road_inputs(planned) == road_inputs(now) or bool(
        measured and measured().distances == planned.distances
    )


def uses_roads(project: Project) -> bool:
    """Return whether distances are to be measured on the roads. A table of the township's own wins."""
    township_map = map_of(project)
    return (
        township_map.has_roads
        and township_map.by_road
        and isinstance(project.distances, StraightLines | RoadTable)
    )
