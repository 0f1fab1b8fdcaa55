"""Kilometres and minutes between places, and the choice of a station."""

import math

from solver.kernels.jit import inline, kernel
from solver.kernels.records import NEVER, Workspace


@inline
def leg_km(w: Workspace, a: int, b: int) -> float:
    if w.rules.has_km_table:
        return w.km[a * w.rules.places + b]
    p, q = w.places[a], w.places[b]
    dx, dy, dz = p.x - q.x, p.y - q.y, p.z - q.z
    square = dx * dx + dy * dy + dz * dz
    bend = square * w.rules.curvature
    if bend > 0.002:
        return 2 * math.asin(min(1.0, math.sqrt(bend) / 2)) / math.sqrt(w.rules.curvature)
    # The arcsine's series turns a chord under 280 km into its arc to one part in 10**11.
    return math.sqrt(square) * (1 + bend * (1 / 24 + bend * (3 / 640)))


@inline
def leg_minutes(w: Workspace, a: int, b: int, km: float, pace: float) -> float:
    if w.rules.has_minutes_table:
        return w.minutes[a * w.rules.places + b]
    return km * pace


@kernel
def best_station(w: Workspace, a: int, b: int, streams: int, hurry_pace: float) -> int:
    """The nearest station between two places that takes the streams, or 0. With a pace, the quickest."""
    best, least = 0, NEVER
    for station in range(1, w.rules.stations + 1):
        if w.places[station].streams & streams != streams:
            continue
        there, onward = leg_km(w, a, station), leg_km(w, station, b)
        if hurry_pace > 0:
            there = leg_minutes(w, a, station, there, hurry_pace) + w.places[station].service
            onward = leg_minutes(w, station, b, onward, hurry_pace)
        if there + onward < least:
            best, least = station, there + onward
    return best
