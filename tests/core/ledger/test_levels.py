import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.evaluator import evaluate
from solver.plan import Day, Pickup, Plan, Route, Unloading
from solver.rural_calendar import Factor
from solver.validation import validate
from solver.validation.checks import MAX_AMOUNT
from tests.core.ledger.books import Books, day, township
from wastevrp_gui.core.ledger.accounts import set_daily_overrides
from wastevrp_gui.core.ledger.entering import (
    record_as_planned,
    with_correction,
    with_days,
    with_readings_changed,
)
from wastevrp_gui.core.ledger.month import summarize_month
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.records import Reading, Record
from wastevrp_gui.core.township.paths import replace_at
from wastevrp_gui.core.township.places import add_site, change_id, delete_places


def state(bin_):
    return bin_.level_kg, bin_.days_since_emptied, bin_.late_days


def typed(books, key, value, site=0):
    books.edit(replace_at(books.project, [("sites", site, "bins", 0, key)], lambda _: value))


def figures(books):
    return [
        [
            (name, (sums.kg / 1000, sums.visits, sums.km, sums.cost, sums.late_days))
            for name, sums in part.rows
        ]
        for part in summarize_month(books.ledger, day(0)).breakdowns
    ]


@given(st.lists(st.sets(st.sampled_from(["S1", "S2", "S3", "part"])), min_size=2, max_size=14))
def test_days_that_went_as_planned_leave_the_bins_as_the_evaluator_has_them(visits):
    project = township(days=len(visits), factors=(Factor(factor=2, weekdays=(3,), villages=("东村",)),))
    project = replace_at(project, [("sites", 1, "bins", 0, "forecast_kg")], lambda _: {day(1): 150})
    days = []
    for n, sites in enumerate(visits):
        stops = [Pickup("S1", "other", 30)] * ("part" in sites) + [
            Pickup(s, "other") for s in sorted(sites - {"part"})
        ]
        days.append(
            Day(day(n), (Route(truck="truck-1", depart=360, stops=(*stops, Unloading("T1"))),) * bool(stops))
        )
    evaluation, books = evaluate(project, Plan(tuple(days))), Books(project)
    for n, routes in enumerate(evaluation.routes):
        assert books.morning().replay.level == pytest.approx(evaluation.level_kg[:, n])
        books.ledger = with_days(
            books.ledger, books.project, [record_as_planned(books.ledger, day(n), routes)]
        )
        assert list(books.ledger.days[n].late) == evaluation.late[:, n].nonzero()[0].tolist()
        books.roll()
    total, totals = summarize_month(books.ledger, day(0)).breakdowns[0].rows[-1][1], evaluation.totals
    assert (total.kg, total.late_days) == (pytest.approx(totals.kg), totals.late_days)
    assert total.cost == pytest.approx(totals.fixed_cost + totals.distance_cost, abs=1.5)


def test_the_months_headline_names_the_days_recorded_and_their_cost():
    books = Books()
    books.enter(0, "...")
    assert summarize_month(books.ledger, day(0)).headline.startswith("1 Mar: ")
    books.enter(1, "...")
    month = summarize_month(books.ledger, day(0))
    total = month.breakdowns[0].rows[-1][1]
    assert month.headline.startswith("1 Mar to 2 Mar: ") and f"for {total.cost:,.0f} yuan" in month.headline


def test_absurd_amounts_still_leave_a_project_that_can_be_planned():
    books = Books()
    typed(books, "daily_kg", MAX_AMOUNT)
    for n in range(3):
        books.enter(n, "")
    assert books.bins()[0].level_kg == MAX_AMOUNT
    assert not validate(books.morning().project_from_today)


def test_a_correction_flows_through_to_today_and_to_the_report():
    books = Books()
    books.enter(2, "..")
    books.enter(4, " .")
    assert state(books.bins()[0]) == (100, 2, 0)
    books.roll()
    books.correct(2, "xx")
    assert state(books.bins()[0]) == (250, 5, 2)
    assert [record.late for record in books.ledger.days] == [(), (), (), (0,), (0,)]
    assert figures(books)[0] == [("东村", (0.1, 1, 20, 230, 2)), ("Total", (0.1, 1, 20, 230, 2))]


def test_history_outlives_new_prices_thresholds_amounts_and_deleted_sites():
    books = Books()
    books.enter(4, "...", weighed_kg=800)
    before = figures(books)
    assert before[0][:2] == [("东村", (0.7, 2, 17.5, 201.25, 1)), ("西村", (0.1, 1, 2.5, 28.75, 0))]
    books.edit(
        replace_at(books.project, [("trucks", 0, "fixed_cost"), ("streams", 0, "cycle_days")], lambda _: 1)
    )
    typed(books, "daily_kg", 5)
    books.edit(delete_places(books.project, [4]))
    books.roll()
    books.enter(5, "")
    assert figures(books) == before


