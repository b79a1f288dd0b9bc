"""Recurrences, which are worked out one step of their last index at a time, for all parents at once."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from settlement.arrays import NOWHERE, Ints, padded
from settlement.engine.fast.cells import Block, Cells
from settlement.engine.fast.lowering import narrowed
from settlement.engine.fast.nodes import Aggregate, Apply, Domain, Formula, Load, Node, Previous, Term, leaves
from settlement.engine.fast.ordering import Ordering
from settlement.engine.fast.spaces import Grid, Space
from settlement.language.graphs import components

Steps = Sequence[Cells]


def stepping(loop: Sequence[Node]) -> Previous:
    """One of the terms by which a loop steps back."""
    found = (leaf for node in loop for term in node.terms() for leaf in leaves(term) if isinstance(leaf, Previous))
    return next(leaf for leaf in found if leaf.node in loop)


def in_step_order(loop: Sequence[Node]) -> list[Node]:
    members = set(loop)
    groups = components(loop, lambda node: (needed for needed in node.needs(in_step=True) if needed in members))
    return [node for group in groups for node in group]


def hoist(loop: Sequence[Node]) -> list[Node]:
    """Gives each part of a loop's terms that does not depend on the loop a node of its own, to work out first."""
    members, hoisted = set(loop), dict[tuple[Term, Domain], Node]()

    def rewritten(term: Term, domain: Domain) -> Term:
        if not isinstance(term, Apply):
            return term
        if any(leaf.node in members for leaf in leaves(term)):
            return replace(term, operands=tuple(rewritten(operand, domain) for operand in term.operands))
        return Load(hoisted.setdefault((term, domain), Formula(narrowed(domain, [term]), term.kind, term)))

    for node in loop:
        if isinstance(node, Formula):
            node.term = rewritten(node.term, node.domain)
        elif isinstance(node, Aggregate):
            node.condition, node.body = rewritten(node.condition, node.members), rewritten(node.body, node.members)
    return list(hoisted.values())


def steps_of(space: Space, stepped: Space, ordering: Callable[[], Ordering]) -> Steps:
    """A space's cells for each step of the last index of another. `ordering` is that of the space's own rows."""
    index, every = stepped.shape.last, slice(None)
    assert index
    if index.kind == "list":
        return _by_step(space, ordering().position)
    if stepped.spans:
        return _by_step(space, padded(stepped.spans.position)[space.coordinates(every).span(stepped.spans)])
    if not isinstance(space, Grid):
        return _by_step(space, space.coordinates(every).member(index))
    entities = slice(0, space.entities)
    bounds = np.searchsorted(space.first_periods, space.market.timeline[index].offsets).tolist()
    return [Block(space, entities, slice(start, stop)) for start, stop in pairwise(bounds)]


def _by_step(space: Space, steps: Ints) -> Steps:
    order = np.argsort(steps, kind="stable")
    bounds = np.searchsorted(steps[order], np.arange(steps.max(initial=NOWHERE) + 2)).tolist()
    return [Cells(space, order[start:stop]) for start, stop in pairwise(bounds)]
