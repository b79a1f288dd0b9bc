"""The child process that calculates a run."""

import logging
from collections.abc import Mapping
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

import polars as pl

from foundation.jobs.child import Message, RefusalError, report_progress
from settlement import ENGINE_VERSION, Comparison, GapsError, RuleBook, Rules, compare, load_rules
from settlement.data.store import open_table
from settlement.data.tables import Dataset
from settlement.engine.agreement import Agreement
from settlement.engine.breakdowns.tables import Breakdown
from settlement.engine.overlap import Overlap, overlap_in
from settlement.engine.results import SIDES
from settlement.engine.run import Run
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.account import explain_no_change
from settlement.language.symbols import Variable
from settlement.wording import rounded
from simulations.runs.terms import Terms

# Of findings and their tables, which `findings.py` describes.
FORMAT = 1


def ingredients(recipe: Mapping[str, Any], folder: Path) -> tuple[Rules, Rules, Dataset, Terms]:
    """A recipe's baseline, proposal, data and terms. The folder has its tables, and must last as long as the data."""
    terms = Terms.from_json(recipe["terms"])
    tables = (terms.answering(revision, open_table(folder / digest)) for revision, digest in recipe["tables"])
    data = Dataset(tuple(tables), tuple(recipe["notes"]))
    return rules_from(recipe["baseline"]), rules_from(recipe["proposal"]), data, terms


def unsolved(baseline: Rules, proposal: Rules, data: Dataset, terms: Terms, *, remembering: bool = False) -> Run:
    days, chosen, cut = (terms.from_day, terms.to_day), (terms.participants, terms.units), terms.arguments["cut"]
    given = terms.constants
    return Run(
        baseline, proposal, data, terms.scenario, days, cut, chosen=chosen, constants=given, remembering=remembering
    )


def calculate(recipe: Message) -> Message:
    """The findings, with the name of a file in place of each table's hash."""
    if recipe["engine_version"] != str(ENGINE_VERSION):
        raise RefusalError("Moddesk was upgraded while this run was waiting. Run it again.")
    baseline, proposal, data, terms = ingredients(recipe, Path.cwd())
    try:
        comparison = compare(baseline, proposal, data, **terms.arguments, progress=report_progress)
    except GapsError as error:
        # Its frames hold the run's arrays, which finding the cures does not need.
        error.__traceback__ = None
        run = unsolved(baseline, proposal, data, terms, remembering=True)
        raise RefusalError(str(error), _cures(error, overlap_in(run), terms)) from error
    breakdowns = comparison._workings.breakdowns
    outcomes = [_outcome(breakdown, position) for position, breakdown in enumerate(breakdowns, 1)]
    return {
        "format": FORMAT,
        "sentence": comparison.sentence,
        "totals_sentence": comparison.totals_sentence,
        "caveats": comparison.caveats,
        "notes": list(dict.fromkeys([*comparison.notes, *(note for each in breakdowns for note in each.notes)])),
        "claims": _claims(comparison),
        "agreements": [_agreement(each) for each in comparison._workings.agreements()],
        "outcomes": outcomes,
        "no_change": _no_change(comparison, data, terms),
    }


def write_table(frame: pl.DataFrame, file: str | IO[bytes]) -> None:
    frame.write_parquet(file, compression_level=1, metadata={"moddesk.result": str(FORMAT)})


def _cures(error: GapsError, overlap: Overlap | None, terms: Terms) -> Message:
    """The overlap takes the place of a cut or a limit that would leave other gaps, and so stop the run again."""
    cures: Message = {"allow_gaps": not (terms.allow_gaps or error.is_total)}
    cut = dict(zip(("cut_start", "cut_end"), error.cut or (), strict=False))
    chosen = {"participants": list(error.participants), "units": list(error.units)}
    if overlap and overlap.terms and overlap.terms not in (cut, chosen):
        return cures | {"overlap": overlap.terms, "overlap_words": str(overlap)}
    return cures | {"cut": error.cut} | chosen


def _no_change(comparison: Comparison, data: Dataset, terms: Terms) -> Message | None:
    if rounded(comparison.outcome.difference, comparison.outcome.unit):
        return None
    try:
        return explain_no_change(Inquiry.of(comparison._workings.run), data, **terms.arguments)
    except Exception:
        # The figures are sound, and must not be lost for want of an account of them.
        logging.getLogger(__name__).exception("No account could be given of why nothing changed")
        return None


def rules_from(books: list[dict[str, Any]]) -> Rules:
    return load_rules(*(RuleBook.parse(book["text"], name=book["name"]) for book in books))


def _claims(comparison: Comparison) -> list[Message]:
    headline = comparison._workings.breakdowns[0]
    return [
        asdict(claim) | {"difference": _text(headline.where_it_fails(planned)) if claim.failures else None}
        for claim, planned in zip(comparison.claims, comparison._workings.claims, strict=True)
    ]


def _agreement(agreement: Agreement) -> Message:
    counts = {"compared": agreement.compared, "matching": agreement.matching}
    figures = {name: _text(getattr(agreement, name)) for name in ("settled", "calculated", "widest")}
    return _described(agreement.variable) | counts | figures


def _outcome(breakdown: Breakdown, position: int) -> Message:
    outcome, entity, tables = breakdown.totals.outcome, breakdown.pair.variable.shape.entity, breakdown.tables()
    for name, frame in tables.items():
        write_table(frame, f"{position}-{name}")
    added = SIDES if entity and entity.key == "participant" else (*SIDES, "participant")
    return _described(breakdown.pair.variable) | {
        "position": position,
        "keys": [column for column in tables["values"].columns if column not in added],
        "totals": {side: _text(getattr(outcome, side)) for side in SIDES},
        "counted": outcome.counted,
        "left_out": outcome.left_out,
        "entity": entity.key if entity else None,
        "noun": entity.description if entity else "",
        "days": [day.isoformat() for day in breakdown.days] if breakdown.days else None,
        "period_variable": breakdown.movements.period_variable,
        "price": _described(breakdown.price) if breakdown.price else None,
        "demand": _text(breakdown.demand),
        "tables": {name: f"{position}-{name}" for name in tables},
    }


def _described(variable: Variable) -> Message:
    return {"variable": str(variable.key), "description": variable.description, "unit": variable.unit}


def _text(figure: Decimal | float | None) -> str | None:
    return None if figure is None else f"{Decimal(str(figure)):f}"
