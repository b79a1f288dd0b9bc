"""Adding up figures without rounding error, so that each breakdown meets its total."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import polars as pl

from settlement import threads
from settlement.arrays import Floats, Ints
from settlement.engine.fast import decimals
from settlement.engine.results import SIDES


def total_of(figures: Floats) -> Decimal:
    return decimals.as_decimal(*(each.sum() for each in decimals.split(figures)))


def totals_in(groups: Ints, figures: Floats, count: int) -> Floats:
    """The total of each of some numbered groups."""
    # Each part has sums for every group, which pays only if those are few.
    if count > threads.PART:
        return as_totals(sums_in(groups, figures, count))
    return as_totals(threads.sum_of_parts(lambda part: sums_in(groups[part], figures[part], count), len(figures)))


def sums_in(groups: Ints, figures: Floats, count: int) -> Floats:
    """Each group's wholes and billionths, to which more such can be added with no error."""
    return np.array([np.bincount(groups, each, count) for each in decimals.split(figures)], float)


def as_totals(sums: Floats) -> Floats:
    return decimals.joined(*sums) + 0.0


def totals_of(frame: pl.DataFrame) -> dict[str, Decimal]:
    """Of whichever sides it has."""
    return {side: total_of(frame[side].drop_nulls().to_numpy()) for side in SIDES if side in frame}


def added_up(frame: pl.DataFrame, by: Sequence[str]) -> pl.DataFrame:
    """The keys, in the order in which they first come, and the totals of its sides. Rows left out count for nothing."""
    frame = frame.drop_nulls("difference")
    keys = frame.select(by).unique(maintain_order=True)
    numbers = keys.with_row_index("_group")
    groups = frame.select(by).join(numbers, on=list(by), nulls_equal=True, maintain_order="left")["_group"].to_numpy()
    return keys.with_columns(
        pl.Series(side, totals_in(groups, frame[side].to_numpy(), keys.height)) for side in SIDES if side in frame
    )
