"""The first rows of a grid, and which of them head the table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from settlement.data.problems import refusal
from settlement.data.values.columns import quoted
from settlement.data.values.headings import (
    JOINT,
    is_symbol,
    may_be_key,
    split_heading,
    split_identifier,
    time_heading,
    times_across,
)
from settlement.data.values.measures import is_measure, parse_measure

_FIGURE = re.compile(r"[-−+(€£ ]*\d[\d\s.,:/+TZ-]*([eE][+-]?\d+)?[)%€ ]*|true|false", re.IGNORECASE)
_KINDS = ("-", "flag", "time", "text", "number", "date")
_UNIT = re.compile(r"\(.+\)|\[.+\]|(£|GBP|p)(/[kM]Wh)?|t|UTC|GMT|[Ll]ocal|[dmyhsDMYHS]{2,4}([-/: ][dmyhsDMYHS]{2,4})+")


@dataclass(frozen=True)
class Row:
    number: int
    cells: tuple[str | None, ...]

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell is not None]

    @cached_property
    def figures(self) -> list[str]:
        return [cell for cell in self.filled if _FIGURE.fullmatch(cell) and cell != "€000"]

    @cached_property
    def has_key(self) -> bool:
        return any(may_be_key(cell) for cell in self.filled if cell not in self.figures)

    @cached_property
    def across(self) -> list[str]:
        """Its periods, times or dates, if it heads a table that has those across the page."""
        could_head = self.has_key or self.cells[0] is None or len(self.filled) > 12
        is_range = len(self.filled) < 7 and any(cell.casefold().rstrip(":") == "to" for cell in self.filled)
        found = times_across(self.filled) if could_head and not is_range else None
        return found[1] if found else []

    @property
    def is_worded(self) -> bool:
        return not self.figures or set(self.figures) <= set(self.across) or self._has_numbered_units

    @property
    def _has_numbered_units(self) -> bool:
        """Whether units that go by a number, such as 400001, are across the page."""
        are_names = len(self.figures) > 1 and all(re.fullmatch(r"0\d+|[1-9]\d{5}", cell) for cell in self.figures)
        return are_names and time_heading(split_heading(self.filled[0])[0]) is not None

    @property
    def is_units(self) -> bool:
        return all(map(_is_unit, self.filled)) and not self.figures


def _is_unit(cell: str) -> bool:
    return bool(
        cell in _KINDS
        or _UNIT.fullmatch(cell)
        or (is_measure(cell) and parse_measure(cell) and not may_be_key(cell))
        or cell in ("h", "hours")
    )


def find_headings(source: str, rows: Sequence[Row]) -> tuple[range, Row, list[str | None]]:
    """The places of the rows of headings, the chief of them, and each column's heading from them all."""
    first = last = _find_header(source, rows)
    header = rows[first]
    headings = list(header.cells)
    below = rows[last + 1 : last + 4]
    if len(below) > 2 and not below[0].figures and below[1].filled == [below[1].cells[0]] and below[1].has_key:
        # pandas puts the name of its index on a row of its own, below two rows of headings.
        headings, last = [below[1].cells[0], *_joined(header.cells[1:], below[0].cells[1:])], last + 2
    elif len(below) > 1 and _is_second_row(header, below[0]) and any(row.figures for row in below[1:]):
        headings, last = _joined(header.cells, below[0].cells), last + 1
    elif first and rows[first - 1].number == header.number - 1 and _is_first_row(rows[first - 1], header):
        headings, first = _joined(rows[first - 1].cells, header.cells), first - 1
    below = rows[last + 1 : last + 3]
    if len(below) > 1 and below[0].is_units and below[1].figures:
        headings, last = [_with_unit(*pair) for pair in zip(headings, below[0].cells, strict=True)], last + 1
    return range(first, last + 1), header, headings


