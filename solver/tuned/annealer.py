"""Runs the annealing in slices: splits the plan among the threads, and joins what they return."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial, reduce
from itertools import islice
from typing import NamedTuple

import numpy as np

from solver.budget import Budget, thread_count
from solver.kernels.anneal import anneal
from solver.kernels.construct import construct
from solver.kernels.records import Workspace
from solver.problem_tables import ProblemTables, Rows
from solver.settings import Settings
from solver.solution import Score, Solution, Standing, plan_from_rows
from solver.tuned.partition import Part, Partition
from solver.tuned.schedule import MOVES, Schedule
from solver.worker import Controls, Worker, current_solution, give_rows, seed_workspace

SLICES = 150
LONGEST_SLICE_SECONDS = 0.1
SLICE_SECONDS_A_ROW = 3e-6  # keeps the handing over of a large plan to a small share of a slice
MOST_STEPS_A_SLICE = 20_000
ENDLESS = 2**62


class Outcome(NamedTuple):
    """A part after a slice. The scores are changes."""

    current: Solution
    best: Solution
    steps: int


class Annealer:
    def __init__(self, problem: ProblemTables, settings: Settings, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        self._threads = thread_count(settings)
        self._random = np.random.default_rng(settings.seed % 2**64)
        self._controls = Controls(MOVES)
        self._workers = [Worker(problem, self._controls)]
        self._workers[0].survey()
        self.schedule = Schedule(problem, settings, self._controls)
        self.current = self.best = self._first_plan()
        self.schedule.calibrate(self.current)
        self.schedule.set(0.0, self.current, self.best)

    def run(self, after_slice: Callable[[], None]) -> None:
        if self._budget.is_spent or not self._problem.bins["trucks"].any():
            return
        self._workers += [Worker(self._problem, self._controls) for _ in range(1, self._threads)]
        partition = Partition(self._problem, self._threads, self._random)
        with ThreadPoolExecutor(self._threads, thread_name_prefix="anneal") as pool:
            while not self._budget.is_spent:
                self.schedule.set(self._budget.share, self.current, self.best)
                self._run_slice(pool, partition.split(self.current.rows))
                after_slice()

    def standing(self) -> Standing:
        best_plan = partial(plan_from_rows, self._problem.project, self.best.rows)
        return Standing(
            float(self.schedule.tuning.temperature), self.current.score, self.best.score, best_plan
        )

    def _new_seed(self) -> int:
        return int(self._random.integers(2**63))

    def _first_plan(self) -> Solution:
        plans = [
            self._workers[0].run(partial(self._construct, self._new_seed()))
            for _ in self.schedule.constructions()
        ]
        return min(plans, key=lambda plan: plan.score.rank(self.schedule.price_a_kg(plans[0].score)))

    def _construct(self, seed: int, w: Workspace) -> Solution:
        """Bins with few trucks to choose from go first, then far ones, so that nearer ones join in passing."""
        seed_workspace(w, seed)
        bins = self._problem.bins
        order = np.lexsort((-bins["remoteness"], np.bitwise_count(bins["trucks"])))
        w.seeds.rows["bin"][: len(order)], w.state.seeds = order, len(order)
        construct(w)
        return current_solution(w)

    def _run_slice(self, pool: ThreadPoolExecutor, parts: list[Part]) -> None:
        steps, rows = self._steps_a_thread(), self.current.rows
        tasks = [
            partial(_anneal, rows, part, self._new_seed(), steps)
            for part in parts
            for _ in range(part.threads)
        ]
        seconds = max(
            min(self._budget.seconds / SLICES, LONGEST_SLICE_SECONDS), SLICE_SECONDS_A_ROW * len(rows)
        )
        runs = [partial(worker.run, task) for worker, task in zip(self._workers, tasks, strict=True)]
        finished = iter(self._controls.run_slice(pool, runs, self._budget, seconds))
        outcomes = [list(islice(finished, part.threads)) for part in parts]
        # A slice in which no thread had anything to move must still use up the budget.
        self._budget.steps += sum(outcome.steps for race in outcomes for outcome in race) or min(steps, 1000)
        self._adopt(outcomes)

    def _steps_a_thread(self) -> int:
        budget = self._budget
        if budget.iterations is None:
            return ENDLESS
        most = max(MOST_STEPS_A_SLICE, len(self.current.rows) // 2)
        steps = min(max(budget.iterations // SLICES, 100), most, budget.iterations - budget.steps)
        return -(-steps // self._threads)

    def _adopt(self, races: list[list[Outcome]]) -> None:
        tuning = self.schedule.tuning

        def rank(solution: Solution) -> tuple[float, float]:
            return solution.score.rank(tuning.left_price)

        def objective(solution: Solution) -> float:
            score = solution.score
            steered = (score.lateness + score.neglect) * tuning.lateness_price + score.environment * (
                tuning.environment_weight - 1
            )
            return steered + rank(solution)[1]

        start = Solution(self.current.rows[:0], self.current.score)
        best = reduce(Solution.joined, (min((o.best for o in race), key=rank) for race in races), start)
        self.best = min(self.best, best, key=rank)
        winners = (min((o.current for o in race), key=objective) for race in races)
        self.current = reduce(Solution.joined, winners, start)


def _anneal(rows: Rows, part: Part, seed: int, steps: int, w: Workspace) -> Outcome:
    seed_workspace(w, seed)
    give_rows(w, rows)
    w.rows.rows["mine"][: len(rows)] = part.mine
    w.owns_end.rows[:] = part.owns_end
    w.fleets.rows["size"] = part.fleet_sizes.ravel()
    done = anneal(w, steps)
    return Outcome(
        current_solution(w),
        Solution(w.best_rows.rows[: w.state.best_rows].copy(), Score.of(w.best_score)),
        done,
    )
