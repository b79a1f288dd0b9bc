"""When each row starts, and how long it lasts, from whichever columns tell it."""

import re
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import cached_property

import polars as pl

from settlement.calendar import PERIOD
from settlement.data.layout import daytimes
from settlement.data.layout.lengths import (
    check_one_length,
    length_of_rows,
    lengths_between,
    own_lengths,
    stated_lengths,
)
from settlement.data.layout.record import Record, check_dated
from settlement.data.layout.roles import Keys, Timed
from settlement.data.layout.sheets import Sheet
from settlement.data.layout.surroundings import gist, marks_around, zone_around
from settlement.data.mapping import CHOICES, Convention
from settlement.data.values import times
from settlement.data.values.columns import Column, name_rows, slug
from settlement.data.values.headings import is_symbol, key_named, split_heading
from settlement.data.values.spellings import ZONE, split_range
from settlement.data.values.times import Clocks
from settlement.errors import DataError

_ZONE_COLUMNS = ("time zone", "tz", "utc offset", "offset")
_ZONE_NAME = re.compile(r"(?i)(Etc/)?(UTC|GMT|CES?T)")
_SEMO_HEADINGS = {"starttime", "resourcename"}


@dataclass(frozen=True, eq=False)
class Spans:
    """Each row's start in UTC, and its minutes. A start is null in an empty row for a time that the day lacks."""

    starts: pl.Series
    minutes: pl.Series | int


