"""Reads the short texts that drivers send back from a route's page, and enters them in the ledger.

docs/reference/file-formats.md describes them, and resources/phone/route.js makes them.
"""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from solver.plan import BinKey, Pickup
from solver.start import Crew
from solver.validation.checks import MAX_AMOUNT
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.daily import MissingRecord, enter_records, next_record
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.record_lines import RecordLine, record_lines, trip_at, with_figure, with_mark
from wastevrp_gui.core.ledger.records import Ledger, Mark, Record
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.planning.result import EvaluatedPlan
from wastevrp_gui.core.wording.formatting import format_date

LONGEST_PASTE = 200_000
KEY_LENGTH = 6
_BEGINNING = re.compile(r"WV-\d{4}")
_CODE = re.compile(r"(WV-(\d{8})-([0-9A-F]{6})((?:-\d{1,4}(?:F[0-5]|X|W\d{1,7}))*))-C(\d\d)")


@dataclass(frozen=True)
class PhoneCode:
    """One driver's day. `marks` and `weights` go by the index of a pickup in the route, from 0."""

    date: date
    key: str
    marks: dict[int, Mark]
    weights: dict[int, float]


def route_key(crew: Crew, pickups: Iterable[BinKey]) -> str:
    """Return a short hash of a truck and its bins in order, by which a code finds its route."""
    return hashlib.sha256(json.dumps([crew, list(pickups)]).encode()).hexdigest()[:KEY_LENGTH].upper()


def check_digits(text: str) -> str:
    """Return two digits that change with any one wrong character, or two neighbours swapped."""
    remainder = 0
    for character in text:
        remainder = (remainder * 10 + ord(character)) % 97
    return f"{remainder:02}"


def has_phone_code(text: str) -> bool:
    return bool(_BEGINNING.search(_normalize(text[:LONGEST_PASTE])))


def read_phone_codes(text: str) -> list[PhoneCode]:
    """Return every code in a pasted chat, the earliest day first. Raises `Unreadable` if any is damaged."""
    if len(text) > LONGEST_PASTE:
        raise Unreadable(tr("That is too much text. Copy only the drivers' messages."))
    text = _normalize(text)
    if not (codes := [_read_code(text, found.start()) for found in _BEGINNING.finditer(text)]):
        raise Unreadable(
            tr(
                "There is no driver's report in this text. Copy the whole message, with its line that "
                "begins WV-, and try again."
            )
        )
    return sorted(codes, key=lambda code: code.date)


def enter_phone_codes(morning: Morning, plan: EvaluatedPlan | None, codes: Sequence[PhoneCode]) -> Ledger:
    """Return the ledger with these reports. A day's other trucks went as planned, until theirs come.

    Raises `Unreadable` and `MissingRecord`.
    """
    for code in codes:
        record = next((one for one in morning.ledger.days if one.date == code.date), None)
        if record is None and morning.missing and morning.missing[0] < code.date:
            raise MissingRecord(morning.missing[0])
        record = record or (next_record(morning, plan) if morning.to_enter == code.date else None)
        if record is None:
            raise Unreadable(
                tr(
                    "This report is for {date}, which cannot be entered now. Check its date and the "
                    "computer's.",
                    date=format_date(code.date),
                )
            )
        ledger = enter_records(morning, [with_phone_code(record, code, morning.ledger, morning.timetable)])
        morning = replace(morning, saved_ledger=ledger)
    return morning.ledger


def with_phone_code(
    record: Record, code: PhoneCode, ledger: Ledger, timetable: PostedTimetable | None
) -> Record:
    """Return the record with the code's marks and weights. Raises `Unreadable`."""
    _, lines = _find_route(record, code, ledger, timetable)

    def line_of(index: int) -> RecordLine:
        if index >= len(lines) or (line := lines[index]) is None:
            raise _other_route(code)
        return line

    for index, mark in code.marks.items():
        trip, stop = trip_at(record, line := line_of(index)), line.stop or 0
        record = with_mark(
            record, line, mark, ledger.accounts[trip.accounts[stop]].capacity_kg, trip.kg[stop]
        )
    weights: dict[RecordLine, float] = {}
    for index, kg in code.weights.items():
        line = replace(line_of(index), stop=None)
        weights[line] = weights.get(line, 0.0) + kg
    for line, kg in weights.items():
        record = with_figure(record, line, min(kg, MAX_AMOUNT))
    return record


def find_crew(record: Record, code: PhoneCode, ledger: Ledger, timetable: PostedTimetable | None) -> Crew:
    """Return whose report it is. Raises `Unreadable`."""
    return _find_route(record, code, ledger, timetable)[0]


def _find_route(
    record: Record, code: PhoneCode, ledger: Ledger, timetable: PostedTimetable | None
) -> tuple[Crew, list[RecordLine | None]]:
    """Return the code's truck, and the record's line for each pickup of its day's or standing route."""
    stops: dict[Crew, list[tuple[BinKey, RecordLine]]] = {}
    for line in (line for line in record_lines(record) if line.stop is not None):
        sheet, account = (
            record.sheets[line.sheet],
            ledger.accounts[trip_at(record, line).accounts[line.stop or 0]],
        )
        stops.setdefault((sheet.truck, sheet.vehicle), []).append(((account.site, account.stream), line))
    routes = [(crew, [key for key, _ in own]) for crew, own in stops.items()]
    routes += [
        ((route.truck, route.vehicle), [(s.site, s.stream) for s in route.stops if isinstance(s, Pickup)])
        for day in (timetable.plan.days if timetable else ())
        for route in day.routes
    ]
    for crew, pickups in routes:
        if crew in stops and route_key(crew, pickups) == code.key:
            waiting: dict[BinKey, list[RecordLine]] = {}
            for key, line in stops[crew]:
                waiting.setdefault(key, []).append(line)
            return crew, [waiting[key].pop(0) if waiting.get(key) else None for key in pickups]
    raise _other_route(code)


def _other_route(code: PhoneCode) -> Unreadable:
    return Unreadable(
        tr(
            "A report of {date} is for a route that is not in that day's plan. The driver may have an "
            "old page: enter that truck by hand.",
            date=format_date(code.date),
        )
    )


def _normalize(text: str) -> str:
    return re.sub(r"[‐-―−]", "-", "".join(unicodedata.normalize("NFKC", text).upper().split()))


def _read_code(text: str, start: int) -> PhoneCode:
    damaged = Unreadable(
        tr(
            "The report that begins {text} is cut short or mistyped. Ask the driver to send it again.",
            text=text[start : start + 18],
        )
    )
    if not (found := _CODE.match(text, start)) or check_digits(found[1]) != found[5]:
        raise damaged
    try:
        day = date.fromisoformat(found[2])
    except ValueError:
        raise damaged from None
    entries = [(int(n) - 1, kind, value) for n, kind, value in re.findall(r"(\d+)([FXW])(\d*)", found[4])]
    if any(index < 0 for index, *_ in entries):
        raise damaged
    marks = {index: Mark(value or "x") for index, kind, value in entries if kind != "W"}
    return PhoneCode(
        day, found[3], marks, {index: float(value) for index, kind, value in entries if kind == "W"}
    )
