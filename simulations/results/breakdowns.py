"""An outcome split by who and by when, each with a title that states its finding."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

import polars as pl

from settlement.calendar import format_day, format_time
from settlement.wording import counted, format_amount, is_money, rounded
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing

NOUNS = {"participant": "participant", "cmu": "Capacity Market Unit", "unit": "unit"}

# More half hours than about a week has would be too thin to see.
_MOST_BARS = 350
_FIGURES = ("baseline", "proposal", "difference")
_STEPS = {
    "period": "half hour",
    "day": "day",
    "trading_day": "Trading Day",
    "billing_period": "Billing Period",
    "month": "month",
    "capacity_year": "Capacity Year",
}


@dataclass(frozen=True, kw_only=True)
class _Breakdown:
    """Rows that each have a `name` and the three figures. One that would show a difference of zero is unchanged."""

    unit: str
    rows: list[dict[str, Any]]

    @cached_property
    def changed(self) -> list[dict[str, Any]]:
        return [row for row in self.rows if rounded(row["difference"], self.unit)]

    @cached_property
    def unchanged(self) -> list[dict[str, Any]]:
        return [row for row in self.rows if not rounded(row["difference"], self.unit)]

    @cached_property
    def largest(self) -> list[dict[str, Any]]:
        """The changes by size, whichever way they go."""
        return sorted(self.changed, key=lambda row: -abs(row["difference"]))


@dataclass(frozen=True, kw_only=True)
class Shares(_Breakdown):
    """Each participant's or unit's part in an outcome, largest gain first."""

    table: str
    noun: str

    @property
    def title(self) -> str:
        if not self.changed:
            return f"No {self.noun}'s total changes"
        name, difference = self.largest[0]["name"], self.largest[0]["difference"]
        verb = "gains" if difference > 0 else "loses"
        amount = format_amount(abs(difference), self.unit)
        return f"{name} {verb} {amount}" if len(self.changed) == 1 else f"{name} {verb} most: {amount}"

    @property
    def tally(self) -> str:
        up = sum(row["difference"] > 0 for row in self.changed)
        words = ("better off", "worse off") if is_money(self.unit) else ("with more", "with less")
        return (
            f"{counted(len(self.rows), self.noun)}: "
            f"{up:,} {words[0]}, {len(self.changed) - up:,} {words[1]} and {len(self.unchanged):,} unchanged."
        )


@dataclass(frozen=True, kw_only=True)
class Timeline(_Breakdown):
    """An outcome at each step of time."""

    step: str

    @property
    def title(self) -> str:
        if not self.changed:
            return f"No {self.step}'s total changes"
        largest = self.largest[0]
        when = "on" if self.step == "day" else f"in the {self.step} from"
        amount = format_amount(largest["difference"], self.unit, signed=True)
        return f"The largest difference is {amount}, {when} {largest['name']}"

    @property
    def tally(self) -> str:
        return f"The total changes in {len(self.changed):,} of {counted(len(self.rows), self.step)}."


def shares_of(showing: Showing, outcome: Outcome) -> list[Shares]:
    """By participant, and then by the outcome's own kind of unit, as far as it has them."""
    found: dict[str, Shares] = {}
    for table in ("participants", "entities"):
        frame = showing.table(outcome, table)
        if frame is None:
            continue
        key = frame.columns[0]
        if key not in found and frame[key].is_not_null().any():
            named = frame.with_columns(
                name=pl.Series(map(showing.name_of, frame[key])) if key == "participant" else key
            )
            rows = named.sort("difference", "name", descending=[True, False]).to_dicts()
            found[key] = Shares(table=table, noun=NOUNS.get(key, key.replace("_", " ")), unit=outcome.unit, rows=rows)
    return list(found.values())


def timeline_of(showing: Showing, outcome: Outcome) -> Timeline | None:
    frame = showing.table(outcome, "over-time")
    if frame is None or frame.is_empty():
        return None
    step = next((_STEPS[key] for key in outcome.keys if key in _STEPS), "span")
    if step == "half hour" and frame.height > _MOST_BARS:
        step = "day"
        frame = frame.group_by(pl.col("start").dt.truncate("1d")).agg(pl.col(_FIGURES).sum())
    rows = [row | {"name": _name(row["start"], step)} for row in frame.sort("start").to_dicts()]
    return Timeline(step=step, unit=outcome.unit, rows=rows)


def _name(start: datetime, step: str) -> str:
    return format_time(start) if step in ("half hour", "Trading Day", "span") else format_day(start.date())
