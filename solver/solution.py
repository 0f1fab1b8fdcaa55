"""A plan in the kernels' form, with the score that they keep for it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.kernels import records
from solver.kernels.records import GARAGE, UNLOAD
from solver.plan import Day, Pickup, Plan, Route, Unloading
from solver.problem_tables import Rows
from solver.project import Project


class Score(NamedTuple):
    lateness: float = 0.0
    neglect: float = 0.0
    money: float = 0.0
    environment: float = 0.0
    left_kg: float = 0.0

    @classmethod
    def of(cls, score: records.Score) -> "Score":
        return cls(*(float(getattr(score, name)) for name in cls._fields))

    def plus(self, other: "Score") -> "Score":
        return Score(*(a + b for a, b in zip(self, other, strict=True)))

    def rank(self, left_price: float) -> tuple[float, float]:
        return self.lateness, self.money + self.left_kg * left_price


@dataclass(frozen=True)
class Solution:
    rows: Rows
    score: Score

    def joined(self, other: "Solution") -> "Solution":
        return Solution(np.concatenate([self.rows, other.rows]), self.score.plus(other.score))


class Standing(NamedTuple):
    """Where a method stands between two slices."""

    temperature: float
    current: Score
    best: Score
    best_plan: Callable[[], Plan]


def plan_from_rows(project: Project, rows: Rows) -> Plan:
    rows = rows[np.lexsort((rows["truck"], rows["day"]))]
    heads = np.flatnonzero(rows["bin"] == GARAGE).tolist()
    stops = _stops(project, rows)
    days, trucks, departs = (rows[name][heads].tolist() for name in ("day", "truck", "amount"))
    routes: list[list[Route]] = [[] for _ in project.dates]
    driven: Counter[tuple[int, int]] = Counter()
    for head, end, day, truck, depart in zip(
        heads, [*heads[1:], len(rows)], days, trucks, departs, strict=False
    ):
        driven[day, truck] += 1
        routes[day - 1].append(
            Route(
                truck=project.trucks[truck].id,
                vehicle=driven[day, truck],
                depart=depart,
                stops=tuple(stops[head + 1 : end]),
            )
        )
    return Plan(tuple(Day(day, tuple(of_day)) for day, of_day in zip(project.dates, routes, strict=True)))


def _stops(project: Project, rows: Rows) -> list[Pickup | Unloading]:
    pickups = [Pickup(site.id, bin_.stream) for site, bin_ in project.bins]
    unloadings = [Unloading(place.id) for place in (project.garage, *project.stations)]
    stops: list[Pickup | Unloading] = [
        pickups[b] if b > UNLOAD else unloadings[place]
        for b, place in zip(rows["bin"].tolist(), rows["place"].tolist(), strict=True)
    ]
    for b, day in set(zip(*(rows[name][rows["is_part"]].tolist() for name in ("bin", "day")), strict=True)):
        pieces = np.flatnonzero((rows["bin"] == b) & (rows["day"] == day))
        # A plan's routes load in the order listed, so whichever piece comes last takes the rest.
        for piece in pieces if rows["is_part"][pieces].all() else pieces[:-1]:
            stops[piece] = Pickup(pickups[b].site, pickups[b].stream, float(rows["amount"][piece]))
    return stops
