"""The members of a range for each cell of its result, and how to fold their values into one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Array, Ints, counting_from, offsets_of, padded, quotients_and_remainders
from settlement.engine.fast.cells import Block, Cells, blocks
from settlement.engine.fast.ordering import Ordering, by_position
from settlement.engine.fast.spaces import Grid, Nested, Space
from settlement.language.indices import Index
from settlement.language.syntax import Window

# Takes an associative operation, the members' values and the result over no members.
Fold = Callable[[np.ufunc, Array, object], Array]

# A running total of lists as short as this is taken a row at a time.
_SHORT = 64


class Members(NamedTuple):
    """The members of some results. `fold` gives an array for the cells `results`.

    Where each member counts in just one result, `owners` gives the places of those results, from the members' own.
    """

    cells: Cells
    fold: Fold
    results: Cells
    owners: Callable[[Ints], Ints] | None = None

    def only(self, places: Ints) -> "Members":
        assert self.owners
        fold = partial(_fold_into, self.owners(places), self.results.dimensions)
        return Members(self.cells.among(places), fold, self.results)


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

    @property
    def longest(self) -> int:
        return int(np.diff(self.offsets).max(initial=0))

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
        self._members, self._results, self._ordering = members, results, ordering
        self._axis = 0 if index.kind == "entity" else 1
        self._lists = members if isinstance(members, Nested) and index.kind == "list" else None
        self._along = None
        if isinstance(members, Grid) and isinstance(results, Grid):
            self._along = self._group_axis(members, results)
        self.longest = self._lists.longest if self._lists else (self._along or self._flat).longest

    def members_of(self, results: Cells) -> Members:
        if isinstance(results, Block) and isinstance(self._members, Grid) and self._along:
            chosen, counts = self._along.of(results.times if self._axis else results.entities)
            if isinstance(chosen, slice) and self._axis:
                block = Block(self._members, results.entities, chosen)
            else:
                block = Block(self._members, chosen, results.times)
            fold = partial(_fold_groups, counts, self._axis, results.dimensions)
            return Members(block, fold, results, partial(_owners_in_block, counts, self._axis, block.dimensions[1]))
        ids = results.unbroken()
        if self._lists and isinstance(ids, slice):
            rows = slice(self._lists.offsets[ids.start], self._lists.offsets[ids.stop])
            cells = Cells(self._members, self._ordering.sequence[rows] if self._ordering else rows)
            owners = self._lists.outer_ids[rows] - ids.start
            return Members(cells, partial(_fold_into, owners, results.dimensions), results, owners.take)
        chosen, counts = self._flat.of(ids)
        fold = partial(_fold_groups, counts, 0, results.dimensions)
        return Members(Cells(self._members, chosen), fold, results, partial(_owners, counts))

    def ends_of(self, results: Cells, *, last: bool) -> tuple[Ints, Cells]:
        """The places of the results that have any member, and the first or last member of each."""
        chosen, groups = results.unbroken(), self._flat
        starts, stops = groups.offsets[:-1][chosen], groups.offsets[1:][chosen]
        places = np.flatnonzero(stops > starts)
        ends = stops[places] - 1 if last else starts[places]
        return places, Cells(self._members, ends if groups.order is None else groups.order[ends])

    @cached_property
    def _flat(self) -> _Groups:
        members, results = self._members, self._results
        if self._lists:
            return _Groups(self._ordering.sequence if self._ordering else None, self._lists.offsets)
        if isinstance(members, Grid) and members.shape.entity == results.shape.entity and not results.shape.row:
            if self._along and self._axis:
                firsts = np.arange(members.entities)[:, None] * members.times + self._along.offsets[:-1]
                return _Groups(None, padded(firsts.ravel(), members.size))
            if results.spans:
                at = results.coordinates(slice(None))
                counts = (at.end_period - at.first_period) * results.spans.known[at.time]
                return _Groups(counting_from(at.entity * members.times + at.first_period, counts), offsets_of(counts))
        located = [np.broadcast_to(each.locate(results), each.dimensions).ravel() for each in blocks(members)]
        return _Groups.by(np.concatenate([np.zeros(0, np.intp), *located]), results.size)

    def _group_axis(self, members: Grid, results: Grid) -> _Groups:
        if self._axis:
            every = Block(members, slice(0, 0), slice(0, members.times)).coordinates
            containers = np.broadcast_to(every.member(results.shape.time), (1, members.times))[0]
            return _Groups(None, offsets_of(np.bincount(containers, minlength=results.times)))
        every = Block(members, slice(0, members.entities), slice(0, 0)).coordinates
        containers = np.broadcast_to(every.member(results.shape.entity), (members.entities, 1))[:, 0]
        return _Groups.by(containers, results.entities)


class RunningRange:
    """For each row of a list, or each time, those that lie in a window behind it."""

    def __init__(self, ordering: Ordering, window: Window) -> None:
        self._ordering, self._nearest = ordering, window.nearest
        every = int(ordering.places.max(initial=0)) + 1
        # A window with no far end is as good as one of any greater length, and a power of two takes the fewest passes.
        self._length = 1 << every.bit_length() if window.furthest is None else window.furthest - window.nearest + 1
        self.longest = min(self._length, every)
        self._is_stepped = window.furthest is None and every <= _SHORT

    def members_of(self, results: Cells) -> Members:
        """The results must be whole lists, or all the times of some entities."""
        ids = results.unbroken()
        in_order = Cells(results.space, self._ordering.sequence[ids])
        fold = self._in_steps if self._is_stepped else self._in_stretches
        return Members(in_order, partial(fold, self._ordering.places[ids]), in_order)

    def _in_steps(self, places: Ints, operation: np.ufunc, values: Array, empty: object) -> Array:
        folded = np.full_like(values, empty) if self._nearest else values.copy()
        for at in islice(by_position(places), max(self._nearest, 1), None):
            folded[at] = operation(folded.take(at - 1), values.take(at - self._nearest))
        return folded

    def _in_stretches(self, places: Ints, operation: np.ufunc, values: Array, empty: object) -> Array:
        """Joins stretches of 1, 2, 4 and so on, as the length's binary digits say. No long sums are ever subtracted."""

        def joined(own: Array, others: Array, back: int) -> Array:
            return np.where(places >= back, operation(np.roll(others, back), own), own)

        folded, back = np.full_like(values, empty), self._nearest
        for stretch in (1 << digit for digit in range(self._length.bit_length())):
            if self._length & stretch:
                folded, back = joined(folded, values, back), back + stretch
            if stretch < self.longest:
                values = joined(values, values, stretch)
        return folded


