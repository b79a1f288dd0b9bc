"""Results as CSV, in which users' text stays text."""

import polars as pl

from settlement.calendar import IRISH_ZONE

# A spreadsheet would run a cell that starts like this as a formula.
_FORMULA = r"^[=+\-@\t\r]"


def to_csv(frame: pl.DataFrame, *, header: bool = True) -> str:
    """Figures in full with no exponent, times as ISO 8601 with Ireland's offset, and nothing as an empty cell."""
    text = pl.col(pl.String)
    return frame.with_columns(
        pl.when(text.str.contains(_FORMULA)).then(text.str.replace("^", "'")).otherwise(text),
        *(_iso(frame[name]) for name, kind in frame.schema.items() if kind == pl.Datetime),
    ).write_csv(include_header=header, float_scientific=False)


def _iso(moments: pl.Series) -> pl.Series:
    to_the_minute = (moments == moments.dt.truncate("1m")).all()
    clock = "%H:%M" if to_the_minute else "%H:%M:%S%.f"
    return moments.dt.convert_time_zone(IRISH_ZONE).dt.to_string(f"%Y-%m-%dT{clock}%:z")
