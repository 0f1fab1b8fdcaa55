"""Compare: ask a question, see each choice planned, take one up, print the report."""

import time

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QButtonGroup, QProgressBar, QRadioButton, QWidget

from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.compare.choices import Alternative, Question
from wastevrp_gui.core.compare.comparison import Comparison
from wastevrp_gui.core.compare.forecast_test import VARIANTS, ForecastTest
from wastevrp_gui.core.compare.words import (
    forecast_test_help,
    how_to_read,
    question_help,
    question_name,
    verdict,
)
from wastevrp_gui.core.planning.moves import has_locks
from wastevrp_gui.core.roads.township_map import is_same_township
from wastevrp_gui.core.wording.formatting import describe_time_left
from wastevrp_gui.features.compare.chart import CompareChart
from wastevrp_gui.features.compare.comparer import Comparer
from wastevrp_gui.features.compare.forecast_test_panel import ForecastTestPanel
from wastevrp_gui.features.compare.report import comparison_report
from wastevrp_gui.features.compare.table import CompareTable
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.sheets_dialog import Output
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.messages import confirm
from wastevrp_gui.widgets.parts import (
    STRETCH,
    as_widget,
    button,
    column,
    heading,
    in_scroll_area,
    label,
    row,
    set_primary,
)
from wastevrp_gui.widgets.progress import BAR_STEPS
from wastevrp_gui.widgets.theme import Tone


