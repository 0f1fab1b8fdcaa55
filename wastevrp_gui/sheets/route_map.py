"""A route's numbered map with its key."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from solver.evaluation import TimedRoute
from solver.project import Place, Project, Site, Station
from wastevrp_gui.language import tr
from wastevrp_gui.sheets.lettering import Faces, black_pen
from wastevrp_gui.sheets.map_panel import MapPanel, paint_mark

_KEY_HEIGHT = 50
_OVERVIEW_WIDTH = 600
_WORTHWHILE_ZOOM = 1.8


def paint_route_map(
    painter: QPainter, project: Project, route: TimedRoute, faces: Faces, frame: QRectF
) -> None:
    """Sites that huddle far from the garage get a close-up beside a small view of the whole."""
    view = frame.adjusted(0, 0, 0, -_KEY_HEIGHT)
    places = [project.garage, *(stop.place for stop in route.stops)]
    sites = [place for place in places if isinstance(place, Site)]
    whole = MapPanel(project, route, faces, view, places)
    close_up = MapPanel(project, route, faces, view.adjusted(_OVERVIEW_WIDTH, 0, 0, 0), sites or places)
    zoom = close_up.projection.units_per_km / whole.projection.units_per_km
    if zoom >= _WORTHWHILE_ZOOM and len({(site.x, site.y) for site in sites}) > 1:
        view.setWidth(_OVERVIEW_WIDTH)
        MapPanel(project, route, faces, view, places).paint(painter, tr("Overview"), numbers_sites=False)
        close_up.paint(painter, tr("Close-up of the sites"))
    else:
        whole.paint(painter)
    _paint_key(painter, faces, QPointF(frame.left() + 24, frame.bottom() - _KEY_HEIGHT / 2 + 6))


def _paint_key(painter: QPainter, faces: Faces, start: QPointF) -> None:
    face, x, middle = faces.small, start.x(), start.y()
    top = middle - face.line_height / 2
    for kind, name in ((Place, tr("garage")), (Station, tr("station")), (Site, tr("site"))):
        paint_mark(painter, kind, QPointF(x, middle))
        face.draw(painter, x + 30, top, name)
        x += face.width(name) + 85
    painter.setPen(black_pen(3, Qt.PenStyle.DashLine))
    painter.drawLine(QLineF(x - 15, middle, x + 55, middle))
    face.draw(painter, x + 65, top, tr("driving empty. North is up; lines show the order, not the roads."))
