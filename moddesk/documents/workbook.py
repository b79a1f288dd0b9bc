"""A result as an Excel workbook: a summary, a sheet for each table that the reader may see, and its provenance."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any

import polars as pl
import xlsxwriter
from django.utils.text import capfirst

from moddesk.documents import record, sheets, studies
from moddesk.documents.markup import legible
from moddesk.documents.readership import Readership
from moddesk.documents.sheets import COUNT, PLAIN, QUIET, STRONG, TITLE, WRAPPED, Look, Sheet, amount
from moddesk.notifications.addresses import absolute
from settlement import limits
from settlement.calendar import IRISH_ZONE
from settlement.engine.results import SIDES
from settlement.wording import counted
from simulations.results.summary import funding_of
from simulations.runs.findings import OWNED, Outcome
from simulations.runs.showing import Showing

# A sheet can have a million rows, but is slow to open long before that. A year of the market has seven million.

_TABLES = {
    "participants": "Participants",
    "entities": "Units",
    "groups": "Groups",
    "components": "Components",
    "over-time": "Over time",
    "periods": "Half hours",
    "prices": "Prices",
    "values": "Values",
}
_HEADINGS = {
    "cmu": "Capacity Market Unit",
    "participant": "Participant ID",
    "participant_name": "Participant",
    "error": "Standard error",
}
_ONLY_OWN = "It has only your organisation’s rows."
_CHANGED = pl.col("difference") != 0


@dataclass(frozen=True)
class _Table:
    """`omission` says what the sheet leaves out, if anything."""

    sheet: str
    outcome: Outcome
    frame: pl.DataFrame
    omission: str
    remark: str = ""


def write_workbook(showing: Showing, readership: Readership, file: IO[bytes], pulse: Callable[[], None]) -> None:
    tables = [table for outcome in showing.outcomes for table in _tables(showing, outcome, pulse)]
    tables += _of_studies(showing)
    footer = legible(f"{'Made-up data · ' if showing.is_made_up else ''}Made for {readership}")
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        book.set_properties({"title": legible(f"Result of {showing}")[:255], "author": "Moddesk"})
        _summary(Sheet(book, "Summary", [44, 12, 20, 20, 20, 14, 12], footer=footer), showing, readership, tables)
        for table in tables:
            _listing(book, table, showing, footer, pulse)
        _provenance(Sheet(book, "Provenance", [18, 120], footer=footer), showing, readership, tables)


def _tables(showing: Showing, outcome: Outcome, pulse: Callable[[], None]) -> Iterator[_Table]:
    for name, title in _TABLES.items():
        # Unchanged values that would not fit are never read.
        only_changes = name == "values" and showing.is_whole and outcome.counted > limits.WORKBOOK_ROWS
        frame = showing.table(outcome, name, *([_CHANGED] if only_changes else []))
        if frame is None or (name == "periods" and outcome.time == "period"):
            continue
        omissions = [_ONLY_OWN] if name in OWNED and not showing.is_whole else []
        if only_changes or (frame.height > limits.WORKBOOK_ROWS and "difference" in frame):
            frame, kept = _fitted(frame.filter(_CHANGED))
            whole = absolute(showing.url(f"outcomes/{outcome.position}/{name}.csv"))
            omissions.append(f"There are too many rows for a sheet, so it has only {kept}. All are in {whole}")
        elif name == "values":
            omissions.append("A value that is zero on both sides has no row. One that gaps left out has empty cells.")
        sheet = title if outcome is showing.headline else f"{title} {outcome.position}"
        yield _Table(sheet, outcome, _named(frame, showing), " ".join(omissions))
        pulse()


def _of_studies(showing: Showing) -> Iterator[_Table]:
    for number, study in enumerate(studies.studies_in(showing), 1):
        remark = " ".join([f"{study.name}.", study.sentence, *studies.remarks(study.shown)])
        for name in ("points", "summary", "jurisdiction", "participant"):
            if (frame := study.shown.table(name)) is not None:
                omissions = [_ONLY_OWN] if name == "participant" and not showing.is_whole else []
                if frame.height > limits.WORKBOOK_ROWS:
                    omissions.append(
                        f"It has the first {limits.WORKBOOK_ROWS:,} rows. The study’s page has a CSV file of all."
                    )
                # A study's participants have their names already.
                shown = frame.head(limits.WORKBOOK_ROWS).rename({"participant": "participant_name"}, strict=False)
                yield _Table(f"Study {number} {name}", showing.headline, shown, " ".join(omissions), remark)


def _fitted(changes: pl.DataFrame) -> tuple[pl.DataFrame, str]:
    if changes.height <= limits.WORKBOOK_ROWS:
        return changes, f"the {changes.height:,} that change"
    largest = changes.filter(pl.col("difference").abs().rank("ordinal", descending=True) <= limits.WORKBOOK_ROWS)
    return (
        largest,
        f"the {limits.WORKBOOK_ROWS:,} largest of the {changes.height:,} changes, which do not add up to the total",
    )


def _named(frame: pl.DataFrame, showing: Showing) -> pl.DataFrame:
    """With each participant's name, as the pages give it, and its ID beside that if the two ever differ."""
    if "participant" not in frame.columns:
        return frame
    names = {key: showing.name_of(key) for key in frame["participant"].unique()}
    name = pl.Series("participant_name", [names[key] for key in frame["participant"]], pl.String)
    named = frame.drop("participant_name", strict=False).insert_column(frame.columns.index("participant"), name)
    return named if any(key and key != names[key] for key in names) else named.drop("participant")