class ComparePage(QWidget):
    help_chapter = "compare"

    def __init__(self, context: Context, comparer: Comparer) -> None:
        super().__init__()
        document = context.document
        self._context, self._document, self._comparer = context, document, comparer
        self._began: float | None = None
        self.questions = {question: QRadioButton() for question in Question}
        self.forecast, self.forecast_test = QRadioButton(), ForecastTestPanel()
        self.start = button(lambda: tr("Start comparing"), self._start)
        set_primary(self.start)
        self.stop = button(lambda: tr("Stop"), comparer.stop)
        self.bar, self.state, self._help = QProgressBar(textVisible=False), label(), label(tone=Tone.QUIET)
        self.headline, self.reasons = heading(scale=1.6), label()
        self.table, self._chart = CompareTable(), CompareChart()
        self.print = button(lambda: tr("Print the report…"), lambda: self._report(Output.PRINTER), "print")
        self.pdf = button(lambda: tr("Save as PDF…"), lambda: self._report(Output.PDF))
        self._lay_out()
        self.table.chosen.connect(self._apply)
        comparer.progressed.connect(self._show_progress)
        comparer.changed.connect(self._reset_progress)
        for signal in (comparer.changed, document.changed):
            signal.connect(self._refresh_if_seen)
        on_language_or_theme_change(self, self._refresh)

    @property
    def question(self) -> Question | None:
        """The selected question, or None for the forecast test."""
        return next((question for question, radio in self.questions.items() if radio.isChecked()), None)

    @property
    def _comparison(self) -> Comparison | None:
        return self._comparer.comparisons.get(self.question) if self.question else None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self) -> None:
        group = QButtonGroup(self)
        radios = (*self.questions.values(), self.forecast)
        for radio in radios:
            group.addButton(radio)
        self.questions[Question.POLICY].setChecked(True)
        group.buttonClicked.connect(self._refresh_if_seen)
        self.bar.setFixedWidth(190)
        asking = row(*radios, STRETCH, spacing=10)
        progress = row(self.start, self.stop, self.bar, self.state, spacing=10)
        progress.setStretch(3, 1)
        progress.addStretch()
        top = row(column(self.headline, self.reasons, spacing=2), self.print, self.pdf)
        top.setStretch(0, 1)
        self._note = label(tone=Tone.QUIET)
        self._results = as_widget(column(top, self._chart, self.table, self._note, spacing=10))
        self.without_timetable = label(
            lambda: tr(
                "These choices are planned without the posted timetable, so their figures differ from "
                "the Summary's. To weigh a timetable, see Plans > Options."
            )
        )
        body = column(
            self._help,
            self.without_timetable,
            progress,
            self.forecast_test,
            self._results,
            STRETCH,
            spacing=8,
        )
        body.setContentsMargins(0, 0, 4, 0)
        self.scroll_area = in_scroll_area(as_widget(body))
        self.setLayout(column(asking, self.scroll_area, margin=8))

    def _start(self) -> None:
        if self.question:
            self._comparer.compare(self.question)
        else:
            self._comparer.run_forecast_test(self.forecast_test.noise)

    def _refresh_if_seen(self) -> None:
        if self.isVisible():
            self._refresh()

    def _refresh(self) -> None:
        comparer, is_running = self._comparer, self._comparer.running is not None
        for question, radio in self.questions.items():
            radio.setText(question_name(question))
            radio.setEnabled(not is_running)
        self.forecast.setText(tr("If the forecast is wrong"))
        self.forecast.setEnabled(not is_running)
        self._help.setText(question_help(self.question) if self.question else forecast_test_help())
        self.without_timetable.setVisible(self._document.timetable is not None)
        self.forecast_test.setVisible(self.question is None)
        self.forecast_test.show_test(comparer.forecast_test, is_running)
        (self.start if is_running else self.stop).hide()  # first, or for a moment both would widen the window
        (self.stop if is_running else self.start).show()
        self.start.setEnabled(comparer.is_free)
        self.bar.setVisible(is_running)
        comparison = self._comparison
        self._results.setVisible(comparison is not None)
        if comparison:
            self._show_results(comparison)
        if not is_running and self.question is None:
            self._show_state(self._forecast_test_state(comparer.forecast_test), is_warning=True)
        elif not is_running:
            self._show_state(self._state(comparison), is_warning=comparison is not None)
        elif self._began is None:
            self._show_state(tr("Getting ready. Planning starts by itself in a moment."))

    def _show_results(self, comparison: Comparison) -> None:
        in_use, is_running = self._in_use(comparison), self._comparer.running is comparison
        headline, reasons = ("", "") if is_running else verdict(comparison)
        self.headline.setText(headline)
        self.reasons.setText(reasons)
        self._note.setText(how_to_read(comparison))
        self.table.show_comparison(comparison, in_use, self._comparer.is_free)
        self._chart.show_comparison(comparison)
        for output in (self.print, self.pdf):
            output.setEnabled(bool(headline) and in_use is not None)

    def _state(self, comparison: Comparison | None) -> str:
        if comparison is None:
            return tr(
                "Choose a question and press Start comparing. Each choice is planned in turn, and takes as "
                "long as a plan does. Nothing changes until you press Use this."
            )
        if self._in_use(comparison) is None:
            return tr("The township or its settings have changed since this comparison. Start it again.")
        return "" if comparison.is_whole else tr("Stopped before every choice had been tried.")

    def _forecast_test_state(self, forecast_test: ForecastTest | None) -> str:
        if forecast_test is None:
            return ""
        is_same = is_same_township(forecast_test.project, self._document.project)
        if not is_same or forecast_test.settings != self._document.settings:
            return tr("The township or its settings have changed since this comparison. Start it again.")
        return (
            ""
            if len(forecast_test.results) == len(VARIANTS)
            else tr("Stopped before every choice had been tried.")
        )

    def _show_state(self, text: str, is_warning: bool = False) -> None:
        self.state.setText(text)
        self.state.setVisible(bool(text))
        self.state.setStyleSheet(f"color: {(Tone.WRONG if is_warning else Tone.INK).css};")

    def _in_use(self, comparison: Comparison) -> Alternative | None:
        return comparison.in_use(self._document.project, self._document.settings)

    def _reset_progress(self) -> None:
        if self._comparer.running is None:
            self._began = None
        if self._began is None:
            self.bar.setRange(0, 0)

    def _show_progress(self, share: float) -> None:
        """Show the share done and the time left, counted from the first report so that compiling is left
        out.
        """
        if (running := self._comparer.running) is None:
            return
        self._began = self._began or time.monotonic()
        self.bar.setRange(0, BAR_STEPS)
        self.bar.setValue(round(share * BAR_STEPS))
        if isinstance(running, ForecastTest):
            done, total = len(running.results), len(VARIANTS)
        else:
            done, total = len(running.trials), len(running.choices)
        text = tr("Planning choice {n} of {total}.", n=min(done + 1, total), total=total)
        if isinstance(running, Comparison) and running.is_whole:
            text = tr("Planning the present choice again, to see how much is chance.")
        seconds = time.monotonic() - self._began
        self.state.setText(
            f"{text} {describe_time_left(seconds * (1 - share) / share)}" if share > 0.02 else text
        )

    def _apply(self, row: int) -> None:
        if (comparison := self._comparison) is None:
            return
        choice = comparison.choices[row]
        planned = self._document.planned
        question = tr(
            "This choice's plan was made without your locks and printed days, and replaces them. Use it?"
        )
        if planned and has_locks(planned) and not confirm(self, question):
            return
        self._comparer.apply(comparison.trials[choice])
        self._context.requests.status.emit(
            tr("Now in use, with its plan: {name}. Undo goes back.", name=choice.name())
        )

    def _report(self, output: Output) -> None:
        if comparison := self._comparison:
            report = comparison_report(comparison, self._in_use(comparison))
            name = tr("Comparison {date}", date=today().isoformat())
            self._context.printing.print_or_save_report(report, output, name)
