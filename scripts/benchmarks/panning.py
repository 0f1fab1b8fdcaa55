"""Drags the maps of the real window, and prints their frame rates: panning SCENARIO SECONDS"""

import json
import math
import sys
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QObject, QPointF, QSettings, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from scripts.window_parts import Pages
from tests.shared import scenario_file
from wastevrp_gui.app import make_application
from wastevrp_gui.services.preferences import Preferences
from wastevrp_gui.window.main_window import MainWindow

MOUSE_MS = 8  # a common mouse reports 125 times a second, which caps the frame rate
RADIUS, TURN_SECONDS = 120, 2
BUTTON = Qt.MouseButton.MiddleButton
PATIENCE_SECONDS = 300


class Drag(QObject):
    """Moves the mouse in circles with a button held, and notes each painting that shows a new move."""

    def __init__(self, view):
        super().__init__()
        self._view, self._canvas, self._frames, self._has_moved = view, view.viewport(), [], False

    def measure(self, seconds):
        mouse = QTimer(interval=MOUSE_MS, timerType=Qt.TimerType.PreciseTimer)
        mouse.timeout.connect(self._move)
        self._canvas.installEventFilter(self)
        self._send(QEvent.Type.MouseButtonPress, BUTTON, BUTTON)
        began = time.perf_counter()
        mouse.start()
        pause(seconds)
        mouse.stop()
        ended = time.perf_counter()
        self._send(QEvent.Type.MouseButtonRelease, BUTTON, Qt.MouseButton.NoButton)
        self._canvas.removeEventFilter(self)
        waits = [later - earlier for earlier, later in pairwise([began, *self._frames, ended])]
        return {"frames_a_second": len(self._frames) / (ended - began), "longest_wait": max(waits)}

    def eventFilter(self, _watched, event):
        if event.type() == QEvent.Type.Paint and self._has_moved:
            self._frames.append(time.perf_counter())
            self._has_moved = False
        return False

    def _move(self):
        before = self._view.km_at(QPointF())
        self._send(QEvent.Type.MouseMove, Qt.MouseButton.NoButton, BUTTON)
        self._has_moved |= bool((self._view.km_at(QPointF()) != before).any())

    def _send(self, kind, button, held):
        angle = time.perf_counter() * math.tau / TURN_SECONDS
        spot = QPointF(self._canvas.rect().center()) + QPointF(math.cos(angle), math.sin(angle)) * RADIUS
        on_screen, keys = self._canvas.mapToGlobal(spot), Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(self._canvas, QMouseEvent(kind, spot, on_screen, button, held, keys))


def pause(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def wait_until(is_so):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not is_so():
        if time.monotonic() > deadline:
            raise TimeoutError("the window did not get there")
        pause(0.05)


def pans(window, seconds):
    pages, document, planner = Pages(window), window.document, window.planner

    def both(when):
        for name, page in (("the sites", pages.sites), ("the routes", pages.routes.view)):
            pages.turn_to(page)
            page.map.fit()
            pause(0.3)
            yield {"what": f"{name}, {when}", **Drag(page.map).measure(seconds)}

    previews = []
    planner.previewed.connect(lambda *_: previews.append(True))
    document.edit(settings=replace(document.settings, seconds=PATIENCE_SECONDS))
    pages.plan_button.click()
    wait_until(lambda: previews)
    yield from both("during a search")
    planner.stop()
    wait_until(lambda: not planner.is_planning and document.result and document.result.is_complete)
    yield from both("idle")


def main():
    name, seconds = sys.argv[1:]
    make_application()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(
            Preferences(QSettings(str(Path(folder) / "window.ini"), QSettings.Format.IniFormat))
        )
        window.resize(1366, 700)
        window.show()
        window.files.open_file(scenario_file(name))
        try:
            print(json.dumps(list(pans(window, float(seconds)))))
        finally:
            window.planner.cancel()
            window.document.history.setClean()
            window.close()


if __name__ == "__main__":
    main()
