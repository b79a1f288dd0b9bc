"""The days on which a series has values, beside how many it would have if it were complete."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import polars as pl

from settlement.calendar import PERIOD, day_of, end_of, midnight
from settlement.data.review.series import Series

_DAILY = ("period", "day", "trading_day")
# Events, and figures for a month or a year, may rightly lie far apart.
_STRAY_DAYS, _STRAY_DAYS_IF_SPARSE = 60, 1_500
_STRAY_SHARE = 0.1


@dataclass(frozen=True)
class Stretch:
    """Days, both included, on each of which a series has all its values, or only some."""

    first: date
    last: date
    is_full: bool
    values: int


@dataclass(frozen=True)
class Presence:
    """A day in no stretch has no value. `strays` are the days that lie far from the rest, and are in no stretch."""

    stretches: tuple[Stretch, ...] = ()
    strays: tuple[date, ...] = ()


def presence_of(series: Series) -> Presence:
    key = series.keys.time
    if key is None or series.daily.is_empty():
        return Presence()
    counts: dict[date, int] = dict(series.daily.group_by("day").agg(pl.col("count").sum()).sort("day").rows())
    strays = _strays(counts, _STRAY_DAYS if series.is_dense and key in _DAILY else _STRAY_DAYS_IF_SPARSE)
    days = sorted(counts.keys() - set(strays))
    entities = series.daily.filter(pl.col("day").is_in(days))["entity"].n_unique() if series.keys.entity else 1
    stretches: list[Stretch] = []
    for first, last in zip(days, _last_days(key, days), strict=True):
        times = (midnight(first + timedelta(days=1)) - midnight(first)) // PERIOD if key == "period" else 1
        stretch = Stretch(first, last, counts[first] == times * entities or not series.is_dense, counts[first])
        if stretches and stretches[-1].is_full == stretch.is_full and (first - stretches[-1].last).days == 1:
            earlier = stretches.pop()
            stretch = Stretch(earlier.first, last, stretch.is_full, earlier.values + stretch.values)
        stretches.append(stretch)
    return Presence(tuple(stretches), tuple(strays))


def _last_days(key: str, days: list[date]) -> list[date]:
    if key in _DAILY:
        return days
    ends = pl.DataFrame({"day": days}).select(end_of(key, pl.col("day"))).to_series()
    return [day_of(end - PERIOD) for end in ends]


def _strays(counts: dict[date, int], apart: int) -> list[date]:
    clusters = [[next(iter(counts))]]
    for before, day in pairwise(counts):
        if (day - before).days > apart:
            clusters.append([])
        clusters[-1].append(day)
    sizes = [sum(counts[day] for day in cluster) for cluster in clusters]
    small = (cluster for cluster, size in zip(clusters, sizes, strict=True) if size <= _STRAY_SHARE * max(sizes))
    return [day for cluster in small for day in cluster]
