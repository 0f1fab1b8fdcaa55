"""A route's numbered map, in black and white."""

import math
from collections import defaultdict
from itertools import groupby, pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from solver.evaluation import TimedRoute
from solver.project import Place, Project, Site, Station
from wastevrp_gui.language import tr
from wastevrp_gui.sheets.label_spots import LabelSpots
from wastevrp_gui.sheets.lettering import Faces, black_pen
from wastevrp_gui.sheets.projection import Projection

_KEY_HEIGHT = 60
_INSET = 85
_SITE_RADIUS, _DEPOT_RADIUS = 8, 19
_LEAST_LEG_WITH_ARROW = 70


class RouteMap:
    def __init__(self, project: Project, route: TimedRoute, faces: Faces, frame: QRectF) -> None:
        self._route, self._faces, self._frame = route, faces, frame
        self._field = frame.adjusted(8, 8, -8, -_KEY_HEIGHT)
        self._path = [project.garage, *(stop.place for stop in route.stops), project.garage]
        self._places = {place.id: place for place in self._path}
        inner = self._field.adjusted(_INSET, _INSET, -_INSET, -_INSET)
        self._projection = Projection(self._path, project.coordinates, inner)
        self._points = {id_: self._projection.point(place) for id_, place in self._places.items()}

    def paint(self, painter: QPainter) -> None:
        painter.setPen(black_pen(2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(self._frame)
        self._paint_legs(painter)
        labels = self._place_labels()
        painter.setPen(black_pen(1.5, Qt.PenStyle.DotLine))
        painter.drawLines([QLineF(point, box.center()) for point, box, _ in labels])
        # A station may stand at the garage, whose smaller mark then goes on top.
        for place in sorted(self._places.values(), key=lambda place: not isinstance(place, Station)):
            _paint_mark(painter, type(place), self._points[place.id])
        for _, box, text in labels:
            self._paint_label(painter, box, text)
        self._paint_key(painter)

    def _paint_legs(self, painter: QPainter) -> None:
        painter.setBrush(Qt.GlobalColor.black)
        for origin, destination in pairwise(self._path):
            leg = QLineF(self._points[origin.id], self._points[destination.id])
            is_loaded = isinstance(origin, Site)
            painter.setPen(black_pen(4) if is_loaded else black_pen(3, Qt.PenStyle.DashLine))
            painter.drawLine(leg)
            if leg.length() >= _LEAST_LEG_WITH_ARROW:
                _paint_arrow(painter, leg)

    def _place_labels(self) -> list[tuple[QPointF, QRectF, str]]:
        spots, face = LabelSpots(self._field), self._faces.small
        for id_, point in self._points.items():
            spots.reserve(
                _square(point, _SITE_RADIUS if isinstance(self._places[id_], Site) else _DEPOT_RADIUS)
            )
        labels = []
        for id_, text in self._label_texts().items():
            point, height = self._points[id_], face.line_height + 2
            width = max(face.width(text) + 18, height)
            if box := spots.find(point, width, height, self._open_side(point)):
                labels.append((point, box, text))
        return labels

    def _label_texts(self) -> dict[str, str]:
        numbers = defaultdict(list)
        for number, stop in enumerate(self._route.stops, 1):
            numbers[stop.place.id].append(number)
        return {id_: _runs(visits) for id_, visits in numbers.items()}

    def _open_side(self, point: QPointF) -> float:
        """Away from the nearest places, so a village's labels fan out around it."""
        east = south = 0.0
        x, y = point.x(), point.y()
        for other in self._points.values():
            across, down = x - other.x(), y - other.y()
            weight = 1 / (across * across + down * down + 2500)
            east, south = east + across * weight, south + down * weight
        return math.atan2(south, east)

    def _paint_label(self, painter: QPainter, box: QRectF, text: str) -> None:
        face = self._faces.small
        painter.setPen(black_pen(2))
        painter.setBrush(Qt.GlobalColor.white)
        painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
        face.draw(painter, box.center().x() - face.width(text) / 2, box.top() + 1, text)

    def _paint_key(self, painter: QPainter) -> None:
        face, middle = self._faces.small, self._frame.bottom() - _KEY_HEIGHT / 2 - 4
        top, x = middle - face.line_height / 2, self._frame.left() + 40
        for kind, name in ((Place, tr("garage")), (Station, tr("station")), (Site, tr("site"))):
            _paint_mark(painter, kind, QPointF(x, middle))
            face.draw(painter, x + 30, top, name)
            x += face.width(name) + 85
        painter.setPen(black_pen(3, Qt.PenStyle.DashLine))
        painter.drawLine(QLineF(x - 15, middle, x + 55, middle))
        face.draw(painter, x + 65, top, tr("driving empty. North is up; lines are not roads."))
        self._paint_scale(painter, middle)

    def _paint_scale(self, painter: QPainter, middle: float) -> None:
        face, km = self._faces.small, self._projection.round_km(240)
        text = tr("{km:g} km", km=km)
        right = self._frame.right() - face.width(text) - 35
        left = right - km * self._projection.units_per_km
        painter.setPen(black_pen(3))
        ends = [QLineF(x, middle - 10, x, middle + 10) for x in (left, right)]
        painter.drawLines([QLineF(left, middle, right, middle), *ends])
        face.draw(painter, right + 12, middle - face.line_height / 2, text)


def _runs(numbers: list[int]) -> str:
    """3, 4, 5 and 9 as "3–5, 9"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    texts = [str(run[0]) if len(run) == 1 else f"{run[0]}–{run[-1]}" for run in runs]
    return ", ".join(texts if len(texts) <= 6 else [*texts[:4], "…", texts[-1]])


def _square(centre: QPointF, radius: float) -> QRectF:
    return QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)


def _paint_mark(painter: QPainter, kind: type[Place], at: QPointF) -> None:
    painter.setPen(black_pen(4))
    painter.setBrush(Qt.GlobalColor.white if kind is Station else Qt.GlobalColor.black)
    if kind is Station:
        painter.drawRect(_square(at, _DEPOT_RADIUS))
    elif kind is Site:
        painter.drawEllipse(_square(at, _SITE_RADIUS - 2))
    else:
        painter.drawPolygon(QPolygonF([at + QPointF(*corner) for corner in ((0, -17), (17, 14), (-17, 14))]))


def _paint_arrow(painter: QPainter, leg: QLineF) -> None:
    # Off the middle, so that the arrows of a leg driven both ways do not meet.
    at, along = leg.pointAt(0.56), QPointF(leg.dx(), leg.dy()) / leg.length()
    aside = QPointF(-along.y(), along.x()) * 10
    painter.setPen(Qt.PenStyle.NoPen)
    painter.drawPolygon(QPolygonF([at + along * 15, at - along * 15 + aside, at - along * 15 - aside]))
