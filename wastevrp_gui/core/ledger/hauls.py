"""Works out what each recorded trip hauled: its weight, where that figure is from, and its tonne-km."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from wastevrp_gui.core.ledger.records import Record, Sheet, Trip


class Weighing(Enum):
    """Where a trip's weight is from."""

    OWN = auto()
    DAY_TOTAL = auto()
    ESTIMATE = auto()


@dataclass(frozen=True)
class Haul:
    """A trip that was driven. `stops` has the account and kg of each stop made."""

    date: date
    sheet: Sheet
    trip: Trip
    stops: list[tuple[int, float]]
    weighing: Weighing

    @property
    def kg(self) -> float:
        return sum(kg for _, kg in self.stops)

    @property
    def tonne_km(self) -> float | None:
        """None for a trip that was recorded without its distance."""
        return None if self.trip.haul_km is None else self.kg / 1000 * self.trip.haul_km


def hauls_of(record: Record) -> Iterator[Haul]:
    """Yield a day's trips. Those without a weight share what the others leave of the day's total."""
    weighed = sum(trip.weighed_kg or 0 for trip in record.trips() if trip.was_driven)
    estimated = sum(kg for trip in record.trips() if trip.weighed_kg is None for _, kg in trip.collected())
    rest = (record.total_kg or 0) - weighed
    scale, unweighed = (
        (rest / estimated, Weighing.DAY_TOTAL) if rest > 0 and estimated else (1, Weighing.ESTIMATE)
    )
    for sheet in record.sheets:
        for trip in (trip for trip in sheet.trips if trip.was_driven):
            if trip.weighed_kg is None:
                yield Haul(
                    record.date, sheet, trip, [(n, kg * scale) for n, kg in trip.collected()], unweighed
                )
            else:
                yield Haul(record.date, sheet, trip, trip.collected(), Weighing.OWN)


def weighed_share(hauls: Sequence[Haul]) -> float:
    """Return the share of these hauls' weight that is from a scale."""
    weighed = sum(haul.kg for haul in hauls if haul.weighing != Weighing.ESTIMATE)
    return weighed / (sum(haul.kg for haul in hauls) or 1)
