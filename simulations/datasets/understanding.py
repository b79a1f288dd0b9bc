"""What was understood of each shape of table, as the JSON that the review page shows. It needs no Django."""

import math
import re
from collections.abc import Iterable
from dataclasses import asdict
from datetime import date, datetime

import polars as pl

from foundation.jobs.child import Message
from settlement.calendar import PERIOD, TIME_KEYS, day_of, end_of, format_day, format_days, format_time, start_of
from settlement.data.inputs.binding import Binding, KeyedTable, Source
from settlement.data.operators.reports import DESCRIPTIVE
from settlement.data.review.quality import notes_that_matter
from settlement.data.review.vocabulary import Vocabulary
from settlement.data.tables import MINUTE, ROW, Table
from settlement.data.values.columns import is_printable, slug
from settlement.language.symbols import Variable
from settlement.wording import rounded

MOST_COLUMNS = 60
_SAMPLE_ROWS, _MOST_NAMED = 5, 20
_KEY_WORDS = {"period": "time|date|when|interval", "unit": "unit|resource|generator|plant|station"}


def understood(binding: Binding, vocabulary: Vocabulary, conversions: dict[Source, list[str]]) -> list[Message]:
    """One group for each shape, since one set of answers serves all its files."""
    groups: dict[str, list[KeyedTable]] = {}
    for keyed in binding.tables:
        groups.setdefault(keyed.table.shape or keyed.table.report or keyed.table.source, []).append(keyed)
    filled = {
        (source.keyed, source.column): variable
        for variable in reversed(binding.variables)
        for source in binding.sources_of(variable)
    }
    return [
        _group(members, filled, binding, vocabulary) | _notes(members, binding, conversions)
        for members in groups.values()
    ]


def days_of(table: Table) -> tuple[date, date] | None:
    key = next((key for key in TIME_KEYS if key in table.columns), None)
    if key is None or table.frame.is_empty():
        return None
    start, end = table.frame.select(start=start_of(key, pl.col(key).min()), end=end_of(key, pl.col(key).max())).row(0)
    return day_of(start), day_of(end - PERIOD)


def _group(
    members: list[KeyedTable], filled: dict[tuple[KeyedTable, str], Variable], binding: Binding, vocabulary: Vocabulary
) -> Message:
    tables = [keyed.table for keyed in members]
    first = next((table for table in tables if table.frame.height), tables[0])
    days = [day for table in tables for day in days_of(table) or ()]
    sources = _distinct(source for table in tables for source in table.sources)
    found = {(keyed.table.origins.get(name), name): keyed for keyed in members for name in keyed.table.columns}
    columns = [
        _column(keyed, name, filled.get((keyed, name)), binding, vocabulary)
        for (_, name), keyed in list(found.items())[:MOST_COLUMNS]
    ]
    ignored = [heading for heading in first.headings if first.answers.columns.get(heading, heading) is None]
    columns += [{"heading": heading, "name": heading, "use": "ignored"} for heading in ignored[:MOST_COLUMNS]]
    # A unit that a title mentions is asked about for each column that it could bear on.
    conventions = dict.fromkeys(
        convention for table in tables for convention in table.conventions if convention.answer != "units"
    )
    return {
        "shape": first.shape,
        "headings": first.headings,
        "sources": sources[:_MOST_NAMED],
        "others": len(sources) - 1,
        "reports": _distinct(table.report for table in tables if table.report),
        "rows": sum(table.frame.height for table in tables),
        "dates": format_days(min(days), max(days)) if days else "",
        "columns": columns,
        "more_columns": max(len(found) - MOST_COLUMNS, 0),
        "lists": _distinct(index.key for keyed in members for index in keyed.lists),
        "covers": f"{first.cover.whom}, {first.cover.when}" if first.cover else "",
        "conventions": [asdict(convention) | {"label": convention.label} for convention in conventions],
        "sample": _sample(first),
    }


def _notes(members: list[KeyedTable], binding: Binding, conversions: dict[Source, list[str]]) -> Message:
    converted = (note for source, notes in conversions.items() if source.keyed in members for note in notes)
    notes = _distinct([*converted, *(note.text for keyed in members for note in notes_that_matter(keyed, binding))])
    return {"notes": notes[:_MOST_NAMED], "more_notes": len(notes[_MOST_NAMED:])}


def _column(
    keyed: KeyedTable, name: str, variable: Variable | None, binding: Binding, vocabulary: Vocabulary
) -> Message:
    table = keyed.table
    column = {"heading": table.origins.get(name), "name": name}
    if key := next((key for key, heading in keyed.headings.items() if heading == name), None):
        return column | {"use": "key", "key": key.replace("cmu", "Capacity Market Unit").replace("_", " ")}
    if variable:
        meaning = {"variable": str(variable.key), "unit": variable.unit, "description": variable.description}
        return column | {"use": "variable"} | meaning
    if slug(name) in map(slug, DESCRIPTIVE):
        return column | {"use": "descriptive"}
    place = f"{table.source}, column {name} "
    misfit = next((text for texts in binding.misfits.values() for text in texts if text.startswith(place)), "")
    near = [key for key, words in _KEY_WORDS.items() if key not in keyed.headings and re.search(words, name.lower())]
    near += [term.name for term in vocabulary.near(name, unit=table.units.get(name))]
    return column | {"use": "unknown", "misfit": misfit, "near": near}


def _sample(table: Table) -> Message:
    columns = table.columns[:MOST_COLUMNS]
    frame = table.frame.head(_SAMPLE_ROWS)
    if MINUTE in frame:
        frame = frame.with_columns(pl.col("period") + pl.duration(minutes=MINUTE))
    # Not by `select`, which would take a name such as * for a pattern.
    cells = (frame[name] if is_printable(frame[name].dtype) else "…" * frame.height for name in (ROW, *columns))
    rows = zip(*cells, strict=True)
    return {"columns": columns, "rows": [[shown(cell) for cell in row] for row in rows]}


def shown(cell: object) -> str:
    if isinstance(cell, datetime):
        return format_time(cell) if cell.tzinfo else str(cell)
    if isinstance(cell, float) and math.isfinite(cell):
        return f"{rounded(cell, ''):f}"
    return format_day(cell) if isinstance(cell, date) else "" if cell is None else str(cell)[:80]


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))
