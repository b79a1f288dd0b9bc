"""Sheets with periods, times of day, dates or units across the page."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from settlement.data import sizes
from settlement.data.layout.roles import find_keys
from settlement.data.layout.sheets import AGAIN, Sheet
from settlement.data.layout.summaries import SUMMARY
from settlement.data.layout.variables import VALUE, measure_column, titled_variable, variable_column
from settlement.data.tables import Note
from settlement.data.values.columns import Column, slug
from settlement.data.values.headings import JOINT, is_symbol, may_be_key, split_heading, split_identifier, times_across
from settlement.data.values.measures import is_measure
from settlement.errors import DataError
from settlement.wording import listed

# Beside units whose names have no set form, these head something else.
_NO_UNIT = re.compile(r"(?i)\b(price|cost|revenue|rate|portfolio|fleet|combined|overall|all)s?\b")


def times_down(sheet: Sheet) -> Sheet | None:
    """The sheet with a row for each time that heads a column, and a column "value". None if no time does."""
    found = times_across([column.name.rstrip(AGAIN) for column in sheet.columns])
    if found is None:
        return None
    name, headings = found
    across = [column for column in sheet.columns if column.name.rstrip(AGAIN) in headings]
    sheet = _without_totals(sheet, across)
    labels = [column for column in sheet.columns if column not in across]
    if labels and not variable_column(replace(sheet, columns=tuple(labels))):
        # The corner may head the times beside it, and not the names below it.
        texts = [text for text in labels[0].texts if text]
        if texts and all(is_symbol(split_heading(text)[0]) for text in texts) and name != "Interval":
            name = labels[0].heading if may_be_key(labels[0].name) and name == "Date" else name
            labels[0] = replace(labels[0], name="variable", unit=None)
    if len(units := {each.unit for each in across if is_measure(each.unit or "")}) > 1:
        raise DataError(f"{sheet.source} has figures in {listed(sorted(map(str, units)))}. Give them all in one unit.")
    name, zone = split_heading(name)
    return _stack(sheet, labels, across, name, [column.name.rstrip(AGAIN) for column in across], zone)


def entities_down(sheet: Sheet) -> list[Sheet] | None:
    """Sheets with a row for each unit that heads a column, one for each variable. None if no unit does."""
    keys = find_keys(sheet)
    labels = [*keys.columns, *filter(None, [variable_column(sheet), measure_column(sheet)])]
    values = [column for column in sheet.columns if column not in labels and not re.search(SUMMARY, column.name)]
    named = {column: parts for column in values if (parts := _identified(column))}
    if not named and not keys.entities:
        named = _unidentified(sheet, values)
    if not named:
        return None
    prefixes = {re.split(r"[^A-Z]", entity)[0] for entity, _ in named.values()}
    key = "cmu" if prefixes == {"CMU"} else "participant" if prefixes == {"PT"} else "unit"
    if key in keys.entities:
        return None
    sheet = _without_totals(sheet, list(named))
    note = Note(
        f"{sheet.source}: {listed(dict.fromkeys(e for e, _ in named.values()), most=3)} were each read as a {key}."
    )
    sheet = replace(sheet, notes=(*sheet.notes, note))
    groups: dict[tuple[str, str | None], list[Column]] = {}
    for column, (_, rest) in named.items():
        name, unit = split_heading(rest)
        groups.setdefault((name or VALUE, unit), []).append(column)
    # Whatever else there is may be a list's key, or a variable of its own such as a price, so it stays beside them.
    others = [column for column in sheet.columns if column not in named]
    sheets = []
    for (name, unit), across in groups.items():
        beside = [column for column in others if column.name != name]
        stacked = _stack(sheet, beside, across, key, [named[column][0] for column in across])
        *rest_of_sheet, value = stacked.columns
        sheets.append(replace(stacked, columns=(*rest_of_sheet, replace(value, name=name, unit=unit))))
    return sheets


def _identified(column: Column) -> tuple[str, str] | None:
    """A heading's unit, where it has a name of the market's own form, and what else the heading says."""
    heading = f"{column.name} ({column.unit})" if column.unit else column.name
    if JOINT in heading:
        upper, lower = heading.split(JOINT, 1)
        if split_identifier(upper) or split_identifier(lower):
            entity, rest = (upper, lower) if split_identifier(upper) else (lower, upper)
            entity, unit = split_heading(entity)
            return entity, f"{rest} ({unit})" if unit else rest
    if not (found := split_identifier(heading)):
        return None
    entity, rest = found
    is_unit = is_measure(rest) and not re.search(r"[A-Za-z]{4}|\S\s*\(|\b[qQ]?[A-Z]{2,}\b(?<!MW)(?<!EUR)", rest)
    return entity, f"{VALUE} ({rest.strip('()[]')})" if rest.startswith("(") or is_unit else rest


def _unidentified(sheet: Sheet, values: Sequence[Column]) -> dict[Column, tuple[str, str]]:
    """Units with names of any form, where something else says what the figures are."""
    if joined := [column for column in values if JOINT in column.name]:
        parts = [[split_heading(part) for part in column.name.split(JOINT, 1)] for column in joined]
        upper, lower = (sum(is_symbol(each[row][0]) for each in parts) for row in (0, 1))
        found = {}
        for column, pair in zip(joined, parts, strict=True):
            (entity, _), (name, unit) = reversed(pair) if upper > lower else pair
            found[column] = entity, f"{name} ({unit or column.unit})" if unit or column.unit else name
        return found
    titled, values = titled_variable(sheet, alone=True), [each for each in values if not _NO_UNIT.search(each.name)]
    names = [slug(column.name) for column in values]
    if len(values) < 2 or VALUE in names or not (sheet.answers.holds or variable_column(sheet) or titled):
        return {}
    if not sheet.answers.holds and (any(is_symbol(each.name) for each in values) or slug(titled or "") in names):
        return {}
    if not sheet.answers.holds and any(not re.search(r"\d", each.first or "0") for each in values):
        return {}
    return {column: (column.name, f"{VALUE} ({column.unit})" if column.unit else "") for column in values}


def _without_totals(sheet: Sheet, across: Sequence[Column]) -> Sheet:
    totals = [column for column in sheet.columns if column not in across and re.search(SUMMARY, column.name)]
    notes = (Note(f"{column} was left out, as a total of other columns.") for column in totals)
    kept = tuple(column for column in sheet.columns if column not in totals)
    return replace(sheet, columns=kept, notes=(*sheet.notes, *notes))


def _stack(
    sheet: Sheet,
    labels: Sequence[Column],
    across: Sequence[Column],
    name: str,
    headings: list[str],
    unit: str | None = None,
) -> Sheet:
    """A row for each cell of the columns across, in the order in which they are read: along each row in turn."""
    height, width = len(sheet.rows), len(across)
    sizes.check_shape(sheet.source, rows=height * width, columns=len(labels) + 2)
    row, place = np.divmod(np.arange(height * width), width)
    rows = sheet.rows.gather(row)
    is_uniform = len({column.cells.dtype for column in across}) == 1
    cells = pl.concat([each.cells if is_uniform else each.text() for each in across]).gather(place * height + row)
    like = replace(across[0], rows=rows, heading="")
    columns = (
        *(replace(label, content=label.cells.gather(row), rows=rows) for label in labels),
        replace(like, name=name, content=pl.Series(headings).gather(place), unit=unit),
        replace(like, name=VALUE, content=cells, unit=like.unit if is_measure(like.unit or "") else None),
    )
    return replace(sheet, columns=columns)
