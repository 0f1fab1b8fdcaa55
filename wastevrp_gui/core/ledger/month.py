"""Sums up a month by village, stream and truck, from the records alone."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from operator import attrgetter
from typing import NamedTuple

from solver.project import Project
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.hauls import Haul, hauls_of, weighed_share
from wastevrp_gui.core.ledger.overflows import seen_overflows
from wastevrp_gui.core.ledger.records import Account, Ledger, Mark, Record, Sheet, dates_between
from wastevrp_gui.core.ledger.words import account_stream, sheet_truck
from wastevrp_gui.core.wording.formatting import day_and_month
from wastevrp_gui.core.wording.names import name_some
from wastevrp_gui.core.wording.outages import describe_outage

DAYS_TO_REPORT = 3


@dataclass
class Sums:
    """The totals of one row of the monthly report."""

    kg: float = 0.0
    visits_due: int = 0
    visits: int = 0
    km: float = 0.0
    tonne_km: float = 0.0
    cost: float = 0.0
    fuel: float = 0.0  # the part of the cost that goes by the kilometre
    late_days: int = 0
    overflows: int = 0
    spilled_kg: float = 0.0

    def add(self, other: "Sums") -> None:
        for name, figure in vars(other).items():
            setattr(self, name, getattr(self, name) + figure)


class SumsColumn(NamedTuple):
    """A column of figures in the report."""

    title: str
    figure: Callable[[Sums], float]
    decimals: int = 0

    def text(self, sums: Sums) -> str:
        return f"{self.figure(sums):,.{self.decimals}f}"


@dataclass(frozen=True)
class Breakdown:
    """One table of the monthly report."""

    title: str
    heading: str  # of the column of names
    rows: list[tuple[str, Sums]]  # the last is the total


@dataclass(frozen=True)
class MonthSummary:
    """The content of the report on the month that begins on `first`."""

    first: date
    breakdowns: list[Breakdown]
    hauls: list[Haul]
    accounts: Sequence[Account]
    notes: list[str]
    headline: str


def month_columns() -> list[SumsColumn]:
    return [
        SumsColumn(tr("Tonnes"), lambda sums: sums.kg / 1000, 2),
        SumsColumn(tr("Visits due"), attrgetter("visits_due")),
        SumsColumn(tr("Visits done"), attrgetter("visits")),
        SumsColumn(tr("Distance (km)"), attrgetter("km"), 1),
        SumsColumn(tr("Cost (yuan)"), attrgetter("cost"), 2),
        SumsColumn(tr("Late (bin-days)"), attrgetter("late_days")),
        SumsColumn(tr("Tonne-km"), attrgetter("tonne_km"), 1),
        SumsColumn(tr("Overflows reported"), attrgetter("overflows")),
        SumsColumn(tr("Overflow (kg)"), attrgetter("spilled_kg")),
    ]


def day_columns() -> list[SumsColumn]:
    """Return the columns that `day_sums` fills."""
    return month_columns()[:6]


def months_of(ledger: Ledger) -> list[date]:
    """Return the first day of each month that has records, the latest first."""
    return sorted({record.date.replace(day=1) for record in ledger.days}, reverse=True)


def day_sums(record: Record) -> Sums:
    total = Sums(late_days=len(record.late))
    for _, _, sums in _stop_entries(record):
        total.add(sums)
    return total


def is_report_due(ledger: Ledger, today: date) -> bool:
    """Say whether a month has just begun, and the one before it has records."""
    last_month = (today.replace(day=1) - timedelta(days=1)).replace(day=1)
    return today.day <= DAYS_TO_REPORT and last_month in months_of(ledger)


def summarize_month(ledger: Ledger, first: date, project: Project | None = None) -> MonthSummary:
    """Sum up a month. The `project` adds its outages to the notes, and changes no figure."""
    dates = dates_between(first, (first + timedelta(days=31)).replace(day=1))
    villages, streams = defaultdict[str, Sums](Sums), defaultdict[str, Sums](Sums)
    trucks, total = defaultdict[str, Sums](Sums), Sums()
    for number, sheet, sums in _entries(ledger, first, dates[-1]):
        account = ledger.accounts[number]
        villages[account.village or tr("No village")].add(sums)
        streams[account_stream(account)].add(sums)
        trucks[sheet_truck(sheet) if sheet else tr("No truck yet")].add(sums)
        total.add(sums)
    plates = {
        sheet_truck(sheet): sheet.plate
        for one in ledger.days
        if first <= one.date <= dates[-1]
        for sheet in one.sheets
    }
    parts = (
        (tr("By village"), tr("Village"), villages),
        (tr("By kind of waste"), tr("Kind of waste"), streams),
        (
            tr("By truck"),
            tr("Truck"),
            {f"{name} {plates.get(name, '')}".strip(): sums for name, sums in trucks.items()},
        ),
    )
    breakdowns = [
        Breakdown(title, heading, [*_in_order(rows.items()), (tr("Total"), total)])
        for title, heading, rows in parts
    ]
    records = [record for record in ledger.days if first <= record.date <= dates[-1] and not record.unknown]
    hauls = [haul for record in records for haul in hauls_of(record)]
    notes = [*_notes(hauls, len(records), len(dates)), *_list_events(ledger, project, first, dates[-1])]
    return MonthSummary(first, breakdowns, hauls, ledger.accounts, notes, _make_headline(records, total))


def _make_headline(records: list[Record], total: Sums) -> str:
    if not (records and total.kg):
        return ""
    first, last = day_and_month(records[0].date), day_and_month(records[-1].date)
    return tr(
        "{dates}: {tonnes:,.1f} tonnes for {cost:,.0f} yuan, of which fuel and wear are "
        "{fuel:,.0f}. That is {each:,.1f} yuan a tonne.",
        dates=first if first == last else tr("{first} to {last}", first=first, last=last),
        tonnes=total.kg / 1000,
        cost=total.cost,
        each=total.cost / total.kg * 1000,
        fuel=total.fuel,
    )


def _list_events(ledger: Ledger, project: Project | None, first: date, last: date) -> Iterator[str]:
    """Yield a note each on the days that nobody remembers, the calls and the outages."""
    if unknown := [
        day_and_month(one.date) for one in ledger.days if one.unknown and first <= one.date <= last
    ]:
        yield tr("Left out, since nobody knew what happened: {dates}.", dates=name_some(unknown, 10))
    if calls := sum(one.at_least and first <= one.date <= last for one in ledger.readings):
        yield tr("Bins phoned in as full: {n}.", n=calls)
    if project is None:
        return
    for outage in project.outages:
        if outage.first <= last and first <= outage.last:
            yield tr("{text}.", text=describe_outage(outage, project))


def _entries(ledger: Ledger, first: date, last: date) -> Iterator[tuple[int, Sheet | None, Sums]]:
    """Yield each stop, late day and overflow with its account and sheet.

    The last two go to the truck that last had the bin on its sheet.
    """
    last_sheets: dict[int, Sheet] = {}
    overflows = defaultdict(list)
    for day, number, kg in seen_overflows(ledger, last):
        overflows[day].append((number, kg))
    records = {record.date: record for record in ledger.days if record.date <= last}
    for day in sorted({*records, *overflows}):
        record = records.get(day) or Record(date=day)
        for sheet in record.sheets:
            last_sheets.update({number: sheet for trip in sheet.trips for number in trip.accounts})
        if day >= first:
            yield from _stop_entries(record)
            yield from ((number, last_sheets.get(number), Sums(late_days=1)) for number in record.late)
            yield from ((n, last_sheets.get(n), Sums(overflows=1, spilled_kg=kg)) for n, kg in overflows[day])


def _stop_entries(record: Record) -> Iterator[tuple[int, Sheet, Sums]]:
    """Yield a day's stops. A sheet's distance and cost are shared among those that were made, by weight."""
    hauls = list(hauls_of(record))
    for sheet in record.sheets:
        stops = [
            (n, kg, haul.trip.haul_km or 0) for haul in hauls if haul.sheet is sheet for n, kg in haul.stops
        ]
        total = sum(kg for _, kg, _ in stops)
        for number, kg, haul_km in stops:
            share = kg / total if total else 1 / len(stops)
            km, cost, tonne_km = sheet.km * share, sheet.cost * share, kg / 1000 * haul_km
            yield (
                number,
                sheet,
                Sums(
                    kg=kg,
                    visits_due=1,
                    visits=1,
                    km=km,
                    tonne_km=tonne_km,
                    cost=cost,
                    fuel=km * sheet.cost_per_km,
                ),
            )
        for trip in sheet.trips:
            skipped = (n for n, mark in zip(trip.accounts, trip.marks, strict=True) if mark == Mark.SKIPPED)
            yield from ((number, sheet, Sums(visits_due=1)) for number in skipped)


def _in_order(rows: Iterable[tuple[str, Sums]]) -> list[tuple[str, Sums]]:
    return sorted(rows, key=lambda row: row[0].encode("gb18030", "replace"))  # by pinyin


def _notes(hauls: list[Haul], recorded_days: int, days: int) -> list[str]:
    notes = [
        trn(
            "{n} of the month's {days} days has a record.",
            "{n} of the month's {days} days have a record.",
            recorded_days,
            days=days,
        ),
        tr(
            "{share:.0%} of the tonnes were weighed; the rest are estimates.",
            share=weighed_share(hauls),
        ),
        tr(
            "The cost is that of sending out and driving the trucks. "
            "Each village bears a route's cost and distance by its share of the load."
        ),
        tr(
            "The visits due are the stops on the sheets, however many bins stand there. Tonne-km are the "
            "load on board times the planned km."
        ),
        tr("Overflows are those that a driver or a caller reported; their weight is an estimate."),
        tr(
            "A late bin-day is one stop left for one day after it was due. These and overflows count for "
            "the truck that last had the bin on its sheet."
        ),
    ]
    if without := sum(haul.tonne_km is None for haul in hauls):
        notes.append(tr("Trips recorded without a destination, and so without tonne-km: {n:,}.", n=without))
    return notes
