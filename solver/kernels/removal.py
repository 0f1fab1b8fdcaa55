"""Take a bin's visits out of the plan, for `recreate` to put back.

A visit's load depends on the visit before it. So a thread moves a visit to another day only if the
next one is its own too, and threads can work on any split of the routes. A frozen visit belongs to the
thread that owns the bin's end.
"""

from solver.kernels.bins import account, bin_day, kg_between
from solver.kernels.jit import inline, kernel
from solver.kernels.records import FOREIGN, FROZEN, NOBODY, Route, Workspace
from solver.kernels.routes import (
    append_copy,
    begin_route,
    edit_visit,
    end_route,
    fleet_of,
    log_route,
    visit_of,
)


@kernel
def take_out(w: Workspace, b: int, day: int, first: int, last: int) -> bool:
    """Remove the bin's visits from `first` to `last`, as far as this thread owns them around `day`."""
    if w.taken_in_step[b] == w.state.step or w.state.removed == len(w.removed):
        return False
    if stays(w, b, day, False) or w.bins[b].trucks == 0:
        return False
    after = day - 1
    while after > 0 and not stays(w, b, after, after < first):
        after -= 1
    before, emptied, has_parts = after + 1, after, False
    while before <= w.rules.days:
        visit = visit_of(w, b, before)
        if visit.foreign_parts:
            return False
        has_parts |= visit.parts_kg > 0
        # The rest of a pile must go back together with its parts.
        if stays(w, b, before, before > last and not has_parts):
            break
        if visit.route >= 0:
            emptied, has_parts = before, False
        if visit.route >= 0 or visit.parts_kg > 0:
            first, last = min(first, before), max(last, before)
        before += 1
    anchor = visit_of(w, b, before).route if before <= w.rules.days else FROZEN
    pinned = anchor == FOREIGN or (anchor == FROZEN and not w.owns_end[b])
    if pinned and (has_parts or emptied == after):
        return False
    entry = w.removed[w.state.removed]
    entry.bin, entry.after, entry.before, entry.pinned = b, after, before, pinned
    entry.first, entry.last = max(first, after + 1), emptied if pinned else min(last, before - 1)
    entry.anchor_kg = kg_between(w, b, emptied, before) if before <= w.rules.days else 0.0
    entry.was_late = account(w, b, after, before, -1.0)
    w.state.removed += 1
    w.taken_in_step[b] = w.state.step
    for cleared in range(entry.first, entry.last + 1):
        clear_visit(w, b, cleared)
    return True


@inline
def stays(w: Workspace, b: int, day: int, outside: bool) -> bool:
    route = visit_of(w, b, day).route
    return route < NOBODY or (route >= 0 and (outside or bin_day(w, b, day).is_held))


@inline
def clear_visit(w: Workspace, b: int, day: int) -> None:
    visit = visit_of(w, b, day)
    if visit.route >= 0:
        mark_thinned(w, w.routes[visit.route])
        edit_visit(w, b, day).route = NOBODY
    if visit.parts_kg > 0:
        edit_visit(w, b, day).parts_kg = 0.0
        for t in range(len(w.trucks)):
            fleet = fleet_of(w, day, t)
            for r in range(fleet.first, fleet.first + fleet.top):
                if w.routes[r].size > 0:
                    mark_thinned(w, w.routes[r])


@inline
def mark_thinned(w: Workspace, route: Route) -> None:
    log_route(w, route)
    route.thinned = True


@kernel
def close_gaps(w: Workspace) -> bool:
    """Drop the removed visits' stops from their routes. A matrix with short cuts can make that unlawful."""
    for k in range(w.state.routes_logged):
        route = w.routes[w.route_log[k].id]
        if not route.thinned:
            continue
        route.thinned = False
        start, size = route.start, route.size
        begin_route(w, route, size - 3)
        for i in range(start + 1, start + size - 1):
            stop = w.stops[i]
            if stop.bin >= 0 and w.taken_in_step[stop.bin] == w.state.step:
                visit = visit_of(w, stop.bin, route.day)
                if visit.parts_kg == 0 if stop.is_part else visit.route == NOBODY:
                    continue
            append_copy(w, route, i)
        if not end_route(w, route):
            return False
    return True
