"""Where a picture lies, from two of its pixels. Pixels count right and down."""

import numpy as np

from solver.project import Coordinates
from wastevrp_gui.atlas.geometry import as_line, km_a_unit
from wastevrp_gui.atlas.model import Line, Point


def by_two_points(size: Point, pixels: Line, known: Line, coordinates: Coordinates) -> Line:
    """The picture's corners once it is turned and scaled to put two pixels on two known points."""
    scale = km_a_unit(coordinates, (known[0][1] + known[1][1]) / 2)
    first, second = (complex(x, -y) for x, y in pixels)
    start, end = (complex(*(point * scale)) for point in np.array(known))
    corners = start + (np.array([0, size[0], -1j * size[1]]) - first) * (end - start) / (second - first)
    return as_line(np.column_stack([corners.real, corners.imag]) / scale)


def by_distance(size: Point, pixels: Line, km: float, first_at: Point, coordinates: Coordinates) -> Line:
    """North up, with the two pixels this far apart and the first on a known point."""
    step = np.subtract(pixels[1], pixels[0]) * (1, -1)
    x, y = first_at + step / np.hypot(*step) * km / km_a_unit(coordinates, first_at[1])
    return by_two_points(size, pixels, (first_at, (x, y)), coordinates)
