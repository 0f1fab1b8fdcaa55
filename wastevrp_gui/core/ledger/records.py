"""The ledger. Its records carry their own figures, so no later plan, price or deletion changes them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from functools import cached_property

from solver.extra_keys import HasExtraKeys
from solver.plan import BinKey, bin_key

ONE_DAY = timedelta(days=1)
MOST_DAYS = 7305  # twenty years


class Mark(StrEnum):
    """What a driver says of a stop. A digit is the key to press, and counts quarters of the bin."""

    AS_PLANNED = "."
    SKIPPED = "x"
    EMPTY = "0"
    QUARTER = "1"
    HALF = "2"
    THREE_QUARTERS = "3"
    FULL = "4"
    OVERFLOWING = "5"

    @property
    def share(self) -> float | None:
        return int(self) / 4 if self.isdigit() else None


@dataclass(frozen=True, kw_only=True)
class Account(HasExtraKeys):
    """One bin in the ledger, as it stood on the evening before `opened`. Records name it by its number.

    `daily_kg` is the estimate that learning starts from, and `own_kg` the clerk's override.
    """

    site: str
    stream: str
    opened: date
    capacity_kg: float
    daily_kg: float
    level_kg: float = 0.0
    days_since_emptied: int = 0
    late_days: int = 0
    own_kg: float | None = None
    name: str = ""
    village: str = ""
    stream_name: str = ""
    closed: bool = False  # the bin has been deleted
    round: int = 0  # each round, and each of several boxes, has an account
    box_number: int = 0

    @property
    def key(self) -> BinKey:
        return bin_key(self.site, self.stream, self.round, self.box_number)


@dataclass(frozen=True, kw_only=True)
class Trip(HasExtraKeys):
    """One trip, with a tuple for each fact about its stops, since years of stops must open quickly.

    `kg` is what was found or else expected, and `parts` are the stops that leave some of a pile.
    As planned, it `unloads_at` that minute at the `station` of that name, and its average kilogram rides for
    `haul_km`. `ticket` is the weighbridge's number.
    """

    accounts: tuple[int, ...]
    kg: tuple[float, ...]
    marks: str
    parts: tuple[int, ...] = ()
    weighed_kg: float | None = None
    ticket: str = ""
    station: str = ""
    unloads_at: int | None = None
    haul_km: float | None = None

    @property
    def was_driven(self) -> bool:
        return bool(self.marks.strip(Mark.SKIPPED))

    @property
    def unskipped_kg(self) -> float:
        """What its stops add up to, whatever the scale said."""
        return sum(kg for kg, mark in zip(self.kg, self.marks, strict=True) if mark != Mark.SKIPPED)

    def collected(self) -> list[tuple[int, float]]:
        """Return the account and kg of each stop made. A weighed total is shared out by weight."""
        stops = zip(self.accounts, self.kg, self.marks, strict=True)
        made = [(account, kg) for account, kg, mark in stops if mark != Mark.SKIPPED]
        if self.weighed_kg is None:
            return made
        total = sum(kg for _, kg in made)
        return [(account, self.weighed_kg * (kg / total if total else 1 / len(made))) for account, kg in made]


@dataclass(frozen=True, kw_only=True)
class Sheet(HasExtraKeys):
    """One truck's day, at that day's prices."""

    truck: str
    vehicle: int
    km: float
    fixed_cost: float
    cost_per_km: float
    trips: tuple[Trip, ...]
    truck_name: str = ""
    driver: str = ""
    plate: str = ""

    @property
    def went_out(self) -> bool:
        return any(trip.was_driven for trip in self.trips)

    @property
    def cost(self) -> float:
        return self.fixed_cost + self.km * self.cost_per_km


@dataclass(frozen=True, kw_only=True)
class Record(HasExtraKeys):
    """A day's sheets, and the accounts that ran late. Over a day that is `unknown` the bins stand still."""

    date: date
    sheets: tuple[Sheet, ...] = ()
    late: tuple[int, ...] = ()
    unknown: bool = False
    total_kg: float | None = None  # of all its trips, from a weighbridge

    @property
    def has_news(self) -> bool:
        """Whether anyone wrote down a fill or a weight."""
        no_fill = Mark.AS_PLANNED + Mark.SKIPPED
        return self.total_kg is not None or any(
            trip.weighed_kg is not None or trip.marks.strip(no_fill) for trip in self.trips()
        )

    def trips(self) -> Iterator[Trip]:
        return (trip for sheet in self.sheets for trip in sheet.trips)


@dataclass(frozen=True, kw_only=True)
class Reading(HasExtraKeys):
    """What was seen in a bin, before that day's trucks or in the `evening` after them."""

    date: date
    account: int
    kg: float | None = None
    days_since_emptied: int | None = None
    evening: bool = False
    at_least: bool = False  # a caller who says "full" cannot see how much more there is

    @property
    def key(self) -> tuple[object, bool, int]:
        return self.date, self.evening, self.account


@dataclass(frozen=True, kw_only=True)
class Ledger(HasExtraKeys):
    """The accounts, and the `days` and `readings` in order of date. Without accounts it is not yet open."""

    accounts: tuple[Account, ...] = ()
    days: tuple[Record, ...] = ()
    readings: tuple[Reading, ...] = ()

    @cached_property
    def numbers(self) -> Mapping[BinKey, int]:
        """The number of each account that is not closed, by its bin's key."""
        return {one.key: n for n, one in enumerate(self.accounts) if not one.closed}

    @cached_property
    def opened(self) -> date:
        return min(account.opened for account in self.accounts)

    @property
    def next_day(self) -> date:
        """The first day without a record."""
        return self.days[-1].date + ONE_DAY if self.days else self.opened

    def first_to_plan(self, today: date) -> date:
        return max(today, self.next_day)


def dates_between(first: date, end: date) -> list[date]:
    """Return the dates from `first` up to, but without, `end`."""
    return [first + timedelta(days=n) for n in range((end - first).days)]
