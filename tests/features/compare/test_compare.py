from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QDialog

from solver.analysis.simulation import simulate
from solver.evaluator import evaluate
from solver.project import Margins
from solver.settings import Policy
from tests.clerk import needs_qts_print_dialog
from tests.window.test_looks import SMALLEST, visible_texts
from wastevrp_gui.core.compare.choices import Question
from wastevrp_gui.core.compare.forecast_test import RUNS, VARIANTS, ForecastTest
from wastevrp_gui.core.roads.distances import with_road_distances
from wastevrp_gui.features.compare.comparer import Comparer
from wastevrp_gui.widgets.messages import Answer
from wastevrp_gui.widgets.tasks import Task


def ask(clerk, question, steps=400):
    clerk.document.edit(settings=replace(clerk.document.settings, iterations=steps, threads=1))
    page = clerk.pages.compare
    clerk.pages.turn_to(page)
    clerk.click(page.questions[question])
    clerk.click(page.start)
    return page


def compare(clerk, question):
    page = ask(clerk, question)
    clerk.wait(lambda: clerk.part(Comparer).is_free)
    return page


def rows(page):
    return [[cell.text() for cell in cells] for cells in page.table.rows if cells[0].isVisible()]


def test_the_rota_is_set_beside_the_variable_cycle_and_nothing_changes(example):
    project = example.project
    page = compare(example, Question.POLICY)
    fixed, _, best, rota = rows(page)
    assert (best[0], rota[0]) == ("Variable cycle: best days and routes", "Comparable rota")
    assert int(fixed[2].replace(",", "")) > int(best[2]) >= int(rota[2])
    assert page.headline.text() == "Suggested: keep “Variable cycle: best days and routes”"
    assert f"with “Comparable rota”: {best[1]} against {rota[1]} yuan a tonne" in page.reasons.text()
    assert "times a week" in page.reasons.text() and "Fixed rota" not in page.reasons.text()
    assert [use.text() for use in page.table.buttons if use.isVisible()] == [
        "Use this",
        "Use this",
        "As set now",
    ]
    assert (example.project, example.document.result) == (project, None)


def test_a_choice_is_applied_with_its_plan_in_one_undo_step(example):
    page = compare(example, Question.THRESHOLD)
    document, project, steps = example.document, example.project, example.document.history.count()
    example.click(page.table.buttons[1])
    assert {stream.threshold for stream in example.project.streams} == {0.7}
    assert document.history.count() == steps + 1 and not document.is_plan_out_of_date
    totals = evaluate(with_road_distances(example.project), document.result.planned.plan).totals
    assert rows(page)[1][:2] == ["Empty at 70% full", f"{totals.spent_per_tonne:,.1f}"]
    assert page.table.buttons[1].text() == "As set now" and page.table.buttons[3].isEnabled()
    example.wait(example.pages.print_button.isEnabled)
    example.action("undo").trigger()
    assert (example.project, document.result) == (project, None)
    example.action("redo").trigger()
    assert example.project.streams[0].threshold == 0.7 and document.result is not None


def test_a_truck_is_added_and_an_edit_puts_the_comparison_out_of_date(example):
    page = compare(example, Question.TRUCKS)
    assert [row[0] for row in rows(page)][2:5] == [
        "5 trucks (one “勾臂车” fewer)",
        "6 trucks",
        "7 trucks (one more “压缩车”)",
    ]
    example.click(page.table.buttons[4])
    assert [truck.count for truck in example.project.trucks] == [3, 3, 1]
    for trial in example.part(Comparer).comparisons[Question.TRUCKS].trials.values():
        evaluation = evaluate(with_road_distances(trial.choice.project), trial.plan)
        assert (evaluation.totals, list(evaluation.faults)) == (trial.totals, [])
    example.enter(("days",), "7")
    example.pages.turn_to(page)
    assert "have changed" in page.state.text()
    assert not any(button.isEnabled() for button in (*page.table.buttons, page.pdf))
    example.action("undo").trigger()
    assert page.table.buttons[0].isEnabled() and not page.state.isVisible()


def test_a_township_on_the_rota_is_told_to_leave_it(example):
    example.document.edit(settings=replace(example.document.settings, policy=Policy.FIXED))
    page = compare(example, Question.POLICY)
    assert page.headline.text() == "Suggested: Variable cycle: best days and routes"
    assert page.reasons.text().count("“Fixed rota: only when the cycle is up”") == 1
    example.click(page.table.buttons[2])
    assert example.document.settings.policy == Policy.BEST


