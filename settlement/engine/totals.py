"""An outcome's totals: in all, and by participant, entity and time. Each is added up without rounding error."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import partial, reduce
from operator import add

import numpy as np
import polars as pl

from settlement.arrays import Bools, Floats, Ints
from settlement.calendar import IRISH_ZONE
from settlement.data.inputs.market import Market
from settlement.engine.alignment import Part, figures_of, in_key_order, with_keys
from settlement.engine.fast import decimals
from settlement.engine.fast.spaces import Grid
from settlement.engine.plan import Pair
from settlement.engine.results import SIDES, Outcome
from settlement.language.indices import PARTICIPANT, PERIOD, Index
from settlement.threads import sum_of_parts


@dataclass(frozen=True, eq=False)
class Totals:
    """`periods` runs from the first counted value to the last, and `changed` from the first that differs to the last.

    `with_gaps` counts the entities that have any, and `unseen` names those that have nothing else. `by_member` has
    the three figures of every entity, in the order in which the market numbers them.
    """

    outcome: Outcome
    periods: range
    changed: range
    with_gaps: int
    unseen: list[str]
    largest: float
    by_member: pl.DataFrame


@dataclass(frozen=True, eq=False)
class _Ledger:
    """Sums of the counted values. Each array is by side, then wholes and billionths, then entity or first period.

    Those that differ between the sides lie in the periods from `first_change` up to `end_of_changes`.
    """

    by_entity: Floats
    by_period: Floats
    largest: float
    first_change: int
    end_of_changes: int

    @classmethod
    def of(cls, part: Part, entities: int, periods: int) -> "_Ledger":
        sides, gaps = (figures_of(part.baseline), figures_of(part.proposal)), part.gaps

        def enter(stretch: slice) -> _Ledger:
            places = stretch.start + np.flatnonzero(
                ((sides[0][stretch] != 0) | (sides[1][stretch] != 0)) & ~gaps[stretch]
            )
            baseline, proposal = (side.take(places) for side in sides)
            at, differs = part.space.coordinates(part.cells(places)), baseline != proposal
            terms = decimals.split(baseline), decimals.split(proposal)
            return cls(
                _sums(terms, at.entity, entities),
                _sums(terms, at.first_period, periods),
                max(decimals.largest(baseline), decimals.largest(proposal)),
                int(at.first_period[differs].min(initial=periods)),
                int(at.end_period[differs].max(initial=0)),
            )

        return sum_of_parts(enter, len(part))

    def __add__(self, other: "_Ledger") -> "_Ledger":
        return _Ledger(
            self.by_entity + other.by_entity,
            self.by_period + other.by_period,
            max(self.largest, other.largest),
            min(self.first_change, other.first_change),
            max(self.end_of_changes, other.end_of_changes),
        )

    def totals(self) -> list[Decimal]:
        baseline, proposal = self.by_entity.sum(axis=2)
        return [decimals.as_decimal(*each) for each in (baseline, proposal, proposal - baseline)]


def _sums(sides: Iterable[Iterable[Floats]], groups: Ints, count: int) -> Floats:
    return np.array([[np.bincount(groups, each, count) for each in side] for side in sides], float)


def _frame(sums: Floats) -> pl.DataFrame:
    baseline, proposal = sums
    columns = (decimals.joined(*each) + 0.0 for each in (baseline, proposal, proposal - baseline))
    return pl.DataFrame(dict(zip(SIDES, columns, strict=True)))


def add_up(pair: Pair, parts: list[Part], market: Market, reported: Bools) -> Totals:
    """`reported` marks the entities that the parts hold."""
    variable, shape = pair.variable, pair.variable.shape
    entities, periods = market.entities.count(shape.entity), max(len(market.timeline), 1)
    has_value, has_gap, starts = np.zeros(entities, bool), np.zeros(entities, bool), np.zeros(periods, bool)
    end = 0
    for part in parts:
        counted_entities, counted_times = _reach(part, ~part.gaps, reported)
        has_value[counted_entities], has_gap[_reach(part, part.gaps, reported)[0]] = True, True
        starts[part.space.first_periods[counted_times]] = True
        end = max(end, int(part.space.end_periods[counted_times].max(initial=0)))
    ledger = reduce(add, (_Ledger.of(part, entities, periods) for part in parts))

    left_out = sum(int(np.count_nonzero(part.gaps)) for part in parts)
    shown = reported & (has_value | ~has_gap)
    outcome = Outcome(
        variable=str(variable.key),
        description=variable.description,
        unit=variable.unit,
        **dict(zip(SIDES, ledger.totals(), strict=True)),
        counted=sum(map(len, parts)) - left_out,
        left_out=left_out,
        participants=_by_entity(ledger, shape.entity, PARTICIPANT, shown, market),
        entities=_by_entity(ledger, shape.entity, shape.entity, shown, market) if shape.entity else None,
        over_time=_over_time(ledger, shape.time, starts, market) if shape.time else None,
        _values=partial(_values, parts),
    )
    unseen = market.entities.names(shape.entity).filter(pl.Series(reported & ~shown)).to_list() if shape.entity else []
    counted, changed = range(int(starts.argmax()), end), range(ledger.first_change, ledger.end_of_changes)
    return Totals(outcome, counted, changed, int(has_gap.sum()), unseen, ledger.largest, _frame(ledger.by_entity))


def _reach(part: Part, chosen: Bools, reported: Bools) -> tuple[Ints, Ints]:
    """The entities and the times that some of a part's cells have."""
    space = part.space
    if isinstance(space, Grid):
        entities = np.flatnonzero(reported)
        grid = chosen.reshape(len(entities), -1)
        first = 0 if isinstance(part.ids, slice) else int(part.ids[0]) % space.times
        return entities[grid.any(axis=1)], first + np.flatnonzero(grid.any(axis=0))
    at = space.coordinates(part.cells(np.flatnonzero(chosen)))
    return at.entity, at.time


