"""The rows of a list, gathered from every table that holds some."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Bools, Ints
from settlement.data.inputs.binding import Binding, KeyedTable
from settlement.data.inputs.covered import Uncut, covered_parents
from settlement.data.inputs.entities import Entities, in_natural_order, keys_in
from settlement.data.inputs.placing import Placed, cells_of, check_size, owners_of
from settlement.data.inputs.timeline import Timeline
from settlement.data.tables import ROW, Table
from settlement.data.values.columns import name_rows
from settlement.data.values.distinct import numbered
from settlement.language.indices import Index
from settlement.threads import converted
from settlement.wording import counted, listed

# A whole number under this can be joined to a parent's number in 63 bits.
_LARGEST_RANK = 2**31


@dataclass(frozen=True, eq=False)
class Rows:
    """A list's rows, numbered from 0: by parent, then by key, then by the finer entity that some are keyed by.

    A parent's number is its entity's, times the number of times, plus its time's. Parent i has the rows from
    `offsets[i]` up to `offsets[i + 1]`. `parents` has the parent of each row.
    `extent` is the periods from the first row up to the end of the last.

    A parent that no table covers has one row, which has no key and is not `known`. Nothing has a value there, but a
    range meets it, and so cannot pass for empty. `covered` has a row for each entity and a column for each time.
    """

    offsets: Ints
    parents: Ints
    placed: dict[KeyedTable, Placed]
    known: Bools
    covered: Bools
    extent: range
    notes: tuple[str, ...]
    _keys: pl.DataFrame

    def __len__(self) -> int:
        return len(self.parents)

    @cached_property
    def keys(self) -> pl.DataFrame:
        """The columns that tell a parent's rows apart, as text."""
        return self._keys.cast(pl.String)

    def own_rows(self, keyed: KeyedTable) -> Ints | slice | None:
        """The number here of each of a table's rows, if they are all the rows. It is a slice if they are in order."""
        placed = self.placed.get(keyed)
        if not (placed and placed.is_whole and len(self.placed) == 1 and self.known.all()):
            return None
        if placed.row is placed.source:
            return slice(None)
        return placed.row if len(placed.row) == len(self) else None


def gather_rows(index: Index, binding: Binding, entities: Entities, timeline: Timeline, uncut: Uncut) -> Rows:
    owner, notes = index.owner, []
    times = len(timeline[owner.time]) if owner.time else 1
    check_size(entities.count(owner.entity) * times, f"The list {index}")
    covered = covered_parents(index, binding, entities, timeline, uncut)
    placed, parents, keys = {}, [], []
    for keyed in binding.tables_of(index):
        key = _read_key(keyed, index)
        entity = owners_of(keyed, owner.entity, entities, np.ones(len(key), bool))
        if owner.entity and (strays := entity == NOWHERE).any():
            notes.append(stray_rows(keyed, strays, owner.entity))
        rows = Placed.of(keyed, timeline)
        rows = rows.filter(rows.picked(entity) != NOWHERE)
        rows = rows.spread(timeline[owner.time]) if owner.time else rows
        parent = cells_of(rows.picked(entity), timeline[owner.time].containing(rows.first) if owner.time else 0, times)
        is_covered = covered[parent]
        if keyed.table.cover:
            notes.append(_on_cover(index, keyed, len(np.unique(rows.source[~is_covered]))))
        placed[keyed] = rows.filter(is_covered)
        parents.append(parent if is_covered.all() else parent[is_covered])
        finer = [
            keys_in(keyed.table, keyed.headings[each.key]).alias(each.key) for each in _finer(index, keyed, binding)
        ]
        keys.append(placed[keyed].picked(pl.DataFrame([key, *finer])))

    unknown = np.flatnonzero(~covered)
    is_one_table = len(parents) == 1 and not len(unknown)
    parent = parents[0] if is_one_table else np.concatenate([*parents, unknown])
    if len({each.dtypes[0] for each in keys}) > 1:
        keys = [each.cast(pl.String) for each in keys]
    every_key = pl.concat([*keys, keys[0].clear(len(unknown))], how="diagonal")
    sortable = _sortable(parent, every_key)
    is_sorted = (sortable[1:] > sortable[:-1]).all()
    if is_sorted and is_one_table and (only := next(iter(placed.values()))).is_whole:
        numbers = [only.source]
    else:
        flat = np.arange(len(parent))
        if not is_sorted:
            _, firsts, flat = np.unique(sortable, return_index=True, return_inverse=True)
            parent, every_key = parent[firsts], every_key[firsts]
        numbers = np.split(flat, np.cumsum([len(each) for each in parents]))[:-1]
    placed = {keyed: rows.numbered(own) for (keyed, rows), own in zip(placed.items(), numbers, strict=True)}

    offsets = np.zeros(len(covered) + 1, np.intp)
    np.add.at(offsets[1:], parent, 1)
    np.cumsum(offsets, out=offsets)
    if owner.entity and (without := np.diff(offsets[::times]) == 0).any():
        names = entities.names(owner.entity).filter(pl.Series(without))
        notes.append(
            f"The data has no {index.key} at all for {counted(len(names), owner.entity.description)}, whose lists "
            f"were taken to be empty: {listed(names, most=20)}."
        )
    first = min(int(rows.first.min(initial=len(timeline))) for rows in placed.values())
    extent = range(first, max(int(rows.end.max(initial=0)) for rows in placed.values()))
    return Rows(offsets, parent, placed, covered[parent], covered.reshape(-1, times), extent, tuple(notes), every_key)


