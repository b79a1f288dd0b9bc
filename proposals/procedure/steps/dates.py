"""The dates that several steps ask for."""

from datetime import date, datetime, time

from django.core.exceptions import ValidationError

from proposals.procedure.case import Case
from settlement.calendar import IRISH_TIME, format_day, midnight

CLOSE_OF_BUSINESS = time(17)


def check_past(day: date, case: Case, *, since: date | None = None) -> date:
    """A day on which something has happened, and no earlier than what led to it."""
    if day > case.today:
        raise ValidationError("That day has not come yet. Give the day on which it happened.")
    if since and day < since:
        raise ValidationError(f"That is before the step that led to it, on {format_day(since)}. Give a later day.")
    return day


def check_coming(day: date, case: Case) -> date:
    if day < case.today:
        raise ValidationError("That day has passed. Give one that is to come.")
    return day


def moment_on(day: date, case: Case) -> datetime:
    """For the history: now, or the start of an earlier day whose hour is not known."""
    return case.now if day == case.today else midnight(day)


def close_of(day: date) -> datetime:
    return datetime.combine(day, CLOSE_OF_BUSINESS, IRISH_TIME)
