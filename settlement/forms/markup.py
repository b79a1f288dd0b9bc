"""Text into rows. A form that was converted to text may hold Markdown, HTML and LaTeX, and tables of tabs or bars."""

import html
import re
import unicodedata

from settlement.forms.document import Row
from settlement.forms.latex import linear

_DELETED = re.compile(r"~~[^~]{1,5000}~~|<(del|s|strike)>.{0,5000}?</\1>", re.DOTALL)
_INSERTED = re.compile(r"<ins>.{0,5000}?</ins>", re.DOTALL)
_DISPLAYED = re.compile(r"\$\$(.{1,5000}?)\$\$|\\\[(.{1,5000}?)\\\]", re.DOTALL)
_INLINE = re.compile(r"\$([^$\n\t]{1,5000})\$(?!\d)|<math[^<>]*>(.{1,5000}?)</math>|\\\((.{1,5000}?)\\\)")
_TAG = re.compile(r"</?(?:b|i|u|em|strong|mark|span|a|ins|del|s|strike|ul|ol|div|font)(?: [a-z-]+=[^<>]*)?>")
_EMPHASIS = re.compile(r"(?<![\w*)\]}])\*(?=[^\s*])([^*\n]{1,2000})(?<=\S)\*(?![\w(])")
_UNSEEN = re.compile(
    "\x1b\\[[0-9;]*m"  # A terminal's colours.
    "|\u200d(?![\U0001f000-\U0001faff])"  # A joiner, unless it is part of an emoji.
    "|[\0-\x08\x0e-\x1f\u00ad\u200b\u200c\u200e\u200f\u2060-\u2064\ufeff\ud800-\udfff]"
)
_MARKUP = re.compile(r"</(?:b|i|p|sub|sup)>|\*\*\w|\$\$|^\| .* \| *$", re.MULTILINE)
_FEWEST_MARKS = 5
_COMMAND = re.compile(r"\\(?:gamma|Omega|sum|times|cdot|frac|max|min)(?![a-z])")
_BOXES = "☐☑☒"
# Stands for a line break inside a cell, until the rows have been told apart.
_BREAK = "\x1e"


def tidied(text: str) -> str:
    """With one kind of line end and of space, and with mathematical letters, subscripts and ligatures made plain."""
    text = re.sub("\r\n?|[\x0b\x0c\u2028\u2029]", "\n", _UNSEEN.sub("", text))
    text = re.sub("[₀-₎ₐ-ₜᵢ-ᵪⱼ]+", lambda run: f"_{{{unicodedata.normalize('NFKC', run[0])}}}", text)
    plain = "[\U0001d400-\U0001d7ffℎﬀ-ﬆ\u00a0\u2000-\u200a\u202f]"
    return unicodedata.normalize("NFC", re.sub(plain, lambda each: unicodedata.normalize("NFKC", each[0]), text))


def is_marked_up(text: str) -> bool:
    """Whether it was converted to text before it was pasted into Word, so that its tags and bars are no words."""
    return len(_MARKUP.findall(text)) >= _FEWEST_MARKS


def without_latex(text: str) -> str:
    """For Word and PDF, where dollar signs are money unless LaTeX stands between them."""

    def inline(found: re.Match[str]) -> str:
        return _algebra(found) if re.search(r"\\[A-Za-z]|^\$[^\W\d]\w*_", found[0]) else found[0]

    return _bare(_INLINE.sub(inline, _displayed(text))).replace(_BREAK, "\n")


def rows_of(text: str, *, accepted: bool) -> list[Row]:
    text = (_DELETED if accepted else _INSERTED).sub("", tidied(text)).replace("~~", "")
    text = _bare(_INLINE.sub(_inline, _displayed(text)))
    text = re.sub(r"<sub>([^<>]*)</sub>", r"_{\1}", text)
    text = re.sub(r"<sup>([^<>]*)</sup>", lambda found: superscript(found[1]), text)
    text = re.sub(r"<br ?/?>|</?li>", _BREAK, re.sub(r"</?p>", _BREAK * 2, text))
    text = _EMPHASIS.sub(r"\1", _TAG.sub("", text).replace("**", ""))
    return [_cells(line) for line in text.split("\n") if not re.fullmatch(r"\|[-:| ]*-[-:| ]*", line.strip())]


def superscript(text: str) -> str:
    if text.strip() in ("", "st", "nd", "rd", "th", "'", "′"):
        return text
    return f"^{{{text.strip()}}}{' ' * text.endswith(' ')}"


def rejoined(text: str) -> str:
    """Word splits a subscript or a superscript into runs wherever it was edited."""
    text = re.sub(r"(?:\^\{[^{}]*\}){2,}", lambda found: superscript(found[0][2:-1].replace("}^{", "")), text)
    return re.sub(r"(?<!\^)\{(?:[^{}]*\} ?_\{)+", lambda found: re.sub(r"\} ?_\{", "", found[0]), text)


def ticked(text: str) -> str:
    """Less each choice whose check box is empty. A box stands before its words, unless one ends the line."""

    def chosen(line: re.Match[str]) -> str:
        is_after = line[0].rstrip()[-1] in _BOXES and line[0].lstrip()[0] not in _BOXES
        choices = re.findall(f"[^{_BOXES}]*[{_BOXES}]" if is_after else f"[{_BOXES}]?[^{_BOXES}]*", line[0])
        return " ".join(" ".join(re.sub(f"[{_BOXES}]", "", each) for each in choices if "☐" not in each).split())

    return re.sub(r"[^\n\t]+", lambda line: chosen(line) if set(line[0]) & set(_BOXES) else line[0], text)


def _displayed(text: str) -> str:
    return _DISPLAYED.sub(lambda found: _BREAK + _algebra(found) + _BREAK, text)


def _bare(text: str) -> str:
    """An equation in LaTeX with no dollar signs around it, as Word's own equation editor takes one."""

    def read(line: re.Match[str]) -> str:
        is_latex = "=" in line[0] and len(line[0]) <= 5000 and _COMMAND.search(line[0])
        return linear(line[0]).replace("\n", _BREAK) if is_latex else line[0]

    return re.sub(f"[^\n\t{_BREAK}]+", read, text) if "\\" in text else text


def _inline(found: re.Match[str]) -> str:
    is_money = found[1] and re.match(r"\d", found[1]) and not re.search(r"[\\_^=]", found[1])
    return found[0] if is_money else _algebra(found)


def _algebra(found: re.Match[str]) -> str:
    return linear(next(filter(None, found.groups()))).replace("\n", _BREAK)


def _cells(line: str) -> Row:
    bare = line.strip(" ")
    is_barred = len(bare) > 1 and bare[0] == bare[-1] == "|"
    cells = bare[1:-1].split("|") if is_barred else re.sub(r"^ *#{1,6} ", "", line).split("\t")
    return [tidied(html.unescape(cell.replace(_BREAK, "\n"))).replace("\\_", "_").strip() for cell in cells]
