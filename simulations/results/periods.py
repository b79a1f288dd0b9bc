"""An outcome's difference in each half hour: laid out by day and time, and ranked."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

import polars as pl

from settlement.engine.breakdowns.sums import added_up, total_of
from settlement.wording import counted, format_result, is_money
from simulations.results.breakdowns import Breakdown, step_of, with_prices
from simulations.results.selection import Selection

_MOST_RANKED = 10
_AGAIN = " again"


@dataclass(frozen=True, kw_only=True)
class HeatMap(Breakdown):
    """`cells` has a list for each of the `times`, with a difference for each of the `days`.

    One is None where there is no such half hour, as when the clocks go forward. The hour that is repeated when they
    go back has times of its own. The `rows` are the totals for each time of day.
    """

    days: list[date]
    times: list[str]
    cells: list[list[float | None]]
    links: list[str]

    @property
    def title(self) -> str:
        if not self.changed:
            return "Gains and losses cancel at every time of day"
        largest = self.largest[0]
        return f"Over all days, the half hour from {largest['name']} moves most: {self._signed(largest)}"


@dataclass(frozen=True, kw_only=True)
class Ranking(Breakdown):
    """The half hours with the largest differences. `share` is theirs of all the movement, up or down."""

    moved: int
    share: Decimal
    price: dict[str, str] | None

    @property
    def title(self) -> str:
        if self.moved == len(self.rows):
            total = total_of(pl.Series([row["difference"] for row in self.rows]).to_numpy())
            return (
                f"All of the {format_result(total, self.unit, signed=True)} falls in {counted(self.moved, 'half hour')}"
            )
        percent = "under 1" if self.share < Decimal("0.01") else int(self.share * 100)
        return f"{len(self.rows)} of the {self.moved:,} half hours that change hold {percent}% of the movement"

    @property
    def price_heading(self) -> str:
        return "Price" if self.price else ""


def heat_map_in(selection: Selection) -> HeatMap | None:
    frame = selection.periods
    if frame is None or selection.day or not frame["difference"].abs().sum():
        return None
    period = pl.col("period")
    clock = period.dt.replace_time_zone(None)
    is_again = clock == (period - pl.duration(hours=1)).dt.replace_time_zone(None)
    frame = frame.select(
        "difference",
        day=clock.dt.date(),
        # Ireland repeats the hour from 01:00, so its second coming lies between 01:30 and 02:00.
        place=clock.dt.hour().cast(pl.Int32) * 60
        + pl.when(is_again).then(31 + clock.dt.minute() // 30).otherwise(clock.dt.minute()),
    )
    first, last = frame["day"][0], frame["day"][-1]
    if first == last:
        return None
    days = [first + timedelta(days=step) for step in range((last - first).days + 1)]
    places = sorted({*range(0, 1440, 30), *frame["place"].unique()})
    cells: dict[int, list[float | None]] = {place: [None] * len(days) for place in places}
    shown = (
        pl.col("difference").round(2) if is_money(selection.outcome.unit) else pl.col("difference").round_sig_figs(6)
    )
    for difference, day, place in frame.with_columns(shown).iter_rows():
        cells[place][(day - first).days] = difference or 0
    return HeatMap(
        unit=selection.outcome.unit,
        rows=[row | {"name": _time(row["place"])} for row in added_up(frame, ["place"]).sort("place").to_dicts()],
        days=days,
        times=[_time(place) for place in places],
        cells=list(cells.values()),
        links=[selection.narrowed(day=day).url() if selection.opens_by_day else "" for day in days],
        download=selection.url("periods.csv"),
    )


def ranking_in(selection: Selection) -> Ranking | None:
    if selection.periods is None or selection.day:
        return None
    size = pl.col("difference").abs()
    moved = selection.periods.select(start="period", difference="difference").filter(size > 0)
    if moved.is_empty():
        return None
    top = moved.sort(size, descending=True, maintain_order=True).head(_MOST_RANKED)
    top = with_prices(top, selection, "half hour").sort(size, "start", descending=[True, False])
    part, whole = (total_of(each["difference"].abs().to_numpy()) for each in (top, moved))
    return Ranking(
        unit=selection.outcome.unit,
        rows=[row | step_of(selection, row["start"], "half hour") for row in top.to_dicts()],
        moved=moved.height,
        share=part / whole if whole else Decimal(0),
        price=selection.outcome.price if "price" in top else None,
        download=selection.url("periods.csv", by="size"),
    )


def _time(place: int) -> str:
    hour, minute = divmod(place, 60)
    return f"{hour:02}:{(minute - 31) * 30:02}{_AGAIN}" if minute > 30 else f"{hour:02}:{minute:02}"
