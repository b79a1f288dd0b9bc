"""The members of a range for each cell of its result, and how to fold their values into one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Array, Ints, counting_from, offsets_of
from settlement.engine.fast.cells import Block, Cells, blocks
from settlement.engine.fast.ordering import Ordering
from settlement.engine.fast.spaces import Grid, Nested, Space
from settlement.language.indices import Index
from settlement.language.syntax import Window

# Takes an associative operation, the members' values and the result over no members.
Fold = Callable[[np.ufunc, Array, object], Array]


class Members(NamedTuple):
    """The members of some results. `fold` gives an array for the cells `results`."""

    cells: Cells
    fold: Fold
    results: Cells


@dataclass(frozen=True, eq=False)
class _Groups:
    """Group i has the elements of `order` from `offsets[i]` up to `offsets[i + 1]`. With no order, as they lie."""

    order: Ints | None
    offsets: Ints

    @classmethod
    def by(cls, groups: Ints, count: int) -> "_Groups":
        kept = np.flatnonzero(groups != NOWHERE)
        return cls(
            kept[np.argsort(groups[kept], kind="stable")], offsets_of(np.bincount(groups[kept], minlength=count))
        )

    def of(self, groups: Ints | slice) -> tuple[Ints | slice, Ints]:
        """The elements of some groups, end to end, and how many each has."""
        elements: Ints | slice
        if isinstance(groups, slice):
            bounds = self.offsets[groups.start : groups.stop + 1]
            elements, counts = slice(int(bounds[0]), int(bounds[-1])), np.diff(bounds)
        else:
            counts = self.offsets[groups + 1] - self.offsets[groups]
            elements = counting_from(self.offsets[groups], counts)
        return elements if self.order is None else self.order[elements], counts


class Range:
    """The cells of `members`, grouped by the cell of `results` that contains each."""

    def __init__(self, index: Index, members: Space, results: Space, ordering: Ordering | None) -> None:
        self._members, self._results = members, results
        self._axis = 0 if index.kind == "entity" else 1
        self._flat: _Groups | None = None
        if isinstance(members, Nested) and index.kind == "list":
            self._flat = _Groups(ordering.sequence if ordering else None, members.offsets)
        if isinstance(members, Grid) and isinstance(results, Grid):
            self._along = self._group_axis(members, results)
        elif self._flat is None:
            self._flat = self._group_cells()

    @property
    def longest(self) -> int:
        return int(np.diff((self._flat or self._along).offsets).max(initial=0))

    def members_of(self, results: Cells) -> Members:
        if isinstance(results, Block) and isinstance(self._members, Grid):
            chosen, counts = self._along.of(results.times if self._axis else results.entities)
            if isinstance(chosen, slice) and self._axis:
                block = Block(self._members, results.entities, chosen)
            else:
                block = Block(self._members, chosen, results.times)
            return Members(block, partial(_fold_groups, counts, self._axis, results.dimensions), results)
        self._flat = self._flat or self._group_cells()
        ids = results.ids.ravel()
        is_unbroken = len(ids) and ids[-1] - ids[0] == len(ids) - 1
        chosen, counts = self._flat.of(slice(ids[0], ids[-1] + 1) if is_unbroken else ids)
        return Members(Cells(self._members, chosen), partial(_fold_groups, counts, 0, results.dimensions), results)

    def _group_axis(self, members: Grid, results: Grid) -> _Groups:
        if self._axis:
            every = Block(members, slice(0, 0), slice(0, members.times)).coordinates
            containers = np.broadcast_to(every.member(results.shape.time), (1, members.times))[0]
            return _Groups(None, offsets_of(np.bincount(containers, minlength=results.times)))
        every = Block(members, slice(0, members.entities), slice(0, 0)).coordinates
        containers = np.broadcast_to(every.member(results.shape.entity), (members.entities, 1))[:, 0]
        return _Groups.by(containers, results.entities)

    def _group_cells(self) -> _Groups:
        located = [
            np.broadcast_to(each.locate(self._results), each.dimensions).ravel() for each in blocks(self._members)
        ]
        return _Groups.by(np.concatenate([np.zeros(0, np.intp), *located]), self._results.size)


class RunningRange:
    """For each row of a list, or each time, those that lie in a window behind it."""

    def __init__(self, ordering: Ordering, window: Window) -> None:
        self._ordering, self._nearest = ordering, window.nearest
        every = int(ordering.position.max(initial=0)) + 1
        # A window with no far end is as good as one of any greater length, and a power of two takes the fewest passes.
        self._length = 1 << every.bit_length() if window.furthest is None else window.furthest - window.nearest + 1
        self.longest = min(self._length, every)

    def members_of(self, results: Cells) -> Members:
        """The results must be whole lists, or all the times of some entities."""
        in_order = Cells(results.space, self._ordering.sequence[results.ids.ravel()])
        return Members(in_order, partial(self._fold, self._ordering.position[in_order.ids]), in_order)

    def _fold(self, position: Ints, operation: np.ufunc, values: Array, empty: object) -> Array:
        """Joins stretches of 1, 2, 4 and so on, as the length's binary digits say. No long sums are ever subtracted."""

        def joined(own: Array, others: Array, back: int) -> Array:
            return np.where(position >= back, operation(np.roll(others, back), own), own)

        folded, back = np.full_like(values, empty), self._nearest
        for stretch in (1 << digit for digit in range(self._length.bit_length())):
            if self._length & stretch:
                folded, back = joined(folded, values, back), back + stretch
            if stretch < self.longest:
                values = joined(values, values, stretch)
        return folded


def _fold_groups(
    counts: Ints, axis: int, dimensions: tuple[int, ...], operation: np.ufunc, values: Array, empty: object
) -> Array:
    filled = counts > 0
    starts = offsets_of(counts)[:-1][filled]
    if filled.all():
        folded: Array = operation.reduceat(values, starts, axis=axis)
    else:
        folded = np.full((*values.shape[:axis], len(counts), *values.shape[axis + 1 :]), empty, values.dtype)
        if len(starts):
            folded[(slice(None),) * axis + (filled,)] = operation.reduceat(values, starts, axis=axis)
    return folded.reshape(dimensions)
