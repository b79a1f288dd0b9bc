from datetime import UTC, date, datetime

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from settlement import calendar
from settlement.calendar import PERIOD, TIME_KEYS, TimeError, parse_time

PERIODS = pl.DataFrame(
    {"period": pl.datetime_range(datetime(2023, 9, 1, tzinfo=UTC), datetime(2025, 1, 9, tzinfo=UTC), "30m", eager=True)}
)


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("2024-01-18 17:00", "2024-01-18 17:00"),
        (" 2024-07-01T12:00:30 ", "2024-07-01 11:00:30"),
        ("2024-07-01", "2024-06-30 23:00"),
        ("2024-03-31T01:30Z", "2024-03-31 01:30"),
        ("2024-10-27 01:30 +01:00", "2024-10-27 00:30"),
    ],
)
def test_a_time_is_irish_unless_it_has_an_offset(text, moment):
    assert parse_time(text) == utc(moment)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("2024-03-31 01:00", "did not exist on 31 March 2024"),
        ("2024-10-27 01:59", "came twice on 27 October 2024"),
        ("01/02/2024", "is not a time"),
        ("2024-02-30", "is not a time"),
        ("0001-01-01 00:00+01:00", "is not a time"),
    ],
)
def test_text_that_names_no_single_moment_is_refused(text, reason):
    with pytest.raises(TimeError, match=reason):
        parse_time(text)


@pytest.mark.parametrize(
    ("key", "moment", "first"),
    [
        ("day", "2024-06-30 23:00", "2024-07-01"),
        ("trading_day", "2024-07-01 21:30", "2024-07-01"),
        ("trading_day", "2024-07-01 22:00", "2024-07-02"),
        ("trading_day", "2024-01-01 23:00", "2024-01-02"),
        ("billing_period", "2024-01-20 23:30", "2024-01-14"),
        ("billing_period", "2024-01-21 00:00", "2024-01-21"),
        ("month", "2024-06-30 23:00", "2024-07-01"),
        ("capacity_year", "2024-09-30 22:30", "2023-10-01"),
        ("capacity_year", "2024-09-30 23:00", "2024-10-01"),
    ],
)
def test_a_period_falls_in_its_container_by_irish_time(key, moment, first):
    assert pl.select(calendar.first_day(key, pl.lit(utc(moment)))).item() == date.fromisoformat(first)


@pytest.mark.parametrize("key", TIME_KEYS[1:])
def test_each_container_starts_with_its_first_period_and_ends_with_its_last(key):
    period, container = pl.col("period"), pl.col("container")
    containers = PERIODS.group_by(container=calendar.first_day(key, period)).agg(first=period.min(), last=period.max())
    bounds = containers.sort("container").with_columns(
        start=calendar.start_of(key, container), end=calendar.end_of(key, container)
    )
    assert bounds["start"][1:].to_list() == bounds["first"][1:].to_list()
    assert bounds["end"][:-1].to_list() == (bounds["last"][:-1] + PERIOD).to_list()


@pytest.mark.parametrize(
    ("day", "periods"), [(date(2024, 3, 31), 46), (date(2024, 7, 1), 48), (date(2024, 10, 27), 50)]
)
def test_a_day_is_shorter_or_longer_when_the_clocks_change(day, periods):
    start = calendar.midnight(day)
    days = [calendar.day_of(start + PERIOD * step) for step in range(-1, 52)]
    assert days.count(day) == periods
    assert days.index(day) == 1


@given(st.datetimes(min_value=utc("2000-01-01").replace(tzinfo=None), timezones=st.just(UTC)))
def test_a_moment_survives_being_written_and_read(moment):
    assert parse_time(calendar.format_iso(moment)) == moment


def test_only_the_repeated_hour_is_shown_with_its_offset():
    assert [calendar.format_time(utc(f"2024-10-27 0{hour}:30")) for hour in range(3)] == [
        "01:30 (UTC+01:00) on 27 October 2024",
        "01:30 (UTC+00:00) on 27 October 2024",
        "02:30 on 27 October 2024",
    ]


@pytest.mark.parametrize(
    ("last", "words"),
    [
        (date(2024, 10, 26), "26 October 2024"),
        (date(2024, 10, 28), "26 to 28 October 2024"),
        (date(2024, 11, 1), "26 October to 1 November 2024"),
        (date(2025, 10, 1), "26 October 2024 to 1 October 2025"),
    ],
)
def test_a_run_of_days_repeats_no_month_or_year(last, words):
    assert calendar.format_days(date(2024, 10, 26), last) == words
