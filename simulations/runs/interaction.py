"""How several proposals interact: what they do together, less the sum of what each does alone."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.utils.functional import cached_property

from settlement.wording import format_amount, is_money, rounded
from simulations.runs.findings import Outcome
from simulations.runs.models import Run


class Effects(NamedTuple):
    alone: list[Decimal]
    together: Decimal

    @property
    def sum(self) -> Decimal:
        return sum(self.alone, Decimal(0))

    @property
    def interaction(self) -> Decimal:
        return self.together - self.sum


@dataclass(frozen=True)
class Interaction:
    """One outcome. It is None among `alone` for a proposal whose rules lack it, and so cannot move it."""

    together: Outcome
    alone: Sequence[Outcome | None]

    @property
    def can_be_added(self) -> bool:
        """Gaps, or a limit to some units, can leave the runs with different values to add up."""

        def extent(outcome: Outcome) -> tuple[object, ...]:
            return outcome.left_out, outcome.days, outcome.unit, rounded(outcome.figures["baseline"], outcome.unit)

        return all(extent(each) == extent(self.together) for each in self.alone if each)

    @property
    def total(self) -> Effects:
        alone = [each.figures["difference"] if each else Decimal(0) for each in self.alone]
        return Effects(alone, self.together.figures["difference"])

    @cached_property
    def participants(self) -> dict[str | None, Effects]:
        """Those for whom the proposals interact, the most first."""
        outcomes = [*self.alone, self.together]
        rows: dict[str | None, list[Decimal]] = defaultdict(lambda: [Decimal(0)] * len(outcomes))
        for position, outcome in enumerate(outcomes):
            if outcome and (table := outcome.table("participants")) is not None:
                for participant, difference in table.select("participant", "difference").rows():
                    rows[participant][position] = Decimal(repr(difference))
        effects = {participant: Effects(row[:-1], row[-1]) for participant, row in rows.items()}
        moved = [pair for pair in effects.items() if rounded(pair[1].interaction, self.together.unit)]
        return dict(sorted(moved, key=lambda pair: -abs(pair[1].interaction)))

    @property
    def sentence(self) -> str:
        total, outcome = self.total, self.together
        name = outcome.description or outcome.variable
        # A charge is negative, so to say that it rises would mislead.
        is_paid = is_money(outcome.unit) and "participants" in outcome.tables
        if not rounded(total.together, outcome.unit):
            opening = f"Together they leave {name} the same in total"
        elif is_paid:
            opening = (
                f"Together they leave participants {self._worded(total.together, 'better', 'worse')} off in {name}"
            )
        else:
            opening = f"Together they leave {name} {self._worded(total.together, 'higher', 'lower')}"
        if not self.can_be_added:
            return f"{opening}. The runs do not cover the same values, so their separate effects cannot be added up."
        if rounded(total.interaction, outcome.unit):
            gap = self._worded(total.interaction, *(("better", "worse") if is_paid else ("higher", "lower")))
            return f"{opening}, which is {gap} than the sum of their separate effects."
        exception = " That does not hold for each participant." if self.participants else ""
        return f"{opening}, which is the sum of their separate effects.{exception}"

    def _worded(self, change: Decimal, up: str, down: str) -> str:
        return f"{format_amount(abs(change), self.together.unit)} {up if change > 0 else down}"


def runs_alone(run: Run) -> list[Run]:
    return [part.alone for part in run.parts.select_related("alone__job")]


def interactions_in(run: Run) -> list[Interaction]:
    """One for each outcome, once the run and all its parts have results."""
    parts = runs_alone(run)
    if not parts or not all(each.job.is_done for each in (run, *parts)):
        return []
    found = [{outcome.variable: outcome for outcome in part.result.findings.outcomes} for part in parts]
    outcomes = run.result.findings.outcomes
    return [Interaction(outcome, [each.get(outcome.variable) for each in found]) for outcome in outcomes]
