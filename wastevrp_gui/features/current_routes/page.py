"""Current routes: a table beside the map, and what they cost."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from solver.analysis.current_routes import CurrentRoute, current_timetable
from solver.evaluation import Evaluation
from solver.evaluator import evaluate
from solver.project import Project, Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.options.current_words import (
    describe_coverage,
    describe_current_cost,
    describe_current_faults,
)
from wastevrp_gui.core.timetable.fitting import project_for_timetable
from wastevrp_gui.core.timetable.route_rows import (
    RouteRow,
    RouteRowReader,
    RoutesRead,
    join_places,
    read_route_rows,
)
from wastevrp_gui.core.timetable.route_sources import (
    read_route_file,
    rows_for_each_truck,
    rows_from_agreements,
)
from wastevrp_gui.core.township.places import first_site_row
from wastevrp_gui.core.township.weekly_total import describe_doubtful_total
from wastevrp_gui.features.current_routes.route_table import PLACES, RouteTable
from wastevrp_gui.map.label_layer import LabelLayer
from wastevrp_gui.map.land_layers import LandLayer
from wastevrp_gui.map.place_layer import NO_ROWS, PlaceLayer
from wastevrp_gui.map.scale_layers import ScaleBarLayer
from wastevrp_gui.map.tool import PickTool
from wastevrp_gui.map.view import MapView
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.file_names import ask_file_to_open
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.messages import confirm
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
from wastevrp_gui.widgets.progress import run_with_progress
from wastevrp_gui.widgets.tasks import LatestTask, Task
from wastevrp_gui.widgets.theme import Tone


class CurrentRoutesPage(QWidget):
    help_chapter = "current-routes"

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._document = context, context.document
        self._read = RoutesRead((), [])
        self._asked: tuple[object, ...] = ()  # what `_priced` is for
        self._priced: tuple[Project, Evaluation] | None = None
        self.task, self._places = LatestTask(self), PlaceLayer()
        self.table = RouteTable(self._document)
        self.map = MapView(
            [LandLayer(), self._places, ScaleBarLayer(), LabelLayer(self._places, site_names=False)]
        )
        self.map.use(PickTool(self.map, self._pick))
        self.is_ordered, self.single_sites = QCheckBox(), QCheckBox()
        self.fill = button(lambda: tr("Fill in what is known"), self._fill, name="fill_routes")
        self.import_file = button(lambda: tr("Import…"), self._import, name="import_routes")
        self.options = button(
            lambda: tr("See what could change"), context.requests.find_options.emit, name="see_options"
        )
        self.cost, self.wrong, self.remarks = heading(), label(tone=Tone.WRONG), label()
        self._lay_out()

        self.is_ordered.clicked.connect(lambda: self._set_places(self._chosen().place_names))
        self.table.currentCellChanged.connect(self._show_choice)
        self.task.failed.connect(context.planner.failed)
        self._document.loaded.connect(self.map.forget)
        for signal in (self._document.changed, self._document.current_routes_changed):
            signal.connect(self._refresh)
        on_language_or_theme_change(self, self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self) -> None:
        hint = label(
            lambda: tr(
                "A row for each truck and set of days: its plate or driver, days such as “Mon, Thu”, and "
                "its villages. Type them, paste them from Excel, or click the villages on the map. Leave "
                "the kinds of waste empty for all."
            ),
            tone=Tone.QUIET,
        )
        results = in_scroll_area(as_widget(column(self.wrong, self.cost, self.remarks, STRETCH)))
        left = column(row(self.fill, self.import_file, STRETCH, self.options), hint, self.table, results)
        left.setStretch(2, 3)
        left.setStretch(3, 2)
        right = column(self.map, self.is_ordered, self.single_sites, spacing=3)
        right.setStretch(0, 1)
        splitter = QSplitter(childrenCollapsible=False)
        for part in (left, right):
            splitter.addWidget(as_widget(part))
        splitter.setSizes([7000, 4000])
        self.setLayout(column(splitter, margin=6))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        project = self._document.project
        self._read = read_route_rows(project, self._document.current_routes)
        self.table.show_rows(self._read.problems)
        self.wrong.setText("\n".join(problem.describe() for problem in self._read.problems[:3]))
        self.wrong.setVisible(bool(self._read.problems))
        self.is_ordered.setText(tr("This route is driven in the order listed"))
        self.single_sites.setText(tr("A click takes one site, not its village"))
        set_primary(self.options, bool(self._read.routes))
        set_primary(self.fill, not self._read.routes)
        self.map.show_project(project)
        self._show_choice()
        self._price()

    def _price(self) -> None:
        document = self._document
        routes = () if document.problems else self._read.routes
        if (asked := (document.project, document.ledger, routes)) != self._asked:
            self._asked, self._priced = asked, None
            self.task.cancel()
            if routes:
                morning = document.morning() if document.ledger.accounts else None
                self.task.run(partial(self._drive, document.project, morning, routes), self._take_price)
        self.cost.setText(tr("Working out what they cost…") if routes else "")
        remarks = [describe_coverage(document.project, routes)] if routes else []
        if self._priced:
            self.cost.setText(describe_current_cost(self._priced[1]))
            remarks += [
                "" if document.ledger.days else describe_doubtful_total(document.project),
                *describe_current_faults(*self._priced),
            ]
        self.remarks.setText("\n".join(filter(None, remarks)))

    def _drive(
        self, project: Project, morning: Morning | None, routes: tuple[CurrentRoute, ...], task: Task
    ) -> tuple[Project, Evaluation]:
        self._context.planner.compiler.wait_for_kernels(task.stop)
        covered, plan = current_timetable(
            project_for_timetable(project, morning, task.stop), routes, task.stop
        )
        return covered, evaluate(covered, plan)

    def _take_price(self, priced: tuple[Project, Evaluation]) -> None:
        self._priced = priced
        self._price()

    def _chosen(self) -> RouteRow:
        rows, number = self._document.current_routes, max(self.table.currentRow(), 0)
        return rows[number] if number < len(rows) else RouteRow()

    def _show_choice(self) -> None:
        """Ring the sites of the chosen row."""
        project, chosen = self._document.project, self._chosen()
        ids = RouteRowReader(project).list_site_ids(chosen) if chosen.places else set()
        rows = [row for row, site in enumerate(project.sites, first_site_row(project)) if site.id in ids]
        self._places.selected = np.array(rows, dtype=np.intp) if rows else NO_ROWS
        if len(chosen.place_names) > 1:
            self.is_ordered.setChecked(chosen.is_ordered)
        self.map.redraw()

    def _pick(self, rows: list[int]) -> None:
        """Add the clicked village to the chosen row, or take it out again."""
        self._document.commit_edits()
        project = self._document.project
        if site := next((one for row in rows if isinstance(one := project.places[row], Site)), None):
            is_village = site.village and not self.single_sites.isChecked()
            name = site.village if is_village else RouteRowReader(project).name_site(site)
            names = self._chosen().place_names
            self._set_places([one for one in names if one != name] if name in names else [*names, name])

    def _set_places(self, names: list[str]) -> None:
        number, rows = max(self.table.currentRow(), 0), list(self._document.current_routes)
        rows += [RouteRow()] * (number + 1 - len(rows))
        rows[number] = replace(
            rows[number], places=join_places(names, is_ordered=self.is_ordered.isChecked())
        )
        if any(rows[number].cells) or number < len(self._document.current_routes):
            self._document.set_current_routes(rows)
        self.table.setCurrentCell(number, PLACES)

    def _fill(self) -> None:
        project = self._document.project
        self._replace_rows(rows_from_agreements(project) or rows_for_each_truck(project))

    def _import(self) -> None:
        kinds = tr("Tables for Excel or WPS") + " (*.xlsx *.xls *.et *.csv *.txt)"
        if path := ask_file_to_open(
            self, tr("Import the current routes"), self._context.preferences.folder, kinds
        ):
            run_with_progress(self, tr("Preparing…"), lambda _: read_route_file(path), self._replace_rows)

    def _replace_rows(self, rows: list[RouteRow]) -> None:
        if not self._document.current_routes or confirm(
            self, tr("Replace the rows in the table? Undo brings them back.")
        ):
            self._document.set_current_routes(rows)
