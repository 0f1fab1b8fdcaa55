from dataclasses import fields, replace
from itertools import product

import pytest
from pypdf import PdfReader

from solver.evaluation import Totals
from solver.plan import Day, Plan, Route
from solver.project import Vehicle
from solver.settings import Method, Policy, Settings
from solver.validation import validate
from tests.core.ledger.books import township
from tests.core.storage.sample import PROJECT
from wastevrp_gui.core.base.language import set_language
from wastevrp_gui.core.compare.choices import Question, choices_for
from wastevrp_gui.core.compare.comparison import Comparison, Trial
from wastevrp_gui.core.compare.words import how_to_read, verdict
from wastevrp_gui.core.township.fleet import with_threshold
from wastevrp_gui.features.compare.report import comparison_report
from wastevrp_gui.paper.reports import write_report

NOTHING = Totals(**{field.name: 0 for field in fields(Totals)})


def compared(question, project, figures):
    choices = choices_for(question, project, Settings())
    comparison = Comparison(question, choices, next(c for c in choices if c.matches(project, Settings())))
    for choice, (lateness, cost) in zip(choices, figures, strict=False):
        totals = replace(
            NOTHING,
            lateness=lateness,
            late_days=lateness,
            overflows=cost,
            cost=cost,
            fixed_cost=cost,
            kg=1000,
        )
        comparison.trials[choice] = Trial(choice, Plan(()), totals)
    return comparison


@pytest.mark.parametrize("question", Question)
def test_exactly_one_choice_is_the_present_one_and_all_can_be_planned(question):
    mixed = replace(PROJECT, streams=(replace(PROJECT.streams[0], threshold=0.55), *PROJECT.streams[1:]))
    one_truck = replace(
        PROJECT, trucks=tuple(replace(t, count=int(not n)) for n, t in enumerate(PROJECT.trucks))
    )
    projects = (with_threshold(PROJECT, 0.9), with_threshold(PROJECT, 0.85), mixed, one_truck)
    for project, policy, method in product(projects, Policy, Method):
        settings = Settings(policy=policy, method=method)
        choices = choices_for(question, project, settings)
        assert sum(choice.matches(project, settings) for choice in choices) == 1
        assert len({choice.name() for choice in choices}) == len(choices) > 1
        assert not any(validate(choice.project) for choice in choices)


@pytest.mark.parametrize(
    ("figures", "row"),
    [
        ([(5, 50), (0, 96), (0, 100)], 2),  # cheaper but late, and cheaper by chance
        ([(5, 50), (0, 90), (0, 100)], 1),
        ([(5, 50), (1, 300), (2, 100)], 1),  # less late at any price
    ],
)
def test_the_suggestion_goes_by_lateness_and_then_by_a_clear_saving(figures, row):
    comparison = compared(Question.POLICY, PROJECT, figures)
    assert comparison.suggested() is comparison.choices[row]


@pytest.mark.parametrize(
    ("trucks_out", "costs", "shown", "words"),
    [
        ((1, 2, 2), (150, 100, 90), [150, 90, 90], ("keep “2 trucks”", "None of the other")),
        ((1, 2, 3), (150, 100, 90), [150, 100, 90], ("Suggested: 3 trucks", "90.0 against 100.0")),
        ((1, 2, 3), (90, 100, 110), [90, 90, 90], ("could be spared", "“2 trucks”")),
    ],
)
def test_a_truck_is_suggested_only_if_the_better_plan_needs_it(trucks_out, costs, shown, words):
    truck = replace(PROJECT.trucks[0], count=2)
    comparison = compared(Question.TRUCKS, replace(PROJECT, trucks=(truck,)), [])
    for choice, count, cost in zip(comparison.choices, trucks_out, costs, strict=True):
        routes = tuple(Route(truck=truck.id, depart=0, stops=(), vehicle=n + 1) for n in range(count))
        plan = Plan((Day(PROJECT.start, routes),))
        comparison.add(Trial(choice, plan, replace(NOTHING, cost=cost, fixed_cost=cost, kg=1000)))
    assert [trial.totals.cost for trial in comparison.trials.values()] == shown
    assert all(part in text for part, text in zip(words, verdict(comparison), strict=True))


@pytest.mark.parametrize(("language", "types"), list(product(("en", "zh"), (2, 3, 30))))
def test_the_report_keeps_to_one_page_whatever_the_names(qapp, tmp_path, language, types):
    set_language(language)
    trucks = tuple(replace(PROJECT.trucks[0], id=f"t{n}", name="很长的车名\n" * 40) for n in range(types))
    project = replace(PROJECT, name="很长的镇名\n" * 90, trucks=trucks)
    comparison = compared(Question.TRUCKS, project, [(100_000 + n, 9_999_999) for n in range(61)])
    write_report(tmp_path / "report.pdf", comparison_report(comparison, comparison.baseline))
    assert len(PdfReader(tmp_path / "report.pdf").pages) == 1


def test_a_difference_within_the_measured_noise_is_about_the_same():
    comparison = compared(Question.POLICY, PROJECT, [(500, 50), (96, 92), (100, 100)])
    assert comparison.suggested() is comparison.choices[1]
    comparison.repeats.append(replace(comparison.trials[comparison.baseline].totals, cost=110))
    assert comparison.suggested() is comparison.baseline
    assert "About the same: “Variable cycle: only when due”." in verdict(comparison)[1]
    assert "under 9%" in how_to_read(comparison)


def test_a_fleet_does_not_take_the_plan_of_one_that_has_lost_a_driver_with_own_villages():
    drivers = (Vehicle(villages=("东村",)), Vehicle(villages=("西村",)))
    project = township(trucks=(replace(township().trucks[0], count=2, vehicles=drivers),))
    comparison = compared(Question.TRUCKS, project, [(0, 50), (0, 100), (0, 90)])
    comparison.add(comparison.trials[comparison.baseline])
    assert [comparison.trials[choice].totals.cost for choice in comparison.choices] == [50, 90, 90]
