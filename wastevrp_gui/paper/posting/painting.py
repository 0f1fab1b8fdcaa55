"""Paints one of a timetable's papers for the preview, the printer or a PDF."""

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from PySide6.QtGui import QPagedPaintDevice, QPageLayout

from solver.evaluation import TimedRoute
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.posting.notices import make_notice
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.visits import ServedArea, list_served_sites, list_served_villages
from wastevrp_gui.core.wording.names import crew_name
from wastevrp_gui.paper.device import Device, PageTurner, abort_printing, open_painter
from wastevrp_gui.paper.pages import Page, paint_strips
from wastevrp_gui.paper.pdf import save_pdf
from wastevrp_gui.paper.posting.notice import NoticeLayout
from wastevrp_gui.paper.posting.wall_chart import lay_out_wall_chart
from wastevrp_gui.paper.sheets.painting import paint_sheets

OnShare = Callable[[float], None]


class Paper(Enum):
    NOTICES = auto()
    SIGNS = auto()
    WALL_CHART = auto()
    STANDING_SHEETS = auto()


def paper_name(paper: Paper) -> str:
    return {
        Paper.NOTICES: tr("Village notices"),
        Paper.SIGNS: tr("Signs for sites"),
        Paper.WALL_CHART: tr("Wall chart"),
        Paper.STANDING_SHEETS: tr("Drivers' standing sheets"),
    }[paper]


@dataclass(frozen=True)
class PaperJob:
    """One kind of paper, for everyone or `only` for the village, site or driver of that index in `names`."""

    timetable: TimetableToPrint
    paper: Paper
    only: int | None = None

    @property
    def names(self) -> list[str]:
        if self.paper == Paper.STANDING_SHEETS:
            return [crew_name(self.timetable.project, crew) for crew in self._crews()]
        return [area.name for area in self._all_areas()]

    @property
    def size(self) -> int:
        """The number of notices, signs or sheets. The wall chart has none."""
        return len(self._routes() if self.paper == Paper.STANDING_SHEETS else self._areas())

    @property
    def orientation(self) -> QPageLayout.Orientation:
        ways = QPageLayout.Orientation
        return ways.Landscape if self.paper == Paper.WALL_CHART else ways.Portrait

    def write_pdf(
        self, path: Path, on_progress: OnShare | None = None, stop: threading.Event | None = None
    ) -> bool:
        """Save the pages. Return False, and touch no file, if stopped. Raises FileError."""

        def paint(writer: QPagedPaintDevice) -> bool:
            writer.setPageOrientation(self.orientation)
            return self.paint(writer, on_progress, stop)

        return save_pdf(path, f"{self.timetable.project.name} {paper_name(self.paper)}".strip(), paint)

    def paint(
        self,
        device: Device,
        on_progress: OnShare | None = None,
        stop: threading.Event | None = None,
    ) -> bool:
        """Paint the pages within the device's ranges. Return False if stopped. Raises FileError."""
        timetable = self.timetable
        if self.paper == Paper.STANDING_SHEETS:
            return paint_sheets(
                device, timetable.project, self._routes(), on_progress, stop, timetable.period
            )
        turner = PageTurner(device)
        with open_painter(device, is_landscape=self.paper == Paper.WALL_CHART) as painter:
            for page in self._pages(on_progress):
                if stop and stop.is_set():
                    abort_printing(device)
                    return False
                if turner.next_page():
                    paint_strips(painter, page)
        return True

    def _pages(self, on_progress: OnShare | None) -> Iterator[Page]:
        if self.paper == Paper.WALL_CHART:
            yield from lay_out_wall_chart(self.timetable)
        layout, areas = NoticeLayout(), self._areas()
        for done, area in enumerate(areas, 1):
            yield from layout.pages(make_notice(self.timetable, area))
            if on_progress:
                on_progress(done / len(areas))

    def _all_areas(self) -> list[ServedArea]:
        if self.paper == Paper.NOTICES:
            return list_served_villages(self.timetable)
        return list_served_sites(self.timetable) if self.paper == Paper.SIGNS else []

    def _areas(self) -> list[ServedArea]:
        return self._all_areas() if self.only is None else [self._all_areas()[self.only]]

    def _crews(self) -> list[tuple[str, int]]:
        return list(
            dict.fromkeys((route.truck.id, route.number) for route in self.timetable.routes_by_driver)
        )

    def _routes(self) -> list[TimedRoute]:
        crews = self._crews() if self.only is None else [self._crews()[self.only]]
        return [route for route in self.timetable.routes_by_driver if (route.truck.id, route.number) in crews]
