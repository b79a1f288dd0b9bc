"""Text whose columns are set apart by spaces alone."""

import re

from settlement.data.values.headings import may_be_key
from settlement.data.values.spellings import parse_written

# Wide gaps, so that a cell may hold a space; any but those inside a date and time, or before a bracket; or any gap.
_GAPS = (r" {2,}", r" +(?![ (]|\d\d?:\d\d|[AaPp][Mm]\b)", r" +")
# A comma between digits is part of a number.
_SEPARATOR = re.compile(r'[\t;|"]|(?<!\d),|,(?!\d)')
_LINES = 20


def find_gap(text: str) -> str | None:
    """The pattern that parts a row of headings and the rows of figures below it into as many cells, if one does."""
    lines = [line.strip() for line in text.splitlines()[:_LINES] if line.strip()]
    if len(lines) < 2 or any(map(_SEPARATOR.search, lines)) or parse_written(lines[1]):
        return None
    if may_be_key(lines[0]):
        return None  # One column, such as "Generator Unit".
    for gap in _GAPS:
        headings, *rows = (re.split(gap, line) for line in lines)
        is_even = all(len(row) == len(headings) > 1 and re.search(r"\d", "".join(row)) for row in rows)
        if is_even and any(map(may_be_key, headings)):
            return gap
    return None


def with_tabs(data: bytes, gap: str) -> bytes:
    return re.sub(gap.encode(), b"\t", re.sub(rb"(?m)^ +|(?<! ) +$", b"", data))
