"""The part of an outcome that a page is about, and its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import Any, Self

import polars as pl
from django.utils.functional import cached_property

from settlement.calendar import IRISH_ZONE, PERIOD, TimeError, day_of, format_iso, midnight, parse_time, start_of
from settlement.engine.breakdowns.sums import added_up, totals_of
from settlement.engine.breakdowns.tables import GROUPINGS, groups_of
from settlement.engine.results import SIDES
from simulations.runs.findings import Outcome
from simulations.runs.showing import Showing


class NoSuchPartError(LookupError):
    """A part that the outcome lacks, or that the reader is not shown. The two are not told apart."""


@dataclass(frozen=True, eq=False)
class Selection:
    """All of an outcome, or its part for a `group`, participant or entity, and for a day or half hour.

    A group is a grouping and a name, such as ("fuel", "WIND"). An empty name, as an empty `participant`, is the
    entities that have none. Each frame is None where the outcome has no such thing, or it is withheld.
    """

    showing: Showing
    outcome: Outcome
    group: tuple[str, str] | None = None
    participant: str | None = None
    entity: str | None = None
    day: date | None = None
    period: datetime | None = None

    @classmethod
    def named(cls, showing: Showing, position: int, query: Mapping[str, Any]) -> Self:
        """From the parameters that `url` writes."""
        if not 1 <= position <= len(showing.outcomes):
            raise NoSuchPartError
        try:
            period = parse_time(query["period"]) if "period" in query else None
            day = day_of(period) if period else date.fromisoformat(query["day"]) if "day" in query else None
        except (TimeError, ValueError, OverflowError):
            raise NoSuchPartError from None
        group = next(((name, query[name]) for name in GROUPINGS if name in query), None)
        outcome = showing.outcomes[position - 1]
        selection = cls(showing, outcome, group, query.get("participant"), query.get("entity"), day, period)
        if not selection._exists():
            raise NoSuchPartError
        return selection

    def narrowed(self, **parts: Any) -> Self:
        return replace(self, **parts)

    def url(self, file: str = "", **more: object) -> str:
        """Of its page, or of a file of it. The whole of the headline is on the first page."""
        query = dict([self.group] if self.group else ()) | {"participant": self.participant, "entity": self.entity}
        when = {"period": format_iso(self.period)} if self.period else {"day": self.day}
        is_first = self.is_all and self.outcome.position == 1 and not file
        return self.showing.url("" if is_first else f"outcomes/{self.outcome.position}/{file}", **query, **when, **more)

    @property
    def is_of_some(self) -> bool:
        """Whether it is of some entities, and not the whole market."""
        return (self.group, self.participant, self.entity) != (None, None, None)

    @property
    def is_all(self) -> bool:
        return not self.is_of_some and not self.day

    @property
    def has_all_its_rows(self) -> bool:
        """A reader who is shown only their own rows has all of their own participant's, but not of the market."""
        return self.showing.is_whole or self.participant is not None or self.entity is not None

    @property
    def opens_by_day(self) -> bool:
        return self.opens_by_period or (self.has_all_its_rows and self.outcome.time == "day" and self._has("values"))

    @property
    def opens_by_period(self) -> bool:
        return self.has_all_its_rows and self._has("values" if self.outcome.time == "period" else "changes")

    @cached_property
    def totals(self) -> dict[str, Decimal]:
        """Where a coarser outcome was traced to half hours, there is only a difference."""
        rows = self.dated if self.day else self.entities if self.is_of_some else None
        return self.outcome.figures if rows is None else totals_of(rows)

    @cached_property
    def left_out(self) -> int:
        """Its values that the data cannot give."""
        if self.is_all or not self.outcome.left_out:
            return self.outcome.left_out
        return 0 if self.gaps is None else self.gaps.height

    @cached_property
    def gaps(self) -> pl.DataFrame | None:
        """The rows of those values."""
        return self._values_where(pl.col("difference").is_null()) if self.outcome.left_out else None

    @property
    def is_unknown(self) -> bool:
        """Whether gaps leave it with nothing to show but zeros, which would pass for its figures."""
        return bool(self.left_out) and not self.is_all and not any(self.totals.values())

    @cached_property
    def values(self) -> pl.DataFrame | None:
        """The outcome's own values in it. For a half hour of a daily outcome, those are the day's."""
        return self._values_where()

    @cached_property
    def dated(self) -> pl.DataFrame | None:
        """The rows that make up its day or half hour."""
        return self.values if self.has_own_values else self._by_half_hour

    @property
    def has_own_values(self) -> bool:
        """Whether it is made of whole values of the outcome."""
        return not self.day or self.outcome.time == "period" or (self.outcome.time == "day" and not self.period)

    @cached_property
    def members(self) -> pl.DataFrame | None:
        """Its entities, with their totals for all time."""
        chosen = [] if self.participant is None else [_is("participant", self.participant)]
        chosen += [_is(*self.group)] if self.group else []
        chosen += (
            [pl.col(self.outcome.entity) == self.entity] if self.entity is not None and self.outcome.entity else []
        )
        return self._table("entities", *chosen)

    @cached_property
    def entities(self) -> pl.DataFrame | None:
        if self.members is None or not self.day or self.dated is None or not (key := self.outcome.entity):
            return self.members
        sums = added_up(self.dated, [key])
        unknown = set(self.dated[key]) - set(sums[key])
        described = self.members.drop(SIDES).filter(~pl.col(key).is_in(unknown))
        return _filled(described, sums, key).sort("difference", descending=True, maintain_order=True)

    @cached_property
    def participants(self) -> pl.DataFrame | None:
        if self.is_all or self.entities is None:
            return self._table("participants")
        frame = added_up(self.entities, ["participant"])
        return frame.sort("difference", descending=True, maintain_order=True)

    @cached_property
    def groups(self) -> pl.DataFrame | None:
        return self._table("groups") if self.is_all or self.entities is None else groups_of(self.entities)

    @cached_property
    def components(self) -> pl.DataFrame | None:
        if self.is_all or self.day:
            return self._table("components") if self.is_all else None
        rows = self._table("entity-components", *self._of_whom)
        return None if rows is None else added_up(rows, ["component", "variable"])

    @cached_property
    def over_time(self) -> pl.DataFrame | None:
        """By the `start` of each of the outcome's own steps or, within a day, of each half hour."""
        if self.day:
            return None if self.periods is None or self.period else self.periods.rename({"period": "start"})
        steps = self._table("over-time")
        if self.is_all or not self.outcome.time or self.values is None:
            return steps if self.is_all else None
        return _in_order(self.values.with_columns(start=start_of_key(self.outcome.time)), steps, "start")

    @cached_property
    def periods(self) -> pl.DataFrame | None:
        every = self._table("periods", *self._in_time)
        if self.is_all or self._by_half_hour is None:
            return every if self.is_all else None
        if every is not None and self.entity and self.gaps is not None and self.outcome.time == "day":
            every = every.filter(~pl.col("period").dt.date().is_in(self.gaps["day"].to_list()))
        return _in_order(self._by_half_hour, every, "period")

    @cached_property
    def prices(self) -> pl.DataFrame | None:
        return self._table("prices", *self._in_time)

    @cached_property
    def largest(self) -> pl.DataFrame | None:
        """Its ten largest changes in a single value."""
        if not self.has_own_values:
            return None
        is_ranked = not (self.day or self.group or self.entity)
        rows = self._table("largest", *self._of_whom) if is_ranked else self.values
        size = pl.col("difference").abs()
        return None if rows is None else rows.filter(size > 0).sort(size, descending=True, maintain_order=True).head(10)

    @cached_property
    def _by_half_hour(self) -> pl.DataFrame | None:
        return self.values if self.outcome.time == "period" else self._table("changes", *self._of_whom, *self._in_time)

    @property
    def _of_whom(self) -> list[pl.Expr]:
        if (self.group or self.entity) and self.outcome.entity and self.members is not None:
            names = self.members[self.outcome.entity].to_list()
            return [
                pl.col(self.outcome.entity) == names[0] if len(names) == 1 else pl.col(self.outcome.entity).is_in(names)
            ]
        return [] if self.participant is None else [_is("participant", self.participant)]

    @property
    def _in_time(self) -> list[pl.Expr]:
        if not self.day:
            return []
        start = self.period or midnight(self.day)
        end = start.astimezone(UTC) + PERIOD if self.period else midnight(self.day + timedelta(days=1))
        return [pl.col("period").is_between(_moment(start), _moment(end), closed="left")]

    def _values_where(self, *conditions: pl.Expr) -> pl.DataFrame | None:
        if self.day and self.outcome.time not in ("period", "day"):
            return None
        when = [pl.col("day") == self.day] if self.day and self.outcome.time == "day" else self._in_time
        return self._table("values", *self._of_whom, *when, *conditions)

    def _exists(self) -> bool:
        if self.is_all:
            return True
        if not self.has_all_its_rows or (self.group and self.group[0] == self.outcome.entity):
            return False
        if self.is_of_some and (self.members is None or self.members.is_empty()):
            return False
        if not self.day:
            return True
        days = self.outcome.dates
        if self.period and (self.period.minute % 30 or self.period.second or self.period.microsecond):
            return False
        if not days or not days[0] <= self.day <= days[1]:
            return False
        if self.period and (known := self._table("periods", *self._in_time)) is not None and known.is_empty():
            return False
        return self.opens_by_period if self.period else self.opens_by_day

    def _has(self, name: str) -> bool:
        return self.showing.has(self.outcome, name)

    def _table(self, name: str, *conditions: pl.Expr) -> pl.DataFrame | None:
        return self.showing.table(self.outcome, name, *conditions)


