"""The morning's three steps: enter the sheets, replan, print."""

from datetime import date
from functools import partial

from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QPushButton, QWidget

from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.calls import waiting_bins
from wastevrp_gui.core.ledger.month import is_report_due
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.words import changes_text, describe_learnt_total
from wastevrp_gui.core.wording import format_date
from wastevrp_gui.core.wording.formatting import day_and_month, short_date
from wastevrp_gui.core.wording.names import crew_name, name_some
from wastevrp_gui.features.ledger.actions import LedgerActions
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.live import no_text
from wastevrp_gui.widgets.parts import button, column, heading, label, row, set_primary
from wastevrp_gui.widgets.theme import Tone

MOST_NAMED = 5


class TodaySteps(QWidget):
    """Shows the three steps, and highlights the button of the next one."""

    def __init__(self, context: Context, actions: LedgerActions) -> None:
        super().__init__()
        self._document, self._printing = context.document, context.printing
        self._actions = actions
        self._day_out: date | None = None
        self.date, self.records, self.state, self.paper = heading(scale=1.4), label(), label(), label()
        self.as_planned, self.print = SingleClickButton(), button(no_text, self._print)
        self.as_planned.clicked.connect(actions.enter_as_planned)
        self.exceptions = button(no_text, actions.enter_exceptions)
        self.no_sheets = button(lambda: tr("No sheets…"), actions.enter_without_sheets)
        self.paste = button(lambda: tr("Paste drivers' reports"), actions.paste_reports, name="paste_reports")
        self.phones = button(
            lambda: tr("Send to phones…"),
            lambda: self._printing.ask_for_phones(self._day_out),
            name="send_to_phones",
        )
        self.replan = button(lambda: tr("Replan"), context.planner.replan)
        self.unlock = button(lambda: tr("Printed days too…"), partial(context.planner.replan, must_ask=True))
        self.outages = button(lambda: tr("Snow, or a truck out…"), actions.enter_outages)
        # One flat column: nested ones share out their height wrongly around labels that wrap.
        steps = column(self.date, margin=8, spacing=5)
        for title, text, main, *others in (
            (
                lambda: tr("1. Enter the sheets"),
                self.records,
                self.as_planned,
                self.exceptions,
                self.no_sheets,
            ),
            (lambda: tr("2. Replan"), self.state, self.replan, self.outages, self.unlock),
            (lambda: tr("3. Print"), self.paper, self.print, self.phones),
        ):
            steps.addSpacing(6)
            for widget in (heading(title), text, main):
                steps.addWidget(widget)
            steps.addLayout(row(*others))
            if main is self.as_planned:
                steps.addWidget(self.paste)
        self.month = label(
            lambda: tr("Last month's report is ready, under Reports > Ledger > Monthly report."),
            tone=Tone.ACCENT,
        )
        steps.addSpacing(6)
        steps.addWidget(self.month)
        steps.addStretch(1)
        self.setLayout(steps)

    def show_morning(
        self, morning: Morning, day_out: date | None, is_planning: bool, has_offer: bool
    ) -> None:
        """Show the steps. While there is an offer for a bin that is waiting, that is the next thing to do."""
        self._day_out, result, planned = day_out, self._document.result, self._document.planned
        is_stale = not morning.missing and (
            result is None or self._document.is_plan_out_of_date or not morning.is_project_current()
        )
        self.date.setText(format_date(morning.today))
        self.month.setVisible(is_report_due(morning.ledger, morning.today) and not morning.missing)
        self._show_records(morning, is_planning)
        self.state.setText(self._state(morning, is_stale, is_planning))
        self.replan.setEnabled(not morning.missing and not is_planning)
        self.unlock.setEnabled(
            self.replan.isEnabled()
            and any(day >= morning.start for day in (planned.held_days if planned else ()))
        )
        is_printed = bool(planned and day_out in planned.printed)
        self.print.setEnabled(day_out is not None and not is_planning)
        self.phones.setEnabled(self.print.isEnabled())
        self.paste.setEnabled(not is_planning)
        self._show_paper(morning, day_out)
        enter = self.no_sheets if self._lacks_sheets(morning) else self.as_planned
        steps = ((enter, morning.missing), (self.replan, is_stale), (self.print, not is_printed))
        lit = next((step for step, is_needed in steps if is_needed), None)
        for one in (self.as_planned, self.replan, self.print):
            one.setMinimumHeight(32)
        for one in (self.as_planned, self.no_sheets, self.replan, self.print):
            set_primary(one, one is lit and one.isEnabled() and not has_offer)

    def _lacks_sheets(self, morning: Morning) -> bool:
        """Say whether the day to enter had routes and a posted timetable, but no printed sheet."""
        day, planned = morning.to_enter, self._document.planned
        if not (day and morning.missing and morning.timetable and morning.has_sheets(day)):
            return False
        return not any(sheet[0] == day for sheet in (planned.all_printed_sheets if planned else ()))

    def _show_paper(self, morning: Morning, day_out: date | None) -> None:
        if day_out is None or (planned := self._document.planned) is None:
            self.print.setText(tr("Print sheets…"))
            self.paper.setText(tr("The plan has no more sheets."))
            return
        sheets = sorted(sheet for sheet in planned.sheets if sheet[0] == day_out)
        left = sorted(set(sheets) - planned.all_printed_sheets)
        self.print.setText(tr("Print the sheets of {date}", date=short_date(day_out)))
        if not left:
            self.paper.setText(tr("These sheets are printed. A replan leaves them as they are."))
        elif left == sheets:
            self.paper.setText(tr("These sheets are not printed yet."))
        else:
            trucks = tr(", ").join(crew_name(morning.project, one[1:]) for one in left[:MOST_NAMED])
            trucks += "…" if len(left) > MOST_NAMED else ""
            self.paper.setText(tr("Still to print: {trucks}. The other sheets stay good.", trucks=trucks))
            self.print.setText(trn("Print that sheet", "Print those {n} sheets", len(left)))

        changes = (self._document.result and self._document.result.changes) or ()
        if back := [
            crew_name(morning.project, one.crew) for one in changes if one.is_cancelled and one.was_printed
        ]:
            names = name_some(list(dict.fromkeys(back)))
            self.paper.setText(f"{tr('Take back the sheet of {trucks}.', trucks=names)} {self.paper.text()}")

    def _show_records(self, morning: Morning, is_planning: bool) -> None:
        day, missing = morning.to_enter, morning.missing
        dates = tr(", ").join(map(day_and_month, missing[:MOST_NAMED]))
        if len(missing) > MOST_NAMED:
            dates += "…"
        lacking = trn(
            "{n} day has no record: {dates}", "{n} days have no record: {dates}", len(missing), dates=dates
        )
        if self._lacks_sheets(morning):
            lacking += "\n" + tr(
                "Its sheets were not printed. If the drivers went by the timetable, press “No sheets”."
            )
        self.records.setText(
            lacking
            if missing
            else self._actions.describe_reports(morning.saved_ledger) or tr("Nothing is missing.")
        )
        for one in (self.as_planned, self.exceptions, self.no_sheets):
            # Today is entered only through its dialog, so that one click too many cannot close it.
            one.setVisible(bool(day if one is self.exceptions else missing))
            one.setEnabled(not is_planning)
        self.exceptions.setText(tr("Something differed…") if missing else tr("Enter today's sheets…"))
        if day and morning.has_sheets(day):
            self.as_planned.setText(tr("{date} went as planned", date=short_date(day)))
        elif day:
            self.as_planned.setText(tr("No truck went out on {date}", date=short_date(day)))

    def _state(self, morning: Morning, is_stale: bool, is_planning: bool) -> str:
        result = self._document.result
        if is_planning:
            return tr("Planning…")
        if morning.missing:
            return tr("First enter what happened on {date}.", date=short_date(morning.missing[0]))
        if result is None:
            return tr("There is no plan yet.")
        if is_stale:
            return self._document.describe_out_of_date() or tr("Replan to start from today.")
        changes = "" if result.changes is None else changes_text(result.changes, ())
        if waiting := len(waiting_bins(morning)):
            state = trn(
                "{n} bin is due, and on no sheet of {date}.",
                "{n} bins are due, and on no sheet of {date}.",
                waiting,
                date=short_date(morning.start),
            )
        else:
            state = tr("The plan is up to date.")
        return " ".join(filter(None, (state, changes, describe_learnt_total(morning))))

    def _print(self) -> None:
        if self._day_out:
            self._printing.print_day(self._day_out)


class SingleClickButton(QPushButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignore the second click, since by then the button stands for the next day."""
