"""The densities and daily rates, for the clerk to see and change."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout, QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.importing.rates import LEAST, MOST, STREAMS, USUAL, rate_name
from wastevrp_gui.core.importing.words import stream_title
from wastevrp_gui.widgets.parts import STRETCH, as_widget, button, column, in_scroll_area, label, row
from wastevrp_gui.widgets.theme import Tone


class RatesPanel(QWidget):
    changed = Signal()

    def __init__(self, rates: Mapping[str, float]) -> None:
        super().__init__()
        self.boxes = {key: self._box(key, rates.get(key, usual)) for key, usual in USUAL.items()}
        grid = QGridLayout()
        for n, stream in enumerate(STREAMS, 1):
            grid.addWidget(_caption(stream_title(stream, {})), 0, n)
        for line, name in enumerate(MOST, 1):
            grid.addWidget(_caption(rate_name(name)), line, 0)
            for n, key in enumerate((key for key in USUAL if key.partition(".")[0] == name), 1):
                grid.addWidget(self.boxes[key], line, n)
        grid.setColumnStretch(0, 1)
        table = QWidget()
        table.setLayout(grid)
        hint = label(
            lambda: tr(
                "This list uses the figures in yellow. They are rough: put in your own, which are "
                "remembered. Bins of no stated kind get a person's waste of every kind."
            ),
            tone=Tone.QUIET,
        )
        foot = row(hint, button(lambda: tr("Back to the usual figures"), self._reset), margin=6)
        foot.setStretch(0, 1)
        self.setLayout(column(in_scroll_area(as_widget(column(table, foot, STRETCH, spacing=0)))))

    @property
    def values(self) -> dict[str, float]:
        """The rates that differ from the usual ones."""
        return {key: box.value() for key, box in self.boxes.items() if box.value() != USUAL[key]}

    def show_used(self, used: Mapping[str, float]) -> None:
        for key, box in self.boxes.items():
            tint = f"QDoubleSpinBox {{ background: {Tone.NOTICE_BACKGROUND.css}; }}" if key in used else ""
            if tint != box.styleSheet():
                box.setStyleSheet(tint)

    def commit_edits(self) -> bool:
        """Take the figure that is being typed, and return whether there was one."""
        typed_in = [box for box in self.boxes.values() if box.hasFocus()]
        for box in typed_in:
            box.clearFocus()
        return bool(typed_in)

    def _box(self, key: str, value: float) -> QDoubleSpinBox:
        box = _RateBox(decimals=3, minimum=LEAST, maximum=MOST[key.partition(".")[0]])
        box.setValue(value)
        box.setKeyboardTracking(False)
        box.setStepType(QDoubleSpinBox.StepType.AdaptiveDecimalStepType)
        box.valueChanged.connect(self.changed)
        return box

    def _reset(self) -> None:
        self.blockSignals(True)
        for key, box in self.boxes.items():
            box.setValue(USUAL[key])
        self.blockSignals(False)
        self.changed.emit()


class _RateBox(QDoubleSpinBox):
    def textFromValue(self, value: float) -> str:
        return f"{value:.10g}".replace(".", self.locale().decimalPoint())


def _caption(text: str) -> QWidget:
    caption = label()
    caption.setText(text)
    return caption
