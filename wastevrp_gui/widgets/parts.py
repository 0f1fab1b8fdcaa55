"""Labels, buttons and layouts that follow the language and never read text as HTML."""

import html
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from wastevrp_gui.widgets.icons import icon
from wastevrp_gui.widgets.live import Words, on_language_or_theme_change, run_action
from wastevrp_gui.widgets.theme import Tone

STRETCH = None


def plain_tip(text: str) -> str:
    """Escape text for a tooltip, which has no plain-text mode."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def no_mnemonic(text: str) -> str:
    """Escape the ampersands, which Qt would read as keyboard shortcuts."""
    return text.replace("&", "&&")


def label(words: Words | None = None, *, tone: Tone | None = None, wrap: bool = True) -> QLabel:
    result = QLabel()
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setWordWrap(wrap)
    if words:
        on_language_or_theme_change(result, lambda: result.setText(words()))
    if tone:
        on_language_or_theme_change(result, lambda: _set_ink(result, tone))
    return result


def _set_ink(widget: QWidget, tone: Tone) -> None:
    """By the palette, since a style sheet for each label makes a long form slow to build."""
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.WindowText, tone.colour)
    widget.setPalette(palette)


def heading(words: Words | None = None, scale: float = 1.15) -> QLabel:
    result = label(words)
    font = result.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(True)
    result.setFont(font)
    return result


def button(
    words: Words, on_click: Callable[[], object], icon_name: str = "", *, name: str = ""
) -> QPushButton:
    """Make a button. `name` is its object name, by which tests find it."""
    result = QPushButton()
    result.setObjectName(name)
    result.setAutoDefault(False)
    on_language_or_theme_change(result, lambda: result.setText(no_mnemonic(words())))
    if icon_name:
        on_language_or_theme_change(result, lambda: result.setIcon(icon(icon_name)))
    result.clicked.connect(lambda: run_action(on_click))
    return result


def set_primary(one: QPushButton, is_primary: bool = True) -> None:
    """Make a button look like the next thing to do. A screen has one such."""
    if bool(one.property("primary")) != is_primary:
        one.setProperty("primary", is_primary)
        one.style().unpolish(one)
        one.style().polish(one)
        one.updateGeometry()


def action(
    owner: QObject,
    words: Words,
    on_trigger: Callable[[], object],
    icon_name: str = "",
    keys: QKeySequence.StandardKey | str = "",
    *,
    name: str = "",
) -> QAction:
    """Make an action. `name` is its object name, by which tests find it."""
    result = QAction(owner)
    result.setObjectName(name)
    on_language_or_theme_change(result, lambda: result.setText(no_mnemonic(words())))
    if icon_name:
        on_language_or_theme_change(result, lambda: result.setIcon(icon(icon_name)))
    if isinstance(keys, QKeySequence.StandardKey):
        result.setShortcuts(keys)
    else:
        result.setShortcut(QKeySequence(keys))
    result.triggered.connect(lambda: run_action(on_trigger))
    return result


def tool_button(
    of: QAction, style: Qt.ToolButtonStyle = Qt.ToolButtonStyle.ToolButtonIconOnly
) -> QToolButton:
    result = QToolButton()
    result.setDefaultAction(of)
    result.setObjectName(of.objectName())
    result.setToolButtonStyle(style)
    result.setAutoRaise(True)
    return result


def row(*items: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margin, spacing)


def column(*items: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing)


def as_widget(layout: QBoxLayout) -> QWidget:
    result = QWidget()
    result.setLayout(layout)
    return result


def in_scroll_area(content: QWidget) -> QScrollArea:
    result = QScrollArea()
    result.setWidgetResizable(True)
    result.setFrameShape(QFrame.Shape.NoFrame)
    result.setWidget(content)
    return result


def _filled(
    layout: QBoxLayout, items: tuple[QWidget | QBoxLayout | None, ...], margin: int, spacing: int
) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)
    return layout


def name_actions(owner: QObject) -> None:
    """Give each action that `owner` holds the name of its attribute as its object name."""
    for name, value in vars(owner).items():
        if isinstance(value, QAction):
            value.setObjectName(name)
