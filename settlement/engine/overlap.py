"""For whom and when the data has every input, told from where its values lie and with no formula worked out.

It is a forecast. A gap in a branch that is never taken stops nothing, and a division by zero is not foreseen.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np

from settlement.arrays import NOWHERE, Bools
from settlement.calendar import format_iso, format_time
from settlement.engine.fast.evaluator import Evaluator
from settlement.engine.fast.values import is_missing
from settlement.engine.quantities import Quantity
from settlement.engine.run import Run
from settlement.language import syntax
from settlement.language.graphs import reachable
from settlement.language.indices import PARTICIPANT, Index, Shape
from settlement.language.steps import relied_on
from settlement.language.symbols import key_of
from settlement.wording import counted

# The stretches of time that are tried, the fullest first.
_MOST_TRIED = 200
# The ranges over entities that a value is read within, outermost first, each as what bounds it. None is the market.
_Pools = tuple[Index | None, ...]


class Extent(NamedTuple):
    """The time from an input's first value to the end of its last, and how many members of an index have any."""

    start: datetime | None
    end: datetime | None
    members: int
    noun: str


@dataclass(frozen=True)
class Overlap:
    """The most that could be reported with no gap, which is nothing if it has no `start`.

    `extents` has the inputs that lie alike. It is for `count` members of the headline's index, and names them
    only if others are `left_out`.
    """

    extents: dict[Extent, list[str]]
    start: datetime | None = None
    end: datetime | None = None
    count: int = 0
    noun: str = ""
    participants: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
    cut: tuple[datetime, datetime] | None = None

    def __str__(self) -> str:
        whose = f"for {counted(self.count, self.noun)} " if self.noun else ""
        return f"{whose}from {format_time(self.start)} to {format_time(self.end)}" if self.start and self.end else ""

    @property
    def terms(self) -> dict[str, str | list[str]]:
        """What a run must be given, in place of its own, to report just that."""
        cut = {"cut_start": format_iso(self.cut[0]), "cut_end": format_iso(self.cut[1])} if self.cut else {}
        return {**cut, **({"participants": [*self.participants], "units": [*self.units]} if self.left_out else {})}


def overlap_in(run: Run, *, most_cells: int | None = None) -> Overlap | None:
    """None if no gap is foreseen in what it reports, or if an input would have more than `most_cells` values."""
    pairs, market = run.plan.outcomes(), run.market
    outcomes = [each for pair in pairs for each in pair.quantities]
    needed, periods = run.plan.check(outcomes), len(market.timeline)
    run.check_indices(needed)
    index = pairs[0].variable.shape.entity
    members = max(map(market.entities.count, [index, *(each.variable.shape.entity for each in needed)]))
    if not periods or (most_cells and members * periods > most_cells):
        return None

    complete, extents = np.ones((market.entities.count(index), periods), bool), dict[str, Extent]()
    bounds = []
    for name, shape, pools, held in _held(outcomes, run):
        extents[name] = _extent(held, shape, run)
        level, absent = shape.entity, ~held
        for pool in (*reversed(pools), index):
            held, absent, level = _carried(held, level, pool, run), _carried(absent, level, pool, run), pool
        complete &= held
        bounds.append((absent.argmin(axis=1), periods - absent[:, ::-1].argmin(axis=1)))
    reported = run.choice.reported(index)
    if complete[reported, run.reported.start : run.reported.stop].all():
        return None

    described = {each: [name for name in extents if extents[name] == each] for each in extents.values()}
    if not (kept := _fullest(complete[reported], run.reported)):
        return Overlap(described)
    whole = reported & complete[:, kept.start : kept.stop].all(axis=1)
    names, left_out = (
        tuple(run.choice.names_of(index, each)) if index and (whole != reported).any() else ()
        for each in (whole, reported & ~whole)
    )
    # A limited run finds this time for itself, and so keeps what public data says of the time before.
    fitted = range(max(first[whole].min() for first, _ in bounds), min(end[whole].max() for _, end in bounds))
    is_fitted = bool(names or run.choice) and not run.cut and not any(run.days) and kept == fitted
    if is_fitted and not names:
        return None
    moment, cut = market.timeline.moment, _widened(kept, np.asarray(complete[whole].all(axis=0)))
    return Overlap(
        extents=described,
        start=moment(kept.start),
        end=moment(kept.stop),
        count=int(whole.sum()),
        noun=index.description if index else "",
        participants=names if index == PARTICIPANT else (),
        units=() if index == PARTICIPANT else names,
        left_out=left_out,
        cut=None if is_fitted or len(cut) == periods else (moment(cut.start), moment(cut.stop)),
    )


