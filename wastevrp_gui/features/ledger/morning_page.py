"""The base of the pages that show what follows from the ledger."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from wastevrp_gui.core.base.clock import today
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.ledger.morning import Morning
from wastevrp_gui.core.ledger.words import too_long_text
from wastevrp_gui.document import Document
from wastevrp_gui.widgets.live import on_language_or_theme_change
from wastevrp_gui.widgets.parts import label

MINUTE_MS = 60_000


class MorningPage(QStackedWidget):
    """A page that shows the morning, and follows the date.

    Subclasses call `set_content` and write `show_morning`, which runs only when the page is in sight.
    """

    help_chapter = "morning"

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self._shown_on = document, today()
        self._nothing = label()
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.addWidget(self._nothing)
        self.midnight = QTimer(self, interval=MINUTE_MS)
        self.midnight.timeout.connect(self._follow_date)
        self.midnight.start()

    def set_content(self, content: QWidget) -> None:
        self.addWidget(content)
        document = self.document
        for signal in (
            document.changed,
            document.ledger_changed,
            document.result_changed,
            document.plan_replaced,
        ):
            signal.connect(self.refresh)
        on_language_or_theme_change(self, self.refresh)

    def show_morning(self, morning: Morning) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        if not self.isVisible() or self.document.is_replacing_plan:
            return
        self._shown_on, morning = today(), self.document.morning()
        self.setCurrentIndex(int(bool(morning and not morning.is_too_long)))
        if morning is None:
            wrong = tr("Correct the value marked in red, then try again.")
            self._nothing.setText(
                wrong if self.document.problems else tr("There are no bins yet. Add them under Sites.")
            )
        elif morning.is_too_long:
            self._nothing.setText(too_long_text(morning.ledger))
        else:
            self.show_morning(morning)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def _follow_date(self) -> None:
        if today() != self._shown_on:
            self.refresh()
