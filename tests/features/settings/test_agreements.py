from dataclasses import replace

from PySide6.QtCore import Qt

from solver.agreements import AgreedDays, Strictness
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.core.township.areas import list_villages


def tick(clerk, editor, *weekdays):
    clerk.choose(editor.kind.box, "Fixed weekdays")
    for weekday in weekdays:
        clerk.settle()
        clerk.click(editor.weekdays.boxes[weekday - 1])


def test_villages_get_days_and_drivers_in_single_undo_steps_that_are_saved(example, tmp_path):
    first, second, *_ = list_villages(example.project)
    example.choose(example.field("agreements", "same_driver").editor.box, "A rule")
    editor = example.field("agreements", "village_days", second).editor
    tick(example, editor, 1, 4)
    assert example.project.agreements.village_days == {second: AgreedDays(weekdays=(1, 4))}
    form = example.pages.settings.agreements
    assert form.table.texts(1)[2] == "Mon, Thu"
    example.click_cell(form.table, form.table.model().index(0, 0), Qt.KeyboardModifier.ControlModifier)
    assert editor.kind.box.currentIndex() == -1
    example.choose(editor.kind.box, "3 visits")
    example.click(form.field_at(("trucks",)).editor.boxes[1])
    assert example.project.trucks[0].vehicle(2).villages == (first, second)
    assert example.project.agreements.village_days == dict.fromkeys((first, second), AgreedDays(visits=3))
    assert example.document.history.count() == 5
    example.save_as(tmp_path / "a.wvrp")
    saved = read_project(tmp_path / "a.wvrp").project
    assert saved == example.project and saved.agreements.same_driver == Strictness.RULE
    example.click_cell(form.table, form.table.model().index(0, 0))
    example.click(form.field_at(("trucks",)).editor.boxes[1])
    example.choose(editor.kind.box, "None for the whole village")
    assert [*example.project.area_drivers] == [*example.project.agreements.village_days] == [second]


def test_a_site_and_a_bin_have_days_of_their_own(example):
    example.document.select([example.project.places.index(example.project.sites[2])])
    tick(example, example.field("sites", 2, "agreed_days").editor, 2, 5)
    example.choose(example.field("sites", 2, "bins", 1, "agreed_days").editor.kind.box, "4 visits")
    site = example.project.sites[2]
    agreed = [example.project.agreed_days(site, bin_) for bin_ in site.bins[:2]]
    assert agreed == [AgreedDays(weekdays=(2, 5)), AgreedDays(visits=4)]
    example.document.select([example.project.places.index(example.project.sites[3])])
    assert example.field("sites", 3, "agreed_days").editor.kind.box.currentText() == "As the village"


def test_days_and_areas_follow_a_renamed_village(example):
    project, old, days = example.project, example.project.sites[0].village, AgreedDays(weekdays=(2,))
    truck, *others = project.trucks
    truck = replace(truck, vehicles=(replace(truck.vehicle(1), villages=(old,)),))
    agreements = replace(project.agreements, village_days={old: days})
    example.document.edit(replace(project, trucks=(truck, *others), agreements=agreements))
    example.document.select(n for n, one in enumerate(project.places) if getattr(one, "village", "") == old)
    example.enter(("sites", 0, "village"), "新村")
    assert example.project.agreements.village_days == {"新村": days}
    assert [*example.project.area_drivers] == ["新村"]
    example.document.history.undo()
    assert [*example.project.area_drivers] == [*example.project.agreements.village_days] == [old]
