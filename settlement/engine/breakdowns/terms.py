"""The terms that a formula adds, and the half-hourly figures that they are sums of."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from settlement.arrays import Floats
from settlement.engine.alignment import figures_at
from settlement.engine.fast.cells import Cells
from settlement.engine.plan import Pair
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.language import syntax
from settlement.language.indices import PERIOD, Shape
from settlement.language.symbols import Key, key_of
from settlement.language.units import FLAG
from settlement.wording import listed

# Sums within sums are opened only this far. A reader can take in no more, and each level may multiply the terms.
_DEPTH, _MOST_OPENED = 3, 30
_MOST_TRACED = 200


@dataclass(frozen=True)
class Term:
    """A `node` of its `owner`'s formula, or with no node the whole of it. It counts where its `conditions` are met."""

    owner: Quantity
    node: syntax.Expression | None = None
    sign: int = 1
    conditions: tuple[tuple[Quantity, bool], ...] = ()

    @property
    def variable(self) -> Quantity | None:
        """The variable that it is, if it is no more than one."""
        if isinstance(self.node, syntax.Reference) and not self.node.previous:
            return self.owner.stage[key_of(self.node)]
        return None if self.node else self.owner

    @cached_property
    def quantity(self) -> Quantity:
        if self.variable:
            return self.variable
        assert self.node
        return self.owner.part(self.node, self.owner.variable.type)

    @property
    def label(self) -> tuple[str, str]:
        """What to call it, and the variable that it stands for, if there is one."""
        if self.variable:
            return self.variable.variable.description or str(self.variable), str(self.variable)
        assert self.node
        if isinstance(self.node, syntax.Aggregate) and self.node.function == "Sum":
            added = self.node.body
            if isinstance(added, syntax.Reference) and (words := self.owner.stage[key_of(added)].variable.description):
                return f"The sum of {words}", ""
        names = listed(dict.fromkeys(map(str, self.node.references)), most=3)
        return f"The term of {self.owner} in {names}" if names else f"The constant in {self.owner}", ""

    def at(self, cells: Cells, run: Run) -> Floats:
        """What it adds at each of some cells."""
        figures = self.sign * figures_at(cells, run.evaluator.values(self.quantity))
        for condition, wanted in self.conditions:
            figures = np.where(figures_at(cells, run.evaluator.values(condition)) == wanted, figures, 0)
        return np.nan_to_num(figures)


@dataclass(frozen=True)
class Component:
    """The terms of one name on each side."""

    name: str
    variable: str
    baseline: list[Term]
    proposal: list[Term]

    @property
    def can_move(self) -> bool:
        """The sides share a quantity wherever it cannot differ."""
        terms = [(term.variable, term.sign, len(term.conditions)) for term in self.baseline]
        same = terms == [(term.variable, term.sign, len(term.conditions)) for term in self.proposal]
        return not same or any(not variable or conditions for variable, _, conditions in terms)


def components_of(pair: Pair) -> list[Component]:
    """The outcome as terms that add up to it on each side. One that is no sum is its own one component."""
    sides = [[Term(each)] if each else [] for each in (pair.baseline, pair.proposal)]
    for _ in range(_DEPTH):
        wholes = [term.variable for side in sides for term in side if term.variable]
        shared = {term.variable for term in sides[0]} & {term.variable for term in sides[1]}
        sums = {each.variable.key for each in wholes if each not in shared and _is_sum(each, pair.variable.shape)}
        if not sums or len(wholes) > _MOST_OPENED:
            break
        sides = [[part for term in side for part in _opened(term, sums)] for side in sides]

    labels = [{term.label for term in side} for side in sides]
    unmatched = [
        {term.owner.variable.key for term in side if not term.variable and term.label not in others}
        for side, others in zip(sides, reversed(labels), strict=True)
    ]
    components: dict[tuple[str, str], Component] = {}
    for position, side in enumerate(sides):
        for term in side:
            label = term.label
            # A term that was rewritten is one change, and not a large loss beside a large gain.
            is_lone = not term.variable and label not in labels[1 - position]
            if is_lone and term.owner.variable.key in unmatched[1 - position]:
                label = f"The rewritten terms of {term.owner}", ""
            component = components.setdefault(label, Component(*label, [], []))
            (component.proposal if position else component.baseline).append(term)
    return list(components.values())


