"""A column of cells that knows where it came from, so that a fault in it can be pointed at."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Self

import polars as pl

from settlement.data.mapping import Answers, Convention
from settlement.data.problems import MOST_PROBLEMS, question, split_source
from settlement.data.unread import Unread
from settlement.data.values.distinct import distinct, numbered
from settlement.errors import DataError, Problem
from settlement.wording import listed

# White space, and the invisible characters that come with text that was pasted or padded.
PADDING = " \t\n\r\x00\u00a0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"

_NO_TEXT = ("", "null", "n/a", "#n/a", "nan", "\\n")
# "Nil" is not here, because it often means zero.
NOTHING: tuple[str, ...] = (*_NO_TEXT, "na", "n.a.", "<na>", "nat", "none", "-", "--", "–", "—")
NOTHING += ("n.a", "#na", "---", "(null)", "<null>", "(blank)", "missing", "no data")

_TOP = 2_000
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "on", "1", "1.0", "1.00"), True)
_FLAGS |= dict.fromkeys(("false", "f", "no", "n", "off", "0", "0.0", "0.00"), False)


@lru_cache(maxsize=4_096)
def slug(heading: str) -> str:
    """A heading without its case, spaces or punctuation, so that "Trading Day" matches `trading_day`."""
    return re.sub(r"[\s_.-]+", "", heading).casefold()


@dataclass(frozen=True, eq=False)
class Column:
    """Cells, as text or as Parquet typed them, each beside its row's number.

    `heading` is as the file has it, and `unit` is its bracket. `answers` are the mapping's for the column's table,
    and `date_order` is what the rest of its file shows.
    """

    source: str
    name: str
    content: pl.Series | Unread
    rows: pl.Series
    unit: str | None = None
    heading: str = ""
    answers: Answers = field(default_factory=Answers)
    date_order: Convention | None = None

    def __str__(self) -> str:
        return f"{self.source}, column {self.name}"

    @cached_property
    def cells(self) -> pl.Series:
        return self.content.read() if isinstance(self.content, Unread) else self.content

    @property
    def dtype(self) -> pl.DataType:
        return self.content.dtype

    @property
    def plain(self) -> pl.Series:
        """The cells, with categories as text."""
        return self.cells.cast(pl.String) if self.dtype == pl.Categorical else self.cells

    def filter(self, kept: pl.Series) -> Self:
        return replace(self, content=self.cells.filter(kept), rows=self.rows.filter(kept))

    @cached_property
    def distinct(self) -> pl.Series:
        return distinct(self.cells)

    @cached_property
    def _places(self) -> pl.Series:
        return pl.Series(numbered(self.cells, self.distinct)).cast(pl.UInt32)

    @cached_property
    def texts(self) -> list[str | None]:
        """The text of each distinct cell, in order. Keys repeat, so they are worked on here, and then `spread`."""
        return replace(self, content=self.distinct).text().to_list()

    def sample(self, count: int) -> list[str | None]:
        """The first few of `texts`."""
        return replace(self, content=self.distinct.head(count)).text().to_list()

    @cached_property
    def first(self) -> str | None:
        """The text of the first cell that has any, if one near the top does."""
        cells = self.content.filled(20) if isinstance(self.content, Unread) else self.cells.head(_TOP).drop_nulls()
        if len(cells) < 20 and not isinstance(self.content, Unread):
            cells = self.cells.drop_nulls()
        cells = cells.head(20)
        return None if not is_printable(cells.dtype) else next(filter(None, replace(self, content=cells).text()), None)

    def spread(self, values: pl.Series) -> pl.Series:
        """A value for each row, from one for each of `texts`."""
        if len(values) == len(self.cells):
            return values
        is_unchanged = values.dtype == self.dtype and values.equals(self.distinct)
        return self.cells.alias(values.name) if is_unchanged else values.gather(self._places)

    def refuse(self, faulty: pl.Series, problem: str, cure: str, *, ask: str | None = None) -> None:
        """Raise an error if any cell is faulty. `problem` goes on from the first such cell's value.

        `ask` is an answer that could cure it too, if the mapping does not give that already.
        """
        if not faulty.any():
            return
        found = self.filter(faulty)
        others = found.rows.filter(found.rows != found.rows[0]).unique(maintain_order=True)
        also = f" The same goes for {name_rows(others)}." if len(others) else ""
        problems = [
            Problem(
                f"{quoted(cell)} {problem}. {cure}",
                *split_source(self.source),
                row=row,
                column=self.heading or self.name,
                value=None if cell is None else str(cell)[:200],
            )
            for row, cell in zip(found.rows.head(MOST_PROBLEMS), found.cells.head(MOST_PROBLEMS), strict=True)
        ]
        text = f"{self.source}, row {found.rows[0]}, column {self.name}: {quoted(found.cells[0])} {problem}."
        is_open = ask and not getattr(self.answers, ask)
        raise DataError(
            f"{text}{also} {cure}",
            questions=question(self.source, self.answers, ask, text, cure=cure).questions if ask and is_open else (),
            problems=problems,
            more=len(found.rows) - len(problems),
        )

    def ask(self, answer: str, text: str, *, cure: str, choices: Mapping[str, str] | None = None) -> DataError:
        """An error to raise, which asks for one of the table's answers. `text` goes on from the column's name."""
        column = (self.heading or self.name) if answer in ("columns", "units") else None
        return question(self.source, self.answers, answer, f"{self}{text}", cure=cure, choices=choices, column=column)

    def text(self, *, nothing: tuple[str, ...] = NOTHING) -> pl.Series:
        """The cells as trimmed text, with null for each spelling of nothing."""
        if self.dtype.is_numeric() or self.dtype in (pl.Boolean, pl.Date, pl.Datetime):
            return (self.cells.fill_nan(None) if self.dtype.is_float() else self.cells).cast(pl.String)
        try:
            text = self.cells.cast(pl.String).str.strip_chars(PADDING)
        except pl.exceptions.PolarsError:
            raise DataError(
                f"{self} holds values of the type {self.cells.dtype}. Save it as numbers, flags, times or text."
            ) from None
        # None of them starts with a digit, and to compare is far quicker than to search.
        short = text.filter(((text < "0") | (text >= ":")) & (text.str.len_bytes() <= max(map(len, nothing)))).unique()
        blanks = short.filter(short.str.to_lowercase().is_in(nothing))
        return text.set(text.is_in(blanks.to_list()), None) if len(blanks) else text


def read_text(column: Column, *, nothing: tuple[str, ...] = _NO_TEXT) -> pl.Series:
    # Names repeat for every period, so each distinct one is cleaned only once.
    if column.cells.dtype.is_integer():
        return column.spread(pl.Series(column.texts, dtype=pl.String))
    if column.dtype == pl.Categorical:
        return column.spread(read_text(replace(column, content=column.distinct), nothing=nothing))
    cells = column.distinct if column.cells.dtype == pl.String else column.cells
    text = replace(column, content=cells).text(nothing=nothing).str.normalize("NFC")
    # A name pasted from a web page looks the same as one that was typed, and must not count as another.
    text = text.str.replace_all("\u00a0", " ", literal=True)
    if column.cells.dtype == pl.String:
        return column.cells if text.equals(cells) else column.cells.replace_strict(cells, text, return_dtype=pl.String)
    # One empty cell makes pandas save a column of whole-number identifiers as floats.
    return text.str.strip_suffix(".0") if column.cells.dtype.is_float() else text


def read_names(column: Column, *, nothing: tuple[str, ...] = _NO_TEXT) -> pl.Series:
    """A key's text, as Categorical, which takes a quarter of the memory and is far quicker to group."""
    written = column.distinct
    # Trade 1.0, as pandas may write it, is trade 1 in another file, and must not be counted beside it.
    names = read_text(replace(column, content=written), nothing=nothing).str.replace(r"^([0-9]+)\.0$", "$1")
    if column.dtype in (pl.String, pl.Categorical) and names.equals(written):
        return column.cells.cast(pl.Categorical)
    return column.spread(names.cast(pl.Categorical))


