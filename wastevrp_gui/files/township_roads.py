"""Gives a project the roads of an extract."""

import threading
from dataclasses import replace
from pathlib import Path

import numpy as np

from solver.project import Coordinates, Matrix, Project, StraightLines
from wastevrp_gui.atlas.geometry import Lines, km_a_unit, positions
from wastevrp_gui.atlas.model import Extract, unmeasured, with_atlas
from wastevrp_gui.files.errors import cannot_open
from wastevrp_gui.files.osm_file import read_extract
from wastevrp_gui.language import tr

MARGIN_KM = 10.0  # the way to the next valley may lead well outside the township


def need_degrees(project: Project, path: Path) -> None:
    if project.coordinates != Coordinates.WGS84:
        why = tr(
            "It is in longitude and latitude, but this township is drawn in kilometres on a blank sheet. "
            "Start a new township with longitude and latitude, or draw on the Map page."
        )
        raise cannot_open(path, why)


def extract_for(project: Project, path: Path, stop: threading.Event | None = None) -> Extract:
    """Cut to the township, or whole for one that has no sites yet. Raises FileError or Stopped."""
    if project.sites or project.atlas:  # what is drawn in kilometres would be read as degrees
        need_degrees(project, path)
    if not project.sites:
        extract = read_extract(path, stop=stop)
    else:
        places = positions(project)
        margin = MARGIN_KM / km_a_unit(project.coordinates, float(np.median(places[:, 1])))
        (west, south), (east, north) = places.min(axis=0) - margin, places.max(axis=0) + margin
        extract = read_extract(path, (float(west), float(south), float(east), float(north)), stop)
    if not extract.roads:
        why = tr(
            "It has no roads within {km:g} km of the township. Check that it covers this district, "
            "and that the sites' longitude and latitude are not swapped.",
            km=MARGIN_KM,
        )
        raise cannot_open(path, why)
    return extract


def with_extract(project: Project, extract: Extract) -> Project:
    """Its roads take over from a table. A township without sites moves onto the map if it lies off it."""
    project = unmeasured(project)
    if isinstance(project.distances, Matrix):
        project = replace(project, distances=StraightLines())
    points, garage = Lines.of([road.line for road in extract.roads]).points, positions(project)[0]
    is_on_it = (points.min(axis=0) <= garage).all() and (garage <= points.max(axis=0)).all()
    if not project.sites and not (is_on_it and project.coordinates == Coordinates.WGS84):
        x, y = points[np.abs(points - np.median(points, axis=0)).sum(axis=1).argmin()].tolist()
        project = replace(
            project,
            coordinates=Coordinates.WGS84,
            garage=replace(project.garage, x=x, y=y),
            stations=tuple(replace(station, x=x, y=y) for station in project.stations),
        )
    return with_atlas(project, extract=extract, by_road=True)
