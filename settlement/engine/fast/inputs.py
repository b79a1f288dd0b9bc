"""Filling a variable from the columns that are bound to it."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import NoReturn

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Ints, choose
from settlement.data.inputs.amounts import read_amounts
from settlement.data.inputs.binding import KeyedTable, Source, supply_shape
from settlement.data.inputs.lists import stray_rows
from settlement.data.inputs.placing import Placed, owners_of
from settlement.data.problems import MOST_PROBLEMS, Problems, question
from settlement.data.values.columns import quoted
from settlement.engine.fast import decimals
from settlement.engine.fast.nodes import Domain
from settlement.engine.fast.spaces import Coordinates, Space
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import Repeated, Values, encode, encode_constant, is_missing, missing_value, repeats
from settlement.engine.places import describe, place_at
from settlement.errors import DataError, Problem
from settlement.language.indices import Shape
from settlement.language.symbols import Variable
from settlement.threads import in_parallel, in_parts
from settlement.wording import counted, listed

_CONFLICTS_SHOWN = 5


@dataclass(frozen=True, eq=False)
class Filled:
    """Counts of a variable's cells: in all, those that the data gives, and those that took the default.

    `extent` is the periods from the data's first value up to the end of its last, if it is a grid over time.
    """

    size: int
    given: int
    defaulted: int
    extent: tuple[int, int] | None
    notes: tuple[str, ...]
    caveats: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Given:
    """The values of one column, each with its cell and its place in the table. No default fills an `unknown` cell."""

    source: Source
    ids: Ints
    values: Array
    rows: Ints
    unknown: Ints


@dataclass(frozen=True, eq=False)
class Supply:
    """A variable's data, in the coarsest shape that holds it. Runs on one market share it, so it is read-only."""

    shape: Shape
    flat: Array
    precision: decimals.Precision | None
    filled: Filled

    def values(self, variable: Variable, store: Store) -> Values:
        held, space = (store.space(Domain(shape)) for shape in (self.shape, supply_shape(variable.shape)))
        values = Values(held, variable.type.kind, self.flat)
        values.precision = self.precision
        return values if held is space else Repeated(space, values)


class Shelf:
    """The supplies of some variables, for all the runs on one market. Others, such as a scenario's, are not kept."""

    def __init__(self, variables: Iterable[Variable] = ()) -> None:
        self._variables = set(variables)
        self._supplies: dict[Variable, Supply] = {}

    def supply(self, variable: Variable, store: Store) -> Supply:
        supply = self._supplies.get(variable) or fill(variable, store)
        if variable in self._variables:
            self._supplies[variable] = supply
        return supply

    def keep_only(self, variables: Container[Variable]) -> None:
        self._supplies = {key: each for key, each in self._supplies.copy().items() if key in variables}


def fill(variable: Variable, store: Store) -> Supply:
    market, shape = store.market, supply_shape(variable.shape)
    sources, space = market.binding.sources_of(variable), store.space(Domain(shape))
    held = store.space(Domain(_coarsest(shape, sources)))
    notes, caveats, problems = list[str](), list[str](), Problems()
    flat, given = None, list[_Given]()
    for source in sources:
        with problems.noted(source.keyed.table.source):
            amounts = read_amounts(source, variable)
            notes += amounts.notes
            caveats += amounts.caveats
            column = encode(amounts.values, variable.type.kind, market.texts)
            source.keyed.table.release()
            cells = held.own_cells(source.keyed) if len(sources) == 1 and amounts.unknown is None else None
            if cells is None:
                given.append(_read(source, column, amounts.unknown, held, notes))
            else:
                flat = _in_cells(column, cells, held.size)
    problems.raise_any()
    values = Values(held, variable.type.kind, flat)
    unknown = _merge(variable, values, _given_way(variable, given, notes), notes) if given else []

    missing = is_missing(values.flat)
    absent = _count(missing, held, space)
    extent = _extent(missing, held) if shape.time and not shape.row and absent < space.size else None
    for ids in unknown:
        missing[ids] = False
    if held.unknown is not None:
        missing[held.unknown] = False
    defaulted = 0 if variable.default is None else _count(missing, held, space)
    if defaulted:
        _put_default(values, missing, encode_constant(variable.default, values.kind, market.texts))
    values.flat.flags.writeable = False
    precision = decimals.measure(values.flat) if values.kind == "number" else None
    filled = Filled(space.size, space.size - absent, defaulted, extent, tuple(notes), tuple(caveats))
    return Supply(held.shape, values.flat, precision, filled)


