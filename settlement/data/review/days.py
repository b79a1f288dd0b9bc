"""A series' values, summed up for each entity and day."""

import numpy as np
import polars as pl

from settlement.data.values.distinct import distinct, numbered, starts_of_runs


class Days:
    """The entity and day of each of some rows, which serve for any column of those rows.

    Rows that follow each other in one day are taken as one. Most files give an entity's day so, and it is quick.
    """

    def __init__(self, rows: pl.DataFrame) -> None:
        keys = rows.select(name for name in ("entity", "day") if name in rows)
        self._by = keys.columns
        self._starts = starts_of_runs(keys).arg_true().to_numpy().astype(np.intp)
        runs = keys[self._starts]
        # One number is far quicker to group and sort by than a name and a day are.
        order = runs["day"].to_physical().to_numpy().astype(np.int64)
        if "entity" in runs:
            order += numbered(runs["entity"], distinct(runs["entity"]).sort()) << 32
        self._are_in_order = bool((order[1:] > order[:-1]).all())
        counts = pl.Series(np.diff(self._starts, append=keys.height), dtype=pl.UInt32)
        self._runs = runs.with_columns(order=order, count=counts)

    def summary(self, figures: pl.Series | None) -> pl.DataFrame:
        """In order, for each entity and day: the `count` of rows, and the `low`, `mean` and `high` of any figures."""
        days, totals, shown = self._runs, [pl.col("count").sum()], list[str | pl.Expr](["count"])
        if figures is not None:
            values = figures.cast(pl.Float64).to_numpy()
            ways = {"low": np.minimum, "total": np.add, "high": np.maximum}
            days = days.with_columns(pl.Series(name, way.reduceat(values, self._starts)) for name, way in ways.items())
            totals += [pl.col("low").min(), pl.col("total").sum(), pl.col("high").max()]
            shown += ["low", (pl.col("total") / pl.col("count")).alias("mean"), "high"]
        if not self._are_in_order:
            days = days.group_by("order").agg(pl.col(self._by).first(), *totals).sort("order")
        return days.select(*self._by, *shown)
