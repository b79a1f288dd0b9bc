"""All that a run is asked to do, besides its rules and its data. The form, the record and the calculation share it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date, datetime
from typing import Any, Self

from settlement.data.mapping import Answers
from settlement.data.tables import Table

_READERS: Mapping[str, Any] = {
    "participants": tuple,
    "units": tuple,
    **dict.fromkeys(["from_day", "to_day"], date.fromisoformat),
    **dict.fromkeys(["cut_start", "cut_end"], datetime.fromisoformat),
}


@dataclass(frozen=True, kw_only=True)
class Terms:
    """A new term needs a default that means what runs did without it, since stored runs lack it.

    `covers` has a mapping's answers on what a table covers, by its `cover_key`, where its dataset does not say.
    """

    scenario: str = ""
    constants: Mapping[str, str] = field(default_factory=dict)
    participants: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    covers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    from_day: date | None = None
    to_day: date | None = None
    cut_start: datetime | None = None
    cut_end: datetime | None = None
    allow_gaps: bool = False

    @property
    def chosen(self) -> tuple[str, ...]:
        return *self.participants, *self.units

    @property
    def arguments(self) -> dict[str, Any]:
        """As `compare` takes them."""
        same = ("scenario", "constants", "participants", "units", "from_day", "to_day", "allow_gaps")
        cut = (self.cut_start, self.cut_end) if self.cut_start else None
        return {name: getattr(self, name) for name in same} | {"cut": cut}

    def answers(self, key: str) -> Answers:
        return Answers.from_json(dict(self.covers.get(key, {})), place="The answer on what a table covers")

    def answering(self, revision: object, table: Table) -> Table:
        """A revision's table, with what these terms say that it covers."""
        answers = self.answers(cover_key(revision, table))
        return table if table.cover else replace(table, answers=table.answers.overlaid(answers))

    def as_json(self) -> dict[str, Any]:
        given = {each.name: value for each in fields(self) if (value := getattr(self, each.name))}
        return {name: value.isoformat() if isinstance(value, date) else value for name, value in given.items()}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**{name: _READERS[name](value) if name in _READERS else value for name, value in stored.items()})


def cover_key(revision: object, table: Table) -> str:
    """From a revision's id. Its tables of one shape, such as each day's trades, are asked about together."""
    return f"{revision}.{table.shape}"
