"""The distinct values of a key column, and each row's place among them.

Keys come in long runs or at even steps, and either can be numbered many times faster than by hashing each row.
"""

from typing import cast

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Ints
from settlement.threads import converted

_SAMPLE = 4096
_LONGEST_LOOKUP = 4_000_000
_LONGEST_ROUND = 200_000


def distinct(values: pl.Series) -> pl.Series:
    """In the order in which they first come. Categories come as text."""
    runs = _runs(values)
    found = (_first_round(values) if runs is None else runs["value"].alias(values.name)).unique(maintain_order=True)
    return found.cast(pl.String) if found.dtype == pl.Categorical else found


def numbered(values: pl.Series, among: pl.Series) -> Ints:
    """Each value's place among others, which are distinct, or NOWHERE."""
    if (runs := _runs(values)) is not None:
        return np.repeat(_joined(runs["value"], among), runs["len"].to_numpy())
    if values.dtype == pl.Categorical and len(values) >= _SAMPLE:
        return _by_category(values, among.cast(pl.String).cast(values.dtype))
    places = _looked_up(values, among)
    return _joined(values, among) if places is None else places


def _runs(values: pl.Series) -> pl.DataFrame | None:
    is_text = values.dtype in (pl.String, pl.Categorical)
    if len(values) < _SAMPLE or not is_text or len(values.head(_SAMPLE).rle()) > _SAMPLE / 8:
        return None
    return values.rle().struct.unnest()


def _first_round(values: pl.Series) -> pl.Series:
    """The times of a grid's first entity, if those of the others repeat them. Otherwise, all the values."""
    if values.dtype != pl.Datetime or len(values) < _SAMPLE or values.has_nulls():
        return values
    numbers = values.to_physical()
    again = numbers.slice(1, _LONGEST_ROUND).index_of(numbers[0])
    if again is None or not numbers.slice(again + 1, _SAMPLE).equals(numbers.head(_SAMPLE)):
        return values
    return values.head(again + 1) if numbers.slice(again + 1).equals(numbers.head(-again - 1)) else values


def _joined(values: pl.Series, among: pl.Series) -> Ints:
    among = among.cast(pl.String).cast(values.dtype) if pl.Categorical in (values.dtype, among.dtype) else among
    places = among.to_frame("value").with_row_index()
    found = values.to_frame("value").join(places, on="value", how="left", nulls_equal=True, maintain_order="left")
    return found["index"].cast(pl.Int64).fill_null(NOWHERE).to_numpy()


def _by_category(values: pl.Series, among: pl.Series) -> Ints:
    """By an array with a slot for each category, and a last one for null."""
    own, known = values.to_physical(), among.to_physical()
    null = max(cast(int, each.max() or 0) for each in (own, known)) + 1
    slots = np.full(null + 1, NOWHERE, np.intp)
    slots[known.fill_null(null).to_numpy()] = np.arange(len(known))
    return converted(own, lambda part: slots.take(part.fill_null(null).to_numpy()))


def starts_of_runs(keys: pl.DataFrame) -> pl.Series:
    """Whether each row differs from the one above."""
    differs = pl.any_horizontal(pl.all().to_physical().ne_missing(pl.all().to_physical().shift()))
    starts = keys.select(differs).to_series()
    return starts.scatter(0, True) if len(starts) else starts


def are_distinct(rows: pl.DataFrame) -> bool:
    """Nearly always they are, and their order or their hashes show that far faster than a grouping would.

    Two rows may share a hash, so false means only that they need a closer look.
    """
    numbers = rows.select(pl.all().to_physical())
    if _are_in_order(numbers):
        return True
    hashes = np.sort(numbers.hash_rows().to_numpy())
    return bool((hashes[1:] != hashes[:-1]).all())


def _are_in_order(numbers: pl.DataFrame) -> bool:
    """Whether the rows for each value of the first column lie together, and rise by the other columns."""
    first, *others = numbers
    starts = starts_of_runs(first.to_frame())
    rises, ties = starts.slice(1), ~starts.slice(1)
    for column in others:
        below, above = column.slice(1), column.head(-1)
        rises |= ties & (below > above).fill_null(False)
        ties &= below.eq_missing(above)
    return rises.all() and first.filter(starts).n_unique() == starts.sum()


def _looked_up(values: pl.Series, among: pl.Series) -> Ints | None:
    """By an array with a slot for each step from the least to the greatest, if they are times or whole numbers."""
    is_whole = values.dtype in (pl.Int64, pl.Int32, pl.Date, pl.Datetime) and values.dtype == among.dtype
    if len(values) < _SAMPLE or not is_whole or not len(among) or values.has_nulls() or among.has_nulls():
        return None
    own, known = (each.to_physical().cast(pl.Int64).to_numpy() for each in (values, among))
    least, most = int(known.min()), int(known.max())
    if most - least >= 2**62:
        return None
    step = max(int(np.gcd.reduce(known - least)), 1)
    if (most - least) // step > _LONGEST_LOOKUP:
        return None
    slots = np.zeros((most - least) // step + 1, np.intp)
    slots[(known - least) // step] = np.arange(len(known))
    places: Ints = slots.take((own - least) // step, mode="clip")
    places[known.take(places) != own] = NOWHERE
    return places
