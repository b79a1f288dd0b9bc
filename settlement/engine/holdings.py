"""For whom and when the data holds an input or a list, which is often one company and one month of a market's year."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Bools, padded
from settlement.engine.causes import Cause
from settlement.engine.fast.values import is_missing
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.language.indices import Index, Shape


class Holding(NamedTuple):
    """`held` has a row for each of the shape's entities, and a column for each of its times."""

    shape: Shape
    held: Bools

    def periods(self, entities: Bools, run: Run) -> range:
        """From the first time that it is held for any of some entities, to the last."""
        times = np.flatnonzero(self.held[entities].any(axis=0))
        if not len(times):
            return range(0)
        offsets = run.market.timeline[self.shape.time].offsets if self.shape.time else [0, len(run.market.timeline)]
        return range(offsets[times[0]], offsets[times[-1] + 1])

    def holders(self, index: Index, run: Run) -> Bools:
        """The members of an index for which it is held at some time, and for every part of them."""
        own, entities, has_any = self.shape.entity, run.market.entities, np.asarray(self.held.any(axis=1))
        found = np.ones(entities.count(index), bool)
        if own and index.within(own):
            found &= padded(has_any, False)[entities.containers(index, own)[:-1]]
        elif own and own.within(index):
            lacking = entities.containers(own, index)[:-1][~has_any]
            found[lacking[lacking != NOWHERE]] = False
        return found


def holding_of(quantity: Quantity, run: Run) -> Holding | None:
    if not quantity.is_data or quantity.variable.shape.row:
        return None
    values = run.evaluator.given(quantity.variable)
    return Holding(values.space.shape, ~is_missing(values.grid))


def holding_behind(cause: Cause, run: Run) -> Holding | None:
    """That of the input or list which a gap comes from. A division by zero has none."""
    if cause.uncovered:
        return Holding(cause.uncovered.owner, run.market.rows(cause.uncovered).covered)
    return holding_of(cause.quantity, run)


def with_all_inputs(index: Index, causes: Sequence[Cause], needed: Sequence[Quantity], run: Run) -> list[str]:
    """Those whose data is there, if some gaps come from others who have none of an input."""
    lacked = [
        holding
        for cause in causes
        if (holding := holding_behind(cause, run))
        and holding.shape.entity
        and not holding.held[cause.place.entity].any()
    ]
    # Only a series counts besides: an attribute or the time of an instruction may rightly be blank.
    series = [
        holding
        for each in needed
        if each.variable.shape.time
        and each.variable.type.kind != "time"
        and (holding := holding_of(each, run))
        and holding.held.any()
    ]
    reported = run.choice.reported(index)
    holders = np.logical_and.reduce([reported, *(each.holders(index, run) for each in (*lacked, *series))])
    return run.choice.names_of(index, holders) if lacked and (holders != reported).any() else []


def periods_held(causes: Sequence[Cause], run: Run) -> range | None:
    """The time for which the inputs behind some gaps are all held, if any of the gaps lie outside it."""
    found = []
    for cause in causes:
        if (holding := holding_behind(cause, run)) is None:
            continue
        entities = run.choice.reported(holding.shape.entity)
        # The data of one who was not chosen counts where the result of one who was depends on it.
        if not entities[cause.place.entity]:
            entities = np.arange(len(entities)) == cause.place.entity
        held, gap = holding.periods(entities, run), run.geography.periods(cause.place)
        if gap.stop <= held.start or held.stop <= gap.start:
            found.append(held)
    return range(max(each.start for each in found), min(each.stop for each in found)) if found else None
