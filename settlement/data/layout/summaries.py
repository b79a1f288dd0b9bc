"""What lies at the foot of a table or beside it, and is not its data: totals, remarks and other tables."""

import re
from collections.abc import Sequence
from itertools import pairwise

import polars as pl

from settlement.data.layout.rows import Row
from settlement.data.provenance import ROW
from settlement.data.values.columns import Column
from settlement.data.values.headings import may_be_key, split_heading, time_heading
from settlement.data.values.numerals import find_decimal_mark, read_numbers
from settlement.errors import DataError

TOTAL = r"(?i)^((grand |sub-? ?)?totals?|sum|average|mean):?$"
# Looser, for a place where no name belongs: "Total Energies" could be a participant, but not a date.
SUMMARY = r"(?i)\b((sub-?)?totals?|sum|average|avg|mean|min(imum)?|max(imum)?|count)\b"
_SUMMARY_ROWS = 20


def find_footer(rows: Sequence[Row], header: Row) -> Sequence[Row]:
    """The rows at the end that hold labelled totals or remarks."""
    timed = [place for place, cell in enumerate(header.cells) if cell and time_heading(split_heading(cell)[0])]

    def is_total(row: Row) -> bool:
        label, *others = row.filled
        is_undated = timed and not any(re.search(r"\d[-/:.]\d", row.cells[place] or "") for place in timed)
        is_labelled = re.match(TOTAL, re.split(" (?:for|of) ", label)[0]) or (is_undated and re.search(SUMMARY, label))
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


def find_summary_block(cells: pl.DataFrame) -> list[str]:
    """The columns past an empty one that hold a few labelled figures, such as an average and a maximum."""
    names = cells.drop(ROW).columns
    filled = [place for place, name in enumerate(names) if cells[name].count()]
    for before, place in pairwise(filled):
        if place > before + 1 and all(cells[name].count() <= _SUMMARY_ROWS for name in names[place:]):
            labels = cells[names[place]].drop_nulls()
            are_summaries = labels.str.contains(f"{SUMMARY}|(?i)summary")
            if are_summaries.sum() * 2 > len(labels) and labels.is_unique().all():
                return names[place:]
    return []


def find_second_table(headed: Sequence[tuple[str | None, pl.Series]]) -> int | None:
    """The place at which a table with other times of its own starts, past an empty column beside the first."""
    kinds = [_kind_of_time(heading, cells) for heading, cells in headed]
    valued = [bool(heading and not may_be_key(heading)) for heading, _ in headed]
    for place, (_, cells) in enumerate(headed):
        follows_gap = place and headed[place - 1][0] is None and not headed[place - 1][1].count()
        is_again = kinds[place] and kinds[place] in kinds[:place] and any(valued[:place]) and any(valued[place:])
        if follows_gap and is_again and not any(cells.equals(each) for _, each in headed[:place]):
            return place
    return None


def _kind_of_time(heading: str | None, cells: pl.Series) -> tuple[bool, ...] | None:
    """Equal for columns that do one job, as a date and a time of day, or a start and an end, do not."""
    if not (timed := time_heading(split_heading(heading or "")[0])):
        return None
    first = next(filter(None, cells.head(20)), "")
    return timed.marks == "end", ":" in first, bool(re.search(r"\d[-/.]\w+[-/.]\d", first))
