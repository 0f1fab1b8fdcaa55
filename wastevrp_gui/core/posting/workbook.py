"""Writes a timetable as a workbook, to attach to a contract."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from solver.evaluation import TimedRoute
from solver.project import Site
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.base.report import LONGEST_TOWNSHIP_NAME
from wastevrp_gui.core.exports.schedule import stop_action
from wastevrp_gui.core.posting.notices import describe_crew, describe_sites, name_streams
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.visits import (
    ServedArea,
    format_span,
    join_visits,
    list_served_sites,
    list_served_villages,
)
from wastevrp_gui.core.tables.workbook_writer import Cell, Worksheet, write_workbook
from wastevrp_gui.core.wording import format_time, place_name, shorten, stream_label, vehicle_name
from wastevrp_gui.core.wording.periods import describe_period_days, join_names, period_day_name, period_name


def write_timetable_workbook(path: Path, timetable: TimetableToPrint) -> None:
    """Write sheets of the villages, the sites, the routes, the stops and the totals. Raises FileError."""
    name = shorten(timetable.project.name, LONGEST_TOWNSHIP_NAME)
    heading = f"{name} {tr('Timetable')}".strip()
    when = [tr("Kind of waste"), tr("Collection days"), tr("Time"), tr("Truck")]
    villages = [
        [area.name, *row] for area in list_served_villages(timetable) for row in _visit_rows(timetable, area)
    ]
    sites = [
        [area.sites[0].village, area.sites[0].id, area.name, *row[:-1]]
        for area in list_served_sites(timetable)
        for row in _visit_rows(timetable, area)
    ]
    signatures = [tr("For the township"), tr("For the contractor")]
    sheets = [
        Worksheet(tr("Villages"), [tr("Village"), *when, tr("Note")], villages, signatures=signatures),
        Worksheet(tr("Sites"), [tr("Village"), tr("Place ID"), tr("Place"), *when], sites),
        _routes_sheet(timetable),
        _stops_sheet(timetable),
        _totals_sheet(timetable),
    ]
    write_workbook(path, [replace(sheet, page_heading=heading) for sheet in sheets])


def _visit_rows(timetable: TimetableToPrint, area: ServedArea) -> Iterator[list[Cell]]:
    project = timetable.project
    for visit in join_visits(area.visits):
        days = describe_period_days(visit.days, timetable.period).replace("\n", "; ")
        crews = join_names([describe_crew(project, crew) for crew in sorted(visit.crews)])
        yield [
            name_streams(project, visit),
            days,
            format_span(visit.span),
            crews,
            describe_sites(area, visit),
        ]


def _route_cells(timetable: TimetableToPrint, route: TimedRoute) -> list[Cell]:
    day = period_day_name(timetable.day_of(route), timetable.period)
    return [vehicle_name(route.truck, route.number), route.vehicle.driver, route.vehicle.plate, day]


def _route_titles() -> list[str]:
    return [tr("Truck"), tr("Driver"), tr("Plate"), tr("Collection days")]


def _routes_sheet(timetable: TimetableToPrint) -> Worksheet:
    titles = [tr("Leaves the garage"), tr("Back at the garage"), tr("Distance (km)"), tr("Expected (kg)")]
    rows: list[list[Cell]] = []
    for route in timetable.routes_by_driver:
        sites = (stop.place for stop in route.stops if isinstance(stop.place, Site))
        villages = join_names(dict.fromkeys(site.village or place_name(site) for site in sites))
        times = format_time(route.depart), format_time(route.home)
        figures = round(route.km, 2), round(route.kg, 1), round(route.spent, 2)
        rows.append([*_route_cells(timetable, route), *times, *figures, villages])
    return Worksheet(
        tr("Routes"), [*_route_titles(), *titles, tr("Wages and fuel (yuan)"), tr("Villages")], rows
    )


def _stops_sheet(timetable: TimetableToPrint) -> Worksheet:
    titles = [tr("Stop no."), tr("Time"), tr("Action"), tr("Village"), tr("Place"), tr("Kind of waste")]
    rows: list[list[Cell]] = [
        [
            *_route_cells(timetable, route),
            number,
            format_time(stop.start),
            stop_action(stop),
            stop.place.village if isinstance(stop.place, Site) else "",
            place_name(stop.place),
            stream_label(timetable.project, stop.stream) if stop.stream else "",
            round(stop.kg, 1),
        ]
        for route in timetable.routes_by_driver
        for number, stop in enumerate(route.stops, 1)
    ]
    return Worksheet(tr("All stops"), [*_route_titles(), *titles, tr("Expected (kg)")], rows)


def _totals_sheet(timetable: TimetableToPrint) -> Worksheet:
    totals = timetable.evaluation.totals
    rows: list[list[Cell]] = [
        [tr("Times a truck goes out"), totals.truck_days],
        [tr("Distance (km)"), round(totals.km, 1)],
        [tr("Expected (kg)"), round(totals.kg)],
        [tr("Wages and fuel (yuan)"), round(totals.spent, 2)],
        [],
        [timetable.describe_validity()],
    ]
    return Worksheet(tr("Totals"), [tr("Item"), period_name(timetable.period)], rows)
