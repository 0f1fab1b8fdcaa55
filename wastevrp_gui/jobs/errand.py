"""One slow call off the main thread, whose answer counts only while nothing newer has been asked."""

import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from wastevrp_gui.jobs.job import Job

Call = Callable[[threading.Event], Any]  # takes the event that asks it to stop


class CallJob(Job):
    answered = Signal(object)

    def __init__(self, call: Call, then: Callable[[Any], object], parent: QObject) -> None:
        super().__init__(parent)
        self._call, self.then = call, then

    def work(self) -> None:
        self.answered.emit([self._call(self.stop)])


class Errand(QObject):
    changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: CallJob | None = None

    @property
    def is_running(self) -> bool:
        return self._job is not None

    def run(self, call: Call, then: Callable[[Any], object]) -> None:
        """`then` gets the answer, on the main thread."""
        self.cancel()
        job = self._job = CallJob(call, then, self)
        job.answered.connect(self._on_answer)
        job.failed.connect(self._on_failure)
        job.finished.connect(job.deleteLater)
        self.changed.emit()
        job.start()

    def cancel(self) -> None:
        if self._job:
            self._job.stop.set()
            self._job = None
            self.changed.emit()

    def _on_answer(self, boxed: list[Any]) -> None:
        if (job := self._job) and self.sender() is job:
            then = job.then
            self.cancel()
            then(boxed[0])

    def _on_failure(self, text: str) -> None:
        if self._job and self.sender() is self._job:
            self.cancel()
            self.failed.emit(text)
