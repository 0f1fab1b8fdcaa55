import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.evaluation import Rule
from solver.evaluator import evaluate
from solver.plan import Day, Pickup, Plan, Route, Unloading
from solver.replan.editing import StopPosition, crew_of, idle_crews, move_stop, stop_at
from solver.replan.extra_stops import add_stops
from solver.replan.needless_unloadings import without_needless_unloadings
from solver.search import search
from solver.settings import Settings
from solver.start import Locks, Start
from tests.solver.townships import MONDAY, random_township, site, township, truck, with_random_calendar

QUICK = Settings(iterations=60, threads=1)
NEVER_BROKEN = {Rule.BAD_DATE, Rule.UNKNOWN_ID, Rule.HOME_LOADED, Rule.MIXED_STREAMS}


def pickups(plan):
    stops = ((day.date, stop) for day in plan.days for route in day.routes for stop in route.stops)
    return Counter((day, stop) for day, stop in stops if isinstance(stop, Pickup))


def random_move(rng, project, plan):
    spots = [
        StopPosition(day.date, crew_of(route), index)
        for day in plan.days
        for route in day.routes
        for index in range(len(route.stops))
    ]
    source, other, day = rng.choice(spots), rng.choice(spots), rng.choice(project.dates)
    idle = [StopPosition(day, crew) for crew in idle_crews(project, plan, day)]
    return source, rng.choice([other, StopPosition(other.date, other.crew), StopPosition(day), *idle[:1]])


@settings(max_examples=40)
@given(st.integers(0, 10**6))
def test_moves_lose_no_other_stop_and_a_search_keeps_them(seed):
    project, rng = with_random_calendar(random_township(seed, most_days=6), seed), random.Random(seed)
    plan, locks = search(project, QUICK), Locks()
    if not pickups(plan):
        return
    for _ in range(4):
        source, target = random_move(rng, project, plan)
        stop, edited = stop_at(plan, source), move_stop(project, plan, locks, source, target)
        before, after = pickups(plan), pickups(edited.plan)
        if isinstance(stop, Unloading):
            assert before == after
        else:
            assert set(before - after) <= {(source.date, stop)}
            assert set(after - before) <= {(target.date, stop)} and after[target.date, stop]
        plan, locks = edited.plan, edited.locks
        assert not NEVER_BROKEN & {fault.rule for fault in evaluate(project, plan).faults}
    again = search(project, QUICK, start=Start(plan, locks))
    assert locks.stops <= {(day, stop.site, stop.stream) for day, stop in pickups(again)}


def test_stops_added_to_a_full_trip_share_one_more_trip():
    sites = [site(f"S{n}", 10 + n / 10, daily=100) for n in range(9)]
    project = township(*sites, trucks=(truck(kg=400),))
    stops = (*(Pickup(f"S{n}", "food") for n in range(4)), Unloading("T"))
    plan = Plan((Day(MONDAY, (Route(truck="van", vehicle=1, depart=360, stops=stops),)),))
    for count, trips in ((4, 2), (5, 3)):
        added = add_stops(project, plan, MONDAY, [(f"S{n}", "food") for n in range(4, 4 + count)])
        assert not added.refused and [route.after.trips for route in added.routes] == [trips]


def test_a_trip_that_must_be_split_ends_where_the_truck_passes_the_station():
    sites = [site(f"S{n}", x, daily=100) for n, x in enumerate((10, 11, -10, -11, -12))]
    project = township(*sites, trucks=(truck(kg=400),))
    stops = (*(Pickup(f"S{n}", "food") for n in range(4)), Unloading("T"))
    plan = Plan((Day(MONDAY, (Route(truck="van", vehicle=1, depart=360, stops=stops),)),))
    (longer,) = add_stops(project, plan, MONDAY, [("S4", "food")]).routes
    assert longer.after.km == pytest.approx(22 + 24)


@pytest.mark.parametrize(("daily", "is_locked", "trips"), [(100, False, 1), (500, False, 2), (100, True, 3)])
def test_light_trips_are_joined_unless_their_route_is_locked(daily, is_locked, trips):
    project = township(*(site(f"S{n}", 0, daily=daily, capacity=900) for n in range(3)))
    stops = tuple(stop for n in range(3) for stop in (Pickup(f"S{n}", "food"), Unloading("T")))
    plan = Plan((Day(MONDAY, (Route(truck="van", vehicle=1, depart=360, stops=stops),)),))
    locks = Locks(routes=frozenset({(MONDAY, "van", 1)} if is_locked else ()))
    evaluation = evaluate(project, without_needless_unloadings(project, plan, locks))
    assert evaluation.routes[0][0].trips == trips and evaluation.totals.kg == 3 * daily
