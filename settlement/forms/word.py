"""A .docx file into rows. python-docx's own text leaves out tracked insertions and equations, so its XML is walked."""

import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from settlement.forms.document import Document, FormError, Row, check_length
from settlement.forms.fonts import shown
from settlement.forms.markup import is_marked_up, rejoined, rows_of, superscript, tidied, without_latex
from settlement.forms.numbering import Numbering
from settlement.forms.omml import M, is_on, on_a_line, setting
from settlement.forms.package import Package, W, name_of, nearest, refusing_damage, value_of

T = TypeVar("T")

_UNREAD = "[picture or embedded object]"
_CHARACTERS = {"br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_HOLDERS = ("tbl", "sdt", "sdtContent", "customXml", "ins", "moveTo")
_BLACK = ("", "auto", "000000")


def read_word(content: bytes) -> Document:
    with refusing_damage():
        package = Package(content)
        body = package.body
        check_length(sum(len(each.text or "") for each in body.iter(f"{W}t", f"{W}delText", f"{M}t")))
        new, old = (_rows(package, accepted=accepted) for accepted in (True, False))
    text = "".join(cell for row in new for cell in row)
    if _UNREAD in text and not text.replace(_UNREAD, "").strip():
        raise FormError("It is a scan or a picture, with no text to read. Use the file in which the form was typed.")
    notes = [f"Pictures and embedded objects are not read. Each is marked {_UNREAD}."] if _UNREAD in text else []
    if any(True for _ in body.iter(f"{W}footnoteReference", f"{W}endnoteReference", f"{W}commentReference")):
        notes.append("Footnotes, endnotes and comments are not read. Copy any that matter from the original.")
    return Document("docx", new, old, tuple(notes))


def _rows(package: Package, *, accepted: bool) -> list[Row]:
    body = package.body
    if body.find(f"{W}tbl") is None:
        text = "".join("".join(row) for row in _Tabbed(Numbering(package), accepted).rows(body))
        if is_marked_up(text):
            return rows_of(text, accepted=accepted)
    return [list(map(without_latex, row)) for row in Walk(Numbering(package), accepted).rows(body)]


class Walk:
    _tab = " "

    def __init__(self, numbering: Numbering, accepted: bool) -> None:
        self._numbering, self._accepted = numbering, accepted
        self._dropped = ("del", "moveFrom") if accepted else ("ins", "moveTo")

    def rows(self, parent: Any) -> Iterator[Row]:
        for node, texts in self._parts(parent, self._children):
            if node is None:
                yield from [[joined("".join(texts))]] if any(texts) else ()
            elif name_of(node) == "p":
                label, text = self._numbering.label(node), "".join(texts)
                yield [joined(f"{label.text} {text}" if label else text) + "\n"]
            elif name_of(node) == "tbl":
                yield from (each for row in self._rows_in(node) for each in self._table_row(row))
            else:
                yield from self.rows(node)

    def _table_row(self, row: Any) -> Iterator[Row]:
        cells = list(nearest(row, "tc"))
        if len(cells) == 1 and cells[0].find(f"{W}tbl") is not None:
            # A table that only frames another.
            yield from self.rows(cells[0])
        else:
            yield [self._cell(cell) for cell in cells]

    def _parts(self, parent: Any, read: Callable[[Any], T]) -> Iterator[tuple[Any, list[T]]]:
        """Each paragraph, table and wrapper of more. A paragraph comes with what `read` makes of it.

        One whose mark is deleted runs on into the next. If there is no next, what it holds comes last, with no node.
        """
        carried: list[T] = []
        for node in parent:
            if name_of(node) == "p":
                carried.append(read(node))
                if not self._is_dropped(node, f"{W}pPr/{W}rPr"):
                    yield node, carried
                    carried = []
            elif name_of(node) in _HOLDERS and not self._skips(node):
                yield node, []
        if carried:
            yield None, carried

    def _rows_in(self, parent: Any) -> Iterator[Any]:
        for node in parent:
            if name_of(node) == "tr":
                yield from () if self._is_dropped(node, f"{W}trPr") else [node]
            elif not self._skips(node):
                yield from self._rows_in(node)

    def _cell(self, cell: Any) -> str:
        return "\n".join(" | ".join(row) for row in self.rows(cell)).strip()

    def _is_dropped(self, node: Any, properties: str) -> bool:
        return any(node.find(f"{properties}/{W}{name}") is not None for name in self._dropped)

    def _children(self, node: Any) -> str:
        return "" if node is None else "".join(map(self._text, node))

    def _skips(self, node: Any) -> bool:
        name = name_of(node)
        return (
            name in self._dropped or name.endswith("Pr") or name == "Fallback" or (name == "sdt" and _is_prompt(node))
        )

    def _text(self, node: Any) -> str:
        name = name_of(node)
        if self._skips(node):
            return ""
        if name in ("t", "delText"):
            return str(node.text or "")
        if name == "r":
            return self._run(node)
        if name == "tab":
            return self._tab
        if name == "sym":
            return shown(chr(int(node.get(f"{W}char", "3f"), 16)), node.get(f"{W}font", ""))
        if name == "ffData":
            return _chosen(node)
        if name in ("drawing", "pict", "object"):
            return "".join(f"\n{self._cell(box)}\n" for box in nearest(node, "txbxContent")) or _UNREAD
        if str(node.tag).startswith(M):
            return self._equation(node)
        return _CHARACTERS.get(name) or self._children(node)

    def _run(self, node: Any) -> str:
        if next(node.iterchildren(f"{W}rPr"), None) is None:
            return self._children(node)
        if self._is_dropped(node, f"{W}rPr") or is_on(node, f"{W}rPr/{W}vanish") or self._is_marked_out(node):
            return ""
        fonts = node.find(f"{W}rPr/{W}rFonts")
        text = shown(self._children(node), "" if fonts is None else fonts.get(f"{W}ascii", ""))
        position = value_of(node, "rPr", "vertAlign")
        if position == "subscript" and text.strip():
            return f"_{{{text.strip()}}}{' ' * text.endswith(' ')}"
        return superscript(text) if position == "superscript" else text

    def _is_marked_out(self, run: Any) -> bool:
        """Some authors track by hand: they strike out what goes, and underline in colour what is new."""
        if self._accepted:
            return is_on(run, f"{W}rPr/{W}strike") or is_on(run, f"{W}rPr/{W}dstrike")
        is_link = next(run.iterancestors(f"{W}hyperlink"), None) is not None
        is_underlined = setting(run, f"{W}rPr/{W}u", "none") != "none"
        return is_underlined and not is_link and value_of(run, "rPr", "color") not in _BLACK

    def _equation(self, node: Any) -> str:
        own = f"{M}{name_of(node)}Pr/{M}"
        if self._accepted and is_on(node, f"{own}strikeH"):
            return ""
        control = node.find(f"{own}ctrlPr")
        if control is not None and (
            self._is_dropped(control, ".") or self._is_dropped(control, f"{W}rPr") or self._is_marked_out(control)
        ):
            # The bracket or the sum is gone, but some of what it held may stay.
            return self._children(node)
        return on_a_line(node, self._children)


class _Tabbed(Walk):
    """In a form that was once text, tabs part the columns."""

    _tab = "\t"


def _is_prompt(control: Any) -> bool:
    """A content control that still says "Click here to enter text"."""
    return is_on(control, f"{W}sdtPr/{W}showingPlcHdr")


def _chosen(field: Any) -> str:
    """What an old form field shows, if it is a check box or a list."""
    if (box := field.find(f"{W}checkBox")) is not None:
        return "☒" if is_on(box, f"{W}checked" if box.find(f"{W}checked") is not None else f"{W}default") else "☐"
    entries = [each.get(f"{W}val", "") for each in field.iterfind(f"{W}ddList/{W}listEntry")]
    place = int(value_of(field, "ddList", "result") or value_of(field, "ddList", "default") or 0)
    return "".join(entries[place : place + 1])


def joined(text: str) -> str:
    return re.sub(" +", " ", rejoined(tidied(text))).strip()
