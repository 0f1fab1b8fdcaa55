from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QEvent, QObject, QPointF
from PySide6.QtWidgets import QPushButton

from solver import Settings
from tests.shared import CLERKS_BOOK
from wastevrp_gui.core.checklist.steps import Step
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.core.township.defaults import new_township
from wastevrp_gui.features.checklist.banner import NextStepBanner
from wastevrp_gui.features.checklist.checklist import Checklist
from wastevrp_gui.features.importing.preview import ImportPreview
from wastevrp_gui.services.sheets_dialog import Output, SheetsDialog

CLICKS_IN_A_FILE_DIALOG = 2  # the file, and Open or Save


class ClickCounter(QObject):
    """Counts the presses of the mouse. One that travels on to a parent counts once."""

    def __init__(self):
        super().__init__()
        self.count, self._is_down = 0, False

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonPress:
            self.count, self._is_down = self.count + (not self._is_down), True
        elif event.type() == QEvent.Type.MouseButtonRelease:
            self._is_down = False
        return False


@pytest.fixture
def clicks(qapp):
    qapp.installEventFilter(counter := ClickCounter())
    yield counter
    qapp.removeEventFilter(counter)


def primary_buttons(clerk):
    return [
        one for one in clerk.window.findChildren(QPushButton) if one.isVisible() and one.property("primary")
    ]


@pytest.mark.slow
def test_from_the_clerks_book_to_a_posted_timetable_and_sheets_in_thirty_clicks(clerk, clicks, tmp_path):
    document, checklist, banner = clerk.document, clerk.part(Checklist), clerk.part(NextStepBanner)

    def at(step, words=""):
        clerk.settle()
        assert checklist.next_step.step == step and banner.isVisible() and words in checklist.next_step.text
        assert len(primary_buttons(clerk)) == 1

    with clerk.answering(CLERKS_BOOK):
        clerk.click(clerk.window.start_screen.import_list)
        preview = clerk.dialog(ImportPreview)
    clerk.wait(preview.ok.isEnabled)
    clerk.click(preview.ok)
    clerk.wait(lambda: document.project.sites)
    document.edit(settings=Settings(iterations=4000, threads=1))
    assert document.project.name == "青山桥镇"
    at(Step.SITES, "estimate")
    clerk.press("open_step")
    clerk.press("use_fitting")
    at(Step.SITES, "market days")
    clerk.press("tick_off_step")
    at(Step.PLACING, "10 sites")
    clerk.press("place_by_village")
    at(Step.PLACING, "roughly")
    clerk.press("tick_off_step")

    view = clerk.sites.map
    for row, by in ((1, QPointF(60, 50)), (0, QPointF(-45, 40))):
        at(Step.GARAGE, "assumed")
        clerk.press("open_step")
        clerk.settle()
        clerk.drag(view, view.pixel_of(row), view.pixel_of(row) + by / 2, view.pixel_of(row) + by)
    at(Step.TRUCKS, "assumed")
    clerk.press("open_step")
    assert clerk.pages.settings.trucks.isVisible()
    clerk.press("tick_off_step")
    at(Step.ROADS, "straight line")
    clerk.press("tick_off_step")
    at(Step.CURRENT_ROUTES)
    clerk.press("open_step")
    clerk.press("fill_routes")

    at(Step.PLAN)
    clerk.press("open_step")
    clerk.press("make_timetable")
    clerk.wait(lambda: not clerk.window.planner.is_planning and clerk.pages.timetable.holder.result)
    evaluation, figures = clerk.pages.timetable.holder.result.evaluation, clerk.pages.timetable.figures
    assert not evaluation.faults and evaluation.totals.overflows <= 3
    clerk.wait(lambda: "current routes" in figures.saving.text())
    clerk.press("post_timetable")
    clerk.await_plan()
    assert sum(bin_.level_kg > 0 for _, bin_ in document.planned.project.bins) > 20
    at(Step.PRINT)
    clerk.press("open_step")
    with clerk.answering(tmp_path / "sheets.pdf"):
        clerk.click(clerk.dialog(SheetsDialog).buttons[Output.PDF])
    clerk.wait(lambda: document.planned.printed)

    assert (
        document.timetable and len(document.project.sites) == 60 and PdfReader(tmp_path / "sheets.pdf").pages
    )
    assert checklist.next_step is None and not banner.isVisible()
    assert 15 <= clicks.count + 2 * CLICKS_IN_A_FILE_DIALOG <= 30


def test_a_blank_township_is_told_what_is_assumed_and_its_ticks_are_saved(clerk, tmp_path):
    clerk.window.files.open_unsaved(new_township())
    clerk.pages.show_page("checklist")
    page, document = clerk.pages.checklist, clerk.document
    assert "at the garage" in page.texts[Step.GARAGE].text() and "examples" in page.texts[Step.TRUCKS].text()
    assert not clerk.part(NextStepBanner).isVisible() and not page.ticks[Step.SITES].isVisible()
    clerk.click(page.ticks[Step.GARAGE])
    document.edit(replace(clerk.project, trucks=(replace(clerk.project.trucks[0], count=3),)))
    assert page.title.text().startswith("3 of 8")
    clerk.save_as(tmp_path / "a.wvrp")
    assert read_project(tmp_path / "a.wvrp").steps_done == ("garage",)
    clerk.press("put_checklist_away")
    clerk.press("section_plan")
    assert not clerk.part(NextStepBanner).isVisible()
    clerk.action("undo").trigger()
    assert clerk.part(NextStepBanner).isVisible()


def test_every_page_has_one_primary_button(planned):
    for key in planned.pages.pages:
        planned.pages.show_page(key)
        assert len(primary_buttons(planned)) <= 1, key
    assert primary_buttons(planned)
