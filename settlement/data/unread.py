"""Columns that stay in their Parquet file until they are asked for. A run uses few of those that a dataset has."""

import os
import weakref
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, cast

import polars as pl

from settlement.errors import DataError

DAMAGE = (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError)
# A file of this size is left on disk. A smaller one is not worth holding open.
LARGE_BYTES = 16_000_000
_TOP_ROWS = 2_000
_FIRST_DAY, _LAST_DAY = ((day - date(1970, 1, 1)).days for day in (date.min, date.max))


class ParquetFile:
    """`if_damaged` is the refusal for a file that cannot be decoded, which may show only when a column is read.

    A large file is held open, so it may be moved, replaced or removed. If it is written over, it is refused.
    """

    def __init__(self, content: bytes | Path, *, if_damaged: str) -> None:
        self._if_damaged = if_damaged
        self._last: pl.Series | None = None
        self._held: BinaryIO | None = None
        try:
            if isinstance(content, Path) and content.stat().st_size >= LARGE_BYTES:
                self._held = content.open("rb")
                weakref.finalize(self, self._held.close)
            self._stamp = self._stamp_now()
            self._scan = pl.scan_parquet(self._held or content, glob=False, hive_partitioning=False)
            self.schema = self._scan.collect_schema()
        except DAMAGE as error:
            raise DataError(if_damaged) from error
        self.height: int = self.select(pl.len()).item()

    def select(self, *columns: pl.Expr, start: int = 0, length: int | None = None) -> pl.DataFrame:
        self._check_unchanged()
        try:
            frame = (self._scan if length is None else self._scan.slice(start, length)).select(columns).collect()
        except DAMAGE as error:
            raise DataError(self._if_damaged) from error
        self._check_unchanged()
        for cells in frame:
            if (place := _first_impossible_time(cells)) is not None:
                raise DataError(
                    f"{self._if_damaged} In row {start + place + 2}, column {cells.name} has an impossible time."
                )
        return frame

    def named(self, name: str) -> pl.Expr:
        """By its place, since Polars takes a name such as * for a pattern."""
        return pl.nth(self.schema.names().index(name))

    def column(self, name: str) -> pl.Series:
        """Only the last is kept, since a column is asked for a few times in a row, and then no more."""
        if (cells := self._last) is None or cells.name != name:
            cells = self._last = self.select(self.named(name)).to_series()
        return cells

    def release(self) -> None:
        """Let go of the last column."""
        self._last = None

    @property
    def places(self) -> pl.Series:
        return self._numbers.head(self.height)

    @property
    def rows(self) -> pl.Series:
        """They count from 2, as they would below the headings in a spreadsheet."""
        return self._numbers.slice(2)

    @cached_property
    def top(self) -> pl.DataFrame:
        return self.select(pl.all(), length=_TOP_ROWS)

    @cached_property
    def _numbers(self) -> pl.Series:
        return pl.int_range(self.height + 2, dtype=pl.UInt32, eager=True)

    def _stamp_now(self) -> tuple[int, int] | None:
        status = self._held and os.fstat(self._held.fileno())
        return (status.st_size, status.st_mtime_ns) if status else None

    def _check_unchanged(self) -> None:
        if self._held and self._stamp_now() != self._stamp:
            raise DataError(f"{self._held.name} has changed since it was loaded. Load the data again.")


def _first_impossible_time(cells: pl.Series) -> int | None:
    """Outside the years 1 to 9999 a time cannot be shown, and Polars panics."""
    kind, numbers = cells.dtype, cells.to_physical()
    if isinstance(kind, pl.Datetime):
        day = 86_400 * {"ms": 10**3, "us": 10**6, "ns": 10**9}[kind.time_unit]
        # A change of zone must not take it outside them either.
        first, last = _FIRST_DAY + bool(kind.time_zone), _LAST_DAY - (kind.time_zone not in (None, "UTC"))
    elif kind == pl.Date:
        day, first, last = 1, _FIRST_DAY, _LAST_DAY
    else:
        return None
    low, high = first * day, (last + 1) * day - 1
    if low <= cast(int, numbers.min() or 0) and cast(int, numbers.max() or 0) <= high:
        return None
    return int((~numbers.is_between(low, high)).arg_true()[0])


@dataclass(frozen=True, eq=False)
class Unread:
    """A file's column, or the cells at some `places` in it."""

    file: ParquetFile
    name: str
    places: pl.Series | None = None

    @property
    def dtype(self) -> pl.DataType:
        return self.file.schema[self.name]

    def read(self) -> pl.Series:
        file, places = self.file, self.places
        if places is None or self._is_whole:
            return file.column(self.name)
        if places.is_empty():
            return pl.Series(self.name, dtype=self.dtype)
        first, last = cast(int, places.min()), cast(int, places.max())
        if 2 * (last - first) > file.height:
            return file.column(self.name).gather(places)
        return file.select(file.named(self.name), start=first, length=last - first + 1).to_series()[places - first]

    def filled(self, count: int) -> pl.Series:
        """The first few cells that are not null. Any number or time among the top rows is enough."""
        if self._is_whole:
            top = self.file.top[self.name].drop_nulls()
            is_typed = self.dtype.is_numeric() or self.dtype.is_temporal()
            if len(top) >= count or (is_typed and len(top.head(count).drop_nans())) or self.file.height <= _TOP_ROWS:
                return top.head(count)
        return self.read().drop_nulls().head(count)

    @cached_property
    def _is_whole(self) -> bool:
        return self.places is None or (len(self.places) == self.file.height and self.places.equals(self.file.places))
