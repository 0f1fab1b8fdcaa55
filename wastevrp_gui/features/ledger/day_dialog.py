"""Entering or correcting one day's returned sheets."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QLineEdit, QPushButton, QWidget

from solver.project import Project
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.cells import check_trip_weight, read_kg
from wastevrp_gui.core.ledger.entering import blank_sheet
from wastevrp_gui.core.ledger.record_lines import (
    RecordLine,
    is_emptied,
    record_lines,
    trip_at,
    with_figure,
    with_mark,
    with_stop,
)
from wastevrp_gui.core.ledger.records import Ledger, Mark, Record
from wastevrp_gui.core.ledger.words import account_name, describe_odd_weight, mark_name
from wastevrp_gui.core.wording import format_date
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.features.ledger.day_lines import DayLines
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.formats import read_number, show_number
from wastevrp_gui.widgets.messages import confirm
from wastevrp_gui.widgets.parts import STRETCH, button, column, label, row
from wastevrp_gui.widgets.theme import Tone

MOST_KM = 2000


class QuestionedFigure(NamedTuple):
    """Typed text that cannot be used. It stays in its cell, and holds up the day, until it is changed."""

    text: str
    why: str


class DayRecordDialog(Dialog):
    entered = Signal(object)

    def __init__(self, record: Record, ledger: Ledger, project: Project, parent: QWidget) -> None:
        super().__init__(tr("The sheets of {date}", date=format_date(record.date)), parent)
        self.record = self._original = record
        self._ledger, self._project = ledger, project
        self._questioned: dict[RecordLine, QuestionedFigure] = {}
        stops = (line for line in record_lines(record) if line.stop is not None)
        self._expected_kg = {line: trip_at(record, line).kg[line.stop or 0] for line in stops}
        self.table, self.error = DayLines(ledger), label(tone=Tone.WRONG)
        self.marks = {mark: self._mark_button(mark) for mark in Mark}
        self.bin, self.truck = self._choices()
        self.add = button(lambda: tr("Add"), self._add_stop)
        self.total = QLineEdit("" if record.total_kg is None else show_number(record.total_kg))
        self.total.setFixedWidth(110)
        self._lay_out()
        self.table.marked.connect(self._mark)
        self.table.typed.connect(self._take_figure)
        QShortcut(QKeySequence("Ctrl+Return"), self, self.accept)
        self._show(record)
        self.table.go_to(1)
        self.table.setFocus()

    def accept(self) -> None:
        self.ok.setFocus()  # hands in a figure that is being typed
        QCoreApplication.sendPostedEvents(self.table)
        if self._questioned:
            self._show(self.record)
            self.table.go_to(self.table.lines.index(next(iter(self._questioned))))
            self.table.setFocus()
        elif self.bin.currentText().strip():
            self._show(self.record, tr("The bin beside “Also emptied” is not added. Press Add, or clear it."))
        elif complaint := self._take_total():
            self._show(self.record, complaint)
            self.total.setFocus()
        else:
            self.entered.emit(self.record)
            super().accept()

    def _take_total(self) -> str:
        """Put the typed total into the record, or return why it cannot be used."""
        text = self.total.text().strip()
        try:
            self.record = replace(self.record, total_kg=read_kg(text) if text else None)
        except ValueError as error:
            return tr("“{text}”: {why} Correct it, or delete it.", text=text[:40], why=error)
        return ""

    def reject(self) -> None:
        is_untouched = self.record == self._original and not (self._questioned or self.total.isModified())
        if is_untouched or confirm(self, tr("Close without keeping what you have entered?")):
            super().reject()

    def _mark_button(self, mark: Mark) -> QPushButton:
        key = tr("Space") if mark == Mark.AS_PLANNED else mark.upper()
        result = button(lambda: f"{mark_name(mark)}\n{key}", partial(self._mark, mark))
        result.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return result

    def _choices(self) -> tuple[QComboBox, QComboBox]:
        bins, trucks, ledger = QComboBox(), QComboBox(), self._ledger
        self._accounts = [n for n in ledger.numbers.values() if ledger.accounts[n].opened <= self.record.date]
        self._crews = [(truck, n) for truck in self._project.trucks for n in range(1, truck.count + 1)]
        bins.addItems(
            [f"{ledger.accounts[n].site}  {account_name(ledger.accounts[n])}" for n in self._accounts]
        )
        trucks.addItems([crew_name(self._project, (truck.id, n)) for truck, n in self._crews])
        # A truck that stayed at home would be charged a day out, so it is not the one offered first.
        out = {(sheet.truck, sheet.vehicle) for sheet in self.record.sheets}
        trucks.setCurrentIndex(next((i for i, (t, n) in enumerate(self._crews) if (t.id, n) in out), 0))
        bins.setEditable(True)
        bins.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        bins.setCurrentIndex(-1)
        if completer := bins.completer():
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setCompletionMode(completer.CompletionMode.PopupCompletion)
        for box in (bins, trucks):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(18)
        return bins, trucks

    def _lay_out(self) -> None:
        hint = label(
            lambda: tr(
                "Change only what differs: click a stop and press a key. "
                "X on a truck's line skips its whole sheet."
            ),
            tone=Tone.QUIET,
        )
        extra = row(
            label(lambda: tr("Also emptied"), wrap=False),
            self.bin,
            self.truck,
            self.add,
            self.ok_and_cancel(),
        )
        extra.setStretch(1, 1)
        extra.insertSpacing(4, 24)
        self.ok.setText(tr("Enter in the ledger"))
        total = row(
            label(lambda: tr("If the weighbridge gives only the day's total (kg)"), wrap=False),
            self.total,
            STRETCH,
        )
        self.setLayout(
            column(hint, row(*self.marks.values()), self.table, self.error, total, extra, margin=10)
        )
        if parent := self.parentWidget():
            self.resize(min(parent.width() - 20, 900), parent.height() - 20)

    def _show(self, record: Record, complaint: str = "") -> None:
        self.record = record
        self.table.show_record(record, {line: one.text for line, one in self._questioned.items()})
        if not complaint and (first := next(iter(self._questioned.values()), None)):
            complaint = tr("“{text}”: {why} Correct it, or delete it.", text=first.text[:40], why=first.why)
        self.error.setText(complaint)
        self.error.setVisible(bool(complaint))

    def _mark(self, mark: Mark) -> None:
        if not (rows := self.table.chosen_rows()):
            return
        record, chosen = self.record, {self.table.lines[row] for row in rows}
        for line in self.table.lines:
            is_chosen = line in chosen or (mark == Mark.SKIPPED and RecordLine(line.sheet) in chosen)
            if line.stop is not None and is_chosen:
                account = self._ledger.accounts[trip_at(record, line).accounts[line.stop]]
                record = with_mark(record, line, mark, account.capacity_kg, self._expected_kg.get(line, 0.0))
        self._show(record)
        self.table.go_to(rows[-1] + 1)

    def _take_figure(self, row: int, text: str) -> None:
        line = self.table.lines[row]
        try:
            figure = None if not text else self._km(text) if line.trip is None else self._kg(text, line)
        except ValueError as error:
            self._questioned = {line: QuestionedFigure(text, str(error))} | {
                other: one for other, one in self._questioned.items() if other != line
            }
            self._show(self.record)
            self.table.go_to(row)
            return
        self._questioned.pop(line, None)
        is_weight = line.trip is not None and not self._questioned
        doubt = describe_odd_weight(trip_at(self.record, line), figure) if figure and is_weight else ""
        self._show(with_figure(self.record, line, figure), doubt)

    def _km(self, text: str) -> float:
        if not 0 <= (km := read_number(re.sub(r"(?i)km|公里|千米", "", text))) <= MOST_KM:
            raise Unreadable(tr("Type the kilometres driven, up to {most:,}.", most=MOST_KM))
        return km

    def _kg(self, text: str, line: RecordLine) -> float:
        kg, truck = read_kg(text), self._project.truck_by_id.get(self.record.sheets[line.sheet].truck)
        check_trip_weight(kg, truck, has_unit=not text[-1].isdigit())
        return kg

    def _add_stop(self) -> None:
        chosen = self.bin.findText(self.bin.currentText())
        if chosen < 0 or not self._crews:
            self._show(self.record, tr("Choose the bin that was emptied, and the truck."))
        elif is_emptied(self.record, self._accounts[chosen]):
            self._show(self.record, tr("That bin is on a sheet already. Mark it there as skipped first."))
        else:
            blank = blank_sheet(*self._crews[self.truck.currentIndex()])
            record, line = with_stop(self.record, blank, self._accounts[chosen])
            self._show(record)
            self.bin.setCurrentIndex(-1)
            self.table.go_to(self.table.lines.index(line))
            self.table.setFocus()
