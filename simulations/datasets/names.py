"""The names in some data, for a form to offer."""

from collections.abc import Iterable
from functools import lru_cache

import polars as pl

from foundation.jobs.files import read_stored
from settlement.language.rulebook import natural_key
from simulations.datasets.models import Revision, StoredSeries

# A longer list would weigh down the page, so those names are typed.
_MOST_OFFERED = 2_000


def names_in(revisions: Iterable[Revision]) -> dict[str, list[str]]:
    """By key, such as `unit`, all those for which some variable has a value."""
    names: dict[str, set[str]] = {}
    series = StoredSeries.objects.filter(revision__in=revisions, entities__range=(1, _MOST_OFFERED))
    for each in series.only("keys", "columns", "daily_hash", "values_hash"):
        # The summary by day is the smaller file, but a variable with no time has none.
        place = (each.daily_hash, "entity") if "time" in each.keys else (each.values_hash, each.columns["entity"])
        names.setdefault(each.keys["entity"], set()).update(_distinct(*place))
    return {key: sorted(each, key=natural_key) for key, each in names.items() if len(each) <= _MOST_OFFERED}


@lru_cache(maxsize=128)
def _distinct(file_hash: str, column: str) -> tuple[str, ...]:
    return tuple(pl.read_parquet(read_stored(file_hash), columns=[column])[column].drop_nulls().unique())
