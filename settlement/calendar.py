"""Periods, days, Billing Periods and the clock changes of Irish time."""

import re
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import polars as pl

from settlement.errors import SettlementError

IRISH_ZONE = "Europe/Dublin"
IRISH_TIME = ZoneInfo(IRISH_ZONE)
PERIOD = timedelta(minutes=30)

# The key column of each time index, finest first.
TIME_KEYS = ("period", "trading_day", "day", "billing_period", "month", "capacity_year")

_LENGTHS = {"trading_day": "1d", "day": "1d", "billing_period": "7d", "month": "1mo", "capacity_year": "1y"}
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?)?")


class TimeError(SettlementError):
    """Text that does not name exactly one moment."""


def parse_time(text: str) -> datetime:
    """The moment, in UTC, that ISO 8601 text names. With no offset it is Irish time."""
    try:
        if not _ISO_TIME.fullmatch(text.strip()):
            raise ValueError(text)
        written = datetime.fromisoformat(re.sub(r" (?=[Z+-])", "", text.strip()))
        return to_utc(written)
    except (ValueError, OverflowError):
        raise TimeError(f'"{text}" is not a time. Write it like "2024-01-18 17:00".') from None


def to_utc(moment: datetime) -> datetime:
    """The same moment in UTC. One with no zone is Irish time, which the clock must have shown exactly once."""
    if moment.tzinfo is not None:
        return moment.astimezone(UTC)
    first, second = (moment.replace(tzinfo=IRISH_TIME, fold=fold).astimezone(UTC) for fold in (0, 1))
    if first > second:
        raise TimeError(
            f"{moment:%H:%M} did not exist on {format_day(moment.date())}, when the clocks went forward. "
            "Correct it, or add Z if it is in UTC."
        )
    if first < second:
        raise TimeError(
            f"{moment:%H:%M} came twice on {format_day(moment.date())}, when the clocks went back. "
            "Add +01:00 for the first or +00:00 for the second."
        )
    return first


def midnight(day: date) -> datetime:
    """The start of a Settlement Day, in UTC."""
    return datetime.combine(day, time(), IRISH_TIME).astimezone(UTC)


def day_of(moment: datetime) -> date:
    """The Settlement Day in which a moment falls."""
    return moment.astimezone(IRISH_TIME).date()


def first_day(key: str, periods: pl.Expr) -> pl.Expr:
    """The date that names the day, Billing Period, month or year in which each period falls."""
    local = periods.dt.convert_time_zone(IRISH_ZONE).dt.replace_time_zone(None)
    day = local.dt.date()
    return {
        "trading_day": (local + pl.duration(hours=1)).dt.date(),
        "day": day,
        "billing_period": day - pl.duration(days=day.dt.weekday() % 7),
        "month": day.dt.month_start(),
        "capacity_year": pl.date(day.dt.year() - (day.dt.month() < 10).cast(pl.Int32), 10, 1),
    }[key]


def start_of(key: str, values: pl.Expr) -> pl.Expr:
    """The moment, in UTC, at which each value of a time key starts."""
    if key == "period":
        return values
    local = values.cast(pl.Datetime("us")) - pl.duration(hours=1 if key == "trading_day" else 0)
    return local.dt.replace_time_zone(IRISH_ZONE).dt.convert_time_zone("UTC")


def end_of(key: str, values: pl.Expr) -> pl.Expr:
    """The moment, in UTC, at which each value of a time key ends and the next starts."""
    return values + PERIOD if key == "period" else start_of(key, values.dt.offset_by(_LENGTHS[key]))


def format_day(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def format_days(first: date, last: date) -> str:
    """Days from the first to the last, both included: "26 to 28 October 2024"."""
    if first == last:
        return format_day(first)
    if first.year != last.year:
        return f"{format_day(first)} to {format_day(last)}"
    month = "" if first.month == last.month else f" {first:%B}"
    return f"{first.day}{month} to {format_day(last)}"


def format_time(moment: datetime) -> str:
    """A moment in Irish time, with its offset in the one hour of the year that needs it."""
    local = moment.astimezone(IRISH_TIME)
    repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    offset = f" (UTC{format_iso(moment)[-6:]})" if repeated else ""
    return f"{local:%H:%M}{offset} on {format_day(local.date())}"


def format_iso(moment: datetime) -> str:
    """A moment as ISO 8601 in Irish time, with seconds only if it has some."""
    local = moment.astimezone(IRISH_TIME)
    return local.isoformat(timespec="auto" if local.second or local.microsecond else "minutes")
