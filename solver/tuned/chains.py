"""Several annealings of one project, of which the worse are dropped as they cool.

A small project freezes into one of a few shapes long before a long budget is spent, and which one is
luck. So steps that one chain cannot use go to rivals.
"""

import math
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from solver.solution import Solution

BRANCH_AT = 0.03  # of the budget


class Rivalry(NamedTuple):
    steps_a_visit: int  # that a chain needs
    most_chains: int
    first_drop: float  # shares of the budget
    last_drop: float


def rivalry(has_tolls: bool, threads: int) -> Rivalry:
    """Tolls need long chains and the whole horizon, so each thread keeps one until the calendar is set."""
    return Rivalry(100, threads, 0.6, 0.7) if has_tolls else Rivalry(800, 12, 0.3, 0.85)


class Chain(NamedTuple):
    number: int
    solution: Solution


class Chains:
    """In the order of their turns."""

    def __init__(self, first: Solution, rules: Rivalry) -> None:
        self._rules = rules
        self._waiting = deque([Chain(0, first)])
        self._branches = 0

    def __len__(self) -> int:
        return len(self._waiting)

    def take(self, count: int) -> list[Chain]:
        return [self._waiting.popleft() for _ in range(count)]

    def put(self, chain: Chain) -> None:
        self._waiting.append(chain)

    def leader(self, objective: Callable[[Solution], float]) -> Solution:
        return min((chain.solution for chain in self._waiting), key=objective)

    def regroup(self, share: float, effort: float, objective: Callable[[Solution], float]) -> None:
        """`effort` is the whole budget's steps for each visit, as far as the steps so far tell."""
        rules = self._rules
        if not self._branches and share >= BRANCH_AT and effort < math.inf:
            self._branches = min(max(int(effort / rules.steps_a_visit), 1), rules.most_chains)
            self._waiting.extend([Chain(n, self._waiting[0].solution) for n in range(1, self._branches)])
        left = min((rules.last_drop - share) / (rules.last_drop - rules.first_drop), 1)
        while len(self._waiting) > max(math.ceil(self._branches**left), 1):
            del self._waiting[max(range(len(self)), key=lambda n: objective(self._waiting[n].solution))]
