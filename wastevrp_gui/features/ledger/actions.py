"""The clerk's entries: returned sheets, calls and readings."""

from collections.abc import Sequence
from datetime import date

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication

from solver.start import Crew
from wastevrp_gui.core.base.errors import Unreadable
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.calls import bins_to_offer
from wastevrp_gui.core.ledger.daily import MissingRecord, enter_call, enter_records, next_record
from wastevrp_gui.core.ledger.entering import with_days, with_readings_changed
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.phone_codes import enter_phone_codes, find_crew, read_phone_codes
from wastevrp_gui.core.ledger.records import Ledger, Mark, Reading, Record, dates_between
from wastevrp_gui.core.ledger.words import account_name, changes_text, describe_record, describe_reports
from wastevrp_gui.core.timetable.fitting import record_by_timetable
from wastevrp_gui.core.wording import format_date
from wastevrp_gui.features.ledger.day_dialog import DayRecordDialog
from wastevrp_gui.forms.outages_dialog import OutagesDialog
from wastevrp_gui.services.context import Context
from wastevrp_gui.widgets.messages import Answer, ask, show_message


class LedgerActions(QObject):
    """Asks the clerk, applies the rules of `core.ledger.daily`, and makes each entry one undo step."""

    def __init__(self, context: Context) -> None:
        super().__init__(context.parent)
        self._window, self._document, self._status = context.parent, context.document, context.requests.status
        self._check_morning = context.planner.check_morning
        self._reported: dict[date, set[Crew]] = {}  # whose reports have been pasted
        self._pasted_into: Ledger | None = None
        context.document.loaded.connect(self._reported.clear)

    def enter_as_planned(self) -> None:
        if (morning := self._check_morning()) and (record := self._next_record(morning)):
            self._enter(record)

    def enter_exceptions(self) -> None:
        if (morning := self._check_morning()) and (record := self._next_record(morning)):
            ledger = with_days(morning.ledger, morning.project, [record])  # for the loads to expect
            dialog = DayRecordDialog(ledger.days[-1], ledger, morning.project, self._window)
            dialog.entered.connect(self._enter)
            dialog.open()

    def paste_reports(self) -> None:
        """Enter the reports from drivers' phones that are on the clipboard."""
        if not (morning := self._check_morning()):
            return
        try:
            codes = read_phone_codes(QGuiApplication.clipboard().text())
            ledger = enter_phone_codes(morning, self._document.evaluated_plan, codes)
        except (Unreadable, MissingRecord) as error:
            show_message(self._window, f"{tr('Nothing was entered.')} {error}")
            return
        records = {one.date: one for one in ledger.days}
        for code in codes:
            crew = find_crew(records[code.date], code, ledger, morning.timetable)
            self._reported[code.date] = self._reported.pop(code.date, set()) | {crew}
        self._pasted_into = ledger
        self._document.set_ledger(ledger)
        self._status.emit(describe_record(records[codes[-1].date]))

    def describe_reports(self, ledger: Ledger) -> str:
        """Say whose reports have come, if pasting them was the last change of the ledger."""
        if ledger is not self._pasted_into or not self._reported:
            return ""
        day, crews = list(self._reported.items())[-1]
        return describe_reports(ledger, next(one for one in ledger.days if one.date == day), crews)

    def enter_without_sheets(self) -> None:
        if not (morning := self._check_morning()) or not (day := morning.to_enter):
            return
        days = dates_between(day, morning.today) or [day]
        text = tr(
            "What happened on {date}? If nobody knows, the days without a record can be skipped: the "
            "bins are then taken to be as full as before them, and nothing is learnt or reported.",
            date=format_date(day),
        )
        pass_over = trn("Skip {n} day", "Skip {n} days", len(days))
        choices = {Answer.Yes: tr("They drove the timetable")} if morning.timetable else {}
        choices |= {Answer.No: tr("No truck went out"), Answer.Ignore: pass_over, Answer.Cancel: tr("Cancel")}
        answer = ask(self._window, text, choices)
        if answer == Answer.Yes:
            self._enter(record_by_timetable(morning, day))
        elif answer == Answer.No:
            self._enter(Record(date=day))
        elif answer == Answer.Ignore:
            self._enter(*(Record(date=one, unknown=True) for one in days))

    def correct(self, record: Record) -> None:
        if morning := self._check_morning():
            dialog = DayRecordDialog(record, morning.ledger, morning.project, self._window)
            dialog.entered.connect(self._enter)
            dialog.open()

    def report_fill(self, accounts: Sequence[int], mark: Mark) -> None:
        """Enter what a caller says of these bins."""
        if morning := self._check_morning():
            ledger = enter_call(morning, accounts, mark)
            self._document.set_ledger(ledger)
            bins = tr(", ").join(account_name(ledger.accounts[number]) for number in accounts)
            if (now := self._document.morning()) and bins_to_offer(now, now.planned):
                self._status.emit(tr("Noted: {bins}.", bins=bins))
            else:
                self._status.emit(tr("Noted: {bins}. Replan to take it into account.", bins=bins))

    def change_readings(self, added: Sequence[Reading] = (), removed: Sequence[Reading] = ()) -> None:
        if morning := self._check_morning():
            self._document.set_ledger(with_readings_changed(morning.ledger, morning.project, added, removed))

    def enter_outages(self) -> None:
        if morning := self._check_morning():
            OutagesDialog(self._document, self._window, morning.start).open()

    def report_changes(self, *, are_in_sight: bool) -> None:
        """Say how a new plan differs from the old. Printed sheets get a message, unless Today shows them."""
        if (result := self._document.result) is None or result.changes is None:
            return
        text = changes_text(result.changes, result.planned.all_printed_sheets)
        if any(one.was_printed for one in result.changes) and not are_in_sight:
            show_message(self._window, f"{text} {tr('Today > What changed lists them.')}")
        elif self._document.is_in_use:
            self._status.emit(text)

    def _next_record(self, morning: Morning) -> Record | None:
        record = next_record(morning, self._document.evaluated_plan)
        if record is None and morning.to_enter:
            self._status.emit(tr("Reading the saved plan…"))
        return record

    def _enter(self, *records: Record) -> None:
        if morning := self._check_morning():
            self._document.set_ledger(enter_records(morning, records))
            self._status.emit(tr("{date} is in the ledger.", date=format_date(records[-1].date)))
