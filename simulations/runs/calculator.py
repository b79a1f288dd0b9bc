"""The child process that calculates a run."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import IO, Any

import polars as pl

from foundation.jobs.child import Message, RefusalError, report_progress
from settlement import ENGINE_VERSION, GapsError, Outcome, RuleBook, Rules, compare, load_rules
from settlement.data.store import read_table
from settlement.data.tables import Dataset
from simulations.runs.terms import Terms

# Of findings and their tables, which `findings.py` describes.
FORMAT = 1

_SIDES = ("baseline", "proposal", "difference")


def ingredients(recipe: Mapping[str, Any], read: Callable[[str], bytes]) -> tuple[Rules, Rules, Dataset, Terms]:
    """A recipe's baseline, proposal, data and terms. `read` gives the content of a stored file from its hash."""
    terms = Terms.from_json(recipe["terms"])
    tables = (terms.answering(revision, read_table(read(digest))) for revision, digest in recipe["tables"])
    data = Dataset(tuple(tables), tuple(recipe["notes"]))
    return _rules(recipe["baseline"]), _rules(recipe["proposal"]), data, terms


def calculate(recipe: Message) -> Message:
    """The findings, with the name of a file in place of each table's hash."""
    if recipe["engine_version"] != str(ENGINE_VERSION):
        raise RefusalError("Moddesk was upgraded while this run was waiting. Run it again.")
    baseline, proposal, data, terms = ingredients(recipe, lambda digest: Path(digest).read_bytes())
    try:
        comparison = compare(baseline, proposal, data, **terms.arguments, progress=report_progress)
    except GapsError as error:
        cures = {"allow_gaps": not terms.allow_gaps, "cut": error.cut}
        raise RefusalError(str(error), cures | {"participants": error.participants, "units": error.units}) from error
    return {
        "format": FORMAT,
        "sentence": comparison.sentence,
        "totals_sentence": comparison.totals_sentence,
        "caveats": comparison.caveats,
        "notes": comparison.notes,
        "claims": [asdict(claim) for claim in comparison.claims],
        "agreements": [],
        "outcomes": [_outcome(outcome, position) for position, outcome in enumerate(comparison.outcomes, 1)],
    }


def write_table(frame: pl.DataFrame, file: str | IO[bytes]) -> None:
    frame.write_parquet(file, compression_level=1, metadata={"moddesk.result": str(FORMAT)})


def _rules(books: list[dict[str, Any]]) -> Rules:
    return load_rules(*(RuleBook.parse(book["text"], name=book["name"]) for book in books))


def _owned(frame: pl.DataFrame, outcome: Outcome) -> pl.DataFrame:
    if "participant" in frame.columns:
        return frame
    owner = pl.lit(None, pl.String)
    if outcome.entities is not None:
        owner = pl.col(outcome.entities.columns[0]).replace_strict(outcome._owners, return_dtype=pl.String)
    return frame.select(pl.exclude(_SIDES), owner.alias("participant"), *_SIDES)


def _outcome(outcome: Outcome, position: int) -> Message:
    keys = [column for column in outcome.values.columns if column not in _SIDES]
    unnamed = pl.lit(None, pl.String)
    named = outcome.participants.select("participant", unnamed.alias("participant_name"), *_SIDES)
    tables = {
        "values": _owned(outcome.values, outcome),
        "participants": named if named.height else None,
        "entities": None if outcome.entities is None else _owned(outcome.entities, outcome),
        "over-time": outcome.over_time,
    }
    files = {name: f"{position}-{name}" for name, frame in tables.items() if frame is not None}
    for name, frame in tables.items():
        if frame is not None:
            write_table(frame, files[name])
    return {
        "position": position,
        "variable": outcome.variable,
        "description": outcome.description,
        "unit": outcome.unit,
        "keys": keys,
        "entity": None if outcome.entities is None else outcome.entities.columns[0],
        "totals": {side: f"{getattr(outcome, side):f}" for side in _SIDES},
        "counted": outcome.counted,
        "left_out": outcome.left_out,
        "tables": files,
    }
