"""Whose figures an outcome holds. A company with several participant IDs is one rival, not several."""

import re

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
    """For each participant ID, the organisation that holds it or its namesake, or else the data's name for it."""
    names = _names(outcome)
    held = dict(ParticipantId.objects.filter(value__in=names).values_list("value", "organisation__name"))
    namesakes = {names[key]: holder for key, holder in held.items()}
    return {key: held.get(key) or namesakes.get(name, name) for key, name in names.items()}


def owners_by_name(findings: Findings) -> dict[str, str]:
    """Each name of a unit, a participant or a company, with its owner. A unit that has none stands for itself."""
    found: dict[str, str] = {}
    for outcome in findings.outcomes:
        owners, rows = owners_of(outcome), owned_rows(outcome)
        found |= {each: owners[key] for key, name in _names(outcome).items() for each in (key, name, owners[key])}
        if rows is not None and rows.columns[0] not in GROUPINGS:
            found |= dict(rows.select(entity=_entity(rows), owner=_owner(rows)).drop_nulls().rows())
    return found


def named_in(text: str, names: dict[str, str]) -> list[str]:
    words = text.casefold()
    present = (name for name in names if name.casefold() in words)
    return [name for name in present if re.search(rf"(?<![\w.]){re.escape(name.casefold())}(?!\w)", words)]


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


def members_of_totals(outcome: Outcome, *, withholds_groups: bool) -> dict[str, pl.DataFrame]:
    """Each `entity` with its `owner` and sides: for the whole, under "", and for each group that may be shown."""
    rows = owned_rows(outcome)
    if rows is None:
        return {}
    groupings = {} if withholds_groups else _grouped(outcome)
    totals = {"": rows} | {
        f"for {group or 'units with none'} by {grouping.replace('_', ' ')}": members
        for grouping, grouped in groupings.items()
        for (group,), members in grouped.sort("group").partition_by("group", as_dict=True).items()
    }
    return {
        name: members.select(*SIDES, entity=_entity(rows), owner=_owner(rows)).drop_nulls("owner")
        for name, members in totals.items()
    }


def shares_in(members: pl.DataFrame) -> Shares:
    totals = members.group_by("owner").agg(pl.col(SIDES).sum()).sort("owner")
    return {side: dict(totals.select("owner", side).rows()) for side in SIDES}


def _entity(rows: pl.DataFrame) -> pl.Expr:
    return pl.col(rows.columns[0]).cast(pl.String)


def _owner(rows: pl.DataFrame) -> pl.Expr:
    """An entity that has no owner stands for itself."""
    return pl.coalesce("owner", _entity(rows))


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
