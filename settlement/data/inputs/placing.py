"""Giving each row of a table its entity and its time."""

from dataclasses import dataclass, replace
from typing import Self, TypeVar

import numpy as np
import polars as pl

from settlement import limits, threads
from settlement.arrays import NOWHERE, Array, Bools, Ints, counting_from
from settlement.data.inputs.binding import KeyedTable
from settlement.data.inputs.entities import Entities
from settlement.data.inputs.timeline import Division, Timeline, extent_of
from settlement.data.values.distinct import distinct, numbered
from settlement.errors import DataError
from settlement.language.indices import PERIOD, Index, Shape

_Column = TypeVar("_Column", Ints, pl.DataFrame)
_REPEATED = "A table, repeated for each of its shorter times,"


@dataclass(frozen=True, eq=False)
class Placed:
    """Rows of a table, each over `length` periods from its `first`. One that is repeated comes several times.

    `source` is each one's place in its table, and `row` is its number in a list, once it has one. If it `is_whole`,
    it has each row of the table once, in the table's order.
    """

    source: Ints
    first: Ints
    length: Ints
    row: Ints
    is_whole: bool = False

    @classmethod
    def of(cls, keyed: KeyedTable, timeline: Timeline) -> Self:
        """The table's rows, less those outside the run's periods."""
        height = keyed.table.frame.height
        no_row = np.broadcast_to(np.intp(0), height)
        if keyed.times == (PERIOD,):
            first = timeline.numbers(keyed.table.frame[PERIOD.key])
            return cls(np.arange(height), first, np.broadcast_to(np.intp(1), height), no_row, is_whole=True)
        first, end = np.zeros(height, np.intp), np.full(height, len(timeline))
        for time in keyed.times:
            keys = keyed.table.frame[time.key]
            days = distinct(keys)
            starts, ends = (timeline.numbers(each) for each in extent_of(time.key, days))
            places = numbered(keys, days)
            first, end = np.maximum(first, starts[places]), np.minimum(end, ends[places])
        placed = cls(np.arange(height), first, end - first, no_row, is_whole=True)
        return placed.filter(first < end) if keyed.times and PERIOD not in keyed.times else placed

    @property
    def end(self) -> Ints:
        return self.first + self.length

    def picked(self, column: _Column) -> _Column:
        """What these rows have, of something that each row of the table has."""
        return column if self.is_whole else column[self.source]

    def numbered(self, row: Ints) -> Self:
        """With their numbers in a list. These are kept for the whole run, so they take half the bytes."""
        source: Array = self.source.astype(np.int32)
        first: Array = self.first.astype(np.int32)
        return replace(self, source=source, first=first, row=source if row is self.source else row)

    def filter(self, kept: Bools) -> Self:
        return self if kept.all() else self._take(kept)

    def spread(self, division: Division) -> Self:
        """Each row once for each member of a time index that it covers."""
        if (self.length == 1).all():
            return self
        earliest = division.of_period[self.first]
        counts = division.of_period[self.end - 1] - earliest + 1
        if (counts == 1).all():
            return self
        check_size(int(counts.sum()), _REPEATED)
        source, first, end, row = (np.repeat(each, counts) for each in (self.source, self.first, self.end, self.row))
        members = counting_from(earliest, counts)
        first, end = np.maximum(first, division.offsets[:-1][members]), np.minimum(end, division.offsets[1:][members])
        return type(self)(source, first, end - first, row)

    def in_parts(self, division: Division | None) -> list[Self]:
        """One or more, each of which is small enough for the processor's cache once it is spread over a division."""
        count = cells = len(self.source)
        if division and (periods := int(self.length.sum())) > count:
            cells = max(count, periods * len(division) // len(division.of_period))
            check_size(cells, _REPEATED)
        step = max(threads.PART * count // max(cells, 1), 1)
        return [self._take(slice(start, start + step)) for start in range(0, max(count, 1), step)]

    def _take(self, which: Bools | Ints | slice) -> Self:
        return type(self)(self.source[which], self.first[which], self.length[which], self.row[which])


def own_cells(keyed: KeyedTable, shape: Shape, entities: Entities, timeline: Timeline) -> Ints | slice | None:
    """The cell of a grid that each row of a table fills, if each has one to itself, as most large tables' rows do.

    It is a slice of them all if the table is the whole grid, in order.
    """
    if shape.time != PERIOD or not keyed.is_keyed_as(shape) or not len(timeline):
        return None
    periods, size = keyed.table.frame[PERIOD.key], entities.count(shape.entity) * len(timeline)
    is_in_order = len(periods) == size and _goes_round(periods, timeline.periods)
    if is_in_order and (shape.entity is None or entities.come_in_turn(keyed, shape.entity, len(timeline))):
        return slice(None)
    owners = entities.of_rows(keyed, shape.entity) if shape.entity else np.zeros(len(periods), np.intp)
    if owners.min(initial=0) == NOWHERE:
        return None
    cells, is_filled = cells_of(owners, timeline.numbers(periods), len(timeline)), np.zeros(size, bool)
    is_filled[cells] = True
    return cells if np.count_nonzero(is_filled) == len(cells) else None


def cells_of(entities: Ints, times: Ints | int, count_of_times: int) -> Ints:
    """Numbers in a grid."""
    cells = entities * count_of_times
    cells += times
    return cells


def _goes_round(column: pl.Series, values: pl.Series) -> bool:
    """Whether a column is some values, over and over."""
    rounds = values.gather(np.tile(np.arange(len(values)), max(threads.PART // len(values), 1)))
    parts = (column.slice(start, len(rounds)) for start in range(0, len(column), len(rounds)))
    return all(part.equals(rounds.head(len(part))) for part in parts)


def check_size(cells: int, what: str) -> None:
    if cells > limits.GRID_CELLS:
        raise DataError(
            f"{what} would have {cells:,} values, and the limit is {limits.GRID_CELLS:,}. Periods run from the first "
            "in the data to the last, so look for a stray date, or cut the data to the dates that matter."
        )


def owners_of(keyed: KeyedTable, index: Index | None, entities: Entities, needed: Bools) -> Ints:
    """The entity that each row is about. It is NOWHERE where the row names a finer one that lies in none."""
    if index is None:
        return np.zeros(len(needed), np.intp)
    owners = entities.of_rows(keyed, index)
    if owners.min(initial=0) != NOWHERE:
        return owners
    unnamed = needed & (owners == NOWHERE)
    finest = [each for each in keyed.entities if each.within(index)]
    for each in finest if unnamed.any() else ():
        unnamed &= entities.of_rows(keyed, each) == NOWHERE
    keyed.table.refuse(keyed.headings[finest[0].key], unnamed, f"leaves the row with no {finest[0].description}")
    return owners
