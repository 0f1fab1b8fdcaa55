"""A thread that can be asked to stop and that reports its own failure."""

import logging
import threading

from PySide6.QtCore import QObject, QThread, Signal

from wastevrp_gui.atlas.survey import Stopped
from wastevrp_gui.files.project_file import FileError


class Job(QThread):
    """Subclasses write `work`. Connect only bound methods of main-thread QObjects to their signals."""

    failed = Signal(str)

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
        except FileError as error:
            self.failed.emit(str(error))
        except Exception as error:
            logging.getLogger(__name__).exception("%s failed", type(self).__name__)
            self.failed.emit(f"{type(error).__name__}: {error}")


def end_jobs(owner: QObject) -> None:
    """Stop and join every job below `owner`; Qt aborts the program if a running thread is destroyed."""
    jobs = owner.findChildren(Job)
    for job in jobs:
        job.stop.set()
    for job in jobs:
        job.wait()
