"""Why an outcome has missing values, and what would cure that."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import islice
from typing import NamedTuple

import numpy as np

from settlement.calendar import format_iso, format_time
from settlement.data.market import Cut
from settlement.engine.alignment import Part
from settlement.engine.exact import Derivation
from settlement.engine.fast.values import is_missing
from settlement.engine.geography import Missing
from settlement.engine.places import Place, cell_of, describe, place_at, subject
from settlement.engine.plan import Pair
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.errors import DataError
from settlement.wording import counted, listed

_FIRST_FEW = 3
_SAMPLED = 12
# A gap in a recurrence spreads to every later value. It is followed this far, and then to where its stretch began.
_STEPS_FOLLOWED = 100


class GapsError(DataError):
    """An outcome with missing values. `cut` is the start and end of the time that all inputs cover, if that helps."""

    def __init__(self, message: str, cut: tuple[str, str] | None = None) -> None:
        super().__init__(message)
        self.cut = cut


class _Cause(NamedTuple):
    quantity: Quantity
    place: Place
    words: str


def refuse_gaps(pair: Pair, parts: list[Part], needed: Sequence[Quantity], run: Run) -> GapsError:
    missing, every = sum(int(part.gaps.sum()) for part in parts), sum(map(len, parts))
    first = (
        place_at(part.space, cell) for part in parts for cell in part.cells(np.flatnonzero(part.gaps)[:_FIRST_FEW])
    )
    where = "; ".join(filter(None, (describe(place, run.market) for place in islice(first, _FIRST_FEW))))
    amount = f"{missing:,} of its {counted(every, 'value')}" if every > 1 else "its value"
    lines = [f"{pair.variable.key} is missing {amount}{f', beginning with: {where}' if where else ''}."]
    causes = _causes(pair, parts, run)
    lines += [f"- {cause}." for cause in _one_of_each(causes)]
    cut, coverage = _common_time(needed, run)
    if cut and all(_is_inside(cause.place, cut, run) for cause in causes):
        cut, coverage = None, []
    cures = ["Complete the data or correct the formula"]
    cures += [f"cut the data to the time that all inputs cover, {_during(*cut)}"] if cut else []
    cures += ["allow gaps, which leaves those values out of both totals"] if missing < every else []
    hopeless = "" if missing < every else "That leaves nothing to add up, even with gaps allowed. "
    message = "\n".join([*lines, *coverage, f"{hopeless}{'; or '.join(cures)}."])
    return GapsError(message, (format_iso(cut[0]), format_iso(cut[1])) if cut else None)


def causes_of_gaps(pair: Pair, parts: list[Part], run: Run) -> list[str]:
    """One example of each cause found behind the first few missing values, and behind some spread over the rest."""
    return _one_of_each(_causes(pair, parts, run))


def _causes(pair: Pair, parts: list[Part], run: Run) -> list[_Cause]:
    return [_trace(quantity, place, run) for quantity, place in _sample(pair, parts, run)]


def _one_of_each(causes: Sequence[_Cause]) -> list[str]:
    first: dict[Quantity, str] = {}
    for cause in causes:
        first.setdefault(cause.quantity, cause.words)
    return list(dict.fromkeys(first.values()))


def _is_inside(place: Place, cut: Cut, run: Run) -> bool:
    """Whether a cut would keep the value, and so cure nothing."""
    periods, timeline = run.geography.periods(place), run.market.timeline
    return timeline.moment(periods.start) < cut[1] and cut[0] < timeline.moment(periods.stop)


def _sample(pair: Pair, parts: list[Part], run: Run) -> Iterator[tuple[Quantity, Place]]:
    for part in parts:
        for quantity, side in ((pair.baseline, part.baseline), (pair.proposal, part.proposal)):
            gaps = np.flatnonzero(side.own_gaps)
            if quantity and len(gaps):
                spread = gaps[np.linspace(0, len(gaps) - 1, _SAMPLED).astype(int)]
                yield from (
                    (quantity, place_at(part.space, cell)) for cell in part.cells(np.union1d(gaps[:_FIRST_FEW], spread))
                )


def _trace(quantity: Quantity, place: Place, run: Run) -> _Cause:
    """Follow a missing value back to the quantity in which it arose."""
    visits: dict[Quantity, int] = {}
    while True:
        visits[quantity] = visits.get(quantity, 0) + 1
        if visits[quantity] > _STEPS_FOLLOWED:
            place, visits[quantity] = _start_of_stretch(quantity, place, run), 0
        found = run.look_up(quantity, place) if quantity.is_data else Derivation(quantity, place, run.geography).value()
        if not isinstance(found, Missing):
            return _Cause(quantity, place, f"{subject(quantity, place, run.market)} is too large to calculate")
        if found.origin is None or quantity.is_data:
            return _Cause(quantity, place, found.cause())
        quantity, place = found.origin


def _start_of_stretch(quantity: Quantity, place: Place, run: Run) -> Place:
    if place.shape.row or not isinstance(place.time, int):
        return place
    values = run.evaluator.values(quantity)
    cell = cell_of(values.space, place)
    given = np.flatnonzero(~is_missing(values.flat[cell - place.time : cell]))
    return place._replace(time=int(given[-1]) + 1 if len(given) else 0)


def _common_time(needed: Sequence[Quantity], run: Run) -> tuple[Cut | None, list[str]]:
    timeline = run.market.timeline
    inputs = (each.variable for each in needed if each.is_data and each.variable.default is None)
    # A time, such as that of an instruction, is only there in the periods that have one.
    extents = {
        each.key: extent
        for each in inputs
        if each.type.kind != "time" and not each.shape.row and (extent := run.evaluator.filled(each).extent)
    }
    short = {key: extent for key, extent in extents.items() if extent != (0, len(timeline))}
    if not short:
        return None, []

    def during(first: int, end: int) -> str:
        return _during(timeline.moment(first), timeline.moment(end))

    covered = [
        f"{listed(str(key) for key in short if short[key] == extent)} {during(*extent)}"
        for extent in dict.fromkeys(short.values())
    ]
    lines = [f"The periods run {during(0, len(timeline))}, but the data gives only {'; '.join(covered)}."]
    first, end = max(first for first, _ in short.values()), min(end for _, end in short.values())
    if first >= end:
        return None, [*lines, "No time is covered by all the inputs, so give data for the same dates."]
    return (timeline.moment(first), timeline.moment(end)), lines


def _during(start: datetime, end: datetime) -> str:
    return f"from {format_time(start)} to {format_time(end)}"
