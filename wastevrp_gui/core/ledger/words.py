"""Describes the ledger's marks, accounts and changed sheets in the user's language."""

from collections.abc import Collection, Sequence
from datetime import date

from solver.evaluation import Fault, Rule
from solver.plan import BinKey
from solver.project import Project, Site, Stream
from solver.start import Crew
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Account, Ledger, Mark, Record, Sheet, Trip
from wastevrp_gui.core.planning.changes import SheetChange
from wastevrp_gui.core.planning.saved_plan import SheetKey
from wastevrp_gui.core.wording import format_date, full_place_name, stream_name
from wastevrp_gui.core.wording.containers import add_round_and_box
from wastevrp_gui.core.wording.formatting import month_and_year, short_date
from wastevrp_gui.core.wording.names import (
    bin_label,
    crew_name,
    has_one_stream,
    name_some,
    place_name,
    with_village,
)
from wastevrp_gui.core.wording.periods import join_names

LEAST_CHANGE_TOLD, DAYS_CHANGE_IS_TOLD = 0.05, 28
ODD_WEIGHT_RATIO, LEAST_ODD_KG = 1.5, 200


def mark_name(mark: Mark) -> str:
    return {
        Mark.AS_PLANNED: tr("As planned"),
        Mark.SKIPPED: tr("Skipped"),
        Mark.EMPTY: tr("Was empty"),
        Mark.QUARTER: tr("A quarter"),
        Mark.HALF: tr("Half"),
        Mark.THREE_QUARTERS: tr("Three quarters"),
        Mark.FULL: tr("Full"),
        Mark.OVERFLOWING: tr("Overflowing"),
    }[mark]


def account_stream(account: Account) -> str:
    return stream_name(Stream(id=account.stream, name=account.stream_name, cycle_days=1, threshold=1))


def account_bin(account: Account) -> str:
    """Name an account within its site: by its stream, and by its round or box if it has several."""
    return add_round_and_box(account_stream(account), account.round, account.box_number)


def account_name(account: Account) -> str:
    return tr(
        "{site} ({stream})",
        site=with_village(account.name or account.site, account.village),
        stream=account_bin(account),
    )


def account_cells(account: Account) -> list[str]:
    """Return an account's cells under `account_titles`."""
    return [account.site, account.name, account.village, account_bin(account)]


def account_titles() -> list[str]:
    return [tr("ID"), tr("Site"), tr("Village"), tr("Kind of waste")]


def sheet_truck(sheet: Sheet) -> str:
    return tr("{truck} no. {number}", truck=sheet.truck_name or sheet.truck, number=sheet.vehicle)


def too_long_text(ledger: Ledger) -> str:
    return tr(
        "A ledger holds 20 years, and this one began on {date}. Check the computer's date.",
        date=ledger.opened,
    )


def describe_record(record: Record) -> str:
    marks = "".join(trip.marks for trip in record.trips())
    return tr(
        "{date} is in the ledger. Stops: {stops}, marked: {marked}, skipped: {skipped}. "
        "Trips weighed: {weighed}.",
        date=format_date(record.date),
        stops=len(marks),
        marked=sum(map(str.isdigit, marks)),
        skipped=marks.count(Mark.SKIPPED),
        weighed=sum(trip.weighed_kg is not None for trip in record.trips()),
    )


def describe_reports(ledger: Ledger, record: Record, crews: Collection[Crew]) -> str:
    """Say whose reports are in a record, what they skipped, and who has not reported."""
    come: list[str] = []
    awaited: list[str] = []
    skipped, doubts = [], []
    for sheet in record.sheets:
        (come if (sheet.truck, sheet.vehicle) in crews else awaited).append(
            sheet.driver or sheet_truck(sheet)
        )
        for trip in sheet.trips:
            accounts = (
                ledger.accounts[n]
                for n, mark in zip(trip.accounts, trip.marks, strict=True)
                if mark == Mark.SKIPPED
            )
            if trip.weighed_kg is not None:
                doubts.append(describe_odd_weight(trip, trip.weighed_kg))
            skipped += [with_village(one.name or one.site, one.village) for one in accounts]
    sentences = (
        tr("Reports for {date} from: {names}.", date=short_date(record.date), names=name_some(come)),
        tr("Skipped: {names}.", names=name_some(skipped, 3)) if skipped else "",
        tr("Counted as planned until they report: {names}.", names=name_some(awaited)) if awaited else "",
        next(filter(None, doubts), ""),
    )
    return " ".join(filter(None, sentences))


def describe_learnt_total(morning: Morning) -> str:
    """Say how far the records have moved the township's waste from the first estimates, if that is far."""
    first = sum(morning.ledger.accounts[number].daily_kg for number in morning.replay.accounts.tolist())
    change = sum(bin_.daily_kg for _, bin_ in morning.project_from_today.bins) / first - 1 if first else 0.0
    if abs(change) < LEAST_CHANGE_TOLD or len(morning.ledger.days) > DAYS_CHANGE_IS_TOLD:
        return ""
    if change > 0:
        return tr(
            "The fills and weights so far show {share:.0%} more waste than first estimated.", share=change
        )
    return tr("The fills and weights so far show {share:.0%} less waste than first estimated.", share=-change)


