"""The picture of which variable has values on which day."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from settlement.calendar import format_days
from settlement.data.review.presence import Stretch
from settlement.wording import counted
from simulations.datasets.models import StoredSeries


@dataclass(frozen=True)
class Bar:
    """A stretch of days, placed in percent of the picture's width."""

    left: float
    width: float
    is_full: bool
    title: str


@dataclass(frozen=True)
class Line:
    series: StoredSeries
    bars: list[Bar]
    summary: str


@dataclass(frozen=True)
class Coverage:
    first: date | None
    last: date | None
    lines: list[Line]


def coverage_of(all_series: Sequence[StoredSeries]) -> Coverage:
    all_series = sorted(all_series, key=lambda series: ("time" not in series.keys, series.variable.casefold()))
    # As in a run, half-hourly values set the dates. A year's Stop-Loss Limit does not stretch them.
    fine = [series for series in all_series if series.keys.get("time") == "period" and series.stretches]
    stretches = [stretch for series in fine or all_series for stretch in stretches_of(series)]
    if not stretches:
        return Coverage(None, None, [Line(series, [], "Not by date") for series in all_series])
    first, last = min(each.first for each in stretches), max(each.last for each in stretches)
    return Coverage(first, last, [_line(series, first, last) for series in all_series])


def stretches_of(series: StoredSeries) -> list[Stretch]:
    return [
        Stretch(date.fromisoformat(each["first"]), date.fromisoformat(each["last"]), each["is_full"], each["values"])
        for each in series.stretches
    ]


def _line(series: StoredSeries, first: date, last: date) -> Line:
    if "time" not in series.keys:
        return Line(series, [], "Not by date")
    days = (last - first).days + 1
    bars, held = [], {True: 0, False: 0}
    for stretch in stretches_of(series):
        start, end = max(stretch.first, first), min(stretch.last, last)
        if (length := (end - start).days + 1) > 0:
            held[stretch.is_full] += length
            title = f"{format_days(start, end)}: {counted(stretch.values, 'value')}"
            bars.append(Bar(100 * (start - first).days / days, 100 * length / days, stretch.is_full, title))
    counts = {"complete" if series.is_dense else "with values": held[True], "partial": held[False]}
    counts["with none"] = days - sum(held.values())
    return Line(series, bars, ", ".join(f"{counted(count, 'day')} {state}" for state, count in counts.items() if count))