def _by_entity(ledger: _Ledger, own: Index | None, index: Index, shown: Bools, market: Market) -> pl.DataFrame:
    """Largest gain first. Entities that lie in no member of the index are together, with no name."""
    if own is None or not own.within(index):
        return pl.DataFrame(schema={index.key: pl.String} | dict.fromkeys(SIDES, pl.Float64))
    names = market.entities.names(index).clone().extend_constant(None, 1).alias(index.key)
    groups = market.entities.containers(own, index)[:-1] % len(names)
    frame = _frame(_sums(ledger.by_entity, groups, len(names))).insert_column(0, names)
    return frame[np.unique(groups[shown])].sort("difference", descending=True, maintain_order=True)


def _over_time(ledger: _Ledger, index: Index, has_value: Bools, market: Market) -> pl.DataFrame:
    firsts = np.flatnonzero(has_value)
    division = market.timeline[PERIOD if index.kind == "span" else index]
    starts = pl.Series("start", division.starts[division.of_period[firsts]]).cast(pl.Datetime("us", "UTC"))
    return _frame(ledger.by_period[..., firsts]).insert_column(0, starts.dt.convert_time_zone(IRISH_ZONE))


def _values(parts: list[Part]) -> pl.DataFrame:
    return in_key_order([values_in(part) for part in parts], parts[0].space)


def values_in(part: Part) -> pl.DataFrame:
    baseline, proposal = (np.where(part.gaps, np.nan, figures_of(side)) for side in (part.baseline, part.proposal))
    difference = decimals.settled(proposal - baseline, np.abs(baseline) + np.abs(proposal))
    columns = (pl.Series(each + 0.0, nan_to_null=True) for each in (baseline, proposal, difference))
    return with_keys(part, **dict(zip(SIDES, columns, strict=True)))
