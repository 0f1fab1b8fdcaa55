"""Writes a file or prints, which takes long for a county."""

import threading
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from wastevrp_gui.jobs.job import Job

Write = Callable[[Callable[[float], None], threading.Event], object]  # takes on_progress and stop


class OutputJob(Job):
    progressed = Signal(int)  # per cent
    done = Signal(str)

    def __init__(self, write: Write, report: str, parent: QObject) -> None:
        super().__init__(parent)
        self._write, self._report = write, report

    def work(self) -> None:
        self._write(lambda share: self.progressed.emit(int(share * 99)), self.stop)
        if not self.stop.is_set():
            self.done.emit(self._report)
