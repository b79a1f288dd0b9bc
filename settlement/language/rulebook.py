"""Rule books: Markdown split into numbered paragraphs, and their formula blocks split into statements."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from markdown_it import MarkdownIt
from markdown_it.token import Token

from settlement.errors import SettlementError
from settlement.language.findings import Place

BUNDLED = Path(__file__).parents[1] / "rulebooks"
MAX_BOOK_BYTES = 20_000_000

_BUNDLED_CODES = ("tsc", "cmc")
_BLOCKS = MarkdownIt("commonmark", {"html": False}).disable(["inline", "lheading"])
_BLANK = re.compile(r"\W*intentionally\s+(left\s+)?blank\W*", re.IGNORECASE)


@dataclass(frozen=True)
class Passage:
    """The text of one statement or one line of prose, and where it starts."""

    text: str
    at: Place

    def place(self, offset: int) -> Place:
        """The place of one of its characters."""
        before = self.text[:offset]
        column = len(before) - before.rfind("\n") - 1
        return replace(self.at, line=self.at.line + before.count("\n"), column=self.at.column + column)


@dataclass(frozen=True)
class Paragraph:
    """A numbered paragraph. `text` is all of its Markdown, from the heading on."""

    number: str
    title: str
    text: str
    line: int
    _statements: tuple[Passage, ...] = ()
    _prose: tuple[Passage, ...] = ()

    @property
    def body(self) -> str:
        return self.text.partition("\n")[2].strip("\n")

    @property
    def is_blank(self) -> bool:
        """Whether it deletes the paragraph with its number."""
        return not self._statements and bool(_BLANK.fullmatch(self.body.strip() or self.title))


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
        lines = text.split("\n")
        tokens = _BLOCKS.parse(text)
        starts = [token.map[0] for token in tokens if token.map and _starts_paragraph(token)]
        blocks = {token.map[0]: token for token in tokens if token.map and _holds_formulas(token)}
        head, *paragraphs = (
            _paragraph(name, lines, range(start, end), blocks, numbered=position > 0)
            for position, (start, end) in enumerate(zip([0, *starts], [*starts, len(lines)], strict=True))
        )
        return cls(name, text, tuple(paragraphs), head)

    @classmethod
    def read(cls, source: str | os.PathLike[str]) -> Self:
        """The rule book at a path, or the bundled Code called `tsc` or `cmc`."""
        path = BUNDLED / f"{source}.md" if source in _BUNDLED_CODES else Path(source)
        try:
            with path.open("rb") as file:
                content = file.read(MAX_BOOK_BYTES + 1)
        except OSError as error:
            raise SettlementError(
                f"{source}: {error.strerror}. Give the path of a rule book, or tsc or cmc for a bundled Code."
            ) from None
        return cls.parse(_decoded(content, str(source)), name=str(source))


def normalised(text: str) -> str:
    return re.sub(r"\r\n?", "\n", unicodedata.normalize("NFC", text.removeprefix("\ufeff")))


def natural_key(text: str) -> tuple[tuple[str | int, ...], str]:
    """A sort key that puts F.2 before F.10."""
    parts = re.split(r"([0-9]{1,100})", text)
    return tuple(int(part) if position % 2 else part for position, part in enumerate(parts)), text


def split_statements(lines: Sequence[str], at: Place) -> Iterator[Passage]:
    """The statements of a formula block. Each starts in column one, and indented lines continue it."""
    written = [number for number, line in enumerate(lines) if line.strip() and not line.lstrip().startswith("#")]
    starts = written[:1] + [number for number in written[1:] if not lines[number][0].isspace()]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        yield Passage("\n".join(lines[start:end]).rstrip(), replace(at, line=at.line + start))


def _decoded(content: bytes, name: str) -> str:
    if len(content) > MAX_BOOK_BYTES:
        raise SettlementError(f"{name} is larger than {MAX_BOOK_BYTES // 1_000_000} MB, the limit for a rule book.")
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise SettlementError(f"{name} is not a text file. A rule book is Markdown: save it as plain text, in UTF-8.")
    return text


def _starts_paragraph(token: Token) -> bool:
    return token.type == "heading_open" and token.tag == "h2" and token.level == 0


def _holds_formulas(token: Token) -> bool:
    return token.type == "fence" and token.info.lower().split()[:1] == ["formula"]


def _paragraph(file: str, lines: list[str], extent: range, blocks: dict[int, Token], *, numbered: bool) -> Paragraph:
    heading = lines[extent.start].strip().strip("#").split(maxsplit=1) if numbered else []
    number, title = [*heading, "", ""][:2]
    statements: list[Passage] = []
    prose: list[Passage] = []
    line = extent.start
    while line < extent.stop:
        at = Place(file, number or None, line + 1)
        if (block := blocks.get(line)) and block.map:
            indent = lines[line].index(block.markup)
            statements += split_statements(block.content.split("\n"), replace(at, line=line + 2, column=indent + 1))
            line = block.map[1]
        else:
            prose.append(Passage(lines[line], at))
            line += 1
    text = "\n".join(lines[extent.start : extent.stop]).rstrip()
    return Paragraph(number, title.strip(), text, extent.start + 1, tuple(statements), tuple(prose))
