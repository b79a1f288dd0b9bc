"""What the Symbol and Wingdings fonts show for a character, which Word stores as an ordinary letter."""

import re

_SYMBOL = dict(
    zip(
        'abcdefghijklmnopqrstuvwxyzDFGLPQSWXY-*"¢£¥³´¸¹Î×Öå·',
        "αβχδεφγηιϕκλμνοπθρστυϖωξψζΔΦΓΛΠΘΣΩΞΨ−×∀′≤∞≥×÷≠∈⋅√Σ•",
        strict=True,
    )
)
_WINGDINGS = dict.fromkeys("¨opq", "☐") | dict.fromkeys("xýþü", "☒")
# Word keeps a symbol font's characters here, or else at their own codes.
_PRIVATE = 0xF000


def shown(text: str, font: str) -> str:
    """A private character in a font that is not named is taken to be Symbol's, which is by far the commonest."""
    if font.lower() == "symbol":
        return "".join(_symbol(each) if ord(each) < 256 or ord(each) >> 8 == _PRIVATE >> 8 else each for each in text)
    if font.lower().startswith(("wingdings", "webdings")):
        boxes = _WINGDINGS if font.lower() == "wingdings" else {}
        return "".join(boxes.get(chr(ord(each) % 256), "\ufffd") if each.strip() else each for each in text)
    return text if text.isascii() else re.sub("[\uf020-\uf0ff]", lambda found: _symbol(found[0]), text)


def _symbol(character: str) -> str:
    plain = chr(ord(character) % 256)
    return _SYMBOL.get(plain, plain if plain.isascii() else "\ufffd")
