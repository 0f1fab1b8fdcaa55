"""The days of a plan in a row."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QListView, QListWidget

from solver.evaluation import Evaluation
from solver.plan import Plan
from solver.project import Project
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.planning.move_words import locked_text
from wastevrp_gui.core.planning.saved_plan import SavedPlan
from wastevrp_gui.core.wording.formatting import short_date
from wastevrp_gui.core.wording.outages import describe_outage
from wastevrp_gui.core.wording.periods import period_day_name
from wastevrp_gui.widgets.icons import selectable_icon
from wastevrp_gui.widgets.parts import plain_tip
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
        """List the days, without a signal. The clerk's chosen day stays; else the first with routes is
        chosen.
        """
        self.blockSignals(True)
        while self.count() > project.days:
            self.takeItem(self.count() - 1)
        self.addItems([""] * (project.days - self.count()))
        routes = {day.date: len(day.routes) for day in plan.days}
        late = evaluation.late.sum(axis=0).tolist() if evaluation else [0] * project.days
        broken = {fault.date for fault in evaluation.faults} if evaluation else set()
        for index, day in enumerate(project.dates):
            outages = [outage for outage in project.outages if outage.holds_on(day)]
            trucks = routes.get(day, 0)
            work = trn("{n} truck", "{n} trucks", trucks) if trucks else tr("no trucks") if routes else "…"
            if project.is_rest_day(day) and not trucks:
                work = tr("snow day") if any(outage.stops_all for outage in outages) else tr("rest day")
            if day in broken:
                work = tr("breaks a rule")
            if late[index]:
                work = tr("{work}, {n} late", work=work, n=late[index])
            tone = Tone.WRONG if late[index] or day in broken else Tone.INK if trucks else Tone.QUIET
            name = period_day_name(index, plan.repeats_every) if plan.repeats_every else short_date(day)
            self._show_day(index, [name, work], tone)
            item = self.item(index)
            item.setToolTip(plain_tip("\n".join(describe_outage(outage, project) for outage in outages)))
            item.setData(Qt.ItemDataRole.BackgroundRole, Tone.NOTICE_BACKGROUND.colour if outages else None)
        if self.currentRow() < 0 or not self._clerk_has_chosen:
            self.setCurrentRow(next((n for n, day in enumerate(project.dates) if routes.get(day)), 0))
        self.blockSignals(False)

    def show_marks(self, planned: SavedPlan) -> None:
        """Mark the locked and printed days. Call it after `show_days`."""
        for index, day in enumerate(planned.project.dates):
            if day in planned.kept.days:
                item, is_locked = self.item(index), day in planned.locks.days
                item.setIcon(selectable_icon("lock" if is_locked else "print"))
                item.setSizeHint(item.sizeHint() + QSize(22, 0))
                why = locked_text() if is_locked else tr("Printed: a new plan leaves it as it is.")
                item.setToolTip(plain_tip(why) + item.toolTip())

    def _show_day(self, index: int, lines: list[str], tone: Tone) -> None:
        item = self.item(index)
        item.setText("\n".join(lines))
        item.setIcon(QIcon())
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
