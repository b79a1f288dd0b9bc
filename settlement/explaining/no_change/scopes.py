"""Where in the market a need is met, and the needs that lie behind one, in the formula or the range that it names."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from settlement.arrays import Array, Bools
from settlement.engine.fast.spaces import Space
from settlement.engine.fast.values import TRUE
from settlement.engine.quantities import Quantity, definition_of
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.needs import Kind, Need, Way, all_of, any_of, ways_to_be, ways_to_differ
from settlement.explaining.terms import type_of
from settlement.language import syntax
from settlement.language.graphs import reachable
from settlement.language.indices import DAY, Shape
from settlement.language.symbols import key_of
from settlement.language.syntax import Expression

Quantities = tuple[Quantity, Quantity]
# Each formula's value, by its condition.
Cases = dict[Expression | None, Expression]


@dataclass(frozen=True)
class Scope:
    """The places at which some formulas, or the body of a range in them, are worked out.

    `quantities` are the baseline's and the proposal's, and `path` has those that led here from the outcome. Only the
    places that are reported can matter, unless the path has gone to `any_entity` or `any_time`.
    """

    inquiry: Inquiry
    quantities: Quantities
    shape: Shape
    path: frozenset[Quantity] = frozenset()
    any_entity: bool = False
    any_time: bool = False

    @property
    def space(self) -> Space:
        return self.inquiry.run.evaluator.values(self._part(syntax.Literal(True, at=self.own.variable.at))).space

    @property
    def own(self) -> Quantity:
        return self.quantities[1]

    def places(self) -> Bools:
        run, space = self.inquiry.run, self.space
        at, kept = space.coordinates(slice(None)), np.ones(space.size, bool)
        if self.shape.entity and run.choice and not self.any_entity:
            kept &= run.choice.reported(self.shape.entity)[at.entity]
        if self.shape.time and len(run.reported) < len(run.market.timeline) and not self.any_time:
            kept &= (at.first_period < run.reported.stop) & (at.end_period > run.reported.start)
        return kept if space.unknown is None else kept & ~space.unknown

    def values(self, node: Expression, side: int = 1) -> Array:
        return self.inquiry.run.evaluator.values(self._part(node if side else _in_baseline(node))).flat

    def meets(self, need: Need) -> Bools:
        one, other = need.nodes
        if need.kind == "differs":
            assert one
            assert other
            kinds = {type_of(node, each.stage).kind for node, each in zip((one, other), self.quantities, strict=True)}
            if len(kinds) > 1:
                return np.ones(self.space.size, bool)
            tests = [(syntax.Comparison((_in_baseline(one), other), ("≠",), at=other.at), 1)]
        else:
            wanted, sign = (Fraction(0), "≠") if need.kind == "nonzero" else (need.kind == "true", "=")
            tests = [
                (syntax.Comparison((node, syntax.Literal(wanted, at=node.at)), (sign,), at=node.at), side)
                for side, node in enumerate(need.nodes)
                if node
            ]
        met: Bools = np.logical_or.reduce([self.values(test, side) == TRUE for test, side in tests])
        return met

    def named(self, node: syntax.Reference) -> Quantities:
        baseline, proposal = (each.stage[key_of(node)] for each in self.quantities)
        return baseline, proposal

    def read_by(self, node: syntax.Reference) -> list[Quantities]:
        """A step back reads the starting value too."""
        keys = key_of(node), *[key_of(node).start] * bool(node.previous)
        return [(self.quantities[0].stage[key], self.own.stage[key]) for key in keys]

    def moves(self, node: Expression) -> bool:
        """Whether a change reaches it, other than round a loop through what is already being asked about."""
        return any(self.reaches(pair) for each in node.references for pair in self.read_by(each))

    def reaches(self, quantities: Quantities) -> bool:
        if quantities[0] is quantities[1] or quantities[1] in self.path:
            return False
        behind = reachable(quantities, lambda each: (needed for needed in each.needs() if needed not in self.path))
        return any(self.is_changed(each) for each in behind)

    def is_changed(self, quantity: Quantity) -> bool:
        baseline, proposal = (
            definition_of(quantity.variable.key, each._symbols) for each in self.inquiry.run.plan.rules
        )
        return quantity.line is None and baseline != proposal

    def _part(self, node: Expression) -> Quantity:
        return self.inquiry.part(self.own, node, self.shape, self.quantities[0].stage)


# A way that has no scope is one about which nothing is known.
Route = tuple[Scope | None, Way]


def routes_behind(need: Need, scope: Scope) -> list[Route] | None:
    """All the ways in which a need could be met. None if it names an input, or nothing that can be looked into."""
    one, other = need.nodes
    match need.node:
        case syntax.Comparison(
            (syntax.Reference() as named, syntax.Literal(Fraction(numerator=0))), (">" | "<" | "≠",)
        ):
            if need.kind == "true" and (one == other or None in need.nodes):
                return routes_behind(Need("nonzero", (one and named, other and named)), scope)
        case syntax.Reference() as named if one == other or None in need.nodes:
            return _in_variable(need, named, scope)
        case syntax.Aggregate():
            return _in_range(need, scope)
    return None


def routes_in(kind: Kind, quantities: Quantities, around: Scope) -> Iterator[Route]:
    """In the formulas of a variable."""
    baseline, proposal = quantities
    if kind == "differs" and not around.reaches(quantities):
        return
    if (
        proposal.is_data
        or baseline.is_data
        or proposal in around.path
        or baseline.variable.shape != proposal.variable.shape
    ):
        yield None, ()
        return
    shape = proposal.variable.shape
    scope = replace(around, quantities=quantities, shape=shape, path=around.path | {baseline, proposal})
    if baseline.before and proposal.before:
        yield from routes_in(kind, (baseline.before, proposal.before), scope)
    if kind != "differs":
        yield from ((scope, way) for way in any_of(_cases_be(kind, each) for each in proposal.formulas))
        return
    if not (baseline.formulas and proposal.formulas):
        yield from [(None, ())] if baseline.formulas or proposal.formulas else []
        return
    yield from ((scope, way) for way in _cases_differ(scope))
    wider = replace(scope, any_time=True)
    for index in proposal.indices():
        one, other = (
            [each.stage.spans(index)] if index.kind == "span" else each.stage.order(index) for each in quantities
        )
        for pair in zip(one, other, strict=False):
            yield from routes_in(kind, pair, wider) if set(pair) <= scope.inquiry.needed else ()
        yield from [(None, ())] if [str(each) for each in one] != [str(each) for each in other] else []


def _in_variable(need: Need, node: syntax.Reference, scope: Scope) -> list[Route] | None:
    baseline, proposal = scope.named(node)
    if baseline.is_data or proposal.is_data:
        return None
    shape = proposal.variable.shape
    is_longer = shape.time not in (None, scope.shape.time, DAY) or (shape.time is None and scope.shape.time is not None)
    scope = replace(scope, any_time=scope.any_time or is_longer or bool(node.previous and not shape.row))
    pairs = scope.read_by(node)
    if need.kind != "differs":
        pairs = list(dict.fromkeys((pair[side],) * 2 for pair in pairs for side in (0, 1) if need.nodes[side]))
    return [route for pair in pairs for route in routes_in(need.kind, pair, scope)]


def _in_range(need: Need, scope: Scope) -> list[Route] | None:
    one, other = (each if isinstance(each, syntax.Aggregate) else None for each in need.nodes)
    node, kind = other or one, need.kind
    assert node
    if (one, other) != need.nodes or (one and other and (one.function, one.range) != (other.function, other.range)):
        return None
    if (node.function, kind) in (("Any", "false"), ("All", "true")):
        return None
    stage = scope.quantities[other is not None].stage
    index, container = stage.index(node.range.index), stage.container(node.range)
    inner = replace(
        scope,
        quantities=scope.quantities if other else (scope.quantities[0],) * 2,
        shape=scope.shape.entering(index, container)[0],
        any_entity=scope.any_entity or index.kind == "entity",
        any_time=scope.any_time or (index.is_temporal and container != DAY),
    )
    always = syntax.Literal(True, at=node.at)
    conditions = one and (one.condition or always), other and (other.condition or always)
    bodies = one and one.body, other and other.body
    if kind != "differs":
        body = ways_to_be("true" if node.function == "Count" else kind, bodies)
        return [(inner, way) for way in all_of(ways_to_be("true", conditions), body)]
    assert one
    assert other
    counted = all_of(ways_to_be("true", (None, conditions[1])), ways_to_differ(one.body, other.body, inner.moves))
    chosen = ways_to_differ(one.condition or always, other.condition or always, inner.moves)
    return [(inner, way) for way in any_of([chosen, counted])]


def _holding(condition: Expression | None) -> list[Way]:
    return ways_to_be("true", (None, condition)) if condition else [()]


def _cases_be(kind: Kind, formula: syntax.Formula) -> list[Way]:
    return all_of(_holding(formula.condition), ways_to_be(kind, (None, formula.value)))


def _cases_differ(scope: Scope) -> list[Way]:
    ones, others = ({each.condition: each.value for each in side.formulas} for side in scope.quantities)
    if ones.keys() != others.keys():
        chosen = ways_to_differ(_as_one(ones, others), _as_one(others, ones), scope.moves)
        return any_of([chosen, _missing_only_on(0, ones, others), _missing_only_on(1, others, ones)])
    ways = []
    for condition, value in others.items():
        ways.append(all_of(_holding(condition), ways_to_differ(ones[condition], value, scope.moves)))
        ways.append(ways_to_differ(condition, condition, scope.moves) if condition else [])
    return any_of(ways)


def _missing_only_on(side: int, cases: Cases, others: Cases) -> list[Way]:
    """No case applies on one side, and one does on the other. `Default` can turn that into a different figure."""

    def be(kind: Kind, condition: Expression | None, on: int) -> list[Way]:
        return ways_to_be(kind, (None, condition) if on else (condition, None)) if condition else [()]

    if None in cases:
        return []
    failing = [be("false", each, side) for each in cases]
    # Where one condition is the opposite of another, some case always applies.
    if any(be("true", each, side) in failing for each in cases):
        return []
    return all_of(*failing, any_of(be("true", each, 1 - side) for each in others if each not in cases))


def _as_one(cases: Cases, others: Cases) -> Expression:
    """Several cases as one choice. Those that the other side has too come first, so that they are paired."""
    conditions = sorted(filter(None, cases), key=lambda each: (each not in others, repr(each)))
    whole = cases[None] if None in cases else cases[conditions.pop()]
    for condition in reversed(conditions):
        whole = syntax.Conditional(condition, cases[condition], whole, at=condition.at)
    return whole


def _in_baseline(node: Expression) -> Expression:
    return syntax.Call("Baseline", (node,), at=node.at)
