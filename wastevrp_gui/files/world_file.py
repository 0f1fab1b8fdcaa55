"""The six figures beside a picture that say where it lies."""

from pathlib import Path

import numpy as np

from solver.project import Coordinates
from wastevrp_gui.atlas.geometry import as_line
from wastevrp_gui.atlas.model import Line
from wastevrp_gui.files.disk import read_text
from wastevrp_gui.files.errors import cannot_open
from wastevrp_gui.language import tr

MAX_MB = 1


def world_file_of(picture: Path) -> Path | None:
    kind = picture.suffix.lower()
    suffixes = (f"{kind[:2]}{kind[-1:]}w", f"{kind}w", ".wld") if kind else (".wld",)
    names = (picture.with_suffix(form) for suffix in suffixes for form in (suffix, suffix.upper()))
    return next((name for name in names if name.is_file()), None)


def read_corners(path: Path, width: int, height: int, coordinates: Coordinates) -> Line:
    """Degrees for a township in degrees, and metres for one on a plane. Raises FileError."""
    try:
        figures = np.array(read_text(path, MAX_MB).replace(",", ".").split(), dtype=np.float64).reshape(3, 2)
    except ValueError:
        figures = np.zeros((3, 2))
    if not (np.abs(figures) < 1e9).all() or np.linalg.det(figures[:2]) == 0:
        raise cannot_open(path, tr("A world file has six numbers, one a line. Place the picture by hand."))
    # Its last two figures are the middle of the first pixel, not the corner.
    corners = (np.array([(0, 0), (width, 0), (0, height)]) - 0.5) @ figures[:2] + figures[2]
    if coordinates == Coordinates.PLANE_KM:
        return as_line(corners / 1000)
    if (np.abs(corners) > (181, 91)).any():
        why = tr(
            "It is in projected survey coordinates, not longitude and latitude. Place the picture by hand."
        )
        raise cannot_open(path, why)
    return as_line(corners)
