"""A scrolling column of fields that follows the document."""

from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEvent, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from wastevrp_gui.core.township.paths import KeyPath
from wastevrp_gui.document import Document
from wastevrp_gui.forms.field import WIDE, Binding, Field, FormStyle
from wastevrp_gui.widgets.editors import Editor
from wastevrp_gui.widgets.live import Words, no_text, on_language_or_theme_change
from wastevrp_gui.widgets.parts import STRETCH, as_widget, column, heading, row


class Form(QScrollArea):
    """A column of fields. Subclasses write `build`, which runs again whenever `shape` changes."""

    reveal_requested = Signal()  # the page that holds the form should show it

    def __init__(self, document: Document, look: FormStyle = WIDE) -> None:
        super().__init__()
        self.document, self._style = document, look
        self.fields: list[Field] = []
        self._shape: object = self  # equal to no shape, so the first refresh builds
        self._watchers: list[Callable[[], object]] = []
        self._content = QWidget()
        self._holder = column(self._content)
        self.setWidget(holder := as_widget(self._holder))
        holder.setMaximumWidth(900)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        document.changed.connect(self._refresh_if_shown)
        on_language_or_theme_change(self, self._refresh_if_shown)

    def shape(self) -> object:
        return None

    def build(self) -> None:
        raise NotImplementedError

    def field(
        self,
        binding: Binding,
        editor: Editor,
        name: Words = no_text,
        unit: Words = no_text,
        help: Words = no_text,
    ) -> None:
        field = Field(self.document, binding, editor, (name, unit, help), self._style)
        self.fields.append(field)
        self._column.addWidget(field)

    def title(self, words: Words, *beside: QWidget) -> None:
        text = heading()
        self.watch(lambda: text.setText(words()))
        if self._column.count():
            self._column.addSpacing(6)
        line = row(text, *beside)
        line.setStretch(0, 1)
        self._column.addLayout(line)

    def add(self, widget: QWidget, *, fill: bool = True) -> None:
        self._column.addLayout(row(widget) if fill else row(widget, STRETCH))

    def watch(self, update: Callable[[], object]) -> None:
        """Have something that is not a field follow the document too."""
        self._watchers.append(update)

    def refresh(self) -> None:
        if (shape := self.shape()) != self._shape:
            self._shape = shape
            self._rebuild()
        else:
            self._update_fields()

    def _update_fields(self) -> None:
        for field in self.fields:
            field.refresh()
        for update in self._watchers:
            update()

    def field_at(self, path: KeyPath) -> Field | None:
        """The field that comes closest to a path."""
        if not self.isVisible():
            self.refresh()
        holding = [f for f in self.fields if any(path[: len(own)] == own for own in f.paths)]
        return max(holding, key=lambda field: len(field.paths[0]), default=None)

    def reveal(self, field: Field | None) -> None:
        """Bring the form into sight, with the focus in `field`."""
        self.reveal_requested.emit()
        if field is None:
            return
        self._column.activate()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.ensureWidgetVisible(field)
        field.editor.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def _refresh_if_shown(self) -> None:
        if self.isVisible():
            self.refresh()

    def _rebuild(self) -> None:
        position = self.verticalScrollBar().value()
        for field in self.fields:
            field.editor.discard_edits()
        # The old content lives until the event loop, because one of its buttons may be calling.
        self._content.hide()
        self._content.deleteLater()
        self.fields, self._watchers = [], []
        narrow = self._style.narrow
        self._column = column(margin=8 if narrow else 14, spacing=4 if narrow else 9)
        self._content = as_widget(self._column)
        self._content.hide()
        self._holder.addWidget(self._content)  # while it is empty: a new parent restyles all children
        self.build()
        self._column.addStretch(1)
        self._update_fields()
        self._content.show()
        self._holder.activate()
        self.verticalScrollBar().setValue(position)


def reveal_unreadable_field(window: QWidget) -> bool:
    """Go to the first field whose text cannot be read. False if there is none."""
    for form in window.findChildren(Form):
        if any(field.editor.input_error() for field in form.fields):
            form.refresh()  # out of sight it has not followed the document, and the field may be gone
        for field in form.fields:
            if field.paths and field.editor.input_error():
                form.reveal(field)
                return True
    return False
