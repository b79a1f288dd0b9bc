"""Bringing a report's rows to periods, for each way in which a report lays them out."""

from collections.abc import Callable

import numpy as np
import polars as pl

from settlement import limits
from settlement.calendar import PERIOD, format_time
from settlement.data import sizes
from settlement.data.operators.download import Download
from settlement.data.operators.reports import PARTICIPANT_NAME, Layout
from settlement.data.operators.settlement_runs import column_of_runs, rank_runs
from settlement.data.provenance import ROW, SOURCE
from settlement.errors import DataError
from settlement.wording import counted, listed

_SECONDS = 1_800
_LONGEST_DAYS = 400
_MILLIONTHS = 1_000_000


def each_period(download: Download) -> list[pl.DataFrame]:
    """A row for each period already. Columns that a user has added are kept."""
    sheet, fills = download.sheet, download.report.fills
    starts = download.times("StartTime")
    download.refuse("StartTime", starts != starts.dt.truncate(PERIOD), "is not on the half hour")
    if download.has("EndTime"):
        download.refuse(
            "EndTime", ~_have_length(download, starts, _SECONDS), "is not half an hour after the row's StartTime"
        )
    for fill in fills:
        if any(column.name == fill.variable for column in download.added):
            raise DataError(
                f"{sheet.source}: the columns {fill.column} and {fill.variable} both give {fill.variable}. "
                "Remove one of them."
            )
    rows = download.frame(period=starts).with_columns(
        *((download.numbers(fill.column) * fill.factor).alias(fill.variable) for fill in fills),
        *(column.cells.alias(column.name) for column in download.added),
    )
    cell = [*download.entities[:1], "period"]
    rows = download.last_published(rows, *cell)
    return [_last_runs(download, rows, cell) if download.report.repeats_each_run else rows]


