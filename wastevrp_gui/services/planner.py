"""Plans the open township: checks it, asks what the clerk must decide, and runs the search in a thread."""

import time
from dataclasses import replace
from datetime import date
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

import solver
from solver.periods import one_period
from solver.progress import OnProgress, Progress
from solver.project import Project
from solver.settings import Settings
from solver.start import Locks, Start
from solver.validation import validate_timetable
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.daily import MissingRecord, make_replan_request
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.words import too_long_text
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.planning.request import PlanRequest, violations_in_locked_routes
from wastevrp_gui.core.planning.result import PlanResult
from wastevrp_gui.core.planning.run import ensure_road_distances, run_request
from wastevrp_gui.core.planning.saved_plan import SavedPlan
from wastevrp_gui.core.timetable.fitting import project_for_timetable
from wastevrp_gui.core.timetable.opening_levels import with_opening_levels
from wastevrp_gui.core.wording.problems import describe_problem
from wastevrp_gui.document import Document
from wastevrp_gui.forms.form import reveal_unreadable_field
from wastevrp_gui.services.distance_updater import DistanceUpdater
from wastevrp_gui.services.kernel_compiler import KernelCompiler
from wastevrp_gui.services.plan_reviewer import PlanReviewer
from wastevrp_gui.services.requests import Requests
from wastevrp_gui.services.unlock_dialog import ask_dates_to_unlock
from wastevrp_gui.widgets.messages import show_message
from wastevrp_gui.widgets.tasks import LatestTask, Task, Work

PREVIEW_SECONDS = 0.3
PREVIEW_SHARE = 0.05  # of the search's time, at most, goes into plans that are only looked at


