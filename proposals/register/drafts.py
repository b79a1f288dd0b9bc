"""Drafts, which belong to the proposer's organisation alone."""

import os
from collections.abc import Iterator, Sequence
from typing import IO, Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.history import take_turn
from foundation.jobs.files import store
from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import Code, Paragraph
from proposals.register.history import Audience, tell
from proposals.register.models import Attachment, Draft, Form, Proposal, Type
from proposals.register.states import State
from proposals.register.versions import fields_of
from settlement import RuleBook, limits
from settlement.calendar import format_time

UNTITLED = "Untitled draft"
MOST_EMAIL = 254

_ALWAYS_MANDATORY = (
    *("title", "type", "originator", "telephone", "email", "documents", "sections", "base"),
    *("explanation", "justification", "implication", "impacts", "agrees_to_licence"),
)


@transaction.atomic
def start_draft(*, by: User, code: Code, raises: Proposal | None = None, is_example: bool = False) -> Draft:
    """Anyone with an account may propose. Raising an old proposal again starts from its newest version."""
    if raises and not Proposal.objects.visible_to(by).contains(raises):
        raise PermissionDenied
    title = raises.title if raises else UNTITLED
    proposal = Proposal.objects.create(
        code=code, title=title, proposer=by.organisation, raises=raises, is_example=is_example
    )
    draft = open_draft(proposal, by=by, like=raises.version if raises else None)
    if raises:
        # The old text is kept against its own Code version, so that what has changed since then is noticed.
        draft.title, draft.originator, draft.agrees_to_licence = title, by.name, False
        draft.save()
    tell("draft.started", proposal, "Started the draft", by=by, audience=Audience.PROPOSER)
    return draft


def open_draft(proposal: Proposal, *, by: User, like: Form | None) -> Draft:
    """A proposal's draft, as a copy of another form or else blank. The caller checks permission."""
    blank = {"originator": by.name, "email": by.email, "type": Type.STANDARD, "documents": proposal.code.name}
    copied = fields_of(like) if like else {}
    draft = Draft(proposal=proposal, saved_by=by, **blank | {name: each for name, each in copied.items() if each != ""})
    draft.base = draft.base or proposal.code.in_force(timezone.now())
    draft.save()
    draft.attachments.set(like.attachments.all() if like else ())
    return draft


@transaction.atomic
def save_draft(*, by: User, draft: Draft, revision: int, **fields: Any) -> Draft:
    """Any field may be empty. `revision` is the one that the editor began from."""
    draft = own_draft(draft, by)
    if revision != draft.revision:
        raise ValidationError(
            f"{draft.saved_by} saved this draft at {format_time(draft.saved_at)}, after you opened it.", code="stale"
        )
    if unknown := fields.keys() - fields_of(draft).keys():
        raise TypeError(f"The form has no field {', '.join(sorted(unknown))}.")
    for name, value in fields.items():
        setattr(draft, name, value)
    proposal = draft.proposal
    if draft.base and draft.base.code_id != proposal.code_id:
        raise ValidationError({"base": f"Choose a version of the {proposal.code}."})
    draft.revision, draft.saved_by = revision + 1, by
    if len(draft.email) > MOST_EMAIL:
        raise ValidationError({"email": f"An email address has at most {MOST_EMAIL} characters."})
    # An unfinished address is kept as it was typed, and only bars submission.
    draft.full_clean(exclude=["email"])
    draft.save()
    # Once the Secretariat can see the proposal, its title is that of what was submitted.
    if proposal.state == State.DRAFT:
        proposal.title, proposal.type, proposal.question = draft.title or UNTITLED, draft.type, draft.question
        proposal.save()
    return draft


@transaction.atomic
def copy_paragraph(*, by: User, draft: Draft, number: str) -> Draft:
    """Add a paragraph of the Code version used in drafting to the end of the legal drafting, to be edited there."""
    draft = own_draft(draft, by)
    if draft.base is None or number not in draft.base.texts:
        raise ValidationError(f"The Code version used in drafting has no paragraph {number}. Choose another.")
    if any(paragraph.number == number for paragraph in RuleBook.parse(draft.text).paragraphs):
        raise ValidationError(f"{number} is in the drafting already. Edit it there.")
    text = f"{draft.text.rstrip()}\n\n{draft.base.texts[number]}".lstrip("\n")
    if len(text) > MOST_DRAFTING:
        raise ValidationError(f"With {number}, the drafting would be over {MOST_DRAFTING:,} characters. Shorten it.")
    return save_draft(by=by, draft=draft, revision=draft.revision, text=text)


