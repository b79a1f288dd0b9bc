"""Knowing SEMO's reports by their columns, and putting right what is wrong with any download."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import polars as pl

from settlement.calendar import format_day, format_time
from settlement.data.decoding.outbound import PUBLISHED
from settlement.data.layout.record import Record
from settlement.data.layout.sheets import Sheet
from settlement.data.layout.surroundings import says_irish_time
from settlement.data.mapping import Convention
from settlement.data.operators.download import COMMON, DATES, ENTITIES, Download
from settlement.data.operators.report_layouts import LAYOUTS
from settlement.data.operators.reports import REPORTS, Report
from settlement.data.problems import question
from settlement.data.provenance import SOURCE, Parts
from settlement.data.tables import Note, Table
from settlement.data.values.columns import slug
from settlement.data.values.headings import PERIOD_END, key_named
from settlement.data.values.times import Clocks
from settlement.wording import counted, listed

_KEYS = ENTITIES | {"period": "StartTime", PERIOD_END: "EndTime"}
_DOWNLOAD_ROWS = 5_000
# An export may begin with this many rows or fewer, from at least this long before the rest.
_MOST_STRAYS, _STRAY_GAP = 24, timedelta(days=365)


def reports_in(sheet: Sheet) -> list[Report]:
    """The reports whose columns a sheet has. There are several where one was pasted below another."""
    names = {slug(column.name) for column in sheet.columns}
    found = [each for each in REPORTS if each.known_by and names >= set(map(slug, each.known_by))]
    has_no_value = names <= _names_of([each for each in found if each.confirmed_by])
    return [each for each in found if has_no_value or not each.confirmed_by]


def read_reports(reports: Sequence[Report], sheet: Sheet, parts: Parts) -> list[Table]:
    return [table for report in reports for table in _read(_confirmed(report, sheet), sheet, parts, reports)]


def in_semo_terms(sheet: Sheet, *, is_certain: bool) -> Sheet:
    """A report that is not described, with its keys named and its times in UTC. Any other sheet is as it was."""
    # Only SEMO's own spelling counts here: "Delivery Date" and "Start Time" could be anyone's, in Irish time.
    names = {column.name for column in sheet.columns}
    has_marks = not names.isdisjoint(DATES) or names >= {"ResourceName", "EndTime"}
    if not (is_certain or ("StartTime" in names and has_marks)):
        return sheet
    keys = {slug(name): key for key, name in _KEYS.items()}
    spare = set(map(slug, (*DATES, PUBLISHED) if sheet.find("StartTime") else (PUBLISHED,)))
    columns = tuple(
        replace(column, name=key, unit=column.unit if key in ENTITIES else column.unit or "UTC")
        if (key := keys.get(slug(column.name)))
        else column
        for column in sheet.columns
        if slug(column.name) not in spare
    )
    if not sheet.find("StartTime") or sheet.answers.time_zone:
        return replace(sheet, columns=columns or sheet.columns)
    # A table of the user's own that has a time of day beside a date is not SEMO's, whatever its headings.
    if not is_certain and not _has_whole_times(sheet):
        return sheet
    note = Note(f"{sheet.source} has the columns of SEMO's reports, so its times were read in UTC.")
    return replace(sheet, columns=columns, notes=(*sheet.notes, note))


def _has_whole_times(sheet: Sheet) -> bool:
    starts = sheet.find("StartTime")
    return starts is not None and not starts.text().str.contains(r"^\d\d?:\d\d").any()


def _names_of(reports: Sequence[Report]) -> frozenset[str]:
    own = (name for each in reports for name in (*each.known_by, *each.beside, *(fill.column for fill in each.fills)))
    return frozenset(map(slug, (*COMMON, *own)))


def _confirmed(report: Report, sheet: Sheet) -> Report:
    """The report, giving the variable that the user says it holds, if its columns leave that open."""
    if report.confirmed_by is None:
        return report
    [fill] = report.fills
    holds = sheet.answers.holds
    if holds is None and not any(slug(report.confirmed_by) in slug(title) for title in sheet.titles):
        raise question(
            sheet.source,
            sheet.answers,
            "holds",
            f"{sheet.source} has a unit, a start and an end in each row, but no value. Is it {report.name}?",
            cure="If it is some other list, leave it out.",
            choices={fill.variable: f"Yes: {fill.caution}"},
        )
    if holds in (None, fill.variable):
        return report
    caution = (fill.caution or "").replace(fill.variable, holds or "")
    return replace(report, fills=(replace(fill, variable=holds or "", caution=caution),))


def _read(report: Report, sheet: Sheet, parts: Parts, together: Sequence[Report]) -> list[Table]:
    download = Download(report, sheet, parts, others=_names_of(together))
    variables = tuple(fill.variable for fill in report.fills)
    time = download.column(report.time) if report.time else None
    is_utc = time and sheet.answers.time_zone in (None, "utc") and time.unit in (None, "UTC")
    zone = ", whose times are in UTC" if is_utc else ""
    download.notes += [Note(f"{sheet.source} was read as {report.name}{zone}.", variables)]
    download.notes += [
        Note(f"{sheet.source}: {fill.caution}", (fill.variable,), fill.is_approximate)
        for fill in report.fills
        if fill.caution
    ]
    _keep_own_rows(download, is_alone=len(together) == 1)
    _note_stops(download, sheet.rows)
    record = Record()
    if report.time:
        record.dates(download.column(report.time))
        download.notes += record.notes
        if is_utc:
            _check_is_download(download, report.time)
        _drop_strays(download, download.times(report.time))
    if report.only:
        column, value = report.only
        codes = download.text(column).str.normalize("NFKD").str.replace_all("[^A-Za-z]", "").str.to_uppercase()
        download.keep(codes.eq_missing(value))
        download.note(f"only the {counted(len(download.sheet.rows), 'row')} with {column} {value} counted.")

    frames = LAYOUTS[report.layout](download)
    added = {column.name: column for column in download.added}
    if unread := [name for name in added if name not in frames[0].columns]:
        download.note(f"{listed(unread, most=4)} went unused.")
    headings = _KEYS | {"period": report.time or ""} | {fill.variable: fill.column for fill in report.fills}
    origins = {name: found.heading for name, each in headings.items() if (found := sheet.find(each))}
    origins |= {name: column.heading for name, column in added.items()}
    units = {fill.variable: fill.unit for fill in report.fills} | {name: each.unit for name, each in added.items()}
    if (answered := sheet.answers.time_zone) or is_utc:
        record.conventions.insert(0, Convention("time_zone", answered or "utc", "answered" if answered else "shown"))
    return [
        Table(
            source=sheet.source,
            frame=parts.restore(frame.rename({name: key for name in added if (key := _entity_key(name, frame))})),
            report=report.name,
            units={name: unit for name, unit in units.items() if unit and name in frame.columns},
            notes=(*sheet.notes, *download.notes),
            decimal_mark=sheet.decimal_mark,
            answers=sheet.answers,
            conventions=tuple(record.conventions),
            origins={name: heading for name, heading in origins.items() if name in frame.columns},
            give_way=tuple(fill.variable for fill in report.fills if fill.gives_way),
        )
        for frame in frames
    ]


def _check_is_download(download: Download, name: str) -> None:
    """An analyst may use SEMO's words for a table in Irish time, which in summer is an hour from UTC."""
    sheet, column = download.sheet, download.column(name)
    is_bare = " " in column.name and not any(map(download.has, ("EndTime", *DATES, *download.report.beside)))
    is_bare = is_bare and not download.report.only
    if sheet.answers.time_zone or column.unit or not (is_bare or says_irish_time(sheet.surroundings)):
        return
    clocks = Clocks.of(column)
    if clocks.readings("irish")[0].ne_missing(clocks.readings("utc")[0]).any():
        raise column.ask(
            "time_zone",
            f" has no time zone. The file is like {download.report.name}, whose times are in UTC, but seems to be a "
            "table of your own.",
            cure=f'Head the column "{column.name} (UTC)" or "{column.name} (Irish time)".',
        )


