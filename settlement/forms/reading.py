"""A filled proposal form, read into its fields."""

import re
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from settlement.forms.amendment import amendment_of, plain
from settlement.forms.document import FormError, Row
from settlement.forms.files import read_document
from settlement.forms.header import EMAIL, PARAGRAPH, TELEPHONE, Header, header_of
from settlement.forms.sections import sections_of
from settlement.language.rulebook import RuleBook

REMOVED = "[contact details removed]"

_PROSE = ("explanation", "legal_drafting", "justification", "objectives", "implication", "working_group", "impacts")
_DIALLED = re.compile(
    rf"(?i:\b(?:tel|telephone|phone|mobile|call)\b[ .:]*(?:on )?){TELEPHONE.pattern}|\+(?:353|44)[\d ()-]{{7,16}}\d"
)


@dataclass(frozen=True)
class FilledForm:
    """What the form lacks is None or empty. Only `header`, `unplaced` and `original` may hold contact details."""

    kind: str
    header: Header
    code: str | None
    paragraphs: list[str]
    objectives: list[str]
    explanation: str | None
    legal_drafting: str | None
    legal_drafting_before: str | None
    justification: str | None
    objectives_text: str | None
    implication: str | None
    working_group: str | None
    impacts: str | None
    formulas: list[str]
    amendment: str
    notes: list[str]
    unplaced: list[str]
    original: str

    def as_dict(self) -> dict[str, Any]:
        fields = asdict(self)
        del fields["original"], fields["kind"]
        received = self.header.received
        return {**fields.pop("header"), **fields, "received": received and received.isoformat()}


def read_form(content: bytes, *, against: RuleBook | None = None) -> FilledForm:
    """Raises `FormError`. Names are matched to the Code `against`, or else to the bundled one that the form names."""
    document = read_document(content)
    sections = sections_of(document.new)
    if len(sections.keys() - {"unplaced", "banner"}) < 2:
        raise FormError(
            "It does not have the headings of a Modification Proposal Form, such as “Explanation of Proposed Change”. "
            "Choose the filled form itself."
        )
    header = header_of(sections)
    public = _scrubber(header)
    for name in ("title", "proposer", "documents", "sections"):
        setattr(header, name, public(getattr(header, name) or "") or None)
    prose = {name: public("\n".join(sections.get(name, ()))).strip() for name in _PROSE}
    before = public("\n".join(sections_of(document.old).get("legal_drafting", ()))).strip()
    original = plain(_text(document.new))
    code = _code(header, original)
    listed = re.findall(rf"\b{PARAGRAPH}", header.sections or "")
    amendment = amendment_of(prose["legal_drafting"], against or RuleBook.read(code or "tsc"), affected=listed)
    notes = [*document.notes, *amendment.notes]
    if any(REMOVED in text for text in prose.values()):
        notes.append(f"An email address or a telephone number in text that will be published became {REMOVED}.")
    shown = {name: plain(text) or None for name, text in prose.items()}
    return FilledForm(
        kind=document.kind,
        header=header,
        code=code,
        paragraphs=list(dict.fromkeys(listed + (amendment.calculating if listed else amendment.numbers))),
        objectives=_objectives(prose["objectives"]),
        objectives_text=shown.pop("objectives"),
        legal_drafting_before=plain(before) if before != prose["legal_drafting"] else None,
        formulas=amendment.formulas,
        amendment=amendment.text,
        notes=notes,
        unplaced=[*header.unplaced, *filter(None, map(plain, sections.get("unplaced", ())))],
        original=original,
        **shown,
    )


def _text(rows: list[Row]) -> str:
    return "\n".join(" | ".join(filter(None, row)) for row in rows)


def _scrubber(header: Header) -> Callable[[str], str]:
    """Takes out every email address, the originator's number however it is spaced, and any marked as a telephone's."""
    own = re.sub(r"\D", "", header.telephone or "")[-7:]

    def number(found: re.Match[str]) -> str:
        return REMOVED if own and re.sub(r"\D", "", found[0]).endswith(own) else found[0]

    return lambda text: TELEPHONE.sub(number, _DIALLED.sub(REMOVED, EMAIL.sub(REMOVED, text)))


def _code(header: Header, text: str) -> str | None:
    """The form for one Code may mention the other, so the surest evidence comes first."""
    cues = {"cmc": r"\bCMC|Capacity Market Code", "tsc": r"\bT&?SC\b|Trading (?:and|&) Settlement|\bMod_\d"}
    for evidence in (header.id, header.documents, text):
        counts = {code: len(re.findall(cue, evidence or "", re.IGNORECASE)) for code, cue in cues.items()}
        if counts["cmc"] != counts["tsc"]:
            return max(counts, key=counts.__getitem__)
    return None


def _objectives(text: str) -> list[str]:
    marked = re.findall(r"(?m)(?<![A-Za-z])\(([a-h])\)|^(?:- )?([a-h])[.)] |\b[Oo]bjective ([a-h])\b(?! \w)", text)
    return sorted({"".join(found) for found in marked})
