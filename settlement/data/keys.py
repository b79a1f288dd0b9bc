"""Giving a sheet's key columns their standard names and types, which makes it a table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import polars as pl

from settlement.calendar import PERIOD, TIME_KEYS, end_of, first_day, format_day, format_days, start_of
from settlement.data import times
from settlement.data.columns import NOTHING, Column, quoted, read_text
from settlement.data.headings import PERIOD_END, key_named
from settlement.data.mapping import Convention
from settlement.data.sheets import TOTAL, Sheet
from settlement.data.tables import ENTITY_KEYS, ROW, Note, Table
from settlement.errors import DataError

# Periods run unbroken from the first to the last, so one mistyped year would make millions of them.
_YEARS = (2000, 2099)
_NUMBER = r"^[0-9]{1,3}(\.0+)?$"
_CLOCK = r"^[0-9]{1,2}:[0-9]{2}"


def to_table(sheet: Sheet, *, keys: dict[str, Column] | None = None, report: str | None = None) -> Table:
    """The sheet as a table. `keys` gives the key columns of a sheet whose headings do not."""
    keys = _find_keys(sheet, dict(keys or {}))
    notes = list(sheet.notes)
    if sheet.rows.is_empty():
        notes.append(Note(f"{sheet.source} has headings but no rows."))
    entities = {key: _read_entities(keys[key]) for key in ENTITY_KEYS if key in keys}
    if "period" in keys or PERIOD_END in keys:
        periods = _read_periods(sheet, keys, list(entities.values()), notes)
        _check_containers(keys, periods, notes)
        when = {"period": periods}
    else:
        when = {key: _read_time_key(key, keys[key], notes) for key in TIME_KEYS if key in keys}
    others = [column for column in sheet.columns if column not in keys.values()]
    origins = {"period" if key == PERIOD_END else key: column for key, column in reversed(keys.items())}
    origins |= {column.name: column for column in others}
    return Table(
        source=sheet.source,
        frame=pl.DataFrame({ROW: sheet.rows} | entities | when | {column.name: column.cells for column in others}),
        report=report,
        units={column.name: column.unit for column in others if column.unit},
        notes=tuple(notes),
        decimal_mark=sheet.decimal_mark,
        answers=sheet.answers,
        conventions=tuple(_conventions(sheet, keys)),
        origins={name: column.heading for name, column in origins.items() if column.heading},
    )


def _conventions(sheet: Sheet, keys: dict[str, Column]) -> Iterator[Convention]:
    if not (column := keys.get("period") or keys.get(PERIOD_END)) or _begins_with(column, _NUMBER):
        return
    if not times.read_clocks(_with_days(column, keys))[1].has_nulls():
        return
    zone = "utc" if times.is_in_utc(column) else "irish"
    yield Convention(
        "time_zone", zone, "answered" if sheet.answers.time_zone else "shown" if column.unit else "assumed"
    )


def _find_keys(sheet: Sheet, keys: dict[str, Column]) -> dict[str, Column]:
    for column in sheet.columns:
        if (key := key_named(column.name)) and (first := keys.setdefault(key, column)) is not column:
            raise DataError(
                f"{sheet.source}: the columns {first.name} and {column.name} both give the {key.replace('_', ' ')}. "
                "Rename or remove one of them."
            )
    # "Date" could be the date of anything, so it is a key only where the periods need one.
    period, dates = keys.get("period") or keys.get(PERIOD_END), sheet.find("date")
    if period and dates and (_begins_with(period, _NUMBER) or _begins_with(period, _CLOCK)):
        keys.setdefault("trading_day" if "trading_day" in keys else "day", dates)
    return keys


def _begins_with(column: Column, pattern: str) -> bool:
    return replace(column, cells=column.cells.drop_nulls().head(1)).text().str.contains(pattern).any()


def _read_entities(column: Column) -> pl.Series:
    names = read_text(column, nothing=NOTHING)
    distinct = names.unique()
    column.refuse(
        names.is_in(distinct.filter(distinct.str.contains(TOTAL)).to_list()),
        "looks like a total, which would be counted on top of the rows that it adds up",
        "Remove the totals or, if this is a real name, write it in full.",
    )
    return names


def _read_time_key(key: str, column: Column, notes: list[Note]) -> pl.Series:
    read = {"month": times.read_months, "capacity_year": times.read_capacity_years}.get(key, times.read_days)
    days = read(column)
    _check_dated(column, days)
    if key in ("day", "trading_day"):
        _check_day_first(column, notes)
    if key == "billing_period":
        column.refuse(
            days.dt.weekday() != 7, "is not a Sunday", "Give the date of the Sunday on which the Billing Period starts."
        )
    return days


def _read_periods(sheet: Sheet, keys: dict[str, Column], entities: list[pl.Series], notes: list[Note]) -> pl.Series:
    column = keys.get("period") or keys[PERIOD_END]
    if _begins_with(column, _NUMBER):
        return _number_periods(column, keys, notes)
    if "period" not in keys:
        column.refuse(
            column.text().str.contains(r"^(0?0:00(:00)?|12:00(:00)? ?[aA][mM])$"),
            "could be at either end of its day",
            "Write 24:00 for the end of a day's last period, or give the periods' starts.",
        )
    column = _with_days(column, keys)
    if "period" in keys and PERIOD_END in keys:
        _check_lengths(column, _with_days(keys[PERIOD_END], keys))
    _check_zone(column, sheet.titles)

    moments = times.read_times(column, ordered_within=entities)
    _check_dated(column, moments)
    _check_day_first(column, notes)
    if not replace(column, cells=column.cells.unique()).text().str.contains(":").any():
        column.refuse(
            moments.is_not_null(), "has no time of day", 'Add it or, if each row is a day, head the column "day".'
        )
    column.refuse(
        moments != moments.dt.truncate(PERIOD),
        "is not on the hour or half hour",
        "Give one row for each half-hour period, with the time at which it starts.",
    )
    if times.has_repeated_hour(column):
        notes.append(
            Note(f"{column}: the hour that came twice when the clocks went back was told apart by the order of rows.")
        )
    if "period" in keys:
        return moments
    notes.append(Note(f"{column}: each time was read as the end of its period."))
    return moments - PERIOD


def _number_periods(column: Column, keys: dict[str, Column], notes: list[Note]) -> pl.Series:
    """The start of each period, from its day and its number in that day."""
    key = next((key for key in ("day", "trading_day") if key in keys), None)
    if key is None or ("day" in keys and "trading_day" in keys):
        raise DataError(
            f"{column} holds numbers, such as {quoted(column.cells.drop_nulls()[0])}, so it needs one column of dates "
            'beside it: "day" if period 1 starts at midnight, or "trading_day" if it starts at 23:00 the day before.'
        )
    days, text = _read_time_key(key, keys[key], notes), column.text()
    column.refuse(~text.str.contains(_NUMBER).fill_null(False), "is not a period's number", "Number them from 1.")
    numbers = text.cast(pl.Float64).cast(pl.Int64)
    start, end = start_of(key, pl.lit(days)), end_of(key, pl.lit(days))
    lengths = pl.select((end - start).dt.total_minutes() // 30).to_series()
    if (beyond := (numbers < 1) | (numbers > lengths)).any():
        column.refuse(
            beyond,
            f"is not a period of {format_day(days.filter(beyond)[0])}, which has {lengths.filter(beyond)[0]}",
            "Number each day's half hours from 1.",
        )
    if days.n_unique() > 1 and numbers.max() in (24, 25) and numbers.n_unique() >= 24:
        raise DataError(f"{column} stops at {numbers.max()!s} each day, as hours do. Give one row for each half hour.")
    first = "midnight" if key == "day" else "23:00 on the day before"
    notes.append(Note(f"{column.source}: period 1 of each day was taken to start at {first}, Irish time."))
    return pl.select(start + pl.duration(minutes=30 * (pl.lit(numbers) - 1))).to_series()


def _with_days(column: Column, keys: dict[str, Column]) -> Column:
    """The column with each row's date before it, if it holds only times of day."""
    if not _begins_with(column, _CLOCK):
        return column
    if "day" not in keys:
        raise DataError(
            f"{column} holds times of day with no date. Write them like 2024-10-27 17:00, or add a column "
            '"day" with the calendar date.'
        )
    days = keys["day"]
    times.read_days(days)
    dates = days.text().str.replace(r"[T ]0?0:00.*", "")
    return replace(column, cells=dates + " " + column.text(), unit=column.unit or days.unit)


