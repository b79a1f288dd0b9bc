"""The order of the rows, spans or times that have the same parents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from settlement.arrays import NOWHERE, Array, Bools, Ints, choose, padded
from settlement.engine.fast.cells import Cells, blocks
from settlement.engine.fast.spaces import Grid, Nested
from settlement.engine.fast.values import is_missing
from settlement.threads import in_parallel, in_parts

# What comes before the first member: the starting value.
START = -2


@dataclass(frozen=True, eq=False)
class Ordering:
    """`sequence` is a space's cells in order, so each parent's keep their stretch of numbers.

    `places` has the position, from 0, of each cell of the sequence. `known` says of each cell whether it has one.
    """

    sequence: Ints
    places: Ints
    known: Bools
    _before: dict[int, Ints] = field(default_factory=dict)

    @property
    def position(self) -> Ints:
        """By cell."""
        position = np.empty_like(self.sequence)
        position[self.sequence] = self.places
        return position

    def before(self, steps: int) -> Ints:
        """The cell that many steps before each, padded."""
        if steps not in self._before:
            sequence, earlier = self.sequence, np.empty(len(self.sequence) + 1, np.intp)

            def fill(part: slice) -> None:
                cells = sequence.take(np.arange(part.start - steps, part.stop - steps), mode="clip")
                earlier[sequence[part]] = choose(self.places[part] < steps, np.array(START, np.intp), cells)

            in_parts(fill, len(sequence))
            earlier[padded(~self.known, True)] = NOWHERE
            self._before[steps] = earlier
        return self._before[steps]


def by_position(places: Ints) -> Iterator[Ints]:
    """Given the places of some whole lists, where each list's first row lies among them, then its second, and so on."""
    follows = np.append(places != 0, False)
    at = np.flatnonzero(~follows[:-1])
    while len(at):
        yield at
        at = at + 1
        at = at.compress(follows.take(at))


def order_times(space: Grid) -> Ordering:
    cells = np.arange(space.size)
    return Ordering(cells, cells % max(space.times, 1), np.ones(space.size, bool))


def order_spans(space: Nested) -> Ordering:
    assert space.spans
    spans = space.coordinates(slice(None)).time
    return Ordering(np.arange(space.size), space.spans.position[spans], space.spans.known[spans])


def order_rows(space: Nested, keys: Sequence[Array]) -> Ordering:
    """By the keys, and then as they lie. A list of several rows has no known order if any of them lacks a key."""
    ordering = Ordering(np.arange(space.size), np.empty(space.size, np.int32), np.ones(space.size, bool))

    def order(cells: Cells) -> None:
        rows = cells.unbroken()
        parents, own = space.outer_ids[rows], [key[rows] for key in keys]
        starts = space.offsets.take(parents)
        ordering.places[rows] = ordering.sequence[rows] - starts
        if own:
            ordering.sequence[rows] = _sorted(starts - starts[0], own) + starts[0]
        for key in own:
            if len(lacking := parents[is_missing(key)]):
                ordering.known[rows] &= ~np.isin(
                    parents, lacking[space.offsets[lacking + 1] > space.offsets[lacking] + 1]
                )

    in_parallel(order, blocks(space))
    return ordering


def _sorted(starts: Ints, keys: Sequence[Array]) -> Ints:
    """Given the place at which each row's list starts.

    Where list and key fit in one whole number, as with times, those are nearly in order and so sort quickly.
    """
    key = keys[0].astype(float, copy=False)
    if len(keys) == 1 and np.abs(key).max() < 2**52 and (np.rint(key) == key).all():
        # The times in one list lie close together, however far apart the lists are.
        near = (key - key.take(starts)).astype(np.int64)
        if (width := int(near.max() - near.min()) + 1) * len(starts) < 2**62:
            return np.argsort(starts * width + near, kind="stable")
    return np.lexsort([*reversed(keys), starts])
