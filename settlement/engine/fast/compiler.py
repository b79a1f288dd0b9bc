"""From a node to a function that works out some of its cells, given the arrays of the nodes that it needs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Array
from settlement.engine.fast import decimals
from settlement.engine.fast.aggregates import aggregation
from settlement.engine.fast.cells import Block, Cells, where_needed
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.nodes import Aggregate, Formula, Literal, Load, Node, Previous, Term
from settlement.engine.fast.operations import Operand, apply, patched
from settlement.engine.fast.ordering import START, order_times
from settlement.engine.fast.ranges import Range, RunningRange
from settlement.engine.fast.spaces import Grid
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import TRUE, UNDECIDED, Values, encode_constant, missing_value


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
        case Load(Formula() as node) if node not in store.values:
            return _term(node.term, store)
        case Load():
            values = store.values[term.node].compact
            return Operand(lambda cells: cells.read(values), values.precision)
    return apply(term, [_term(operand, store) for operand in term.operands])


def _previous(term: Previous, store: Store) -> Operand:
    values, start = store.values[term.node], store.values[term.start]
    start.settle()
    if not (precision := decimals.of_choice(values.precision, start.precision)):
        values.settle()
    space = values.space
    earlier = None if isinstance(space, Grid) else store.ordering(term.node.domain, term.order).before(term.steps)

    def at(cells: Cells) -> Array:
        if isinstance(cells, Block) and cells.times.start >= term.steps and cells.space is space:
            return values.grid[cells.entities, cells.times.start - term.steps : cells.times.stop - term.steps]
        ids = cells.locate(space)
        if earlier is None:
            before = np.where(
                ids == NOWHERE, NOWHERE, np.where(ids % space.dimensions[1] < term.steps, START, ids - term.steps)
            )
        else:
            before = earlier[ids]
        is_first = before == START
        if is_first.all():
            return cells.read(start)
        found = values.take(before)
        return np.where(is_first, cells.read(start), found) if is_first.any() else found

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
        over, too_soon = RunningRange(ordering, node.window), ordering.places < (node.window.furthest or 0)
    elif node.window and ordering:
        over = RunningRange(ordering, node.window)
    else:
        over = store.range(node.index, space, values.space, ordering)
    condition, body = _term(node.condition, store), _term(node.body, store)
    aggregate, body, precision = aggregation(node.function, body.settled() if settle else body, over.longest)

    # A member is in doubt if it stands for spans or rows that are not known, or its list's order is not.
    doubts = [space.unknown, ~ordering.known if ordering else None]
    in_doubt = np.logical_or.reduce([each for each in doubts if each is not None and each.any()])
    owner = node.index.owner.entity if node.index.kind in ("list", "span") else None

    missing = missing_value(node.kind)

    def of_all(results: Cells) -> tuple[Cells, Array]:
        members, fold, results = over.members_of(results)
        holds = condition.at(members)
        holds = np.where(in_doubt[members.ids], UNDECIDED, holds) if in_doubt.ndim else holds
        few = where_needed(holds == TRUE, body.at, members)
        terms = patched(missing_value(node.body.kind), members, *few) if few else body.at(members)
        return results, aggregate(fold, holds, np.broadcast_to(terms, members.dimensions))

    def of_one(results: Cells) -> tuple[Cells, Array]:
        assert isinstance(over, Range)
        places, members = over.ends_of(results, last=node.function == "Last")
        return results, patched(missing, results, places, body.at(members))

    takes_an_end = node.function in ("First", "Last") and node.condition == Literal(True, "flag")
    find = of_one if takes_an_end and not (node.window or in_doubt.ndim) else of_all

    def run(results: Cells) -> None:
        results, found = find(results)
        if too_soon is not None:
            found = np.where(too_soon[results.ids], missing, found)
        if node.window and in_doubt.ndim:
            found = np.where(in_doubt[results.ids], missing, found)
        if owner and owner != values.space.shape.entity:
            found = np.where(results.coordinates.member(owner) == NOWHERE, missing, found)
        results.write(values, found)

    least = space.dimensions[-1] if too_soon is not None else 1
    effort = 1 if find is of_one else max(space.size // max(values.space.size, 1), 1)
    return Kernel(run, precision, effort, least)
