"""The child process that reads uploaded files into tables."""

import hashlib
from dataclasses import replace
from pathlib import Path

import polars as pl

from foundation.jobs.child import Message
from settlement.calendar import PERIOD, TIME_KEYS, day_of, end_of, start_of
from settlement.data.files import read_files
from settlement.data.store import write_table
from settlement.data.tables import ENTITY_KEYS, Table


def read(request: Message) -> Message:
    dataset = read_files([(name, Path(file)) for name, file in request["files"]])
    return {
        "notes": dataset.notes,
        "tables": [
            {
                "file": _write(f"table-{position}", table),
                "outline": _write(f"outline-{position}", replace(table, frame=table.frame.clear())),
                "description": _describe(table),
            }
            for position, table in enumerate(dataset.tables)
        ],
    }


def _write(name: str, table: Table) -> str:
    Path(name).write_bytes(write_table(table))
    return name


def _describe(table: Table) -> Message:
    entity_keys = [key for key in ENTITY_KEYS if key in table.columns]
    time_keys = [key for key in TIME_KEYS if key in table.columns]
    return {
        "source": table.source,
        "report": table.report or "",
        "rows": table.frame.height,
        "keys": entity_keys + time_keys,
        "columns": [column for column in table.columns if column not in entity_keys + time_keys],
        "entities": {key: table.frame[key].drop_nulls().n_unique() for key in entity_keys},
        "notes": [note.text for note in table.notes],
        # A table with neither, such as one month's Strike Price, could match another's by chance.
        "fingerprint": _fingerprint(table) if entity_keys or "period" in time_keys else "",
    } | (_days(table.frame, time_keys[0]) if time_keys and table.frame.height else {})


def _days(frame: pl.DataFrame, key: str) -> Message:
    start, end = frame.select(start=start_of(key, pl.col(key).min()), end=end_of(key, pl.col(key).max())).row(0)
    return {"first_day": day_of(start).isoformat(), "last_day": day_of(end - PERIOD).isoformat()}


def _fingerprint(table: Table) -> str:
    """The same for the same cells, whatever the file was called and whether or not it was zipped."""
    cells = table.frame.select(column for column in table.columns if not table.frame[column].dtype.is_nested())
    digest = hashlib.sha256()
    for rows in cells.iter_slices(100_000):
        digest.update(rows.write_csv().encode())
    return digest.hexdigest()
