"""What must hold somewhere for a term to differ between the sides, read from the syntax tree alone.

A term has several *ways* of differing, and each way has *needs*, all of which must be met at one place. They are
necessary and may not be sufficient, so a need that is never met proves that its way is closed, and no more.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise, product
from typing import Literal

from settlement.explaining.pairing import Both, are_alike, common_form, paired_terms, present
from settlement.explaining.terms import operands_of
from settlement.language import syntax
from settlement.language.syntax import Expression

Kind = Literal["true", "false", "nonzero", "differs"]

_MOST_WAYS = 24
_OPPOSITES = {"=": "≠", "≠": "=", "<": "≥", "≥": "<", ">": "≤", "≤": ">"}


@dataclass(frozen=True)
class Need:
    """That the two terms differ or, for any other kind, that either of them is so on its own side."""

    kind: Kind
    nodes: Both[Expression]

    @property
    def node(self) -> Expression:
        return present(self.nodes)[0]


Way = tuple[Need, ...]
# Whether a term that is written alike on both sides could still differ.
Moves = Callable[[Expression], bool]


def all_of(*choices: list[Way]) -> list[Way]:
    """Where there would be too many ways, a need is dropped, which leaves the rest necessary."""
    ways: list[Way] = [()]
    for choice in choices:
        joined = list(islice(product(ways, choice), _MOST_WAYS + 1))
        if len(joined) <= _MOST_WAYS or len(ways) == 1:
            ways = [tuple(dict.fromkeys(one + other)) for one, other in product(ways, choice)]
    return ways


def any_of(choices: Iterable[list[Way]]) -> list[Way]:
    return list(dict.fromkeys(way for choice in choices for way in choice))


def ways_to_be(kind: Kind, nodes: Both[Expression]) -> list[Way]:
    one, other = nodes
    if one and other and one != other:
        return any_of([ways_to_be(kind, (one, None)), ways_to_be(kind, (None, other))])

    def be(wanted: Kind, node: Expression) -> list[Way]:
        return ways_to_be(wanted, (one and node, other and node))

    match node := present(nodes)[0]:
        case syntax.Literal(value):
            return [()] if bool(value) != (kind == "false") else []
        case syntax.Conditional(condition, then, otherwise):
            return any_of(
                [all_of(be("true", condition), be(kind, then)), all_of(be("false", condition), be(kind, otherwise))]
            )
        case syntax.Unary("not", operand):
            return be("true" if kind == "false" else "false", operand)
        case syntax.Unary(_, operand) | syntax.Call("Abs" | "Round" | "Sqrt", (operand, *_)):
            return be(kind, operand)
        case syntax.Call("Default", arguments):
            return any_of(be(kind, each) for each in arguments)
        case syntax.Chain(operands, ("and" | "or" as sign, *_)):
            each = [be(kind, operand) for operand in operands]
            return all_of(*each) if (sign == "and") == (kind == "true") else any_of(each)
        case syntax.Chain(operands, ("×" | "/", *_) as signs):
            return all_of(*(be(kind, each) for sign, each in zip(("×", *signs), operands, strict=True) if sign == "×"))
        case syntax.Chain((first, second), ("-",)):
            return be("true", compared(first, "≠", second))
        case syntax.Chain(operands, signs) if set(signs) <= {"+", "-"}:
            return any_of(be(kind, operand) for operand in operands)
        case syntax.Call("Max" | "Min" as function, arguments) if any(map(is_zero, arguments)):
            past, zero = ">" if function == "Max" else "<", next(filter(is_zero, arguments))
            return any_of(be("true", compared(each, past, zero)) for each in arguments if not is_zero(each))
        case syntax.Comparison(operands, signs) if len(signs) > 1 or kind == "false":
            links = [
                be("true", compared(first, sign if kind == "true" else _OPPOSITES[sign], second))
                for sign, (first, second) in zip(signs, pairwise(operands), strict=True)
            ]
            return all_of(*links) if kind == "true" else any_of(links)
    return [(Need(kind, (one and node, other and node)),)]


def ways_to_differ(one: Expression, other: Expression, moves: Moves) -> list[Way]:
    whole: list[Way] = [(Need("differs", (one, other)),)]
    if one == other and not moves(one):
        return []
    if isinstance(one, syntax.Conditional) or isinstance(other, syntax.Conditional):
        return _choice_differs(one, other, moves)
    if is_zero(one) or is_zero(other):
        return ways_to_be("nonzero", (None, other) if is_zero(one) else (one, None))
    form = common_form(one, other)
    if form is None or not operands_of(form):
        return whole
    ones, others = (_signed(node, form) for node in (one, other))
    pairs = paired_terms([node for node, _ in ones], [node for node, _ in others])
    signs = {id(node): sign for node, sign in (*ones, *others)}
    if any(first and second and signs[id(first)] != signs[id(second)] for first, second in pairs):
        return whole
    ways = []
    for pair in pairs:
        rest = [second for first, second in pairs if second and first == second and second is not pair[1]]
        if moving := _operand_differs(pair, form, moves):
            ways.append(all_of(moving, *(_lets_through(each, pair, form, signs[id(each)], moves) for each in rest)))
    if isinstance(form, syntax.Comparison):
        return whole if one != other else all_of(any_of(ways), whole)
    return any_of(ways)


def compared(first: Expression, sign: str, second: Expression) -> syntax.Comparison:
    """`a - b > 0` is `a > b`."""
    if is_zero(second) and isinstance(first, syntax.Chain) and first.operators == ("-",):
        first, second = first.operands
    return syntax.Comparison((first, second), (sign,), at=first.at)


def is_zero(node: Expression) -> bool:
    return isinstance(node, syntax.Literal) and isinstance(node.value, Fraction) and not node.value


def _choice_differs(one: Expression, other: Expression, moves: Moves) -> list[Way]:
    if not (isinstance(one, syntax.Conditional) and isinstance(other, syntax.Conditional)):
        choice = other if isinstance(other, syntax.Conditional) else one
        assert isinstance(choice, syntax.Conditional)
        condition = (None, choice.condition) if choice is other else (choice.condition, None)
        then, otherwise = (
            ways_to_differ(one, branch, moves) if choice is other else ways_to_differ(branch, other, moves)
            for branch in (choice.then, choice.otherwise)
        )
        return any_of([all_of(ways_to_be("true", condition), then), all_of(ways_to_be("false", condition), otherwise)])
    # Where only the condition differs, the two branches must.
    apart: list[Way] = [()]
    if is_zero(one.otherwise) and is_zero(other.otherwise):
        apart = ways_to_be("nonzero", (one.then, other.then))
    elif is_zero(one.then) and is_zero(other.then):
        apart = ways_to_be("nonzero", (one.otherwise, other.otherwise))
    condition = None, other.condition
    return any_of(
        [
            all_of(ways_to_differ(one.condition, other.condition, moves), apart),
            all_of(ways_to_differ(one.then, other.then, moves), ways_to_be("true", condition)),
            all_of(ways_to_differ(one.otherwise, other.otherwise, moves), ways_to_be("false", condition)),
        ]
    )


def _signed(node: Expression, form: Expression) -> list[tuple[Expression, str]]:
    """Its operands, each with what is done to it. One whose place among the rest matters has that instead."""
    operands = operands_of(node) if are_alike(node, form) else (node,)
    if isinstance(form, syntax.Chain):
        first = {"-": "+", "/": "×"}.get(form.operators[0], form.operators[0])
        rest = node.operators if isinstance(node, syntax.Chain) and are_alike(node, form) else ()
        return list(zip(operands, (first, *rest), strict=True))
    is_extreme = isinstance(form, syntax.Call) and form.function in ("Max", "Min")
    return [(each, "" if is_extreme else str(position)) for position, each in enumerate(operands)]


def _operand_differs(pair: Both[Expression], form: Expression, moves: Moves) -> list[Way]:
    one, other = pair
    if one and other:
        return ways_to_differ(one, other, moves)
    match form:
        case syntax.Chain(_, ("and", *_)):
            return ways_to_be("false", pair)
        case syntax.Chain(_, ("or", *_)):
            return ways_to_be("true", pair)
        case syntax.Chain(_, ("+" | "-", *_)):
            return ways_to_be("nonzero", pair)
        case syntax.Chain(_, ("×" | "/", *_)):
            unity = syntax.Literal(Fraction(1), at=form.at)
            return ways_to_be("true", (one and compared(one, "≠", unity), other and compared(other, "≠", unity)))
    return [()]


def _lets_through(fellow: Expression, pair: Both[Expression], form: Expression, sign: str, moves: Moves) -> list[Way]:
    """What another operand must be, if a difference in a pair is to show."""
    kinds: dict[str, Kind] = {"and": "true", "or": "false", "×": "nonzero"}
    if sign in kinds:
        return ways_to_be(kinds[sign], (fellow, fellow))
    if isinstance(form, syntax.Call) and form.function in ("Max", "Min") and not moves(fellow):
        one, other = (each and compared(each, ">" if form.function == "Max" else "<", fellow) for each in pair)
        return [(Need("true", (one, other)),)]
    return [()]
