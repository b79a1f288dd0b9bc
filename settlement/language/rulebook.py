"""Rule books: Markdown split into numbered paragraphs, and their formula blocks split into statements."""

import codecs
import os
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Self

from settlement import limits
from settlement.errors import SettlementError
from settlement.language.findings import Place
from settlement.language.outline import Fence, outline
from settlement.language.passages import Passage, split_statements, visible

BUNDLED = Path(__file__).parents[1] / "rulebooks"

_BUNDLED_CODES = ("tsc", "cmc")
_BLANK = re.compile(r"\W*+intentionally\s+(left\s+)?blank\W*+", re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    """A formula block. `fault` says what is wrong with its fence."""

    at: Place
    statements: tuple[Passage, ...]
    fault: str = ""


@dataclass(frozen=True)
class Paragraph:
    """A numbered paragraph. `text` is all of its Markdown, from the heading on."""

    number: str
    title: str
    text: str
    line: int
    _blocks: tuple[Block, ...] = ()
    _prose: tuple[Passage, ...] = ()
    _unlabelled: tuple[Passage, ...] = ()

    @property
    def body(self) -> str:
        return self.text.partition("\n")[2].strip("\n")

    @property
    def is_blank(self) -> bool:
        """Whether it deletes the paragraph with its number."""
        return says_blank(self.body.strip().strip("_") or self.title)

    @property
    def _statements(self) -> list[Passage]:
        return [statement for block in self._blocks for statement in block.statements]


@dataclass(frozen=True)
class RuleBook:
    """A Code or an amendment, as text."""

    name: str
    text: str
    paragraphs: tuple[Paragraph, ...]
    _head: Paragraph

    @property
    def preamble(self) -> str:
        """The text above the first paragraph, which is no part of the Code."""
        return self._head.text

    @classmethod
    def parse(cls, text: str, *, name: str = "rules") -> Self:
        """A rule book from its text. Findings give `name` as their file."""
        text = normalised(text)
        if _excess_of_text(text):
            return cls(name, text, (), Paragraph("", "", text, 1))
        lines = text.split("\n")
        starts, fences = outline(text)
        head, *paragraphs = (
            _paragraph(name, lines, range(start, end), fences, numbered=position > 0)
            for position, (start, end) in enumerate(zip([0, *starts], [*starts, len(lines)], strict=True))
        )
        return cls(name, text, tuple(paragraphs), head)

    @classmethod
    def read(cls, source: str | os.PathLike[str]) -> Self:
        """The rule book at a path, or the bundled Code called `tsc` or `cmc`."""
        path = BUNDLED / f"{source}.md" if source in _BUNDLED_CODES else Path(source)
        try:
            with path.open("rb") as file:
                content = file.read(limits.BOOK_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", "Not a path")
            raise SettlementError(
                f"{str(source)[:300]}: {reason}. Give the path of a rule book, or tsc or cmc for a bundled Code."
            ) from None
        return cls.parse(_text_in(content, str(source)), name=str(source))

    @cached_property
    def _excess(self) -> str | None:
        """The limit that the book is past, if any."""
        sizes = [len(statement.text) for each in (self._head, *self.paragraphs) for statement in each._statements]
        if len(sizes) > limits.BOOK_STATEMENTS:
            return f"{limits.BOOK_STATEMENTS:,} statements"
        if sum(sizes) > limits.ALGEBRA_CHARACTERS:
            return f"{limits.ALGEBRA_CHARACTERS:,} characters in its statements"
        return _excess_of_text(self.text)


def normalised(text: str) -> str:
    return re.sub(r"\r\n?", "\n", unicodedata.normalize("NFC", text.removeprefix("\ufeff")))


def says_blank(words: str) -> bool:
    return bool(_BLANK.fullmatch(words))


def natural_key(text: str) -> tuple[tuple[str | int, ...], str]:
    """A sort key that puts F.2 before F.10."""
    parts = re.split(r"([0-9]{1,100})", text)
    return tuple(int(part) if position % 2 else part for position, part in enumerate(parts)), text


def _excess_of_text(text: str) -> str | None:
    if len(text) > limits.BOOK_CHARACTERS:
        return f"{limits.BOOK_CHARACTERS:,} characters"
    return f"{limits.BOOK_LINES:,} lines" if text.count("\n") > limits.BOOK_LINES else None


def decoded(content: bytes) -> str:
    """Text in UTF-16, UTF-8 or Windows-1252, less any byte-order mark."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # A few stray bytes in UTF-8 must not turn every γ and € into something else.
        mended = content.decode("utf-8-sig", errors="replace")
        return mended if re.search("[^\0-\x7f\ufffd]", mended) else content.decode("cp1252", errors="replace")


def _text_in(content: bytes, name: str) -> str:
    text = decoded(content)
    if "\0" in text or text.startswith(("{\\rtf", "%PDF")):
        raise SettlementError(f"{name} is not a text file. A rule book is Markdown: save it as plain text, in UTF-8.")
    return text


def _paragraph(file: str, lines: list[str], extent: range, fences: dict[int, Fence], *, numbered: bool) -> Paragraph:
    heading = visible(lines[extent.start]).strip().strip("#").split(maxsplit=1) if numbered else []
    number, title = [*heading, "", ""][:2]
    blocks: list[Block] = []
    prose: list[Passage] = []
    unlabelled: list[Passage] = []

    def passage(start: int, stop: int) -> Passage:
        return Passage("\n".join(lines[start:stop]), Place(file, number or None, start + 1))

    unread = extent.start
    for fence in (fences[line] for line in extent if line in fences):
        if fence.label == "formula":
            prose.append(passage(unread, fence.lines.start))
            blocks.append(_block(fence, lines, Place(file, number or None, fence.lines.start + 1)))
            unread = fence.lines.stop
        elif fence.label == "none":
            unlabelled.append(passage(fence.lines.start + 1, fence.lines.stop - 1))
    prose.append(passage(unread, extent.stop))
    if not any(line in fences for line in extent):
        unlabelled = prose
    text = passage(extent.start, extent.stop).text.rstrip()
    return Paragraph(number, title.strip(), text, extent.start + 1, tuple(blocks), tuple(prose), tuple(unlabelled))


def _block(fence: Fence, lines: list[str], at: Place) -> Block:
    statements = tuple(split_statements(fence.content, replace(at, line=at.line + 1)))
    if fence.fault:
        return Block(at, statements, fence.fault)

    def in_file(statement: Passage) -> Passage:
        """Markdown takes the margin off a block that is indented or quoted, but columns count from the page's edge."""
        line = statement.at.line
        margin = len(lines[line - 1]) - len(fence.content[line - at.line - 1])
        return replace(statement, at=replace(statement.at, column=max(margin, 0) + 1))

    return Block(at, tuple(map(in_file, statements)))
