"""Sharing work on arrays among the machine's cores. NumPy lets go of Python's lock while it works."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import reduce
from operator import add
from typing import Any, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_THREADS = 8
# What is made along the way from this many elements stays in the processor's cache, and its memory is used again.
PART = 1 << 17


def in_parallel(work: Callable[[_Item], _Result], items: Iterable[_Item]) -> list[_Result]:
    """Uses as many threads as Polars does, so that POLARS_MAX_THREADS limits both."""
    waiting = list(items)
    count = min(pl.thread_pool_size(), len(waiting), _MOST_THREADS)
    if count < 2:
        return list(map(work, waiting))
    # The context holds NumPy's settings for warnings.
    context = copy_context()
    with ThreadPoolExecutor(count) as threads:
        return list(threads.map(lambda item: context.copy().run(work, item), waiting))


def in_parts(work: Callable[[slice], _Result], count: int) -> list[_Result]:
    """Some work on each stretch of a long array."""
    return in_parallel(work, _parts(count))


def sum_of_parts(work: Callable[[slice], _Result], count: int) -> _Result:
    """Few results are held at once, and the order in which they are added does not depend on the machine."""
    parts = _parts(count) or [slice(0, 0)]
    shares = [parts[first::_MOST_THREADS] for first in range(min(len(parts), _MOST_THREADS))]
    return reduce(add, in_parallel(lambda share: reduce(add, map(work, share)), shares))


def converted(column: pl.Series, convert: Callable[[pl.Series], NDArray[Any]]) -> NDArray[Any]:
    """A column as an array, a part at a time. Fresh memory costs more than the work, and this takes the least."""
    result = np.empty(len(column), convert(column.clear()).dtype)

    def fill(part: slice) -> None:
        result[part] = convert(column.slice(part.start, part.stop - part.start))

    in_parts(fill, len(column))
    return result


def _parts(count: int) -> list[slice]:
    return [slice(start, min(start + PART, count)) for start in range(0, count, PART)]
