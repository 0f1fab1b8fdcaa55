"""The timetable that is on the walls, and that each morning keeps to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from solver.evaluation import Evaluation
from solver.periods import lay_out
from solver.plan import BinKey, Pickup, Plan
from solver.project import Project
from solver.start import Locks
from wastevrp_gui.core.base.language import trn
from wastevrp_gui.core.planning.renaming import rename_in_locks, rename_in_plan


@dataclass(frozen=True)
class PostedTimetable:
    """A plan with `repeats_every`, and the `locks` on its own dates that a revision must heed.

    `checked_on` is the last day on which a command looked for a revision.
    """

    plan: Plan
    posted_on: date
    locks: Locks = field(default_factory=Locks)
    checked_on: date | None = None
    extra: Mapping[str, object] = field(default_factory=dict, compare=False, repr=False)

    @property
    def period(self) -> int:
        return self.plan.repeats_every or len(self.plan.days)

    def with_new_ids(self, ids: Mapping[str, str]) -> "PostedTimetable":
        """Return the same timetable for places that have been given other ids."""
        return replace(self, plan=rename_in_plan(self.plan, ids), locks=rename_in_locks(self.locks, ids))


def find_added_visits(
    timetable: PostedTimetable | None, evaluation: Evaluation
) -> frozenset[tuple[date, BinKey]]:
    """Return a dated plan's visits that the timetable does not have on their day."""
    if timetable is None:
        return frozenset()
    routes = [route for routes in evaluation.routes for route in routes if route.date >= timetable.posted_on]
    dates = {route.date for route in routes}
    posted = {(day, key) for day in dates for key in _list_posted(timetable, day)}
    return frozenset(
        {(route.date, stop.key) for route in routes for stop in route.stops if stop.stream} - posted
    )


def list_missed_visits(
    project: Project, plan: Plan, timetable: PostedTimetable | None, day: date
) -> list[BinKey]:
    """Return the bins that are agreed or posted for this day, and on none of its routes."""
    posted = _list_posted(timetable, day) if timetable and day >= timetable.posted_on else set()
    made, weekday = _list_pickups(plan, day), day.isoweekday()
    return [
        key
        for site, bin_ in project.bins
        if (key := site.key_of(bin_)) not in made
        and (key in posted or ((agreed := project.agreed_days(site, bin_)) and weekday in agreed.weekdays))
    ]


def _list_posted(timetable: PostedTimetable, day: date) -> set[BinKey]:
    return _list_pickups(lay_out(timetable.plan, [day]), day)


def _list_pickups(plan: Plan, day: date) -> set[BinKey]:
    routes = (route for one in plan.days if one.date == day for route in one.routes)
    return {stop.key for route in routes for stop in route.stops if isinstance(stop, Pickup)}


def describe_added_visits(count: int) -> str:
    return (
        trn(
            "{n} visit is added to the posted timetable, for a bin that might not last.",
            "{n} visits are added to the posted timetable, for bins that might not last.",
            count,
        )
        if count
        else ""
    )
