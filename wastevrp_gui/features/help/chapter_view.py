"""One chapter on the screen, in the theme's colours, with its pictures fitted to the width."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QRectF, Qt, QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QPainter,
    QResizeEvent,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextTable,
    QTextTableFormat,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from wastevrp_gui.features.help.chapters import Chapter
from wastevrp_gui.widgets.theme import Tone, ink_on, series_colour

MARGIN = 16
LINE_PERCENT = 125
ORANGE = 4

PICTURE_SCALE = 0.85  # at full size a picture is taken for the window itself


class ChapterView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)  # so no link can lead out of the program
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.2)
        self.setFont(font)
        self.document().setDocumentMargin(MARGIN)
        self.document().setIndentWidth(28)
        self._pictures: list[tuple[QTextCursor, QImage]] = []
        self._found: list[QTextCursor] = []
        self._at = -1

    def show_chapter(self, chapter: Chapter) -> None:
        self.setMarkdown(chapter.markdown)
        self._pictures = []
        edit = QTextCursor(self.document())
        edit.beginEditBlock()
        for block in self._blocks():
            _set_spacing(block)
            for run in _runs(block):
                if (look := run.charFormat()).isImageFormat():
                    self._pictures.append((run, QImage(str(chapter.folder / look.toImageFormat().name()))))
                elif not _is_heading(run):
                    _set_colour(run)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _add_borders(frame)
        edit.endEditBlock()
        self._fit_pictures()
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def mark(self, words: Sequence[str]) -> None:
        """Lights up the words, and goes to the first."""
        self._found, self._at = [], -1
        for word in words:
            found = QTextCursor(self.document())
            while not (found := self.document().find(word, found)).isNull():
                self._found.append(found)
        self._found.sort(key=QTextCursor.position)
        self.setExtraSelections([])
        self.go_to_next_mark()

    def go_to_next_mark(self) -> bool:
        """Scroll to the next word found. False after the last."""
        if self._at + 1 >= len(self._found):
            return False
        self._at += 1
        self.setExtraSelections([_highlight(found, n == self._at) for n, found in enumerate(self._found)])
        top = self.cursorRect(self._found[self._at]).top()
        if not 0 <= top < self.viewport().height() * 0.8:
            bar = self.verticalScrollBar()
            bar.setValue(bar.value() + top - self.viewport().height() // 3)
        return True

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _blocks(self) -> Iterator[QTextBlock]:
        return map(self.document().findBlockByNumber, range(self.document().blockCount()))

    def _fit_pictures(self) -> None:
        """Scale the pictures to the width. Qt's own scaling is too coarse for the letters in a screenshot."""
        ratio, room = self.devicePixelRatioF(), max(self.viewport().width() - 2 * MARGIN - 2, 100)
        for run, picture in self._pictures:
            if picture.isNull():
                continue
            look = run.charFormat().toImageFormat()
            fitted = _scale_and_frame(picture, round(min(picture.width() * PICTURE_SCALE, room) * ratio))
            fitted.setDevicePixelRatio(ratio)
            self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(look.name()), fitted)
            look.setWidth(fitted.width() / ratio)
            look.setHeight(fitted.height() / ratio)
            run.setCharFormat(look)


def _runs(block: QTextBlock) -> list[QTextCursor]:
    """A selection for each stretch of one look."""
    runs = []
    for start, end in pairwise([*(one.start for one in block.textFormats()), block.length() - 1]):
        runs.append(run := QTextCursor(block))
        run.setPosition(block.position() + start)
        run.setPosition(block.position() + end, QTextCursor.MoveMode.KeepAnchor)
    return runs


def _set_spacing(block: QTextBlock) -> None:
    cursor, look = QTextCursor(block), block.blockFormat()
    if cursor.currentTable():
        return
    is_picture = block.text() == "\N{OBJECT REPLACEMENT CHARACTER}"
    look.setTopMargin(20 if look.headingLevel() > 1 else 4 if block.textList() else 10)
    look.setBottomMargin(4)
    if not is_picture:
        look.setLineHeight(LINE_PERCENT, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
    cursor.setBlockFormat(look)


def _is_heading(run: QTextCursor) -> bool:
    table = run.currentTable()
    return bool(run.blockFormat().headingLevel() or (table and table.cellAt(run).row() == 0))


def _set_colour(run: QTextCursor) -> None:
    look = run.charFormat()
    if look.isAnchor():
        look.setForeground(Tone.SELECTED.colour)
        look.setFontUnderline(True)
    elif look.fontWeight() >= QFont.Weight.Bold:
        look.setForeground(Tone.ACCENT.colour)
    run.setCharFormat(look)


def _add_borders(table: QTextTable) -> None:
    look = table.format()
    look.setBorder(1)
    look.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
    look.setBorderBrush(Tone.QUIET.colour)
    look.setBorderCollapse(True)
    look.setCellPadding(6)
    look.setTopMargin(8)
    table.setFormat(look)


def _scale_and_frame(picture: QImage, width: int) -> QImage:
    framed = picture.convertToFormat(QImage.Format.Format_RGB32)
    framed = framed.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
    with QPainter(framed) as painter:
        painter.setPen(Tone.QUIET.colour)
        painter.drawRect(QRectF(framed.rect()).adjusted(0, 0, -1, -1))
    return framed


def _highlight(found: QTextCursor, is_current: bool) -> QTextEdit.ExtraSelection:
    look, background = (
        QTextCharFormat(),
        series_colour(ORANGE) if is_current else Tone.NOTICE_BACKGROUND.colour,
    )
    look.setBackground(background)
    look.setForeground(ink_on(background))
    selection = QTextEdit.ExtraSelection()
    selection.cursor, selection.format = found, look
    return selection