def _is(column: str, name: str) -> pl.Expr:
    return pl.col(column) == name if name else pl.col(column).is_null()


def _moment(moment: datetime) -> pl.Expr:
    return pl.lit(moment.astimezone(UTC), pl.Datetime("us", "UTC")).dt.convert_time_zone(IRISH_ZONE)


def start_of_key(key: str) -> pl.Expr:
    """From a time key as the data writes it."""
    if key in ("period", "start"):
        return pl.col(key)
    written = {"month": pl.col(key) + "-01", "capacity_year": pl.col(key).str.head(4) + "-10-01"}
    first_day = written[key].str.to_date("%Y-%m-%d") if key in written else pl.col(key)
    return start_of(key, first_day).dt.convert_time_zone(IRISH_ZONE)


def _in_order(rows: pl.DataFrame, steps: pl.DataFrame | None, key: str) -> pl.DataFrame:
    """The total at each step. One with no rows is zero, and one whose rows were all left out is not there."""
    sums = added_up(rows, [key])
    if steps is None:
        return sums.sort(key)
    unknown = rows.filter(pl.col("difference").is_null()).join(sums, on=key, how="anti")
    return _filled(steps.select(key).join(unknown, on=key, how="anti"), sums, key).sort(key)


def _filled(every: pl.DataFrame, sums: pl.DataFrame, key: str) -> pl.DataFrame:
    joined = every.join(sums, on=key, how="left", maintain_order="left")
    return joined.with_columns(pl.col(side).fill_null(0) for side in SIDES if side in sums)