def read_flags(column: Column) -> pl.Series:
    if column.cells.dtype == pl.Boolean:
        return column.cells
    text = pl.Series(column.texts, dtype=pl.String)
    flags = text.str.to_lowercase().replace_strict(_FLAGS, default=None, return_dtype=pl.Boolean)
    if (unread := text.is_not_null() & flags.is_null()).any():
        column.refuse(column.spread(unread), "is not a flag", "Write true or false, yes or no, Y or N, or 1 or 0.")
    return column.spread(flags)


def is_printable(dtype: pl.DataType) -> bool:
    """Parquet may also hold lists, bytes, durations and the like, which no variable can."""
    return dtype.is_numeric() or dtype in (
        pl.String,
        pl.Categorical,
        pl.Enum,
        pl.Boolean,
        pl.Date,
        pl.Datetime,
        pl.Time,
    )


def quoted(value: object) -> str:
    """A cell as a message shows it: on one line, and not at any length."""
    if value is None:
        return "an empty cell"
    text = " ".join(str(value).split())
    return f'"{text}"' if len(text) <= 60 else f'"{text[:59]}…"'


def name_rows(rows: pl.Series) -> str:
    """Rows in a sentence: "row 8" or "rows 8, 9, 10 and 7 more"."""
    named = [*map(str, rows.head(3)), f"{len(rows) - 3:,} more"] if len(rows) > 4 else map(str, rows)
    return f"{'row' if len(rows) == 1 else 'rows'} {listed(named)}"
