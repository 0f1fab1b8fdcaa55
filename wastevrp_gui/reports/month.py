"""The monthly report on paper."""

from wastevrp_gui.ledger.month import Month, figure_titles
from wastevrp_gui.ledger.words import month_title
from wastevrp_gui.reports.comparison import LONGEST_TOWNSHIP_NAME
from wastevrp_gui.reports.content import Block, Heading, Paragraph, Report, Table
from wastevrp_gui.wording import shortened


def month_report(township: str, month: Month) -> Report:
    blocks: list[Block] = [Paragraph(shortened(township, LONGEST_TOWNSHIP_NAME))] if township else []
    for part in month.breakdowns:
        rows = [[name, *sums.texts()] for name, sums in part.rows]
        blocks += [
            Heading(part.title),
            Table(header=[part.heading, *figure_titles()], rows=rows, marked=[len(rows) - 1]),
        ]
    return Report(month_title(month.first), [*blocks, Paragraph("\n".join(month.notes))])
