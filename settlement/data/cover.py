"""A user's word on what a table of trades, acceptances or any other list holds in full.

It is four of a mapping's answers, which a page gives with `DataMapping.answered`, and `Table.cover` gathers:

    covers        "market" or "own", as `CHOICES` labels them
    covers_only   with "own": participants or units, with ; between them. Without it, those that the table names
    covers_from   the first day, such as 2024-10-01. Without it, the table's first row
    covers_to     the last day. Without it, the table's last row

A page asks them of each table that holds the rows of a list. They are facts about one
file, so an organisation remembers `Answers.without_cover()`: its next file of the shape may cover less.
"""

from dataclasses import dataclass
from datetime import date

from settlement.calendar import format_day
from settlement.errors import DataError
from settlement.wording import listed


@dataclass(frozen=True, kw_only=True)
class Cover:
    """For whom and when a table has every row. Inside that, no row means none. Outside it, a list is missing."""

    whole_market: bool = False
    names: tuple[str, ...] = ()
    first_day: date | None = None
    last_day: date | None = None

    def __post_init__(self) -> None:
        if self.first_day and self.last_day and self.last_day < self.first_day:
            raise DataError("The last day that a table covers is before the first. Swap them.")

    @property
    def whom(self) -> str:
        if self.whole_market:
            return "the whole market"
        return f"only {listed(self.names, most=10) or 'those that it names'}"

    @property
    def when(self) -> str:
        first = format_day(self.first_day) if self.first_day else "its first row"
        return f"from {first} to {format_day(self.last_day) if self.last_day else 'its last row'}"
