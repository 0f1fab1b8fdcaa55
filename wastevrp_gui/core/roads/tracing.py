"""Finds the way that a truck takes from one place to the next, for drawing and export."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from solver.evaluation import TimedRoute
from solver.evaluator.legs import straight_km_array
from solver.project import Place, Project
from wastevrp_gui.core.roads.geometry import Floats, Whole
from wastevrp_gui.core.roads.graph import (
    MS_A_MINUTE,
    TIME_BIT,
    RoadGraph,
    SnappedPoints,
    along_one_link,
    graph_of,
)
from wastevrp_gui.core.roads.shortest_paths import with_sources
from wastevrp_gui.core.roads.township_map import uses_roads

FIRST_GUESS = 5 * MS_A_MINUTE * TIME_BIT  # a straight kilometre; most legs end long before the map does


@dataclass(frozen=True, eq=False)
class LegPath:
    """One leg: its points on the road, if any, and the straight lines that stand in for missing roads."""

    road: Floats
    estimates: tuple[Floats, ...] = ()


def trace_legs(project: Project, places: Sequence[Place]) -> list[LegPath]:
    """Return the path of each leg between these places. Without road distances each is a straight line."""
    points = np.array([(place.x, place.y) for place in places], dtype=np.float64)
    if not uses_roads(project):
        return [LegPath(points[n : n + 2]) for n in range(len(points) - 1)]
    if (graph := graph_of(project)) is None:
        return [LegPath(points[:0], (points[n : n + 2],)) for n in range(len(points) - 1)]
    spots = graph.snap(points)
    return [_leg(graph, a, b) for a, b in pairwise(spots[n : n + 1] for n in range(len(points)))]


def _leg(graph: RoadGraph, a: SnappedPoints, b: SnappedPoints) -> LegPath:
    nowhere, crow = a.place[:0], straight_km_array(a.place, b.place, graph.network.coordinates)[0]
    if crow == 0:
        return LegPath(nowhere)
    nodes = None if crow < a.far_km[0] + b.far_km[0] else _nodes_between(graph, a, b, crow)
    if nodes is None:
        return LegPath(nowhere, (np.vstack([a.place, b.place]),))
    estimates = [np.vstack([a.place, a.point])] if a.far_km[0] else []
    estimates += [np.vstack([b.point, b.place])] if b.far_km[0] else []
    return LegPath(np.vstack([a.point, graph.network.nodes[nodes], b.point]), tuple(estimates))


def _nodes_between(graph: RoadGraph, a: SnappedPoints, b: SnappedPoints, crow: float) -> Whole | None:
    """Return the nodes of the quickest way from `a` to `b`, or None if there is none."""
    from scipy.sparse.csgraph import dijkstra  # slow to import

    source, direct = graph.forward.shape[0], along_one_link(a, b)[0, 0]
    roads = with_sources(graph.forward, a, a.leave)
    for limit in (min((crow + 1) * FIRST_GUESS, direct), direct):
        costs, previous = dijkstra(roads, indices=source, return_predecessors=True, limit=limit)
        by_end = costs[b.ends[0]] + b.enter[0]
        if min(by_end.min(), direct) <= limit:
            break
    if direct <= by_end.min():
        low, high = sorted((a.segment[0], b.segment[0]))
        bends = graph.network.head[low:high]
        return None if np.isinf(direct) else bends[:: 1 if a.segment[0] <= b.segment[0] else -1]
    end = int(by_end.argmin())
    backwards = [b.ends[0, end]]
    while previous[backwards[-1]] != source:
        backwards.append(previous[backwards[-1]])
    junctions = np.array(backwards[::-1], dtype=np.int64)
    start = int(np.where(a.ends[0] == junctions[0], a.leave[0], np.inf).argmin())
    parts = [_to_end(graph, a, start)]
    for link, tail in zip(graph.link_between(junctions[:-1], junctions[1:]), junctions, strict=False):
        run = slice(graph.first[link], graph.last[link] + 1)
        parts.append(
            graph.network.head[run] if graph.ends[link, 0] == tail else graph.network.tail[run][::-1]
        )
    return np.concatenate([*parts, _to_end(graph, b, end)[::-1]])


def _to_end(graph: RoadGraph, spot: SnappedPoints, end: int) -> Whole:
    """Return the nodes from a snapped point to one end of its link."""
    segment, link = spot.segment[0], spot.link[0]
    if end:
        return graph.network.head[segment : graph.last[link] + 1]
    return graph.network.tail[graph.first[link] : segment + 1][::-1]


def route_points(project: Project, route: TimedRoute) -> list[tuple[float, float]]:
    """Return a route as one line: along the roads where there are any, and straight elsewhere."""
    places = (project.garage, *route.way, project.garage)
    points = []
    for place, leg in zip(places, trace_legs(project, places), strict=False):
        points += [(place.x, place.y), *((x, y) for x, y in leg.road.tolist())]
    return [*(point for point, _ in groupby(points)), (project.garage.x, project.garage.y)]
