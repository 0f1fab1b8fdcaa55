from datetime import date

import pytest

from solver.analysis.advice import Advice
from solver.analysis.lateness import Cause, LateBin
from solver.settings import Method
from tests.core.storage.sample import PROJECT
from wastevrp_gui.core.base.language import set_language
from wastevrp_gui.core.wording import describe_advice, format_date, format_time
from wastevrp_gui.core.wording.risk import describe_risks


def late(cause):
    return (LateBin(row=0, cause=cause, late_days=5, longest_spell=2),)


def test_times_and_dates():
    assert [format_time(m) for m in (0, 419.6, 1470, 4400)] == [
        "00:00",
        "07:00",
        "00:30 next day",
        "01:20 (+3 days)",
    ]
    assert format_date(date(2027, 3, 7)) == "Sun 7 Mar 2027"
    set_language("zh")
    assert (format_time(1470), format_date(date(2027, 3, 7))) == ("次日00:30", "2027年3月7日 周日")


@pytest.mark.parametrize("cause", Cause)
def test_every_cause_gets_which_bins_why_and_a_remedy(cause):
    set_language("zh")
    (paragraph,) = describe_advice(Advice(late_bins=late(cause)), PROJECT)
    assert paragraph.startswith("有 1 处延误，最长 2")
    assert paragraph.count("。") == 3


@pytest.mark.parametrize(
    ("found", "words"),
    [
        ({"extra_trucks": {"mini": 2}}, "none of them was late with 2 more of “小货车”"),
        ({"extra_trucks": {"mini": 1}, "late_days_with_extra": 3}, "fell from 5 to 3"),
        ({"search_longer": True}, "more time"),
    ],
)
def test_what_a_trial_found_is_passed_on(found, words):
    assert words in describe_advice(Advice(late_bins=late(Cause.TOO_FEW_TRUCKS), **found), PROJECT)[0]


def test_a_method_that_cannot_choose_days_is_told_to_give_way():
    advice = Advice(late_bins=late(Cause.POLICY))
    assert "Standard search" in describe_advice(advice, PROJECT, Method.SA_VNS)[0]


def test_a_posted_timetable_that_falls_behind_is_sent_to_its_revision():
    advice = Advice(late_bins=late(Cause.TOO_FEW_TRUCKS), search_longer=True)
    (paragraph,) = describe_advice(advice, PROJECT, can_revise=True)
    assert "Look for a revision" in paragraph and "more time" not in paragraph
    assert "Standard search" not in describe_advice(advice, PROJECT, Method.TUNED)[0]


def test_a_punctual_plan_needs_no_advice():
    assert describe_advice(Advice(), PROJECT) == []


@pytest.mark.parametrize(
    ("trips", "bins", "begins"),
    [
        (0, 0, "Every trip should fit its truck. No bin should overflow."),
        (0, 1, "Every trip should fit its truck. 1 bin may overflow."),
        (2, 0, "2 of 9 trips may find more than the truck holds. No bin should overflow."),
    ],
)
def test_larger_margins_are_advised_only_against_a_risk(trips, bins, begins):
    text = describe_risks(trips, 9, bins, 0.1)
    assert text.startswith(begins) and ("margins" in text) == bool(trips or bins)
