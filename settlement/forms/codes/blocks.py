"""A Word document as lines and tables, with its tracked changes accepted and its table of contents left out."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from settlement.forms.blocks import MOST_COLUMNS
from settlement.forms.numbering import Label, Numbering
from settlement.forms.omml import M
from settlement.forms.package import RELATED, Package, W, name_of, nearest, value_of
from settlement.forms.word import Walk, joined

# Characters for private use, which mark in a line's text what is more than text.
OPEN, CLOSE = "\ue000", "\ue001"
MARKS = f"{OPEN}{CLOSE}\ue002\ue003\ue004\ue005"
PICTURE = re.compile("\ue002(picture|equation) ([0-9a-f]*)\ue003")
NOTE = re.compile("\ue004([0-9]+)\ue005")

_UNMARKED = dict.fromkeys(map(ord, MARKS), "\ufffd")
_CONTENTS_STYLE = re.compile(r"(toc|contents) ?(\d|heading)|table of figures")
_HEADING_STYLE = re.compile(r"heading ?([1-9])")


@dataclass(frozen=True)
class Line:
    """One of Word's paragraphs. `rank` is 0 for the highest kind of heading, and None if it is no heading."""

    text: str
    label: Label | None = None
    rank: int | None = None


@dataclass(frozen=True)
class Table:
    rows: list[list[list["Block"]]]


Block = Line | Table


def lines_in(blocks: list[Block]) -> Iterator[Line]:
    for block in blocks:
        if isinstance(block, Line):
            yield block
        else:
            yield from (line for row in block.rows for cell in row for line in lines_in(cell))


