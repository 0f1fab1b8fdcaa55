"""Begins, turns and ends the pages of a printer, a preview or a PDF, and reports each failure."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPagedPaintDevice, QPainter
from PySide6.QtPrintSupport import QPrinter

from wastevrp_gui.core.base.errors import FileError
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.paper.page_image import PageImage
from wastevrp_gui.paper.text import HEIGHT, MARGIN, WIDTH

_UNITS_PER_INCH = 254

Device = QPagedPaintDevice | PageImage


@contextmanager
def open_painter(device: Device, is_landscape: bool = False) -> Iterator[QPainter]:
    """Give a painter that is fitted to the paper. Raises FileError if the job fails to begin or to end."""
    painter = QPainter()
    if not painter.begin(device):
        raise FileError(tr("Printing could not start. Check the printer, or save a PDF instead."))
    try:
        _fit_to_paper(painter, device, is_landscape)
        yield painter
    finally:
        has_ended = painter.end()
    if not has_ended or (
        isinstance(device, QPrinter) and device.printerState() == QPrinter.PrinterState.Error
    ):
        raise _broke_off()


def abort_printing(device: Device) -> None:
    """Take back the pages so far, where the system can. Windows cannot."""
    if isinstance(device, QPrinter):
        device.abort()


class PageTurner:
    """Turns a device's pages, skipping those outside its page ranges."""

    def __init__(self, device: Device) -> None:
        self._device, self._ranges = device, device.pageRanges()
        self._page, self._is_blank = 0, True

    def next_page(self) -> bool:
        """Move on, and say whether this page is among those asked for. Raises FileError."""
        self._page += 1
        if not (self._ranges.isEmpty() or self._ranges.contains(self._page)):
            return False
        if not (self._is_blank or self._device.newPage()):
            raise _broke_off()
        self._is_blank = False
        return True


def _fit_to_paper(painter: QPainter, device: Device, is_landscape: bool) -> None:
    """Scale the painter: to true size on A4, and smaller on smaller paper or within wider margins."""
    layout, dpi = device.pageLayout(), device.logicalDpiX()
    printable, margin = QRectF(layout.paintRectPixels(dpi)), MARGIN * dpi / _UNITS_PER_INCH
    area = QRectF(layout.fullRectPixels(dpi)).adjusted(margin, margin, -margin, -margin) & printable
    width, height = (HEIGHT, WIDTH) if is_landscape else (WIDTH, HEIGHT)
    scale = min(area.width() / width, area.height() / height)
    painter.translate(area.topLeft() - printable.topLeft())
    painter.scale(scale, scale)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _broke_off() -> FileError:
    return FileError(tr("Printing broke off, and pages may be missing. Check the printer, and print again."))
