"""A question's choices, and what planning each of them gave."""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from solver.analysis.baseline import Baseline, find_baseline
from solver.analysis.current_routes import CurrentRoute
from solver.evaluation import Totals
from solver.plan import Plan
from solver.progress import Progress
from solver.project import Project
from solver.settings import Settings
from wastevrp_gui.core.compare.choices import Alternative, Question
from wastevrp_gui.core.planning.request import PlanRequest
from wastevrp_gui.core.planning.run import run_request
from wastevrp_gui.core.wording.savings import CHANCE

REPEATS = 2  # of the present choice, with other seeds


class Noise(NamedTuple):
    """By how much two searches of the same choice may differ: a `share` of the cost, and in `lateness`."""

    share: float
    lateness: float


@dataclass(frozen=True, eq=False)
class Trial:
    """An alternative with its plan and totals."""

    choice: Alternative
    plan: Plan
    totals: Totals

    @property
    def rank(self) -> tuple[int, float]:
        """The sort key of plans: least lateness, and then the cost of a tonne with its penalties."""
        cost = self.totals.cost_per_tonne
        return self.totals.lateness, math.inf if cost is None else cost

    def beats(self, other: "Trial", noise: Noise) -> bool:
        """Say whether it is better by more than chance: less late or, if about as late, cheaper."""
        (lateness, cost), (other_lateness, other_cost) = self.rank, other.rank
        if abs(lateness - other_lateness) > noise.lateness:
            return lateness < other_lateness
        return cost < other_cost * (1 - noise.share)

    def fits_fleet(self, project: Project) -> bool:
        """Say whether that fleet can drive this plan. Not if a driver with own villages comes or goes."""
        routes = (route for day in self.plan.days for route in day.routes)
        return _list_areas(project) == _list_areas(self.choice.project) and all(
            route.vehicle <= project.truck_by_id[route.truck].count for route in routes
        )


@dataclass(eq=False)
class Comparison:
    """A question's alternatives and their trials so far. `baseline` was in use when it began.

    `repeats` are the baseline's totals with other seeds. The question of policy also gets a `rota` that
    serves as well as the suggested choice, or else is the `current_routes`.
    """

    question: Question
    choices: Sequence[Alternative]
    baseline: Alternative
    trials: dict[Alternative, Trial] = field(default_factory=dict)
    repeats: list[Totals] = field(default_factory=list)
    rota: Baseline | None = None
    current_routes: tuple[CurrentRoute, ...] = ()

    @property
    def noise(self) -> Noise:
        """The range of the baseline's searches. So few may agree by luck, so it is at least `CHANCE`."""
        present = self.trials.get(self.baseline)
        searches = [*self.repeats, *([present.totals] if present else [])]
        costs = [cost for one in searches if (cost := one.cost_per_tonne)] or [1.0]
        lateness = [one.lateness for one in searches] or [0]
        return Noise(
            max(1 - min(costs) / max(costs), CHANCE),
            max(max(lateness) - min(lateness), CHANCE * min(lateness)),
        )

    @property
    def is_whole(self) -> bool:
        return len(self.trials) == len(self.choices)

    def add(self, trial: Trial) -> None:
        """Store a trial. Each fleet takes the best plan that it can drive, so luck cannot favour an idle
        truck.
        """
        self.trials[trial.choice] = trial
        if self.question == Question.TRUCKS:
            for choice in self.trials:
                fitting = (one for one in self.trials.values() if one.fits_fleet(choice.project))
                self.trials[choice] = replace(min(fitting, key=lambda one: one.rank), choice=choice)

    def in_use(self, project: Project, settings: Settings) -> Alternative | None:
        """Return the alternative that matches the township, or None if the comparison is out of date."""
        return next((choice for choice in self.choices if choice.matches(project, settings)), None)

    def suggested(self) -> Alternative | None:
        """Return the best trial's alternative if it is less late or clearly cheaper, or else the baseline."""
        present = self.trials.get(self.baseline)
        if present is None or len(self.trials) < 2:
            return None
        better = (trial for trial in self.trials.values() if trial.beats(present, self.noise))
        return min(better, key=lambda trial: trial.rank, default=present).choice

    def about_the_same(self, choice: Alternative) -> list[Alternative]:
        """Return the other choices that differ from this one by no more than chance."""
        own, noise = self.trials[choice], self.noise
        others = (self.trials[one] for one in self.choices if one in self.trials and one is not choice)
        return [one.choice for one in others if not (one.beats(own, noise) or own.beats(one, noise))]

    def smaller_fleet(self) -> Alternative | None:
        """The best one with fewer trucks than the baseline, unless the baseline is clearly better."""
        present = self.trials[self.baseline]
        smaller = (one for one in self.trials.values() if _fleet_size(one) < _fleet_size(present))
        best = min(smaller, key=lambda trial: trial.rank, default=None)
        return best.choice if best and not present.beats(best, self.noise) else None


def plan_choices(
    comparison: Comparison, on_progress: Callable[[float], None], stop: threading.Event
) -> Iterator[Comparison]:
    """Plan each choice with the same effort, and yield a fuller copy of the comparison after each search.

    The baseline is first, so a stopped comparison still has it. Its repeats and the rota come last.
    """
    baseline, settings = comparison.baseline, comparison.baseline.settings
    choices = sorted(comparison.choices, key=lambda choice: choice is not baseline)
    seeds = [settings.seed ^ n for n in range(1, REPEATS + 1)]  # other seeds, within the same range
    repeats = [replace(baseline, settings=replace(settings, seed=seed)) for seed in seeds]

    def report(done: int, progress: Progress) -> None:
        on_progress((done + progress.share) / (len(choices) + REPEATS))

    for done, choice in enumerate([*choices, *repeats]):
        request = PlanRequest(project=choice.project, settings=choice.settings)
        planned, evaluation = run_request(request, partial(report, done), stop)
        if stop.is_set():  # a search that was cut short would make its choice look expensive
            return
        comparison = replace(comparison, trials=dict(comparison.trials), repeats=list(comparison.repeats))
        if choice in repeats:
            comparison.repeats.append(evaluation.totals)
        else:
            comparison.add(Trial(choice, planned.plan, evaluation.totals))
        yield comparison
    if comparison.question == Question.POLICY:  # whose choices differ only in their settings
        served = comparison.trials[comparison.suggested() or baseline].totals
        yield replace(
            comparison, rota=find_baseline(planned.project, served, settings, stop, comparison.current_routes)
        )


def _list_areas(project: Project) -> set[tuple[str, str, int]]:
    return {
        (village, truck.id, n) for village, drivers in project.area_drivers.items() for truck, n in drivers
    }


def _fleet_size(trial: Trial) -> int:
    return sum(truck.count for truck in trial.choice.project.trucks)
