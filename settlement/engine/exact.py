"""The exact evaluator: one value at a time, in fractions, straight from the syntax tree.

It is the plainest statement of what a formula means. It says why a value is missing, and tests hold the array
evaluator to it.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from itertools import pairwise
from typing import Any, assert_never

from settlement.data.inputs.market import Market
from settlement.engine.geography import Geography, Lookup, Missing, Value
from settlement.engine.places import Place, Span, subject
from settlement.engine.quantities import Quantity, Stage
from settlement.language import syntax
from settlement.language.functions import MAX_ROUNDING
from settlement.language.symbols import key_of

_MICROSECONDS_IN_HOUR = 3_600_000_000
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "since": lambda later, earlier: Fraction((later - earlier) // timedelta(microseconds=1), _MICROSECONDS_IN_HOUR),
    "+h": lambda moment, hours: moment + timedelta(microseconds=round(hours * _MICROSECONDS_IN_HOUR)),
    "-h": lambda moment, hours: moment - timedelta(microseconds=round(hours * _MICROSECONDS_IN_HOUR)),
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}
_TOTALS: dict[str, Callable[[list[Any]], Any]] = {
    "Sum": lambda values: sum(values, Fraction(0)),
    "Count": lambda values: Fraction(sum(values)),
    "Mean": lambda values: sum(values) / len(values),
    "Max": max,
    "Min": min,
}
# Python's stack holds this many variables, each inside the last one's formula, at the deepest nesting allowed.
_DEEPEST = 2


@dataclass(frozen=True)
class Derivation:
    """One value of a quantity from its formulas, given the values that they use."""

    quantity: Quantity
    place: Place
    geography: Geography

    def value(self) -> Value:
        quantity, place = self.quantity, self.place
        if isinstance(place.time, Span) and not place.time.known:
            assert quantity.spans
            return self.geography.why_unknown(quantity.spans, place)
        if unknown := self.geography.unknown_row(place):
            return unknown
        cases = [(formula, self.term(formula.condition)) for formula in quantity.formulas if formula.condition]
        holding = [formula for formula, holds in cases if holds is True]
        if missing := _first_missing([holds for _, holds in cases]):
            return missing
        if len(holding) > 1:
            return self._missing(f"has two formulas that both apply, in {holding[0].at} and in {holding[1].at}")
        if chosen := holding or [formula for formula in quantity.formulas if not formula.condition]:
            return self.term(chosen[0].value)
        if quantity.before:
            return self.geography.value(quantity.before, place)
        if cases:
            return self._missing("has no formula whose condition holds")
        cure = f'write a line that begins "{quantity} =", or put the step back inside Default'
        return self._missing(f"has no formula to start it: {cure}")

    def term(self, node: syntax.Expression) -> Value:
        value: Value = self._term(node, self.place, self.quantity.stage)
        return value

    def _term(self, node: syntax.Expression, at: Place, stage: Stage) -> Any:
        def terms(nodes: Sequence[syntax.Expression]) -> list[Any]:
            return [self._term(each, at, stage) for each in nodes]

        match node:
            case syntax.Literal():
                return node.value
            case syntax.Reference(previous=0):
                return self.geography.value(stage[key_of(node)], at)
            case syntax.Reference():
                return self.geography.previous(stage[key_of(node)], node.previous, at, stage)
            case syntax.Unary():
                [value] = terms([node.operand])
                return _first_missing([value]) or (not value if node.operator == "not" else -value)
            case syntax.Chain() if node.operators[0] in ("and", "or"):
                return _decided(terms(node.operands), by=node.operators[0] == "or")
            case syntax.Chain():
                result, *rest = terms(node.operands)
                for sign, value in zip(node.operators, rest, strict=True):
                    result = self._operate(sign, result, value, node)
                return result
            case syntax.Comparison():
                pairs = zip(node.operators, pairwise(terms(node.operands)), strict=True)
                return _decided([self._operate(sign, *pair, node) for sign, pair in pairs], by=False)
            case syntax.Conditional():
                [holds] = terms([node.condition])
                return _first_missing([holds]) or self._term(node.then if holds else node.otherwise, at, stage)
            case syntax.Call("Baseline"):
                assert self.quantity.baseline
                return self._term(node.arguments[0], at, self.quantity.baseline)
            case syntax.Call():
                return self._call(node, terms(node.arguments))
            case syntax.IndexCall():
                return self.geography.measure(node.function, stage.index(node.index), stage.container(node), at, stage)
            case syntax.Aggregate():
                return self._aggregate(node, at, stage)
        assert_never(node)

    def _operate(self, sign: str, one: Any, other: Any, node: syntax.Node) -> Any:
        if sign == "/" and other == 0:
            return _first_missing([one]) or self._missing(f"divides by zero, in {node.at}")
        return _first_missing([one, other]) or _OPERATORS[sign](one, other)

    def _call(self, node: syntax.Call, values: list[Any]) -> Any:
        missing = _first_missing(values)
        match node.function:
            case "Given":
                return missing is None
            case "Default":
                return values[1] if isinstance(values[0], Missing) else values[0]
            case _ if missing:
                return missing
            case "Abs":
                return abs(values[0])
            case "Sqrt" | "Power":
                power = _power(*values) if node.function == "Power" else _power(values[0], Fraction(1, 2))
                return (
                    self._missing(f"takes a {node.function} that has no value, in {node.at}")
                    if power is None
                    else power
                )
            case "Round":
                value, places = values
                if places.denominator != 1 or abs(places) > MAX_ROUNDING:
                    return self._missing(f"cannot be rounded to {float(places):g} decimals, in {node.at}")
                scale = Fraction(10) ** places
                return (1 if value > 0 else -1) * int(abs(value) * scale + Fraction(1, 2)) / scale
        return _TOTALS[node.function](values)

    def members(self, node: syntax.Aggregate, at: Place, stage: Stage) -> list[Place] | Missing:
        """Those of a range, before its condition has had its say. They are in order if that matters."""
        over, function = node.range, node.function
        index = stage.index(over.index)
        members = self.geography.members(index, stage.container(over), at, stage)
        if not isinstance(members, Missing) and (over.window or function in ("First", "Last")):
            members = self.geography.in_order(index, members, stage)
        if isinstance(members, Missing):
            return members
        if over.window:
            own = self.geography.member_at(index, at) if index.kind == "time" else members.index(at)
            first = own - (own if over.window.furthest is None else over.window.furthest)
            if first < 0 and index.kind == "time":
                return self._missing(f"needs a window that begins before the data, in {node.at}")
            members = members[max(first, 0) : max(own - over.window.nearest + 1, 0)]
        return members

    def _aggregate(self, node: syntax.Aggregate, at: Place, stage: Stage) -> Any:
        function, members = node.function, self.members(node, at, stage)
        if isinstance(members, Missing):
            return members
        values = self._bodies(node, members[::-1] if function == "Last" else members, stage)
        nothing = self._missing(f"takes the {function} of nothing, in {node.at}")
        if function in ("First", "Last"):
            return next(values, nothing)
        found = list(values)
        if function in ("Any", "All"):
            return _decided(found, by=function == "Any")
        return _first_missing(found) or (_TOTALS[function](found) if found or function in ("Sum", "Count") else nothing)

    def _bodies(self, node: syntax.Aggregate, members: Sequence[Place], stage: Stage) -> Iterator[Value]:
        for member in members:
            if isinstance(member.time, Span) and not member.time.known:
                assert member.shape.span
                yield self.geography.why_unknown(stage.spans(member.shape.span), member)
            elif holds := self._term(node.condition, member, stage) if node.condition else True:
                yield _first_missing([holds]) or self._term(node.body, member, stage)

    def _missing(self, reason: str) -> Missing:
        return Missing(lambda: f"{subject(self.quantity, self.place, self.geography.market)} {reason}")


class _TooDeepError(Exception):
    def __init__(self, quantity: Quantity, place: Place) -> None:
        self.wanted = quantity, place


class ExactEvaluator:
    """Any value, worked out exactly all the way from the data's, which `given` looks up."""

    def __init__(self, market: Market, given: Lookup) -> None:
        self._given, self._geography = given, Geography(market, self._value)
        self._known: dict[tuple[Quantity, Place], Value] = {}
        self._depth = 0

    def value(self, quantity: Quantity, place: Place) -> Value:
        # A recurrence goes back further than Python's stack does, so what lies too deep is put on this one.
        wanted = [(quantity, place)]
        while wanted:
            try:
                self._depth = 0
                self._value(*wanted[-1])
                wanted.pop()
            except _TooDeepError as error:
                wanted.append(error.wanted)
        return self._known[quantity, place]

    def _value(self, quantity: Quantity, place: Place) -> Value:
        if (quantity, place) not in self._known:
            if quantity.is_data:
                self._known[quantity, place] = self._given(quantity, place)
            elif self._depth == _DEEPEST:
                raise _TooDeepError(quantity, place)
            else:
                self._depth += 1
                self._known[quantity, place] = Derivation(quantity, place, self._geography).value()
                self._depth -= 1
        return self._known[quantity, place]


def _first_missing(values: Sequence[Value]) -> Missing | None:
    return next((value for value in values if isinstance(value, Missing)), None)


def _decided(flags: Sequence[Value], *, by: bool) -> Value:
    """`or` is decided by any true and `and` by any false, whatever else is missing."""
    return by if any(flag is by for flag in flags) else _first_missing(flags) or not by


def _power(base: Fraction, exponent: Fraction) -> Fraction | None:
    """To 40 digits, which is exact for a short decimal. None if it is not real, or is beyond a float."""
    with localcontext(Context(prec=40, Emax=307, Emin=-400, traps=[])):
        one, other = (Decimal(each.numerator) / each.denominator for each in (base, exponent))
        power = one**other if exponent else Decimal(1)
    return Fraction(power) if power.is_finite() else None
