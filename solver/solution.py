"""A plan in the kernels' form, with the score that they keep for it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.kernels import records
from solver.kernels.records import GARAGE, UNLOAD
from solver.plan import Day, Pickup, Plan, Route, Unloading
from solver.problem_tables import ProblemTables, Rows


class Score(NamedTuple):
    lateness: float = 0.0
    neglect: float = 0.0
    steering: float = 0.0
    money: float = 0.0
    environment: float = 0.0
    left_kg: float = 0.0

    @classmethod
    def of(cls, score: records.Score) -> "Score":
        return cls(*(float(getattr(score, name)) for name in cls._fields))

    def plus(self, other: "Score") -> "Score":
        return Score(*(a + b for a, b in zip(self, other, strict=True)))

    def price_a_kg(self, total_kg: float) -> float:
        """What the trucks cost for each kilogram collected, out of all that there is."""
        collected = total_kg - self.left_kg
        return (self.money - self.environment) / collected if collected > 1e-3 else 0.0

    def rank(self, left_price: float) -> tuple[float, float]:
        return self.lateness, self.money + self.left_kg * left_price


@dataclass(frozen=True)
class Solution:
    rows: Rows
    score: Score

    @cached_property
    def visits(self) -> int:
        """At least 1, since costs and steps are divided by it."""
        return max(int((self.rows["bin"] >= 0).sum()), 1)

    def joined(self, other: "Solution") -> "Solution":
        return Solution(np.concatenate([self.rows, other.rows]), self.score.plus(other.score))


class Standing(NamedTuple):
    """Where a method stands between two slices."""

    temperature: float
    current: Score
    best: Score
    best_plan: Callable[[], Plan]


def plan_from_rows(problem: ProblemTables, rows: Rows) -> Plan:
    project = problem.project
    rows = rows.take(np.argsort(rows["day"] * len(project.trucks) + rows["truck"], kind="stable"))
    heads = np.flatnonzero(rows["bin"] == GARAGE).tolist()
    stops = _stops(problem, rows)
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


def _stops(problem: ProblemTables, rows: Rows) -> list[Pickup | Unloading]:
    numbers = np.where(rows["bin"] > UNLOAD, rows["bin"], len(problem.bins) + rows["place"])
    stops: list[Pickup | Unloading] = problem.stops[numbers].tolist()
    for b, day in set(zip(*(rows[name][rows["is_part"]].tolist() for name in ("bin", "day")), strict=True)):
        pieces = np.flatnonzero((rows["bin"] == b) & (rows["day"] == day))
        # A plan's routes load in the order listed, so whichever piece comes last takes the rest.
        for piece in pieces if rows["is_part"][pieces].all() else pieces[:-1]:
            stops[piece] = Pickup(
                problem.stops[b].site, problem.stops[b].stream, float(rows["amount"][piece])
            )
    return stops
