"""Keeping the memory of freed arrays, for work that makes the same ones over and over.

glibc gives a large block back to the system as soon as it is freed, so each page of the next one is a page fault.
"""

import ctypes
import platform
from collections.abc import Iterator
from contextlib import contextmanager

# As malloc.h numbers them.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _MMAP_MAX = -1, -3, -4
_KEEPING = {_MMAP_MAX: 0, _TRIM_THRESHOLD: -1}
# Once told anything, glibc stops tuning itself. These are where its tuning ends in a process with large arrays.
_USUAL = {_MMAP_MAX: 65_536, _MMAP_THRESHOLD: 32 << 20, _TRIM_THRESHOLD: 64 << 20}


@contextmanager
def keeping_freed_memory() -> Iterator[None]:
    """For the whole process, until the block ends. With another C library it does nothing."""
    if platform.libc_ver()[0] != "glibc":
        yield
        return
    library = ctypes.CDLL(None)
    for setting in _KEEPING.items():
        library.mallopt(*setting)
    try:
        yield
    finally:
        for setting in _USUAL.items():
            library.mallopt(*setting)
        library.malloc_trim(0)
