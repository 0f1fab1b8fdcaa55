from dataclasses import replace

from solver.agreements import AgreedDays, Agreements
from solver.analysis.current_routes import CurrentRoute
from tests.core.ledger.books import township
from wastevrp_gui.cli import main
from wastevrp_gui.core.storage.project_file import ProjectFile, read_project, write_project
from wastevrp_gui.core.timetable.opening_levels import with_opening_levels

# It begins on a Monday, and 东村 is emptied on Tuesdays and Fridays.
AGREED = township(agreements=Agreements(village_days={"东村": AgreedDays(weekdays=(2, 5))}))


def levels(project):
    return [(bin_.level_kg, bin_.days_since_emptied) for _, bin_ in project.bins]


def test_bins_start_as_the_agreed_days_or_the_current_routes_leave_them():
    assert levels(with_opening_levels(AGREED, ())) == [(100, 2), (40, 2), (0, 0)]
    thursdays = CurrentRoute((AGREED.trucks[0].id, 1), (4,), ((("S2", "other"), ("S3", "other")),))
    assert levels(with_opening_levels(AGREED, [thursdays])) == [(100, 2), (60, 3), (30, 3)]


def test_an_entered_level_or_a_township_without_days_is_left_alone():
    first, *others = AGREED.sites
    entered = replace(AGREED, sites=(replace(first, bins=(replace(first.bins[0], level_kg=5),)), *others))
    for project in (entered, township()):
        assert with_opening_levels(project, ()) is project


def test_the_command_fills_the_bins(tmp_path):
    write_project(path := tmp_path / "a.wvrp", ProjectFile(AGREED))
    assert main(["check", str(path), "--usual-levels"]) == 0
    assert levels(read_project(path).project) == [(100, 2), (40, 2), (0, 0)]
