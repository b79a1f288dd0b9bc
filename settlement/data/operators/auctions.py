"""SEMOpx's auction results: labelled sections, with time running across the line."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import polars as pl

from settlement.calendar import PERIOD
from settlement.data.layout.sheets import Grid
from settlement.data.operators.download import read_utc
from settlement.data.operators.reports import DAY_AHEAD
from settlement.data.provenance import ROW, SOURCE, name_sources
from settlement.data.tables import Note, Table
from settlement.data.values.columns import Column, quoted, read_text, slug
from settlement.data.values.numerals import read_numbers
from settlement.errors import DataError

# Older files say "Area set" and "Market Area".
_AUCTION_LABELS = ("auction", "areaset", "market", "marketarea")
_AFTER_PORTFOLIOS = (*_AUCTION_LABELS, "biddinglevel", "area", "netposition", "imbalance", "indexvolumes")
_TIME = re.compile(r"\d.*\d:\d\d")
_LABEL = re.compile(r"[^\W\d]{2}")
# No unit is this large, so such a line is the identifiers that follow an order's quantities.
_MOST_MW = 100_000
_AGAIN = "Download the results again, and give them unedited."


@dataclass(frozen=True)
class _Line:
    number: int
    cells: tuple[str | None, ...]

    def __getitem__(self, place: int) -> str:
        return (self.cells[place] if place < len(self.cells) else None) or ""

    @property
    def label(self) -> str:
        return slug(self[0]) if _LABEL.match(self[0]) and not self.is_times else ""

    @property
    def is_times(self) -> bool:
        return bool(_TIME.search(self[0])) and len(self[0]) < 36


@dataclass(frozen=True)
class _Series:
    """A line of times and its line of figures. Prices have no unit."""

    unit: str | None
    minutes: int
    times: _Line
    figures: _Line


def is_auction(grid: Grid) -> bool:
    """Whether the sheet opens as auction results do, whichever sections it has."""
    lines = list(_lines(grid.cells.head(30)))
    has_section = any(line.label in ("indexprices", "portfolio") for line in lines)
    is_named = any(line.label in _AUCTION_LABELS and re.match(r"(?i)(SEM|ROI|NI)-", line[1]) for line in lines)
    return (is_named and any(line.label == "auctionname" for line in lines)) or (
        has_section and any(line.is_times and _TIME.search(line[1]) for line in lines)
    )


def read_auction(grid: Grid) -> list[Table]:
    """A table of prices and one of units' quantities. An intraday auction gives neither."""
    source, lines = grid.source, list(_lines(grid.cells))
    names = [line[1] for line in lines if line.label in _AUCTION_LABELS and line[1]]
    if not all(name.upper().endswith("DA") for name in names):
        return []
    series = list(_find_series(source, lines))
    if not series:
        raise DataError(f"{source} is an auction's results, but has no prices in euro and no orders. {_AGAIN}")
    figures = _by_period(source, series)
    prices = figures.filter(pl.col("unit").is_null()).unique(["period", "figure"], keep="first", maintain_order=True)
    orders = figures.filter(pl.col("unit").is_not_null())
    sold = pl.when(~pl.col("figure").has_nulls()).then((pl.col("figure").sum() * -0.5).round(9) + 0.0)
    frames = (
        prices.select(ROW, "period", PTDA="figure"),
        orders.group_by("unit", "period", maintain_order=True)
        .agg(pl.col(ROW).first(), QTDA=sold)
        .select(ROW, "unit", "period", "QTDA"),
    )
    return [
        Table(source, frame, DAY_AHEAD.name, {fill.variable: fill.unit or ""}, grid.notes)
        for fill, frame in zip(DAY_AHEAD.fills, frames, strict=True)
        if frame.height
    ]


def join_auctions(tables: Sequence[Table]) -> Table:
    """One table for every day's prices, or for every day's quantities."""
    source = name_sources([table.source for table in tables])
    frames = [table.frame.with_columns(pl.lit(table.source).alias(SOURCE)) for table in tables]
    notes = (*(note for table in tables for note in table.notes), *_notes(source))
    return replace(tables[0], source=source, frame=pl.concat(frames) if tables[1:] else tables[0].frame, notes=notes)


def _notes(source: str) -> tuple[Note, ...]:
    return (
        Note(f"{source} was read as {DAY_AHEAD.name}. An hour's figure stands for both its periods.", ("PTDA", "QTDA")),
        Note(f"{source}: orders are in MW with sales negative, so QTDA is minus their sum × 0.5 h.", ("QTDA",)),
    )