class Blocks(Walk):
    """As it reads, it gathers `pictures` by their hashes, `footnotes` in order, and `notes` on what is left out."""

    def __init__(self, package: Package) -> None:
        super().__init__(Numbering(package), accepted=True)
        self._package = package
        self._footnotes = {
            (kind, each.get(f"{W}id")): each for kind in ("footnote", "endnote") for each in package.part(f"{kind}s")
        }
        self._hashes: dict[str, str] = {}
        # The instruction of each field that has begun and not ended. One may run over many paragraphs.
        self._fields: list[str] = []
        self._is_in_equation = False
        self.pictures: dict[str, bytes] = {}
        self.footnotes: list[str] = []
        self.notes: dict[str, None] = {}

    def read(self) -> list[Block]:
        body = self._package.body
        blocks = list(self._blocks(body))
        if any(True for _ in body.iter(f"{W}ins", f"{W}del", f"{W}moveFrom")):
            self.notes["It has tracked changes. They are read as accepted."] = None
        if any(True for _ in body.iter(f"{W}altChunk", f"{W}subDoc")):
            self.notes["It draws in text from other files, which is not read. Paste that in, and save it."] = None
        for form in sorted(self._numbering.unread):
            self.notes[f"Some numbers in Word’s format “{form}” are written as plain numbers. Check them."] = None
        return blocks

    def _blocks(self, parent: Any) -> Iterator[Block]:
        for node, texts in self._parts(parent, self._children):
            text = "".join(texts)
            if node is None:
                yield from [Line(joined(text))] if text.strip() else ()
            elif name_of(node) == "p":
                yield from self._line(node, text)
            elif name_of(node) == "tbl":
                yield Table([list(self._cells(row)) for row in self._rows_in(node)])
            elif value_of(node, "sdtPr", "docPartObj", "docPartGallery") == "Table of Contents":
                self._note_contents()
            else:
                yield from self._blocks(node)

    def _line(self, node: Any, text: str) -> Iterator[Line]:
        style, label = self._numbering.style(node), self._numbering.label(node)
        named = _HEADING_STYLE.fullmatch(style.name)
        rank = int(value_of(node, "pPr", "outlineLvl") or style.outline or (int(named[1]) - 1 if named else 9))
        if _CONTENTS_STYLE.fullmatch(style.name):
            self._note_contents()
        elif label or text.strip():
            yield Line(joined(text), label, rank if rank < 9 else None)

    def _cells(self, row: Any) -> Iterator[list[Block]]:
        """With an empty cell for each further column that one spans, so that the columns stay in line."""
        yield from ([] for _ in range(min(int(value_of(row, "trPr", "gridBefore") or 0), MOST_COLUMNS)))
        for cell in nearest(row, "tc"):
            yield list(self._blocks(cell))
            yield from ([] for _ in range(1, min(int(value_of(cell, "tcPr", "gridSpan") or 1), MOST_COLUMNS)))

    def _text(self, node: Any) -> str:
        name = name_of(node)
        if name in ("fldChar", "instrText", "fldSimple"):
            return self._field(node)
        if self._fields and name in ("t", "tab") and any(each.split()[:1] == ["TOC"] for each in self._fields):
            self._note_contents()
            return ""
        if name == "t":
            text = str(node.text or "")
            return text if text.isascii() else text.translate(_UNMARKED)
        if name == "tab":
            return "\t"
        if name in ("footnoteReference", "endnoteReference"):
            note = self._footnotes.pop((name.removesuffix("Reference"), node.get(f"{W}id")), ())
            self.footnotes.append(joined(" ".join(self._children(each) for each in note)))
            return f"\ue004{len(self.footnotes)}\ue005"
        if name in ("drawing", "pict", "object"):
            return self._picture(node)
        if node.tag == f"{M}oMath" and not self._is_in_equation:
            self._is_in_equation = True
            text, self._is_in_equation = self._children(node), False
            return f"{OPEN}{text.strip()}{CLOSE}" if text.strip() else ""
        return super()._text(node)

    def _run(self, node: Any) -> str:
        for each in node.iter(f"{W}vanish", f"{W}strike", f"{W}dstrike"):
            if each.getparent().getparent() is node and each.get(f"{W}val") not in ("0", "false", "off"):
                # It is still walked, as it may end a field.
                if self._children(node).strip():
                    self.notes["Text that is hidden or struck through is left out."] = None
                return ""
        # A footnote's mark is raised, but is no power.
        text = super()._run(node)
        return text[2:].replace("}", "", 1) if text.startswith("^{\ue004") else text

    def _field(self, node: Any) -> str:
        """A field shows the text that Word last worked out for it, which follows in ordinary runs."""
        instruction = str(node.get(f"{W}instr") or node.text or "").upper()
        if re.match(r"\s*(LISTNUM|AUTONUM\w*|EQ)\b", instruction):
            kind = instruction.split()[0]
            self.notes[f"It has {kind} fields, whose numbers or equations are not read. Type those in."] = None
        match name_of(node), node.get(f"{W}fldCharType"):
            case "fldSimple", _:
                return "" if instruction.split()[:1] == ["TOC"] else self._children(node)
            case "instrText", _ if self._fields:
                self._fields[-1] += instruction
            case "fldChar", "begin":
                self._fields.append("")
            case "fldChar", "end" if self._fields:
                self._fields.pop()
        return ""

    def _picture(self, node: Any) -> str:
        boxes = [line for box in nearest(node, "txbxContent") for line in lines_in(list(self._blocks(box)))]
        if boxes:
            return "".join(f"\n{line.label.text if line.label else ''} {line.text}\n" for line in boxes)
        inner = list(node.iter())
        images = (each for each in inner if name_of(each) in ("blip", "imagedata"))
        key = next((each.get(f"{RELATED}embed") or each.get(f"{RELATED}id") for each in images), "")
        if key not in self._hashes:
            content = self._package.linked(key)
            self._hashes[key] = hashlib.sha256(content).hexdigest() if content else ""
            self.pictures |= {self._hashes[key]: content} if content else {}
        is_equation = any(re.search("(?i)equation|math", each.get("ProgID", "")) for each in inner)
        if not key and name_of(node) != "object" and not any(name_of(each) in ("chart", "relIds") for each in inner):
            return ""  # A rule or a frame.
        return f"\ue002{'equation' if is_equation else 'picture'} {self._hashes[key]}\ue003"

    def _note_contents(self) -> None:
        self.notes["Its table of contents is left out."] = None
