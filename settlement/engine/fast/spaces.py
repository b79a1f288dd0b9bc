"""The cells of a shape, numbered from 0: a dense grid of entities by times, or spans or rows nested in a space."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Bools, Ints, chosen_from, offsets_of, padded, quotients_and_remainders
from settlement.data.inputs.binding import KeyedTable
from settlement.data.inputs.market import Market
from settlement.data.inputs.placing import check_size, own_cells
from settlement.engine.fast.spans import Spans
from settlement.language.indices import PERIOD, Index, Shape
from settlement.threads import in_parts

_ZERO = np.array(0, np.intp)


class Coordinates(NamedTuple):
    """The members that some cells of a space stand for. The three arrays broadcast, and are 0 with no such index."""

    space: "Space"
    entity: Ints = _ZERO
    time: Ints = _ZERO
    row: Ints = _ZERO

    def member(self, index: Index | None) -> Ints:
        """Of an entity or time index that contains the cells."""
        shape, market = self.space.shape, self.space.market
        if index is None:
            return _ZERO
        if index.kind == "entity":
            assert shape.entity
            return (
                self.entity if index == shape.entity else market.entities.containers(shape.entity, index)[self.entity]
            )
        return self.time if index == shape.time else market.timeline[index].containing(self.first_period)

    def span(self, spans: Spans) -> Ints:
        """Another side or scenario has spans of its own, and only one with the same periods is the same span."""
        if spans is self.space.spans:
            return self.time
        owner = self.member(spans.index.owner.entity)
        if self.space.shape.time == PERIOD:
            return spans.containing(owner, self.time)
        return spans.matching(owner, self.first_period, self.end_period)

    @property
    def first_period(self) -> Ints:
        return self.time if self.space.shape.time == PERIOD else self.space.first_periods[self.time]

    @property
    def end_period(self) -> Ints:
        return self.space.end_periods[self.time]


class Space(ABC):
    """`first_periods` and `end_periods` give the extent of each member of its time index.

    `placements` keeps which row of a table fills which cell, since all of the table's columns share that.
    """

    size: int
    dimensions: tuple[int, ...]

    def __init__(self, shape: Shape, market: Market, spans: Spans | None) -> None:
        self.shape, self.market, self.spans = shape, market, spans
        self.placements: dict[KeyedTable, tuple[Ints, Ints]] = {}
        self._own_cells: dict[KeyedTable, Ints | slice | None] = {}
        if spans:
            self.first_periods, self.end_periods = spans.first, spans.end
        else:
            offsets = market.timeline[shape.time].offsets if shape.time else np.array([0, len(market.timeline)])
            self.first_periods, self.end_periods = offsets[:-1], offsets[1:]

    @property
    def is_just_spans(self) -> bool:
        """Whether its cells are its spans, by their own numbers."""
        return bool(self.spans and not self.shape.row and self.shape.entity == self.spans.index.owner.entity)

    @abstractmethod
    def coordinates(self, ids: Ints | slice) -> Coordinates: ...

    @abstractmethod
    def locate(self, cells: Coordinates) -> Ints:
        """The cell here that is, or contains, each of some others. It is NOWHERE if there is none."""

    def own_cells(self, keyed: KeyedTable) -> Ints | slice | None:
        """The cell that each row of a table fills, if each has one to itself."""
        shape, market = self.shape, self.market
        if shape.row:
            return market.rows(shape.row).own_rows(keyed) if shape.parents == shape.row.owner else None
        if keyed not in self._own_cells:
            self._own_cells[keyed] = own_cells(keyed, shape, market.entities, market.timeline)
        return self._own_cells[keyed]

    @cached_property
    def unknown(self) -> Bools | None:
        """The cells that stand for spans or rows which are not known, or None if there are none."""
        found = []
        if self.spans and not self.spans.known.all():
            found.append(~self.spans.known[self.coordinates(slice(None)).time])
        if self.shape.row and not (known := self.market.rows(self.shape.row).known).all():
            found.append(~known[self.coordinates(slice(None)).row])
        return np.logical_or.reduce(found) if found else None

    def _describe(self) -> str:
        return f"A variable or range over {', '.join(map(str, self.shape.indices))}"


class Grid(Space):
    def __init__(self, shape: Shape, market: Market) -> None:
        super().__init__(shape, market, None)
        self.entities, self.times = market.entities.count(shape.entity), market.times(shape.time)
        self.size, self.dimensions = self.entities * self.times, (self.entities, self.times)
        check_size(self.size, self._describe())

    def coordinates(self, ids: Ints | slice) -> Coordinates:
        numbers = np.arange(*ids.indices(self.size)) if isinstance(ids, slice) else ids
        return Coordinates(self, *quotients_and_remainders(numbers, self.times))

    def locate(self, cells: Coordinates) -> Ints:
        entity = cells.member(self.shape.entity)
        ids = entity * self.times + cells.member(self.shape.time)
        return ids if self.shape.entity in (None, cells.space.shape.entity) else np.maximum(ids, NOWHERE)


class Nested(Space):
    """The spans or rows of each cell of an `outer` space. Cell i there has `offsets[i]` up to `offsets[i + 1]`."""

    def __init__(self, shape: Shape, outer: Space, spans: Spans | None) -> None:
        super().__init__(shape, outer.market, spans)
        self.outer = outer
        if shape.row and outer.shape == shape.row.owner:
            self.offsets = self.market.rows(shape.row).offsets
            self._firsts = self.offsets
        else:
            self._firsts, counts = self._members_of_outer()
            self.offsets = offsets_of(counts)
        self.size = int(self.offsets[-1])
        self.dimensions = (self.size,)
        check_size(self.size, self._describe())

    @cached_property
    def outer_ids(self) -> Ints:
        """The cell of the outer space that each lies in."""
        if self.shape.row and self._firsts is self.offsets:
            return self.market.rows(self.shape.row).parents
        filled = np.flatnonzero(self.offsets[1:] != self.offsets[:-1])
        return np.repeat(filled, self.offsets[filled + 1] - self.offsets[filled])

    @cached_property
    def longest(self) -> int:
        offsets = self.offsets
        return max(in_parts(lambda part: int((offsets[1:][part] - offsets[part]).max()), self.outer.size), default=0)

    def coordinates(self, ids: Ints | slice) -> Coordinates:
        outer = chosen_from(self.outer_ids, ids)
        own = np.arange(*ids.indices(self.size)) if isinstance(ids, slice) else ids
        if self._firsts is not self.offsets:
            own = own + (self._firsts[outer] - self.offsets[outer])
        inherited = self.outer.coordinates(outer)._replace(space=self)
        return inherited._replace(row=own) if self.shape.row else inherited._replace(time=own)

    def locate(self, cells: Coordinates) -> Ints:
        if self._firsts is self.offsets and cells.space is self:
            return cells.row
        if self.spans and self.is_just_spans:
            return cells.span(self.spans)
        outer = self.outer.locate(cells)
        member = cells.span(self.spans) if self.spans and not self.shape.row else cells.row
        ids = self.offsets[outer] + (member - self._firsts[outer])
        is_there = (outer != NOWHERE) & (member != NOWHERE) & (ids >= self.offsets[outer])
        return np.where(is_there & (ids < self.offsets[outer + 1]), ids, NOWHERE)

    def _members_of_outer(self) -> tuple[Ints, Ints]:
        """For each cell of the outer space, the number of its first row or span, padded, and how many it has."""
        around = self.outer.coordinates(slice(None))
        if self.shape.row:
            parents = Grid(self.shape.row.owner, self.market).locate(around)
            members = self.market.rows(self.shape.row).offsets
        else:
            assert self.spans
            parents, members = around.member(self.spans.index.owner.entity), self.spans.offsets
        parents = np.broadcast_to(parents, self.outer.size)
        return padded(members[parents], 0), padded(np.diff(members), 0)[parents]
