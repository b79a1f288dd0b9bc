"""Rule books and other Markdown as HTML, in which whatever a user wrote stays text."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

from proposals.codes.typesetting import terms, typeset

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
    return SafeString(_markdown.renderer.render(tokens, _markdown.options, {}) + dropped)


def _formulas(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.type == "fence" and token.info.lower().split()[:1] == ["formula"]]


def _formula_block(lines: Iterator[SafeString]) -> SafeString:
    return format_html('<pre class="formula">{}</pre>\n', format_html_join("", "<code>{}\n</code>", zip(lines)))


def _redline(old: str, new: str) -> Iterator[SafeString]:
    before, after = old.splitlines(), new.splitlines()
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        removed, added = before[start:end], after[new_start:new_end]
        if change == "equal":
            yield from map(typeset, added)
            continue
        while removed and added and _likeness(removed[0], added[0]) >= _ALIKE:
            yield _merged(removed.pop(0), added.pop(0))
        yield from (_marked("del", line) for line in removed)
        yield from (_marked("ins", line) for line in added)


def _likeness(old: str, new: str) -> float:
    before, after = ([term for term in terms(line) if not term.isspace()] for line in (old, new))
    return SequenceMatcher(None, before, after, autojunk=False).ratio()


def _merged(old: str, new: str) -> SafeString:
    before, after = terms(old), terms(new)
    line = SafeString()
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        removed, added = "".join(before[start:end]), "".join(after[new_start:new_end])
        line += typeset(added) if change == "equal" else _marked("del", removed) + _marked("ins", added)
    return line


def _marked(tag: str, text: str) -> SafeString:
    words = text.lstrip()
    indent = text.removesuffix(words)
    return format_html("{0}<{1}>{2}</{1}>", indent, tag, typeset(words)) if words else typeset(text)


def _fence(renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType) -> str:
    block = tokens[index]
    if not _formulas([block]):
        return format_html("<pre>{}</pre>\n", block.content)
    if "replaces" in block.meta:
        return _formula_block(_redline(block.meta["replaces"], block.content))
    return _formula_block(map(typeset, block.content.splitlines()))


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
