"""Finding the table in a grid of cells: its headings, its rows, and what around it is not data."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self

import polars as pl

from settlement.data.layout.rows import Row, find_headings
from settlement.data.layout.summaries import ends_with_bare_total, find_footer, find_second_table, find_summary_block
from settlement.data.mapping import Answers, Convention
from settlement.data.problems import refusal, split_source
from settlement.data.provenance import SOURCE
from settlement.data.tables import LENGTH, MINUTE, PLACE, ROW, Note
from settlement.data.unread import Unread
from settlement.data.values.columns import Column, name_rows, quoted, slug
from settlement.data.values.headings import split_heading, split_identifier
from settlement.data.values.numerals import DecimalMark, find_decimal_mark
from settlement.data.values.spellings import parse_written
from settlement.errors import DataError
from settlement.wording import counted

# After a time of day that heads a second column, as 01:00 does on the day that the clocks go back.
AGAIN = "′"

_ROWS_SEARCHED = 50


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
    """Named columns of data, whatever kind of file they came from. `titles` are above them, `remarks` below."""

    source: str
    columns: tuple[Column, ...]
    notes: tuple[Note, ...] = ()
    decimal_mark: DecimalMark | None = "."
    titles: tuple[str, ...] = ()
    answers: Answers = field(default_factory=Answers)
    remarks: tuple[str, ...] = ()
    conventions: tuple[Convention, ...] = ()

    @property
    def rows(self) -> pl.Series:
        return self.columns[0].rows

    @property
    def surroundings(self) -> tuple[str, ...]:
        """All the text around the table, its sheet's name included."""
        return *self.titles, *self.remarks, *filter(None, [split_source(self.source)[1]])

    def find(self, name: str) -> Column | None:
        """The column with this name, in any case and spacing."""
        return next((column for column in self.columns if slug(column.name) == slug(name)), None)

    def in_memory(self) -> Self:
        """With no column left in its file, and names as plain text."""
        return replace(self, columns=tuple(replace(column, content=column.plain) for column in self.columns))

    def filter(self, kept: pl.Series) -> Self:
        return replace(self, columns=tuple(column.filter(kept) for column in self.columns))


def find_sheet(grid: Grid) -> Sheet:
    """The table in a grid. Whatever is left out, other than empty rows and columns, gets a note."""
    source, notes = grid.source, list(grid.notes)
    if block := find_summary_block(grid.cells):
        notes.append(Note(f"{source}: left out the summary beside the table, from column {_letter(int(block[0]))}."))
        grid = replace(grid, cells=grid.cells.drop(block), widths=grid.widths.clip(upper_bound=int(block[0]) - 1))
    body = grid.cells.filter(pl.any_horizontal(pl.exclude(ROW).is_not_null()))
    if body.is_empty():
        raise DataError(f"{source} is empty. Save or download it again, or leave it out.")

    top = _rows(body.head(_ROWS_SEARCHED))
    places, header, headings = find_headings(source, top)
    titles, body = top[: places.start], body.slice(places.stop)

    repeats = body.select(
        pl.any_horizontal(
            pl.all_horizontal(pl.nth(index + 1).eq_missing(cell) for index, cell in enumerate(top[place].cells))
            for place in places
        )
    ).to_series()
    repeated, body = body[ROW].filter(repeats), body.filter(~repeats)
    footer = find_footer(_rows(body.tail(_ROWS_SEARCHED)), header)
    body = body.head(body.height - len(footer))
    if ends_with_bare_total(body.drop(ROW), headings):
        footer, body = [*_rows(body.tail(1)), *footer], body.head(-1)
    for rows, where in ((titles, "above the headings"), (footer, "below the data")):
        if rows:
            named = name_rows(pl.Series([row.number for row in rows]))
            notes.append(Note(f"{source}: left out {named}, {where}, beginning {quoted(rows[0].filled[0])}."))
    if len(repeated):
        notes.append(Note(f"{source}: left out {name_rows(repeated)}, where the headings come again."))

    _check_widths(grid, header, body[ROW])
    headed = list(zip(headings, body.drop(ROW), strict=True))
    if second := find_second_table(headed):
        raise DataError(
            f"{source} has a second table, with other times, from column {_letter(second)}. Put it on a sheet or in a "
            "file of its own."
        )
    for place, (heading, cells) in enumerate(headed if split_source(source)[1] else ()):
        # In a workbook no separator can have split a value, so a few words beside the table are remarks.
        is_beside = not heading and not any(later for later, _ in headed[place:])
        if is_beside and 0 < cells.count() * 4 < len(cells) and cells.str.contains(r"^\pL").all():
            notes.append(Note(f"{source}: left out column {_letter(place)}, which has no heading and few cells."))
            headed[place] = None, cells.clear(len(cells))
    columns = name_columns(source, headed, body[ROW])
    return Sheet(
        source=source,
        columns=columns,
        notes=tuple(notes),
        decimal_mark=find_decimal_mark((column.cells for column in columns), usual=grid.usual_decimal_mark),
        titles=tuple(" ".join(row.filled) for row in titles),
        remarks=tuple(row.filled[0] for row in footer if len(row.filled) == 1),
    )