@transaction.atomic
def start_from_paragraph(*, by: User, paragraph: Paragraph) -> Draft:
    draft = copy_paragraph(by=by, draft=start_draft(by=by, code=paragraph.code), number=paragraph.number)
    return save_draft(by=by, draft=draft, revision=draft.revision, sections=paragraph.number)


def attach(*, by: User, draft: Draft, files: Sequence[tuple[str, IO[bytes]]]) -> None:
    if not Draft.objects.visible_to(by).contains(draft):
        raise PermissionDenied
    attachments = [stored_attachment(name, content) for name, content in files]
    with transaction.atomic():
        draft = own_draft(draft, by)
        if draft.attachments.count() + len(attachments) > limits.ATTACHMENTS:
            raise ValidationError(f"A form may have {limits.ATTACHMENTS} attachments. Remove some, or zip them.")
        draft.attachments.add(*Attachment.objects.bulk_create(attachments))


def stored_attachment(name: str, content: IO[bytes]) -> Attachment:
    """Stores the file, and gives its row, unsaved."""
    size = content.seek(0, os.SEEK_END)
    if size > limits.ATTACHMENT_BYTES:
        raise ValidationError(f"{name} is over {limits.ATTACHMENT_BYTES // 10**6} MB. Zip it, or split it.")
    return Attachment(name=name[-255:], hash=store(content), size=size)


@transaction.atomic
def detach(*, by: User, draft: Draft, attachment: Attachment) -> None:
    own_draft(draft, by).attachments.remove(attachment)


@transaction.atomic
def discard_draft(*, by: User, draft: Draft) -> None:
    """A proposal that was never submitted goes with its draft."""
    draft = own_draft(draft, by)
    proposal = draft.proposal
    tell("draft.discarded", proposal, "Discarded the draft", by=by, audience=Audience.PROPOSER)
    (proposal if proposal.state == State.DRAFT else draft).delete()


def objectives_on_offer(draft: Draft) -> list[str]:
    """One that was ticked stays on offer, even if the Code has since reworded it."""
    return list(dict.fromkeys(draft.proposal.code.list_objectives() + draft.objectives))


def mandatory_fields(code: Code, type: str) -> list[str]:
    return [
        *_ALWAYS_MANDATORY,
        *([] if type == Type.PROVISIONAL else ["text"]),
        *(["objectives"] if code.list_objectives() else []),
        *(["needs_working_group"] if code.has_committee else []),
    ]


def lacking(draft: Draft) -> Iterator[tuple[str, str]]:
    """Each mandatory field that is empty or unfinished, in the form's order, with what to do."""
    mandatory = mandatory_fields(draft.proposal.code, draft.type)
    for field in (each for each in Draft._meta.fields if each.name in mandatory):
        value = getattr(draft, field.name)
        if field.name == "agrees_to_licence":
            yield from [] if value else [(field.name, "Agree to the licence terms.")]
        elif field.name == "text" and not value.strip():
            yield field.name, "Give the legal drafting, or make the proposal Provisional."
        elif value is None or value == [] or not str(value).strip():
            name = str(field.verbose_name)
            yield field.name, f"Say {name}." if name.startswith("whether") else f"Give the {name}."
        elif field.name == "email" and not _is_an_address(value):
            yield field.name, "Correct the originator’s email, which is not a whole address."


def _is_an_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True


def own_draft(draft: Draft, user: User) -> Draft:
    """The draft as it now stands, once no other writer can change it."""
    take_turn()
    if not Draft.objects.filter(pk=draft.pk).exists():
        raise ValidationError("This draft has been submitted or discarded since you opened it.", code="gone")
    found = Draft.objects.visible_to(user).filter(pk=draft.pk).first()
    if found is None:
        raise PermissionDenied("Only the proposer’s organisation may change its draft.")
    return found
