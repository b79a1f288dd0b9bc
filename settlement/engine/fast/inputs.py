"""Filling a variable from the columns that are bound to it."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NoReturn, cast

import numpy as np

from settlement.arrays import NOWHERE, Array, Bools, Ints
from settlement.data.inputs.amounts import Amounts, read_amounts
from settlement.data.inputs.binding import KeyedTable, Source
from settlement.data.inputs.lists import stray_rows
from settlement.data.inputs.placing import Placed, owners_of
from settlement.data.problems import MOST_PROBLEMS, Problems, question
from settlement.data.tables import Kind
from settlement.data.values.columns import quoted
from settlement.engine.fast import decimals
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.spaces import Coordinates, Nested, Space
from settlement.engine.fast.values import Values, encode, encode_constant, is_missing, missing_value
from settlement.engine.places import describe, place_at
from settlement.errors import DataError, Problem
from settlement.language.symbols import Variable
from settlement.threads import in_parallel
from settlement.wording import counted, listed

_CONFLICTS_SHOWN = 5


@dataclass(frozen=True, eq=False)
class Filled:
    """`extent` is the periods from the data's first value up to the end of its last, if it has a time index."""

    values: Values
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


def fill(variable: Variable, space: Space) -> Filled:
    market, notes, caveats = space.market, list[str](), list[str]()
    given, problems = [], Problems()
    for source in market.binding.sources_of(variable):
        with problems.noted(source.keyed.table.source):
            amounts = read_amounts(source, variable)
            notes += amounts.notes
            caveats += amounts.caveats
            given.append(_read(source, amounts, variable, space, notes))
    problems.raise_any()
    given = _given_way(variable, given, notes)
    values = Values(space, variable.type.kind)
    for each in reversed(given):
        if each.ids is each.rows and len(each.ids) == space.size == each.source.keyed.table.frame.height:
            values.flat[:] = each.values
        else:
            values.flat[each.ids[::-1]] = each.values[::-1]
    missing = is_missing(values.flat)
    absent = int(np.count_nonzero(missing))
    if sum(len(each.ids) for each in given) > space.size - absent:
        clashing = np.unique(np.concatenate([each.ids[values.flat[each.ids] != each.values] for each in given]))
        if len(clashing):
            notes.append(_settle_conflicts(variable, values, given, clashing))
            given = [_without(each, clashing) for each in given]
            values.flat[clashing] = missing_value(values.kind)
            missing[clashing] = True
            absent += len(clashing)
        notes += _repeats(variable, space, given)

    extent = None
    if space.shape.time and absent < space.size:
        first, last = _times_given(space, missing) if absent else (0, -1)
        extent = int(space.first_periods[first]), int(space.end_periods[last])
    for each in given:
        missing[each.unknown] = False
    if space.unknown is not None:
        missing &= ~space.unknown
    defaulted = 0 if variable.default is None else int(np.count_nonzero(missing))
    present = [each.values for each in given]
    if defaulted:
        default = encode_constant(variable.default, values.kind, market.texts)
        np.putmask(values.flat, missing, default)
        present.append(default[None])
    if values.kind == "number":
        values.precision = decimals.of_choice(Precision(0, 0), *map(decimals.measure, present))
    return Filled(values, space.size - absent, defaulted, extent, tuple(notes), tuple(caveats))


def _times_given(space: Space, missing: Bools) -> tuple[int, int]:
    """The first and last member of a space's time index at which it has any value."""
    if isinstance(space, Nested):
        has_any = np.zeros(space.outer.size, bool)
        has_any[space.outer_ids[~missing]] = True
        return _times_given(space.outer, ~has_any)
    times = np.flatnonzero(~missing.reshape(space.dimensions).all(axis=0))
    return int(times.min()), int(times.max())