def _find_header(source: str, rows: Sequence[Row]) -> int:
    """The place of the row of headings: words, with a key among them if any row has one, and the fullest such."""

    def likelihood(place: int) -> tuple[bool, int, bool, bool]:
        row, following = rows[place], rows[place + 1 : place + 2]
        above_figures = row.has_key and any(below.figures for below in following)
        above_gap = any(below.number > row.number + 1 for below in following)
        is_label = len(row.filled) == 1 and any(len(below.filled) > 1 and not below.figures for below in following)
        return (row.has_key and not is_label) or bool(row.across), len(row.filled), above_figures, not above_gap

    # Past the first row of figures, a row of words is a repeat or a second table, and is dear to look for.
    worded = [place for place, row in enumerate(rows) if not row.figures or (place < 15 and row.is_worded)]
    if not worded:
        raise refusal(
            source,
            f"{source} has no row of headings: row {rows[0].number} holds {quoted(rows[0].figures[0])}, where a name "
            'belongs. Begin with a row that names each column, like "period,PIMB", and put times down the page.',
            row=rows[0].number,
        )
    place = max(worded, key=likelihood)
    # A file that was joined from several has its headings more than once.
    place = [row.cells for row in rows].index(rows[place].cells)
    for row in rows[:place]:
        is_data = len(row.figures) > 1 and (len(row.filled) > 2 or row.figures == row.filled)
        if is_data and not (rows[place].across and row.is_worded) and not re.search("(?i)from|range|:$", row.filled[0]):
            raise refusal(
                source,
                f"{source}, row {row.number} looks like data, but the headings seem to be below it, in row "
                f"{rows[place].number}. Keep one table in each file, with a name for each column in its first row.",
                row=row.number,
            )
    return place


def _is_second_row(header: Row, below: Row) -> bool:
    """Whether the row below the headings goes on with them: it has words under the values, and nothing under a key."""
    under_keys = [under for cell, under in zip(header.cells, below.cells, strict=True) if cell and may_be_key(cell)]
    return (
        bool(under_keys) and not any(under_keys) and not below.figures and not below.is_units and len(below.filled) > 1
    )


def _is_first_row(above: Row, header: Row) -> bool:
    """Whether the row above the headings is part of them, and no title."""
    values = [place for place, cell in enumerate(header.cells) if cell and not may_be_key(cell)]
    # The last is the caption that a pivot table puts over its columns.
    if not values or above.figures or header.across or "Column Labels" in above.cells:
        return False
    if not any(above.cells[place] for place in values):
        return False
    upper, lower = ([cell for place in values if (cell := row.cells[place])] for row in (above, header))
    if all(map(_is_unit, lower)) or all(map(_is_unit, upper)):
        return True
    has_identifiers = any(map(split_identifier, upper)) != any(map(split_identifier, lower))
    names_variables = all(is_symbol(split_heading(cell)[0]) for cell in upper) and not any(map(is_symbol, lower))
    return above.cells[values[0]] is not None and (has_identifiers or names_variables or len(set(lower)) < len(lower))


def _joined(upper: Sequence[str | None], lower: Sequence[str | None]) -> list[str | None]:
    """One heading from two. A merged cell holds its text in the first of its columns."""
    headings: list[str | None] = []
    carried = None
    for top, bottom in zip(upper, lower, strict=True):
        if bottom is None or may_be_key(bottom):
            both = f"{top} {bottom}"
            headings.append(both if top and bottom and may_be_key(both) else bottom or top)
            carried = None
        elif top and _is_unit(top):
            headings.append(_with_unit(bottom, top))
        elif carried := top or carried:
            headings.append(_with_unit(carried, bottom) if _is_unit(bottom) else f"{carried}{JOINT}{bottom}")
        else:
            headings.append(bottom)
    return headings


def _with_unit(heading: str | None, unit: str | None) -> str | None:
    if heading is None or unit is None or unit in _KINDS:
        return heading
    return f"{heading} ({unit.strip('()[]')})"
