"""A filled proposal form, read into its fields."""

import re
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from settlement.forms.amendment import Amendment, amendment_of, plain
from settlement.forms.contact import REMOVED, without_contacts
from settlement.forms.document import Document, FormError
from settlement.forms.files import read_document
from settlement.forms.header import PARAGRAPH, Header, header_of
from settlement.forms.markup import ticked
from settlement.forms.names import Names
from settlement.forms.sections import sections_of
from settlement.language.rulebook import RuleBook

_PROSE = ("explanation", "legal_drafting", "justification", "objectives", "implication", "working_group", "impacts")
_MARKS = re.compile(r"(?m)^(?:#{1,6} |```(?:formula)?(?:\n|\Z))")
_LETTERED = re.compile(r"\(?([a-z])[).]")


@dataclass(frozen=True)
class FilledForm:
    """What the form lacks is None or empty. Only `header`, `unplaced` and `original` may hold contact details."""

    kind: str
    is_exported: bool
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
        del fields["original"], fields["kind"], fields["is_exported"]
        received = self.header.received
        return {**fields.pop("header"), **fields, "received": received and received.isoformat()}


@dataclass(frozen=True)
class _Answers:
    """What a form says, before contact details are taken out. `prose` has the text under each heading."""

    header: Header
    code: str | None
    prose: dict[str, str]
    before: str
    objectives: list[str]
    unplaced: list[str]
    amendment: Amendment
    is_exported: bool = False


def read_form(content: bytes, *, against: RuleBook | None = None) -> FilledForm:
    """Raises `FormError`. Names are matched to the Code `against`, or else to the bundled one that the form names."""
    document = read_document(content)
    original = plain("\n".join(" | ".join(filter(None, row)) for row in document.new))
    exported = _exported(content, original, against) if document.kind == "docx" else None
    answers = exported or _filled(document, original, against)
    header, amendment = answers.header, answers.amendment
    public = partial(without_contacts, telephone=header.telephone)
    for name in ("title", "question", "proposer", "documents", "sections"):
        setattr(header, name, public(getattr(header, name) or "") or None)
    shown = {name: public(text) or None for name, text in answers.prose.items()}
    notes = [*document.notes, *map(public, amendment.notes)]
    if any(REMOVED in (text or "") for text in shown.values()):
        notes.append(f"An email address or a telephone number in text that will be published became {REMOVED}.")
    listed = _listed(header)
    return FilledForm(
        kind=document.kind,
        is_exported=answers.is_exported,
        header=header,
        code=answers.code,
        paragraphs=list(dict.fromkeys(listed + (amendment.calculating if listed else amendment.numbers))),
        objectives=answers.objectives,
        objectives_text=shown.pop("objectives"),
        legal_drafting_before=public(answers.before) if answers.before != answers.prose["legal_drafting"] else None,
        formulas=list(map(public, amendment.formulas)),
        amendment=public(amendment.text),
        notes=notes,
        unplaced=[*header.unplaced, *filter(None, answers.unplaced)],
        original=original,
        **shown,
    )


def _filled(document: Document, original: str, against: RuleBook | None) -> _Answers:
    sections = sections_of(document.new)
    if len(sections.keys() - {"unplaced", "banner"}) < 2:
        raise FormError(
            "It does not have the headings of a Modification Proposal Form, such as “Explanation of Proposed Change”. "
            "Choose the filled form itself."
        )
    for name in sections.keys() & {"identity", "scope", "objectives", "working_group"}:
        sections[name] = list(map(ticked, sections[name]))
    header = header_of(sections)
    code = _code(header, original)
    prose = {name: "\n".join(sections.get(name, ())).strip() for name in _PROSE}
    drafting = without_contacts(prose["legal_drafting"], telephone=header.telephone)
    return _Answers(
        header=header,
        code=code,
        prose={name: plain(text) for name, text in prose.items()},
        before=plain("\n".join(sections_of(document.old).get("legal_drafting", ()))),
        objectives=_objectives(prose["objectives"]),
        unplaced=list(map(plain, sections.get("unplaced", ()))),
        amendment=amendment_of(drafting, against or RuleBook.read(code or "tsc"), affected=_listed(header)),
    )


def _exported(content: bytes, original: str, against: RuleBook | None) -> _Answers | None:
    # Imported here, so that a text or a PDF does not wait for it.
    from settlement.forms.exported import amendment_in, exported_in

    if not (found := exported_in(content)):
        return None
    new, old = found
    header = new.header
    code = _code(header, original)
    book = against or RuleBook.read(code or "tsc")
    names = Names(book)
    prose = {name: new.markdown(name, names) for name in _PROSE if name != "legal_drafting"}
    amendment = amendment_in(new.markdown("legal_drafting", names, book), names)
    after, before = (_MARKS.sub("", text) for text in (amendment.text, old.markdown("legal_drafting", names, book)))
    letters = {each: _LETTERED.match(each) for each in new.objectives}
    return _Answers(
        header=header,
        code=code,
        prose=prose | {"legal_drafting": after},
        before=before,
        objectives=sorted({letter[1] for letter in letters.values() if letter}),
        unplaced=[
            *(each for each, letter in letters.items() if not letter),
            *(new.markdown(name, names) for name in ("unplaced", "examples", "attachments", "licence")),
        ],
        amendment=amendment,
        is_exported=True,
    )


def _listed(header: Header) -> list[str]:
    return re.findall(rf"\b{PARAGRAPH}", header.sections or "")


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
