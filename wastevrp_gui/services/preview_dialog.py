"""Shows the pages that would be printed, as they come from a task."""

from collections.abc import Callable
from functools import lru_cache, partial

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QImage, QPageLayout, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.paper.page_image import PackedPage, PageImage
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.parts import STRETCH, button, column, in_scroll_area, label, row, set_primary
from wastevrp_gui.widgets.tasks import Task
from wastevrp_gui.widgets.theme import Tone

GAP = 12
WIDEST_PAGE = 900

Paint = Callable[[PageImage, Task], object]


class PreviewDialog(Dialog):
    """Is accepted if the clerk wants to print."""

    help_chapter = "print"

    def __init__(
        self, paint: Paint, orientation: QPageLayout.Orientation, parent: QWidget, window: QWidget
    ) -> None:
        super().__init__(tr("Preview"), parent)
        self.sheet, self.state = _PageColumn(), label(lambda: tr("Preparing…"), wrap=False)
        self.whole_page = QCheckBox(tr("Show the whole page"))
        self.print = button(lambda: tr("Print…"), self.accept)
        set_primary(self.print)
        self._area = in_scroll_area(self.sheet)
        self._area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        close = button(lambda: tr("Close"), self.reject)
        top = row(self.whole_page, self.state, STRETCH, self.print, close, margin=8, spacing=14)
        self.setLayout(column(top, self._area, spacing=0))
        self._area.setFocus()
        self.whole_page.toggled.connect(self._fit)
        # The window owns the task, which may outlive this dialog by a page.
        self.task = Task(partial(self._paint, paint, orientation), self._show_count, window)
        self.task.failed.connect(self.state.setText)
        self.task.finished.connect(self.task.deleteLater)
        self.finished.connect(self.task.cancel)
        self.task.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _paint(self, paint: Paint, orientation: QPageLayout.Orientation, task: Task) -> None:
        image = PageImage(partial(task.post, self._add_page), orientation)
        paint(image, task)
        image.newPage()

    def _add_page(self, page: PackedPage) -> None:
        self.sheet.pages.append(page)
        self._fit()

    def _show_count(self, _: object) -> None:
        self.state.setText(trn("{n} page", "{n} pages", len(self.sheet.pages)))

    def _fit(self) -> None:
        room = self._area.viewport().size() - QSize(2 * GAP, 2 * GAP)
        tall = room.height() if self.whole_page.isChecked() else 2 * WIDEST_PAGE
        self.sheet.fit_pages(QSize(min(room.width(), WIDEST_PAGE), tall))


class _PageColumn(QWidget):
    """Pages one below the other. Only those in sight are unpacked."""

    def __init__(self) -> None:
        super().__init__()
        self.pages: list[PackedPage] = []
        self._size = QSize()
        self._picture = lru_cache(maxsize=4)(self._make_picture)

    def fit_pages(self, room: QSize) -> None:
        if self.pages:
            self._size = self.pages[0].size.scaled(room, Qt.AspectRatioMode.KeepAspectRatio)
            self.setMinimumHeight(GAP + len(self.pages) * (self._size.height() + GAP))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        left = (self.width() - self._size.width()) // 2
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), Tone.LINE.colour)
            for number in range(len(self.pages)):
                place = QRect(
                    left, GAP + number * (self._size.height() + GAP), self._size.width(), self._size.height()
                )
                if place.intersects(event.rect()):
                    width = round(place.width() * self.devicePixelRatioF())
                    painter.drawImage(place, self._picture(number, width))

    def _make_picture(self, number: int, width: int) -> QImage:
        return self.pages[number].unpack().scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