def describe_odd_weight(trip: Trip, weighed_kg: float) -> str:
    """Ask the clerk to check a trip's weight that is far from the expected one, or return ""."""
    expected_kg = trip.unskipped_kg
    low, high = sorted((weighed_kg, expected_kg))
    if high < ODD_WEIGHT_RATIO * low or high - low < LEAST_ODD_KG:
        return ""
    return tr(
        "{kg:,.0f} kg is far from the {expected:,.0f} kg expected. Check it, since the next plans will "
        "learn from it.",
        kg=weighed_kg,
        expected=expected_kg,
    )


def describe_surge(morning: Morning) -> str:
    """Say that the whole township has clearly more or less waste than usual, or nothing."""
    state = morning.replay.state
    if state.surge_since is None or not (surge := state.forecaster.surge):
        return ""
    text = (
        tr(
            "There is about {share:.0%} more waste than usual, noticed on {date}.",
            share=round(surge * 20) / 20,
            date=short_date(state.surge_since),
        )
        if surge > 0
        else tr(
            "There is about {share:.0%} less waste than usual, noticed on {date}.",
            share=-round(surge * 20) / 20,
            date=short_date(state.surge_since),
        )
    )
    return f"{text} {tr('Plans allow for it until it passes.')}"


def month_title(first: date) -> str:
    return tr("Waste collected in {month}", month=month_and_year(first))


def changes_text(changes: Sequence[SheetChange], printed: Collection[SheetKey]) -> str:
    said = [
        trn("{n} route changed.", "{n} routes changed.", len(changes)) if changes else tr("No route changed.")
    ]
    if again := sum(change.was_printed for change in changes):
        said.append(trn("{n} printed sheet is out of date.", "{n} printed sheets are out of date.", again))
    if printed:
        said.append(
            trn("{n} printed sheet stays as it is.", "{n} printed sheets stay as they are.", len(printed))
        )
    return " ".join(said)


def list_village_changes(project: Project, change: SheetChange) -> list[tuple[str, str, str]]:
    """Return each village of a changed sheet, with the bins added there and those taken off."""
    villages: dict[str, tuple[list[BinKey], list[BinKey]]] = {}
    for side, keys in enumerate((change.added, change.dropped)):
        for key in keys:
            place = project.place_by_id.get(key[0])
            villages.setdefault(place.village if isinstance(place, Site) else "", ([], []))[side].append(key)
    return [
        (name, _bins_text(project, added), _bins_text(project, dropped))
        for name, (added, dropped) in villages.items()
    ]


def change_text(change: SheetChange) -> str:
    """Say what has become of the sheet as a whole, if its villages do not tell it."""
    if change.is_cancelled:
        return tr("No longer goes out.")
    if change.is_new:
        return tr("A new route.")
    return "" if change.added or change.dropped else tr("The same bins, in another order or at other times.")


def reprint_advice(change: SheetChange) -> str:
    """Say what to do about the sheet that a driver already holds."""
    if not change.was_printed:
        return ""
    return tr("Take the sheet back.") if change.is_cancelled else tr("Print it again.")


def describe_blocked_day(project: Project, violation: Fault) -> str:
    """Say why a day can no longer be driven as it was planned."""
    truck = crew_name(project, (violation.truck, violation.vehicle or 1))
    place = (
        full_place_name(project.place_by_id[violation.place])
        if violation.place in project.place_by_id
        else violation.place
    )
    match violation.rule:
        case Rule.REST_DAY:
            return tr("No truck can go out on this day.")
        case Rule.OUT_OF_SERVICE:
            return tr("{truck} cannot go out on this day.", truck=truck)
        case Rule.STATION_CLOSED | Rule.STATION_HOURS | Rule.SITE_CLOSED:
            return tr("{place} is closed when the truck comes.", place=place)
        case Rule.OVERLOADED:
            return tr("{truck} has no room for all that is now in the bins.", truck=truck)
        case Rule.TOO_MANY_ROUTES:
            return tr("There are no longer so many trucks.")
        case Rule.UNKNOWN_ID:
            return tr("“{name}” has been deleted.", name=place or violation.truck)
    return tr("The route of {truck} no longer fits the township's rules.", truck=truck)


def _bins_text(project: Project, bins: Sequence[BinKey]) -> str:
    """Name the sites of one village's bins, on a line for each stream."""
    sites: dict[object, tuple[BinKey, list[str]]] = {}
    for key in bins:
        place = project.place_by_id.get(key[0])
        sites.setdefault(key[1:], (key, []))[1].append(place_name(place) if place else key[0])
    if has_one_stream(project) and all(len(key) == 2 for key in bins):
        return join_names([name for _, names in sites.values() for name in names])
    return "\n".join(
        tr("{where}: {what}", where=bin_label(project, key), what=join_names(names))
        for key, names in sites.values()
    )
