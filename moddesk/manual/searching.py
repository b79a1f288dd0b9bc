"""Finding the sections of the manual that have some words."""

import re
from typing import NamedTuple

from moddesk.manual.addresses import CONTENTS
from moddesk.manual.pages import Page, Section, page_at, served

# People type questions, and a section that answers one need not have these.
_FILLERS = {"a", "an", "can", "do", "does", "how", "i", "is", "my", "of", "the", "to", "what"}
_MOST_WORDS = 12


class Match(NamedTuple):
    page: Page
    section: Section
    passage: str


def search(query: str) -> list[Match]:
    """Each word must begin one of the section's. Those that have more of them in their heading come first."""
    typed = re.findall(r"\w+", query.lower())[:_MOST_WORDS]
    words = [re.compile(rf"\b{_stem(word)}", re.IGNORECASE) for word in set(typed) - _FILLERS or typed]

    def found_in(text: str) -> int:
        return sum(bool(word.search(text)) for word in words)

    matches = [
        Match(page, section, max(section.passages, key=found_in, default=""))
        for page in (page_at(path) for path in served() if path != CONTENTS)
        for section in page.sections
        if words and found_in(" ".join([section.title, *section.passages])) == len(words)
    ]
    return sorted(matches, key=lambda match: (-found_in(match.section.title), -found_in(match.passage)))


def _stem(word: str) -> str:
    """So that "votes" finds "voting"."""
    return re.sub(r"(?<=\w{3})(ing|ed|es|e|s)$", "", word)
