"""An outcome split by who, by when and by what, each with a title that states its finding."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import polars as pl
from django.utils.functional import cached_property

from settlement.calendar import IRISH_ZONE, day_of, first_day, format_day, format_time, start_of
from settlement.engine.breakdowns.movements import UNMOVED
from settlement.engine.breakdowns.sums import added_up
from settlement.engine.breakdowns.tables import GROUPINGS
from settlement.wording import counted, format_result, is_money, rounded
from simulations.results.naming import STEPS, group_name, noun_of, why_of
from simulations.results.selection import Selection

Row = dict[str, Any]

# More half hours than about a week has would be too thin to see.
_MOST_BARS = 350


@dataclass(frozen=True, kw_only=True)
class Breakdown:
    """Rows that each have a `name` and figures. One that would show a difference of zero is unchanged.

    A row may have the `url` of its own page, and the address at which it is explained, as `why`.
    """

    unit: str
    rows: list[Row]
    download: str = ""

    @cached_property
    def changed(self) -> list[Row]:
        return [row for row in self.rows if self._differs(row)]

    @cached_property
    def unchanged(self) -> list[Row]:
        return [row for row in self.rows if not self._differs(row)]

    @cached_property
    def largest(self) -> list[Row]:
        """The changes by size, whichever way they go."""
        return sorted(self.changed, key=lambda row: -abs(row["difference"]))

    def _differs(self, row: Row) -> bool:
        return bool(row["difference"] and rounded(row["difference"], self.unit))

    def _signed(self, row: Row) -> str:
        return format_result(row["difference"], self.unit, signed=True)


@dataclass(frozen=True, kw_only=True)
class Shares(Breakdown):
    """Each participant's, unit's or group's part, with the reader's own first and then the largest gain.

    If it `is_partial`, the others' rows are withheld.
    """

    key: str
    is_partial: bool = False

    @property
    def noun(self) -> str:
        return noun_of(self.key)

    @property
    def leading(self) -> list[Row]:
        """The changes, and the reader's own rows even if they are unchanged."""
        return [row for row in self.rows if row["is_own"] or self._differs(row)]

    @property
    def rest(self) -> list[Row]:
        return [row for row in self.unchanged if not row["is_own"]]

    @property
    def title(self) -> str:
        among = "Of yours, " if self.is_partial and len(self.rows) > 1 else ""
        if not self.changed:
            return f"No {self.noun} of yours changes" if self.is_partial else f"No {self.noun}'s total changes"
        name, difference = self.largest[0]["name"], self.largest[0]["difference"]
        if not is_money(self.unit):
            # More of a shortfall, or of a breach, is no gain.
            most = " most" if len(self.changed) > 1 else ""
            return f"{among}{name} changes{most}: {self._signed(self.largest[0])}"
        verb = "gains" if difference > 0 else "loses"
        amount = format_result(abs(difference), self.unit)
        return f"{among}{name} {verb} {amount}" if len(self.changed) == 1 else f"{among}{name} {verb} most: {amount}"

    @property
    def tally(self) -> str:
        up = sum(row["difference"] > 0 for row in self.changed)
        words = ("better off", "worse off") if is_money(self.unit) else ("with more", "with less")
        return (
            f"{counted(len(self.rows), self.noun)}{' of yours' if self.is_partial else ''}: "
            f"{up:,} {words[0]}, {len(self.changed) - up:,} {words[1]} and {len(self.unchanged):,} unchanged."
        )


@dataclass(frozen=True, kw_only=True)
class Timeline(Breakdown):
    """An outcome at each step of time. With a `price`, each row has the highest in its step, if the data gives one."""

    step: str
    price: dict[str, str] | None = None

    @property
    def title(self) -> str:
        if not self.changed:
            return f"No {self.step}'s total changes"
        largest = self.largest[0]
        when = "on" if self.step == "day" else f"in the {self.step} from"
        title = f"The largest difference is {self._signed(largest)}, {when} {largest['name']}"
        if not self.price or largest["price"] is None:
            return title
        price = format_price(largest["price"], self.price["unit"])
        return f"{title}, when the price {'was' if self.step == 'half hour' else 'reached'} {price}"

    @property
    def tally(self) -> str:
        return f"The total changes in {len(self.changed):,} of {counted(len(self.rows), self.step)}."

    @property
    def price_heading(self) -> str:
        return "" if not self.price else "Price" if self.step == "half hour" else "Highest price"


@dataclass(frozen=True, kw_only=True)
class Components(Breakdown):
    """The terms that an outcome's formula adds. They lead from the `totals` of the baseline to the proposal's."""

    totals: dict[str, Any]

    @property
    def title(self) -> str:
        if not self.changed:
            return "No term's total changes"
        largest = self.largest[0]
        if len(self.changed) == 1:
            return f"All of the difference is in one term: {largest['name']}"
        return f"Of {len(self.changed)} terms that move, the largest is {largest['name']}: {self._signed(largest)}"


