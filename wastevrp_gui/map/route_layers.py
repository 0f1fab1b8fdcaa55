"""A day's routes: lines with arrows below the places, and stop numbers above them."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPainter, QPen

from wastevrp_gui.map.frame import Frame
from wastevrp_gui.map.projection import Points
from wastevrp_gui.map.room import around
from wastevrp_gui.map.scene import Rows
from wastevrp_gui.map.sprites import badge
from wastevrp_gui.widgets.theme import SERIES_COLOURS, series_colour

DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)
FEW_ROUTES = SERIES_COLOURS * 3
SHORTEST_ARROWED_LEG = 30
MOST_NUMBERS = 220


def route_pen(index: int, width: float = 2.2) -> QPen:
    """When the colours run out they come again with another dash."""
    return QPen(series_colour(index), width, DASHES[index // SERIES_COLOURS % len(DASHES)])


class RouteLayer:
    """Each route is its rows of places, garage to garage. With a `chosen` route, the others fade."""

    def __init__(self) -> None:
        self.routes: list[Rows] = []
        self.chosen: int | None = None

    def paint(self, frame: Frame) -> None:
        painter = frame.painter
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setOpacity(1.0 if self.chosen is None else 0.22)
        # Qt draws hairlines many times faster than wide ones, and a county's routes read better thin.
        width = 2.2 if len(self.routes) <= FEW_ROUTES else 0
        for index, rows in enumerate(self.routes):
            if index != self.chosen:
                _paint_route(frame, rows, route_pen(index, width))
        painter.setOpacity(1.0)
        if self.chosen is not None:
            _paint_route(frame, self.routes[self.chosen], route_pen(self.chosen, 3))
        painter.restore()


class StopNumberLayer:
    """The numbers of the route list and the sheets, for the chosen route or for all while they are few."""

    def __init__(self, lines: RouteLayer) -> None:
        self._lines = lines

    def paint(self, frame: Frame) -> None:
        routes, chosen = self._lines.routes, self._lines.chosen
        shown = {index: rows for index, rows in enumerate(routes) if chosen in (None, index)}
        if chosen is None and shown and len(frame.in_sight(np.concatenate(routes))) > MOST_NUMBERS:
            return
        for index, rows in shown.items():
            ground = series_colour(index).name()
            for row, text in _numbers(rows, set(frame.in_sight(rows).tolist())):
                sprite = badge(text, ground, frame.ratio)
                width, height = sprite.width() / frame.ratio, sprite.height() / frame.ratio
                x, y = frame.pixels[row].tolist()
                corners = around(x, y, width, height, 7 if row >= frame.scene.first_site else 12)
                if corner := frame.room.claim(corners, width, height):
                    frame.painter.drawPixmap(round(corner[0]), round(corner[1]), sprite)


def _numbers(rows: Rows, wanted: set[int]) -> list[tuple[int, str]]:
    """A route that comes to a place more than once gets one badge there."""
    numbers: dict[int, list[str]] = {}
    for number, row in enumerate(rows[1:-1].tolist(), 1):
        if row in wanted:
            numbers.setdefault(row, []).append(str(number))
    return [(row, ",".join(texts[:3]) + "…" * (len(texts) > 3)) for row, texts in numbers.items()]


def _paint_route(frame: Frame, rows: Rows, pen: QPen) -> None:
    starts, ends = _clipped(frame.pixels[rows[:-1]], frame.pixels[rows[1:]], frame)
    if len(starts):
        frame.painter.setPen(pen)
        frame.painter.drawLines(_lines(np.hstack([starts, ends])))
        pen.setStyle(Qt.PenStyle.SolidLine)
        frame.painter.setPen(pen)
        if arrows := _lines(_arrows(starts, ends, 4 + pen.widthF() * 1.5)):
            frame.painter.drawLines(arrows)


def _clipped(starts: Points, ends: Points, frame: Frame) -> tuple[Points, Points]:
    """The part of each leg that is in sight, so that its arrow is too."""
    steps = ends - starts
    safe = np.where(steps == 0, 1e-9, steps)
    near, far = -starts / safe, (np.array([frame.width, frame.height]) - starts) / safe
    enter = np.minimum(near, far).max(axis=1, initial=0.0)[:, None]
    leave = np.maximum(near, far).min(axis=1, initial=1.0)[:, None]
    seen = (enter < leave)[:, 0] & steps.any(axis=1)
    return (starts + steps * enter)[seen], (starts + steps * leave)[seen]


def _arrows(starts: Points, ends: Points, size: float) -> NDArray[np.float64]:
    lengths = np.hypot(*(ends - starts).T)
    long = lengths >= SHORTEST_ARROWED_LEG
    steps = (ends - starts)[long]
    along = steps / lengths[long, None] * size
    across = along[:, ::-1] * (0.55, -0.55)
    tips = starts[long] + steps * 0.58  # off the middle, where the way back would put its arrow
    return np.vstack([np.hstack([tips, tips - along + across]), np.hstack([tips, tips - along - across])])


def _lines(ends: NDArray[np.float64]) -> list[QLineF]:
    return [QLineF(*line) for line in ends.tolist()]
