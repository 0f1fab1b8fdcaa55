"""Builds the network of roads open to trucks, with drawn roads joined on and closures cut."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from solver.evaluator.legs import straight_km_array
from solver.project import Coordinates
from wastevrp_gui.core.roads.geometry import Flags, Floats, Lines, Whole, km_a_unit, share_along
from wastevrp_gui.core.roads.township_map import Line, Point, Road, RoadClass

JOIN_KM = 0.015  # a drawn road's point, or a closure, belongs to a road this near
TWIN_KM = 0.06  # the two sides of a divided road lie no farther apart
ISLAND_KM = 2.0  # a smaller piece that joins nothing, such as a car park, is a slip of the map
CLOSED_SHARE = 1e-3


@dataclass(frozen=True, eq=False)
class RoadNetwork:
    """Segments from a `tail` node to a `head` node, in their roads' order. `road` indexes `roads`."""

    coordinates: Coordinates
    roads: tuple[Road, ...]
    scale: Floats
    nodes: Floats
    tail: Whole
    head: Whole
    road: Whole

    @property
    def km(self) -> Floats:
        return straight_km_array(self.nodes[self.tail], self.nodes[self.head], self.coordinates)

    @property
    def oneway(self) -> Flags:
        return np.array([road.oneway for road in self.roads], dtype=np.bool_)[self.road]

    def tree(self, segments: Whole | slice = slice(None)) -> shapely.STRtree:
        ends = np.stack([self.nodes[self.tail[segments]], self.nodes[self.head[segments]]], axis=1)
        return shapely.STRtree(np.asarray(shapely.linestrings(ends * self.scale)))

    def share(self, segments: Whole, points: Floats) -> Floats:
        """Return how far along its segment, from 0 to 1, each point is nearest."""
        starts, ends = self.nodes[self.tail[segments]], self.nodes[self.head[segments]]
        return share_along(starts * self.scale, ends * self.scale, points * self.scale)

    def point(self, segments: Whole, shares: Floats) -> Floats:
        starts, ends = self.nodes[self.tail[segments]], self.nodes[self.head[segments]]
        return np.asarray(starts + (ends - starts) * shares[:, None])

    def near(self, points: Floats, km: float = JOIN_KM) -> Whole:
        """Return pairs of indices, as two rows: points, and the segments within `km` of them."""
        return self.tree().query(shapely.points(points * self.scale), "dwithin", km)

    def only(self, kept: Flags) -> "RoadNetwork":
        return replace(self, tail=self.tail[kept], head=self.head[kept], road=self.road[kept])


def build_network(
    coordinates: Coordinates,
    mapped: tuple[Road, ...],
    drawn: tuple[Line, ...],
    closures: tuple[Point, ...],
    tonnes: float,
) -> tuple[RoadNetwork, Flags, Flags]:
    """Return the network for trucks of this weight, and two sets of flags for its segments.

    The first marks where a truck may stop, and the second the main piece of road and what is drawn.
    """
    passable = (road for road in mapped if not road.barred and (road.max_tonnes or tonnes) >= tonnes)
    roads = (*passable, *(Road(RoadClass.VILLAGE, one) for one in drawn))
    lines = Lines.of([road.line for road in roads])
    unique, node = np.unique(lines.points @ np.array([1, 1j]), return_inverse=True)
    nodes, starts = np.column_stack([unique.real, unique.imag]), lines.starts
    scale = km_a_unit(coordinates, float(np.median(nodes[:, 1])) if len(nodes) else 0.0)
    network = RoadNetwork(
        coordinates, roads, scale, nodes, node[starts], node[starts + 1], lines.owner[starts]
    )
    network = network.only(network.tail != network.head)
    if not len(network.tail):
        return network, np.zeros(0, dtype=np.bool_), np.zeros(0, dtype=np.bool_)
    if drawn:
        is_drawn = lines.owner >= len(roads) - len(drawn)
        network = _join_drawn_roads(network, node[is_drawn], lines.owner[is_drawn])
    network, closed = _cut_closures(_add_turns(network), np.array(closures).reshape(-1, 2))
    # Judged with the closures open, or a place behind a landslide would hop to the road beyond it.
    can_stop = np.array([not (one.tunnel or one.no_stop or one.kind == RoadClass.MOTORWAY) for one in roads])
    is_large, is_main = _judge_pieces(network, can_stop[network.road])
    is_drawn = network.road >= len(roads) - len(drawn)
    may_stop = (is_large | is_drawn) & can_stop[network.road]
    return network.only(~closed), may_stop[~closed], (is_main | is_drawn)[~closed]


