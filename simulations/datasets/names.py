"""The names in some data, for a form to offer."""

import io
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

import polars as pl
from django.db.models import QuerySet

from foundation.accounts.models import ParticipantId
from foundation.jobs.files import DamagedFileError, read_stored
from foundation.memo import once_while_reading
from foundation.prepared import prepared
from settlement.data.operators.reports import PARTICIPANT_NAME
from settlement.language.rulebook import natural_key
from simulations.datasets.models import Revision, StoredSeries

# A longer list would weigh down the page, so those names are typed.
_MOST_OFFERED = 2_000
# As much as a page can afford to read. The smallest tables come first, and a list of units is among them.
_MOST_TABLES, _MOST_ROWS = 40, 2_000_000


def names_in(revisions: Sequence[Revision]) -> dict[str, dict[str, str]]:
    """By key, such as `unit`, all those for which some variable has a value. A participant has its company's name."""
    names: dict[str, set[str]] = {}
    series = StoredSeries.objects.filter(revision__in=revisions, entities__range=(1, _MOST_OFFERED))
    for each in series.only("keys", "columns", "daily_hash", "values_hash"):
        # The summary by day is the smaller file, but a variable with no time has none.
        place = (each.daily_hash, "entity") if "time" in each.keys else (each.values_hash, each.columns["entity"])
        names.setdefault(each.keys["entity"], set()).update(_distinct(*place))
    labelled = {key: dict.fromkeys(each, "") for key, each in names.items()} | {"participant": _participants(revisions)}
    return {
        key: {name: each[name] for name in sorted(each, key=natural_key)}
        for key, each in labelled.items()
        if 0 < len(each) <= _MOST_OFFERED
    }


@once_while_reading
def holders() -> dict[str, str]:
    """The name of the organisation that holds each participant ID."""
    return dict(_held_ids())


@prepared
def _held_ids() -> QuerySet[ParticipantId, tuple[str, str]]:
    return ParticipantId.objects.values_list("value", "organisation__name")


def _participants(revisions: Sequence[Revision]) -> dict[str, str]:
    """Few variables are a participant's, so they are found in the tables."""
    tables = [table for revision in revisions for table in revision.tables.all() if "participant" in table.keys]
    found: dict[str, str] = {}
    rows_left = _MOST_ROWS
    for table in sorted(tables, key=lambda table: table.rows)[:_MOST_TABLES]:
        if (rows_left := rows_left - table.rows) < 0:
            break
        # The run reports a damaged table, and names can still be typed.
        with suppress(DamagedFileError):
            pairs = _companies(table.hash, has_names=PARTICIPANT_NAME in table.columns)
            found |= {key: name or found.get(key, "") for key, name in pairs}
    return found | {key: name for key, name in holders().items() if key in found} if found else {}


@lru_cache(maxsize=1024)
def _companies(file_hash: str, *, has_names: bool) -> tuple[tuple[str, str | None], ...]:
    name = pl.col(PARTICIPANT_NAME).cast(pl.String).drop_nulls().first() if has_names else pl.lit(None)
    rows = pl.scan_parquet(io.BytesIO(read_stored(file_hash))).drop_nulls("participant")
    return tuple(rows.group_by("participant").agg(name).head(_MOST_OFFERED + 1).collect().rows())


@lru_cache(maxsize=128)
def _distinct(file_hash: str, column: str) -> tuple[str, ...]:
    return tuple(pl.read_parquet(read_stored(file_hash), columns=[column])[column].drop_nulls().unique())
