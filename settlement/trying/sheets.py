"""A case's values, worked out by the exact evaluator within limits of time and size."""

import time
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from settlement import limits
from settlement.engine.exact import Derivation
from settlement.engine.geography import Geography, Missing, Value
from settlement.engine.places import Place
from settlement.engine.quantities import Quantity, Stage
from settlement.language import syntax
from settlement.trying.cases import Case, Values
from settlement.trying.questions import BeyondError

_LARGEST = 10**limits.CASE_DIGITS
_MOST_BITS = 4000


class OutOfTimeError(BeyondError):
    def __init__(self) -> None:
        super().__init__("This takes too long to work out here. Make the case smaller, or run it on a dataset.")


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def check(self) -> None:
        if self.has_passed:
            raise OutOfTimeError


@dataclass(frozen=True)
class _Bounded(Derivation):
    """Anyone may write a formula, and a short one can take years by nesting ranges or by squaring."""

    deadline: Deadline

    def _term(self, node: syntax.Expression, at: Place, stage: Stage) -> Any:
        self.deadline.check()
        return _small(super()._term(node, at, stage))

    def _operate(self, sign: str, one: Any, other: Any, node: syntax.Node) -> Any:
        try:
            return _small(super()._operate(sign, one, other, node))
        except OverflowError:
            raise BeyondError(f"A time in {node.at} falls outside the calendar. Use fewer hours.") from None


def _small(value: Value) -> Value:
    if isinstance(value, Fraction) and (
        value.denominator.bit_length() > _MOST_BITS or abs(value.numerator) >= _LARGEST * value.denominator
    ):
        raise BeyondError("A figure on the way has too many digits to be shown rightly here. Use smaller values.")
    return value


class Sheet:
    """`known` holds each value that has been needed, after those that it uses."""

    def __init__(self, case: Case, values: Values, deadline: Deadline) -> None:
        self.case, self.values, self.deadline = case, values, deadline
        self.known: dict[tuple[Quantity, Place], Value] = {}
        self._geography = Geography(case.market, self._look_up)

    def value(self, quantity: Quantity, at: Place) -> Value:
        """A quantity's value at a place, or at the one that contains it."""
        try:
            return self._geography.value(quantity, at)
        except RecursionError:
            raise BeyondError(
                "Too many formulas lie one inside another. Type a variable in place of its formula."
            ) from None

    def verdicts(self) -> list[Value]:
        """The claim's at each of its places. It is missing where it is not tested."""
        claim = self.case.question.claim
        assert claim
        return [self.value(claim, place) for place in self.case.places(claim.variable.shape)]

    def derivation(self, quantity: Quantity, place: Place) -> Derivation:
        return _Bounded(quantity, place, self._geography, self.deadline)

    def _look_up(self, quantity: Quantity, place: Place) -> Value:
        if (quantity, place) not in self.known:
            value = self._given(quantity, place) if quantity.is_data else self.derivation(quantity, place).value()
            self.known[quantity, place] = value
        return self.known[quantity, place]

    def _given(self, quantity: Quantity, place: Place) -> Value:
        cell = self.case.cell(quantity.variable, place)
        value = self.values.get(cell, quantity.variable.default)
        if value is None:
            return Missing(lambda: f"No value is typed for {quantity} {self.case.label(cell)}".rstrip())
        return value
