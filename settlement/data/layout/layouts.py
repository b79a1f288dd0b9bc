"""From a sheet, however it is laid out, to tables with a row for each key and a column for each variable.

A reader of a kind of file makes a `Sheet`, passes it through `with_answers`, and then gives it to `to_tables`.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from settlement.data.layout.across import entities_down, times_down
from settlement.data.layout.keys import to_table
from settlement.data.layout.sheets import Sheet
from settlement.data.layout.variables import by_variable, with_value_named
from settlement.data.layout.whole_keys import with_months, with_whole_keys
from settlement.data.mapping import Convention, DataMapping
from settlement.data.problems import Problems, question
from settlement.data.tables import Note, Table
from settlement.data.values.dates import with_date_order
from settlement.data.values.numerals import DecimalMark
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
    sheet = with_whole_keys(sheet)
    sheet = replace(sheet, columns=with_date_order(sheet.columns))
    stacked = times_down(sheet)
    parts = [stacked] if stacked else entities_down(sheet)
    tables, problems = [], Problems()
    for part in [each for whole in parts or [sheet] for each in by_variable(whole)]:
        with problems.noted(sheet.source):
            tables.append(to_table(with_value_named(with_months(part), is_needed=bool(parts))))
    problems.raise_any()
    return tables


def check_date_orders(tables: Sequence[Table]) -> None:
    """Ask if some files of a shape have the month first, while others were only assumed to have the day first."""
    shown = {
        each.shape: each for each in tables if Convention("date_order", "month_first", "shown") in each.conventions
    }
    problems = Problems()
    for table in tables:
        if table.shape in shown and Convention("date_order", "day_first", "assumed") in table.conventions:
            text = (
                f"{shown.pop(table.shape).source} has its dates with the month first. {table.source} has the same "
                "headings, and its dates could be read either way."
            )
            problems.add(question(table.source, table.answers, "date_order", text, cure="Write them like 2024-10-27."))
    problems.raise_any()
