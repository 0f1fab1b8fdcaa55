"""A walk through every page and dialog on synthetic data, for the manual's pictures and the tests' texts."""

import csv
import math
import sys
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QMenu, QMessageBox
from shiboken6 import isValid

from scripts.guide import Guide, pause, wait_until
from scripts.window_parts import find_action, find_part
from solver.rural_calendar import Factor
from wastevrp_gui.core.base.clock import set_today
from wastevrp_gui.core.base.language import current_language
from wastevrp_gui.core.ledger.calls import bins_to_offer
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.storage.example import example_township
from wastevrp_gui.core.timetable.route_rows import RouteRow
from wastevrp_gui.core.timetable.route_sources import name_truck_in_row
from wastevrp_gui.core.township.areas import list_crews, list_villages
from wastevrp_gui.core.township.defaults import NEW_AGREEMENTS
from wastevrp_gui.core.township.presets import Season
from wastevrp_gui.core.wording import format_time
from wastevrp_gui.core.wording.periods import describe_period_days, join_names
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.features.timetable.revision_banner import RevisionBanner
from wastevrp_gui.services.instance_dialog import ask_if_adapted
from wastevrp_gui.services.sheets_dialog import Output

SUNDAY = date(2027, 2, 28)
TITLES = {
    "en": ("Village", "Site", "Longitude", "Latitude", "Perishable bins", "Other bins", "Households"),
    "zh": ("行政村", "点位名称", "经度", "纬度", "易腐垃圾桶（个）", "其他垃圾桶（个）", "服务户数"),
}


def tour(guide: Guide) -> None:
    set_today(SUNDAY)
    try:
        guide.show("start")
        guide.visit("new", guide.window.start_screen.new.click)
        from_a_spreadsheet(guide, write_list(guide.folder / "垃圾点.csv"))
        for leg in (editing, planning, comparing, posting, filing, mornings, running_late):
            guide.document.history.setClean()
            leg(guide)
    finally:
        set_today(None)


def write_list(path: Path) -> Path:
    """The example's sites as a clerk might list them, with one latitude and one whole position left out."""
    rows = [
        [
            site.village,
            site.name,
            f"{106.7 + site.x / 97:.5f}",
            f"{29.4 + site.y / 111:.5f}",
            1 + n % 2,
            2,
            30 + n,
        ]
        for n, site in enumerate(example_township().project.sites[::2])
    ]
    rows[3][3] = rows[5][2] = rows[5][3] = ""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([TITLES[current_language()], *rows])
    return path


def write_tickets(guide: Guide) -> Path:
    """A weighbridge's export for the first recorded day, with one ticket of a stranger's truck."""
    record, path = guide.document.ledger.days[0], guide.folder / "地磅.csv"
    rows = [
        [sheet.plate, round(sum(trip.kg) * 1.04, -1), format_time(trip.unloads_at + 12)]
        for sheet in record.sheets
        for trip in sheet.trips
    ]
    rows.append(["渝X·00099", 1840, "09:15"])
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        numbered = ([record.date, f"270301{n:03}", *row] for n, row in enumerate(rows, 1))
        csv.writer(file).writerows([("日期", "磅单编号", "车牌号", "净重", "过重时间"), *numbered])
    return path


def from_a_spreadsheet(guide: Guide, path: Path) -> None:
    def check(dialog):
        dialog.resize(guide.window.size())
        guide.show("import", dialog)
        for column in range(dialog.cells.table.model().columnCount()):
            dialog.cells.table.horizontalHeader().sectionClicked.emit(column)
            for menu in filter(QMenu.isVisible, dialog.findChildren(QMenu)):
                guide.show("import-column", menu)
                if isValid(menu):  # the dialog's coming to the front may have closed it
                    menu.close()
        dialog.tabs.setCurrentWidget(dialog.rates)
        guide.show("import-rates", dialog)
        dialog.ok.click()

    def enlarge(dialog):
        dialog.resize(760, 860)
        wait_until(lambda: dialog.sheet.pages)
        guide.show("preview", dialog)
        dialog.reject()

    def preview(dialog):
        guide.visit("preview-opened", dialog.buttons[Output.PREVIEW].click, enlarge)
        guide.choose_file("save-pdf", dialog.buttons[Output.PDF].click, guide.folder / "路单.pdf")

    guide.visit("import-file", guide.window.start_screen.import_list.click)
    guide.visit("import-opened", lambda: guide.window.open_files([path]), check)
    guide.show("imported")
    guide.visit("check-data", find_action(guide.window, "check_data").trigger)
    guide.visit("weekly-total", find_action(guide.window, "weekly_total").trigger)
    guide.show_page("checklist", guide.pages.checklist)
    guide.pages.turn_to(guide.pages.map)
    guide.show("no-roads")
    guide.visit("get-roads", guide.button("get_roads").click)
    guide.show_page("no-plan", guide.pages.routes)
    guide.plan()
    guide.visit("first-sheets", guide.pages.print_button.click, preview)
    wait_until(lambda: guide.document.planned.printed)
    guide.visit("import-again", lambda: guide.window.open_files([path]))
    guide.visit("unsaved", find_action(guide.window, "close").trigger)


