"""The list of places: sortable, searchable, and selected in step with the map."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QWidget

from solver.project import Place, Project, Site, Stream
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.township.places import matches_search, place_row
from wastevrp_gui.core.wording import kind_name, place_name, stream_name
from wastevrp_gui.document import Document
from wastevrp_gui.widgets.formats import HOURS, show_number
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import column, label
from wastevrp_gui.widgets.tables import RIGHT, Index, Role, TableModel, natural_key, table_view
from wastevrp_gui.widgets.theme import Tone


@dataclass(frozen=True)
class PlaceColumn:
    title: str
    width: int
    value: Callable[[Place], str | float | None]


def _columns(project: Project) -> list[PlaceColumn]:
    def of_site(value: Callable[[Site], str]) -> Callable[[Place], str]:
        return lambda place: value(place) if isinstance(place, Site) else ""

    def daily(stream: Stream) -> PlaceColumn:
        def kg(place: Place) -> float | None:
            bins = place.bins if isinstance(place, Site) else ()
            return next((bin_.daily_kg for bin_ in bins if bin_.stream == stream.id), None)

        return PlaceColumn(tr("{stream}\nkg a day", stream=stream_name(stream)), 0, kg)

    used = {bin_.stream for site in project.sites for bin_ in site.bins}
    return [
        PlaceColumn(tr("Name"), 100, place_name),
        PlaceColumn(tr("Village"), 78, of_site(lambda site: site.village)),
        *map(daily, sorted(project.streams, key=lambda stream: stream.id not in used)),
        PlaceColumn(tr("Collection hours"), 0, of_site(lambda s: HOURS.show(s.window) if s.window else "")),
        PlaceColumn(tr("Note"), 140, of_site(lambda site: site.note)),
        PlaceColumn(tr("Type"), 64, kind_name),
        PlaceColumn(tr("ID"), 64, lambda place: place.id),
    ]


class PlaceModel(TableModel):
    """Sorts and searches by itself: a proxy model would call back into Python for each comparison."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.rows: list[int] = []
        self.columns: list[PlaceColumn] = []
        self.wanted = ""
        self._order = (-1, Qt.SortOrder.AscendingOrder)

    def reload(self) -> None:
        self.beginResetModel()
        project = self._document.project
        self._places, self.columns = project.places, _columns(project)
        self._wrong = {place_row(project, problem.path) for problem in self._document.problems}
        self.rows = [row for row, place in enumerate(self._places) if matches_search(place, self.wanted)]
        by, order = self._order
        if 0 <= by < len(self.columns):
            value = self.columns[by].value
            descending = order == Qt.SortOrder.DescendingOrder
            self.rows.sort(key=lambda row: natural_key(value(self._places[row])), reverse=descending)
        self.size, self.titles = len(self.rows), [column.title for column in self.columns]
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (column, order)
        self.reload()

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = self.rows[index.row()]
        if role == Role.BackgroundRole:
            return Tone.WRONG_BACKGROUND.colour if row in self._wrong else None
        if role not in (Role.DisplayRole, Role.TextAlignmentRole):
            return None
        value = self.columns[index.column()].value(self._places[row])
        if isinstance(value, int | float):
            return show_number(value) if role == Role.DisplayRole else RIGHT
        return value if role == Role.DisplayRole else None


class PlaceTable(QWidget):
    picked = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._following = False
        self._sized_for: list[str] = []
        self.search = QLineEdit(clearButtonEnabled=True)
        self.model = PlaceModel(document, self)
        self.view = table_view(self.model)
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.view.setSortingEnabled(True)
        self.count = label(tone=Tone.QUIET)
        self.setLayout(column(self.search, self.view, self.count, margin=4, spacing=4))
        self.search.textChanged.connect(self._reload)
        self.model.modelReset.connect(self._follow_selection)
        self.view.selectionModel().selectionChanged.connect(self._select_in_document)
        document.loaded.connect(self.search.clear)
        document.changed.connect(self._reload)
        document.selection_changed.connect(self._follow_selection)
        on_language_or_theme_change(self, self._reload)

    def _reload(self) -> None:
        self.model.wanted = self.search.text().strip()
        self.model.reload()
        if self._sized_for != self.model.titles:
            self._sized_for = self.model.titles
            header = self.view.horizontalHeader()
            for index, shown in enumerate(self.model.columns):
                header.resizeSection(index, max(shown.width, header.sectionSizeHint(index)))
        self.search.setPlaceholderText(tr("Search by name, village or note"))
        project = self._document.project
        counts = tr(
            "Sites: {sites}   Stations: {stations}", sites=len(project.sites), stations=len(project.stations)
        )
        self.count.setText(tr("Found: {n}", n=self.model.size) if self.model.wanted else counts)

    def _select_in_document(self) -> None:
        if self._following:
            return
        spans = self.view.selectionModel().selection().toList()
        rows = [row for span in spans for row in self.model.rows[span.top() : span.bottom() + 1]]
        self._following = True
        self._document.select(rows)
        self._following = False
        if len(rows) == 1:
            self.picked.emit(rows[0])

    def _follow_selection(self) -> None:
        chosen = set(self._document.selection)
        lines = [line for line, row in enumerate(self.model.rows) if row in chosen]
        spans = self.view.selectionModel().selection().toList()
        if lines == sorted({line for span in spans for line in range(span.top(), span.bottom() + 1)}):
            return
        selection = QItemSelection()
        for first, last in _runs(lines):
            selection.select(self.model.index(first, 0), self.model.index(last, len(self.model.titles) - 1))
        was_following, self._following = self._following, True
        self.view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if lines:
            current = self.model.index(lines[0], max(self.view.columnAt(0), 0))
            self.view.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._following = was_following


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    first = last = -2
    for number in (*numbers, -2):
        if number != last + 1:
            if first >= 0:
                yield first, last
            first = number
        last = number
