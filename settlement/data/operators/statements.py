"""A participant's own settlement figures: one long table of resource, time, variable, value and settlement run.

Each variable becomes a table. What its resources and times are depends on the rules, so `resolving.py` settles that.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import polars as pl

from settlement.calendar import TIME_KEYS
from settlement.data.layout.layouts import to_tables
from settlement.data.layout.lengths import duration_column, length_of_rows
from settlement.data.layout.record import Record
from settlement.data.layout.roles import Timed
from settlement.data.layout.sheets import Sheet
from settlement.data.mapping import Convention
from settlement.data.operators.settlement_runs import AD_HOC, column_of_runs, rank_runs, run_named
from settlement.data.problems import Problems, question
from settlement.data.provenance import ROW
from settlement.data.tables import ENTITY_KEYS, MINUTE, Note, Table
from settlement.data.values.columns import Column, slug
from settlement.data.values.headings import PERIOD_END, TimeHeading, key_named, split_heading
from settlement.data.values.spellings import parse_number
from settlement.data.values.times import Clocks
from settlement.errors import DataError
from settlement.wording import counted, listed

STATEMENT = "Settlement figures"
RESOURCE = "resource"

_RESOURCES = (RESOURCE, "resource name", "resource id")
_VARIABLES = ("variable", "variable name", "variable type", "variable code", "determinant", "charge type")
_VALUES = ("value", "amount", "figure")
_MEASURES = ("unit_of_measure", "units of measure", "uom", "units", "unit of measurement", "measurement unit")
_TIMES = ("time", "timestamp", "date time", "start time", "date")
# A date orders runs best, since an ad hoc run can come at any time.
_RUNS = ("run date", "settlement_run", "run type", "settlement type")
_RUNS_IF_LONG = ("run", "run number", "version")
_RANK = "_rank"

_MIDNIGHT = r"(?i)[T ](0?0:00(:00(\.0+)?)?(Z|[+-]\d\d:?\d\d)?|12:00(:00)? ?am)$"
_PERIOD = r"\d:\d\d|^\D{0,7}\d{1,2}(\.0)?$|^\d{5}([.,]\d+)?$"
_MONTH = r"^(\d{4}[-/](0?\d|1[0-2])|\d\d?[-/]\d{4}|\pL{3,9}[ -]\d\d(\d\d)?)$"
_YEAR = r"(?i)^(CY ?)?\d{4} ?[/–-] ?(1[3-9]|[2-9]\d|\d{4})$"
_PAST_TWELVE = r"(1[3-9]|2\d|3[01])"


def is_statement(sheet: Sheet) -> bool:
    return bool(_runs(sheet) or (_is_long(sheet) and _first(sheet, _RESOURCES)))


def read_statement(whole: Sheet) -> list[Table]:
    """The figures of the latest run that has each, or of the run that the mapping chooses."""
    runs = _runs(whole)
    sheet = _chosen_run(whole, runs) if runs and whole.answers.settlement_run else whole
    runs = _runs(sheet)
    ranks, are_named = rank_runs(runs[0]) if runs else (pl.zeros(len(sheet.rows), pl.Int64, eager=True), False)
    names = dict(zip(ranks, runs[0].text(), strict=True)) if runs else {}
    sheet = _in_standard_terms(replace(sheet, columns=tuple(each for each in sheet.columns if each not in runs)))

    by_cells: dict[tuple[object, ...], list[Table]] = defaultdict(list)
    problems, has_resources = Problems(), _is_resource(whole)
    for rank, part in _parts(sheet, ranks, are_periods=bool(runs)):
        with problems.noted():
            for table in to_tables(part):
                frame = table.frame.with_columns(pl.lit(rank, pl.Int64).alias(_RANK))
                if has_resources and "unit" in frame:
                    frame = frame.rename({"unit": RESOURCE})
                by_cells[tuple(frame.columns)].append(_as_answered(replace(table, frame=frame), whole))
    problems.raise_any()
    return [table for tables in by_cells.values() for table in _latest(tables, names, are_named=are_named)]


def _first(sheet: Sheet, names: Sequence[str]) -> Column | None:
    return next(filter(None, map(sheet.find, names)), None)


def _is_long(sheet: Sheet) -> bool:
    return bool(_first(sheet, _VARIABLES) and _first(sheet, _VALUES))


def _is_resource(sheet: Sheet) -> bool:
    return bool(_is_long(sheet) and _first(sheet, _RESOURCES) and not _unit_names(sheet))


def _unit_names(sheet: Sheet) -> Column | None:
    """A column of Generator Units. Beside a resource, one that is headed "unit" may hold MWh and € instead."""
    resource = _first(sheet, _RESOURCES)
    column = next((each for each in sheet.columns if key_named(each.name) == "unit" and each is not resource), None)
    is_measure = column and column.text().str.contains(r"(?i)^([€£%h]|EUR|GBP|[kMG]Wh?|flag|factor)($|[/ ])").any()
    return None if is_measure else column


def _runs(sheet: Sheet) -> list[Column]:
    headed = map(sheet.find, (*_RUNS, *_RUNS_IF_LONG) if _is_long(sheet) else _RUNS[1:])
    return list(filter(None, headed)) or list(filter(None, [column_of_runs(sheet)]))


def _chosen_run(sheet: Sheet, runs: Sequence[Column]) -> Sheet:
    chosen = sheet.answers.settlement_run or ""
    for text in (column.text() for column in runs):
        if names := [name for name in text.drop_nulls().unique() if run_named(name) == run_named(chosen)]:
            note = Note(f"{sheet.source}: only the settlement run {names[0]} was read, as the mapping says.")
            return replace(sheet.filter(text.is_in(names).fill_null(False)), notes=(*sheet.notes, note))
    held = runs[-1].text().drop_nulls().unique(maintain_order=True).head(20).to_list()
    raise question(
        sheet.source,
        sheet.answers,
        "settlement_run",
        f'{sheet.source} has no settlement run "{chosen}", but only {listed(held, most=8)}. Which is to count?',
        choices={name: name for name in held},
    )


def _in_standard_terms(sheet: Sheet) -> Sheet:
    """The sheet with standard names for its columns, and one order for all its dates."""
    names: dict[Column | None, str] = {}
    if _is_long(sheet):
        resource = _first(sheet, _RESOURCES) if _is_resource(sheet) else None
        measure = _first(sheet, (*_MEASURES, "unit") if resource else _MEASURES)
        names = {resource: "unit", measure: _MEASURES[0]}
        names |= {_first(sheet, _VARIABLES): "variable", _first(sheet, _VALUES): "value"}
    if not any(key_named(column.name) in ("period", PERIOD_END) for column in sheet.columns):
        names[_first(sheet, _TIMES)] = "period"
    columns = tuple(replace(each, name=names.get(each, each.name)) for each in sheet.columns)

    # One variable's dates may all fall in a month's first twelve days, where another's show the order.
    dates = [each.text() for each in columns if key_named(each.name) in TIME_KEYS or slug(each.name) == "date"]
    proofs = {"day_first": rf"^{_PAST_TWELVE}[/.-]\d\d?[/.-]\d", "month_first": rf"^\d\d?[/.-]{_PAST_TWELVE}[/.-]\d"}
    proved = [order for order, proof in proofs.items() if any(each.str.contains(proof).any() for each in dates)]
    sheet = replace(sheet, columns=columns)
    return _answering(sheet, "date_order", proved[0]) if proved else sheet


def _answering(sheet: Sheet, answer: str, value: str) -> Sheet:
    answers = sheet.answers if getattr(sheet.answers, answer) else sheet.answers.with_answer(answer, value)
    return replace(sheet, answers=answers, columns=tuple(replace(each, answers=answers) for each in sheet.columns))


def _as_answered(table: Table, whole: Sheet) -> Table:
    """The table with the user's own answers alone."""

    def own(each: Convention) -> Convention:
        is_ours = each.basis == "answered" and not getattr(whole.answers, each.answer, None)
        return replace(each, basis="shown") if is_ours else each

    origins = {RESOURCE if key == "unit" and RESOURCE in table.frame else key: at for key, at in table.origins.items()}
    conventions = tuple(map(own, table.conventions))
    return replace(table, report=STATEMENT, answers=whole.answers, conventions=conventions, origins=origins)


