"""The rows at the foot of a table that are not data: totals and remarks."""

import re
from collections.abc import Sequence

import polars as pl

from settlement.data.columns import Column
from settlement.data.headings import may_be_key, split_heading, time_heading
from settlement.data.numerals import find_decimal_mark, read_numbers
from settlement.data.rows import Row
from settlement.errors import DataError

TOTAL = r"(?i)^((grand |sub-? ?)?totals?|sum|average|mean):?$"
# Looser, for a place where no name belongs: "Total Energies" could be a participant, but not a date.
SUMMARY = r"(?i)\b((sub-?)?totals?|sum|average|avg|mean|min(imum)?|max(imum)?|count)\b"


def find_footer(rows: Sequence[Row], header: Row) -> Sequence[Row]:
    """The rows at the end that hold labelled totals or remarks."""
    timed = [place for place, cell in enumerate(header.cells) if cell and time_heading(split_heading(cell)[0])]

    def is_total(row: Row) -> bool:
        label, *others = row.filled
        is_undated = timed and not any(re.search(r"\d[-/:.]\d", row.cells[place] or "") for place in timed)
        is_labelled = re.match(TOTAL, label) or (is_undated and re.search(SUMMARY, label))
        return bool(is_labelled) and others == row.figures and not re.search(r"\d[-/:]\d", " ".join(others))

    def is_remark(row: Row) -> bool:
        is_alone = len(row.filled) == 1 < len(header.filled)
        return is_alone and not row.figures and (" " in row.filled[0] or is_no_time(row))

    def is_no_time(row: Row) -> bool:
        return 0 in timed and bool(re.match(r"[\W_]*[^\W\d]|\(\d+ rows", row.cells[0] or ""))

    start = len(rows)
    for place in reversed(range(1, len(rows))):
        row = rows[place]
        if not (is_total(row) or is_remark(row)):
            break
        if is_total(row) or row.number > rows[place - 1].number + 1 or is_no_time(row):
            start = place
    return rows[start:]


def ends_with_bare_total(body: pl.DataFrame, headings: Sequence[str | None]) -> bool:
    """Whether the last row has no keys, and each of its figures is the sum of those above it."""
    keys = [place for place, heading in enumerate(headings) if heading and may_be_key(heading)]
    if body.height < 3 or not keys or any(body.row(-1)[place] for place in keys):
        return False
    filled = [cells for cells in body if cells[-1] is not None]
    mark, rows = find_decimal_mark(filled, usual="."), pl.int_range(body.height, eager=True)
    try:
        columns = [read_numbers(Column("", "", cells, rows), decimal_mark=mark).fill_null(0) for cells in filled]
    except DataError:
        return False
    return all(abs(each.head(-1).sum() - each[-1]) <= 0.01 + 1e-6 * abs(each[-1]) for each in columns)
