"""Enters, changes and removes outages: a truck out of service, a closed station or a snow day."""

from dataclasses import replace
from datetime import date

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QListWidget, QWidget

from solver.limits import MAX_OUTAGES, MAX_TRUCKS
from solver.rural_calendar import Outage
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.wording.outages import describe_outage, outage_subject
from wastevrp_gui.document import Document
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.editors import DateBox
from wastevrp_gui.widgets.parts import STRETCH, button, column, label, row
from wastevrp_gui.widgets.theme import Tone


class OutagesDialog(Dialog):
    """Edits the outages. All that is done in it becomes one undo step when OK is pressed."""

    help_chapter = "outages"

    def __init__(self, document: Document, parent: QWidget, day: date | None = None) -> None:
        super().__init__(tr("Outages"), parent)
        self._document, self._day = document, day or document.project.start
        self._outages = list(document.project.outages)
        self._shown: int | None = None  # the one in the form; None for a new one
        self._subjects: list[Outage] = []
        self.what, self.note, self.list = QComboBox(), QLineEdit(), QListWidget()
        self.what.setPlaceholderText(tr("Choose…"))
        self.first, self.last = DateBox(self._day), DateBox(self._day)
        self.error = label(tone=Tone.WRONG)
        self.another = button(lambda: tr("Enter another"), lambda: self._turn_to(None), "plus")
        self.remove = button(lambda: tr("Remove"), self._remove, "delete")
        self._lay_out()
        self.first.dateChanged.connect(self.last.setMinimumDate)
        self.last.setMinimumDate(self.first.date())
        self.list.currentRowChanged.connect(lambda row: self._turn_to(len(self._outages) - 1 - row))
        self._show(None)

    def accept(self) -> None:
        if self._keep():
            self._document.edit(replace(self._document.project, outages=tuple(self._outages)))
            super().accept()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("What is out"), self.what)
        form.addRow(tr("From"), row(self.first, label(lambda: tr("up to and including")), self.last, STRETCH))
        form.addRow(tr("Note"), self.note)
        help_ = label(
            lambda: tr("Plan again afterwards, and the work is planned around it."), tone=Tone.QUIET
        )
        title = label(lambda: tr("Already entered (click one to change it)"), wrap=False)
        layout = column(self.error, help_, row(title, STRETCH, self.another, self.remove), margin=14)
        layout.insertLayout(0, form)
        layout.addWidget(self.list)
        layout.addWidget(self.ok_and_cancel())
        self.setLayout(layout)
        self.resize(620, 380)

    def _offered(self) -> list[Outage]:
        project, blank = self._document.project, Outage(first=self._day, last=self._day)
        offered = [blank]
        for truck in project.trucks:
            numbers = [*range(1, min(truck.count, MAX_TRUCKS) + 1), *([None] if truck.count > 1 else [])]
            offered += [replace(blank, truck=truck.id, vehicle=number) for number in numbers]
        return offered + [replace(blank, station=station.id) for station in project.stations]

    def _show(self, index: int | None) -> None:
        project, self._shown = self._document.project, index
        outage = Outage(first=self._day, last=self._day) if index is None else self._outages[index]
        self._subjects = self._offered()
        if _subject(outage) not in map(_subject, self._subjects):
            self._subjects.append(outage)
        self.what.clear()
        self.what.addItems([outage_subject(subject, project) for subject in self._subjects])
        subjects = list(map(_subject, self._subjects))
        self.what.setCurrentIndex(-1 if index is None else subjects.index(_subject(outage)))
        self.first.set_day(outage.first)
        self.last.set_day(outage.last)
        self.note.setText(outage.note)
        self.error.hide()
        self.remove.setEnabled(index is not None)
        self._list()

    def _list(self) -> None:
        """List the outages, the latest first."""
        self.list.blockSignals(True)
        texts = [describe_outage(outage, self._document.project) for outage in reversed(self._outages)]
        while self.list.count() > len(texts):
            self.list.takeItem(0)
        self.list.addItems([""] * (len(texts) - self.list.count()))
        for place, text in enumerate(texts):
            self.list.item(place).setText(text)
        self.list.setCurrentRow(-1 if self._shown is None else len(texts) - 1 - self._shown)
        self.list.blockSignals(False)

    def _turn_to(self, index: int | None) -> None:
        if self._keep():
            self._show(index)
        else:
            self._list()

    def _keep(self) -> bool:
        """Take in what the form holds. False if it cannot be."""
        first, last, note = self.first.day(), self.last.day(), self.note.text().strip()
        if self.what.currentIndex() < 0:
            is_untouched = (first, last, note) == (self._day, self._day, "")
            return is_untouched or self._refuse(tr("Choose what stops: a truck, a station, or all work."))
        chosen = self._subjects[self.what.currentIndex()]
        entered = replace(chosen, first=first, last=last, note=note)
        if self._shown is not None:
            self._outages[self._shown] = replace(entered, extra=self._outages[self._shown].extra)
        elif len(self._outages) >= MAX_OUTAGES:
            return self._refuse(tr("There can be at most {n:,} outages. Remove old ones.", n=MAX_OUTAGES))
        elif entered not in self._outages:
            self._outages.append(entered)
        return True

    def _refuse(self, text: str) -> bool:
        self.error.setText(text)
        self.error.show()
        return False

    def _remove(self) -> None:
        if self._shown is not None:
            del self._outages[self._shown]
            self._show(None)


def _subject(outage: Outage) -> tuple[str | None, int | None, str | None]:
    return outage.truck, outage.vehicle, outage.station
