"""Finds rows that are no longer in use, and what a row's name, note or look suggests is amiss."""

import re
from collections.abc import Callable, Iterator

from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.geo.systems import find_systems, system_name
from wastevrp_gui.core.importing.columns import Role
from wastevrp_gui.core.importing.containers import Container, container_in
from wastevrp_gui.core.importing.imported_place import ImportedPlace, PlaceKind, guess_place_kind
from wastevrp_gui.core.importing.listing import Listing, column_label
from wastevrp_gui.core.importing.quantity_reader import unreadable_cell
from wastevrp_gui.core.importing.schedules import Schedule, read_schedule
from wastevrp_gui.core.tables.table import RowMark, TextRow
from wastevrp_gui.core.tables.text import LONGEST_PHRASE, is_blank, normalize_text, without_spaces
from wastevrp_gui.core.township.site_notes import NARROW_LANE

_GONE = (
    r"已?(?:拆除|拆掉|拆|撤销|撤除|撤点|停用|废弃|作废|取消|报废|关闭|注销|删除|弃用|迁走)了?|未启用|暂停(?:使用)?|停止使用|[未拟待在]建设?|规划中?"
    r"|removed|demolished|closed|inactive|disused|cancell?ed|deleted|planned"
)
_GONE_STATUS = re.compile(rf"(?:\d[\d年月日./-]*)?(?:{_GONE})(?:[,;(].*)?")
_GONE_IN_NAME = re.compile(rf"\((?:{_GONE})\)")
_EARLIEST_LIKELY_END = 330  # minutes after midnight


def find_reason_to_leave_out(listing: Listing, row: TextRow) -> str:
    """Return why a row is not in use, or ""."""
    if row.mark == RowMark.STRUCK:
        return tr("It is struck through. If it is in use, remove the line and import again.")
    if listing.is_an_export:
        return ""
    for n in listing.columns_with(Role.STATUS, Role.NOTE, Role.NAME):
        column, text = listing.columns[n], without_spaces(row.cell(n)[:LONGEST_PHRASE])
        if column.role == Role.STATUS and text in ("是", "否", "yes", "no"):
            title = normalize_text(column.title)
            says_gone = bool(re.search("拆除|停用", title))
            is_gone = bool(re.search("是否|in use", title)) and (text in ("是", "yes")) == says_gone
        else:
            is_gone = bool(
                _GONE_IN_NAME.search(text) if column.role == Role.NAME else _GONE_STATUS.fullmatch(text)
            )
        if is_gone:
            return tr(
                "“{text}” under “{column}” says that it is not in use. If the township has it, delete it "
                "there.",
                text=row.cell(n)[:60],
                column=column_label(listing, n),
            )
    return ""


def list_row_doubts(listing: Listing, row: TextRow, entry: ImportedPlace, system: str) -> Iterator[str]:
    """Yield what suggests another map, kind of place or container. None of it is acted on."""
    if row.mark == RowMark.HIDDEN:
        yield tr("The row is hidden in the workbook, and was imported. Delete it if it is not in use.")
    note = listing.text(row, Role.NOTE)
    named = find_systems(note) if note else []
    if named in (["gcj02"], ["bd09"]) and named != [system]:
        yield tr(
            "Its note names {system}. If the position is from there, add a column “Coordinate system”.",
            system=system_name(named[0]),
        )
    if entry.kind != PlaceKind.SITE:
        return
    if len(entry.name) > 2 and guess_place_kind(entry.name) == PlaceKind.STATION:
        yield tr("It was read as a site. If trucks unload there, write Station in a column “Type of place”.")
    if NARROW_LANE.search(note):
        yield tr("Its note says that large trucks cannot get in. On the Sites page, choose those that may.")
    if container_in(f"{entry.name} {note}") != Container.BIN and not _states_container(listing, row):
        yield tr(
            "Its name or note speaks of a box or a pit. If it is one, say so in a column “Type of place”."
        )


def _states_container(listing: Listing, row: TextRow) -> bool:
    columns = listing.columns_with(Role.KIND, Role.VOLUME, Role.CAPACITY, Role.BINS)
    return any(
        listing.columns[n].role in (Role.VOLUME, Role.CAPACITY)
        or listing.columns[n].litres
        or container_in(f"{listing.columns[n].title} {row.cell(n)}") != Container.BIN
        for n in columns
        if row.cell(n)
    )


def read_row_schedule(listing: Listing, row: TextRow, complain: Callable[[str], None]) -> Schedule:
    """Read a row's days and hours, from whichever columns have them."""
    cells = [(n, row.cell(n)) for n in listing.columns_with(Role.WINDOW, Role.DAYS)]
    opens, closes = (listing.text(row, role) for role in (Role.OPENS, Role.CLOSES))
    if not (is_blank(opens) and is_blank(closes)):
        times = (re.sub(r"^\d{4}-\d\d-\d\d ", "", text) for text in (opens or "0:00", closes or "24:00"))
        cells.append((listing.columns_with(Role.OPENS, Role.CLOSES)[0], " – ".join(times)))
    days = window = None
    for n, text in cells:
        if is_blank(text) or text in ("全天", "不限"):
            continue
        if (schedule := read_schedule(text, listing.columns[n].title)) is None:
            complain(unreadable_cell(column_label(listing, n), text))
            continue
        days, window = days or schedule.days, window or schedule.window
        if schedule.rounds > 1:
            complain(
                tr("“{text}” was read as daily. Enter the hours of its rounds on the Sites page.", text=text)
            )
    if window and window[1] <= _EARLIEST_LIKELY_END and not listing.is_an_export:
        complain(
            tr("Its hours were read as before dawn. If they are in the afternoon, write them like 14:00.")
        )
    return Schedule(days, window)


def split_names(text: str) -> list[str]:
    """Split a cell that names several drivers or villages."""
    return [name for name in map(str.strip, re.split(r"[、,，;；/\n]", text)) if not is_blank(name)]
