"""Each rule of the model, on a case small enough to work out by hand."""

from dataclasses import replace

import pytest

from solver.evaluation import Reason
from solver.project import Station, Stream
from solver.settings import Method, Policy
from tests.solver.planning import days_emptied, planned
from tests.solver.townships import PRICES, site, township, truck

TWO_STREAMS = (Stream(id="food", cycle_days=1, threshold=0.9), Stream(id="rest", cycle_days=1, threshold=0.9))
PAPERS_BIN = site("A", 5, forecast=(100, 90, 30, 30, 30, 100, 90))


@pytest.mark.parametrize("method", Method)
def test_the_papers_cycle_example(method):
    result = planned(township(PAPERS_BIN, days=7), policy=Policy.THRESHOLD, method=method)
    assert days_emptied(result) == [2, 5, 7]
    assert list(result.reason[0][[1, 4, 6]]) == [Reason.THRESHOLD, Reason.CYCLE, Reason.THRESHOLD]
    assert result.totals.cost == pytest.approx(3 * 215)


@pytest.mark.parametrize("method", Method)
def test_the_fixed_rota_lets_a_full_bin_wait_for_its_cycle(method):
    result = planned(township(PAPERS_BIN, days=7), policy=Policy.FIXED, method=method)
    assert days_emptied(result) == [3, 6]
    assert (result.totals.late_days, result.totals.delay_cost) == (1, 20)


def test_best_empties_before_a_rest_day_and_threshold_after():
    project = township(site("A", 5, daily=10), days=4, rest_weekdays=(3,))
    assert planned(project).totals.late_days == 0
    assert days_emptied(planned(project, policy=Policy.THRESHOLD)) == [4]


def test_a_bin_goes_early_when_a_truck_passes_it():
    slow = {"level": 100, "daily": 1}
    result = planned(township(site("A", 10, age=2, **slow), site("B", 5, age=1, **slow), days=2))
    assert (result.totals.truck_days, result.reason[1][0]) == (1, Reason.ON_THE_WAY)


def test_a_due_bin_is_emptied_whatever_it_costs():
    free_delay = replace(PRICES, delay_rates=(0,))
    project = township(site("A", 200, daily=1, age=2), prices=free_delay, trucks=(truck(fixed_cost=1e6),))
    assert planned(project).totals.late_days == 0


@pytest.mark.parametrize(("compartments", "trips"), [(False, 2), (True, 1)])
def test_streams_share_a_trip_only_in_compartments(compartments, trips):
    both = truck(capacity_kg={"food": 500, "rest": 500}, compartments=compartments)
    project = township(site("A", 5), site("B", 6, stream="rest"), streams=TWO_STREAMS, trucks=(both,))
    assert [route.trips for route in planned(project).routes[0]] == [trips]


def test_a_narrow_lane_gets_the_dearer_small_truck():
    trucks = (truck(), truck("mini", fixed_cost=500))
    result = planned(township(site("A", 5, age=2, trucks=("mini",)), trucks=trucks))
    assert [route.truck.id for route in result.routes[0]] == ["mini"]


def test_a_farther_station_is_used_when_the_near_one_is_too_slow_or_refuses_the_stream():
    stations = (
        Station(id="slow", x=0, y=0, unload_minutes=600),
        Station(id="other", x=1, y=0, unload_minutes=0, streams=("rest",)),
        Station(id="far", x=20, y=0, unload_minutes=10),
    )
    result = planned(township(site("A", 5), streams=TWO_STREAMS, stations=stations))
    assert result.routes[0][0].stops[-1].place.id == "far"


@pytest.mark.parametrize("early_per_hour", [None, 20])
def test_the_truck_leaves_in_time_for_the_window_and_no_sooner(early_per_hour):
    prices = replace(PRICES, early_per_hour=early_per_hour)
    result = planned(township(site("A", 30, age=2, window=(600, 660)), prices=prices))
    assert (result.routes[0][0].depart, result.totals.window_cost) == (570, 0)


@pytest.mark.parametrize(("late_per_hour", "truck_days", "window_cost"), [(60, 1, 44), (None, 2, 0)])
def test_soft_windows_are_paid_for_and_hard_ones_take_another_truck(late_per_hour, truck_days, window_cost):
    sites = (site(name, x, age=2, window=(400, 400)) for name, x in (("A", 20), ("B", -20)))
    prices = replace(PRICES, late_per_hour=late_per_hour)
    totals = planned(township(*sites, prices=prices, trucks=(truck(count=2),))).totals
    assert (totals.truck_days, totals.window_cost) == (truck_days, pytest.approx(window_cost))


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize(
    ("fleet", "emptied_on"),
    [({}, 1), ({"max_trips": 1, "count": 3}, 1), ({"max_trips": 1}, 3)],
    ids=["three trips", "three trucks", "three days"],
)
def test_a_pile_larger_than_the_truck_goes_in_parts(fleet, emptied_on, method):
    project = township(site("A", 5, level=2500, daily=0), days=3, trucks=(truck(kg=1000, **fleet),))
    result = planned(project, method=method)
    assert (days_emptied(result), result.totals.kg) == ([emptied_on], 2500)


def test_a_pile_that_comes_every_day_is_cleared_every_day():
    result = planned(township(site("A", 5, daily=2300), days=6, trucks=(truck(kg=1000),)))
    assert result.totals.late_days == 0


def test_too_few_trucks_share_the_waiting():
    sites = (site(name, x, daily=10) for name, x in (("near", 5), ("far", -100)))
    project = township(*sites, days=8, streams=TWO_STREAMS, trucks=(truck(shift=(0, 215)),))
    totals = planned(project).totals
    assert (totals.longest_late_spell, totals.late_days) == (1, 8)


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("lacks", ["sites", "trucks", "stations"])
def test_a_township_that_lacks_something_still_gets_an_answer(lacks, method):
    project = replace(township(site("A", 5, age=2), days=2), **{lacks: ()})
    totals = planned(project, method=method).totals
    assert (totals.truck_days, totals.late_days) == (0, 0 if lacks == "sites" else 2)
