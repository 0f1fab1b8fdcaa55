"""The clerk's own changes to a plan: moving a stop, and locking."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from solver.evaluator import evaluate
from solver.plan import Pickup
from solver.replan.editing import StopPosition, move_stop, move_stops, stop_at
from solver.start import Locks, StopLock
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.planning.changes import changes_between, with_unchanged_printed
from wastevrp_gui.core.planning.move_words import (
    cost_change,
    new_faults,
    new_lateness,
    past_text,
    reprint_text,
    time_change,
)
from wastevrp_gui.core.planning.result import PlanResult
from wastevrp_gui.core.planning.saved_plan import SavedPlan, SheetKey
from wastevrp_gui.core.wording import full_place_name, vehicle_name
from wastevrp_gui.core.wording.periods import make_day_namer


@dataclass(frozen=True)
class Move:
    """The result of moving one stop by hand. `after` is `before` itself if nothing changes."""

    before: PlanResult
    after: PlanResult
    spot: StopPosition
    past_day: date | None = None  # for whose sake it was refused
    others: int = 0  # the stops that went with it

    @property
    def reprints(self) -> list[SheetKey]:
        """The printed sheets that the move changes."""
        return sorted(self.before.planned.all_printed_sheets - self.after.planned.all_printed_sheets)

    @property
    def warnings(self) -> list[str]:
        old, new, project = self.before.evaluation, self.after.evaluation, self.before.project
        return [*new_faults(project, old, new), *new_lateness(project, old, new)] if old and new else []

    def lines(self) -> list[str]:
        """Return what the move does, as sentences for the clerk."""
        old, new = self.before.evaluation, self.after.evaluation
        if self.past_day:
            return [past_text(self.past_day)]
        if self.after is self.before or not (old and new):
            return [tr("This changes nothing.")]
        reprints = [reprint_text(self.after.planned, sheet) for sheet in self.reprints]
        others = tr("Stops that go with it: {n}.", n=self.others) if self.others else ""
        return [
            " ".join(filter(None, (self._where(), others, cost_change(old, new), time_change(old, new)))),
            *self.warnings,
            *reprints,
        ]

    def _where(self) -> str:
        spot, project = self.spot, self.before.project
        if spot.crew is None or spot.index is None:
            return ""
        stop = stop_at(self.after.planned.plan, spot)
        return tr(
            "{place} → {date}, {truck}, stop {n}.",
            place=full_place_name(
                project.place_by_id[stop.site if isinstance(stop, Pickup) else stop.station]
            ),
            date=make_day_namer(project, self.after.planned.plan.repeats_every)(spot.date),
            truck=vehicle_name(project.truck_by_id[spot.crew[0]], spot.crew[1]),
            n=spot.index + 1,
        )


def try_move(
    result: PlanResult,
    source: StopPosition,
    target: StopPosition | None,
    first_open_day: date,
    group: Sequence[StopPosition] = (),
) -> Move:
    """Move a stop, or the whole `group` that it is selected with, in a copy of the plan, and evaluate that.

    A printed sheet that changes is printed no longer. It is locked instead, so a search still leaves it.
    """
    if (earliest := min(source.date, (target or source).date)) < first_open_day:
        return Move(result, result, source, past_day=earliest)
    old = result.planned
    group = group if target and source in group else [source]
    if target and len(group) > 1:
        edited = move_stops(old.project, old.plan, old.locks, group, target)
    else:
        edited = move_stop(old.project, old.plan, old.locks, source, target)
    if edited.plan == old.plan:
        return Move(result, result, source)
    changes = changes_between(old, replace(old, plan=edited.plan))
    changed = {change.sheet for change in changes if change.was_printed and not change.is_cancelled}
    locks = replace(edited.locks, routes=edited.locks.routes | changed)
    planned = with_unchanged_printed(old, replace(old, plan=edited.plan, locks=locks), changes)
    to_reprint = tuple(one for one in (*(result.changes or ()), *changes) if one.was_printed)
    evaluation = evaluate(old.project, edited.plan)
    after = PlanResult(planned, evaluation, baseline=result.baseline, changes=to_reprint or None)
    return Move(result, after, edited.spot, others=len(group) - 1)


def stop_key(planned: SavedPlan, spot: StopPosition) -> StopLock | None:
    """Return the key that `Locks.stops` has for a pickup, or None if the spot is no pickup."""
    stop = None if spot.index is None else stop_at(planned.plan, spot)
    return (spot.date, *stop.key) if isinstance(stop, Pickup) else None


def has_locks(planned: SavedPlan) -> bool:
    return planned.kept != Locks()