@dataclass
class PeriodReader:
    sheet: Sheet
    keys: Keys
    when: Timed
    entities: list[pl.Series]
    record: Record = field(default_factory=Record)

    def read(self) -> Spans:
        when, end = self.when, self.keys.end.column if self.keys.end else None
        column, marks = when.column, when.heading.marks
        if when.content == "range":
            column, end = _split_ranges(column)
            marks = "start"
        elif not end:
            marks = column.answers.time_marks or marks
            if marks is None and when.content != "number":
                marks = marks_around(self._surroundings, column)
        if when.content == "number" or self.keys.date or when.content == "clock":
            beside = daytimes.DayReader(self.keys, when, self.entities, self.record, self._spare, self._surroundings)
            if when.content == "number" and not beside.holds_clock_hours(marks):
                return Spans(*beside.numbered())
            column, marks = beside.joined(column, "start" if end else marks)
        return self._from_times(self._with_zone_column(column), end, marks)

    @cached_property
    def _surroundings(self) -> tuple[str, ...]:
        """A column that says UTC in every row, under any heading, is as good as a title. So is "PIMB (UTC)"."""
        zoned = (each for each in self.sheet.columns if _ZONE_NAME.fullmatch(each.first or ""))
        zones = (text.removeprefix("Etc/") for each in zoned for text in each.texts[:5] if text)
        figures = (each for each in self.sheet.columns if each.unit and ":" not in (each.first or ""))
        brackets = (
            f"{each.name} ({each.unit})" for each in figures if is_symbol(each.name) or slug(each.name) == "value"
        )
        return *self.sheet.surroundings, *(f"Time zone: {zone}" for zone in zones), *brackets

    @cached_property
    def _empty_rows(self) -> pl.Series:
        values = [each.text().is_null() for each in self.sheet.columns if each not in self.keys.columns]
        return pl.select(pl.all_horizontal(values)).to_series() if values else self.sheet.rows.is_null()

    def _spare(self) -> pl.Series:
        return self._empty_rows

    def _from_times(self, column: Column, end: Column | None, marks: str | None) -> Spans:
        clocks = Clocks.of(column)
        check_dated(column, clocks.parts["clock"], is_distinct=True)
        self.record.dates(column)
        if clocks.parts.height and not clocks.parts["has_time"].any():
            cure = 'Add it or, if each row is a day, head the column "day".'
            column.refuse(column.rows.is_not_null(), "has no time of day", cure)
        if (is_bare := ~clocks.parts["has_time"]).any():
            # A program that leaves out 00:00 does so every day.
            timed = clocks.parts.filter("has_time")["clock"]
            rows = name_rows(column.rows.filter(column.spread(is_bare)))
            self.record.note(
                f"{column}: a date with no time of day was taken for midnight, in {rows}.",
                is_caveat=(timed == timed.dt.truncate("1d")).any(),
            )
        clock = pl.col("clock").dt.round("1s")
        if marks == "end" and not end:
            # An end may be the last second or the last minute of its row.
            clock = (
                pl.when(clock.dt.minute() % 5 == 4)
                .then(clock.dt.truncate("1m") + timedelta(minutes=1))
                .otherwise(clock)
            )
        clocks = clocks.changed(clock)
        zone = self._zone(clocks)
        minutes = lengths_between(clocks, end, self.record) if end else self._lengths(clocks, marks)
        if not end:
            marks = self._marks(clocks, marks)
        if marks == "end" and not end and isinstance(minutes, int):
            starts = self._from_ends(clocks, zone, timedelta(minutes=minutes))
        elif marks == "end" and not end:
            starts = clocks.moments(zone, ordered_within=self.entities) - minutes * timedelta(minutes=1)
        else:
            starts = clocks.moments(zone, ordered_within=self.entities, spare=self._spare)
        step = minutes.clip(upper_bound=30) if isinstance(minutes, pl.Series) else min(minutes, 30)
        first, last = clocks.readings(zone)
        # The distinct times nearly always show that no row need be looked at.
        if isinstance(step, pl.Series) or first.has_nulls() or (first.dt.epoch("s") % (step * 60) != 0).any():
            column.refuse(
                starts.dt.epoch("s") % (step * 60) != 0,
                "is not on the hour or half hour"
                if isinstance(step, int) and step == 30
                else "is out of step with the rest",
                "Give one row for each half-hour period, with the time at which it starts.",
            )
        if not end and isinstance(minutes, int) and minutes == 30:
            check_one_length(column, starts, self.entities)
        if (first != last).any():
            self.record.note(
                f"{column}: the hour that came twice when the clocks went back was told apart by the order of rows."
            )
        return Spans(starts, minutes)

    def _lengths(self, clocks: Clocks, marks: str | None) -> pl.Series | int:
        if (stated := stated_lengths(self.sheet, clocks, self.record)) is None:
            usual = length_of_rows(clocks, self.when, self.record, self.sheet.surroundings)
            return own_lengths(clocks, self.entities, usual, self.record, are_ends=marks == "end")
        if stated.n_unique() > 1:
            return stated
        self.record.used(clocks.column, "minutes", str(stated[0]), is_shown=True)
        return int(stated[0])

    def _from_ends(self, clocks: Clocks, zone: str, length: timedelta) -> pl.Series:
        """Over a clock change, an end is what the clock then showed, or else what it would have shown."""
        try:
            return clocks.moments(zone, ordered_within=self.entities, spare=self._spare) - length
        except DataError as error:
            try:
                return clocks.changed(pl.col("clock") - length).moments(zone, ordered_within=self.entities)
            except DataError:
                raise error from None

    def _marks(self, clocks: Clocks, marks: str | None) -> str:
        column, shown = clocks.column, clocks.parts["clock"].unique().sort()
        if marks is None and len(shown) >= 24:
            step, (hour, minute) = shown[1] - shown[0], (shown[-1].hour, shown[-1].minute)
            # A day may also close at 23:00 or 22:00, as a Trading Day does, or an Irish one in UTC.
            closes_a_day = not minute and (hour == 0 or (hour >= 22 and step <= PERIOD))
            if closes_a_day and step <= 2 * PERIOD and (shown[0] - step).time() == shown[-1].time():
                raise column.ask(
                    "time_marks",
                    f" runs from {shown[0]:%H:%M} to {shown[-1]:%H:%M}, as the ends of periods would, but does "
                    "not say so.",
                    cure='Head it "Period End" or "Period Start".',
                )
        self.record.used(column, "time_marks", marks or "start", is_shown=marks is not None)
        if marks == "end":
            self.record.note(f"{column}: each time was read as the end of its period.")
        elif marks is None and not self.when.is_certain:
            self.record.note(f"{column}: each time was taken to be the start of its period.")
        return marks or "start"

    def _zone(self, clocks: Clocks) -> str:
        if not clocks.needs_zone:
            # A title's zone still bears on the table's other times.
            titled_zones = gist(self.sheet.surroundings) & {"utc", "cet"}
            self.record.conventions += [Convention("time_zone", each, "shown") for each in sorted(titled_zones)]
            return "utc"
        column, zone = clocks.column, times.zone_of(clocks.column)
        if zone.basis == "assumed" and (titled := zone_around(self._surroundings, column)):
            zone = Convention("time_zone", titled, "shown")
            self.record.note(f"{column}: times were read as {CHOICES['time_zone'][titled]}, as the file's text says.")
        self.record.conventions.append(zone)
        # A statement or a mapping calls any column "period", which says nothing of its zone.
        is_own_key = self.when.is_certain and key_named(split_heading(column.heading or column.name)[0])
        if zone.basis == "assumed" and not is_own_key:
            first, last = clocks.readings("irish")
            is_open = (first != clocks.readings("utc")[0]).any() and not (first != last).any()
            if is_open and _has_semo_headings(self.sheet):
                raise column.ask(
                    "time_zone",
                    " has no time zone. The file has SEMO's headings, and SEMO's times are in UTC, but it is not "
                    "one of SEMO's reports.",
                    cure=f'Head the column "{column.name} (UTC)" or "{column.name} (Irish time)".',
                )
            self.record.note(f"{column}: times with no offset were taken to be Irish time.")
        return zone.value

    def _with_zone_column(self, column: Column) -> Column:
        """The times with their offsets, if a column of its own gives those."""
        zones = next(filter(None, map(self.sheet.find, _ZONE_COLUMNS)), None)
        if not zones or not all(text and re.fullmatch(ZONE, text, re.IGNORECASE) for text in zones.texts):
            return column
        clocks = Clocks.of(column)
        if clocks.parts["offset"].is_not_null().any() or column.answers.time_zone:
            return column
        if len(zones.texts) == 1 and (zones.first or "").isalpha():
            return replace(column, unit=zones.first)
        self.record.dates(column)
        return replace(column, content=column.spread(clocks.parts["clock"].dt.to_string("%F %T ")) + zones.text())


def _has_semo_headings(sheet: Sheet) -> bool:
    """One as SEMO spells it, or several however a program has respelt them."""
    headings = [each.heading for each in sheet.columns]
    is_respelt = set(map(slug, headings)) >= {*_SEMO_HEADINGS, "tradedate"}
    return is_respelt or not _SEMO_HEADINGS.isdisjoint(map(str.casefold, headings))


def _split_ranges(column: Column) -> tuple[Column, Column]:
    ranges = [split_range(text) if text else None for text in column.texts]
    unread = pl.Series([each is None for each in ranges])
    column.refuse(column.spread(unread), "is not a start and an end", "Write it like 17:00-17:30.")
    starts, ends = (pl.Series([each and each[side] for each in ranges], dtype=pl.String) for side in (0, 1))
    return replace(column, content=column.spread(starts)), replace(column, content=column.spread(ends))