def _entity_key(name: str, frame: pl.DataFrame) -> str | None:
    """The key that a column of the user's own holds, such as each unit's Capacity Market Unit."""
    key = key_named(name)
    return key if key in ("cmu", "participant") and key not in frame.columns and name in frame.columns else None


def _keep_own_rows(download: Download, *, is_alone: bool) -> None:
    """Where reports were pasted one below another, the other's rows have no figure for this one."""
    report = download.report
    figures = [name for name in report.known_by if name not in COMMON] or ["StartTime"]
    timed = [report.time] if is_alone and report.time else []
    belongs = pl.DataFrame({name: download.column(name).text().is_not_null() for name in (*figures, *timed)})
    kept = belongs.select(pl.any_horizontal(pl.all())).to_series()
    if not kept.all():
        others = download.parts.cite(download.sheet.rows.filter(~kept))
        download.note(f"left {others} out of {report.name}, for want of {figures[0]}.")
        download.keep(kept)


def _note_stops(download: Download, rows: pl.Series) -> None:
    counts = download.parts.place(rows).with_columns(last=rows).group_by(SOURCE, maintain_order=True)
    stopped = counts.agg(pl.len(), pl.col("last").max()).filter(pl.col("len") == _DOWNLOAD_ROWS)
    variables, name = tuple(fill.variable for fill in download.report.fills), download.report.time
    for source, _, last in stopped.rows():
        ends = ""
        if name and (is_last := download.sheet.rows == last).any():
            moment = replace(download, sheet=download.sheet.filter(is_last)).times(name)[0]
            ends = f" It ends at {format_time(moment)}, and may lack rows for that period."
        stop = f"{source} has exactly {_DOWNLOAD_ROWS:,} rows, which is where SEMO's website stops a download."
        download.notes.append(Note(f"{stop}{ends} Download the rest in parts.", variables, is_caveat=True))


def _drop_strays(download: Download, times: pl.Series) -> None:
    """Periods run unbroken from the first to the last, so these rows would add years with no data."""
    rows = download.parts.place(download.sheet.rows).with_columns(time=times)
    time, place = pl.col("time"), pl.int_range(pl.len())
    ends_strays = time.cum_min(reverse=True).shift(-1) - time.cum_max() >= _STRAY_GAP
    are_few = (place < _MOST_STRAYS) & (2 * (place + 1) <= pl.len())
    if rows.height == len(download.parts.sources) or rows.select(time.max() - time.min() < _STRAY_GAP).item():
        return
    is_stray = (
        rows.select((place <= place.filter(ends_strays & are_few).max()).over(SOURCE)).to_series().fill_null(False)
    )
    if is_stray.any():
        cited = download.parts.cite(download.sheet.rows.filter(is_stray))
        download.note(
            f"left out {counted(int(is_stray.sum()), 'stray row')} from {format_day(times.filter(is_stray)[0])}, "
            f"a year or more before the rest, such as SEMO's API puts at the start of an export: {cited}."
        )
        download.keep(~is_stray)
