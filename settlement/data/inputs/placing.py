"""Giving each row of a table its entity and its time."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from settlement import limits
from settlement.arrays import NOWHERE, Bools, Ints, counting_from
from settlement.data.inputs.binding import KeyedTable
from settlement.data.inputs.entities import Entities
from settlement.data.inputs.timeline import Division, Timeline, extent_of
from settlement.errors import DataError
from settlement.language.indices import PERIOD, Index

# No variable may have more values than this, and nor may a table once it is repeated over shorter times.
_PART = 1 << 17
_REPEATED = "A table, repeated for each of its shorter times,"


@dataclass(frozen=True, eq=False)
class Placed:
    """Rows of a table, each over the periods from `first` up to `end`. One that is repeated comes several times.

    `source` is each one's place in its table, and `row` is its number in a list, once it has one.
    """

    source: Ints
    first: Ints
    end: Ints
    row: Ints

    @classmethod
    def of(cls, keyed: KeyedTable, timeline: Timeline) -> Self:
        """The table's rows, less those outside the run's periods."""
        height = keyed.table.frame.height
        no_row = np.broadcast_to(np.intp(0), height)
        if keyed.times == (PERIOD,):
            first = timeline.numbers(keyed.table.frame[PERIOD.key])
            return cls(np.arange(height), first, first + 1, no_row)
        first, end = np.zeros(height, np.intp), np.full(height, len(timeline))
        for time in keyed.times:
            starts, ends = extent_of(time.key, keyed.table.frame[time.key])
            first, end = np.maximum(first, timeline.numbers(starts)), np.minimum(end, timeline.numbers(ends))
        placed = cls(np.arange(height), first, end, no_row)
        return placed.filter(first < end) if keyed.times and PERIOD not in keyed.times else placed

    def filter(self, kept: Bools) -> Self:
        return self if kept.all() else self._take(kept)

    def spread(self, division: Division) -> Self:
        """Each row once for each member of a time index that it covers."""
        if (self.end - self.first == 1).all():
            return self
        earliest = division.of_period[self.first]
        counts = division.of_period[self.end - 1] - earliest + 1
        if (counts == 1).all():
            return self
        check_size(int(counts.sum()), _REPEATED)
        repeated = type(self)(*(np.repeat(each, counts) for each in (self.source, self.first, self.end, self.row)))
        members = counting_from(earliest, counts)
        first, end = division.offsets[:-1][members], division.offsets[1:][members]
        return replace(repeated, first=np.maximum(repeated.first, first), end=np.minimum(repeated.end, end))

    def in_parts(self, division: Division | None) -> list[Self]:
        """One or more, each of which is small enough for the processor's cache once it is spread over a division."""
        count = cells = len(self.source)
        if division and (periods := int(self.end.sum() - self.first.sum())) > count:
            cells = max(count, periods * len(division) // len(division.of_period))
            check_size(cells, _REPEATED)
        step = max(_PART * count // max(cells, 1), 1)
        return [self._take(slice(start, start + step)) for start in range(0, max(count, 1), step)]

    def _take(self, which: Bools | Ints | slice) -> Self:
        return type(self)(self.source[which], self.first[which], self.end[which], self.row[which])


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
