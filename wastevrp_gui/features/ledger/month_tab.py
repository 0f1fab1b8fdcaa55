"""The monthly report on the screen."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.month import Sums, month_columns, months_of, summarize_month
from wastevrp_gui.core.ledger.month_report import TRIP_TEXTS, trip_texts, trip_titles
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Ledger
from wastevrp_gui.core.wording.formatting import month_and_year
from wastevrp_gui.features.ledger.files import LedgerFiles
from wastevrp_gui.services.sheets_dialog import Output
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.parts import STRETCH, button, column, heading, label, row
from wastevrp_gui.widgets.theme import Tone


class MonthTab(QWidget):
    help_chapter = "report"

    def __init__(self, files: LedgerFiles) -> None:
        super().__init__()
        self._files, self._ledger = files, Ledger()
        self._months: list[date] = []
        self._project: Project | None = None
        self.headline = heading()
        self.choice, self.notes = QComboBox(), label(tone=Tone.QUIET)
        self.choice.setMinimumWidth(130)
        self.table = ListTable(figures=range(1, 1 + len(month_columns())), shares_width=True)
        self.trips = ListTable(figures=range(TRIP_TEXTS, len(trip_titles())))
        self.show_trips = QCheckBox()
        self.show_trips.toggled.connect(self._show_month)
        self.workbook = button(lambda: tr("Save for Excel…"), lambda: files.save_month_workbook(self._month))
        self.pdf = button(lambda: tr("Save as PDF…"), partial(self._print_or_save, Output.PDF))
        self.print = button(lambda: tr("Print…"), partial(self._print_or_save, Output.PRINTER))
        top = row(self.choice, self.show_trips, STRETCH, self.workbook, self.pdf, self.print)
        self.setLayout(column(top, self.headline, self.table, self.trips, self.notes, margin=6))
        self.choice.activated.connect(self._show_month)

    def show_morning(self, morning: Morning) -> None:
        chosen = self._month if self._months else None
        self._ledger, self._months = morning.ledger, months_of(morning.ledger)
        self._project = morning.project
        self.choice.clear()
        self.choice.addItems([month_and_year(first) for first in self._months])
        self.choice.setCurrentIndex(self._months.index(chosen) if chosen in self._months else 0)
        for one in (self.choice, self.show_trips, self.workbook, self.pdf, self.print):
            one.setEnabled(bool(self._months))
        self._show_month()

    @property
    def _month(self) -> date:
        return self._months[self.choice.currentIndex()]

    def _print_or_save(self, output: Output) -> None:
        self._files.print_or_save_month(self._month, output)

    def _show_month(self) -> None:
        month, rows = summarize_month(self._ledger, self._month, self._project) if self._months else None, []
        columns = month_columns()

        def texts(name: str, sums: Sums) -> list[str]:
            return [name, *(one.text(sums) for one in columns)]

        for part in month.breakdowns if month else ():
            rows.append(RowCells(texts(part.title, part.rows[-1][1]), Tone.CALM_BACKGROUND, is_bold=True))
            rows += [RowCells(texts(name, sums)) for name, sums in part.rows[:-1]]
        self.table.show_all(["", *(one.title for one in columns)], rows)
        trips = [RowCells([*trip_texts(month, haul), ""]) for haul in month.hauls] if month else []
        self.trips.show_all([*trip_titles(), ""], trips)
        self.headline.setText(month.headline if month else "")
        self.show_trips.setText(tr("Show each trip"))
        self.table.setVisible(not self.show_trips.isChecked())
        self.trips.setVisible(self.show_trips.isChecked())
        notes = "  ".join(f"• {note}" for note in month.notes) if month else ""
        self.notes.setText(notes or tr("No day has been entered yet."))
