"""How many minutes a table's rows cover."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np
import polars as pl

from settlement.calendar import format_day
from settlement.data.layout.record import Record
from settlement.data.layout.roles import Timed, content_of
from settlement.data.layout.sheets import Sheet
from settlement.data.values import times
from settlement.data.values.columns import Column, slug
from settlement.data.values.measures import parse_measure
from settlement.data.values.spellings import LENGTHS
from settlement.data.values.times import Clocks
from settlement.language.units import HOURS
from settlement.threads import in_parts

# Half-hourly rows may fall on so many hours in a row by chance, but hardly on more.
_HOURS_BY_CHANCE = 3
_HOURS_THAT_PROVE = 12
_HOURS_OF_A_DAY = 22
_HOUR = 3_600_000_000
_DURATIONS = re.compile(r"((period|interval)?(duration|length)|resolution|granularity)(min|mins|minutes|hours|h)?")
_HOURLY = re.compile(r"(?i)(?<!half[ -])(?<!quarter[ -])\bhourly\b")


def length_of_rows(clocks: Clocks, when: Timed, record: Record, around: Sequence[str] = ()) -> int:
    """By the mapping, or else by the usual step from one time to the next."""
    column = clocks.column
    if column.answers.minutes:
        record.used(column, "minutes", column.answers.minutes, is_shown=False)
        return int(column.answers.minutes)
    moments = (clocks.parts["clock"] - clocks.parts["offset"].fill_null(timedelta())).unique().sort()
    steps = moments.diff().drop_nulls().dt.total_minutes()
    minutes, is_shown = 30, True
    if (moments.dt.minute() % 30 != 0).any():
        minutes = next((step for step in (5, 10, 15) if (steps == step).sum() * 2 > max(len(steps), 1)), 30)
        if len(steps) == 1 and steps[0] == 15:
            minutes = 15
    elif len(moments) and not (moments.dt.minute() != 0).any():
        in_a_row = int((steps == 60).sum())
        if when.heading.noun == "hour" or any(map(_HOURLY.search, around)):
            minutes = 60
        elif in_a_row >= _HOURS_BY_CHANCE and in_a_row * 2 > len(steps):
            minutes, is_shown = 60, len(moments) >= _HOURS_THAT_PROVE
            text = f"{column}: every time is on the hour, so each row was taken to cover an hour."
            record.note(text, is_caveat=not is_shown)
        elif in_a_row:
            is_shown = False
            record.note(f"{column}: every time is on the hour, but each row was taken to cover only half an hour.")
    record.used(column, "minutes", str(minutes), is_shown=is_shown)
    return minutes


def duration_column(sheet: Sheet) -> Column | None:
    return next((each for each in sheet.columns if _DURATIONS.fullmatch(slug(each.name))), None)


def stated_lengths(sheet: Sheet, clocks: Clocks, record: Record) -> pl.Series | None:
    """Each row's minutes by a column such as "Duration", unless the times show that it tells of something else."""
    column = duration_column(sheet)
    if column is None or column.answers.minutes:
        return None
    found = [_minutes_in(text or "", column.unit) for text in column.texts]
    if not found or not set(found) <= set(LENGTHS):
        return None
    minutes, shortest = column.spread(pl.Series(found, dtype=pl.Int64)), min(filter(None, found))
    steps = clocks.parts["clock"].unique().sort().diff().dt.total_minutes()
    if (clocks["clock"].dt.minute() % minutes != 0).any() or (shortest < 30 and not (steps == shortest).any()):
        return None
    record.note(f"{column} was read as the length of each row.")
    return minutes


def _minutes_in(text: str, unit: str | None) -> int | None:
    """Of 60, 1 h, PT60M or 01:00. With no unit, 1 or less can only be hours."""
    if clock := re.fullmatch(r"(\d\d?):(\d\d)(:00)?", text):
        return int(clock[1]) * 60 + int(clock[2])
    if not (found := re.fullmatch(r"(?i)(?:PT)?(\d{1,4}(?:[.,]\d+)?) ?([a-z]*)", text)):
        return None
    number = float(found[1].replace(",", "."))
    written = found[2].lower() or unit or ("h" if number <= 1 else "m")
    measure = parse_measure("min" if written == "m" else written)
    return round(number * 60 * measure.size) if measure and measure.unit == HOURS else None


