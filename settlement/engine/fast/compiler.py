"""From a node to a function that works out some of its cells, given the arrays of the nodes that it needs."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, TypeVar

import numpy as np

from settlement.arrays import NOWHERE, Array, choose
from settlement.engine.fast import decimals
from settlement.engine.fast.aggregates import aggregation
from settlement.engine.fast.cells import Block, Cells, if_few
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.nodes import Aggregate, Apply, Domain, Formula, Literal, Load, Node, Previous, Term
from settlement.engine.fast.operations import Operand, apply, patched
from settlement.engine.fast.ordering import START, order_times
from settlement.engine.fast.ranges import Range, RunningRange
from settlement.engine.fast.spaces import Grid
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import FALSE, UNDECIDED, Values, encode_constant, missing_value

_ALWAYS, _ZERO = Literal(True, "flag"), Literal(Fraction(0), "number")
_COMPARISONS = ("<", "≤", ">", "≥", "=", "≠")
_Term = TypeVar("_Term", bound=Term)


class Kernel(NamedTuple):
    """`run` writes the node's values for some cells, each of which takes about `effort` cells' work.

    It must be given at `least` that many at a time.
    """

    run: Callable[[Cells], None]
    precision: Precision | None
    effort: int = 1
    least: int = 1


def compile_node(node: Node, values: Values, store: Store, *, in_loop: bool = False) -> Kernel:
    """In a loop it writes settled values, since their errors would otherwise pile up."""
    if isinstance(node, Aggregate):
        kernel = _aggregate(node, values, store, in_loop=in_loop)
    else:
        assert isinstance(node, Formula)
        operand = Compiler(node.domain, store, in_loop=in_loop).operand(node.term)
        at, precision, *_ = operand.settled() if in_loop else operand
        kernel = Kernel(lambda cells: cells.write(values, at(cells)), precision)
    if (unknown := values.space.unknown) is None:
        return kernel

    def run_where_known(cells: Cells) -> None:
        kernel.run(cells)
        values.flat[cells.ids[unknown[cells.ids]]] = missing_value(node.kind)

    return kernel._replace(run=run_where_known)


class Compiler:
    """Makes operands for the cells of one domain. `in_loop`, some arrays that they read have yet to be written."""

    def __init__(self, domain: Domain, store: Store, *, in_loop: bool = False) -> None:
        self._domain, self._store, self._in_loop = domain, store, in_loop
        self._shared: dict[Term, Operand] = {}

    def operand(self, term: Term) -> Operand:
        match term:
            case Literal():
                constant = encode_constant(term.value, term.kind, self._store.market.texts)
                precision = decimals.measure(constant[None]) if term.kind == "number" else None
                return Operand(lambda _: constant, precision, sources=None if term.value is None else frozenset())
            case Load():
                return self._once(term, self._load)
            case Apply(operation, (tested, Literal() as limit)) if operation in _COMPARISONS:
                match self.inside(tested):
                    case Apply("if", (condition, then, Literal() as otherwise)):
                        # Each branch is compared by itself, so one that is seldom taken needs no numbers for the rest.
                        verdicts = (Apply(operation, (each, limit), "flag") for each in (then, otherwise))
                        return self._once(Apply("if", (condition, *verdicts), "flag"), self.operand)
        return apply(term, [self.operand(operand) for operand in term.operands])

    def inside(self, term: Term) -> Term:
        """The formula of a node that has no array. Any other term is itself."""
        while type(term) is Load and isinstance(term.node, Formula) and term.node not in self._store.values:
            term = term.node.term
        return term

    def _once(self, term: _Term, make: Callable[[_Term], Operand]) -> Operand:
        if term not in self._shared:
            self._shared[term] = make(term).remembered()
        return self._shared[term]

    def _load(self, term: Load) -> Operand:
        if (formula := self.inside(term)) is not term:
            return self.operand(formula)
        values = self._store.values[term.node].compact
        if isinstance(term, Previous):
            return _previous(term, self._store)._replace(cost=1, sources=self._sources_of_previous(term))
        return Operand(lambda cells: cells.read(values), values.precision, 1, self._sources(term.node))

    def _sources(self, *nodes: Node) -> frozenset[Values] | None:
        """Their arrays, if every cell is sure of a place in each. It may lie in no span, or in no container."""
        for domain in {node.domain for node in nodes} - {self._domain}:
            if domain.shape.span or domain.shape.row or domain.shape.entity not in (None, self._domain.shape.entity):
                return None
        return None if self._in_loop else frozenset(self._store.values[node].compact for node in nodes)

    def _sources_of_previous(self, term: Previous) -> frozenset[Values] | None:
        domain = term.node.domain
        is_in_doubt = domain.shape.span or (
            domain.shape.row and not self._store.ordering(domain, term.order).known.all()
        )
        return None if is_in_doubt else self._sources(term.node, term.start)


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
            before = earlier.take(ids)
        is_first = before == START
        if is_first.all():
            return cells.read(start)
        found = values.take(before)
        return choose(is_first, cells.read(start), found) if is_first.any() else found

    return Operand(at, precision)


def _aggregate(node: Aggregate, values: Values, store: Store, *, in_loop: bool) -> Kernel:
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
    compiler = Compiler(node.members, store, in_loop=in_loop)
    condition, body = map(compiler.operand, _condition_and_body(node, compiler))
    aggregate, body, precision = aggregation(node.function, body.settled() if in_loop else body, over.longest)

    # A member is in doubt if it stands for spans or rows that are not known, or its list's order is not.
    doubts = [space.unknown, ~ordering.known if ordering else None]
    in_doubt = np.logical_or.reduce([each for each in doubts if each is not None and each.any()])
    owner = node.index.owner.entity if node.index.kind in ("list", "span") else None

    missing = missing_value(node.kind)

    def of_all(results: Cells) -> tuple[Cells, Array]:
        members = over.members_of(results)
        holds = condition.at(members.cells)
        holds = np.where(in_doubt[members.cells.ids], UNDECIDED, holds) if in_doubt.ndim else holds
        if members.owners and (places := if_few(holds != FALSE, members.cells)) is not None:
            holds, members = np.broadcast_to(holds, members.cells.dimensions).take(places), members.only(places)
        terms = np.broadcast_to(body.at(members.cells), members.cells.dimensions)
        return members.results, aggregate(members.fold, holds, terms)

    def of_one(results: Cells) -> tuple[Cells, Array]:
        assert isinstance(over, Range)
        places, members = over.ends_of(results, last=node.function == "Last")
        return results, patched(missing, results, places, body.at(members))

    takes_an_end = node.function in ("First", "Last") and node.condition == _ALWAYS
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


def _condition_and_body(node: Aggregate, compiler: Compiler) -> tuple[Term, Term]:
    """A sum of `if c then x else 0` is that of x where c, which passes over the other members."""
    match node.function, compiler.inside(node.body):
        case "Sum", Apply("if", (condition, then, otherwise)) if (node.condition, otherwise) == (_ALWAYS, _ZERO):
            return condition, then
    return node.condition, node.body
