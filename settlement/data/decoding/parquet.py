"""From the bytes of a Parquet file to a sheet."""

import io

import polars as pl

from settlement.data import sizes
from settlement.data.layout.sheets import Sheet, name_columns
from settlement.data.values.numerals import find_decimal_mark
from settlement.errors import DataError


def read_parquet(source: str, data: bytes) -> Sheet:
    try:
        scan = pl.scan_parquet(io.BytesIO(data))
        sizes.check_shape(source, rows=scan.select(pl.len()).collect().item(), columns=len(scan.collect_schema()))
        frame = scan.collect()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError):
        raise DataError(f"{source} is a Parquet file that is damaged or cut short. Save or copy it again.") from None
    # Rows count from 2, as they would below the headings in a spreadsheet.
    rows = pl.int_range(2, frame.height + 2, dtype=pl.UInt32, eager=True)
    # pandas keeps an index that has no name under this one.
    frame = frame.rename({"__index_level_0__": "Time"}) if _has_index_of_times(frame) else frame
    columns = name_columns(source, ((cells.name, cells) for cells in frame), rows)
    return Sheet(source, columns, decimal_mark=find_decimal_mark(frame, usual="."))


def _has_index_of_times(frame: pl.DataFrame) -> bool:
    return frame.schema.get("__index_level_0__") == pl.Datetime and "Time" not in frame
