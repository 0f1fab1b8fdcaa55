"""The Chinese lunar calendar, which the library's tables cover from 1900 to 2100."""

from datetime import date
from functools import lru_cache

FIRST_LUNAR_YEAR, LAST_LUNAR_YEAR = 1901, 2099


@lru_cache(maxsize=4096)
def lunar_month_and_day(day: date) -> tuple[int, int]:
    """A leap month has the number of the month that it repeats."""
    from borax.calendars.lunardate import LunarDate

    lunar = LunarDate.from_solar_date(day.year, day.month, day.day)
    return lunar.month, lunar.day


def spring_festival(year: int) -> date:
    from borax.calendars.lunardate import LunarDate

    first_day: date = LunarDate(year, 1, 1).to_solar_date()
    return first_day
