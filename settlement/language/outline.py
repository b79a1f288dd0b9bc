"""Finds the headings and fences of Markdown, and the slips in them that would turn a formula into prose."""

import difflib
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from markdown_it import MarkdownIt, rules_block
from markdown_it.token import Token

from settlement.language.passages import INVISIBLE, visible

_HEADING = re.compile(r" {0,3}##(?!#)(\s|$)")
# Markdown takes these for prose, though their author cannot have meant that: `##F.1`, or a space that is Word's.
_NEAR_HEADING = re.compile(rf"^[{INVISIBLE}]*+##(?:[^\S\n]|(?=[^\s#\d.]*+[\d.]))", re.MULTILINE)
_NEAR_OPENER = re.compile(
    r"^[^\w`~'‘’´]*+[`~'‘’´]{2,}+\s*+formula\b(?![`~'‘’´])|```formula\s*+$",
    re.IGNORECASE,
)
_NEAR_CLOSER = re.compile(r"[`~'‘’´]{2}\s*+$")
_ALGEBRA = re.compile(r"\[|\s=|:\s")


@dataclass(frozen=True)
class Fence:
    """A fenced block. `lines` count from 0 and include the fence's own. A `fault` says why it cannot be trusted."""

    lines: range
    label: Literal["formula", "none", "other"]
    content: tuple[str, ...]
    fault: str = ""


def outline(text: str) -> tuple[list[int], dict[int, Fence]]:
    """The lines at which paragraphs start, and the fences by their first line."""
    lines = _NEAR_HEADING.sub("## ", text).split("\n")
    tokens = [(token.map[0], token) for token in _MARKDOWN.parse("\n".join(lines) + "\n") if token.map]
    headings = [line for line, token in tokens if token.type == "heading_open" and _HEADING.match(lines[line])]
    fenced = {line: token for line, token in tokens if token.type == "fence"}
    fences: dict[int, Fence] = {}
    line = 0
    while line < len(lines):
        if line in fenced:
            fences[line] = _fence(fenced[line], lines)
        elif _NEAR_OPENER.search(lines[line]):
            cure = "Write ```formula on a line of its own, in column one."
            fences[line] = _broken(line, lines, f"This does not open a formula block, so its formulas are lost. {cure}")
        line = fences[line].lines.stop if line in fences else line + 1
    return headings, fences


def _fence(token: Token, lines: list[str]) -> Fence:
    assert token.map
    extent, content = range(*token.map), tuple(token.content.split("\n")[:-1])
    label, rest = [*visible(token.info).lower().split(maxsplit=1), "", ""][:2]
    if len(extent) < len(content) + 2:
        cure = f"End it with {token.markup[:10]} on a line of its own, and indent all its lines alike."
        return _broken(extent.start, lines, f"This block is never closed. {cure}")
    if label == "formula" and _ALGEBRA.search(rest):
        return Fence(extent, "formula", (rest, *content), "Statements start on the line below ```formula. Move this.")
    if label != "formula" and _is_misspelt(label[:20]):
        return Fence(extent, "formula", content, f'A block labelled "{label[:20]}" is not run. Label it ```formula.')
    return Fence(extent, "formula" if label == "formula" else "other" if label else "none", content)


@lru_cache(maxsize=100)
def _is_misspelt(label: str) -> bool:
    return "formul" in label or bool(difflib.get_close_matches(label, ["formula"], cutoff=0.8))


def _broken(start: int, lines: list[str], fault: str) -> Fence:
    """A block that reaches to what looks like its end, so that its closing line is not blamed as well."""
    end = start + 1
    while end < len(lines) and not _HEADING.match(lines[end]) and not _NEAR_OPENER.search(lines[end]):
        end += 1
        if _NEAR_CLOSER.search(lines[end - 1]):
            break
    return Fence(range(start, end), "formula", tuple(line.strip() for line in lines[start + 1 : end]), fault)


def _bounded_fence(state: rules_block.StateBlock, start: int, end: int, silent: bool) -> bool:
    """Markdown's rule for a fence, except that an unclosed one does not swallow the paragraphs after it."""

    def text_of(line: int) -> str:
        return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]

    opens = rules_block.fence(state, start, end, True)
    if silent or not opens:
        return opens
    opener = text_of(start)
    marker = opener[: len(opener) - len(opener.lstrip(opener[0]))]
    stop = next((line for line in range(start + 1, end) if text_of(line).startswith(marker)), end)
    if stop < end and not text_of(stop).lstrip(marker[0]).strip(" \t"):
        stop += 1
    else:
        stop = next((line for line in range(start + 1, stop) if _HEADING.match(text_of(line))), stop)
    return rules_block.fence(state, start, stop, False)


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).disable(["inline", "lheading", "reference"])
_MARKDOWN.block.ruler.at("fence", _bounded_fence, {"alt": ["paragraph", "blockquote", "list"]})
