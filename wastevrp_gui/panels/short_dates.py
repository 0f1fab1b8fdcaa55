"""Dates without their year, for narrow headings."""

from datetime import date

from PySide6.QtCore import QLocale

from wastevrp_gui.language import current_language, tr
from wastevrp_gui.wording import weekday_name


def day_and_month(day: date) -> str:
    name = QLocale.c().monthName(day.month, QLocale.FormatType.ShortFormat)
    return tr("{day} {month}", day=day.day, month=day.month if current_language() == "zh" else name)


def short_date(day: date) -> str:
    return tr("{weekday} {date}", weekday=weekday_name(day.isoweekday()), date=day_and_month(day))
