"""wastevrp record PROJECT --date DATE [RETURNS]"""

import argparse
from dataclasses import replace
from pathlib import Path

from solver.evaluator import evaluate
from solver.validation.checks import MAX_AMOUNT
from wastevrp_gui.cli.console import CommandError, print_lines
from wastevrp_gui.cli.parser import Parser, choice, iso_date, real_number
from wastevrp_gui.cli.project_update import ProjectUpdate, open_morning
from wastevrp_gui.cli.projects import shorten_list
from wastevrp_gui.core.base.disk import read_text
from wastevrp_gui.core.base.errors import FileError, Unreadable, cannot_open
from wastevrp_gui.core.base.language import LANGUAGES, tr
from wastevrp_gui.core.ledger.daily import MissingRecord, replace_record, strip_record
from wastevrp_gui.core.ledger.entering import number_trips, record_as_planned
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.phone_codes import has_phone_code, read_phone_codes, with_phone_code
from wastevrp_gui.core.ledger.records import ONE_DAY, Record
from wastevrp_gui.core.ledger.words import describe_record, describe_surge
from wastevrp_gui.core.planning.run import ensure_road_distances
from wastevrp_gui.core.tables.table import MAX_MB
from wastevrp_gui.core.timetable.fitting import record_by_timetable
from wastevrp_gui.core.wording import format_date


def build_parser() -> Parser:
    parser = Parser(
        "wastevrp record",
        "wastevrp record PROJECT --date DATE [RETURNS] [...]",
        tr("Enters a day in the ledger. What the table does not list went as planned."),
    )
    add = parser.options.add_argument
    add("project", metavar="PROJECT", type=Path, help=tr("a .wvrp file"))
    add(
        "returns",
        metavar="RETURNS",
        type=Path,
        nargs="?",
        help=tr(
            "a table with truck, vehicle, trip, site, stream, found and weighed_kg, or a .txt with "
            "drivers' reports"
        ),
    )
    add("--date", metavar="DATE", type=iso_date(), required=True, help=tr("the day, such as 2027-03-01"))
    add_one = parser.options.add_mutually_exclusive_group().add_argument
    add_one("--total-kg", metavar="KG", type=real_number(), help=tr("the weight of all the day's trips"))
    add_one("--no-trucks", action="store_true", help=tr("no truck went out"))
    add_one(
        "--by-timetable", action="store_true", help=tr("the drivers had no sheets, and drove the timetable")
    )
    add_one("--unknown", action="store_true", help=tr("nobody knows what happened"))
    add("--lang", **choice(LANGUAGES), help=tr("the language of messages and files"))
    return parser


def run(arguments: argparse.Namespace) -> int:
    if arguments.total_kg is not None and not 0 <= arguments.total_kg <= MAX_AMOUNT:
        raise CommandError("--total-kg: " + tr("Write a weight, such as 850 or 1.2 t."))
    with ProjectUpdate(arguments.project) as update:
        morning = open_morning(update.file, arguments.date)
        if arguments.date < morning.ledger.opened:
            raise CommandError(tr("The ledger begins on {date}. Check --date.", date=morning.ledger.opened))
        if morning.missing:
            raise CommandError(str(MissingRecord(morning.missing[0])))
        record = replace(_make_record(morning, arguments), total_kg=arguments.total_kg)
        ledger = replace_record(morning, record)
        update.save(replace(update.file, ledger=ledger))
    after = Morning(ledger, morning.project, None, arguments.date + ONE_DAY)
    print_lines(describe_record(record), *filter(None, [describe_surge(after)]))
    return 0


def _make_record(morning: Morning, arguments: argparse.Namespace) -> Record:
    day, planned, trip_numbers = morning.today, morning.planned, {}
    if arguments.no_trucks or arguments.unknown:
        record = Record(date=day, unknown=arguments.unknown)
    elif arguments.by_timetable:
        if morning.timetable is None:
            raise CommandError(tr("No timetable is posted. Leave out --by-timetable."))
        record = record_by_timetable(morning, day)
    elif planned and day in planned.project.dates:
        project = ensure_road_distances(planned.project)
        routes = evaluate(project, planned.plan).routes[project.dates.index(day)]
        record, trip_numbers = record_as_planned(morning.ledger, day, routes), number_trips(routes)
    elif day < morning.ledger.next_day:
        record = strip_record(morning, day)
    elif planned and morning.project.is_rest_day(day):
        record = Record(date=day)
    else:
        raise CommandError(
            tr(
                "No saved plan covers {date}. Run wastevrp replan first, or add --no-trucks or --unknown.",
                date=format_date(day),
            )
        )
    if arguments.returns is None:
        return record
    from wastevrp_gui.core.ledger.returns import BadRows, with_returns  # the table readers load slowly
    from wastevrp_gui.core.tables.sources import read_tables

    path = arguments.returns
    try:
        if path.suffix.lower() == ".txt" and has_phone_code(text := read_text(path, MAX_MB)):
            return _with_phone_codes(record, text, morning)
        return with_returns(record, read_tables([path]), morning.ledger, morning.project, trip_numbers)
    except FileError as error:
        raise CommandError(str(error)) from None
    except Unreadable as error:
        raise CommandError(str(cannot_open(path, str(error)))) from None
    except BadRows as error:
        lines = shorten_list([f"  {line}" for line in error.args], len(error.args))
        raise CommandError(
            tr("Nothing was entered. Correct these rows of {path}:", path=path), *lines
        ) from None


def _with_phone_codes(record: Record, text: str, morning: Morning) -> Record:
    for code in read_phone_codes(text):
        if code.date != record.date:
            raise Unreadable(tr("It has a report of {date}. Take that out, or check --date.", date=code.date))
        record = with_phone_code(record, code, morning.ledger, morning.timetable)
    return record
