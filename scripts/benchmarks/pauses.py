"""Times how long each click keeps the window from answering."""

import sys
import time
from typing import NamedTuple

from PySide6.QtCore import QEventLoop, Qt, QTimer

from wastevrp_gui.widgets.tasks import Task

BEAT_MS = 2
LEAST_SECONDS = 0.06  # for the painting, and the timers that a click starts
PATIENCE_SECONDS = 120


class Click(NamedTuple):
    """`act` clicks. Its work is watched until no task runs, or for `seconds`."""

    name: str
    act: object
    seconds: float = PATIENCE_SECONDS


class PauseWatch:
    """Makes clicks one by one, and notes the longest wait of a fast timer after each.

    The clicks come from a timer too, so that they go on inside a dialog that blocks.
    """

    def __init__(self, window, clicks):
        self.pauses = []
        self._window, self._clicks, self._loop = window, clicks, QEventLoop()
        self._beat = QTimer(interval=BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
        self._beat.timeout.connect(self._note_beat)
        self._last = self._began = self._busy_at = self._longest = 0.0
        self._click, self._error = None, None

    def run(self):
        hook, sys.excepthook = sys.excepthook, self._fail
        self._beat.start()
        self._loop.exec()
        sys.excepthook = hook
        if self._error:
            raise self._error
        return self.pauses

    def _note_beat(self):
        now = time.perf_counter()
        if self._click:
            self._longest = max(self._longest, now - self._last)
            was_held, self._last = now - self._last > LEAST_SECONDS / 2, now
            if was_held:
                self._busy_at = now
            if now - self._busy_at < LEAST_SECONDS:
                return
            if now - self._began < self._click.seconds and self._is_working():
                self._busy_at = now
                return
            self.pauses.append((self._click.name, self._longest))
        self._click = next(self._clicks, None)
        if self._click is None:
            self._end()
            return
        self._last = self._began = self._busy_at = time.perf_counter()
        self._longest = 0.0
        QTimer.singleShot(0, self._click.act)

    def _is_working(self):
        return any(task.isRunning() for task in self._window.findChildren(Task))

    def _fail(self, _kind, error, _traceback):
        self._error = error
        self._end()

    def _end(self):
        self._beat.stop()
        self._loop.quit()
