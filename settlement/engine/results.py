"""What a comparison finds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

import polars as pl

if TYPE_CHECKING:
    from settlement.engine.comparison import Workings

SIDES = ("baseline", "proposal", "difference")


@dataclass(frozen=True, kw_only=True, eq=False)
class Outcome:
    """One variable under both sets of rules. Totals are unrounded.

    Each frame has its key columns and then `baseline`, `proposal` and `difference`. `participants` is largest gain
    first, with a null for units that have none, and is empty if the variable belongs to nobody. `entities` is by
    the variable's own entity, and `over_time` by the `start` of its own step of time, where it has those.
    `counted` values are in the totals, and `left_out` ones were missing on a side.
    """

    variable: str
    description: str
    unit: str
    baseline: Decimal
    proposal: Decimal
    difference: Decimal
    counted: int
    left_out: int
    participants: pl.DataFrame = field(repr=False)
    entities: pl.DataFrame | None = field(repr=False)
    over_time: pl.DataFrame | None = field(repr=False)
    _values: Callable[[], pl.DataFrame] = field(repr=False)

    @cached_property
    def values(self) -> pl.DataFrame:
        """Every reported value. One that was left out is null on both sides."""
        return self._values()


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A claim's verdict. One that fails has an `example`, and one that was not tested has a `reason`."""

    text: str
    tested: int = 0
    failures: int = 0
    example: str | None = None
    reason: str | None = None

    @property
    def holds(self) -> bool | None:
        return not self.failures if self.tested else None


@dataclass(frozen=True, kw_only=True, eq=False)
class Comparison:
    """The first of the `outcomes` is the headline, and `sentence` states it. `totals_sentence` names nobody."""

    sentence: str
    totals_sentence: str
    outcomes: tuple[Outcome, ...]
    claims: tuple[Claim, ...]
    caveats: tuple[str, ...]
    notes: tuple[str, ...]
    _workings: "Workings" = field(repr=False)

    @property
    def outcome(self) -> Outcome:
        return self.outcomes[0]
