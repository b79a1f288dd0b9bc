"""What a run found, as a plain value: JSON, and Parquet tables that it names by hash. It knows of no run.

To redact it, `dataclasses.replace` its parts, `store_table` any table that is cut down, and keep `as_json()`.

An outcome has those of these tables that apply to it. *Sides* are `baseline`, `proposal` and `difference`, as unrounded
floats. *Entity* is the column that `Outcome.entity` names, such as `unit`. Times are in Ireland's zone.

| Table | Columns | Rows |
|---|---|---|
| `participants` | `participant`, `participant_name`, sides | Largest gain first. A null is the units with no owner |
| `entities` | entity, `participant`, `jurisdiction`, `fuel`, `unit_type`, sides | Largest gain first |
| `values` | `Outcome.keys`, `participant`, sides | Unless both sides are zero. One that was left out is null |
| `largest` | As `values` | Each participant's ten largest changes, the largest of all first |
| `changes` | entity, `participant`, `period`, `difference` | A coarser outcome's changes, traced to half hours |
| `entity-components` | entity, `participant`, `component`, `variable`, sides | `components`, for each entity |
| `groups` | `grouping`, `group`, `participants`, sides | By jurisdiction, fuel and unit type, with a count of owners |
| `over-time` | `start`, sides | Each step of the outcome's own time index |
| `periods` | `period`, `difference` | Each half hour |
| `components` | `component`, `variable`, sides | The terms that the outcome's formula adds, and that moved |
| `prices` | `period`, `price` | An input: the price that `Outcome.price` names |

The first six are `OWNED`: each row is one participant's. The `difference` of each table adds up to the outcome's,
except in `largest`, and in `groups`, where that of each grouping does.
"""

import io
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any, Self

import polars as pl

from foundation.jobs.files import read_stored, store
from settlement.calendar import TIME_KEYS
from settlement.wording import is_money, is_rate, rounded
from simulations.runs.calculator import FORMAT, write_table

OWNED = ("participants", "entities", "values", "largest", "changes", "entity-components")
INPUTS = ("prices",)
# Every page that mentions a result reads these.
_SMALL = ("participants", "groups")


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """One variable on both sides. Figures are decimal strings, since JSON would make floats of them.

    `position` is from 1. `counted` values are in the totals, over the `days` from the first to the last, and `left_out`
    ones were missing. `noun` is what its entities are called. `period_variable` is the half-hourly variable behind a
    coarser outcome's change, if there is just one. `demand` is the MWh over its days, if the data gives all of that.
    """

    position: int
    variable: str
    description: str
    unit: str
    keys: list[str]
    totals: dict[str, str]
    counted: int
    left_out: int
    entity: str | None = None
    noun: str = ""
    days: list[str] | None = None
    period_variable: str | None = None
    price: dict[str, str] | None = None
    demand: str | None = None
    tables: dict[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.variable

    @property
    def figures(self) -> dict[str, Decimal]:
        """The totals called baseline, proposal and difference."""
        return {side: Decimal(total) for side, total in self.totals.items()}

    @property
    def time(self) -> str | None:
        """The key of its time index. A span's is `start`."""
        return next((key for key in self.keys if key in (*TIME_KEYS, "start")), None)

    @property
    def dates(self) -> tuple[date, date] | None:
        return (date.fromisoformat(self.days[0]), date.fromisoformat(self.days[1])) if self.days else None

    @property
    def is_money(self) -> bool:
        return is_money(self.unit)

    @property
    def averages(self) -> dict[str, Decimal]:
        """Of a rate with several values, whose totals are only sums. Any other outcome has none."""
        is_averaged = is_rate(self.unit) and self.counted > 1
        return {side: total / self.counted for side, total in self.figures.items()} if is_averaged else {}

    @property
    def mean_difference(self) -> Decimal | None:
        return self.averages.get("difference")

    @property
    def is_unbalanced(self) -> bool:
        """Whether it moves money to or from someone who is not in it."""
        return self.is_money and bool(rounded(self.figures["difference"], self.unit))

    def table(self, name: str, *conditions: pl.Expr) -> pl.DataFrame | None:
        """Only the parts of the file that can meet the conditions are decoded. A page calls `Showing.table`."""
        if name not in self.tables:
            return None
        if name in _SMALL:
            frame = _small_table(self.tables[name])
            return frame.filter(*conditions) if conditions else frame.clone()
        rows = pl.scan_parquet(io.BytesIO(read_stored(self.tables[name])))
        return (rows.filter(*conditions) if conditions else rows).collect()


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A claim's verdict. Its `example` of a failure, and its `reason` for no test, may name a unit or quote the data.

    `difference` is the part of the headline's that falls where it fails, if the two can be laid over each other.
    """

    text: str
    tested: int = 0
    failures: int = 0
    example: str | None = None
    reason: str | None = None
    difference: str | None = None

    @property
    def holds(self) -> bool | None:
        return not self.failures if self.tested else None


@dataclass(frozen=True, kw_only=True)
class Agreement:
    """How closely the baseline reproduces the `compared` figures that the data gives for a calculated variable.

    `settled` and `calculated` are their totals. `widest` is the furthest that one is out, so is one unit's figure.
    """

    variable: str
    description: str
    unit: str
    compared: int
    matching: int
    settled: str
    calculated: str
    widest: str | None = None


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The first outcome is the headline. `sentence` states it, and `totals_sentence` does so without naming anyone.

    Caveats and notes may name units, files and scenario lines. Whoever removes something says so in `withheld`, with
    phrases that follow "This leaves out", such as "12 notes on the data". Where no value of the headline changed,
    `no_change` is what `explain_no_change` said. It quotes the data, so is shown only with a recipe.
    """

    sentence: str
    totals_sentence: str
    outcomes: tuple[Outcome, ...]
    claims: tuple[Claim, ...] = ()
    agreements: tuple[Agreement, ...] = ()
    caveats: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    withheld: tuple[str, ...] = ()
    no_change: dict[str, Any] | None = None

    @property
    def headline(self) -> Outcome:
        return self.outcomes[0]

    @property
    def failing(self) -> list[Claim]:
        return [claim for claim in self.claims if claim.failures]

    @property
    def disagreements(self) -> list[Agreement]:
        return [each for each in self.agreements if each.matching < each.compared]

    def as_json(self) -> dict[str, Any]:
        parts = {name: list(part) if isinstance(part, tuple) else part for name, part in asdict(self).items()}
        return {"format": FORMAT} | parts

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        if stored["format"] != FORMAT:
            raise ValueError(f"These findings are in format {stored['format']}, and this release reads {FORMAT}.")
        return cls(
            sentence=stored["sentence"],
            totals_sentence=stored["totals_sentence"],
            outcomes=tuple(Outcome(**each) for each in stored["outcomes"]),
            claims=tuple(Claim(**each) for each in stored["claims"]),
            agreements=tuple(Agreement(**each) for each in stored["agreements"]),
            no_change=stored.get("no_change"),
            **{name: tuple(stored.get(name, ())) for name in ("caveats", "notes", "withheld")},
        )


@lru_cache(maxsize=512)
def _small_table(digest: str) -> pl.DataFrame:
    return pl.read_parquet(io.BytesIO(read_stored(digest)))


def store_table(frame: pl.DataFrame) -> str:
    """Keep a table, and give the hash for `Outcome.tables`."""
    content = io.BytesIO()
    write_table(frame, content)
    return store(content)
