"""Exact decimal decisions on float64.

A float is *settled* if it is the nearest one to the exact value, wherever that is a decimal of up to 14 digits.
Settled floats compare as the exact values do, so every comparison, divisor and `Round` is given settled operands.

Most values are known to have a few decimal places and a modest size. Arithmetic on them is plain, its error is
bounded as it goes, and one rounding settles the result. Any other value is settled after each operation, at the
last place that a float of its size can hold, which takes about ten times as long.
"""

from dataclasses import dataclass
from decimal import Context, Decimal
from typing import Self

import numpy as np

from settlement.arrays import Floats
from settlement.threads import in_parts

MOST_PLACES = 9

_ROUNDOFF = 2.0**-53
_NANO = 1e9
_EXACT_POWERS = 22
# By a float's binary exponent, the largest power of ten that keeps it under 2^50, where three roundoffs stay well
# inside half a unit.
_SCALES = 10.0 ** np.clip(np.floor((50 - (np.arange(2048) - 1022)) * np.log10(2)), 0, _EXACT_POWERS)
_SAMPLE = 1024
_WIDE = Context(prec=400)


@dataclass(frozen=True)
class Precision:
    """Values have at most `places` decimals and are no larger than `size`. They are settled if `error` is 0."""

    places: int
    size: float
    error: float = 0

    @property
    def scale(self) -> float:
        return float(10**self.places)

    def checked(self) -> Self | None:
        """Itself, if rounding to its places would still recover the exact values."""
        fits = self.places <= _EXACT_POWERS and (self.error + 2 * _ROUNDOFF * self.size) * self.scale < 0.25
        return self if fits else None


def of_sum(one: Precision | None, other: Precision | None) -> Precision | None:
    """Settled whole numbers are exact, and so are their sums."""
    if one is None or other is None:
        return None
    size = one.size + other.size
    places, error = max(one.places, other.places), one.error + other.error
    return Precision(places, size, error + (2 * _ROUNDOFF * size if places or error else 0)).checked()


def of_product(one: Precision | None, other: Precision | None) -> Precision | None:
    if one is None or other is None:
        return None
    size = one.size * other.size
    error = one.error * other.size + other.error * one.size + 3 * _ROUNDOFF * size
    return Precision(one.places + other.places, size, error).checked()


def of_choice(*choices: Precision | None) -> Precision | None:
    known = [each for each in choices if each]
    if len(known) < len(choices):
        return None
    places, size, error = (max(getattr(each, name) for each in known) for name in ("places", "size", "error"))
    return Precision(places, size, error).checked()


def measure(values: Floats) -> Precision | None:
    """The precision of settled values, if they are all short decimals."""
    likely = _places(values[:: len(values) // _SAMPLE + 1], 0)
    if likely > MOST_PLACES:
        return None
    parts = in_parts(lambda part: (_places(values[part], likely), largest(values[part])), len(values))
    places, size = (max(each) for each in zip((0, 0.0), *parts, strict=True))
    return Precision(int(places), size).checked() if places <= MOST_PLACES else None


def _places(values: Floats, least: int) -> int:
    for places in range(least, MOST_PLACES + 1):
        nearest = to_places(values, 10.0**places)
        # A missing value is neither.
        if not ((nearest < values).any() or (nearest > values).any()):
            return places
    return MOST_PLACES + 1


def largest(values: Floats) -> float:
    """The greatest size of any value that is not missing."""
    return float(max(np.fmax.reduce(values, initial=0), -np.fmin.reduce(values, initial=0)))


def to_places(values: Floats, scale: float | Floats) -> Floats:
    scaled = np.asarray(values * scale)
    return np.divide(np.rint(scaled, out=scaled), scale, out=scaled)


def settled(values: Floats, size: Floats) -> Floats:
    """The result of one operation on settled operands of this size. One too large for a float becomes missing."""
    decimal = to_places(values, _scale_for(size))
    return np.where(np.abs(decimal - values) <= 4 * _ROUNDOFF * size, decimal, values + 0 * values)


def rounded(values: Floats, decimals: Floats) -> Floats:
    """Settled values to whole numbers of decimals, halves away from zero."""
    up, down = 10.0 ** np.maximum(decimals, 0), 10.0 ** np.maximum(-decimals, 0)
    shifted = np.abs(values) * up / down
    nearest = np.copysign(np.floor(settled(shifted, shifted) + 0.5) * down / up, values)
    return np.where(shifted < 2.0**52, nearest, values)


def split(values: Floats) -> tuple[Floats, Floats]:
    """Settled values as wholes and billionths. For decimals both are whole numbers, which add up without error."""
    wholes = np.rint(values)
    scale = np.minimum(_scale_for(np.abs(values)), _NANO)
    digits = np.rint(values * scale)
    exact = (digits - wholes * scale) * (_NANO / scale)
    return wholes, np.where(digits / scale == values, exact, (values - wholes) * _NANO)


def joined(wholes: Floats, billionths: Floats) -> Floats:
    """Sums of what `split` gave, as settled values."""
    carried = np.rint(billionths / _NANO)
    wholes, fractions = wholes + carried, (billionths - carried * _NANO) / _NANO
    return settled(wholes + fractions, np.abs(wholes) + np.abs(fractions))


def as_decimal(wholes: float, billionths: float) -> Decimal:
    total = _WIDE.add(Decimal(int(wholes)), Decimal(repr(float(billionths))).scaleb(-MOST_PLACES))
    return Decimal(f"{total.normalize(_WIDE):f}")


def _scale_for(size: Floats) -> Floats:
    scales: Floats = _SCALES[(np.asarray(size).view(np.int64) >> 52) & 2047]
    return scales
