"""Dates and times as people and spreadsheets write them."""

from collections.abc import Callable, Sequence
from datetime import date

import polars as pl

from settlement.calendar import IRISH_ZONE, format_day
from settlement.data.columns import Column, slug
from settlement.errors import DataError

UTC_NAMES = ("utc", "gmt", "z")
_IRISH_NAMES = ("local", "localtime", "irish", "irishtime", "ireland", "dublin", "europe/dublin")

_TIME = (
    r"(?i)^(?P<day>.+?)(?:(?:T|,? +)(?P<hour>[01]?[0-9]|2[0-4]):(?P<minute>[0-5][0-9])"
    r"(?::(?P<second>[0-5][0-9](?:\.[0-9]+)?))? ?(?P<half>[ap]m)?"
    r" ?(?P<zone>Z|UTC|GMT|(?P<sign>[+-])(?P<east>0[0-9]|1[0-4])(?::?(?P<east_minutes>[0-5][0-9]))?)?)?$"
)
# Each format has a pattern to guard it, because %Y would take the 27 of 27-10-24 for a year.
_DAY_FORMATS = (
    (r"^\d{4}-\d\d?-\d\d?$", "%Y-%m-%d"),
    (r"^\d{8}$", "%Y%m%d"),
    (r"^\d\d?-\d\d?-\d{4}$", "%d-%m-%Y"),
    (r"^\d\d?-\d\d?-\d\d$", "%d-%m-%y"),
    (r"^\d\d?-\pL+-\d{4}$", "%d-%B-%Y"),
    (r"^\d\d?-\pL+-\d\d$", "%d-%B-%y"),
    (r"^\pL+-\d\d?-\d{4}$", "%B-%d-%Y"),
)
_MONTH_FORMATS = (
    (r"^\d{4}-\d\d?-1$", "%Y-%m-%d"),
    (r"^\d\d?-\d{4}-1$", "%m-%Y-%d"),
    (r"^\pL+-\d{4}-1$", "%B-%Y-%d"),
    (r"^\pL+-\d\d-1$", "%B-%y-%d"),
)
_YEAR_LAST = r"^(\d\d?)[-/. ](\d\d?)([-/. ](?:\d{4}|\d\d))\b"


def read_times(column: Column, *, ordered_within: Sequence[pl.Series] | None = None) -> pl.Series:
    """The cells as moments in UTC. One with no offset is Irish time, unless the heading's bracket says UTC.

    The hour that comes twice in autumn is refused, unless `ordered_within` gives the entities whose rows follow
    one another in time, and their order leaves no doubt.
    """
    clock, offset = read_clocks(column)
    moments = (clock - offset).dt.replace_time_zone("UTC")
    unzoned = clock.is_not_null() & offset.is_null()
    if not unzoned.any():
        return moments
    if is_in_utc(column):
        return moments.fill_null(clock.dt.replace_time_zone("UTC"))

    or_utc = f'or, if the times are in UTC, head the column "{column.name} (UTC)"'
    first, second = _irish_moments(clock.set(~unzoned, None))
    if (skipped := unzoned & first.is_null()).any():
        shown = clock.filter(skipped)[0]
        column.refuse(
            skipped,
            f"is not an Irish time: {shown:%H:%M} did not exist on {format_day(shown)}, when the clocks went forward",
            f"Correct it {or_utc}.",
        )
    repeated = (first != second).fill_null(False)
    if not repeated.any():
        return moments.fill_null(first)
    is_second = pl.repeat(None, len(clock), dtype=pl.Boolean, eager=True)
    if ordered_within is not None:
        is_second = _second_time_round(clock, repeated, ordered_within)
    column.refuse(
        repeated & is_second.is_null(),
        "came twice in Irish time, when the clocks went back, and the file does not show which is meant",
        f"Add +01:00 to the first and +00:00 to the second {or_utc}.",
    )
    return moments.fill_null(second.zip_with(is_second.fill_null(False), first))


def read_clocks(column: Column) -> tuple[pl.Series, pl.Series]:
    """What each cell's calendar and clock show, and its offset from UTC where it gives one."""
    parts = _parse(column, _clock_parts)
    _refuse_unread(column, parts["clock"], "a date and time", "2024-10-27 17:00")
    return parts["clock"], parts["offset"]


