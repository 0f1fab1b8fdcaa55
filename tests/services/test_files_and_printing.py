from dataclasses import replace
from datetime import timedelta

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QDialog, QMessageBox
from python_calamine import CalamineWorkbook

from tests.clerk import CTRL, needs_qts_print_dialog
from wastevrp_gui.core.storage.example import EXAMPLE
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.services import printing
from wastevrp_gui.services.sheets_dialog import Output, SheetsDialog

Answer = QMessageBox.StandardButton


def test_a_saved_plan_comes_back_from_the_recent_files(planned, tmp_path):
    totals = planned.document.result.evaluation.totals
    planned.enter(("days",), "7")
    planned.save_as(tmp_path / "青禾 镇")
    assert planned.window.windowTitle() == "青禾 镇 – WasteVRP"
    planned.action("close").trigger()
    recent = planned.window.start_screen.recent
    planned.click_cell(recent, recent.model().index(0, 0))
    planned.await_plan()
    assert planned.document.path == tmp_path / "青禾 镇.wvrp"
    assert planned.document.result.evaluation.totals == totals
    assert planned.pages.stale.isVisible() and not planned.document.is_modified


def test_a_value_being_typed_is_saved(example, tmp_path):
    example.save_as(tmp_path / "a.wvrp")
    example.type(example.field("name").editor.box, "新名")
    example.action("save").trigger()
    assert read_project(tmp_path / "a.wvrp").project.name == "新名"


def test_closing_asks_about_unsaved_work(example, tmp_path):
    example.type(example.field("days").editor.box, "9")
    with example.answering(Answer.Cancel):
        assert not example.window.close()
    with example.answering(Answer.Save, QDialog.reject):
        assert not example.window.close()
    with example.answering(Answer.Save, tmp_path / "a.wvrp"):
        assert example.window.close()
    assert read_project(tmp_path / "a.wvrp").project.days == 9


def test_a_failed_save_says_so_and_keeps_the_work(example, tmp_path):
    stick = tmp_path / "stick"
    stick.mkdir()
    example.save_as(stick / "a.wvrp")
    stick.rename(tmp_path / "pulled")
    example.enter(("days",), "9")
    example.action("save").trigger()
    assert "Cannot save" in example.dismiss_message()
    assert example.document.is_modified and example.project.days == 9


def test_a_damaged_file_leaves_the_open_township_as_it_is(example, tmp_path):
    (tmp_path / "bad.wvrp").write_text("{", encoding="utf-8")
    project = example.project
    with example.answering(tmp_path / "bad.wvrp"):
        example.key(Qt.Key.Key_O, CTRL)
    assert "Cannot open" in example.dismiss_message()
    assert example.project == project


def test_the_example_opens_as_a_copy_even_by_its_path(clerk):
    clerk.window.files.open_file(EXAMPLE)
    assert clerk.document.path is None and len(clerk.project.sites) == 60


def test_sheets_for_one_truck_over_a_range_go_to_a_pdf(planned, tmp_path):
    planned.click(planned.pages.print_button)
    dialog = planned.dialog(SheetsDialog)
    planned.click(dialog.to_the_end)
    dialog.truck.setCurrentIndex(1)
    routes = dialog.routes()
    assert len({route.vehicle.driver for route in routes}) == 1
    with planned.answering(tmp_path / "sheets.pdf"):
        dialog.buttons[Output.PDF].click()
    planned.wait(lambda: "sheets.pdf" in planned.window.status.currentMessage())
    assert len(PdfReader(tmp_path / "sheets.pdf").pages) >= len(routes) > 0


def test_the_sheets_offered_are_those_of_the_next_day_with_a_truck_out(example):
    start = example.project.start
    example.document.edit(replace(example.project, rest_weekdays=(), rest_dates=(start,)))
    example.plan()
    example.pages.turn_to(example.sites)
    example.click(example.pages.print_button)
    dialog = example.dialog(SheetsDialog)
    assert {route.date for route in dialog.routes()} == {start + timedelta(days=1)}
    dialog.reject()


