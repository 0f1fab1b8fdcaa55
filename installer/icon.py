"""The window's icon as a Windows icon file."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from installer.contents import ROOT

SIDES = (256, 64, 48, 32, 24, 16)


def write_icon(path: Path) -> Path:
    largest, *others = map(_drawn, SIDES)
    largest.save(path, sizes=[(side, side) for side in SIDES], append_images=others)
    return path


def _drawn(side: int) -> Image.Image:
    image = QImage(side, side, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icons" / "wastevrp.svg")).render(painter)
    return Image.frombytes("RGBA", (side, side), bytes(image.constBits()))
