"""The line that a route draws on a map."""

from itertools import groupby

from solver.evaluation import TimedRoute
from solver.project import Project
from wastevrp_gui.atlas.tracing import trace


def track(project: Project, route: TimedRoute) -> list[tuple[float, float]]:
    """Along the roads where the township has them, and straight where it has not."""
    places = (project.garage, *(stop.place for stop in route.stops), project.garage)
    points = []
    for place, leg in zip(places, trace(project, places), strict=False):
        points += [(place.x, place.y), *((x, y) for x, y in leg.road.tolist())]
    return [*(point for point, _ in groupby(points)), (project.garage.x, project.garage.y)]
