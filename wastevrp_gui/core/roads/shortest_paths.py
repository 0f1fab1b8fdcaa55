"""Finds the cost of the quickest paths between snapped points."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from wastevrp_gui.core.roads.geometry import Floats
from wastevrp_gui.core.roads.graph import RoadGraph, SnappedPoints, along_one_link

if TYPE_CHECKING:  # scipy is slow to import, so the window starts without it
    from scipy.sparse import csr_array

# Junctions times sources in one call, during which scipy lets no other thread run.
JUNCTIONS_AT_ONCE = 200_000
MOST_ROWS = 64


def shortest_paths(
    graph: RoadGraph, own: SnappedPoints, others: SnappedPoints, *, inward: bool
) -> Iterator[tuple[slice, Floats]]:
    """Yield, a few rows at a time, the cost from each of `own` to each of `others` or, `inward`, back."""
    from scipy.sparse.csgraph import dijkstra

    roads = graph.backward if inward else graph.forward
    first, last = (own.enter, others.leave) if inward else (own.leave, others.enter)
    size, widened = roads.shape[0], with_sources(roads, own, first)
    step = min(max(JUNCTIONS_AT_ONCE // size, 1), MOST_ROWS)
    for start in range(0, len(own), step):
        rows = slice(start, min(start + step, len(own)))
        to_junctions = dijkstra(widened, indices=size + np.arange(rows.start, rows.stop))
        direct = along_one_link(others, own[rows]).T if inward else along_one_link(own[rows], others)
        yield rows, np.minimum((to_junctions[:, others.ends] + last).min(axis=2), direct)


def with_sources(roads: "csr_array", spots: SnappedPoints, costs: Floats) -> "csr_array":
    """Add a start node for each point. No path can pass through one, so no place changes another's legs."""
    from scipy.sparse import csr_array

    usable = np.isfinite(costs)
    data = np.append(roads.data, costs[usable])
    indices = np.append(roads.indices, spots.ends[usable]).astype(np.int32)
    starts = np.append(roads.indptr, roads.indptr[-1] + np.cumsum(usable.sum(axis=1))).astype(np.int32)
    return csr_array((data, indices, starts), shape=(roads.shape[0] + len(spots),) * 2)
