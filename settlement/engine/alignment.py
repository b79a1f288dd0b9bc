"""A variable's reported values on the two sides, cell beside cell."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Floats, Ints
from settlement.calendar import IRISH_ZONE
from settlement.engine.fast.cells import Cells
from settlement.engine.fast.spaces import Space
from settlement.engine.fast.values import TRUE, Values, decode, is_missing
from settlement.engine.plan import Pair
from settlement.engine.run import Run


@dataclass(frozen=True, eq=False)
class Side:
    """One side's values for some cells. Where it has no such variable or span, it is not `present`.

    Where its own spans are not known, it is `in_doubt` whether it has the other side's, and that is a gap too.
    """

    values: Array
    present: Bools
    in_doubt: Bools | bool = False

    @property
    def own_gaps(self) -> Bools:
        missing = is_missing(self.values)
        return missing if self.present.all() else missing & self.present

    def only(self, places: Ints) -> "Side":
        fields = (self.values, self.present, self.in_doubt)
        return Side(*(np.broadcast_to(each, self.values.shape)[places] for each in fields))

    @cached_property
    def gaps(self) -> Bools:
        return self.own_gaps | self.in_doubt if np.any(self.in_doubt) else self.own_gaps


@dataclass(frozen=True, eq=False)
class Part:
    """Some cells of one space, with both sides' values."""

    space: Space
    ids: Ints | slice
    baseline: Side
    proposal: Side

    def __len__(self) -> int:
        return len(self.baseline.values)

    @cached_property
    def gaps(self) -> Bools:
        return self.baseline.gaps | self.proposal.gaps

    def cells(self, places: Ints) -> Ints:
        """The numbers in the space of some of these cells."""
        return places if isinstance(self.ids, slice) else self.ids[places]

    def only(self, places: Ints) -> "Part":
        return Part(self.space, self.cells(places), self.baseline.only(places), self.proposal.only(places))


def align(pair: Pair, run: Run) -> list[Part]:
    """One part, unless the sides' spans differ: then those that only the baseline has are a second."""
    baseline, proposal = (run.evaluator.values(each) if each else None for each in (pair.baseline, pair.proposal))
    parts: list[Part] = []
    for space in dict.fromkeys(each.space for each in (proposal, baseline) if each):
        wanted = run.is_reported(space)
        if parts:
            wanted &= Cells(space, slice(None)).locate(parts[0].space) == NOWHERE
        ids = slice(None) if wanted.all() else np.flatnonzero(wanted)
        cells, kind = Cells(space, ids), pair.variable.type.kind
        parts.append(Part(space, ids, _side(cells, baseline, kind), _side(cells, proposal, kind)))
    return parts


def _side(cells: Cells, values: Values | None, kind: str) -> Side:
    if values is None:
        return Side(cells.read(Values(cells.space, kind)), np.array(False))
    spans = values.space.spans
    if values.space is cells.space or spans is None:
        return Side(cells.read(values), np.array(True))
    at = cells.coordinates
    in_doubt = spans.in_doubt[at.member(spans.index.owner.entity), at.first_period]
    return Side(cells.read(values), cells.locate(values.space) != NOWHERE, in_doubt)


def figures_of(side: Side) -> Floats:
    """A flag counts 1 where it is true, and what a side does not have counts 0."""
    figures: Floats = (side.values == TRUE).astype(float) if side.values.dtype == np.int8 else side.values
    return figures if side.present.all() else np.where(side.present, figures, 0)


def figures_at(cells: Cells, values: Values) -> Floats:
    return figures_of(_side(cells, values, values.kind))


def with_keys(part: Part, **values: pl.Series) -> pl.DataFrame:
    """The keys of its cells, as data writes them, and then their values. Spans that are not known have no start."""
    space, at = part.space, part.space.coordinates(part.ids)
    shape, market, columns = space.shape, space.market, list[pl.Series]()
    if shape.entity:
        columns.append(market.entities.names(shape.entity).gather(at.entity).alias(shape.entity.key))
    if shape.time:
        if space.spans:
            times = market.timeline.periods.gather(space.spans.first).set(pl.Series(~space.spans.known), None)
        else:
            times = market.timeline.labels(shape.time)
        times = times.dt.convert_time_zone(IRISH_ZONE) if times.dtype == pl.Datetime else times
        columns.append(times.gather(at.time).alias(shape.time.key))
    if shape.row:
        columns += market.rows(shape.row).keys[at.row].drop(shape.keys[:-1], strict=False).get_columns()
    return pl.DataFrame([*columns, *(each.alias(name) for name, each in values.items())])


def side_by_side(parts: list[Part], kind: str) -> pl.DataFrame:
    """The key columns, and then `baseline` and `proposal`."""
    texts = parts[0].space.market.texts
    frames = [
        with_keys(
            part, baseline=decode(part.baseline.values, kind, texts), proposal=decode(part.proposal.values, kind, texts)
        )
        for part in parts
    ]
    return in_key_order(frames, parts[0].space)


def in_key_order(frames: list[pl.DataFrame], space: Space) -> pl.DataFrame:
    keys = [index.key for index in (space.shape.entity, space.shape.time) if index]
    return pl.concat(frames).sort(keys, maintain_order=True) if len(frames) > 1 else frames[0]
