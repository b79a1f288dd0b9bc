"""Markdown into blocks. `unparsing` goes the other way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from settlement.forms.blocks import (
    MOST_COLUMNS,
    Block,
    Cell,
    Paragraph,
    Row,
    Run,
    Statement,
    Style,
    Table,
    merged,
    paragraph,
)
from settlement.forms.header import PARAGRAPH
from settlement.language.findings import Place
from settlement.language.outline import outline
from settlement.language.passages import split_statements
from settlement.language.rulebook import normalised

CLAUSE = re.compile(rf"(?:\(\w{{1,4}}\)|[a-z]\)|{PARAGRAPH}[.:]?)(?:\s|$)")

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
# Any other address could make Word open a file or a network share.
_LINKED = re.compile("https?://|mailto:", re.IGNORECASE)


def blocks_of(markdown: str) -> list[Block]:
    """Formula blocks are found as the checker finds them, so that exactly what runs is shown as a formula."""
    text = normalised(markdown)
    lines, unread = text.split("\n"), 0
    blocks: list[Block] = []
    for fence in outline(text)[1].values():
        if fence.label == "formula":
            blocks += _prose(lines[unread : fence.lines.start])
            typed = paragraph("\n".join(lines[fence.lines.start : fence.lines.stop]).strip("\n"), Style.TYPED_TEXT)
            blocks += [typed] if fence.fault else _statements(fence.content)
            unread = fence.lines.stop
    return [*blocks, *_prose(lines[unread:])]


def runs_of(markdown: str) -> tuple[Run, ...]:
    """For text that is known to be within one paragraph."""
    return merged(_runs(_MARKDOWN.parseInline(markdown)[0].children or []))


def _statements(lines: Sequence[str]) -> list[Statement]:
    passages = list(split_statements(lines, Place("", None, 0)))
    opening_comments = "\n".join(lines[: passages[0].at.line] if passages else lines)
    return [Statement(text.strip()) for text in (opening_comments, *(each.text for each in passages)) if text.strip()]


def _prose(lines: list[str]) -> Iterator[Block]:
    tokens = _MARKDOWN.parse("\n".join(lines))
    for token in tokens:
        # Emphasis may be nested to any depth, so it is kept out of the tree, which is made by recursion.
        token.meta["runs"], token.children = merged(_runs(token.children or [])), None
    return _blocks(SyntaxTreeNode(tokens), Paragraph(Style.BODY))


def _blocks(parent: SyntaxTreeNode, look: Paragraph) -> Iterator[Block]:
    for node in parent.children:
        match node.type:
            case "paragraph":
                block = replace(look, pieces=_runs_in(node))
                is_clause = look.style == Style.BODY and CLAUSE.match(block.text)
                yield replace(block, style=Style.CLAUSE) if is_clause else block
            case "heading":
                # Only a plain "##" starts a paragraph of a rule book, and no other heading may come back as one.
                level = 3 if node.tag == "h2" and (node.level or node.markup != "##") else int(node.tag[1])
                yield Paragraph(Style.TEXT_HEADING, _runs_in(node), level)
            case "bullet_list" | "ordered_list":
                for item in node.children:
                    yield from _item(item, look.level + 1)
            case "blockquote":
                yield from _blocks(node, replace(look, style=Style.QUOTATION))
            case "table":
                rows = tuple(_row(row) for part in node.children for row in part.children)
                lines = (paragraph(" | ".join(cell.text for cell in row.cells)) for row in rows)
                yield from [Table(rows)] if len(rows[0].cells) <= MOST_COLUMNS else lines
            case "hr":
                yield Paragraph(Style.RULE)
            case _:
                yield paragraph(node.content.rstrip("\n"), Style.LISTING)


def _item(item: SyntaxTreeNode, level: int) -> list[Block]:
    """A clause's number is part of the law, so it is text, which Word cannot renumber."""
    look = Paragraph(Style.CONTINUATION, level=level)
    blocks = list(_blocks(item, look))
    if blocks and isinstance(blocks[0], Paragraph) and item.children[0].type == "paragraph":
        look, blocks = blocks[0], blocks[1:]
    label = Run(f"{item.info}{item.markup}\t" if item.info else "")
    return [Paragraph(Style.ITEM if item.info else Style.BULLET, merged((label, *look.runs)), level), *blocks]


def _row(row: SyntaxTreeNode) -> Row:
    is_heading = row.children[0].type == "th"
    style = Style.TABLE_HEADING if is_heading else Style.TABLE_TEXT
    texts = (Paragraph(style, _runs_in(each), is_right="right" in str(each.attrs)) for each in row.children)
    return Row(tuple(Cell((text,), is_shaded=is_heading) for text in texts), is_heading)


def _runs_in(node: SyntaxTreeNode) -> tuple[Run, ...]:
    return tuple(run for inline in node.children for run in inline.meta["runs"])


def _runs(tokens: list[Token]) -> Iterator[Run]:
    looks, address = [Run("")], ""
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        look = looks[-1]
        match token.type:
            case "softbreak":
                yield replace(look, text="\n" if after and CLAUSE.match(after.content) else " ")
            case "hardbreak":
                yield replace(look, text="\n")
            case "strong_open" | "em_open":
                looks.append(replace(look, bold=True) if token.tag == "strong" else replace(look, italic=True))
            case "link_open":
                address = str(token.attrs["href"])
                looks.append(replace(look, link=address) if _LINKED.match(address) else look)
            case "strong_close" | "em_close" | "link_close":
                looks.pop()
                if token.type == "link_close" and not look.link:
                    yield replace(look, text=f" ({address})")
            case _:
                yield replace(look, text=token.content, code=token.type == "code_inline")
