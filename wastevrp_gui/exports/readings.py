"""A list of every bin, to be filled in with what is found there."""

from datetime import date
from pathlib import Path

from wastevrp_gui.exports.workbook import Cell, Sheet, write_workbook
from wastevrp_gui.language import tr
from wastevrp_gui.ledger.records import Ledger
from wastevrp_gui.ledger.words import account_cells, account_titles


def write_blank_readings(path: Path, ledger: Ledger, day: date) -> None:
    """Raises FileError."""
    rows: list[list[Cell]] = [[day, *account_cells(one)] for one in ledger.accounts if not one.closed]
    titles = [tr("Date"), *account_titles(), tr("Fill found"), tr("kg")]
    write_workbook(path, [Sheet(tr("Readings"), titles, rows, text_columns=(1, 5))])  # or 1/4 becomes a date
