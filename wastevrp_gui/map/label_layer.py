"""Names, as many as there is room for: the garage and stations first, then villages, then sites."""

import numpy as np

from wastevrp_gui.document.places import GARAGE_ROW
from wastevrp_gui.map.frame import Frame
from wastevrp_gui.map.place_words import shown_name
from wastevrp_gui.map.room import around
from wastevrp_gui.map.sprites import caption
from wastevrp_gui.widgets.theme import Tone
from wastevrp_gui.wording import place_name

MOST_VILLAGES = 300
MOST_SITES = 250  # with more in sight, their names would hide the map


class LabelLayer:
    def __init__(self, *, site_names: bool) -> None:
        self._site_names = site_names

    def paint(self, frame: Frame) -> None:
        places = frame.scene.project.places
        self._ink, self._quiet, self._halo = Tone.INK.css, Tone.QUIET.css, Tone.PAPER.css
        for row in frame.in_sight(np.arange(GARAGE_ROW, frame.scene.first_site)).tolist():
            self._put(frame, shown_name(places[row]), *frame.pixels[row], gap=13, bold=True)
        if len(frame.scene.villages) <= MOST_VILLAGES:
            self._paint_villages(frame)
        sites = frame.in_sight(np.arange(frame.scene.first_site, len(places)))
        if len(sites) <= (MOST_SITES if self._site_names else MOST_SITES // 10):
            for row, (x, y) in zip(sites.tolist(), frame.pixels[sites].tolist(), strict=True):
                self._put(frame, place_name(places[row]), x, y, gap=8, bold=False)

    def _paint_villages(self, frame: Frame) -> None:
        for name, rows in frame.scene.villages.items():
            points = frame.pixels[rows]
            (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
            if right < 0 or bottom < 0 or left > frame.width or top > frame.height:
                continue
            sprite = caption(name, True, self._quiet, self._halo, frame.ratio)
            size = sprite.deviceIndependentSize()
            x = (left + right - size.width()) / 2
            above, below = top - 8 - size.height(), bottom + 8
            corners = [(x, above), (x, below), (x, above - 18), (x, below + 18)]
            if corner := frame.room.claim(corners, size.width(), size.height()):
                frame.painter.drawPixmap(round(corner[0]), round(corner[1]), sprite)

    def _put(self, frame: Frame, text: str, x: float, y: float, *, gap: int, bold: bool) -> None:
        sprite = caption(text, bold, self._ink, self._halo, frame.ratio)
        size = sprite.deviceIndependentSize()
        width, height = size.width(), size.height()
        if corner := frame.room.claim(around(x, y, width, height, gap), width, height):
            frame.painter.drawPixmap(round(corner[0]), round(corner[1]), sprite)
