"""A .docx file into rows. python-docx's own text leaves out tracked insertions and equations, so its XML is walked."""

import re
from collections.abc import Iterator
from typing import Any

from settlement.forms.document import Document, FormError, Row, check_length
from settlement.forms.latex import cases
from settlement.forms.markup import superscript, tidied
from settlement.forms.numbering import Numbering
from settlement.forms.package import Package, W, refusing_damage

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"

_UNREAD = "[picture or embedded object]"
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = dict(zip("gWSå´£³¹Î", "γΩΣΣ×≤≥≠∈", strict=True))


def read_word(content: bytes) -> Document:
    with refusing_damage():
        package = Package(content)
        body = package.body
        check_length(sum(len(each.text or "") for each in body.iter(f"{W}t", f"{W}delText", f"{M}t")))
        new, old = (list(Walk(Numbering(package), accepted).rows(body)) for accepted in (True, False))
    text = "".join(cell for row in new for cell in row)
    if _UNREAD in text and not text.replace(_UNREAD, "").strip():
        raise FormError("It is a scan or a picture, with no text to read. Use the file in which the form was typed.")
    notes = [f"Pictures and embedded objects are not read. Each is marked {_UNREAD}."] if _UNREAD in text else []
    if any(True for _ in body.iter(f"{W}footnoteReference", f"{W}endnoteReference", f"{W}commentReference")):
        notes.append("Footnotes, endnotes and comments are not read. Copy any that matter from the original.")
    return Document("docx", new, old, tuple(notes))


def name_of(node: Any) -> str:
    return str(node.tag).rpartition("}")[2]


def _setting(node: Any, path: str, default: str = "") -> str:
    """The value of a property. One that is present with no value is on."""
    found = node.find(path)
    return default if found is None else str(found.get(f"{W}val", found.get(f"{M}val", "true")))


class Walk:
    def __init__(self, numbering: Numbering, accepted: bool) -> None:
        self._numbering, self._accepted = numbering, accepted
        self._dropped = ("del", "moveFrom") if accepted else ("ins", "moveTo")

    def rows(self, parent: Any) -> Iterator[Row]:
        carried = ""
        for node in parent:
            name = name_of(node)
            if name == "p":
                carried += self._children(node)
                # A paragraph whose mark is deleted runs on into the next.
                if not self._is_dropped(node, f"{W}pPr/{W}rPr"):
                    label = self._numbering.label(node)
                    yield [joined(f"{label.text} {carried}" if label else carried) + "\n"]
                    carried = ""
            elif name == "tr" and not self._is_dropped(node, f"{W}trPr"):
                cells = (cell for cell in node.iter(f"{W}tc") if next(cell.iterancestors(f"{W}tr")) is node)
                yield [self._cell(cell) for cell in cells]
            elif name in ("tbl", "sdt", "sdtContent", "customXml"):
                yield from self.rows(node)
        if carried:
            yield [joined(carried)]

    def _cell(self, cell: Any) -> str:
        return "\n".join(" | ".join(row) for row in self.rows(cell)).strip()

    def _is_dropped(self, node: Any, properties: str) -> bool:
        return any(node.find(f"{properties}/{W}{name}") is not None for name in self._dropped)

    def _children(self, node: Any) -> str:
        return "" if node is None else "".join(map(self._text, node))

    def _text(self, node: Any) -> str:
        name = name_of(node)
        if name in self._dropped or name.endswith("Pr") or name == "Fallback":
            return ""
        if name in ("t", "delText"):
            return str(node.text or "")
        if name == "r":
            return self._run(node)
        if name == "sym":
            return _SYMBOL_FONT.get(chr(int(node.get(f"{W}char", "3f"), 16) % 256), "\ufffd")
        if name in ("drawing", "pict", "object"):
            return "".join(f"\n{self._cell(box)}\n" for box in node.iter(f"{W}txbxContent")) or _UNREAD
        if str(node.tag).startswith(M):
            return self._equation(node)
        return _CHARACTERS.get(name) or self._children(node)

    def _run(self, node: Any) -> str:
        if next(node.iterchildren(f"{W}rPr"), None) is None:
            return self._children(node)
        struck = (_setting(node, f"{W}rPr/{W}{each}") in ("true", "1", "on") for each in ("strike", "dstrike"))
        if self._is_dropped(node, f"{W}rPr") or (self._accepted and any(struck)):
            return ""
        text, position = self._children(node), _setting(node, f"{W}rPr/{W}vertAlign")
        if position == "subscript" and text.strip():
            return f"_{{{text.strip()}}}{' ' * text.endswith(' ')}"
        return superscript(text) if position == "superscript" else text

    def _equation(self, node: Any) -> str:
        name = name_of(node)
        own = f"{M}{name}Pr/{M}"
        if self._is_dropped(node, f"{own}ctrlPr") or self._is_dropped(node, f"{own}ctrlPr/{W}rPr"):
            # The bracket or the sum is gone, but some of what it held may stay.
            return self._children(node)

        def part(tag: str) -> str:
            return self._children(node.find(M + tag))

        def script(below: str, above: str) -> str:
            raised = above if above in ("", "'", "′") else f"^({above})"
            return (f"_{{{below}}}" if below else "") + raised

        match name:
            case "sSub" | "sSup" | "sSubSup":
                return f"{part('e')}{script(part('sub'), part('sup'))} "
            case "limLow":
                return part("e") + script(part("lim"), "")
            case "limUpp":
                return part("e") + script("", part("lim"))
            case "sPre":
                return f" {script(part('sub'), part('sup'))}{part('e')}"
            case "acc" | "bar":
                # A mark over a name makes it another name, so it must not vanish.
                return f"{'Bar' if name == 'bar' else 'Accent'}({part('e')})"
            case "nary":
                return f" {_setting(node, own + 'chr', '∫')}{script(part('sub'), part('sup'))} {_term(part('e'))}"
            case "f":
                return f"(({part('num')}) / ({part('den')}))"
            case "rad":
                return f"({part('e')})^(1/{part('deg')})" if part("deg") else f"Sqrt({part('e')})"
            case "d":
                opening, closing = _setting(node, own + "begChr", "("), _setting(node, own + "endChr", ")")
                inside = ", ".join(map(self._children, node.findall(f"{M}e")))
                if (opening, closing) == ("{", ""):
                    return cases(inside.split("\n"))
                return f"Abs({inside})" if opening == closing == "|" else f"{opening}{inside}{closing}"
            case "eqArr" | "m" | "oMathPara":
                lines = "\n".join(filter(None, map(self._text, node)))
                return f"\n{lines}\n" if name == "oMathPara" else lines
            case "mr":
                return " & ".join(map(self._text, node))
        return self._children(node)


def _term(body: str) -> str:
    """A sum's body, in brackets if Word's layout alone showed how far it reaches."""
    return f"({body})" if re.search("[-+−]", body) else body


def joined(text: str) -> str:
    """Word splits a subscript into runs wherever it was edited."""
    return re.sub(" +", " ", tidied(text).replace("}_{", "")).strip()
