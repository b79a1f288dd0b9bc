"""Refusing more data than is read at once."""

from settlement import limits
from settlement.errors import DataError


class LimitError(DataError):
    """More data than is read at once. Unlike a fault in one file, it stops the reading there and then."""


def check(source: str, amount: int, limit: int, noun: str) -> None:
    if amount > limit:
        raise LimitError(
            f"{source} takes the data past the limit of {limit:,} {noun}. "
            "Leave out the dates, units or columns that the run does not need."
        )


def check_swelling(source: str, *, packed: int, unpacked: int) -> None:
    """Real data packs to a tenth or so. What packs far smaller is made to fill the memory."""
    if unpacked > max(limits.ZIP_RATIO_BYTES, limits.ZIP_RATIO * packed):
        raise LimitError(
            f"{source} unpacks to more than the limit of {limits.ZIP_RATIO} times its size. If it is real data, unpack "
            "it, and give its files."
        )


def check_shape(source: str, *, rows: int, columns: int) -> None:
    """Refuse a table by its size, before it is in memory."""
    check(source, rows, limits.DATA_ROWS, "rows")
    check(source, columns, limits.DATA_COLUMNS, "columns in one file")
    check(source, rows * columns, limits.DATA_CELLS, "cells in one file")


def check_rectangle(source: str, *, rows: int, columns: int) -> None:
    """Refuse a worksheet or ragged text by the cells up to its last row and column, most of which may be empty."""
    check_shape(source, rows=rows, columns=columns)
    if rows * columns > limits.SHEET_CELLS:
        raise LimitError(
            f"{source} reaches to row {rows:,} and column {columns:,}, which is past the limit of "
            f"{limits.SHEET_CELLS:,} cells. Remove any stray cell that lies far from the table."
        )
