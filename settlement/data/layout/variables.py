"""Sheets with one row for each variable and value, and figures whose variable only a title names."""

import re
from dataclasses import replace

import polars as pl

from settlement import limits
from settlement.data import sizes
from settlement.data.layout.sheets import Sheet
from settlement.data.mapping import Convention
from settlement.data.problems import question, split_source
from settlement.data.tables import Note
from settlement.data.values.columns import Column, slug
from settlement.data.values.headings import is_symbol, may_be_key, split_heading
from settlement.data.values.measures import is_measure, measures_in, parse_measure

VALUE = "value"

_VARIABLES = ("variable", "variablename", "variabletype", "variablecode", "parameter", "parametername", "determinant")
# These are taken only if what is below them looks like variables' names.
_LOOSE_VARIABLES = ("name", "item", "dataitem", "measure", "metric", "series", "field", "attribute", "symbol", "type")
_VALUES = (VALUE, "values", "amount", "figure", "val", "quantity", "reading")
_MEASURES = ("unitofmeasure", "unitofmeasurement", "uom", "units", "unit", "measure", "measurementunit", "currency")


def variable_column(sheet: Sheet) -> Column | None:
    def holds_symbols(column: Column) -> bool:
        texts = [text for text in column.texts[:50] if text]
        return sum(is_symbol(split_heading(text)[0]) for text in texts) * 2 > len(texts)

    loose = filter(holds_symbols, filter(None, map(sheet.find, (*_LOOSE_VARIABLES, "quantity"))))
    return next(filter(None, map(sheet.find, _VARIABLES)), None) or next(loose, None)


def value_column(sheet: Sheet) -> Column | None:
    names = variable_column(sheet)
    return next((column for column in map(sheet.find, _VALUES) if column and column is not names), None)


def measure_column(sheet: Sheet) -> Column | None:
    """The column of units such as MWh. "Unit" more often holds generators, so what it holds decides."""
    for column in (column for column in sheet.columns if slug(column.name) in _MEASURES):
        texts = [text for text in column.texts[:50] if text and len(text) > 1]
        measures = [text for text in texts if is_measure(text) and (parse_measure(text) or measures_in(text))]
        if slug(column.name) in _MEASURES[:3] or len(measures) * 2 >= max(len(texts), 1) or "€" in column.texts:
            return column
    return None


def by_variable(sheet: Sheet) -> list[Sheet]:
    """A sheet for each variable that the rows name, with its name over its values. Other sheets stay as they are.

    Each keeps only the columns that its own rows fill, so that a price needs no unit beside it.
    """
    names, values, measures = variable_column(sheet), value_column(sheet), measure_column(sheet)
    if not (names and values):
        return _by_measure(sheet, measures) if measures else [sheet]
    text = names.text()
    names.refuse(
        text.is_null() & values.text().is_not_null(), "does not name a variable", "Fill it in, or remove the row."
    )
    sizes.check(sheet.source, len(names.texts), limits.DATA_COLUMNS, "variables in one file")
    units = measures.text() if measures else text.clear(len(text))
    groups = pl.DataFrame({"name": text, "unit": units}).with_row_index().drop_nulls("name")
    sheets = []
    for heading, unit, places in groups.group_by("name", "unit", maintain_order=True).agg("index").iter_rows():
        written, bracket = split_heading(heading)
        if (name := sheet.answers.columns.get(heading, written)) is None:
            continue
        at = pl.Series(places, dtype=pl.UInt32)
        rows = sheet.rows.gather(at)
        labels = [
            replace(column, content=column.cells.gather(at), rows=rows)
            for column in sheet.columns
            if column not in (names, values, measures) and column.name != name
        ]
        unit = sheet.answers.units.get(heading) or unit or bracket or values.unit
        value = replace(values, name=name, content=values.cells.gather(at), rows=rows, unit=unit, heading=heading)
        sheets.append(replace(sheet, columns=(*(label for label in labels if any(label.texts)), value)))
    return sheets or [sheet]


def _by_measure(sheet: Sheet, measures: Column) -> list[Sheet]:
    """A column of units applies to the only column of figures. Among several, it just puts each in doubt."""
    sheet = replace(sheet, columns=tuple(column for column in sheet.columns if column is not measures))
    figures = [each for each in sheet.columns if not may_be_key(each.name) and re.search(r"\d", each.first or "")]
    if len(figures) != 1 or figures[0].unit or slug(measures.name) == "currency" or len(measures.texts) > 20:
        return [replace(sheet, remarks=(*sheet.remarks, *filter(None, measures.texts[:20])))]
    sheets, text = [], measures.text()
    for unit in text.unique(maintain_order=True):
        columns = tuple(replace(each, unit=unit) if each is figures[0] else each for each in sheet.columns)
        sheets.append(replace(sheet, columns=columns).filter(text.eq_missing(unit)))
    return sheets


def titled_variable(sheet: Sheet, *, alone: bool = False) -> str | None:
    """The one variable that the titles or the sheet's name mention or, with `alone`, consist of."""
    titles = [*sheet.titles, split_source(sheet.source)[1] or ""]
    words = (word for title in titles for word in ([split_heading(title)[0]] if alone else re.findall(r"\w+", title)))
    symbols = set(filter(is_symbol, words))
    return symbols.pop() if len(symbols) == 1 else None


def with_value_named(sheet: Sheet, *, is_needed: bool) -> Sheet:
    """The sheet with a variable's name in place of "value", from the mapping or a title."""
    value = value_column(sheet)
    is_titled = value and slug(value.name) == VALUE and titled_variable(sheet, alone=True)
    if value is None or not ((is_needed and value.name == VALUE) or sheet.answers.holds or is_titled):
        return sheet
    if not (held := sheet.answers.holds or titled_variable(sheet)):
        raise question(
            sheet.source,
            sheet.answers,
            "holds",
            f"{sheet.source} has periods, dates or units across the page, but does not say what the figures are.",
            cure='Add a column "variable" with the name, such as PIMB, in each row.',
        )
    name, unit = split_heading(held)
    if sheet.find(name):
        return sheet
    titles = (*sheet.titles, split_source(sheet.source)[1] or "")
    brackets = (bracket for title in titles if is_measure(bracket := split_heading(title)[1] or ""))
    unit = sheet.answers.units.get(name) or value.unit or unit or next(brackets, None)
    why = "the mapping" if sheet.answers.holds else "its title"
    notes = [Note(f"{sheet.source}: the figures were read as {name}, as {why} says.")]
    # An answer is remembered by headings alone, and another variable's table may have the same ones.
    if (titled := titled_variable(sheet, alone=True)) not in (None, name):
        notes.append(Note(f"{sheet.source} is titled {titled}, but was read as {name}. Check that.", is_caveat=True))
    return replace(
        sheet,
        columns=tuple(
            replace(each, name=name, unit=unit, heading=each.heading or name) if each is value else each
            for each in sheet.columns
        ),
        notes=(*sheet.notes, *notes),
        conventions=(*sheet.conventions, Convention("holds", name, "answered" if sheet.answers.holds else "assumed")),
    )
