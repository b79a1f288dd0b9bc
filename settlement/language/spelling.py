"""Suggestions for misspelt names."""

import difflib
import heapq
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_SHORTLIST = 50


def suggestion(name: str, known: Iterable[str]) -> str:
    """The sentence " Did you mean X?" for the nearest known name, or nothing if none is near."""
    found = nearest(name, known)
    return f" Did you mean {found}?" if found else ""


def nearest(name: str, known: Iterable[str]) -> str | None:
    plain = _plain(name)
    pairs = [plain[start : start + 2] for start in range(len(plain) - 1)]

    def roughly(each: str) -> float:
        return sum(map(_plain(each).__contains__, pairs)) / (len(each) + len(plain))

    def likeness(each: str) -> tuple[float, float]:
        return _ratio(plain, _plain(each)), _ratio(name, each)

    # A full comparison with every name of a long Code would be slow.
    best = max(heapq.nlargest(_SHORTLIST, sorted(known), key=roughly), key=likeness, default=None)
    return best if best and likeness(best)[0] >= 0.5 else None


@lru_cache(maxsize=8192)
def _plain(name: str) -> str:
    """A name without its case, or the italics of Word's equations."""
    return unicodedata.normalize("NFKC", name).casefold()


def _ratio(one: str, other: str) -> float:
    return difflib.SequenceMatcher(None, one, other).ratio()
