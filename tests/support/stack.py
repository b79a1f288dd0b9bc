"""Calling a function with room for its frames.

CPython keeps frames in blocks of 16 kB, which it maps when a call needs one and unmaps when that call returns. Under
pytest, Django's queries and templates cross those edges all the time, and each crossing is a page fault.
"""


def with_room(function, /, **arguments):
    return function(**arguments)


# A frame of just over 1 MB is given a block of 2 MB, and the calls below it use the rest.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**17)
