"""Describes a broken rule of a plan: whose it is, what is wrong and what to do."""

from collections.abc import Iterable

from solver.evaluation import Fault, Rule
from solver.project import Project
from wastevrp_gui.core.base.language import tr
from wastevrp_gui.core.wording.names import full_place_name, truck_name, vehicle_name
from wastevrp_gui.core.wording.periods import make_day_namer

ViolationKey = tuple[object, ...]
_OF_A_TRIP = (Rule.OVERLOADED, Rule.MIXED_STREAMS)  # once broken, they are broken at each later stop


def violation_key(violation: Fault) -> ViolationKey:
    """Return a key that is equal for violations that the clerk would see as one."""
    return (
        violation.date,
        violation.rule,
        violation.truck,
        violation.vehicle,
        "" if violation.rule in _OF_A_TRIP else violation.place,
    )


def distinct_violations(violations: Iterable[Fault]) -> list[Fault]:
    """Keep the first violation for each `violation_key`."""
    first: dict[ViolationKey, Fault] = {}
    for violation in violations:
        first.setdefault(violation_key(violation), violation)
    return list(first.values())


def describe_violations(
    violations: Iterable[Fault], project: Project, most: int = 3, period: int | None = None
) -> list[str]:
    """Describe the first `most` distinct violations, and count the rest. A timetable has a `period`."""
    listed = distinct_violations(violations)
    lines = [describe_violation(violation, project, period) for violation in listed[:most]]
    if len(listed) > most:
        lines.append(tr("Further broken rules: {n}.", n=len(listed) - most))
    return lines


def describe_violation(violation: Fault, project: Project, period: int | None = None) -> str:
    who, place = violation.truck, project.place_by_id.get(violation.place)
    if truck := project.truck_by_id.get(violation.truck):
        who = vehicle_name(truck, violation.vehicle) if violation.vehicle else truck_name(truck)
    where = tr(", ").join(filter(None, (make_day_namer(project, period)(violation.date), who)))
    what = _sentence(violation.rule, full_place_name(place) if place else violation.place)
    return tr("{where}: {what}", where=where, what=what)


def _sentence(rule: Rule, place: str) -> str:
    return {
        Rule.BAD_DATE: tr("this is not one of the days being planned. Plan again."),
        Rule.REST_DAY: tr("no truck may go out on this day. Move its stops to a working day."),
        Rule.UNKNOWN_ID: tr("the route names a truck, a bin or a station that is gone. Plan again."),
        Rule.TOO_MANY_ROUTES: tr("more trucks go out than there are. Move a route's stops to another."),
        Rule.OUTSIDE_SHIFT: tr(
            "the route does not fit the working hours. Move a stop to another truck or day."
        ),
        Rule.TOO_MANY_TRIPS: tr("it makes more trips than it may. Move a stop to another truck or day."),
        Rule.HOME_LOADED: tr("it returns to the garage still loaded. Add a station, and plan again."),
        Rule.WRONG_STATION: tr(
            "{place} does not take this waste. Move the stop to a trip of its own, or let a station take it.",
            place=place,
        ),
        Rule.OVERLOADED: tr(
            "it cannot hold the waste at {place}. Move a stop to another truck, or to an earlier day.",
            place=place,
        ),
        Rule.MIXED_STREAMS: tr(
            "kinds of waste are mixed at {place}. Move the stop to a trip with its own kind.", place=place
        ),
        Rule.TRUCK_NOT_ADMITTED: tr(
            "it may not enter {place}. Move the stop to a truck that may.", place=place
        ),
        Rule.NOTHING_TO_TAKE: tr(
            "the waste to be taken at {place} is not there by then. Move the stop to a later day.",
            place=place,
        ),
        Rule.MISSED_WINDOW: tr(
            "it comes to {place} after its collection hours. Move the stop earlier.", place=place
        ),
        Rule.SITE_CLOSED: tr("{place} is closed on this weekday. Move the stop to another day.", place=place),
        Rule.STATION_CLOSED: tr(
            "{place} is closed on this date. Move the stops to another day.", place=place
        ),
        Rule.STATION_HOURS: tr(
            "it comes to {place} after closing time. Move a stop to another truck or day.", place=place
        ),
        Rule.OUT_OF_SERVICE: tr("it is out of service. Move its stops to another truck."),
        Rule.NEVER_EMPTIED: tr(
            "the timetable never empties a bin at {place}. Give it a day, or add a truck.", place=place
        ),
        Rule.PILE_GROWS: tr(
            "a part is taken at {place} after its last emptying. Move that stop earlier.", place=place
        ),
        Rule.WRONG_PATTERN: tr(
            "the days of {place} are none of its patterns. Move its stops to the days of one.", place=place
        ),
        Rule.AGREED_DAYS: tr(
            "{place} is not emptied as agreed. Move its stops to the agreed days, or add a truck.",
            place=place,
        ),
        Rule.VILLAGE_DAYS: tr(
            "{place} has other days than its village. Move its stops to the village's days.", place=place
        ),
        Rule.OTHER_DRIVER: tr(
            "the village of {place} has another driver. Move the stop to that driver.", place=place
        ),
        Rule.OUTSIDE_AREA: tr(
            "{place} lies in another driver's area. Move the stop back, or change the village's “Own "
            "drivers” under Settings > Agreements.",
            place=place,
        ),
        Rule.CANNOT_LIFT: tr(
            "only a hook-lift truck takes a box, and nothing else. Move {place} to another kind of truck.",
            place=place,
        ),
        Rule.SECOND_BOX: tr(
            "it comes to {place} with a full box. Move an unloading before that stop.", place=place
        ),
        Rule.OUT_OF_RANGE: tr(
            "the route is longer than the truck's range. Move a stop to another truck or day."
        ),
    }[rule]
