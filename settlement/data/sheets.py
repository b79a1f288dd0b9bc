"""Finding the table in a grid of cells: its headings, its rows, and what around it is not data."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import polars as pl

from settlement.data.columns import Column, name_rows, quoted, slug
from settlement.data.headings import key_named, period_numbers, split_heading
from settlement.data.mapping import Answers
from settlement.data.numerals import DecimalMark, find_decimal_mark
from settlement.data.tables import ROW, Note
from settlement.errors import DataError
from settlement.wording import counted

TOTAL = r"(?i)^((grand |sub-? ?)?totals?|sum|average|mean):?$"

_ROWS_SEARCHED = 50
_FIGURE = re.compile(r"[-−+(€£ ]*\d[\d\s.,:/+TZ-]*([eE][+-]?\d+)?[)%€ ]*|true|false", re.IGNORECASE)
_UNIT_WORD = r"(€|£|EUR|GBP|[kMG]Wh?|h|hours|%|t|UTC|flag|time|text|number|date|-)"
_UNIT = re.compile(rf"\(.+\)|\[.+\]|{_UNIT_WORD}(/{_UNIT_WORD})*")


@dataclass(frozen=True, eq=False)
class Grid:
    """Trimmed text cells, null where empty, after a first column of row numbers. `widths` counts each row's."""

    source: str
    cells: pl.DataFrame
    widths: pl.Series
    notes: tuple[Note, ...] = ()
    usual_decimal_mark: DecimalMark | None = "."


@dataclass(frozen=True, eq=False)
class Sheet:
    """Named columns of data, whatever kind of file they came from. `titles` is the text above them."""

    source: str
    columns: tuple[Column, ...]
    notes: tuple[Note, ...] = ()
    decimal_mark: DecimalMark | None = "."
    titles: tuple[str, ...] = ()
    answers: Answers = field(default_factory=Answers)

    @property
    def rows(self) -> pl.Series:
        return self.columns[0].rows

    def find(self, name: str) -> Column | None:
        """The column with this name, in any case and spacing."""
        return next((column for column in self.columns if slug(column.name) == slug(name)), None)

    def filter(self, kept: pl.Series) -> Self:
        return replace(self, columns=tuple(column.filter(kept) for column in self.columns))


@dataclass(frozen=True)
class _Row:
    number: int
    cells: tuple[str | None, ...]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell is not None]

    @property
    def figures(self) -> list[str]:
        return [cell for cell in self.filled if _FIGURE.fullmatch(cell)]

    @property
    def is_units(self) -> bool:
        return all(_UNIT.fullmatch(cell) for cell in self.filled) and not self.figures


def find_sheet(grid: Grid) -> Sheet:
    """The table in a grid. Whatever is left out, other than empty rows and columns, gets a note."""
    source, notes = grid.source, list(grid.notes)
    body = grid.cells.filter(pl.any_horizontal(pl.exclude(ROW).is_not_null()))
    if body.is_empty():
        raise DataError(f"{source} is empty. Save or download it again, or leave it out.")

    top = _rows(body.head(_ROWS_SEARCHED))
    place = _find_header(source, top)
    titles, header, below = top[:place], top[place], top[place + 1 :]
    headings = list(header.cells)
    if len(below) > 1 and below[0].is_units and below[1].figures:
        headings = [_with_unit(heading, unit) for heading, unit in zip(headings, below[0].cells, strict=True)]
        place += 1
    body = body.slice(place + 1)

    repeats = body.select(
        pl.all_horizontal(pl.nth(index + 1).eq_missing(cell) for index, cell in enumerate(header.cells))
    ).to_series()
    repeated, body = body[ROW].filter(repeats), body.filter(~repeats)
    footer = _find_footer(_rows(body.tail(_ROWS_SEARCHED)), header)
    body = body.head(body.height - len(footer))
    for rows, where in ((titles, "above the headings"), (footer, "below the data")):
        if rows:
            named = name_rows(pl.Series([row.number for row in rows]))
            notes.append(Note(f"{source}: left out {named}, {where}, beginning {quoted(rows[0].filled[0])}."))
    if len(repeated):
        notes.append(Note(f"{source}: left out {name_rows(repeated)}, where the headings come again."))

    _check_widths(grid, header, body[ROW])
    columns = name_columns(source, zip(headings, body.drop(ROW), strict=True), body[ROW])
    return Sheet(
        source=source,
        columns=columns,
        notes=tuple(notes),
        decimal_mark=find_decimal_mark((column.cells for column in columns), usual=grid.usual_decimal_mark),
        titles=tuple(" ".join(row.filled) for row in titles),
    )


