"""The base of the mouse tools."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

if TYPE_CHECKING:
    from wastevrp_gui.map.view import MapView

SLIP = 5  # pixels that the mouse may move during a click


class Tool:
    """Tells a click from a drag. Unless a subclass says otherwise, a drag pans and a click does nothing."""

    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, view: "MapView") -> None:
        self.view = view
        self.start = self.last = QPointF()
        self.adds = False  # Ctrl or Shift is held, which adds to the selection
        self._dragging = False

    def press(self, event: QMouseEvent) -> None:
        self.start = self.last = event.position()
        keys = Qt.KeyboardModifier
        self.adds = bool(event.modifiers() & (keys.ControlModifier | keys.ShiftModifier))
        self._dragging = False

    def move(self, event: QMouseEvent) -> None:
        if not self._dragging and (event.position() - self.start).manhattanLength() > SLIP:
            self._dragging = True
            self.begin_drag()
        if self._dragging:
            self.drag(event.position())
            self.last = event.position()

    def release(self, event: QMouseEvent) -> None:
        self.move(event)
        if self._dragging:
            self.end_drag()
        else:
            self.click()

    def click(self) -> None:
        """At `start`."""

    def begin_drag(self) -> None:
        """From `start`."""

    def drag(self, to: QPointF) -> None:
        self.view.pan(to - self.last)

    def end_drag(self) -> None:
        """At `last`."""

    def paint(self, painter: QPainter) -> None:
        """Whatever the tool shows above the map."""
