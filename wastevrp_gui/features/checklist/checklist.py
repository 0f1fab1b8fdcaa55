"""Follows the open township's steps, and leads to the place for each."""

from PySide6.QtCore import QObject, Signal

from solver.project import Assumed
from wastevrp_gui.core.checklist.steps import Step, StepState, confirm_step, list_steps
from wastevrp_gui.core.storage.project_file import ALL_STEPS
from wastevrp_gui.core.township.assumptions import list_assumed_ids
from wastevrp_gui.core.township.places import GARAGE_ROW
from wastevrp_gui.core.township.site_notes import list_unheeded_notes
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.live import on_language_or_theme_change


class Checklist(QObject):
    """`states` are worked out when they are first read after a change."""

    changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context.parent)
        document = self._document = context.document
        self._context = context
        self._states: list[StepState] | None = None
        self.is_page_in_sight = False
        changes = (
            document.changed,
            document.result_changed,
            document.timetable_changed,
            document.ledger_changed,
        )
        for signal in (*changes, document.current_routes_changed, document.steps_changed):
            signal.connect(self._forget)
        on_language_or_theme_change(self, self._forget)

    @property
    def states(self) -> list[StepState]:
        self._states = self._states or list_steps(self._document.to_file_as_shown())
        return self._states

    @property
    def is_put_away(self) -> bool:
        return ALL_STEPS in self._document.steps_done

    @property
    def next_step(self) -> StepState | None:
        return next((state for state in self.states if not state.is_done), None)

    def tick_off(self, step: Step) -> None:
        document = self._document
        document.set_steps_done([*document.steps_done, step.value], confirm_step(document.project, step))

    def put_away(self) -> None:
        self._document.set_steps_done([*self._document.steps_done, ALL_STEPS])

    def open(self, step: Step) -> None:
        """Go to where the step is done."""
        document, requests = self._document, self._context.requests
        if step == Step.TRUCKS:
            requests.show_value.emit(("trucks",))
        elif step == Step.PRINT and document.evaluated_plan:
            self._context.printing.ask_for_sheets(None)
        elif step == Step.SITES and self._list_rows(Assumed.DAILY_AMOUNT) and not document.ledger.days:
            requests.ask_weekly_total.emit()
        elif step == Step.SITES and list_unheeded_notes(document.project):
            requests.check_data.emit()
        elif step in (Step.SITES, Step.PLACING, Step.GARAGE):
            requests.show_all_sites.emit()
            rows = {
                Step.SITES: self._list_rows(Assumed.CAPACITY),
                Step.PLACING: self._list_rows(Assumed.ROUGH_POSITION)[:1],
                Step.GARAGE: self._list_rows(Assumed.POSITION)[-1:] or [GARAGE_ROW],
            }
            document.select(rows[step])
        else:
            pages = {Step.ROADS: "map", Step.CURRENT_ROUTES: "current_routes"}
            requests.show_page.emit(pages.get(step, "timetable"))

    def _list_rows(self, what: Assumed) -> list[int]:
        project = self._document.project
        ids = list_assumed_ids(project, what)
        return [row for row, place in enumerate(project.places) if place.id in ids]

    def _forget(self) -> None:
        self._states = None
        self.changed.emit()
