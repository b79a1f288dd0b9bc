"""From a sheet, however it is laid out, to tables with a row for each key and a column for each variable.

A reader of a kind of file makes a `Sheet`, passes it through `with_answers`, and then gives it to `to_tables`.
"""

from dataclasses import replace
from typing import cast

from settlement.data.across import periods_down
from settlement.data.keys import to_table
from settlement.data.mapping import DataMapping
from settlement.data.numerals import DecimalMark
from settlement.data.sheets import Sheet
from settlement.data.tables import Note, Table
from settlement.errors import DataError


def with_answers(sheet: Sheet, mapping: DataMapping) -> Sheet:
    """The sheet with the mapping's answers for its shape, and its columns named, dropped and given units by them."""
    answers = mapping.answers_for(column.heading or column.name for column in sheet.columns)
    columns, notes = [], list(sheet.notes)
    for column, heading in zip(sheet.columns, answers.headings, strict=True):
        name = answers.columns.get(heading, answers.columns.get(column.name, column.name))
        if name is None:
            notes.append(Note(f"{column} was ignored, as the mapping says."))
            continue
        if name != column.name:
            notes.append(Note(f"{column} was read as {name}, as the mapping says."))
        unit = answers.units.get(heading, answers.units.get(column.name, column.unit))
        columns.append(replace(column, name=name, unit=unit, heading=heading, answers=answers))
    names = [column.name for column in columns]
    if not names:
        raise DataError(f"The mapping ignores every column of {sheet.source}. Leave the file out instead.")
    if twins := [column for column in columns if names.count(column.name) > 1]:
        raise DataError(
            f"{sheet.source}: by the mapping, the columns {twins[0].heading} and {twins[-1].heading} both hold "
            f"{twins[0].name}. Ignore one of them."
        )
    mark = cast(DecimalMark | None, answers.decimal_mark) or sheet.decimal_mark
    return replace(sheet, columns=tuple(columns), notes=tuple(notes), decimal_mark=mark, answers=answers)


def to_tables(sheet: Sheet) -> list[Table]:
    """The tables in a sheet of the user's own."""
    return [to_table(part) for part in periods_down(sheet)]
