"""Runs main.py, and prints the time at which its window has first been painted: starting [PROJECT]"""

import os
import runpy
import time

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication


class FirstPaint(QObject):
    def eventFilter(self, _watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, report)
        return False


def report():
    print(time.time(), flush=True)
    os._exit(0)


def main():
    run = QApplication.exec

    def watch_and_run(application):
        application.installEventFilter(FirstPaint(application))
        return run()

    QApplication.exec = watch_and_run
    runpy.run_path("main.py", run_name="__main__")


if __name__ == "__main__":
    main()
