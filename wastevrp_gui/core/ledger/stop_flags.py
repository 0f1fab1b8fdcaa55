"""Finds the stops that a driver does not expect: those for a call, and those added to the timetable."""

from bisect import bisect_left
from dataclasses import dataclass
from datetime import date

from solver.evaluation import Evaluation, TimedRoute, TimedStop
from solver.plan import BinKey
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.record_lines import is_emptied
from wastevrp_gui.core.ledger.records import ONE_DAY, Ledger
from wastevrp_gui.core.planning.posted import PostedTimetable, find_added_visits

Visits = frozenset[tuple[date, BinKey]]


@dataclass(frozen=True)
class StopFlags:
    called: Visits = frozenset()
    added: Visits = frozenset()

    def describe(self, route: TimedRoute, stop: TimedStop) -> str:
        if (route.date, stop.key) in self.called:
            return tr("★ Phoned in as full")
        return tr("+ Not on the timetable") if (route.date, stop.key) in self.added else ""


NO_FLAGS = StopFlags()


def find_stop_flags(ledger: Ledger, timetable: PostedTimetable | None, evaluation: Evaluation) -> StopFlags:
    if evaluation.repeats_every:
        return NO_FLAGS
    return StopFlags(_find_called_stops(ledger, evaluation), find_added_visits(timetable, evaluation))


def _find_called_stops(ledger: Ledger, evaluation: Evaluation) -> Visits:
    """Return the first visit of the plan to each bin that was phoned in as full, and not emptied since."""
    waiting: dict[BinKey, date] = {}
    for reading in (one for one in ledger.readings if one.at_least):
        first = reading.date + ONE_DAY * reading.evening
        later = ledger.days[bisect_left(ledger.days, first, key=lambda record: record.date) :]
        if not any(is_emptied(record, reading.account) for record in later):
            waiting[ledger.accounts[reading.account].key] = first
    called = set()
    for route in (route for routes in evaluation.routes for route in routes) if waiting else ():
        for stop in route.stops:
            if waiting.get(stop.key, date.max) <= route.date:
                called.add((route.date, stop.key))
                del waiting[stop.key]
    return frozenset(called)