def test_the_preview_has_pages_and_an_old_plan_is_pointed_out(planned):
    planned.enter(("days",), "9")
    planned.pages.turn_to(planned.routes)
    planned.action("preview").trigger()
    dialog, pages = planned.dialog(SheetsDialog), []
    assert "out of date" in dialog.warning.text()

    def count_pages(preview):
        planned.wait(lambda: "page" in preview.state.text())
        pages.extend(page.unpack() for page in preview.sheet.pages)
        preview.reject()

    with planned.answering(count_pages):
        dialog.buttons[Output.PREVIEW].click()
    assert len(pages) >= len(dialog.routes()) > 0
    for page in pages:
        shades = bytes(page.constBits())
        assert 0.5 < shades.count(255) / len(shades) < 0.99 and 0 in shades
    assert len({bytes(page.constBits()) for page in pages}) == len(pages)
    assert not planned.document.planned.all_printed_sheets
    dialog.reject()


@needs_qts_print_dialog
def test_printing_reaches_the_printer(planned, tmp_path):
    def print_to_file(print_dialog):
        names.append(print_dialog.printer().docName())
        print_dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        QDialog.done(print_dialog, QDialog.DialogCode.Accepted)

    names = []
    planned.document.edit(replace(planned.project, name="../东/西"))
    planned.plan()
    planned.click(planned.pages.print_button)
    dialog = planned.dialog(SheetsDialog)
    routes = dialog.routes()
    with planned.answering(print_to_file):
        dialog.buttons[Output.PRINTER].click()
    planned.wait(lambda: "printer" in planned.window.status.currentMessage())
    assert len(PdfReader(tmp_path / "printed.pdf").pages) >= len(routes) > 0
    assert names == ["_东_西"]


@pytest.fixture
def pdf_printer(monkeypatch, tmp_path):
    """What Qt gives on a computer without a printer."""
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    monkeypatch.setattr(printing, "_make_a4_printer", lambda _: printer)
    return printer


def print_sheets(clerk):
    clerk.click(clerk.pages.print_button)
    clerk.dialog(SheetsDialog).buttons[Output.PRINTER].click()


def test_windows_without_a_printer_says_so(planned, pdf_printer, monkeypatch):
    said = []
    monkeypatch.setattr(printing, "DIALOG_NEEDS_PRINTER", True)
    monkeypatch.setattr(printing, "show_message", lambda _, text: said.append(text))
    print_sheets(planned)
    assert "no printer" in said[0] and not planned.document.planned.all_printed_sheets


def test_a_stopped_print_warns_of_pages_already_sent_and_marks_nothing(planned, pdf_printer, monkeypatch):
    def stop_and_paint(printer, project, routes, on_progress, stop, flags):
        stop.set()
        return paint(printer, project, routes, on_progress, stop, flags=flags)

    paint = printing.paint_sheets
    monkeypatch.setattr(printing, "paint_sheets", stop_and_paint)
    monkeypatch.setattr(printing.Printing, "_ask_printer", lambda *_: True)
    print_sheets(planned)
    planned.wait(lambda: "may still come out" in planned.window.status.currentMessage())
    assert not planned.document.planned.all_printed_sheets


def test_the_schedule_has_a_row_for_each_stop(planned, tmp_path):
    with planned.answering(tmp_path / "schedule.xlsx"):
        planned.action("schedule").trigger()
    planned.wait(lambda: "schedule.xlsx" in planned.window.status.currentMessage())
    rows = CalamineWorkbook.from_path(tmp_path / "schedule.xlsx").get_sheet_by_index(0).to_python()
    days = planned.document.result.evaluation.routes
    assert len(rows) == 1 + sum(len(route.stops) for routes in days for route in routes)
