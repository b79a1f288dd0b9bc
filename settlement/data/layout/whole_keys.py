"""Keys that have no column of their own, since they come in parts, or only in a title or the sheet's name."""

import re
from dataclasses import replace

import polars as pl

from settlement.data.layout.roles import find_keys
from settlement.data.layout.sheets import Sheet
from settlement.data.problems import split_source
from settlement.data.tables import Note
from settlement.data.values.headings import split_identifier, time_heading, times_across
from settlement.data.values.spellings import is_month, parse_written

_PARTS = (
    ("Date", ("year", "month", "day"), "-", r"\d\d?"),
    ("month", ("year", "month"), "-", r"\d\d?|[A-Za-z]{3,9}"),
    ("Time", ("hour", "minute"), ":", r"\d\d?"),
)
_UNIT = re.compile(r"(?<![^\W_])[AD]?[GS]U_(?:\d+|[A-Z])(?![^\W_])")
_DAY = re.compile(r"(?i)(?:((?:settlement|trading|trade|delivery) da(?:y|te)|date):? )?(.*\d.*)")


def with_whole_keys(sheet: Sheet) -> Sheet:
    for name, parts, mark, last in _PARTS:
        found = list(filter(None, map(sheet.find, parts)))
        if len(found) == len(parts) and re.fullmatch(last, found[-1].first or ""):
            cells = pl.select(pl.concat_str([each.text().str.zfill(2) for each in found], separator=mark)).to_series()
            others = (column for column in sheet.columns if column not in found)
            sheet = replace(sheet, columns=(replace(found[-1], name=name, content=cells), *others))
    return _with_titled_day(_with_titled_unit(sheet))


def with_months(sheet: Sheet) -> Sheet:
    """A column of nothing but months holds months, though it is headed "Period" or "Time"."""
    for column in () if sheet.find("month") else sheet.columns:
        if (
            time_heading(column.name)
            and is_month(column.first or "")
            and all(map(is_month, filter(None, column.texts)))
        ):
            columns = (replace(each, name="month") if each is column else each for each in sheet.columns)
            return replace(sheet, columns=tuple(columns))
    return sheet


def _with_titled_unit(sheet: Sheet) -> Sheet:
    units = {unit for title in (*sheet.titles, split_source(sheet.source)[1] or "") for unit in _UNIT.findall(title)}
    if len(units) != 1 or any(
        split_identifier(each.heading) or split_identifier(each.first or "") for each in sheet.columns
    ):
        return sheet
    return sheet if find_keys(sheet).entities else _with_column(sheet, "unit", units.pop())


def _with_titled_day(sheet: Sheet) -> Sheet:
    """A bare "Date:" above a table may be when it was printed, so that counts only as a sheet's name."""
    labelled = (match for title in sheet.titles if (match := _DAY.fullmatch(title)) and " " in (match[1] or ""))
    named = filter(None, [_DAY.fullmatch(split_source(sheet.source)[1] or "")])
    days = [match for match in (*labelled, *named) if not match[2].isdigit() and parse_written(match[2])]
    if not days or times_across([column.name for column in sheet.columns]):
        return sheet
    keys = find_keys(sheet)
    if keys.date or keys.coarse or not keys.when or keys.when.content not in ("number", "clock"):
        return sheet
    return _with_column(sheet, days[0][1] or "Date", days[0][2])


def _with_column(sheet: Sheet, name: str, text: str) -> Sheet:
    cells = pl.repeat(text, len(sheet.rows), eager=True)
    column = replace(sheet.columns[0], name=name, content=cells, unit=None, heading="")
    note = Note(f"{sheet.source}: every row was taken to be for {text}, as the title says.")
    return replace(sheet, columns=(*sheet.columns, column), notes=(*sheet.notes, note))
