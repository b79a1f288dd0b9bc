"""Sheets with days down the page and periods across it."""

from dataclasses import replace

import polars as pl

from settlement.data.headings import period_numbers
from settlement.data.sheets import Sheet, name_columns
from settlement.errors import DataError

_SHORTEST_DAY = 46


def periods_down(sheet: Sheet) -> list[Sheet]:
    """A sheet with a row for each period, for each variable. A sheet that has such rows is returned as it is."""
    numbers = period_numbers([column.name for column in sheet.columns])
    if not numbers:
        return [sheet]
    if len(numbers) < _SHORTEST_DAY:
        raise DataError(f"{sheet.source} has columns 1 to {len(numbers)}. Give each of the day's half hours a column.")
    variables = sheet.find("variable")
    if variables is None:
        raise DataError(
            f"{sheet.source} has periods across the page, but does not say what the figures are. "
            'Add a column "variable" with the name, such as PIMB, in each row.'
        )
    headings = variables.text()
    variables.refuse(headings.is_null(), "does not name a variable", "Fill it in, or remove the row.")
    sheet = replace(sheet, columns=tuple(column for column in sheet.columns if column is not variables))
    unique = headings.unique(maintain_order=True)
    return [_stack(sheet.filter(headings == heading), heading, numbers) for heading in unique] or [sheet]


def _stack(sheet: Sheet, heading: str, numbers: list[str]) -> Sheet:
    across = [column for column in sheet.columns if column.name in numbers]
    labels = [column for column in sheet.columns if column.name not in numbers]
    rows = pl.concat([sheet.rows] * len(across))
    periods = pl.concat([pl.repeat(int(number), len(sheet.rows), eager=True) for number in numbers])
    values = pl.concat([column.text() for column in across])
    stacked = name_columns(sheet.source, [("period", periods), (heading, values)], rows)
    repeated = [replace(label, cells=pl.concat([label.cells] * len(across)), rows=rows) for label in labels]
    # A short day leaves its last columns empty.
    exists = values.is_not_null() | (periods <= _SHORTEST_DAY)
    return replace(sheet, columns=(*repeated, *stacked)).filter(exists)
