"""Starting a draft from a filled form.

The original holds contact details, so it is no attachment: those are published. It is a stored file, named in an
event that only the proposer's organisation may read. So may the Secretariat, if it was they who uploaded it.
"""

import io
import json
import re
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role, User
from foundation.events.models import Event
from foundation.jobs.files import read_stored, store
from moddesk.documents.examples import examples_in
from proposals.codes.bundled import NAMES
from proposals.codes.checking import rules_of
from proposals.codes.fields import MOST_DRAFTING, MOST_PROSE
from proposals.codes.models import Code, CodeVersion
from proposals.register.drafts import save_draft, start_draft
from proposals.register.history import Audience, events_visible_to, tell
from proposals.register.models import Draft
from proposals.register.validators import validate_examples
from settlement import RuleBook, limits
from settlement.forms.document import FormError
from settlement.forms.reading import FilledForm, read_form
from settlement.trying.examples import stored

_KIND = "draft.imported"
_WORKING_GROUP = (
    (False, r"n/?a|no|none|not (required|necessary|needed)"),
    (True, r"yes|required|necessary|needed"),
)


def start_from_form(*, by: User, code: Code, content: IO[bytes]) -> Draft:
    """Anyone with an account may propose. Raises `ValidationError`, with the cure, for a file that cannot be read."""
    in_force, original = code.in_force(timezone.now()), content.read(limits.FORM_BYTES + 1)
    try:
        form = read_form(original, against=in_force.book if in_force else RuleBook.parse(""))
        cited = version_cited(code, form.header.code_version)
        if cited and cited != in_force:
            form = read_form(original, against=cited.book)
    except FormError as error:
        raise ValidationError(f"This file could not be read. {error}") from None
    fields, left_over = fields_from(form, code, base=cited)
    notes, unplaced = list(form.notes), form.unplaced
    if cited and cited != in_force:
        notes.insert(0, f"The draft is against the {cited}, which the form cites. Another version is in force.")
    if form.is_exported and (base := cited or in_force):
        fields["examples"], unplaced = _examples_among(unplaced, base, fields.get("text", ""))
    if form.code and code.slug in NAMES and form.code != code.slug:
        notes.insert(0, f"The form seems to be for the {NAMES[form.code]}. If so, discard this draft and start again.")
    audience = Audience.PROPOSER
    if has_role(by, Role.SECRETARIAT):
        # The form is likely another's, so whoever uploads it must not be taken for its originator.
        fields, audience = {"originator": "", "email": ""} | fields, Audience.PARTIES
    report = {
        "proposer": form.header.proposer,
        "id": form.header.id,
        "notes": notes,
        "unplaced": [*left_over, *(("", text) for text in ["\n".join(unplaced)] if text)],
        "before": form.legal_drafting_before,
        "after": form.legal_drafting,
        "original": form.original,
    }
    file, reading = store(io.BytesIO(original)), store(io.BytesIO(json.dumps(report).encode()))
    with transaction.atomic():
        draft = start_draft(by=by, code=code)
        draft = save_draft(by=by, draft=draft, revision=draft.revision, **fields)
        summary = "Filled the draft from a form"
        tell(_KIND, draft.proposal, summary, by=by, audience=audience, file=file, format=form.kind, report=reading)
    return draft


def imports_visible_to(reader: Reader) -> QuerySet[Event]:
    return events_visible_to(reader).filter(kind=_KIND)


def report_of(event: Event) -> dict[str, Any]:
    """What was noted when the form was read. Raises `DamagedFileError`."""
    return dict(json.loads(read_stored(event.details["report"])))


def version_cited(code: Code, cited: str | None) -> CodeVersion | None:
    """The Code version with that label, where V28.0 is 28."""

    def key(label: str) -> str:
        return re.sub(r"^v(ersion)?\.? ?|\.0$", "", label.strip().lower())

    return next((each for each in code.timeline().reverse() if cited and key(each.label) == key(cited)), None)


def fields_from(
    form: FilledForm, code: Code, *, base: CodeVersion | None = None
) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    """The draft's fields, and the label and text of each answer that has no room in them."""
    header = form.header
    further = [number for number in form.paragraphs if number not in re.split(r"[^\w.]+", header.sections or "")]
    texts = {
        "title": header.title,
        "question": header.question,
        "type": header.type and header.type.lower(),
        "originator": header.originator,
        "telephone": header.telephone,
        "email": header.email,
        "documents": header.documents,
        "sections": ", ".join(filter(None, [header.sections, *([] if form.is_exported else further)])),
        "explanation": form.explanation,
        "text": form.amendment,
        "justification": form.justification,
        "objectives_reason": form.objectives_text,
        "implication": form.implication,
        "impacts": form.impacts,
    }
    answers = [
        ("Proposal ID, which the Secretariat assigns", header.id),
        ("Version of the proposal", header.version),
        ("Date of receipt, which the Secretariat records", header.received and f"{header.received:%d/%m/%Y}"),
        ("Proposer, as the form names it", header.proposer),
        ("Code version used in drafting, to be chosen in the draft", None if base else header.code_version),
    ]
    fields: dict[str, Any] = {"base": base} if base else {}
    for field in Draft._meta.fields:
        most = field.max_length or (MOST_DRAFTING if field.name == "text" else MOST_PROSE)
        if len(text := texts.get(field.name) or "") > most:
            answers.append((f"Too long for the {field.verbose_name}, which holds {most:,} characters", text))
        elif text:
            fields[field.name] = text

    offered = {found[1]: each for each in code.list_objectives() if (found := re.match(r"\(?([a-z])[).]", each))}
    fields["objectives"] = [offered[letter] for letter in form.objectives if letter in offered]
    answers.append(("Objectives that this Code does not list", ", ".join(sorted({*form.objectives} - {*offered}))))

    said = (form.working_group or "").strip(" .").lower()
    needed = next((answer for answer, words in _WORKING_GROUP if re.fullmatch(words, said)), None)
    if needed is None or not code.has_committee:
        answers.append(("Working Group", form.working_group))
    else:
        fields["needs_working_group"] = needed
    return fields, [(label, str(answer)) for label, answer in answers if answer]


def _examples_among(unplaced: list[str], base: CodeVersion, text: str) -> tuple[dict[str, Any], list[str]]:
    """The worked examples as they are stored, and what is still unplaced."""
    sides = rules_of(base.book), rules_of(base.book, RuleBook.parse(text, name="the draft"))
    read = [examples_in(each, *sides) for each in unplaced]
    examples = stored(example for found, _ in read for example in found)
    try:
        validate_examples(examples)
    except ValidationError:
        return {}, unplaced
    return examples, [rest for _, rest in read if rest]
