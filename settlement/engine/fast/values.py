"""A node's array, and how each kind of value is held in one."""

from datetime import datetime
from fractions import Fraction

import numpy as np
import polars as pl

from settlement.arrays import Array, Bools
from settlement.data.inputs.market import Texts
from settlement.data.inputs.timeline import EPOCH, MICROSECOND, microseconds
from settlement.engine.fast import decimals
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.spaces import Space
from settlement.language.syntax import Constant

FALSE, UNDECIDED, TRUE = np.int8(-1), np.int8(0), np.int8(1)


class Values:
    """A value for each cell of a space, and then a missing one for the cell NOWHERE. All start missing."""

    def __init__(self, space: Space, kind: str) -> None:
        self.space, self.kind = space, kind
        self.padded: Array = np.full(space.size + 1, missing_value(kind))
        self.flat: Array = self.padded[:-1]
        self.grid: Array = self.flat.reshape(space.dimensions)
        self.precision: Precision | None = None

    def settled(self) -> Array:
        """The flat values, each as near to its exact value as a float can be."""
        if self.precision and self.precision.error:
            self.flat[:] = decimals.to_places(self.flat, self.precision.scale)
            self.precision = Precision(self.precision.places, self.precision.size)
        return self.flat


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
    match kind:
        case "flag":
            return (column.cast(pl.Int8) * 2 - 1).fill_null(0).to_numpy()
        case "text":
            return texts.codes(column)
    return (column.dt.epoch("us") if kind == "time" else column).cast(pl.Float64).to_numpy()


def decode(values: Array, kind: str, texts: Texts) -> pl.Series:
    match kind:
        case "flag":
            return pl.Series(values).replace_strict({1: True, -1: False}, default=None, return_dtype=pl.Boolean)
        case "text":
            return texts.decoded(values)
    # Adding zero turns a negative zero into a plain one.
    numbers = pl.Series(values + 0.0, nan_to_null=True)
    return numbers.cast(pl.Int64).cast(pl.Datetime("us", "UTC")) if kind == "time" else numbers
