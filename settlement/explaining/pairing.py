"""Matching the terms of the baseline's formula with the proposal's."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from settlement.engine.geography import Missing, Value
from settlement.explaining.terms import operands_of
from settlement.language import syntax

T = TypeVar("T")
# The baseline's and the proposal's. A side that has none has None.
Both = tuple[T | None, T | None]
Leaf = syntax.Reference | syntax.Aggregate | syntax.IndexCall

LEFT_OUT = Missing(lambda: "The range's condition leaves it out")
# Two formulas that mean the same may still differ in a float's last digits.
_NOISE = Fraction(1, 10**12)


def paired(ones: Sequence[T], others: Sequence[T], *likenesses: Callable[[T], object]) -> list[Both[T]]:
    """Those that are equal, and then those that are alike in each way in turn. They come in the proposal's order."""
    partners: dict[int, T] = {}
    left = dict(enumerate(ones))
    for likeness in (lambda each: each, *likenesses):
        for position, other in enumerate(others):
            wanted = likeness(other)
            match = next((number for number, one in left.items() if likeness(one) == wanted), None)
            if position not in partners and match is not None:
                partners[position] = left.pop(match)
    return [
        *((partners.get(position), other) for position, other in enumerate(others)),
        *((one, None) for one in left.values()),
    ]


def paired_terms(
    ones: Sequence[syntax.Expression], others: Sequence[syntax.Expression]
) -> list[Both[syntax.Expression]]:
    """A term that has no equal is taken to be the amended form of another that has none."""
    return paired(ones, others, _kind, lambda each: None)


def paired_ranges(ones: Iterable[Leaf], others: Iterable[Leaf]) -> list[Both[syntax.Aggregate]]:
    baseline, proposal = (
        list(dict.fromkeys(each for each in side if isinstance(each, syntax.Aggregate))) for side in (ones, others)
    )
    return paired(baseline, proposal, lambda each: (_kind(each), each.condition), _kind)


def are_alike(one: syntax.Expression, other: syntax.Expression) -> bool:
    """Whether they do the same kind of thing to their operands."""
    return _kind(one) == _kind(other)


def common_form(one: syntax.Expression, other: syntax.Expression) -> syntax.Expression | None:
    """The one whose operands are to be paired. Beside `a + b` or `Max(a, b)`, a lone `a` is an operand."""
    for outer, inner in ((other, one), (one, other)):
        is_extreme = isinstance(outer, syntax.Call) and outer.function in ("Max", "Min")
        if are_alike(outer, inner) or ((is_extreme or isinstance(outer, syntax.Chain)) and inner in operands_of(outer)):
            return outer
    return None


def leaves(node: syntax.Expression) -> Iterator[Leaf]:
    if isinstance(node, Leaf):
        yield node
    for operand in operands_of(node):
        yield from leaves(operand)


def parts_of(formulas: Iterable[syntax.Formula]) -> list[syntax.Expression]:
    return [part for formula in formulas for part in (formula.condition, formula.value) if part]


def present(both: Both[T]) -> list[T]:
    """The proposal's first."""
    return [each for each in reversed(both) if each is not None]


def differ(one: Value | None, other: Value | None) -> bool:
    """What a side lacks or leaves out counts as nothing."""
    if any(each is None or each is LEFT_OUT for each in (one, other)):
        return any(each and each is not LEFT_OUT for each in (one, other))
    if isinstance(one, Fraction) and isinstance(other, Fraction):
        return abs(one - other) > _NOISE * max(abs(one), abs(other))
    return one != other and not (isinstance(one, Missing) and isinstance(other, Missing))


def gap(one: Value | None, other: Value | None) -> Fraction:
    """The size of a difference, by which to rank it."""
    first, second = (each if isinstance(each, Fraction) else Fraction(0) for each in (one, other))
    return abs(second - first)


def _kind(node: syntax.Expression) -> object:
    match node:
        case syntax.Chain():
            return {"-": "+", "/": "×"}.get(node.operators[0], node.operators[0])
        case syntax.Call():
            return node.function
        case syntax.Aggregate():
            return node.function, node.range
        case syntax.Unary():
            return type(node), node.operator
    return type(node)
