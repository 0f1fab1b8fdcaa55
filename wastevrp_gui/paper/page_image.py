"""An image that takes pages as a printer does, for the preview. It may be painted on any thread."""

import zlib
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QSize, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageRanges, QPageSize

DOTS_PER_INCH = 160
_INCHES_PER_METRE = 39.37
_GREY = QImage.Format.Format_Grayscale8


class PackedPage(NamedTuple):
    """A finished page in shades of grey, compressed."""

    size: QSize
    pixels: bytes

    def unpack(self) -> QImage:
        pixels, height = zlib.decompress(self.pixels), self.size.height()
        return QImage(pixels, self.size.width(), height, len(pixels) // height, _GREY).copy()


class PageImage(QImage):
    """A sheet of A4. `newPage` hands what is on it to `on_page` and blanks it. Call it after the last too."""

    def __init__(self, on_page: Callable[[PackedPage], object], orientation: QPageLayout.Orientation) -> None:
        layout = QPageLayout(QPageSize(QPageSize.PageSizeId.A4), orientation, QMarginsF())
        super().__init__(layout.fullRectPixels(DOTS_PER_INCH).size(), QImage.Format.Format_RGB32)
        self._on_page, self._layout = on_page, layout
        self.setDotsPerMeterX(round(DOTS_PER_INCH * _INCHES_PER_METRE))
        self.setDotsPerMeterY(self.dotsPerMeterX())
        self.fill(Qt.GlobalColor.white)

    def pageLayout(self) -> QPageLayout:
        return self._layout

    def pageRanges(self) -> QPageRanges:
        return QPageRanges()

    def newPage(self) -> bool:
        grey = self.convertToFormat(_GREY)
        self._on_page(PackedPage(self.size(), zlib.compress(grey.constBits(), 1)))
        self.fill(Qt.GlobalColor.white)
        return True
