"""What the data says around an outcome, though no formula need use it: names, groups, the price and demand."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Floats
from settlement.data.inputs.binding import KeyedTable
from settlement.data.inputs.market import Market
from settlement.data.operators.reports import DEMAND
from settlement.data.tables import Dataset
from settlement.data.values.columns import slug
from settlement.engine.breakdowns.sums import total_of
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.errors import DataError, SettlementError
from settlement.language.indices import PERIOD, Index, Shape
from settlement.language.rulebook import RuleBook
from settlement.language.rules import Rules, load_rules
from settlement.language.symbols import Variable

MIXED = "Mixed"

_IMBALANCE_PRICE = "PIMB"


def labels_of(index: Index, column: str, market: Market) -> pl.Series:
    """What a column such as `fuel` says of each entity. One whose rows or units disagree is "Mixed"."""
    stated = [pl.DataFrame(schema={"member": pl.Int64, "label": pl.String}), *_stated(index, column, market)]
    label = pl.col("label")
    agreed = (
        pl.concat(stated)
        .drop_nulls()
        .group_by("member")
        .agg(pl.when(label.n_unique() > 1).then(pl.lit(MIXED)).otherwise(label.first()).alias(column))
    )
    members = pl.DataFrame({"member": np.arange(market.entities.count(index))})
    return members.join(agreed, on="member", how="left", maintain_order="left")[column]


def _stated(index: Index, column: str, market: Market) -> Iterator[pl.DataFrame]:
    entities = market.entities
    for keyed, heading in _columns_called(column, market):
        holder = index if keyed.has(index) else next(filter(index.within, keyed.entities), None)
        if holder:
            rows = pl.DataFrame({"holder": entities.of_rows(keyed, holder), "label": keyed.table.read(heading, "text")})
            members = pl.DataFrame({"holder": entities.containers(index, holder)[:-1]}).with_row_index("member")
            joined = members.filter(pl.col("holder") != NOWHERE).join(rows.unique().cast({"holder": int}), on="holder")
            yield joined.select(pl.col("member").cast(pl.Int64), "label")


def _columns_called(name: str, market: Market) -> Iterator[tuple[KeyedTable, str]]:
    for keyed in market.binding.tables:
        yield from ((keyed, heading) for heading in keyed.table.columns if slug(heading) == slug(name))


def price_of(needed: Sequence[Quantity], run: Run) -> tuple[Variable, Floats] | None:
    """The imbalance price, or else the first half-hourly price that was used, if both sides have the same one."""
    sides = run.plan.sides
    prices = [
        quantity
        for key, quantity in sides.proposal.quantities.items()
        if (quantity.variable.shape, quantity.variable.unit, key.role) == (Shape(time=PERIOD), "€/MWh", "value")
        and quantity is sides.baseline[key]
        and (quantity in needed or (key.name == _IMBALANCE_PRICE and run.plan.binding.sources_of(quantity.variable)))
    ]
    for quantity in sorted(prices, key=lambda each: (each.variable.key.name != _IMBALANCE_PRICE, not each.is_data)):
        try:
            run.solve([quantity])
        except SettlementError:
            # A fault in a column that the result does not need must not stop it.
            continue
        return quantity.variable, run.evaluator.values(quantity).flat
    return None


def demand_in(periods: range, market: Market) -> Decimal | None:
    """The MWh of demand, if the data has a column for it. Raises `DataError` if that does not give every period."""
    tables = tuple(dict.fromkeys(keyed.table for keyed, _ in _columns_called(DEMAND, market)))
    if not tables or not periods:
        return None
    cut = market.timeline.moment(periods.start), market.timeline.moment(periods.stop)
    run = Run(_demand_rules(), _demand_rules(), Dataset(tables), "", (None, None), cut)
    [quantity] = run.plan.pair(DEMAND).quantities
    run.solve([quantity])
    values = run.evaluator.values(quantity).flat
    if lacking := len(periods) - np.count_nonzero(~np.isnan(values)):
        raise DataError(f"It has no value for {lacking:,} of the {len(periods):,} periods.")
    if (total := total_of(values)) <= 0:
        raise DataError("Its total is not above zero. Give demand as a positive quantity.")
    return total


@cache
def _demand_rules() -> Rules:
    return load_rules(RuleBook.parse(f'## 1 Demand\n\n```formula\n{DEMAND}[γ]: MWh "Demand"\n```\n', name="Demand"))
