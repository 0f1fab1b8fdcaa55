"""The timetable by village and by route, with what can be done to it."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QStackedWidget, QTabWidget, QWidget

from solver.evaluation import Evaluation
from solver.limits import MAX_PERIOD
from solver.periods import one_period
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import current_language, tr
from wastevrp_gui.core.planning.result import PlanResult
from wastevrp_gui.core.posting.chart import describe_star, make_chart
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.wording.formatting import format_date
from wastevrp_gui.core.wording.periods import period_name
from wastevrp_gui.core.wording.violations import describe_violations
from wastevrp_gui.features.timetable.figures_panel import FiguresPanel
from wastevrp_gui.features.timetable.holder import TimetableHolder
from wastevrp_gui.features.timetable.papers_dialog import PapersDialog
from wastevrp_gui.features.timetable.revision_banner import RevisionBanner
from wastevrp_gui.paper.fonts import font_warning
from wastevrp_gui.route_editor.routes_view import RoutesView
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.live import no_text, on_language_or_theme_change
from wastevrp_gui.widgets.messages import confirm
from wastevrp_gui.widgets.parts import as_widget, button, column, in_scroll_area, label, row, set_primary
from wastevrp_gui.widgets.theme import Tone

PERIODS = sorted(range(1, MAX_PERIOD + 1), key=lambda days: (days % 7 > 0, days))
VILLAGES, ROUTES = range(2)
FIGURES_WIDTH = 280


class TimetablePage(QWidget):
    help_chapter = "timetable"

    def __init__(self, context: Context, revision: RevisionBanner) -> None:
        super().__init__()
        document, planner = self._document, self._planner = context.document, context.planner
        self._context, self._revision = context, revision
        self._charted: object = None  # what the chart shows
        self.holder = TimetableHolder(context, self)
        self.view, self.figures = RoutesView(document, self.holder), FiguresPanel(context)
        self.chart, self.state, self.period = ListTable(wraps=True, shares_width=True), label(), QComboBox()
        self.period.addItems([""] * len(PERIODS))
        self.make = button(lambda: tr("Make a timetable"), self._make, name="make_timetable")
        self.post = button(lambda: tr("Post it"), self._post, name="post_timetable")
        self.remove = button(no_text, self._remove, name="remove_timetable")
        self.check = button(lambda: tr("Look for a revision"), revision.check, name="revise_timetable")
        self.papers = button(lambda: tr("Notices and sheets…"), self._open_papers, name="papers")
        self._lay_out()

        self.view.follow(planner.previewed, planner.progressed, planner.ended)
        planner.started.connect(self._begin_search)
        document.timetable_changed.connect(self._show_period)
        changes = (document.changed, document.ledger_changed, document.timetable_changed)
        for signal in (*changes, self.holder.changed, planner.ended, revision.task.changed):
            signal.connect(self._refresh)
        self._show_period()
        on_language_or_theme_change(self, self._retranslate)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self) -> None:
        figures, self._star = in_scroll_area(self.figures), label(describe_star, tone=Tone.QUIET)
        figures.setFixedWidth(FIGURES_WIDTH)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(as_widget(row(column(self.chart, self._star, spacing=2), figures, spacing=0)), "")
        self.tabs.addTab(self.view, "")
        self._nothing, self._stack = label(), QStackedWidget()
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._nothing.setMargin(60)
        self._stack.addWidget(self._nothing)
        self._stack.addWidget(self.tabs)
        top = row(self.period, self.make, self.state, self.check, self.remove, self.post, self.papers)
        top.setStretch(2, 1)
        top.setContentsMargins(4, 2, 6, 0)
        page = column(top, self._stack, spacing=2)
        page.setStretch(1, 1)
        self.setLayout(page)

    def _retranslate(self) -> None:
        for index, days in enumerate(PERIODS):
            self.period.setItemText(index, period_name(days))
        self.tabs.setTabText(VILLAGES, tr("By village"))
        self.tabs.setTabText(ROUTES, tr("By truck"))
        self._refresh()

    def _show_period(self) -> None:
        if timetable := self.holder.timetable:
            self.period.setCurrentIndex(PERIODS.index(timetable.period))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self.holder.update()
        result = self.holder.result
        self._show_buttons(result is not None)
        self.tabs.setTabEnabled(VILLAGES, not self.view.is_searching)
        self._stack.setCurrentWidget(self.tabs if result or self.view.is_searching else self._nothing)
        self._nothing.setText(self._describe_nothing())
        if result and result.evaluation and not self.view.is_searching:
            self._show_result(result, result.evaluation)

    def _describe_nothing(self) -> str:
        if self._document.problems:
            return tr("Correct the value marked in red, then try again.")
        if self.holder.timetable:
            return tr("Reading the timetable…")
        return tr(
            "A timetable gives each village the same days, truck and times, week after week. It can go "
            "into a contract and onto a wall. Press Make a timetable. Nothing changes until you post it."
        )

    def _show_buttons(self, is_read: bool) -> None:
        posted, draft, is_free = (
            self._document.timetable,
            self._document.timetable_draft,
            not self._planner.is_planning,
        )
        if draft:
            self.state.setText(tr("A draft. The mornings keep to it once it is posted."))
        else:
            self.state.setText(
                tr("In force from {date}.", date=format_date(posted.posted_on)) if posted else ""
            )
        self.remove.setText(tr("Discard") if draft else tr("Withdraw"))
        can_check = bool(posted and not draft and self._document.ledger.days)
        for one, is_shown in (
            (self.check, can_check),
            (self.post, draft),
            (self.remove, draft or posted),
            (self.papers, draft or posted),
        ):
            one.setVisible(bool(is_shown))
        self.make.setEnabled(is_free)
        self.remove.setEnabled(is_free)
        self.post.setEnabled(is_free and is_read)
        self.papers.setEnabled(is_read and not self.view.is_searching)
        self.check.setEnabled(is_free and not self._revision.task.is_running)
        for one in (self.make, self.post, self.papers):
            set_primary(one, one is (self.post if draft else self.papers if posted else self.make))

    def _show_result(self, result: PlanResult, evaluation: Evaluation) -> None:
        if (shown := (evaluation, current_language())) != self._charted:
            self._charted = shown
            self._show_chart(result, evaluation)
        self.figures.show_result(result, evaluation)
        self.view.refresh()

    def _show_chart(self, result: PlanResult, evaluation: Evaluation) -> None:
        chart = make_chart(self._to_print(result, evaluation), is_brief=True)
        self.chart.show_all(
            [tr("Village"), *chart.days],
            [RowCells(cells, tinted=days) for cells, days in zip(chart.rows, chart.whole, strict=True)],
        )
        self._star.setVisible(any("*" in text for cells in chart.rows for text in cells[1:]))

    def _to_print(self, result: PlanResult, evaluation: Evaluation) -> TimetableToPrint:
        project, timetable = self._document.project, self.holder.timetable
        is_posted = timetable and self._document.timetable_draft is None
        since = timetable.posted_on if timetable and is_posted else max(today(), project.start)
        return TimetableToPrint(result.project, evaluation, since, project.rest_dates)

    def _make(self) -> None:
        self._planner.make_timetable(PERIODS[self.period.currentIndex()])

    def _begin_search(self) -> None:
        if period := self._planner.period:
            self.view.begin_search(one_period(self._document.project, period), period)
            self.tabs.setCurrentIndex(ROUTES)
            self._planner.ended.connect(self._end_search, Qt.ConnectionType.SingleShotConnection)
        self._refresh()

    def _end_search(self) -> None:
        self.tabs.setCurrentIndex(VILLAGES)

    def _post(self) -> None:
        document, result, draft = self._document, self.holder.result, self._document.timetable_draft
        if not (draft and result and result.evaluation):
            return
        lines = describe_violations(result.evaluation.faults, result.project, period=draft.period)
        if lines and not confirm(
            self, "\n\n".join([tr("This timetable breaks a rule. Post it anyway?"), *lines])
        ):
            return
        since = max(today(), document.project.start)
        document.set_timetables(replace(draft, plan=result.planned.plan, posted_on=since), None)
        self._planner.plan_in_place()

    def _remove(self) -> None:
        document = self._document
        if document.timetable_draft:
            document.set_timetables(document.timetable, None)
        elif confirm(self, tr("Withdraw the posted timetable? New plans will then choose their own days.")):
            document.set_timetables(None, None)

    def _open_papers(self) -> None:
        if (result := self.holder.result) and (evaluation := result.evaluation):
            warnings = [font_warning(result.project)]
            if self._document.timetable_draft:
                warnings.append(tr("This is a draft. Post it before these go on a wall."))
            if evaluation.faults:
                warnings.append(tr("It breaks a rule."))
            PapersDialog(
                self._to_print(result, evaluation), " ".join(warnings).strip(), self._context, self
            ).open()