def _parts(sheet: Sheet, ranks: pl.Series, *, are_periods: bool) -> Iterator[tuple[int, Sheet]]:
    """A plain sheet for each run's rows of each variable that have the same kind of keys."""
    clock = next((each for each in sheet.columns if key_named(each.name) in ("period", PERIOD_END)), None)
    keys = [each for each in sheet.columns if key_named(each.name) or slug(each.name) == "date"]
    labels = {name: found for name in ("variable", _MEASURES[0], "currency") if (found := sheet.find(name))}
    labels = labels if _is_long(sheet) else {}
    if "variable" in labels:
        labels["variable"].refuse(labels["variable"].text().is_null(), "does not name a variable", "Fill it in.")
    kinds = pl.DataFrame(
        {_RANK: ranks}
        | {name: column.text() for name, column in labels.items()}
        | ({"time": _kinds_of_time(clock, labels.get("variable"))} if clock else {})
        | {f"has {each.name}": each.text().is_not_null() for each in keys if labels}
    )
    for kind in kinds.with_row_index().group_by(kinds.columns, maintain_order=True).agg("index").iter_rows(named=True):
        rows = pl.Series(kind["index"], dtype=pl.UInt32)
        columns = []
        for whole in sheet.columns:
            if whole in labels.values() or not kind.get(f"has {whole.name}", True):
                continue
            column = replace(whole, content=whole.cells.gather(rows), rows=whole.rows.gather(rows))
            if whole is clock and kind["time"] not in ("period", None):
                column = replace(column, name=kind["time"], unit=None)
            elif labels and column.name == "value":
                name, unit = split_heading(kind["variable"])
                # A statement in sterling must not pass for one in euro.
                foreign = kind.get("currency") if str(kind.get("currency")).upper() not in ("EUR", "€") else None
                unit = unit or kind.get(_MEASURES[0]) or foreign or column.unit
                column = replace(
                    column, name=name, unit=foreign if foreign and re.search("€|EUR", unit or "") else unit
                )
            elif slug(column.name) == "date" and clock and not kind.get(f"has {clock.name}", True):
                column = replace(column, name="day")
            columns.append(column)
        part = replace(sheet, columns=tuple(columns))
        if not clock or kind["time"] != "period" or duration_column(part):
            yield kind[_RANK], part
        elif clock.text().gather(rows).str.contains(_MIDNIGHT).all() and not are_periods:
            # A day's figure that is stamped 00:00 is not hourly.
            yield kind[_RANK], _answering(part, "minutes", "30")
        elif are_periods:
            # A later run may restate only a few rows, so all the runs together show how long a row is.
            alike = (kinds["time"] == "period") & (kinds["variable"] == kind["variable"] if labels else True)
            minutes = _minutes_of(clock.filter(alike.fill_null(False)), sheet.surroundings)
            yield kind[_RANK], _answering(part, "minutes", minutes) if minutes else part
        else:
            yield kind[_RANK], part


