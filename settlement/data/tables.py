"""Tables as they were read, before any rules give their columns a meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import polars as pl

from settlement.arrays import Bools
from settlement.data.cover import Cover
from settlement.data.mapping import Answers, Convention
from settlement.data.problems import Problems, split_source
from settlement.data.provenance import ROW as ROW
from settlement.data.provenance import SOURCE, SourceRow, cite_rows
from settlement.data.unread import Unread
from settlement.data.values.columns import Column, read_flags, read_text
from settlement.data.values.headings import ENTITY_KEYS as ENTITY_KEYS
from settlement.data.values.numerals import DecimalMark, read_numbers
from settlement.data.values.times import read_times
from settlement.errors import DataError

Kind = Literal["number", "flag", "time", "text"]

# Only a table that is not half-hourly has these: how far into its period each row starts, and its length, in minutes.
# An hour's row is there twice, under each of its periods. `amounts.py` turns such rows into values.
MINUTE, LENGTH = "_minute", "_minutes"
# Each row's place in the file of a table that has unread columns, so that its rows can be filtered without them.
PLACE = "_place"


@dataclass(frozen=True)
class Note:
    """Something that a reader assumed or did. With `columns`, it matters only to runs that use one of them.

    A caveat puts the figures themselves in doubt, so it is shown beside them.
    """

    text: str
    columns: tuple[str, ...] = ()
    is_caveat: bool = False


@dataclass(frozen=True, eq=False)
class Table:
    """One file's rows, or those of like files that were joined. `source_row` says where each came from.

    The built-in key columns have their standard names and types: entity keys are Categorical, `period` is a
    `Datetime("us", "UTC")` on the half hour, and the other time keys are the `Date` of their first day. Time keys
    are never null. Every other column is as the file had it, until `read` is told what it holds.

    The `frame` has the keys, but lacks the columns that are still `unread` in a Parquet file. `column` gives either
    kind, and `order` is that of them all.

    `decimal_mark` is the one that the file as a whole uses, or None if it leaves that in doubt. The columns that
    `give_way` fill only the cells that no other table does.

    For a review: `headings` are the file's own, `origins` gives the heading that each column came from, `answers` are
    the mapping's for this `shape`, and `conventions` are those that were used, whether answered, shown or assumed.
    """

    source: str
    frame: pl.DataFrame
    report: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    decimal_mark: DecimalMark | None = "."
    answers: Answers = field(default_factory=Answers)
    conventions: tuple[Convention, ...] = ()
    origins: Mapping[str, str] = field(default_factory=dict)
    give_way: tuple[str, ...] = ()
    unread: Mapping[str, Unread] = field(default_factory=dict)
    order: tuple[str, ...] = ()

    @property
    def headings(self) -> tuple[str, ...]:
        return self.answers.headings

    @property
    def shape(self) -> str:
        return self.answers.shape

    @property
    def cover(self) -> Cover | None:
        """It matters only if the table holds a list, and is None until the user has said what it covers."""
        return self.answers.cover

    @property
    def columns(self) -> list[str]:
        return [column for column in self._names if column not in (ROW, MINUTE, LENGTH, SOURCE)]

    @property
    def _names(self) -> list[str]:
        if not self.unread:
            return self.frame.columns
        names = dict.fromkeys((ROW, *self.order, *self.frame.columns))
        return [name for name in names if name in self.unread or (name in self.frame and name != PLACE)]

    @property
    def whole(self) -> pl.DataFrame:
        """The frame with every column."""
        return pl.DataFrame({name: self.column(name).cells for name in self._names}) if self.unread else self.frame

    def in_memory(self) -> "Table":
        return replace(self, frame=self.whole, unread={}, order=()) if self.unread else self

    def release(self) -> None:
        """Let go of what has been decoded of its unread columns."""
        for column in self.unread.values():
            column.file.release()

    def cell(self, column: str, position: int) -> object:
        return replace(self, frame=self.frame.slice(int(position), 1)).column(column).cells[0]

    @property
    def sources(self) -> list[str]:
        """The files and sheets that its rows came from."""
        joined = self.frame[SOURCE].unique(maintain_order=True).to_list() if SOURCE in self.frame else []
        return joined or [self.source]

    def source_row(self, position: int) -> SourceRow:
        """The file, sheet and row of the frame's row at a position. A figure made of several rows has the first."""
        source = self.frame[SOURCE][position] if SOURCE in self.frame else self.source
        return SourceRow(*split_source(source), self.frame[ROW][position])

    def cite(self, which: Bools) -> str:
        """Some of its rows in a sentence, each with its file."""
        rows = self.frame if SOURCE in self.frame else self.frame.with_columns(pl.lit(self.source).alias(SOURCE))
        return cite_rows(rows.select(SOURCE, ROW).filter(pl.Series(which)))

    def read(self, column: str, kind: Kind) -> pl.Series:
        """A column as Float64, Boolean, Datetime("us", "UTC") or String, with null for an empty cell."""
        try:
            return self._read(column, kind)
        except DataError:
            # Each fault is told of by its own file, which halving finds quickly.
            if SOURCE in self.frame:
                sources, problems = self.sources, Problems()
                for half in filter(None, (sources[: len(sources) // 2], sources[len(sources) // 2 :])):
                    with problems.noted():
                        self._from(half).read(column, kind)
                problems.raise_any()
            raise

    def _from(self, sources: list[str]) -> "Table":
        frame = self.frame.filter(pl.col(SOURCE).is_in(sources))
        return replace(self, frame=frame) if sources[1:] else replace(self, source=sources[0], frame=frame.drop(SOURCE))

    def _read(self, column: str, kind: Kind) -> pl.Series:
        cells = self.column(column)
        match kind:
            case "number":
                values = read_numbers(cells, decimal_mark=self.decimal_mark)
            case "flag":
                values = read_flags(cells)
            case "time":
                values = read_times(cells)
            case "text":
                values = read_text(cells)
        return values.alias(column)

    def refuse(self, key: str, empty: Bools, problem: str) -> None:
        """Raise an error if any row lacks a key that it needs."""
        if empty.any():
            faulty = replace(self, frame=self.frame.filter(pl.Series(empty)))
            column = (faulty._from(faulty.sources[:1]) if SOURCE in self.frame else faulty).column(key)
            column.refuse(column.rows.is_not_null(), problem, "Fill it in, or remove the row if it is a total.")

    def column(self, name: str) -> Column:
        heading = self.origins.get(name, name)
        order = next((each for each in self.conventions if each.answer == "date_order"), None)
        cells = self.frame[name] if name in self.frame else replace(self.unread[name], places=self.frame[PLACE])
        return Column(self.source, name, cells, self.frame[ROW], self.units.get(name), heading, self.answers, order)


@dataclass(frozen=True, eq=False)
class Dataset:
    """A set of tables. `notes` tell of the files that held none."""

    tables: tuple[Table, ...]
    notes: tuple[str, ...] = ()
