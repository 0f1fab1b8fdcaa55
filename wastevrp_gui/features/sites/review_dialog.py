"""Lists what is still assumed, for the clerk to confirm, and the amounts that look wrong."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QBoxLayout, QWidget

from solver.project import Assumed
from solver.validation import KeyPath
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.assumptions import (
    confirm_assumptions,
    describe_assumptions,
    find_assumed_value,
    list_assumptions,
)
from wastevrp_gui.core.township.doubts import list_doubts
from wastevrp_gui.core.township.site_notes import list_unheeded_notes
from wastevrp_gui.document import Document
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.parts import STRETCH, as_widget, button, column, heading, in_scroll_area, label, row

MOST_DOUBTS = 50


class ReviewDialog(Dialog):
    help_chapter = "spreadsheet"

    value_wanted = Signal(object)  # a KeyPath
    total_wanted = Signal()

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(tr("Check the data"), parent)
        self._document = document
        self._area = in_scroll_area(QWidget())
        close = button(lambda: tr("Close"), self.reject)
        total = button(lambda: tr("Waste in a week…"), self._ask_total)
        self.setLayout(column(self._area, row(total, STRETCH, close), margin=12))
        self.resize(760, 480)
        # Queued, since the button that confirms is among those that are replaced.
        document.changed.connect(self._fill, Qt.ConnectionType.QueuedConnection)
        self._fill()

    def _fill(self) -> None:
        project, lines = self._document.project, column(spacing=10)
        assumed, doubts = describe_assumptions(project), list_doubts(project)
        if assumed:
            lines.addWidget(heading(lambda: tr("Still assumed")))
        marks = list_assumptions(project)
        for kind, text in assumed.items():
            confirm = button(lambda: tr("It is right"), partial(self._confirm, kind), name=f"confirm_{kind}")
            paths = (find_assumed_value(project, mark) for mark in marks if mark.what == kind)
            lines.addLayout(self._line(text, next(filter(None, paths), None), confirm))
        if notes := list_unheeded_notes(project):
            lines.addWidget(heading(lambda: tr("From the sites' notes")))
        for note in notes:
            lines.addLayout(self._line(*note))
        if doubts:
            lines.addWidget(heading(lambda: tr("Amounts that look wrong")))
        rows = {site.id: n for n, site in enumerate(project.sites)}
        for doubt in doubts[:MOST_DOUBTS]:
            lines.addLayout(
                self._line(doubt.text, ("sites", rows[doubt.site], "bins") if doubt.site in rows else None)
            )
        if len(doubts) > MOST_DOUBTS:
            lines.addLayout(
                self._line(tr("There are {count} more like these.", count=len(doubts) - MOST_DOUBTS))
            )
        if not (assumed or doubts or notes):
            lines.addLayout(self._line(tr("Nothing is assumed, and no amount looks wrong.")))
        lines.addStretch(1)
        self._area.setWidget(as_widget(lines))

    def _line(self, text: str, path: KeyPath | None = None, *buttons: QWidget) -> QBoxLayout:
        shown = label()
        shown.setText(text)
        show = [button(lambda: tr("Show me"), partial(self._show, path), name="show_value")] if path else []
        line = row(shown, *show, *buttons)
        line.setStretch(0, 1)
        return line

    def _confirm(self, kind: Assumed) -> None:
        self._document.edit(confirm_assumptions(self._document.project, [kind]))

    def _ask_total(self) -> None:
        self.accept()
        self.total_wanted.emit()

    def _show(self, path: KeyPath) -> None:
        self.value_wanted.emit(path)
        self.accept()
