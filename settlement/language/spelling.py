"""Suggestions for misspelt names."""

import difflib
from collections.abc import Iterable


def suggestion(name: str, known: Iterable[str]) -> str:
    """ " Did you mean X?" for the nearest known name, or nothing if none is near."""
    spellings = {each.casefold(): each for each in sorted(known, reverse=True)}
    nearest = difflib.get_close_matches(name.casefold(), spellings, n=1)
    return f" Did you mean {spellings[nearest[0]]}?" if nearest else ""
