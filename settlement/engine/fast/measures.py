"""`Position`, `Start` and `Key`, for every member of an index."""

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Floats, groups_of
from settlement.data.inputs.timeline import Timeline
from settlement.engine.fast.ordering import Ordering
from settlement.engine.fast.spaces import Space
from settlement.engine.fast.spans import Spans
from settlement.engine.fast.values import TRUE
from settlement.language.indices import MONTH, PERIOD, Index


def keys(space: Space) -> Floats:
    market, index = space.market, space.shape.last
    assert index
    return market.texts.codes(market.rows(index).keys[index.key] if space.shape.row else market.entities.names(index))


def starts(space: Space) -> Floats:
    timeline, index = space.market.timeline, space.shape.time
    assert index
    if space.spans:
        return np.where(space.spans.known, timeline[PERIOD].starts[space.spans.first], np.nan)
    return timeline[index].starts.astype(float)


def positions_in_order(ordering: Ordering) -> Floats:
    return np.where(ordering.known, ordering.position + 1, np.nan)


def first_periods(space: Space) -> Floats:
    """The number of each span's first period, or of each period."""
    if space.spans is None:
        return space.first_periods.astype(float)
    return np.where(space.spans.known, space.spans.first, np.nan)


def at_position(spans: Spans, position: int) -> Array:
    """A flag for each owner and period, which is missing outside any span."""
    flags: Array = (spans.covering[:-1] != NOWHERE).view(np.int8)
    np.negative(flags, out=flags)
    periods = spans.first + (position - 1)
    reach = spans.known & (periods < spans.end)
    flags[groups_of(np.diff(spans.offsets))[reach], periods[reach]] = TRUE
    return flags.ravel()


def positions_in_calendar(index: Index, container: Index, timeline: Timeline) -> Floats:
    inner, outer = timeline[index], timeline[container]
    containers = outer.of_period[inner.offsets[:-1]]
    if index == PERIOD:
        return ((inner.starts - outer.starts[containers]) // (inner.ends - inner.starts) + 1).astype(np.float64)
    own, first = inner.keys, outer.keys.gather(containers)
    before = (own.dt.month() - first.dt.month()) % 12 if index == MONTH else (own - first).dt.total_days()
    return (before.cast(pl.Float64) + 1).to_numpy()
