"""The plan's money and service beside a fixed rota's, and what to do about late and overflowing bins."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel

from solver.analysis.baseline import Baseline
from solver.evaluation import Evaluation, Totals
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.planning.moves import has_locks
from wastevrp_gui.core.planning.posted import describe_added_visits, find_added_visits
from wastevrp_gui.core.planning.result import NOTABLE_RISK, PlanResult, risk_of
from wastevrp_gui.core.summary.figures import figure_rows
from wastevrp_gui.core.summary.overflow_words import describe_overflow_causes, describe_overflow_count
from wastevrp_gui.core.wording import describe_advice, format_date, policy_name
from wastevrp_gui.core.wording.advice import describe_late_bins
from wastevrp_gui.core.wording.bound import describe_bound
from wastevrp_gui.core.wording.risk import describe_risks
from wastevrp_gui.core.wording.savings import (
    CHANCE,
    baseline_name,
    describe_baseline,
    describe_difference,
    money_change,
)
from wastevrp_gui.core.wording.violations import describe_violations
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.result_page import ResultPage
from wastevrp_gui.widgets.cost_bars import CostBars
from wastevrp_gui.widgets.figure_cards import Card, FigureCards
from wastevrp_gui.widgets.parts import STRETCH, as_widget, column, heading, in_scroll_area, label, row
from wastevrp_gui.widgets.tables import RIGHT
from wastevrp_gui.widgets.theme import Tone


class SummaryPage(ResultPage):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.period, self.headline, self.saving = label(tone=Tone.QUIET), heading(scale=1.3), label()
        self.verdict, self.advice = heading(), label()
        self.overflows, self.overflow_causes, self.rota = heading(), label(), label(tone=Tone.QUIET)
        for text in (self.advice, self.overflow_causes):
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._question, self.bound = heading(), label()
        self.broken, self.risk = label(tone=Tone.WRONG), label()
        self._table, self._bars = QFrame(), CostBars()
        self.cells = self._make_cells()
        note = label(
            lambda: tr(
                "The two collect different amounts, so compare the cost per tonne. An overflow lasts "
                "until its bin is "
                "emptied. A bin-day is one bin left for one day after it is due. Penalties only steer the "
                "search, and are part of no saving."
            ),
            tone=Tone.QUIET,
        )
        words = column(self.period, self.headline, self.saving, self.broken, self._bars, self.rota, spacing=8)
        risks = heading(lambda: tr("If the forecast is wrong"))
        for title, text in (
            (self.verdict, self.advice),
            (self.overflows, self.overflow_causes),
            (risks, self.risk),
            (self._question, self.bound),
        ):
            words.addSpacing(10)
            words.addWidget(title)
            words.addWidget(text)
        words.addStretch()
        self.cards = FigureCards(4)
        details = row(words, column(self._table, note, STRETCH), spacing=24)
        details.setStretch(0, 1)
        details.setStretch(1, 1)
        page = column(self.cards, details, margin=14, spacing=14)
        page.setStretch(1, 1)
        self.set_content(in_scroll_area(as_widget(page)))

    def show_result(self, result: PlanResult, evaluation: Evaluation) -> None:
        project, totals = result.project, evaluation.totals
        period = tr(
            "{first} to {last}", first=format_date(project.dates[0]), last=format_date(project.dates[-1])
        )
        way, timetable = policy_name(result.planned.settings.policy_in_force), self.document.timetable
        if timetable:
            added = len(find_added_visits(timetable, evaluation))
            way = describe_added_visits(added) or tr("It adds no visit to the posted timetable.")
        self.period.setText(f"{period}\n{way}")
        cost = totals.spent_per_tonne
        self.headline.setText(
            tr("Nothing is collected")
            if cost is None
            else tr("{cost:,.1f} yuan a tonne in wages and fuel", cost=cost)
        )
        self.cards.show_cards(_make_cards(result, evaluation))
        self._show_saving(result, totals)
        self._show_lateness(result, evaluation)
        self._show_overflows(result, evaluation)
        self._show_faults(result, evaluation)
        self._show_risk(result, evaluation)
        self._show_bound(result, evaluation)
        self._show_table(totals, result.baseline)

    def _make_cells(self) -> list[list[QLabel]]:
        grid = QGridLayout(self._table)
        grid.setSpacing(0)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(0, 1)
        is_part = [False, *(one.is_part for one in figure_rows())]
        cells = [[label(wrap=False) for _ in range(3)] for _ in range(1 + len(figure_rows()))]
        for line, texts in enumerate(cells):
            for place, cell in enumerate(texts):
                cell.setContentsMargins(22 if place or is_part[line] else 6, 3, 6, 3)
                if place:
                    cell.setAlignment(RIGHT)
                grid.addWidget(cell, line, place)
        return cells

    def _show_table(self, plan: Totals, baseline: Baseline | None) -> None:
        texts = [["", tr("This plan"), baseline_name(baseline)]]
        texts += [
            [one.name, *one.texts([plan, baseline.totals if baseline else None])] for one in figure_rows()
        ]
        for line, (cells, line_texts) in enumerate(zip(self.cells, texts, strict=True)):
            background = Tone.CALM_BACKGROUND if line == 1 else Tone.PAPER if line % 2 else Tone.FAINT
            for cell, text in zip(cells, line_texts, strict=True):
                cell.setText(text)
                cell.setStyleSheet(
                    f"background: {background.css}; font-weight: {'bold' if line < 3 else 'normal'};"
                )

    def _show_saving(self, result: PlanResult, totals: Totals) -> None:
        baseline = result.baseline
        self.saving.setText(_saving(result, totals))
        self.rota.setText(describe_baseline(baseline, totals) if baseline else "")
        self.rota.setVisible(baseline is not None)
        ours, theirs = totals.spent_per_tonne, baseline and baseline.totals.spent_per_tonne
        self._bars.show_costs(
            {tr("This plan"): ours, baseline_name(baseline): theirs} if ours and theirs else {}
        )

    def _show_lateness(self, result: PlanResult, evaluation: Evaluation) -> None:
        late = len({spell.row for spell in evaluation.late_spells})
        self.verdict.setText(describe_late_bins(late))
        tone = Tone.WRONG if late else Tone.INK if evaluation.totals.overflows else Tone.ACCENT
        self.verdict.setStyleSheet(f"color: {tone.css};")
        sentences = []
        if late:
            advice, method = result.advice, result.planned.settings.method
            sentences = (
                describe_advice(advice, result.project, method, has_locks(result.planned))
                if advice
                else [tr("Finding out why…")]
            )
        self.advice.setText("\n\n".join(sentences))
        self.advice.setVisible(bool(sentences))

    def _show_overflows(self, result: PlanResult, evaluation: Evaluation) -> None:
        causes = describe_overflow_causes(result.project, evaluation, result.planned.settings.policy_in_force)
        self.overflows.setText(describe_overflow_count(evaluation.totals))
        self.overflows.setStyleSheet(f"color: {(Tone.WRONG if causes else Tone.ACCENT).css};")
        self.overflow_causes.setText("\n\n".join(causes))
        self.overflow_causes.setVisible(bool(causes))

    def _show_faults(self, result: PlanResult, evaluation: Evaluation) -> None:
        warning = tr(
            "This plan breaks a rule, so it may not be driven at this cost. Correct it under Routes."
        )
        self.broken.setText("\n".join([warning, *describe_violations(evaluation.faults, result.project)]))
        self.broken.setVisible(bool(evaluation.faults))

    def _show_risk(self, result: PlanResult, evaluation: Evaluation) -> None:
        risk = risk_of(result.project, evaluation)
        trips = [chance for day in evaluation.routes for one in day for chance in risk.of_trips(one).values()]
        bins = int(risk.bins_above(NOTABLE_RISK).any(axis=1).sum())
        self.risk.setText(
            describe_risks(sum(chance > NOTABLE_RISK for chance in trips), len(trips), bins, NOTABLE_RISK)
        )

    def _show_bound(self, result: PlanResult, evaluation: Evaluation) -> None:
        bound = result.bound
        sentences = describe_bound(bound, evaluation.totals) if bound else []
        if evaluation.faults:  # a plan that breaks a rule may lie below the bound
            sentences = []
        self._question.setText(tr("How good is this plan?") if sentences else "")
        self.bound.setText("\n".join(sentences))


def _make_cards(result: PlanResult, evaluation: Evaluation) -> list[Card]:
    totals, baseline, late = evaluation.totals, result.baseline, int(evaluation.late.any(axis=1).sum())
    change, name = money_change(totals, baseline.totals) if baseline else None, baseline_name(baseline)
    if change is None:
        saving = Card("–", tr("Nothing to compare with yet"))
    elif abs(change) < CHANCE:
        saving = Card(tr("About the same"), tr("Cost per tonne, against “{name}”", name=name))
    elif change < 0:
        saving = Card(f"−{-change:.0%}", tr("Cost per tonne, against “{name}”", name=name), Tone.ACCENT)
    else:
        saving = Card(f"+{change:.0%}", tr("Cost per tonne, against “{name}”", name=name), Tone.WRONG)
    return [
        saving,
        Card(
            f"{totals.spent:,.0f}",
            trn(
                "Wages and fuel for {n} day (yuan)", "Wages and fuel for {n} days (yuan)", result.project.days
            ),
        ),
        Card(f"{late:,}", tr("Late bins"), Tone.WRONG if late else Tone.ACCENT),
        Card(f"{totals.overflows:,}", tr("Overflows"), Tone.WRONG if totals.overflows else Tone.ACCENT),
    ]


def _saving(result: PlanResult, totals: Totals) -> str:
    if result.baseline:
        return describe_difference(totals, result.baseline.totals, baseline_name(result.baseline))
    if result.lacks_baseline:
        return tr("Working out the fixed rota, to compare…")
    return tr("Plan at least a week to compare with a fixed rota.") if totals.kg else ""
