"""The clerk's morning in the real window."""

from dataclasses import replace
from datetime import timedelta
from itertools import takewhile

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QDialog, QLabel

from solver.plan import Pickup
from solver.rural_calendar import Outage
from tests.clerk import needs_qts_print_dialog
from tests.core.ledger.books import START, day
from wastevrp_gui.core.base.clock import set_today
from wastevrp_gui.core.exports.sites import write_sites
from wastevrp_gui.core.ledger.accounts import set_daily_overrides
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.tables.sources import read_tables
from wastevrp_gui.core.township.paths import replace_at
from wastevrp_gui.core.township.places import change_id
from wastevrp_gui.features.importing.preview import ImportPreview
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.features.ledger.day_dialog import DayRecordDialog
from wastevrp_gui.forms.outages_dialog import OutagesDialog
from wastevrp_gui.widgets.messages import Answer


@pytest.fixture
def morning(clerk):
    """On Tuesday, with Monday's and Tuesday's sheets printed."""
    set_today(START - timedelta(days=1))
    clerk.action("example").trigger()
    clerk.document.edit(replace(clerk.project, days=7))
    clerk.take_shared_plan()
    clerk.document.mark_plan(printed=[day(0), day(1)])
    set_today(day(1))
    clerk.today, clerk.steps = clerk.pages.today, clerk.pages.today.steps
    clerk.pages.turn_to(clerk.today)
    assert routes_on(clerk, 0) and routes_on(clerk, 1)
    return clerk


def routes_on(clerk, n):
    return next(one.routes for one in clerk.document.planned.plan.days if one.date == day(n))


def replan(clerk, button=None):
    clerk.click(button or clerk.steps.replan)
    clerk.wait(lambda: not clerk.window.planner.is_planning)


def type_in(clerk, table, text):
    clerk.qtbot.keyClick(table, text[0])
    clerk.qtbot.keyClicks(QApplication.focusWidget(), text[1:])
    clerk.key(Qt.Key.Key_Return)
    clerk.settle()  # the editor closes, and then the table passes the text on


@needs_qts_print_dialog
def test_the_morning_is_three_clicks(morning, tmp_path):
    morning.save_as(tmp_path / "a.wvrp")
    morning.pages.turn_to(morning.sites)
    morning.window.files.open_file(tmp_path / "a.wvrp")
    morning.await_plan()
    assert morning.today.isVisible()
    assert morning.steps.records.text() == "1 day has no record: 1 Mar"
    assert not morning.steps.replan.isEnabled()
    old, tuesday = morning.document.result, routes_on(morning, 1)

    assert morning.steps.as_planned.text() == "Mon 1 Mar went as planned"
    morning.click(morning.steps.as_planned)
    assert not morning.steps.as_planned.isVisible()  # or a second click would enter today
    ledger = morning.document.ledger
    replan(morning)
    new = morning.document.result
    assert (morning.project.start, morning.project.days) == (day(1), 7)
    assert new.evaluation.level_kg[:, 0] == pytest.approx(old.evaluation.level_kg[:, 1], abs=0.01)
    assert (routes_on(morning, 1), new.planned.printed) == (tuesday, {day(1)})
    assert morning.document.ledger == ledger and not new.evaluation.faults
    assert morning.steps.state.text().startswith("The plan is up to date.")
    assert morning.today.drivers.model().rowCount() == len(tuesday)

    def to_a_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    morning.document.mark_plan(printed=[])
    assert morning.steps.print.text() == "Print the sheets of Tue 2 Mar"
    with morning.answering(to_a_file):
        morning.click(morning.steps.print)
    morning.wait(lambda: morning.document.planned.printed == {day(1)})
    assert "2 Mar 2027" in " ".join(PdfReader(tmp_path / "paper.pdf").pages[0].extract_text().split())
    for _ in range(3):
        morning.action("undo").trigger()
    assert (morning.document.result, morning.project.start) == (old, day(0))


