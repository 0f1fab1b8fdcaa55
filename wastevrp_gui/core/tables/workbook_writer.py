"""Writes xlsx workbooks in which text stays text and numbers are numbers."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from wastevrp_gui.core.base.disk import write_atomically

Cell = str | float | date | None
_WIDEST = 40
_A4 = 9  # Excel's number for it


@dataclass(frozen=True)
class Worksheet:
    """A sheet to write. In `text_columns`, Excel keeps what is typed, and makes no date of the id 3-1.

    A sheet with a `page_heading` is set up for printing. `signatures` label the lines to sign under its rows.
    """

    name: str
    titles: Sequence[str]
    rows: Sequence[Sequence[Cell]] = ()
    text_columns: Sequence[int] = ()
    page_heading: str = ""
    signatures: Sequence[str] = ()


def write_workbook(path: Path, sheets: Sequence[Worksheet]) -> None:
    """Write the sheets to an xlsx file. Raises FileError."""
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#e4f3ec", "bottom": 1})
        text, day = book.add_format({"num_format": "@"}), book.add_format({"num_format": "yyyy-mm-dd"})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            page.freeze_panes(1, 0)
            page.repeat_rows(0)
            if sheet.page_heading:
                page.set_header("&C" + sheet.page_heading.replace("&", "&&"))
                page.set_paper(_A4)
                page.set_landscape()
                page.fit_to_pages(1, 0)
            if sheet.signatures and sheet.page_heading:  # the page's heading shows only on paper
                page.write_string(
                    len(sheet.rows) + 3, 2 * len(sheet.signatures), f"{sheet.page_heading} ", text
                )
            for n, label in enumerate(sheet.signatures):
                page.write_string(len(sheet.rows) + 3, 2 * n, f"{label} {'_' * 12}")
            for column, title in enumerate(sheet.titles):
                page.write_string(0, column, title, heading)
                shown = (title, *(str(row[column] or "") for row in sheet.rows[:200] if column < len(row)))
                width = max(len(one.encode("gb18030", "replace")) for one in shown) + 2
                widest = _WIDEST if len(sheet.titles) > 1 else 3 * _WIDEST
                page.set_column(
                    column,
                    column,
                    min(max(width, 12), widest),
                    text if column in sheet.text_columns else None,
                )
            for line, row in enumerate(sheet.rows, 1):
                for column, cell in enumerate(row):
                    if isinstance(cell, date):
                        page.write_datetime(line, column, cell, day)
                    elif isinstance(cell, int | float):
                        page.write_number(line, column, cell)
                    elif cell:
                        # xlsxwriter takes text that ends in </r> for rich text, and does not escape it.
                        page.write_string(line, column, f"{cell} " if cell.endswith("</r>") else cell, text)
    write_atomically(path, buffer.getvalue())
