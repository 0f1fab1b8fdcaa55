"""Everything that follows from a plan: times, loads, levels, costs and broken rules."""

from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum, StrEnum

import numpy as np
from numpy.typing import NDArray

from solver.project import Place, Prices, Truck, Vehicle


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
    SITE_CLOSED = "site_closed"
    STATION_CLOSED = "station_closed"
    STATION_HOURS = "station_hours"
    OUT_OF_SERVICE = "out_of_service"


@dataclass(frozen=True)
class Fault:
    rule: Rule
    date: date
    truck: str = ""
    place: str = ""
    vehicle: int = field(default=0, compare=False)  # 0 if it is not one route's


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
    lunch: tuple[float, float] | None = None  # if the truck is out then

    @property
    def vehicle(self) -> Vehicle:
        return self.truck.vehicle(self.number)

    @property
    def pickups(self) -> dict[tuple[int, str], list[TimedStop]]:
        """By trip and stream."""
        grouped: dict[tuple[int, str], list[TimedStop]] = {}
        for stop in self.stops:
            if stop.stream is not None:
                grouped.setdefault((stop.trip, stop.stream), []).append(stop)
        return grouped

    @property
    def cost(self) -> float:
        return self.truck.fixed_cost + self.km * self.truck.cost_per_km + self.window_cost


@dataclass(frozen=True, kw_only=True)
class LateSpell:
    """`days` late days in a row of the bin `Project.bins[row]`, from `Project.dates[first_day]`.

    It goes on from `days_before` late days before the start, which the plan does not pay for again.
    """

    row: int
    first_day: int
    days: int
    days_before: int = 0

    @property
    def lateness(self) -> int:
        return (self.days_before + self.days) ** 2 - self.days_before**2

    def cost(self, prices: Prices) -> float:
        return prices.delay_cost(self.days_before + self.days) - prices.delay_cost(self.days_before)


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
