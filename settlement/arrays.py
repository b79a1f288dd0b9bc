"""Types for NumPy arrays, and the arithmetic of ragged ones: groups that lie end to end in one flat array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Bools = NDArray[np.bool_]
Floats = NDArray[np.float64]
Ints = NDArray[np.intp]

# The number of a member that there is not. As an index it reaches the last element, which `padded` adds for it.
NOWHERE = -1

# For fewer elements than this, the number of calls matters more than the work in each.
SMALL = 2048


def choose(condition: Bools, then: Array, otherwise: Array) -> Array:
    """As `np.where`, for two arrays of one type. That takes five times as long if the condition has no pattern."""
    if condition.size < SMALL:
        return np.where(condition, then, otherwise)
    whole = f"i{then.itemsize}"
    bits = (then.view(whole) ^ otherwise.view(whole)) * condition
    bits ^= otherwise.view(whole)
    chosen: Array = bits.view(then.dtype)
    return chosen


def chosen_from(array: Array, chosen: Ints | slice) -> Array:
    """As indexing, which is slower than `take`."""
    return array[chosen] if isinstance(chosen, slice) else array.take(chosen)


def quotients_and_remainders(numbers: Ints, divisor: int) -> tuple[Ints, Ints]:
    """NumPy divides by a constant ten times as fast as its `divmod` does."""
    quotients = numbers // max(divisor, 1)
    return quotients, numbers - quotients * divisor


def narrow(numbers: Ints, most: int) -> Array:
    """Members' numbers in the fewest bytes, to be kept. Arithmetic on them would overflow."""
    return numbers.astype(np.min_scalar_type(-most - 1))


def padded(array: Array, nothing: object = NOWHERE) -> Array:
    return np.concatenate([array, np.array([nothing], array.dtype)])


def offsets_of(counts: Ints) -> Ints:
    """Where each group starts, and then where the last one ends."""
    offsets = np.zeros(len(counts) + 1, np.intp)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def groups_of(counts: Ints) -> Ints:
    """Each element's group."""
    return np.repeat(np.arange(len(counts)), counts)


def counting_from(firsts: Ints, counts: Ints) -> Ints:
    """For each group, that many numbers counting up from its first."""
    offsets = offsets_of(counts)
    return np.arange(offsets[-1]) + np.repeat(firsts - offsets[:-1], counts)


def positions_in(groups: Ints) -> Ints:
    """Each element's place, from 0, among its neighbours of the same group."""
    places = np.arange(len(groups))
    begins = np.diff(groups, prepend=NOWHERE) != 0
    return places - np.maximum.accumulate(places * begins)
