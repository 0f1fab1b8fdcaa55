"""A thread that can be asked to stop and that reports its own failure."""

import sys
import threading

from PySide6.QtCore import QObject, QThread, Signal

from wastevrp_gui.atlas.survey import Stopped
from wastevrp_gui.files.errors import FileError
from wastevrp_gui.files.lists.table import Unreadable


class Job(QThread):
    """Subclasses write `work`. Connect only bound methods of main-thread QObjects to their signals."""

    failed = Signal(str)  # in the clerk's words; an unexpected fault goes to `sys.excepthook` instead

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.stop = threading.Event()

    def cancel(self) -> None:
        self.stop.set()

    def work(self) -> None:
        raise NotImplementedError

    def run(self) -> None:
        try:
            self.work()
        except Stopped:
            return
        except (FileError, Unreadable) as error:
            self.failed.emit(str(error))
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)


def end_jobs(owner: QObject) -> None:
    """Stop and join every job below `owner`; Qt aborts the program if a running thread is destroyed."""
    jobs = owner.findChildren(Job)
    for job in jobs:
        job.stop.set()
    for job in jobs:
        job.wait()