def test_a_new_id_keeps_its_past_and_a_new_site_has_none():
    books = Books()
    books.enter(2, ".")
    books.edit(change_id(books.project, 3, "学校-1"))
    books.edit(delete_places(books.project, [4]))
    books.edit(add_site(books.project, 5, 5))
    books.edit(change_id(books.project, 4, "S3"))
    typed(books, "level_kg", 33, site=2)
    typed(books, "daily_kg", 7, site=2)
    books.enter(3, ".")
    assert [state(one) for one in books.bins()[1:3]] == [(80, 4, 0), (40, 1, 0)]
    assert [one.own_kg for one in books.ledger.accounts] == [None] * 5


def test_a_level_typed_under_sites_is_not_lost_to_the_next_replan():
    books = Books()
    books.enter(5, " .")
    books.roll()
    assert state(books.bins()[0]) == (300, 6, 3)
    typed(books, "level_kg", 10)
    typed(books, "days_since_emptied", 1)
    assert state(books.bins()[0]) == (10, 1, 0)


def test_a_bin_reported_full_is_full_on_the_first_morning_of_the_plan():
    books = Books()
    books.enter(1, ".")
    books.ledger = with_readings_changed(
        books.ledger, books.project, [Reading(date=day(2), account=2, kg=200)]
    )
    assert evaluate(books.morning().project_from_today, Plan(())).level_kg[2, 0] == pytest.approx(200)


def test_missed_days_are_named_and_days_passed_over_change_nothing():
    books = Books(township(rest_weekdays=(3,)))
    books.enter(0, " .")
    assert Morning(books.ledger, books.project, None, day(4)).missing == [day(1), day(3)]
    before = books.bins()
    books.ledger = with_days(
        books.ledger, books.project, [Record(date=day(n), unknown=True) for n in range(1, 40)]
    )
    assert books.bins() == before
    assert not any(record.late for record in books.ledger.days)


def test_weights_teach_the_true_amounts_with_market_days_divided_out():
    books = Books(township(factors=(Factor(factor=3, weekdays=(1,)),)))
    for week in range(30):
        books.enter(7 * week + 6, "...", weighed_kg=9 * 80 * 1.4)
        books.roll()
    assert [one.daily_kg for one in books.bins()] == pytest.approx([70, 28, 14], rel=0.12)
    assert sum(one.daily_kg for one in books.bins()) == pytest.approx(112, rel=0.01)


def test_fills_teach_the_amount_and_its_spread():
    def learnt(noise):
        books, dice = Books(), random.Random(1)
        for n in range(60):
            kg = sum(dice.gauss(35, 35 * noise) for _ in range(4))
            books.enter(4 * n + 3, str(min(max(round(kg / 50), 0), 5)))
        return books.bins()[0]

    steady, wild = learnt(0.1), learnt(0.7)
    assert steady.daily_kg == pytest.approx(35, rel=0.1)
    assert steady.spread < 0.2 and wild.spread > 0.4


@pytest.mark.parametrize(("entries", "most"), [(0, 0.126), (10, 0.051)])
@pytest.mark.parametrize("odd_kg", [0, 6000])
def test_one_odd_entry_does_not_swing_the_amount(entries, most, odd_kg):
    books = Books()
    for n in range(entries + 1):
        books.enter(2 * n + 1, ".", weighed_kg=100 if n < entries else odd_kg)
    assert abs(books.bins()[0].daily_kg / 50 - 1) < most


def test_an_overrule_sticks_until_it_is_taken_back():
    books = Books()
    books.enter(1, "4")
    books.roll()
    typed(books, "daily_kg", 44)
    for n in range(1, 6):
        books.enter(2 * n + 1, "4")
        books.roll()
    assert books.bins()[0].daily_kg == 44
    books.ledger = set_daily_overrides(books.ledger, {0: None})
    assert books.bins()[0].daily_kg > 75


def test_the_usual_driver_comes_from_the_ledger():
    books = Books()
    record = books.record(0, "..x")
    books.ledger = with_days(
        books.ledger, books.project, [replace(record, sheets=(replace(record.sheets[0], vehicle=2),))]
    )
    assert books.morning().habits() == {("东村", "other"): {("truck-1", 2): 1.0}}


def test_correcting_a_mistyped_weight_corrects_the_next_days_that_were_estimated_from_it():
    def after(first_weight, corrected=None):
        books = Books()
        books.enter(0, "...", first_weight)
        books.enter(1, "...")
        if corrected:
            books.ledger = with_correction(books.ledger, books.project, books.record(0, "...", corrected))
        return sum(kg for trip in books.ledger.days[1].trips() for kg in trip.kg)

    assert after(180) > 1.1 * after(80) and after(180, corrected=80) == pytest.approx(after(80), abs=0.3)
