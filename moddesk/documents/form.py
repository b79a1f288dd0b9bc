"""The Modification Proposal Form, laid out as the published ones are."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from moddesk.documents.paper import write
from moddesk.documents.redlines import amended
from settlement import RuleBook
from settlement.forms.blocks import Block, Cell, Row, Style, Table, paragraph
from settlement.forms.layout import BOXES, CONTACT, SECTIONS, TITLE, Note
from settlement.forms.prose import blocks_of

_COLUMNS = 12


@dataclass(frozen=True)
class FormCopy:
    """All that a copy of the form shows. `boxes` and `sections` have the keys of `BOXES` and `SECTIONS`.

    A box holds plain text or a `Note`, and a section holds Markdown. A section that is absent is not printed.
    """

    subtitle: str
    footer: str
    dated: datetime
    boxes: Mapping[str, str]
    sections: Mapping[str, str]
    code: RuleBook | None
    objectives: Sequence[str] = field(default=())
    agrees_to_licence: bool = False


def write_form(copy: FormCopy) -> bytes:
    author = copy.boxes.get("proposer") or "Proposer"
    title = copy.boxes.get("title") or TITLE
    return write(_blocks(copy), title=title, author=author, dated=copy.dated, footer=copy.footer)


def _blocks(copy: FormCopy) -> Iterator[Block]:
    yield paragraph(TITLE, Style.TITLE)
    yield paragraph(copy.subtitle, Style.SUBTITLE)
    yield Table(tuple(_head(copy.boxes)))
    for name, heading in SECTIONS.items():
        if name in copy.sections or name == "licence":
            yield paragraph(heading, Style.FORM_SECTION)
            yield from list(_section(copy, name)) or [paragraph(Note.UNANSWERED, Style.NOTE)]


def _head(boxes: Mapping[str, str]) -> Iterator[Row]:
    def labels(*texts: str) -> Row:
        return Row(tuple(Cell((paragraph(text, Style.FORM_LABEL),), _COLUMNS // len(texts), True) for text in texts))

    def answered(*names: str) -> tuple[Row, Row]:
        answers = (boxes.get(name, "") for name in names)
        texts = (paragraph(each, Style.NOTE if isinstance(each, Note) else Style.TABLE_TEXT) for each in answers)
        cells = (Cell((text,), _COLUMNS // len(names)) for text in texts)
        return labels(*(BOXES[name] for name in names)), Row(tuple(cells))

    yield from answered("proposer", "received", "type", "id")
    yield labels(CONTACT)
    yield from answered("originator", "telephone", "email")
    yield from answered("title")
    if boxes.get("question"):
        yield from answered("question")
    yield from answered("documents", "sections", "code_version")


def _section(copy: FormCopy, name: str) -> Iterator[Block]:
    text = copy.sections.get(name, "")
    if name == "licence":
        yield paragraph(Note.AGREED if copy.agrees_to_licence else Note.NOT_AGREED, Style.NOTE)
    elif name == "legal_drafting" and text.strip():
        amendment = RuleBook.parse(text)
        yield paragraph(Note.TRACKED if copy.code else Note.UNTRACKED, Style.NOTE)
        if amendment.preamble.strip():
            yield paragraph(Note.PREAMBLE, Style.NOTE)
        yield from (*blocks_of(amendment.preamble), *amended(amendment, copy.code))
    else:
        if name == "objectives":
            yield from (paragraph(each, Style.OBJECTIVE) for each in copy.objectives)
        yield from blocks_of(text)