def _columns(table: _Table) -> Iterator[tuple[str, pl.Series, Look, int]]:
    """Each column's heading, cells, look and width."""
    unit = table.outcome.unit
    for cells in table.frame:
        heading = _HEADINGS.get(cells.name, capfirst(cells.name.replace("_", " ")))
        if cells.name in SIDES:
            yield f"{heading} ({unit})" if unit else heading, cells, amount(unit, signed=cells.name == "difference"), 22
        elif cells.name == "price" and (price := table.outcome.price):
            yield f"{heading} ({price['unit']})", cells, amount(price["unit"]), 22
        elif cells.dtype == pl.Datetime:
            # Excel knows no time zones, and the Irish clock repeats an hour in October.
            for label, zone in (("Irish time", IRISH_ZONE), ("UTC", "UTC")):
                yield (
                    f"{heading} ({label})",
                    cells.dt.convert_time_zone(zone).dt.replace_time_zone(None),
                    sheets.TIME,
                    20,
                )
        elif cells.dtype == pl.Date:
            yield heading, cells, sheets.DAY, 16
        elif cells.name in ("losing", "gaining"):
            yield f"Chance of {cells.name}", cells, sheets.PERCENT, 18
        elif cells.name in ("mean", "error", "lowest", "highest") or cells.name.startswith("percentile_"):
            yield heading, cells, amount(unit, signed=cells.name != "error"), 20
        elif cells.name in ("left_out", "participants", "count"):
            yield heading, cells, COUNT, 15
        elif cells.dtype.is_numeric():
            yield heading, cells, sheets.LABEL, 15 if len(heading) < 15 else 30
        elif cells.null_count() < cells.len() or cells.is_empty():
            longest = max((len(str(each)) for each in cells.unique()), default=0)
            yield heading, cells, PLAIN, min(max(longest + 3, 16), 50)


def _listing(book: Any, table: _Table, showing: Showing, footer: str, pulse: Callable[[], None]) -> None:
    headings, cells, looks, widths = zip(*_columns(table), strict=True)
    sheet = Sheet(book, table.sheet, widths, footer=footer)
    sheet.line(f"{table.sheet}: {record.name_of(table.outcome)}", TITLE)
    remarks = f"{showing}.", record.standing(showing), "The data is made up." * showing.is_made_up, table.omission
    sheet.line(" ".join(filter(None, remarks)), QUIET)
    if table.remark:
        sheet.line(table.remark)
    sheet.listing(headings, list(zip(*(each.to_list() for each in cells), strict=True)), looks, pulse)


def _summary(sheet: Sheet, showing: Showing, readership: Readership, tables: list[_Table]) -> None:
    sheet.line(f"{showing}, against {showing.provenance.baseline}", TITLE)
    sheet.line(f"{readership.made} {readership.caution}", QUIET)
    sheet.skip()
    sheet.line(f"{record.standing(showing)} {showing.sentence}".strip(), STRONG)
    sheet.skip()
    headings = "Outcome", "Unit", *map(str.capitalize, SIDES), "Values", "Left out"
    sheet.headings(headings, [PLAIN, PLAIN, *[COUNT] * 5])
    for outcome in showing.outcomes:
        figures, unit = (outcome.figures[side] for side in SIDES), outcome.unit
        looks = WRAPPED, PLAIN, amount(unit), amount(unit), amount(unit, signed=True), COUNT, COUNT
        name = record.name_of(outcome) + (", summed" if outcome.averages else "")
        sheet.row([name, unit, *figures, outcome.counted, outcome.left_out], looks)
    verdicts = ((claim.text, *record.verdict(claim, showing)) for claim in showing.findings.claims)
    parts = {
        "How the proposals interact": record.interactions(showing),
        "Before you rely on it": list(record.cautions(showing)),
        "Does it do what it claims?": [f"{word}: “{text}”. {grounds}" for text, word, grounds in verdicts],
        "Who pays?": funding_of(showing, showing.headline),
        "Does the baseline match what was settled?": list(record.agreements(showing)),
        "The sheets": [
            *(
                f"{each.sheet}: {counted(each.frame.height, 'row')} of {record.name_of(each.outcome)}. {each.omission}"
                for each in tables
            ),
            "Provenance: what was run, on what data and by whom, with the run’s notes.",
        ],
    }
    for title, lines in parts.items():
        if lines:
            sheet.skip()
            sheet.line(title, sheets.HEADING)
        for line in lines:
            sheet.line(line)


def _provenance(sheet: Sheet, showing: Showing, readership: Readership, tables: list[_Table]) -> None:
    sheet.line("Provenance", TITLE)
    entries = {label: text.splitlines() for label, text in record.what_was_run(showing).items()} | {
        "This copy": [f"{readership.made} {readership.caution}"],
        "Figures": ["They are not rounded. A difference is the proposal’s figure less the baseline’s."],
        "Left out": [*map(capfirst, showing.withheld), *(f"{t.sheet}: {t.omission}" for t in tables if t.omission)],
        "Notes": list(showing.findings.notes),
    }
    for label, lines in entries.items():
        for number, line in enumerate(lines):
            sheet.row([None if number else label, line], [STRONG, WRAPPED])
