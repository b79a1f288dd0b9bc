"""Where an outcome's difference comes from: which of its terms, and which half hours."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np
import polars as pl

from settlement import threads
from settlement.arrays import Bools, Floats, padded
from settlement.engine.alignment import Part, figures_of
from settlement.engine.breakdowns.sums import as_totals, sums_in, total_of, totals_in
from settlement.engine.breakdowns.terms import Component, Term, components_of, half_hourly
from settlement.engine.fast import decimals
from settlement.engine.fast.cells import Cells
from settlement.engine.fast.spaces import Grid, Space
from settlement.engine.plan import Pair
from settlement.engine.results import SIDES
from settlement.engine.run import Run
from settlement.language.indices import PERIOD, Shape

UNMOVED = "Terms that do not move"
# Figures that are not short decimals, such as thirds, add up only to about this.
_NOISE = 1e-6


@dataclass(frozen=True, eq=False)
class Changes:
    """The cells of a space in which the sides differ, and by how much."""

    cells: Cells
    difference: Floats

    def among(self, space: Space, chosen: Bools) -> Decimal | None:
        """The total within some cells of another space, if each of these lies in one of its cells."""
        if not all(map(self.cells.space.shape.has, space.shape.indices)):
            return None
        inside = np.broadcast_to(padded(chosen, False)[self.cells.locate(space)], self.difference.shape)
        return total_of(self.difference[inside])


class Movements:
    """`totals` has the outcome's three figures for each entity, in the order in which the market numbers those."""

    def __init__(self, pair: Pair, parts: list[Part], totals: pl.DataFrame, run: Run) -> None:
        self._pair, self._parts, self._totals, self._run = pair, parts, totals, run
        self._shape = pair.variable.shape

    @cached_property
    def changes(self) -> list[Changes]:
        """In the outcome's own cells."""
        return list(map(_changes_in, self._parts))

    @cached_property
    def half_hours(self) -> Changes | None:
        """By entity and half hour, unless some of the difference belongs to no half hour."""
        if self._shape.time != PERIOD and self._traced is None:
            return None
        grid = Grid(Shape(self._shape.entity, PERIOD), self._run.market)
        if self._shape == grid.shape:
            return self.changes[0]
        entries = [(each.cells, each.difference) for each in self.changes] if self._shape.time == PERIOD else []
        for sign, terms in zip((-1, 1), self._traced or (), strict=False):
            entries += [(cells, sign * figures) for cells, figures in map(self._counted, terms)]
        ids = np.concatenate([np.zeros(0, np.intp), *(cells.locate(grid) for cells, _ in entries)])
        ids, groups = np.unique(ids, return_inverse=True)
        difference = totals_in(groups, np.concatenate([np.zeros(0), *(each for _, each in entries)]), len(ids))
        changes = Changes(Cells(grid, ids[difference != 0]), difference[difference != 0])
        by_entity = totals_in(changes.cells.coordinates.entity, changes.difference, self._totals.height)
        return changes if np.allclose(by_entity, self._totals["difference"].to_numpy(), 1e-12, _NOISE) else None

    @property
    def period_variable(self) -> str | None:
        """The one half-hourly variable behind a coarser outcome's change."""
        terms = [term for side in self._traced or () for term in side]
        names = {str(term.variable) if term.node and term.variable else None for term in terms}
        is_own = all(term.quantity.variable.shape.entity == self._shape.entity for term in terms)
        return names.pop() if len(names) == 1 and is_own and self.half_hours else None

    @cached_property
    def components(self) -> pl.DataFrame | None:
        """A row for each component that moved and each `member` entity, and one for all the rest, if it is a sum."""
        if all(not term.node for each in self._components for term in (*each.baseline, *each.proposal)):
            return None
        rest = [self._totals[side].to_numpy() for side in SIDES[:2]]
        frames = []
        for component, sides in self._moved:
            rest = [_less(whole, part) for whole, part in zip(rest, sides, strict=True)]
            frames.append(_rows(component.name, component.variable, *sides))
        if any((np.abs(side) > _NOISE).any() for side in rest):
            frames.append(_rows(UNMOVED, "", *rest))
        return pl.concat(frames) if self._moved else None

    @cached_property
    def _components(self) -> list[Component]:
        return components_of(self._pair)

    @cached_property
    def _moved(self) -> list[tuple[Component, list[Floats]]]:
        """Each with its totals for each entity, on each side."""
        found = ((each, self._totals_of(each)) for each in self._components if each.can_move)
        return [(component, totals) for component, totals in found if totals]

    def _totals_of(self, component: Component) -> list[Floats] | None:
        """None unless some value of it moves."""
        count = self._totals.height
        sums, moves = np.zeros((2, 2, count)), False
        for cells, gaps in self._stretches():
            sides = [self._added(terms, cells, len(gaps)) for terms in (component.baseline, component.proposal)]
            places = np.flatnonzero(((sides[0] != 0) | (sides[1] != 0)) & ~gaps)
            moves = moves or bool((sides[0][places] != sides[1][places]).any())
            entities = np.broadcast_to(cells.among(places).coordinates.entity, places.shape)
            sums += [sums_in(entities, side[places], count) for side in sides]
        return list(map(as_totals, sums)) if moves else None

    def _stretches(self) -> Iterator[tuple[Cells, Bools]]:
        """The outcome's cells, a few at a time, and which of them are gaps."""
        for part in self._parts:
            for start in range(0, len(part), threads.PART):
                stretch = slice(start, min(start + threads.PART, len(part)))
                yield (
                    Cells(part.space, stretch if isinstance(part.ids, slice) else part.ids[stretch]),
                    part.gaps[stretch],
                )

    @cached_property
    def _traced(self) -> tuple[list[Term], list[Term]] | None:
        """The half-hourly terms behind those that moved, on each side, if the outcome is coarser."""
        if self._shape.time == PERIOD or self._shape.row or not self._moved:
            return None
        baseline = half_hourly([term for each, _ in self._moved for term in each.baseline], self._shape)
        proposal = half_hourly([term for each, _ in self._moved for term in each.proposal], self._shape)
        return None if baseline is None or proposal is None else (baseline, proposal)

    def _added(self, terms: list[Term], cells: Cells, count: int) -> Floats:
        total = np.zeros(count)
        for position, term in enumerate(terms):
            figures = np.broadcast_to(term.at(cells, self._run), count)
            total = _less(total, -figures) if position else figures
        return total

    def _counted(self, term: Term) -> tuple[Cells, Floats]:
        """A half-hourly term, where it is not zero and lies in a value of the outcome that was counted."""
        values = self._run.evaluator.values(term.quantity)
        cells = Cells(values.space, np.flatnonzero(np.nan_to_num(values.flat)))
        is_counted = np.zeros(cells.dimensions, bool)
        for part in self._parts:
            counted = np.zeros(part.space.size + 1, bool)
            counted[:-1][part.ids] = ~part.gaps
            is_counted |= counted[cells.locate(part.space)]
        cells = cells.among(np.flatnonzero(is_counted))
        return cells, np.broadcast_to(term.at(cells, self._run), cells.dimensions)


def _changes_in(part: Part) -> Changes:
    baseline, proposal = figures_of(part.baseline), figures_of(part.proposal)
    places = np.flatnonzero((baseline != proposal) & ~part.gaps)
    difference = np.empty(len(places))

    def subtract(stretch: slice) -> None:
        difference[stretch] = _less(proposal[places[stretch]], baseline[places[stretch]])

    threads.in_parts(subtract, len(places))
    return Changes(Cells(part.space, part.cells(places)), difference)


def _less(one: Floats, other: Floats) -> Floats:
    return decimals.settled(one - other, np.abs(one) + np.abs(other)) + 0.0


def _rows(name: str, variable: str, baseline: Floats, proposal: Floats) -> pl.DataFrame:
    sides = dict(zip(SIDES, (baseline, proposal, _less(proposal, baseline)), strict=True))
    return pl.DataFrame({"member": np.arange(len(baseline)), "component": name, "variable": variable} | sides)
