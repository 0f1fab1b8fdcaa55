"""Agreed days, drivers, fair work and order, in timetables and in dated plans."""

from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from solver import Method, Policy, Settings, Start, evaluate, solve
from solver.agreements import AgreedDays, Agreements, Strictness
from solver.analysis.agreement_costs import Agreement, price_agreements
from solver.analysis.regularity import measure_regularity
from solver.evaluation import Rule
from solver.periods import lay_out
from solver.plan import Pickup
from solver.project import Vehicle
from solver.rural_calendar import Outage
from solver.validation import IssueKind, validate, validate_timetable
from tests.shared import scenario_file
from tests.solver.planning import days_emptied, planned
from tests.solver.timetables import (
    RULES_OF_A_SHORT_FLEET,
    servable,
    timetable,
    villages,
    with_bins,
    with_random_agreements,
)
from tests.solver.townships import MONDAY, random_township, site, township, truck, with_random_calendar
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.core.storage.project_json import project_from_json, project_to_json
from wastevrp_gui.core.township.defaults import new_township
from wastevrp_gui.core.wording import describe_problem

MONDAY_AND_THURSDAY = AgreedDays(weekdays=(1, 4))
PREFERENCE, RULE = Strictness.PREFERENCE, Strictness.RULE
BOTH_KINDS = pytest.mark.parametrize("repeats", [True, False], ids=["timetable", "dated"])


def feasible(project, repeats, steps=10_000):
    if not repeats:
        return planned(project, iterations=steps)
    evaluation = evaluate(project, timetable(project, iterations=steps))
    assert evaluation.faults == ()
    return evaluation


def measured(project, repeats):
    evaluation = feasible(project, repeats)
    assert evaluation.totals.late_days == 0
    return measure_regularity(project, evaluation)


def pickups(plan):
    return {
        (day.date, route.vehicle): [stop.site for stop in route.stops if isinstance(stop, Pickup)]
        for day in plan.days
        for route in day.routes
    }


@given(st.integers(0, 10**6), st.sampled_from(Policy), st.sampled_from([1, 1, 3]))
@example(623639, Policy.THRESHOLD, 1)  # a needless unloading is dropped after the search
def test_no_mixture_of_agreements_breaks_another_rule(seed, policy, threads):
    project = with_random_agreements(with_random_calendar(random_township(seed), seed), seed)
    assert project_from_json(project_to_json(project)).agreements == project.agreements
    project = servable(project, 7)
    assume(project)
    week = timetable(project, iterations=400, threads=threads, policy=policy)
    settings = Settings(iterations=400, threads=threads, policy=policy)
    for plan in (week, solve(project, settings), solve(project, settings, start=Start(timetable=week))):
        assert {fault.rule for fault in evaluate(project, plan).faults} <= RULES_OF_A_SHORT_FLEET


def test_a_bin_inherits_from_its_site_and_a_site_from_its_village():
    own = site("C", 7, daily=5, village="v", agreed_days=AgreedDays(visits=3))
    sites = (
        site("A", 5, daily=5, village="v"),
        site("B", 6, daily=5, village="v", agreed_days=AgreedDays(visits=3)),
        replace(own, bins=(replace(own.bins[0], agreed_days=AgreedDays(weekdays=(6,))),)),
    )
    project = township(*sites, agreements=Agreements(village_days={"v": MONDAY_AND_THURSDAY}))
    project = with_bins(project, cycle_days=7)
    evaluation = evaluate(project, timetable(project, 14))
    assert [days_emptied(evaluation, row) for row in range(3)] == [
        [1, 4, 8, 11],
        [1, 4, 6, 8, 11, 13],
        [6, 13],
    ]


@pytest.mark.parametrize("method", [Method.TUNED, Method.SA_VNS])
@pytest.mark.parametrize(("daily", "extra"), [(10, 0), (65, 2)])
def test_a_dated_plan_serves_the_agreed_days_and_adds_a_visit_only_against_lateness(daily, extra, method):
    project = township(site("A", 5, daily=daily, agreed_days=MONDAY_AND_THURSDAY), days=15)
    evaluation = planned(with_bins(project, cycle_days=7), method=method)
    assert set(days_emptied(evaluation)) >= {1, 4, 8, 11, 15}
    assert (len(days_emptied(evaluation)), evaluation.totals.late_days) == (5 + extra, 0)


def test_a_dated_plan_keeps_the_same_weekdays_for_a_number_of_visits():
    project = with_bins(
        township(site("A", 5, daily=5, agreed_days=AgreedDays(visits=2)), days=14), cycle_days=7
    )
    first, second, *rest = days_emptied(planned(project))
    assert rest == [first + 7, second + 7]


@BOTH_KINDS
def test_the_evaluator_reports_what_a_free_plan_breaks(repeats):
    free = villages()
    plan = timetable(free) if repeats else solve(free, Settings(iterations=3000, threads=1))
    areas = (Vehicle(), Vehicle(), Vehicle(villages=("north",)))
    strict = replace(
        villages(village_days={"east": AgreedDays(visits=7)}),
        trucks=(replace(free.trucks[0], vehicles=areas),),
    )
    assert {fault.rule for fault in evaluate(strict, plan).faults} == {Rule.AGREED_DAYS, Rule.OUTSIDE_AREA}


