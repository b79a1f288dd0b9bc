"""A Code version as a reader meets it: in chapters, with its faults."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from django.utils.functional import cached_property

from proposals.codes.checking import Fault, faults_in, rules_of
from proposals.codes.equations import Equation, equations_in
from proposals.codes.models import CodeVersion
from settlement.language.rulebook import Paragraph


@dataclass(frozen=True)
class Chapter:
    """The paragraphs whose numbers begin alike. One that is numbered `F` alone gives chapter F its title."""

    name: str
    paragraphs: list[Paragraph]

    def __str__(self) -> str:
        name = f"Chapter {self.name}" if len(self.name) <= 2 else self.name
        first = self.paragraphs[0]
        return f"{name}: {first.title}" if first.number == self.name and first.title else name


@dataclass(frozen=True)
class Edition:
    paragraphs: dict[str, Paragraph]
    chapters: dict[str, Chapter]
    faults: list[Fault]

    @cached_property
    def equations(self) -> list[Equation]:
        """Those that do not run yet."""
        return list(equations_in(self.paragraphs.values()))


def chapter_of(number: str) -> str:
    return number.partition(".")[0] or number


@lru_cache(maxsize=8)
def edition_of(version: CodeVersion) -> Edition:
    """Reading a whole Code is slow, and a version never changes."""
    book = version.book
    chapters = chapters_of(book.paragraphs)
    paragraphs = {each.number: each for chapter in chapters.values() for each in chapter.paragraphs}
    return Edition(paragraphs, chapters, faults_in(book, rules_of(book)))


def chapters_of(paragraphs: Iterable[Paragraph]) -> dict[str, Chapter]:
    """Appendices and the glossary come after those that have only a letter or a number."""
    chapters: dict[str, Chapter] = {}
    for paragraph in paragraphs:
        name = chapter_of(paragraph.number)
        chapters.setdefault(name, Chapter(name, [])).paragraphs.append(paragraph)
    return dict(sorted(chapters.items(), key=lambda each: len(each[0]) > 2 and not each[0].isdigit()))
