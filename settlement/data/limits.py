"""How much is read at once. Years of the whole market fit, and a zip that unpacks without end does not."""

from settlement.errors import DataError

BYTES = 2_000_000_000
FILES = 20_000
ROWS = 50_000_000
COLUMNS = 2_000
CELLS = 300_000_000
ZIP_DEPTH = 3


class LimitError(DataError):
    """More data than is read at once. Unlike a fault in one file, it stops the reading there and then."""


def check(source: str, amount: int, limit: int, noun: str) -> None:
    if amount > limit:
        raise LimitError(
            f"{source} takes the data past the limit of {limit:,} {noun}. "
            "Leave out the dates, units or columns that the run does not need."
        )


def check_shape(source: str, *, rows: int, columns: int) -> None:
    """Refuse a table by its size, before it is in memory."""
    check(source, rows, ROWS, "rows")
    check(source, columns, COLUMNS, "columns in one file")
    check(source, rows * columns, CELLS, "cells in one file")
