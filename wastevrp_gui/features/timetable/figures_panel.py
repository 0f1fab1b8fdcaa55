"""What a timetable costs, how well it serves, how regular it is, and what its agreements cost."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from solver.agreements import Agreements
from solver.analysis.agreement_costs import Agreement, AgreementCost, price_agreements
from solver.analysis.baseline import LEAST_SHARE_COVERED
from solver.analysis.current_routes import CurrentRoute, current_timetable, share_covered
from solver.analysis.regularity import measure_regularity
from solver.evaluation import Evaluation, Totals
from solver.evaluator import evaluate
from solver.plan import Plan
from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.options.current_words import describe_timetable_beside_current
from wastevrp_gui.core.planning.result import PlanResult
from wastevrp_gui.core.summary.overflow_words import describe_overflow_causes, describe_overflow_count
from wastevrp_gui.core.township.defaults import NEW_AGREEMENTS
from wastevrp_gui.core.township.weekly_total import describe_doubtful_total
from wastevrp_gui.core.wording.advice import describe_advice, describe_late_bins
from wastevrp_gui.core.wording.regularity import describe_agreement_costs, describe_regularity
from wastevrp_gui.core.wording.violations import describe_violations
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.parts import STRETCH, button, column, heading, label
from wastevrp_gui.widgets.tasks import LatestTask, Task
from wastevrp_gui.widgets.theme import Tone

Costs = dict[Agreement, AgreementCost]


class FiguresPanel(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._compiler = context, context.planner.compiler
        self._result: PlanResult | None = None
        self._priced: tuple[Plan, Costs] | None = None
        self._task, self._current_task = LatestTask(self), LatestTask(self)
        self._current_for: object = None  # the inputs of `_current`
        self._current: Totals | None = None
        self.saving, self.doubt = label(), label(tone=Tone.WRONG)
        self.headline, self.totals, self.broken = heading(scale=1.4), label(), label(tone=Tone.WRONG)
        self.service, self.regularity, self.costs = label(), label(), label()
        self.price = button(lambda: tr("Price the agreements"), self._price, name="price_agreements")
        self.regular = button(lambda: tr("Make it more regular"), self._make_regular, name="make_regular")
        titles = heading(lambda: tr("Service")), heading(lambda: tr("How regular it is"))
        self.setLayout(
            column(
                self.headline,
                self.totals,
                self.saving,
                self.doubt,
                self.broken,
                titles[0],
                self.service,
                titles[1],
                self.regularity,
                self.regular,
                self.price,
                self.costs,
                STRETCH,
                margin=8,
            )
        )
        self._task.changed.connect(self._show_costs)
        for task in (self._task, self._current_task):
            task.failed.connect(context.planner.failed)
        context.planner.started.connect(self._task.cancel)
        context.document.loaded.connect(self._task.cancel)

    def show_result(self, result: PlanResult, evaluation: Evaluation) -> None:
        project, totals, self._result = result.project, evaluation.totals, result
        self.headline.setText(tr("{yuan:,.0f} yuan a week", yuan=totals.spent * 7 / project.days))
        self.totals.setText(
            tr(
                "In wages and fuel: {cost:,.1f} yuan a tonne, and {km:,.0f} km a week.",
                cost=totals.spent_per_tonne or 0.0,
                km=totals.km * 7 / project.days,
            )
        )
        self.broken.setText("\n".join(describe_violations(evaluation.faults, project, period=project.days)))
        self.broken.setVisible(bool(evaluation.faults))
        document, late = self._context.document, int(evaluation.late.any(axis=1).sum())
        self.doubt.setText("" if document.ledger.days else describe_doubtful_total(document.project))
        self.doubt.setVisible(bool(self.doubt.text()))
        self._price_current_routes(project)
        can_revise = bool(document.ledger.days) and not document.timetable_draft
        service = [
            *(
                describe_advice(result.advice, project, can_revise=can_revise)
                if result.advice
                else [describe_late_bins(late)]
            ),
            describe_overflow_count(totals),
            *describe_overflow_causes(project, evaluation, result.planned.settings.policy),
        ]
        if late:
            service.append(
                tr(
                    "Each morning's plan adds visits for the late bins, which costs more than the figure "
                    "above."
                )
            )
        self.service.setText("\n\n".join(service))
        self.regularity.setText(
            "\n".join(describe_regularity(measure_regularity(project, evaluation), project.days))
        )
        self.regular.setVisible(project.agreements == Agreements())
        self._show_costs()

    def _price_current_routes(self, project: Project) -> None:
        document = self._context.document
        if (inputs := (document.project, document.ledger, document.current_routes)) != self._current_for:
            self._current_for, self._current = inputs, None
            self._current_task.cancel()
            if routes := document.read_current_routes(project):
                self._current_task.run(partial(self._drive, project, routes), self._take_current)
        self._show_saving()

    def _drive(self, project: Project, routes: tuple[CurrentRoute, ...], task: Task) -> Totals | None:
        if share_covered(project, routes) < LEAST_SHARE_COVERED:
            return None
        self._compiler.wait_for_kernels(task.stop)
        return evaluate(*current_timetable(project, routes, task.stop)).totals

    def _take_current(self, totals: Totals | None) -> None:
        self._current = totals
        self._show_saving()

    def _show_saving(self) -> None:
        result, text = self._result, ""
        if result and result.evaluation and self._current:
            text = describe_timetable_beside_current(result.project, result.evaluation.totals, self._current)
        self.saving.setText(text)
        self.saving.setVisible(bool(text))

    def _make_regular(self) -> None:
        """Give a township that has agreed nothing the preferences of a new one, and search again."""
        document = self._context.document
        if self._result:
            period = self._result.project.days
            document.edit(replace(document.project, agreements=NEW_AGREEMENTS))
            self._context.planner.make_timetable(period)

    def _show_costs(self) -> None:
        plan, priced = self._result and self._result.planned.plan, self._priced
        text = tr("Finding out…") if self._task.is_running else ""
        if priced and priced[0] is plan:
            text = "\n".join(describe_agreement_costs(priced[1])) or tr(
                "Nothing is agreed. See Settings > Agreements."
            )
        self.costs.setText(text)
        self.price.setVisible(not text)

    def _price(self) -> None:
        if result := self._result:
            self._task.run(partial(self._find_costs, result), partial(self._take_costs, result.planned.plan))

    def _find_costs(self, result: PlanResult, task: Task) -> Costs:
        self._compiler.wait_for_kernels(task.stop)
        return price_agreements(result.project, result.planned.plan, result.planned.settings, stop=task.stop)

    def _take_costs(self, plan: Plan, costs: Costs) -> None:
        self._priced = plan, costs
        self._show_costs()
