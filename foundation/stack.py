"""Calling a function with room for its frames.

CPython keeps frames in blocks of 16 kB, which it maps when a call needs one and unmaps when that call returns.
Django's queries and templates cross those edges thousands of times in a page, and each crossing is a page fault.
"""

from collections.abc import Callable
from typing import TypeVar

_Answer = TypeVar("_Answer")


def with_room(function: Callable[..., _Answer], /, *args: object, **kwargs: object) -> _Answer:
    return function(*args, **kwargs)


# A frame of just over 1 MB is given a block of 2 MB, and the calls below it use the rest.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**17)