def _check_dated(column: Column, values: pl.Series) -> None:
    column.refuse(
        values.is_null(), "leaves the row with no date", "Fill it in, or remove the row if it is a total or a remark."
    )
    column.refuse(
        ~values.dt.year().is_between(*_YEARS), f"is not between {_YEARS[0]} and {_YEARS[1]}", "Correct the year."
    )


def _check_day_first(column: Column, notes: list[Note]) -> None:
    """Say so where dates were read day first without proof, and refuse if month first makes better sense."""
    if (readings := times.readings_of_days(column)) is None:
        return

    def are_consecutive(days: list[date]) -> bool:
        return (days[-1] - days[0]).days < len(days)

    day_first, month_first = (format_days(days[0], days[-1]) for days in readings)
    if are_consecutive(readings[1]) and not are_consecutive(readings[0]):
        raise DataError(
            f"{column}: dates such as {quoted(column.cells[0])} in row {column.rows[0]} are scattered over "
            f"{day_first} if the day is first, but are {month_first} if the month is. Write them like 2024-10-27."
        )
    notes.append(Note(f"{column}: dates were read with the day first, as {day_first}."))


def _check_zone(column: Column, titles: tuple[str, ...]) -> None:
    """Refuse to read times as Irish below a title that speaks of another zone, other than in its own timestamp."""
    for title in titles:
        speaks_of_zone = re.search(r"\b(UTC|GMT|CES?T)\b", title) and not re.search(r"\d:\d\d", title)
        if speaks_of_zone and column.unit is None and times.read_clocks(column)[1].has_nulls():
            raise DataError(
                f"{column}: the title {quoted(title)} leaves the time zone in doubt. "
                f'Head the column "{column.name} (UTC)" or "{column.name} (Irish time)".'
            )


