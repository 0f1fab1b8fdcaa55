"""Several annealings of one project, of which the worse are dropped as they cool.

A small project freezes into one of a few shapes long before a long budget is spent, and which one is
luck. So steps that one chain cannot use go to rivals.
"""

import math
from collections import deque
from collections.abc import Callable

from solver.solution import Solution

STEPS_A_VISIT_A_CHAIN = 800
MOST_CHAINS = 12
BRANCH_AT, FIRST_DROP_AT, LAST_DROP_AT = 0.03, 0.3, 0.85  # shares of the budget


class Chains:
    """The current plan of each chain, in the order of their turns."""

    def __init__(self, first: Solution) -> None:
        self._waiting = deque([first])
        self._branches = 0

    def __len__(self) -> int:
        return len(self._waiting)

    def take(self, count: int) -> list[Solution]:
        return [self._waiting.popleft() for _ in range(count)]

    def put(self, chain: Solution) -> None:
        self._waiting.append(chain)

    def leader(self, objective: Callable[[Solution], float]) -> Solution:
        return min(self._waiting, key=objective)

    def regroup(self, share: float, effort: float, objective: Callable[[Solution], float]) -> None:
        """`effort` is the whole budget's steps for each visit, as far as the steps so far tell."""
        if not self._branches and share >= BRANCH_AT and effort < math.inf:
            self._branches = min(max(int(effort / STEPS_A_VISIT_A_CHAIN), 1), MOST_CHAINS)
            self._waiting *= self._branches
        left = min((LAST_DROP_AT - share) / (LAST_DROP_AT - FIRST_DROP_AT), 1)
        while len(self._waiting) > max(math.ceil(self._branches**left), 1):
            del self._waiting[max(range(len(self)), key=lambda n: objective(self._waiting[n]))]
