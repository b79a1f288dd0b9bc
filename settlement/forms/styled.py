"""A .docx file into blocks, going by the styles that Moddesk gives its paragraphs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from settlement.forms.blocks import CODE_FONT, DEEPEST, Cell, Paragraph, Row, Run, Style, Table, merged, style_name
from settlement.forms.numbering import Numbering
from settlement.forms.omml import M, is_on
from settlement.forms.package import RELATED, Package, W, name_of, nearest, value_of
from settlement.forms.word import Walk

_STYLES = {style_name(style, level).lower(): (style, level) for style in Style for level in range(DEEPEST, -1, -1)}


class StyledWalk(Walk):
    """Subscripts and equations come as runs marked `subscript`, written as `Walk` writes them."""

    def __init__(self, package: Package, *, accepted: bool) -> None:
        super().__init__(Numbering(package), accepted)
        self._package = package

    def blocks(self, parent: Any) -> Iterator[Paragraph | Table]:
        for node, parts in self._parts(parent, lambda each: list(self._runs(each, ""))):
            runs = [run for part in parts for run in part]
            if node is None:
                yield from [Paragraph(Style.BODY, merged(runs))] if runs else ()
            elif name_of(node) == "p":
                yield self._paragraph(node, runs)
            elif name_of(node) != "tbl":
                yield from self.blocks(node)
            elif rows := tuple(map(self._row, self._rows_in(node))):
                yield Table(rows)

    def _row(self, row: Any) -> Row:
        return Row(tuple(Cell(tuple(self._flat(cell))) for cell in nearest(row, "tc")))

    def _flat(self, cell: Any) -> Iterator[Paragraph]:
        for block in self.blocks(cell):
            if isinstance(block, Table):
                yield from (each for row in block.rows for inner in row.cells for each in inner.paragraphs)
            else:
                yield block

    def _paragraph(self, node: Any, runs: list[Run]) -> Paragraph:
        style, level = _STYLES.get(self._numbering.style(node).name, (Style.BODY, 0))
        level = max(level, int(style_name(style) != style))
        label = self._numbering.label(node)
        if label and style != Style.BULLET:
            level = max(level, 1 + int(value_of(node, "pPr", "numPr", "ilvl") or 0))
            if label.text == "-":
                style = Style.BULLET
            else:
                runs = [Run(f"{label.text} "), *runs]
                style = Style.ITEM if re.fullmatch(r"\d+[.)]", label.text) else style
        return Paragraph(style, merged(runs), level, is_right=value_of(node, "pPr", "jc") in ("right", "end"))

    def _runs(self, parent: Any, link: str) -> Iterator[Run]:
        for node in parent:
            name = name_of(node)
            if self._skips(node):
                continue
            if str(node.tag).startswith(M):
                yield Run(self._text(node), subscript=True)
            elif name == "r":
                yield replace(_look(node), text=self._text(node), link=link)
            else:
                yield from self._runs(node, self._package.address(node.get(f"{RELATED}id", "")) or link)


def _look(run: Any) -> Run:
    font = run.find(f"{W}rPr/{W}rFonts")
    return Run(
        "",
        bold=is_on(run, f"{W}rPr/{W}b"),
        italic=is_on(run, f"{W}rPr/{W}i"),
        code=font is not None and font.get(f"{W}ascii") == CODE_FONT,
        subscript=value_of(run, "rPr", "vertAlign") in ("subscript", "superscript"),
    )
