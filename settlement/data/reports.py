"""The market operator's reports, known by their columns. To read another, describe it in `REPORTS`."""

from dataclasses import dataclass, replace

import polars as pl

from settlement.calendar import format_time
from settlement.data.columns import Column, name_rows, slug
from settlement.data.headings import PERIOD_END
from settlement.data.keys import to_table
from settlement.data.numerals import read_numbers
from settlement.data.sheets import Sheet
from settlement.data.tables import ROW, Note, Table
from settlement.errors import DataError
from settlement.wording import counted, listed


@dataclass(frozen=True)
class Fill:
    """A variable that a report's figure gives, in the variable's unit once it is multiplied by `factor`."""

    variable: str
    unit: str
    factor: float = 1
    caution: str | None = None
    is_approximate: bool = False


@dataclass(frozen=True, kw_only=True)
class Report:
    """A report with one `figure` for each period, or for each unit and period, and other columns `beside` it."""

    name: str
    figure: str
    fills: tuple[Fill, ...]
    beside: tuple[str, ...] = ()
    repeats_each_run: bool = False


REPORTS = (
    Report(name="SEMO imbalance prices", figure="ImbalanceSettlementPrice", fills=(Fill("PIMB", "€/MWh"),)),
    Report(
        name="SEMO imbalance costs", figure="ImbalancePrice", beside=("ImbalanceCost",), fills=(Fill("PIMB", "€/MWh"),)
    ),
    Report(
        name="SEMO meter data",
        figure="MeteredMW",
        beside=("ResourceName",),
        fills=(
            Fill("QM", "MWh", caution="MeteredMW was read as MWh in each half hour, which it is despite its name."),
        ),
        repeats_each_run=True,
    ),
    Report(
        name="SEMO dispatch quantities", figure="DispatchQuantity", beside=("ResourceName",), fills=(Fill("QD", "MWh"),)
    ),
    Report(
        name="SEMO availability",
        figure="AvgOutturnAvail",
        beside=("ResourceName",),
        fills=(
            Fill("QAVAILO", "MWh", factor=0.5),
            Fill(
                "qAA",
                "MW",
                caution="qAA is not published, so average outturn availability only approximates it.",
                is_approximate=True,
            ),
        ),
    ),
)

NOT_READ_YET = {
    "SEMO's report of five-minute imbalance prices": ("ImbalancePrice", "DefaultPriceUsage"),
    "SEMO's report of physical notifications": ("StartMW", "EndMW"),
    "SEMO's report of dispatch instructions": ("InstructionCode", "EffTime"),
    "SEMO's report of registered units": ("ParticipantFullName", "ResourceName"),
}

_KEYS = {"unit": "ResourceName", "participant": "ParticipantName", "period": "StartTime", PERIOD_END: "EndTime"}
# What the reports hold besides keys and figures. Any other column is the user's own, and is kept.
_IGNORED = ("TradeDate", "DeliveryDate", "ResourceType", "Jurisdiction", "NetImbalanceVolume", "ImbalanceVolume")
_STANDARD = frozenset(
    slug(name)
    for name in (*_KEYS.values(), *_IGNORED, *(name for report in REPORTS for name in (report.figure, *report.beside)))
)
_DOWNLOAD_ROWS = 5_000


def read_reports(sheet: Sheet) -> list[Table]:
    """A table for each report that the sheet holds, which is none if it is the user's own."""
    for name, columns in NOT_READ_YET.items():
        if all(map(sheet.find, columns)):
            raise _not_read_yet(sheet.source, name)
    found = [
        (report, figure)
        for report in REPORTS
        if (figure := sheet.find(report.figure)) and all(map(sheet.find, ("StartTime", *report.beside)))
    ]
    if not found and all(map(sheet.find, ("ResourceName", "StartTime", "EndTime"))):
        has_figures = any(slug(column.name) not in _STANDARD for column in sheet.columns)
        name = "one of SEMO's other reports" if has_figures else "SEMO's report of units under test, or one like it"
        raise _not_read_yet(sheet.source, name)
    return [_read(report, sheet, figure, is_alone=len(found) == 1) for report, figure in found]


def refuse_auction_results(source: str, opening: str) -> None:
    """Auction results are sections rather than columns, so they are known by their first lines."""
    if opening.startswith("Auction;") and "Auction name;" in opening:
        raise _not_read_yet(source, "a SEMOpx auction result")


def _not_read_yet(source: str, name: str) -> DataError:
    return DataError(
        f"{source} is {name}, which Moddesk does not read yet. Leave it out, or give its figures for each half hour "
        f"in a table of your own. The reports that are read are {listed(report.name for report in REPORTS)}."
    )


def _read(report: Report, sheet: Sheet, figure: Column, *, is_alone: bool) -> Table:
    source, variables = sheet.source, tuple(fill.variable for fill in report.fills)
    notes = [Note(f"{source} was read as {report.name}, whose times are in UTC.", variables)]
    notes += [
        Note(f"{source}: {fill.caution}", (fill.variable,), fill.is_approximate)
        for fill in report.fills
        if fill.caution
    ]

    numbers = read_numbers(figure, decimal_mark=sheet.decimal_mark)
    keys = {key: column for key, name in _KEYS.items() if (column := sheet.find(name))}
    # Where reports were pasted one below another, the other's rows have no figure for this one.
    belongs = numbers.is_not_null() | (keys["period"].text().is_not_null() & is_alone)
    if not belongs.all():
        left_out = name_rows(sheet.rows.filter(~belongs))
        notes.append(Note(f"{source}: left {left_out} out of {report.name}, for want of {figure.name}.", variables))

    own = [column for column in sheet.columns if slug(column.name) not in _STANDARD]
    if clash := [column.name for column in own if column.name in variables]:
        raise DataError(f"{source}: the columns {figure.name} and {clash[0]} both give {clash[0]}. Remove one of them.")
    filled = [replace(figure, name=fill.variable, cells=numbers * fill.factor, unit=fill.unit) for fill in report.fills]
    table = to_table(
        replace(sheet, columns=(*filled, *own)).filter(belongs),
        keys={key: replace(column.filter(belongs), unit=column.unit or "UTC") for key, column in keys.items()},
        report=report.name,
    )

    frame = table.frame
    if len(sheet.rows) == _DOWNLOAD_ROWS and frame.height:
        stop = (
            f"{source} has exactly {_DOWNLOAD_ROWS:,} rows, which is where SEMO's website stops a download. It ends at "
            f"{format_time(frame['period'][-1])}, and may lack rows for that period. Download the rest in parts."
        )
        notes.append(Note(stop, variables, is_caveat=True))
    if report.repeats_each_run:
        frame, disagreed = _last_runs(frame, variables[0])
        if frame.height < table.frame.height:
            runs = (
                f"{source} repeats periods, once for each settlement run, and the last row of each was taken. "
                f"The runs disagreed on {counted(disagreed, 'figure')}."
            )
            notes.append(Note(runs, variables))
    return replace(table, frame=frame, notes=(*table.notes, *notes))


def _last_runs(frame: pl.DataFrame, variable: str) -> tuple[pl.DataFrame, int]:
    """Each unit's last row for each period, and for how many of those an earlier row had another figure."""
    runs = frame.group_by("unit", "period").agg(pl.col(ROW).max(), disagree=pl.col(variable).n_unique() > 1)
    return frame.filter(pl.col(ROW).is_in(runs[ROW].implode())), int(runs["disagree"].sum())
