"""Paints a route's numbered map with its key."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from solver.evaluation import TimedRoute
from solver.project import Place, Project, Site, Station
from wastevrp_gui.basemap.land import map_credit
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.roads.township_map import uses_roads
from wastevrp_gui.core.roads.tracing import LegPath, trace_legs
from wastevrp_gui.paper.sheets.map_panel import MapPanel, paint_mark
from wastevrp_gui.paper.sheets.roads import estimate_pen
from wastevrp_gui.paper.text import TextStyles, black_pen

_KEY_HEIGHT = 50
_OVERVIEW_WIDTH = 600
_WORTHWHILE_ZOOM = 1.8


def paint_route_map(
    painter: QPainter, project: Project, route: TimedRoute, styles: TextStyles, frame: QRectF
) -> None:
    """Paint the map. Sites close together and far from the garage get a close-up beside an overview."""
    view = _paint_credit(painter, project, styles, frame).adjusted(0, 0, 0, -_KEY_HEIGHT)
    places = [project.garage, *route.way]
    sites = [place for place in places if isinstance(place, Site)]
    traces, everything = _trace(project, route)
    site_points = np.array([(site.x, site.y) for site in sites or places])
    whole = MapPanel(project, route, styles, view, everything, traces)
    close_up = MapPanel(project, route, styles, view.adjusted(_OVERVIEW_WIDTH, 0, 0, 0), site_points, traces)
    zoom = close_up.projection.units_per_km / whole.projection.units_per_km
    if zoom >= _WORTHWHILE_ZOOM and len({(site.x, site.y) for site in sites}) > 1:
        view.setWidth(_OVERVIEW_WIDTH)
        MapPanel(project, route, styles, view, everything, traces).paint(
            painter, tr("Overview"), numbers_sites=False
        )
        close_up.paint(painter, tr("Close-up of the sites"))
    else:
        whole.paint(painter)
    _paint_key(painter, styles, QPointF(frame.left() + 24, view.bottom() + _KEY_HEIGHT / 2 + 6), traces)


def paint_small_route_map(
    painter: QPainter, project: Project, route: TimedRoute, styles: TextStyles, frame: QRectF
) -> None:
    """Paint the whole route in one view, without a key."""
    traces, everything = _trace(project, route)
    MapPanel(
        project, route, styles, _paint_credit(painter, project, styles, frame), everything, traces
    ).paint(painter)


def _trace(project: Project, route: TimedRoute) -> tuple[list[LegPath], NDArray[np.float64]]:
    """Return the route's legs along the roads, if there are any, and all points that it passes."""
    places = [project.garage, *route.way]
    traces = trace_legs(project, [*places, project.garage]) if uses_roads(project) else []
    return traces, np.vstack([[(place.x, place.y) for place in places], *(leg.road for leg in traces)])


def _paint_credit(painter: QPainter, project: Project, styles: TextStyles, frame: QRectF) -> QRectF:
    """Name the map's source at the foot of the frame, and return the room above that."""
    style = styles.small
    if not (lines := style.wrap(map_credit(project), frame.width())):
        return frame
    painter.setPen(black_pen(2))
    style.draw(painter, frame.right() - style.width(lines[0]), frame.bottom() - style.line_height, lines[0])
    return frame.adjusted(0, 0, 0, -style.line_height)


def _paint_key(painter: QPainter, styles: TextStyles, start: QPointF, traces: list[LegPath]) -> None:
    style, x, middle = styles.small, start.x(), start.y()
    top = middle - style.line_height / 2
    for kind, name in ((Place, tr("garage")), (Station, tr("station")), (Site, tr("site"))):
        paint_mark(painter, kind, QPointF(x, middle))
        style.draw(painter, x + 30, top, name)
        x += style.width(name) + 85
    painter.setPen(black_pen(3, Qt.PenStyle.DashLine))
    painter.drawLine(QLineF(x - 15, middle, x + 55, middle))
    if not traces:
        style.draw(
            painter, x + 65, top, tr("driving empty. North is up; lines show the order, not the roads.")
        )
        return
    style.draw(painter, x + 65, top, text := tr("driving empty. North is up."))
    if any(leg.estimates for leg in traces):
        x += style.width(text) + 120
        painter.setPen(estimate_pen())
        painter.drawLine(QLineF(x - 15, middle, x + 55, middle))
        style.draw(painter, x + 65, top, tr("no road on the map: an estimate"))