def _read(source: Source, amounts: Amounts, variable: Variable, space: Space, notes: list[str]) -> _Given:
    market, shape, keyed = space.market, space.shape, source.keyed
    kind = cast(Kind, variable.type.kind)
    column = encode(amounts.values, kind, market.texts)
    has_value = ~is_missing(column)
    if amounts.unknown is not None:
        has_value |= amounts.unknown.to_numpy()
    owners = owners_of(keyed, shape.entity, market.entities, has_value)
    if shape.entity and not shape.row and (strays := has_value & (owners == NOWHERE)).any():
        notes.append(stray_rows(keyed, strays, shape.entity))
    if shape.row and keyed not in market.rows(shape.row).placed:
        notes.append(f"{source} went unused, since other tables give the rows of {shape.row} for shorter times.")
        none = np.zeros(0, np.intp)
        return _Given(source, none, column[:0], none, none)

    rows, ids = _placement(keyed, owners, space)
    if rows is ids:
        if amounts.unknown is None and has_value.all():
            return _Given(source, ids, column, rows, ids[:0])
        rows = ids = np.flatnonzero(has_value)
    elif not (kept := has_value[rows]).all():
        rows, ids = rows[kept], ids[kept]
    values = column[rows]
    if amounts.unknown is None:
        return _Given(source, ids, values, rows, ids[:0])
    known = ~is_missing(values)
    return _Given(source, ids[known], values[known], rows[known], ids[~known])


def _placement(keyed: KeyedTable, owners: Ints, space: Space) -> tuple[Ints, Ints]:
    """Places in a table, and the cell that each fills. They are one array if row i fills cell i, as in a tidy table."""
    if keyed not in space.placements:
        market, shape = space.market, space.shape
        rows = market.rows(shape.row).placed[keyed] if shape.row else Placed.of(keyed, market.timeline)
        parts = rows.in_parts(market.timeline[shape.time] if shape.time else None)
        found = in_parallel(partial(_place, owners, space), parts)
        is_tidy = all(places is ids for places, ids in found) and sum(len(ids) for _, ids in found) == len(owners)
        if is_tidy and np.array_equal(rows.source, every := np.arange(len(owners))):
            space.placements[keyed] = every, every
        else:
            places, ids = (np.concatenate([each[side] for each in found]) for side in (0, 1))
            space.placements[keyed] = places, ids
    return space.placements[keyed]


def _place(owners: Ints, space: Space, rows: Placed) -> tuple[Ints, Ints]:
    time, timeline = space.shape.time, space.market.timeline
    rows = rows.filter(owners[rows.source] != NOWHERE)
    rows = rows.spread(timeline[time]) if time else rows
    times = timeline[time].of_period[rows.first] if time else np.zeros_like(rows.source)
    ids = np.broadcast_to(space.locate(Coordinates(space, owners[rows.source], times, rows.row)), rows.source.shape)
    if np.array_equal(ids, rows.source):
        return rows.source, rows.source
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
    if not (repeats := len(ids) - np.count_nonzero(np.bincount(ids))):
        return []
    files = listed(dict.fromkeys(each.source.keyed.table.source for each in own), most=3)
    return [f"{files}: dropped {counted(int(repeats), 'exact repeat')} of {variable.key}."]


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
        return f"{quoted(table.frame[each.source.column][row])} in {table.source_row(row)}"

    lines, problems = [], []
    for cell in clashing[:MOST_PROBLEMS]:
        rows = [(each, at) for each in given for at in np.flatnonzero(each.ids == cell)]
        each, at = next((each, at) for each, at in rows if each.values[at] != values.flat[cell])
        where = describe(place_at(values.space, cell), values.space.market)
        lines.append(f"{where}{': ' if where else ''}{cite(*rows[0])}, but {cite(each, at)}")
        table, column, row = each.source.keyed.table, each.source.column, int(each.rows[at])
        place, message = table.source_row(row), f"{variable.key} has two different values {lines[-1]}."
        problems.append(Problem(message, place.file, place.sheet, place.row, column, str(table.frame[column][row])))
    heading = f"{variable.key} has two different values for {counted(len(clashing), 'cell')}"
    is_dated = values.space.shape.time is not None
    cure = f"Remove or correct one row of each{', or cut the data to leave them out' if is_dated else ''}."
    raise DataError(
        "\n".join([f"{heading}:", *(f"- {line}" for line in lines[:_CONFLICTS_SHOWN]), cure]),
        problems=problems,
        questions=question(table.source, table.answers, "conflicts", f"{heading}.", cure=cure).questions,
        more=len(clashing) - len(problems),
    )
