"""Giving a sheet's key columns their standard names and types, which makes it a table."""

import re
from dataclasses import replace

import polars as pl

from settlement.calendar import PERIOD, first_day
from settlement.data.layout.doubts import doubts_of
from settlement.data.layout.periods import PeriodReader, Spans
from settlement.data.layout.record import Record, check_dated
from settlement.data.layout.roles import Keys, find_keys
from settlement.data.layout.sheets import Sheet, check_name
from settlement.data.layout.summaries import SUMMARY, TOTAL
from settlement.data.layout.surroundings import mentions_trading_day
from settlement.data.mapping import Convention
from settlement.data.problems import Problems
from settlement.data.tables import LENGTH, MINUTE, PLACE, ROW, Table
from settlement.data.unread import Unread
from settlement.data.values import times
from settlement.data.values.columns import NOTHING, Column, name_rows, read_names
from settlement.data.values.dates import with_date_order
from settlement.data.values.headings import key_named
from settlement.data.values.measures import is_measure, measures_in
from settlement.errors import DataError

_WORD = re.compile(r"[^\d\s]{1,9}")
_TOTAL_NAME = re.compile(r"(?i)all( units)?|.+ total")
_MISCASED = re.compile(r"(?=.*[a-z])(?i:[AD]?[GS]U|[AIT]U|CMU|PT)_\d{6}")


def to_table(sheet: Sheet, *, keys: dict[str, Column] | None = None, report: str | None = None) -> Table:
    """The sheet as a table. `keys` gives the key columns of a sheet whose headings do not."""
    record = Record(list(sheet.notes), list(sheet.conventions))
    if keys is None:
        sheet = replace(sheet, columns=with_date_order(sheet.columns))
    found = find_keys(sheet, keys)
    if keys is None and (totals := _totals(found)) is not None:
        record.note(f"{sheet.source}: left out {name_rows(sheet.rows.filter(totals))}, as totals of other rows.")
        sheet = sheet.filter(~totals)
        found = find_keys(sheet)
    if sheet.rows.is_empty():
        record.note(f"{sheet.source} has headings but no rows.")

    problems, read, spans = Problems(), dict[str, pl.Series](), None
    for key, column in found.entities.items():
        with problems.noted(sheet.source):
            read[key] = _read_entities(column, record, is_timed=bool(found.when) and len(found.entities) == 1)
        if not key_named(column.name) and keys is None:
            record.note(f"{column} was read as the {key}.")
    if found.when:
        with problems.noted(sheet.source):
            spans = PeriodReader(sheet, found, found.when, list(read.values()), record).read()
            read["period"] = spans.starts
            _check_containers(found, found.when.column, spans.starts, record)
    for key, column in {} if found.when else found.coarse.items():
        with problems.noted(sheet.source):
            read[key] = _read_time_key(key, column, record)
            if key == "day" and not key_named(column.name):
                _check_day_kind(column, sheet, record)
    problems.raise_any()

    others = [column for column in sheet.columns if column not in found.columns and column.name not in read]
    # A name may come from a mapping or a cell, as well as from a heading.
    for column in others:
        check_name(column)
    # Rows that are not half hours may yet be joined to another file's.
    is_half_hourly = spans is None or (isinstance(spans.minutes, int) and spans.minutes == 30)
    unread = {each.name: each.content for each in others if isinstance(each.content, Unread) and is_half_hourly}
    places = {PLACE: next(iter(unread.values())).file.places} if unread else {}
    frame = pl.DataFrame({ROW: sheet.rows} | places | read | {c.name: c.plain for c in others if c.name not in unread})
    columns = [*read, *(column.name for column in others)]
    origins = found.entities | found.coarse | ({"period": found.when.column} if found.when else {})
    origins |= {column.name: column for column in others}
    # A column such as "CCY" or "QM unit" may say, under any heading, what another's figures are in.
    measured = (each for each in others if _WORD.fullmatch(each.first or "") and is_measure(each.first or ""))
    beside = (text for each in measured for text in each.texts[:20] if text)
    hints = (unit for text in (*sheet.surroundings, *beside) for unit in measures_in(text))
    record.conventions += [Convention("units", unit, "assumed") for unit in hints]
    record.notes += [note for column in others for note in doubts_of(column)]
    if sheet.decimal_mark and others:
        record.used(others[0], "decimal_mark", sheet.decimal_mark, is_shown=sheet.decimal_mark == ",")
    return Table(
        source=sheet.source,
        frame=_in_periods(frame, spans) if spans else frame,
        report=report,
        units={column.name: column.unit for column in others if column.unit},
        notes=tuple(dict.fromkeys(record.notes)),
        decimal_mark=sheet.decimal_mark,
        answers=sheet.answers,
        conventions=tuple(dict.fromkeys(record.conventions)),
        origins={name: column.heading for name, column in origins.items() if column.heading and name in columns},
        unread=unread,
        order=tuple(columns) if unread else (),
    )