def _coarsest(shape: Shape, sources: list[Source]) -> Shape:
    """A price for each day is held for each day, though its variable has one for each period."""
    times = {source.keyed.times for source in sources} or {()}
    if shape.row or shape.time is None or len(times) > 1 or len(own := times.pop()) > 1:
        return shape
    time = next(iter(own), None)
    return replace(shape, time=time) if time is None or shape.time.within(time) else shape


def _in_cells(column: Array, cells: Ints | slice, size: int) -> Array:
    if isinstance(cells, slice):
        return column
    flat = np.full(size, missing_value("flag" if column.dtype == np.int8 else "number"))
    flat[cells] = column
    return flat


def _merge(variable: Variable, values: Values, given: list[_Given], notes: list[str]) -> list[Ints]:
    """Write what some columns give, where they agree. Gives the cells that no default may fill."""
    for each in reversed(given):
        values.flat[each.ids[::-1]] = each.values[::-1]
    if sum(len(each.ids) for each in given) > values.space.size - np.count_nonzero(is_missing(values.flat)):
        clashing = np.unique(np.concatenate([each.ids[values.flat[each.ids] != each.values] for each in given]))
        if len(clashing):
            notes.append(_settle_conflicts(variable, values, given, clashing))
            given = [_without(each, clashing) for each in given]
            values.flat[clashing] = missing_value(values.kind)
        notes += _repeats(variable, values.space, given)
    return [each.unknown for each in given]


def _count(chosen: Bools, held: Space, space: Space) -> int:
    """How many cells of a space some of those in which it is held stand for."""
    if held is space:
        return int(np.count_nonzero(chosen))
    return int(chosen.reshape(held.dimensions).sum(axis=0) @ repeats(held, space))


def _extent(missing: Bools, grid: Space) -> tuple[int, int]:
    times = np.flatnonzero(~missing.reshape(grid.dimensions).all(axis=0))
    return int(grid.first_periods[times[0]]), int(grid.end_periods[times[-1]])


def _put_default(values: Values, missing: Bools, default: Array) -> None:
    given = values.flat
    flat = values.flat = given if given.flags.writeable else np.empty_like(given)
    in_parts(lambda part: np.copyto(flat[part], choose(missing[part], default, given[part])), len(flat))


def _read(source: Source, column: Array, unknown: pl.Series | None, space: Space, notes: list[str]) -> _Given:
    market, shape, keyed = space.market, space.shape, source.keyed
    has_value = ~is_missing(column)
    if unknown is not None:
        has_value |= unknown.to_numpy()
    owners = owners_of(keyed, shape.entity, market.entities, has_value)
    if shape.entity and not shape.row and (strays := has_value & (owners == NOWHERE)).any():
        notes.append(stray_rows(keyed, strays, shape.entity))
    if shape.row and keyed not in market.rows(shape.row).placed:
        notes.append(f"{source} went unused, since other tables give the rows of {shape.row} for shorter times.")
        none = np.zeros(0, np.intp)
        return _Given(source, none, column[:0], none, none)

    rows, ids = _placement(keyed, owners, space)
    if not (kept := has_value[rows]).all():
        rows, ids = rows[kept], ids[kept]
    values = column[rows]
    if unknown is None:
        return _Given(source, ids, values, rows, ids[:0])
    known = ~is_missing(values)
    return _Given(source, ids[known], values[known], rows[known], ids[~known])


def _placement(keyed: KeyedTable, owners: Ints, space: Space) -> tuple[Ints, Ints]:
    """Places in a table, and the cell that each fills."""
    if keyed not in space.placements:
        market, shape = space.market, space.shape
        rows = market.rows(shape.row).placed[keyed] if shape.row else Placed.of(keyed, market.timeline)
        parts = rows.in_parts(market.timeline[shape.time] if shape.time else None)
        found = in_parallel(partial(_place, owners, space), parts)
        places, ids = (np.concatenate([each[side] for each in found]) for side in (0, 1))
        space.placements[keyed] = places, ids
    return space.placements[keyed]


def _place(owners: Ints, space: Space, rows: Placed) -> tuple[Ints, Ints]:
    time, timeline = space.shape.time, space.market.timeline
    rows = rows.filter(owners[rows.source] != NOWHERE)
    rows = rows.spread(timeline[time]) if time else rows
    times = timeline[time].containing(rows.first) if time else np.zeros_like(rows.source)
    ids = np.broadcast_to(space.locate(Coordinates(space, owners[rows.source], times, rows.row)), rows.source.shape)
    return rows.source[ids != NOWHERE], ids[ids != NOWHERE]


