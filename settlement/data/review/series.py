"""Each variable's values, gathered from every table that gives some, so that they can be checked and drawn."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import cache, cached_property
from typing import cast

import polars as pl

from settlement.calendar import PERIOD, TIME_KEYS, first_day, format_day, format_time
from settlement.data.inputs.amounts import read_amounts
from settlement.data.inputs.binding import Binding, KeyedTable, Source, supply_shape
from settlement.data.inputs.timeline import microseconds
from settlement.data.problems import Problems
from settlement.data.review.days import Days
from settlement.data.review.vocabulary import Vocabulary
from settlement.data.values.columns import read_names
from settlement.data.values.distinct import are_distinct, distinct
from settlement.errors import Problem
from settlement.language.symbols import Variable
from settlement.threads import converted

# The columns that tell one cell from another. `row` is a list's key, and `finer` the unit that such a row may name.
CELL = ("entity", "time", "row", "finer")


@dataclass(frozen=True)
class Keys:
    """The key columns that give each part of a cell. A table that lacks a variable's own key gives its nearest."""

    entity: str | None
    time: str | None
    row: str | None
    finer: str | None

    @classmethod
    def of(cls, keyed: KeyedTable, variable: Variable) -> "Keys":
        shape = supply_shape(variable.shape)
        inside = [each.key for each in keyed.entities if shape.entity and each.within(shape.entity)]
        entity = shape.entity.key if shape.entity and shape.entity.key in keyed.headings else next(iter(inside), None)
        time = None
        if shape.time and keyed.times:
            time = shape.time.key if keyed.has(shape.time) else keyed.times[0].key
        finer = next((key for key in inside if key != entity), None) if shape.row else None
        return cls(entity, time, shape.row.key if shape.row else None, finer)

    @property
    def named(self) -> dict[str, str]:
        return {part: key for part in CELL if (key := getattr(self, part))}

    @property
    def cell(self) -> list[str]:
        # A variable with no index has one cell.
        return list(self.named) or ["only"]


@dataclass(frozen=True, eq=False)
class Series:
    """`given` has a row for each value in the files: its cell, its `value`, its `source`, and its `place` in that.

    `notes` tell how a column was brought to the variable's unit, or to half hours. `is_single` is true where
    it is known already that no cell is given twice. If the values are just those of one table, `stored_as` names its
    column for each part of a cell, and for the value. If it has one in every row, it shares the table's `days`.
    """

    variable: Variable
    keys: Keys
    sources: tuple[Source, ...]
    given: pl.DataFrame
    has_default: bool
    notes: dict[Source, list[str]]
    is_single: bool = False
    stored_as: dict[str, str] | None = None
    days: Days | None = None

    def __str__(self) -> str:
        return str(self.variable.key)

    @cached_property
    def shared(self) -> pl.DataFrame:
        """Each cell that is given more than once, with how many `copies` it has and whether they `differ`."""
        cell = self.keys.cell
        if self.is_single or are_distinct(self.given.select(cell)):
            return self.given.clear().group_by(cell).agg(copies=pl.len(), differ=pl.lit(False))
        cells = self.given.group_by(cell).agg(copies=pl.len(), differ=pl.col("value").min() != pl.col("value").max())
        return cells.filter(pl.col("copies") > 1)

    @cached_property
    def conflicts(self) -> pl.DataFrame:
        """The rows that give different values for one cell, in order, with that cell's number as `conflict`."""
        cells = self.shared.filter("differ").select(self.keys.cell).sort(self.keys.cell).with_row_index("conflict")
        given = self.given if cells.height else self.given.clear()
        return given.join(cells, on=self.keys.cell, nulls_equal=True).sort("conflict", "source", "place")

    @cached_property
    def repeats(self) -> int:
        """Copies in a finer table are its layout. Only in a table keyed as the variable is, are they repeats."""
        shape = supply_shape(self.variable.shape)
        own = [number for number, source in enumerate(self.sources) if source.keyed.is_keyed_as(shape)]
        if self.shared.is_empty() or not own:
            return 0
        given = self.given.filter(pl.col("source").is_in(own))
        return given.height - given.select(*self.keys.cell, "value").n_unique()

    @cached_property
    def values(self) -> pl.DataFrame:
        """One row for each cell that has one value."""
        if self.shared.is_empty():
            return self.given
        agreed = self.given.join(self.shared.filter("differ"), on=self.keys.cell, how="anti", nulls_equal=True)
        return agreed.unique(self.keys.cell, keep="first").sort("source", "place")

    @cached_property
    def daily(self) -> pl.DataFrame:
        """For each entity and day: the `count` of values and, of numbers and flags, the `low`, `mean` and `high`."""
        if not self.keys.time:
            return pl.DataFrame()
        return (self.days or Days(self.values)).summary(self.values["value"] if self.has_figures else None)

    @property
    def entity_count(self) -> int:
        return len(distinct(self.given["entity"])) if self.keys.entity else 0

    @property
    def has_figures(self) -> bool:
        return self.variable.type.kind in ("number", "flag")

    @property
    def is_dense(self) -> bool:
        """Whether each cell should have a value. Trades, events and exceptions to a default come only now and then."""
        return self.has_figures and not self.keys.row and not self.has_default

    def name_cell(self, row: dict[str, object]) -> str:
        """Such as "QM of GU_1 at 17:00 on 6 January 2025"."""
        words = [self.variable.key.name]
        if self.keys.entity:
            words.append(f"of {row['entity']}")
        if self.keys.row:
            words.append(f"for {self.keys.row} {row['row']}")
        if isinstance(time := row.get("time"), datetime):
            words.append(f"at {format_time(time)}")
        elif isinstance(time, date):
            words.append(f"{'on' if self.keys.time in ('day', 'trading_day') else 'from'} {format_day(time)}")
        return " ".join(words)

    def problem(self, row: dict[str, object], message: str) -> Problem:
        """A message about a row of `given`, with its place in its file."""
        source, place = self.sources[cast(int, row["source"])], cast(int, row["place"])
        table = source.keyed.table
        column, value = table.origins.get(source.column, source.column), str(table.cell(source.column, place))
        where = table.source_row(place)
        return Problem(message, where.file, where.sheet, where.row, column, value[:200])