def name_columns(source: str, headed: Iterable[tuple[str | None, pl.Series]], rows: pl.Series) -> tuple[Column, ...]:
    """Columns under their headings, each name once."""
    columns: dict[str, Column] = {}
    for place, (heading, cells) in enumerate(headed):
        name, unit = split_heading(heading or "")
        column = Column(source, name or _letter(place), cells, rows, unit, " ".join((heading or "").split()))
        if not name:
            # pandas and R number the rows in a first column with no heading.
            if place > 0 or cells.cast(pl.Int64, strict=False).has_nulls():
                column.refuse(
                    cells.is_not_null(),
                    "has no heading above it",
                    "Name the column or remove it. If a comma has split a number, put the number in quotation marks.",
                )
        elif name == ROW:
            raise DataError(f"{column}: that name is kept for the numbers of rows. Rename the column.")
        elif (twin := columns.setdefault(name, column)).unit != unit or not twin.cells.equals(cells):
            raise DataError(f"{source} has two different columns named {name}. Rename or remove one of them.")
    if not columns:
        raise DataError(f"{source} has no named columns. Give each column a heading.")
    return tuple(columns.values())


def _rows(cells: pl.DataFrame) -> list[_Row]:
    return [_Row(row[0], row[1:]) for row in cells.rows()]


def _find_header(source: str, rows: Sequence[_Row]) -> int:
    """The place of the row of headings: words, with a key among them if any row has one, and the fullest such."""

    def likelihood(place: int) -> tuple[bool, int, bool, bool]:
        row, following = rows[place], rows[place + 1 : place + 2]
        has_key = any(key_named(split_heading(cell)[0]) for cell in row.filled)
        above_figures = has_key and any(below.figures for below in following)
        above_gap = any(below.number > row.number + 1 for below in following)
        return has_key, len(row.filled), above_figures, not above_gap

    worded = [place for place, row in enumerate(rows) if row.figures == period_numbers(row.filled)]
    if not worded:
        raise DataError(
            f"{source} has no row of headings: row {rows[0].number} holds {quoted(rows[0].figures[0])}, where a name "
            'belongs. Begin with a row that names each column, like "period,PIMB", and put times down the page.'
        )
    place = max(worded, key=likelihood)
    # A file that was joined from several has its headings more than once.
    place = [row.cells for row in rows].index(rows[place].cells)
    for row in rows[:place]:
        if len(row.figures) > 1 and (len(row.filled) > 2 or row.figures == row.filled):
            raise DataError(
                f"{source}, row {row.number} looks like data, but the headings seem to be below it, in row "
                f"{rows[place].number}. Keep one table in each file, with a name for each column in its first row."
            )
    return place


def _find_footer(rows: Sequence[_Row], header: _Row) -> Sequence[_Row]:
    """The rows at the end that hold labelled totals or, after an empty row, remarks."""

    def is_total(row: _Row) -> bool:
        label, *others = row.filled
        return bool(re.match(TOTAL, label)) and others == row.figures and not re.search(r"\d[-/:]\d", " ".join(others))

    def is_remark(row: _Row) -> bool:
        return len(row.filled) == 1 < len(header.filled) and " " in row.filled[0] and not row.figures

    start = len(rows)
    for place in reversed(range(1, len(rows))):
        row = rows[place]
        if not (is_total(row) or is_remark(row)):
            break
        if is_total(row) or row.number > rows[place - 1].number + 1:
            start = place
    return rows[start:]


def _check_widths(grid: Grid, header: _Row, rows: pl.Series) -> None:
    """Refuse ragged rows, since there is no telling which of their cells is under the wrong heading."""
    widths, expected = grid.widths.gather(rows - 1), grid.widths[header.number - 1]
    named = max(place for place, cell in enumerate(header.cells, start=1) if cell is not None)
    if widths.n_unique() == 1 and named <= widths[0] and (len(rows) > 1 or widths[0] < expected):
        return  # The headings alone, or every row alike, may end with a spare separator.
    # With periods across the page, a day of 48 ends before the heading of the fiftieth.
    spare = max(len(period_numbers(header.filled)) - 46, 0)
    ragged = ~widths.is_between(expected - spare, expected)
    if not ragged.any():
        return
    rows, width = rows.filter(ragged), widths.filter(ragged)[0]
    also = f" The count is wrong in {name_rows(rows.slice(1))} too." if len(rows) > 1 else ""
    cure = (
        "Put quotation marks around any number or text that holds the separator."
        if width > expected
        else "Complete the row or remove it. If the file was cut short, get it again."
    )
    raise DataError(
        f"{grid.source}, row {rows[0]} has {counted(width, 'cell')}, but the headings in row {header.number} "
        f"have {expected}.{also} {cure}"
    )


def _with_unit(heading: str | None, unit: str | None) -> str | None:
    if heading is None or unit is None or unit in ("-", "flag", "time", "text", "number", "date"):
        return heading
    return f"{heading} ({unit.strip('()[]')})"


def _letter(place: int) -> str:
    """A column's letter in a spreadsheet: A to Z, then AA."""
    return (_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
