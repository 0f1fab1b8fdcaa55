"""Calls, breakdowns and printing, on a day whose sheets are with the drivers."""

from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QDialog

from solver.plan import Pickup
from solver.rural_calendar import Outage
from tests.clerk import needs_qts_print_dialog
from tests.core.ledger.books import day
from tests.features.ledger.test_morning import morning, replan, routes_on  # noqa: F401
from wastevrp_gui.cli import main
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.storage.project_file import read_project, write_project
from wastevrp_gui.core.township.paths import replace_at
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.services.sheets_dialog import Output, SheetsDialog


@pytest.fixture
def tuesday(morning):  # noqa: F811
    """Monday is entered, the plan starts today, and two or more trucks hold printed sheets."""
    morning.click(morning.steps.as_planned)
    morning.document.mark_plan(printed=[])
    morning.part(LedgerActions).report_fill(morning.today.due.accounts[:32], Mark.FULL)
    replan(morning)
    morning.document.mark_plan(printed=[day(1)])
    assert len(routes_on(morning, 1)) > 1 and "up to date" in morning.steps.state.text()
    return morning


def emptiest(clerk):
    """Return the number and account of a bin that is on no sheet today."""
    stops = {stop for route in routes_on(clerk, 1) for stop in route.stops}
    accounts = ((n, clerk.document.morning().ledger.accounts[n]) for n in clerk.today.due.accounts[::-1])
    return next((n, one) for n, one in accounts if Pickup(one.site, one.stream) not in stops)


def call(clerk):
    number, account = emptiest(clerk)
    due = clerk.today.due
    clerk.click_cell(due.table, due.table.model().index(due.accounts.index(number), 0))
    clerk.click(due.full)
    clerk.wait(clerk.today.extra_stops.isVisible)
    return account


def unlock_today(dialog):
    dialog.boxes[day(1)].setChecked(True)
    dialog.ok.click()


def changed_routes(before, after):
    return [route for route in after if route not in before]


@needs_qts_print_dialog
def test_a_call_is_offered_one_sheet_with_its_cost_and_only_that_is_printed_again(tuesday, tmp_path):
    account, banner = call(tuesday), tuesday.today.extra_stops
    replan(tuesday)
    tuesday.wait(banner.isVisible)
    assert "1 bin is due, and on no sheet of Tue 2 Mar" in tuesday.steps.state.text()
    offer, before, old = banner.text.text(), routes_on(tuesday, 1), tuesday.document.result
    assert account.name in offer and "print its sheet again" in offer
    assert banner.button.property("primary") and not tuesday.steps.replan.property("primary")

    replan(tuesday, banner.button)
    (longer,) = changed_routes(before, routes_on(tuesday, 1))
    new = tuesday.document.result
    assert Pickup(account.site, account.stream) in longer.stops and not new.evaluation.faults
    extra = sum(r.spent for r in new.evaluation.routes[0]) - sum(r.spent for r in old.evaluation.routes[0])
    assert f"for {extra:.0f} yuan more" in offer
    assert [change.crew for change in new.changes if change.was_printed] == [(longer.truck, longer.vehicle)]
    assert tuesday.today.changes.isVisible() and tuesday.today.changes.texts(0)[2].startswith(
        "Print it again."
    )
    assert "up to date" in tuesday.steps.state.text() and not banner.isVisible()

    def to_a_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    assert tuesday.steps.print.text() == "Print that sheet"
    with tuesday.answering(to_a_file):
        tuesday.click(tuesday.steps.print)
    tuesday.wait(lambda: tuesday.document.planned.printed == {day(1)})
    paper = "".join(page.extract_text() for page in PdfReader(tmp_path / "paper.pdf").pages)
    assert sum(route.vehicle.driver in paper for route in new.evaluation.routes[0]) == 1
    for _ in range(2):
        tuesday.action("undo").trigger()
    assert routes_on(tuesday, 1) == before and tuesday.document.planned.printed == {day(1)}


def test_a_call_that_no_truck_can_answer_is_told_why(tuesday):
    row = [site.id for site in tuesday.project.sites].index(emptiest(tuesday)[1].site)
    tuesday.document.edit(replace_at(tuesday.project, [("sites", row, "closed_weekdays")], lambda _: (2,)))
    call(tuesday)
    banner = tuesday.today.extra_stops
    assert "closed on this weekday" in banner.text.text() and not banner.button.isVisible()


def test_unlocking_the_day_for_one_bin_changes_one_sheet(tuesday):
    before = routes_on(tuesday, 1)
    call(tuesday)
    with tuesday.answering(unlock_today):
        replan(tuesday, tuesday.steps.unlock)
    assert len(changed_routes(before, routes_on(tuesday, 1))) == 1
    assert len(tuesday.document.planned.printed_sheets) == len(before) - 1


def test_a_breakdown_leaves_the_other_sheets_good_while_a_truck_is_free(tuesday):
    broken, *others = sorted(routes_on(tuesday, 1), key=lambda route: len(route.stops))
    outage = Outage(first=day(1), last=day(1), truck=broken.truck, vehicle=broken.vehicle)
    with_spares = tuple(replace(truck, count=truck.count + 1) for truck in tuesday.project.trucks)
    tuesday.document.edit(replace(tuesday.project, outages=(outage,), trucks=with_spares))
    with tuesday.answering(unlock_today):
        replan(tuesday)
    result = tuesday.document.result
    assert set(others) <= set(routes_on(tuesday, 1)) and not result.evaluation.faults
    assert [change.crew for change in result.changes if change.was_printed] == [
        (broken.truck, broken.vehicle)
    ]


def test_printing_one_truck_marks_one_sheet_and_the_file_keeps_that(tuesday, tmp_path):
    tuesday.document.mark_plan(printed=[])
    route = tuesday.document.result.evaluation.routes[0][0]
    tuesday.click(tuesday.pages.print_button)
    dialog = tuesday.dialog(SheetsDialog)
    tuesday.choose(dialog.truck, f"{route.truck.name} no. {route.number}")
    with tuesday.answering(tmp_path / "one.pdf"):
        tuesday.click(dialog.buttons[Output.PDF])
    tuesday.wait(lambda: tuesday.document.planned.printed_sheets)
    tuesday.save_as(tmp_path / "a.wvrp")
    planned = read_project(tmp_path / "a.wvrp").planned
    assert (planned.printed, planned.printed_sheets) == (set(), {(day(1), route.truck.id, route.number)})

    tuesday.document.edit(replace(tuesday.project, outages=(Outage(first=day(1), last=day(1)),)))
    with tuesday.answering(unlock_today):
        replan(tuesday)
    assert [one.sheet for one in tuesday.document.result.changes if one.was_printed] == [
        *planned.printed_sheets
    ]


def test_the_command_makes_the_same_offer(tuesday, tmp_path, capsys):
    write_project(path := tmp_path / "a.wvrp", tuesday.document.to_file())
    before, account = routes_on(tuesday, 1), call(tuesday)
    command = ["call", str(path), account.name, "--today", "2027-03-02", "--lang", "en"]
    assert main(command) == 2 and "perishable, other" in capsys.readouterr().err
    assert main([*command, "--stream", account.stream]) == 0
    assert tuesday.today.extra_stops.text.text() in capsys.readouterr().out
    assert read_project(path).planned.printed == {day(1)}
    assert main([*command, "--stream", account.stream, "--go"]) == 0
    planned = read_project(path).planned
    assert len(changed_routes(before, planned.plan.days[0].routes)) == 1
    assert len(planned.printed_sheets) == len(before) - 1
