"""Line icons, tinted for the present theme."""

from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

import resources
from wastevrp_gui.widgets.theme import Tone, ink_on


def icon(name: str, tone: Tone = Tone.INK) -> QIcon:
    return _tinted(name, tone.css)


def selectable_icon(name: str) -> QIcon:
    """Return an icon for a list's item, which also reads on the colour of a selection."""
    result = QIcon(icon(name))
    result.addPixmap(_tinted(name, ink_on(Tone.ACCENT.colour).name()).pixmap(40), QIcon.Mode.Selected)
    return result


@cache
def _tinted(name: str, colour: str) -> QIcon:
    svg = (resources.FOLDER / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    renderer = QSvgRenderer(QByteArray(svg.replace("currentColor", colour).encode()))
    result = QIcon()
    for size in (16, 20, 24, 30, 40, 64, 128):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
    return result
