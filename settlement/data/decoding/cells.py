"""A worksheet's numbers, dates, times and errors, as text that can be read only one way."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

import fastexcel
import polars as pl

from settlement.data.decoding.xlsx import Cell, Markup
from settlement.data.provenance import ROW
from settlement.data.values.columns import PADDING
from settlement.data.values.numerals import DecimalMark, find_decimal_mark

_MOMENT = r"^\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(\.\d+)?$"
# A time of day is a date on the first day of the workbook's calendar, of which there are two.
_FIRST_DAYS = datetime.fromisoformat("1899-12-31"), datetime.fromisoformat("1904-01-01")
_DAY = 86_400


@dataclass(frozen=True, eq=False)
class Cells:
    """`text` has every row and column from A1, named by its place. `numbers` says which cells were numbers.

    The `decimal_mark` is that of the numbers that were typed as text, and the others are written to match.
    """

    text: pl.DataFrame
    numbers: pl.DataFrame
    decimal_mark: DecimalMark | None

    def at(self, cell: Cell) -> str | None:
        is_inside = 0 < cell[0] <= self.text.height and str(cell[1]) in self.numbers.columns
        return self.text[str(cell[1])][cell[0] - 1] if is_inside else None

    def is_number(self, cell: Cell) -> bool:
        return bool(self.numbers[str(cell[1])][cell[0] - 1])

    def has_numbers(self, row: int) -> bool:
        return any(self.numbers.row(row - 1))


def read_cells(book: fastexcel.ExcelReader, sheet: fastexcel.ExcelSheet, markup: Markup | None) -> Cells | None:
    """The cells of a sheet that was loaded as text, or None if all are empty."""

    def loaded_as(dtype: Literal["float", "boolean", "duration"]) -> pl.DataFrame:
        return book.load_sheet(sheet.name, header_row=None, skip_rows=0, dtypes=dtype).to_polars()

    # The reader gives a column one type. As text it rounds a number to nine places, as a number it takes the text 007
    # for 7, and as a flag it has a value for numbers and flags alone. So the sheet is read all three ways.
    shown = sheet.to_polars().select(pl.all().str.strip_chars(PADDING).replace("", None))
    if markup is None:
        # OpenDocument keeps a time of day as a duration, which has no text.
        clocks = loaded_as("duration").select((pl.all() + _FIRST_DAYS[0]).cast(pl.String))
        shown = pl.DataFrame([text.fill_null(clock) for text, clock in zip(shown, clocks, strict=True)])
    floats, flags = loaded_as("float"), loaded_as("boolean")
    is_number = [flag.is_not_null() & ~text.is_in(["true", "false"]) for flag, text in zip(flags, shown, strict=True)]
    is_number = [each.fill_null(False) for each in is_number]
    mark = find_decimal_mark((text.filter(~each) for text, each in zip(shown, is_number, strict=True)), usual=".")

    margin = sheet.selected_columns[0].absolute_index
    text = {str(place): pl.repeat(None, shown.height, dtype=pl.String, eager=True) for place in range(margin)}
    numbers = {name: cells.is_not_null() for name, cells in text.items()}
    for place, (cells, values, which) in enumerate(zip(shown, floats, is_number, strict=True), margin):
        zeros = (
            _marked(markup.formats, place, "zeros", len(cells))
            if markup
            else pl.repeat(None, len(cells), dtype=pl.Int64, eager=True)
        )
        written = _numerals(values, zeros, mark).zip_with(which, _times(cells)) if which.any() else _times(cells)
        text[str(place)] = written.fill_null(_marked(markup.errors, place, "text", len(cells))) if markup else written
        numbers[str(place)] = which
    if not any(cells.count() for cells in text.values()):
        return None
    return Cells(pl.DataFrame(text).with_row_index(ROW, offset=1), pl.DataFrame(numbers), mark)


def _marked(cells: pl.DataFrame, place: int, name: str, height: int) -> pl.Series:
    """What the markup says of each cell in a column."""
    found = cells.filter(pl.col("column") == place, pl.col("row").is_between(1, height))
    return found[name].clear(height).scatter(found["row"] - 1, found[name])


def _numerals(values: pl.Series, zeros: pl.Series, mark: DecimalMark | None) -> pl.Series:
    """Numbers to the fifteen digits that a spreadsheet keeps. The rest is noise, as in 0.30000000000000004."""
    is_percent = pl.col("zeros").eq_missing(0)
    value = pl.when(is_percent).then(pl.col("value") * 100).otherwise("value")
    is_whole = (value == value.round()) & (value.abs() < 2**53)
    digits = pl.when(is_whole).then(value).otherwise(value.round_sig_figs(15)).cast(pl.String).str.strip_suffix(".0")
    if mark is None:
        # Where the text leaves 1.234 in doubt, 1.2340 is not.
        digits = digits.str.replace(r"\.\d{3}$", "${0}0")
    elif mark == ",":
        digits = digits.str.replace(".", ",", literal=True)
    return (
        pl.DataFrame({"value": values, "zeros": zeros})
        .select(
            pl.when(is_percent)
            .then(digits + "%")
            .when(is_whole & pl.col("zeros").is_not_null())
            .then(digits.str.zfill(pl.col("zeros").fill_null(0)))
            .otherwise(digits)
        )
        .to_series()
    )


def _times(cells: pl.Series) -> pl.Series:
    """Dates and times to the second, since a fraction of a day is never exact. Other text is left as it is."""
    if not cells.str.contains(_MOMENT).any():
        return cells
    cell, moment, seconds = pl.col("cell"), pl.col("moment"), pl.col("seconds")
    written = pl.when(cell.str.contains(_MOMENT)).then(cell.str.replace("T", " "))
    first_day = pl.when(moment < _FIRST_DAYS[1]).then(_FIRST_DAYS[0]).otherwise(_FIRST_DAYS[1])
    is_time = moment < _FIRST_DAYS[1] + timedelta(days=366)
    parts = (
        cells.to_frame("cell")
        .with_columns(
            moment=written.str.to_datetime("%Y-%m-%d %H:%M:%S%.f", time_unit="us", strict=False).dt.round("1s")
        )
        .with_columns(
            moment=pl.when(~is_time).then(moment),
            seconds=pl.when(is_time).then((moment - first_day).dt.total_seconds()),
        )
    )
    # One whole day is 24:00, unless times that were filled down run on past it, and show as the next day's.
    if parts.select((seconds > _DAY).any()).item():
        parts = parts.with_columns(seconds % _DAY)
    are_days = parts.select((moment == moment.dt.truncate("1d")).all() & (moment.drop_nulls().n_unique() > 1)).item()
    clock = pl.concat_str(
        [each.cast(pl.String).str.zfill(2) for each in (seconds // 3_600, seconds // 60 % 60, seconds % 60)],
        separator=":",
    )
    whole = pl.coalesce(moment.dt.to_string("%Y-%m-%d" if are_days else "%Y-%m-%d %H:%M:%S"), clock)
    return parts.select(pl.coalesce(whole.str.replace(r"(:\d\d):00$", "$1"), cell)).to_series()