def _held(outcomes: list[Quantity], run: Run) -> Iterator[tuple[str, Shape, _Pools, Bools]]:
    """Each series and list that the outcomes rely on, with where it is held, by entity and period."""
    ways: dict[Quantity | Index, set[_Pools]] = {}
    roots: list[tuple[Quantity | Index, _Pools]] = [(each, ()) for each in outcomes]
    for part, pools in reachable(roots, _parts):
        ways.setdefault(part, set()).add(pools)
    for part, pooled in ways.items():
        if isinstance(part, Index):
            name, shape, held = f"each {part.key}", part.owner, run.market.rows(part).covered
        elif _is_series(part):
            # An evaluator keeps what it is given, and one input at a time is enough.
            values = Evaluator(run.market).given(part.variable)
            name, shape, held = str(part), values.space.shape, ~is_missing(values.grid)
        else:
            continue
        if shape.time:
            held = held[:, run.market.timeline[shape.time].of_period]
            yield from ((name, shape, pools, held) for pools in pooled)


def _is_series(quantity: Quantity) -> bool:
    """An attribute, or the time of an instruction, may rightly be blank."""
    variable = quantity.variable
    is_dense = variable.type.kind != "time" and variable.default is None and not variable.shape.row
    return quantity.is_data and is_dense and variable.shape.time is not None


def _parts(way: tuple[Quantity | Index, _Pools]) -> Iterator[tuple[Quantity | Index, _Pools]]:
    """What a quantity reads. What a scenario line replaces in part is left out, since the line may fill its gaps."""
    quantity, around = way
    if isinstance(quantity, Index):
        return
    if quantity.spans:
        yield quantity.spans, around
    pending: list[tuple[syntax.Node, _Pools]] = [(each, around) for each in quantity.formulas]
    for node, pools in pending:
        if isinstance(node, syntax.Reference):
            yield quantity.stage[key_of(node)], pools
        elif isinstance(node, syntax.Aggregate):
            over, whole = quantity.stage.index(node.range.index), quantity.stage.container(node.range)
            if over.kind == "list":
                yield over, pools
            elif over.kind == "entity" and whole not in pools:
                pools = (*pools, whole)
        pending += [(each, pools) for each in relied_on(node)]


def _carried(held: Bools, own: Index | None, other: Index | None, run: Run) -> Bools:
    """For the members of another index: a part has what its whole has, and a whole has what all its parts have."""
    entities = run.market.entities
    if own == other:
        return held
    if own and other and other.within(own):
        containers = entities.containers(other, own)[:-1]
        # One that lies in no whole is most likely passed over by a condition.
        return np.asarray(held[containers] | (containers == NOWHERE)[:, np.newaxis])
    found = np.ones((entities.count(other), held.shape[1]), bool)
    if own and other and own.within(other):
        for member, container in enumerate(entities.containers(own, other)[:-1]):
            if container != NOWHERE:
                found[container] &= held[member]
        return found
    return found & held.all(axis=0)


def _extent(held: Bools, shape: Shape, run: Run) -> Extent:
    times, moment = np.flatnonzero(held.any(axis=0)), run.market.timeline.moment
    start, end = (moment(times[0]), moment(times[-1] + 1)) if len(times) else (None, None)
    return Extent(start, end, int(held.any(axis=1).sum()), shape.entity.description if shape.entity else "")


def _fullest(complete: Bools, within: range) -> range:
    """Of the unbroken stretches that some row has, the one whose length times the rows that have all of it is most."""
    edged = np.pad(complete[:, within.start : within.stop], ((0, 0), (1, 1)))
    starts, ends = (np.nonzero(edged[:, 1:] != edged[:, :-1])[1] + within.start).reshape(-1, 2).T
    stretches, counts = np.unique(np.column_stack([starts, ends]), axis=0, return_counts=True)
    likeliest = np.argsort(-counts * (stretches[:, 1] - stretches[:, 0]), kind="stable")[:_MOST_TRIED]
    return max(
        (range(*each) for each in stretches[likeliest].tolist()),
        key=lambda each: len(each) * np.count_nonzero((starts <= each.start) & (each.stop <= ends)),
        default=range(0),
    )


def _widened(kept: range, complete: Bools) -> range:
    """Days that are not reported still count in the calculation, as far as their inputs are there."""
    gaps = np.flatnonzero(~complete)
    before, after = gaps[gaps < kept.start], gaps[gaps >= kept.stop]
    return range(int(before.max(initial=-1)) + 1, int(after.min(initial=len(complete))))