def test_the_evaluator_reports_other_days_and_drivers_under_the_rules():
    project = township(site("A", 5, village="v"), site("B", 6, village="v"), trucks=(truck(count=2),))
    one, two = (
        replace(s, bins=(replace(s.bins[0], patterns=((n,),)),)) for n, s in enumerate(project.sites, 1)
    )
    plan = timetable(replace(project, sites=(one, two)), 2)
    second = replace(plan.days[1], routes=(replace(plan.days[1].routes[0], vehicle=2),))
    strict = replace(project, agreements=Agreements(same_days=RULE, same_driver=RULE))
    faults = evaluate(strict, replace(plan, days=(plan.days[0], second))).faults
    assert [fault.rule for fault in faults] == [Rule.VILLAGE_DAYS, Rule.OTHER_DRIVER]


@BOTH_KINDS
def test_the_rules_give_each_village_one_set_of_days_and_one_driver(repeats):
    regularity = measured(villages(same_days=RULE, same_driver=RULE, fair_work=True), repeats)
    assert (regularity.same_days_share, regularity.usual_driver_share) == (1, 1)


@BOTH_KINDS
def test_the_preferences_make_a_plan_more_regular(repeats):
    project = replace(read_project(scenario_file("township-120")).project, days=7)
    free, kept = (
        measured(project, repeats),
        measured(replace(project, agreements=new_township().agreements), repeats),
    )
    assert kept.same_days_share > free.same_days_share
    assert kept.usual_driver_share > free.usual_driver_share
    assert kept.same_order_share > free.same_order_share and kept.time_spread < free.time_spread


@BOTH_KINDS
def test_fair_work_gives_every_driver_a_share(repeats):
    days = measured(villages(fair_work=True), repeats).days.values()
    assert max(days) - min(days) <= 1


def test_a_large_fleet_gets_its_regular_drivers_after_the_search():
    project = villages(same_driver=PREFERENCE)
    project = replace(project, trucks=(replace(project.trucks[0], count=40, shift=(360, 460)),))
    assert measured(project, True).usual_driver_share >= 0.9


def test_others_serve_an_area_only_while_its_driver_is_out():
    project = villages(days=7)
    trucks = (
        replace(project.trucks[0], vehicles=(Vehicle(), Vehicle(), Vehicle(villages=("north", "east")))),
    )
    project = replace(project, trucks=trucks)
    assert measured(project, False).own_area_share == measured(project, True).own_area_share == 1
    out = Outage(first=MONDAY, last=MONDAY + timedelta(days=6), truck="van", vehicle=3)
    assert measured(replace(project, outages=(out,)), False).own_area_share == 0


def test_a_dated_plan_keeps_to_a_posted_timetable():
    posted = timetable(villages())
    project = replace(villages(), start=MONDAY + timedelta(days=9))
    plan = solve(project, Settings(iterations=3000, threads=1), start=Start(timetable=posted))
    assert pickups(plan) == pickups(lay_out(posted, project.dates))


def test_it_works_around_a_holiday_a_breakdown_and_a_full_bin():
    posted = timetable(villages())
    holiday, (broken_on, vehicle) = (min(pickups(posted))[0] + timedelta(days=7), max(pickups(posted)))
    project = villages()
    heavy = replace(project.sites[0], bins=(replace(project.sites[0].bins[0], daily_kg=95),))
    outage = Outage(first=broken_on, last=broken_on, truck="van", vehicle=vehicle)
    project = replace(project, sites=(heavy, *project.sites[1:]), rest_dates=(holiday,), outages=(outage,))
    plan = solve(project, Settings(iterations=5000, threads=1), start=Start(timetable=posted))
    evaluation, made = evaluate(project, plan), pickups(plan)
    assert (evaluation.faults, evaluation.totals.late_days) == ((), 0)
    for key, sites in pickups(lay_out(posted, project.dates)).items():
        if key == (broken_on, vehicle):
            assert set(sites) <= {
                one for (day, _), others in made.items() if day == broken_on for one in others
            }
        elif key[0] != holiday:
            assert [one for one in made[key] if one in sites] == sites


def test_each_agreement_is_priced_by_a_search_without_it():
    project = villages(fair_work=True, village_days={"north": AgreedDays(visits=7)})
    costs = price_agreements(project, timetable(project), Settings(iterations=20_000, threads=1))
    assert list(costs) == [Agreement.AGREED_DAYS, Agreement.FAIR_WORK]
    assert costs[Agreement.AGREED_DAYS].share > 0.2 > costs[Agreement.FAIR_WORK].share >= 0
    assert price_agreements(villages(), timetable(villages()), Settings()) == {}


@pytest.mark.parametrize(
    ("project", "kind", "words"),
    [
        (
            villages(village_days={"east": AgreedDays()}),
            IssueKind.DAYS_OR_VISITS,
            "Village “east”, agreed days",
        ),
        (villages(village_days={"east": AgreedDays(visits=8)}), IssueKind.OUT_OF_RANGE, "visits a week"),
        (replace(villages(same_driver=RULE), trucks=(truck(count=31),)), IssueKind.TOO_MANY_DRIVERS, "31"),
        (
            replace(villages(village_days={"east": MONDAY_AND_THURSDAY}), rest_weekdays=(4,)),
            IssueKind.ON_A_REST_DAY,
            "Thu",
        ),
        (
            township(
                site("A", 5, village="v", closed_weekdays=(1, 2, 3)),
                site("B", 5, village="v", closed_weekdays=(4, 5, 6, 7)),
                agreements=Agreements(same_days=RULE),
            ),
            IssueKind.NO_COMMON_DAYS,
            "“v”",
        ),
    ],
)
def test_a_wrong_agreement_is_named_once(project, kind, words):
    (problem,) = validate(project) or validate_timetable(project, 7)
    assert problem.kind == kind and words in describe_problem(problem, project)
