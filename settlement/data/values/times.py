"""Columns of dates and times, and the moments that their clocks stand for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Self

import polars as pl

from settlement.calendar import IRISH_ZONE, format_day
from settlement.data.mapping import CHOICES, Convention
from settlement.data.values import spellings
from settlement.data.values.columns import Column
from settlement.data.values.dates import is_month_first
from settlement.data.values.headings import zone_in

ZONES = {"irish": IRISH_ZONE, "utc": "UTC", "cet": "Europe/Brussels"}
_FEW = 500
_PLAIN = r"^20[0-9]{2}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(?::00(?:\.0+)?)?(?:Z|\+0[01]:?00)?$"
_PARTS = pl.Schema({"clock": pl.Datetime("us"), "offset": pl.Duration("us"), "has_time": pl.Boolean()})


@dataclass(frozen=True, eq=False)
class Clocks:
    """A column's times as written. `parts` has the `clock`, `offset` and `has_time` of each distinct cell."""

    column: Column
    parts: pl.DataFrame

    @classmethod
    def of(cls, column: Column, *, noun: str = "a date and time", example: str = "2024-10-27 17:00") -> Self:
        if len(column.distinct) > _FEW and (plain := _plain_parts(column)) is not None:
            return cls(column, plain)
        month_first = is_month_first(column)
        written = [spellings.parse_written(text, month_first=month_first) if text else None for text in column.texts]
        _refuse_unread(column, written, noun, example)
        parts = {name: [each and each[place] for each in written] for place, name in enumerate(_PARTS)}
        return cls(column, pl.DataFrame(parts, schema=_PARTS))

    def __getitem__(self, part: str) -> pl.Series:
        """One part, for each row."""
        return self.column.spread(self.parts[part])

    def changed(self, clock: pl.Expr) -> Self:
        return replace(self, parts=self.parts.with_columns(clock=clock))

    @property
    def needs_zone(self) -> bool:
        return (self.parts["clock"].is_not_null() & self.parts["offset"].is_null()).any()

    def readings(self, zone: str) -> tuple[pl.Series, pl.Series]:
        """The first and the last moment at which a clock showed each distinct time, or null if it never did."""
        clock, offset = self.parts["clock"], self.parts["offset"]
        stated = (clock - offset).dt.replace_time_zone("UTC")
        if not self.needs_zone:
            return stated, stated
        first = clock.dt.replace_time_zone(ZONES[zone], ambiguous="earliest", non_existent="null")
        last = clock.dt.replace_time_zone(ZONES[zone], ambiguous="latest", non_existent="null")
        return stated.fill_null(first.dt.convert_time_zone("UTC")), stated.fill_null(last.dt.convert_time_zone("UTC"))

    def moments(
        self,
        zone: str,
        *,
        ordered_within: Sequence[pl.Series] | None = None,
        spare: Callable[[], pl.Series] | None = None,
    ) -> pl.Series:
        """Each row's moment in UTC. A time that the clocks skipped is refused, but is null in the `spare` rows.

        The hour that comes twice in autumn is refused, unless `ordered_within` gives the entities whose rows follow
        one another in time, and their order leaves no doubt.
        """
        column, (first, last) = self.column, self.readings(zone)
        name = CHOICES["time_zone"][zone]
        or_utc = f'or, if the times are in UTC, head the column "{column.name} (UTC)"'
        if (skipped := self.parts["clock"].is_not_null() & first.is_null()).any():
            rows = column.spread(skipped) & ~spare() if spare else column.spread(skipped)
            shown = self["clock"].filter(rows)[0] if rows.any() else self.parts["clock"].filter(skipped)[0]
            column.refuse(
                rows,
                f"is not in {name}: {shown:%H:%M} did not exist on {format_day(shown)}, when the clocks went forward",
                f"Correct it {or_utc}.",
                ask="time_zone",
            )
        if not (first != last).any():
            return column.spread(first)
        repeated = column.spread(first != last).fill_null(False)
        is_second = pl.repeat(None, len(repeated), dtype=pl.Boolean, eager=True)
        if ordered_within is not None:
            is_second = _second_time_round(self["clock"], repeated, ordered_within)
        column.refuse(
            repeated & is_second.is_null(),
            f"came twice in {name}, when the clocks went back, and the file does not show which is meant",
            f"Add {'+01:00 to the first and +00:00' if zone == 'irish' else 'an offset'} to the second {or_utc}.",
            ask="time_zone",
        )
        return column.spread(last).zip_with(is_second.fill_null(False), column.spread(first))


