"""A table as one Parquet file, which is how uploads are kept."""

import io
import json
from dataclasses import asdict
from pathlib import Path
from typing import IO

import polars as pl

from settlement.calendar import TIME_KEYS
from settlement.data.mapping import Answers, Convention
from settlement.data.provenance import SOURCE
from settlement.data.tables import ENTITY_KEYS, LENGTH, MINUTE, PLACE, ROW, Note, Table
from settlement.data.unread import DAMAGE, ParquetFile, Unread
from settlement.errors import DataError

FORMAT_VERSION = 1
_METADATA_KEY = "moddesk.table"
_DAMAGED = "A stored table is damaged. Upload the original file again."
_KEYS = (ROW, MINUTE, LENGTH, SOURCE, *ENTITY_KEYS, *TIME_KEYS)


def write_table(table: Table) -> bytes:
    """The table as Parquet. Equal tables give equal bytes, so that a file can be named by its hash."""
    save_table(table, file := io.BytesIO())
    return file.getvalue()


def save_table(table: Table, file: str | IO[bytes]) -> None:
    """As `write_table`, with no copy in memory."""
    description = {
        "format": FORMAT_VERSION,
        "source": table.source,
        "report": table.report,
        "units": dict(table.units),
        "notes": [{"text": note.text, "columns": note.columns, "is_caveat": note.is_caveat} for note in table.notes],
        "decimal_mark": table.decimal_mark,
        "answers": table.answers.as_json(),
        "conventions": [asdict(convention) for convention in table.conventions],
        "origins": dict(table.origins),
        "give_way": table.give_way,
    }
    # Left to itself, the writer would split the rows by how they happen to lie in memory.
    # Categories are numbered as a process meets them, so they are written as their text.
    frame = table.whole.rechunk().lazy().with_columns(pl.col(pl.Categorical).cast(pl.String))
    frame.sink_parquet(
        file,
        compression="lz4",
        row_group_size=250_000,
        metadata={_METADATA_KEY: json.dumps(description, sort_keys=True)},
    )


def is_stored_table(path: Path) -> bool:
    if path.suffix != ".parquet" or not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            return _METADATA_KEY in pl.read_parquet_metadata(file)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException):
        return False


def read_table(data: bytes) -> Table:
    """The table that `write_table` stored, with every column in memory."""
    return open_table(data).in_memory()


def open_table(content: bytes | Path) -> Table:
    """The table that `write_table` stored. Only its keys are read now, so a file must stay while it is in use."""
    file = ParquetFile(content, if_damaged=_DAMAGED)
    try:
        with io.BytesIO(content) if isinstance(content, bytes) else content.open("rb") as stream:
            description = json.loads(pl.read_parquet_metadata(stream)[_METADATA_KEY])
        if description["format"] > FORMAT_VERSION:
            raise DataError(
                f"This table is stored in format {description['format']}, and this release of Moddesk reads formats "
                f"up to {FORMAT_VERSION}. Upgrade Moddesk, or upload the original file again."
            )
        # The tables of reports and statements are rearranged once the rules are known.
        keys = [name for name in file.schema if name in _KEYS or description["report"]]
        frame = file.select(*(file.named(k).cast(pl.Categorical) if k in ENTITY_KEYS else file.named(k) for k in keys))
        unread = {name: Unread(file, name) for name in file.schema if name not in keys}
        return Table(
            source=description["source"],
            frame=frame.with_columns(file.places.alias(PLACE)) if unread else frame,
            unread=unread,
            order=tuple(file.schema) if unread else (),
            report=description["report"],
            units=description["units"],
            notes=tuple(Note(note["text"], tuple(note["columns"]), note["is_caveat"]) for note in description["notes"]),
            decimal_mark=description["decimal_mark"],
            answers=Answers.from_json(description["answers"]),
            conventions=tuple(Convention(**convention) for convention in description["conventions"]),
            origins=description["origins"],
            give_way=tuple(description["give_way"]),
        )
    except (*DAMAGE, KeyError, ValueError) as error:
        raise DataError(_DAMAGED) from error
