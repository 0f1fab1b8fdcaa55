"""Reads a list of sites, which takes a while for a large workbook or a folder of photos."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from wastevrp_gui.files.lists.table import Table, Unreadable
from wastevrp_gui.jobs.job import Job


class ListJob(Job):
    done = Signal(object, object, str)  # the tables, `read` and `name`

    def __init__(self, read: Callable[[str], list[Table]], name: str, parent: QObject) -> None:
        """`read` takes an encoding, or "" to find it out."""
        super().__init__(parent)
        self._read, self._name = read, name

    def work(self) -> None:
        try:
            tables = self._read("")
        except Unreadable as error:
            self.failed.emit(str(error))
            return
        if not self.stop.is_set():
            self.done.emit(tables, self._read, self._name)