def _minutes_of(clock: Column, around: Sequence[str]) -> str | None:
    """Half an hour, unless the times prove otherwise: a charge that arises only now and then is not hourly.

    None if the periods' numbers leave it in doubt, as 1 to 24 do.
    """
    if numbers := set(filter(None, map(parse_number, filter(None, clock.texts)))):
        return None if 23 <= len(numbers) <= max(numbers) <= 25 or max(numbers) > 50 else "30"
    record = Record()
    dated = clock.text().unique().str.replace(r"^(\d\d?:\d\d)", "2024-01-01 $1")
    times = replace(clock, content=dated, rows=clock.rows.head(len(dated)))
    with suppress(DataError):
        length_of_rows(Clocks.of(times), Timed(times, "moment", TimeHeading("period", None, None)), record, around)
    return next((each.value for each in record.conventions if each.basis == "shown"), "30")


def _kinds_of_time(clock: Column, variables: Column | None) -> pl.Series:
    rows = pl.DataFrame({"text": clock.text(), "variable": variables.text() if variables else None})
    text = pl.col("text")
    patterns = {"capacity_year": _YEAR, "month": _MONTH, "period": _PERIOD, "day": ""}
    kinds = (pl.when(text.str.contains(pattern)).then(pl.lit(kind)) for kind, pattern in patterns.items())
    # Some programs leave the time off midnight, so a variable that has 00:30 and never 00:00 has periods throughout.
    lacks_midnight = text.str.contains(r"\d[T ]0?0:30").any() & ~text.str.contains(_MIDNIGHT).any()
    kind = pl.col("kind")
    rows = rows.with_columns(kind=pl.coalesce(kinds), lacks_midnight=lacks_midnight.over("variable"))
    return rows.select(pl.when("lacks_midnight", kind == "day").then(pl.lit("period")).otherwise(kind)).to_series()


