"""A day as one permutation of stops with separators between routes, and the paper's three moves on it."""

from solver.kernels.jit import inline, kernel
from solver.kernels.paper.records import INSERTION, REVERSION, Tour, Tours
from solver.kernels.records import GARAGE, UNLOAD, Route, Workspace
from solver.kernels.routes import append_new, begin_route, begin_step, end_route, undo_step, worsening
from solver.kernels.rows import COMPACTION_MARGIN


@inline
def insertion(p: Tours, source: int, target: int) -> None:
    """Move one element, and shift those between."""
    moved, step = p.order[source], 1 if target > source else -1
    for k in range(source, target, step):
        p.order[k] = p.order[k + step]
    p.order[target] = moved


@inline
def reversion(p: Tours, i: int, j: int) -> None:
    low, high = min(i, j), max(i, j)
    for k in range((high - low + 1) // 2):
        swap(p, low + k, high - k)


@inline
def swap(p: Tours, i: int, j: int) -> None:
    p.order[i], p.order[j] = p.order[j], p.order[i]


@kernel
def rearrange(p: Tours, move: int, i: int, j: int) -> None:
    """The same move from `j` to `i` undoes it."""
    if move == INSERTION:
        insertion(p, i, j)
    elif move == REVERSION:
        reversion(p, i, j)
    else:
        swap(p, i, j)


@kernel
def try_move(w: Workspace, p: Tours, tour: Tour, move: int, i: int, j: int, tolerated: float) -> bool:
    """One evaluation: keep the move if it is lawful and adds no more than `tolerated` to the cost."""
    if w.state.top > w.state.compact_at:
        take_up(w, p, tour)
    i, j = tour.start + i, tour.start + j
    if move == INSERTION and j < i:
        j += 1  # behind the second position, whichever side it comes from
    rearrange(p, move, i, j)
    begin_step(w)
    if not (drive(w, p, tour, min(i, j), max(i, j)) and worsening(w) <= tolerated):
        undo_step(w)
        rearrange(p, move, j, i)
        return False
    tour.cost += worsening(w)
    if tour.cost < tour.best_cost - 1e-7:
        tour.best_cost = tour.cost
        for k in range(tour.start, tour.end):
            p.best_order[k] = p.order[k]
    return True


@kernel
def take_up(w: Workspace, p: Tours, tour: Tour) -> None:
    """Give the workspace this tour's routes, in place of whatever it held."""
    w.state.top = 0
    lay_out(w, p, tour)
    w.state.compact_at = w.state.top + COMPACTION_MARGIN


@kernel
def lay_out(w: Workspace, p: Tours, tour: Tour) -> None:
    for k in range(tour.first_route, tour.first_route + tour.route_count):
        w.routes[p.routes[k]].size, w.routes[p.routes[k]].cost = 0, 0.0
    begin_step(w)
    w.score.money = 0.0
    if not drive(w, p, tour, tour.start, tour.end):
        raise AssertionError("a permutation that was lawful when kept is not when laid out")
    tour.cost = w.score.money


@kernel
def drive(w: Workspace, p: Tours, tour: Tour, low: int, high: int) -> bool:
    """Rewrite the routes that changes between two positions can have touched. False if one is unlawful."""
    k, start = tour.first_route, tour.start
    for end in range(tour.start, tour.end + 1):
        if end < tour.end and p.rows[p.order[end]].bin != GARAGE:
            continue
        route = w.routes[p.routes[k]]
        if end >= low and not is_unchanged(w, p, route, start, end) and not rewrite(w, p, route, start, end):
            return False
        if end > high:
            break
        k, start = k + 1, end + 1
    return True


@inline
def is_unchanged(w: Workspace, p: Tours, route: Route, start: int, end: int) -> bool:
    if end - start != max(route.size - 3, 0):
        return False
    for k in range(start, end):
        row, stop = p.rows[p.order[k]], w.stops[route.start + 1 + k - start]
        if row.bin != stop.bin or (row.bin >= 0 and (row.amount != stop.kg or row.is_part != stop.is_part)):
            return False
    return True


@inline
def rewrite(w: Workspace, p: Tours, route: Route, start: int, end: int) -> bool:
    begin_route(w, route, end - start)
    for k in range(start, end):
        row = p.rows[p.order[k]]
        if row.bin == UNLOAD and w.stops[route.start + route.size - 1].bin < 0:
            continue
        if row.bin >= 0 and not w.bins[row.bin].trucks >> route.truck & 1:
            return False
        append_new(w, route, row.bin, row.amount, row.is_part)
    return end_route(w, route)
