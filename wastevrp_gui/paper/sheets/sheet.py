"""Lays out one route on as many pages as it needs."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from solver.evaluation import TimedRoute
from solver.project import Project
from wastevrp_gui.core.ledger.stop_flags import NO_FLAGS, StopFlags
from wastevrp_gui.paper.pages import Page, Paginator, Strip, paint_strips, total_height
from wastevrp_gui.paper.rows import TableRow
from wastevrp_gui.paper.sheets.header import header_rows
from wastevrp_gui.paper.sheets.route_map import paint_route_map
from wastevrp_gui.paper.sheets.stop_table import Spacing, StopTable
from wastevrp_gui.paper.text import HEIGHT, WIDTH, TextStyles

_GAP = 24
_USUAL_MAP, _LONG_ROUTES_MAP = 1150, 900
# Each with the smallest map that it allows. The first with which a route fits one page is taken.
_SPACINGS = {
    Spacing(36, 30, 72, 150): 800,
    Spacing(34, 29, 58, 110): 620,
    Spacing(31, 27, 48, 80): 480,
    Spacing(28, 24, 42, 64): 380,
}
_SPACINGS_OF_SEVERAL_PAGES = 2  # the smallest type is worth it only to fit one page
_MAP_PER_STOP = 22


class RouteSheet:
    """A driver's sheet: a header on each page, the map on the first, then the stops."""

    def __init__(
        self,
        project: Project,
        route: TimedRoute,
        styles: TextStyles,
        period: int | None = None,
        flags: StopFlags = NO_FLAGS,
    ) -> None:
        self._project, self._route, self._styles, self._period = project, route, styles, period
        below_header = HEIGHT - total_height(self._header(999, 999)) - _GAP
        layouts = []
        for spacing, least_map in _SPACINGS.items():
            table = StopTable(project, spacing, flags)
            headings, rows = table.headings().to_strip(), table.rows(route)
            room = below_header - headings.height
            spare = room - _GAP - sum(row.height for row in rows) - 1
            fits = spare >= least_map
            height = (
                min(spare, _USUAL_MAP)
                if fits
                else min(max(_LONG_ROUTES_MAP, len(route.stops) * _MAP_PER_STOP), room - _GAP)
            )
            layouts.append((_paginate(rows, room - _GAP - height, room), headings, height))
            if fits:
                break
        else:
            del layouts[_SPACINGS_OF_SEVERAL_PAGES:]
        self._pages, self._headings, self._map_height = min(layouts, key=lambda one: len(one[0]))

    @property
    def page_count(self) -> int:
        return len(self._pages)

    def paint_page(self, painter: QPainter, page: int) -> None:
        """Paint one page, counted from 1."""
        top = paint_strips(painter, self._header(page, self.page_count)) + _GAP
        if page == 1:
            frame = QRectF(0, top, WIDTH, self._map_height)
            paint_route_map(painter, self._project, self._route, self._styles, frame)
            top = frame.bottom() + _GAP
        if rows := self._pages[page - 1]:
            paint_strips(painter, [self._headings, *rows], top)

    def _header(self, page: int, pages: int) -> list[Strip]:
        rows = header_rows(self._project, self._route, self._styles, page, pages, self._period)
        return [row.to_strip() for row in rows]


def _paginate(rows: Sequence[TableRow], first_room: float, later_room: float) -> list[Page]:
    """Break rows into pages. Rows that belong together stay so, unless they would fill half a page."""
    paginator = Paginator(first_room, later_room)
    group: list[Strip] = []
    for row in rows:
        group.append(row.to_strip())
        if not row.keeps_with_next or row is rows[-1]:
            height = total_height(group)
            paginator.add(group, least_room=height if height <= later_room / 2 else 0)
            group = []
    return paginator.pages
