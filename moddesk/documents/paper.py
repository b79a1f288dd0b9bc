"""Blocks as an A4 Word document."""

import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import count, islice, pairwise
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Twips

from moddesk.documents import styles
from moddesk.documents.formulas import typeset
from moddesk.documents.markup import element, font, legible, text_element
from settlement.forms.blocks import (
    CODE_FONT,
    Block,
    Cell,
    Change,
    Equation,
    Paragraph,
    Row,
    Run,
    Statement,
    Style,
    Table,
)

# python-docx's template brings a picture of another document, and styles for a Word of long ago.
_UNWANTED = ("/thumbnail", "/stylesWithEffects", "/customXml")
_MOST_IN_A_PROPERTY = 255
_MOST_KEPT_TOGETHER = 7
_MARKS = {"\n": "w:br", "\t": "w:tab", "-": "w:noBreakHyphen"}
_MINUS = r"(?<![^\s(])-(?=[€£$]?\d)"
_EMPTY = Paragraph(Style.BODY)


@dataclass(frozen=True)
class Picture:
    """A PNG file, set as wide as the text. `description` is read out to those who cannot see it."""

    png: bytes
    description: str


# What can be written. Only a `Block` can be read back.
Part = Block | Picture


def write(
    blocks: Iterable[Part], *, title: str, author: str, dated: datetime, footer: str, binds_signs: bool = False
) -> bytes:
    """The `author` and date are also those of each tracked change.

    With `binds_signs`, no line ends between a minus sign and its figure. That is not for text that will be read back.
    """
    document: Any = docx.Document()
    for links in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(_UNWANTED)]:
            del links[key]
    document.styles.element[:] = _parsed(styles.styles())
    document.part.numbering_part.element[:] = _parsed(styles.numbering())
    document.settings.element[:] = _parsed(styles.settings())

    properties, dated = document.core_properties, dated.astimezone(UTC)
    properties.title, properties.author = (legible(text)[:_MOST_IN_A_PROPERTY] for text in (title, author))
    properties.comments, properties.created, properties.modified = "", dated, dated

    writer = _Writer(document.part, properties.author, dated, binds_signs)
    body = pairwise([_EMPTY, *_kept_apart(blocks)])
    document.element.body[:0] = _parsed(writer.block(block, is_kept=_leads_in(block, last)) for last, block in body)
    [page] = document.sections
    page.page_width, page.page_height = Twips(styles.PAGE_WIDTH), Twips(styles.PAGE_HEIGHT)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Twips(styles.MARGIN)
    page.footer_distance = Twips(styles.MARGIN // 2)
    page.footer.is_linked_to_previous = False
    page.footer.part.element[:] = _parsed([writer.footer(footer)])
    document.save(file := io.BytesIO())
    return file.getvalue()


def _kept_apart(blocks: Iterable[Part]) -> Iterator[Paragraph | Table | Picture]:
    """Saving in LibreOffice gives a deleted paragraph's style to the next one, unless the mark between them stays."""
    deleted: list[Paragraph] = []
    for each in blocks:
        block = typeset(each) if isinstance(each, Statement) else each
        if isinstance(block, Paragraph) and block.change == "del":
            deleted.append(block)
            continue
        look = (block.style, block.level) if isinstance(block, Paragraph) else None
        if deleted and look != (deleted[0].style, deleted[0].level):
            deleted[-1:] = [replace(deleted[-1], change="")] if deleted[-1].pieces else [deleted[-1], _EMPTY]
        yield from (*deleted, block)
        deleted = []
    yield from deleted


def _leads_in(block: Paragraph | Table | Picture, last: Paragraph | Table | Picture) -> bool:
    """A bold line, or the note under a heading, would be stranded at the foot of a page."""
    if not isinstance(block, Paragraph) or not block.pieces:
        return False
    if block.style == Style.NOTE:
        return isinstance(last, Paragraph) and last.style == Style.HEADING
    return all(isinstance(each, Run) and each.bold for each in block.pieces)


def _parsed(markup: Iterable[str]) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r')}>{''.join(markup)}</w:body>"))


class _Writer:
    def __init__(self, part: Any, author: str, dated: datetime, binds_signs: bool) -> None:
        self._part, self._author, self._date = part, author, f"{dated:%Y-%m-%dT%H:%M:%SZ}"
        self._ids = count(1)
        self._marks = re.compile(f"([\n\t]|{_MINUS})" if binds_signs else "([\n\t])")

    def block(self, block: Paragraph | Table | Picture, *, is_kept: bool = False) -> str:
        if isinstance(block, Picture):
            return self._picture(block)
        return self._table(block) if isinstance(block, Table) else self._paragraph(block, is_kept=is_kept)

    def footer(self, text: str) -> str:
        page, pages = (element("w:fldSimple", self._piece(Run("1")), instr=name) for name in ("PAGE", "NUMPAGES"))
        style = element("w:pPr", element("w:pStyle", val=styles.style_id(Style.FOOTER)))
        return element("w:p", style, self._piece(Run(f"{text}\tPage ")), page, self._piece(Run(" of ")), pages)

    def _tracked(self, change: Change, *children: str) -> str:
        if not change:
            return "".join(children)
        return element(f"w:{change}", *children, id=next(self._ids), author=self._author, date=self._date)

    def _paragraph(self, paragraph: Paragraph, *, is_kept: bool = False) -> str:
        properties = element(
            "w:pPr",
            element("w:pStyle", val=styles.style_id(paragraph.style, paragraph.level)),
            element("w:keepNext") if is_kept else "",
            element("w:pageBreakBefore") if paragraph.starts_page else "",
            element("w:jc", val="right") if paragraph.is_right else "",
            element("w:rPr", self._tracked(paragraph.change)) if paragraph.change else "",
        )
        return element("w:p", properties, *map(self._piece, paragraph.pieces))

    def _piece(self, piece: Run | Equation) -> str:
        if isinstance(piece, Equation):
            return self._tracked(piece.change, element("m:oMath", piece.markup))
        properties = (
            font(CODE_FONT) if piece.code else "",
            element("w:b") if piece.bold else "",
            element("w:i") if piece.italic else "",
            element("w:color", val=styles.INK) + element("w:u", val="single") if piece.link else "",
            element("w:vertAlign", val="subscript") if piece.subscript else "",
        )
        tag, parts = "w:delText" if piece.change == "del" else "w:t", enumerate(self._marks.split(piece.text))
        content = (element(_MARKS[part]) if place % 2 else text_element(tag, part) for place, part in parts if part)
        run = self._tracked(piece.change, element("w:r", element("w:rPr", *properties), *content))
        if not piece.link:
            return run
        key = self._part.relate_to(legible(piece.link), RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return f'<w:hyperlink r:id="{key}">{run}</w:hyperlink>'

    def _picture(self, picture: Picture) -> str:
        inline = self._part.new_pic_inline(io.BytesIO(picture.png), Twips(styles.TEXT_WIDTH), None)
        inline.docPr.attrib.update({"id": str(next(self._ids)), "descr": legible(picture.description)})
        return element("w:p", element("w:r", element("w:drawing", inline.xml)))

    def _table(self, table: Table) -> str:
        columns = max(sum(cell.span for cell in row.cells) for row in table.rows)
        shares = table.widths or (1,) * columns
        widths = [styles.TEXT_WIDTH * share // sum(shares) for share in shares]
        properties = element(
            "w:tblPr",
            element("w:tblW", w=sum(widths), type="dxa"),
            element("w:tblBorders", *map(styles.border, ("top", "left", "bottom", "right", "insideH", "insideV"))),
            element("w:tblLayout", type="fixed"),
            element("w:tblCellMar", *(element(f"w:{side}", w=100, type="dxa") for side in ("left", "right"))),
        )
        grid = element("w:tblGrid", *(element("w:gridCol", w=width) for width in widths))
        # Word joins two tables that have no paragraph between them.
        gap = element("w:p", element("w:pPr", element("w:spacing", after=0, line=120, lineRule="exact")))
        # A short table of figures stays on one page.
        has_figures = any(each.is_right for cell in table.rows[-1].cells for each in cell.paragraphs)
        kept = len(table.rows) - 1 if has_figures and len(table.rows) <= _MOST_KEPT_TOGETHER else 0
        rows = (self._row(row, widths, is_kept=place < kept) for place, row in enumerate(table.rows))
        return element("w:tbl", properties, grid, *rows) + gap

    def _row(self, row: Row, widths: list[int], *, is_kept: bool) -> str:
        heading = element("w:tblHeader") if row.is_heading else ""
        properties = element("w:trPr", element("w:cantSplit"), heading, self._tracked(row.change))
        unused = iter(widths)
        cells = (self._cell(cell, sum(islice(unused, cell.span)), is_kept=is_kept) for cell in row.cells)
        return element("w:tr", properties, *cells)

    def _cell(self, cell: Cell, width: int, *, is_kept: bool) -> str:
        properties = element(
            "w:tcPr",
            element("w:tcW", w=width, type="dxa"),
            element("w:gridSpan", val=cell.span) if cell.span > 1 else "",
            styles.shading(styles.TINT) if cell.is_shaded else "",
        )
        paragraphs = cell.paragraphs or [Paragraph(Style.TABLE_TEXT)]
        return element("w:tc", properties, *(self._paragraph(each, is_kept=is_kept) for each in paragraphs))
