"""What a route's windows cost, and when it should leave."""

from solver.kernels.jit import inline, kernel
from solver.kernels.records import NEVER, Place, Route, Workspace


@inline
def has_window(place: Place) -> bool:
    return place.closes < NEVER


@inline
def service_start(w: Workspace, place: Place, arrive: float) -> float:
    return max(arrive, place.opens) if w.rules.waits else arrive


@inline
def note_window(w: Workspace, count: int, place: Place, arrive: float) -> int:
    if not has_window(place):
        return count
    w.windows[count].least = place.opens - arrive
    w.windows[count].most = place.closes - arrive
    return count + 1


@kernel
def note_windows(w: Workspace, count: int, first: int, end: int, push: float) -> int:
    for i in range(first, end):
        count = note_window(w, count, w.places[w.stops[i].place], w.stops[i].arrive + push)
    return count


@kernel
def best_delay(w: Workspace, count: int, slack: float) -> tuple[float, float]:
    """The departure delay at which the noted windows cost least, and that cost, for trucks that never wait.

    The cost is convex in the delay, so walk from corner to corner until it stops falling.
    """
    early_price, late_price = w.rules.early_price, w.rules.late_price
    if w.rules.hard_windows:
        for k in range(count):
            slack = min(slack, w.windows[k].most)
    delay = 0.0
    while True:
        cost, slope, corner = 0.0, 0.0, slack
        for k in range(count):
            window = w.windows[k]
            if delay < window.least:
                cost += (window.least - delay) * early_price
                slope -= early_price
                corner = min(corner, window.least)
            elif delay >= window.most:
                cost += (delay - window.most) * late_price
                slope += late_price
            else:
                corner = min(corner, window.most)
        if slope >= 0 or corner <= delay:
            return delay, cost
        delay = corner


@kernel
def push_cost(w: Workspace, i: int, push: float) -> float:
    """What it adds to reach stop `i` so many minutes later, for trucks that wait."""
    cost = 0.0
    while push > 0 and w.stops[i].arrive + push > w.stops[i].easy:
        stop = w.stops[i]
        place = w.places[stop.place]
        start, pushed = max(stop.arrive, place.opens), max(stop.arrive + push, place.opens)
        cost += max(pushed - place.closes, 0.0) - max(start - place.closes, 0.0)
        push = pushed - start
        i += 1
    return cost * w.rules.late_price


@kernel
def departure(w: Workspace, route: Route) -> float:
    """Where waiting is free, the driver does it at home as far as that makes no stop later than its window."""
    begins = w.trucks[route.truck].begins
    if not w.rules.waits or route.windows == 0:
        return begins + route.delay
    waited, slack = 0.0, NEVER
    for i in range(route.start + 1, route.start + route.size):
        place = w.places[w.stops[i].place]
        start = max(w.stops[i].arrive, place.opens)
        waited += start - w.stops[i].arrive
        slack = min(slack, waited + max(place.closes - start, 0.0))
    return begins + int(min(waited, slack))
