"""Mornings under a posted timetable: a breakdown, added visits, and a day without sheets."""

from dataclasses import replace
from datetime import timedelta

import pytest

from solver import Settings, evaluate
from solver.plan import Day, Pickup, Plan, Route, Unloading
from solver.project import Assumed, Assumption, HookLift, Vehicle
from solver.rural_calendar import Outage
from tests.solver.townships import MONDAY, site, township, truck
from wastevrp_gui.cli import main
from wastevrp_gui.core.base.clock import set_today
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.ledger.stop_flags import find_stop_flags
from wastevrp_gui.core.phone.route_text import make_phone_route
from wastevrp_gui.core.planning.posted import PostedTimetable
from wastevrp_gui.core.posting.chart import make_chart
from wastevrp_gui.core.posting.notices import make_notice
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.visits import list_served_villages
from wastevrp_gui.core.storage.project_file import ProjectFile, read_project, write_project
from wastevrp_gui.core.township.assumptions import mark_assumed
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.widgets.messages import Answer

TUESDAY = MONDAY + timedelta(days=1)


def route(vehicle, *sites):
    stops = (*(Pickup(one, "food") for one in sites), Unloading("T"))
    return Route(truck="van", vehicle=vehicle, depart=360, stops=stops)


@pytest.fixture
def posted(clerk, tmp_path):
    """Each of two drivers has a village, every other day. No bin is anywhere near full."""
    sites = [
        site(f"{name}{n}", x + n / 10, daily=5, village=f"{name}村")
        for name, x in (("东", 5), ("西", -5))
        for n in (1, 2)
    ]
    van = truck(count=2, vehicles=(Vehicle(driver="老王"), Vehicle(driver="老李")))
    days = (Day(MONDAY, (route(1, "东1", "东2"), route(2, "西1", "西2"))), Day(TUESDAY, ()))
    file = ProjectFile(
        township(*sites, trucks=(van,), days=4),
        Settings(iterations=1000, threads=1),
        timetable=PostedTimetable(Plan(days, 2), MONDAY),
    )
    set_today(MONDAY)
    write_project(tmp_path / "a.wvrp", file)
    clerk.window.files.open_file(tmp_path / "a.wvrp")
    clerk.pages.show_page("today")
    replan(clerk)
    return clerk


def replan(clerk):
    clerk.click(clerk.pages.today.steps.replan)
    clerk.await_plan()


def test_after_a_breakdown_the_other_truck_takes_the_posted_visits_and_today_says_what_to_do(posted):
    document, today = posted.document, posted.pages.today
    assert not today.news.isVisible()
    document.mark_plan(printed=[MONDAY])
    document.edit(
        replace(posted.project, outages=(Outage(first=MONDAY, last=MONDAY, truck="van", vehicle=2),))
    )
    with posted.answering(lambda dialog: dialog.ok.click()):
        replan(posted)
    (only,) = document.result.evaluation.routes[0]
    assert {stop.place.id for stop in only.stops} == {"东1", "东2", "西1", "西2", "T"}
    assert "Out of service: van no. 2" in today.news.text.text() and "no sheet" not in today.news.text.text()
    assert today.steps.paper.text().startswith("Take back the sheet of van no. 2 老李.")


def test_a_posted_visit_that_no_truck_can_make_is_named(posted):
    posted.document.edit(
        replace(
            posted.project,
            outages=(Outage(first=MONDAY, last=MONDAY, truck="van", vehicle=2),),
            trucks=(replace(posted.project.trucks[0], shift=(360, 390)),),
        )
    )
    replan(posted)
    assert "on no sheet: " in posted.pages.today.news.text.text()


