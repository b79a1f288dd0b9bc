"""The order of the rows, spans or times that have the same parents."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Ints, padded, positions_in
from settlement.engine.fast.spaces import Grid, Nested
from settlement.engine.fast.values import is_missing

# What comes before the first member: the starting value.
START = -2


@dataclass(frozen=True, eq=False)
class Ordering:
    """`sequence` is a space's cells in order, so each parent's keep their stretch of numbers.

    The others are by cell: its `position` from 0, and whether that is `known`.
    """

    sequence: Ints
    position: Ints
    known: Bools

    def before(self, steps: int) -> Ints:
        """The cell that many steps before each, padded."""
        earlier = np.empty_like(self.sequence)
        earlier[self.sequence] = np.roll(self.sequence, steps)
        return padded(np.where(self.known, np.where(self.position < steps, START, earlier), NOWHERE))


def order_times(space: Grid) -> Ordering:
    cells = np.arange(space.size)
    return Ordering(cells, cells % max(space.times, 1), np.ones(space.size, bool))


def order_spans(space: Nested) -> Ordering:
    assert space.spans
    spans = space.coordinates(slice(None)).time
    return _ordering(np.arange(space.size), space.spans.position[spans], space.spans.known[spans])


def order_rows(space: Nested, keys: Sequence[Array]) -> Ordering:
    """By the keys, and then as they lie. A list of several rows has no known order if any of them lacks a key."""
    parents, sequence = space.outer_ids, np.arange(space.size)
    unordered = np.zeros(space.outer.size, bool)
    for key in keys:
        unordered[parents[is_missing(key)]] = True
    if keys and space.size:
        frame = pl.DataFrame({str(number): column for number, column in enumerate([parents, *keys])})
        sequence = (
            frame.select(pl.arg_sort_by(frame.columns, maintain_order=True)).to_series().to_numpy().astype(np.intp)
        )
    return _ordering(sequence, positions_in(parents), ~(unordered & (np.diff(space.offsets) > 1))[parents])


def _ordering(sequence: Ints, places: Ints, known: Bools) -> Ordering:
    position = np.empty_like(sequence)
    position[sequence] = places
    return Ordering(sequence, position, known)
