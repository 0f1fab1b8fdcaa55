"""The schedule as a workbook: a sheet of stops, as in schedule.csv, and a sheet of routes."""

from pathlib import Path

from solver.evaluation import Evaluation, TimedRoute
from solver.project import Project, Site
from wastevrp_gui.exports.workbook import Cell, Sheet, write_workbook
from wastevrp_gui.files.errors import FileError
from wastevrp_gui.files.schedule import schedule_titles, stop_action
from wastevrp_gui.language import tr
from wastevrp_gui.wording import clock, place_name, reason_name, stream_label, truck_name

_MOST_ROWS = 1_048_575


def write_schedule_workbook(path: Path, project: Project, evaluation: Evaluation) -> None:
    """Raises FileError."""
    routes = [route for routes_of_day in evaluation.routes for route in routes_of_day]
    if sum(len(route.stops) for route in routes) > _MOST_ROWS:
        raise FileError(tr("The schedule has more rows than Excel can hold. Plan fewer days."))
    titles = schedule_titles()
    totals = [
        tr("Leaves the garage"),
        tr("Back at the garage"),
        tr("Distance (km)"),
        tr("Loaded (kg)"),
        tr("Total cost"),
    ]
    summaries = [
        [*_truck_cells(r), clock(r.depart), clock(r.home), round(r.km, 2), round(r.kg, 1), round(r.cost, 2)]
        for r in routes
    ]
    stops = [row for route in routes for row in _stop_rows(project, route)]
    write_workbook(
        path, [Sheet(tr("All stops"), titles, stops), Sheet(tr("Routes"), [*titles[:5], *totals], summaries)]
    )


def _truck_cells(route: TimedRoute) -> list[Cell]:
    return [route.date, truck_name(route.truck), route.number, route.vehicle.driver, route.vehicle.plate]


def _stop_rows(project: Project, route: TimedRoute) -> list[list[Cell]]:
    rows = []
    for number, stop in enumerate(route.stops, 1):
        place, kg = stop.place, round(stop.kg, 1)
        village, note = (place.village, place.note) if isinstance(place, Site) else ("", "")
        load: list[Cell] = (
            [None, None, kg] if stop.stream is None else [stream_label(project, stop.stream), kg, None]
        )
        where = [place.id, place_name(place), village]
        after: list[Cell] = [round(stop.aboard_kg, 1), round(stop.leg_km, 2), reason_name(stop.reason), note]
        rows.append(
            [
                *_truck_cells(route),
                stop.trip,
                number,
                clock(stop.start),
                stop_action(stop),
                *where,
                *load,
                *after,
            ]
        )
    return rows