def _add_turns(network: RoadNetwork) -> RoadNetwork:
    """Let trucks turn where a divided road ends, as it does at the map's edge, before its sides meet."""
    oneway, count = network.oneway, len(network.nodes)
    tails, heads = (
        np.append(network.tail, network.head[~oneway]),
        np.append(network.head, network.tail[~oneway]),
    )
    is_end = oneway & (np.bincount(tails, minlength=count)[network.head] == 0)
    is_start = oneway & (np.bincount(heads, minlength=count)[network.tail] == 0)
    loose = np.append(np.flatnonzero(is_end), np.flatnonzero(is_start))
    if not len(loose):
        return network
    nodes, sides = np.append(network.head[is_end], network.tail[is_start]), np.flatnonzero(oneway)
    which, near = network.tree(sides).query(
        shapely.points(network.nodes[nodes] * network.scale), "dwithin", TWIN_KM
    )
    headings = (network.nodes[network.head] - network.nodes[network.tail]) * network.scale
    is_against = (headings[loose[which]] * headings[sides[near]]).sum(axis=1) < 0
    is_against &= network.road[loose[which]] != network.road[sides[near]]
    which, segments = which[is_against], sides[near[is_against]]
    order = np.argsort(measure_gaps(network, segments, network.nodes[nodes[which]]), kind="stable")
    nearest = order[np.unique(which[order], return_index=True)[1]]
    which, segments = which[nearest], segments[nearest]
    roads, leaves = network.road[loose[which]], which < is_end.sum()
    shares = np.clip(network.share(segments, network.nodes[nodes[which]]), CLOSED_SHARE, 1 - CLOSED_SHARE)
    network, new = _split(network, segments, shares)
    return replace(
        network,
        tail=np.append(network.tail, np.where(leaves, nodes[which], new)),
        head=np.append(network.head, np.where(leaves, new, nodes[which])),
        road=np.append(network.road, roads),
    )


def _split(network: RoadNetwork, segments: Whole, shares: Floats) -> tuple[RoadNetwork, Whole]:
    """Split segments at these shares of their length. Return the network and each split's new node."""
    new, count = len(network.nodes) + np.arange(len(segments)), len(network.tail)
    old = np.concatenate([np.arange(count), segments])
    order = np.lexsort((np.concatenate([np.full(count, -1.0), shares]), old))
    old, tail = old[order], np.concatenate([network.tail, new])[order]
    head = np.where(np.append(old[:-1] == old[1:], False), np.roll(tail, -1), network.head[old])
    nodes = np.vstack([network.nodes, network.point(segments, shares)])
    return replace(network, nodes=nodes, tail=tail, head=head, road=network.road[old]), new


def measure_gaps(network: RoadNetwork, segments: Whole, points: Floats) -> Floats:
    """Return how far each point lies from its segment, in km."""
    return straight_km_array(
        network.point(segments, network.share(segments, points)), points, network.coordinates
    )


def _join_drawn_roads(network: RoadNetwork, nodes: Whole, roads: Whole) -> RoadNetwork:
    """Link each of these nodes to the nearest point of every other road that passes close by."""
    which, segments = network.near(network.nodes[nodes])
    order = np.argsort(measure_gaps(network, segments, network.nodes[nodes[which]]), kind="stable")
    order = order[network.road[segments[order]] != roads[which[order]]]
    pairs = which[order] * len(network.roads) + network.road[segments[order]]
    nearest = order[np.unique(pairs, return_index=True)[1]]
    which, segments = which[nearest], segments[nearest]
    network, new = _split(network, segments, network.share(segments, network.nodes[nodes[which]]))
    tail, head = np.append(network.tail, nodes[which]), np.append(network.head, new)
    return replace(network, tail=tail, head=head, road=np.append(network.road, roads[which]))


def _cut_closures(network: RoadNetwork, closures: Floats) -> tuple[RoadNetwork, Flags]:
    """Cut a very short segment at each closure, and flag those. Both sides can still be driven up to it."""
    if not len(closures):
        return network, np.zeros(len(network.tail), dtype=np.bool_)
    which, segments = network.near(closures, TWIN_KM)
    gaps, oneway = measure_gaps(network, segments, closures[which]), network.oneway[segments]
    headings = (network.nodes[network.head[segments]] - network.nodes[network.tail[segments]]) * network.scale
    is_cut = np.zeros(len(which), dtype=np.bool_)
    for closure in np.unique(which[gaps <= JOIN_KM]):
        own = np.where(which == closure, gaps, np.inf)
        is_cut |= own <= own.min() + 1e-4  # a road may be mapped twice
        if oneway[nearest := own.argmin()]:
            against = np.where(oneway & (headings @ headings[nearest] < 0), own, np.inf)
            is_cut[against.argmin()] |= np.isfinite(against.min())
    segments = segments[is_cut]
    shares = np.clip(network.share(segments, closures[which[is_cut]]), CLOSED_SHARE, 1 - 2 * CLOSED_SHARE)
    network, new = _split(network, np.tile(segments, 2), np.append(shares, shares + CLOSED_SHARE))
    return network, np.isin(network.tail, new[: len(segments)])


def _judge_pieces(network: RoadNetwork, can_stop: Flags) -> tuple[Flags, Flags]:
    """Flag the segments that are not in a small piece that joins nothing, and those of the main piece."""
    both = ~network.oneway
    tails, heads = np.append(network.tail, network.head[both]), np.append(network.head, network.tail[both])
    from scipy.sparse import coo_array, csgraph  # slow to import

    graph = coo_array((np.ones(len(tails)), (tails, heads)), shape=(len(network.nodes),) * 2)
    piece = csgraph.connected_components(graph, connection="strong")[1]
    inside = piece[network.tail] == piece[network.head]
    km = np.bincount(piece[network.tail], network.km * inside)
    main = np.bincount(piece[network.tail], network.km * (inside & can_stop)).argmax()
    return inside & (km[piece[network.tail]] >= min(ISLAND_KM, km[main])), inside & (
        piece[network.tail] == main
    )
