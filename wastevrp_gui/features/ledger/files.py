"""Imports readings and a weighbridge's tickets, and prints and saves the monthly report."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from wastevrp_gui.core.base.errors import Unreadable, cannot_open
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.month import summarize_month
from wastevrp_gui.core.ledger.month_report import month_report, write_month_workbook
from wastevrp_gui.core.ledger.reading_list import ReadingList, parse_readings, write_blank_readings
from wastevrp_gui.core.ledger.ticket_list import parse_tickets
from wastevrp_gui.core.ledger.ticket_matching import import_tickets
from wastevrp_gui.core.ledger.words import month_title
from wastevrp_gui.core.tables.sources import read_tables
from wastevrp_gui.core.tables.table import TextTable
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.features.ledger.tickets_dialog import TicketsDialog
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.sheets_dialog import Output
from wastevrp_gui.widgets.file_names import ask_file_to_open
from wastevrp_gui.widgets.messages import Answer, ask, show_message
from wastevrp_gui.widgets.progress import run_with_progress

MOST_COMPLAINTS_SHOWN = 12


class LedgerFiles(QObject):
    def __init__(self, context: Context, actions: LedgerActions) -> None:
        super().__init__(context.parent)
        self._context, self._actions = context, actions
        self._window, self._document = context.parent, context.document

    def save_month_workbook(self, first: date) -> None:
        township, month = (
            self._document.project.name,
            summarize_month(self._document.ledger, first, self._document.project),
        )
        self._context.printing.save_as(
            month_title(first), ".xlsx", lambda path: write_month_workbook(path, township, month)
        )

    def print_or_save_month(self, first: date, output: Output) -> None:
        report = month_report(
            self._document.project.name, summarize_month(self._document.ledger, first, self._document.project)
        )
        self._context.printing.print_or_save_report(report, output, month_title(first))

    def save_blank_readings(self) -> None:
        if morning := self._context.planner.check_morning():
            write = partial(write_blank_readings, ledger=morning.ledger, day=morning.today)
            self._context.printing.save_as(f"{tr('Readings')} {morning.today}", ".xlsx", write)

    def import_readings(self) -> None:
        self._read_file(tr("Import readings"), self._import_readings)

    def import_tickets(self) -> None:
        self._read_file(tr("Import weighbridge"), self._import_tickets)

    def _read_file(self, title: str, then: Callable[[Path, list[TextTable]], None]) -> None:
        window = self._window
        kinds = (
            f"{tr('Tables for Excel or WPS')} (*.xlsx *.xls *.et *.ods *.csv *.txt);;{tr('All files')} (*)"
        )
        if self._context.planner.check_morning() and (
            path := ask_file_to_open(window, title, self._context.preferences.folder, kinds)
        ):
            text = tr("Reading the list…")
            run_with_progress(window, text, lambda _: read_tables([path]), partial(then, path))

    def _import_tickets(self, path: Path, tables: list[TextTable]) -> None:
        if not (morning := self._context.planner.check_morning()):
            return
        try:
            done = import_tickets(morning.ledger, morning.project, parse_tickets(tables, morning.today))
        except Unreadable as error:
            self._show_error(str(cannot_open(path, str(error))))
            return
        if TicketsDialog(path, done, self._window).exec():
            self._document.set_ledger(done.ledger)
            self._context.requests.status.emit(tr("The weights are in the ledger."))

    def _import_readings(self, path: Path, tables: list[TextTable]) -> None:
        if not (morning := self._context.planner.check_morning()):
            return
        try:
            found = parse_readings(tables, morning.ledger, morning.project, morning.today)
        except Unreadable as error:
            self._show_error(str(cannot_open(path, str(error))))
            return
        if not found.readings:
            text = tr("{path} has no reading to import. Write how full each bin was, and save it.", path=path)
            self._show_error(_with_complaints(text, found))
        elif not found.complaints or self._confirm_partial_import(path, found):
            self._actions.change_readings(list(found.readings.values()))
            self._context.requests.status.emit(
                trn("{n} reading is in the ledger.", "{n} readings are in the ledger.", len(found.readings))
            )

    def _confirm_partial_import(self, path: Path, found: ReadingList) -> bool:
        text = trn(
            "{n} row of {path} cannot be used.",
            "{n} rows of {path} cannot be used.",
            len(found.complaints),
            path=path,
        )
        choices = {
            Answer.Yes: tr("Import the other readings ({n})", n=len(found.readings)),
            Answer.Cancel: tr("Cancel"),
        }
        return ask(self._window, _with_complaints(text, found), choices) == Answer.Yes

    def _show_error(self, text: str) -> None:
        show_message(self._window, text)


def _with_complaints(text: str, found: ReadingList) -> str:
    more = ["…"] if len(found.complaints) > MOST_COMPLAINTS_SHOWN else []
    return "\n".join([text, "", *found.complaints[:MOST_COMPLAINTS_SHOWN], *more]).strip()
