"""What a comparison says, on the screen and on paper alike."""

from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple

from solver.evaluation import Totals
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.compare.choices import Alternative, Question
from wastevrp_gui.core.compare.comparison import Comparison
from wastevrp_gui.core.wording.savings import baseline_name, describe_baseline, describe_difference

CHARTED_COLUMNS = 3  # the first columns
MOST_NAMED = 3


class FigureColumn(NamedTuple):
    title: str
    figure: Callable[[Totals], float | None]
    decimals: int = 0

    def text(self, totals: Totals) -> str:
        value = self.figure(totals)
        return "–" if value is None else f"{value:,.{self.decimals}f}"


def columns() -> list[FigureColumn]:
    return [
        FigureColumn(tr("Yuan a tonne"), attrgetter("spent_per_tonne"), 1),
        FigureColumn(tr("Late (bin-days)"), attrgetter("late_days")),
        FigureColumn(tr("Overflows"), attrgetter("overflows")),
        FigureColumn(tr("Overflow (kg)"), attrgetter("spilled_kg")),
        FigureColumn(tr("Cost (yuan)"), attrgetter("spent")),
        FigureColumn(tr("Tonnes"), lambda totals: totals.kg / 1000, 1),
        FigureColumn(tr("Distance (km)"), attrgetter("km")),
        FigureColumn(tr("Routes driven"), attrgetter("truck_days")),
    ]


class ComparedRow(NamedTuple):
    """A row of the table. It has no `totals` until it is planned. The comparable rota is no `choice`."""

    name: str
    totals: Totals | None
    choice: Alternative | None


def compared_rows(comparison: Comparison) -> list[ComparedRow]:
    trials = {choice: trial.totals for choice, trial in comparison.trials.items()}
    rows = [ComparedRow(choice.name(), trials.get(choice), choice) for choice in comparison.choices]
    return (
        [*rows, ComparedRow(baseline_name(comparison.rota), comparison.rota.totals, None)]
        if comparison.rota
        else rows
    )


def question_name(question: Question) -> str:
    return {
        Question.POLICY: tr("Fixed rota or variable cycle"),
        Question.THRESHOLD: tr("How full before emptying"),
        Question.TRUCKS: tr("One truck more or fewer"),
    }[question]


def forecast_test_help() -> str:
    return tr(
        "Plans the township in four ways, then simulates its days with more or less waste than "
        "was forecast. It takes longer than four plans, and changes nothing."
    )


def question_help(question: Question) -> str:
    return {
        Question.POLICY: tr(
            "A fixed rota empties each bin only when its cycle is up. "
            "A variable cycle also goes by how full the bin is."
        ),
        Question.THRESHOLD: tr(
            "A bin is due once it is this full, for every kind of waste, unless it has a threshold of its "
            "own. Waiting longer saves trips, and makes overflow more likely."
        ),
        Question.TRUCKS: tr(
            "A truck counts as a cost only on the days that it goes out. "
            "The price of buying or keeping one is not included."
        ),
    }[question]


def how_to_read(comparison: Comparison) -> str:
    return tr(
        "Costs are wages and fuel only. The choices collect different amounts, so compare a tonne. "
        "A bin-day is one bin left for one day after it is due. The suggestion goes by least lateness, "
        "then by cost with the penalties that you set. "
        "These are estimates from the amounts entered, and a difference under "
        "{share:.0%} may be the luck of one search.",
        share=comparison.noise.share,
    )


def verdict(comparison: Comparison) -> tuple[str, str]:
    """Return the suggestion and its reasons. Both are empty until two trials are done."""
    suggested, baseline = comparison.suggested(), comparison.baseline
    if suggested is None:
        return "", ""
    totals, chance = comparison.trials[suggested].totals, comparison.noise.share
    same = comparison.about_the_same(suggested)
    if suggested is not baseline:
        headline = tr("Suggested: {name}", name=suggested.name())
        reasons = [describe_difference(totals, comparison.trials[baseline].totals, baseline.name(), chance)]
    elif smaller := comparison.smaller_fleet():
        headline = tr("A truck could be spared")
        reasons, same = (
            [tr("About as good as “{present}”: {name}", present=baseline.name(), name=smaller.name())],
            [],
        )
    else:
        headline = tr("Suggested: keep “{name}”", name=baseline.name())
        reasons = [] if comparison.rota else [tr("None of the other choices tried does clearly better.")]
    if same:
        names = tr(", ").join(f"“{choice.name()}”" for choice in same[:MOST_NAMED])
        reasons.append(tr("About the same: {names}.", names=names))
    if rota := comparison.rota:  # the head will ask what this saves over the traditional way
        reasons += [
            describe_difference(totals, rota.totals, baseline_name(rota), chance),
            describe_baseline(rota, totals),
        ]
    return headline, " ".join(reasons)
