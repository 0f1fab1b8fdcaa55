"""The open project, with its undo history. Widgets change it only here, and redraw when it signals."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from solver.analysis.current_routes import CurrentRoute
from solver.project import Project
from solver.settings import Settings
from solver.start import Locks
from solver.validation import IssueKind, ValidationIssue, validate, validate_settings
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.accounts import renamed_ids, sync_with_project
from wastevrp_gui.core.ledger.daily import accept_plan, compare_with_old_plan
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Ledger
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.planning.renaming import with_new_ids
from wastevrp_gui.core.planning.result import EvaluatedPlan, PlanResult
from wastevrp_gui.core.planning.saved_plan import SavedPlan, SheetKey
from wastevrp_gui.core.roads.distances import RoadDistances
from wastevrp_gui.core.roads.township_map import (
    MOST_PLACES_TO_SAVE_LEGS,
    is_same_for_planning,
    is_same_township,
    without_road_distances,
)
from wastevrp_gui.core.storage.project_file import ProjectFile
from wastevrp_gui.core.timetable.route_rows import RouteRow, read_route_rows
from wastevrp_gui.core.township.paths import KeyPath, replace_at, value_at

State = TypeVar("State")


class UndoStep(QUndoCommand, Generic[State]):
    """Keeps the state before and after. That is cheap, since projects share their unchanged parts."""

    def __init__(self, apply: Callable[[State], None], before: State, after: State) -> None:
        super().__init__()
        self._apply, self._before, self._after = apply, before, after

    def redo(self) -> None:
        self._apply(self._after)

    def undo(self) -> None:
        self._apply(self._before)


SETTINGS = "settings"  # the first key of a path into the settings rather than the project


@dataclass(frozen=True)
class EditState:
    """What an undo step of an edit restores."""

    project: Project
    settings: Settings
    selection: tuple[int, ...]
    ledger: Ledger


class Document(QObject):
    """Holds the project, its settings, plan and ledger. Every change is an undo step.

    `selection` holds rows of `Project.places`, which stay distinct even where a file repeats an id.
    """

    project: Project
    settings: Settings
    selection: tuple[int, ...]
    ledger: Ledger
    timetable: PostedTimetable | None
    timetable_draft: PostedTimetable | None  # not posted yet, so no morning keeps to it
    current_routes: tuple[RouteRow, ...]
    steps_done: tuple[str, ...]
    problems: list[ValidationIssue]
    road_distances: RoadDistances | None = None  # of the roads, once they are measured

    is_replacing_plan = False  # a slow page may wait for `plan_replaced`, past the signals before it

    loaded = Signal()
    changed = Signal()
    selection_changed = Signal()
    result_changed = Signal()
    ledger_changed = Signal()  # by a record; an edit of the township, which it follows, signals `changed`
    timetable_changed = Signal()  # or its draft
    current_routes_changed = Signal()
    steps_changed = Signal()
    plan_replaced = Signal()  # a new plan has been taken, and not by undo or redo
    history_changed = Signal()
    commit_requested = Signal()
    road_distances_changed = Signal()

    def __init__(self, file: ProjectFile, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self._reviewed: WeakKeyDictionary[PlanResult, PlanResult] = WeakKeyDictionary()
        self.history.indexChanged.connect(self.history_changed)
        self.load(file, None)

    def load(self, file: ProjectFile, path: Path | None) -> None:
        self._file, self.path, self.timetable = file, path, file.timetable
        self.timetable_draft, self.current_routes = file.timetable_draft, file.current_routes
        self.steps_done = file.steps_done
        self._result = PlanResult(file.planned) if file.planned else None
        self._morning: Morning | None = None
        ledger = sync_with_project(file.ledger, file.project, file.project, today())
        self._set_state(EditState(file.project, file.settings, (), ledger))
        self.history.clear()
        self.loaded.emit()
        self.changed.emit()
        self.selection_changed.emit()
        self.result_changed.emit()
        self.timetable_changed.emit()
        self.current_routes_changed.emit()
        self.history_changed.emit()

    def to_file(self) -> ProjectFile:
        planned = self.planned
        if planned and len(planned.project.places) > MOST_PLACES_TO_SAVE_LEGS:
            planned = replace(planned, project=without_road_distances(planned.project))
        project = self.project
        if self.road_distances and len(project.places) <= MOST_PLACES_TO_SAVE_LEGS:
            project = self.road_distances.apply_to(project)  # for other programs, which know no roads
        return replace(self.to_file_as_shown(), project=project, planned=planned)

    def to_file_as_shown(self) -> ProjectFile:
        """Return what the document holds, without the road distances that `to_file` adds."""
        return replace(
            self._file,
            project=self.project,
            settings=self.settings,
            planned=self.planned,
            steps_done=self.steps_done,
            ledger=self.ledger,
            timetable=self.timetable,
            timetable_draft=self.timetable_draft,
            current_routes=self.current_routes,
        )

    @property
    def result(self) -> PlanResult | None:
        """The plan, with all that has been worked out from it so far."""
        return self._result and self._reviewed.get(self._result, self._result)

    @property
    def evaluated_plan(self) -> EvaluatedPlan | None:
        """None while there is no plan, or a saved one is still being read."""
        result = self.result
        return EvaluatedPlan(result.planned, result.evaluation) if result and result.evaluation else None

    @property
    def planned(self) -> SavedPlan | None:
        return self.result.planned if self.result else None

    @property
    def is_in_use(self) -> bool:
        """Whether sheets have been printed or entered."""
        return bool(
            self.ledger.accounts or (self.planned and (self.planned.printed or self.planned.printed_sheets))
        )

    @property
    def first_open_day(self) -> date:
        """The first day that the plan may still change. The days before it belong to the ledger."""
        if self.ledger.accounts:
            return self.ledger.first_to_plan(today())
        return today() if self.is_in_use else date.min

    def morning(self) -> Morning | None:
        """Return today's `Morning`, or None while the township has no bins or a wrong value."""
        if self.problems or not self.project.bins:
            return None
        if not (self._morning and self._morning.is_for(self.ledger, self.project, self.planned, today())):
            self._morning = Morning(self.ledger, self.project, self.planned, today())
        self._morning = self._morning.with_marks_of(self.planned, self.timetable)
        return self._morning

    def set_road_distances(self, distances: RoadDistances | None) -> None:
        """Store the measured distances. This is no undo step, since they follow from the project."""
        if distances is not self.road_distances:
            self.road_distances = distances
            self.road_distances_changed.emit()

    @property
    def estimated_rows(self) -> NDArray[np.intp]:
        """The places that the roads do not reach."""
        return np.flatnonzero(self.road_distances.estimated if self.road_distances else [])

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.history_changed.emit()

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def is_plan_out_of_date(self) -> bool:
        """Whether the township, the policy or the method has changed since the plan was made."""
        if self.result is None:
            return False
        then, now = self.result.planned.settings, self.settings
        return (then.policy, then.method) != (now.policy, now.method) or not is_same_for_planning(
            self.result.project, self.project, self._with_road_distances
        )

    def _with_road_distances(self) -> Project:
        return self.road_distances.apply_to(self.project) if self.road_distances else self.project

    @property
    def is_plan_behind_ledger(self) -> bool:
        """Whether the ledger has records that the plan does not start from. This replays the ledger."""
        if not (self.result and self.ledger.accounts and (morning := self.morning())):
            return False
        return not morning.is_too_long and not morning.is_project_current()

    def describe_out_of_date(self) -> str:
        """Return why the plan should be made again, or nothing."""
        if self.is_plan_out_of_date:
            return tr(
                "This plan is out of date: the township or its settings have changed since it was made."
            )
        if self.is_plan_behind_ledger:
            return tr("New records have been entered since this plan was made. Replan to use them.")
        return ""

    def stream_ids(self) -> list[str]:
        """Return the streams' ids, with those that a file uses but does not define, so a form can remove
        them.
        """
        unknown = (
            problem.figures["id"] for problem in self.problems if problem.kind == IssueKind.UNKNOWN_STREAM
        )
        return list(dict.fromkeys([*self.project.stream_by_id, *unknown]))

    def commit_edits(self) -> None:
        """Have every field store what is being typed. Buttons and menu entries do this by themselves."""
        self.commit_requested.emit()

    def select(self, rows: Iterable[int]) -> None:
        selection = tuple(sorted(set(rows)))
        if selection != self.selection:
            self.commit_edits()
            self.selection = selection
            self.selection_changed.emit()

    def value(self, path: KeyPath) -> Any:
        return value_at(self if path[0] == SETTINGS else self.project, path)

    def change_values(self, paths: Sequence[KeyPath], change: Callable[[Any], Any]) -> None:
        if paths and paths[0][0] == SETTINGS:
            self.edit(settings=replace_at(self.settings, [path[1:] for path in paths], change))
        else:
            self.edit(replace_at(self.project, paths, change))

    def edit(
        self,
        project: Project | None = None,
        *,
        settings: Settings | None = None,
        selection: Iterable[int] | None = None,
        ledger: Ledger | None = None,
    ) -> None:
        """Change the project or the settings as one undo step. The ledger follows, unless one is given."""
        project, settings = project or self.project, settings or self.settings
        if settings == self.settings and is_same_township(project, self.project):
            self.set_ledger(ledger or self.ledger)
            return
        ledger = ledger or sync_with_project(self.ledger, self.project, project, today())
        before = EditState(replace(self.project), self.settings, self.selection, self.ledger)
        after = EditState(
            project, settings, self.selection if selection is None else tuple(selection), ledger
        )
        change = UndoStep(self._show_state, before, after)
        if (self.planned or self.timetable or self.timetable_draft) and (
            ids := renamed_ids(self.project, project)
        ):
            self.history.beginMacro("")
            self.history.push(change)
            if self.planned:
                self.set_result(PlanResult(with_new_ids(self.planned, ids)))
            self.set_timetables(
                *(one and one.with_new_ids(ids) for one in (self.timetable, self.timetable_draft))
            )
            self.history.endMacro()
        else:
            self.history.push(change)

    def set_ledger(self, ledger: Ledger) -> None:
        """Change the ledger as one undo step, unless nothing differs."""
        if ledger is not self.ledger and ledger != self.ledger:
            self.history.push(UndoStep(self._show_ledger, self.ledger, ledger))

    def set_timetables(self, posted: PostedTimetable | None, draft: PostedTimetable | None) -> None:
        """Change the posted timetable and the draft as one undo step, unless nothing differs."""
        if (posted, draft) != (before := (self.timetable, self.timetable_draft)):
            self.history.push(UndoStep(self._show_timetables, before, (posted, draft)))

    def set_current_routes(self, rows: Iterable[RouteRow]) -> None:
        """Change the table of current routes as one undo step, unless nothing differs."""
        if (rows := tuple(rows)) != self.current_routes:
            self.history.push(UndoStep(self._show_current_routes, self.current_routes, rows))

    def set_steps_done(self, steps: Iterable[str], project: Project | None = None) -> None:
        """Change the checklist's ticks, and with them the project, as one undo step."""
        self.history.beginMacro("")
        self.edit(project)
        self.history.push(UndoStep(self._show_steps, self.steps_done, tuple(dict.fromkeys(steps))))
        self.history.endMacro()

    def read_current_routes(self, project: Project) -> tuple[CurrentRoute, ...]:
        """Return those of the current routes that can be read in this project."""
        return read_route_rows(project, self.current_routes).routes

    def replace_plan(self, result: PlanResult, *, from_ledger: bool = False) -> None:
        """Take a new plan in place of the old, as one undo step.

        With `from_ledger` the township moves on to the plan's first day. That may raise `MissingRecord`.
        """
        morning = self.morning() if from_ledger else None
        accepted = accept_plan(morning, result) if morning else None
        self.history.beginMacro("")
        self.is_replacing_plan = True
        if accepted:
            self.edit(accepted.project, ledger=accepted.ledger)
        self.set_result(accepted.result if accepted else compare_with_old_plan(self.planned, result))
        self.is_replacing_plan = False
        self.history.endMacro()
        self.plan_replaced.emit()

    def set_result(self, result: PlanResult) -> None:
        """Change the plan as one undo step."""
        self.history.push(UndoStep(self._show_result, self._result, result))

    def update_result(self, fuller: PlanResult) -> None:
        """Show more that has been worked out from the present plan. This is no undo step."""
        if self._result and fuller.has_plan_of(self._result):
            self._reviewed[self._result] = fuller
            self.result_changed.emit()

    def mark_plan(
        self, *, locks: Locks | None = None, printed: Iterable[date | SheetKey] | None = None
    ) -> None:
        """Change the locks, or the days and sheets that are printed, as one undo step."""
        if (result := self.result) is None:
            return
        planned = replace(result.planned, locks=locks or result.planned.locks)
        if printed is not None:
            named = set(printed)
            planned = planned.with_printed(one for one in planned.sheets if {one, one[0]} & named)
        marked = replace(result, planned=planned)
        if not marked.has_plan_of(result):
            self.set_result(marked)

    def set_project_and_plan(self, planned: SavedPlan) -> None:
        """Take a plan together with the project and settings that it was made for, as one undo step."""
        self.history.beginMacro("")
        self.edit(planned.project, settings=planned.settings)
        self.replace_plan(PlanResult(planned))
        self.history.endMacro()

    def _set_state(self, state: EditState) -> None:
        # A copy, so that the look-up tables a project caches do not pile up in the history.
        self.project = replace(without_road_distances(state.project))
        self.settings = state.settings
        self.selection, self.ledger = state.selection, state.ledger
        self.problems = [*validate(self.project), *validate_settings(self.settings)]

    def _show_state(self, state: EditState) -> None:
        moved = state.selection != self.selection
        self._set_state(state)
        self.changed.emit()
        if moved:
            self.selection_changed.emit()

    def _show_ledger(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.ledger_changed.emit()

    def _show_timetables(self, both: tuple[PostedTimetable | None, PostedTimetable | None]) -> None:
        self.timetable, self.timetable_draft = both
        self.timetable_changed.emit()

    def _show_current_routes(self, rows: tuple[RouteRow, ...]) -> None:
        self.current_routes = rows
        self.current_routes_changed.emit()

    def _show_steps(self, steps: tuple[str, ...]) -> None:
        self.steps_done = steps
        self.steps_changed.emit()

    def _show_result(self, result: PlanResult | None) -> None:
        self._result = result
        self.result_changed.emit()
