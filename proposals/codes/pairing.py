"""Which piece of a new wording succeeds which of the old, for redlines on a page and in Word."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")

# Below this likeness, two pieces read better one above the other than merged.
ALIKE = 0.5
# Matching takes time with the square of the length.
MOST_MERGED = 2000


def paired(
    removed: Sequence[T], added: Sequence[T], successor: Callable[[T, Sequence[T]], int | None]
) -> Iterator[tuple[T | None, T | None]]:
    """The old and the new, each in its order. `successor` gives an old piece's place among the new that are left."""
    for old in removed:
        if (place := successor(old, added)) is None:
            yield old, None
        else:
            yield from ((None, new) for new in added[:place])
            yield old, added[place]
            added = added[place + 1 :]
    yield from ((None, new) for new in added)
