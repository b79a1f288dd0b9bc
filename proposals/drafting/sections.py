"""A rule book's text as boxes of words and of formulas, and back again. What is not edited keeps every character."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, Self

from settlement import RuleBook
from settlement.language.outline import outline
from settlement.language.rulebook import natural_key

BLANK = "Intentionally blank."
NO_NUMBER = "?"
_LONGEST_REMEMBERED = 20_000


@dataclass(frozen=True)
class Box:
    """`line` is where its text starts in its section, from 0. A raw box holds the whole section, as it is stored."""

    kind: Literal["prose", "formula", "raw"]
    text: str
    line: int = 0


@dataclass(frozen=True)
class Section:
    """A paragraph or, with no number, the preamble. Words and formulas take turns, and words come first and last."""

    source: str
    boxes: tuple[Box, ...]
    number: str = ""
    title: str = ""
    is_blank: bool = False

    @classmethod
    def of(cls, number: str, title: str, texts: Sequence[str] = ()) -> Self:
        source, boxes = f"## {number} {title}".rstrip() + "\n\n" if number else "", []
        for position, text in enumerate([*texts, *[""] * (3 - len(texts))]):
            is_formula, line = position % 2, source.count("\n")
            boxes.append(Box("formula", text, line + 1) if is_formula else Box("prose", text, line))
            if text.strip():
                fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`+|$", text)))
                source += f"{fence}formula\n{text.rstrip()}\n{fence}\n\n" if is_formula else f"{text.rstrip()}\n\n"
        return cls(source, tuple(boxes), number, title, is_blank=bool(number) and "".join(texts) == BLANK)

    @property
    def is_raw(self) -> bool:
        return self.boxes[0].kind == "raw"

    def as_raw(self, source: str) -> Self:
        return replace(self, source=source, boxes=(Box("raw", source),))

    def edited(self, number: str, title: str, texts: Sequence[str]) -> Self:
        if (number, title, list(texts)) == (self.number, self.title, [box.text for box in self.boxes]):
            return self
        # A heading's first word is its number, so a number with a space, or none, would take the wrong one.
        number = ("".join(number.split()).strip("#") or NO_NUMBER) if self.number else ""
        return self.of(number, " ".join(title.split()), texts)


def sections_of(text: str) -> list[Section]:
    """The preamble, even if it is empty, and then each paragraph."""
    lines = re.findall(r".*\n|.+", re.sub(r"\r\n?", "\n", text))
    starts = [each.line - 1 for each in RuleBook.parse(text).paragraphs]
    return [section_of("".join(lines[start:end])) for start, end in pairwise([0, *starts, len(lines)])]


def ended(sections: Iterable[Section]) -> list[str]:
    """Each one's text, such that joined they are the rule book."""
    sources = [each.source for each in sections]
    return [f"{text}\n\n" if text and not text.endswith("\n") else text for text in sources[:-1]] + sources[-1:]


def place_of(new: Section, sections: Sequence[Section]) -> int:
    """Where a paragraph goes in order of number, among sections that begin with the preamble."""
    later = (at for at, each in enumerate(sections) if at and natural_key(each.number) > natural_key(new.number))
    return next(later, len(sections))


def section_of(source: str) -> Section:
    """It has one raw box if boxes of words and formulas could not say exactly what it says."""
    return _split(source) if len(source) < _LONGEST_REMEMBERED else _split.__wrapped__(source)


@lru_cache(maxsize=512)
def _split(source: str) -> Section:
    book, lines = RuleBook.parse(source), source.split("\n")
    whole = Section(source, (Box("raw", source),))
    if book.paragraphs:
        first = book.paragraphs[0]
        whole = replace(whole, number=first.number, title=first.title, is_blank=first.is_blank)
        if (
            len(book.paragraphs) > 1
            or not first.number
            or lines[0].split() != ["##", first.number, *first.title.split()]
        ):
            return whole
    boxes, unread = [], len(book.paragraphs)
    for fence in (each for each in outline(source)[1].values() if each.label == "formula"):
        start, stop = fence.lines.start, fence.lines.stop
        is_plain = (
            re.fullmatch(r"`{3,}formula\s*", lines[start]) and tuple(lines[start + 1 : stop - 1]) == fence.content
        )
        if fence.fault or not is_plain:
            return whole
        boxes += [_prose(lines, unread, start), Box("formula", "\n".join(fence.content), start + 1)]
        unread = stop
    boxes.append(_prose(lines, unread, len(lines)))
    spare = [Box("formula", ""), Box("prose", "")] if len(boxes) == 1 else []
    return replace(whole, boxes=(*boxes, *spare))


def _prose(lines: list[str], start: int, stop: int) -> Box:
    while start < stop and not lines[start].strip():
        start += 1
    return Box("prose", "\n".join(lines[start:stop]).rstrip(), start)
