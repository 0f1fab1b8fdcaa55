"""What the paper's methods work on, beside a workspace."""

from solver.kernels.records import Row
from solver.kernels.tables import Bits, Int, Record, Table, Tables

SA_VNS, SA, VNS = range(3)
INSERTION, REVERSION, SWAP = range(3)


class Waiting(Record):
    """A bin that is due on the day being built."""

    bin: int
    kg: float
    rank: int  # lower goes first; all are equal in the paper's own setting
    refused: int  # the last look for a next stop in which it did not fit


class DueList(Tables):
    bins: Table[Waiting]


class Tour(Record):
    """One day of the streams that share trucks: the permutation `order[start:end]`."""

    start: int
    end: int
    first_route: int  # `routes[first_route + k]` drives the stops after the k-th separator
    route_count: int
    streams: int
    cost: float
    best_cost: float
    random: Bits
    # Variable neighbourhood search only:
    cursor: int  # the move that the descent tries next
    failures: int  # moves tried since the descent last gained
    shakes_left: int
    fruitless_rounds: int
    incumbent_cost: float


class Recipe(Record):
    method: int
    insertion_below: float  # the roulette
    reversion_below: float
    start_temperature: float
    cooling: float
    outer_step: float  # at the start of the slice
    outer_steps_a_step: float


class Tours(Tables):
    recipe: Recipe
    tours: Table[Tour]
    rows: Table[Row]  # a GARAGE row is the paper's 0; an UNLOAD row ends a trip in mid-route
    order: Table[Int]  # indices into `rows`
    best_order: Table[Int]
    routes: Table[Int]
