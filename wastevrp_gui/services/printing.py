"""Previews, prints and saves the drivers' sheets, the schedule and reports."""

import sys
from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QWidget

from solver.evaluation import Rule, TimedRoute
from solver.project import Project
from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.disk import file_name
from wastevrp_gui.core.base.errors import Stopped
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.base.report import Report
from wastevrp_gui.core.exports.schedule import write_schedule_workbook
from wastevrp_gui.core.ledger.stop_flags import NO_FLAGS, StopFlags, find_stop_flags
from wastevrp_gui.core.planning.saved_plan import SheetKey
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.township.unplaced import describe_unplaced
from wastevrp_gui.core.wording.violations import ViolationKey, describe_violations, violation_key
from wastevrp_gui.document import Document
from wastevrp_gui.paper.phone import write_phone_files
from wastevrp_gui.paper.posting.painting import PaperJob, paper_name
from wastevrp_gui.paper.reports import paint_report, write_report
from wastevrp_gui.paper.sheets import font_warning, paint_sheets, select_routes, write_pdf
from wastevrp_gui.services.phone_dialog import PhoneDialog
from wastevrp_gui.services.preferences import Preferences
from wastevrp_gui.services.preview_dialog import Paint, PreviewDialog
from wastevrp_gui.services.requests import Requests
from wastevrp_gui.services.sheets_dialog import Output, SheetsDialog
from wastevrp_gui.widgets.file_names import ask_file_to_save, ask_folder
from wastevrp_gui.widgets.messages import confirm, show_message
from wastevrp_gui.widgets.progress import run_with_progress
from wastevrp_gui.widgets.tasks import Task, Work

MOST_PREVIEWED = 100  # each is kept as a picture
DIALOG_NEEDS_PRINTER = sys.platform == "win32"  # without one, Windows' dialog acts as if it were cancelled