def editing(guide: Guide) -> None:
    window, pages, settings = guide.window, guide.pages, guide.pages.settings
    find_action(window, "example").trigger()
    for name, rows in (("garage", [0]), ("station", [1]), ("several-sites", [3, 4]), ("sites", [9])):
        guide.document.select(rows)
        guide.show_page(name, pages.sites)
    guide.visit("amounts-by-date", guide.button("forecast_perishable").click)
    guide.document.select([])
    guide.show_page("map", pages.map)
    picture = QImage(400, 300, QImage.Format.Format_RGB32)
    picture.fill("beige")
    picture.save(str(path := guide.folder / "挂图.png"))
    guide.choose_file("picture-file", pages.map.files.ask_for_picture, path)
    guide.visit("place-picture", lambda: None)
    guide.visit("tile-folder", pages.map.files.ask_for_tile_folder)
    for form in settings.forms:
        guide.show_page("settings", form)
    for name, form in (
        ("trucks", settings.trucks),
        ("dates", settings.calendar),
        ("margins", settings.planning),
    ):
        guide.show_page(name, form)
    guide.show_page("no-seasons", settings.factors)
    for season in Season:
        guide.button(season.name.lower()).click()
        guide.show("markets")
    guide.document.edit(replace(guide.document.project, days=0))
    guide.show_page("wrong-value", settings.calendar)


def planning(guide: Guide) -> None:
    pages, routes = guide.pages, guide.pages.routes.view
    find_action(guide.window, "example").trigger()
    guide.plan()
    counts = [len(day.routes) for day in guide.document.planned.plan.days]
    routes.days.setCurrentRow(min(range(len(counts)), key=lambda day: abs(counts[day] - 3)))
    routes.routes.expand(routes.routes.model().index(1, 0))
    guide.show_page("routes", routes)
    guide.visit("print", pages.print_button.click)
    guide.show_page("villages", pages.bins)
    pages.bins.view.verticalHeader().sectionClicked.emit(1)
    guide.show("bins")
    guide.show_page("summary", pages.summary)
    pages.turn_to(routes)
    routes.routes.choose(1, 2)
    before = guide.document.planned
    routes.editor.menu.down.trigger()
    wait_until(lambda: guide.document.planned is not before)
    guide.await_plan()
    routes.editor.menu.popup(routes.routes.mapToGlobal(routes.routes.rect().center()))
    guide.show("moving")
    routes.editor.menu.close()
    routes.editor.menu.unlock.trigger()


def comparing(guide: Guide) -> None:
    page = guide.pages.compare
    guide.show_page("compare-empty", page)
    for question, radio in page.questions.items():
        radio.click()
        guide.compare()
        guide.show(f"compare-{question.name.lower()}")
    page.forecast.click()
    guide.compare()
    guide.show("compare-forecast")


def posting(guide: Guide) -> None:
    pages, document = guide.pages, guide.document
    current, options, timetable = pages.current_routes, pages.options, pages.timetable
    find_action(guide.window, "example").trigger()
    guide.use_steps()
    document.edit(replace(document.project, agreements=NEW_AGREEMENTS))
    guide.show_page("no-options", options)
    guide.show_page("no-timetable", timetable)
    guide.show_page("no-current-routes", current)
    guide.visit("routes-file", current.import_file.click)
    document.set_current_routes(list_current_routes(document.project))
    wait_until(lambda: not current.task.is_running)
    guide.show("current-routes")
    current.options.click()
    wait_until(lambda: not options.task.is_running)
    guide.show("options")
    pages.turn_to(timetable)
    timetable.make.click()
    guide.show("timetable-search")
    wait_until(lambda: not guide.window.planner.is_planning and timetable.holder.result)
    guide.show("timetable")
    timetable.post.click()
    guide.await_plan()
    timetable.tabs.setCurrentWidget(timetable.view)
    guide.show("timetable-routes")
    guide.visit("papers", timetable.papers.click)
    guide.visit("withdraw", timetable.remove.click, QMessageBox.close)
    set_today(SUNDAY + timedelta(days=2))
    pages.turn_to(pages.today)
    pages.today.steps.as_planned.click()
    document.edit(replace(document.project, factors=(Factor(factor=1.4),)))
    pages.turn_to(timetable)
    timetable.tabs.setCurrentIndex(0)
    timetable.check.click()
    wait_until(lambda: not find_part(guide.window, RevisionBanner).task.is_running)
    guide.show("revision")
    set_today(SUNDAY)


