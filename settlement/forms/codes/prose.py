"""A document's words as Markdown that shows just those words."""

import re

from settlement.forms.codes.blocks import CLOSE, NOTE, OPEN, PICTURE, Block, Line, lines_in

_SIGNS = re.compile(r"[\\`*]|_(?!\{)|&(?=#?\w+;)|<(?=[^\s=])|\](?=[(:\[])|~(?=~)")
_OPENS_A_BLOCK = re.compile(
    r"^(?=[#>|]|[-+=](?:[\s=-]|$))|(?:(?<=^\d)|(?<=^\d\d)|(?<=^\d{3})|(?<=^\d{4}))(?=[.)](?:\s|$))"
)


def words(text: str) -> str:
    """On one line, with no marks."""
    text = PICTURE.sub(r"[\1]", NOTE.sub(r"[\1]", re.sub(r"\^\{(\w+)\}", r"^\1", text)))
    return " ".join(text.replace(OPEN, "").replace(CLOSE, "").split())


def labelled(line: Line) -> str:
    return f"{line.label.text} {line.text}" if line.label else line.text


def words_of(cell: list[Block]) -> str:
    return words(" ".join(map(labelled, lines_in(cell))))


def inline(text: str) -> str:
    return _SIGNS.sub(r"\\\g<0>", words(text))


def markdown(text: str) -> str:
    return _OPENS_A_BLOCK.sub(r"\\", inline(text))


def table(rows: list[list[list[Block]]]) -> str:
    cells = [[inline(words_of(cell)).replace("|", "\\|") for cell in row] for row in rows]
    width = max(map(len, cells))
    cells.insert(1, ["---"] * width)
    return "\n".join(f"| {' | '.join(row + [''] * (width - len(row)))} |" for row in cells)