def _latest(tables: Sequence[Table], names: dict[int, str], *, are_named: bool) -> Iterator[Table]:
    """One variable's tables, less the rows of each resource and time that a later run has too."""
    keys = [key for key in (RESOURCE, *ENTITY_KEYS, *TIME_KEYS, MINUTE) if key in tables[0].frame]
    every = pl.concat(
        (table.frame.with_columns(_table=pl.lit(number)) for number, table in enumerate(tables)), how="vertical_relaxed"
    )
    rank = pl.col(_RANK)
    latest = rank.max().over(keys) if keys else rank.max()
    kept = every.filter(rank == latest)
    notes, columns = [], tuple(name for name in tables[0].columns if name not in (*keys, _RANK))
    if len(names) > 1:
        counts = kept[_RANK].value_counts().sort(_RANK).rows()
        taken = listed((f"{count:,} from {names[each]}" for each, count in counts), most=6)
        replaced = counted(every.height - kept.height, "earlier row")
        text = f"the latest settlement run counts for {listed(columns, most=3)}: {taken}, replacing {replaced}."
        notes.append(Note(f"{tables[0].source}: {text}", columns))
    if are_named and every.select(((latest >= AD_HOC) & rank.is_between(2, AD_HOC - 1)).any()).item():
        doubt = "an ad hoc run was taken to be later than M+4 and M+13. If it was not, date the runs or choose one."
        notes.append(Note(f"{tables[0].source}: {doubt}", columns, is_caveat=True))
    counts_by_run = every.group_by(*keys, _RANK).len() if keys and len(names) > 1 else None
    if (
        counts_by_run is not None
        and counts_by_run.filter(rank == latest, pl.col("len") < pl.max("len").over(keys)).height
    ):
        doubt = "a later run has fewer rows for some resource and time, and replaces all the earlier ones."
        notes.append(
            Note(f"{tables[0].source}: {doubt} If it lists only changes, add the rest.", columns, is_caveat=True)
        )

    alike: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for number, table in enumerate(tables):
        alike[tuple(table.units.items())].append(number)
    for numbers in alike.values():
        frame = kept.filter(pl.col("_table").is_in(numbers)).drop("_table", _RANK).sort(ROW, maintain_order=True)
        own = dict.fromkeys(note for number in numbers for note in tables[number].notes)
        if frame.height:
            yield replace(tables[numbers[0]], frame=frame, notes=(*own, *notes))
