"""The forms for seasons, hours, working days, presets and margins."""

from dataclasses import replace

from PySide6.QtCore import Qt

from solver.project import Caution, Margins
from solver.rural_calendar import Factor, Outage
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.core.township.presets import Preset
from wastevrp_gui.forms.outages_dialog import OutagesDialog
from wastevrp_gui.services.new_township_dialog import NewTownshipDialog
from wastevrp_gui.widgets.editors import ChoiceEditor
from wastevrp_gui.widgets.messages import Answer


def open_form(clerk, form):
    clerk.pages.turn_to(clerk.pages.settings)
    clerk.pages.settings.open_form(form)
    return form


def choose(clerk, form, name, text):
    clerk.choose(next(field for field in form.fields if field.name.text() == name).editor.box, text)


def test_a_lunar_market_of_one_village_is_entered_saved_and_undone(example, tmp_path):
    form, before = open_form(example, example.pages.settings.factors), example.project
    example.press("market")
    example.enter(("factors", 0, "factor"), "2")
    choose(example, form, "On which days", "Dates ending in 2-5-8")
    choose(example, form, "Counted in the", "Lunar")
    assert example.project.factors[0].villages == ("青禾场",)  # whose site has the note
    example.press("茶山村")
    example.press("青禾场")
    example.press("other")
    market = Factor(
        name="Market days",
        factor=2,
        endings=(2, 5, 8),
        lunar=True,
        villages=("茶山村",),
        streams=("perishable",),
    )
    assert example.project.factors == (market,)
    assert "(lunar " in form.preview.text()
    example.save_as(tmp_path / "a.wvrp")
    assert read_project(tmp_path / "a.wvrp").project.factors == (market,)
    for _ in range(7):
        example.action("undo").trigger()
    assert example.project == before


def test_every_ready_made_season_is_valid_and_weekdays_can_be_chosen(example):
    form = open_form(example, example.pages.settings.factors)
    for name in ("harvest", "spring_festival", "tourists", "market"):
        example.press(name)
        assert "Its next dates" in form.preview.text()
    choose(example, form, "On which days", "Certain weekdays")
    example.press("3")
    assert (example.project.factors[3].weekdays, example.project.factors[3].endings) == ((3, 6), ())
    assert not example.document.problems
    form.list.setCurrentRow(0)
    example.click(form.delete)
    assert [one.name for one in example.project.factors][:2] == ["Spring Festival", "Tourist season"]


def test_a_wrong_factor_is_led_to(example):
    example.document.edit(replace(example.project, factors=(Factor(factor=2), Factor(factor=-1))))
    example.click(example.pages.plan_button)
    form = example.pages.settings.factors
    assert form.list.currentRow() == 1 and form.field_at(("factors", 1, "factor")).error.isVisible()


def test_cycles_hours_and_margins_reach_the_project(example):
    assert example.project.margins == Margins()
    entries = [
        (2, ("sites", 0, "bins", 0, "cycle_days"), "2", 2),
        (2, ("sites", 0, "bins", 0, "threshold"), "60", 0.6),
        (2, ("sites", 0, "bins", 0, "threshold"), "", None),
        (1, ("stations", 0, "hours"), "7-17", (420, 1020)),
        (1, ("lunch",), "11:30-12:30", (690, 750)),
        (1, ("margins", "load_reserve"), "12", 0.12),
        (1, ("margins", "level_margin"), "8", 0.08),
    ]
    for row, path, text, value in entries:
        example.document.select([row])
        example.enter(path, text)
        assert example.document.value(path) == value
    example.press("margins")
    assert example.project.margins is None
    example.document.select([2])
    example.field("sites", 0, "closed_weekdays").editor.boxes[1].click()
    dates = example.field("work_dates").editor
    sunday = next(day for day in example.project.dates if example.project.is_rest_day(day))
    dates.picker.set_day(sunday)
    example.click(dates.add)
    assert example.project.sites[0].closed_weekdays == (2,) and not example.project.is_rest_day(sunday)
    assert not example.document.problems


def test_a_snow_day_is_entered_under_settings(example):
    form = open_form(example, example.pages.settings.outages)
    example.click(form.enter)
    dialog = example.dialog(OutagesDialog)
    dialog.what.setCurrentIndex(0)
    example.click(dialog.ok)
    assert example.project.is_rest_day(example.project.start) and example.project.outages
    assert not form.listed.text().startswith("None")


def test_presets_add_streams_and_daily_collection(example):
    form = open_form(example, example.pages.settings.streams)
    assert not form.presets[Preset.TWO_STREAMS].isEnabled()
    with example.answering(Answer.Yes):
        example.click(form.presets[Preset.FOUR_STREAMS])
    assert {len(site.bins) for site in example.project.sites} == {4}
    example.settle()
    example.click(form.presets[Preset.DAILY_PERISHABLE])
    assert example.project.stream_by_id["perishable"].cycle_days == 1
    assert not example.document.problems


def test_a_new_township_starts_from_a_preset(clerk):
    clerk.action("new").trigger()
    dialog = clerk.dialog(NewTownshipDialog)
    clerk.choose(dialog.kinds, "Four")
    clerk.click(dialog.daily)
    clerk.click(dialog.ok)
    assert len(clerk.project.streams) == 4 and clerk.project.streams[0].cycle_days == 1
    assert not clerk.document.problems


def test_factors_and_outages_follow_what_they_name(example):
    project, day = example.project, example.project.start
    snow = Outage(first=day, last=day)
    outages = (snow, replace(snow, truck=project.trucks[0].id), replace(snow, station=project.stations[0].id))
    factors = (Factor(factor=2, villages=("茶山村",)), Factor(factor=3, streams=("other",)))
    example.document.edit(replace(project, outages=outages, factors=factors))
    rows = [row for row, place in enumerate(project.places) if getattr(place, "village", "") == "茶山村"]
    example.document.select(rows)
    example.enter(("sites", rows[0] - 2, "village"), "新村")
    assert example.project.factors[0].villages == ("新村",)
    example.document.select([1])
    example.enter(("stations", 0, "id"), "T9")
    assert example.project.outages[2].station == "T9"
    example.sites.delete.trigger()
    open_form(example, example.pages.settings.trucks)
    example.press("delete_truck_0")
    open_form(example, example.pages.settings.streams)
    with example.answering(Answer.Yes):
        example.press("delete_stream_1")
    assert example.project.outages == (snow,)
    assert [factor.factor for factor in example.project.factors] == [2]


def test_own_percentages_stay_until_a_caution_is_chosen(example):
    assert example.field("margins", "load_reserve").paths
    form = example.pages.settings.planning
    choice = next(
        one.editor
        for one in form.fields
        if isinstance(one.editor, ChoiceEditor) and one.paths == [("margins",)]
    )
    example.qtbot.keyClick(choice.box, Qt.Key.Key_Up)
    assert example.project.margins == Margins(caution=Caution.SAFE)
    assert form.field_at(("margins", "load_reserve")).paths == [("margins",)]
    example.action("undo").trigger()
    assert example.project.margins == Margins()
