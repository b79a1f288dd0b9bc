"""Measuring an OpenDocument workbook before it is read.

A few bytes of its markup can repeat a cell any number of times. The reader makes every copy, in every sheet, as it
opens the file, and passes over whatever lies beyond its own bounds.
"""

import html
import zipfile

import polars as pl

from settlement import limits
from settlement.data import sizes
from settlement.data.decoding.zips import as_bad_zip
from settlement.data.problems import sheet_source

_HOLDS_SOMETHING = r"\s(?:office:(?:[a-z]+-)?value|table:formula)\b"
_QUOTED = r"""\s*=\s*("[^"]*"|'[^']*')"""
_COUNT = r"""\s*=\s*["']\+?[0-9]+"""
# A larger count is past every limit too, and sums of these cannot overflow.
_VAST = 10**9


def check_size(file: str, archive: zipfile.ZipFile) -> None:
    with as_bad_zip():
        text = archive.read("content.xml").decode(errors="replace")
    cells = _filled_cells(text)
    sheets = cells.group_by("sheet", "name", maintain_order=True).agg(pl.col("row", "column").max())
    for _, name, rows, columns in sheets.rows():
        source = sheet_source(file, html.unescape((name or "")[1:-1]))
        sizes.check_rectangle(source, rows=rows, columns=columns)
        if rows > limits.ODS_ROWS:
            raise sizes.LimitError(
                f"{source} reaches to row {rows:,}, which is past the limit of {limits.ODS_ROWS:,} rows in this kind "
                "of workbook. Save it as CSV."
            )
    sizes.check(file, int((sheets["row"] * sheets["column"]).sum()), limits.SHEET_CELLS, "cells in all its sheets")
    sizes.check(file, _characters_added(cells), limits.ZIP_RATIO_BYTES, "characters of repeated text")


def _filled_cells(text: str) -> pl.DataFrame:
    """Each cell that holds something: its `markup`, its `copies`, and the `row` and `column` of the last, from 1."""
    markup = pl.col("markup")
    is_sheet, is_row, is_cell = (
        markup.str.contains(rf"^{tag}[\s/>]") for tag in ("table", "table-row", "(?:covered-)?table-cell")
    )
    down = pl.when(is_row).then(_count(markup.str.extract(f"table:number-rows-repeated{_COUNT}", 0)).fill_null(1))
    across = pl.when(is_cell).then(_count(markup.str.extract(f"table:number-columns-repeated{_COUNT}", 0)).fill_null(1))
    return (
        pl.Series("markup", [text])
        .str.split("<table:")
        .explode()
        .to_frame()
        .with_columns(sheet=is_sheet.cum_sum(), line=is_row.cum_sum(), down=down, across=across)
        .with_columns(
            name=pl.when(is_sheet).then(markup.str.extract(f"table:name{_QUOTED}").fill_null("")).forward_fill(),
            row=pl.col("down").fill_null(0).cum_sum().over("sheet"),
            column=pl.col("across").fill_null(0).cum_sum().over("line"),
            copies=pl.col("down").forward_fill() * pl.col("across"),
        )
        .filter(is_cell, markup.str.contains(_HOLDS_SOMETHING))
    )


def _characters_added(cells: pl.DataFrame) -> int:
    """Those that the file does not itself hold: in the copies of a cell, and in runs of spaces."""
    markup, copies = pl.col("markup"), pl.col("copies").cast(pl.Float64)
    shown = markup.str.replace_all("(?:^|<)[^>]*>", "").str.len_bytes()
    quoted = markup.str.extract_all(f"(?:-value|:formula){_QUOTED}").list.join("").str.len_bytes()
    spaces = markup.str.extract_all(f"text:c{_COUNT}").list.eval(_count(pl.element())).list.sum()
    swelling = cells.filter((copies > 1) | markup.str.contains("text:c", literal=True))
    return int(swelling.select(((shown + quoted) * (copies - 1) + spaces * copies).sum()).item())


def _count(attribute: pl.Expr) -> pl.Expr:
    return attribute.str.extract("([0-9]+)$").cast(pl.Float64).clip(upper_bound=_VAST).cast(pl.Int64)