def test_a_visit_beside_the_timetable_is_counted_on_today_and_the_summary_and_flagged(posted):
    document, today = posted.document, posted.pages.today
    set_today(TUESDAY)
    today.refresh()
    posted.click(today.steps.as_planned)
    posted.part(LedgerActions).report_fill([0], Mark.FULL)
    replan(posted)
    assert "might not last: 东1." in today.news.text.text() and "must be told" in today.news.text.text()
    flags = find_stop_flags(
        replace(document.ledger, readings=()), document.timetable, document.result.evaluation
    )
    (called,) = document.result.evaluation.routes[0]
    assert flags.added == {(TUESDAY, ("东1", "food"))}
    assert [flags.describe(called, stop) for stop in called.stops] == ["+ Not on the timetable", ""]
    posted.pages.show_page("summary")
    assert "1 visit is added" in posted.pages.summary.period.text()


def test_a_day_without_sheets_is_entered_by_the_timetable_in_the_window_and_by_the_command(posted, tmp_path):
    document, steps = posted.document, posted.pages.today.steps
    emptier = Plan((Day(MONDAY, (route(1, "东1"),)),))
    document.set_result(
        replace(
            document.result,
            planned=replace(document.planned, plan=emptier),
            evaluation=evaluate(posted.project, emptier),
        )
    )
    posted.action("save").trigger()
    path = tmp_path / "a.wvrp"
    set_today(TUESDAY)
    posted.pages.today.refresh()
    assert "not printed" in steps.records.text()
    assert steps.no_sheets.property("primary") and not steps.as_planned.property("primary")
    with posted.answering(Answer.Yes):
        posted.click(steps.no_sheets)
    (record,) = document.ledger.days
    assert [trip.accounts for trip in record.trips()] == [(0, 1), (2, 3)]

    posted.window.files.lock.release()
    assert main(["record", str(path), "--date", str(MONDAY), "--by-timetable"]) == 0
    assert read_project(path).ledger.days == (record,)


def test_a_village_that_is_reached_after_its_posted_time_is_named(posted):
    sites = tuple(replace(one, service_minutes=40) for one in posted.project.sites)
    outage = Outage(first=MONDAY, last=MONDAY, truck="van", vehicle=2)
    posted.document.edit(replace(posted.project, sites=sites, outages=(outage,)))
    replan(posted)
    assert "Outside the posted times" in posted.pages.today.news.text.text()


def test_a_box_on_other_days_does_not_break_up_its_villages_notice():
    bins = [site(f"S{n}", n, village="东村") for n in (1, 2, 3)]
    yard = site("村部", 4, village="东村")
    yard = replace(yard, bins=(replace(yard.bins[0], box=True),))
    project = township(*bins, yard, days=7, trucks=(truck(), truck("hook", hook_lift=HookLift.SWAP)))
    van, hook = route(1, "S1", "S2", "S3"), replace(route(1, "村部"), truck="hook")
    days = {0: (hook,), 1: (van,), 4: (van, hook)}
    plan = Plan(tuple(Day(MONDAY + timedelta(days=n), days.get(n, ())) for n in range(7)), 7)
    timetable = TimetableToPrint(project, evaluate(project, plan), MONDAY)
    lines = make_notice(timetable, list_served_villages(timetable)[0]).lines
    assert [(line.days, line.only_at) for line in lines] == [
        ("Tue, Fri", ""),
        ("Mon, Fri", "The box at 村部"),
    ]
    assert make_chart(timetable).whole == [{2, 5}]


def test_a_phone_warns_of_a_rough_position_until_the_site_is_moved():
    project = township(site("A", 5, daily=5), site("B", 6, daily=5))
    project = mark_assumed(project, [Assumption(what=Assumed.ROUGH_POSITION, id="A")])
    plan = Plan((Day(project.start, (route(1, "A", "B"),)),))

    def notes(project):
        return [
            stop.note for stop in make_phone_route(project, evaluate(project, plan).routes[0][0]).stops[:2]
        ]

    assert notes(project) == ["Its position is only rough", ""]
    assert notes(replace(project, sites=(replace(project.sites[0], x=7), project.sites[1]))) == ["", ""]