def test_exceptions_take_a_few_keys_and_can_be_corrected(morning):
    morning.click(morning.steps.exceptions)
    dialog = morning.dialog(DayRecordDialog)
    dialog.activateWindow()
    morning.wait(dialog.table.hasFocus)
    morning.qtbot.keyClicks(dialog.table, "x 25")
    dialog.table.go_to(len(dialog.record.sheets[0].trips[0].accounts) + 1)
    type_in(morning, dialog.table, "1.2")
    assert "tonnes" in dialog.error.text()
    type_in(morning, dialog.table, "1.2t")
    morning.click(dialog.ok)
    ledger = morning.document.ledger
    trip = next(ledger.days[0].trips())
    assert (trip.marks.rstrip("."), trip.weighed_kg) == ("x.25", 1200)
    assert trip.kg[2] == ledger.accounts[trip.accounts[2]].capacity_kg / 2
    row = trip.accounts[0]
    assert morning.document.morning().project_from_today.bins[row][1].level_kg > 0

    morning.pages.turn_to(morning.pages.ledger)
    days = morning.pages.ledger.days
    morning.click_cell(days.table, days.table.model().index(0, 0))
    morning.click(days.correct)
    dialog = morning.dialog(DayRecordDialog)
    morning.qtbot.keyClicks(dialog.table, " ")
    extra = next(
        n for n in range(len(ledger.accounts)) if all(n not in t.accounts for t in ledger.days[0].trips())
    )
    dialog.bin.setCurrentIndex(extra)
    morning.click(dialog.add)
    morning.click(dialog.ok)
    assert len(morning.document.ledger.days[0].sheets) == len(ledger.days[0].sheets)  # no further truck
    bins = morning.document.morning().project_from_today.bins
    assert bins[row][1].level_kg == bins[extra][1].level_kg == 0


def test_a_weight_still_being_typed_is_kept(morning):
    morning.click(morning.steps.exceptions)
    dialog = morning.dialog(DayRecordDialog)
    dialog.activateWindow()
    morning.wait(dialog.table.hasFocus)
    dialog.table.go_to(len(dialog.record.sheets[0].trips[0].accounts) + 1)
    morning.qtbot.keyClick(dialog.table, "9")
    morning.qtbot.keyClicks(QApplication.focusWidget(), "50")
    dialog.accept()
    assert next(morning.document.ledger.days[0].trips()).weighed_kg == 950


def test_a_call_is_two_clicks_and_a_released_day_takes_the_bin(morning):
    morning.click(morning.steps.as_planned)
    due = morning.today.due
    last = len(due.accounts) - 1
    account = morning.document.ledger.accounts[due.accounts[last]]
    morning.click_cell(due.table, due.table.model().index(last, 0))
    morning.click(due.full)
    assert account.name in morning.window.status.currentMessage()  # since its row has moved
    assert "100%" in due.table.texts(due.accounts.index(morning.document.ledger.readings[0].account))

    def release(dialog):
        dialog.boxes[day(1)].setChecked(True)
        dialog.ok.click()

    with morning.answering(release):
        replan(morning, morning.steps.unlock)
    assert any(Pickup(account.site, account.stream) in route.stops for route in routes_on(morning, 1))
    assert len(morning.document.planned.printed_sheets) == len(routes_on(morning, 1)) - 1
    assert due.table.texts(due.accounts.index(morning.document.ledger.readings[0].account))[5].startswith(
        "Tue 2 Mar · "
    )
    said = [morning.today.changes.texts(row) for row in range(morning.today.changes.model().rowCount())]
    first_day = takewhile(lambda texts: texts[0] in ("Tue 2 Mar", ""), said)
    assert any(texts[3] == account.village and account.name in texts[4] for texts in first_day)
    assert morning.steps.paper.text().startswith("Still to print")


def test_an_entry_that_the_plan_does_not_know_is_pointed_out_before_printing(morning):
    behind = "New records have been entered since this plan was made. Replan to use them."

    def is_said_under_routes():
        morning.pages.turn_to(morning.routes)
        said = [label.text() for label in morning.pages.stale.findChildren(QLabel) if label.isVisible()]
        morning.pages.turn_to(morning.today)
        return said == [behind]

    def decline(box):
        assert box.text().startswith(behind)
        box.button(Answer.No).click()

    morning.click(morning.steps.as_planned)
    replan(morning)
    morning.await_plan()
    assert not is_said_under_routes()
    morning.document.mark_plan(printed=[])
    morning.part(LedgerActions).report_fill(morning.today.due.accounts[-1:], Mark.FULL)
    assert is_said_under_routes()
    for put_out in (morning.steps.print.click, morning.window.printing.save_schedule):
        with morning.answering(decline):
            put_out()
    assert not morning.document.planned.printed
    replan(morning)
    assert not is_said_under_routes()


