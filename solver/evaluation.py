"""Everything that follows from a plan: times, loads, levels, costs and broken rules."""

from dataclasses import dataclass
from datetime import date
from enum import IntEnum, StrEnum

import numpy as np
from numpy.typing import NDArray

from solver.project import Place, Truck, Vehicle


class Reason(IntEnum):
    """Why a bin was emptied. A bin that is both full and old counts as full."""

    NOT_EMPTIED = 0
    THRESHOLD = 1
    CYCLE = 2
    ON_THE_WAY = 3


class Rule(StrEnum):
    """The hard rules, each named for the way to break it."""

    BAD_DATE = "bad_date"
    REST_DAY = "rest_day"
    UNKNOWN_ID = "unknown_id"
    TOO_MANY_ROUTES = "too_many_routes"
    OUTSIDE_SHIFT = "outside_shift"
    TOO_MANY_TRIPS = "too_many_trips"
    HOME_LOADED = "home_loaded"
    WRONG_STATION = "wrong_station"
    OVERLOADED = "overloaded"
    MIXED_STREAMS = "mixed_streams"
    TRUCK_NOT_ADMITTED = "truck_not_admitted"
    NOTHING_TO_TAKE = "nothing_to_take"
    MISSED_WINDOW = "missed_window"


@dataclass(frozen=True)
class Fault:
    rule: Rule
    date: date
    truck: str = ""
    place: str = ""


@dataclass(frozen=True, kw_only=True, slots=True)
class TimedStop:
    """A pickup or, with no `stream`, an unloading. `kg` is what is loaded or unloaded here."""

    place: Place
    stream: str | None
    trip: int
    leg_km: float
    arrive: float
    start: float
    leave: float
    kg: float
    aboard_kg: float
    is_part: bool = False
    reason: Reason = Reason.NOT_EMPTIED
    early_minutes: float = 0.0
    late_minutes: float = 0.0


@dataclass(frozen=True, kw_only=True)
class TimedRoute:
    date: date
    truck: Truck
    number: int
    depart: float
    home: float
    stops: tuple[TimedStop, ...]
    km: float
    kg: float
    trips: int
    window_cost: float

    @property
    def vehicle(self) -> Vehicle:
        return self.truck.vehicle(self.number)

    @property
    def cost(self) -> float:
        return self.truck.fixed_cost + self.km * self.truck.cost_per_km + self.window_cost


@dataclass(frozen=True, kw_only=True)
class LateSpell:
    """`days` late days in a row of the bin `Project.bins[row]`, from `Project.dates[first_day]`."""

    row: int
    first_day: int
    days: int


@dataclass(frozen=True, kw_only=True)
class Totals:
    cost: float
    fixed_cost: float
    distance_cost: float
    window_cost: float
    delay_cost: float
    overflow_cost: float
    km: float
    kg: float
    truck_days: int
    late_days: int
    overflow_kg: float
    lateness: int
    longest_late_spell: int

    @property
    def cost_per_tonne(self) -> float | None:
        return self.cost / self.kg * 1000 if self.kg else None

    @property
    def environmental_cost(self) -> float:
        return self.delay_cost + self.overflow_cost


@dataclass(frozen=True, kw_only=True, eq=False)
class Evaluation:
    """`routes[n]` are those of `Project.dates[n]`. The arrays have a row a bin and a column a day.

    `level_kg` is the level when the trucks set out, with that day's waste in the bin.
    """

    totals: Totals
    routes: tuple[tuple[TimedRoute, ...], ...]
    level_kg: NDArray[np.float64]
    reason: NDArray[np.int8]
    late: NDArray[np.bool_]
    late_spells: tuple[LateSpell, ...]
    faults: tuple[Fault, ...]
