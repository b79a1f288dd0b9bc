"""From a Parquet file to a sheet."""

import os
from pathlib import Path

import polars as pl

from settlement.data import sizes, unread
from settlement.data.layout.sheets import Sheet, name_columns
from settlement.data.unread import ParquetFile, Unread
from settlement.data.values.distinct import distinct
from settlement.data.values.headings import may_be_entity
from settlement.data.values.numerals import find_decimal_mark

# pandas keeps an index that has no name under this one.
_INDEX = "__index_level_0__"
_SIGNATURE = b"PAR1"


def is_large_parquet(path: Path) -> bool:
    if path.stat().st_size < unread.LARGE_BYTES:
        return False
    with path.open("rb") as file:
        opening = file.read(len(_SIGNATURE))
        file.seek(-len(_SIGNATURE), os.SEEK_END)
        return opening == file.read() == _SIGNATURE


def read_parquet(source: str, content: bytes | Path) -> Sheet:
    """Text is read at once, since any of it may show the decimal mark. Other columns wait until they are needed."""
    refusal = f"{source} is a Parquet file that is damaged or cut short. Save or copy it again."
    file = ParquetFile(content, if_damaged=refusal)
    sizes.check_shape(source, rows=file.height, columns=len(file.schema))
    texts = {name: _text(file, name) for name, dtype in file.schema.items() if dtype == pl.String}
    is_timed = file.schema.get(_INDEX) == pl.Datetime and "Time" not in file.schema
    headed = (
        ("Time" if is_timed and name == _INDEX else name, texts[name] if name in texts else Unread(file, name))
        for name in file.schema
    )
    columns = name_columns(source, headed, file.rows)
    written = (distinct(cells) if cells.dtype == pl.Categorical else cells for cells in texts.values())
    return Sheet(source, columns, decimal_mark=find_decimal_mark(written, usual="."))


def _text(file: ParquetFile, name: str) -> pl.Series:
    cells = file.named(name)
    return file.select(cells.cast(pl.Categorical) if may_be_entity(name) else cells).to_series()