def _read_key(keyed: KeyedTable, index: Index) -> pl.Series:
    """As categories, unless all are counting numbers, whose natural order is that of their values."""
    heading = keyed.headings[index.key]
    key = keyed.table.column(heading).cells
    is_counted = key.dtype.is_integer() and 0 <= cast(int, key.min() or 0) <= cast(int, key.max() or 0) < _LARGEST_RANK
    key = key.cast(pl.Int32) if is_counted else keys_in(keyed.table, heading)
    keyed.table.refuse(heading, key.is_null().to_numpy(), f"leaves the row with no {index.key}")
    return key.alias(index.key)


def what_is_covered(index: Index, table: Table) -> str:
    """Such as "trades.csv covers the whole market, from 1 May 2024 to its last row"."""
    assert table.cover
    parts = [table.cover.whom] if index.owner.entity else []
    parts += [table.cover.when] if index.owner.time else []
    return f"{table.source} covers {', '.join(parts) or 'every row'}"


def _on_cover(index: Index, keyed: KeyedTable, outside: int) -> str:
    left_out = f", so {counted(outside, 'row')} went unused" if outside else ""
    return f"As answered, {what_is_covered(index, keyed.table)}. A list that is not covered is missing{left_out}."


def stray_rows(keyed: KeyedTable, strays: Bools, owner: Index) -> str:
    if len(keyed.table.sources) > 1:
        return f"The data gives no {owner.description} for {keyed.table.cite(strays)}, which went unused."
    rows = name_rows(keyed.table.frame[ROW].filter(pl.Series(strays)))
    return f"{keyed.table.sources[0]}: left out {rows}, for which the data gives no {owner.description}."


def _finer(index: Index, keyed: KeyedTable, binding: Binding) -> list[Index]:
    """The entities that are part of a row's identity. One that indexes the list's variables is not."""
    indexing = {index.owner.entity} | {each.shape.entity for each in binding.variables if each.shape.row == index}
    return [each for each in keyed.entities if each not in indexing]


def _sortable(parents: Ints, keys: pl.DataFrame) -> Ints:
    """One number for each row, which is equal for the same row and sorts as rows do."""
    ranks = _ranks(keys.to_series())
    for column in keys.get_columns()[1:]:
        finer = _ranks(column)
        ranks = np.unique(cells_of(ranks, finer, int(finer.max(initial=0)) + 1), return_inverse=True)[1]
    return cells_of(parents, ranks, int(ranks.max(initial=0)) + 1)


def _ranks(keys: pl.Series) -> Ints:
    """Numbers from 0 that sort as some keys do, with a missing key first."""
    if keys.dtype.is_integer():
        return converted(keys, lambda part: part.fill_null(NOWHERE).to_numpy().astype(np.intp) + 1)
    return numbered(keys, in_natural_order(keys)) + 1
