"""Formats times, dates and numbers. They follow the program's language, never the system's locale."""

import math
from datetime import date

from solver.evaluation import cost_per_tonne
from wastevrp_gui.core.base.language import current_language, tr, trn

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_WEEKDAYS = {
    "en": ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
    "zh": [f"周{n}" for n in "一二三四五六日"],
}


def format_time(minutes: float) -> str:
    """Format minutes after midnight as 06:30, with the days that have passed if there are any."""
    if not math.isfinite(minutes):
        return "--:--"
    days, minute = divmod(round(minutes), 24 * 60)
    time = f"{minute // 60:02}:{minute % 60:02}"
    if days == 0:
        return time
    if days == 1:
        return tr("{time} next day", time=time)
    return tr("{time} ({days:+} days)", time=time, days=days)


def weekday_name(iso_weekday: int) -> str:
    return _WEEKDAYS[current_language()][iso_weekday - 1]


def weekday_options() -> list[tuple[int, str]]:
    return [(day, weekday_name(day)) for day in range(1, 8)]


def format_date(day: date) -> str:
    weekday = weekday_name(day.isoweekday())
    if current_language() == "zh":
        return f"{day.year}年{day.month}月{day.day}日 {weekday}"
    return f"{weekday} {day.day} {_MONTHS[day.month - 1]} {day.year}"


def format_number(value: float) -> str:
    """Format a number much as it was typed: 2,000 or 0.9."""
    return f"{value:,}" if isinstance(value, int) else f"{value:,.13g}"


def describe_time_left(seconds: float) -> str:
    if seconds > 100:
        return tr("About {n} minutes left.", n=round(seconds / 60))
    return trn("About {n} second left.", "About {n} seconds left.", max(math.ceil(seconds), 1))


def per_tonne(cost: float, kg: float) -> float:
    """Return the cost per tonne, or NaN, which a plot leaves out, if nothing is collected."""
    value = cost_per_tonne(cost, kg)
    return math.nan if value is None else value


def day_and_month(day: date) -> str:
    return tr("{day} {month}", day=day.day, month=_month(day))


def month_and_year(day: date) -> str:
    return tr("{month} {year}", month=_month(day), year=day.year)


def _month(day: date) -> int | str:
    return day.month if current_language() == "zh" else _MONTHS[day.month - 1]


def short_date(day: date) -> str:
    return tr("{weekday} {date}", weekday=weekday_name(day.isoweekday()), date=day_and_month(day))
