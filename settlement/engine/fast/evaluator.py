"""Working out quantities: each node that they need, once, after those that it needs."""

from collections import Counter, deque
from collections.abc import Callable, Container, Iterable, Sequence

import numpy as np

from settlement.arrays import Array, Floats, Ints
from settlement.data.inputs.market import Market
from settlement.engine.fast import decimals, lifetimes, loops, measures
from settlement.engine.fast.cells import BLOCK, Cells, blocks
from settlement.engine.fast.coarsening import coarsened
from settlement.engine.fast.compiler import Compiler, Kernel, compile_node
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.fusion import fused
from settlement.engine.fast.inputs import Filled, Shelf
from settlement.engine.fast.lowering import Lowering
from settlement.engine.fast.nodes import AtPosition, Formula, Input, Load, Measure, Node, Previous, is_loop
from settlement.engine.fast.store import Store
from settlement.engine.fast.tallies import tallied
from settlement.engine.fast.values import Repeated, Values, decode_constant, missing_value
from settlement.engine.places import Place, cell_of
from settlement.engine.quantities import Quantity
from settlement.language.graphs import components
from settlement.language.symbols import Variable
from settlement.language.syntax import Constant
from settlement.threads import in_parallel, in_parts

Progress = Callable[[float], None]

# A loop's values are first taken to stay under this many units of their last place, which leaves room to add them.
_LOOP_UNITS = 2.0**44
# So many of a formula's values are worked out singly, before it is given an array.
_MOST_SINGLY = 8
_MEASURES = {"Key": measures.keys, "Start": measures.starts, "first period": measures.first_periods}


