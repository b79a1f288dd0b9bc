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
    for keys, daily_hash in series.values_list("keys", "daily_hash"):
        if key := keys.get("entity"):
            names.setdefault(key, set()).update(_entities(daily_hash))
    return {key: sorted(each, key=natural_key) for key, each in names.items() if len(each) <= _MOST_OFFERED}


@lru_cache(maxsize=128)
def _entities(daily_hash: str) -> tuple[str, ...]:
    return tuple(pl.read_parquet(read_stored(daily_hash), columns=["entity"])["entity"].drop_nulls().unique())
