"""Where the distances come from, how far measuring has got, and which places the roads do not reach."""

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QListWidget, QProgressBar, QWidget

from solver.project import Matrix
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.roads.township_map import uses_roads
from wastevrp_gui.core.roads.words import describe_estimates, estimated_places
from wastevrp_gui.document import Document
from wastevrp_gui.services.distance_updater import DistanceUpdater
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import button, column, label, row
from wastevrp_gui.widgets.tasks import LatestTask


class DistanceBox(QWidget):
    picked = Signal(int)

    def __init__(self, document: Document, distance_updater: DistanceUpdater, reading: LatestTask) -> None:
        super().__init__()
        self._document, self._updater, self._reading = document, distance_updater, reading
        self._rows: list[int] = []
        self.text, self.bar, self.places = label(), QProgressBar(textVisible=False), QListWidget()
        self.cancel = button(lambda: tr("Cancel"), self._cancel)
        self.resume = button(lambda: tr("Measure now"), distance_updater.measure)
        self.places.setFixedHeight(76)
        self.setLayout(
            column(self.text, row(self.bar, self.cancel, self.resume), self.places, margin=8, spacing=4)
        )
        self.places.clicked.connect(self._on_pick)
        reading.progressed.connect(self._show_share)
        for signal in (
            document.changed,
            document.road_distances_changed,
            distance_updater.changed,
            reading.changed,
        ):
            signal.connect(self._refresh)
        on_language_or_theme_change(self, self._refresh)

    def _refresh(self) -> None:
        project, distances, per_cent = (
            self._document.project,
            self._document.road_distances,
            self._updater.per_cent,
        )
        is_busy = self._reading.is_running or per_cent is not None
        self.text.setText(self._state())
        self.bar.setRange(0, 0 if self._reading.is_running else 100)
        self.bar.setValue(per_cent or 0)
        self.bar.setVisible(is_busy)
        self.cancel.setVisible(is_busy)
        self.resume.setVisible(uses_roads(project) and not is_busy and distances is None)
        reasons = estimated_places(project, distances) if distances else {}
        self._rows = list(reasons)
        self.places.clear()
        self.places.addItems(list(reasons.values()))
        self.places.setVisible(bool(reasons))

    def _show_share(self, share: float) -> None:
        self.bar.setRange(0, 100)
        self.bar.setValue(round(100 * share))

    def _state(self) -> str:
        project, distances = self._document.project, self._document.road_distances
        if self._reading.is_running:
            return tr("Reading the file…")
        if isinstance(project.distances, Matrix):
            return tr("This township brings its own table of road distances.")
        if not uses_roads(project):
            return tr("Distances are estimated from straight lines. Load or draw the roads to plan on them.")
        if self._updater.per_cent is not None:
            return tr("Measuring along the roads…")
        if distances:
            return describe_estimates(distances)
        return self._updater.error or tr("The roads are not measured yet. Planning measures them first.")

    def _cancel(self) -> None:
        (self._reading if self._reading.is_running else self._updater).cancel()

    def _on_pick(self, index: QModelIndex) -> None:
        self.picked.emit(self._rows[index.row()])
