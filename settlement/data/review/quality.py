"""What is doubtful in a dataset, found before any run relies on it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

import polars as pl

from settlement.calendar import PERIOD, first_day, format_day, format_days, format_time
from settlement.data.inputs.binding import Binding, KeyedTable, Source
from settlement.data.inputs.entities import Entities
from settlement.data.problems import MOST_PROBLEMS, Problems, question
from settlement.data.review.presence import Presence
from settlement.data.review.series import Series
from settlement.data.tables import Note
from settlement.data.values.distinct import starts_of_runs
from settlement.errors import DataError, Problem
from settlement.language.indices import PARTICIPANT, UNIT
from settlement.wording import counted, format_amount, listed

# Each check, and what to do about what it finds.
CHECKS = {
    "Downloads cut short, and other doubts": "A run that uses these figures says so beside its result.",
    "Conflicts": "Correct the file to have these values.",
    "Stray dates": "Any that stay will stretch a run over every period between. Remove them, or cut the run's data.",
    "Implausible values": "A run takes them as they stand. Check their unit and their decimal mark.",
    "Gaps": "A run that needs a missing value stops, unless it allows gaps.",
    "Units with no participant": "Add a table with the columns unit and participant, to have results by participant.",
    "Repeats": "A run counts each value once.",
}
_EXAMPLES = 10
# How the reader of SEMO's reports tells of the rows that it dropped.
_STRAYS_LEFT_OUT = re.compile(r"left out [\d,]+ stray row")
# The bounds are wide, since a warning about a real price spike would teach people to ignore the rest.
_PRICES = (-1_000, 20_000)
_MEGAWATTS_OF_ONE, _MEGAWATTS_OF_ALL = 3_000, 10_000
_PLACEHOLDERS = [sign * (10.0**digits - 1) for sign in (1, -1) for digits in (4, 5, 6)]


@dataclass(frozen=True)
class Doubt:
    """What one of `CHECKS` found, with the first few rows that show it."""

    check: str
    text: str
    examples: Sequence[Problem] = ()


def doubts_in(series: Series, presence: Presence) -> Iterator[Doubt]:
    if conflicts := series.conflicts["conflict"].n_unique():
        is_missing = all(each.keyed.table.answers.conflicts == "missing" for each in _in_conflict(series))
        fate = "Those are treated as missing" if is_missing else "A run that needs those is refused"
        yield Doubt("Conflicts", f"{_conflicting(series, conflicts)} {fate}.", _conflicts(series, _EXAMPLES))
    if presence.strays:
        strays = series.values.filter(pl.col("day").is_in(presence.strays))
        days = listed(map(format_day, presence.strays), most=3)
        text = f"{series} has {counted(strays.height, 'value')} on {days}, far from the rest."
        yield Doubt("Stray dates", text, _examples(series, strays))
    yield from _implausible(series)
    if series.is_dense and presence.stretches:
        yield from _gaps(series, presence.strays)
    if series.repeats:
        yield Doubt("Repeats", f"{series} has {counted(series.repeats, 'exact repeat')}.")


def notes_that_matter(keyed: KeyedTable, binding: Binding) -> list[Note]:
    """A table's notes, less the caveats about a column of its owner's that fills no variable."""
    used = {source.column for sources in binding.sources.values() for source in sources if source.keyed is keyed}
    return [
        note
        for note in keyed.table.notes
        if keyed.table.report or not (note.is_caveat and note.columns) or used.intersection(note.columns)
    ]


def doubts_about(binding: Binding) -> Iterator[Doubt]:
    """What is doubtful in the tables as a whole."""
    notes = {note.text: note for keyed in binding.tables for note in notes_that_matter(keyed, binding)}
    for text, note in notes.items():
        if note.is_caveat:
            yield Doubt("Downloads cut short, and other doubts", text)
        elif _STRAYS_LEFT_OUT.search(text):
            yield Doubt("Stray dates", text)
    memberships = []
    for keyed in binding.tables:
        if names := [keyed.headings[key] for key in ("unit", "cmu", "participant") if key in keyed.headings]:
            frame = keyed.table.frame.filter(starts_of_runs(keyed.table.frame.select(names)))
            frame = frame.filter(pl.struct(names).is_first_distinct())
            memberships.append(replace(keyed, table=replace(keyed.table, frame=frame)))
    entities = Entities(memberships)
    try:
        orphans = entities.names(UNIT).filter(pl.Series(entities.containers(UNIT, PARTICIPANT)[:-1] < 0))
    except DataError as error:
        yield Doubt("Conflicts", str(error))
    else:
        if len(orphans):
            text = f"These files give no participant for {counted(len(orphans), 'unit')}: {listed(orphans, most=10)}."
            yield Doubt("Units with no participant", text)


def refuse_conflicts(series: Series, problems: Problems) -> None:
    """Note each pair of rows that disagree, unless the user has said what is to become of them."""
    tables = {each.keyed.table.shape: each.keyed.table for each in _in_conflict(series)}
    if not (unanswered := [table for table in tables.values() if not table.answers.conflicts]):
        return
    cells = series.conflicts["conflict"].n_unique()
    text, shown = _conflicting(series, cells), _conflicts(series, MOST_PROBLEMS)
    problems.add(DataError(text, problems=shown, more=cells - len(shown)))
    choices = {
        "missing": "Treat each such cell as missing",
        "refuse": "Keep both values, and refuse any run that does not cut them out",
    }
    for table in unanswered:
        asked = f"{table.source} is among the files that disagree. What should become of a cell with two values?"
        if len(series.sources) == 1:
            asked = f"{table.source} gives two different values for some cells. What should become of them?"
        problems.add(question(table.source, table.answers, "conflicts", asked, choices=choices))


def _in_conflict(series: Series) -> list[Source]:
    return [series.sources[number] for number in series.conflicts["source"].unique().sort()]


def _conflicting(series: Series, cells: int) -> str:
    return f"{series} has two different values for {counted(cells, 'cell')}."


def _conflicts(series: Series, most: int) -> list[Problem]:
    found = []
    distinct = series.conflicts.filter(pl.col("conflict") < most).unique(["conflict", "value"], maintain_order=True)
    for rows in distinct.partition_by("conflict"):
        one, other = (series.problem(row, series.name_cell(row)) for row in rows.head(2).to_dicts())
        elsewhere = "" if (one.file, one.sheet) == (other.file, other.sheet) else f" of {one.file}"
        elsewhere += f", sheet {one.sheet}" if elsewhere and one.sheet else ""
        found.append(
            replace(other, message=f'{one.message} is also given as "{one.value}", in row {one.row}{elsewhere}.')
        )
    return found


def _examples(series: Series, rows: pl.DataFrame) -> list[Problem]:
    return [series.problem(row, series.name_cell(row)) for row in rows.head(_EXAMPLES).to_dicts()]


def _implausible(series: Series) -> Iterator[Doubt]:
    unit, value = series.variable.unit, pl.col("value")
    megawatts = _MEGAWATTS_OF_ONE if series.keys.entity else _MEGAWATTS_OF_ALL
    bounds = {"€/MWh": _PRICES, "MW": (-megawatts, megawatts)}
    if series.keys.time == "period":
        bounds["MWh"] = (-megawatts // 2, megawatts // 2)
    if unit not in bounds:
        return
    low, high = bounds[unit]
    least, most = series.values.select(least=value.min(), most=value.max()).row(0)
    if least is None or (low <= least and most <= high and max(-least, most) < _PLACEHOLDERS[0]):
        return
    if (outside := series.values.filter(~value.is_between(low, high))).height:
        usual = f"{format_amount(low, '')} to {format_amount(high, unit)}"
        text = f"{series} has {counted(outside.height, 'value')} outside {usual}."
        yield Doubt("Implausible values", text, _examples(series, outside))
    if (nines := series.values.filter(value.is_between(low, high), value.is_in(_PLACEHOLDERS))).height:
        text = f"{series} has {counted(nines.height, 'value')} of all nines, which some systems write for no value."
        yield Doubt("Implausible values", text, _examples(series, nines))


def _gaps(series: Series, strays: Sequence[date]) -> Iterator[Doubt]:
    """The cells with no value, between the first time that has one and the last."""
    key = series.keys.time
    assert key
    values = series.values.filter(~pl.col("day").is_in(strays)) if strays else series.values
    times = _every_time(key, values["time"])
    daily, count = series.daily.filter(~pl.col("day").is_in(strays)), pl.col("count").sum().alias("held")
    held = daily.group_by("entity").agg(count) if series.keys.entity else daily.select(count)
    expected = len(times) * held.height
    if not (missing := expected - values.height):
        return
    days = format_days(*values.select(first=pl.col("day").min(), last=pl.col("day").max()).row(0))
    sentences = [f"{series} lacks {missing:,} of {counted(expected, 'value')} for {days}."]
    if len(absent := times.filter(~times.is_in(values["time"].unique().implode()))):
        first = [_name_time(time) for time in absent.head(4)]
        named = listed(first if len(absent) <= 4 else [*first[:3], f"{len(absent) - 3:,} more"])
        sentences.append(f"There is none{' at all' if series.keys.entity else ''} for {named}.")
    if series.keys.entity and (short := held.filter(pl.col("held") < len(times) - len(absent))).height:
        worst = short.sort("held", pl.col("entity").cast(pl.String)).rows()
        lacking = listed((f"{name} ({len(times) - count:,})" for name, count in worst), most=5)
        sentences.append(f"Those that lack the most: {lacking}.")
    yield Doubt("Gaps", " ".join(sentences))


def _every_time(key: str, given: pl.Series) -> pl.Series:
    first, last = given.to_frame("time").select(first=pl.col("time").min(), last=pl.col("time").max()).row(0)
    if key == "period":
        return pl.datetime_range(first, last, PERIOD, time_unit="us", eager=True)
    noons = pl.date_range(first, last, eager=True).cast(pl.Datetime("us", "UTC")).dt.offset_by("12h")
    return pl.select(first_day(key, pl.lit(noons))).to_series().unique(maintain_order=True)


def _name_time(time: date) -> str:
    return format_time(time) if isinstance(time, datetime) else format_day(time)
