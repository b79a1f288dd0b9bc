"""Where the data's value for one cell came from: a row of a file, a default or a constant."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, cast

import numpy as np
import polars as pl

from settlement.arrays import Ints
from settlement.data.inputs.binding import KeyedTable, Source, supply_shape
from settlement.data.inputs.placing import Placed
from settlement.data.tables import Kind
from settlement.engine.places import Place
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.wording import counted, listed

Json = dict[str, Any]


def origin_of(quantity: Quantity, place: Place, run: Run) -> Json:
    """Its `kind` is row, default, constant or absent. The `row` of any but the first has an empty cell."""
    variable = quantity.variable
    # A figure that was approximated from a report counts only where no other table has one.
    sources = sorted(run.market.binding.sources_of(variable), key=lambda each: each.column in each.keyed.table.give_way)
    rows = [(source, int(row)) for source in sources for row in _rows_for(source.keyed, place, run)]
    filled = [(source, row) for source, row in rows if _is_filled(source, row, cast(Kind, variable.type.kind))]
    if filled:
        source, row = filled[0]
        cited = _cited(source, row)
        copies = sum(each is source for each, _ in filled) - 1
        notes = list(_notes(source, quantity, copies))
        return {"kind": "row", "sentence": f"It comes from {cited['text']}.", "row": cited, "notes": notes}

    empty = _cited(*rows[0]) if rows else None
    files = listed(dict.fromkeys(each.keyed.table.source for each in sources), most=3)
    lack = f"The data has no column for {variable.key}"
    if sources:
        lack = f"The cell is empty in {empty['text']}" if empty else f"There is no row for it in {files}"
    if variable.default is None:
        kind, result = "absent", "and the rules give it no default"
    elif variable.is_input and variable.key in run.plan.constants:
        kind, result = "constant", "so it takes the constant that was given for this run"
    else:
        kind, result = "default", f"so it takes the default that {variable.at.paragraph} declares"
    return {"kind": kind, "sentence": f"{lack}, {result}.", "row": empty, "notes": []}


def _rows_for(keyed: KeyedTable, place: Place, run: Run) -> Ints:
    """The positions of a table's rows that are about a place."""
    market, frame = run.market, keyed.table.frame
    shape = supply_shape(place.shape)
    around = run.geography.containing(shape, place, None)
    assert isinstance(around, Place)
    periods = run.geography.periods(around)
    # A year's table is narrowed in the quickest way first.
    if shape.row:
        listed_rows = market.rows(shape.row).placed.get(keyed)
        rows = listed_rows.source[listed_rows.row == place.row] if listed_rows else np.zeros(0, np.intp)
    elif shape.time and "period" in keyed.headings:
        start, end = map(market.timeline.moment, (periods.start, periods.stop))
        rows = np.flatnonzero(frame["period"].is_between(start, end, closed="left").to_numpy())
    else:
        rows = np.arange(frame.height)
    if not len(rows):
        return rows
    few = replace(keyed, table=replace(keyed.table, frame=frame[rows]))
    placed = Placed.of(few, market.timeline)
    if shape.time:
        placed = placed.filter((placed.first < periods.stop) & (placed.end > periods.start))
    if shape.entity:
        placed = placed.filter(market.entities.of_rows(few, shape.entity)[placed.source] == place.entity)
    return rows[placed.source]


def _is_filled(source: Source, position: int, kind: Kind) -> bool:
    """What a text means can depend on the rest of its column, but a number can be read alone."""
    table = source.keyed.table
    if not table.column(source.column).dtype.is_numeric() or kind != "number":
        return bool(_filled(source, kind)[position])
    return replace(table, frame=table.frame.slice(position, 1)).read(source.column, kind)[0] is not None


@lru_cache(maxsize=64)
def _filled(source: Source, kind: Kind) -> pl.Series:
    return source.keyed.table.read(source.column, kind).is_not_null()


def _cited(source: Source, position: int) -> Json:
    table = source.keyed.table
    row, heading = table.source_row(position), table.origins.get(source.column, source.column)
    cell = table.cell(source.column, position)
    return {
        "file": row.file,
        "sheet": row.sheet,
        "row": row.row,
        "column": heading,
        "cell": None if cell is None else str(cell),
        "text": f"{row}, column {heading}",
    }


def _notes(source: Source, quantity: Quantity, copies: int) -> Iterator[str]:
    keyed, time = source.keyed, supply_shape(quantity.variable.shape).time
    if quantity.stands_in and not quantity.variable.is_input:
        yield "The rules have a formula for it, but the data supplies the figure, and that is used instead."
    if time and not keyed.has(time):
        whole = f"the whole {keyed.times[0].description}" if keyed.times else "all time"
        yield f"That row is for {whole}, and is repeated for each {time.description}."
    if copies:
        yield f"The same value is in {counted(copies, 'more row')} of that table."
    yield from (note.text for note in keyed.table.notes if source.column in note.columns)
