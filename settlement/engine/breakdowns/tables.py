"""Every table that a result's pages need, worked out once."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

import numpy as np
import polars as pl

from settlement import threads
from settlement.arrays import Floats
from settlement.calendar import IRISH_ZONE
from settlement.data.operators.reports import DEMAND, FUEL, JURISDICTION, PARTICIPANT_NAME, UNIT_TYPE
from settlement.engine.alignment import Part, figures_of, in_key_order
from settlement.engine.breakdowns.movements import Movements
from settlement.engine.breakdowns.sums import added_up, totals_in
from settlement.engine.breakdowns.surroundings import MIXED, demand_in, labels_of, price_of
from settlement.engine.fast.values import FALSE
from settlement.engine.plan import Pair, PlannedClaim
from settlement.engine.quantities import Quantity
from settlement.engine.results import SIDES
from settlement.engine.run import Run
from settlement.engine.sentences import Days
from settlement.engine.totals import Totals, values_in
from settlement.errors import DataError
from settlement.language.indices import PARTICIPANT, PERIOD
from settlement.language.symbols import Variable
from settlement.wording import is_money

GROUPINGS = (JURISDICTION, FUEL, UNIT_TYPE)
_LARGEST = 10


@dataclass(eq=False)
class Breakdown:
    """One outcome, by who, when and what. `notes` say what could not be used, once `demand` has been asked for."""

    pair: Pair
    parts: list[Part]
    totals: Totals
    days: Days | None
    needed: Sequence[Quantity]
    run: Run
    notes: list[str] = field(default_factory=list)

    def tables(self) -> dict[str, pl.DataFrame]:
        """Those that apply, by name."""
        values, entities, components = self._values(), self._entities(), self._components()
        is_coarser = self.pair.variable.shape.time != PERIOD
        tables = {
            "participants": self._participants(),
            "entities": entities,
            "values": values,
            "largest": _largest(values),
            "changes": self._changes() if is_coarser else None,
            "entity-components": None if entities is None else components,
            "groups": None if entities is None else groups_of(entities),
            "over-time": self.totals.outcome.over_time,
            "periods": self._periods(),
            "components": None if components is None else added_up(components, ["component", "variable"]),
            "prices": self._prices(),
        }
        return {name: frame for name, frame in tables.items() if frame is not None}

    @cached_property
    def movements(self) -> Movements:
        return Movements(self.pair, self.parts, self.totals.by_member, self.run)

    @property
    def price(self) -> Variable | None:
        return self._price[0] if self._price else None

    @cached_property
    def demand(self) -> Decimal | None:
        """In MWh, over the time that a sum of money covers."""
        try:
            return demand_in(self._extent, self.run.market) if is_money(self.pair.variable.unit) else None
        except DataError as error:
            self.notes.append(f"{DEMAND} was not used to spread the difference over demand. {error}")
            return None

    def where_it_fails(self, claim: PlannedClaim) -> Decimal | None:
        """The part of the difference that falls where a claim fails, unless its cases are finer than the figures."""
        assert claim.quantity
        verdicts = self.run.evaluator.values(claim.quantity)
        failing = (verdicts.flat == FALSE) & self.run.is_reported(verdicts.space)
        shares = [each.among(verdicts.space, failing) for each in self.movements.changes]
        if None not in shares:
            return sum(filter(None, shares), Decimal(0))
        half_hours = self.movements.half_hours
        return half_hours.among(verdicts.space, failing) if half_hours else None

    @property
    def _extent(self) -> range:
        """An outcome with no time index may still add up all the periods."""
        if self.pair.variable.shape.time:
            return self.totals.periods
        return range(len(self.run.market.timeline) if self.days else 0)

    @cached_property
    def _price(self) -> tuple[Variable, Floats] | None:
        return price_of(self.needed, self.run) if self._extent else None

    @cached_property
    def _members(self) -> pl.DataFrame:
        """Each entity's name and participant, in the order in which the market numbers them."""
        index, entities = self.pair.variable.shape.entity, self.run.market.entities
        nobody = pl.Series([None] * entities.count(index), dtype=pl.String)
        if index is None:
            return nobody.to_frame("participant")
        owners = entities.names(PARTICIPANT).clone().extend_constant(None, 1)
        owned = owners.gather(entities.containers(index, PARTICIPANT)[:-1]) if index.within(PARTICIPANT) else nobody
        return pl.DataFrame({index.key: entities.names(index)} | {"participant": owned})

    def _participants(self) -> pl.DataFrame | None:
        frame, market = self.totals.outcome.participants, self.run.market
        names = labels_of(PARTICIPANT, PARTICIPANT_NAME, market).replace(MIXED, None)
        named = pl.DataFrame({"participant": market.entities.names(PARTICIPANT), PARTICIPANT_NAME: names})
        return _with(frame, named) if frame.height else None

    def _entities(self) -> pl.DataFrame | None:
        index, frame = self.pair.variable.shape.entity, self.totals.outcome.entities
        if index is None or frame is None:
            return None
        labels = (labels_of(index, column, self.run.market) for column in GROUPINGS if column != index.key)
        return _with(frame, self._members.with_columns(labels))

    def _values(self) -> pl.DataFrame:
        return in_key_order([self._values_of(part) for part in self.parts], self.parts[0].space)

    def _values_of(self, part: Part) -> pl.DataFrame:
        places = np.flatnonzero((figures_of(part.baseline) != 0) | (figures_of(part.proposal) != 0) | part.gaps)
        owners = self._members["participant"]

        def rows_in(stretch: slice) -> pl.DataFrame:
            kept = part.only(places[stretch])
            entities = np.broadcast_to(kept.space.coordinates(kept.ids).entity, len(kept))
            return values_in(kept).with_columns(owners.gather(entities)).select(pl.exclude(SIDES), *SIDES)

        return pl.concat(threads.in_parts(rows_in, len(places)) or [rows_in(slice(0))])

    def _changes(self) -> pl.DataFrame | None:
        if not (changes := self.movements.half_hours):
            return None
        at = changes.cells.coordinates
        return self._members[at.entity].with_columns(self._starts[at.time], difference=pl.Series(changes.difference))

    def _periods(self) -> pl.DataFrame | None:
        if not (changes := self.movements.half_hours) or not self._extent:
            return None
        difference = totals_in(changes.cells.coordinates.time, changes.difference, len(self._starts))
        frame = pl.DataFrame([self._starts, pl.Series("difference", difference)])
        return frame[self._extent.start : self._extent.stop]

    def _prices(self) -> pl.DataFrame | None:
        if not self._price:
            return None
        frame = pl.DataFrame([self._starts, pl.Series("price", self._price[1], nan_to_null=True)])
        return frame[self._extent.start : self._extent.stop]

    def _components(self) -> pl.DataFrame | None:
        if (frame := self.movements.components) is None:
            return None
        frame = frame.filter((pl.col("baseline") != 0) | (pl.col("proposal") != 0))
        return self._members[frame["member"]].hstack(frame.drop("member"))

    @cached_property
    def _starts(self) -> pl.Series:
        return self.run.market.timeline.periods.dt.convert_time_zone(IRISH_ZONE).alias("period")


