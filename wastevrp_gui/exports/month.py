"""The monthly report as a workbook."""

from pathlib import Path

from wastevrp_gui.exports.workbook import Sheet, write_workbook
from wastevrp_gui.language import tr
from wastevrp_gui.ledger.month import Month, figure_titles
from wastevrp_gui.ledger.words import month_title


def write_month_workbook(path: Path, township: str, month: Month) -> None:
    """Raises FileError."""
    sheets = [
        Sheet(
            part.title,
            [part.heading, *figure_titles()],
            [[name, *(round(figure, 3) for figure in sums.figures())] for name, sums in part.rows],
        )
        for part in month.breakdowns
    ]
    notes = Sheet(
        tr("Note"), [month_title(month.first)], [[line] for line in (township, *month.notes) if line]
    )
    write_workbook(path, [*sheets, notes])
