"""The parts of a Word equation, each with a guess at its width, since LibreOffice never wraps one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from moddesk.documents.markup import element, font, text_element
from moddesk.documents.styles import MATHS_FONT

_FONT = element("w:rPr", font(MATHS_FONT))
_SIGNS = str.maketrans({"-": "−", "'": "′", "*": "×"})
_SMALL = 0.62


@dataclass(frozen=True)
class Box:
    """`width` is in points, at LibreOffice's size of type, which is the larger."""

    markup: str = ""
    width: float = 0

    def __add__(self, other: "Box") -> "Box":
        return Box(self.markup + other.markup, self.width + other.width)

    def within(self, tag: str) -> str:
        return element(f"m:{tag}", self.markup)


def printed_signs(text: str) -> str:
    return text.translate(_SIGNS).replace("<=", "≤").replace(">=", "≥").replace("!=", "≠")


def joined(boxes: Iterable[Box]) -> Box:
    boxes = list(boxes)
    return Box("".join(box.markup for box in boxes), sum(box.width for box in boxes))


def words(text: str) -> Box:
    """Upright, and left alone: LibreOffice would take a bare word, or an operator that lacks a side, for a command."""
    upright = element("m:rPr", element("m:nor"))
    return Box(element("m:r", upright, _FONT, text_element("m:t", text)), _width(text)) if text else Box()


def maths(text: str) -> Box:
    return Box(element("m:r", _FONT, text_element("m:t", printed_signs(text))), _width(text))


def subscripted(base: Box, below: Box) -> Box:
    return Box(element("m:sSub", base.within("e"), below.within("sub")), base.width + _SMALL * below.width)


def raised(base: Box, above: Box) -> Box:
    return Box(element("m:sSup", base.within("e"), above.within("sup")), base.width + _SMALL * above.width)


def fraction(above: Box, below: Box) -> Box:
    return Box(element("m:f", above.within("num"), below.within("den")), max(above.width, below.width) + 6)


def root(box: Box) -> Box:
    square = element("m:radPr", element("m:degHide", val=1)) + element("m:deg")
    return Box(element("m:rad", square, box.within("e")), box.width + 14)


def bracketed(box: Box, opening: str = "(", closing: str = ")") -> Box:
    properties = element("m:dPr", element("m:begChr", val=opening), element("m:endChr", val=closing))
    return Box(element("m:d", properties, box.within("e")), box.width + 10)


def summed(extent: Box, body: Box) -> Box:
    sign = element("m:chr", val="∑"), element("m:limLoc", val="undOvr"), element("m:supHide", val=1)
    markup = element("m:nary", element("m:naryPr", *sign), extent.within("sub"), element("m:sup"), body.within("e"))
    return Box(markup, max(18, _SMALL * extent.width) + body.width)


def limited(name: Box, extent: Box) -> Box:
    return Box(element("m:limLow", name.within("e"), extent.within("lim")), max(name.width, _SMALL * extent.width))


def stacked(lines: Sequence[Box]) -> Box:
    if len(lines) == 1:
        return lines[0]
    return Box(element("m:eqArr", *(line.within("e") for line in lines)), max(line.width for line in lines))


def cases(rows: Sequence[tuple[Box, Box]]) -> Box:
    column = element("m:mc", element("m:mcPr", element("m:count", val=2), element("m:mcJc", val="left")))
    cells = (element("m:mr", value.within("e"), test.within("e")) for value, test in rows)
    width = sum(max(row[side].width for row in rows) for side in (0, 1)) + 12
    return bracketed(Box(element("m:m", element("m:mPr", element("m:mcs", column)), *cells), width), "{", "")


def _width(text: str) -> float:
    return sum(4 if each in " ,.'′" else 8.8 if each.isupper() else 7.2 if each.isalnum() else 11 for each in text)
