"""Makes the top of every page of a sheet: whose route it is, and for which day."""

import time
from dataclasses import replace

from solver.evaluation import TimedRoute
from solver.project import Project
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.wording import vehicle_name
from wastevrp_gui.core.wording.formatting import day_and_month
from wastevrp_gui.core.wording.periods import make_day_namer, period_name
from wastevrp_gui.paper.rows import PAD_ACROSS, Align, TableCell, TableRow, text_cell
from wastevrp_gui.paper.text import WIDTH, TextStyles

_FIELD_WIDTHS = (560, 540, 400, 360)
_PAGE_NUMBER_WIDTH, _PRINTED_WIDTH = 290, 400
_MOST_LINES = 14  # two rows of this many leave half the page for the stops


def header_rows(
    project: Project, route: TimedRoute, styles: TextStyles, page: int, pages: int, period: int | None = None
) -> list[TableRow]:
    title = tr("Standing sheet") if period else tr("Route sheet")
    title_width = styles.title.width(title) + 3 * PAD_ACROSS
    # It tells a sheet from the one that it replaces.
    printed = tr("Printed {date} {time}", date=day_and_month(today()), time=time.strftime("%H:%M"))
    top = [
        text_cell(title_width, styles.title, title),
        _cut_to_fit(
            text_cell(WIDTH - title_width - _PRINTED_WIDTH - _PAGE_NUMBER_WIDTH, styles.body, project.name)
        ),
        text_cell(_PRINTED_WIDTH, styles.small, printed, Align.RIGHT),
        text_cell(
            _PAGE_NUMBER_WIDTH, styles.body, tr("Page {page} of {pages}", page=page, pages=pages), Align.RIGHT
        ),
    ]
    fields = {
        period_name(period) if period else tr("Date"): make_day_namer(project, period)(route.date),
        tr("Truck"): vehicle_name(route.truck, route.number),
        tr("Driver"): route.vehicle.driver,
        tr("Plate"): route.vehicle.plate,
    }
    labels = [
        text_cell(width, styles.small, label) for width, label in zip(_FIELD_WIDTHS, fields, strict=True)
    ]
    values = [
        _cut_to_fit(text_cell(width, styles.heading, value))
        for width, value in zip(_FIELD_WIDTHS, fields.values(), strict=True)
    ]
    return [
        TableRow(top, is_ruled=False),
        TableRow(labels, is_shaded=True),
        TableRow(values, least_height=76),
    ]


def _cut_to_fit(one: TableCell) -> TableCell:
    """Cut a cell's text to `_MOST_LINES`."""
    if len(one.lines) <= _MOST_LINES:
        return one
    return replace(one, lines=[*one.lines[: _MOST_LINES - 1], "…"])