class Printing(QObject):
    """Prints and saves for every feature, in a task and with the same messages."""

    _stopped = Signal(str)  # from the task's thread, since a cancelled task delivers nothing

    def __init__(
        self, document: Document, preferences: Preferences, requests: Requests, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._preferences, self._window = document, preferences, window
        self._requests = requests
        self._accepted: set[ViolationKey] = set()  # the clerk is asked once about each
        self._stopped.connect(requests.status)
        document.loaded.connect(self._accepted.clear)

    def ask_for_sheets(self, day: date | None, output: Output = Output.PRINTER) -> None:
        """Open the dialog that chooses sheets, with `day` offered first."""
        if (plan := self._document.evaluated_plan) is None:
            return
        warning = f"{self._document.describe_out_of_date()} {self._warning(plan.project)}".strip()
        dialog = SheetsDialog(plan.project, plan.evaluation, day, warning, self._window)
        dialog.buttons[output].setDefault(True)
        dialog.chosen.connect(partial(self._output_sheets, plan.project))
        dialog.open()

    def ask_for_phones(self, day: date | None) -> None:
        """Open the dialog that copies routes for phones. A route that is handed out counts as printed."""
        if plan := self._document.evaluated_plan:
            confirm_routes = partial(self._confirm_violations, plan.project)
            warning = self._document.describe_out_of_date()
            dialog = PhoneDialog(
                plan.project,
                plan.evaluation,
                day or today(),
                warning,
                confirm_routes,
                self._flags,
                self._window,
            )
            dialog.copied.connect(lambda routes: self._make_printed_marker(routes)())
            dialog.save_requested.connect(partial(self._save_for_phones, plan.project, None))
            dialog.open()

    def ask_for_standing_pages(self, timetable: TimetableToPrint, warning: str) -> None:
        """Open the same dialog for a timetable's routes, which hold week after week."""
        dialog = PhoneDialog(
            timetable.project, timetable.evaluation, None, warning, lambda _: True, NO_FLAGS, self._window
        )
        dialog.save_requested.connect(partial(self._save_for_phones, timetable.project, timetable.period))
        dialog.open()

    def _save_for_phones(self, project: Project, period: int | None, routes: list[TimedRoute]) -> None:
        write = partial(
            write_phone_files,
            project=project,
            routes=routes,
            period=period,
            flags=NO_FLAGS if period else self._flags,
        )
        self.save_in_folder(
            tr("Routes for phones"), write, self._make_printed_marker([] if period else routes)
        )

    def print_day(self, day: date) -> None:
        """Print the sheets of one day that are not printed yet or, if there is none, all of them again."""
        plan = self._document.evaluated_plan
        if plan is None or not (routes := select_routes(plan.evaluation, day, day, None)):
            return
        printed = plan.planned.all_printed_sheets
        routes = [route for route in routes if _sheet_of(route) not in printed] or routes
        if day in plan.planned.printed or self.confirm_if_out_of_date(tr("Print without replanning?")):
            if warning := self._warning(plan.project):
                self._requests.status.emit(warning)
            self._output_sheets(plan.project, Output.PRINTER, routes)

    def save_schedule(self) -> None:
        plan = self._document.evaluated_plan
        if plan and self.confirm_if_out_of_date(tr("Save its schedule anyway?")):
            kinds = tr("Tables for Excel or WPS") + " (*.xlsx)"
            write = partial(write_schedule_workbook, project=plan.project, evaluation=plan.evaluation)
            self.save_as(
                tr("Schedule {date}", date=plan.project.start.isoformat()),
                ".xlsx",
                write,
                tr("Save the schedule"),
                kinds,
            )

    def print_or_save_report(self, report: Report, output: Output, name: str) -> None:
        if output != Output.PRINTER:
            self.save_as(name, ".pdf", lambda path: write_report(path, report), tr("Save the report"))
        elif self._ask_printer(printer := _make_a4_printer(self._document.project)):
            self._run(lambda _: paint_report(printer, report), tr("The report has gone to the printer."))

    def output_paper(self, job: PaperJob, output: Output) -> None:
        """Preview, print or save one of a timetable's papers."""
        name = paper_name(job.paper)
        if warning := describe_unplaced(self._document.project):
            self._requests.status.emit(warning)
        if output == Output.PREVIEW:
            self._show_preview(
                job.size,
                lambda on, task: job.paint(on, stop=task.stop),
                job.orientation,
                partial(self._print_paper, job),
            )
        elif output == Output.PDF:
            if path := self._ask_path(name, ".pdf", name):
                self._run(
                    lambda task: job.write_pdf(path, task.report_progress, task.stop),
                    tr("Saved to {path}", path=path),
                )
        else:
            self._print_paper(job)

    def _print_paper(self, job: PaperJob) -> None:
        printer = _make_a4_printer(job.timetable.project)
        printer.setPageOrientation(job.orientation)
        if self._ask_printer(printer):
            self._send_sheets(lambda task: job.paint(printer, task.report_progress, task.stop))

    def save_in_folder(
        self, name: str, write: Callable[[Path], object], then: Callable[[], None] = lambda: None
    ) -> None:
        """Ask for a folder, and call `write` in a task with a folder of this name inside it."""
        if parent := ask_folder(self._window, tr("Choose a folder for “{name}”", name=name), self._folder):
            folder = parent / file_name(name, "")
            self._run(lambda _: write(folder), tr("Saved to {path}", path=folder), then)

    def save_as(
        self, name: str, suffix: str, write: Callable[[Path], object], title: str = "", kinds: str = ""
    ) -> None:
        """Ask for a path, call `write` with it in a task, and say how that went."""
        if path := self._ask_path(name, suffix, title or tr("Export"), kinds):
            self._run(lambda _: write(path), tr("Saved to {path}", path=path))

    def confirm_if_out_of_date(self, question: str) -> bool:
        """Return true if the plan is current, or the clerk answers yes to `question`."""
        why = self._document.describe_out_of_date()
        return not why or confirm(self._window, f"{why} {question}")

    def _warning(self, planned: Project) -> str:
        return f"{describe_unplaced(self._document.project)} {font_warning(planned)}".strip()

    @property
    def _flags(self) -> StopFlags:
        document, plan = self._document, self._document.evaluated_plan
        return find_stop_flags(document.ledger, document.timetable, plan.evaluation) if plan else NO_FLAGS

    @property
    def _folder(self) -> Path:
        return self._document.path.parent if self._document.path else self._preferences.folder

    def _ask_path(self, name: str, suffix: str, title: str, kinds: str = "") -> Path | None:
        kinds = kinds or f"{suffix[1:].upper()} (*{suffix})"
        return ask_file_to_save(self._window, title, self._folder / file_name(name, suffix), kinds)

    def _output_sheets(self, project: Project, output: Output, routes: list[TimedRoute]) -> None:
        ways = {Output.PREVIEW: self._preview, Output.PDF: self._save_pdf, Output.PRINTER: self._print}
        if self._confirm_violations(project, routes):
            ways[output](project, routes)

    def _confirm_violations(self, project: Project, routes: list[TimedRoute]) -> bool:
        """Ask before using a sheet whose route breaks a rule, which the sheet itself would not show."""
        plan, sheets = self._document.evaluated_plan, set(map(_sheet_of, routes))
        # A visit that is left out is no fault of the sheets, and Today names it.
        faults = [
            fault for fault in (plan.evaluation.faults if plan else ()) if fault.rule != Rule.AGREED_DAYS
        ]
        # A rule may also be broken by a whole truck type, or a whole day.
        sheets |= {(day, kind, 0) for day, truck, _ in sheets for kind in (truck, "")}
        new = [
            f
            for f in faults
            if (f.date, f.truck, f.vehicle) in sheets and violation_key(f) not in self._accepted
        ]
        question = tr("A route on these sheets breaks a rule. Use them anyway?")
        parent = QApplication.activeModalWidget() or self._window
        if new and not confirm(parent, "\n\n".join([question, *describe_violations(new, project)])):
            return False
        self._accepted.update(map(violation_key, new))
        return True

    def _preview(self, project: Project, routes: list[TimedRoute]) -> None:
        flags = self._flags
        self._show_preview(
            len(routes),
            lambda on, task: paint_sheets(on, project, routes, stop=task.stop, flags=flags),
            QPageLayout.Orientation.Portrait,
            partial(self._print, project, routes),
        )

    def _show_preview(
        self, sheets: int, paint: Paint, orientation: QPageLayout.Orientation, print_: Callable[[], None]
    ) -> None:
        parent = QApplication.activeModalWidget() or self._window
        if sheets > MOST_PREVIEWED:
            text = tr("The preview shows up to {n} sheets. Choose fewer, or save a PDF.", n=MOST_PREVIEWED)
            show_message(parent, text)
            return
        dialog = PreviewDialog(paint, orientation, parent, self._window)
        dialog.resize(self._window.size() * 0.92)
        if dialog.exec():
            print_()

    def _save_pdf(self, project: Project, routes: list[TimedRoute]) -> None:
        name, flags = tr("Sheets {date}", date=routes[0].date.isoformat()), self._flags
        if path := self._ask_path(name, ".pdf", tr("Save the sheets")):
            self._run(
                lambda task: write_pdf(path, project, routes, task.report_progress, task.stop, flags),
                tr("Saved to {path}", path=path),
                self._make_printed_marker(routes),
            )

    def _print(self, project: Project, routes: list[TimedRoute]) -> None:
        printer, flags = _make_a4_printer(project), self._flags
        if self._ask_printer(printer):
            self._send_sheets(
                lambda task: paint_sheets(
                    printer, project, routes, task.report_progress, task.stop, flags=flags
                ),
                self._make_printed_marker(routes),
            )

    def _send_sheets(self, paint: Callable[[Task], bool], then: Callable[[], None] = lambda: None) -> None:
        def work(task: Task) -> None:
            if not paint(task):
                self._stopped.emit(
                    tr("Printing was stopped. Pages that were already sent may still come out.")
                )
                raise Stopped

        self._run(work, tr("The sheets have gone to the printer."), then)

    def _ask_printer(self, printer: QPrinter) -> bool:
        if DIALOG_NEEDS_PRINTER and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
            text = tr(
                "Windows has no printer, or its Print Spooler service is off. "
                "Add a printer in Windows' settings, or save a PDF and print it on another computer."
            )
            show_message(QApplication.activeModalWidget() or self._window, text)
            return False
        dialog = QPrintDialog(printer, self._window)
        is_accepted = bool(dialog.exec())
        dialog.deleteLater()
        return is_accepted

    def _make_printed_marker(self, routes: list[TimedRoute]) -> Callable[[], None]:
        """Return a function that marks the routes' sheets as printed, if the plan is the same by then."""
        then = self._document.planned

        def mark() -> None:
            if then and (now := self._document.planned) and now.plan is then.plan:
                self._document.mark_plan(printed=now.all_printed_sheets.union(map(_sheet_of, routes)))

        return mark

    def _run(self, work: Work, message: str, then: Callable[[], None] = lambda: None) -> None:
        def finish(_: object) -> None:
            then()
            self._requests.status.emit(message)

        run_with_progress(self._window, tr("Preparing…"), work, finish)


def _sheet_of(route: TimedRoute) -> SheetKey:
    return route.date, route.truck.id, route.number


def _make_a4_printer(project: Project) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    printer.setDocName(file_name(project.name, ""))  # a printer that writes to a file names it so
    return printer
