"""Recurrences, which are worked out one step of their last index at a time, for all parents at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, zip_longest

import numpy as np

from settlement.arrays import NOWHERE, Array, Bools, Ints, padded
from settlement.engine.fast.cells import BLOCK, Block, Cells, blocks
from settlement.engine.fast.compiler import Kernel
from settlement.engine.fast.lowering import narrowed
from settlement.engine.fast.nodes import Aggregate, Apply, Domain, Formula, Load, Node, Previous, Term, leaves
from settlement.engine.fast.ordering import Ordering, by_position
from settlement.engine.fast.spaces import Grid, Nested, Space
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import Values, missing_value
from settlement.language.graphs import components
from settlement.threads import in_parallel

Steps = Iterator[Cells]

_WORTH_SKIPPING = 3
_LISTS_AT_ONCE = 4096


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


def run(arrays: dict[Node, Values], kernels: Sequence[Kernel], back: Previous, store: Store) -> None:
    """Fill a loop's arrays, given each one's kernel."""
    stepped = store.space(back.node.domain)
    if all(isinstance(node, Formula) and values.space is stepped for node, values in arrays.items()):
        if isinstance(stepped, Grid):
            return _run_over_time(stepped, arrays, kernels, store)
        if isinstance(stepped, Nested) and stepped.shape.row:
            return _run_down_lists(stepped, store.ordering(back.node.domain, back.order), kernels)
    # A cell that lies in no span is in no step.
    for values in arrays.values():
        values.flat[:] = missing_value(values.kind)
    steps = [
        _steps_of(values.space, stepped, partial(store.ordering, node.domain, back.order))
        for node, values in arrays.items()
    ]
    for step in zip_longest(*steps):
        for kernel, cells in zip(kernels, step, strict=True):
            if cells:
                kernel.run(cells)
    return None


def _run_over_time(space: Grid, arrays: dict[Node, Values], kernels: Sequence[Kernel], store: Store) -> None:
    """A step that changed nothing is simply repeated for as long as all that the loop reads stays the same."""
    next_change = _next_changes(space, list(arrays), store)
    grids, entities, time = [values.grid for values in arrays.values()], slice(0, space.entities), 0
    while time < space.times:
        cells, until = Block(space, entities, slice(time, time + 1)), next_change[time]
        for kernel in kernels:
            kernel.run(cells)
        if time and until - time > _WORTH_SKIPPING and all(_is_same(grid, time) for grid in grids):
            for grid in grids:
                grid[:, time + 1 : until] = grid[:, time, None]
            time = until
        else:
            time += 1


def _is_same(grid: Array, time: int) -> bool:
    return not _differ(grid[:, time], grid[:, time - 1]).any()


def _differ(one: Array, other: Array) -> Bools:
    """Two missing values do not."""
    differ: Bools = one != other
    return differ & ((one == one) | (other == other)) if differ.any() else differ


def _next_changes(space: Grid, loop: Sequence[Node], store: Store) -> list[int]:
    """For each time, the next at which anything that a loop reads from outside itself may differ."""
    changes = np.zeros(space.times + 1, bool)
    changes[-1] = True
    for leaf in {leaf for node in loop for term in node.terms() for leaf in leaves(term)}:
        values = store.values[leaf.node].compact
        if not isinstance(values.space, Grid) or (
            isinstance(leaf, Previous) and (leaf.steps > 1 or leaf.node not in loop)
        ):
            changes[:] = True
        elif leaf.node not in loop:
            earlier, later = values.grid[:, :-1], values.grid[:, 1:]
            differs = (earlier != later if values.is_complete else _differ(earlier, later)).any(axis=0)
            changes[np.searchsorted(space.first_periods, values.space.first_periods[1:][differs])] = True
    times = np.flatnonzero(changes)
    found: list[int] = times[np.searchsorted(times, np.arange(space.times), side="right")].tolist()
    return found


def _run_down_lists(space: Nested, ordering: Ordering, kernels: Sequence[Kernel]) -> None:
    """No list depends on another, so they are stepped in blocks."""

    def run_block(block: Cells) -> None:
        rows = block.unbroken()
        for places in by_position(ordering.places[rows]):
            cells = Cells(space, ordering.sequence[rows].take(places))
            for kernel in kernels:
                kernel.run(cells)

    in_parallel(run_block, blocks(space, max(BLOCK, space.longest * _LISTS_AT_ONCE)))


def _steps_of(space: Space, stepped: Space, ordering: Callable[[], Ordering]) -> Steps:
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
    return (Block(space, entities, slice(start, stop)) for start, stop in pairwise(bounds))


def _by_step(space: Space, steps: Ints) -> Steps:
    order = np.argsort(steps, kind="stable")
    bounds = np.searchsorted(steps[order], np.arange(steps.max(initial=NOWHERE) + 2)).tolist()
    return (Cells(space, order[start:stop]) for start, stop in pairwise(bounds))
