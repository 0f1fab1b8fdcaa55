"""Makes the rows of a sheet: a route's stops by trip, its totals and its signature line."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from solver.evaluation import TimedRoute, TimedStop
from solver.project import HookLift, Project, Site, Station
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.ledger.entering import expect_mark
from wastevrp_gui.core.ledger.stop_flags import StopFlags
from wastevrp_gui.core.wording import format_time, is_partial_pickup, place_name, stream_name
from wastevrp_gui.core.wording.containers import (
    add_round_and_box,
    box_action,
    count_stops,
    describe_containers,
)
from wastevrp_gui.core.wording.names import full_place_name, has_one_stream
from wastevrp_gui.core.wording.pauses import lunch_text, return_text, stops_before_lunch, wait_text
from wastevrp_gui.paper.rows import PAD_ACROSS, SHEET_LOOK, Align, TableCell, TableRow, text_cell
from wastevrp_gui.paper.text import WIDTH, TextStyle

_NUMBER, _TIME, _VILLAGE, _SITE, _STREAM = 90, 130, 225, 340, 330
_KG, _NOTE, _DONE, _FILL = 130, 355, 105, 155


class Spacing(NamedTuple):
    """How roomy a table is: the sizes of its text and notes, and the heights of a stop and a signature."""

    text: int
    note: int
    stop: int
    signature: int


class StopTable:
    """Makes the headings and the rows of the table of stops."""

    def __init__(self, project: Project, spacing: Spacing, flags: StopFlags) -> None:
        self._project, self._spacing, self._flags = project, spacing, flags
        self._body, self._strong = TextStyle(spacing.text), TextStyle(spacing.text, bold=True)
        self._small = TextStyle(spacing.note)
        self._look = replace(
            SHEET_LOOK, pad_down=min(SHEET_LOOK.pad_down, (spacing.stop - self._body.line_height) // 2)
        )
        self._has_one_stream = has_one_stream(project)
        self._stream_names = {stream.id: stream_name(stream) for stream in project.streams}

    def headings(self) -> TableRow:
        headings = (
            (_NUMBER, tr("No.")),
            (_TIME, tr("Time")),
            (_VILLAGE, tr("Village")),
            (_SITE, tr("Place")),
            (_STREAM, tr("What to empty")),
            (_KG, tr("kg")),
            (_NOTE, tr("Note")),
            (_DONE, tr("Done")),
            (_FILL, tr("Fill")),
        )
        return TableRow(
            [text_cell(width, self._small, text, Align.CENTRE) for width, text in headings],
            is_shaded=True,
            look=self._look,
        )

    def rows(self, route: TimedRoute) -> list[TableRow]:
        garage = place_name(self._project.garage)
        rows = [self._garage_row(route.depart, tr("Set out from {garage}", garage=garage))]
        rows += self._lunch_rows(route, 0)
        for trip, numbered in groupby(enumerate(route.stops, 1), key=lambda pair: pair[1].trip):
            rows += self._trip_rows(route, trip, list(numbered))
        home = self._garage_row(route.home, tr("Back at {garage}", garage=garage))
        rows += [home, self._totals(route), self._key_to_fills(), self._signatures()]
        return [replace(row, look=self._look) for row in rows]

    def _garage_row(self, minutes: float, text: str) -> TableRow:
        cells = [
            text_cell(_NUMBER, self._body),
            self._time(minutes),
            text_cell(WIDTH - _NUMBER - _TIME, self._body, text),
        ]
        return TableRow(cells, keeps_with_next=True)

    def _lunch_rows(self, route: TimedRoute, stops_done: int) -> list[TableRow]:
        if route.lunch is None or stops_before_lunch(route) != stops_done:
            return []
        return [self._garage_row(route.lunch[0], lunch_text(route))]

    def _trip_rows(
        self, route: TimedRoute, trip: int, numbered: list[tuple[int, TimedStop]]
    ) -> Iterator[TableRow]:
        stops = [stop for _, stop in numbered]
        yield self._band(_trip_title(route, trip, stops, self._load(stops)))
        villages = ["", *(stop.place.village if isinstance(stop.place, Site) else "" for stop in stops), ""]
        for n, (number, stop) in enumerate(numbered, 1):
            place, wait, village = stop.place, wait_text(route, stop), villages[n]
            joins_above, joins_below = (bool(village) and village == villages[n + step] for step in (-1, 1))
            if isinstance(place, Site):
                name = text_cell(_VILLAGE, self._strong, "" if joins_above else village)
                middle = [
                    replace(name, joins_above=joins_above, joins_below=joins_below),
                    *self._pickup(route, stop, place, wait),
                ]
                boxes = [
                    TableCell(_DONE, self._body, has_tick_box=True),
                    text_cell(_FILL, self._small, f"({mark})" if (mark := expect_mark(stop)) else ""),
                ]
            else:
                middle, boxes = self._unloading(stop, wait), []
            cells = [
                text_cell(_NUMBER, self._strong, str(number), Align.CENTRE),
                self._time(stop.start),
                *middle,
                *boxes,
            ]
            continued = self._band(f"{tr('Trip {trip}, continued', trip=trip)} {village * joins_above}")
            yield TableRow(cells, self._spacing.stop, continued=continued)
            if stop.box_return:
                back = self._garage_row(stop.box_return.arrive, return_text(stop.box_return))
                yield replace(back, keeps_with_next=False)
            yield from self._lunch_rows(route, number)

    def _band(self, text: str) -> TableRow:
        return TableRow([text_cell(WIDTH, self._strong, text)], is_shaded=True, keeps_with_next=True)

    def _time(self, minutes: float) -> TableCell:
        return text_cell(_TIME, self._body, format_time(minutes), Align.CENTRE)

    def _pickup(self, route: TimedRoute, stop: TimedStop, site: Site, wait: str) -> list[TableCell]:
        stream, containers = (
            self._stream_names[stop.stream or ""],
            describe_containers(stop.bin) if stop.bin else "",
        )
        if containers:
            stream = containers if self._has_one_stream else f"{stream.removesuffix(' waste')}: {containers}"
        flag = self._flags.describe(route, stop)
        notes = filter(None, (flag, *_notes(route, stop, site, wait)))
        return [
            text_cell(_SITE, self._strong if flag else self._body, place_name(site)),
            text_cell(_STREAM, self._small if containers else self._body, stream),
            text_cell(_KG, self._body, f"{stop.kg:,.0f}", Align.RIGHT),
            text_cell(_NOTE, self._small, " · ".join(notes)),
        ]

    def _unloading(self, stop: TimedStop, wait: str) -> list[TableCell]:
        hours = stop.place.hours if isinstance(stop.place, Station) else None
        where = " · ".join([tr("Unload at {station}", station=place_name(stop.place)), *_timing(hours, wait)])
        return [
            text_cell(_VILLAGE + _SITE + _STREAM, self._strong, where),
            text_cell(_KG, self._strong, f"{stop.kg:,.0f}", Align.RIGHT),
            text_cell(_NOTE + _DONE + _FILL, self._small, tr("Weighed:")),
        ]

    def _load(self, stops: Iterable[TimedStop]) -> str:
        kg: dict[str, float] = defaultdict(float)
        for stop in stops:
            if stop.stream is not None:
                kg[self._stream_names[stop.stream]] += stop.kg
        return tr(", ").join(tr("{stream} {kg:,.0f} kg", stream=name, kg=kg[name]) for name in kg)

    def _totals(self, route: TimedRoute) -> TableRow:
        text = tr(
            "In all: {bins}, {trips}, {km:,.1f} km, {kg:,.0f} kg",
            bins=count_stops(route.stops),
            trips=trn("{n} trip", "{n} trips", route.trips),
            km=route.km,
            kg=route.kg,
        )
        return self._band(text)

    def _key_to_fills(self) -> TableRow:
        text = tr(
            "Write the fill only if it is not as in brackets: 0 empty, 1 quarter, 2 half, 3 three "
            "quarters, 4 full, 5 overflowing, × skipped."
        )
        return TableRow([text_cell(WIDTH, self._small, text)], is_ruled=False, keeps_with_next=True)

    def _signatures(self) -> TableRow:
        body, cells = self._body, []
        for label in (tr("Driver's signature"), tr("Checked by")):
            width = body.width(label) + 3 * PAD_ACROSS
            cells += [
                text_cell(width, body, label),
                TableCell(WIDTH / 2 - width, body, has_writing_line=True),
            ]
        return TableRow(cells, least_height=self._spacing.signature, is_ruled=False)


def _trip_title(route: TimedRoute, trip: int, stops: list[TimedStop], load: str) -> str:
    if not (route.truck.hook_lift and len(stops) == 2):
        return tr("Trip {trip}: {load}", trip=trip, load=load)
    site, station = (full_place_name(stop.place) for stop in stops)
    if route.truck.hook_lift == HookLift.SWAP:
        return tr("Swap {trip}: {site} → {station}", trip=trip, site=site, station=station)
    return tr("Box {trip}: {site} → {station} and back", trip=trip, site=site, station=station)


def _notes(route: TimedRoute, stop: TimedStop, site: Site, wait: str) -> Iterator[str]:
    if is_partial_pickup(stop):
        yield tr("Take only this much")
    elif route.truck.hook_lift:
        yield box_action(route.truck.hook_lift)
    if stop.bin and (which := add_round_and_box("", stop.bin.round, stop.bin.box_number)):
        yield which.capitalize()
    yield from _timing(site.window_of(stop.bin) if stop.bin else site.window, wait)
    yield site.note


def _timing(hours: tuple[float, float] | None, wait: str) -> Iterator[str]:
    if hours:
        yield tr("Open {opens}–{closes}", opens=format_time(hours[0]), closes=format_time(hours[1]))
    if wait:
        yield wait
