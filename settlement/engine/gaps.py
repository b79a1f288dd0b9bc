"""Why an outcome has missing values, and what would cure that."""

from collections.abc import Sequence
from datetime import datetime
from itertools import islice

import numpy as np

from settlement.calendar import format_iso, format_time
from settlement.data.inputs.market import Cut
from settlement.engine.alignment import Part
from settlement.engine.causes import FIRST_FEW, Cause, sampled_causes
from settlement.engine.holdings import Holding, with_all_inputs
from settlement.engine.places import Place, describe, place_at
from settlement.engine.plan import Pair, lists_in
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.errors import DataError
from settlement.language.indices import PARTICIPANT
from settlement.wording import counted, listed

# More than this is no longer one company's own data.
_MOST_OFFERED = 40


class GapsError(DataError):
    """An outcome with missing values. `cut` is the start and end of the time that all inputs cover, if that helps.

    `participants` or `units` are those for which the data has every input, if limiting the run to them would help.
    It `is_total` if every value is missing, so that allowing gaps would not.
    """

    def __init__(
        self,
        message: str,
        cut: tuple[str, str] | None = None,
        participants: Sequence[str] = (),
        units: Sequence[str] = (),
        *,
        is_total: bool = False,
    ) -> None:
        super().__init__(message)
        self.is_total = is_total
        self.cut, self.participants, self.units = cut, tuple(participants), tuple(units)


def refuse_gaps(pair: Pair, parts: list[Part], needed: Sequence[Quantity], run: Run) -> GapsError:
    missing, every = sum(int(part.gaps.sum()) for part in parts), sum(map(len, parts))
    first = (place_at(part.space, cell) for part in parts for cell in part.cells(np.flatnonzero(part.gaps)[:FIRST_FEW]))
    where = "; ".join(filter(None, (describe(place, run.market) for place in islice(first, FIRST_FEW))))
    amount = f"{missing:,} of its {counted(every, 'value')}" if every > 1 else "its value"
    lines = [f"{pair.variable.key} is missing {amount}{f', beginning with: {where}' if where else ''}."]
    causes = sampled_causes(pair, parts, run)
    lines += [f"- {cause}." for cause in _one_of_each(causes)]
    cut, coverage = _common_time(needed, run)
    if cut and all(_is_inside(cause.place, cut, run) for cause in causes):
        cut, coverage = None, []
    cures = ["Complete the data or correct the formula"]
    index = pair.variable.shape.entity
    holders = with_all_inputs(index, causes, needed, run) if index else []
    holders = holders if len(holders) <= _MOST_OFFERED else []
    cures += [f"limit the run to {listed(holders, most=6)}, whose inputs are there"] if holders else []
    cures += [f"cut the data to the time that all inputs cover, {_during(*cut)}"] if cut else []
    cures += ["allow gaps, which leaves those values out of both totals"] if missing < every else []
    hopeless = "" if missing < every else "That leaves nothing to add up, even with gaps allowed. "
    message = "\n".join([*lines, *coverage, f"{hopeless}{'; or '.join(cures)}."])
    choice = (holders, []) if index == PARTICIPANT else ([], holders)
    return GapsError(
        message, (format_iso(cut[0]), format_iso(cut[1])) if cut else None, *choice, is_total=missing == every
    )


def causes_of_gaps(pair: Pair, parts: list[Part], run: Run) -> list[str]:
    """One example of each cause found behind the first few missing values, and behind some spread over the rest."""
    return _one_of_each(sampled_causes(pair, parts, run))


def _one_of_each(causes: Sequence[Cause]) -> list[str]:
    first: dict[object, str] = {}
    for cause in causes:
        first.setdefault(cause.uncovered or cause.quantity, cause.words)
    return list(dict.fromkeys(first.values()))


def _is_inside(place: Place, cut: Cut, run: Run) -> bool:
    """Whether a cut would keep the value, and so cure nothing."""
    periods, timeline = run.geography.periods(place), run.market.timeline
    return timeline.moment(periods.start) < cut[1] and cut[0] < timeline.moment(periods.stop)


def _common_time(needed: Sequence[Quantity], run: Run) -> tuple[Cut | None, list[str]]:
    timeline = run.market.timeline
    inputs = (each.variable for each in needed if each.is_data and each.variable.default is None)
    # A time, such as that of an instruction, is only there in the periods that have one.
    extents = {
        str(each.key): extent
        for each in inputs
        if each.type.kind != "time" and not each.shape.row and (extent := run.evaluator.filled(each).extent)
    }
    for index in (each for each in lists_in(needed) if each.owner.time):
        held = run.market.rows(index).covered
        if periods := Holding(index.owner, held).periods(np.ones(len(held), bool), run):
            extents[f"the list of each {index.key}"] = int(periods.start), int(periods.stop)
    short = {key: extent for key, extent in extents.items() if extent != (0, len(timeline))}
    if not short:
        return None, []

    def during(first: int, end: int) -> str:
        return _during(timeline.moment(first), timeline.moment(end))

    covered = [
        f"{listed(key for key in short if short[key] == extent)} {during(*extent)}"
        for extent in dict.fromkeys(short.values())
    ]
    lines = [f"The periods run {during(0, len(timeline))}, but the data gives only {'; '.join(covered)}."]
    first, end = max(first for first, _ in short.values()), min(end for _, end in short.values())
    if first >= end:
        return None, [*lines, "No time is covered by all the inputs, so give data for the same dates."]
    return (timeline.moment(first), timeline.moment(end)), lines


def _during(start: datetime, end: datetime) -> str:
    return f"from {format_time(start)} to {format_time(end)}"
