"""The rows of one of SEMO's reports, from one file or from many, and the notes that reading them makes."""

from dataclasses import dataclass, field, replace

import polars as pl

from settlement.data.decoding.outbound import PUBLISHED
from settlement.data.layout.sheets import Sheet
from settlement.data.operators.reports import Report
from settlement.data.problems import refusal
from settlement.data.provenance import ROW, Parts
from settlement.data.tables import Note
from settlement.data.values.columns import NOTHING, Column, read_flags, read_text, slug
from settlement.data.values.measures import is_measure, parse_measure
from settlement.data.values.numerals import read_numbers
from settlement.data.values.times import read_times
from settlement.wording import counted

ENTITIES = {"unit": "ResourceName", "participant": "ParticipantName"}
# They follow from StartTime, and some are wrong around midnight.
DATES = ("TradeDate", "DeliveryDate")
COMMON = (*ENTITIES.values(), "StartTime", "EndTime", *DATES, PUBLISHED, "ROW")

_YEARS = (2000, 2099)
_CURE = "Correct the row, or download the report again."


def read_utc(column: Column) -> pl.Series:
    """Times as the operators write them: in UTC, unless a heading or the mapping says otherwise."""
    moments = read_times(replace(column, unit=column.unit or "UTC"))
    column.refuse(moments.is_null(), "leaves the row with no time", _CURE)
    column.refuse(~moments.dt.year().is_between(*_YEARS), f"is not between {_YEARS[0]} and {_YEARS[1]}", _CURE)
    return moments


@dataclass(eq=False)
class Download:
    """Columns go by SEMO's names. One that the sheet lacks is empty. `added` are those of the user's own."""

    report: Report
    sheet: Sheet
    parts: Parts
    notes: list[Note] = field(default_factory=list)
    others: frozenset[str] = frozenset()

    @property
    def entities(self) -> list[str]:
        return [key for key, name in ENTITIES.items() if self.has(name)]

    @property
    def added(self) -> list[Column]:
        return [column for column in self.sheet.columns if slug(column.name) not in self.others]

    def has(self, name: str) -> bool:
        return self.sheet.find(name) is not None

    def column(self, name: str) -> Column:
        rows = self.sheet.rows
        return self.sheet.find(name) or Column(self.sheet.source, name, rows.cast(pl.String).clear(len(rows)), rows)

    def numbers(self, name: str) -> pl.Series:
        column = self.column(name)
        if column.unit and is_measure(column.unit) and not ((unit := parse_measure(column.unit)) and unit.size == 1):
            raise refusal(
                self.sheet.source,
                f"{column} is in {column.unit}, unlike that of {self.report.name}. Give the report as it was "
                f'downloaded, or head the column "{self.report.fills[0].variable} ({column.unit})".',
                column=column.heading,
            )
        return read_numbers(column, decimal_mark=self.sheet.decimal_mark)

    def flags(self, name: str) -> pl.Series:
        return read_flags(self.column(name))

    def text(self, name: str) -> pl.Series:
        return read_text(self.column(name), nothing=NOTHING)

    def times(self, name: str) -> pl.Series:
        return read_utc(self.column(name))

    def ends(self) -> pl.Series:
        """An end may be written a second short."""
        ends = self.times("EndTime")
        return ends.zip_with(ends.dt.second() != 59, ends.dt.offset_by("1s"))

    def frame(self, **columns: pl.Series) -> pl.DataFrame:
        """These columns, after each row's number and its entities."""
        entities = {key: self.text(ENTITIES[key]) for key in self.entities}
        if "unit" in entities:
            self.refuse(ENTITIES["unit"], entities["unit"].is_null(), "leaves the row with no unit")
        return pl.DataFrame({ROW: self.sheet.rows} | entities | columns)

    def keep(self, kept: pl.Series) -> None:
        self.sheet = self.sheet.filter(kept)

    def refuse(self, name: str, faulty: pl.Series, problem: str) -> None:
        self.column(name).refuse(faulty, problem, _CURE)

    def note(self, text: str, *variables: str, is_caveat: bool = False) -> None:
        about = variables or tuple(fill.variable for fill in self.report.fills)
        self.notes.append(Note(f"{self.sheet.source}: {text}", about, is_caveat))

    def cite(self, rows: pl.DataFrame) -> str:
        return self.parts.cite(rows[ROW])

    def last_published(self, rows: pl.DataFrame, *keys: str) -> pl.DataFrame:
        """All the sheet's rows, less those that SEMO has since published again."""
        if not self.has(PUBLISHED) or self.column(PUBLISHED).text().has_nulls():
            return rows
        published = pl.col(PUBLISHED)
        kept = rows.with_columns(self.times(PUBLISHED).alias(PUBLISHED)).filter(published == published.max().over(keys))
        if replaced := rows.height - kept.height:
            self.note(f"the last publication counts, and replaces {counted(replaced, 'row')} published before.")
        return kept.drop(PUBLISHED)

    def without_repeats(self, rows: pl.DataFrame, *columns: str) -> pl.DataFrame:
        kept = rows.unique(columns, keep="first", maintain_order=True)
        if repeats := rows.height - kept.height:
            self.note(f"dropped {counted(repeats, 'exact repeat')}.")
        return kept
