"""Numbers as people and spreadsheets write them."""

import math
from collections.abc import Iterable
from typing import Literal

import polars as pl

from settlement.data.problems import Problems
from settlement.data.values.columns import Column, quoted

DecimalMark = Literal[".", ","]


def _numeral(*, decimal: str, thousands: str) -> str:
    grouped = "|".join(rf"[1-9]\d{{0,2}}([{mark}]\d{{3}})+" for mark in (thousands, " ", "'’"))
    return rf"^[+-]?((\d+|{grouped})([{decimal}]\d*)?|[{decimal}]\d+)([eE][+-]?\d+)?$".replace(r"\d", "[0-9]")


_WITH_POINT = _numeral(decimal=".", thousands=",")
_WITH_COMMA = _numeral(decimal=",", thousands=".")
_CURE = "Correct it, or leave the cell empty if there is no value."


def read_numbers(column: Column, *, decimal_mark: DecimalMark | None) -> pl.Series:
    """The cells as Float64. `decimal_mark` settles a number like 1,234 where the column itself does not."""
    if column.cells.dtype == pl.Float64 or column.cells.dtype.is_integer():
        numbers = column.cells.cast(pl.Float64)
    else:
        # Float32 and Decimal go by way of text too, so that 0.1 stays 0.1 and does not become 0.100000001.
        text = column.text()
        numbers = text.cast(pl.Float64, strict=False)
        all_plain = numbers.null_count() == text.null_count()
        if not (all_plain and (decimal_mark == "." or column.cells.dtype.is_numeric())):
            numbers = _read_formatted(column, _plain(text), decimal_mark)
    # A sum is finite only if all its terms are, and needs no memory.
    if math.isfinite(numbers.sum()):
        return numbers
    column.refuse(numbers.is_infinite(), "is not a finite number", _CURE)
    return numbers.fill_nan(None) if numbers.is_nan().any() else numbers


def find_decimal_mark(columns: Iterable[pl.Series], *, usual: DecimalMark | None) -> DecimalMark | None:
    """The decimal mark that a file's text cells prove, or the usual one for its kind if no cell casts doubt."""
    columns = [cells for cells in columns if cells.dtype == pl.String]
    with_commas = filter(len, (cells.filter(cells.str.contains(",", literal=True)) for cells in columns))
    if usual and not any(_plain(cells).str.contains(f"{_WITH_POINT}|{_WITH_COMMA}").any() for cells in with_commas):
        return usual
    text = _plain(pl.concat([cells.unique() for cells in columns] or [pl.Series(dtype=pl.String)]))
    point, comma = _proofs(text)
    if point.any() == comma.any():
        return None
    mark: DecimalMark = "." if point.any() else ","
    # One stray "1,5" in a column of remarks is too little to turn another column's 1.234 into a thousand times that.
    likely = usual or ","
    in_doubt = text.str.contains(_WITH_POINT) & text.str.contains(_WITH_COMMA) & text.str.contains(likely, literal=True)
    return None if mark != likely and in_doubt.any() else mark


def hints_at_thousands(columns: Iterable[pl.Series]) -> bool:
    """Whether a file shows habits that go with a point for thousands.

    No format writes both 950 and 1.200 unless that is twelve hundred, and 20.07.2024 is a Continental date.
    """
    for cells in columns:
        whole, padded = (cells.str.contains(rf"^-?[1-9]\d{{0,2}}{end}$").any() for end in ("", r"\.\d\d0"))
        if (whole and padded) or cells.str.contains(r"^-?[1-9]\d{0,2}(\.\d{3}){2,}$|^\d\d\.\d\d\.20\d\d").any():
            return True
    return False


def _plain(text: pl.Series) -> pl.Series:
    """Numerals without their euro signs, and with a plain leading minus however they showed a negative."""
    return (
        text.str.replace_all(r"\p{No}", "?")  # Or the next step would turn 5² into 52.
        .str.normalize("NFKC")
        .str.replace_all("[−–]", "-")
        .str.replace(r"^([(+-]?) *(?:€|EUR) *", "$1")
        .str.replace(r" ?(?:€|EUR)(\)?)$", "$1")
        .str.replace(r"^'?(-?) *(.*?) *$", "$1$2")
        .str.replace(r"^\( *(.+?) *\)$", "-$1")
        .str.replace(r"^(.+)-$", "-$1")
        .str.replace(r" ?%$", "e-2")
    )


def _proofs(text: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Which cells are numbers only with a decimal point, and which only with a decimal comma."""
    point, comma = text.str.contains(_WITH_POINT), text.str.contains(_WITH_COMMA)
    return point & ~comma, comma & ~point


def _read_formatted(column: Column, text: pl.Series, decimal_mark: DecimalMark | None) -> pl.Series:
    problems = Problems()
    with problems.noted():
        column.refuse(~text.str.contains(f"{_WITH_POINT}|{_WITH_COMMA}"), "is not a number", _CURE)
    with problems.noted():
        mark = _mark_of(column, text, decimal_mark)
    problems.raise_any()
    digits = text.str.replace_all("[. '’]" if mark == "," else "[, '’]", "")
    return digits.str.replace(",", ".", literal=True).cast(pl.Float64)


def _mark_of(column: Column, text: pl.Series, decimal_mark: DecimalMark | None) -> DecimalMark | None:
    point, comma = _proofs(text)
    if point.any() and comma.any():
        rarer, commoner = (comma, point) if comma.sum() <= point.sum() else (point, comma)
        example = column.filter(commoner)
        column.refuse(
            rarer,
            f"has a different decimal mark from {quoted(example.cells[0])} in row {example.rows[0]}",
            "Write every number in the column the same way.",
        )
    mark: DecimalMark | None = "." if point.any() else "," if comma.any() else decimal_mark
    if mark is None:
        column.refuse(
            text.str.contains("[.,]") & text.str.contains(_WITH_POINT),
            "could have a decimal mark or a thousands separator, and nothing in the file shows which",
            "Save it without thousands separators, and with two or four decimals.",
            ask="decimal_mark",
        )
    return mark
