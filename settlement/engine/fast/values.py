"""A node's array, and how each kind of value is held in one."""

from datetime import datetime
from fractions import Fraction
from functools import cached_property

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Array, Bools, Ints, choose
from settlement.data.inputs.market import Texts
from settlement.data.inputs.timeline import EPOCH, MICROSECOND, microseconds
from settlement.engine.fast import decimals
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.spaces import Space
from settlement.language.syntax import Constant
from settlement.threads import converted, in_parts

FALSE, UNDECIDED, TRUE = np.int8(-1), np.int8(0), np.int8(1)


class Values:
    """A value for each cell of a space. With no array given, all are missing."""

    # The flat values and then a missing one, which the cell NOWHERE reaches. An input's own memory has no room for it.
    _padded: Array | None = None

    def __init__(self, space: Space, kind: str, flat: Array | None = None) -> None:
        self.space, self.kind = space, kind
        self.flat: Array = np.full(space.size, missing_value(kind)) if flat is None else flat
        self.precision: Precision | None = None

    @staticmethod
    def unwritten(space: Space, kind: str) -> "Values":
        """For a caller that will write every cell."""
        padded = np.empty(space.size + 1, missing_value(kind).dtype)
        padded[NOWHERE] = missing_value(kind)
        values = Values(space, kind, padded[:-1])
        values._padded = padded
        return values

    @cached_property
    def grid(self) -> Array:
        return self.flat.reshape(self.space.dimensions)

    @property
    def compact(self) -> "Values":
        """The same values, in the coarsest space that is known to hold them."""
        return self

    @cached_property
    def is_complete(self) -> bool:
        """Whether none is missing. They must all have been written."""
        return bool(self.flat.all() if self.kind == "flag" else not np.isnan(self.flat.max(initial=0)))

    def take(self, ids: Ints) -> Array:
        """The cell NOWHERE has a missing value."""
        if self._padded is not None:
            return self._padded.take(ids, mode="wrap")
        if ids.min(initial=0) >= 0:
            return self.flat.take(ids)
        missing = missing_value(self.kind)
        if not self.space.size:
            return np.full(ids.shape, missing)
        return choose(ids < 0, missing, self.flat.take(ids, mode="clip"))

    def settle(self) -> None:
        """Make each as near to its exact value as a float can be."""
        if (precision := self.precision) and precision.error:
            in_parts(lambda part: np.copyto(self.flat[part], self.settled(self.flat[part])), self.space.size)
            self.precision = Precision(precision.places, precision.size)

    def settled(self, some: Array) -> Array:
        """Some of them, as `settle` would leave them."""
        return decimals.to_places(some, self.precision.scale) if self.precision and self.precision.error else some


class Repeated(Values):
    """A grid that repeats a coarser one over its shorter times. It is written out only if it is asked for whole."""

    def __init__(self, space: Space, coarse: Values) -> None:
        coarse.settle()
        self.space, self.kind, self.precision, self._coarse = space, coarse.kind, coarse.precision, coarse

    @cached_property
    def flat(self) -> Array:  # type: ignore[override]
        return np.repeat(self._coarse.grid, repeats(self._coarse.space, self.space), axis=1).ravel()

    @property
    def compact(self) -> Values:
        return self._coarse


def repeats(coarse: Space, fine: Space) -> Ints:
    """How many times of one grid lie in each of another's."""
    return np.diff(np.searchsorted(fine.first_periods, coarse.first_periods), append=len(fine.first_periods))


def missing_value(kind: str) -> Array:
    return np.array(UNDECIDED if kind == "flag" else np.nan)


def is_missing(values: Array) -> Bools:
    missing: Bools = values == UNDECIDED if values.dtype == np.int8 else np.isnan(values)
    return missing


def encode_constant(value: Constant | None, kind: str, texts: Texts) -> Array:
    match value:
        case None:
            return missing_value(kind)
        case bool():
            return np.array(TRUE if value else FALSE)
        case str():
            return np.array(texts.codes(pl.Series([value]))[0])
    return np.array(float(microseconds(value) if isinstance(value, datetime) else value))


def decode_constant(value: float, kind: str, texts: Texts) -> Constant | None:
    if is_missing(np.asarray(value)):
        return None
    match kind:
        case "flag":
            return bool(value == TRUE)
        case "text":
            return texts[value]
        case "time":
            return EPOCH + int(value) * MICROSECOND
    return Fraction(repr(float(value)))


def encode(column: pl.Series, kind: str, texts: Texts) -> Array:
    """The array may be the column's own memory, which cannot be written to."""
    match kind:
        case "flag":
            return converted(column, lambda part: (part.cast(pl.Int8) * 2 - 1).fill_null(0).to_numpy())
        case "text":
            return texts.codes(column)
        case "time":
            return converted(column, lambda part: part.dt.epoch("us").cast(pl.Float64).to_numpy())
    numbers = column.cast(pl.Float64)
    return (
        converted(numbers, pl.Series.to_numpy) if numbers.has_nulls() or numbers.n_chunks() > 1 else numbers.to_numpy()
    )


def decode(values: Array, kind: str, texts: Texts) -> pl.Series:
    match kind:
        case "flag":
            return pl.Series(values).replace_strict({1: True, -1: False}, default=None, return_dtype=pl.Boolean)
        case "text":
            return texts.decoded(values)
    # Adding zero turns a negative zero into a plain one.
    numbers = pl.Series(values + 0.0, nan_to_null=True)
    return numbers.cast(pl.Int64).cast(pl.Datetime("us", "UTC")) if kind == "time" else numbers
