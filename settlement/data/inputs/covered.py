"""The parents of a list whose rows are known, given what each of its tables covers."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Bools
from settlement.calendar import midnight
from settlement.data.inputs.binding import Binding, KeyedTable
from settlement.data.inputs.entities import Entities, keys_in
from settlement.data.inputs.timeline import Timeline, extent_of
from settlement.data.tables import Table
from settlement.data.values.distinct import distinct
from settlement.language.indices import Index

# Each table as it was before a cut, which changes neither whom it names nor when its rows begin.
Uncut = Mapping[KeyedTable, Table]


def covered_parents(index: Index, binding: Binding, entities: Entities, timeline: Timeline, uncut: Uncut) -> Bools:
    """A flag for each parent, by entity and then by time. A table that says nothing of itself covers them all.

    Tables with the same inputs add to each other, as January's does to February's. But the whole market's balancing
    trades say nothing of a rival's intraday trades, so each input must be covered by a table that gives it.
    """
    tables = binding.tables_of(index)
    inputs = [each for each in binding.variables if each.is_input and each.shape.row == index]
    giving = {
        tuple(keyed for keyed in tables if keyed in sources)
        for sources in ({source.keyed for source in binding.sources_of(each)} for each in inputs)
    }
    owner = index.owner
    known = np.ones((entities.count(owner.entity), len(timeline[owner.time]) if owner.time else 1), bool)
    for group in giving - {()} or {tuple(tables)}:
        if all(keyed.table.cover for keyed in group):
            known &= _covered_by(group, index, entities, timeline, uncut)
    return known.ravel()


def _covered_by(
    tables: Sequence[KeyedTable], index: Index, entities: Entities, timeline: Timeline, uncut: Uncut
) -> Bools:
    owner, time = index.owner.entity, index.owner.time
    periods = len(timeline) if time else 1
    grids: dict[Index | None, Bools] = {}
    for keyed in tables:
        when = _periods(keyed, uncut.get(keyed, keyed.table), timeline) if time else slice(None)
        for level in {owner, *(each for each in keyed.entities if owner and each.within(owner))}:
            if level not in grids:
                grids[level] = np.zeros((entities.count(level), periods), bool)
            grids[level][_members(keyed, uncut.get(keyed, keyed.table), level, entities), when] = True
    known = grids.pop(owner)
    # A Capacity Market Unit's trades are known only if those of all its units are.
    for level, grid in grids.items():
        assert level
        assert owner
        containers = entities.containers(level, owner)[:-1]
        for container in np.unique(containers[containers != NOWHERE]):
            known[container] |= grid[containers == container].all(axis=0)
    return np.logical_and.reduceat(known, timeline[time].offsets[:-1], axis=1) if time and periods else known


def _members(keyed: KeyedTable, table: Table, level: Index | None, entities: Entities) -> Bools:
    assert table.cover
    if level is None or table.cover.whole_market:
        return np.ones(entities.count(level), bool)
    if table.cover.names:
        return entities.within_named(level, table.cover.names)
    if level not in keyed.entities:
        return np.zeros(entities.count(level), bool)
    named = distinct(keys_in(table, keyed.headings[level.key])).drop_nulls()
    return entities.names(level).is_in(named.implode()).to_numpy()


def _periods(keyed: KeyedTable, table: Table, timeline: Timeline) -> slice:
    cover = table.cover
    assert cover
    start, end = timeline.end, timeline.start
    if table.frame.height:
        keys = table.frame[keyed.times[0].key]
        starts, ends = extent_of(keyed.times[0].key, keys.gather([keys.arg_min() or 0, keys.arg_max() or 0]))
        start, end = starts[0], ends[1]
    start = midnight(cover.first_day) if cover.first_day else start
    end = midnight(cover.last_day + timedelta(days=1)) if cover.last_day else end
    return slice(*timeline.numbers(pl.Series([start, end])).tolist())
