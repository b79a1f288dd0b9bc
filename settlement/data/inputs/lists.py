"""The rows of a list, gathered from every table that holds some."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Bools, Ints, offsets_of
from settlement.data.inputs.binding import Binding, KeyedTable
from settlement.data.inputs.covered import Uncut, covered_parents
from settlement.data.inputs.entities import Entities, in_natural_order
from settlement.data.inputs.placing import Placed, check_size, owners_of
from settlement.data.inputs.timeline import Timeline
from settlement.data.tables import ROW, Table
from settlement.data.values.columns import name_rows
from settlement.data.values.distinct import numbered
from settlement.language.indices import Index
from settlement.wording import counted, listed


@dataclass(frozen=True, eq=False)
class Rows:
    """A list's rows, numbered from 0: by parent, then by key, then by the finer entity that some are keyed by.

    A parent's number is its entity's, times the number of times, plus its time's. Parent i has the rows from
    `offsets[i]` up to `offsets[i + 1]`. `keys` has the columns that tell a parent's rows apart.
    `extent` is the periods from the first row up to the end of the last.

    A parent that no table covers has one row, which has no key and is not `known`. Nothing has a value there, but a
    range meets it, and so cannot pass for empty. `covered` has a row for each entity and a column for each time.
    """

    offsets: Ints
    keys: pl.DataFrame
    placed: dict[KeyedTable, Placed]
    known: Bools
    covered: Bools
    extent: range
    notes: tuple[str, ...]


def gather_rows(index: Index, binding: Binding, entities: Entities, timeline: Timeline, uncut: Uncut) -> Rows:
    owner, notes = index.owner, []
    times = len(timeline[owner.time]) if owner.time else 1
    check_size(entities.count(owner.entity) * times, f"The list {index}")
    covered = covered_parents(index, binding, entities, timeline, uncut)
    placed, parents, keys = {}, [], []
    for keyed in binding.tables_of(index):
        key = keyed.table.read(keyed.headings[index.key], "text").alias(index.key)
        keyed.table.refuse(keyed.headings[index.key], key.is_null().to_numpy(), f"leaves the row with no {index.key}")
        entity = owners_of(keyed, owner.entity, entities, np.ones(len(key), bool))
        if owner.entity and (strays := entity == NOWHERE).any():
            notes.append(stray_rows(keyed, strays, owner.entity))
        rows = Placed.of(keyed, timeline)
        rows = rows.filter(entity[rows.source] != NOWHERE)
        rows = rows.spread(timeline[owner.time]) if owner.time else rows
        parent = entity[rows.source] * times + (timeline[owner.time].of_period[rows.first] if owner.time else 0)
        if keyed.table.cover:
            notes.append(_on_cover(index, keyed, len(np.unique(rows.source[~covered[parent]]))))
        rows = placed[keyed] = rows.filter(covered[parent])
        parents.append(parent[covered[parent]])
        finer = [
            keyed.table.read(keyed.headings[each.key], "text").alias(each.key) for each in _finer(index, keyed, binding)
        ]
        keys.append(pl.DataFrame([key, *finer])[rows.source])

    unknown = np.flatnonzero(~covered)
    parent = np.concatenate([*parents, unknown])
    every_key = pl.concat([*keys, keys[0].clear(len(unknown))], how="diagonal")
    sortable = _sortable(parent, every_key)
    firsts = numbers = np.arange(len(parent))
    if not (sortable[1:] > sortable[:-1]).all():
        _, firsts, numbers = np.unique(sortable, return_index=True, return_inverse=True)
        parent, every_key = parent[firsts], every_key[firsts]
    ends = np.cumsum([len(each) for each in parents])
    for keyed, numbers_of_table in zip(list(placed), np.split(numbers, ends)[:-1], strict=True):
        placed[keyed] = replace(placed[keyed], row=numbers_of_table)
    counts = np.bincount(parent, minlength=entities.count(owner.entity) * times)
    if owner.entity and (without := counts.reshape(-1, times).sum(axis=1) == 0).any():
        names = entities.names(owner.entity).filter(pl.Series(without))
        notes.append(
            f"The data has no {index.key} at all for {counted(len(names), owner.entity.description)}, whose lists "
            f"were taken to be empty: {listed(names, most=20)}."
        )
    first = min(int(rows.first.min(initial=len(timeline))) for rows in placed.values())
    extent = range(first, max(int(rows.end.max(initial=0)) for rows in placed.values()))
    known = covered[parent]
    return Rows(offsets_of(counts), every_key, placed, known, covered.reshape(-1, times), extent, tuple(notes))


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
    ranks = np.zeros(len(parents), np.intp)
    for column in keys:
        order = in_natural_order(column)
        ranks = ranks * (len(order) + 1) + numbered(column, order) + 1
        if keys.width > 1:
            ranks = np.unique(ranks, return_inverse=True)[1]
    return parents * (int(ranks.max(initial=0)) + 1) + ranks