def read_days(column: Column) -> pl.Series:
    parts = _parse(column, _clock_parts)
    _refuse_unread(column, parts["clock"], "a date", "2024-10-27")
    days = parts["clock"].dt.date()
    column.refuse(
        days.cast(pl.Datetime("us")) != parts["clock"],
        "has a time of day",
        'Write the date alone or, if each row is a half hour, head the column "period".',
    )
    return days


def read_months(column: Column) -> pl.Series:
    """The first day of each month. A spreadsheet turns 2024-10 into Oct-24 or 01/10/2024, so those are read too."""

    def parse(text: pl.Series) -> pl.DataFrame:
        month = _to_date(_dashed(pl.lit(text)) + "-1", _MONTH_FORMATS)
        day = pl.lit(_clock_parts(text)["clock"])
        return pl.select(month=pl.coalesce(month, pl.when(day == day.dt.truncate("1mo")).then(day.dt.date())))

    months = _parse(column, parse)["month"]
    _refuse_unread(column, months, "a month", "2024-10")
    return months


def read_capacity_years(column: Column) -> pl.Series:
    """The first of October on which each Capacity Year starts."""

    def parse(text: pl.Series) -> pl.DataFrame:
        years = text.str.extract_groups(r"(?i)^(?:CY ?)?(?P<first>[0-9]{4}) ?[/–-] ?(?P<last>[0-9]{2}|[0-9]{4})$")
        first, last = (pl.lit(years.struct.field(name).cast(pl.Int32)) for name in ("first", "last"))
        named = pl.when((last == first + 1) | (last == (first + 1) % 100)).then(pl.date(first, 10, 1))
        day = pl.lit(_clock_parts(text)["clock"]).dt.date()
        return pl.select(year=pl.coalesce(named, pl.when(day.dt.month() == 10, day.dt.day() == 1).then(day)))

    years = _parse(column, parse)["year"]
    _refuse_unread(column, years, "a Capacity Year", "2024/25")
    return years


def is_in_utc(column: Column) -> bool:
    """Whether the heading puts times with no offset in UTC, rather than in Irish time."""
    zone = slug(column.answers.time_zone or column.unit or "local")
    if zone not in (*UTC_NAMES, *_IRISH_NAMES):
        raise DataError(
            f'{column}: "{column.unit}" in the heading is not a time zone that is read. '
            'Write "(UTC)" or "(Irish time)" there, or give each time its offset, like 2024-10-27T17:00+01:00.'
        )
    return zone in UTC_NAMES


def has_repeated_hour(column: Column) -> bool:
    """Whether any cell is an Irish time that the clock showed twice."""
    parts = _clock_parts(_distinct(column)[1]).filter(pl.col("offset").is_null())
    first, second = _irish_moments(parts["clock"])
    return (first != second).any() and not is_in_utc(column)


def readings_of_days(column: Column) -> tuple[list[date], list[date]] | None:
    """The column's days read day first and month first, if both readings are possible and they differ."""
    text = _distinct(column)[1]
    text = text.filter(text.str.contains(_YEAR_LAST))
    day_first, month_first = (_clock_parts(cells)["clock"].dt.date() for cells in (text, _swapped(text)))
    if month_first.has_nulls() or day_first.equals(month_first):
        return None
    return day_first.unique().sort().to_list(), month_first.unique().sort().to_list()


def _distinct(column: Column) -> tuple[pl.Series, pl.Series]:
    """The column's distinct cells, and their text."""
    cells = column.cells.unique()
    return cells, Column(column.source, column.name, cells, column.rows).text()


def _parse(column: Column, parse: Callable[[pl.Series], pl.DataFrame]) -> pl.DataFrame:
    """A row of parts for each cell. Times repeat for every unit, so each distinct one is parsed only once."""
    cells, text = _distinct(column)
    parsed = parse(text).with_columns(cell=cells)
    return column.cells.to_frame("cell").join(parsed, on="cell", how="left", maintain_order="left")


