"""A Word file's pictures, in a form that a browser shows.

The old Equation Editor leaves a Windows metafile of text and lines, which is drawn again as SVG. One that holds
anything else is left as it is, since an equation with a part missing would mislead.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from itertools import accumulate, count

_SIGNATURES = {
    b"\x89PNG": "image/png",
    b"\xff\xd8\xff": "image/jpeg",
    b"GIF8": "image/gif",
    b"BM": "image/bmp",
}
_PLACEABLE = b"\xd7\xcd\xc6\x9a"
_MOST_METAFILE = 200_000
# The characters of the Symbol font, by their codes.
_SYMBOL = dict(
    enumerate(
        " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
        start=0x20,
    )
) | dict(
    enumerate(
        "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭",
        start=0xA0,
    )
)
# Colours, fill modes, comments and the like, none of which changes what an equation says.
_IGNORED = frozenset({0x0000, 0x001E, 0x0102, 0x0103, 0x0104, 0x0106, 0x0107, 0x0127, 0x0201, 0x0209, 0x0626})
_TO_THE_PEN, _ON_THE_BASELINE = 1, 24


def for_a_browser(content: bytes) -> tuple[str, bytes]:
    """Its media type and content. The type is empty if a browser cannot show it."""
    if content.startswith(_PLACEABLE) and len(content) <= _MOST_METAFILE:
        with suppress(struct.error, LookupError, ValueError, ZeroDivisionError):
            return "image/svg+xml", _svg(content).encode()
    return next((kind for start, kind in _SIGNATURES.items() if content.startswith(start)), ""), content


@dataclass
class _Drawing:
    window: list[int]
    pen: tuple[int, ...] = (0, 0)
    alignment: int = 0
    font: bytes = b""
    # A font's description, or nothing for a pen or a brush.
    objects: dict[int, bytes] = field(default_factory=dict)

    def draw(self, kind: int, data: bytes) -> str:
        match kind:
            case 0x020B | 0x020C:
                at = 0 if kind == 0x020B else 2
                self.window[at : at + 2] = _point(data)
            case 0x012E:
                self.alignment = data[0]
            case 0x02FA | 0x02FB | 0x02FC:
                self.objects[next(at for at in count() if at not in self.objects)] = data if kind == 0x02FB else b""
            case 0x012D:
                self.font = self.objects[data[0] + 256 * data[1]] or self.font
            case 0x01F0:
                del self.objects[data[0] + 256 * data[1]]
            case 0x0214:
                self.pen = _point(data)
            case 0x0213:
                start, self.pen = self.pen, _point(data)
                line = " ".join(map(str, (*start, *self.pen)))
                return f'<path d="M{line}" stroke="black" vector-effect="non-scaling-stroke"/>'
            case 0x0521:
                end = 2 + data[0] + 256 * data[1]
                return self._text(_point(data[end + end % 2 :]), data[2:end], ())
            case 0x0A32:
                length, options = struct.unpack_from("<HH", data, 4)
                rest = data[16 if options & 6 else 8 :]
                steps = rest[length + length % 2 :]
                return self._text(
                    _point(data), rest[:length], struct.unpack_from(f"<{length}h", steps) if steps else ()
                )
            case _ if kind not in _IGNORED:
                raise ValueError(kind)
        return ""

    def _text(self, at: tuple[int, ...], raw: bytes, steps: tuple[int, ...]) -> str:
        height, _, slant, _, weight, is_italic = struct.unpack_from("<5hB", self.font)
        face = self.font[18:].partition(b"\0")[0].lower()
        text = "".join(_SYMBOL[each] for each in raw) if face == b"symbol" else raw.decode("cp1252")
        is_unknown = face != b"symbol" and (self.font[13] > 1 or face.startswith((b"mt ", b"euclid", b"fences")))
        if is_unknown or slant or self.alignment & 6 or not text.isprintable():
            raise ValueError(face)
        x, y = self.pen if self.alignment & _TO_THE_PEN else at
        if self.alignment & _TO_THE_PEN:
            self.pen = (x + sum(steps), y)
        y += 0 if self.alignment & _ON_THE_BASELINE else abs(height) * 4 // 5
        places = " ".join(map(str, accumulate(steps[:-1], initial=x)))
        look = ' font-style="italic"' * bool(is_italic) + ' font-weight="bold"' * (weight > 500)
        return f'<text x="{places}" y="{y}" font-size="{abs(height)}"{look}>{escape(text)}</text>'


def _svg(content: bytes) -> str:
    left, top, right, bottom, to_an_inch = struct.unpack_from("<4hH", content, 6)
    drawing = _Drawing([left, top, right - left, bottom - top])
    shapes = "".join(drawing.draw(kind, data) for kind, data in _records(content[40:]))
    if not shapes or min(drawing.window[2:]) <= 0:
        raise ValueError(drawing.window)
    width, height = (abs(each) * 120 // to_an_inch for each in (right - left, bottom - top))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" xml:space="preserve" '
        f'viewBox="{" ".join(map(str, drawing.window))}" font-family="Times New Roman, serif">{shapes}</svg>'
    )


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    at, kind = 0, None
    while kind != 0:
        words, kind = struct.unpack_from("<IH", content, at)
        yield kind, content[at + 6 : at + 2 * words]
        at += 2 * max(words, 3)


def _point(data: bytes) -> tuple[int, ...]:
    """A metafile gives y before x."""
    return struct.unpack_from("<hh", data)[::-1]
