"""A day's sheets as one table, in which a key marks a stop and moves on to the next."""

import unicodedata
from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.record_lines import RecordLine, record_lines, trip_at
from wastevrp_gui.core.ledger.records import Ledger, Mark, Record
from wastevrp_gui.core.ledger.words import account_bin, mark_name, sheet_truck
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.theme import Tone

ANSWER = 5  # the column
KEYS = {str(mark): mark for mark in Mark} | {" ": Mark.AS_PLANNED, "-": Mark.SKIPPED}


class DayLines(ListTable):
    marked = Signal(object)

    def __init__(self, ledger: Ledger) -> None:
        super().__init__(figures=(0, 4))
        self._ledger = ledger
        self.lines: list[RecordLine] = []

    def show_record(self, record: Record, questioned: Mapping[RecordLine, str]) -> None:
        """Show the record, with the `questioned` texts in place of their lines' figures."""
        lines = self.lines = record_lines(record)
        titles = [
            tr("No."),
            tr("Place"),
            tr("Village"),
            tr("Kind of waste"),
            tr("kg"),
            tr("What the driver wrote"),
        ]
        headings = {line.sheet: row for row, line in enumerate(lines) if line.trip is None}

        def cells(row: int) -> RowCells:
            line = lines[row]
            usual = self._cells(record, line, row - headings[line.sheet])
            if line not in questioned:
                return usual
            return replace(
                usual, texts=[*usual.texts[:ANSWER], questioned[line]], background=Tone.WRONG_BACKGROUND
            )

        self.show_rows(titles, len(lines), cells)

    def go_to(self, row: int) -> None:
        self.setCurrentIndex(self.model().index(min(row, len(self.lines) - 1), ANSWER))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, key = self.currentIndex().row(), unicodedata.normalize("NFKC", event.text()).lower()
        is_stop = row >= 0 and self.lines[row].stop is not None
        if key in KEYS and (is_stop or KEYS[key].share is None) and not (key == "." and not is_stop):
            self.marked.emit(KEYS[key])
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and row >= 0 and not is_stop:
            self.typed.emit(row, "")
        elif (
            event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self.go_to(row + 1)  # as in Excel, and so that a weight's Enter does not close the day
        else:
            super().keyPressEvent(event)

    def _cells(self, record: Record, line: RecordLine, number: int) -> RowCells:
        """Return a line's cells. `number` is the stop's number on the printed sheet."""
        sheet = record.sheets[line.sheet]
        if line.trip is None:
            name = f"{sheet_truck(sheet)} {sheet.driver}".strip()
            km = tr("{km:g} km", km=sheet.km)
            return RowCells(["", name, "", "", "", km], Tone.CALM_BACKGROUND, is_bold=True, typed=ANSWER)
        trip = trip_at(record, line)
        if line.stop is None:
            kg = trip.unskipped_kg
            weighed = "" if trip.weighed_kg is None else tr("{kg} kg", kg=f"{trip.weighed_kg:g}")
            texts = [str(number), tr("Unload"), "", "", f"{kg:,.0f}", weighed]
            return RowCells(texts, Tone.FAINT, typed=ANSWER, hint=tr("type the weighed kg"))
        account, mark = self._ledger.accounts[trip.accounts[line.stop]], Mark(trip.marks[line.stop])
        load = f"{trip.kg[line.stop]:,.0f}" if trip.kg[line.stop] or mark == Mark.EMPTY else ""
        texts = [
            str(number),
            account.name or account.site,
            account.village,
            account_bin(account),
            load,
            mark_name(mark),
        ]
        return RowCells(texts, None if mark == Mark.AS_PLANNED else Tone.NOTICE_BACKGROUND)
