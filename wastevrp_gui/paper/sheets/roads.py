"""Paints a route along its roads, and the villages' names, on a sheet's map."""

from collections.abc import Mapping, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPen

from solver.project import Project
from wastevrp_gui.basemap.land import names_in_sight
from wastevrp_gui.basemap.surface import Surface, arrow_spots, join_lines, polygon, shift_right
from wastevrp_gui.core.roads.tracing import LegPath
from wastevrp_gui.paper.text import TextStyle, black_pen

_LANE = 4.0
_ARROW_SPACING = 260
_ARROW = np.array([(1, 0), (-1, 0.7), (-1, -0.7)])
MOST_NAMES = 25


def paint_traces(surface: Surface, loaded: Sequence[bool], traces: Sequence[LegPath]) -> None:
    painter = surface.painter
    painter.save()
    painter.setClipRect(surface.rect)
    for is_loaded, leg in zip(loaded, traces, strict=False):
        placed = shift_right(surface.thin_out(join_lines([leg.road])), _LANE)
        pen = black_pen(4) if is_loaded else black_pen(3, Qt.PenStyle.DashLine)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.setPen(pen)
        painter.drawPolyline(polygon(placed.points))
        painter.setPen(estimate_pen())
        for line in leg.estimates:
            painter.drawPolyline(polygon(surface.place(line)))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(Qt.GlobalColor.black)
        for spot in arrow_spots(surface.in_sight(placed), _ARROW_SPACING):
            at, along = spot[:2], spot[2:] * 13
            painter.drawPolygon(polygon(at + _ARROW @ np.array([along, along[::-1] * (-1, 1)])))
    painter.restore()


def estimate_pen() -> QPen:
    pen = black_pen(5)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setDashPattern([0.01, 2.4])
    return pen


def paint_names(
    surface: Surface, project: Project, placed: Mapping[str, QRectF], style: TextStyle, taken: list[QRectF]
) -> None:
    """Paint the villages' names that are `placed`, then the map's others where they cover nothing."""
    boxes = dict(placed)
    for name, x, y in names_in_sight(surface, project)[:MOST_NAMES]:
        for lines in () if name in boxes else (0, -1.2, 1.2, -2.4, 2.4):
            box = QRectF(0, 0, style.width(name), style.line_height)
            box.moveCenter(QPointF(x, y + lines * style.line_height))
            if surface.rect.contains(box) and not any(map(box.intersects, (*taken, *boxes.values()))):
                boxes[name] = box
                break
    for name, box in boxes.items():
        surface.painter.setPen(QColor("#000000" if name in placed else "#666666"))
        surface.painter.fillRect(
            box.adjusted(0, 5, 0, -3), QColor(255, 255, 255, 255 if name in placed else 190)
        )
        style.draw(surface.painter, box.left(), box.top(), name)
