"""How large a run will be, told from its formulas and the extent of its data before any value is worked out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cache, partial
from math import prod

from settlement import limits
from settlement.data.inputs.market import Market
from settlement.engine.fast import lifetimes
from settlement.engine.fast.fusion import fused
from settlement.engine.fast.loops import stepping
from settlement.engine.fast.lowering import Lowering
from settlement.engine.fast.nodes import Aggregate, Input, Node, is_loop, operations_in
from settlement.engine.quantities import Quantity
from settlement.engine.strays import on_dates
from settlement.errors import DataError
from settlement.language.graphs import components, reachable
from settlement.language.indices import Index, Shape
from settlement.wording import listed

# The number of an entity or time index's members, or of a list's rows in all.
Count = Callable[[Index], int]

_YEAR = timedelta(days=365.25)
# Each operation in a step of a recurrence is a call of its own, which costs as much as this many values.
_VALUES_IN_A_STEP = 2_000
# What is kept of each row of a list (its parent, key and place in order), and of each period that spans may cover.
_ROW_BYTES, _SPAN_BYTES = 44, 5


@dataclass(frozen=True)
class Demand:
    """What one variable or range asks for. It meets `cells` values, over the indices of `shape`."""

    node: Node
    shape: Shape
    cells: int
    memory: int
    operations: int


class Estimate:
    """The demands of some quantities, which must include all that they need.

    It follows the array evaluator's own program, so a range that is shared counts once, and a formula that needs no
    array takes no memory. `memory` is the most that is held at once, without the tables.

    Spans are not known until their condition is, so each parent is taken to have one.
    """

    def __init__(self, needed: Sequence[Quantity], count: Count) -> None:
        self._count, lowering = cache(count), Lowering()
        self._quantities = {lowering.lower(quantity): quantity for quantity in needed}
        groups = list(components(self._quantities, Node.needs))
        used = {each for quantity in needed for each in quantity.needs()}
        wanted = [node for node, quantity in self._quantities.items() if quantity not in used]
        without_arrays = fused(groups, wanted)
        self.demands = [demand for group in groups for demand in self._demands_of(group, without_arrays)]
        self.cells = max((demand.cells for demand in self.demands), default=0)
        program = lifetimes.in_sparing_order([group for group in groups if group[0] not in without_arrays])
        self.memory = self._most_in_arrays(program, {*wanted}) + self._layout(
            [each for group in groups for each in group]
        )
        self.operations = sum(demand.operations for demand in self.demands)

    def described(self, demand: Demand) -> str:
        """Such as "A Sum over k in X[u,γ] (tsc, paragraph F.1, line 9) has 60 values, over u, γ and k"."""
        quantity = self._owner(demand.node)
        what = f"{quantity} ({(quantity.formulas[0] if quantity.formulas else quantity.variable).at})"
        if isinstance(demand.node, Aggregate):
            what = f"The {demand.node.function} over {demand.node.index} in {what}"
        indices = listed(map(str, demand.shape.indices))
        return f"{what} has about {demand.cells:,} values" + (f", over {indices}." if indices else ".")

    def _owner(self, wanted: Node) -> Quantity:
        """A range has no name, so it goes by a variable whose formula holds it."""

        def ranges_in(node: Node) -> Iterable[Node]:
            return (each for each in node.needs() if each not in self._quantities)

        return next(each for node, each in self._quantities.items() if wanted in reachable([node], ranges_in))

    def _most_in_arrays(self, program: Sequence[Sequence[Node]], wanted: set[Node]) -> int:
        sizes = {demand.node: demand.memory for demand in self.demands}
        held, most = 0, min(sum(sizes.values()), lifetimes.KEPT_BYTES)
        for group, spent in zip(program, lifetimes.last_uses(program), strict=True):
            held += sum(sizes[node] for node in group)
            # An input's column is decoded before it is placed.
            most = max(most, held + (sizes[group[0]] if isinstance(group[0], Input) else 0))
            held -= sum(sizes[node] for node in spent if node not in wanted)
        return most

    def _layout(self, nodes: Sequence[Node]) -> int:
        """The bytes that say where the rows of lists and the spans lie."""
        lists = {node.domain.shape.row for node in nodes if node.domain.shape.row}
        conditions = {node.domain.spans for node in nodes if node.domain.spans}
        in_lists = sum(8 * self._cells(index.owner) + _ROW_BYTES * self._count(index) for index in lists)
        return in_lists + _SPAN_BYTES * sum(self._cells(node.domain.shape) for node in conditions)

    def _demands_of(self, group: Sequence[Node], without_arrays: set[Node]) -> Iterator[Demand]:
        steps = self._steps(stepping(group).node.domain.shape) if is_loop(group) else 0
        for node in group:
            shape = (node.members if isinstance(node, Aggregate) else node.domain).shape
            cells, passes = self._cells(shape), 1 + sum(map(operations_in, node.terms()))
            if isinstance(node, Aggregate) and node.window:
                # A window is joined from stretches of 1, 2, 4 and so on.
                passes += 2 * min(node.window.furthest or cells, self._steps(shape)).bit_length()
            kept = 0 if node in without_arrays else self._cells(node.domain.shape)
            memory = kept * (1 if node.kind == "flag" else 8)
            yield Demand(node, shape, cells, memory, passes * (cells + steps * _VALUES_IN_A_STEP))

    def _cells(self, shape: Shape) -> int:
        time = shape.span.owner.time if shape.span else shape.time
        cells = prod(self._count(index) for index in (shape.entity, time) if index)
        return cells * self._count(shape.row) // max(self._cells(shape.row.owner), 1) if shape.row else cells

    def _steps(self, shape: Shape) -> int:
        """How many members of its last index each parent has, on average."""
        return self._cells(shape) // max(self._cells(shape.parents), 1)


def check_size(needed: Sequence[Quantity], market: Market) -> None:
    """Refuse a run that would pass a limit. The quantities must include all that they need."""
    is_too_long = market.timeline.end - market.timeline.start > limits.RUN_YEARS * _YEAR
    if is_too_long and any(index.is_temporal for quantity in needed for index in quantity.indices()):
        dates = on_dates(market, always=True)
        raise DataError(f"The data's dates pass the limit of {limits.RUN_YEARS} years for a run. {dates}")
    estimate = Estimate(needed, partial(_members, market))
    memory = estimate.memory + sum(table.frame.estimated_size() for table in market.binding.dataset.tables)
    if estimate.cells > limits.GRID_CELLS:
        worst = max(estimate.demands, key=lambda demand: demand.cells)
        excess = f"The run passes the limit of {limits.GRID_CELLS:,} values for one variable or range."
        cure = "take out of each range the terms that do not vary over it"
    elif memory > limits.JOB_MEMORY_BYTES:
        worst = max(estimate.demands, key=lambda demand: demand.memory)
        excess = (
            f"The run would hold about {memory / 10**9:,.1f} GB, and the limit is "
            f"{limits.JOB_MEMORY_BYTES / 10**9:g} GB of memory. This is among its largest parts."
        )
        cure = "run fewer outcomes and scenario lines at once"
    elif estimate.operations > limits.RUN_OPERATIONS:
        worst = max(estimate.demands, key=lambda demand: demand.operations)
        excess = (
            f"The run would take about {estimate.operations:,} operations, and the limit is "
            f"{limits.RUN_OPERATIONS:,}. This is among its largest parts."
        )
        cure = "shorten the longest formulas"
    else:
        return
    if worst.shape.time:
        cure = on_dates(market) or f"Cut the data to fewer dates, leave out some units, or {cure}."
    else:
        cure = f"Leave out some of the data, or {cure}."
    raise DataError(f"{excess} {estimate.described(worst)} {cure}")


def _members(market: Market, index: Index) -> int:
    if index.kind == "entity":
        return market.entities.count(index)
    if index.kind == "time":
        return market.times(index)
    # Two tables may give columns of the same rows. One of a coarser time is repeated for each of the list's own.
    time, heights = index.owner.time, [0]
    for keyed in market.binding.tables_of(index):
        own = max(map(market.times, keyed.times), default=1)
        heights.append(keyed.table.frame.height * (1 if keyed.has(time) else market.times(time) // max(own, 1)))
    return max(heights)