def name_columns(
    source: str, headed: Iterable[tuple[str | None, pl.Series | Unread]], rows: pl.Series
) -> tuple[Column, ...]:
    """Columns under their headings, each name once."""
    columns: dict[str, Column] = {}
    for place, (heading, content) in enumerate(headed):
        name, unit = split_heading(heading or "")
        if unit and split_identifier(unit):
            name, unit = f"{name} {unit}", None
        if ":" in name and name[0].isdigit() and name in columns:
            name += AGAIN
        column = Column(source, name or _letter(place), content, rows, unit, " ".join((heading or "").split()))
        # pandas gives no heading to an index of times.
        if not name and place == 0 and len(rows) and parse_written(top := str(column.cells[0])) and not top.isdigit():
            name, column = "Time", replace(column, name="Time")
        if not name:
            # pandas and R number the rows in a first column with no heading.
            if place > 0 or column.cells.cast(pl.Int64, strict=False).has_nulls():
                column.refuse(
                    column.cells.is_not_null(),
                    "has no heading above it",
                    "Name the column or remove it. If a comma has split a number, put the number in quotation marks.",
                )
        elif (twin := columns.setdefault(name, column)) is not column and not (
            twin.unit == unit and twin.cells.equals(column.cells)
        ):
            raise DataError(f"{source} has two different columns named {name}. Rename or remove one of them.")
        check_name(column)
    if not columns:
        raise DataError(f"{source} has no named columns. Give each column a heading.")
    return tuple(columns.values())


def check_name(column: Column) -> None:
    if column.name in (ROW, MINUTE, LENGTH, PLACE, SOURCE):
        raise DataError(f"{column}: that name is kept for the numbers of rows and the like. Rename the column.")


def _rows(cells: pl.DataFrame) -> list[Row]:
    return [Row(row[0], row[1:]) for row in cells.rows()]


def _check_widths(grid: Grid, header: Row, rows: pl.Series) -> None:
    """Refuse ragged rows, since there is no telling which of their cells is under the wrong heading."""
    widths, expected = grid.widths.gather(rows - 1), grid.widths[header.number - 1]
    named = max(place for place, cell in enumerate(header.cells, start=1) if cell is not None)
    if widths.n_unique() == 1 and named <= widths[0] and (len(rows) > 1 or widths[0] < expected):
        return  # The headings alone, or every row alike, may end with a spare separator.
    # With periods across the page, a day of 48 ends before the heading of the fiftieth.
    spare = {47: 1, 48: 2, 49: 3, 50: 4, 24: 1, 25: 2, 96: 4, 100: 8}.get(len(header.across), 0)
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
    raise refusal(
        grid.source,
        f"{grid.source}, row {rows[0]} has {counted(width, 'cell')}, but the headings in row {header.number} "
        f"have {expected}.{also} {cure}",
        row=rows[0],
    )


def _letter(place: int) -> str:
    """A column's letter in a spreadsheet: A to Z, then AA."""
    return (_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