def half_hourly(terms: list[Term], shape: Shape) -> list[Term] | None:
    """Half-hourly terms whose sums are those of a coarser shape, or None if one of them is no such sum."""
    found, pending = list[Term](), [(term, shape) for term in terms]
    for _ in range(_MOST_TRACED):
        if not pending:
            return found
        term, shape = pending.pop()
        if term.variable and term.variable.variable.shape != shape:
            return None
        if shape.time == PERIOD:
            found.append(term)
        elif term.variable and _has_own_formulas(term.variable):
            pending += [(part, shape) for part in _parts(term, term.variable)]
        elif inner := _inside_sum(term):
            pending.append((inner, inner.owner.variable.shape))
        else:
            return None
    return None


def _inside_sum(term: Term) -> Term | None:
    node, owner = term.node, term.owner
    if not isinstance(node, syntax.Aggregate) or node.function != "Sum" or node.range.window:
        return None
    index, shape = owner.stage.index(node.range.index), owner.variable.shape
    inner, outer = shape.entering(index, owner.stage.container(node.range))
    if outer != shape or inner.span or inner.row:
        return None
    within = replace(owner, variable=replace(owner.variable, shape=inner))
    met = ((within.part(node.condition, FLAG), True),) if node.condition else ()
    body = Term(within, node.body, term.sign, term.conditions + met)
    if body.variable and body.variable.variable.shape != inner:
        # One that is the same for several members counts once for each of them.
        return replace(body, owner=within.part(node.body, owner.variable.type), node=None)
    return body


def _has_own_formulas(quantity: Quantity) -> bool:
    return bool(quantity.formulas) and quantity.line is None and quantity.variable.type.kind == "number"


def _is_sum(quantity: Quantity, shape: Shape) -> bool:
    is_alike = quantity.variable.shape == shape and _has_own_formulas(quantity)
    return is_alike and any(_adds(formula.value) for formula in quantity.formulas)


def _adds(node: syntax.Expression) -> bool:
    match node:
        case syntax.Chain():
            return set(node.operators) <= {"+", "-"}
        case syntax.Unary():
            return _adds(node.operand)
        case syntax.Conditional():
            return _adds(node.then) or _adds(node.otherwise)
    return False


def _opened(term: Term, sums: set[Key]) -> list[Term]:
    whole = term.variable
    return _parts(term, whole) if whole and whole.variable.key in sums and _has_own_formulas(whole) else [term]


def _parts(term: Term, whole: Quantity) -> list[Term]:
    cases = {formula: whole.part(formula.condition, FLAG) for formula in whole.formulas if formula.condition}
    parts: list[Term] = []
    for formula in whole.formulas:
        # Where the only formula does not apply, the value is missing, and is in no total.
        met = [(cases[formula], True)] if formula in cases else [(case, False) for case in cases.values()]
        conditions = term.conditions + (tuple(met) if len(whole.formulas) > 1 else ())
        parts += _split(Term(whole, formula.value, term.sign, conditions))
    return parts


def _split(term: Term) -> Iterator[Term]:
    match term.node:
        case syntax.Chain(operands, operators) as node if _adds(node):
            for operand, operator in zip(operands, ("+", *operators), strict=True):
                yield from _split(replace(term, node=operand, sign=-term.sign if operator == "-" else term.sign))
        case syntax.Unary(_, operand):
            yield from _split(replace(term, node=operand, sign=-term.sign))
        case syntax.Conditional(condition, then, otherwise):
            flag = term.owner.part(condition, FLAG)
            for branch, wanted in ((then, True), (otherwise, False)):
                yield from _split(replace(term, node=branch, conditions=(*term.conditions, (flag, wanted))))
        case syntax.Literal(value) if value == Fraction(0):
            return
        case _:
            yield term
