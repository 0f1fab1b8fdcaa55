"""The line that a route draws on a map."""

from solver.evaluation import TimedRoute
from solver.project import Project


class Tracks:
    def __init__(self, project: Project) -> None:
        self._project = project

    def of(self, route: TimedRoute) -> list[tuple[float, float]]:
        garage = self._project.garage
        return [(place.x, place.y) for place in (garage, *(stop.place for stop in route.stops), garage)]
