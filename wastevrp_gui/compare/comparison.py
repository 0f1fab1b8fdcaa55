"""A question's choices, and what planning each of them gave."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from solver.evaluation import Totals
from solver.plan import Plan
from solver.project import Project
from solver.settings import Settings
from wastevrp_gui.compare.choices import Choice, Question

WORTH_A_CHANGE = 0.02  # a smaller saving may be the luck of one search


@dataclass(frozen=True, eq=False)
class Trial:
    choice: Choice
    plan: Plan
    totals: Totals

    @property
    def rank(self) -> tuple[int, float]:
        """As plans rank: by least lateness, and then by the cost of a tonne."""
        cost = self.totals.cost_per_tonne
        return self.totals.lateness, math.inf if cost is None else cost


@dataclass(eq=False)
class Comparison:
    """`baseline` is the choice that was in use when it began."""

    question: Question
    choices: Sequence[Choice]
    baseline: Choice
    trials: dict[Choice, Trial] = field(default_factory=dict)

    @property
    def is_whole(self) -> bool:
        return len(self.trials) == len(self.choices)

    def in_use(self, project: Project, settings: Settings) -> Choice | None:
        """None once the township has changed in some other way: the comparison is then out of date."""
        return next((choice for choice in self.choices if choice.matches(project, settings)), None)

    def suggested(self) -> Choice | None:
        """The best of those tried, but the baseline unless another is less late or clearly cheaper."""
        present = self.trials.get(self.baseline)
        if present is None or len(self.trials) < 2:
            return None
        best = min(self.trials.values(), key=lambda trial: trial.rank)
        lateness, cost = present.rank
        return best.choice if best.rank < (lateness, cost * (1 - WORTH_A_CHANGE)) else self.baseline
