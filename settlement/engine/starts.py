"""The starting values that a comparison would read, and that neither the rules nor the scenario give."""

from collections.abc import Sequence
from dataclasses import dataclass

from settlement.engine.quantities import Quantity, all_needed
from settlement.language.steps import NOTHING, bare_steps
from settlement.language.symbols import key_of


@dataclass(frozen=True)
class Unstarted:
    """`reader` has the `step` back. `line` starts it at nothing, where it is a recurrence that could start so."""

    start: str
    reader: str
    description: str
    step: str
    is_recurrence: bool
    line: str


def unstarted_in(needed: Sequence[Quantity]) -> list[Unstarted]:
    found: dict[str, Unstarted] = {}
    for quantity in needed:
        for step in bare_steps(quantity.formulas):
            start = quantity.stage[key_of(step).start]
            if start.formulas:
                continue
            is_recurrence = quantity in all_needed([quantity.stage[key_of(step)]])
            nothing = NOTHING.get(start.variable.type.kind) if is_recurrence else None
            if is_recurrence or str(start) not in found:
                found[str(start)] = Unstarted(
                    start=str(start),
                    reader=str(quantity),
                    description=quantity.variable.description,
                    step=str(step),
                    is_recurrence=is_recurrence,
                    line=f"{start} = {nothing}" if nothing else "",
                )
    return list(found.values())
