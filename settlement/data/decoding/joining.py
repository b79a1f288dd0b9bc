"""Laying like files end to end. Reading a sheet has a cost whatever its size, and a year of prices is 17,520 files."""

import codecs
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import polars as pl

from settlement.data import sizes
from settlement.data.decoding.delimited import read_delimited
from settlement.data.decoding.outbound import Outbound
from settlement.data.layout.sheets import Sheet, find_sheet, name_columns
from settlement.data.layout.surroundings import gist
from settlement.data.provenance import SOURCE, Parts, name_sources
from settlement.data.tables import ENTITY_KEYS, LENGTH, Table
from settlement.data.values.columns import PADDING, slug
from settlement.errors import DataError

_SMALL_BYTES = 32_768


@dataclass(frozen=True, eq=False)
class Joined:
    """A sheet, and the files that its rows came from."""

    sheet: Sheet
    parts: Parts

    @classmethod
    def of(cls, sheet: Sheet) -> Self:
        return cls(sheet, Parts([sheet.source], [sheet.rows[-1] if len(sheet.rows) else 0]))

    @property
    def likeness(self) -> Hashable:
        """Equal for sheets whose cells mean the same."""
        columns = frozenset(
            (_spelt(each.heading), _spelt(each.name), each.unit, each.dtype) for each in self.sheet.columns
        )
        return columns, self.sheet.decimal_mark, gist(self.sheet.surroundings)

    def halves(self) -> tuple["Joined", "Joined"]:
        sources, lengths = self.parts.sources, self.parts.lengths
        middle = len(sources) // 2
        offset = sum(lengths[:middle])
        first, second = (self.sheet.filter(kept) for kept in (self.sheet.rows <= offset, self.sheet.rows > offset))
        return (
            _joined(first, first.rows, Parts(sources[:middle], lengths[:middle])),
            _joined(replace(second, notes=()), second.rows - offset, Parts(sources[middle:], lengths[middle:])),
        )


@dataclass(frozen=True, eq=False)
class SmallText:
    """A short delimited file in UTF-8, with plain line ends."""

    source: str
    data: bytes

    @classmethod
    def of(cls, source: str, data: bytes) -> Self | None:
        if len(data) > _SMALL_BYTES or b"\0" in data or data.decode(errors="ignore").encode() != data:
            return None
        plain = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        return cls(source, plain.rstrip(b"\n") + b"\n")

    @property
    def likeness(self) -> tuple[bytes, int]:
        """Its first line, and its length: a day of 24 hours must not be taken for one of 48 periods with gaps."""
        return self.data.partition(b"\n")[0], self.data.count(b"\n")


def join_sheets(sheets: Sequence[Joined]) -> Joined:
    if len(sheets) == 1:
        return sheets[0]
    parts = Parts(
        [source for each in sheets for source in each.parts.sources],
        [length for each in sheets for length in each.parts.lengths],
    )
    offsets = Parts(parts.sources, [sum(each.parts.lengths) for each in sheets]).offsets
    rows = pl.concat([each.sheet.rows + offset for each, offset in zip(sheets, offsets, strict=True)], rechunk=True)
    cells = [{_spelt(column.name): column.cells for column in each.sheet.columns} for each in sheets]
    first = sheets[0].sheet
    sheet = replace(
        first,
        columns=tuple(
            replace(column, content=pl.concat([each[_spelt(column.name)] for each in cells], rechunk=True))
            for column in first.columns
        ),
        notes=tuple(note for each in sheets for note in each.sheet.notes),
        titles=tuple(title for title in first.titles if all(title in each.sheet.titles for each in sheets)),
        remarks=first.surroundings,
    )
    return _joined(sheet, rows, parts)


def join_outbound(files: Sequence[Outbound]) -> Joined:
    """XML files of one kind, which have rows."""
    parts = Parts([each.source for each in files], [each.height for each in files])
    names = list(dict.fromkeys(name for each in files for name in each.columns))
    sizes.check_shape(str(parts), rows=sum(parts.lengths), columns=len(names))
    cells = (pl.Series(name, [cell for each in files for cell in each.column(name)], pl.String) for name in names)
    rows = pl.int_range(1, sum(parts.lengths) + 1, dtype=pl.UInt32, eager=True)
    headed = ((each.name, each.str.strip_chars(PADDING).replace("", None)) for each in cells)
    return Joined(Sheet(str(parts), name_columns(str(parts), headed, rows), titles=(files[0].kind,)), parts)


def join_texts(files: Sequence[SmallText]) -> Joined | None:
    """Files of one likeness, or None unless each is its headings and then nothing but data."""
    lines = files[0].likeness[1]
    parts = Parts([each.source for each in files], [lines] * len(files))
    try:
        sheet = find_sheet(read_delimited(str(parts), b"".join(each.data for each in files)))
    except DataError:
        return None
    is_plain = len(sheet.rows) == (lines - 1) * len(files) and (sheet.rows % lines != 1).all()
    # The only note is of the headings that come again.
    return Joined(replace(sheet, notes=()), parts) if is_plain and len(sheet.notes) <= 1 and lines > 1 else None


def join_split_periods(tables: Sequence[Table]) -> list[Table]:
    """The tables, with those that share out the five-minute or other short rows of one period joined into one."""
    alike: dict[Hashable, list[Table]] = defaultdict(list)
    for table in tables:
        is_short = LENGTH in table.frame and (table.frame[LENGTH] < 30).any()
        columns = frozenset((name, table.column(name).dtype, table.units.get(name)) for name in table.columns)
        hints = frozenset(each for each in table.conventions if each.answer in ("units", "time_zone"))
        alike[(table.shape, table.report, columns, table.decimal_mark, hints) if is_short else table].append(table)
    return [table for like in alike.values() for table in ([_as_one(like)] if _share_a_period(like) else like)]


def _share_a_period(tables: Sequence[Table]) -> bool:
    keys = [key for key in ("period", *ENTITY_KEYS) if key in tables[0].frame]
    return len(tables) > 1 and pl.concat(each.frame.select(keys).unique() for each in tables).is_duplicated().any()


def _as_one(tables: Sequence[Table]) -> Table:
    frames = (
        each.frame if SOURCE in each.frame else each.frame.with_columns(pl.lit(each.source).alias(SOURCE))
        for each in tables
    )
    return replace(
        tables[0],
        source=name_sources(list(dict.fromkeys(source for each in tables for source in each.sources))),
        frame=pl.concat(frames, how="diagonal"),
        notes=tuple(dict.fromkeys(note for each in tables for note in each.notes)),
    )


def _spelt(heading: str) -> str:
    """Case tells qAA from QAA, but not "Settlement Run" from "settlement_run"."""
    return heading if heading[1:].isupper() else slug(heading)


def _joined(sheet: Sheet, rows: pl.Series, parts: Parts) -> Joined:
    source = str(parts)
    columns = tuple(replace(column, source=source, rows=rows) for column in sheet.columns)
    return Joined(replace(sheet, source=source, columns=columns), parts)