def format_price(price: float, unit: str) -> str:
    currency, _, per = unit.partition("/")
    return f"{format_result(price, currency)}/{per}" if is_money(currency) and per else format_result(price, unit)


def ways_to_share(selection: Selection) -> list[str]:
    """The keys by which it can be split."""
    if selection.entity is not None:
        return []
    participants, groups, entity = selection.participants, selection.groups, selection.outcome.entity
    is_owned = participants is not None and participants["participant"].is_not_null().any()
    ways = ["participant"] if is_owned and selection.participant is None else []
    if entity and entity != "participant" and selection.entities is not None and selection.entities.height:
        ways.append(entity)
    groupings = set() if groups is None else set(groups["grouping"]) - {selection.group and selection.group[0]}
    return ways + [each for each in GROUPINGS if each in groupings]


def shares_by(selection: Selection, key: str) -> Shares:
    showing, is_group = selection.showing, key not in ("participant", selection.outcome.entity)
    table = "groups" if is_group else "participants" if key == "participant" else "entities"
    frame: pl.DataFrame = getattr(selection, table)
    rows = (frame.filter(grouping=key) if is_group else frame).to_dicts()
    gaps = Counter(() if is_group or selection.gaps is None else selection.gaps[key])
    for row in rows:
        row["left_out"] = 0 if is_group else gaps[row[key]]
        if is_group:
            name, part = group_name(key, row["group"]), selection.narrowed(group=(key, row["group"] or ""))
        elif key == "participant":
            name, part = showing.name_of(row[key]), selection.narrowed(participant=row[key] or "")
        else:
            name, part = row[key], selection.narrowed(entity=row[key])
            if selection.participant is None and row["participant"]:
                row["owner"] = showing.name_of(row["participant"])
        is_own = selection.participant is None and row.get("participant") in showing.own
        opens = part.has_all_its_rows and not (is_group and selection.group)
        row |= {"name": name, "is_own": is_own, "url": part.url() if opens else "", "why": why_of(part)}
    return Shares(
        key=key,
        unit=selection.outcome.unit,
        rows=in_order(sorted(rows, key=lambda row: row["name"])),
        is_partial=not (is_group or selection.has_all_its_rows),
        download=selection.url(f"{table}.csv", by=key if is_group else None),
    )


def timeline_in(selection: Selection) -> Timeline | None:
    frame = selection.over_time
    if frame is None or frame.is_empty():
        return None
    step = "half hour" if selection.day else STEPS[selection.outcome.time or "start"]
    if step == "half hour" and frame.height > _MOST_BARS:
        step, frame = "day", added_up(frame.with_columns(pl.col("start").dt.truncate("1d")), ["start"])
    priced = with_prices(frame, selection, step)
    return Timeline(
        step=step,
        unit=selection.outcome.unit,
        rows=[row | step_of(selection, row["start"], step) for row in priced.to_dicts()],
        price=selection.outcome.price if "price" in priced else None,
        download=selection.url("over-time.csv"),
    )


def with_prices(steps: pl.DataFrame, selection: Selection, step: str) -> pl.DataFrame:
    """The highest `price` in each step, after its `start`. Spans overlap, so they have none."""
    key = next(key for key, name in STEPS.items() if name == step)
    if selection.prices is None or key == "start":
        return steps
    start = pl.col("period") if key == "period" else start_of(key, first_day(key, pl.col("period")))
    highest = selection.prices.group_by(start=start.dt.convert_time_zone(IRISH_ZONE)).agg(pl.col("price").max())
    return (
        steps.join(highest, on="start", how="left").select("start", "price", pl.exclude("start", "price")).sort("start")
    )


def step_of(selection: Selection, start: datetime, step: str) -> Row:
    """A step's name and links."""
    name = format_time(start) if step in ("half hour", "Trading Day", "span") else format_day(start.date())
    if step == "half hour" and selection.opens_by_period:
        part = selection.narrowed(day=day_of(start), period=start)
    elif step == "day" and selection.opens_by_day:
        part = selection.narrowed(day=day_of(start))
    else:
        return {"name": name}
    return {"name": name, "url": part.url(), "why": why_of(part)}


def components_in(selection: Selection) -> Components | None:
    if selection.components is None or selection.components.is_empty():
        return None
    rows = [row | {"name": row["component"]} for row in selection.components.to_dicts()]
    return Components(
        unit=selection.outcome.unit,
        rows=sorted(rows, key=lambda row: (row["name"] == UNMOVED, -row["difference"])),
        totals=selection.totals,
        download=selection.url("components.csv"),
    )


def in_order(rows: list[Row]) -> list[Row]:
    """The reader's own, and then from gains to losses. Where nobody gains, the largest loss leads."""
    sign = -1 if any(row["difference"] > 0 for row in rows) else 1
    return sorted(rows, key=lambda row: (not row["is_own"], sign * row["difference"]))
