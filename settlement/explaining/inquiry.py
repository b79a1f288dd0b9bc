"""A run that has been worked out, and is kept to be asked about."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from settlement.data.tables import Dataset
from settlement.engine.exact import Derivation
from settlement.engine.fast.evaluator import Progress
from settlement.engine.fitting import solve_fitted
from settlement.engine.geography import Missing, Value
from settlement.engine.places import Place
from settlement.engine.plan import Pair, Plan
from settlement.engine.quantities import Quantity, Stage, all_needed
from settlement.engine.run import Run
from settlement.explaining.terms import type_of
from settlement.language import syntax
from settlement.language.indices import Shape
from settlement.language.rules import Rules


@dataclass(frozen=True, eq=False)
class Inquiry:
    """`needed` is all that the outcomes depend on.

    A range with more members than `long_range` is read from the arrays, since one value at a time would be slow.
    """

    run: Run
    outcomes: list[Pair]
    needed: set[Quantity]
    long_range: int = 200
    _parts: dict[object, Quantity] = field(default_factory=dict)

    @classmethod
    def into(cls, baseline: Rules, proposal: Rules, data: Dataset, **terms: Any) -> Self:
        """The `terms` are those that `compare` takes."""
        return cls.solving(run_for(baseline, proposal, data, terms), terms.get("progress"))

    @classmethod
    def solving(cls, run: Run, progress: Progress | None = None) -> Self:
        return cls.of(solve_fitted(run, Plan.outcomes, progress)[0])

    @classmethod
    def of(cls, run: Run) -> Self:
        outcomes = run.plan.outcomes()
        return cls(run, outcomes, set(all_needed(each for pair in outcomes for each in pair.quantities)))

    def working(self, quantity: Quantity, place: Place) -> "Working":
        return Working(quantity, place, self.run.geography, self)

    def part(self, whole: Quantity, node: syntax.Expression, shape: Shape, baseline: Stage | None = None) -> Quantity:
        """A term of a formula, as a quantity over the indices that are in scope where it stands."""
        key = whole, node, shape, baseline
        if key not in self._parts:
            part = whole.part(node, type_of(node, whole.stage))
            self._parts[key] = replace(part, variable=replace(part.variable, shape=shape), baseline=baseline)
        return self._parts[key]


@dataclass(frozen=True)
class Working(Derivation):
    """One side's formulas at one place, with the run's own values put in."""

    inquiry: Inquiry
    _ranges: dict[tuple[syntax.Aggregate, Place], Value] = field(default_factory=dict, compare=False)

    def _aggregate(self, node: syntax.Aggregate, at: Place, stage: Stage) -> Any:
        if (node, at) not in self._ranges:
            members = self.members(node, at, stage)
            if isinstance(members, Missing) or len(members) <= self.inquiry.long_range:
                self._ranges[node, at] = super()._aggregate(node, at, stage)
            else:
                self._ranges[node, at] = self.inquiry.run.look_up(self.inquiry.part(self.quantity, node, at.shape), at)
        return self._ranges[node, at]


def run_for(baseline: Rules, proposal: Rules, data: Dataset, terms: Mapping[str, Any]) -> Run:
    """The one that `compare` would make of these terms, with nothing worked out."""
    return Run(
        baseline,
        proposal,
        data,
        terms.get("scenario", ""),
        (terms.get("from_day"), terms.get("to_day")),
        terms.get("cut"),
        chosen=(terms.get("participants", ()), terms.get("units", ())),
        constants=terms.get("constants"),
    )