def _without(given: _Given, clashing: Ints) -> _Given:
    kept = ~np.isin(given.ids, clashing)
    unknown = np.concatenate([given.unknown, given.ids[~kept]])
    return _Given(given.source, given.ids[kept], given.values[kept], given.rows[kept], unknown)


def _given_way(variable: Variable, given: list[_Given], notes: list[str]) -> list[_Given]:
    """A figure that was worked out or approximated from a report counts only where no other table has one."""
    firm = [each for each in given if each.source.column not in each.source.keyed.table.give_way]
    if len(firm) in (0, len(given)):
        return given
    ids, firsts = np.unique(np.concatenate([each.ids for each in firm]), return_index=True)
    values = np.concatenate([each.values for each in firm])[firsts]
    files = listed(dict.fromkeys(each.source.keyed.table.source for each in firm), most=3)
    rest = []
    for each in (each for each in given if each not in firm):
        met = np.isin(each.ids, ids)
        if met.any():
            differing = np.count_nonzero(values[np.searchsorted(ids, each.ids[met])] != each.values[met])
            notes.append(
                f"{variable.key} was taken from {files}, and from {each.source.keyed.table.source} only for "
                f"{counted(int((~met).sum()), 'cell')} with no other value. Where both have one, they differ in "
                f"{differing:,} of {int(met.sum()):,}."
            )
        rest.append(replace(each, ids=each.ids[~met], values=each.values[~met], rows=each.rows[~met]))
    return firm + rest


def _repeats(variable: Variable, space: Space, given: list[_Given]) -> list[str]:
    """Copies in a finer table are its layout. Only in a table keyed as the variable is, are they repeats."""
    own = [each for each in given if each.source.keyed.is_keyed_as(space.shape)]
    ids = np.concatenate([np.zeros(0, np.intp), *(each.ids for each in own)])
    if not (count := len(ids) - np.count_nonzero(np.bincount(ids))):
        return []
    files = listed(dict.fromkeys(each.source.keyed.table.source for each in own), most=3)
    return [f"{files}: dropped {counted(int(count), 'exact repeat')} of {variable.key}."]


def _settle_conflicts(variable: Variable, values: Values, given: list[_Given], clashing: Ints) -> str:
    """Refuse the cells that have two values, unless the mapping of a table that gives one says to leave them out."""
    lenient = [each.ids for each in given if each.source.keyed.table.answers.conflicts == "missing"]
    refused = np.setdiff1d(clashing, np.concatenate([np.zeros(0, np.intp), *lenient]))
    if len(refused):
        _refuse_conflicts(variable, values, [_only(each, refused[:MOST_PROBLEMS]) for each in given], refused)
    files = listed(
        dict.fromkeys(each.source.keyed.table.source for each in given if len(_only(each, clashing).ids)), most=3
    )
    cells = counted(len(clashing), "cell")
    return f"{files}: {variable.key} has two different values for {cells}, left missing as the mapping says."


def _only(given: _Given, cells: Ints) -> _Given:
    kept = np.isin(given.ids, cells)
    return replace(given, ids=given.ids[kept], values=given.values[kept], rows=given.rows[kept])


def _refuse_conflicts(variable: Variable, values: Values, given: list[_Given], clashing: Ints) -> NoReturn:
    def cite(each: _Given, at: np.intp) -> str:
        table, row = each.source.keyed.table, int(each.rows[at])
        return f"{quoted(table.cell(each.source.column, row))} in {table.source_row(row)}"

    lines, problems = [], []
    for cell in clashing[:MOST_PROBLEMS]:
        rows = [(each, at) for each in given for at in np.flatnonzero(each.ids == cell)]
        each, at = next((each, at) for each, at in rows if each.values[at] != values.flat[cell])
        where = describe(place_at(values.space, cell), values.space.market)
        lines.append(f"{where}{': ' if where else ''}{cite(*rows[0])}, but {cite(each, at)}")
        table, column, row = each.source.keyed.table, each.source.column, int(each.rows[at])
        place, message = table.source_row(row), f"{variable.key} has two different values {lines[-1]}."
        problems.append(Problem(message, place.file, place.sheet, place.row, column, str(table.cell(column, row))))
    heading = f"{variable.key} has two different values for {counted(len(clashing), 'cell')}"
    is_dated = values.space.shape.time is not None
    cure = f"Remove or correct one row of each{', or cut the data to leave them out' if is_dated else ''}."
    raise DataError(
        "\n".join([f"{heading}:", *(f"- {line}" for line in lines[:_CONFLICTS_SHOWN]), cure]),
        problems=problems,
        questions=question(table.source, table.answers, "conflicts", f"{heading}.", cure=cure).questions,
        more=len(clashing) - len(problems),
    )
