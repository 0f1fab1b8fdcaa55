"""Selects routes, and paints their sheets for the preview, the printer or a PDF."""

import threading
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

from solver.evaluation import Evaluation, TimedRoute
from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.stop_flags import NO_FLAGS, StopFlags
from wastevrp_gui.paper.device import Device, PageTurner, abort_printing, open_painter
from wastevrp_gui.paper.pdf import save_pdf
from wastevrp_gui.paper.sheets.sheet import RouteSheet
from wastevrp_gui.paper.text import TextStyles


def paint_sheets(
    device: Device,
    project: Project,
    routes: Sequence[TimedRoute],
    on_progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
    period: int | None = None,
    flags: StopFlags = NO_FLAGS,
) -> bool:
    """Paint each route's sheet from a new page, within the device's page ranges. Return False if stopped.

    `on_progress` gets the share of the routes that is done. With a `period` they are a timetable's
    standing sheets. Raises FileError if the device refuses.
    """
    with open_painter(device) as painter:
        styles, paper = TextStyles(), PageTurner(device)
        if not routes:
            styles.heading.draw(painter, 0, 0, tr("No truck goes out on these days."))
        for done, route in enumerate(routes, 1):
            if stop and stop.is_set():
                abort_printing(device)
                return False
            sheet = RouteSheet(project, route, styles, period, flags)
            for page in range(1, sheet.page_count + 1):
                if paper.next_page():
                    sheet.paint_page(painter, page)
            if on_progress:
                on_progress(done / len(routes))
    return True


def write_pdf(
    path: Path,
    project: Project,
    routes: Sequence[TimedRoute],
    on_progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
    flags: StopFlags = NO_FLAGS,
) -> bool:
    """Save the routes' sheets as a PDF. Return False, and touch no file, if stopped. Raises FileError."""
    title = tr("Route sheets: {name}", name=project.name)
    return save_pdf(
        path, title, lambda writer: paint_sheets(writer, project, routes, on_progress, stop, flags=flags)
    )


def select_routes(
    evaluation: Evaluation, first: date, last: date, truck: tuple[str, int] | None = None
) -> list[TimedRoute]:
    """Return the routes from `first` to `last`, both included. `truck` is a type's id and a number."""
    return [
        route
        for routes in evaluation.routes
        for route in routes
        if first <= route.date <= last and truck in (None, (route.truck.id, route.number))
    ]
