"""A cache in the process's memory, for values whose size is up to a user."""

from collections import OrderedDict
from threading import Lock
from typing import Any

from django.core.cache.backends.base import DEFAULT_TIMEOUT
from django.core.cache.backends.locmem import LocMemCache


class SizedCache(LocMemCache):
    """Django's counts only its entries. This one also drops the least lately used, to stay within `MAX_BYTES`."""

    _cache: OrderedDict[str, bytes]
    _expire_info: dict[str, float | None]
    _lock: Lock

    def __init__(self, name: str, params: dict[str, Any]) -> None:
        super().__init__(name, params)
        self._most_bytes: int = params["OPTIONS"]["MAX_BYTES"]

    def set(self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> None:
        super().set(key, value, timeout, version)
        with self._lock:
            held = sum(map(len, self._cache.values()))
            while held > self._most_bytes:
                oldest, pickled = self._cache.popitem()
                del self._expire_info[oldest]
                held -= len(pickled)
