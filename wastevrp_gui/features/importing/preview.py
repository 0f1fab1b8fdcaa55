"""Shows what an import would do, and lets the clerk correct it, before anything changes."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialogButtonBox, QSplitter, QTabWidget, QWidget

from solver.project import Project
from wastevrp_gui.core.base.errors import FileError
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.importing.imported_place import RemarkKind, RowLocation
from wastevrp_gui.core.importing.listing import Listing, find_listings
from wastevrp_gui.core.importing.proposal import ImportProposal, propose_import
from wastevrp_gui.core.importing.rows import stream_names
from wastevrp_gui.core.tables.table import TextTable
from wastevrp_gui.features.importing.cells_panel import CellsPanel
from wastevrp_gui.features.importing.choices_panel import ChoicesPanel
from wastevrp_gui.features.importing.rates_panel import RatesPanel
from wastevrp_gui.features.importing.remarks_panel import RemarksPanel
from wastevrp_gui.map.label_layer import LabelLayer
from wastevrp_gui.map.land_layers import LandLayer, SignLayer
from wastevrp_gui.map.place_layer import NO_ROWS, PlaceLayer
from wastevrp_gui.map.scale_layers import ScaleBarLayer
from wastevrp_gui.map.view import MapView
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.parts import as_widget, column, label, row, set_primary
from wastevrp_gui.widgets.tasks import LatestTask, OnResult, end_tasks
from wastevrp_gui.widgets.theme import Tone

MOST_ROWS_AT_ONCE = 100


class ImportPreview(Dialog):
    """Shows an import before it is made. `confirmed` leaves it open, since the clerk may still cancel."""

    help_chapter = "spreadsheet"

    confirmed = Signal()
    rates_changed = Signal(object)

    def __init__(
        self,
        listings: Sequence[Listing],
        read: Callable[[str], list[TextTable]],
        name: str,
        project: Project | None,
        rates: Mapping[str, float],
        parent: QWidget,
    ) -> None:
        super().__init__(" – ".join(filter(None, (tr("Import sites"), name.replace("[*]", "")))), parent)
        self._read, self._name, self._project = read, name, project
        self._streams = stream_names(project) if project else {}
        self.proposal = ImportProposal()
        self.cells = CellsPanel(listings, self._streams)
        self.choices = ChoicesPanel(project is not None, any(one.table.notes for one in listings))
        self.remarks, self.rates = RemarksPanel(), RatesPanel(rates)
        self._places = PlaceLayer()
        self.map = MapView(
            [
                LandLayer(),
                self._places,
                SignLayer(),
                ScaleBarLayer(),
                LabelLayer(self._places, site_names=True),
            ]
        )
        self.verdict = label()
        self._task = LatestTask(self)
        self._lay_out()
        for signal in (self.cells.changed, self.choices.changed, self.rates.changed):
            signal.connect(self._propose_again)
        self.rates.changed.connect(self._pass_rates_on)
        self.choices.encoding.activated.connect(self._read_again)
        self.cells.picked.connect(self._show_on_map)
        self.remarks.picked.connect(self.cells.reveal)
        self._propose(may_offer_new=project is not None)

    def done(self, result: int) -> None:
        end_tasks(self)
        super().done(result)

    @property
    def is_new(self) -> bool:
        return self._project is None or self.choices.into.currentIndex() == 1

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        self.tabs.addTab(self.remarks, tr("What to check"))
        self.tabs.addTab(self.rates, tr("Densities and daily rates"))
        lower = QSplitter(childrenCollapsible=False)
        lower.addWidget(self.tabs)
        lower.addWidget(self.map)
        lower.setSizes([760, 480])
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part in (self.cells, as_widget(column(self.choices, lower))):
            parts.addWidget(part)
        parts.setSizes([250, 380])
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.ok = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        set_primary(self.ok)
        self.ok.setDefault(True)
        buttons.accepted.connect(self._confirm)
        buttons.rejected.connect(self.reject)
        foot = row(self.verdict, buttons)
        foot.setStretch(0, 1)
        layout = column(parts, foot, margin=10)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        room = self.screen().availableSize() * 0.92
        self.resize(min(room.width(), 1260), min(room.height(), 800))

    def _confirm(self) -> None:
        if self.rates.commit_edits():  # Enter in a rate's box means "take this figure"
            return
        self.confirmed.emit()

    def _propose(self, *, may_offer_new: bool = False) -> None:
        """Work the import out again. With `may_offer_new`, a list that does not fit starts a new township."""
        options = replace(self.choices.options, rates=self.rates.values)
        listings, into, name = tuple(self.cells.listings), None if self.is_new else self._project, self._name

        def work(stop: threading.Event | None) -> tuple[ImportProposal, bool]:
            here = propose_import(listings, into, options, name, stop)
            if may_offer_new and (here.is_elsewhere or not here.project):
                new = propose_import(listings, None, options, name, stop)
                if new.project or here.project:
                    return new, True
            return here, False

        self._run(work, lambda found: self._show_proposal(*found))

    def _propose_again(self) -> None:
        self._propose()

    def _run(self, work: Callable[[threading.Event | None], Any], on_result: OnResult) -> None:
        """Do the work at once for a short list, which spares a flicker, and otherwise in a task."""
        rows = sum(len(listing.rows) for listing in self.cells.listings)
        if rows + len(self._project.sites if self._project else ()) <= MOST_ROWS_AT_ONCE:
            self._task.cancel()
            on_result(work(None))
        else:
            self.ok.setEnabled(False)
            self.verdict.setText(tr("Reading the list…"))
            self._task.run(lambda task: work(task.stop), on_result)

    def _show_proposal(self, proposal: ImportProposal, is_for_new: bool) -> None:
        if is_for_new:
            self.choices.into.setCurrentIndex(1)
        self.proposal = proposal
        self.ok.setEnabled(proposal.project is not None)
        self.verdict.setText(proposal.refusal or proposal.summary)
        tone = Tone.WRONG if proposal.refusal else Tone.INK
        self.verdict.setStyleSheet(f"QLabel {{ color: {tone.css}; font-weight: bold; }}")
        self.cells.show_proposal(proposal)
        self.remarks.show_proposal(proposal)
        self.rates.show_used(proposal.rates)
        self._show_map()

    def _show_map(self) -> None:
        self.map.forget()
        self._places.selected = self._places.flagged = NO_ROWS
        if project := self.proposal.project:
            rows, ids = self.map.show_project(project).row_by_id, self.proposal.ids
            doubtful = (
                r.origin for r in self.proposal.remarks if r.finding in (RemarkKind.FAR, RemarkKind.CHECK)
            )
            self._places.flagged = np.array(
                [rows[ids[o]] for o in doubtful if ids.get(o) in rows], dtype=np.intp
            )
        self.map.redraw()

    def _show_on_map(self, origin: RowLocation) -> None:
        if self.map.shown and self.proposal.ids.get(origin) in self.map.shown.row_by_id:
            place = self.map.shown.row_by_id[self.proposal.ids[origin]]
            self._places.selected = np.array([place], dtype=np.intp)
            self.map.reveal(place)
            self.map.redraw()

    def _pass_rates_on(self) -> None:
        self.rates_changed.emit(self.rates.values)

    def _read_again(self) -> None:
        encoding = self.choices.encoding.currentData()

        def work(_: threading.Event | None) -> list[Listing] | FileError:
            try:
                return find_listings(self._read(encoding), self._streams)
            except FileError as error:
                return error

        self._run(work, self._take_listings)

    def _take_listings(self, found: list[Listing] | FileError) -> None:
        if isinstance(found, FileError):
            show_message(self, str(found))
            self._propose()
        else:
            self.cells.take(found)
