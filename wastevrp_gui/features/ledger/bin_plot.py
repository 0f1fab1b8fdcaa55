"""Plots one bin's level: the last weeks, what was seen in it, and the forecast."""

from datetime import date, timedelta

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.bin_history import BinHistory
from wastevrp_gui.core.wording.formatting import day_and_month
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import column, label, row
from wastevrp_gui.widgets.plots import apply_plot_colours, make_plot
from wastevrp_gui.widgets.theme import Tone, series_colour

MOST_HEIGHT = 200
BAND_ALPHA = 50


class BinPlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self._plot = label(), make_plot()
        self.past, self.seen, self.forecast = (self._plot.plot() for _ in range(3))
        self._capacity = self._plot.plot()
        # Bare curves: a plotted one without a pen keeps no points, and the band would stay empty.
        self._low, self._high = pg.PlotCurveItem(), pg.PlotCurveItem()
        self.band = pg.FillBetweenItem(self._low, self._high)
        self._plot.addItem(self.band)
        self._keys = [
            label(words, wrap=False)
            for words in (
                lambda: "━ " + tr("estimated"),
                lambda: "● " + tr("seen"),
                lambda: "▬ " + tr("forecast, with its likely range"),
                lambda: "┄ " + tr("full"),
            )
        ]
        top = row(self.title, *self._keys, spacing=12)
        top.setStretch(0, 1)
        self.setLayout(column(top, self._plot, spacing=2))
        self.setMaximumHeight(MOST_HEIGHT)
        on_language_or_theme_change(self, self._apply_colours)

    def show_history(self, name: str, start: date, history: BinHistory) -> None:
        """Show a bin. Day 0 of its history is `start`."""
        self.title.setText(tr("{name}: kg in the bin", name=name))
        self.past.setData(*history.past.T)
        self.seen.setData(*history.seen.T)
        days, *curves = history.forecast.T
        for curve, kg in zip((self.forecast, self._low, self._high), curves, strict=True):
            curve.setData(days, kg)
        first, last = int(history.past[0, 0]), int(days[-1])
        self._capacity.setData([first, last], [history.capacity_kg] * 2)
        ticks = [(n, day_and_month(start + timedelta(days=n))) for n in range(first, last + 1) if n % 7 == 0]
        self._plot.getAxis("bottom").setTicks([ticks])

    def _apply_colours(self) -> None:
        colours = past, seen, forecast, full = (
            Tone.QUIET.colour,
            series_colour(1),
            series_colour(0),
            Tone.WRONG.colour,
        )
        for key, colour in zip(self._keys, colours, strict=True):
            key.setStyleSheet(f"color: {colour.name()};")
        self.past.setPen(pg.mkPen(past, width=2))
        self.seen.setPen(None)
        self.seen.setSymbol("o")
        self.seen.setSymbolSize(8)
        self.seen.setSymbolPen(None)
        self.seen.setSymbolBrush(seen)
        self.forecast.setPen(pg.mkPen(forecast, width=2))
        self.band.setBrush((forecast.red(), forecast.green(), forecast.blue(), BAND_ALPHA))
        self._capacity.setPen(pg.mkPen(full, style=Qt.PenStyle.DashLine))
        apply_plot_colours(self._plot)
