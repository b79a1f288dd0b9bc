"""Indices, how they lie within each other, and the shapes that they give to variables."""

from dataclasses import dataclass, field
from typing import Self


@dataclass(frozen=True)
class Index:
    """`kind` is entity, time, span or list. `key` is the column that names its members.

    A grouping is an entity index that is declared after the indices that it `groups`, and so is not their parent.
    """

    name: str
    kind: str
    key: str
    description: str = field(compare=False)
    parents: tuple["Index", ...] = field(default=(), hash=False)
    groups: tuple["Index", ...] = field(default=(), hash=False)

    def __str__(self) -> str:
        return self.name

    def within(self, other: "Index") -> bool:
        """Whether it is the other index, or each of its members lies in one of the other's."""
        return self == other or any(map(self.within, other.groups)) or any(each.within(other) for each in self.parents)

    @property
    def is_temporal(self) -> bool:
        return self.kind in ("time", "span")

    @property
    def owner(self) -> "Shape":
        """The parents of a list or span."""
        return Shape.of(*self.parents)


@dataclass(frozen=True)
class Shape:
    """The indices of a variable, or those in scope in a formula: at most one of each kind."""

    entity: Index | None = None
    time: Index | None = None
    row: Index | None = None

    @classmethod
    def of(cls, *indices: Index) -> Self:
        slots = {"time" if index.is_temporal else index.kind: index for index in indices}
        return cls(slots.get("entity"), slots.get("time"), slots.get("list"))

    @property
    def indices(self) -> tuple[Index, ...]:
        return tuple(index for index in (self.entity, self.time, self.row) if index)

    @property
    def last(self) -> Index | None:
        return self.row or self.time or self.entity

    @property
    def span(self) -> Index | None:
        return self.time if self.time and self.time.kind == "span" else None

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(index.key for index in self.indices)

    @property
    def parents(self) -> "Shape":
        """What stays the same from one value to the previous one, and so what a starting value can vary by."""
        if self.row:
            return Shape(self.entity, self.time)
        return Shape(self.entity, self.span.owner.time if self.span else None)

    def has(self, index: Index) -> bool:
        """Whether each cell of this shape fixes a member of the index."""
        match index.kind:
            case "entity":
                return self.entity is not None and self.entity.within(index)
            case "time":
                return self.time is not None and self.time.within(index)
            case "span":
                return self.time in (index, PERIOD) and all(map(self.has, index.parents))
        return self.row == index

    def entering(self, index: Index, container: Index | None) -> tuple["Shape", "Shape"]:
        """The shape of a range's body, and that of its result, which has a value for each container."""
        entity, time, row = (each if each and stays(each, index, container) else None for each in self._slots)
        if index.kind == "list":
            return Shape(self.entity, self.time, index), Shape(self.entity, self.time)
        if index.kind == "entity":
            time = time or (self.span.owner.time if self.span else None)
            return Shape(index, time, row), Shape(container, time, row)
        return Shape(entity, index, row), Shape(entity, container, row)

    @property
    def _slots(self) -> tuple[Index | None, ...]:
        return self.entity, self.time, self.row


def stays(outer: Index, index: Index, container: Index | None) -> bool:
    """Whether an index names the same member inside a range over `index in container` as it does outside."""
    if outer.kind == index.kind or (outer.is_temporal and index.is_temporal):
        return container is not None and container.within(outer)
    return outer.kind in ("entity", "time") or all(stays(parent, index, container) for parent in outer.parents)


def container_of(index: Index, named: Index | None) -> Index | None:
    """What bounds a range: the container that it names or, for a bare span, the span's own parent in time."""
    if index.kind == "span" and named is None:
        return index.owner.time
    return None if index.kind == "list" or (named and index.kind == "span" and named.kind == "entity") else named


PARTICIPANT = Index("p", "entity", "participant", "Participant")
CMU = Index("Ω", "entity", "cmu", "Capacity Market Unit", (PARTICIPANT,))
UNIT = Index("u", "entity", "unit", "Generator Unit", (CMU, PARTICIPANT))
YEAR = Index("y", "time", "capacity_year", "Capacity Year")
MONTH = Index("m", "time", "month", "Month", (YEAR,))
BILLING_PERIOD = Index("b", "time", "billing_period", "Billing Period")
DAY = Index("d", "time", "day", "Settlement Day", (BILLING_PERIOD, MONTH))
TRADING_DAY = Index("t", "time", "trading_day", "Trading Day")
PERIOD = Index("γ", "time", "period", "Imbalance Settlement Period", (TRADING_DAY, DAY))

# Finest first within each kind.
BUILT_IN = (UNIT, CMU, PARTICIPANT, PERIOD, TRADING_DAY, DAY, BILLING_PERIOD, MONTH, YEAR)
