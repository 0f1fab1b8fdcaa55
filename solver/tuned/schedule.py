"""The search's settings, and how its temperature and its prices follow the share of the budget spent."""

import numpy as np

from solver.kernels.records import NEVER
from solver.problem_tables import ProblemTables
from solver.settings import Policy, Settings
from solver.solution import Solution
from solver.worker import Controls

# In the order of the moves in kernels/anneal.py.
WEIGHTS_CHOOSING_DAYS = (0.25, 0.53, 0.02, 0.1, 0.1)
WEIGHTS_PINNED_DAYS = (0.75, 0.04, 0.01, 0.1, 0.1)
MOVES = len(WEIGHTS_CHOOSING_DAYS)

# Temperatures are multiples of what the first plan pays for a visit.
START_HEAT = 1.0
END_HEAT = 0.03
FIRST_LEFT = 0.0
LEFT_BONUS = 0.0
LEFT_UNTIL = 0.7
LATENESS_START = 1.0
LATENESS_END = 0.1

RUIN = {
    "mean_removed": 10.0,
    "longest_string": 10.0,
    "widest_span": 4,
    "stray_share": 0.3,
    "split_end": 0.1,
    "near_bins": 32,
    "few_routes": 10,
    "longest_stare": 200.0,
    "first_favour": 0.0,
    "wide_share": 1.0,
    "tolerance_share": 1.0,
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

    def prepare_construction(self) -> None:
        self._dear = self.tuning.lateness_price = self._dear_lateness()
        self.tuning.left_price = FIRST_LEFT

    def calibrate(self, first: Solution) -> None:
        visit_cost = (first.score.money - first.score.environment) / max(
            (first.rows["bin"] >= 0).sum(), 1
        ) or 1.0
        self._visit_cost = visit_cost
        self._start = self._settings.start_temperature or START_HEAT * visit_cost
        self._end = self._settings.end_temperature or min(END_HEAT * visit_cost, self._start)

    def set(self, share: float, current: Solution, best: Solution) -> None:
        tuning = self.tuning
        tuning.temperature = self._start * (self._end / self._start) ** share
        # Waste left at the end costs what the plan pays for a kilogram: the least sum is then the least
        # cost per tonne, and the last days do not leave every bin full for the next plan.
        collected = self._problem.total_kg - current.score.left_kg
        transport = current.score.money - current.score.environment
        tuning.left_price = (
            (1 + LEFT_BONUS * max(0, 1 - share / LEFT_UNTIL)) * transport / collected
            if collected > 1e-3
            else 0.0
        )
        tuning.lateness_is_soft = best.score.lateness > 0 and share < 0.95
        tuning.lateness_price = self._dear
        if tuning.lateness_is_soft:
            tuning.lateness_price = tuning.temperature / (
                LATENESS_START * (LATENESS_END / LATENESS_START) ** share
            )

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
