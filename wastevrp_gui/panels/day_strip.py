"""The days of a plan in a row."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListView, QListWidget

from solver.evaluation import Evaluation
from solver.plan import Plan
from solver.project import Project
from wastevrp_gui.language import tr, trn
from wastevrp_gui.panels.short_dates import short_date
from wastevrp_gui.widgets.theme import Tone


class DayStrip(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFlow(QListView.Flow.LeftToRight)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self._cell_height = 2 * self.fontMetrics().lineSpacing() + 8
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)
        self._fit_height()
        self._clerk_has_chosen = False
        self.currentRowChanged.connect(self._note_choice)

    def start_over(self) -> None:
        self._clerk_has_chosen = False

    def show_days(self, project: Project, plan: Plan, evaluation: Evaluation | None) -> None:
        """Keeps the day that the clerk chose, or else takes the first with routes. Does not signal."""
        self.blockSignals(True)
        while self.count() > project.days:
            self.takeItem(self.count() - 1)
        self.addItems([""] * (project.days - self.count()))
        routes = {day.date: len(day.routes) for day in plan.days}
        late = evaluation.late.sum(axis=0).tolist() if evaluation else [0] * project.days
        for index, day in enumerate(project.dates):
            trucks = routes.get(day, 0)
            work = trn("{n} truck", "{n} trucks", trucks) if trucks else tr("no trucks") if routes else "…"
            work = tr("rest day") if project.is_rest_day(day) else work
            if late[index]:
                work = tr("{work}, {n} late", work=work, n=late[index])
            tone = Tone.WRONG if late[index] else Tone.INK if trucks else Tone.QUIET
            self._show_day(index, [short_date(day), work], tone)
        if self.currentRow() < 0 or not self._clerk_has_chosen:
            self.setCurrentRow(next((n for n, day in enumerate(project.dates) if routes.get(day)), 0))
        self.blockSignals(False)

    def _show_day(self, index: int, lines: list[str], tone: Tone) -> None:
        item = self.item(index)
        item.setText("\n".join(lines))
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        item.setForeground(tone.colour)
        width = max(map(self.fontMetrics().horizontalAdvance, lines)) + 16
        item.setSizeHint(QSize(max(width, 92), self._cell_height))

    def _note_choice(self) -> None:
        self._clerk_has_chosen = True

    def _fit_height(self) -> None:
        bar = self.horizontalScrollBar()
        self.setFixedHeight(
            self._cell_height + 2 * self.frameWidth() + bar.sizeHint().height() * (bar.maximum() > 0)
        )
