"""An outcome's totals: in all, and by participant, entity and time. Each is added up without rounding error."""

from dataclasses import dataclass
from decimal import Decimal
from functools import partial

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
    """The counted values that are not zero on both sides, as wholes and billionths, by entity and first period."""

    entity: Ints
    period: Ints
    baseline: tuple[Floats, Floats]
    proposal: tuple[Floats, Floats]

    def totals(self) -> list[Decimal]:
        sums = [np.array([each.sum() for each in side]) for side in (self.baseline, self.proposal)]
        return [decimals.as_decimal(*each) for each in (*sums, sums[1] - sums[0])]

    def by(self, groups: Ints, count: int) -> pl.DataFrame:
        sums = [
            np.array([np.bincount(groups, each, count) for each in side], float)
            for side in (self.baseline, self.proposal)
        ]
        return pl.DataFrame(
            dict(zip(SIDES, (decimals.joined(*each) + 0.0 for each in (*sums, sums[1] - sums[0])), strict=True))
        )


def add_up(pair: Pair, parts: list[Part], market: Market, reported: Bools) -> Totals:
    """`reported` marks the entities that the parts hold."""
    variable, shape = pair.variable, pair.variable.shape
    entities, periods = market.entities.count(shape.entity), max(len(market.timeline), 1)
    has_value, has_gap, starts = np.zeros(entities, bool), np.zeros(entities, bool), np.zeros(periods, bool)
    entries, end = [], 0
    for part in parts:
        counted_entities, counted_times = _reach(part, ~part.gaps, reported)
        has_value[counted_entities], has_gap[_reach(part, part.gaps, reported)[0]] = True, True
        starts[part.space.first_periods[counted_times]] = True
        end = max(end, int(part.space.end_periods[counted_times].max(initial=0)))
        baseline, proposal = figures_of(part.baseline), figures_of(part.proposal)
        places = np.flatnonzero(((baseline != 0) | (proposal != 0)) & ~part.gaps)
        at = part.space.coordinates(part.cells(places))
        entries.append((at.entity, at.first_period, at.end_period, baseline[places], proposal[places]))
    entity, period, ends, baseline, proposal = (np.concatenate(column) for column in zip(*entries, strict=True))
    ledger = _Ledger(entity, period, decimals.split(baseline), decimals.split(proposal))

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
    largest = max(float(np.abs(side).max(initial=0)) for side in (baseline, proposal))
    by_member = ledger.by(ledger.entity, entities)
    differs = baseline != proposal
    changed = range(int(period[differs].min(initial=periods)), int(ends[differs].max(initial=0)))
    return Totals(outcome, range(int(starts.argmax()), end), changed, int(has_gap.sum()), unseen, largest, by_member)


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
    frame = ledger.by(groups[ledger.entity], len(names)).insert_column(0, names)
    return frame[np.unique(groups[shown])].sort("difference", descending=True, maintain_order=True)


def _over_time(ledger: _Ledger, index: Index, has_value: Bools, market: Market) -> pl.DataFrame:
    firsts = np.flatnonzero(has_value)
    division = market.timeline[PERIOD if index.kind == "span" else index]
    starts = pl.Series("start", division.starts[division.of_period[firsts]]).cast(pl.Datetime("us", "UTC"))
    return ledger.by(ledger.period, len(has_value))[firsts].insert_column(0, starts.dt.convert_time_zone(IRISH_ZONE))


def _values(parts: list[Part]) -> pl.DataFrame:
    return in_key_order([values_in(part) for part in parts], parts[0].space)


def values_in(part: Part) -> pl.DataFrame:
    baseline, proposal = (np.where(part.gaps, np.nan, figures_of(side)) for side in (part.baseline, part.proposal))
    difference = decimals.settled(proposal - baseline, np.abs(baseline) + np.abs(proposal))
    columns = (pl.Series(each + 0.0, nan_to_null=True) for each in (baseline, proposal, difference))
    return with_keys(part, **dict(zip(SIDES, columns, strict=True)))
