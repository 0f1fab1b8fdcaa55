"""Says which bins are late, why, and what would help."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from solver.analysis.lateness import SHORTAGES, Cause, LateBin
from solver.project import Project
from solver.settings import Method, Policy
from wastevrp_gui.core.base.language import tr, trn
from wastevrp_gui.core.wording.names import (
    bin_label,
    full_place_name,
    has_one_stream,
    method_name,
    policy_name,
    stream_name,
    truck_name,
)

if TYPE_CHECKING:  # it would load numba
    from solver.analysis.advice import Advice

_MOST_NAMED, _NAMED_OF_MANY = 5, 3


def describe_advice(
    advice: Advice,
    project: Project,
    method: Method = Method.TUNED,
    has_locks: bool = False,
    can_revise: bool = False,
) -> list[str]:
    """Return a paragraph for each cause of lateness, or none if no bin is late."""
    paragraphs = []
    for cause in Cause:
        if bins := [late for late in advice.late_bins if late.cause == cause]:
            why = _describe_cause(cause, _streams(bins, project))
            is_short = cause in SHORTAGES
            remedy = _more_trucks(advice, project) if is_short else _remedy(cause, method)
            if is_short and has_locks:  # the trials know no locks, so they cannot speak for this plan
                why = tr("Stops moved by hand, locks or printed days may be in the way.")
                remedy = tr("Move the stops under Routes, or unlock them and plan again.")
            elif is_short and can_revise and advice.search_longer:  # the amounts may have grown since
                why = tr("The timetable does not come for them in time.")
                remedy = tr("Press “Look for a revision”, or make a new timetable.")
            paragraphs.append(
                tr("{which} {why} {remedy}", which=_describe_bins(bins, project), why=why, remedy=remedy)
            )
    return paragraphs


def _join_names(names: Iterable[str]) -> str:
    return tr(", ").join(names)


def _streams(bins: list[LateBin], project: Project) -> str:
    ids = {project.bins[late.row][1].stream for late in bins}
    return _join_names(stream_name(stream) for stream in project.streams if stream.id in ids)


def name_bins(rows: Sequence[int], project: Project) -> str:
    """Name the first few of these rows of `Project.bins`, and count the rest."""
    most, is_plain = _MOST_NAMED if len(rows) <= _MOST_NAMED else _NAMED_OF_MANY, has_one_stream(project)
    named = _join_names(
        full_place_name(site)
        if is_plain and not (bin_.round or bin_.box_number)
        else tr("{site} ({stream})", site=full_place_name(site), stream=bin_label(project, site.key_of(bin_)))
        for site, bin_ in (project.bins[row] for row in rows[:most])
    )
    return tr("{named} and {count} more", named=named, count=len(rows) - most) if len(rows) > most else named


def _describe_bins(bins: list[LateBin], project: Project) -> str:
    return trn(
        "1 bin is late, by up to {days}: {named}.",
        "{n} bins are late, by up to {days}: {named}.",
        len(bins),
        days=trn("{n} day", "{n} days", max(late.longest_spell for late in bins)),
        named=name_bins([late.row for late in bins], project),
    )


def _describe_cause(cause: Cause, streams: str) -> str:
    return {
        Cause.NO_TRUCK: tr("No truck carries this: {streams}.", streams=streams),
        Cause.NO_HOOK_LIFT: tr("No truck lifts a box of this: {streams}.", streams=streams),
        Cause.ONLY_HOOK_LIFTS: tr(
            "Only hook-lift trucks carry this, and they empty no bins: {streams}.", streams=streams
        ),
        Cause.OUT_OF_RANGE: tr(
            "Driving there, to a station and back is past the range of every truck that may go."
        ),
        Cause.ROUNDS: tr("These rounds need another truck: the present ones cannot make them all."),
        Cause.NO_STATION: tr("No station takes this: {streams}.", streams=streams),
        Cause.NOT_ADMITTED: tr("No truck that carries this waste may enter there."),
        Cause.OUT_OF_REACH: tr(
            "Driving there, to a station and back takes longer than a truck's working hours."
        ),
        Cause.STATION_HOURS: tr("No station that takes this waste is open when a truck could unload there."),
        Cause.WINDOW: tr("No truck can come in the site's collection hours and be back in time."),
        Cause.TOO_FEW_TRUCKS: tr("The trucks cannot get to every bin in time."),
        Cause.POLICY: tr("The chosen way of picking days does not let a bin be emptied sooner."),
        Cause.REST_DAYS: tr("The bin is due during rest days, when no truck goes out."),
        Cause.CLOSED: tr("The bin is due while the site, or every station that takes it, is closed."),
        Cause.AGREED_DAYS: tr("The bin is due between its agreed days."),
    }[cause]


def _remedy(cause: Cause, method: Method) -> str:
    if cause == Cause.POLICY and method != Method.TUNED:  # the paper's methods cannot choose days
        return tr(
            "Choose “{method}” and “{policy}”, and plan again.",
            method=method_name(Method.TUNED),
            policy=policy_name(Policy.BEST),
        )
    return {
        Cause.NO_TRUCK: tr("Add a truck that does, or give a truck a load limit for it."),
        Cause.NO_HOOK_LIFT: tr(
            "Add a hook-lift truck that carries it, or untick “Hook-lift box” at the site."
        ),
        Cause.ONLY_HOOK_LIFTS: tr("Add another kind of truck, or tick “Hook-lift box” at the site."),
        Cause.OUT_OF_RANGE: tr("Check the site's position, or let a truck with a longer range go there."),
        Cause.NO_STATION: tr("Add a station that does, or let a station take it."),
        Cause.NOT_ADMITTED: tr("Let such a truck enter, or add a truck that may."),
        Cause.OUT_OF_REACH: tr(
            "Check the site's position, lengthen the working hours, or add a nearer station."
        ),
        Cause.STATION_HOURS: tr("Check the station's opening hours, or move the working hours to meet them."),
        Cause.WINDOW: tr("Widen the collection hours or the working hours."),
        Cause.POLICY: tr("Choose “{policy}” and plan again.", policy=policy_name(Policy.BEST)),
        Cause.REST_DAYS: tr("Put in a larger bin, allow a longer cycle, or work on one of those days."),
        Cause.CLOSED: tr("Put in a larger bin, allow a longer cycle, or open on one of those days."),
        Cause.AGREED_DAYS: tr("Agree on more days or other days, or put in a larger bin."),
    }[cause]


def _more_trucks(advice: Advice, project: Project) -> str:
    if advice.search_longer:
        return tr("The present trucks should be enough: plan again with more time.")
    if not advice.extra_trucks:
        return tr("More trucks, longer working hours, more trips a day or larger bins may help.")
    trucks = _join_names(
        tr("{count} more of “{truck}”", count=count, truck=truck_name(project.truck_by_id[truck]))
        for truck, count in advice.extra_trucks.items()
    )
    if not advice.late_days_with_extra:
        return tr("In a trial, none of them was late with {trucks}.", trucks=trucks)
    return tr(
        "In a trial, their late bin-days fell from {before} to {after} with {trucks}.",
        before=sum(late.late_days for late in advice.late_bins if late.cause in SHORTAGES),
        after=advice.late_days_with_extra,
        trucks=trucks,
    )


def describe_late_bins(bins: int) -> str:
    return (
        trn("{n} bin runs late.", "{n} bins run late.", bins)
        if bins
        else tr("No bin is left standing after it is due.")
    )
