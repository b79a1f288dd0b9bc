"""What a column's heading or cells leave open, told to the runs that use the column."""

import re
from collections.abc import Iterator

import polars as pl

from settlement.data.tables import Note
from settlement.data.values.columns import Column, name_rows
from settlement.data.values.headings import is_symbol, tells_of_time
from settlement.data.values.measures import is_measure, parse_measure
from settlement.data.values.spellings import parse_written

# In a bracket, these say only what kind of value is below.
_KINDS = re.compile(r"(?i)flag|bool(ean)?|text|y ?/ ?n|yes ?/ ?no|true ?/ ?false|[01] ?/ ?[01]|[-–—]")


def doubts_of(column: Column) -> Iterator[Note]:
    if _is_qualified(column):
        text = (
            f'{column} is headed "{column.unit}" too, which is no unit, and it was read as all of {column.name}. If '
            "it is only a part, or something else, rename it."
        )
        yield Note(text, (column.name,), is_caveat=True)
    if len(rows := _bare_dates(column)):
        text = f"{column}: a date with no time of day counts as midnight, in {name_rows(rows)}."
        yield Note(text, (column.name,), is_caveat=True)


def _is_qualified(column: Column) -> bool:
    """Whether its bracket is a remark, such as "import" or "forecast", that the mapping has not answered for."""
    bracket, answers = column.unit, column.answers
    if not bracket or column.heading in answers.columns or column.heading in answers.units:
        return False
    is_known = is_measure(bracket) or parse_measure(bracket) or _KINDS.fullmatch(bracket) or tells_of_time(bracket)
    # In "Price (PIMB)" it is the bracket that names the variable.
    return not (is_known or (is_symbol(bracket) and not is_symbol(column.name)))


def _bare_dates(column: Column) -> pl.Series:
    if column.dtype == pl.Date:
        return column.rows.filter(column.cells.is_not_null())
    first = column.first or ""
    is_date = parse_written(first) or parse_written(first, month_first=True)
    if column.dtype != pl.String or not is_date or re.fullmatch(r"[\d.,]{1,7}|\d+[.,]\d+", first):
        return column.rows.clear()
    texts = column.cells.filter(~column.cells.str.contains(":", literal=True)).drop_nulls().unique()
    written = ((text, parse_written(text) or parse_written(text, month_first=True)) for text in texts)
    bare = [text for text, each in written if each and not each.has_time]
    return column.rows.filter(column.cells.is_in(bare)) if bare else column.rows.clear()
