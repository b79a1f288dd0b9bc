"""From the bytes of a Parquet file to a sheet."""

import polars as pl

from settlement.data import sizes
from settlement.data.layout.sheets import Sheet, name_columns
from settlement.data.unread import ParquetFile, Unread
from settlement.data.values.distinct import distinct
from settlement.data.values.headings import may_be_entity
from settlement.data.values.numerals import find_decimal_mark

# pandas keeps an index that has no name under this one.
_INDEX = "__index_level_0__"


def read_parquet(source: str, data: bytes) -> Sheet:
    """Text is read at once, since any of it may show the decimal mark. Other columns wait until they are needed."""
    refusal = f"{source} is a Parquet file that is damaged or cut short. Save or copy it again."
    file = ParquetFile(data, if_damaged=refusal)
    sizes.check_shape(source, rows=file.height, columns=len(file.schema))
    texts = {name: _text(file, name) for name, dtype in file.schema.items() if dtype == pl.String}
    is_timed = file.schema.get(_INDEX) == pl.Datetime and "Time" not in file.schema
    headed = (
        ("Time" if is_timed and name == _INDEX else name, texts[name] if name in texts else Unread(file, name))
        for name in file.schema
    )
    # Rows count from 2, as they would below the headings in a spreadsheet.
    columns = name_columns(source, headed, pl.int_range(2, file.height + 2, dtype=pl.UInt32, eager=True))
    written = (distinct(cells) if cells.dtype == pl.Categorical else cells for cells in texts.values())
    return Sheet(source, columns, decimal_mark=find_decimal_mark(written, usual="."))


def _text(file: ParquetFile, name: str) -> pl.Series:
    cells = file.named(name)
    return file.select(cells.cast(pl.Categorical) if may_be_entity(name) else cells).to_series()
