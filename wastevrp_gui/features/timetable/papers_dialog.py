"""Which of a timetable's papers to make, and for whom."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QFormLayout, QRadioButton, QWidget

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.posting.calendar_files import write_calendars
from wastevrp_gui.core.posting.to_print import TimetableToPrint
from wastevrp_gui.core.posting.workbook import write_timetable_workbook
from wastevrp_gui.core.wording.names import shorten
from wastevrp_gui.paper.posting.painting import Paper, PaperJob, paper_name
from wastevrp_gui.services.context import Context
from wastevrp_gui.services.sheets_dialog import Output
from wastevrp_gui.widgets.banner import Banner
from wastevrp_gui.widgets.dialog import Dialog
from wastevrp_gui.widgets.parts import STRETCH, button, column, label, row, set_primary
from wastevrp_gui.widgets.theme import Tone


class PapersDialog(Dialog):
    """Stays open, since a new timetable needs several of its papers."""

    help_chapter = "timetable"

    def __init__(self, timetable: TimetableToPrint, warning: str, context: Context, parent: QWidget) -> None:
        super().__init__(tr("The timetable on paper"), parent)
        printing = context.printing
        self._timetable, self._printing, self._requests = timetable, printing, context.requests
        self.papers = {paper: QRadioButton(paper_name(paper)) for paper in Paper}
        self.only = QComboBox()
        names = {
            Output.PREVIEW: lambda: tr("Preview"),
            Output.PDF: lambda: tr("Save as PDF…"),
            Output.PRINTER: lambda: tr("Print…"),
        }
        self.buttons = {output: button(name, partial(self._output, output)) for output, name in names.items()}
        set_primary(self.buttons[Output.PRINTER])
        self.workbook = button(lambda: tr("Excel, for a contract…"), self._save_workbook)
        self.calendars = button(lambda: tr("Calendars for phones…"), self._save_calendars)
        self.phones = button(
            lambda: tr("Send to phones…"), partial(printing.ask_for_standing_pages, timetable, warning)
        )
        self.warning, whom = label(lambda: warning, tone=Tone.WRONG), QFormLayout()
        whom.addRow(tr("For"), self.only)
        self.no_phone = Banner(Tone.NOTICE_BACKGROUND, lambda: tr("Enter it"), self._show_phone_field)
        layout = column(
            self.warning,
            self.no_phone,
            *self.papers.values(),
            row(STRETCH, *self.buttons.values()),
            row(
                self.workbook, self.calendars, self.phones, STRETCH, button(lambda: tr("Close"), self.reject)
            ),
            margin=14,
            spacing=10,
        )
        layout.insertLayout(2 + len(Paper), whom)
        self.setLayout(layout)
        self.warning.setVisible(bool(warning))
        if not timetable.project.phone:
            text = tr(
                "The notices of “{name}” have no phone number for villagers yet.",
                name=shorten(timetable.project.name, 30),
            )
            self.no_phone.show_text(text)
        for radio in self.papers.values():
            radio.clicked.connect(self._list_names)
        self.papers[Paper.NOTICES].click()

    @property
    def _paper(self) -> Paper:
        return next(paper for paper, radio in self.papers.items() if radio.isChecked())

    def _show_phone_field(self) -> None:
        self.reject()
        self._requests.show_value.emit(("phone",))

    def _list_names(self) -> None:
        names = PaperJob(self._timetable, self._paper).names
        self.only.clear()
        self.only.addItems([tr("All"), *(shorten(name, 30) for name in names)])
        self.only.setEnabled(bool(names))

    def _output(self, output: Output) -> None:
        only = self.only.currentIndex() - 1
        self._printing.output_paper(
            PaperJob(self._timetable, self._paper, None if only < 0 else only), output
        )

    def _save_workbook(self) -> None:
        self._printing.save_as(
            tr("Timetable"), ".xlsx", partial(write_timetable_workbook, timetable=self._timetable)
        )

    def _save_calendars(self) -> None:
        self._printing.save_in_folder(tr("Calendars"), partial(write_calendars, timetable=self._timetable))
