"""A document as Word shows it, and no more: what Moddesk writes to a .docx file, and what it reads back from one."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import groupby
from typing import Literal

Change = Literal["", "ins", "del"]

DEEPEST = 6
# Word cannot open a wider table.
MOST_COLUMNS = 63
CODE_FONT = "Consolas"


class Style(StrEnum):
    """A paragraph's style, by its name in Word. Files that people keep are read by these names, so none may change."""

    BODY = "Normal"
    TITLE = "Title"
    SUBTITLE = "Subtitle"
    HEADING = "heading"
    FOOTER = "footer"
    NOTE = "Guidance"
    FORM_SECTION = "Form Section"
    FORM_LABEL = "Form Label"
    OBJECTIVE = "Code Objective"
    CODE_HEADING = "Code Paragraph"
    TEXT_HEADING = "Text Heading"
    CLAUSE = "Clause"
    BULLET = "Bulleted Item"
    ITEM = "Numbered Item"
    CONTINUATION = "Item Continued"
    QUOTATION = "Quoted Text"
    RULE = "Ruled Line"
    TABLE_HEADING = "Column Heading"
    TABLE_TEXT = "Cell Text"
    LISTING = "Listing"
    FORMULA = "Formula"
    TYPED_FORMULA = "Formula As Typed"
    TYPED_TEXT = "Text As Typed"


# Each of these is several styles in Word, from "Text Heading 1" to "Text Heading 6".
LEVELLED = (Style.HEADING, Style.TEXT_HEADING, Style.BULLET, Style.ITEM, Style.CONTINUATION)


@dataclass(frozen=True)
class Run:
    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False
    subscript: bool = False
    link: str = ""
    change: Change = ""


@dataclass(frozen=True)
class Equation:
    """`markup` is the content of an `m:oMath` element."""

    markup: str
    change: Change = ""


@dataclass(frozen=True)
class Paragraph:
    """`change` is that of the mark at its end. Its pieces have their own."""

    style: Style
    pieces: tuple[Run | Equation, ...] = ()
    level: int = 0
    is_right: bool = False
    change: Change = ""
    starts_page: bool = False

    @property
    def runs(self) -> tuple[Run, ...]:
        return tuple(each for each in self.pieces if isinstance(each, Run))

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


@dataclass(frozen=True)
class Statement:
    """One statement of a formula block, as it was typed."""

    text: str


@dataclass(frozen=True)
class Cell:
    paragraphs: tuple[Paragraph, ...]
    span: int = 1
    is_shaded: bool = False

    @property
    def text(self) -> str:
        return " ".join(" ".join(each.text for each in self.paragraphs).split())


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    is_heading: bool = False
    change: Change = ""


@dataclass(frozen=True)
class Table:
    """`widths` are the columns' shares of the page, if those are not equal."""

    rows: tuple[Row, ...]
    widths: tuple[int, ...] = ()


Block = Paragraph | Statement | Table


def paragraph(text: str, style: Style = Style.BODY, level: int = 0) -> Paragraph:
    return Paragraph(style, (Run(text),) if text else (), level)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], *, figures: Container[int] = ()) -> Table:
    """`figures` are the places of the columns that are set to the right."""

    def row(texts: Sequence[str], style: Style) -> Row:
        shown = (replace(paragraph(text, style), is_right=at in figures) for at, text in enumerate(texts))
        is_heading = style == Style.TABLE_HEADING
        return Row(tuple(Cell((each,), is_shaded=is_heading) for each in shown), is_heading)

    return Table((row(headings, Style.TABLE_HEADING), *(row(each, Style.TABLE_TEXT) for each in rows)))


def style_name(style: Style, level: int = 0) -> str:
    return f"{style} {min(max(level, 1), DEEPEST)}" if style in LEVELLED else str(style)


def merged(runs: Iterable[Run]) -> tuple[Run, ...]:
    """With neighbours that look alike made one."""
    groups = groupby((run for run in runs if run.text), key=lambda run: replace(run, text=""))
    return tuple(replace(look, text="".join(run.text for run in group)) for look, group in groups)
