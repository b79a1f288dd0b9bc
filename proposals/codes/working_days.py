"""A Working Day is a weekday that is a holiday in neither Ireland nor Northern Ireland."""

from datetime import date, timedelta
from functools import cache

import holidays


def is_working_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _holidays(day.year)


def add_working_days(day: date, count: int) -> date:
    """The day that many Working Days later, or earlier if the count is negative."""
    step = timedelta(days=1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += step
        while not is_working_day(day):
            day += step
    return day


def count_working_days(after: date, until: date) -> int:
    """The Working Days after one day, up to and including another."""
    return sum(is_working_day(after + timedelta(days=step)) for step in range(1, (until - after).days + 1))


@cache
def _holidays(year: int) -> frozenset[date]:
    return frozenset((*holidays.country_holidays("IE", years=year), *holidays.country_holidays("GB", "NIR", year)))
