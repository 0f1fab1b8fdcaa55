"""One search, on a snapshot of the project."""

import time
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from solver.evaluator import evaluate
from solver.progress import Progress
from solver.project import Project
from solver.settings import Settings
from wastevrp_gui.atlas.survey import measured
from wastevrp_gui.document.keeping import start_from, within
from wastevrp_gui.document.outcome import Outcome
from wastevrp_gui.files.project_file import Planned
from wastevrp_gui.jobs.compile_job import CompileJob
from wastevrp_gui.jobs.job import Job

SKETCH_SECONDS = 0.3
SKETCH_SHARE = 0.05  # of the search's time, at most, goes into plans that are only looked at


class PlanJob(Job):
    progressed = Signal(object)
    sketched = Signal(object)
    planned = Signal(object)

    def __init__(
        self, project: Project, settings: Settings, old: Planned | None, compiler: CompileJob, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.project, self._settings, self._compiler = project, settings, compiler
        self._old = within(old, project) if old else None
        self._next_sketch = 0.0

    def work(self) -> None:
        self.project = measured(self.project, stop=self.stop)
        if not self._compiler.await_kernels(self.stop):
            return
        from solver.search import search  # loads numba, which must not delay the window

        plan = search(self.project, self._settings, self._report, self.stop, start_from(self._old))
        planned = Planned(project=self.project, settings=self._settings, plan=plan, fixed_rota=None)
        if self._old:
            planned = replace(planned, locks=self._old.locks, printed=self._old.printed)
        self.planned.emit(Outcome(planned, evaluate(self.project, plan)))

    def _report(self, progress: Progress) -> None:
        self.progressed.emit(progress)
        began = time.monotonic()
        if began >= self._next_sketch and not self.stop.is_set():
            self.sketched.emit(progress.best_plan())
            self._next_sketch = began + max(SKETCH_SECONDS, (time.monotonic() - began) / SKETCH_SHARE)
