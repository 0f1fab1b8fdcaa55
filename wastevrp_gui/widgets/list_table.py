"""A table of plain texts, whose rows are worded only when they come into sight."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView

from wastevrp_gui.widgets.parts import plain_tip
from wastevrp_gui.widgets.tables import RIGHT, Index, Role, TableModel, table_view
from wastevrp_gui.widgets.theme import Tone

WIDEST, GAP, NARROW_GAP, ROWS_MEASURED = 260, 20, 4, 120
CELL_MARGINS, ROW_PADDING, NARROWEST_WRAPPED = 8, 4, 84
PAD = "\N{NO-BREAK SPACE}" * 3  # keeps a figure apart from the text in the next column
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class RowCells:
    texts: Sequence[str]
    background: Tone | None = None
    is_bold: bool = False
    typed: int | None = None  # the column that can be typed in
    hint: str = ""  # shown there while it is empty
    tinted: Collection[int] = ()  # the columns that stand out


class ListTable(QTableView):
    typed = Signal(int, str)  # the row, and the text typed in it

    def __init__(
        self, *, figures: Collection[int] = (), wraps: bool = False, shares_width: bool = False
    ) -> None:
        """The columns of `figures` are set to the right. If it `wraps`, rows grow to hold their text.

        If it `shares_width`, each column is just as wide as its text, and they share what is left.
        """
        super().__init__()
        self._shares_width, self._is_fitting = shares_width, False
        self._text_widths: list[int] = []
        self._model = _RowModel(self, figures)
        table_view(self._model, self)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.horizontalHeader().setStretchLastSection(not shares_width)
        self.horizontalHeader().setDefaultAlignment(LEFT)
        if wraps:
            self.setWordWrap(True)
            self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
            self.verticalScrollBar().valueChanged.connect(self._fit_rows)
            self.horizontalHeader().sectionResized.connect(self._fit_rows)
        # Queued, so that the editor has closed before the rows change under it.
        self._model.typed.connect(self.typed, Qt.ConnectionType.QueuedConnection)

    def show_rows(self, titles: Sequence[str], size: int, cells: Callable[[int], RowCells]) -> None:
        """Show `size` rows, each made by `cells` when it comes into sight. The selection stays while the
        size does.
        """
        model = self._model
        is_reshaped = (size, len(titles)) != (model.size, len(model.titles))
        is_retitled = list(titles) != model.titles
        if is_reshaped:
            model.beginResetModel()
        model.titles, model.size, model.cells = list(titles), size, lru_cache(maxsize=256)(cells)
        if is_reshaped:
            model.endResetModel()
        elif is_retitled:
            model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(titles) - 1)
        self._text_widths = self._measure_texts()
        self._fit_columns()
        self._fit_rows()
        self.viewport().update()

    def show_all(self, titles: Sequence[str], rows: Sequence[RowCells]) -> None:
        self.show_rows(titles, len(rows), rows.__getitem__)

    def fit_height(self) -> None:
        """Make a short table just as high as its rows."""
        rows = sum(
            max(self.sizeHintForRow(n) + ROW_PADDING, self.verticalHeader().defaultSectionSize())
            for n in range(self._model.size)
        )
        bar = self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + bar)

    def chosen_rows(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def texts(self, row: int) -> list[str]:
        return list(self._model.cells(row).texts)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """What is typed anywhere in a row goes to its one box."""
        row = self.currentIndex().row()
        if row >= 0 and event.text().isalnum() and (column := self._model.cells(row).typed) is not None:
            self.setCurrentIndex(self._model.index(row, column))
        super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._shares_width:
            self._fit_columns()
        self._fit_rows()

    def _fit_rows(self) -> None:
        """Fit the height of the rows in sight, so that the others need not be made."""
        row = self.rowAt(0) if self.wordWrap() and not self._is_fitting else -1
        while 0 <= row < self._model.size and self.rowViewportPosition(row) < self.viewport().height():
            self.setRowHeight(
                row, max(self.sizeHintForRow(row) + ROW_PADDING, self.verticalHeader().defaultSectionSize())
            )
            row += 1

    def _fit_columns(self) -> None:
        header = self.horizontalHeader()
        count, gap = header.count(), NARROW_GAP if self._shares_width else GAP
        needed = (max(width, header.sectionSizeHint(n)) for n, width in enumerate(self._text_widths))
        widths = [min(width + gap, WIDEST) for width in needed]
        if self.wordWrap() and self._shares_width:
            widths = _narrow_widest(widths, self.viewport().width())
        spare = max(self.viewport().width() - sum(widths), 0) // max(count, 1) if self._shares_width else 0
        self._is_fitting = True
        for column, width in enumerate(widths if self._shares_width else widths[:-1]):
            header.resizeSection(column, width + spare)
        self._is_fitting = False

    def _measure_texts(self) -> list[int]:
        """Return each column's width in the first rows. Qt's own way asks the model seven times a cell."""
        model, widths = self._model, [0] * len(self._model.titles)
        metrics = {False: self.fontMetrics(), True: QFontMetrics(model.bold)}
        measure = cache(lambda line, is_bold: metrics[is_bold].horizontalAdvance(line))
        for cells in map(model.cells, range(min(model.size, ROWS_MEASURED))):
            for column, width in enumerate(widths):
                lines = model.display_text(cells, column).splitlines()
                widths[column] = max([width, *(measure(line, cells.is_bold) for line in lines)])
        return [width + CELL_MARGINS for width in widths]


def _narrow_widest(widths: list[int], room: int) -> list[int]:
    """Narrow the widest columns, whose text can wrap, until all fit the room."""
    limits = range(WIDEST, NARROWEST_WRAPPED, -4)
    limit = next((one for one in limits if sum(min(w, one) for w in widths) <= room), NARROWEST_WRAPPED)
    return [min(width, limit) for width in widths]


class _RowModel(TableModel):
    typed = Signal(int, str)

    def __init__(self, view: QTableView, figures: Collection[int]) -> None:
        super().__init__(view)
        self._figures, self.bold = figures, QFont(view.font())
        self.bold.setBold(True)
        self.cells: Callable[[int], RowCells] = lambda _: RowCells(())

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole and section in self._figures:
            return RIGHT
        if role == Role.DisplayRole and section in self._figures and orientation == Qt.Orientation.Horizontal:
            return self.titles[section] + PAD
        return super().headerData(section, orientation, role)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cells, column = self.cells(index.row()), index.column()
        text = cells.texts[column]
        is_hint = not text and column == cells.typed
        match role:
            case Role.DisplayRole:
                return self.display_text(cells, column)
            case Role.EditRole:
                return text
            case Role.ToolTipRole if len(text) > 12:
                return plain_tip(text)
            case Role.TextAlignmentRole if column in self._figures:
                return RIGHT
            case Role.ForegroundRole if is_hint:
                return Tone.QUIET.colour
            case Role.BackgroundRole if column in cells.tinted:
                return Tone.CALM_BACKGROUND.colour
            case Role.BackgroundRole if cells.background:
                return cells.background.colour
            case Role.FontRole if cells.is_bold:
                return self.bold
        return None

    def display_text(self, cells: RowCells, column: int) -> str:
        text = cells.texts[column] or (cells.hint if column == cells.typed else "")
        return text + PAD if column in self._figures else text

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_typed = index.isValid() and index.column() == self.cells(index.row()).typed
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if is_typed else Qt.ItemFlag.NoItemFlags)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if str(value).strip() != self.cells(index.row()).texts[index.column()]:
            self.typed.emit(index.row(), str(value).strip())
        return True
