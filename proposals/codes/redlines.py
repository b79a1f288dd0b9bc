"""Two wordings of a paragraph as one, with every word and term that differs marked."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from proposals.codes.typesetting import formula_block, terms, typeset
from settlement.language.outline import outline

# Below this likeness, two pieces read better one above the other than merged.
_ALIKE = 0.5
# Matching takes time with the square of the length.
_MOST_MERGED = 2000
_CLAUSE = re.compile(r"\n\s*\n|\n(?=[ \t]*(?:[-*+|#]|\(?\w{1,4}[.)]\s))")
_WORDS = re.compile(r"\w+(?:[.,'’]\w+)*|\s+|.")


class _Piece(NamedTuple):
    """A line of algebra, or a clause of prose as it was typed."""

    is_formula: bool
    text: str

    def split(self) -> list[str]:
        return terms(self.text) if self.is_formula else _WORDS.findall(self.text)

    def html(self, tag: str = "", part: str | None = None) -> SafeString:
        text = self.text if part is None else part
        words = text.lstrip() if tag and text.strip() else text
        shown = typeset(words) if self.is_formula else escape(words)
        return (
            format_html("{0}<{1}>{2}</{1}>", text.removesuffix(words), tag, shown) if tag and words.strip() else shown
        )


def redline(old: str, new: str) -> SafeString:
    """Either text may be empty. Prose keeps its Markdown signs, so that a change to one of those shows too."""
    html = []
    for is_formula, group in groupby(_compared(_pieces(old), _pieces(new)), key=lambda each: each[0]):
        lines = [line for _, line in group]
        html.append(formula_block(lines) if is_formula else format_html_join("", "<p>{}</p>\n", zip(lines)))
    return format_html_join("", "{}", zip(html))


def _pieces(text: str) -> list[_Piece]:
    lines, pieces, unread = text.split("\n"), [], 0

    def prose(start: int, stop: int) -> Iterator[_Piece]:
        clauses = _CLAUSE.split(re.sub(r"\A *##(?!#)(.*)", "\\1\n", "\n".join(lines[start:stop])))
        return (_Piece(False, " ".join(clause.split())) for clause in clauses if clause.strip())

    for fence in outline(text)[1].values():
        if fence.label == "formula" and not fence.fault:
            pieces += [*prose(unread, fence.lines.start), *(_Piece(True, line.rstrip()) for line in fence.content)]
            unread = fence.lines.stop
    return [*pieces, *prose(unread, len(lines))]


def _compared(before: list[_Piece], after: list[_Piece]) -> Iterator[tuple[bool, SafeString]]:
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after).get_opcodes():
        removed, added = before[start:end], after[new_start:new_end]
        if change == "equal":
            yield from ((piece.is_formula, piece.html()) for piece in added)
            continue
        for old in removed:
            place = next((place for place, new in enumerate(added[:5]) if _are_alike(old, new)), None)
            if place is None:
                yield old.is_formula, old.html("del")
            else:
                yield from ((piece.is_formula, piece.html("ins")) for piece in added[:place])
                yield old.is_formula, _merged(old, added[place])
                added = added[place + 1 :]
        yield from ((piece.is_formula, piece.html("ins")) for piece in added)


def _are_alike(old: _Piece, new: _Piece) -> bool:
    before, after = ([term for term in piece.split() if not term.isspace()] for piece in (old, new))
    if old.is_formula != new.is_formula or len(before) + len(after) > _MOST_MERGED:
        return False
    return SequenceMatcher(None, before, after, autojunk=False).ratio() >= _ALIKE


def _merged(old: _Piece, new: _Piece) -> SafeString:
    before, after = old.split(), new.split()
    line = SafeString()
    for change, start, end, new_start, new_end in SequenceMatcher(str.isspace, before, after, False).get_opcodes():
        removed, added = "".join(before[start:end]), "".join(after[new_start:new_end])
        line += new.html(part=added) if change == "equal" else old.html("del", removed) + new.html("ins", added)
    return line
