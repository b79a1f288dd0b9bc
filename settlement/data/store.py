"""A table as one Parquet file, which is how uploads are kept."""

import io
import json
from dataclasses import asdict
from pathlib import Path

import polars as pl

from settlement.data.mapping import Answers, Convention
from settlement.data.tables import Note, Table
from settlement.errors import DataError

FORMAT_VERSION = 1
_METADATA_KEY = "moddesk.table"


def write_table(table: Table) -> bytes:
    """The table as Parquet. Equal tables give equal bytes, so that a file can be named by its hash."""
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
    file = io.BytesIO()
    # Left to itself, the writer would split the rows by how they happen to lie in memory.
    table.frame.rechunk().write_parquet(
        file, row_group_size=250_000, metadata={_METADATA_KEY: json.dumps(description, sort_keys=True)}
    )
    return file.getvalue()


def is_stored_table(path: Path) -> bool:
    if path.suffix != ".parquet" or not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            return _METADATA_KEY in pl.read_parquet_metadata(file)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException):
        return False


def read_table(data: bytes) -> Table:
    """The table that `write_table` stored."""
    try:
        description = json.loads(pl.read_parquet_metadata(io.BytesIO(data))[_METADATA_KEY])
        if description["format"] > FORMAT_VERSION:
            raise DataError(
                f"This table is stored in format {description['format']}, and this release of Moddesk reads formats "
                f"up to {FORMAT_VERSION}. Upgrade Moddesk, or upload the original file again."
            )
        return Table(
            source=description["source"],
            frame=pl.read_parquet(io.BytesIO(data)),
            report=description["report"],
            units=description["units"],
            notes=tuple(Note(note["text"], tuple(note["columns"]), note["is_caveat"]) for note in description["notes"]),
            decimal_mark=description["decimal_mark"],
            answers=Answers.from_json(description["answers"]),
            conventions=tuple(Convention(**convention) for convention in description["conventions"]),
            origins=description["origins"],
            give_way=tuple(description["give_way"]),
        )
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError, KeyError, ValueError) as error:
        raise DataError("A stored table is damaged. Upload the original file again.") from error
