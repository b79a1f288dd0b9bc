"""Numbers for paragraphs that are added to a Code."""

import re
from collections.abc import Collection
from itertools import count

GLOSSARY = "Glossary."


def next_number(after: str, taken: Collection[str]) -> str:
    """The first that is free at the same level. Numbers are permanent, so none is moved to make room."""
    counted = re.fullmatch(r"(.*?)([0-9]{1,9})", after)
    stem, last = (counted[1], int(counted[2])) if counted else (f"{after}.", 0)
    return next(number for each in count(last + 1) if (number := f"{stem}{each}") not in taken)


def number_for_term(term: str, taken: Collection[str]) -> str:
    """`Glossary.TEG` for Temporary Emergency Generation. A term of one word is its own key."""
    words = re.findall(r"\w+", term)
    key = words[0] if len(words) == 1 else "".join(word if word.isupper() else word[0].upper() for word in words)
    number = f"{GLOSSARY}{key[:40]}"
    return next_number(f"{number}1", taken) if number in taken else number