class Evaluator:
    """It keeps the arrays that it was asked to solve. A large run frees others, which are made again if need be."""

    def __init__(self, market: Market, shelf: Shelf | None = None) -> None:
        self.market = market
        self._shelf = shelf or Shelf()
        self._store = Store(market)
        self._lowering = Lowering()
        self._filled: dict[Variable, Filled] = {}
        self._given: dict[Variable, Values] = {}
        self._asked_for: set[Node] = set()
        self._expected: list[Node] = []
        self._singly = Counter[Node]()

    def expect(self, quantities: Iterable[Quantity]) -> None:
        """These will be asked for later, so the arrays that they read are not to be freed."""
        self._expected = list(map(self._lowering.lower, quantities))

    def solve(self, quantities: Iterable[Quantity], progress: Progress | None = None) -> None:
        wanted = list(map(self._lowering.lower, quantities))
        self._asked_for.update(wanted)
        self._solve(self._program(wanted), wanted, lifetimes.KEPT_BYTES, progress)

    def sample(self, quantity: Quantity, ids: Ints) -> Array:
        """Some values of a formula that nothing uses, with no array for the rest."""
        node = self._lowering.lower(quantity)
        assert isinstance(node, Formula)
        groups = self._program([node])[:-1]
        read = lifetimes.arrays_read([node], {*self._store.values, *(each for group in groups for each in group)})
        self._solve(groups, read, lifetimes.KEPT_BYTES)
        space, operand = self._store.space(node.domain), Compiler(node.domain, self._store).operand(node.term).settled()
        found = np.empty(len(ids), missing_value(node.kind).dtype)
        with np.errstate(all="ignore"):
            in_parts(lambda part: np.copyto(found[part], operand.at(Cells(space, ids[part]))), len(ids))
        return found

    def values(self, quantity: Quantity) -> Values:
        """Settled, and worked out now if they have not been."""
        if (node := self._lowering.lower(quantity)) not in self._store.values:
            self.solve([quantity])
        values = self._store.values[node]
        values.settle()
        return values

    def value(self, quantity: Quantity, place: Place) -> Constant | None:
        if (node := self._lowering.lower(quantity)) not in self._store.values:
            groups = self._program([node])
            if (single := self._cell_to_sample(groups, place)) is not None:
                self._singly[node] += 1
                return decode_constant(self.sample(quantity, np.array([single]))[0], node.kind, self.market.texts)
            self._solve(groups, [node], lifetimes.KEPT_BYTES_FOR_VALUES)
        values = self._store.values[node]
        cell, compact = np.array([cell_of(values.space, place)]), values.compact
        found = values.take(cell) if compact is values else Cells(values.space, cell).read(compact)
        return decode_constant(values.settled(found).flat[0], values.kind, self.market.texts)

    def filled(self, variable: Variable) -> Filled:
        """How much of a variable the data gives."""
        if variable not in self._filled:
            self.given(variable)
        return self._filled[variable]

    def given(self, variable: Variable) -> Values:
        """What the data gives for a variable."""
        if variable not in self._given:
            supply = self._shelf.supply(variable, self._store)
            self._given[variable], self._filled[variable] = supply.values(variable, self._store), supply.filled
        return self._given[variable]

    def keep_only(self, quantities: Container[Quantity]) -> None:
        """Free the arrays of all other quantities. These must include all that they need."""
        self._store.keep_only(nodes := self._lowering.keep_only(quantities))
        self._asked_for &= nodes
        self._singly.clear()

    def _cell_to_sample(self, groups: Sequence[Sequence[Node]], place: Place) -> int | None:
        """If a program is one formula that has seldom been asked for, and the place is a known cell of it."""
        match groups:
            case [[Formula() as node] as group] if not is_loop(group) and self._singly[node] < _MOST_SINGLY:
                space = self._store.space(node.domain)
                if space.unknown is None and (cell := cell_of(space, place)) >= 0:
                    return cell
        return None

    def _program(self, wanted: Sequence[Node]) -> list[list[Node]]:
        """The nodes and loops that are yet to have arrays, each after those that it needs."""
        done = self._store.values
        roots = [node for node in wanted if node not in done]
        groups = list(components(roots, lambda node: (needed for needed in node.needs() if needed not in done)))
        inside_others = fused(groups, roots)
        return [group for group in groups if group[0] not in inside_others]

    def _solve(
        self, groups: Sequence[Sequence[Node]], wanted: Sequence[Node], room: int, progress: Progress | None = None
    ) -> None:
        """Arrays that nothing waits for are freed while more than `room` bytes are held."""
        if not groups:
            return
        store = self._store
        groups = lifetimes.in_sparing_order(groups, store.values)
        spent = lifetimes.last_uses(groups, store.values)
        in_use = {node for nodes in spent for node in nodes}
        kept = {*self._asked_for, *wanted, *lifetimes.arrays_read(self._expected, {*store.values, *in_use})}
        idle = deque(node for node in store.values if node not in in_use and node not in kept)
        held = store.bytes_held
        # NaN is a missing value and a division by zero becomes one, so neither is worth a warning.
        with np.errstate(all="ignore"):
            for count, (group, finished) in enumerate(zip(groups, spent, strict=True), 1):
                if is_loop(group):
                    self._solve_loop(group)
                else:
                    self._solve_node(group[0])
                idle.extend(node for node in finished if node not in kept)
                held += sum(store.values[node].compact.flat.nbytes for node in group)
                held = self._free(idle, room) if held > room else held
                if progress:
                    progress(count / len(groups))

    def _free(self, idle: deque[Node], room: int) -> int:
        """The oldest go first, since they lie furthest from the outcomes. Gives the bytes that are still held."""
        while (held := self._store.bytes_held) > room and idle:
            self._store.free(node := idle.popleft())
            if isinstance(node, Input):
                self._given.pop(node.quantity.variable, None)
        self._shelf.keep_only(self._given)
        return held

    def _solve_node(self, node: Node) -> None:
        store = self._store
        if isinstance(node, Input):
            store.values[node] = self._input(node)
        elif isinstance(node, AtPosition):
            spans = store.space(node.spans).spans
            assert spans
            store.values[node] = Values(store.space(node.domain), "flag", measures.at_position(spans, node.position))
        elif copied := _copied(node, store):
            store.values[node] = copied
        elif coarser := coarsened(node, store):
            store.values[node] = Repeated(store.space(node.domain), self._calculated(coarser))
        else:
            store.values[node] = self._calculated(node)

    def _calculated(self, node: Node) -> Values:
        values = Values.unwritten(self._store.space(node.domain), node.kind)
        if isinstance(node, Measure):
            values.flat[:] = self._measure(node)
        else:
            kernel = compile_node(node, values, self._store)
            in_parallel(kernel.run, blocks(values.space, max(BLOCK // kernel.effort, kernel.least)))
            values.precision = kernel.precision
        if node.kind == "number" and values.precision is None:
            values.precision = decimals.measure(values.flat)
        return values

    def _input(self, node: Input) -> Values:
        given, space = self.given(node.quantity.variable), self._store.space(node.domain)
        if given.space is space:
            return given
        values = Values.unwritten(space, node.kind)
        values.flat[:], values.precision = Cells(space, slice(None)).read(given.compact), given.precision
        if (unknown := space.unknown) is not None:
            values.flat[unknown] = missing_value(node.kind)
        return values

    def _measure(self, node: Measure) -> Floats:
        space, index = self._store.space(node.domain), node.domain.shape.last
        if node.function != "Position":
            return _MEASURES[node.function](space)
        if node.container and index:
            return measures.positions_in_calendar(index, node.container, self.market.timeline)
        return measures.positions_in_order(self._store.ordering(node.domain, node.order))

    def _solve_loop(self, group: Sequence[Node]) -> None:
        store, back = self._store, loops.stepping(group)
        if len(group) == 1 and (tally := tallied(group[0], back, store)):
            store.values[group[0]] = tally
            return
        # A list has few steps of many cells, so there is little to gain for the memory that this takes.
        hoisted = [] if back.node.domain.shape.row else loops.hoist(group)
        for node in hoisted:
            self._solve_node(node)
        self._step(group, back)
        for node in hoisted:
            del store.values[node]

    def _step(self, group: Sequence[Node], back: Previous) -> None:
        store = self._store
        arrays = {node: Values.unwritten(store.space(node.domain), node.kind) for node in loops.in_step_order(group)}
        store.values |= arrays
        numbers = [values for values in arrays.values() if values.kind == "number"]
        for assumed in dict.fromkeys([self._precision_of_loop(arrays), None]):
            loops.run(arrays, self._compile_loop(arrays, assumed), back, store)
            sizes = [decimals.largest(values.flat) for values in numbers]
            if assumed and max(sizes, default=0) <= assumed.size:
                for values, size in zip(numbers, sizes, strict=True):
                    values.precision = Precision(assumed.places, size)
                return
        for values in numbers:
            values.precision = decimals.measure(values.flat)

    def _precision_of_loop(self, arrays: dict[Node, Values]) -> Precision | None:
        """Raises the number of decimal places that a loop's values are taken to have, until one step adds none."""
        places = 0
        while places <= decimals.MOST_PLACES:
            # Values of no size cannot overflow a float's digits, so this finds the places alone.
            kernels = self._compile_loop(arrays, Precision(places, 0))
            if (found := _most_places(kernels, arrays)) <= places:
                assumed = Precision(places, _LOOP_UNITS / 10**places)
                return assumed if _most_places(self._compile_loop(arrays, assumed), arrays) <= places else None
            places = found
        return None

    def _compile_loop(self, arrays: dict[Node, Values], assumed: Precision | None) -> list[Kernel]:
        for values in arrays.values():
            values.precision = assumed if values.kind == "number" else None
        return [compile_node(node, values, self._store, in_loop=True) for node, values in arrays.items()]


def _copied(node: Node, store: Store) -> Values | None:
    """The array of another node, if this one's formula only names that."""
    if isinstance(node, Formula) and type(node.term) is Load and node.term.node.domain == node.domain:
        return store.values.get(node.term.node)
    return None


def _most_places(kernels: Sequence[Kernel], nodes: Iterable[Node]) -> int:
    found = (kernel.precision for kernel, node in zip(kernels, nodes, strict=True) if node.kind == "number")
    return max((each.places if each else decimals.MOST_PLACES + 1 for each in found), default=0)
