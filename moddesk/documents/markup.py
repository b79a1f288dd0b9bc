"""WordprocessingML as strings. Every value and all text passes through `escaped`."""

import re
from xml.sax.saxutils import escape

_FORBIDDEN = re.compile("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    """XML cannot hold most control characters, so each is shown as its picture, such as ␛."""

    def picture(found: re.Match[str]) -> str:
        return chr(0x2400 + ord(found[0])) if found[0] < " " else "␡" if found[0] == "\x7f" else "\ufffd"

    return _FORBIDDEN.sub(picture, text)


def escaped(text: str) -> str:
    return escape(legible(text), {'"': "&quot;"})


def element(tag: str, /, *children: str, **attributes: object) -> str:
    """Attributes take the element's prefix. Word refuses a file whose children are not in the standard's order."""
    prefix = tag.partition(":")[0]
    written = "".join(f' {prefix}:{name}="{escaped(str(value))}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(children)}</{tag}>"


def text_element(tag: str, text: str) -> str:
    return f'<{tag} xml:space="preserve">{escaped(text)}</{tag}>'


def font(name: str) -> str:
    return element("w:rFonts", ascii=name, hAnsi=name, cs=name)
