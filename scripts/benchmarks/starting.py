"""Starts main.py several times, and prints the seconds until its window is first painted: starting RUNS"""

import json
import os
import subprocess
import sys
import tempfile
import time

# All that the child runs beside main.py.
CHILD = """
import os, runpy, time
from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication

class FirstPaint(QObject):
    def eventFilter(self, _watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, lambda: (print(time.time(), flush=True), os._exit(0)))
        return False

run = QApplication.exec
QApplication.exec = lambda self: (self.installEventFilter(FirstPaint(self)), run())[1]
runpy.run_path("main.py", run_name="__main__")
"""


def time_start(environment):
    began = time.time()
    return float(subprocess.check_output([sys.executable, "-c", CHILD], env=environment)) - began


def main():
    with tempfile.TemporaryDirectory() as folder:
        # With bytecode, as an installed program has it. The first run writes that, and does not count.
        environment = {**os.environ, "WASTEVRP_HOME": folder, "PYTHONPYCACHEPREFIX": folder}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        print(json.dumps([time_start(environment) for _ in range(int(sys.argv[1]) + 1)][1:]))


if __name__ == "__main__":
    main()
