"""From quantities and their syntax trees to nodes.

Each range becomes a node of its own, with only the indices that it uses, and equal ones are one node. So
`Sum(u in Ω: QEX[u,γ])` is added up once, however many formulas, rows and sides ask for it.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction
from itertools import pairwise
from typing import Any, assert_never

from settlement.engine.fast.nodes import (
    Aggregate,
    Apply,
    AtPosition,
    Domain,
    Formula,
    Input,
    Literal,
    Load,
    Measure,
    Node,
    Previous,
    Term,
    leaves,
)
from settlement.engine.quantities import Quantity, Stage
from settlement.language import syntax
from settlement.language.indices import PERIOD, Index, Shape
from settlement.language.symbols import key_of

_KINDS: dict[type, str] = {Fraction: "number", bool: "flag", str: "text", datetime: "time"}
_MEASURES = {"Position": "number", "Start": "time", "Key": "text", "first period": "number"}


@dataclass(frozen=True)
class _Scope:
    domain: Domain
    stage: Stage
    baseline: Stage | None


class Lowering:
    def __init__(self) -> None:
        self._nodes: dict[Quantity, Node] = {}
        self._shared: dict[tuple[Any, ...], Node] = {}
        self._unwritten: list[tuple[Quantity, Formula]] = []

    def lower(self, quantity: Quantity) -> Node:
        node = self._node(quantity)
        # A list, and not recursion, since a chain of variables may be of any length.
        while self._unwritten:
            pending, formula = self._unwritten.pop()
            formula.term = self._definition(pending, _Scope(formula.domain, pending.stage, pending.baseline))
        return node

    def keep_only(self, quantities: Container[Quantity]) -> set[Node]:
        """Forget all other quantities, and the ranges that use them. Gives the nodes that are left."""
        self._nodes = {quantity: node for quantity, node in self._nodes.items() if quantity in quantities}
        kept = set(self._nodes.values())
        # A range comes after those inside it.
        for key, node in list(self._shared.items()):
            if kept.issuperset(node.needs()):
                kept.add(node)
            else:
                del self._shared[key]
        return kept

    def _node(self, quantity: Quantity) -> Node:
        if quantity not in self._nodes:
            domain = Domain(quantity.variable.shape, self._node(quantity.spans) if quantity.spans else None)
            kind = quantity.variable.type.kind
            if quantity.is_data:
                self._nodes[quantity] = Input(domain, kind, quantity)
            else:
                self._nodes[quantity] = formula = Formula(domain, kind, Literal(None, kind))
                self._unwritten.append((quantity, formula))
        return self._nodes[quantity]

    def _once(self, make: type[Node], *fields: Any) -> Load:
        return Load(self._shared.setdefault((make, *fields), make(*fields)))

    def _definition(self, quantity: Quantity, scope: _Scope) -> Term:
        kind = quantity.variable.type.kind
        otherwise: Term = Load(self._node(quantity.before)) if quantity.before else Literal(None, kind)
        cases: list[Term] = []
        for formula in quantity.formulas:
            if formula.condition is None:
                otherwise = self._term(formula.value, scope)
            else:
                cases += [self._term(formula.condition, scope), self._term(formula.value, scope)]
        return Apply("if" if len(cases) == 2 else "cases", (*cases, otherwise), kind) if cases else otherwise

    def _term(self, node: syntax.Expression, scope: _Scope) -> Term:
        def terms(*nodes: syntax.Expression) -> tuple[Term, ...]:
            return tuple(self._term(each, scope) for each in nodes)

        match node:
            case syntax.Literal():
                return Literal(node.value, _KINDS[type(node.value)])
            case syntax.Reference():
                return self._reference(node, scope.stage)
            case syntax.Unary():
                operand = terms(node.operand)
                return Apply("negate", operand, operand[0].kind)
            case syntax.Chain():
                return _chain(node.operators, terms(*node.operands))
            case syntax.Comparison() if found := self._at_position(node, scope.stage):
                return found
            case syntax.Comparison():
                pairs = zip(node.operators, pairwise(terms(*node.operands)), strict=True)
                links = tuple(Apply(operator, pair, "flag") for operator, pair in pairs)
                return Apply("and", links, "flag") if len(links) > 1 else links[0]
            case syntax.Conditional():
                parts = terms(node.condition, node.then, node.otherwise)
                return Apply("if", parts, parts[1].kind)
            case syntax.Call("Baseline"):
                assert scope.baseline
                return self._term(node.arguments[0], replace(scope, stage=scope.baseline))
            case syntax.Call():
                arguments = terms(*node.arguments)
                return Apply(node.function, arguments, "flag" if node.function == "Given" else arguments[0].kind)
            case syntax.IndexCall():
                return self._measure(node, scope.stage)
            case syntax.Aggregate():
                return self._aggregate(node, scope)
        assert_never(node)

    def _reference(self, node: syntax.Reference, stage: Stage) -> Load:
        key = key_of(node)
        if not node.previous:
            return Load(self._node(stage[key]))
        order = self._order(stage[key].variable.shape.row, stage)
        return Previous(self._node(stage[key]), node.previous, self._node(stage[key.start]), order)

    def _measure(self, node: syntax.IndexCall, stage: Stage) -> Term:
        def measure(function: str, index: Index, container: Index | None = None) -> Load:
            shape = Shape.of(*(index.parents if index.kind in ("list", "span") else ()), index)
            order = self._order(index, stage) if function == "Position" else ()
            return self._once(Measure, self._domain(shape, stage), _MEASURES[function], function, container, order)

        index, container = stage.index(node.index), stage.container(node)
        if container and container.kind == "span":
            own, first = (measure("first period", each) for each in (index, container))
            return _chain(("-", "+"), (own, first, Literal(Fraction(1), "number")))
        return measure(node.function, index, container)

    def _at_position(self, node: syntax.Comparison, stage: Stage) -> Load | None:
        """Such as `Position(γ in r) = 1`, which is how a formula finds the start of a span."""
        match tuple(node.operators), *node.operands:
            case ("=",), syntax.IndexCall() as call, syntax.Literal(value=Fraction() as position):
                span = stage.container(call)
                if span and span.kind == "span" and position.denominator == 1 and 1 <= position < 2**31:
                    periods = Domain(Shape(span.owner.entity, PERIOD))
                    spans = self._domain(Shape.of(*span.parents, span), stage)
                    return self._once(AtPosition, periods, "flag", int(position), spans)
        return None

    def _aggregate(self, node: syntax.Aggregate, scope: _Scope) -> Load:
        over, stage = node.range, scope.stage
        index, container = stage.index(over.index), stage.container(over)
        inner, outer = (
            self._domain(shape, stage, scope.domain, index) for shape in scope.domain.shape.entering(index, container)
        )
        inside = replace(scope, domain=inner)
        condition = self._term(node.condition, inside) if node.condition else Literal(True, "flag")
        body = self._term(node.body, inside)

        bounds = [each for each in (index, container) if each]
        used = bounds + [parent for each in bounds if each.kind in ("list", "span") for parent in each.parents]
        members = narrowed(inner, [condition, body], used)
        results = members if over.window else narrowed(outer, [condition, body], used)
        order = self._order(index, stage) if over.window or node.function in ("First", "Last") else ()
        kind = "number" if node.function == "Count" else body.kind
        return self._once(Aggregate, results, kind, node.function, index, over.window, members, condition, body, order)

    def _domain(
        self, shape: Shape, stage: Stage, outside: Domain | None = None, ranging: Index | None = None
    ) -> Domain:
        """A span that is in scope outside a range stays the same inside it, even inside `Baseline`."""
        if shape.span is None:
            return Domain(shape)
        if outside and shape.span == outside.shape.span and shape.span != ranging:
            return Domain(shape, outside.spans)
        return Domain(shape, self._node(stage.spans(shape.span)))

    def _order(self, index: Index | None, stage: Stage) -> tuple[Node, ...]:
        return tuple(map(self._node, stage.order(index)))


def narrowed(domain: Domain, terms: Iterable[Term], used: Sequence[Index] = ()) -> Domain:
    """A domain less the kinds of index by which the terms cannot vary."""
    loaded = [index for term in terms for leaf in leaves(term) for index in leaf.node.domain.shape.indices]
    wanted, whole = Shape.of(*loaded, *used), domain.shape
    row = whole.row if wanted.row else None
    time = whole.time if wanted.time or (row and row.owner.time) else None
    needs_entity = wanted.entity or any(each and each.kind != "time" and each.owner.entity for each in (time, row))
    shape = Shape(whole.entity if needs_entity else None, time, row)
    return Domain(shape, domain.spans if shape.span else None)


def _chain(operators: Sequence[str], operands: Sequence[Term]) -> Term:
    """One flat term, so that a sum of a thousand operands is not a thousand deep."""
    if operators[0] in ("and", "or"):
        return Apply(operators[0], tuple(operands), "flag")
    kind = "time" if operators[-1].endswith("h") else "number"
    return Apply("arithmetic", tuple(operands), kind, tuple(operators))
