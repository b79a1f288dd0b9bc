"""Some of a space's cells, on which a term is worked out at one go."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import prod

import numpy as np

from settlement.arrays import Array, Bools, Ints, chosen_from, quotients_and_remainders
from settlement.engine.fast.spaces import Coordinates, Grid, Nested, Space
from settlement.engine.fast.values import Values
from settlement.language.indices import PERIOD, Shape

# The arrays of a term's operations on this many cells stay in the processor's cache, and Python's share is small.
BLOCK = 1 << 18
# Picking cells out costs about ten times what working through them does.
_FEW, _FEW_CELLS = 0.08, 2048
# A sum of a thousand variables must not hold them all.
_MOST_REMEMBERED = 64

_ALL = slice(None)


class Cells:
    """Cells chosen by their numbers. What is read from them has their `dimensions`, or broadcasts to those."""

    def __init__(self, space: Space, chosen: Ints | slice) -> None:
        self.space, self._chosen = space, chosen
        self._coordinates: Coordinates | None = None
        self._located: dict[Space, Ints] = {}
        self._found: dict[Callable[[Cells], Array], Array] = {}

    @property
    def dimensions(self) -> tuple[int, ...]:
        chosen = self._chosen
        return (len(range(self.space.size)[chosen]),) if isinstance(chosen, slice) else chosen.shape

    @property
    def ids(self) -> Ints:
        chosen = self._chosen
        return np.arange(*chosen.indices(self.space.size)) if isinstance(chosen, slice) else chosen

    @property
    def coordinates(self) -> Coordinates:
        if self._coordinates is None:
            self._coordinates = self._find_coordinates()
        return self._coordinates

    def once(self, at: Callable[["Cells"], Array]) -> Array:
        """What a function gives for these cells, however often a term asks for it."""
        if at not in self._found:
            self._found[at] = at(self)
            if len(self._found) > _MOST_REMEMBERED:
                del self._found[next(iter(self._found))]
        return self._found[at]

    def locate(self, space: Space) -> Ints:
        if space not in self._located:
            self._located[space] = self._find_in(space)
        return self._located[space]

    def among(self, places: Ints) -> "Cells":
        """Some of these, by their places as they lie in a flat array."""
        chosen = self._chosen
        return Cells(self.space, places + (chosen.start or 0) if isinstance(chosen, slice) else chosen[places])

    def read(self, values: Values) -> Array:
        if values.space is self.space:
            return chosen_from(values.flat, self._chosen)
        return values.take(self.locate(values.space)) if values.space.shape.indices else values.flat[0, ...]

    def unbroken(self) -> Ints | slice:
        """The cells' numbers, which must rise, as a slice if none is left out between them."""
        if isinstance(self._chosen, slice):
            return slice(*self._chosen.indices(self.space.size)[:2])
        ids = self._chosen
        return slice(ids[0], ids[-1] + 1) if len(ids) and ids[-1] - ids[0] == len(ids) - 1 else ids

    def write(self, values: Values, results: Array) -> None:
        values.flat[self._chosen] = results

    def _find_coordinates(self) -> Coordinates:
        return self.space.coordinates(self._chosen)

    def _find_in(self, space: Space) -> Ints:
        if isinstance(self.space, Nested) and space is self.space.outer:
            return chosen_from(self.space.outer_ids, self._chosen)
        return self.ids if space is self.space else space.locate(self.coordinates)


class Block(Cells):
    """A rectangle of a grid. A value that varies only by entity or only by time is read as a column or a row."""

    space: Grid

    def __init__(self, space: Grid, entities: Ints | slice, times: slice) -> None:
        super().__init__(space, _ALL)
        self.entities, self.times = entities, times

    @property
    def dimensions(self) -> tuple[int, ...]:
        entities = self.entities
        height = len(range(self.space.entities)[entities]) if isinstance(entities, slice) else len(entities)
        return height, self.times.stop - self.times.start

    @property
    def ids(self) -> Ints:
        return self.space.locate(self.coordinates) + np.zeros(self.dimensions, np.intp)

    def among(self, places: Ints) -> Cells:
        rows, columns = quotients_and_remainders(places, self.dimensions[1])
        return Cells(self.space, self.coordinates.entity[rows, 0] * self.space.times + (columns + self.times.start))

    def unbroken(self) -> Ints | slice:
        height, width = self.dimensions
        if isinstance(self.entities, slice) and (height == 1 or width == self.space.times):
            first = self.entities.start * self.space.times + self.times.start
            return slice(first, first + height * width)
        return self.ids.ravel()

    def read(self, values: Values) -> Array:
        if values.space is self.space:
            return values.grid[self.entities, self.times]
        theirs, own = values.space.shape, self.space.shape
        if not isinstance(values.space, Grid) or theirs.entity not in (None, own.entity):
            return values.take(self.locate(values.space))
        rows = self.entities if theirs.entity else _ALL
        if theirs.time is None or theirs.time is own.time:
            return values.grid[rows, self.times if theirs.time else _ALL]
        return values.grid[rows].take(self.coordinates.member(theirs.time).ravel(), axis=1)

    def write(self, values: Values, results: Array) -> None:
        values.grid[self.entities, self.times] = results

    def _find_coordinates(self) -> Coordinates:
        entities = np.arange(self.space.entities)[self.entities]
        return Coordinates(self.space, entities[:, None], np.arange(self.times.start, self.times.stop)[None, :])

    def _find_in(self, space: Space) -> Ints:
        if space.spans and space.is_just_spans and self.space.shape == Shape(space.shape.entity, PERIOD):
            return space.spans.covering[self.entities, self.times].astype(np.intp)
        return super()._find_in(space)


def if_few(needed: Bools, cells: Cells) -> Ints | None:
    """The places among some cells at which something is needed, if they are few enough to pick."""
    if prod(cells.dimensions) < _FEW_CELLS or np.count_nonzero(needed) > needed.size * _FEW:
        return None
    if needed.ndim == 2 and 1 in needed.shape:
        # Whole rows or columns of a block, which need no search of its cells.
        rows, columns = (
            np.flatnonzero(np.broadcast_to(needed.any(axis=1 - axis), length))
            for axis, length in enumerate(cells.dimensions)
        )
        return (rows[:, None] * cells.dimensions[1] + columns).ravel()
    return np.flatnonzero(np.broadcast_to(needed, cells.dimensions))


def where_needed(needed: Bools, at: Callable[[Cells], Array], cells: Cells) -> tuple[Ints, Array] | None:
    """Those places, and a term's values there."""
    places = if_few(needed, cells)
    return None if places is None else (places, at(cells.among(places)))


def blocks(space: Space, size: int = BLOCK) -> Iterator[Cells]:
    """All of a space, about `size` cells at a time. No list is split."""
    if isinstance(space, Nested):
        cuts = space.offsets[np.searchsorted(space.offsets, range(0, space.size, size))]
        for start, stop in pairwise(np.unique([*cuts, space.size]).tolist()):
            yield Cells(space, slice(start, stop))
    elif isinstance(space, Grid) and space.size:
        height, width = max(size // space.times, 1), min(size, space.times)
        for top in range(0, space.entities, height):
            for left in range(0, space.times, width):
                entities = slice(top, min(top + height, space.entities))
                yield Block(space, entities, slice(left, min(left + width, space.times)))