def own_lengths(
    clocks: Clocks, entities: Sequence[pl.Series], usual: int, record: Record, *, are_ends: bool
) -> pl.Series | int:
    """In a table with rows of under half an hour, a unit's day may keep a step of its own, as some meters do."""
    if clocks.column.answers.minutes or not (clocks.parts["clock"].dt.minute() % 30 != 0).any():
        return usual
    clock, step = pl.col("clock"), pl.col("step")
    rows = pl.DataFrame({str(place): each for place, each in enumerate(entities)} | {"clock": clocks["clock"]})
    rows = rows.with_columns(day=(clock - timedelta(seconds=are_ends)).dt.date())
    group = [name for name in rows.columns if name != "clock"]
    steps = rows.group_by(group).agg(step=clock.unique().sort().diff().drop_nulls().dt.total_minutes()).explode("step")
    own = steps.group_by(group).agg(step.min(), count=pl.len(), even=(step == step.min()).mean())
    own = own.filter(step.is_in(LENGTHS), step != usual, pl.col("count") >= _HOURS_BY_CHANCE, pl.col("even") > 0.9)
    if own.is_empty():
        return usual
    text = f"{clocks.column}: rows lie further apart for some units or days than for others, and each was taken to "
    record.note(f"{text}last until the next.", is_caveat=True)
    return rows.join(own, on=group, how="left", nulls_equal=True, maintain_order="left")["step"].fill_null(usual)


def lengths_between(starts: Clocks, ends: Column, record: Record) -> pl.Series | int:
    """From each row's start to its end, which may be a second or a minute short."""
    start = starts["clock"]
    if content_of(ends) == "clock":
        clocks = [clock and clock.time for clock in times.read_times_of_day(ends)]
        end = start.dt.truncate("1d") + ends.spread(pl.Series(clocks, dtype=pl.Duration("us")))
        seconds = (end - start).dt.total_seconds() % 86_400
    else:
        end, offset = times.read_clocks(replace(ends, date_order=ends.date_order or starts.column.date_order))
        seconds = ((end - offset) - (start - starts["offset"])).fill_null(end - start).dt.total_seconds()
    minutes = (seconds + 60) // 60
    minutes = minutes.zip_with(minutes % 5 == 0, seconds // 60)
    found = minutes.drop_nulls().unique().to_list()
    if len(found) > 1 or not set(found) <= set(LENGTHS) or minutes.has_nulls():
        # Over a clock change, local time with no offset seems an hour out.
        in_change = start.dt.month().is_in([3, 10]) & (start.dt.day() >= 25) & (start.dt.weekday() == 7)
        usual = minutes.filter(minutes.is_in(LENGTHS)).mode().sort().first() or 30
        is_out = in_change & (start.dt.hour() < 3) & ((minutes - usual) % 1440).is_in([60, 1380])
        minutes = minutes.set(is_out.fill_null(False), None).fill_null(usual)
        ends.refuse(
            ~minutes.is_in(LENGTHS),
            f"is not half an hour after the row's {starts.column.name}, nor an hour, nor 5, 10 or 15 minutes",
            "Give one row for each half-hour period.",
        )
        found = minutes.unique().to_list()
    if len(found) > 1:
        return minutes
    length = int(found[0]) if found else 30
    record.used(ends, "minutes", str(length), is_shown=True)
    return length


def check_one_length(column: Column, starts: pl.Series, entities: Sequence[pl.Series]) -> None:
    """Ask if a whole day's rows are an hour apart, in a table of half hours. Their MWh would be doubled."""
    if column.answers.minutes or abs(len(starts) - 2 * _count_halves(starts)) < _HOURS_OF_A_DAY:
        return
    named = {str(number): entity for number, entity in enumerate(entities)}
    start = pl.col("start")
    rows = pl.LazyFrame({"start": starts} | named).with_columns(
        is_half=start.dt.epoch("us") % _HOUR != 0, day=(start.dt.epoch("us") // 86_400_000_000).cast(pl.Date)
    )
    counts = rows.group_by("day", *named).agg(pl.len(), pl.col("is_half").sum())
    even = counts.filter(pl.col("len") >= _HOURS_OF_A_DAY, pl.col("is_half") % pl.col("len") == 0).collect()
    if even.is_empty():
        return
    # A list has many rows for one time.
    distinct = rows.join(even.lazy(), on=["day", *named], how="semi").unique().group_by("day", *named).len().collect()
    if (days := distinct.filter(pl.col("len") >= _HOURS_OF_A_DAY).sort("day", *named)).height:
        day, *names, _ = days.row(0)
        raise column.ask(
            "minutes",
            f": the rows{f' of {names[0]}' if names else ''} for {format_day(day)} have figures an hour apart, in a "
            "table of half hours.",
            cure='Add a column "Period End", or put the hourly rows in a file of their own.',
            choices={"30": "Each row covers half an hour, and the periods between have no figure"},
        )


def _count_halves(starts: pl.Series) -> int:
    """How many are not on the hour."""

    def count(part: slice) -> int:
        moments = starts[part].dt.epoch("us").drop_nulls().to_numpy()
        return int(np.count_nonzero(moments // _HOUR * _HOUR != moments))

    return sum(in_parts(count, len(starts)))
