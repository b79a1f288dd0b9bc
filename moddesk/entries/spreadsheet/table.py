"""Finding the register in a sheet: its headings, and the rows below them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from moddesk.entries.spreadsheet.cells import words
from moddesk.entries.spreadsheet.files import Sheet
from settlement import limits
from settlement.data.layout.summaries import TOTAL
from settlement.data.values.columns import quoted
from settlement.errors import DataError
from settlement.wording import counted, listed

# Other writers wait while a file is entered.

# For each fact, its headings less the words in _FILLER. Where a sheet has two for one fact, the earlier here wins.
_HEADINGS = {
    "reference": ("id", "reference", "ref", "idnumber", "referencenumber", "number", "no", ""),
    "title": ("title", "name", "subject", "description"),
    "code": ("code", "codename"),
    "type": ("type",),
    "proposer": ("proposer", "proposercompany", "proposedby", "raisedby", "submittedby", "company", "organisation"),
    "received_on": (
        *("datereceived", "received", "receiveddate", "datereceipt", "receiptdate", "dateraised", "raised"),
        *("datesubmitted", "submitted", "submissiondate", "date"),
    ),
    "state": ("status", "currentstatus"),
    "happened_on": ("statusdate", "datestatus", "decisiondate", "datedecision", "radecisiondate"),
    "stage": ("stage",),
    "effective_at": ("effectivefrom", "effective", "effectivedate", "dateeffective", "effectivetime"),
    "cited_code_version": ("codeversion", "versioncode", "codeversioncited", "codeversionusedindrafting"),
    "raises": ("raisesagain", "raises"),
    "known_outcome": ("knownoutcome", "outcome"),
    "is_example": ("example",),
    "is_published": ("published",),
}
_FILLER = re.compile(r"\b(modifications?|mod|proposal|of|the|on|at)\b")


@dataclass(frozen=True)
class Line:
    """A row's cells and their headings, each by the fact that it gives. `fault` is about the row as a whole."""

    place: str
    cells: dict[str, str]
    headings: dict[str, str]
    fault: str = ""


def lines_in(source: str, sheets: Sequence[Sheet]) -> tuple[list[Line], list[str]]:
    """The rows of every sheet that holds a register, and a note of whatever else was left out."""
    lines: list[Line] = []
    notes: list[str] = []
    for sheet in sheets:
        name = f"Sheet {quoted(sheet.name)}, row" if len(sheets) > 1 else "Row"
        headers = (place for place, row in enumerate(sheet.rows[:50]) if _is_header(row))
        if (start := next(headers, None)) is None:
            notes.append(f"Left out sheet {quoted(sheet.name)}, which has no headings of a register.")
        else:
            lines += _lines(sheet.rows, start, name, notes)
    if not lines:
        raise DataError(
            f"No proposal was found in {source}. It needs a row of headings, such as Modification ID, Title and "
            "Status, with a proposal in each row below. The template has them."
        )
    if len(lines) > limits.REGISTER_ROWS:
        raise DataError(
            f"{source} has {len(lines):,} proposals. Split it into files of up to {limits.REGISTER_ROWS:,}."
        )
    return lines, notes


def _lines(rows: list[list[str]], start: int, name: str, notes: list[str]) -> Iterator[Line]:
    header, columns = rows[start], _columns(rows[start])
    headings = {fact: header[column] for fact, column in columns.items()}
    for heading in headings.values():
        if header.count(heading) > 1:
            raise DataError(f"{name} {start + 1} has two columns headed {quoted(heading)}. Rename or remove one.")
    if unread := [quoted(heading) for heading in header if heading and heading not in headings.values()]:
        notes.append(f"Left out the {'column' if len(unread) == 1 else 'columns'} {listed(unread, most=10)}.")
    body = [(number, row) for number, row in enumerate(rows, 1) if any(row) and row != header]
    widths = {len(row) for number, row in body if number > start}
    for number, row in body:
        if number <= start or _is_remark(row, columns):
            notes.append(f"{name} {number} is not a proposal, and was left out: {quoted(next(filter(None, row)))}.")
            continue
        cells = {fact: row[column] if column < len(row) else "" for fact, column in columns.items()}
        # Every row alike may end with a spare separator.
        is_whole = len(row) == len(header) or (len(widths) == 1 and not any(row[len(header) :] + header[len(row) :]))
        fault = (
            f"It has {counted(len(row), 'cell')}, but the headings have {len(header)}. "
            "Complete the row, or put quotation marks around any text that holds the separator."
        )
        yield Line(f"{name} {number}", cells, headings, "" if is_whole else fault)


def _columns(header: Sequence[str]) -> dict[str, int]:
    keys = [_key(heading) if words(heading) else None for heading in header]
    found = {fact: [keys.index(name) for name in names if name in keys] for fact, names in _HEADINGS.items()}
    return {fact: places[0] for fact, places in found.items() if places}


def _key(heading: str) -> str:
    """Both “Date of Receipt (dd/mm/yyyy)” and “DateOfReceipt” give “datereceipt”."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"\([^()]*\)|\[[^][]*\]", "", heading[:200]))
    return _FILLER.sub("", words(spaced)).replace(" ", "")


def _is_header(row: Sequence[str]) -> bool:
    columns = _columns(row)
    return "title" in columns and len(columns) > 1


def _is_remark(row: Sequence[str], columns: dict[str, int]) -> bool:
    """A subheading, a footnote or a total. An ID alone is a proposal that lacks its title."""
    first, *others = filter(None, row)
    if others:
        return bool(re.match(TOTAL, first)) and all(other.isdigit() for other in others)
    return row.index(first) != columns["title"] and not re.fullmatch(r"\w+_\d+_\d+", first)
