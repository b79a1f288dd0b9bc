"""Results as CSV and in Excel, in which users' text stays text."""

import re

import polars as pl

from settlement.calendar import IRISH_ZONE

# A spreadsheet would run a cell that starts like this as a formula.
_FORMULA = r"^[=+\-@\t\r]"
_LONGEST_CELL = 32_767


def to_csv(frame: pl.DataFrame, *, header: bool = True) -> str:
    """Figures in full with no exponent, times as ISO 8601 with Ireland's offset, and nothing as an empty cell."""
    text = pl.col(pl.String)
    cells = frame.with_columns(pl.col(pl.Categorical, pl.Enum).cast(pl.String)).with_columns(
        pl.when(text.str.contains(_FORMULA)).then(text.str.replace("^", "'")).otherwise(text),
        *(_iso(frame[name]) for name, kind in frame.schema.items() if kind == pl.Datetime),
    )
    headed = cells.rename(lambda name: re.sub(_FORMULA, r"'\g<0>", name))
    return headed.write_csv(include_header=header, float_scientific=False)


def cell_text(text: str) -> str:
    """What to give XlsxWriter's `write_string`, which would copy text of one form into the file as its own markup."""
    text += " " if text.startswith("<r>") and text.endswith("</r>") else ""
    return text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 1]}…"


def _iso(moments: pl.Series) -> pl.Series:
    to_the_minute = (moments == moments.dt.truncate("1m")).all()
    clock = "%H:%M" if to_the_minute else "%H:%M:%S%.f"
    return moments.dt.convert_time_zone(IRISH_ZONE).dt.to_string(f"%Y-%m-%dT{clock}%:z")
