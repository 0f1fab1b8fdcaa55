"""What a phone shows of a route, and that as plain text."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from urllib.parse import quote

from solver.evaluation import TimedRoute, TimedStop
from solver.project import Assumed, Coordinates, Place, Project, Site
from wastevrp_gui.core.base.disk import file_name
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.geo.datums import from_wgs84
from wastevrp_gui.core.ledger.entering import expect_mark
from wastevrp_gui.core.ledger.phone_codes import route_key
from wastevrp_gui.core.ledger.records import Mark
from wastevrp_gui.core.ledger.stop_flags import NO_FLAGS, StopFlags
from wastevrp_gui.core.township.assumptions import list_assumed_ids
from wastevrp_gui.core.wording.containers import box_action, describe_containers
from wastevrp_gui.core.wording.formatting import format_time
from wastevrp_gui.core.wording.names import (
    bin_label,
    crew_name,
    full_place_name,
    is_partial_pickup,
    place_name,
    shorten,
)
from wastevrp_gui.core.wording.pauses import return_text
from wastevrp_gui.core.wording.periods import make_day_namer

LONGEST_NAME, LONGEST_NOTE = 60, 300


@dataclass(frozen=True)
class PhoneStop:
    """A stop, with its `number` on the sheet. `pickups` counts the pickups so far, this one included."""

    number: int
    pickups: int
    time: str
    village: str
    name: str
    detail: str
    note: str
    link: str
    is_unloading: bool
    is_part: bool
    expected: Mark | None


@dataclass(frozen=True)
class PhoneRoute:
    """A route in words. A standing route has no `date`. `key` is what the driver's report names it by."""

    day: str
    truck: str
    totals: str
    date: date | None
    key: str
    file_stem: str
    stops: tuple[PhoneStop, ...]

    def group_by_village(self) -> list[tuple[str, list[PhoneStop]]]:
        """Return each run of stops in one village. Unloadings and sites without one have no heading."""
        return [(village, list(stops)) for village, stops in groupby(self.stops, lambda stop: stop.village)]


def make_phone_route(
    project: Project, route: TimedRoute, period: int | None = None, flags: StopFlags = NO_FLAGS
) -> PhoneRoute:
    """Word a route. With a `period` it is a timetable's, and `project` is that period."""
    crew, stops, pickups = (route.truck.id, route.number), [], []
    rough = list_assumed_ids(project, Assumed.ROUGH_POSITION)
    for number, stop in enumerate(route.stops, 1):
        if stop.stream is not None:
            pickups.append((stop.place.id, stop.stream))
        stops.append(
            _word_stop(project, route, stop, number, len(pickups), flags.describe(route, stop), rough)
        )
    truck = shorten(f"{crew_name(project, crew)} {route.vehicle.plate}", LONGEST_NAME)
    totals = (
        f"{format_time(route.depart)}–{format_time(route.home)}",
        trn("{n} trip", "{n} trips", route.trips),
        tr("{km} km", km=f"{route.km:,.0f}"),
    )
    when = f"{(route.date - project.start).days + 1:02}" if period else route.date.isoformat()
    # The type's number keeps apart two types of one name.
    stem = file_name(
        f"{when} {project.trucks.index(route.truck) + 1}-{route.number} {crew_name(project, crew)}", ""
    )
    day = make_day_namer(project, period)(route.date)
    return PhoneRoute(
        day,
        truck,
        " · ".join(totals),
        None if period else route.date,
        route_key(crew, pickups),
        stem,
        tuple(stops),
    )


def _word_stop(
    project: Project,
    route: TimedRoute,
    stop: TimedStop,
    number: int,
    pickups: int,
    flag: str,
    rough: set[str],
) -> PhoneStop:
    place, kg = stop.place, tr("{kg} kg", kg=f"{stop.kg:,.0f}")
    name, details, notes = place_name(place), [kg], [flag]
    if isinstance(place, Site):
        details[:0] = filter(
            None, (bin_label(project, stop.key), describe_containers(stop.bin) if stop.bin else "")
        )
        if is_partial_pickup(stop):
            notes.append(tr("Take only this much"))
        elif route.truck.hook_lift:
            notes.append(box_action(route.truck.hook_lift))
        if hours := place.window_of(stop.bin) if stop.bin else place.window:
            notes.append(
                tr("Open {opens}–{closes}", opens=format_time(hours[0]), closes=format_time(hours[1]))
            )
        if place.id in rough:
            notes.append(tr("Its position is only rough"))
        notes.append(place.note)
    else:
        name = tr("Unload at {station}", station=name)
        notes += [return_text(stop.box_return)] if stop.box_return else []
    return PhoneStop(
        number=number,
        pickups=pickups,
        time=format_time(stop.start),
        village=shorten(place.village, LONGEST_NAME) if isinstance(place, Site) else "",
        name=shorten(name, LONGEST_NAME),
        detail=shorten(" · ".join(details), 2 * LONGEST_NAME),
        note=shorten(" · ".join(filter(None, notes)), LONGEST_NOTE),
        link=make_navigation_link(place) if project.coordinates == Coordinates.WGS84 else "",
        is_unloading=stop.stream is None,
        is_part=is_partial_pickup(stop),
        expected=expect_mark(stop),
    )


def make_navigation_link(place: Place) -> str:
    """Return an address that opens Amap, which takes GCJ-02, with the place as its destination."""
    lon, lat = from_wgs84(float(place.x), float(place.y), "gcj02")
    name = quote(shorten(full_place_name(place), 30).replace(",", " "), safe="", errors="replace")
    return f"https://uri.amap.com/navigation?to={lon:.6f},{lat:.6f},{name}&mode=car&coordinate=gaode&callnative=1"


def make_route_text(route: PhoneRoute) -> str:
    lines = [route.day, route.truck, route.totals]
    for village, stops in route.group_by_village():
        lines += ["", f"【{village}】"] if village else [""]
        lines += [" ".join(filter(None, (f"{s.number}.", s.time, s.name, s.detail, s.note))) for s in stops]
    return "\n".join(lines) + "\n"
