"""The map of one day of a plan."""

import numpy as np
from numpy.typing import NDArray

from solver.evaluation import Evaluation
from solver.plan import Plan
from solver.project import Project, Site
from wastevrp_gui.document.places import first_site_row
from wastevrp_gui.language import tr
from wastevrp_gui.map.frame import Layer
from wastevrp_gui.map.label_layer import LabelLayer
from wastevrp_gui.map.legend_layer import FillLegendLayer
from wastevrp_gui.map.place_layer import NO_ROWS, PlaceLayer
from wastevrp_gui.map.route_layers import RouteLayer, StopNumberLayer
from wastevrp_gui.map.scale_layers import GridLayer, ScaleBarLayer
from wastevrp_gui.map.view import MapView
from wastevrp_gui.wording import place_name, stream_name


class RouteMap(MapView):
    def __init__(self) -> None:
        lines, places = RouteLayer(), PlaceLayer()
        above: list[Layer] = [
            ScaleBarLayer(),
            FillLegendLayer(places),
            StopNumberLayer(lines),
            LabelLayer(places, site_names=False),
        ]
        super().__init__([GridLayer(), lines, places, *above])
        self.lines, self.places = lines, places
        self._level_kg: NDArray[np.float64] | None = None
        self.describe = self._describe

    def show_day(self, project: Project, plan: Plan, evaluation: Evaluation | None, day: int) -> None:
        """A plan that is still being improved has no evaluation, and so no levels."""
        scene = self.show_project(project)
        routes = next((each.routes for each in plan.days if each.date == project.dates[day]), ())
        self.lines.show_routes([scene.rows_of(route) for route in routes])
        self.places.fill, self.places.flagged, self._level_kg = None, NO_ROWS, None
        if evaluation:
            self._shade(project, evaluation, day)
        self.choose(None, None)

    def choose(self, route: int | None, stop: int | None) -> None:
        self.lines.chosen, self.places.selected = route, NO_ROWS
        if route is not None and stop is not None:
            self.places.selected = self.lines.routes[route][stop + 1 : stop + 2]
            self.reveal(int(self.places.selected[0]))
        self.redraw()

    def _shade(self, project: Project, evaluation: Evaluation, day: int) -> None:
        """A site takes the shade of its fullest bin."""
        rows = np.arange(first_site_row(project), len(project.places))
        row_of_bin = np.repeat(rows, [len(site.bins) for site in project.sites])
        self._level_kg = evaluation.level_kg[:, day]
        fill = np.zeros(len(project.places))
        np.maximum.at(fill, row_of_bin, self._level_kg / [bin_.capacity_kg for _, bin_ in project.bins])
        self.places.fill, self.places.flagged = fill, np.unique(row_of_bin[evaluation.late[:, day]])

    def _describe(self, row: int) -> str:
        if self.shown is None:
            return ""
        project = self.shown.project
        place = project.places[row]
        lines = [place_name(place)]
        if isinstance(place, Site) and self._level_kg is not None:
            for bin_ in place.bins:
                kg = self._level_kg[project.bin_rows[place.id, bin_.stream]]
                stream = stream_name(project.stream_by_id[bin_.stream])
                lines.append(
                    tr(
                        "{stream}: {kg:,.0f} kg, {share:.0%} full",
                        stream=stream,
                        kg=kg,
                        share=kg / bin_.capacity_kg,
                    )
                )
        return "\n".join(lines)
