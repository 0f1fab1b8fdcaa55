"""The ledger's days and readings, the latest first, and the way to correct them."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.cells import read_kg
from wastevrp_gui.core.ledger.hauls import hauls_of, weighed_share
from wastevrp_gui.core.ledger.month import day_columns, day_sums
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Ledger, Reading, Record
from wastevrp_gui.core.ledger.words import account_cells, account_titles, sheet_truck
from wastevrp_gui.core.wording import format_date
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.features.ledger.files import LedgerFiles
from wastevrp_gui.widgets.formats import show_number
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.parts import button, column, label, row
from wastevrp_gui.widgets.theme import Tone


class DaysTab(QWidget):
    def __init__(self, actions: LedgerActions, files: LedgerFiles) -> None:
        super().__init__()
        self._actions = actions
        self._records: tuple[Record, ...] = ()
        self.table = ListTable(figures=range(1, 8))
        self.tickets = button(lambda: tr("Import weighbridge…"), files.import_tickets)
        self.correct = button(lambda: tr("Correct this day…"), self._correct)
        hint = label(
            lambda: tr("Days are entered under Today. A correction carries through to today's levels."),
            tone=Tone.QUIET,
        )
        top = row(hint, self.tickets, self.correct)
        top.setStretch(0, 1)
        self.setLayout(column(top, self.table, margin=6))
        self.table.doubleClicked.connect(self._correct)
        self.table.selectionModel().selectionChanged.connect(self._enable)

    def show_morning(self, morning: Morning) -> None:
        records = self._records = morning.ledger.days[::-1]
        titles = [tr("Date"), *(one.title for one in day_columns()), tr("Weighed"), tr("Trucks")]
        self.table.show_rows(titles, len(records), lambda row: _day_cells(records[row]))
        self._enable()

    def _enable(self) -> None:
        self.correct.setEnabled(self.table.selectionModel().hasSelection())

    def _correct(self) -> None:
        if rows := self.table.chosen_rows():
            self._actions.correct(self._records[rows[0]])


class ReadingsTab(QWidget):
    def __init__(self, actions: LedgerActions, files: LedgerFiles) -> None:
        super().__init__()
        self._actions = actions
        self._readings: tuple[Reading, ...] = ()
        self.table = ListTable(figures=(5, 6))
        self.load = button(lambda: tr("Import readings…"), files.import_readings)
        self.blank = button(lambda: tr("Save a blank list…"), files.save_blank_readings)
        self.delete = button(lambda: tr("Delete"), self._delete)
        hint = label(
            lambda: tr("What callers and inspectors saw in a bin. Double-click the kg to correct it."),
            tone=Tone.QUIET,
        )
        top = row(hint, self.load, self.blank, self.delete)
        top.setStretch(0, 1)
        self.setLayout(column(top, self.table, margin=6))
        self.table.typed.connect(self._correct)
        self.table.selectionModel().selectionChanged.connect(self._enable)

    def show_morning(self, morning: Morning) -> None:
        readings = self._readings = morning.ledger.readings[::-1]
        titles = [tr("Date"), *account_titles(), tr("kg"), tr("How full"), tr("Note")]
        self.table.show_rows(titles, len(readings), lambda row: _reading_cells(morning.ledger, readings[row]))
        self._enable()

    def _enable(self) -> None:
        self.delete.setEnabled(self.table.selectionModel().hasSelection())

    def _delete(self) -> None:
        self._actions.change_readings(removed=[self._readings[row] for row in self.table.chosen_rows()])

    def _correct(self, row: int, text: str) -> None:
        try:
            reading = replace(self._readings[row], kg=read_kg(text), at_least=False)
        except ValueError as error:
            show_message(self, str(error))
            return
        self._actions.change_readings([reading])


def _day_cells(record: Record) -> RowCells:
    if record.unknown:
        return RowCells([format_date(record.date), *[""] * 7, tr("Unknown")], Tone.FAINT)
    sums = day_sums(record)
    trucks = tr(", ").join(
        f"{sheet_truck(one)} {one.driver}".strip() for one in record.sheets if one.went_out
    )
    return RowCells(
        [
            format_date(record.date),
            *(one.text(sums) for one in day_columns()),
            f"{weighed_share(list(hauls_of(record))):.0%}" if sums.kg else "",
            trucks or tr("No truck went out"),
        ]
    )


def _reading_cells(ledger: Ledger, reading: Reading) -> RowCells:
    account, kg, age = ledger.accounts[reading.account], reading.kg, reading.days_since_emptied
    seen = ["", ""] if kg is None else [show_number(round(kg, 1)), f"{kg / (account.capacity_kg or 1):.0%}"]
    notes = [tr("After the day's trucks.")] if reading.evening else []
    notes += [] if age is None else [tr("Days since it was emptied: {n}.", n=age)]
    return RowCells([format_date(reading.date), *account_cells(account), *seen, " ".join(notes)], typed=5)
