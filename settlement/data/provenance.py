"""Where a row came from, however many files its table was joined from."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import polars as pl

from settlement.data.problems import sheet_source, split_source
from settlement.data.values.columns import name_rows
from settlement.wording import counted, listed

# The column that holds each row's number in its file, as a spreadsheet shows it.
ROW = "_row"
# The column that names each row's file and sheet, in a table that was joined from several.
SOURCE = "_source"


@dataclass(frozen=True)
class SourceRow:
    """A row as its owner finds it. `file` has its folders and zips before it, and `sheet` is a workbook's."""

    file: str
    sheet: str | None
    row: int

    def __str__(self) -> str:
        return f"{sheet_source(self.file, self.sheet) if self.sheet else self.file}, row {self.row}"


def name_sources(sources: Sequence[str]) -> str:
    """What a table that was joined from these is called."""
    if len(sources) == 1:
        return sources[0]
    noun = "sheet" if all(split_source(source)[1] for source in sources) else "file"
    return f"{sources[0]} (and {counted(len(sources) - 1, f'more {noun}')} like it)"


def cite_rows(frame: pl.DataFrame) -> str:
    """Rows that have their source, in a sentence: "rows 2 and 3 of a.csv, row 9 of b.csv and 7 more rows"."""
    rows = frame.select(SOURCE, ROW).unique(maintain_order=True)
    shown = rows if rows.height <= 4 else rows.head(3)
    cited = [
        f"{'row' if len(numbers) == 1 else 'rows'} {listed(map(str, numbers))} of {source}"
        for source, numbers in shown.group_by(SOURCE, maintain_order=True).agg(ROW).rows()
    ]
    return listed([*cited, counted(rows.height - 3, "more row")] if shown.height < rows.height else cited)


@dataclass(frozen=True)
class Parts:
    """Like files laid end to end, to be read as one sheet. Each file's rows are numbered on from the last file's.

    `lengths` has the number of each file's last row.
    """

    sources: Sequence[str]
    lengths: Sequence[int]

    def __str__(self) -> str:
        return name_sources(self.sources)

    @property
    def offsets(self) -> list[int]:
        return [0, *accumulate(self.lengths)][:-1]

    def place(self, rows: pl.Series) -> pl.DataFrame:
        """The source of each of the sheet's rows, and its number there."""
        offsets = pl.Series(self.offsets, dtype=pl.UInt32)
        parts = offsets.search_sorted(rows.cast(pl.UInt32), side="left").cast(pl.Int64) - 1
        return pl.DataFrame(
            {ROW: rows.cast(pl.UInt32) - offsets.gather(parts), SOURCE: pl.Series(self.sources).gather(parts)}
        )

    def restore(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The frame with each row's own number and, if there are several files, its source."""
        return frame.with_columns(self.place(frame[ROW])) if len(self.sources) > 1 else frame

    def cite(self, rows: pl.Series) -> str:
        return cite_rows(self.place(rows)) if len(self.sources) > 1 else name_rows(rows)