def zone_of(column: Column) -> Convention:
    """The zone of a column's times that have no offset."""
    if column.answers.time_zone:
        return Convention("time_zone", column.answers.time_zone, "answered")
    shown = zone_in(column)
    return Convention("time_zone", shown or "irish", "shown" if shown else "assumed")


def read_times(column: Column, *, ordered_within: Sequence[pl.Series] | None = None) -> pl.Series:
    """The cells as moments in UTC. One with no offset is Irish time, unless the heading or the mapping says not."""
    if isinstance(kind := column.cells.dtype, pl.Datetime) and kind.time_zone:
        return column.cells.dt.convert_time_zone("UTC").dt.cast_time_unit("us")
    clocks = Clocks.of(column)
    # Dates that are written out get a caveat with their table. Until now, these could have been any numbers.
    if spellings.is_serial(column.first or "") and all(text.isdigit() for text in column.texts if text):
        column.refuse(column.text().is_not_null(), "has no time of day", "Write it like 2024-10-27 17:00.")
    return clocks.moments(zone_of(column).value if clocks.needs_zone else "utc", ordered_within=ordered_within)


def read_clocks(column: Column) -> tuple[pl.Series, pl.Series]:
    """What each cell's calendar and clock show, and its offset from UTC where it gives one."""
    clocks = Clocks.of(column)
    return clocks["clock"], clocks["offset"]


def read_days(column: Column) -> pl.Series:
    clock = Clocks.of(column, noun="a date", example="2024-10-27").parts["clock"]
    if (timed := clock.dt.truncate("1d") != clock).any():
        cure = 'Write the date alone or, if each row is a half hour, head the column "period".'
        column.refuse(column.spread(timed), "has a time of day", cure)
    return column.spread(clock.dt.date())


def read_months(column: Column) -> pl.Series:
    return _read_first_days(column, spellings.parse_month, "a month", "2024-10")


def read_capacity_years(column: Column) -> pl.Series:
    return _read_first_days(column, spellings.parse_capacity_year, "a Capacity Year", "2024/25")


def read_times_of_day(column: Column) -> list[spellings.Clock | None]:
    """One for each distinct cell."""
    clocks = spellings.parse_clocks([text or "" for text in column.texts])
    _refuse_unread(column, clocks, "a time of day", "17:30")
    return clocks


def format_clock(clock: spellings.Clock) -> str:
    minutes, seconds = divmod(round(clock.time.total_seconds()), 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}{f':{seconds:02}' if seconds else ''}"
    if clock.offset is None:
        return text
    east = abs(clock.offset) // spellings.MINUTE
    return f"{text}{'-' if clock.offset < timedelta() else '+'}{east // 60:02}:{east % 60:02}"


def stated_moments(texts: pl.Series) -> pl.Series | None:
    """Times as programs write them, in UTC. None unless all are such, and have their offsets."""
    is_given = texts.is_not_null()
    parts = _plain_texts(texts.drop_nulls())
    if parts is None or parts["offset"].has_nulls():
        return None
    moments = (parts["clock"] - parts["offset"]).dt.replace_time_zone("UTC").alias(texts.name)
    return moments.clear(len(texts)).scatter(is_given.arg_true(), moments) if texts.has_nulls() else moments


def _plain_parts(column: Column) -> pl.DataFrame | None:
    """The parts of times as programs write them, many times faster than one by one. None unless all are such."""
    cells = column.distinct
    if isinstance(kind := cells.dtype, pl.Datetime) and kind.time_zone == "UTC":
        clocks = cells.dt.replace_time_zone(None).dt.cast_time_unit("us").to_frame("clock")
        known = pl.when(pl.col("clock").is_not_null())
        return clocks.with_columns(offset=known.then(pl.duration(hours=0, time_unit="us")), has_time=known.then(True))
    return _plain_texts(replace(column, content=cells).text())


