"""Lays out a notice or a sign in the largest type that fits one page."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import groupby

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.posting.notices import Notice, NoticeLine
from wastevrp_gui.core.wording import shorten
from wastevrp_gui.paper.pages import Page, Paginator, Strip, blank_strip, text_strips, total_height
from wastevrp_gui.paper.rows import PAD_ACROSS, Align, RowLook, TableRow, text_cell
from wastevrp_gui.paper.text import HEIGHT, WIDTH, TextStyle

SIZES = (104, 92, 80, 70, 60, 52)  # of the table's type: 104 is 29 points
LONGEST_TITLE = 40
CENTRE = 0.5
MINOR_SCALE = 0.65


class NoticeLayout:
    """Lays out the notices of one print job, which share their fonts."""

    def __init__(self) -> None:
        self._style: Callable[[int, bool], TextStyle] = cache(TextStyle)

    def pages(self, notice: Notice) -> list[Page]:
        """Return one page or, if even the smallest type does not fit, several."""
        for size in SIZES:
            strips = self._strips(notice, size)
            if total_height(strips) <= HEIGHT:
                return [[blank_strip((HEIGHT - total_height(strips)) / 4), *strips]]
        paginator = Paginator(HEIGHT, HEIGHT)
        paginator.add(strips, least_room=0)
        return paginator.pages

    def _strips(self, notice: Notice, size: int) -> list[Strip]:
        def text(words: str, scale: float, bold: bool = False) -> list[Strip]:
            return text_strips(words, self._style(round(size * scale), bold), align=CENTRE)

        title, gap = shorten(notice.title, LONGEST_TITLE), blank_strip(size * 0.6)
        title_scale = next((n for n in (2.2, 1.8, 1.5) if len(text(title, n, True)) == 1), 1.3)
        table, heading = [], self._style(round(size * 0.8), True)
        for streams, lines in groupby(notice.lines, key=lambda line: line.streams):
            if streams:
                table.append(
                    TableRow([text_cell(WIDTH, heading, streams, Align.CENTRE)], is_shaded=True).to_strip()
                )
            table += [strip for line in lines for strip in self._line(line, size)]
        return [
            *text(title, title_scale, True),
            *text(notice.subtitle, 1.15, True),
            gap,
            *(table or text(tr("No collection is planned here."), 1)),
            gap,
            *text("\n".join(notice.trucks), 0.75),
            gap,
            *text(notice.phone, 0.8, True),
            gap,
            *text(notice.small_print, 0.5),
        ]

    def _line(self, line: NoticeLine, size: int) -> list[Strip]:
        """Return a row with the days and the time. One for some sites only is smaller, under their names."""
        is_minor = line.is_minor
        strong = self._style(round(size * (MINOR_SCALE if is_minor else 1)), True)
        look = RowLook(pad_down=size // 4, shade="#e8e8e8", text_at=0.5)
        span_width = min(self._style(size, True).width(line.span) + 6 * PAD_ACROSS, WIDTH / 2)
        days = _break_between_names(line.days, strong, WIDTH - span_width - 2 * PAD_ACROSS)
        when = [
            text_cell(WIDTH - span_width, strong, days, Align.CENTRE),
            text_cell(span_width, strong, line.span, Align.CENTRE),
        ]
        if not line.only_at:
            return [TableRow(when, look=look).to_strip()]
        sites = text_cell(
            WIDTH, self._style(round(size * 0.6), False), tr("{where}: {what}", where=line.only_at, what="")
        )
        return [
            TableRow([replace(sites, joins_below=True)]).to_strip(),
            TableRow([replace(cell, joins_above=True) for cell in when], look=look).to_strip(),
        ]


def _break_between_names(text: str, style: TextStyle, width: float) -> str:
    """Break a list's lines after its commas, since Chinese would also break inside 周六."""
    lines = []
    for paragraph in text.splitlines():
        lines.append("")
        for name in re.findall(r"[^、]+、?", paragraph):
            if lines[-1] and style.width(lines[-1] + name) > width:
                lines.append("")
            lines[-1] += name
    return "\n".join(lines)
