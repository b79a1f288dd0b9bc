"""From a node to a function that works out some of its cells, given the arrays of the nodes that it needs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Array
from settlement.engine.fast import decimals
from settlement.engine.fast.aggregates import aggregation
from settlement.engine.fast.cells import Block, Cells
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.nodes import Aggregate, Formula, Literal, Load, Node, Previous, Term
from settlement.engine.fast.operations import Operand, apply
from settlement.engine.fast.ordering import START, order_times
from settlement.engine.fast.ranges import Range, RunningRange
from settlement.engine.fast.spaces import Grid
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import UNDECIDED, Values, encode_constant, missing_value


class Kernel(NamedTuple):
    """`run` writes the node's values for some cells, each of which takes about `effort` cells' work.

    It must be given at `least` that many at a time.
    """

    run: Callable[[Cells], None]
    precision: Precision | None
    effort: int = 1
    least: int = 1


def compile_node(node: Node, values: Values, store: Store, *, settle: bool = False) -> Kernel:
    """With `settle`, it writes settled values, as a loop must, whose errors would otherwise pile up."""
    if isinstance(node, Aggregate):
        kernel = _aggregate(node, values, store, settle=settle)
    else:
        assert isinstance(node, Formula)
        operand = _term(node.term, store)
        at, precision = operand.settled() if settle else operand
        kernel = Kernel(lambda cells: cells.write(values, at(cells)), precision)
    if (unknown := values.space.unknown) is None:
        return kernel

    def run_where_known(cells: Cells) -> None:
        kernel.run(cells)
        values.flat[cells.ids[unknown[cells.ids]]] = missing_value(node.kind)

    return kernel._replace(run=run_where_known)


def _term(term: Term, store: Store) -> Operand:
    match term:
        case Literal():
            constant = encode_constant(term.value, term.kind, store.market.texts)
            return Operand(lambda _: constant, decimals.measure(constant[None]) if term.kind == "number" else None)
        case Previous():
            return _previous(term, store)
        case Load():
            values = store.values[term.node]
            return Operand(lambda cells: cells.read(values), values.precision)
    return apply(term, [_term(operand, store) for operand in term.operands])


def _previous(term: Previous, store: Store) -> Operand:
    values, start = store.values[term.node], store.values[term.start]
    start.settled()
    if not (precision := decimals.of_choice(values.precision, start.precision)):
        values.settled()
    space = values.space
    earlier = None if isinstance(space, Grid) else store.ordering(term.node.domain, term.order).before(term.steps)

    def at(cells: Cells) -> Array:
        if isinstance(cells, Block) and cells.times.start >= term.steps and cells.space.shape.time is space.shape.time:
            return cells.earlier(term.steps).read(values)
        ids = cells.locate(space)
        if earlier is None:
            before = np.where(
                ids == NOWHERE, NOWHERE, np.where(ids % space.dimensions[1] < term.steps, START, ids - term.steps)
            )
        else:
            before = earlier[ids]
        is_first = before == START
        return np.where(is_first, cells.read(start), values.padded[before]) if is_first.any() else values.padded[before]

    return Operand(at, precision)


def _aggregate(node: Aggregate, values: Values, store: Store, *, settle: bool) -> Kernel:
    space = store.space(node.members)
    is_ordered = node.index.kind == "list" and (node.window or node.function in ("First", "Last"))
    ordering = store.ordering(node.members, node.order) if is_ordered else None
    over: Range | RunningRange
    too_soon = None
    if node.window and isinstance(space, Grid):
        # A window of time that begins before the data would pass for a whole one.
        ordering = order_times(space)
        over, too_soon = RunningRange(ordering, node.window), ordering.position < (node.window.furthest or 0)
    elif node.window and ordering:
        over = RunningRange(ordering, node.window)
    else:
        over = Range(node.index, space, values.space, ordering)
    condition, body = _term(node.condition, store), _term(node.body, store)
    aggregate, body, precision = aggregation(node.function, body.settled() if settle else body, over.longest)

    # A member is in doubt if it stands for spans or rows that are not known, or its list's order is not.
    doubts = [space.unknown, ~ordering.known if ordering else None]
    in_doubt = np.logical_or.reduce([each for each in doubts if each is not None and each.any()])
    owner = node.index.owner.entity if node.index.kind in ("list", "span") else None

    def run(results: Cells) -> None:
        members, fold, results = over.members_of(results)
        holds = np.broadcast_to(condition.at(members), members.dimensions)
        holds = np.where(in_doubt[members.ids], UNDECIDED, holds) if in_doubt.ndim else holds
        found = aggregate(fold, holds, np.broadcast_to(body.at(members), members.dimensions))
        if too_soon is not None:
            found = np.where(too_soon[results.ids], missing_value(node.kind), found)
        if node.window and in_doubt.ndim:
            found = np.where(in_doubt[results.ids], missing_value(node.kind), found)
        if owner and owner != values.space.shape.entity:
            found = np.where(results.coordinates.member(owner) == NOWHERE, missing_value(node.kind), found)
        results.write(values, found)

    least = space.dimensions[-1] if too_soon is not None else 1
    return Kernel(run, precision, max(space.size // max(values.space.size, 1), 1), least)