def test_what_changed_is_written_out_in_full(morning):
    morning.window.resize(910, 440)
    morning.click(morning.steps.as_planned)
    morning.part(LedgerActions).report_fill(morning.today.due.accounts[-12:], Mark.FULL)
    morning.document.mark_plan(printed=[])
    replan(morning)
    table = morning.today.changes
    morning.today.tabs.setCurrentWidget(table)
    longest = max(range(table.model().rowCount()), key=lambda row: len(table.texts(row)[4]))
    for _ in range(longest + 1):  # rows grow as they come into sight, and push the later ones down
        table.scrollTo(table.model().index(longest, 4), table.ScrollHint.PositionAtTop)
        QApplication.processEvents()
    lines = table.fontMetrics().horizontalAdvance(table.texts(longest)[4]) / table.columnWidth(4)
    assert lines > 1 and table.rowHeight(longest) >= lines * table.fontMetrics().height()


def test_a_list_imported_again_overrules_only_the_amounts_that_it_changes(morning, tmp_path):
    first, path = morning.project, tmp_path / "sites.xlsx"
    morning.click(morning.steps.as_planned)
    accounts = morning.today.due.accounts[-6:]
    morning.part(LedgerActions).report_fill(accounts, Mark.FULL)
    morning.document.set_ledger(set_daily_overrides(morning.document.ledger, {accounts[0]: 77.0}))
    replan(morning)
    learnt, ledger = morning.project, morning.document.ledger
    amounts = [bin_.daily_kg for _, bin_ in learnt.bins]
    assert sum(kg != bin_.daily_kg for kg, (_, bin_) in zip(amounts, first.bins, strict=True)) == 6

    write_sites(path, replace_at(first, [("sites", 0, "bins", 0, "daily_kg")], lambda _: 99.0))
    morning.window.open_files([path])
    morning.wait(morning.dialog(ImportPreview).ok.isEnabled)
    morning.click(morning.dialog(ImportPreview).ok)
    assert [bin_.daily_kg for _, bin_ in morning.project.bins] == [99.0, *amounts[1:]]
    own = [account.own_kg for account in morning.document.ledger.accounts]
    assert own == [99.0, *(account.own_kg for account in ledger.accounts[1:])]


def test_snow_on_a_printed_day_asks_first(morning):
    morning.click(morning.steps.as_planned)
    morning.click(morning.steps.outages)
    dialog = morning.dialog(OutagesDialog)
    dialog.what.setCurrentIndex(0)
    morning.click(dialog.ok)
    assert morning.project.outages == (Outage(first=day(1), last=day(1)),)
    old = morning.document.result
    with morning.answering(QDialog.reject):
        replan(morning)
    assert morning.document.result is old
    with morning.answering(lambda dialog: dialog.ok.click()):
        replan(morning)
    assert routes_on(morning, 1) == ()
    assert morning.today.changes.texts(0)[2] == "Take the sheet back. No longer goes out."


def test_no_plan_is_made_over_days_without_a_record(morning):
    morning.click(morning.steps.as_planned)
    set_today(day(30))
    morning.pages.turn_to(morning.sites)
    morning.click(morning.pages.plan_button)
    assert morning.today.isVisible() and not morning.window.planner.is_planning
    with morning.answering(Answer.Ignore):
        morning.click(morning.steps.no_sheets)
    morning.plan()
    assert morning.project.start == day(30)
    assert [record.unknown for record in morning.document.ledger.days] == [False] + [True] * 29


def test_a_double_click_enters_one_day(morning):
    set_today(day(3))
    morning.today.midnight.timeout.emit()
    morning.click(morning.steps.as_planned)
    morning.qtbot.mouseDClick(morning.steps.as_planned, Qt.MouseButton.LeftButton)
    assert len(morning.document.ledger.days) == 1


def test_the_clerk_can_enter_today_and_plan_from_tomorrow(morning):
    morning.click(morning.steps.as_planned)
    assert morning.steps.exceptions.text() == "Enter today's sheets…"
    morning.click(morning.steps.exceptions)
    morning.click(morning.dialog(DayRecordDialog).ok)
    replan(morning)
    assert morning.project.start == morning.today.day_out == day(2)


def test_a_new_id_carries_into_the_printed_sheets(morning):
    site = routes_on(morning, 0)[0].stops[0].site
    row = morning.project.places.index(morning.project.place_by_id[site])
    morning.document.edit(change_id(morning.project, row, "新-1"))
    morning.await_plan()
    morning.click(morning.steps.as_planned)
    ledger = morning.document.ledger
    assert ledger.accounts[next(ledger.days[0].trips()).accounts[0]].site == "新-1"
    assert not morning.document.is_plan_out_of_date


