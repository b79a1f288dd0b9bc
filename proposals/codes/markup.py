"""Rule books and other Markdown as HTML, in which whatever a user wrote stays text."""

import re
from collections.abc import Sequence
from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

from proposals.codes.equations import SUBSCRIPT, Equation
from proposals.codes.legend import Legend
from proposals.codes.printing import printed
from proposals.codes.typesetting import formula_block, typeset

_MOST_KEPT = 10_000
_SCHEME = re.compile(r"[^/?#]*:")


class _Markdown(MarkdownIt):
    def validateLink(self, url: str) -> bool:  # noqa: N802
        """A link of any other scheme could start a program on the reader's computer, so it stays as it was typed."""
        scheme = _SCHEME.match(url)
        return scheme is None or scheme[0].lower() in ("http:", "https:", "mailto:")


def render(text: str, legend: Legend | None = None) -> SafeString:
    """With a legend, formulas are as the Code prints them. With none, they keep their lines."""
    return _kept(text) if legend is None and len(text) <= _MOST_KEPT else _rendered(text, legend)


def _rendered(text: str, legend: Legend | None = None) -> SafeString:
    return SafeString(_markdown.render(text, {"legend": legend}))


_kept = lru_cache(maxsize=2048)(_rendered)


def _fence(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    block = tokens[index]
    if block.info in ("equation", "figure"):
        shown = Equation("", block.content)
        return shown.html() if block.info == "equation" else shown.printed
    if block.info.lower().split()[:1] != ["formula"]:
        return format_html("<pre>{}</pre>\n", block.content)
    if env["legend"]:
        return printed(block.content, env["legend"])
    return formula_block(map(typeset, block.content.splitlines()))


def _subscript(state: StateInline, silent: bool) -> bool:
    if not (found := SUBSCRIPT.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        state.push("sub_open", "sub", 1)
        state.push("text", "", 0).content = found[1]
        state.push("sub_close", "sub", -1)
    state.pos = found.end()
    return True


def _list_item(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    """A browser would renumber a list, and a clause's number is part of the law."""
    number = tokens[index].info
    return format_html('<li value="{}">', number) if number else "<li>"


def _heading(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    """The page has its own outline, which a heading in a user's text must not break."""
    return '<p class="subheading">' if tokens[index].nesting > 0 else "</p>\n"


_markdown = _Markdown("commonmark", {"html": False}).enable("table").disable("image")
_markdown.inline.ruler.before("emphasis", "subscript", _subscript)
_markdown.add_render_rule("fence", _fence)
_markdown.add_render_rule("list_item_open", _list_item)
_markdown.add_render_rule("heading_open", _heading)
_markdown.add_render_rule("heading_close", _heading)
