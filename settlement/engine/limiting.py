"""What a reader must know of a result that is limited to some participants or units."""

from collections.abc import Iterator, Sequence

import numpy as np

from settlement.calendar import format_time
from settlement.engine.plan import Pair
from settlement.engine.quantities import Quantity, member_ranges
from settlement.engine.run import Run
from settlement.errors import DataError
from settlement.language import syntax
from settlement.language.indices import Index
from settlement.wording import counted, listed


def check_choice(pair: Pair, run: Run) -> None:
    """With nobody to report, a total would be a zero that means nothing."""
    index = pair.variable.shape.entity
    if index and run.choice and not run.choice.reported(index).any():
        raise DataError(
            f"{pair.variable.key} is for each {index.description}, and the data gives none for "
            f"{listed(run.choice.names, most=10)}. Add a table that says which belong together, or choose others."
        )


def on_choice(pairs: Sequence[Pair], needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    choice = run.choice
    if not choice:
        return
    yield (
        f"Only the figures of {listed(choice.names, most=20)} are reported, so the totals are not the market's. "
        "The calculation used the data of others wherever a formula needs it."
    )
    if run.is_fitted:
        start, end = (format_time(run.market.timeline.moment(each)) for each in (run.reported.start, run.reported.stop))
        yield f"Their inputs are not all there outside the time from {start} to {end}, so only that is reported."
    if run.is_fitted and run.cut:
        yield (
            f"The calculation begins at {format_time(run.cut[0])} too. What carries over from earlier, such as a "
            "running total, takes its starting value there."
        )
    for pair in pairs:
        yield from _on_outcome(pair, run)
    for member, container in member_ranges(needed):
        reported = choice.reported(container)
        empty = reported & ~np.isin(np.arange(len(reported)), run.market.entities.containers(member, container))
        if names := listed(choice.names_of(container, empty), most=10):
            yield (
                f"Sums over the {member.description}s of {names} are 0, since the data gives none. "
                f"If there are any, the figures are wrong: add a table with {member.key} and {container.key} columns."
            )
    yield from over_the_market(needed, run)


def over_the_market(needed: Sequence[Quantity], run: Run) -> Iterator[str]:
    """A range over every unit is the market's only if the data names every unit."""
    users: dict[Index, dict[str, None]] = {}
    for quantity in needed:
        for node in (node for formula in quantity.formulas for node in syntax.walk(formula)):
            if (
                isinstance(node, syntax.Range)
                and not node.other
                and (index := quantity.stage.index(node.index)).kind == "entity"
            ):
                users.setdefault(index, {})[str(quantity)] = None
    for index, names in users.items():
        yield (
            f"{listed(names, most=3)} {'ranges' if len(names) == 1 else 'range'} over the whole market, of which the "
            f"data names {counted(run.market.entities.count(index), index.description)}. Any others are left out."
        )


def _on_outcome(pair: Pair, run: Run) -> Iterator[str]:
    key, index, choice = pair.variable.key, pair.variable.shape.entity, run.choice
    if index is None:
        yield f"{key} belongs to no participant or unit, so the choice does not limit it."
        return
    if unreported := choice.unreported(index):
        yield f"The data gives no {index.description} for {listed(unreported, most=10)}, so {key} has nothing for them."
    for level in choice.named:
        wholes, others = choice.widened(index, level)
        if others.any():
            names = choice.names_of(index, wholes)
            yield (
                f"{key} is for a whole {index.description}, so the figures of {listed(names, most=10)} include "
                f"{listed(choice.names_of(level, others), most=10)} as well."
            )
