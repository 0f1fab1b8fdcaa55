"""Enters and corrects the ledger's records and readings."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import accumulate, groupby, pairwise

from solver.evaluation import TimedRoute, TimedStop
from solver.plan import BinKey
from solver.project import Project, Truck
from solver.start import Crew
from solver.validation.checks import MAX_AMOUNT
from wastevrp_gui.core.ledger.accounts import with_readings
from wastevrp_gui.core.ledger.records import (
    ONE_DAY,
    Ledger,
    Mark,
    Reading,
    Record,
    Sheet,
    Trip,
    dates_between,
)
from wastevrp_gui.core.ledger.replay import Replay
from wastevrp_gui.core.wording import is_partial_pickup

DAYS_A_WEIGHT_REACHES = 14


def blank_sheet(truck: Truck, vehicle: int) -> Sheet:
    return Sheet(
        truck=truck.id,
        vehicle=vehicle,
        truck_name=truck.name,
        driver=truck.vehicle(vehicle).driver,
        plate=truck.vehicle(vehicle).plate,
        km=0.0,
        fixed_cost=truck.fixed_cost,
        cost_per_km=truck.cost_per_km,
        trips=(),
    )


def record_as_planned(ledger: Ledger, day: date, routes: Iterable[TimedRoute]) -> Record:
    """Make the record of a day whose routes were driven as planned, even to bins deleted since."""
    numbers = {one.key: n for n, one in enumerate(ledger.accounts) if one.opened <= day}
    return Record(date=day, sheets=tuple(_sheet(route, {**ledger.numbers, **numbers}) for route in routes))


def expect_mark(stop: TimedStop) -> Mark | None:
    """Return the fill that a driver should find. An unloading and a part of a pile have none."""
    if stop.bin is None or stop.is_part:
        return None
    return Mark(str(min(round(4 * stop.kg / stop.bin.capacity_kg), int(Mark.OVERFLOWING))))


def number_trips(routes: Iterable[TimedRoute]) -> dict[Crew, list[int]]:
    """Return, for each trip of each printed sheet, its place in the record.

    A second unloading in a row is a trip on the sheet, and part of the one before it in the record.
    """
    places = {}
    for route in routes:
        loaded = {stop.trip for stop in route.stops if stop.stream is not None}
        counts = accumulate(int(trip in loaded) for trip in range(1, route.trips + 1))
        places[route.truck.id, route.number] = [count - 1 for count in counts]
    return places


def with_days(ledger: Ledger, project: Project, records: Sequence[Record], end: date | None = None) -> Ledger:
    """Add records. Other days up to the last of them, or before `end`, are recorded as having no trucks."""
    given = {record.date: record for record in records}
    dates = dates_between(ledger.next_day, end or max(given) + ONE_DAY)
    days = (*ledger.days, *(given.get(day) or Record(date=day) for day in dates))
    everyone = set(ledger.numbers.values())
    return (
        _recompute(replace(ledger, days=days), project, dict.fromkeys(dates, everyone)) if dates else ledger
    )


def with_correction(ledger: Ledger, project: Project, record: Record) -> Ledger:
    """Replace a day's record, and recompute what follows from the stops that changed."""
    old = next(one for one in ledger.days if one.date == record.date)
    touched = {stop[0] for stop in _stops(old) ^ _stops(record)}
    if old.unknown != record.unknown:
        touched |= set(ledger.numbers.values())
    days = tuple(record if one is old else one for one in ledger.days)
    changes = {record.date: touched}
    if _weights(old) != _weights(record):  # the next days' estimates were learnt from the wrong weight
        last = min(record.date + DAYS_A_WEIGHT_REACHES * ONE_DAY, ledger.next_day)
        changes |= {day: set(ledger.numbers.values()) for day in dates_between(record.date + ONE_DAY, last)}
    return _recompute(replace(ledger, days=days), project, changes)


