"""Paints a route as one tall picture for a phone, and writes a route's three files. Any thread may."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from solver.evaluation import TimedRoute
from solver.project import Project
from wastevrp_gui.core.base.disk import make_folder, write_atomically
from wastevrp_gui.core.ledger.stop_flags import NO_FLAGS, StopFlags
from wastevrp_gui.core.phone.route_page import make_route_page
from wastevrp_gui.core.phone.route_text import PhoneRoute, make_phone_route, make_route_text
from wastevrp_gui.paper.pages import Strip, blank_strip, paint_strips, text_strips, total_height
from wastevrp_gui.paper.rows import Align, TableRow, text_cell
from wastevrp_gui.paper.sheets.route_map import paint_small_route_map
from wastevrp_gui.paper.text import WIDTH, TextStyle, TextStyles

PIXELS_WIDE, MOST_PIXELS_HIGH = 810, 30_000
BORDER, MAP_HEIGHT = 50, 1800
MAP_ZOOM = 1.8  # of a sheet's numbers and names
NUMBER_WIDTH, TIME_WIDTH = 180, 290


def paint_phone_picture(project: Project, route: TimedRoute, words: PhoneRoute) -> QImage:
    """Paint it on a sheet's width, with letters large enough to read when that is a phone's width."""
    title, strong, body = TextStyle(120, bold=True), TextStyle(92, bold=True), TextStyle(80)
    strips = [
        *text_strips(words.day, title),
        *text_strips(words.truck, strong),
        *text_strips(words.totals, body),
        blank_strip(BORDER),
        Strip(MAP_HEIGHT + BORDER, partial(_paint_map, project, route)),
        *(row.to_strip() for row in _make_rows(words, strong, body)),
    ]
    width, height = WIDTH + 2 * BORDER, total_height(strips) + 2 * BORDER
    scale = min(PIXELS_WIDE / width, MOST_PIXELS_HIGH / height)
    picture = QImage(round(width * scale), round(height * scale), QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.white)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        painter.translate(BORDER, BORDER)
        paint_strips(painter, strips)
    return picture


def _paint_map(project: Project, route: TimedRoute, painter: QPainter) -> None:
    painter.scale(MAP_ZOOM, MAP_ZOOM)
    paint_small_route_map(
        painter, project, route, TextStyles(), QRectF(0, 0, WIDTH / MAP_ZOOM, MAP_HEIGHT / MAP_ZOOM)
    )


def _make_rows(words: PhoneRoute, strong: TextStyle, body: TextStyle) -> Iterator[TableRow]:
    for village, stops in words.group_by_village():
        if village:
            yield TableRow([text_cell(WIDTH, strong, village)], least_height=160, is_shaded=True)
        for stop in stops:
            text = "\n".join((stop.name, stop.detail, stop.note))
            yield TableRow(
                [
                    text_cell(
                        NUMBER_WIDTH, strong if stop.number < 100 else body, str(stop.number), Align.CENTRE
                    ),
                    text_cell(TIME_WIDTH, body, stop.time, Align.CENTRE),
                    text_cell(WIDTH - NUMBER_WIDTH - TIME_WIDTH, strong if stop.is_unloading else body, text),
                ]
            )


def write_phone_page(folder: Path, words: PhoneRoute) -> Path:
    """Write a route's page into the folder, and return its path. Raises FileError."""
    make_folder(folder)
    write_atomically(
        path := folder / f"{words.file_stem}.html", make_route_page(words).encode("utf-8", "replace")
    )
    return path


def write_phone_files(
    folder: Path,
    project: Project,
    routes: Sequence[TimedRoute],
    period: int | None,
    on_progress: Callable[[float], None] = lambda _: None,
    flags: StopFlags = NO_FLAGS,
) -> None:
    """Write each route's picture, text and page. Raises FileError."""
    make_folder(folder)
    for done, route in enumerate(routes, 1):
        words, png = make_phone_route(project, route, period, flags), QBuffer()
        paint_phone_picture(project, route, words).save(png, "PNG")  # type: ignore[call-overload]
        write_atomically(folder / f"{words.file_stem}.png", bytes(png.data().data()))
        write_atomically(
            folder / f"{words.file_stem}.txt", make_route_text(words).encode("utf-8-sig", "replace")
        )
        write_phone_page(folder, words)
        on_progress(done / len(routes))
