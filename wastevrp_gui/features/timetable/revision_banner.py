"""Looks for a revision of the posted timetable, and offers it."""

from dataclasses import replace
from functools import partial

from solver.settings import Settings
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.timetable.revision import Revision, describe_revision, is_check_due, propose_revision
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.banner import Banner
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import button
from wastevrp_gui.widgets.tasks import LatestTask, Task
from wastevrp_gui.widgets.theme import Tone


class RevisionBanner(Banner):
    """Checks by itself after a morning's plan, when a check is due. Nothing is posted without the clerk."""

    help_chapter = "timetable"

    def __init__(self, context: Context) -> None:
        super().__init__(Tone.NOTICE_BACKGROUND, lambda: tr("See the revision"), self._make_draft)
        self._context, self._document = context, context.document
        self._checked: PostedTimetable | None = None  # the timetable that `_revision` is for
        self._revision: Revision | None = None
        self.task = LatestTask(self)
        self.later = button(lambda: tr("Not now"), self._put_off, name="put_off_revision")
        self.add_button(self.later)
        self.task.failed.connect(context.planner.failed)
        context.planner.started.connect(self.task.cancel)
        context.planner.ended.connect(self._check_if_due)
        for signal in (self._document.timetable_changed, self._document.loaded):
            signal.connect(self._forget)
        on_language_or_theme_change(self, self._show)

    def check(self, *, is_asked_for: bool = True) -> None:
        morning = self._document.morning()
        if morning and morning.timetable and not morning.is_too_long:
            self._checked = morning.timetable
            self.task.run(
                partial(self._propose, morning, self._document.settings), partial(self._take, is_asked_for)
            )

    def _check_if_due(self) -> None:
        document, posted = self._document, self._document.timetable
        is_idle = posted is not self._checked and document.timetable_draft is None
        if posted and is_idle and document.ledger.days and is_check_due(posted, today()):
            self.check(is_asked_for=False)

    def _propose(self, morning: Morning, settings: Settings, task: Task) -> Revision | None:
        self._context.planner.compiler.wait_for_kernels(task.stop)
        return propose_revision(morning, settings, task.stop)

    def _take(self, is_asked_for: bool, revision: Revision | None) -> None:
        self._revision = revision
        self._show()
        if is_asked_for and revision is None:
            self._context.requests.status.emit(
                tr("No small revision gains enough. For a larger change, make a new timetable.")
            )

    def _show(self) -> None:
        self.show_text(" ".join(describe_revision(self._revision)) if self._revision else "")

    def _forget(self) -> None:
        self.task.cancel()
        self._checked = self._revision = None
        self._show()

    def _make_draft(self) -> None:
        if revision := self._revision:
            self._document.set_timetables(self._document.timetable, revision.timetable)
            self._context.requests.show_page.emit("timetable")

    def _put_off(self) -> None:
        if posted := self._document.timetable:
            self._document.set_timetables(replace(posted, checked_on=today()), self._document.timetable_draft)
        self._forget()
