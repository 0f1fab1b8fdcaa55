"""For a map that is only looked at: a click reports the places under it."""

from collections.abc import Callable

from wastevrp_gui.map.tool import Tool
from wastevrp_gui.map.view import MapView


class PickTool(Tool):
    def __init__(self, view: MapView, on_pick: Callable[[list[int]], None]) -> None:
        super().__init__(view)
        self._on_pick = on_pick

    def click(self) -> None:
        self._on_pick(self.view.rows_at(self.start))
