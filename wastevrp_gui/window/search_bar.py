"""Progress, time left and Stop, in sight from every page while a search runs."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from solver.progress import Progress
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.wording.formatting import describe_time_left
from wastevrp_gui.services.planner import Planner
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import button, label, row
from wastevrp_gui.widgets.progress import BAR_STEPS


class SearchBar(QWidget):
    def __init__(self, planner: Planner) -> None:
        super().__init__()
        self._planner = planner
        self._progress: Progress | None = None
        self.text, self.bar = label(), QProgressBar(textVisible=False)
        self.bar.setFixedWidth(190)
        self.stop = button(lambda: tr("Stop and keep the best plan"), self._stop)
        layout = row(self.bar, self.text, self.stop, spacing=10)
        layout.setContentsMargins(8, 3, 6, 3)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.hide()
        # A progress bar paints at once when set, so reports that have queued up are shown as one.
        self._redraw_timer = QTimer(self, singleShot=True, interval=50)
        self._redraw_timer.timeout.connect(self._update_text)
        planner.started.connect(self._begin)
        planner.progressed.connect(self._show_progress)
        planner.compiler.progressed.connect(self._show_compiling)
        planner.distance_updater.changed.connect(self._update_text)
        planner.ended.connect(self.hide)
        on_language_or_theme_change(self, self._update_text)

    def _begin(self) -> None:
        self._progress = None
        self.bar.setRange(0, 0)
        self.stop.setEnabled(True)
        self._update_text()
        self.show()

    def _stop(self) -> None:
        self._planner.stop()
        self.stop.setEnabled(False)

    def _show_compiling(self, share: float) -> None:
        if self._progress is None:
            self._fill(share)

    def _show_progress(self, progress: Progress) -> None:
        self._progress = progress
        if not self._redraw_timer.isActive():
            self._redraw_timer.start()

    def _fill(self, share: float) -> None:
        self.bar.setRange(0, BAR_STEPS)
        self.bar.setValue(round(share * BAR_STEPS))

    def _update_text(self) -> None:
        progress = self._progress
        self.stop.setText(tr("Stop and keep the best plan") if progress else tr("Stop"))
        if progress is None and (per_cent := self._planner.distance_updater.per_cent) is not None:
            self._fill(per_cent / 100)
            self.text.setText(tr("Measuring along the roads…"))
            return
        if progress is None:
            self.text.setText(tr("Getting ready. Planning starts by itself in a moment."))
            return
        self._fill(progress.share)
        left = progress.seconds_left
        self.text.setText(
            f"{tr('Looking for a cheaper plan.')} {'' if left is None else describe_time_left(left)}".strip()
        )
