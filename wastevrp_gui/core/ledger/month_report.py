"""Makes the monthly report, as a workbook or for paper."""

import re
from dataclasses import replace
from pathlib import Path

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.base.report import (
    LONGEST_TOWNSHIP_NAME,
    Block,
    Heading,
    Paragraph,
    Report,
    ReportTable,
    Signatures,
)
from wastevrp_gui.core.ledger.hauls import Haul, Weighing
from wastevrp_gui.core.ledger.month import MonthSummary, month_columns
from wastevrp_gui.core.ledger.words import account_stream, month_title, sheet_truck
from wastevrp_gui.core.tables.workbook_writer import Cell, Worksheet, write_workbook
from wastevrp_gui.core.wording import shorten

TRIP_TEXTS = 9  # of a trip's columns; figures follow them
LONGEST_ON_PAPER = 60


def trip_titles() -> list[str]:
    who = [tr("Date"), tr("Truck"), tr("Plate"), tr("Driver")]
    what = [tr("Villages"), tr("Kind of waste"), tr("Destination"), tr("Ticket"), tr("Weight from")]
    return [*who, *what, tr("kg"), tr("Tonne-km")]


def trip_texts(month: MonthSummary, haul: Haul) -> list[str]:
    """Return a trip's cells under `trip_titles`."""
    accounts, sheet = [month.accounts[number] for number, _ in haul.stops], haul.sheet
    villages = tr(", ").join(dict.fromkeys(one.village for one in accounts if one.village))
    streams = tr(", ").join(dict.fromkeys(map(account_stream, accounts)))
    weighing = {
        Weighing.OWN: tr("Scale"),
        Weighing.DAY_TOTAL: tr("Day's total"),
        Weighing.ESTIMATE: tr("Estimate"),
    }[haul.weighing]
    return [
        *(haul.date.isoformat(), sheet_truck(sheet), sheet.plate, sheet.driver),
        *(villages, streams, _name_station(haul.trip.station), haul.trip.ticket, weighing),
        *(f"{haul.kg:,.0f}", "" if haul.tonne_km is None else f"{haul.tonne_km:,.1f}"),
    ]


def write_month_workbook(path: Path, township: str, month: MonthSummary) -> None:
    """Write a sheet for each breakdown, one of trips and one of notes. Raises FileError."""
    columns = month_columns()
    sheets = [
        Worksheet(
            part.title,
            [part.heading, *(column.title for column in columns)],
            [[name, *(round(one.figure(sums), 3) for one in columns)] for name, sums in part.rows],
        )
        for part in month.breakdowns
    ]
    sheets.append(Worksheet(tr("Trips"), trip_titles(), [_trip_cells(month, haul) for haul in month.hauls]))
    heading = f"{shorten(township, LONGEST_TOWNSHIP_NAME)} {month_title(month.first)}".strip()
    signed = [replace(sheet, page_heading=heading, signatures=_signatures()) for sheet in sheets]
    notes = Worksheet(
        tr("Note"),
        [month_title(month.first)],
        [[line] for line in (township, month.headline, *month.notes) if line],
    )
    write_workbook(path, [*signed, notes])


def month_report(township: str, month: MonthSummary) -> Report:
    """Return the sums with the lines to sign, and the trips after them."""
    blocks: list[Block] = [Heading(shorten(township, LONGEST_TOWNSHIP_NAME))] if township else []
    blocks += [Paragraph(month.headline)] if month.headline else []
    columns = month_columns()
    for part in month.breakdowns:
        rows = [[name, *(column.text(sums) for column in columns)] for name, sums in part.rows]
        header = [part.heading, *(column.title for column in columns)]
        blocks += [Heading(part.title), ReportTable(header=header, rows=rows, marked=[len(rows) - 1])]
    blocks += [Paragraph("\n".join(month.notes)), Signatures(_signatures())]
    if month.hauls:
        trips = [_for_paper(trip_texts(month, haul)) for haul in month.hauls]
        table = ReportTable(header=_for_paper(trip_titles()), rows=trips, text_columns=TRIP_TEXTS - 1)
        blocks += [Heading(tr("Trips"), on_new_page=True), table]
    return Report(month_title(month.first), blocks)


def _name_station(name: str) -> str:
    """Call a station that was recorded by its bare id what the window calls it."""
    return f"{tr('Station')} {name}" if re.fullmatch(r"T\d+", name) else name


def _trip_cells(month: MonthSummary, haul: Haul) -> list[Cell]:
    tonne_km = None if haul.tonne_km is None else round(haul.tonne_km, 2)
    return [haul.date, *trip_texts(month, haul)[1:TRIP_TEXTS], round(haul.kg, 1), tonne_km]


def _for_paper(texts: list[str]) -> list[str]:
    """Fit a trip's row to the page: the truck is named only if it has no plate, and villages are cut."""
    day, truck, plate, driver, villages, *rest = texts
    return [day, plate or truck, driver, shorten(villages, LONGEST_ON_PAPER), *rest]


def _signatures() -> list[str]:
    return [tr("Filled in by:"), tr("Checked by:"), tr("Seal:"), tr("Date:")]
