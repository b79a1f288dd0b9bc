"""The child process that reads uploaded files into tables, and looks them over."""

import hashlib
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

import polars as pl

from foundation.jobs.child import Message, RefusalError, report_progress
from settlement.calendar import TIME_KEYS
from settlement.data.files import read_sound_files
from settlement.data.inputs.binding import Source, bind
from settlement.data.mapping import Answers, DataMapping
from settlement.data.problems import Problems
from settlement.data.review import quality
from settlement.data.review.presence import Presence, presence_of
from settlement.data.review.series import Series, series_in
from settlement.data.review.vocabulary import Vocabulary
from settlement.data.sizes import LimitError
from settlement.data.store import save_table
from settlement.data.tables import ENTITY_KEYS, Dataset, Table
from settlement.data.values.columns import is_printable
from settlement.data.values.distinct import distinct
from settlement.errors import DataError
from simulations.datasets.understanding import days_of, understood

# How much of the progress bar is full once the files are read, and once they are looked over.
_READ, _INSPECTED = 0.5, 0.85
_FINGERPRINT_ROWS = 20_000


@dataclass(frozen=True)
class _WatchedMapping(DataMapping):
    """Notes each shape that it is asked about, so that even a refusal can say which answers led to it."""

    met: dict[str, Answers] = field(default_factory=dict)

    def answers_for(self, headings: Iterable[str]) -> Answers:
        answers = super().answers_for(headings)
        self.met.setdefault(answers.shape, answers)
        return answers


_SERIES_FORMAT = {"moddesk.series": "1"}


def read(request: Message) -> Message:
    mapping = _WatchedMapping(DataMapping.from_json(request["mapping"]).shapes)
    vocabulary = Vocabulary.from_json(request["vocabulary"])
    files = [(name, Path(file)) for name, file in request["files"]]
    problems = Problems()
    sizes = [path.stat().st_size + 1 for _, path in files]

    def progress(place: int, share: float) -> None:
        report_progress(_READ * (sum(sizes[:place]) + share * sizes[place]) / sum(sizes))

    try:
        dataset = read_sound_files(files, problems, mapping=mapping, vocabulary=vocabulary, progress=progress)
    except LimitError as error:
        problems, dataset = Problems([error]), Dataset(())
    dataset = replace(dataset, tables=tuple(_in_memory(dataset.tables, problems)))
    with ThreadPoolExecutor(1) as writer:
        tables = [writer.submit(_keep_table, *each) for each in enumerate(() if problems.errors else dataset.tables)]
        found = _inspect(dataset, vocabulary, problems)
    found["mapping"] = DataMapping(tuple(answers for answers in mapping.met.values() if answers.shape)).as_json()
    try:
        problems.raise_any()
    except DataError as error:
        raise RefusalError(str(error), error.as_json() | {key: found[key] for key in ("groups", "mapping")}) from None
    return found | {"notes": dataset.notes, "tables": [each.result() for each in tables]}


def _in_memory(tables: Iterable[Table], problems: Problems) -> Iterator[Table]:
    for table in tables:
        with problems.noted(table.source):
            yield replace(whole := table.in_memory(), frame=whole.frame.rechunk())


def _inspect(dataset: Dataset, vocabulary: Vocabulary, problems: Problems) -> Message:
    binding = bind(dataset, vocabulary.symbols)
    doubts, kept = list(quality.doubts_about(binding)), list[Message]()
    conversions: dict[Source, list[str]] = {}
    for series in series_in(binding, vocabulary, problems):
        conversions |= series.notes
        report_progress(_READ + (_INSPECTED - _READ) * min(len(kept) / len(binding.sources), 1))
        quality.refuse_conflicts(series, problems)
        if not problems.errors:
            presence = presence_of(series)
            doubts += quality.doubts_in(series, presence)
            kept.append(_keep_series(len(kept), series, presence, dataset))
    report_progress(_INSPECTED)
    groups = understood(binding, vocabulary, conversions)
    return {"groups": groups, "doubts": [asdict(doubt) for doubt in doubts], "series": kept}


def _keep_series(position: int, series: Series, presence: Presence, dataset: Dataset) -> Message:
    """Values that are just a column of a stored table are not stored a second time."""
    files = {name: f"series-{position}-{name}" for name in ("values", "daily")}
    columns, table = {part: part for part in (*series.keys.named, "value")}, series.sources[0].keyed.table
    if series.stored_as and table in dataset.tables:
        columns, files["values"] = series.stored_as, f"table-{dataset.tables.index(table)}"
    else:
        series.values.select(*columns).write_parquet(files["values"], compression="lz4", metadata=_SERIES_FORMAT)
    series.daily.write_parquet(files["daily"], compression="lz4", metadata=_SERIES_FORMAT)
    return files | {
        "description": {
            "variable": str(series),
            "description": series.variable.description,
            "unit": series.variable.unit,
            "kind": series.variable.type.kind,
            "keys": series.keys.named,
            "columns": columns,
            "is_dense": series.is_dense,
            "count": series.values.height,
            "entities": series.entity_count,
            "stretches": [
                asdict(each) | {"first": str(each.first), "last": str(each.last)} for each in presence.stretches
            ],
        }
    }


def _keep_table(position: int, table: Table) -> Message:
    save_table(table, file := f"table-{position}")
    save_table(replace(table, frame=table.frame.clear()), outline := f"outline-{position}")
    return {"file": file, "outline": outline, "description": _describe(table)}


def _describe(table: Table) -> Message:
    entity_keys = [key for key in ENTITY_KEYS if key in table.columns]
    time_keys = [key for key in TIME_KEYS if key in table.columns]
    days = days_of(table)
    return {
        "source": table.source,
        "report": table.report or "",
        "rows": table.frame.height,
        "keys": entity_keys + time_keys,
        "columns": [column for column in table.columns if column not in entity_keys + time_keys],
        "entities": {key: distinct(table.frame[key]).count() for key in entity_keys},
        "notes": [note.text for note in table.notes],
        # A table with neither, such as one month's Strike Price, could match another's by chance.
        "fingerprint": _fingerprint(table) if entity_keys or "period" in time_keys else "",
    } | ({"first_day": days[0].isoformat(), "last_day": days[1].isoformat()} if days else {})


def _fingerprint(table: Table) -> str:
    """The same for the same cells, whatever the file was called and whether or not it was zipped."""
    cells = pl.DataFrame([table.frame[name] for name in table.columns if is_printable(table.frame[name].dtype)])
    spaced = cells.gather_every(cells.height // _FINGERPRINT_ROWS + 1)
    return hashlib.sha256(f"{cells.height}\n{spaced.write_csv()}".encode()).hexdigest()
