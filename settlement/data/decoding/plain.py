"""A large CSV file as a program writes it: one row of headings, commas, no quotation marks, and plain numbers.

Such a file is parsed in one pass, with no text kept for its figures. On any doubt it is left to `delimited.py`, which
would make the same of it, and can say where a fault lies.
"""

import codecs
import math
import mmap
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np
import polars as pl

from settlement.arrays import Bools
from settlement.data import sizes
from settlement.data.decoding.delimited import read_delimited
from settlement.data.decoding.formats import format_of
from settlement.data.layout.sheets import Sheet, find_sheet
from settlement.data.mapping import DataMapping
from settlement.data.operators.auctions import is_auction
from settlement.data.values.columns import PADDING, Column
from settlement.data.values.distinct import distinct
from settlement.data.values.headings import is_symbol, may_be_key
from settlement.data.values.times import stated_moments
from settlement.errors import DataError
from settlement.threads import in_parallel

LARGE_BYTES = 2_000_000
# From each end of the file. It must hold all the rows among which headings and totals are looked for.
_END_BYTES, _END_ROWS = 131_072, 60
_BLOCK = 1 << 19

_Bytes = bytes | mmap.mmap


def read_plain(source: str, content: bytes | Path, kinds: Mapping[str, str], mapping: DataMapping) -> Sheet | None:
    """None unless the file is large and plain. `kinds` says what the rules know a column of each name to hold."""
    if (len(content) if isinstance(content, bytes) else content.stat().st_size) < LARGE_BYTES:
        return None
    data = content if isinstance(content, bytes) else _mapped(content)
    if not (ends := _read_ends(source, data)):
        return None
    answers = mapping.answers_for(column.heading for column in ends.columns)
    held = [
        kinds.get(each.name) if is_symbol(each.name) and not {each.name, each.heading} & {*answers.columns} else None
        for each in ends.columns
    ]
    if not any(held) or answers.decimal_mark == ",":
        return None
    tally = _Tally.of(data)
    lines = tally.ends + (data[-1] != ord("\n"))
    # With the count of commas right, a short row means a long one too, which Polars refuses.
    if tally.faults or tally.commas != lines * (len(held) - 1):
        return None
    sizes.check_shape(source, rows=lines, columns=len(held))
    frame = _parse(content, ends.columns, held, is_padded=tally.padding > 0)
    if frame is None or frame.height != lines - 1 or not _is_all_data(frame.to_series(), ends.columns[0].heading):
        return None
    rows = pl.int_range(2, lines + 1, dtype=pl.UInt32, eager=True)
    columns = zip(ends.columns, frame, held, strict=True)
    return replace(
        ends, columns=tuple(replace(c, content=_typed(cells, kind), rows=rows) for c, cells, kind in columns)
    )


def _mapped(path: Path) -> mmap.mmap:
    with path.open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def _read_ends(source: str, data: _Bytes) -> Sheet | None:
    """The first and last rows, read with care, if they are a row of headings that begins with a key, and then data."""
    head, tail = data[:_END_BYTES].rpartition(b"\n")[0], data[-_END_BYTES:].partition(b"\n")[2]
    if min(head.count(b"\n"), tail.count(b"\n")) < _END_ROWS or b'"' in head or b"\0" in head:
        return None
    sample = b"\n".join([head, tail.removesuffix(b"\n"), b""])
    try:
        if format_of(source, sample) != "delimited" or is_auction(grid := read_delimited(source, sample)):
            return None
        sheet = find_sheet(grid)
    except DataError:
        return None
    line = head.partition(b"\n")[0].removeprefix(codecs.BOM_UTF8).decode(errors="replace")
    headings = [" ".join(cell.split()) for cell in line.split(",")]
    is_headed = all(headings) and headings == [column.heading for column in sheet.columns] and may_be_key(headings[0])
    return sheet if is_headed and not sheet.notes and len(sheet.rows) == sample.count(b"\n") - 1 else None


class _Tally(NamedTuple):
    """A file's characters. `faults` are quotation marks and control characters, and `padding` may be white space."""

    ends: int
    commas: int
    faults: int
    padding: int

    @classmethod
    def of(cls, data: _Bytes) -> Self:
        """Each block is read from memory once, and then looked through while it is in the processor's cache."""
        # With a sign, all that is not ASCII lies below zero.
        characters = np.frombuffer(data, np.int8)

        def tally(start: int) -> tuple[int, int, int, int]:
            block, after = characters[start : start + _BLOCK], characters[start + 1 : start + _BLOCK + 1]
            ends, commas = _count(block == ord("\n")), _count(block == ord(","))
            if _count(block <= ord('"')) == ends:
                return ends, commas, 0, 0
            returns = _count((block[: len(after)] == ord("\r")) & (after == ord("\n")))
            foreign = _count(block < 0)
            controls = _count(block < ord(" ")) - foreign - ends - returns
            return ends, commas, controls + _count(block == ord('"')), foreign + _count(block == ord(" "))

        return cls(*map(sum, zip(*in_parallel(tally, range(0, len(data), _BLOCK)), strict=True)))


def _count(found: Bools) -> int:
    return int(np.count_nonzero(found))


def _parse(
    content: bytes | Path, columns: tuple[Column, ...], held: list[str | None], *, is_padded: bool
) -> pl.DataFrame | None:
    schema = {str(place): pl.Float64 if kind == "number" else pl.String for place, kind in enumerate(held)}
    rows = pl.scan_csv(content, has_header=False, skip_lines=1, quote_char=None, schema=schema, glob=False)
    if is_padded:
        rows = rows.with_columns(pl.col(pl.String).str.strip_chars(PADDING).replace("", None))
    keys = (pl.nth(place).cast(pl.Categorical) for place, each in enumerate(columns) if may_be_key(each.heading))
    try:
        frame = rows.with_columns(keys).collect()
    except pl.exceptions.PolarsError:
        return None
    return frame if all(math.isfinite(cells.sum()) for cells in frame if cells.dtype == pl.Float64) else None


def _is_all_data(keys: pl.Series, heading: str) -> bool:
    """Whether the first column shows that no row is empty, or has the headings over again."""
    return all(key is not None and " ".join(key.split()) != heading for key in distinct(keys))


def _typed(cells: pl.Series, kind: str | None) -> pl.Series:
    """Flags and times too are converted here and once, if they can be read only one way."""
    if kind == "flag" and cells.is_in(["true", "false"]).all():
        return cells == "true"
    if kind == "time" and (moments := stated_moments(cells)) is not None:
        return moments
    return cells