def with_readings_changed(
    ledger: Ledger, project: Project, added: Sequence[Reading] = (), removed: Sequence[Reading] = ()
) -> Ledger:
    """Add and remove readings, and recompute the recorded days that they affect."""
    gone = {reading.key for reading in removed}
    ledger = replace(ledger, readings=tuple(one for one in ledger.readings if one.key not in gone))
    touched = defaultdict(set)
    for reading in (*added, *removed):
        if reading.date < ledger.next_day:
            touched[reading.date].add(reading.account)
    return _recompute(with_readings(ledger, added), project, touched)


def _sheet(route: TimedRoute, numbers: Mapping[BinKey, int]) -> Sheet:
    trips = []
    pickups = (stop for stop in route.stops if stop.key in numbers)
    for number, of_trip in groupby(pickups, lambda stop: stop.trip):
        stops, driven = list(of_trip), [stop for stop in route.stops if stop.trip == number]
        unloading = driven[-1] if driven[-1].stream is None else None
        trips.append(
            Trip(
                accounts=tuple(numbers[stop.key] for stop in stops),
                kg=tuple(_round_amount(stop.kg) for stop in stops),
                marks=Mark.AS_PLANNED * len(stops),
                parts=tuple(n for n, stop in enumerate(stops) if is_partial_pickup(stop)),
                station=(unloading.place.name or unloading.place.id) if unloading else "",
                unloads_at=round(unloading.start) if unloading else None,
                haul_km=_haul_km(driven),
            )
        )
    return replace(blank_sheet(route.truck, route.number), km=_round_amount(route.km), trips=tuple(trips))


def _haul_km(trip: Sequence[TimedStop]) -> float:
    """Return how far a trip's average kilogram rides. Times the load, it gives the tonne-kilometres."""
    kg_km = sum(before.aboard_kg * after.leg_km for before, after in pairwise(trip))
    return _round_amount(kg_km / (max(stop.aboard_kg for stop in trip) or 1))


def _round_amount(figure: float) -> float:
    return min(max(round(figure, 1), 0.0), MAX_AMOUNT)


def _weights(record: Record) -> list[float | None]:
    return [record.total_kg, *(trip.weighed_kg for trip in record.trips() if trip.weighed_kg is not None)]


def _stops(record: Record) -> set[tuple[int, str, int]]:
    stops = (stop for trip in record.trips() for stop in zip(trip.accounts, trip.marks, strict=True))
    return {(*stop, len(list(same))) for stop, same in groupby(sorted(stops))}


def _recompute(ledger: Ledger, project: Project, touched: Mapping[date, set[int]]) -> Ledger:
    """Recompute the expected loads and late days of the touched accounts, until their next emptying.

    Every other figure stays as it was written, under the thresholds and seasons of its time.
    """
    if not touched:
        return ledger
    replay, last, fresh = Replay(ledger, project), max(touched), {}
    open_accounts, active = set(ledger.numbers.values()), set[int]()
    for record, kg, emptied in replay.days(min(touched), ledger.next_day):
        new = touched.get(record.date, set()) & open_accounts
        if active := active | new:
            late = set() if record.unknown else replay.late_accounts() & active
            late |= set(record.late) - active
            fresh[record.date] = replace(_with_loads(record, kg.tolist(), active), late=tuple(sorted(late)))
            active -= set(replay.accounts[emptied].tolist()) - new
        elif record.date > last:
            break
    ledger = replace(ledger, days=tuple(fresh.get(record.date, record) for record in ledger.days))
    replay.keep_state(ledger)
    return ledger


def _with_loads(record: Record, kg: list[float], accounts: set[int]) -> Record:
    """Return the record with new loads, `kg`, at the stops of these accounts."""
    figures = iter(kg)

    def with_loads(trip: Trip) -> Trip:
        stops = zip(trip.accounts, trip.kg, figures, strict=False)
        return replace(
            trip, kg=tuple(_round_amount(new) if account in accounts else old for account, old, new in stops)
        )

    sheets = tuple(replace(sheet, trips=tuple(map(with_loads, sheet.trips))) for sheet in record.sheets)
    return replace(record, sheets=sheets)