def _refuse_unread(column: Column, values: pl.Series, noun: str, example: str) -> None:
    unread = column.filter(values.is_null())
    text = unread.text()
    cure = f"Write it like {example}."
    if (
        month_first := text.str.contains(_YEAR_LAST) & _clock_parts(_swapped(text.head(1)))["clock"].is_not_null()
    ).any():
        unread.refuse(month_first, "seems to have the month first, and dates are read day first", cure)
    unread.refuse(
        text.str.contains(r"^[3-6]\d{4}([.,]\d+)?$"),
        f"is not {noun}, though it may be a spreadsheet's number for one",
        f"Format the column like {example}, and save the file again.",
    )
    unread.refuse(text.is_not_null(), f"is not {noun}", cure)


def _swapped(text: pl.Series) -> pl.Series:
    return text.str.replace(_YEAR_LAST, "${2}-${1}${3}")


def _dashed(text: pl.Expr) -> pl.Expr:
    return text.str.replace_all(r"[/.,\s-]+", "-").str.replace(r"(?i)\bsept\b", "Sep")


def _to_date(text: pl.Expr, formats: Sequence[tuple[str, str]]) -> pl.Expr:
    return pl.coalesce(
        pl.when(text.str.contains(pattern)).then(text).str.to_date(form, strict=False) for pattern, form in formats
    )


def _clock_parts(text: pl.Series) -> pl.DataFrame:
    """The `clock` and `offset` of each text. The clock is null if the text is no date, with or without a time."""
    hour, minute, east, east_minutes = (
        pl.col(name).cast(pl.Int64).fill_null(0) for name in ("hour", "minute", "east", "east_minutes")
    )
    microseconds = (pl.col("second").cast(pl.Float64).fill_null(0) * 1e6).round().cast(pl.Int64)
    half = pl.col("half").str.to_lowercase()
    hours = (
        pl.when(half.is_null() & ((hour < 24) | (minute + microseconds == 0)))
        .then(hour)
        .when(half.is_not_null() & hour.is_between(1, 12))
        .then(hour % 12 + 12 * (half == "pm"))
    )
    midnight = _to_date(pl.col("day"), _DAY_FORMATS).cast(pl.Datetime("us"))
    minutes_east = (60 * east + east_minutes) * pl.when(pl.col("sign") == "-").then(-1).otherwise(1)
    parts = text.str.extract_groups(_TIME).struct.unnest().with_columns(_dashed(pl.col("day")))
    return parts.select(
        clock=midnight + pl.duration(hours=hours, minutes=minute, microseconds=microseconds),
        offset=pl.when(pl.col("zone").is_not_null()).then(pl.duration(minutes=minutes_east)),
    )


def _irish_moments(clock: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The first and the last moment at which an Irish clock showed each time, or null if it never did."""
    first = clock.dt.replace_time_zone(IRISH_ZONE, ambiguous="earliest", non_existent="null")
    last = clock.dt.replace_time_zone(IRISH_ZONE, ambiguous="latest", non_existent="null")
    return first.dt.convert_time_zone("UTC"), last.dt.convert_time_zone("UTC")


def _second_time_round(clock: pl.Series, repeated: pl.Series, entities: Sequence[pl.Series]) -> pl.Series:
    """Whether each row comes after the clocks went back, or null where the order of rows does not prove it.

    It is proved where an entity's rows for the day run one way in time, but for one step against the flow, and
    that step is inside the repeated hour.
    """
    rows = pl.DataFrame(
        {"clock": clock, "repeated": repeated, "day": clock.dt.date()}
        | {f"entity {number}": entity for number, entity in enumerate(entities)}
    )
    group = rows.columns[2:]
    rows = rows.with_columns(
        back=(pl.col("clock") < pl.col("clock").shift()).fill_null(False).over(group),
        on=(pl.col("clock") > pl.col("clock").shift()).fill_null(False).over(group),
        inside=(pl.col("repeated") & pl.col("repeated").shift(fill_value=False)).over(group),
    )

    def turns_once(against: pl.Expr, along: pl.Expr) -> pl.Expr:
        return ((against.sum() == 1) & (against & pl.col("inside")).any() & (along.sum() > 1)).over(group)

    back, on = pl.col("back"), pl.col("on")
    return rows.select(
        pl.when(turns_once(back, on))
        .then(back.cum_sum().over(group) == 1)
        .when(turns_once(on, back))
        .then(on.cum_sum().over(group) == 0)
    ).to_series()
