"""Part of a series, as a table and a chart. A long stretch is drawn by day, so that a year stays light."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import plotly.graph_objects as go
import polars as pl
from django.utils.functional import cached_property

from foundation.jobs.files import read_stored
from settlement.calendar import IRISH_ZONE, PERIOD, midnight
from settlement.data.inputs.entities import in_natural_order
from simulations.datasets.models import StoredSeries
from simulations.figures import GAIN, Figure, figure, over_time, plain

# A month of half hours.
MOST_POINTS = 1_500


def entities_of(series: StoredSeries) -> list[str]:
    if "entity" not in series.keys:
        return []
    frame = _daily(series) if "time" in series.keys else _values(series)
    return in_natural_order(frame.select(pl.col("entity").unique().cast(pl.String)).collect().to_series()).to_list()


@dataclass(frozen=True)
class Selection:
    series: StoredSeries
    entity: str = ""
    first: date | None = None
    last: date | None = None

    @property
    def is_one_line(self) -> bool:
        return bool(self.entity) or self.series.entities <= 1

    @cached_property
    def is_daily(self) -> bool:
        """Whether there is too much to draw value by value."""
        if "time" not in self.series.keys:
            return False
        return not self.is_one_line or self.daily["count"].sum() > MOST_POINTS

    @cached_property
    def daily(self) -> pl.DataFrame:
        """For each day, how many values there are and, if they are figures, their lowest, mean and highest."""
        rows = self._of_the_entity(_daily(self.series))
        rows = rows.filter(pl.col("day").is_between(self.first or date.min, self.last or date.max))
        count = pl.col("count")
        mean = (pl.col("mean") * count).sum() / count.sum()
        figures = [pl.col("low").min(), mean.round(4), pl.col("high").max()]
        return rows.group_by("day").agg(count.sum(), *(figures if self.has_figures else [])).sort("day").collect()

    @cached_property
    def values(self) -> pl.DataFrame:
        """Each value beside its keys, headed as in a file that could be uploaded."""
        keys, rows = self.series.keys, self._of_the_entity(_values(self.series))
        bound = midnight if keys.get("time") == "period" else lambda day: day
        if self.first:
            rows = rows.filter(pl.col("time") >= bound(self.first))
        if self.last:
            rows = rows.filter(pl.col("time") < bound(self.last + timedelta(days=1)))
        parts = [part for part in ("entity", "finer", "time", "row") if part in keys]
        rows = rows.select(*parts, "value")
        names = {part: keys[part] for part in parts} | {"value": self.series.variable.partition("[")[0]}
        return (rows.sort(parts) if parts else rows).rename(names).collect()

    @property
    def has_figures(self) -> bool:
        return self.series.kind in ("number", "flag")

    @property
    def chart(self) -> Figure | None:
        if "time" not in self.series.keys or self.daily.is_empty():
            return None
        if not self.has_figures:
            bars = go.Bar(x=_labels(self.daily["day"]), y=self.daily["count"].to_list(), marker_color=GAIN)
            return figure(bars, **over_time("Values each day"))
        heading = self.series.unit or ("1 is true" if self.series.kind == "flag" else "")
        traces = self._by_day() if self.is_daily else [self._by_value()]
        return figure(traces, **over_time(heading) | {"height": 320}, showlegend=False, hovermode="x unified")

    def _by_day(self) -> list[go.Scatter]:
        days = self.daily
        if self.series.keys["time"] in ("period", "day", "trading_day"):
            days = _broken_at_gaps(days, "day", timedelta(days=1))
        x, hair = _labels(days["day"]), {"color": GAIN, "width": 0.5}
        return [
            self._trace(x, days["high"], "Highest", line=hair, marker_size=3, opacity=0.6),
            self._trace(x, days["mean"], "Mean", line={"color": GAIN, "width": 2}, marker_size=4),
            self._trace(x, days["low"], "Lowest", line=hair, marker_size=3, opacity=0.6),
        ]

    def _by_value(self) -> go.Scatter:
        key, points = self.series.keys["time"], self.values
        if self.series.is_dense and key in ("period", "day", "trading_day"):
            points = _broken_at_gaps(points, key, PERIOD if key == "period" else timedelta(days=1))
        style = {"line": {"color": GAIN, "width": 1.5}, "marker_size": 3 if points.height > 200 else 6}
        trace = self._trace(_labels(points[key]), points[:, -1].cast(pl.Float64), self.series.variable, **style)
        return trace if self.series.is_dense else trace.update(mode="markers")

    def _trace(self, x: list[str], y: pl.Series, name: str, **style: Any) -> go.Scatter:
        hover = f"%{{y:,.3~f}} {plain(self.series.unit)}"
        return go.Scatter(x=x, y=y.to_list(), name=plain(name), mode="lines+markers", hovertemplate=hover, **style)

    def _of_the_entity(self, rows: pl.LazyFrame) -> pl.LazyFrame:
        return rows.filter(pl.col("entity") == self.entity) if self.entity else rows


def _daily(series: StoredSeries) -> pl.LazyFrame:
    return pl.scan_parquet(read_stored(series.daily_hash))


def _values(series: StoredSeries) -> pl.LazyFrame:
    rows = pl.scan_parquet(read_stored(series.values_hash))
    names = rows.collect_schema().names()
    rows = rows.select(pl.nth(names.index(name)).alias(part) for part, name in series.columns.items())
    named = (pl.col(part).cast(pl.String) for part in series.columns if part not in ("time", "value"))
    return rows.with_columns(named).drop_nulls([part for part in series.columns if part != "finer"])


def _broken_at_gaps(frame: pl.DataFrame, key: str, step: timedelta) -> pl.DataFrame:
    """An empty row after each last one before a gap, so that no line is drawn across what is missing."""
    breaks = frame.select(pl.col(key).filter(pl.col(key).shift(-1) - pl.col(key) > step) + step)
    return pl.concat([frame, breaks], how="diagonal").sort(key)


def _labels(times: pl.Series) -> list[str]:
    """Plotly ignores offsets, so it is given the time on an Irish clock."""
    if times.dtype == pl.Date:
        return times.dt.to_string("%Y-%m-%d").to_list()
    return times.dt.convert_time_zone(IRISH_ZONE).dt.to_string("%Y-%m-%d %H:%M").to_list()
