from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.project import Assumed, Assumption
from tests.core.ledger.books import township
from tests.shared import CLERKS_BOOK
from wastevrp_gui.cli import main
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.storage.project_file import read_project
from wastevrp_gui.core.township.assumptions import list_assumptions, mark_assumed
from wastevrp_gui.core.township.presets import Season, new_factor
from wastevrp_gui.core.township.site_notes import list_unheeded_notes
from wastevrp_gui.core.township.weekly_total import (
    describe_doubtful_total,
    find_fitting_tonnes,
    weekly_tonnes,
    with_weekly_tonnes,
)

# 50 kg a day are the clerk's own figure, and 20 and 10 kg are estimates.
PARTLY_ESTIMATED = mark_assumed(
    township(), (Assumption(what=Assumed.DAILY_AMOUNT, id=id_, stream="other") for id_ in ("S2", "S3"))
)


def import_book(path, *options):
    code = main(["import", str(CLERKS_BOOK), "--out", str(path), "--lang", "en", *options])
    return read_project(path).project if code == 0 else code


@given(st.floats(0.36, 10))
def test_only_estimates_are_scaled_and_they_are_estimates_no_longer(tonnes):
    project = with_weekly_tonnes(PARTLY_ESTIMATED, tonnes)
    own, larger, smaller = (bin_.daily_kg for _, bin_ in project.bins)
    assert weekly_tonnes(project) == pytest.approx(tonnes, abs=0.001)
    assert own == 50 and larger == pytest.approx(2 * smaller, abs=0.02)
    assert larger == 20 or not list_assumptions(project)


def test_without_estimates_every_amount_is_scaled():
    assert [bin_.daily_kg for _, bin_ in with_weekly_tonnes(township(), 1.12).bins] == [100, 40, 20]


@pytest.mark.parametrize(
    ("tonnes", "why"),
    [(560, "Type tonnes"), (0, "Type tonnes"), (float("nan"), "Type tonnes"), (0.3, "already")],
)
def test_a_total_that_cannot_be_is_refused(tonnes, why):
    with pytest.raises(Unreadable, match=why):
        with_weekly_tonnes(PARTLY_ESTIMATED, tonnes)


def test_the_books_agreed_days_suggest_a_total_that_the_command_takes_and_a_new_import_keeps(
    tmp_path, capsys
):
    guessed = import_book(tmp_path / "guessed.wvrp")
    fitting = find_fitting_tonnes(guessed)
    assert weekly_tonnes(guessed) == pytest.approx(3094 * 3 * 0.55 * 7 / 1000) and describe_doubtful_total(
        guessed
    )
    assert 10 < fitting < 15 and f"about {fitting} would fit" in capsys.readouterr().out

    fitted = import_book(tmp_path / "fitted.wvrp", "--tonnes-a-week", str(fitting))
    assert weekly_tonnes(fitted) == pytest.approx(fitting, abs=0.01) and not describe_doubtful_total(fitted)
    assert weekly_tonnes(import_book(tmp_path / "fitted.wvrp")) == weekly_tonnes(fitted)
    assert import_book(tmp_path / "kg.wvrp", "--tonnes-a-week", "13000") == 2


def test_notes_on_lanes_and_markets_are_listed_until_a_setting_follows_them():
    lane, market, plain = township().sites
    lane, market = replace(lane, note="路窄，大车进不去"), replace(market, note="逢三六九赶集")
    project = township(sites=(lane, market, plain))
    assert [note.path for note in list_unheeded_notes(project)] == [("sites", 0, "trucks"), ("factors",)]
    factor = new_factor(Season.MARKET, project)
    assert (factor.endings, factor.villages) == ((3, 6, 9), ("东村",))
    heeded = township(sites=(replace(lane, trucks=()), market), factors=(factor,))
    assert not list_unheeded_notes(heeded)
