"""wastevrp report PROJECT --out DIR"""

import argparse
from collections.abc import Callable
from pathlib import Path

from wastevrp_gui.cli.console import FAILED, CommandError, print_lines
from wastevrp_gui.cli.output import prepare_output, try_to_write
from wastevrp_gui.cli.parser import Parser, choice
from wastevrp_gui.cli.projects import open_unmeasured_project
from wastevrp_gui.core.base.language import LANGUAGES, tr
from wastevrp_gui.core.ledger.month import MonthSummary, months_of, summarize_month
from wastevrp_gui.core.ledger.month_report import month_report, write_month_workbook
from wastevrp_gui.core.ledger.words import month_title


def build_parser() -> Parser:
    parser = Parser(
        "wastevrp report",
        "wastevrp report PROJECT --out DIR [--month YYYY-MM]",
        tr("Writes a month's report from the ledger, as a workbook and as a PDF."),
    )
    add = parser.options.add_argument
    add("project", metavar="PROJECT", type=Path, help=tr("a .wvrp file"))
    add("--out", metavar="DIR", type=Path, required=True, help=tr("the folder to write to"))
    add("--month", metavar="YYYY-MM", help=tr("the month; by default the latest with a record"))
    add("--lang", **choice(LANGUAGES), help=tr("the language of messages and files"))
    return parser


def run(arguments: argparse.Namespace) -> int:
    file = open_unmeasured_project(arguments.project)
    months = {f"{first:%Y-%m}": first for first in months_of(file.ledger)}
    if not months:
        raise CommandError(
            tr("{where}: {what}", where=arguments.project, what=tr("No day has been entered yet."))
        )
    if (name := arguments.month or next(iter(months))) not in months:
        raise CommandError(tr("--month: give one that has records: {months}.", months=", ".join(months)))
    month, township = summarize_month(file.ledger, months[name], file.project), file.project.name
    prepare_output(arguments.out, with_pdf=True)
    print_lines(month_title(month.first), *month.notes)
    writers: dict[str, Callable[[Path], None]] = {
        f"report-{name}.xlsx": lambda path: write_month_workbook(path, township, month),
        f"report-{name}.pdf": lambda path: _write_pdf(path, township, month),
    }
    written = [try_to_write(arguments.out / name, write) for name, write in writers.items()]
    return 0 if all(written) else FAILED


def _write_pdf(path: Path, township: str, month: MonthSummary) -> None:
    from wastevrp_gui.paper.reports import write_report

    write_report(path, month_report(township, month))
