"""Pieces of a rule book's text that know where they stand."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from settlement.language.findings import Place

# Characters of no width, which come along unseen with text copied from Word or a web page.
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff"

# Text in quotation marks, or a comment.
QUOTED = r'"[^"\n]*"|“[^“”\n]*”|["“][^"”\n]*["”]?|#[^\n]*'
_TEXT_OR_COMMENT = re.compile(QUOTED)
_UNSEEN = re.compile(f"[{INVISIBLE}]")

START = Place("", None, 1)


@dataclass(frozen=True)
class Passage:
    """The text of one statement or one stretch of prose, and where it starts, if that is in a book."""

    text: str
    at: Place = START

    def place(self, offset: int) -> Place:
        """The place of one of its characters."""
        column = offset - self.text.rfind("\n", 0, offset) - 1
        return replace(self.at, line=self.at.line + self.text.count("\n", 0, offset), column=self.at.column + column)

    @cached_property
    def algebra(self) -> str:
        """A statement with its quoted text and comments blanked out, so that offsets still hold."""
        return _UNSEEN.sub(" ", _TEXT_OR_COMMENT.sub(lambda match: " " * len(match[0]), self.text))

    def marked(self, *, in_amendment: bool) -> "Passage":
        return replace(self, at=replace(self.at, in_amendment=in_amendment))


def visible(text: str) -> str:
    return _UNSEEN.sub("", text)


def split_statements(lines: Sequence[str], at: Place) -> Iterator[Passage]:
    """The statements of a formula block. Each starts in column one, and indented lines continue it."""
    seen = [visible(line) for line in lines]
    written = [number for number, line in enumerate(seen) if line.strip() and not line.lstrip().startswith("#")]
    starts = written[:1] + [number for number in written[1:] if not seen[number][0].isspace()]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        yield Passage("\n".join(lines[start:end]).rstrip(), replace(at, line=at.line + start))