def _in_periods(frame: pl.DataFrame, spans: Spans) -> pl.DataFrame:
    """Each row under the period that holds it. An hour's row comes twice, once for each of its periods."""
    start = pl.col("period")
    if isinstance(spans.minutes, int) and spans.minutes == 30:
        return frame.drop_nulls("period") if spans.starts.has_nulls() else frame
    frame = frame.with_columns(
        start.dt.truncate(PERIOD),
        (start.dt.minute() % 30).cast(pl.Int8).alias(MINUTE),
        pl.lit(spans.minutes).cast(pl.Int8).alias(LENGTH),
    ).drop_nulls("period")
    second_halves = frame.filter(pl.col(LENGTH) == 60).with_columns(start + PERIOD)
    return pl.concat([frame, second_halves]).sort(ROW, "period", maintain_order=True) if second_halves.height else frame


def _totals(keys: Keys) -> pl.Series | None:
    """The rows that have a word such as "Total" in a key, and no time of their own."""
    timed = [*(each.column for each in (keys.when, keys.date) if each), *(() if keys.when else keys.coarse.values())]

    def where(column: Column, found: list[bool]) -> pl.Series:
        return column.spread(pl.Series(found, dtype=pl.Boolean))

    def labels(column: Column) -> list[bool]:
        if column.dtype.is_temporal():
            return [False] * len(column.distinct)
        # Most cells are dates, which show at a glance that they need no search.
        worded = (text if text and not (text[0].isdigit() and text[-1].isdigit()) else "" for text in column.texts)
        return [bool(text and re.search(SUMMARY, text)) for text in worded]

    totals = [where(column, found) for column in timed if any(found := labels(column))]
    if timed and (timed[0].cells.has_nulls() if timed[0].dtype.is_temporal() else None in timed[0].texts):
        undated = timed[0].text().is_null()
        totals += [undated & where(column, labels(column)) for column in keys.entities.values()]
    rows = pl.select(pl.any_horizontal(totals)).to_series() if totals else None
    return rows if rows is not None and rows.any() else None


def _read_entities(column: Column, record: Record, *, is_timed: bool) -> pl.Series:
    is_total = [bool(text and (re.match(TOTAL, text) or _TOTAL_NAME.fullmatch(text))) for text in column.texts]
    if any(is_total):
        column.refuse(
            column.spread(pl.Series(is_total)),
            "looks like a total, which would be counted on top of the rows that it adds up",
            "Remove the totals or, if this is a real name, write it in full.",
        )
    names = read_names(column, nothing=NOTHING)
    if respelt := {text: text.upper() for text in column.texts if text and _MISCASED.fullmatch(text)}:
        record.note(f"{column}: names such as {next(iter(respelt))} were read in capitals, as the market writes them.")
        names = names.cast(pl.String).replace(respelt).cast(pl.Categorical)
    # A pivot table names a unit only on the first of its rows. In a table with no times, an empty cell is no name.
    if is_timed and names.null_count() * 4 > len(names) * 3 and names[0] and names.drop_nulls().is_unique().all():
        record.note(f"{column}: each name was taken to hold for the rows below it that have none.")
        names = names.fill_null(strategy="forward")
    return names


def _read_time_key(key: str, column: Column, record: Record) -> pl.Series:
    read = {"month": times.read_months, "capacity_year": times.read_capacity_years}.get(key, times.read_days)
    days = read(column)
    check_dated(column, days)
    if key in ("day", "trading_day"):
        record.dates(column)
    if key == "billing_period":
        column.refuse(
            days.dt.weekday() != 7, "is not a Sunday", "Give the date of the Sunday on which the Billing Period starts."
        )
    return days


def _check_day_kind(dates: Column, sheet: Sheet, record: Record) -> None:
    if mentions_trading_day(sheet.surroundings) and not dates.answers.periods_from:
        raise dates.ask(
            "periods_from",
            ": the file speaks of Trading Days, which start at 23:00 the day before.",
            cure='Head the dates "Trading Day" or "Settlement Day".',
        )
    record.used(dates, "periods_from", "day", is_shown=False)
    record.note(f"{dates}: each date was taken to be a Settlement Day, from midnight.")


def _check_containers(keys: Keys, period: Column, periods: pl.Series, record: Record) -> None:
    """A day or month beside the period adds nothing, unless it disagrees: then the time zone is likely wrong."""
    is_assumed = Convention("time_zone", "irish", "assumed") in record.conventions
    for key, column in keys.coarse.items():
        try:
            stated = _read_time_key(key, column, Record())
        except DataError:
            if column.answers.columns.get(column.heading) == key:
                raise
            stated = None
        differs = None if stated is None else stated != pl.select(first_day(key, pl.lit(periods))).to_series()
        if differs is None or (differs.any() and not is_assumed):
            record.note(f"{column} was not used, since {period.name} gives each row's time.")
        else:
            column.refuse(
                differs,
                f"does not contain the row's {period.name}, in Irish time",
                f'Correct or remove the column or, if the times are in UTC, head theirs "{period.name} (UTC)".',
                ask="time_zone",
            )