def test_stop_drops_the_choice_that_was_cut_short(example):
    page = ask(example, Question.POLICY, steps=10**9)
    example.wait(lambda: "choice 1 of 3" in page.state.text())
    example.click(page.stop)
    assert "Stopped" in page.state.text() and page.start.isEnabled()
    assert {row[1] for row in rows(page)} == {"…"} and not page.pdf.isEnabled()


def test_plan_and_another_township_each_end_a_comparison(example):
    page = ask(example, Question.POLICY, steps=10**9)
    example.click(example.pages.plan_button)
    example.pages.turn_to(page)
    assert example.part(Comparer).running is None and not page.start.isEnabled()
    example.document.history.setClean()
    example.action("example").trigger()
    example.pages.turn_to(page)
    assert page.start.isEnabled() and not page.table.isVisible()


def test_a_wrong_value_is_shown_instead(example):
    example.enter(("days",), "0")
    ask(example, Question.POLICY)
    assert example.part(Comparer).comparisons == {} and example.pages.settings.isVisible()


@pytest.mark.parametrize(("language", "words"), [("en", "(in use)"), ("zh", "现行")])
def test_the_report_is_one_page_and_the_screen_is_whole(example, tmp_path, language, words):
    page = compare(example, Question.TRUCKS)
    example.window.switch_language(language)
    example.window.resize(*SMALLEST)
    with example.answering(tmp_path / "report.pdf"):
        example.click(page.pdf)
    example.wait((tmp_path / "report.pdf").exists)
    (text,) = (sheet.extract_text() for sheet in PdfReader(tmp_path / "report.pdf").pages)
    assert words in text and all(row[1] in text for row in rows(page))
    assert example.window.size().toTuple() == SMALLEST
    assert not page.scroll_area.horizontalScrollBar().isVisible()
    assert ("Use this" in visible_texts(example.window)) == (language == "en")


@needs_qts_print_dialog
def test_the_report_goes_to_the_printer(example, tmp_path):
    def print_to_a_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    page = compare(example, Question.POLICY)
    with example.answering(print_to_a_file):
        example.click(page.print)
    example.wait(lambda: "gone to the printer" in example.window.status.currentMessage())
    assert "Fixed rota" in " ".join(PdfReader(tmp_path / "printed.pdf").pages[0].extract_text().split())


def run_forecast_test(clerk, steps):
    clerk.document.edit(
        replace(clerk.project, days=4), settings=replace(clerk.document.settings, iterations=steps, threads=1)
    )
    page = clerk.pages.compare
    clerk.pages.turn_to(page)
    clerk.click(page.forecast)
    clerk.choose(page.forecast_test.noises, "50%")
    clerk.click(page.start)
    return page


def test_a_bad_forecast_shows_the_simulation_s_own_figures(example):
    example.window.resize(*SMALLEST)
    page = run_forecast_test(example, 300)
    example.wait(lambda: example.part(Comparer).is_free)
    project, settings = with_road_distances(example.project), example.document.settings
    shown = [[cell.text() for cell in cells] for cells in page.forecast_test.rows]
    bare = replace(project, margins=Margins(load_reserve=0, level_margin=0))
    for texts, one in ((shown[3], project), (shown[4], bare)):
        lived = simulate(one, settings, 0.5, RUNS, policies=[Policy.BEST])[Policy.BEST]
        assert (texts[1], texts[4]) == (f"{lived.spent_per_tonne:.1f}", f"{lived.overfull_trips_share:.1%}")
    assert f"from {shown[4][4]} to {shown[3][4]}" in page.forecast_test.headline.text()
    roomy = {way: replace(lived, overfull_trips_share=0.0) for way in VARIANTS}
    assert ForecastTest(project, settings, 0.5, roomy).verdict().startswith("No trip was overfull")
    assert example.document.result is None and not page.state.isVisible()
    assert example.window.size().toTuple() == SMALLEST
    example.document.edit(replace(example.project, margins=None))
    assert "have changed" in page.state.text()


def test_a_bad_forecast_can_be_stopped(example):
    page = run_forecast_test(example, 10**9)
    example.wait(lambda: "Planning choice 1 of 4" in page.state.text())
    example.click(page.stop)
    example.wait(lambda: not any(job.isRunning() for job in example.window.findChildren(Task)))
    assert page.state.text().startswith("Stopped") and page.start.isEnabled()


def test_a_choice_replaces_locks_only_if_the_clerk_agrees(planned):
    planned.document.mark_plan(printed=[planned.project.start])
    page, result = compare(planned, Question.POLICY), planned.document.result
    with planned.answering(Answer.No):
        planned.click(page.table.buttons[0])
    assert planned.document.result is result
    with planned.answering(Answer.Yes):
        planned.click(page.table.buttons[0])
    assert planned.document.settings.policy == Policy.FIXED
