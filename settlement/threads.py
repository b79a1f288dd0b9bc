"""Sharing work on arrays among the machine's cores. NumPy lets go of Python's lock while it works."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

import polars as pl

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_THREADS = 8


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
