"""Tables as they were read, before any rules give their columns a meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from settlement.arrays import Bools
from settlement.data.columns import Column, read_flags, read_text
from settlement.data.cover import Cover
from settlement.data.mapping import Answers, Convention
from settlement.data.numerals import DecimalMark, read_numbers
from settlement.data.times import read_times

Kind = Literal["number", "flag", "time", "text"]

# The column that holds each row's number in its file, as a spreadsheet shows it.
ROW = "_row"
ENTITY_KEYS = ("unit", "cmu", "participant")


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
    """One file's rows.

    The built-in key columns have their standard names and types: entity keys are text or null, `period` is a
    `Datetime("us", "UTC")` on the half hour, and the other time keys are the `Date` of their first day. Time keys
    are never null. Every other column is as the file had it, until `read` is told what it holds.

    `decimal_mark` is the one that the file as a whole uses, or None if it leaves that in doubt.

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
        return [column for column in self.frame.columns if column != ROW]

    def read(self, column: str, kind: Kind) -> pl.Series:
        """A column as Float64, Boolean, Datetime("us", "UTC") or String, with null for an empty cell."""
        cells = self._column(column)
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
        self._column(key).refuse(pl.Series(empty), problem, "Fill it in, or remove the row if it is a total.")

    def _column(self, name: str) -> Column:
        heading = self.origins.get(name, name)
        return Column(self.source, name, self.frame[name], self.frame[ROW], self.units.get(name), heading, self.answers)


@dataclass(frozen=True)
class Dataset:
    """A set of tables. `notes` tell of the files that held none."""

    tables: tuple[Table, ...]
    notes: tuple[str, ...] = ()
