"""Two wordings of a paragraph as one, with every word and term that differs marked."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import partial
from itertools import groupby
from typing import Self

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes.pairing import ALIKE, MOST_MERGED, paired
from proposals.codes.typesetting import formula_block, terms, typeset
from settlement.language.outline import outline

_CLAUSE = re.compile(r"\n\s*\n|\n(?=[ \t]*(?:[-*+|#]|\(?\w{1,4}[.)]\s))")
_WORDS = re.compile(r"\s*(?:\w+(?:[.,'’]\w+)*|\S)")
_STATEMENT = re.compile(r"\n(?=\S)")
_UNFINISHED_NUMBER = re.compile(r"\s*[0-9]+\.?")


@dataclass(frozen=True)
class _Piece:
    """A statement of algebra, or a clause of prose. Each of its `parts` is a term or word, with the space before it.

    Pieces are compared by their `keys`, which are the parts as they are printed. So a new line break, or × for *, is
    no change.
    """

    is_formula: bool
    keys: tuple[str, ...]
    parts: tuple[str, ...] = field(compare=False)
    tail: str = field(default="", compare=False)

    @classmethod
    def of_prose(cls, text: str) -> Self:
        parts = _WORDS.findall(" ".join(text.split()))
        return cls(False, tuple(map(str.strip, parts)), tuple(parts))

    @classmethod
    def of_algebra(cls, text: str) -> Self:
        parts, space = list[str](), ""
        for term in (term for line in text.split("\n") for term in ("\n", *terms(line))):
            if term.isspace():
                space += term
            elif parts and not space and _UNFINISHED_NUMBER.fullmatch(parts[-1]) and re.match(r"[.0-9]", term):
                parts[-1] += term
            else:
                parts.append(space + term if parts else space[1:] + term)
                space = ""
        return cls(True, tuple(map(_as_printed, parts)), tuple(parts), space)

    @property
    def head(self) -> tuple[str, ...]:
        """What a statement is about: its left side, and the sign that follows."""
        ends = (place for place, key in enumerate(self.keys, 1) if self.is_formula and key in ("=", ":"))
        return self.keys[: next(ends, 0)]

    def whole(self, tag: str = "") -> str:
        return self.html("".join(self.parts) + self.tail, tag)

    def html(self, text: str, tag: str = "") -> str:
        """Each line is marked by itself, since each is an element of its own."""
        lines = []
        for line in text.split("\n"):
            words = line.lstrip()
            shown = typeset(words) if self.is_formula else escape(words)
            lines.append(line.removesuffix(words) + (f"<{tag}>{shown}</{tag}>" if tag and words else shown))
        return "\n".join(lines)


def redline(old: str, new: str) -> SafeString:
    """Either text may be empty. Prose keeps its Markdown signs, so that a change to one of those shows too."""
    html = []
    for is_formula, group in groupby(_compared(_pieces(old), _pieces(new)), key=lambda each: each[0]):
        lines = [SafeString(line) for _, piece in group for line in piece.split("\n")]
        html.append(formula_block(lines) if is_formula else format_html_join("", "<p>{}</p>\n", zip(lines)))
    return format_html_join("", "{}", zip(html))


def redline_title(old: str, new: str) -> SafeString:
    """A few words, with no element around them."""
    before, after = _Piece.of_prose(old), _Piece.of_prose(new)
    if _are_alike(before, after):
        return SafeString(_merged(before, after))
    return format_html("{} {}", SafeString(before.whole("del")), SafeString(after.whole("ins")))


def _as_printed(part: str) -> str:
    term = part.strip()
    return term if term.startswith('"') else "".join(typeset(term).split())


def _pieces(text: str) -> list[_Piece]:
    lines, pieces, unread = text.split("\n"), [], 0

    def prose(start: int, stop: int) -> Iterator[_Piece]:
        clauses = _CLAUSE.split(re.sub(r"\A *##(?!#)(.*)", "\\1\n", "\n".join(lines[start:stop])))
        return (_Piece.of_prose(clause) for clause in clauses if clause.strip())

    for fence in outline(text)[1].values():
        if fence.label == "formula" and not fence.fault:
            statements = _STATEMENT.split("\n".join(map(str.rstrip, fence.content)))
            pieces += [*prose(unread, fence.lines.start), *map(_Piece.of_algebra, filter(str.strip, statements))]
            unread = fence.lines.stop
    return [*pieces, *prose(unread, len(lines))]


def _compared(before: list[_Piece], after: list[_Piece]) -> Iterator[tuple[bool, str]]:
    def each_of(pieces: Iterable[_Piece], tag: str = "") -> Iterator[tuple[bool, str]]:
        return ((piece.is_formula, piece.whole(tag)) for piece in pieces)

    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after).get_opcodes():
        removed, added = before[start:end], after[new_start:new_end]
        if change == "equal":
            yield from each_of(added)
            continue
        heads = {each.head for each in removed} - {()}
        for old, new in paired(removed, added, partial(_successor, heads=heads)):
            if old and new:
                yield old.is_formula, _merged(old, new)
            elif piece := old or new:
                yield from each_of([piece], "del" if old else "ins")


def _successor(old: _Piece, added: Sequence[_Piece], heads: set[tuple[str, ...]]) -> int | None:
    """The new statement about the same thing, however much it differs. Else a like piece that succeeds no other."""
    same = (place for place, new in enumerate(added[:50]) if new.head == old.head != () and _can_merge(old, new))
    alike = (place for place, new in enumerate(added[:5]) if new.head not in heads and _are_alike(old, new))
    return next(same, next(alike, None))


def _can_merge(old: _Piece, new: _Piece) -> bool:
    return old.is_formula == new.is_formula and len(old.keys) + len(new.keys) <= MOST_MERGED


def _are_alike(old: _Piece, new: _Piece) -> bool:
    return _can_merge(old, new) and SequenceMatcher(None, old.keys, new.keys, autojunk=False).ratio() >= ALIKE


def _merged(old: _Piece, new: _Piece) -> str:
    """It is laid out as the new piece is."""
    html = ""
    for change, start, end, new_start, new_end in SequenceMatcher(None, old.keys, new.keys, False).get_opcodes():
        removed, added = re.sub(r"\n\s*", " ", "".join(old.parts[start:end])), "".join(new.parts[new_start:new_end])
        if change == "replace":
            space = added.removesuffix(added.lstrip())
            html += space + old.html(removed.lstrip(), "del") + new.html(added.lstrip(), "ins")
        elif change == "delete":
            # The first part has no space before it, to set it off from what was removed.
            html += old.html(removed, "del") + " " * (start == 0)
        else:
            html += new.html(added, "ins" if change == "insert" else "")
    return html + new.tail
