"""An Excel workbook with a column for each input that the data lacks, which is read back once it is filled in."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import product
from math import prod

import polars as pl
from xlsxwriter import Workbook

from settlement import limits
from settlement.calendar import IRISH_ZONE, TIME_KEYS, midnight
from settlement.data.inputs.timeline import Timeline
from settlement.engine.survey import Need
from settlement.errors import SettlementError
from settlement.export import cell_text
from settlement.language.indices import BUILT_IN

_HOW = (
    "Fill in the other sheets, save the workbook, and upload it. Keep the headings as they are.",
    "You may leave out a column or a sheet that another file gives, such as a public report.",
    "An empty cell is missing, and never zero. A grey column is optional, and takes its default where it is empty.",
    "A period is its start in Irish time, like 2024-10-27 17:00. Where the clocks go back, add +01:00 or +00:00.",
    "A day is like 2024-10-27, a month 2024-10, a Capacity Year 2024/25, and a Billing Period the date of its Sunday.",
    "A flag is yes or no. A list, such as trades, has a row for each member, with a number or name of its own.",
)
_PARTICIPANT = Need(
    name="participant",
    description="Who owns the unit. Leave it empty if another file says",
    kind="membership",
    unit="",
    keys=("unit",),
    column="participant",
    status="default",
)


@dataclass(frozen=True, kw_only=True)
class Prefill:
    """The rows to write out in advance: `names` by key column, and the first and last day."""

    names: Mapping[str, Sequence[str]] = field(default_factory=dict)
    days: tuple[date, date] | None = None

    def members(self, key: str) -> Sequence[str]:
        if key not in TIME_KEYS or not self.days:
            return self.names.get(key, ())
        first, last = self.days
        index = next(each for each in BUILT_IN if each.key == key)
        labels = Timeline(midnight(first), midnight(last + timedelta(days=1))).labels(index)
        if key == "period":
            labels = labels.dt.convert_time_zone(IRISH_ZONE).dt.to_string("%Y-%m-%d %H:%M%:z")
        return labels.cast(pl.String).to_list()


def write_template(title: str, needs: Iterable[Need], prefill: Prefill) -> bytes:
    """A sheet for each set of keys, with the inputs that are lacking and, as optional, those that take a default."""
    sheets: dict[tuple[str, ...], list[Need]] = {}
    for need in sorted(needs, key=lambda need: (not need.stops_the_run, need.kind != "membership")):
        if need.status in ("lacking", "default"):
            sheets.setdefault(need.keys, []).append(need)
    if ("unit",) in sheets and all(need.column != _PARTICIPANT.column for need in sheets["unit",]):
        sheets["unit",].append(_PARTICIPANT)
    members = {keys: [prefill.members(key) for key in keys] for keys in sheets}
    if (rows := sum(prod(map(len, each)) for each in members.values())) > limits.WORKBOOK_ROWS:
        raise SettlementError(
            f"The template would have {rows:,} rows, and the limit is {limits.WORKBOOK_ROWS:,}. "
            "Choose fewer units or days."
        )

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        names = _sheet_names(sheets)
        _instructions(book, title, {names[keys]: each for keys, each in sheets.items()})
        for keys, columns in sheets.items():
            _sheet(book, names[keys], keys, [need for need in columns if need.column], members[keys])
    return file.getvalue()


def _sheet_names(sheets: Iterable[tuple[str, ...]]) -> dict[tuple[str, ...], str]:
    """Numbered, since Excel allows only 31 characters, and two could be cut to the same."""
    words = {keys: re.sub(r"[\W_]+", " ", " ".join(keys)) or "values" for keys in sheets}
    return {keys: f"{number} {words[keys]}"[:31].strip() for number, keys in enumerate(words, 1)}


def _instructions(book: Workbook, title: str, sheets: Mapping[str, Sequence[Need]]) -> None:
    """One column of sentences, so that no reader takes it for a table."""
    sheet = book.add_worksheet("Instructions")
    plain, bold = (book.add_format({"text_wrap": True, "valign": "top", "bold": each}) for each in (False, True))
    lines = [(title, bold), *((line, plain) for line in _HOW)]
    for name, needs in sheets.items():
        lines += [("", plain), (f"Sheet {name}", bold), *((_explained(need), plain) for need in needs)]
    sheet.set_column(0, 0, 130)
    sheet.hide_gridlines(2)
    for row, (line, style) in enumerate(lines):
        sheet.write_string(row, 0, cell_text(line), style)


def _explained(need: Need) -> str:
    about = f"{need.description} ({need.unit})" if need.unit else need.description
    parts = [f"{need.column or 'Each row'}: {about}."]
    parts += ["It is needed only to test a claim."] if need.for_claims_only else []
    parts += [f"Optional, with a default of {need.default}."] if need.default else []
    return " ".join(parts + [f"{each.label}: {each.detail}" for each in need.whereabouts])


def _sheet(
    book: Workbook, name: str, keys: Sequence[str], needs: Sequence[Need], members: Sequence[Sequence[str]]
) -> None:
    sheet, text = book.add_worksheet(name), book.add_format({"num_format": "@"})
    needed = book.add_format({"bold": True, "bottom": 1, "bg_color": "#dce9f2"})
    optional = book.add_format({"italic": True, "bottom": 1, "bg_color": "#eeeeee"})
    for column, key in enumerate(keys):
        # Excel would drop the zeros that begin an identifier, and make a day of a month or a Capacity Year.
        is_text = key not in TIME_KEYS or key in ("month", "capacity_year")
        sheet.set_column(column, column, 24 if key == "period" else 16, text if is_text else None)
        sheet.write_string(0, column, key, needed)
    for column, need in enumerate(needs, len(keys)):
        heading = f"{need.column} ({need.unit})" if need.kind == "number" and need.unit else need.column
        sheet.set_column(
            column, column, max(len(heading) + 3, 18), text if need.kind in ("text", "membership") else None
        )
        sheet.write_string(0, column, heading, needed if need.stops_the_run else optional)
        # XlsxWriter leaves a hint's control characters as they are, and XML cannot hold them.
        hint = "".join(filter(str.isprintable, need.description))[:255]
        sheet.data_validation(0, column, 0, column, {"validate": "any", "input_message": hint})
    sheet.freeze_panes(1, len(keys))
    for row, cells in enumerate(product(*members), 1):
        for column, cell in enumerate(cells):
            sheet.write_string(row, column, cell_text(cell), text)