def five_minutes(download: Download) -> list[pl.DataFrame]:
    """The mean of each period's six prices."""
    starts, prices = download.times("StartTime"), download.numbers("ImbalancePrice")
    download.refuse("StartTime", starts != starts.dt.truncate("5m"), "does not start one of a period's six prices")
    if download.has("EndTime"):
        download.refuse(
            "EndTime", ~_have_length(download, starts, 300), "is not five minutes after the row's StartTime"
        )
    backups = download.numbers("MarketBackupPrice")
    rows = download.frame(start=starts, price=prices.fill_null(backups), is_backup=prices.is_null())
    rows = download.last_published(rows, "start").with_columns(period=pl.col("start").dt.truncate(PERIOD))
    priced = download.without_repeats(rows.drop_nulls("price"), "start", "price")
    if backed := int(priced["is_backup"].sum()):
        download.note(f"MarketBackupPrice was taken for {counted(backed, 'blank price')}.")
    clashes = priced.filter(pl.col("start").is_duplicated()).sort("start", ROW)
    _note_clashes(download, clashes, "two different prices for the same five minutes")

    # Whole millionths add exactly. In floats, a mean that ends in half a cent falls to either side by chance.
    periods = (
        priced.join(clashes, on="period", how="anti")
        .group_by("period")
        .agg(pl.col(ROW).min(), pl.len(), total=(pl.col("price") * _MILLIONTHS).round().cast(pl.Int64).sum())
        .filter(pl.col("len") == 6)
        .sort("period")
    )
    short = rows.join(periods, on="period", how="anti").join(clashes, on="period", how="anti")
    _note_incomplete(download, short.select("period").unique().sort("period"), "PIMB", "with fewer than six prices")
    totals, a_cent_each = periods["total"].to_numpy(), 6 * _MILLIONTHS // 100
    cents = np.sign(totals) * ((np.abs(totals) + a_cent_each // 2) // a_cent_each)
    return [periods.select(ROW, "period", PIMB=pl.Series(cents / 100))]


def segments(download: Download) -> list[pl.DataFrame]:
    """The energy under straight lines of power, in each period that they cover once from end to end."""
    rows = _spans(download).with_columns(
        first=download.numbers("StartMW"), last=download.numbers("EndMW"), flag=download.flags("UnderTestFlag")
    )
    rows = download.without_repeats(rows, "unit", "start", "end", "first", "last", "flag")
    enters, leaves = pl.col("enters"), pl.col("leaves")
    # A straight line's mean is its value half way along.
    half_way = (pl.col("period") - pl.col("start")).dt.total_seconds() + (enters + leaves) / 2
    length = (pl.col("end") - pl.col("start")).dt.total_seconds()
    power = pl.col("first") + (pl.col("last") - pl.col("first")) * half_way / length
    pieces = (
        _pieces(download, rows)
        .sort("unit", "period", "enters")
        .with_columns(
            energy=power * (leaves - enters) / 3_600,
            overlaps=(enters < leaves.shift()).any().over("unit", "period"),
        )
    )
    _note_clashes(download, pieces.filter("overlaps"), "segments that overlap")
    is_whole = ((leaves - enters).sum() == _SECONDS) & ~pl.col("overlaps").any() & ~pl.col("energy").has_nulls()
    periods = pieces.group_by(*download.entities, "period", maintain_order=True).agg(
        pl.col(ROW).first(),
        pl.col("overlaps").any(),
        QFPN=pl.when(is_whole).then(pl.col("energy").sum().round(9) + 0.0),
        UNDERTEST=pl.col("flag").any(ignore_nulls=False),
    )
    short = periods.filter(pl.col("QFPN").is_null(), ~pl.col("overlaps"))
    _note_incomplete(download, short, "QFPN", "that the segments do not wholly cover")
    flagged = ["UNDERTEST"] if download.has("UnderTestFlag") else []
    return [periods.select(ROW, *download.entities, "period", "QFPN", *flagged)]


def spells(download: Download) -> list[pl.DataFrame]:
    """True for each period that a row overlaps."""
    periods = _pieces(download, _spans(download)).unique([*download.entities, "period"], keep="first")
    flags = {fill.variable: pl.lit(True) for fill in download.report.fills}
    return [periods.select(ROW, *download.entities, "period").with_columns(**flags).sort("unit", "period")]


def events(download: Download) -> list[pl.DataFrame]:
    """A time for the period in which each event takes effect."""
    given = {fill.variable: download.times(fill.column) for fill in download.report.fills}
    rows = download.frame(start=download.times(download.report.time or ""), **given)
    rows = download.without_repeats(rows, "unit", "start", *given).sort("start", *given, ROW)
    rows = rows.with_columns(period=pl.col("start").dt.truncate(PERIOD))
    is_first = pl.struct("unit", "period").is_first_distinct()
    if (later := rows.filter(~is_first)).height:
        download.note(
            "where a unit has several instructions in one period, the first to take effect counts, and not "
            f"{download.cite(later)}."
        )
    return [rows.filter(is_first).select(ROW, *download.entities, "period", *given)]


def register(download: Download) -> list[pl.DataFrame]:
    """A table of units and one of participants, as the latest day of the register has them."""
    given = {fill.variable: download.text(fill.column) for fill in download.report.fills}
    rows = download.frame(**given, **({"day": download.times("TradeDate")} if download.has("TradeDate") else {}))

    def latest(key: str, *columns: str) -> pl.DataFrame:
        named = rows.drop_nulls(key)
        last = named.filter(pl.col("day") == pl.col("day").max().over(key)) if "day" in rows.columns else named
        if changed := named.unique([key, *columns]).height - last.unique([key, *columns]).height:
            download.note(
                f"the latest day counts, and replaces {counted(changed, 'earlier entry', 'earlier entries')}."
            )
        return last.select(ROW, key, *columns).unique([key, *columns], keep="first", maintain_order=True)

    of_units = [name for name in given if name != PARTICIPANT_NAME]
    return [latest("unit", "participant", *of_units), latest("participant", PARTICIPANT_NAME)]


LAYOUTS: dict[Layout, Callable[[Download], list[pl.DataFrame]]] = {
    "periods": each_period,
    "five minutes": five_minutes,
    "segments": segments,
    "spells": spells,
    "events": events,
    "register": register,
}


def _have_length(download: Download, starts: pl.Series, seconds: int) -> pl.Series:
    """Whether each row lasts so long. A spreadsheet drops the seconds of an end at 00:29:59."""
    return (download.ends() - starts).dt.total_seconds().is_in([seconds, seconds - 60])


def _last_runs(download: Download, rows: pl.DataFrame, cell: list[str]) -> pl.DataFrame:
    """Each file's last row for each cell. Of two downloads, the one with more runs is the later."""
    variable = download.report.fills[0].variable
    if runs := column_of_runs(download.sheet):
        ranks = rows[ROW].replace_strict(runs.rows, rank_runs(runs)[0])
        rows = rows.with_columns(_rank=ranks).filter(pl.col("_rank") == pl.max("_rank").over(cell)).drop("_rank")
        download.note(f"the latest settlement run under {runs.name} counts.")
    in_file = [*cell, pl.col(SOURCE)]
    last = (
        rows.with_columns(download.parts.place(rows[ROW])[SOURCE])
        .with_columns(_runs=pl.len().over(in_file), _is_last=pl.col(ROW) == pl.col(ROW).max().over(in_file))
        .filter("_is_last", pl.col("_runs") == pl.col("_runs").max().over(cell))
        .select(rows.columns)
    )
    if last.height < rows.height:
        disagreed = int(rows.group_by(cell).agg(pl.col(variable).n_unique() > 1)[variable].sum())
        download.note(
            "periods come once for each settlement run, and the last row of each was taken. "
            f"The runs disagreed on {counted(disagreed, 'figure')}."
        )
    return last


def _spans(download: Download) -> pl.DataFrame:
    starts, ends = download.times("StartTime"), download.ends()
    download.refuse("EndTime", ends < starts, "is before the row's StartTime")
    is_endless = (ends - starts).dt.total_days() > _LONGEST_DAYS
    download.refuse("EndTime", is_endless, f"is over {_LONGEST_DAYS} days after the row's StartTime")
    return download.frame(start=starts, end=ends)


def _pieces(download: Download, spans: pl.DataFrame) -> pl.DataFrame:
    """Each row once for each period that it overlaps, with the seconds into that at which it `enters` and `leaves`."""
    spans = spans.filter(pl.col("end") > pl.col("start"))
    first, after = pl.col("start").dt.epoch("s") // _SECONDS, -(-pl.col("end").dt.epoch("s") // _SECONDS)
    sizes.check(download.sheet.source, spans.select((after - first).sum()).item(), limits.DATA_ROWS, "rows")
    pieces = spans.with_columns(period=pl.int_ranges(first, after)).explode("period")
    opens = pl.col("period") * _SECONDS
    return pieces.with_columns(
        enters=(pl.col("start").dt.epoch("s") - opens).clip(0, _SECONDS),
        leaves=(pl.col("end").dt.epoch("s") - opens).clip(0, _SECONDS),
        period=(opens * 1_000_000).cast(pl.Datetime("us", "UTC")),
    )


def _note_clashes(download: Download, clashes: pl.DataFrame, fault: str) -> None:
    if clashes.height:
        periods = clashes.select(pl.col("^(unit|period)$")).n_unique()
        variable = download.report.fills[0].variable
        download.note(
            f"{variable} is missing for {counted(periods, 'period')} with {fault}, in {download.cite(clashes)}. "
            "Remove the rows that are out of date.",
            variable,
            is_caveat=True,
        )


def _note_incomplete(download: Download, periods: pl.DataFrame, variable: str, fault: str) -> None:
    if periods.height:
        named = [
            " at ".join(filter(None, [each.get("unit"), format_time(each["period"])]))
            for each in periods.head(3).to_dicts()
        ]
        named += [f"{periods.height - 3:,} more"] if periods.height > 3 else []
        download.note(
            f"{variable} is missing for {counted(periods.height, 'period')} {fault}: {listed(named)}.", variable
        )
