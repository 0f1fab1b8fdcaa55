"""Places on paper, north up and in true proportions."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from solver.legs import EARTH_RADIUS_KM
from solver.project import Coordinates, Place

_LEAST_SPAN_KM = 0.1


class Projection:
    def __init__(self, places: Sequence[Place], coordinates: Coordinates, frame: QRectF) -> None:
        west, east = min(place.x for place in places), max(place.x for place in places)
        south, north = min(place.y for place in places), max(place.y for place in places)
        self._middle = (west + east) / 2, (south + north) / 2
        self._centre = frame.center()
        self._km_east = self._km_north = 1.0
        if coordinates == Coordinates.WGS84:
            self._km_north = math.radians(EARTH_RADIUS_KM)
            self._km_east = self._km_north * math.cos(math.radians(self._middle[1]))
        self.units_per_km = min(
            frame.width() / max((east - west) * self._km_east, _LEAST_SPAN_KM),
            frame.height() / max((north - south) * self._km_north, _LEAST_SPAN_KM),
        )

    def point(self, place: Place) -> QPointF:
        east = (place.x - self._middle[0]) * self._km_east
        north = (place.y - self._middle[1]) * self._km_north
        return self._centre + QPointF(east, -north) * self.units_per_km

    def round_km(self, longest: float) -> float:
        """The largest of 1, 2 or 5 times a power of ten that is no longer than this on paper."""
        km = longest / self.units_per_km
        power = 10.0 ** math.floor(math.log10(km))
        return next((step * power for step in (5, 2) if step * power <= km), power)
