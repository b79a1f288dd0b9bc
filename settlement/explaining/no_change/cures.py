"""Scenario lines that might meet a need. They are guesses, and only a run can say whether one works."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

import numpy as np

from settlement.engine.quantities import Quantity, all_needed
from settlement.explaining.no_change.needs import Need
from settlement.explaining.no_change.reasons import Reason, every
from settlement.explaining.no_change.scopes import Scope
from settlement.explaining.no_change.words import MIRRORED, extremes, facing
from settlement.explaining.writing import literal
from settlement.language import syntax
from settlement.language.symbols import Variable

_INPUTS_TRIED = 4
# Where the data gives no hint of a size: for a figure with a unit, and for a plain number.
_SOME, _ONE = Fraction(50), Fraction(1)


@dataclass(frozen=True)
class Line:
    variable: Variable
    value: str
    conditions: tuple[str, ...] = ()

    def __str__(self) -> str:
        when = f"when {' and '.join(self.conditions)}: " if self.conditions else ""
        return f"{when}{self.variable.key} = {self.value}"


def cures_for(reasons: list[Reason]) -> Iterator[Line]:
    """Those that meet a need outright, from the nearest to the data, and then those that only stir its inputs."""
    found = [(reason, reason.scope) for reason in every(reasons) if reason.scope]
    for reason, scope in found:
        for need in sorted(reason.unmet, key=lambda each: not isinstance(each.node, syntax.Comparison)):
            for variable, value in _meeting(need, scope):
                yield Line(variable, literal(value), _conditions(variable, need, reason, scope))
    for reason, scope in found:
        for need in reason.unmet or (() if reason.is_known else reason.way):
            yield from _stirring(need, scope)


def _meeting(need: Need, scope: Scope) -> Iterator[tuple[Variable, syntax.Constant]]:
    node = need.node
    if need.kind == "differs":
        return
    if isinstance(node, syntax.Reference) and (variable := _settable(node, scope)):
        if need.kind != "nonzero":
            yield variable, need.kind == "true"
        elif variable.is_input or not scope.is_changed(scope.named(node)[1]):
            yield variable, _size_for(variable)
    if isinstance(node, syntax.Comparison):
        subject, sign, limit = facing(node, scope)
        for term, wanted, other in ((subject, sign, limit), (limit, MIRRORED[sign], subject)):
            if not (variable := _settable(term, scope)):
                continue
            if isinstance(other, syntax.Literal) and wanted in "=≤≥":
                yield variable, other.value
            elif bounds := extremes(other, need, scope):
                yield variable, _beyond(bounds, wanted, variable)


def _stirring(need: Need, scope: Scope) -> Iterator[Line]:
    named = [scope.named(each)[side] for side, node in enumerate(need.nodes) if node for each in node.references]
    inputs = [each for each in all_needed(reversed(named)) if each.is_data and each.variable.is_input]
    for quantity in inputs[:_INPUTS_TRIED]:
        variable = quantity.variable
        if variable.type.kind == "flag":
            yield from (Line(variable, "true"), Line(variable, "false"))
        elif variable.type.kind == "number":
            values = f"{variable.key} × 1.2", literal(_twice_the_highest(quantity, scope)), "0"
            yield from (Line(variable, value) for value in values)


def _settable(node: syntax.Expression, scope: Scope) -> Variable | None:
    """To set a variable that the sides work out differently would hide the very change that is looked for."""
    if not isinstance(node, syntax.Reference):
        return None
    baseline, proposal = scope.named(node)
    outcomes = {pair.variable.key for pair in scope.inquiry.outcomes}
    stages = scope.inquiry.run.plan.sides.stages[-1]
    key = proposal.variable.key
    is_shared = baseline is proposal and stages[0][key] is stages[1][key]
    return proposal.variable if is_shared and key not in outcomes else None


def _conditions(variable: Variable, cured: Need, reason: Reason, scope: Scope) -> tuple[str, ...]:
    """The flags that pick out the units that matter, so that only the emergency units are dispatched, say."""
    flags = [need.node for need in reason.way if need.kind == "true" and need != cured]
    shapes = [scope.named(each)[1].variable for each in flags if isinstance(each, syntax.Reference)]
    return tuple(
        str(each.key)
        for each in shapes
        if each.is_input and each.shape.indices == (variable.shape.entity,) and each.shape != variable.shape
    )


def _beyond(bounds: tuple[Fraction, Fraction], sign: str, variable: Variable) -> Fraction:
    """A round figure, a fifth past a bound."""
    is_above = sign in ">≥≠"
    bound = bounds[is_above]
    if sign == "=":
        return bound
    margin = abs(bound) / 5 or _size_for(variable)
    return _rounded(bound + margin, ROUND_CEILING) if is_above else _rounded(bound - margin, ROUND_FLOOR)


def _twice_the_highest(quantity: Quantity, scope: Scope) -> Fraction:
    highest = float(np.nanmax(scope.inquiry.run.evaluator.values(quantity).flat, initial=0))
    return _rounded(2 * Fraction(repr(highest)), ROUND_CEILING) or _size_for(quantity.variable)


def _size_for(variable: Variable) -> Fraction:
    return _SOME if variable.unit else _ONE


def _rounded(value: Fraction, way: str) -> Fraction:
    return Fraction(Context(prec=2, rounding=way).divide(Decimal(value.numerator), Decimal(value.denominator)))
