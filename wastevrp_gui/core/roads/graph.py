"""The network as a graph of junctions, and where places stand on it.

A cost is one whole number: milliseconds in its high bits and decimetres in its low ones. So a single run
of Dijkstra finds the quickest path, breaks ties by length, and gives that length, all without rounding.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields

import numpy as np
import shapely

from solver.evaluator.legs import straight_km_array
from solver.project import Coordinates, Project
from wastevrp_gui.core.roads.cache import cache_last_two
from wastevrp_gui.core.roads.geometry import Flags, Floats, Whole
from wastevrp_gui.core.roads.network import RoadNetwork, build_network, measure_gaps
from wastevrp_gui.core.roads.township_map import Line, Point, Road, RoadClass, loaded_tonnes, map_of

TIME_BIT = 2**26  # leaves room for 6,700 km below it, and in a float for 37 hours above
MS_A_MINUTE, DM_A_KM = 60_000, 10_000
FAR_KM = 0.3  # a truck stops on the road for a place that is nearer than this
KERB_KM, BEHIND_KM = 0.015, 0.02  # a place off a highway's kerb belongs to a road so little farther


@dataclass(frozen=True, eq=False)
class SnappedPoints:
    """Places, each snapped to the nearest `point` of a road.

    `ends` are the two junctions of its link, `leave` the cost of driving to each, and `enter` that of
    driving from each. `along` is its cost from the link's start. `far_km` is 0 for a place by the road.
    """

    place: Floats
    point: Floats
    far_km: Floats
    segment: Whole
    link: Whole
    along: Floats
    oneway: Flags
    ends: Whole
    leave: Floats
    enter: Floats

    def __getitem__(self, rows: Whole | slice) -> "SnappedPoints":
        return SnappedPoints(*(getattr(self, part.name)[rows] for part in fields(self)))

    def __len__(self) -> int:
        return len(self.link)


class RoadGraph:
    """The junctions and the links between them. A link is a run of segments: most nodes are only bends."""

    def __init__(
        self, network: RoadNetwork, may_stop: Flags, is_main: Flags, speeds_kmh: Mapping[RoadClass, float]
    ) -> None:
        self.network, tail, head = network, network.tail, network.head
        km, oneway = network.km, network.oneway
        kmh = np.array([min(speeds_kmh[one.kind], one.max_kmh or np.inf) for one in network.roads])[
            network.road
        ]
        self._ms, self._dm = np.rint(km / kmh * 60 * MS_A_MINUTE), np.rint(km * DM_A_KM)
        degree = np.bincount(np.append(tail, head))
        goes_on = (tail[1:] == head[:-1]) & (degree[tail[1:]] == 2) & (oneway[1:] == oneway[:-1])
        self._link = np.append(0, np.cumsum(~goes_on))
        self.first = np.flatnonzero(np.append(True, ~goes_on))
        self.last = np.append(self.first[1:], len(tail)) - 1
        ms, dm = (np.cumsum(part) - part for part in (self._ms, self._dm))
        self._before = (ms - ms[self.first][self._link]) * TIME_BIT + (dm - dm[self.first][self._link])
        self._cost = (self._before + self._ms * TIME_BIT + self._dm)[self.last]
        junctions, ends = np.unique(np.append(tail[self.first], head[self.last]), return_inverse=True)
        self.ends, self._oneway = ends.reshape(2, -1).T, oneway[self.first]
        self._connect(len(junctions))
        self._stops = np.flatnonzero(may_stop)
        self._tree = network.tree(self._stops)
        self._is_main = is_main
        self._is_highway = (
            oneway & np.array([one.kind == RoadClass.PRIMARY for one in network.roads])[network.road]
        )

    def _connect(self, size: int) -> None:
        links = np.append(np.arange(len(self._cost)), np.flatnonzero(~self._oneway))
        tails, heads = np.vstack([self.ends, self.ends[~self._oneway, ::-1]]).T
        order = np.argsort(self._cost[links], kind="stable")
        # Of several links between two junctions only the quickest counts.
        self._pairs, best = np.unique((tails * size + heads)[order], return_index=True)
        arcs = order[best]
        self._arc_links = links[arcs]
        ends = (tails[arcs].astype(np.int32), heads[arcs].astype(np.int32))
        from scipy.sparse import csr_array  # slow to import

        self.forward = csr_array((self._cost[self._arc_links], ends), shape=(size, size))
        self.backward = self.forward.T.tocsr()

    def link_between(self, tails: Whole, heads: Whole) -> Whole:
        """Return the quickest link between each pair of neighbouring junctions."""
        return np.asarray(
            self._arc_links[np.searchsorted(self._pairs, tails * self.forward.shape[0] + heads)]
        )

    def snap(self, places: Floats) -> SnappedPoints:
        """Find for each place the nearest point at which a truck may stop.

        A road close by wins over a nearer one that joins nothing, or that is one side of a highway.
        """
        network = self.network
        segment = self._stops[self._tree.nearest(shapely.points(places * network.scale))]
        segment = self._prefer(self._is_main, segment, places, np.full(len(places), FAR_KM))
        gaps = measure_gaps(network, segment, places)
        reach = np.where(gaps > KERB_KM, np.minimum(gaps + BEHIND_KM, FAR_KM), 0)
        segment = self._prefer(self._is_main & ~self._is_highway, segment, places, reach)
        share, link = network.share(segment, places), self._link[segment]
        point, oneway = network.point(segment, share), self._oneway[link]
        along = np.rint(self._ms[segment] * share) * TIME_BIT + np.rint(self._dm[segment] * share)
        along += self._before[segment]
        leave = np.column_stack([along, self._cost[link] - along])
        enter = leave.copy()
        leave[oneway & (leave[:, 0] > 0), 0] = enter[oneway & (enter[:, 1] > 0), 1] = np.inf
        gap = straight_km_array(places, point, network.coordinates)
        far_km = np.where(gap > FAR_KM, gap, 0.0)
        return SnappedPoints(
            places, point, far_km, segment, link, along, oneway, self.ends[link], leave, enter
        )

    def _prefer(self, is_better: Flags, segments: Whole, places: Floats, reach_km: Floats) -> Whole:
        """Move each place that is not on a better segment to the nearest one within its reach, if any."""
        rows = np.flatnonzero(~is_better[segments] & (reach_km > 0))
        which, near = self._tree.query(
            shapely.points(places[rows] * self.network.scale), "dwithin", reach_km[rows]
        )
        rows, near = (
            rows[which[is_better[self._stops[near]]]],
            self._stops[near[is_better[self._stops[near]]]],
        )
        order = np.argsort(measure_gaps(self.network, near, places[rows]), kind="stable")
        nearest = order[np.unique(rows[order], return_index=True)[1]]
        segments = segments.copy()
        segments[rows[nearest]] = near[nearest]
        return segments


def along_one_link(starts: SnappedPoints, ends: SnappedPoints) -> Floats:
    """Return the cost from each start to each end without passing a junction, or infinity."""
    ahead = ends.along - starts.along[:, None]
    possible = (starts.link[:, None] == ends.link) & ((ahead >= 0) | ~ends.oneway)
    return np.where(possible, np.abs(ahead), np.inf)


def graph_of(project: Project) -> RoadGraph | None:
    """Return the graph of a project's roads, or None if there is no road that a truck could stop on."""
    township_map = map_of(project)
    return _graph(
        project.coordinates,
        township_map.extract.roads,
        township_map.drawn,
        township_map.closures,
        township_map.speeds_kmh,
        loaded_tonnes(project),
    )


@cache_last_two
def _graph(
    coordinates: Coordinates,
    mapped: tuple[Road, ...],
    drawn: tuple[Line, ...],
    closures: tuple[Point, ...],
    speeds_kmh: Mapping[RoadClass, float],
    tonnes: float,
) -> RoadGraph | None:
    network, may_stop, is_main = build_network(coordinates, mapped, drawn, closures, tonnes)
    return RoadGraph(network, may_stop, is_main, speeds_kmh) if may_stop.any() else None
