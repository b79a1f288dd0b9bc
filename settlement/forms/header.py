"""The boxes at the head of a form. Each answer is known by its shape, as its column may have been lost."""

import re
from dataclasses import dataclass, field
from datetime import date

from dateutil import parser

PARAGRAPH = r"(?:[A-Z]|AP ?\d{1,2})(?:\.\d{1,3}[A-Z]?){1,6}"
EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]{1,64}@[\w-]+(?:\.[\w-]+)+")
TELEPHONE = re.compile(r"[+(]{0,2}\d(?:[ ().-]{0,3}\d){6,14}")

_ID = re.compile(
    r"\b([A-Za-z]{2,6})[_ -](\d{1,3})[_ -](\d\d)(?![\d/.-])(?:[ _]*v(?:ersion)?\.? ?(\d{1,2})(?:\.0)?)?", re.I
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DAY = r"\d{1,2}\s*(?:st|nd|rd|th)?"
_DATE = re.compile(
    rf"\b(?:{_DAY}[\s-]*(?:of )?{_MONTH}|{_MONTH}\s+{_DAY})[\s,-]+(?:\d{{4}}|\d\d)\b"
    r"|\b\d{4}-\d\d-\d\d\b|\b\d{1,2}[/.-]\d{1,2}[/.-](?:\d{4}|\d\d)\b",
    re.IGNORECASE,
)
_TYPE = re.compile(r"\b(?:standard|provisional|urgent)\b(?:\s*/\s*(?:standard|provisional|urgent)\b)*", re.IGNORECASE)
_VERSION = re.compile(
    r"(?<![\w.])(?:v(?:ersion)?\.? ?\d+(?:\.\d+)?|\d+\.\d+|(?<=\t)\d+|(?<=\t)[^\t]*version[^\t]*)$", re.I
)


@dataclass
class Header:
    id: str | None = None
    version: int | None = None
    title: str | None = None
    question: str | None = None
    proposer: str | None = None
    received: date | None = None
    type: str | None = None
    originator: str | None = None
    telephone: str | None = None
    email: str | None = None
    documents: str | None = None
    sections: str | None = None
    code_version: str | None = None
    unplaced: list[str] = field(default_factory=list)


def header_of(sections: dict[str, list[str]]) -> Header:
    header = Header(title=_words(" ".join(sections.get("title", ()))))
    _identity(header, "\t".join(filter(None, sections.get("identity", ()))))
    _contact(header, "\t".join(filter(None, sections.get("contact", ()))))
    _scope(header, list(filter(None, sections.get("scope", ()))))
    return header


def header_in_boxes(boxes: dict[str, str]) -> Header:
    """For a form whose every answer is known to be in the box with that name."""
    shaped = ("received", "id", "type")
    header = Header()
    _identity(header, "\t".join(boxes.get(name, "") for name in shaped))
    if header.proposer and header.proposer == boxes.get("id", "").partition(" v")[0]:
        header.id = header.proposer
    elif header.proposer:
        header.unplaced.insert(0, header.proposer)
    header.proposer = None
    for name in boxes.keys() - shaped:
        setattr(header, name, boxes[name] or None)
    return header


def _identity(header: Header, text: str) -> None:
    if found := _DATE.search(text):
        written = re.sub(r"(?<=\d)\s*(st|nd|rd|th)\b", "", found[0], flags=re.IGNORECASE)
        try:
            header.received = parser.parse(written, dayfirst=not re.match(r"\d{4}", written)).date()
        except ValueError:
            header.unplaced.append(found[0])
        text = _without(text, found)
    if found := _ID.search(text):
        header.id, header.version = "_".join(found.group(1, 2, 3)), int(found[4]) if found[4] else None
        text = _without(text, found)
    # The last, as a company's name may hold one of these words.
    if types := list(_TYPE.finditer(text)):
        header.type = None if "/" in types[-1][0] else types[-1][0].capitalize()
        text = _without(text, types[-1])
    header.proposer, *rest = _pieces(text) or [""]
    header.proposer = header.proposer or None
    header.unplaced += rest


def _contact(header: Header, text: str) -> None:
    if found := EMAIL.search(text):
        header.email, text = found[0], _without(text, found)
    if found := TELEPHONE.search(text):
        header.telephone, text = found[0], _without(text, found)
    pieces = _pieces(text)
    # The name is published, so nothing that might be a number or an address is taken for it.
    header.originator = next((each for each in pieces if not re.search(r"[\d@]", each)), None)
    header.unplaced += [each for each in pieces if each != header.originator]


def _scope(header: Header, cells: list[str]) -> None:
    # A merged cell may be given twice, the first time cut short.
    text = "\t".join(cell for cell, after in zip(cells, [*cells[1:], ""], strict=False) if not after.startswith(cell))
    if found := _VERSION.search(text):
        header.code_version, text = _words(found[0]), text[: found.start()].strip()
    first = re.search(rf"(?:(?:sections?|paragraphs?) )?\b{PARAGRAPH}", text, re.IGNORECASE)
    cut = first.start() if first else text.rfind("\t") if "\t" in text else len(text)
    if first and "\t" in text[:cut]:
        cut = text.rfind("\t", 0, cut)
    header.documents, header.sections = (_words(", ".join(_pieces(part))) for part in (text[:cut], text[cut:]))


def _without(text: str, found: re.Match[str]) -> str:
    return f"{text[: found.start()]}\t{text[found.end() :]}"


def _pieces(text: str) -> list[str]:
    return [piece.strip(" ,;/") for piece in text.split("\t") if re.search(r"\w", piece)]


def _words(text: str) -> str | None:
    return " ".join(text.split()) or None
