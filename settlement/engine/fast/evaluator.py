"""Working out quantities: each node that they need, once, after those that it needs."""

import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from settlement.arrays import Floats
from settlement.data.binding import supply_shape
from settlement.data.market import Market
from settlement.engine.fast import decimals, loops, measures
from settlement.engine.fast.cells import BLOCK, Cells, blocks
from settlement.engine.fast.compiler import Kernel, compile_node
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.inputs import Filled, fill
from settlement.engine.fast.lowering import Lowering
from settlement.engine.fast.nodes import Domain, Input, Measure, Node
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import Values, decode_constant, missing_value
from settlement.engine.places import Place, cell_of
from settlement.engine.quantities import Quantity
from settlement.language.graphs import components
from settlement.language.symbols import Variable
from settlement.language.syntax import Constant

Progress = Callable[[float], None]

_THREADS = min(os.cpu_count() or 1, 8)
# A loop's values are first taken to stay under this many units of their last place, which leaves room to add them.
_LOOP_UNITS = 2.0**44


class Evaluator:
    def __init__(self, market: Market) -> None:
        self.market = market
        self._store = Store(market)
        self._lowering = Lowering()
        self._filled: dict[Variable, Filled] = {}

    def solve(self, quantities: Iterable[Quantity], progress: Progress | None = None) -> None:
        done = self._store.values
        roots = [node for node in map(self._lowering.lower, quantities) if node not in done]
        groups = list(components(roots, lambda node: (needed for needed in node.needs() if needed not in done)))
        # NaN is a missing value and a division by zero becomes one, so neither is worth a warning.
        with (
            ThreadPoolExecutor(_THREADS, initializer=partial(np.seterr, all="ignore")) as threads,
            np.errstate(all="ignore"),
        ):
            for count, group in enumerate(groups, 1):
                if len(group) > 1 or group[0] in group[0].needs():
                    self._solve_loop(group, threads)
                else:
                    self._solve_node(group[0], threads)
                if progress:
                    progress(count / len(groups))

    def values(self, quantity: Quantity) -> Values:
        """Settled, and worked out now if they have not been."""
        node = self._lowering.lower(quantity)
        if node not in self._store.values:
            self.solve([quantity])
        self._store.values[node].settled()
        return self._store.values[node]

    def value(self, quantity: Quantity, place: Place) -> Constant | None:
        values = self.values(quantity)
        return decode_constant(values.padded[cell_of(values.space, place)], values.kind, self.market.texts)

    def filled(self, variable: Variable) -> Filled:
        """What the data gives for a variable."""
        if variable not in self._filled:
            self._filled[variable] = fill(variable, self._store.space(Domain(supply_shape(variable.shape))))
        return self._filled[variable]

    def _solve_node(self, node: Node, threads: ThreadPoolExecutor) -> None:
        if isinstance(node, Input):
            self._store.values[node] = self._input(node)
            return
        values = Values(self._store.space(node.domain), node.kind)
        if isinstance(node, Measure):
            values.flat[:] = self._measure(node)
        else:
            kernel = compile_node(node, values, self._store)
            size = max(BLOCK // kernel.effort, kernel.least)
            list((threads.map if values.space.size > size else map)(kernel.run, blocks(values.space, size)))
            values.precision = kernel.precision
        if node.kind == "number" and values.precision is None:
            values.precision = decimals.measure(values.flat)
        self._store.values[node] = values

    def _input(self, node: Input) -> Values:
        given, space = self.filled(node.quantity.variable).values, self._store.space(node.domain)
        if given.space is space:
            return given
        values = Values(space, node.kind)
        values.flat[:], values.precision = Cells(space, slice(None)).read(given), given.precision
        if (unknown := space.unknown) is not None:
            values.flat[unknown] = missing_value(node.kind)
        return values

    def _measure(self, node: Measure) -> Floats:
        space, index = self._store.space(node.domain), node.domain.shape.last
        if node.function != "Position":
            return measures.keys(space) if node.function == "Key" else measures.starts(space)
        if node.container and node.container_spans:
            return measures.positions_in_spans(self._store.spans(node.container, node.container_spans))
        if node.container and index:
            return measures.positions_in_calendar(index, node.container, self.market.timeline)
        return measures.positions_in_order(self._store.ordering(node.domain, node.order))

    def _solve_loop(self, group: Sequence[Node], threads: ThreadPoolExecutor) -> None:
        store, back = self._store, loops.stepping(group)
        # A list has few steps of many cells, so there is little to gain for the memory that this takes.
        for node in () if back.node.domain.shape.row else loops.hoist(group):
            self._solve_node(node, threads)
        loop = loops.in_step_order(group)
        stepped = store.space(back.node.domain)
        arrays = {node: Values(store.space(node.domain), node.kind) for node in loop}
        steps = [
            loops.steps_of(values.space, stepped, partial(store.ordering, node.domain, back.order))
            for node, values in arrays.items()
        ]
        store.values |= arrays
        numbers = [values for values in arrays.values() if values.kind == "number"]
        for hopeful in (True, False):
            kernels, assumed = self._compile_loop(arrays, Precision(0, _LOOP_UNITS) if hopeful else None)
            for step in range(max(map(len, steps))):
                for kernel, cells in zip(kernels, steps, strict=True):
                    if step < len(cells):
                        kernel.run(cells[step])
            if assumed is None or not any((np.abs(values.flat) > assumed.size).any() for values in numbers):
                break
        for values in numbers:
            values.precision = decimals.measure(values.flat)

    def _compile_loop(
        self, arrays: dict[Node, Values], assumed: Precision | None
    ) -> tuple[list[Kernel], Precision | None]:
        """Raises the number of decimal places that a loop's values are taken to have, until one step adds none."""
        while True:
            for values in arrays.values():
                values.precision = assumed if values.kind == "number" else None
            kernels = [compile_node(node, values, self._store, settle=True) for node, values in arrays.items()]
            found = [kernel.precision for kernel, node in zip(kernels, arrays, strict=True) if node.kind == "number"]
            places = max((each.places if each else decimals.MOST_PLACES + 1 for each in found), default=0)
            if assumed is None or places <= assumed.places:
                return kernels, assumed
            assumed = Precision(places, _LOOP_UNITS / 10**places) if places <= decimals.MOST_PLACES else None
