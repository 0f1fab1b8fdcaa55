"""Names the days of a timetable, which have no dates. A day is its index in the period, from 0."""

from collections.abc import Callable, Collection
from datetime import date
from itertools import groupby

from solver.agreements import AgreedDays
from solver.project import Project
from wastevrp_gui.core.base.language import current_language, tr, trn
from wastevrp_gui.core.wording.formatting import format_date, weekday_name


def join_names(names: Collection[str]) -> str:
    return ("、" if current_language() == "zh" else ", ").join(names)


def period_name(period: int) -> str:
    if period % 7:
        return tr("Every day") if period == 1 else tr("Every {n} days", n=period)
    return tr("Every week") if period == 7 else tr("Every {n} weeks", n=period // 7)


def period_day_name(day: int, period: int) -> str:
    if period % 7:
        return tr("Every day") if period == 1 else tr("Day {n}", n=day + 1)
    weekday = weekday_name(day % 7 + 1)
    return weekday if period == 7 else tr("{weekday}, week {n}", n=day // 7 + 1, weekday=weekday)


def describe_period_days(days: Collection[int], period: int) -> str:
    """Name some days in the fewest words, such as "Mon, Thu" if every week has the same."""
    if len(set(days)) == period:
        return tr("Every day")
    if period % 7:
        return tr("Day {n}", n=join_names([str(day + 1) for day in sorted(days)]))
    weeks = {
        week + 1: _name_weekdays([day % 7 + 1 for day in same])
        for week, same in groupby(sorted(days), key=lambda day: day // 7)
    }
    if len(weeks) == period // 7 and len(set(weeks.values())) == 1:
        return weeks[1]
    return "\n".join(tr("Week {n}: {weekdays}", n=week, weekdays=names) for week, names in weeks.items())


def _name_weekdays(weekdays: list[int]) -> str:
    if len(weekdays) > 3 and weekdays[-1] - weekdays[0] == len(weekdays) - 1:
        return tr("{first} to {last}", first=weekday_name(weekdays[0]), last=weekday_name(weekdays[-1]))
    return join_names([weekday_name(day) for day in weekdays])


def describe_first_day(first: date, period: int) -> str:
    """Say from which date a timetable's days or weeks are counted. Nothing, if they need no counting."""
    if period in (1, 7):
        return ""
    if period % 7:
        return tr("Day 1 is {date}, and comes again every {n} days.", date=format_date(first), n=period)
    return tr("Week 1 begins on {date}, and again every {n} weeks.", date=format_date(first), n=period // 7)


def make_day_namer(project: Project, period: int | None) -> Callable[[date], str]:
    """Return what names the project's dates: as days of the period or, with none, as dates."""
    if period is None:
        return format_date
    return lambda day: period_day_name((day - project.start).days, period)


def describe_agreed_days(agreed: AgreedDays) -> str:
    if agreed.visits is not None:
        return trn("{n} visit a week", "{n} visits a week", agreed.visits)
    if set(agreed.weekdays) == set(range(1, 8)):
        return tr("Every day")
    return join_names([weekday_name(day) for day in sorted(agreed.weekdays) if 1 <= day <= 7])
