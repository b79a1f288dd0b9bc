"""Fitting a run that is limited to some units to the time for which their data is held."""

from collections.abc import Callable

import numpy as np

from settlement.engine.alignment import Part, align
from settlement.engine.causes import sampled_causes
from settlement.engine.fast.evaluator import Progress
from settlement.engine.holdings import periods_held
from settlement.engine.limiting import check_choice
from settlement.engine.plan import Pair, Plan
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run

# Each attempt learns of the inputs behind the gaps that it samples, and another input may be shorter still.
_ATTEMPTS = 6


def solve_fitted(
    run: Run, wanted: Callable[[Plan], list[Pair]], progress: Progress | None = None
) -> tuple[Run, list[Pair], list[Quantity]]:
    """The run that is to be reported, solved, with its variables and all that they needed.

    Reporting less is tried first, since it keeps what public data says of the time before. The data is cut only if
    a gap from outside is carried in, as by a running total. Neither is done if the user gave a cut, if it would drop a
    day that was asked for, or if it would hide a change that could be calculated.
    """
    pairs = wanted(run.plan)
    needed = run.solve((each for pair in pairs for each in pair.quantities), progress)
    for pair in pairs:
        check_choice(pair, run)
    for _ in range(_ATTEMPTS if run.choice and not run.cut else 0):
        aligned = [(pair, align(pair, run)) for pair in pairs]
        held = periods_held([cause for pair, parts in aligned for cause in sampled_causes(pair, parts, run)], run)
        if not held:
            break
        kept = range(max(held.start, run.reported.start), min(held.stop, run.reported.stop))
        if not kept or _drops_a_day(kept, run) or any(_hides(part, kept) for _, parts in aligned for part in parts):
            break
        if kept != run.reported:
            run.reported, run.is_fitted = kept, True
        else:
            run = run.fitted_to(held)
            pairs = wanted(run.plan)
            needed = run.solve(each for pair in pairs for each in pair.quantities)
    return run, pairs, needed


def _drops_a_day(kept: range, run: Run) -> bool:
    first, last = run.days
    return bool((first and kept.start > run.reported.start) or (last and kept.stop < run.reported.stop))


def _hides(part: Part, kept: range) -> bool:
    baseline, proposal = (np.where(side.present, side.values, 0) for side in (part.baseline, part.proposal))
    at = part.space.coordinates(part.cells(np.flatnonzero(~part.gaps & (baseline != proposal))))
    return bool(((at.end_period <= kept.start) | (kept.stop <= at.first_period)).any())
