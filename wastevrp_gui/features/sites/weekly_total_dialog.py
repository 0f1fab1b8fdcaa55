"""Asks for the tonnes that the township collects in a week, and scales the daily amounts to them."""

from PySide6.QtWidgets import QLineEdit, QWidget

from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.weekly_total import find_fitting_tonnes, weekly_tonnes, with_weekly_tonnes
from wastevrp_gui.document import Document
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.formats import read_number, show_number
from wastevrp_gui.widgets.parts import STRETCH, button, column, heading, label, row
from wastevrp_gui.widgets.theme import Tone


class WeeklyTotalDialog(Dialog):
    help_chapter = "spreadsheet"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(tr("Waste in a week"), parent)
        self._document = document
        present, fitting = weekly_tonnes(document.project), find_fitting_tonnes(document.project)
        self.tonnes, self.error = QLineEdit(), label(tone=Tone.WRONG)
        self.tonnes.setFixedWidth(90)
        title = heading(lambda: tr("The sites add up to {tonnes:,.1f} tonnes a week", tonnes=present), 1.3)
        how = label(
            lambda: tr(
                "Every cost and overflow rests on this. Type what you really collect, from the "
                "weighbridge or "
                "from the truckloads. The sites' estimates are scaled to it."
            )
        )
        entry = row(
            label(lambda: tr("We collect"), wrap=False),
            self.tonnes,
            label(lambda: tr("tonnes a week"), wrap=False),
            STRETCH,
        )
        layout = column(title, how, entry, self.error, margin=16, spacing=10)
        if fitting:
            why = label(
                lambda: tr(
                    "No figure to hand? At the present total, many bins would overflow between their agreed "
                    "days. If yours seldom do, it is likely about {tonnes:,.1f} tonnes or less.",
                    tonnes=fitting,
                )
            )
            take = button(
                lambda: tr("Use {tonnes:,.1f}", tonnes=fitting),
                lambda: self._enter(fitting),
                name="use_fitting",
            )
            layout.addLayout(suggestion := row(why, take))
            suggestion.setStretch(0, 1)
        layout.addWidget(self.ok_and_cancel())
        self.setLayout(layout)
        self.setMinimumWidth(540)
        self.error.hide()

    def accept(self) -> None:
        try:
            project = with_weekly_tonnes(self._document.project, read_number(self.tonnes.text()))
        except Unreadable as error:
            self.error.setText(str(error))
            self.error.show()
            self.tonnes.setFocus()
            return
        self._document.edit(project)
        super().accept()

    def _enter(self, tonnes: float) -> None:
        self.tonnes.setText(show_number(tonnes))
        self.accept()