def groups_of(entities: pl.DataFrame) -> pl.DataFrame | None:
    """By each grouping that the data gives for any of them, largest gain first."""
    sides = [side for side in SIDES if side in entities]
    frames = [
        added_up(entities, [column])
        .join(entities.group_by(column).agg(participants=pl.col("participant").n_unique()), on=column, nulls_equal=True)
        .select(pl.lit(column).alias("grouping"), pl.col(column).alias("group"), "participants", *sides)
        .sort("difference", "group", descending=[True, False])
        for column in GROUPINGS
        if column in entities.columns[1:] and entities[column].is_not_null().any()
    ]
    return pl.concat(frames) if frames else None


def _with(frame: pl.DataFrame, described: pl.DataFrame) -> pl.DataFrame:
    joined = frame.join(described, on=frame.columns[0], how="left", maintain_order="left")
    return joined.select(*described.columns, *SIDES)


def _largest(values: pl.DataFrame) -> pl.DataFrame:
    """The largest of all are among the largest of each stretch, and that way the whole is never copied."""
    return _ranked(pl.concat([values.clear(), *map(_ranked, values.iter_slices(threads.PART))]))


def _ranked(values: pl.DataFrame) -> pl.DataFrame:
    size = pl.col("difference").abs()
    changed = values.filter(size > 0)
    # Most rows fall short of their participant's tenth, so need no sorting.
    contenders = changed.filter(size >= size.top_k(_LARGEST).min().over("participant"))
    ranked = contenders.sort(size, descending=True, maintain_order=True)
    return ranked.filter(pl.int_range(pl.len()).over("participant") < _LARGEST)
