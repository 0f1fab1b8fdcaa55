"""The calendar of bins by days."""

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QHeaderView, QLabel, QLineEdit

from solver.evaluation import Evaluation, Reason
from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.planning.result import NOTABLE_RISK, PlanResult, risk_of
from wastevrp_gui.core.township.places import matches_search
from wastevrp_gui.core.wording import reason_name, stream_name
from wastevrp_gui.features.bin_calendar.bin_cells import (
    LATE_SIGN,
    RISK_SIGN,
    SIGNS,
    BinDelegate,
    BinModel,
    VillageRow,
    reason_tint,
)
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.result_page import ResultPage
from wastevrp_gui.widgets.editors import ChoiceEditor
from wastevrp_gui.widgets.parts import STRETCH, as_widget, column, label, row
from wastevrp_gui.widgets.tables import table_view
from wastevrp_gui.widgets.theme import Tone


class BinsPage(ResultPage):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._requests = context.requests
        self._stream: str | None = None
        self.search, self.only_late = QLineEdit(clearButtonEnabled=True), QCheckBox()
        self.only_risky, self.every_bin = QCheckBox(), QCheckBox()
        self._toggled: set[str] = set()  # the villages that the clerk has opened or closed
        self.search.setMinimumWidth(190)
        self.search.setMaximumWidth(240)
        self.streams = ChoiceEditor(self._stream_options)
        self.model = BinModel(self)
        self.view = table_view(self.model)
        self._set_up_view()
        self._keys = {reason: label(wrap=False) for reason in (*SIGNS, Reason.NOT_EMPTIED)}
        note = self.note = label(tone=Tone.QUIET)
        legend = row(note, *self._keys.values())
        legend.setStretch(0, 1)
        note.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        filters = row(
            self.search, self.streams, self.every_bin, self.only_late, self.only_risky, STRETCH, spacing=10
        )
        self.set_content(as_widget(column(filters, self.view, legend, margin=4, spacing=4)))
        self.search.textChanged.connect(self.refresh)
        self.only_late.toggled.connect(self.refresh)
        self.only_risky.toggled.connect(self.refresh)
        self.streams.entered.connect(self._choose_stream)
        self.every_bin.toggled.connect(self._toggled.clear)
        self.every_bin.toggled.connect(self.refresh)
        self.view.clicked.connect(lambda index: self._toggle(index.row()))
        self.view.verticalHeader().sectionClicked.connect(self._toggle)
        self.view.activated.connect(self._open_visit)
        self.document.loaded.connect(self.search.clear)

    def show_result(self, result: PlanResult, evaluation: Evaluation) -> None:
        project, wanted = result.project, self.search.text().strip()
        if self._stream not in project.stream_by_id:
            self._stream = None
        self.streams.show_value(self._stream)
        is_late = np.asarray(evaluation.late.any(axis=1))
        self.only_late.setText(tr("Only late bins ({n})", n=int(is_late.sum())))
        self.only_late.setEnabled(bool(is_late.any()))
        is_risky = np.asarray(risk_of(project, evaluation).bins_above(NOTABLE_RISK).any(axis=1))
        self.only_risky.setText(
            f"{RISK_SIGN} {tr('Only bins that may overflow ({n})', n=int(is_risky.sum()))}"
        )
        self.only_risky.setToolTip(tr("With a chance above {chance:.0%} on some day.", chance=NOTABLE_RISK))
        self.only_risky.setEnabled(bool(is_risky.any()))
        passes = np.ones(len(project.bins), dtype=np.bool_)
        for box, marked in ((self.only_late, is_late), (self.only_risky, is_risky)):
            if box.isChecked() and box.isEnabled():
                passes &= marked
        rows = [
            index
            for index, (site, bin_) in enumerate(project.bins)
            if passes[index] and self._stream in (None, bin_.stream) and matches_search(site, wanted)
        ]
        is_open = self.every_bin.isChecked() or bool(wanted) or not passes.all()
        self.model.show_bins(project, evaluation, self._group(project, rows, is_open))
        self.every_bin.setText(tr("Every bin"))
        self.search.setPlaceholderText(tr("Search by name, village or note"))
        shows_bins = any(isinstance(one, int) for one in self.model.rows)
        self.note.setText(
            tr("How full each bin is when the trucks set out. Emptied because:")
            if shows_bins
            else tr(
                "✓ 7 means seven stops in the village that day. Click a village to see how full its bins get."
            )
        )
        for reason in SIGNS:
            self._keys[reason].setVisible(shows_bins)
            _show_key(self._keys[reason], f"{SIGNS[reason]} {reason_name(reason)}", reason_tint(reason))
        _show_key(self._keys[Reason.NOT_EMPTIED], f"{LATE_SIGN} {tr('Late')}", Tone.WRONG_BACKGROUND.colour)

    def _group(self, project: Project, rows: list[int], is_open: bool) -> list[int | VillageRow]:
        villages: dict[str, list[int]] = {}
        for one in rows:
            villages.setdefault(project.bins[one][0].village, []).append(one)
        lines: list[int | VillageRow] = []
        for name, own in villages.items():
            village = VillageRow(name, own, (is_open or len(villages) == 1) != (name in self._toggled))
            lines += [village, *(own if village.is_open else ())]
        return lines

    def _toggle(self, line: int) -> None:
        if isinstance(village := self.model.rows[line], VillageRow):
            position = self.view.verticalScrollBar().value()
            self._toggled.symmetric_difference_update({village.name})
            self.refresh()
            self.view.verticalScrollBar().setValue(position)

    def _set_up_view(self) -> None:
        self.view.setItemDelegate(BinDelegate(self))
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.view.horizontalHeader().setMinimumSectionSize(
            self.fontMetrics().horizontalAdvance("● 100%") + 16
        )
        names = self.view.verticalHeader()
        names.show()
        names.setMinimumWidth(200)
        names.setMaximumWidth(280)
        names.setTextElideMode(Qt.TextElideMode.ElideMiddle)

    def _stream_options(self) -> list[tuple[str | None, str]]:
        streams = self.document.result.project.streams if self.document.result else ()
        return [(None, tr("All kinds of waste")), *((stream.id, stream_name(stream)) for stream in streams)]

    def _choose_stream(self, stream: str | None) -> None:
        self._stream = stream
        self.refresh()

    def _open_visit(self, index: QModelIndex) -> None:
        if isinstance(shown := self.model.rows[index.row()], VillageRow):
            return
        site, bin_ = self.model.project.bins[shown]
        self._requests.show_stop.emit(site.key_of(bin_), index.column())


def _show_key(key: QLabel, text: str, background: QColor) -> None:
    key.setText(text)
    key.setStyleSheet(f"background: {background.name(QColor.NameFormat.HexArgb)}; padding: 2px 7px;")