class Planner(QObject):
    """Runs one search at a time, and hands its plan to the document."""

    started = Signal()
    progressed = Signal(object)  # a Progress
    previewed = Signal(object, object)  # the project being planned, and its best plan so far
    ended = Signal()
    failed = Signal(str)

    def __init__(self, document: Document, requests: Requests, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._requests, self._parent = document, requests, parent
        self.is_planning = False
        self.period: int | None = None  # of the timetable being searched for; None for a dated plan
        self.distance_updater = DistanceUpdater(document, self)
        self.compiler = KernelCompiler(self)
        self._reviewer = PlanReviewer(document, self.compiler, self)
        self._search = LatestTask(self)
        for source in (self.compiler, self._reviewer.task, self._search):
            source.failed.connect(self.failed)
        document.loaded.connect(self.cancel)

    def plan(self) -> None:
        """Make a plan with a full search, and show its routes."""
        if self._start(is_quick=False, must_ask=False):
            self._requests.show_page.emit("routes")

    def replan(self, *, must_ask: bool = False, old: SavedPlan | None = None) -> None:
        """Plan on from the ledger with a short search. `must_ask` offers to unlock the printed days.

        `old` is the plan to start from, if that is an edited copy of the document's.
        """
        if self._start(is_quick=True, must_ask=must_ask, old=old):
            self._requests.show_page.emit("today")

    def plan_in_place(self) -> None:
        """Make a plan with a full search, and stay on the page in sight."""
        self._start(is_quick=False, must_ask=False)

    def make_timetable(self, period: int) -> None:
        """Search for a timetable, which keeps the locks of the one in sight, and make it the draft."""
        document = self._document
        if self.is_planning or not self.check_ready():
            return
        if problems := validate_timetable(document.project, period):
            show_message(self._parent, describe_problem(problems[0], document.project))
            return
        old = document.timetable_draft or document.timetable
        start = Start(old.plan, old.locks) if old and old.period == period and old.locks != Locks() else None
        morning = document.morning() if document.ledger.accounts else None
        self._begin(
            period, partial(self._run_timetable, document.project, morning, document.settings, period, start)
        )

    def stop(self) -> None:
        """End the search early and keep its best plan."""
        self._search.stop()

    def cancel(self) -> None:
        """End the search and keep nothing of it."""
        self._search.cancel()
        self._end()

    def check_ready(self) -> bool:
        """Return whether the township can be planned. If not, lead the clerk to what is wrong."""
        self._document.commit_edits()
        if self.show_first_problem():
            self._requests.status.emit(tr("Correct the value marked in red, then try again."))
        elif not self._document.project.bins:
            self._requests.show_page.emit("sites")
            text = tr(
                "There are no bins to plan for yet. Press Add site, then click the map where they stand."
            )
            show_message(self._parent, text, QMessageBox.Icon.Information)
        else:
            self._requests.status.emit("")
            return True
        return False

    def show_first_problem(self) -> bool:
        """Go to text that cannot be read, or else to the first wrong value. False if there is neither."""
        if reveal_unreadable_field(self._parent):
            return True
        if problems := self._document.problems:
            self._requests.show_value.emit(problems[0].path)
        return bool(problems)

    def check_morning(self) -> Morning | None:
        """Return the morning. If the ledger cannot be worked on, tell the clerk why and return None."""
        morning = self._document.morning() if self.check_ready() else None
        if morning and morning.is_too_long:
            show_message(self._parent, too_long_text(morning.ledger))
            return None
        return morning

    def _start(self, *, is_quick: bool, must_ask: bool, old: SavedPlan | None = None) -> bool:
        if self.is_planning or (request := self._make_request(is_quick)) is None:
            return False
        request = replace(request, old=old or request.old)
        if (dates := self._ask_dates_to_unlock(request, must_ask)) is None:
            return False
        self._begin(None, partial(self._run, replace(request, unlocked_dates=dates)))
        return True

    def _begin(self, period: int | None, work: Work) -> None:
        self.is_planning, self.period = True, period
        self._reviewer.set_paused(True)
        self.distance_updater.resume()
        self.started.emit()
        self._search.run(work)

    def _make_request(self, is_quick: bool) -> PlanRequest | None:
        """Return what to search for. Once there is a ledger, every plan starts from it."""
        document = self._document
        if not self.check_ready():
            return None
        if not (document.planned or document.ledger.accounts):
            self._fill_bins()
        if not (is_quick or document.ledger.accounts):
            return PlanRequest(
                project=document.project,
                settings=document.settings,
                old=document.planned,
                timetable=document.timetable,
            )
        if not (morning := self.check_morning()):
            return None
        try:
            return make_replan_request(morning, document.settings, is_quick=is_quick)
        except MissingRecord as error:
            self._requests.show_page.emit("today")
            self._requests.status.emit(str(error))
            return None

    def _fill_bins(self) -> None:
        document = self._document
        filled = with_opening_levels(document.project, document.read_current_routes(document.project))
        if filled != document.project:
            document.edit(filled)
            self._requests.status.emit(
                tr("No level was entered, so the bins start as their usual collection days leave them.")
            )

    def _ask_dates_to_unlock(self, request: PlanRequest, must_ask: bool) -> frozenset[date] | None:
        """Ask which printed or locked days may change, if any breaks a rule. None if the clerk cancels."""
        if request.old is None:
            return frozenset()
        distances = self._document.road_distances
        project = distances.apply_to(request.project) if distances else request.project
        if (found := violations_in_locked_routes(request.old, project)) or must_ask:
            return ask_dates_to_unlock(self._parent, request.old, request.project, found)
        return frozenset()

    def _run(self, request: PlanRequest, task: Task) -> None:
        """Search for a dated plan, in the task's thread."""
        try:
            request = replace(request, project=ensure_road_distances(request.project, task.stop))
            self.compiler.wait_for_kernels(task.stop)
            plan = run_request(request, self._make_reporter(request.project, task), task.stop)
            task.post(self._accept, PlanResult(*plan), request.from_ledger)
        finally:
            task.post(self._end)

    def _run_timetable(
        self,
        project: Project,
        morning: Morning | None,
        settings: Settings,
        period: int,
        start: Start | None,
        task: Task,
    ) -> None:
        """Search for a timetable, in the task's thread."""
        try:
            project = project_for_timetable(project, morning, task.stop)
            if start:  # its locks are on its own dates
                project = replace(project, start=min(day.date for day in start.plan.days))
            self.compiler.wait_for_kernels(task.stop)
            report = self._make_reporter(one_period(project, period), task)
            plan = solver.solve_timetable(project, period, settings, report, task.stop, start)
            task.post(self._accept_draft, PostedTimetable(plan, today(), start.locks if start else Locks()))
        finally:
            task.post(self._end)

    def _make_reporter(self, project: Project, task: Task) -> OnProgress:
        next_preview = 0.0

        def report(progress: Progress) -> None:
            nonlocal next_preview
            task.post(self.progressed.emit, progress)
            began = time.monotonic()
            if began >= next_preview and not task.stop.is_set():
                task.post(self.previewed.emit, project, progress.best_plan())
                next_preview = began + max(PREVIEW_SECONDS, (time.monotonic() - began) / PREVIEW_SHARE)

        return report

    def _accept_draft(self, draft: PostedTimetable) -> None:
        self._document.set_timetables(self._document.timetable, draft)

    def _accept(self, result: PlanResult, from_ledger: bool) -> None:
        try:
            self._document.replace_plan(result, from_ledger=from_ledger)
        except MissingRecord:
            self.failed.emit(tr("A day's record was taken back during the search. Enter it, then replan."))

    def _end(self) -> None:
        if self.is_planning:
            self.is_planning = False
            self.ended.emit()
            self._reviewer.set_paused(False)
