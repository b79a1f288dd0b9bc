"""Whose figures an outcome holds. A company with several participant IDs is one rival, not several."""

import polars as pl

from foundation.accounts.models import ParticipantId
from settlement.engine.results import SIDES
from simulations.runs.findings import Findings, Outcome

GROUPINGS = ("jurisdiction", "fuel", "unit_type")


def participants_in(findings: Findings) -> list[str]:
    return sorted({each for outcome in findings.outcomes for each in _names(outcome)})


def owned_rows(outcome: Outcome) -> pl.DataFrame | None:
    """Its figures for each entity, or else each participant, with the name of an `owner` where that is known."""
    rows = outcome.table("entities" if "entities" in outcome.tables else "participants")
    if rows is None:
        return None
    return rows.with_columns(owner=pl.col("participant").cast(pl.String).replace(owners_of(outcome)))


def owners_of(outcome: Outcome) -> dict[str, str]:
    """For each participant ID, the organisation that holds it, or else the data's name for it."""
    names = _names(outcome)
    return names | dict(ParticipantId.objects.filter(value__in=names).values_list("value", "organisation__name"))


def by_owner(outcome: Outcome) -> dict[str, dict[str, float]] | None:
    """Each side's figure for each owner. An entity that has none stands for itself."""
    rows = owned_rows(outcome)
    if rows is None:
        return None
    owner = pl.coalesce("owner", pl.col(rows.columns[0]).cast(pl.String))
    totals = rows.group_by(owner).agg(pl.col(SIDES).sum()).drop_nulls("owner").sort("owner")
    return {side: dict(totals.select("owner", side).rows()) for side in SIDES}


def _names(outcome: Outcome) -> dict[str, str]:
    rows = outcome.table("participants")
    pairs = [] if rows is None else rows.select("participant", "participant_name").rows()
    return {participant: name or participant for participant, name in pairs if participant}