def _lines(cells: pl.DataFrame) -> Iterator[_Line]:
    """The lines that hold anything, less the empty columns before them and the empty cells after."""
    margin = next((place for place, column in enumerate(cells.drop(ROW)) if column.count()), 0)
    for number, *row in cells.iter_rows():
        while row and row[-1] is None:
            row.pop()
        if row:
            yield _Line(number, tuple(row[margin:]))


def _find_series(source: str, lines: Sequence[_Line]) -> Iterator[_Series]:
    portfolio = None
    for place, line in enumerate(lines):
        following = lines[place + 1 : place + 3]
        if line.label == "portfolio":
            portfolio = line
            if not line[2] or not following:
                raise DataError(f"{source}, row {line.number}: the portfolio has no unit, or no order. {_AGAIN}")
        elif line.label == "indexprices":
            portfolio = None
            if line[2].upper() in ("EUR", "€"):
                yield _Series(None, _minutes(source, line, 1), *_times_and_figures(source, line, following))
        elif line.label in _AFTER_PORTFOLIOS:
            portfolio = None
        elif line.label.endswith("order"):
            if portfolio is None:
                raise DataError(f"{source}, row {line.number}: the order is in no portfolio. {_AGAIN}")
            yield _Series(portfolio[2], _minutes(source, portfolio, 3), *_times_and_figures(source, line, following))
        elif portfolio and line.is_times and not lines[place - 1].label.endswith("order"):
            raise DataError(f"{source}, row {line.number} holds times in a portfolio, but below no order. {_AGAIN}")


def _minutes(source: str, line: _Line, place: int) -> int:
    if line[place] not in ("30", "60"):
        raise DataError(
            f"{source}, row {line.number}: {quoted(line[place] or None)} stands where the length of a period belongs. "
            "Results for periods of 30 or 60 minutes are read."
        )
    return int(line[place])


def _times_and_figures(source: str, label: _Line, following: Sequence[_Line]) -> tuple[_Line, _Line]:
    if len(following) < 2 or not following[0].is_times or following[1].is_times:
        raise DataError(
            f"{source}, row {label.number}: {quoted(label[0])} needs a line of times and a line of figures. {_AGAIN}"
        )
    times, figures = following
    if len(times.cells) != len(figures.cells):
        raise DataError(
            f"{source}, row {figures.number} has {len(figures.cells)} figures for the {len(times.cells)} times in "
            f"row {times.number}. {_AGAIN}"
        )
    return times, figures


def _by_period(source: str, series: Sequence[_Series]) -> pl.DataFrame:
    """Each line's figure for each period."""
    lines = pl.DataFrame(
        [(each.figures.number, each.times.number, each.unit, each.minutes) for each in series],
        schema={ROW: pl.UInt32, "times": pl.UInt32, "unit": pl.String, "minutes": pl.Int64},
        orient="row",
    )
    lines = lines.with_columns(unit=read_text(Column(source, "unit", lines["unit"], lines[ROW])))
    cells = lines[[place for place, each in enumerate(series) for _ in each.times.cells]]

    def column(name: str, rows: str, of: Iterator[_Line]) -> Column:
        return Column(
            source, name, pl.Series([cell for line in of for cell in line.cells], dtype=pl.String), cells[rows]
        )

    times = column("times", "times", (each.times for each in series))
    figures = column("figures", ROW, (each.figures for each in series))
    starts = read_utc(times)
    # SEMOpx writes no thousands separators, so 56,850 is under 57.
    numbers = read_numbers(figures, decimal_mark="," if figures.cells.str.contains(",").any() else ".")
    cells = cells.with_columns(period=starts, figure=numbers)
    too_soon = pl.col("period").diff().over(ROW).dt.total_minutes() < pl.col("minutes")
    times.refuse(starts != starts.dt.truncate(PERIOD), "is not on the half hour", _AGAIN)
    times.refuse(cells.select(too_soon).to_series(), "is less than a period after the time before it", _AGAIN)
    figures.refuse(numbers.abs() > _MOST_MW, "is too large for a price or a quantity", _AGAIN)
    second_halves = cells.filter(pl.col("minutes") == 60).with_columns(pl.col("period") + PERIOD)
    return pl.concat([cells, second_halves]).sort(ROW, "period")
