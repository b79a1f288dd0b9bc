"""How closely the baseline reproduces the figures that the data gives for a calculated variable."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from settlement.engine.alignment import figures_at
from settlement.engine.breakdowns.sums import total_of
from settlement.engine.fast.cells import Cells
from settlement.engine.fast.values import is_missing
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.errors import DataError
from settlement.language.symbols import Variable

# With room for a float's error, since a statement that is rounded to the cent may be out by exactly half of one.
_HALF_A_CENT = 0.005 + 1e-9


@dataclass(frozen=True, kw_only=True)
class Agreement:
    """Of the reported figures that both have. `widest` is the furthest that one is out."""

    variable: Variable
    compared: int
    matching: int
    settled: Decimal
    calculated: Decimal
    widest: float


def passed_over(needed: Sequence[Quantity], run: Run) -> Iterator[tuple[Variable, Quantity | None]]:
    """Each variable that was calculated though the data gives it, with the baseline's, if that can be compared."""
    baseline, sources_of = run.plan.sides.baseline, run.plan.binding.sources_of
    supplied = (each.variable for each in needed if each.variable.formulas and not each.stands_in and not each.line)
    for key, variable in {each.key: each for each in supplied if sources_of(each)}.items():
        is_comparable = key in baseline.own.variables and baseline[key] in needed and baseline[key].formulas
        yield variable, baseline[key] if is_comparable else None


def agreement_of(baseline: Quantity, run: Run) -> Agreement:
    """Raises `DataError` if the data's figures cannot be read."""
    given, calculated = run.evaluator.given(baseline.variable), run.evaluator.values(baseline)
    space = calculated.space
    both = ~is_missing(calculated.flat) & ~is_missing(Cells(space, slice(None)).read(given)) & run.is_reported(space)
    cells = Cells(space, np.flatnonzero(both))
    ours, theirs = (np.broadcast_to(figures_at(cells, each), cells.dimensions) for each in (calculated, given))
    apart = np.abs(ours - theirs)
    return Agreement(
        variable=baseline.variable,
        compared=len(apart),
        matching=int(np.count_nonzero(apart <= _HALF_A_CENT)),
        settled=total_of(theirs),
        calculated=total_of(ours),
        widest=float(apart.max(initial=0)),
    )


def agreements(needed: Sequence[Quantity], run: Run) -> list[Agreement]:
    """Those of numbers. The notes tell of any that could not be read."""
    found = []
    for variable, baseline in passed_over(needed, run):
        if baseline and variable.type.kind == "number":
            with suppress(DataError):
                found.append(agreement_of(baseline, run))
    return [each for each in found if each.compared]
