"""A comparison's figures, with a button to take up each choice."""

import re
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.compare.choices import Alternative
from wastevrp_gui.core.compare.comparison import Comparison
from wastevrp_gui.core.compare.words import columns, compared_rows
from wastevrp_gui.widgets.parts import label
from wastevrp_gui.widgets.tables import RIGHT
from wastevrp_gui.widgets.theme import Tone


class CompareTable(QFrame):
    """Shows a row for each alternative. Rows are made when first needed, and hidden when they are not."""

    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setSpacing(0)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(0, 1)
        self._header = add_cells(self._grid, 0, 1 + len(columns()))
        self.rows: list[list[QLabel]] = []
        self.buttons: list[QPushButton] = []

    def show_comparison(self, comparison: Comparison, in_use: Alternative | None, may_choose: bool) -> None:
        shown = compared_rows(comparison)
        while len(self.rows) < len(shown):
            self._add_row()
        for n, (cells, use) in enumerate(zip(self.rows, self.buttons, strict=True)):
            for cell in cells:
                cell.setVisible(n < len(shown))
            use.setVisible(n < len(comparison.choices))
        titles = (re.sub(r" ?([(（])", r"\n\1", column.title) for column in columns())  # units go below
        fill_cells(self._header, ["", *titles], Tone.FAINT, is_bold=True)
        suggested = comparison.suggested()
        for (name, totals, choice), cells, use in zip(shown, self.rows, self.buttons, strict=False):
            figures = [column.text(totals) if totals else "…" for column in columns()]
            background = Tone.CALM_BACKGROUND if choice is suggested else Tone.PAPER
            fill_cells(cells, [name, *figures], background, is_bold=choice is suggested)
            use.setText(tr("As set now") if choice is in_use else tr("Use this"))
            use.setEnabled(may_choose and totals is not None and in_use not in (None, choice))

    def _add_row(self) -> None:
        use = QPushButton()
        use.clicked.connect(partial(self._choose, len(self.rows)))
        self.buttons.append(use)
        self.rows.append(add_cells(self._grid, len(self.rows) + 1, len(self._header)))
        self._grid.addWidget(use, len(self.rows), len(self._header))

    def _choose(self, row: int, _checked: bool = False) -> None:
        self.chosen.emit(row)


def add_cells(grid: QGridLayout, line: int, count: int) -> list[QLabel]:
    """Add a row of labels to a grid: a name, and then figures."""
    cells = [label(wrap=place == 0) for place in range(count)]
    for place, cell in enumerate(cells):
        cell.setContentsMargins(6, 3, 8, 3)
        if place:
            cell.setAlignment(RIGHT)
        grid.addWidget(cell, line, place)
    return cells


def fill_cells(cells: list[QLabel], texts: list[str], background: Tone, is_bold: bool) -> None:
    for cell, text in zip(cells, texts, strict=True):
        cell.setText(text)
        cell.setStyleSheet(f"background: {background.css}; font-weight: {'bold' if is_bold else 'normal'};")