def list_current_routes(project) -> list[RouteRow]:
    """A rota as a township might drive it: each truck has its own villages, three times a week."""
    villages = sorted(list_villages(project), key=lambda name: _bearing(project, name))
    crews = list_crews(project)
    return [
        RouteRow(
            name_truck_in_row(project, crew),
            describe_period_days([0, 2, 4] if n % 2 else [1, 3, 5], 7),
            join_names(villages if project.truck_by_id[crew[0]].hook_lift else villages[2 * n : 2 * n + 2]),
        )
        for n, crew in enumerate(crews)
    ]


def _bearing(project, village: str) -> float:
    site = next(site for site in project.sites if site.village == village)
    return math.atan2(site.y - project.garage.y, site.x - project.garage.x)


def filing(guide: Guide) -> None:
    window = guide.window
    guide.choose_file("save-as", find_action(window, "save_as").trigger, guide.folder / "青禾镇.wvrp")
    window.status.clearMessage()
    bar = window.menuBar()
    bar.setActiveAction(bar.actions()[0])
    bar.actions()[0].menu().setActiveAction(find_action(window, "restore_backup"))
    guide.show("file-menu")
    bar.actions()[0].menu().close()
    guide.visit("backups", find_action(window, "restore_backup").trigger)
    guide.visit("open", find_action(window, "open").trigger)
    (damaged := guide.folder / "损坏.wvrp").write_bytes(b"")
    guide.visit("damaged", lambda: window.files.open_file(damaged))
    guide.visit("instance", lambda: ask_if_adapted(window, guide.folder / "实例.txt"))
    guide.visit("fault-report", find_action(window, "save_report").trigger)


def mornings(guide: Guide) -> None:
    pages, today, steps = guide.pages, guide.pages.today, guide.pages.today.steps

    def mark(dialog):
        for one in (Mark.HALF, Mark.AS_PLANNED, Mark.SKIPPED, Mark.OVERFLOWING):
            dialog.marks[one].click()
        guide.show("day", dialog)
        dialog.accept()

    def stop_a_truck(dialog):
        dialog.what.setCurrentIndex(2)
        dialog.another.click()
        dialog.list.setCurrentRow(0)
        guide.show("outages", dialog)
        dialog.accept()

    find_action(guide.window, "example").trigger()
    guide.plan()
    set_today(guide.document.project.start + timedelta(days=1))
    guide.show_page("today-before", today)
    guide.visit("no-sheets", steps.no_sheets.click, QMessageBox.close)
    guide.visit("day-opened", steps.exceptions.click, mark)
    find_part(guide.window, LedgerActions).report_fill(today.due.accounts[-1:], Mark.FULL)
    guide.visit("outages-opened", steps.outages.click, stop_a_truck)
    guide.plan(steps.replan)
    guide.show_page("today", today)
    today.tabs.setCurrentWidget(today.changes)
    guide.show("changes")
    guide.visit("phones", steps.phones.click)
    if sys.platform == "linux":  # Windows' own dialog cannot be closed from here
        guide.visit("printer", steps.print.click)
    guide.document.mark_plan(printed=frozenset({today.day_out}))
    pause()
    guide.visit("release", steps.unlock.click)
    for account in reversed(today.due.accounts):  # until one is found that a truck can still take
        find_part(guide.window, LedgerActions).report_fill([account], Mark.FULL)
        if bins_to_offer(guide.document.morning(), guide.document.planned):  # else it is on a sheet
            wait_until(today.extra_stops.isVisible)
            if today.extra_stops.button.isVisible():
                break
        guide.document.history.undo()
    guide.show("call")
    pages.turn_to(pages.ledger)
    guide.choose_file("tickets-file", pages.ledger.days.tickets.click, write_tickets(guide))
    guide.visit("tickets", lambda: None, QDialog.accept)
    for number, name in enumerate(("days", "readings", "amounts", "month")):
        pages.ledger.tabs.setCurrentIndex(number)
        guide.show_page(name, pages.ledger)
    pages.ledger.month.show_trips.click()
    guide.show("trips")


def running_late(guide: Guide) -> None:
    set_today(SUNDAY)
    find_action(guide.window, "example").trigger()
    project = guide.document.project
    large, small, hook = project.trucks
    guide.document.edit(replace(project, trucks=(replace(large, count=0), replace(small, count=1), hook)))
    guide.plan()
    guide.show_page("late-bins", guide.pages.bins)
    guide.show_page("late", guide.pages.summary)
    guide.document.edit(project)
    guide.show("out-of-date")
