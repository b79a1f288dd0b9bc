"""Rows that give a date in one column, and a period's number or a time of day in another."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property

import polars as pl

from settlement.calendar import format_day
from settlement.data.layout.record import Record, check_dated
from settlement.data.layout.roles import Keys, Timed
from settlement.data.layout.surroundings import mentions_trading_day, zone_around
from settlement.data.mapping import Convention
from settlement.data.values import spellings, times
from settlement.data.values.columns import Column, quoted
from settlement.errors import DataError

_LAST_HOUR, _DAY = 23 * 60, 24 * 60


@dataclass
class DayReader:
    """`spare` gives the rows with no values, which may stand for a time that their day lacks."""

    keys: Keys
    when: Timed
    entities: list[pl.Series]
    record: Record
    spare: Callable[[], pl.Series]
    surroundings: tuple[str, ...]

    @cached_property
    def date(self) -> Timed:
        if self.keys.date:
            return self.keys.date
        column = self.when.column
        if self.when.content == "number":
            raise DataError(
                f"{column} holds numbers, such as {quoted(column.first)}, so it needs one column of dates beside it: "
                '"day" if period 1 starts at midnight, or "trading_day" if it starts at 23:00 the day before.'
            )
        raise DataError(
            f"{column} holds times of day with no date. Write them like 2024-10-27 17:00, or add a column "
            '"day" with the calendar date.'
        )

    @cached_property
    def days(self) -> pl.Series:
        column = self.date.column
        days = times.read_days(column)
        if days.null_count() * 2 > len(days) and days[0] is not None:
            days = days.fill_null(strategy="forward")
            self.record.note(f"{column}: each date was taken to hold for the rows below it that have none.")
        check_dated(column, days)
        self.record.dates(column)
        return days

    @cached_property
    def numbers(self) -> pl.Series:
        column = self.when.column
        numbers = pl.Series([spellings.parse_number(text or "") for text in column.texts], dtype=pl.Int64)
        column.refuse(column.spread(numbers.is_null()), "is not a period's number", "Number them from 1.")
        return column.spread(numbers)

    @property
    def _day_kind(self) -> str | None:
        return self.when.column.answers.periods_from or self.date.heading.day

    def holds_clock_hours(self, marks: str | None) -> bool:
        """Whether the numbers are the hours that the clock shows, as 0 to 23 are, and not a count from 1."""
        column, found = self.when.column, set(self.numbers.unique())
        if self.when.heading.noun != "hour" or max(found, default=0) > 25:
            return False
        if marks is None and 0 not in found and not found & {24, 25} and found != set(range(1, 24)):
            raise column.ask(
                "time_marks",
                " has neither an hour 0 nor an hour 24, so hour 1 could start or end at 01:00.",
                cure='Head it "Hour ending" or "Hour beginning".',
            )
        return 0 in found or (marks == "start" and not found & {24, 25})

    def numbered(self) -> tuple[pl.Series, int]:
        """Each row's start, from its number in its day, and the minutes that a row covers."""
        column, days, numbers = self.when.column, self.days, self.numbers
        minutes, kind = self._minutes(), self._day_kind or "day"
        if numbers.min() == 0 and numbers.max() in (45, 47, 49, 95, 287):
            numbers += 1
            self.record.note(f"{column}: the periods of each day were taken to be numbered from 0.")
        zone = times.zone_of(column)
        if zone.basis == "assumed":
            zone = times.zone_of(self.date.column)
        if zone.basis == "assumed" and (titled := zone_around(self.surroundings, column)):
            zone = Convention("time_zone", titled, "shown")
        self._check_day_kind()
        distinct = days.unique()
        local = distinct.cast(pl.Datetime("us")) - timedelta(hours=kind == "trading_day")
        start, end = (
            each.dt.replace_time_zone(times.ZONES[zone.value]).dt.convert_time_zone("UTC")
            for each in (local, local + spellings.DAY)
        )
        bounds = pl.DataFrame({"day": distinct, "start": start, "count": (end - start).dt.total_minutes() // minutes})
        rows = pl.DataFrame({"day": days, "number": numbers}).join(bounds, on="day", maintain_order="left")
        if (beyond := (numbers < 1) | (numbers > rows["count"])).any() and (faulty := beyond & ~self.spare()).any():
            day, _, _, count = rows.filter(faulty).row(0)
            problem = f"is not a period of {format_day(day)}, which has {count}"
            column.refuse(faulty, problem, "Number each day's half hours from 1.")
        long_days = rows.filter(pl.col("count") * minutes > _DAY).group_by("day").agg(pl.col("number").max())
        if zone.basis == "assumed" and (short := long_days.filter(pl.col("number") * minutes == _DAY)).height:
            raise column.ask(
                "time_zone",
                f" stops at {_DAY // minutes} on {format_day(short['day'][0])}, which had 25 hours in Irish time. "
                "Either its last hour is missing, or the days are counted in UTC.",
                cure=f'Add the missing rows, or head the column "{column.name} (UTC)" or "{column.name} (Irish time)".',
            )
        starts = (rows["start"] + (numbers - 1) * timedelta(minutes=minutes)).set(beyond, None)
        self._check_against_times(starts, minutes)
        self.record.conventions.append(zone)
        self.record.used(column, "periods_from", kind, is_shown=self._day_kind is not None)
        first = "midnight" if kind == "day" else "23:00 on the day before"
        name = {"irish": "Irish time"}.get(zone.value, zone.value.upper())
        self.record.note(f"{column.source}: period 1 of each day was taken to start at {first}, {name}.")
        return starts, minutes

    def _check_day_kind(self) -> None:
        is_trading = self.when.heading.day == "trading_day" or mentions_trading_day(self.surroundings)
        if is_trading and self._day_kind is None and not self.keys.others:
            raise self.when.column.ask(
                "periods_from",
                f": the file speaks of trading, so {self.date.column.name} may be a Trading Day, whose first period "
                "starts at 23:00 the day before.",
                cure='Head the dates "Trading Day" or "Settlement Day".',
            )

    def _minutes(self) -> int:
        column, found = self.when.column, set(self.numbers.unique())
        last, minutes = max(found, default=0), 30
        if column.answers.minutes:
            minutes = int(column.answers.minutes)
        elif self.when.heading.noun == "hour" and last <= 25:
            minutes = 60
        elif last in (23, 24, 25) and len(found) >= last:
            raise column.ask(
                "minutes",
                f" stops at {last} each day, as hours do.",
                cure='Head it "Hour" if each row is an hour, or give the times at which the rows start.',
            )
        elif len(found) * 2 > last:
            minutes = next(
                (step for step in (15, 10, 5) if last * step in (_DAY - 60, _DAY - step, _DAY, _DAY + 60)), 30
            )
        self.record.used(column, "minutes", str(minutes), is_shown=last >= 46 or minutes == 60)
        return minutes

    def _check_against_times(self, starts: pl.Series, minutes: int) -> None:
        """A time beside each number shows whether the numbers count from where they were taken to."""
        column = self.when.column
        for other in () if column.answers.periods_from else self.keys.others:
            if other.content == "clock":
                clocks = [clock and clock.time // spellings.MINUTE for clock in times.read_times_of_day(other.column)]
                stated = other.column.spread(pl.Series(clocks, dtype=pl.Int64))
                local = starts.dt.convert_time_zone(times.ZONES[times.zone_of(other.column).value])
            elif other.content == "moment":
                clock, offset = times.read_clocks(other.column)
                stated = _minute_of_day((clock - offset).fill_null(clock))
                zone = times.ZONES[times.zone_of(other.column).value] if offset.has_nulls() else "UTC"
                local = starts.dt.convert_time_zone(zone)
            else:
                continue
            agrees = ((stated - _minute_of_day(local)) % _DAY).is_in([0, minutes - 1, minutes]).drop_nulls()
            if agrees.sum() < 0.9 * len(agrees):
                raise column.ask(
                    "periods_from",
                    f" disagrees with the times in {other.column.name}, if period 1 starts where it was taken to.",
                    cure="Remove one of the two columns, or head the times with their zone.",
                )

    def joined(self, column: Column, marks: str | None) -> tuple[Column, str | None]:
        """A column of whole times, and whether they are starts or ends if that is known."""
        if self.when.content == "number":
            column = replace(column, content=self.numbers.cast(pl.String) + ":00")
            marks = marks or "start"
        days, clocks = self.days, times.read_times_of_day(column)
        minute = column.spread(pl.Series([each and each.time // spellings.MINUTE for each in clocks], dtype=pl.Int64))
        found = set(minute.drop_nulls().unique())
        if marks is None and _DAY in found and 0 not in found:
            marks = "end"
        rows = pl.DataFrame(
            [minute.alias("minute"), days.alias("day"), *(e.alias(str(n)) for n, e in enumerate(self.entities))]
        )
        closes = self._midnight_closes(rows, found, marks) if 0 in found else False
        if closes:
            marks, minute = "end", minute.replace(0, _DAY)
            clocks = [each._replace(time=each.time or spellings.DAY) if each else None for each in clocks]
        started = minute - 1 if marks == "end" else minute
        if self._is_trading_day(rows.with_columns(minute=started), len(found)):
            days = days - (started >= _LAST_HOUR).cast(pl.Int64) * spellings.DAY
            days = days.cast(pl.Date)
        text = column.spread(pl.Series([each and times.format_clock(each) for each in clocks], dtype=pl.String))
        unit = column.unit if times.zone_of(column).basis != "assumed" else self.date.column.unit or column.unit
        if unit is None and times.zone_of(self.date.column).basis == "shown":
            unit = times.zone_of(self.date.column).value
        return replace(column, content=days.cast(pl.String) + " " + text, unit=unit), marks

    def _midnight_closes(self, rows: pl.DataFrame, found: set[int], marks: str | None) -> bool:
        """Whether 00:00 is the end of the date beside it, as it is where it follows that date's other rows."""
        column, minute = self.when.column, pl.col("minute")
        if marks == "start" or _DAY in found or (self._day_kind == "trading_day" and self._is_inside(rows)):
            return False
        if marks == "end" and column.answers.midnight:
            self.record.used(column, "midnight", column.answers.midnight, is_shown=False)
            return column.answers.midnight == "closes"
        is_last = (minute.last() == 0) & (minute.tail(2).first() >= _LAST_HOUR)
        is_first_of_reversed = (minute.first() == 0) & (minute.head(2).last() >= _LAST_HOUR)
        days = rows.group_by(rows.columns[1:]).agg(closes=is_last | is_first_of_reversed, has=(minute == 0).any())
        closing = days.filter("has")["closes"]
        if closing.all() and (marks == "end" or len(found) >= 24):
            self.record.used(column, "midnight", "closes", is_shown=True)
            return True
        if marks == "end":
            on_first, on_last = (
                rows.filter(pl.col("day") == day)["minute"] for day in (rows["day"].min(), rows["day"].max())
            )
            if (0 in on_first and len(found) > 1 and (on_last >= _LAST_HOUR).any()) or rows.height == 1:
                raise column.ask(
                    "midnight",
                    ": an end at 00:00 could be at either end of its day.",
                    cure="Write 24:00 for the end of a day's last period, or give the periods' starts.",
                )
            self.record.used(column, "midnight", "opens", is_shown=True)
        return False

    def _is_trading_day(self, rows: pl.DataFrame, clocks: int) -> bool:
        """Whether times from 23:00 are on the eve of their date. The order of rows must not say otherwise."""
        column, kind = self.when.column, self._day_kind or "day"
        if not (rows["minute"] >= _LAST_HOUR).any():
            return False
        if not column.answers.periods_from and clocks > 5:
            wraps, runs_on = self._meet(rows, 0), self._meet(rows, _LAST_HOUR - 60)
            if wraps != runs_on and wraps != (kind == "trading_day"):
                raise column.ask(
                    "periods_from",
                    f": the times from 23:00 come at the {'start' if wraps else 'end'} of each date, as they do in a "
                    f"{'Trading' if wraps else 'Settlement'} Day.",
                    cure=f'Head the dates "{"Trading" if wraps else "Settlement"} Day".',
                )
        self.record.used(column, "periods_from", kind, is_shown=self._day_kind is not None)
        if kind == "trading_day":
            self.record.note(f"{column}: times from 23:00 were taken to be on the day before their Trading Day.")
        return kind == "trading_day"

    def _is_inside(self, rows: pl.DataFrame) -> bool:
        """Whether 00:00 has rows of its own date on both sides, as it does in a Trading Day."""
        minute = pl.col("minute")
        inside = (minute == 0) & minute.shift().is_not_null() & minute.shift(-1).is_not_null()
        return bool(rows.select(inside.over(rows.columns[1:]).any()).item())

    def _meet(self, rows: pl.DataFrame, hour: int) -> bool:
        """Whether, within one date, a row of the last hour is next to one of the hour that starts at this minute."""
        now, before = pl.col("minute"), pl.col("minute").shift().over(rows.columns[1:])
        meet = (pl.max_horizontal(now, before) >= _LAST_HOUR) & pl.min_horizontal(now, before).is_between(
            hour - 1, hour + 59
        )
        return bool(rows.select(meet.any()).item())


def _minute_of_day(moments: pl.Series) -> pl.Series:
    return moments.dt.hour().cast(pl.Int64) * 60 + moments.dt.minute()
