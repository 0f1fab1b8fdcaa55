"""When the search is steered toward fewer trucks, and away from which days. See kernels/steering.py."""

import numpy as np

from solver.kernels.records import GARAGE
from solver.problem_tables import ProblemTables, Rows
from solver.worker import Controls

STEERED_UNTIL = 0.9  # of the budget
FIRST_REBATE, LAST_REBATE = 1.0, 0.5
TOLL, TOLLED_SHARE, TOLL_ROUNDS = 2.0, 0.2, 40
LOADED_SHARE = 0.6  # trucks that carry more than this of what they could are as few as the waste allows


class Steering:
    def __init__(
        self, problem: ProblemTables, controls: Controls, first: Rows, random: np.random.Generator
    ) -> None:
        self._controls, self._random, self._chooses_days = controls, random, problem.chooses_days
        self._round = -1
        problem.trucks["steered_cost"] = problem.trucks["fixed_cost"] * _bounded_by_shift(problem, first)

    def set(self, share: float, current: Rows) -> None:
        progress = share / STEERED_UNTIL
        if progress >= 1:
            self.lift()
            return
        self._controls.tuning.idle_rebate = FIRST_REBATE + (LAST_REBATE - FIRST_REBATE) * progress
        if self._chooses_days and int(progress * TOLL_ROUNDS) != self._round:
            self._round, tolls = int(progress * TOLL_ROUNDS), self._controls.members["tolls"]
            # A day's only route is usually there for bins that cannot wait.
            routes = np.bincount(current["day"][current["bin"] == GARAGE], minlength=len(tolls))
            tolls[:] = TOLL * ((self._random.random(len(tolls)) < TOLLED_SHARE) & (routes > 1))

    def lift(self) -> None:
        self._controls.tuning.idle_rebate = self._controls.members["tolls"][:] = 0.0


def _bounded_by_shift(problem: ProblemTables, rows: Rows) -> Rows:
    trucks, holds = problem.trucks, np.maximum(problem.capacity, 0)
    trip_kg = np.where(trucks["compartments"], holds.sum(axis=1), holds.max(axis=1, initial=0))
    pickups, heads = rows[rows["bin"] >= 0], rows[rows["bin"] == GARAGE]
    carried = np.bincount(pickups["truck"], pickups["amount"], minlength=len(trucks))
    routes = np.bincount(heads["truck"], minlength=len(trucks))
    unused = (routes == 0) & (trucks["max_trips"] > 1)
    return np.asarray(unused | (carried < LOADED_SHARE * routes * trip_kg * trucks["max_trips"]))
