"""Finding the rows whose dates stretch a run, since its periods go without a break from the first to the last."""

from datetime import datetime, timedelta

import polars as pl

from settlement.calendar import format_time
from settlement.data.inputs.market import Market
from settlement.data.inputs.timeline import extent_of
from settlement.wording import listed

# Each key, with the gap that sets some of its dates apart. The first group that the data has bounds the periods.
_APART = (
    {"period": timedelta(days=60)},
    {"day": timedelta(days=60), "trading_day": timedelta(days=60)},
    {"billing_period": timedelta(days=400), "month": timedelta(days=400)},
    {"capacity_year": timedelta(days=4_000)},
)


def on_dates(market: Market, *, always: bool = False) -> str:
    """The rows that lie apart from most, and the cure. With none, nothing, or else the first and last rows."""
    tables = [table for table in market.binding.dataset.tables if table.frame.height]
    for apart in _APART:
        if dated := [(table, key) for table in tables for key in apart if key in table.columns]:
            break
    else:
        return ""
    times = [_times_in(key, table.frame[key]) for table, key in dated]
    every = pl.concat(each.drop("key") for each in times).sort("start")
    stretch = (pl.col("start").diff() > max(apart.values())).fill_null(value=False).cum_sum().alias("stretch")
    stretches = every.group_by(stretch).agg(pl.col("rows").sum(), pl.col("start").min(), pl.col("end").max())
    _, most, start, end = stretches.sort("rows", "start").row(-1)

    def cited(which: pl.Expr) -> str:
        found = ((table, key, each.filter(which)["key"]) for (table, key), each in zip(dated, times, strict=True))
        return listed(
            (table.cite(table.frame[key].is_in(keys.implode()).to_numpy()) for table, key, keys in found if len(keys)),
            most=3,
        )

    timeline = market.timeline
    whole = f"Periods run without a break, {_between(timeline.start, timeline.end)}"
    if stretches.height > 1 and 2 * most > every["rows"].sum():
        strays = cited((pl.col("start") < start) | (pl.col("end") > end))
        return (
            f"{whole}, so look for a stray date in {strays}. Correct it, or cut the data to the time that most of it "
            f"covers, {_between(start, end)}."
        )
    if not always:
        return ""
    first, last = (cited(pl.col("start") == each) for each in every["start"].gather([0, -1]))
    return f"{whole}. The first date is in {first}, and the last in {last}. Correct a stray date, or cut the data."


def _times_in(key: str, column: pl.Series) -> pl.DataFrame:
    counted = column.alias("key").value_counts(name="rows")
    starts, ends = extent_of(key, counted["key"])
    return counted.with_columns(start=starts, end=ends)


def _between(start: datetime, end: datetime) -> str:
    return f"from {format_time(start)} to {format_time(end)}"
