"""Following missing values back to where they arose."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from settlement.engine.alignment import Part
from settlement.engine.fast.values import is_missing
from settlement.engine.geography import Missing
from settlement.engine.places import Place, cell_of, place_at, subject
from settlement.engine.plan import Pair
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.engine.tracing import Trace
from settlement.language.indices import Index

FIRST_FEW = 3
_SAMPLED = 12
# A gap in a recurrence spreads to every later value. It is followed this far, and then to where its stretch began.
_STEPS_FOLLOWED = 100


class Cause(NamedTuple):
    """With `uncovered`, no table covers that list, and the place is the list's parent."""

    quantity: Quantity
    place: Place
    words: str
    uncovered: Index | None = None


def sampled_causes(pair: Pair, parts: list[Part], run: Run) -> list[Cause]:
    """Those of the first few missing values, and of some spread over the rest."""
    return [trace(quantity, place, run) for quantity, place in _sample(pair, parts, run)]


def _sample(pair: Pair, parts: list[Part], run: Run) -> Iterator[tuple[Quantity, Place]]:
    for part in parts:
        for quantity, side in ((pair.baseline, part.baseline), (pair.proposal, part.proposal)):
            gaps = np.flatnonzero(side.own_gaps)
            if quantity and len(gaps):
                spread = gaps[np.linspace(0, len(gaps) - 1, _SAMPLED).astype(int)]
                yield from (
                    (quantity, place_at(part.space, cell)) for cell in part.cells(np.union1d(gaps[:FIRST_FEW], spread))
                )


def trace(quantity: Quantity, place: Place, run: Run) -> Cause:
    """Follow a missing value back to the quantity in which it arose."""
    visits: dict[Quantity, int] = {}
    while True:
        visits[quantity] = visits.get(quantity, 0) + 1
        if visits[quantity] > _STEPS_FOLLOWED:
            place, visits[quantity] = _start_of_stretch(quantity, place, run), 0
        found = run.look_up(quantity, place) if quantity.is_data else Trace(quantity, place, run.geography).value()
        if not isinstance(found, Missing):
            return Cause(quantity, place, f"{subject(quantity, place, run.market)} is too large to calculate")
        if found.uncovered:
            return Cause(quantity, found.uncovered[1], found.cause(), found.uncovered[0])
        if found.origin is None or quantity.is_data:
            return Cause(quantity, place, found.cause())
        quantity, place = found.origin


def _start_of_stretch(quantity: Quantity, place: Place, run: Run) -> Place:
    if place.shape.row or not isinstance(place.time, int):
        return place
    values = run.evaluator.values(quantity)
    cell = cell_of(values.space, place)
    given = np.flatnonzero(~is_missing(values.flat[cell - place.time : cell]))
    return place._replace(time=int(given[-1]) + 1 if len(given) else 0)
