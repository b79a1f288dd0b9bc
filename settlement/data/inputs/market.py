"""A dataset as one market: its entities, its periods and its lists."""

from dataclasses import replace
from datetime import datetime
from threading import Lock

import numpy as np
import polars as pl

from settlement.arrays import Floats, padded
from settlement.calendar import TIME_KEYS, format_time
from settlement.data.inputs.binding import Binding
from settlement.data.inputs.entities import Entities, in_natural_order
from settlement.data.inputs.lists import Rows, gather_rows
from settlement.data.inputs.timeline import extent_of, timeline_of
from settlement.data.tables import Dataset, Table
from settlement.data.values.distinct import numbered
from settlement.errors import DataError
from settlement.language.indices import Index

Cut = tuple[datetime, datetime]
# Runs on several threads may share a market.
_ADDING_TEXTS = Lock()


class Texts:
    """Numbers that stand for texts, so that an array of floats can hold them."""

    def __init__(self) -> None:
        self._known = pl.Series(dtype=pl.String)

    def __getitem__(self, code: float) -> str:
        return str(self._known[int(code)])

    def codes(self, texts: pl.Series) -> Floats:
        with _ADDING_TEXTS:
            self._known = pl.concat([self._known, texts.drop_nulls()]).unique(maintain_order=True)
        return np.where(texts.is_null().to_numpy(), np.nan, numbered(texts, self._known))

    def decoded(self, codes: Floats) -> pl.Series:
        return self._known.gather(pl.Series(codes, nan_to_null=True).cast(pl.Int64))

    def ranks(self, codes: Floats) -> Floats:
        """Numbers that sort as the texts do, in natural order."""
        known = self._known
        ranks = padded(numbered(known, in_natural_order(known)).astype(float), np.nan)
        return ranks[np.nan_to_num(codes, nan=-1).astype(np.intp)]


class Market:
    def __init__(self, binding: Binding, cut: Cut | None = None, uncut: Dataset | None = None) -> None:
        """The binding's tables must already be cut from those of `uncut`."""
        self.binding = binding
        self.entities = Entities(binding.tables)
        self.timeline = timeline_of(binding.dataset.tables, cut)
        self.texts = Texts()
        self._uncut = dict(zip(binding.tables, (uncut or binding.dataset).tables, strict=True))
        self._rows: dict[Index, Rows] = {}

    def rows(self, index: Index) -> Rows:
        if index not in self._rows:
            self._rows[index] = gather_rows(index, self.binding, self.entities, self.timeline, self._uncut)
        return self._rows[index]

    def times(self, index: Index | None) -> int:
        return len(self.timeline[index]) if index else 1


def cut_dataset(dataset: Dataset, cut: Cut) -> Dataset:
    """The dataset less the rows that lie wholly outside a half-open range of time."""
    tables = tuple(_cut_table(table, cut) for table in dataset.tables)
    whole, kept = timeline_of(dataset.tables, None), timeline_of(tables, cut)
    has_periods = [
        any("period" in each.columns and each.frame.height for each in some) for some in (dataset.tables, tables)
    ]
    if len(whole) and (not len(kept) or has_periods == [True, False]):
        raise DataError(
            f"The cut leaves no data, which runs from {format_time(whole.start)} to {format_time(whole.end)}. "
            "Choose a start and an end between those."
        )
    return replace(dataset, tables=tables)


def _cut_table(table: Table, cut: Cut) -> Table:
    frame = table.frame
    for key in filter(table.columns.__contains__, TIME_KEYS):
        starts, ends = extent_of(key, frame[key])
        frame = frame.filter((ends > cut[0]) & (starts < cut[1]))
    return replace(table, frame=frame)