def series_in(binding: Binding, vocabulary: Vocabulary, problems: Problems) -> Iterator[Series]:
    """One at a time, to spare memory. A column that cannot be read is noted among the problems, and left out."""
    cells = cache(_Cells)
    for variable in binding.variables:
        found: dict[Keys, dict[Source, pl.Series]] = {}
        notes: dict[Source, list[str]] = {}
        for source in binding.sources_of(variable):
            keys = Keys.of(source.keyed, variable)
            with Problems().noted() if vocabulary.is_disputed(variable) else problems.noted(source.keyed.table.source):
                amounts = read_amounts(source, variable)
                notes[source] = [*amounts.caveats, *amounts.notes]
                cells(source.keyed, keys)
                found.setdefault(keys, {})[source] = amounts.values
        for keys, columns in found.items():
            parts = {source: cells(source.keyed, keys).beside(values) for source, values in columns.items()}
            series = Series(variable, keys, tuple(parts), _joined(parts, keys), vocabulary.has_default(variable), notes)
            (source, values), *others = columns.items()
            own = cells(source.keyed, keys)
            if not others and own.are_distinct:
                days = own.days if keys.time and series.given.height == len(values) else None
                series = replace(series, is_single=True, stored_as=own.stored_as(source.column, values), days=days)
            yield series


class _Cells:
    """The cell of each of a table's rows, which all its variables with the same keys share."""

    def __init__(self, keyed: KeyedTable, keys: Keys) -> None:
        self._table, self._keys = keyed.table, keys
        self._headings = {part: keyed.headings[key] for part, key in keys.named.items() if part != "time"}
        self._are_as_written = True
        cells = pl.DataFrame({"place": pl.int_range(self._table.frame.height, dtype=pl.UInt32, eager=True)})
        for part, heading in self._headings.items():
            names = read_names(column := self._table.column(heading))
            self._are_as_written &= distinct(names).equals(column.distinct.cast(pl.String))
            cells = cells.with_columns(names.alias(part))
        if keys.time:
            own = self._headings["time"] = next(key for key in (keys.time, *TIME_KEYS) if key in self._table.columns)
            self._are_as_written &= own == keys.time
            times = self._table.frame[own] if own == keys.time else _containing(keys.time, self._table.frame[own])
            cells = cells.with_columns(time=times, day=_containing("day", times) if keys.time == "period" else times)
        self._cells = cells if keys.named else cells.with_columns(only=pl.lit(0))

    @cached_property
    def are_distinct(self) -> bool:
        return are_distinct(self._cells.select(self._keys.cell))

    @cached_property
    def days(self) -> Days:
        return Days(self._cells)

    def beside(self, values: pl.Series) -> pl.DataFrame:
        given = self._cells.with_columns(value=values)
        lacking = [name for name in ("value", *self._keys.named) if name != "finer" and given[name].has_nulls()]
        return given.drop_nulls(lacking) if lacking else given

    def stored_as(self, column: str, values: pl.Series) -> dict[str, str] | None:
        is_same = self._are_as_written and values.equals(self._table.column(column).cells, check_dtypes=True)
        return self._headings | {"value": column} if is_same else None


def _joined(parts: dict[Source, pl.DataFrame], keys: Keys) -> pl.DataFrame:
    """As in a run, a figure that was worked out from a report counts only where no other table has one."""
    firm, yielding = list[pl.DataFrame](), list[pl.DataFrame]()
    for number, (source, part) in enumerate(parts.items()):
        gives_way = source.column in source.keyed.table.give_way
        (yielding if gives_way else firm).append(part.with_columns(source=pl.lit(number, pl.UInt32)))
    if firm:
        yielding = [part.join(pl.concat(firm), on=keys.cell, how="anti", nulls_equal=True) for part in yielding]
    return pl.concat([*firm, *yielding])


def _containing(key: str, times: pl.Series) -> pl.Series:
    """The day, month or the like in which each period or day falls. Each half hour is worked out only once."""
    if times.is_empty():
        return pl.Series(dtype=pl.Date)
    if times.dtype == pl.Date:
        times = times.cast(pl.Datetime("us", "UTC")).dt.offset_by("12h")
    first, last = cast(datetime, times.min()), cast(datetime, times.max())
    periods = pl.datetime_range(first, last, PERIOD, time_unit="us", eager=True)
    days = pl.select(first_day(key, pl.lit(periods))).to_series().to_physical().to_numpy()
    start, step = microseconds(first), PERIOD // timedelta(microseconds=1)
    found = converted(times.dt.epoch("us"), lambda part: days.take((part.to_numpy() - start) // step))
    return pl.Series(found).cast(pl.Date)