def _plain_texts(texts: pl.Series) -> pl.DataFrame | None:
    text = pl.col("text")
    minute = text.str.head(16)
    is_spaced = " " in (texts.first(ignore_nulls=True) or "")  # type: ignore[operator]
    parts = (
        texts.to_frame("text")
        .lazy()
        .select(
            clock=minute.str.to_datetime("%F %R" if is_spaced else "%FT%R", time_unit="us", strict=False, cache=False),
            offset=pl.when(_ends_with(text, "+0100", "+01:00"))
            .then(pl.duration(hours=1, time_unit="us"))
            .when(_ends_with(text, "+0000", "+00:00", "Z"))
            .then(pl.duration(hours=0, time_unit="us")),
            has_time=text.str.contains(_PLAIN),
        )
        .collect()
    )
    return parts if parts["has_time"].all() and parts["clock"].count() == texts.count() else None


def _ends_with(text: pl.Expr, *ends: str) -> pl.Expr:
    return pl.any_horizontal(text.str.ends_with(end) for end in ends)


def _read_first_days(column: Column, parse: Callable[..., date | None], noun: str, example: str) -> pl.Series:
    month_first = is_month_first(column)
    days = [parse(text, month_first=month_first) if text else None for text in column.texts]
    _refuse_unread(column, days, noun, example)
    return column.spread(pl.Series(days, dtype=pl.Date))


def _refuse_unread(column: Column, values: Sequence[object], noun: str, example: str) -> None:
    unread = [text if value is None else None for text, value in zip(column.texts, values, strict=True)]
    if not any(unread):
        return
    other = not is_month_first(column)
    is_swapped = all(
        spellings.parse_written(text, month_first=other) and not spellings.parse_written(text, month_first=not other)
        for text in filter(None, unread)
    )
    firsts = ("month", "day") if other else ("day", "month")
    problem = "has the {} first, and these dates are read {} first".format(*firsts) if is_swapped else f"is not {noun}"
    column.refuse(column.spread(pl.Series([text is not None for text in unread])), problem, f"Write it like {example}.")


def _second_time_round(clock: pl.Series, repeated: pl.Series, entities: Sequence[pl.Series]) -> pl.Series:
    """Whether each row comes after the clocks went back, or null where the order of rows does not prove it.

    It is proved where an entity's rows for the day run one way in time, but for one step against the flow, and
    that step is inside the repeated hour. Between hourly rows, that step is a standstill.
    """
    day = clock.dt.date()
    on_the_day = day.is_in(day.filter(repeated).unique().implode()).fill_null(False)
    rows = pl.DataFrame(
        {"clock": clock, "repeated": repeated, "day": day}
        | {f"entity {number}": entity for number, entity in enumerate(entities)}
    ).filter(on_the_day)
    group, now, before = rows.columns[2:], pl.col("clock"), pl.col("clock").shift()
    rows = rows.with_columns(
        back=(now < before).fill_null(False).over(group),
        on=(now > before).fill_null(False).over(group),
        still=((now == before).fill_null(False) & (now.dt.minute() == 0).all()).over(group),
        inside=(pl.col("repeated") & pl.col("repeated").shift(fill_value=False)).over(group),
    )

    def turns_once(against: pl.Expr, along: pl.Expr) -> pl.Expr:
        return ((against.sum() == 1) & (against & pl.col("inside")).any() & (along.sum() > 1)).over(group)

    back, on = pl.col("back") | pl.col("still"), pl.col("on") | pl.col("still")
    proved = rows.select(
        pl.when(turns_once(back, pl.col("on")))
        .then(back.cum_sum().over(group) == 1)
        .when(turns_once(on, pl.col("back")))
        .then(on.cum_sum().over(group) == 0)
    ).to_series()
    return pl.repeat(None, len(clock), dtype=pl.Boolean, eager=True).scatter(on_the_day.arg_true(), proved)
