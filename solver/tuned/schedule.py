"""The search's settings, and how its temperature and its prices follow the share of the budget spent."""

from collections.abc import Iterator

import numpy as np

from solver.kernels.records import NEVER
from solver.problem_tables import ProblemTables
from solver.settings import Policy, Settings
from solver.solution import Score, Solution
from solver.tuned.calendar import least_lateness, threshold_kg
from solver.worker import Controls

# In the order of the moves in kernels/anneal.py.
WEIGHTS_CHOOSING_DAYS = (0.25, 0.53, 0.02, 0.1, 0.1)
WEIGHTS_PINNED_DAYS = (0.75, 0.04, 0.01, 0.1, 0.1)
MOVES = len(WEIGHTS_CHOOSING_DAYS)

# Temperatures are multiples of what the first plan pays for a visit.
START_HEAT = 1.0
END_HEAT = 0.03
FIRST_LEFT = 0.15
FAVOURS = (0.95, 0.9, 0.8, 0.0)
LEFT_BONUS = 0.0
LEFT_UNTIL = 0.7
SHORT_P0 = 0.15
SHORT_P1 = 0.5
SHORT_T0 = 3.0
SHORT_T1 = 0.2
SHORT_ENV = 0.0
WIDE = 0.0

RUIN = {
    "mean_removed": 10.0,
    "longest_string": 10.0,
    "widest_span": 4,
    "stray_share": 0.3,
    "split_end": 0.1,
    "near_bins": 32,
    "few_routes": 64,
    "stay_share": 0.95,
    "longest_stare": 200.0,
    "first_favour": 0.0,
    "wide_share": 1.0,
    "least_favour": 0.0,
    "relief_share": 0.3,
    "most_urgency": 10.0,
    "favour_share": 0.1,
}


class Schedule:
    def __init__(self, problem: ProblemTables, settings: Settings, controls: Controls) -> None:
        self._problem, self._settings = problem, settings
        self.tuning = controls.tuning
        for name, value in RUIN.items():
            setattr(self.tuning, name, value)
        chooses_days = problem.policy == Policy.BEST and problem.project.days > 1
        weights = np.array(WEIGHTS_CHOOSING_DAYS if chooses_days else WEIGHTS_PINNED_DAYS)
        controls.members["roulette"][:-1] = np.cumsum(weights)[:-1] / weights.sum()
        self._start = self._end = self._dear = 0.0

    def constructions(self) -> Iterator[None]:
        tuning, problem = self.tuning, self._problem
        self._dear = tuning.lateness_price = self._dear_lateness()
        tuning.environment_weight, tuning.wide_share = 1.0, 0.0
        full_load = (problem.shared["lone_cost"] + problem.trucks["fixed_cost"]) / np.maximum(
            problem.capacity.T[problem.bins["stream"]], 1e-9
        )
        cheapest = full_load.min(axis=1, initial=NEVER)
        tuning.left_price = (
            FIRST_LEFT * float(np.median(cheapest[cheapest < 1e15])) if (cheapest < 1e15).any() else 0.0
        )
        for tuning.first_favour in FAVOURS[: 1 + 30_000 // max(problem.shared["bin_days"].size, 1)]:
            yield

    def price_a_kg(self, score: Score) -> float:
        collected = self._problem.total_kg - score.left_kg
        return (score.money - score.environment) / collected if collected > 1e-3 else 0.0

    def calibrate(self, first: Solution) -> None:
        self._visits = max((first.rows["bin"] >= 0).sum(), 1)
        visit_cost = self._visit_cost = (first.score.money - first.score.environment) / self._visits or 1.0
        self._start = self._settings.start_temperature or START_HEAT * visit_cost
        self._end = self._settings.end_temperature or min(END_HEAT * visit_cost, self._start)
        self._floor = least_lateness(self._problem) if first.score.lateness else 0.0
        self._least_kg = 0.99 * threshold_kg(self._problem)
        self._bonus, self._share = 1.0, 0.0
        self.tuning.wide_share = WIDE

    def set(self, share: float, current: Solution, best: Solution) -> None:
        tuning = self.tuning
        tuning.temperature = self._start * (self._end / self._start) ** share
        # Waste left at the end costs what the plan pays for a kilogram: the least sum is then the least
        # cost per tonne, and the last days do not leave every bin full for the next plan.
        lacking = self._problem.total_kg - current.score.left_kg < self._least_kg
        self._bonus = float(np.clip(self._bonus + (share - self._share) * (5 if lacking else -2), 1, 2))
        self._share = share
        tuning.left_price = (
            self._bonus * (1 + LEFT_BONUS * max(0, 1 - share / LEFT_UNTIL)) * self.price_a_kg(current.score)
        )
        shortage = (best.score.lateness - self._floor) / self._visits
        tuning.lateness_is_soft = shortage > 0.2 and share < 0.95
        tuning.lateness_price, tuning.environment_weight = self._dear, 1.0
        if tuning.lateness_is_soft:
            tuning.lateness_price = (
                self._visit_cost / shortage**0.5 * SHORT_P0 * (SHORT_P1 / SHORT_P0) ** share
            )
            tuning.temperature = self._visit_cost * SHORT_T0 * (SHORT_T1 / SHORT_T0) ** share
            tuning.environment_weight, tuning.left_price = SHORT_ENV, 0.0

    def _dear_lateness(self) -> float:
        """More than any one bin can cost, so that none stays late to save money."""
        problem, project = self._problem, self._problem.project
        lone = problem.shared["lone_cost"]
        route = lone.max(where=lone < NEVER, initial=0.0) + problem.trucks["fixed_cost"].max(initial=0.0)
        longest_shift = max((truck.shift[1] - truck.shift[0] for truck in project.trucks), default=0.0)
        windows = (
            longest_shift / 60 * max(project.prices.early_per_hour or 0, project.prices.late_per_hour or 0)
        )
        return float(1000 * (1 + route + windows))
