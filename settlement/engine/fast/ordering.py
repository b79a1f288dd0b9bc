"""The order of the rows or spans that have the same parents."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Ints, padded, positions_in
from settlement.engine.fast.spaces import Nested
from settlement.engine.fast.values import is_missing

# What comes before the first member: the starting value.
START = -2


@dataclass(frozen=True, eq=False)
class Ordering:
    """`sequence` is a space's cells in order, so each parent's keep their stretch of numbers.

    The others are by cell: its `position` from 0, whether that is `known`, and the `previous` cell, padded.
    """

    sequence: Ints
    position: Ints
    known: Bools
    previous: Ints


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
    position, previous = np.empty_like(sequence), np.empty_like(sequence)
    position[sequence] = places
    previous[sequence] = np.where(known, np.where(places == 0, START, np.roll(sequence, 1)), NOWHERE)
    return Ordering(sequence, position, known, padded(previous))
