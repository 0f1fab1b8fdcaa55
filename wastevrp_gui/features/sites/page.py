"""The point editor: list, map and form side by side."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QHideEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from solver.project import Matrix
from solver.validation import KeyPath
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.places import GARAGE_ROW, delete_places, first_site_row, place_row
from wastevrp_gui.core.wording import full_place_name
from wastevrp_gui.features.sites.add_tools import AddSiteTool, AddStationTool, GarageTool
from wastevrp_gui.features.sites.lasso_tool import LassoTool
from wastevrp_gui.features.sites.place_form import PlaceForm
from wastevrp_gui.features.sites.place_table import PlaceTable
from wastevrp_gui.features.sites.select_tool import SelectTool
from wastevrp_gui.features.sites.unplaced_panel import PlaceListedTool, UnplacedPanel
from wastevrp_gui.map.label_layer import LabelLayer
from wastevrp_gui.map.land_layers import LandLayer, NameLayer, SignLayer
from wastevrp_gui.map.place_layer import PlaceLayer
from wastevrp_gui.map.scale_layers import ScaleBarLayer
from wastevrp_gui.map.toolbox import Toolbox
from wastevrp_gui.map.view import MapView
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.live import Words, no_text, on_language_or_theme_change
from wastevrp_gui.widgets.parts import action, as_widget, column, label, name_actions
from wastevrp_gui.widgets.theme import Tone


class SitesPage(QWidget):
    help_chapter = "sites"

    def __init__(self, context: Context, select_all: QAction, delete: QAction, review: QAction) -> None:
        super().__init__()
        document = self._document = context.document
        self._requests, self.select_all, self.delete = context.requests, select_all, delete
        self._places, self._signs = PlaceLayer(), SignLayer()
        labels = LabelLayer(self._places, site_names=True)
        self.map = MapView([LandLayer(), self._places, self._signs, ScaleBarLayer(), labels, NameLayer()])
        self.map.describe = self._describe
        self.table, self.form = PlaceTable(document), PlaceForm(document)
        self.unplaced, self.check_data = UnplacedPanel(document), review
        self.map.setMinimumWidth(300)
        self.hint = label(tone=Tone.QUIET)
        self._make_actions()
        self._lay_out()
        self.form.reveal_requested.connect(lambda: context.requests.show_page.emit("sites"))
        self.table.picked.connect(self.map.reveal)
        self.unplaced.picked.connect(self._start_placing)
        self.unplaced.emptied.connect(self._stop_placing)
        self.unplaced.tree.currentItemChanged.connect(self._show_hint)
        document.loaded.connect(self._start_over)
        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        document.road_distances_changed.connect(self._refresh)
        self._start_over()
        on_language_or_theme_change(self, self._refresh)

    def show_value(self, path: KeyPath) -> None:
        """Select the place that `path` leads to, and put the focus in that value's field."""
        if (place := place_row(self._document.project, path)) is not None:
            self._document.select([place])
            self.map.reveal(place)
        self.form.reveal(self.form.field_at(path))

    def showEvent(self, event: QShowEvent) -> None:
        self._enable()

    def hideEvent(self, event: QHideEvent) -> None:
        self._enable()

    def _enable(self) -> None:
        """Enable the menu's actions only while the page is in sight, so they cannot act on an unseen
        selection.
        """
        self.select_all.setEnabled(self.isVisible())
        self.delete.setEnabled(
            self.isVisible() and any(row != GARAGE_ROW for row in self._document.selection)
        )

    def _make_actions(self) -> None:
        self._tools = Toolbox(self.map)
        self._tools.switched.connect(self._refresh)
        self.select = self._tool(
            SelectTool,
            "select",
            lambda: tr("Select"),
            lambda: tr("Click a place to select it, or drag it to move it. The wheel zooms."),
        )
        self.lasso = self._tool(
            LassoTool, "lasso", lambda: tr("Lasso"), lambda: tr("Hold the button and draw round the sites.")
        )
        self.add_site = self._tool(
            AddSiteTool, "site", lambda: tr("Add site"), lambda: tr("Click the map wherever bins stand.")
        )
        self.add_station = self._tool(
            AddStationTool,
            "station",
            lambda: tr("Add station"),
            lambda: tr("Click the map where trucks unload."),
        )
        self.put_garage = self._tool(
            GarageTool,
            "garage",
            lambda: tr("Place garage"),
            lambda: tr("Click the map where trucks start and end their day."),
        )
        self.place_listed = self._tools.add(
            PlaceListedTool(self.map, self._document, self.unplaced),
            "site",
            lambda: tr("From the list"),
            self.unplaced.describe_click,
        )
        name_actions(self)
        find = action(self, no_text, self.table.search.setFocus, keys=QKeySequence.StandardKey.Find)
        paste = action(self, no_text, self._requests.paste_list.emit, keys=QKeySequence.StandardKey.Paste)
        self.addActions(
            [self.delete, self.select_all, find, paste, action(self, no_text, self._escape, keys="Esc")]
        )

    def _tool(self, kind: type[SelectTool], icon: str, name: Words, hint: Words) -> QAction:
        return self._tools.add(kind(self.map, self._document), icon, name, hint)

    def _lay_out(self) -> None:
        self.hint.setContentsMargins(4, 0, 4, 3)
        canvas = column(self.map, self.hint, spacing=3)
        canvas.setStretch(0, 1)
        lists = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        lists.addWidget(self.unplaced)
        lists.addWidget(self.table)
        splitter = QSplitter(childrenCollapsible=False)
        for index, part in enumerate((lists, as_widget(canvas), self.form)):
            splitter.addWidget(part)
            splitter.setStretchFactor(index, (1, 4, 0)[index])
        splitter.setSizes([255, 345, 300])
        page = column(self._tools.buttons(self.delete, self.check_data), splitter, spacing=2)
        page.setStretch(1, 1)
        self.setLayout(page)

    def _start_over(self) -> None:
        self.map.forget()
        project = self._document.project
        self.place_listed.setEnabled(bool(project.unplaced_sites))
        (
            self.select if project.sites else self.place_listed if project.unplaced_sites else self.add_site
        ).trigger()

    def _start_placing(self) -> None:
        self.place_listed.trigger()

    def _stop_placing(self) -> None:
        if self.place_listed.isChecked():
            self.select.trigger()

    def _refresh(self) -> None:
        project, selection = self._document.project, self._document.selection
        wrong = {place_row(project, problem.path) for problem in self._document.problems}
        self._places.flagged = np.array([row for row in wrong if row is not None], dtype=np.intp)
        self._places.selected = np.array(selection, dtype=np.intp)
        self._signs.estimated = self._document.estimated_rows
        self.map.show_project(project)
        self.map.redraw()
        self._enable()
        self.place_listed.setEnabled(bool(project.unplaced_sites))
        self._show_hint()

    def _show_hint(self) -> None:
        hints = [self._tools.hint()]
        if isinstance(self._document.project.distances, Matrix):
            hints.append(
                tr("Distances come from a table: moving a place changes none, and a new one's are estimated.")
            )
        self.hint.setText(" ".join(hints))

    def _describe(self, row: int) -> str:
        name = full_place_name(self._document.project.places[row])
        if row not in self._signs.estimated:
            return name
        return name + "\n" + tr("An orange ring: no road leads there. See the Map page.")

    def delete_selection(self) -> None:
        self._document.edit(delete_places(self._document.project, self._document.selection), selection=())

    def select_all_sites(self) -> None:
        """Select every site, or during a search every site that was found."""
        first = first_site_row(self._document.project)
        self._document.select(row for row in self.table.model.rows if row >= first)

    def _escape(self) -> None:
        if self.select.isChecked():
            self._document.select(())
        self.select.trigger()