def test_readings_an_overrule_and_the_monthly_report(morning, tmp_path):
    kg = sum(route.kg for route in morning.document.result.evaluation.routes[0])
    morning.click(morning.steps.as_planned)
    page, site = morning.pages.ledger, morning.project.sites[0]
    morning.pages.turn_to(page)
    page.tabs.setCurrentWidget(page.readings)
    (tmp_path / "巡查.csv").write_text(f"编号,其他垃圾\n{site.id},半桶\nnobody,满\n", "gbk")
    with morning.answering(tmp_path / "巡查.csv", Answer.Yes):
        morning.click(page.readings.load)
        morning.wait(lambda: morning.document.ledger.readings)
    assert page.readings.table.texts(0)[6] == "50%"

    page.tabs.setCurrentWidget(page.amounts)
    morning.window.activateWindow()
    morning.click_cell(page.amounts.table, page.amounts.table.model().index(0, 8))
    morning.wait(page.amounts.table.hasFocus)
    type_in(morning, page.amounts.table, "12.5")
    assert morning.document.morning().project_from_today.bins[0][1].daily_kg == 12.5

    page.tabs.setCurrentWidget(page.month)
    for button, name in ((page.month.workbook, "m.xlsx"), (page.month.pdf, "m.pdf")):
        with morning.answering(tmp_path / name):
            morning.click(button)
        morning.wait((tmp_path / name).exists)
    tables = read_tables([tmp_path / "m.xlsx"])[:3]
    assert [table.name for table in tables] == ["By village", "By kind of waste", "By truck"]
    for table in tables:
        assert sum(float(row.cells[1]) for row in table.rows[1:-2]) == pytest.approx(kg / 1000, abs=0.01)
    assert f"{kg / 1000:.2f}" in PdfReader(tmp_path / "m.pdf").pages[0].extract_text()


def test_a_replan_heeds_what_was_printed_after_the_morning_was_shown(morning):
    morning.click(morning.steps.as_planned)
    morning.document.mark_plan(printed=[day(1), day(2)])
    wednesday = routes_on(morning, 2)
    replan(morning)
    assert (routes_on(morning, 2), morning.document.planned.printed) == (wednesday, {day(1), day(2)})


def test_the_plot_shows_the_chosen_bin_and_follows_an_overrule(morning):
    morning.click(morning.steps.as_planned)
    page = morning.pages.ledger
    morning.pages.turn_to(page)
    page.tabs.setCurrentWidget(page.amounts)
    table, plot = page.amounts.table, page.amounts.plot
    table.setFocus()
    table.setCurrentIndex(table.model().index(3, 8))
    assert morning.document.ledger.accounts[3].name in plot.title.text()
    type_in(morning, table, "7")
    assert morning.document.ledger.accounts[3].own_kg == 7
    assert plot.forecast.yData[2] - plot.forecast.yData[1] == pytest.approx(7)
    assert (
        plot.band.path().boundingRect().height() >= plot.forecast.yData.max() - plot.forecast.yData.min() > 0
    )


def test_a_days_total_is_entered_with_its_sheets(morning):
    morning.click(morning.steps.exceptions)
    dialog = morning.dialog(DayRecordDialog)
    morning.type(dialog.total, "much")
    morning.click(dialog.ok)
    assert "“much”" in dialog.error.text() and not morning.document.ledger.days
    morning.type(dialog.total, "1.2 t")
    morning.click(dialog.ok)
    assert morning.document.ledger.days[0].total_kg == 1200


def test_a_caller_is_found_by_village_and_site_with_or_without_a_space(morning):
    due, site = morning.today.due, morning.project.sites[20]
    for text in (f"{site.village} {site.name}", site.village + site.name):
        morning.type(due.search, text)
        assert {morning.document.morning().ledger.accounts[n].site for n in due.accounts} == {site.id}
    morning.type(due.search, "火星")
    assert not due.accounts and due.none_found.isVisible()


def test_a_weight_far_from_the_expected_one_is_pointed_out_and_then_explained(morning):
    morning.click(morning.steps.exceptions)
    dialog = morning.dialog(DayRecordDialog)
    row, line = next(
        (n, one) for n, one in enumerate(dialog.table.lines) if one.trip == 0 and one.stop is None
    )
    expected = sum(dialog.record.sheets[line.sheet].trips[0].kg)
    dialog.table.typed.emit(row, str(round(expected * 1.1)))
    assert not dialog.error.isVisible()
    dialog.table.typed.emit(row, str(round(expected * 2 + 200)))
    assert "far from" in dialog.error.text()
    morning.click(dialog.ok)
    morning.document.mark_plan(printed=[])
    replan(morning)
    assert "more waste than first estimated" in morning.steps.state.text()