def _check_lengths(starts: Column, ends: Column) -> None:
    (start, start_offset), (end, end_offset) = times.read_clocks(starts), times.read_clocks(ends)
    seconds = ((end - end_offset) - (start - start_offset)).fill_null(end - start).dt.total_seconds()
    # Beside one column of dates, the day's last period may end at 00:00.
    seconds = seconds.replace(1800 - 86_400, 1800)
    # An end may be a second short. Over a clock change, Irish time with no offset seems an hour out.
    in_change = start.dt.month().is_in([3, 10]) & (start.dt.hour() < 2) & seconds.is_in([-1800, 5400])
    ends.refuse(
        ~(seconds.is_in([1799, 1800]) | in_change),
        f"is not half an hour after the row's {starts.name}",
        "Give one row for each half-hour period.",
    )


def _check_containers(keys: dict[str, Column], periods: pl.Series, notes: list[Note]) -> None:
    """A day or month beside the period adds nothing, unless it disagrees: then the time zone is likely wrong."""
    period = keys.get("period") or keys[PERIOD_END]
    if _begins_with(period, _NUMBER) or _begins_with(period, _CLOCK):
        return
    for key in filter(keys.__contains__, TIME_KEYS[1:]):
        try:
            stated = _read_time_key(key, keys[key], [])
        except DataError:
            notes.append(Note(f"{keys[key]} was not used, since {period.name} gives each row's time."))
            continue
        keys[key].refuse(
            stated != pl.select(first_day(key, pl.lit(periods))).to_series(),
            f"does not contain the row's {period.name}, in Irish time",
            f'Correct or remove the column or, if the times are in UTC, head theirs "{period.name} (UTC)".',
        )
