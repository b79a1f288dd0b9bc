"""The periods of a run, and how each time index divides them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

import numpy as np
import polars as pl

from settlement.arrays import Ints, offsets_of
from settlement.calendar import PERIOD, day_of, end_of, first_day, format_day, format_time, start_of
from settlement.data.tables import Table
from settlement.language.indices import Index
from settlement.threads import converted

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECOND = timedelta(microseconds=1)

# The first of these that the data has decides where the periods start and end.
_BOUNDING_KEYS = (("period",), ("day", "trading_day"), ("billing_period", "month"), ("capacity_year",))


@dataclass(frozen=True, eq=False)
class Division:
    """The members of a time index that the periods touch.

    `starts` and `ends` are by the calendar, in microseconds. Member i holds the run's periods from `offsets[i]` up
    to `offsets[i + 1]`, which are fewer where the data starts or ends inside it.
    """

    keys: pl.Series
    starts: Ints
    ends: Ints
    offsets: Ints
    of_period: Ints

    def __len__(self) -> int:
        return len(self.keys)

    def containing(self, periods: Ints) -> Ints:
        return periods if len(self) == len(self.of_period) else self.of_period[periods]


class Timeline:
    """Unbroken periods, numbered from 0."""

    def __init__(self, start: datetime, end: datetime) -> None:
        self.start, self.end = start, end
        self.periods = pl.datetime_range(start, end, PERIOD, closed="left", time_unit="us", eager=True)
        self._divisions: dict[str, Division] = {}

    def __len__(self) -> int:
        return len(self.periods)

    def __getitem__(self, index: Index) -> Division:
        if index.key not in self._divisions:
            self._divisions[index.key] = self._divide(index.key)
        return self._divisions[index.key]

    def moment(self, period: int) -> datetime:
        return self.start + int(period) * PERIOD

    def days(self, first: int, end: int) -> tuple[date, date]:
        """The first and last Settlement Day of some periods."""
        return day_of(self.moment(first)), day_of(self.moment(end - 1))

    def numbers(self, moments: pl.Series) -> Ints:
        """The number of the period that starts at each moment, held to the run's own."""
        start, length, count = microseconds(self.start), PERIOD // MICROSECOND, len(self)
        return converted(moments, lambda part: ((part.dt.epoch("us").to_numpy() - start) // length).clip(0, count))

    def name(self, index: Index, member: int) -> str:
        """A member as it stands in a sentence, with its preposition."""
        key = self[index].keys[int(member)]
        match index.key:
            case "period":
                return f"at {format_time(key)}"
            case "day":
                return f"on {format_day(key)}"
            case "trading_day":
                return f"on the Trading Day of {format_day(key)}"
            case "billing_period":
                return f"in the Billing Period from {format_day(key)}"
            case "month":
                return f"in {key:%B %Y}"
        return f"in the Capacity Year {key.year}/{(key.year + 1) % 100:02}"

    def labels(self, index: Index) -> pl.Series:
        """Each member as its key column writes it."""
        keys = self[index].keys
        if index.key == "month":
            return keys.dt.to_string("%Y-%m")
        if index.key == "capacity_year":
            return keys.dt.to_string("%Y/") + keys.dt.offset_by("1y").dt.to_string("%y")
        return keys

    def _divide(self, key: str) -> Division:
        named = self.periods if key == "period" else pl.select(first_day(key, pl.lit(self.periods))).to_series()
        counts = named.unique_counts().to_numpy().astype(np.intp)
        keys = named.unique(maintain_order=True)
        starts, ends = (bound.dt.epoch("us").to_numpy() for bound in extent_of(key, keys))
        return Division(keys, starts, ends, offsets_of(counts), np.repeat(np.arange(len(keys)), counts))


def microseconds(moment: datetime) -> int:
    return (moment - EPOCH) // MICROSECOND


def extent_of(key: str, values: pl.Series) -> tuple[pl.Series, pl.Series]:
    """When each value of a time key starts, and when the next does."""
    starts, ends = values.to_frame("key").select(start=start_of(key, pl.col("key")), end=end_of(key, pl.col("key")))
    return starts, ends


def timeline_of(tables: Sequence[Table], cut: tuple[datetime, datetime] | None) -> Timeline:
    for keys in _BOUNDING_KEYS:
        dated = [(key, table.frame[key]) for table in tables for key in keys if key in table.columns]
        extents = [
            extent_of(key, values.gather([values.arg_min() or 0, values.arg_max() or 0]))
            for key, values in dated
            if len(values)
        ]
        if extents:
            start, end = min(starts[0] for starts, _ in extents), max(ends[1] for _, ends in extents)
            return Timeline(max(start, cut[0]), min(end, cut[1])) if cut else Timeline(start, end)
    return Timeline(EPOCH, EPOCH)