def _owners(counts: Ints, places: Ints) -> Ints:
    """The groups of some members, given how many members each group has."""
    return np.searchsorted(np.cumsum(counts), places, side="right")


def _owners_in_block(counts: Ints, axis: int, width: int, places: Ints) -> Ints:
    rows, columns = quotients_and_remainders(places, width)
    return rows * len(counts) + _owners(counts, columns) if axis else _owners(counts, rows) * width + columns


def _fold_into(groups: Ints, dimensions: tuple[int, ...], operation: np.ufunc, values: Array, empty: object) -> Array:
    """Given each member's group, which suits many groups that are small or empty."""
    folded = np.full(dimensions, empty, values.dtype)
    operation.at(folded.reshape(-1), groups, values)
    return folded


def _fold_groups(
    counts: Ints, axis: int, dimensions: tuple[int, ...], operation: np.ufunc, values: Array, empty: object
) -> Array:
    """Given how many members each group has, as they lie along an axis."""
    filled = counts > 0
    starts = offsets_of(counts)[:-1][filled]
    if not len(starts):
        return np.full(dimensions, empty, values.dtype)
    if values.ndim > axis + 1 and values.shape[-1] > len(starts):
        # `reduceat` would go down each column, against the grain.
        folded: Array = np.stack([operation.reduce(rows) for rows in np.split(values, starts[1:])])
    else:
        folded = operation.reduceat(values, starts, axis=axis)
    if len(starts) < len(counts):
        found, folded = (
            folded,
            np.full((*values.shape[:axis], len(counts), *values.shape[axis + 1 :]), empty, values.dtype),
        )
        folded[(slice(None),) * axis + (filled,)] = found
    return folded.reshape(dimensions)
