"""Finds the options, sets them side by side, prints them, and takes one up."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QProgressBar, QWidget

from solver.analysis.current_routes import WEEK, CurrentRoute
from solver.analysis.options import Option, OptionKind, find_options
from solver.project import Project
from solver.settings import Settings
from solver.validation import validate_timetable
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.options.report import (
    OptionsFound,
    describe_assumptions,
    describe_changes,
    describe_suggestion,
    make_option_table,
    make_options_report,
    option_name,
)
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.roads.township_map import is_same_township
from wastevrp_gui.core.timetable.fitting import project_for_timetable
from wastevrp_gui.core.wording.problems import describe_problem
from wastevrp_gui.paper.reports.fitting import first_on_one_sheet
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.sheets_dialog import Output
from wastevrp_gui.widgets.cost_bars import CostBars
from wastevrp_gui.widgets.list_table import ListTable, RowCells
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.messages import confirm, show_message
from wastevrp_gui.widgets.parts import (
    STRETCH,
    as_widget,
    button,
    column,
    heading,
    in_scroll_area,
    label,
    row,
    set_primary,
)
from wastevrp_gui.widgets.progress import BAR_STEPS
from wastevrp_gui.widgets.tasks import LatestTask, Task
from wastevrp_gui.widgets.theme import Tone


class OptionsPage(QWidget):
    help_chapter = "current-routes"

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._document, self._planner = context, context.document, context.planner
        self.found: OptionsFound | None = None
        self._asked: tuple[Project, object] | None = None  # the township and the rows that it is for
        self.task = LatestTask(self)
        self.start = button(lambda: tr("Find the options"), self.find_options, name="find_options")
        self.stop = button(lambda: tr("Stop"), self.task.cancel)
        self.use = button(lambda: tr("Use the selected one"), self._use, name="use_option")
        self.print = button(lambda: tr("Print the report…"), partial(self._report, Output.PRINTER), "print")
        self.pdf = button(lambda: tr("Save as PDF…"), partial(self._report, Output.PDF))
        self.bar, self.state = QProgressBar(textVisible=False, maximum=BAR_STEPS), label()
        self.headline, self.reasons, self.changes, self.notes = (
            heading(scale=1.6),
            label(),
            label(),
            label(tone=Tone.QUIET),
        )
        self.table, self._bars = ListTable(figures=range(2, 8), wraps=True, shares_width=True), CostBars()
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self._lay_out()

        self.task.progressed.connect(lambda share: self.bar.setValue(round(share * BAR_STEPS)))
        self.task.failed.connect(self._planner.failed)
        self._planner.started.connect(self.task.cancel)
        self._document.loaded.connect(self._clear)
        changes = (self._document.changed, self._document.current_routes_changed, self.task.changed)
        for signal in (*changes, self._planner.started, self._planner.ended):
            signal.connect(self._refresh)
        on_language_or_theme_change(self, self._refresh)

    def find_options(self) -> None:
        document = self._document
        if self._planner.is_planning or not self._planner.check_ready():
            return
        if problems := validate_timetable(document.project, WEEK):
            show_message(self, describe_problem(problems[0], document.project))
            return
        self.found, self._asked = None, (document.project, document.current_routes)
        self.bar.setValue(0)
        morning = document.morning() if document.ledger.accounts else None
        routes = document.read_current_routes(document.project)
        self.task.run(partial(self._search, document.project, morning, routes, document.settings))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self) -> None:
        self.bar.setFixedWidth(190)
        top = row(self.start, self.stop, self.bar, self.state, self.print, self.pdf, self.use)
        top.setStretch(3, 1)
        self._caption = heading(lambda: tr("Wages and fuel in a week (yuan)"), 1.0)
        below = row(column(self._caption, self._bars, STRETCH), column(self.changes, STRETCH), spacing=20)
        below.setStretch(0, 1)
        below.setStretch(1, 1)
        self._about = label(
            lambda: tr(
                "Sets five ways of working side by side: the current routes; the same days in a better "
                "order; a few changes of days; a new timetable; and a new plan each morning. The result "
                "fits one sheet, for the township's head, and is not saved. The first three need "
                "Township > Current routes."
            )
        )
        self._results = as_widget(
            column(self.headline, self.reasons, self.table, below, self.notes, spacing=10)
        )
        self.setLayout(
            column(
                top,
                in_scroll_area(as_widget(column(self._about, self._results, STRETCH))),
                margin=8,
                spacing=10,
            )
        )

    def _search(
        self,
        project: Project,
        morning: Morning | None,
        routes: tuple[CurrentRoute, ...],
        settings: Settings,
        task: Task,
    ) -> None:
        found = OptionsFound(project_for_timetable(project, morning, task.stop), routes)
        self._planner.compiler.wait_for_kernels(task.stop)
        for option in find_options(found.project, routes, settings, task.report_progress, task.stop):
            found = replace(found, options=(*found.options, option))
            task.post(self._show, found)

    def _show(self, found: OptionsFound) -> None:
        self.found = found
        self._refresh()
        if not self.isVisible():
            self._show_results(found)
        self.table.selectRow(found.options.index(found.suggest()))

    def _clear(self) -> None:
        self.found = self._asked = None
        self.task.cancel()
        self._refresh()

    def _is_current(self) -> bool:
        document, asked = self._document, self._asked
        return bool(
            asked and asked[1] == document.current_routes and is_same_township(asked[0], document.project)
        )

    def _refresh(self) -> None:
        found, is_running = self.found, self.task.is_running
        is_usable = bool(found and not is_running and self._is_current())
        (self.start if is_running else self.stop).hide()  # first, or for a moment both would widen the window
        (self.stop if is_running else self.start).show()
        self.bar.setVisible(is_running)
        self.start.setEnabled(not self._planner.is_planning)
        self.use.setEnabled(is_usable and not self._planner.is_planning)
        for one in (self.print, self.pdf):
            one.setEnabled(bool(is_usable and found and found.is_whole))
        set_primary(self.start, not is_usable)
        set_primary(self.use, is_usable)
        state = tr("Planning…") if is_running else ""
        if found and not is_running and not is_usable:
            state = tr("The township or its settings have changed since this comparison. Start it again.")
        elif found and not is_running and not found.is_whole:
            state = tr("Stopped before every choice had been tried.")
        self.state.setText(state)
        self._about.setVisible(found is None)
        self._results.setVisible(found is not None)
        if found and self.isVisible():
            self._show_results(found)

    def _show_results(self, found: OptionsFound) -> None:
        headline, reasons = describe_suggestion(found) if found.is_whole else ("", "")
        self.headline.setText(headline)
        self.reasons.setText(reasons)
        table = make_option_table(found)
        self.table.show_all(
            table.header, [RowCells(cells, is_bold=n in table.marked) for n, cells in enumerate(table.rows)]
        )
        self.table.fit_height()
        costs = {option_name(option.kind): option.weekly.spent for option in found.options}
        self._bars.show_costs(costs, next(iter(table.marked), -1), decimals=0)
        changes = describe_changes(found)
        self.changes.setText("\n".join([option_name(OptionKind.FEW_CHANGES), *changes]) if changes else "")
        self.notes.setText(describe_assumptions(found))

    def _use(self) -> None:
        if self.found and (rows := self.table.chosen_rows()):
            self._take_up(self.found.options[rows[0]])

    def _take_up(self, option: Option) -> None:
        document = self._document
        if option.plan.repeats_every:
            document.set_timetables(document.timetable, PostedTimetable(option.plan, today()))
            self._context.requests.show_page.emit("timetable")
        elif not document.timetable or confirm(
            self, tr("Withdraw the posted timetable? New plans will then choose their own days.")
        ):
            document.set_timetables(None, document.timetable_draft)
            self._planner.plan()

    def _report(self, output: Output) -> None:
        if self.found:
            name = tr("Options {date}", date=today().isoformat())
            self._context.printing.print_or_save_report(
                first_on_one_sheet(make_options_report(self.found)), output, name
            )
