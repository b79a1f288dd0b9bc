"""Markdown into blocks. `unparsing` goes the other way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from settlement.forms.blocks import Block, Cell, Paragraph, Row, Run, Statement, Style, Table, merged, paragraph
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
    return merged(_runs(SyntaxTreeNode(_MARKDOWN.parseInline(markdown)), Run("")))


def _statements(lines: Sequence[str]) -> list[Statement]:
    passages = list(split_statements(lines, Place("", None, 0)))
    opening_comments = "\n".join(lines[: passages[0].at.line] if passages else lines)
    return [Statement(text.strip()) for text in (opening_comments, *(each.text for each in passages)) if text.strip()]


def _prose(lines: list[str]) -> Iterator[Block]:
    return _blocks(SyntaxTreeNode(_MARKDOWN.parse("\n".join(lines))), Paragraph(Style.BODY))


def _blocks(parent: SyntaxTreeNode, look: Paragraph) -> Iterator[Block]:
    for node in parent.children:
        match node.type:
            case "paragraph":
                block = replace(look, pieces=merged(_runs(node, Run(""))))
                is_clause = look.style == Style.BODY and CLAUSE.match(block.text)
                yield replace(block, style=Style.CLAUSE) if is_clause else block
            case "heading":
                # Only a plain "##" starts a paragraph of a rule book, and no other heading may come back as one.
                level = 3 if node.tag == "h2" and (node.level or node.markup != "##") else int(node.tag[1])
                yield Paragraph(Style.TEXT_HEADING, merged(_runs(node, Run(""))), level)
            case "bullet_list" | "ordered_list":
                for item in node.children:
                    yield from _item(item, look.level + 1)
            case "blockquote":
                yield from _blocks(node, replace(look, style=Style.QUOTATION))
            case "table":
                yield Table(tuple(_row(row) for part in node.children for row in part.children))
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
    texts = (
        Paragraph(style, merged(_runs(each, Run(""))), is_right="right" in str(each.attrs)) for each in row.children
    )
    return Row(tuple(Cell((text,), is_shaded=is_heading) for text in texts), is_heading)


def _runs(parent: SyntaxTreeNode, look: Run) -> Iterator[Run]:
    for node, after in pairwise([*parent.children, None]):
        assert node
        match node.type:
            case "softbreak":
                yield replace(
                    look, text="\n" if after and after.type == "text" and CLAUSE.match(after.content) else " "
                )
            case "hardbreak":
                yield replace(look, text="\n")
            case "inline" | "strong" | "em":
                bold, italic = look.bold or node.type == "strong", look.italic or node.type == "em"
                yield from _runs(node, replace(look, bold=bold, italic=italic))
            case "link" if _LINKED.match(address := str(node.attrs["href"])):
                yield from _runs(node, replace(look, link=address))
            case "link":
                yield from (*_runs(node, look), replace(look, text=f" ({node.attrs['href']})"))
            case _:
                yield replace(look, text=node.content, code=node.type == "code_inline")
