"""Rule books and other Markdown as HTML, in which whatever a user wrote stays text."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

_PIECES = re.compile(r"[\w']+|\s+|.")
# Below this likeness, two lines read better one above the other than merged.
_ALIKE = 0.7


def render(text: str, *, replacing: str | None = None) -> SafeString:
    """With `replacing`, the formulas are redlined against those in that text."""
    tokens = _markdown.parse(text)
    old = [] if replacing is None else _formulas(_markdown.parse(replacing))
    new = _formulas(tokens)
    dropped = ""
    if replacing is not None:
        for position, block in enumerate(new):
            block.meta["replaces"] = old[position].content if position < len(old) else ""
        dropped = "".join(_formula_block(_redline(block.content, "")) for block in old[len(new) :])
    return mark_safe(_markdown.renderer.render(tokens, _markdown.options, {}) + dropped)


def _formulas(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.type == "fence" and token.info.lower().split()[:1] == ["formula"]]


def _formula_block(lines: Iterator[SafeString]) -> SafeString:
    return format_html('<pre class="formula">{}</pre>\n', format_html_join("", "<code>{}\n</code>", zip(lines)))


def _redline(old: str, new: str) -> Iterator[SafeString]:
    before, after = old.splitlines(), new.splitlines()
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        removed, added = before[start:end], after[new_start:new_end]
        if change == "equal":
            yield from map(escape, added)
            continue
        while removed and added and _pieces(removed[0], added[0]).ratio() >= _ALIKE:
            yield _merged(removed.pop(0), added.pop(0))
        yield from (_marked("del", line) for line in removed)
        yield from (_marked("ins", line) for line in added)


def _pieces(old: str, new: str) -> SequenceMatcher[str]:
    return SequenceMatcher(None, _PIECES.findall(old), _PIECES.findall(new), autojunk=False)


def _merged(old: str, new: str) -> SafeString:
    before, after = _PIECES.findall(old), _PIECES.findall(new)
    line = SafeString()
    for change, start, end, new_start, new_end in _pieces(old, new).get_opcodes():
        removed, added = "".join(before[start:end]), "".join(after[new_start:new_end])
        line += escape(added) if change == "equal" else _marked("del", removed) + _marked("ins", added)
    return line


def _marked(tag: str, text: str) -> SafeString:
    return format_html("<{0}>{1}</{0}>", tag, text) if text else SafeString()


def _fence(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    block = tokens[index]
    if "replaces" in block.meta:
        return _formula_block(_redline(block.meta["replaces"], block.content))
    return _formula_block(map(escape, block.content.splitlines()))


def _list_item(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    """A browser would renumber a list, and a clause's number is part of the law."""
    number = tokens[index].info
    return format_html('<li value="{}">', number) if number else "<li>"


def _heading(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    """The page has its own outline, which a heading in a user's text must not break."""
    return '<p class="subheading">' if tokens[index].nesting > 0 else "</p>\n"


_markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
_markdown.add_render_rule("fence", _fence)
_markdown.add_render_rule("list_item_open", _list_item)
_markdown.add_render_rule("heading_open", _heading)
_markdown.add_render_rule("heading_close", _heading)
