"""The child process that calculates a run."""

from pathlib import Path
from typing import Any

import polars as pl

from foundation.jobs.child import Message, RefusalError, report_progress
from settlement import ENGINE_VERSION, GapsError, Outcome, RuleBook, Rules, compare, load_rules
from settlement.data.store import read_table
from settlement.data.tables import Dataset
from simulations.runs.terms import Terms

RESULT_FORMAT = "1"

_SIDES = ("baseline", "proposal", "difference")
_CLAIM_FIELDS = ("text", "holds", "tested", "failures", "example", "reason")


def calculate(request: Message) -> Message:
    if request["engine_version"] != str(ENGINE_VERSION):
        raise RefusalError("Moddesk was upgraded while this run was waiting. Run it again.")
    terms = Terms.from_json(request["terms"])
    tables = (terms.answering(revision, read_table(Path(file).read_bytes())) for revision, file in request["tables"])
    data = Dataset(tuple(tables), tuple(request["notes"]))
    try:
        comparison = compare(
            _rules(request["baseline"]), _rules(request["proposal"]), data, **terms.arguments, progress=report_progress
        )
    except GapsError as error:
        cures = {"allow_gaps": not terms.allow_gaps, "cut": error.cut}
        raise RefusalError(str(error), cures | {"participants": error.participants, "units": error.units}) from error
    return {
        "sentence": comparison.sentence,
        "caveats": comparison.caveats,
        "notes": comparison.notes,
        "claims": [{field: getattr(claim, field) for field in _CLAIM_FIELDS} for claim in comparison.claims],
        "outcomes": [_outcome(outcome, position) for position, outcome in enumerate(comparison.outcomes, 1)],
    }


def _rules(books: list[dict[str, Any]]) -> Rules:
    return load_rules(*(RuleBook.parse(book["text"], name=book["name"]) for book in books))


def _outcome(outcome: Outcome, position: int) -> Message:
    tables = {
        "values": outcome.values,
        "participants": outcome.participants if outcome.participants.height else None,
        "entities": outcome.entities,
        "over-time": outcome.over_time,
    }
    return {
        "position": position,
        "variable": outcome.variable,
        "description": outcome.description,
        "unit": outcome.unit,
        "keys": [column for column in outcome.values.columns if column not in _SIDES],
        "totals": {side: f"{getattr(outcome, side):f}" for side in _SIDES},
        "counted": outcome.counted,
        "left_out": outcome.left_out,
        "tables": {name: _write(f"{position}-{name}", frame) for name, frame in tables.items() if frame is not None},
    }


def _write(file: str, frame: pl.DataFrame) -> str:
    frame.write_parquet(file, metadata={"moddesk.result": RESULT_FORMAT})
    return file
