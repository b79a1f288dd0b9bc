"""Whose figures an outcome holds. A company with several participant IDs is one rival, not several."""

import polars as pl

from foundation.accounts.models import ParticipantId
from settlement.engine.results import SIDES
from settlement.wording import rounded
from simulations.evidence.groups import Holding, mergings
from simulations.runs.findings import Findings, Outcome

GROUPINGS = ("jurisdiction", "fuel", "unit_type")

# Each owner's part in a total, for the baseline, the proposal and the difference.
Shares = dict[str, dict[str, float]]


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


def groups_of(outcome: Outcome) -> pl.DataFrame | None:
    """Its totals by jurisdiction and the like, merged or left out until none can be traced to one or two owners."""
    tables = [
        rows.group_by("group")
        .agg(pl.col("owner").drop_nulls().n_unique().alias("participants"), pl.col(SIDES).sum())
        .select(pl.lit(grouping).alias("grouping"), pl.all())
        .sort("difference", "group", descending=[True, False])
        for grouping, rows in _grouped(outcome).items()
    ]
    return pl.concat(tables) if tables else None


def shares_in_totals(outcome: Outcome) -> dict[str, Shares]:
    """For the whole, under "", and for each group that may be shown, under words such as "for NI"."""
    rows = owned_rows(outcome)
    if rows is None:
        return {}
    return {"": _by_owner(rows)} | {
        f"for {group or 'units with none'} by {grouping.replace('_', ' ')}": _by_owner(members)
        for grouping, grouped in _grouped(outcome).items()
        for (group,), members in grouped.sort("group").partition_by("group", as_dict=True).items()
    }


def _by_owner(rows: pl.DataFrame) -> Shares:
    """An entity that has no owner stands for itself."""
    owner = pl.coalesce("owner", pl.col(rows.columns[0]).cast(pl.String))
    totals = rows.group_by(owner).agg(pl.col(SIDES).sum()).drop_nulls("owner").sort("owner")
    return {side: dict(totals.select("owner", side).rows()) for side in SIDES}


def _grouped(outcome: Outcome) -> dict[str, pl.DataFrame]:
    """For each grouping that may be shown, the owned rows with the `group` that each is shown in."""
    rows = owned_rows(outcome)
    if rows is None:
        return {}
    groupings = [name for name in GROUPINGS if name in rows.columns and rows[name].is_not_null().any()]
    holdings = [
        Holding(cell["owner"], cell, frozenset(side for side in SIDES if rounded(cell[side], outcome.unit)))
        for cell in rows.group_by("owner", *groupings, maintain_order=True).agg(pl.col(SIDES).sum()).to_dicts()
    ]
    return {
        name: rows.with_columns(group=pl.Series([shown[each] for each in rows[name]], dtype=pl.String))
        for name, shown in mergings(holdings, groupings).items()
    }


def _names(outcome: Outcome) -> dict[str, str]:
    rows = outcome.table("participants")
    pairs = [] if rows is None else rows.select("participant", "participant_name").rows()
    return {participant: name or participant for participant, name in pairs if participant}
