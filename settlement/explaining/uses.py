"""What one side's formula used at one place: its terms, the cells that they read, and its ranges' members."""

from collections.abc import Iterator
from dataclasses import replace

from settlement.engine.geography import Missing, Value
from settlement.engine.places import Place, Span
from settlement.engine.quantities import Quantity
from settlement.explaining.inquiry import Working
from settlement.explaining.pairing import LEFT_OUT, Leaf
from settlement.explaining.terms import operands_of, type_of
from settlement.language import syntax
from settlement.language.symbols import key_of

Cell = tuple[Quantity, Place]


def used(side: Working, node: syntax.Expression) -> tuple[syntax.Expression, ...]:
    """The operands that have a say in a term's value."""
    match node:
        case syntax.Conditional():
            holds = side.term(node.condition)
            return (node.condition, *(() if isinstance(holds, Missing) else (node.then if holds else node.otherwise,)))
        case syntax.Call("Default") if not isinstance(side.term(node.arguments[0]), Missing):
            return node.arguments[:1]
    return operands_of(node)


def leaves_used(side: Working, node: syntax.Expression) -> Iterator[Leaf]:
    if isinstance(node, Leaf):
        yield node
    for operand in used(side, node):
        yield from leaves_used(side, operand)


def all_used(side: Working, chosen: syntax.Expression | None) -> Iterator[Leaf]:
    conditions = (formula.condition for formula in side.quantity.formulas)
    return (leaf for part in (*conditions, chosen) if part for leaf in leaves_used(side, part))


def is_decided(side: Working, formulas: list[syntax.Formula]) -> bool:
    condition = formulas[0].condition
    return len(formulas) == 1 and (condition is None or side.term(condition) is True)


def cell_read(side: Working, node: syntax.Reference) -> Cell | None:
    stage = side.quantity.stage
    quantity = stage[key_of(node)]
    if node.previous:
        found = side.geography.step_back(quantity, node.previous, side.place, stage)
        return None if isinstance(found, Missing) else found
    place = side.geography.containing(quantity.variable.shape, side.place, quantity.spans)
    return None if isinstance(place, Missing) else (quantity, place)


def alone(whole: Quantity, condition: syntax.Expression | None, node: syntax.Expression, at: Place) -> Quantity:
    """A term as a quantity of its own, which cites the paragraph that it stands in."""
    variable = replace(whole.variable, shape=at.shape, type=type_of(node, whole.stage))
    formula = syntax.Formula(whole.formulas[0].target, condition, node, at=node.at)
    return replace(whole, variable=variable, formulas=[formula], before=None)


def members_on(side: Working, node: syntax.Aggregate) -> dict[Place, tuple[Working, Value]]:
    places = side.members(node, side.place, side.quantity.stage)
    if isinstance(places, Missing) or not places:
        return {}
    quantity = alone(side.quantity, node.condition, node.body, places[0])
    is_long, found = len(places) > side.inquiry.long_range, {}

    def value_of(member: Working, term: syntax.Expression) -> Value:
        if is_long and not isinstance(term, syntax.Reference):
            return side.inquiry.run.look_up(side.inquiry.part(side.quantity, term, member.place.shape), member.place)
        return member.term(term)

    for place in places:
        member = side.inquiry.working(quantity, place)
        if isinstance(place.time, Span) and not place.time.known:
            value = member.value()
        else:
            holds = value_of(member, node.condition) if node.condition else True
            value = value_of(member, node.body) if holds is True else holds or LEFT_OUT
        # A span that starts with the other side's is the same member, wherever it ends.
        found[place._replace(time=place.time.first) if isinstance(place.time, Span) else place] = member, value
    return found
