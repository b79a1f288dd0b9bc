"""Rule books and other Markdown as HTML, in which whatever a user wrote stays text."""

from collections.abc import Sequence

from django.utils.html import format_html
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

from proposals.codes.typesetting import formula_block, typeset


def render(text: str) -> SafeString:
    return SafeString(_markdown.render(text))


def _fence(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    block = tokens[index]
    if block.info.lower().split()[:1] != ["formula"]:
        return format_html("<pre>{}</pre>\n", block.content)
    return formula_block(map(typeset, block.content.splitlines()))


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
