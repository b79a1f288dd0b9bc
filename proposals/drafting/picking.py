"""Finding paragraphs in the Code, and numbers for new ones."""

import unicodedata
from functools import lru_cache

from proposals.codes.editions import edition_of
from proposals.codes.legend import legend_of
from proposals.codes.models import CodeVersion
from settlement.language.rulebook import Paragraph

_MOST_WORDS = 12


def search(version: CodeVersion, query: str) -> list[Paragraph]:
    """Those with every word. First come matches by number, then by a variable that it declares, then by title."""
    words = _folded(query).split()[:_MOST_WORDS]
    if not words:
        return []
    names = {word.partition("[")[0] for word in words}
    declaring = {each.paragraph for each in legend_of(version).meanings.values() if _folded(each.name.word) in names}

    def rank(paragraph: Paragraph) -> tuple[bool, ...]:
        number, title = _folded(paragraph.number), _folded(paragraph.title)
        by_title = all(word in title for word in words)
        return number in words, "." in words[0] and number.startswith(words[0]), paragraph.number in declaring, by_title

    found = [paragraph for paragraph, text in _texts(version) if all(word in text for word in words)]
    return sorted(found, key=rank, reverse=True)


@lru_cache(maxsize=8)
def _texts(version: CodeVersion) -> list[tuple[Paragraph, str]]:
    return [(each, _folded(each.text)) for each in edition_of(version).paragraphs.values()]


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()
