"""What was assumed in reading one table's keys."""

from dataclasses import dataclass, field

import polars as pl

from settlement.data.mapping import Convention
from settlement.data.tables import Note
from settlement.data.values.columns import Column
from settlement.data.values.dates import check_date_order, check_not_swapped, date_order
from settlement.data.values.spellings import is_serial

# Periods run unbroken from the first to the last, so one mistyped year would make millions of them.
_YEARS = (2000, 2099)


@dataclass
class Record:
    notes: list[Note] = field(default_factory=list)
    conventions: list[Convention] = field(default_factory=list)

    def note(self, text: str, *, is_caveat: bool = False) -> None:
        self.notes.append(Note(text, is_caveat=is_caveat))

    def used(self, column: Column, answer: str, value: str, *, is_shown: bool) -> None:
        is_answered = getattr(column.answers, answer) == value
        self.conventions.append(
            Convention(answer, value, "answered" if is_answered else "shown" if is_shown else "assumed")
        )

    def dates(self, column: Column) -> None:
        """How a key's dates were read."""
        check_not_swapped(column)
        if order := date_order(column):
            self.conventions.append(order)
            if note := check_date_order(column, order):
                self.note(note)
        elif is_serial(column.first or ""):
            self.note(
                f"{column}: numbers such as {column.first} were read as a spreadsheet's dates, counted from 1900."
            )


def check_dated(column: Column, values: pl.Series, *, is_distinct: bool = False) -> None:
    """Refuse a key with no date, or a stray one. `values` are for each row, or for each distinct cell."""
    faults = {
        (
            "leaves the row with no date",
            "Fill it in, or remove the row if it is a total or a remark.",
        ): values.is_null(),
        (f"is not between {_YEARS[0]} and {_YEARS[1]}", "Correct the year."): ~values.dt.year().is_between(*_YEARS),
    }
    for (problem, cure), faulty in faults.items():
        if faulty.any():
            column.refuse(column.spread(faulty) if is_distinct else faulty, problem, cure)
