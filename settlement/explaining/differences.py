"""Following a difference between the sides back to where it begins, and on to the inputs there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from settlement.arrays import Bools
from settlement.engine.fast.values import is_missing
from settlement.engine.geography import Missing
from settlement.engine.places import Place
from settlement.engine.quantities import Quantity
from settlement.explaining.addresses import Address, keys_of
from settlement.explaining.figures import Figure, Term, figure_at
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.pairing import Both, are_alike, common_form, differ, gap, paired_terms, present
from settlement.explaining.uses import leaves_used, used
from settlement.language import syntax
from settlement.language.indices import PERIOD, Shape

LONGEST_CHAIN = 60
_MOST_INPUTS, _MOST_OPENED, _MEMBERS_OPENED = 12, 60, 2

Nodes = Both[syntax.Expression]


@dataclass(frozen=True)
class Lead:
    """What is behind a figure's difference. `nodes` are the terms at which its two formulas part.

    It `begins` here if the rules themselves differ in those terms. `onward` is where to look next.
    """

    nodes: Nodes = (None, None)
    begins: bool = False
    onward: Address | None = None


@dataclass(frozen=True)
class Step:
    """`skipped` is how many steps back were passed over to reach it, each of which differs too."""

    figure: Figure
    lead: Lead
    skipped: int = 0


def lead_of(figure: Figure) -> Lead:
    if not figure.differs:
        return Lead()
    one, other = figure.sides
    if one is None or other is None:
        return _lead_alone(figure)
    if one.quantity.is_data or other.quantity.is_data:
        return Lead(figure.chosen, begins=True)
    if figure.range and (member := next((each for each in figure.ranked if each.differs), None)) and all(member.sides):
        return Lead(figure.range, onward=member.opening)
    nodes = _parting(figure)
    under = _terms_under(figure, nodes)
    shared = [term for term in under if term.differs and None not in term.values and term.address != figure.address]
    if (term := _largest(shared)) and term.address and not (figure.range and term.nodes == figure.range):
        return Lead(term.nodes, onward=term.address)
    if nodes[0] != nodes[1]:
        added = _largest([term for term in under if term.nodes in ((None, nodes[1]), (nodes[0], None))])
        return Lead(nodes, begins=True, onward=added.address if added and _is_calculated(added) else None)
    return _lead_by_span(figure, nodes)


def chain_from(figure: Figure) -> list[Step]:
    steps = [Step(figure, lead_of(figure))]
    while (onward := steps[-1].lead.onward) and len(steps) < LONGEST_CHAIN:
        figure, skipped = figure_at(figure.inquiry, onward), 0
        if any(replace(step.figure.address, keys=onward.keys) == onward for step in steps):
            figure, skipped = _start_of_stretch(figure)
        steps.append(Step(figure, lead_of(figure), skipped))
    return steps


def inputs_behind(steps: list[Step]) -> list[Figure]:
    """The nearest values from the data or the scenario: at the end of a chain, then back to where its sides part."""
    begins = next((place for place, step in enumerate(steps) if step.lead.begins), len(steps) - 1)
    found: list[Figure] = []
    seen: list[Address] = []
    for step in reversed(steps[begins:]):
        first = [term.address for term in _terms_under(step.figure, step.lead.nodes) if term.address]
        waiting = [step.figure.address, *first]
        for address in waiting:
            if address in seen or len(seen) >= _MOST_OPENED or len(found) >= _MOST_INPUTS:
                continue
            seen.append(address)
            figure = step.figure if address == step.figure.address else figure_at(step.figure.inquiry, address)
            if is_given(figure):
                found.append(figure)
            waiting += [member.opening for member in figure.ranked[:_MEMBERS_OPENED]]
            terms = (term for term in figure.terms if term.nodes != figure.range and not _steps_back(term))
            waiting += [term.address for term in terms if term.address]
    return found


def is_given(figure: Figure) -> bool:
    """Whether the data or a line of the scenario gives it."""
    quantity = figure.own.quantity
    return not figure.address.term and (quantity.is_data or bool(quantity.line and present(figure.applying)[0]))


def span_conditions(figure: Figure) -> Iterator[Figure]:
    """The condition of each span that it rests on: where the sides disagree on it, or else where the figure starts."""
    own, geography = figure.own, figure.inquiry.run.geography
    for index in own.quantity.indices():
        condition = own.quantity.stage.spans(index) if index.kind == "span" else None
        if condition is None or (index.owner.entity and not own.place.shape.has(index.owner.entity)):
            continue
        periods = geography.periods(own.place)
        at = Place(Shape(own.place.shape.entity, PERIOD), own.place.entity, periods.start)
        place = geography.containing(condition.variable.shape, at, None)
        if isinstance(place, Missing) or not periods:
            continue
        found = figure_at(figure.inquiry, figure.address_of((condition, place)))
        one, other = found.sides
        if one and other and one.quantity is not other.quantity:
            parents = geography.containing(index.owner, at, None)
            first = geography.periods(parents).start if isinstance(parents, Place) else 0
            differing = _differing_over_time(figure.inquiry, (one.quantity, other.quantity), place.entity)
            # The nearest disagreement is the likeliest to have moved this span.
            if len(some := first + np.flatnonzero(differing[first:])):
                nearest = int(some[np.abs(some - periods.start).argmin()])
                found = _moved(found, nearest)
        yield found


def _lead_alone(figure: Figure) -> Lead:
    """Only one side has the figure. Its largest part is followed for as long as that too is on one side only."""
    key = figure.own.quantity.variable.key
    declared = all(key in stage.own.variables for stage in figure.inquiry.run.plan.sides.stages[0])
    if declared and not figure.address.term:
        return _lead_by_span(figure, (None, None))
    if figure.range:
        return Lead(begins=not declared, onward=figure.ranked[0].opening if figure.ranked else None)
    parts = [term for term in _terms_under(figure, figure.chosen) if term.differs and not _steps_back(term)]
    is_flag = isinstance(present(figure.values)[0], bool)
    parts = [term for term in parts if _is_new(term, figure) and isinstance(present(term.values)[0], bool) == is_flag]
    term = _largest(parts)
    return Lead(begins=not declared, onward=term.address if term else None)


def _lead_by_span(figure: Figure, nodes: Nodes) -> Lead:
    span = next((each for each in span_conditions(figure) if each.differs), None)
    return Lead(nodes, onward=span.address if span else None)


def _parting(figure: Figure) -> Nodes:
    """The smallest terms that differ in value, and so make the whole differ."""
    one, other = (
        [formula.condition for formula in side.quantity.formulas if formula.condition] if side else []
        for side in figure.sides
    )
    conditions = (pair for pair in paired_terms(one, other) if all(pair) and differ(*figure.values_of(pair)))
    nodes = next(conditions, figure.chosen)
    while moving := _moving(figure, nodes):
        nodes = max(moving, key=lambda pair: gap(*figure.values_of(pair)))
    return nodes


def _moving(figure: Figure, nodes: Nodes) -> list[Nodes]:
    (baseline, proposal), (one, other) = figure.sides, nodes
    if not (baseline and proposal and one and other and (form := common_form(one, other))):
        return []
    ones, others = (
        used(side, node) if are_alike(node, form) else (node,) for side, node in ((baseline, one), (proposal, other))
    )
    if isinstance(form, syntax.Conditional):
        in_turn: list[Nodes] = list(zip(ones, others, strict=False))
        return [pair for pair in in_turn if differ(*figure.values_of(pair))][:1]
    results = figure.values_of(nodes)
    sign = form.operators[0] if isinstance(form, syntax.Chain) else ""

    def matters(pair: Nodes) -> bool:
        values = figure.values_of(pair)
        if isinstance(form, syntax.Call) and form.function in ("Max", "Min"):
            is_taken = any(not differ(value, result) for value, result in zip(values, results, strict=True))
            return is_taken and (None in pair or differ(*values))
        if None in pair and sign in ("and", "×", "/"):
            return present(values)[0] != 1
        return differ(*values)

    return list(filter(matters, paired_terms(ones, others)))


def _terms_under(figure: Figure, nodes: Nodes) -> list[Term]:
    under = [
        set(leaves_used(side, node)) if side and node else set() for side, node in zip(figure.sides, nodes, strict=True)
    ]
    return [
        term
        for term in figure.terms
        if any(node in side for node, side in zip(term.nodes, under, strict=True)) or not any((*term.nodes, *nodes))
    ]


def _largest(terms: list[Term]) -> Term | None:
    return max(terms, key=lambda term: gap(*term.values) if term.address else Fraction(-1), default=None)


def _is_calculated(term: Term) -> bool:
    return not any(quantity.is_data for quantity, _ in present(term.cells))


def _is_new(term: Term, figure: Figure) -> bool:
    """Whether it is a range, or a calculated variable that only one side declares."""
    stages = figure.inquiry.run.plan.sides.stages[0]
    keys = [quantity.variable.key for quantity, _ in present(term.cells)]
    return _is_calculated(term) and not any(all(key in stage.own.variables for stage in stages) for key in keys)


def _steps_back(term: Term) -> bool:
    return any(isinstance(node, syntax.Reference) and node.previous for node in term.nodes)


def _start_of_stretch(figure: Figure) -> tuple[Figure, int]:
    """A running total carries a difference into every later period. It is followed from the first of them."""
    one, other = figure.sides
    time = figure.own.place.time
    if not (one and other and isinstance(time, int) and one.place.shape.time) or one.place.shape.row:
        return figure, 0
    if figure.address.term or one.place != other.place or not figure.differs:
        return figure, 0
    same = np.flatnonzero(
        ~_differing_over_time(figure.inquiry, (one.quantity, other.quantity), one.place.entity)[:time]
    )
    first = int(same[-1]) + 1 if len(same) else 0
    return _moved(figure, first), time - first


def _differing_over_time(inquiry: Inquiry, quantities: tuple[Quantity, Quantity], entity: int) -> Bools:
    """For one entity, the members of a time index at which the two sides differ."""
    one, other = (inquiry.run.evaluator.values(each).grid[entity] for each in quantities)
    differing: Bools = ~np.isclose(one, other, rtol=1e-12, atol=0) & ~(is_missing(one) & is_missing(other))
    return differing


def _moved(figure: Figure, time: int) -> Figure:
    keys = keys_of(figure.own.place._replace(time=time), figure.inquiry.run.market)
    return figure_at(figure.inquiry, replace(figure.address, keys=keys))
