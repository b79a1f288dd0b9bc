"""What goes in a reader's copy of a draft, a submission or a version."""

from datetime import UTC, datetime, time
from functools import partial

from django.core.exceptions import PermissionDenied

from foundation.accounts.models import Reader
from moddesk.documents.examples import worked_examples
from moddesk.documents.form import FormCopy, write_form
from proposals.register.drafting import Drafting, drafting_in
from proposals.register.models import Draft, PrivateForm, Submission, Version
from settlement import RuleBook
from settlement.calendar import format_day
from settlement.forms.blocks import Style, paragraph
from settlement.forms.contact import without_contacts
from settlement.forms.layout import Note
from settlement.forms.unparsing import markdown_of

AnyForm = Draft | Submission | Version

_PROSE = ("explanation", "justification", "implication", "impacts")


def contact_details(form: AnyForm, reader: Reader) -> PrivateForm | None:
    """What holds the originator's telephone and email, if this reader may have them. Nothing else decides that."""
    if isinstance(form, Draft):
        return Draft.objects.visible_to(reader).filter(pk=form.pk).first()
    submissions = Submission.objects.visible_to(reader)
    return (submissions.filter(version=form) if isinstance(form, Version) else submissions.filter(pk=form.pk)).first()


def export_form(form: AnyForm, *, reader: Reader, full: bool) -> tuple[str, bytes]:
    """The name and content of a .docx file, for a form that the reader may see. Only a `full` copy has contacts."""
    contact = contact_details(form, reader) if full else None
    if full and not contact:
        raise PermissionDenied("Only the proposer and the Secretariat may have the copy with contact details.")
    stage = f"v{form.number}" if isinstance(form, Version) else type(form).__name__.lower()
    name = f"{form.proposal.reference or 'Proposal'}_{stage}{'_full' if full else ''}.docx"
    return name, write_form(_copy(form, contact))


def _copy(form: AnyForm, contact: PrivateForm | None) -> FormCopy:
    private = form.submission if isinstance(form, Version) else form
    # Contact details may have been typed anywhere, and the Code's own text is in the redlines.
    shown = str if contact else partial(without_contacts, telephone=private.telephone if private else None)
    boxes: dict[str, str] = {name: shown(text) for name, text in _boxes(form).items()}
    boxes |= {name: Note.UNASSIGNED for name in ("id", "received") if not boxes[name]}
    boxes |= {name: getattr(contact, name) if contact else Note.WITHHELD for name in ("telephone", "email")}
    amended = {each.number for each in RuleBook.parse(form.text).paragraphs}
    replaced = (each.text for each in form.base.book.paragraphs if each.number in amended) if form.base else ()
    edition = "Full copy, with contact details" if contact else "Public copy"
    return FormCopy(
        subtitle=shown(f"{form.proposal.code} · {_standing(form)}"),
        footer=" · ".join(filter(None, [form.proposal.reference, _standing(form), edition])),
        dated=_dated(form),
        boxes=boxes,
        sections={name: shown(text) for name, text in _sections(form).items()},
        code=RuleBook.parse(shown("\n\n".join(replaced))) if form.base else None,
        objectives=[shown(each) for each in form.objectives],
        agrees_to_licence=form.agrees_to_licence,
    )


def _boxes(form: AnyForm) -> dict[str, str]:
    version, reference = form if isinstance(form, Version) else None, form.proposal.reference
    return {name: getattr(form, name) for name in ("title", "question", "originator", "documents", "sections")} | {
        "proposer": str(form.proposal.proposer or ""),
        "received": format_day(version.received_on) if version and version.received_on else "",
        "type": form.get_type_display(),
        "id": f"{reference} v{version.number}" if version and reference else reference,
        "code_version": (version.cited_code_version if version else "") or (form.base.label if form.base else ""),
    }


def _sections(form: AnyForm) -> dict[str, str]:
    sections = {name: getattr(form, name) for name in _PROSE}
    sections |= {"legal_drafting": form.text, "objectives": form.objectives_reason}
    if examples := _examples(form):
        sections["examples"] = examples
    if form.proposal.code.has_committee:
        sections["working_group"] = {True: "Needed", False: "Not needed", None: ""}[form.needs_working_group]
    if attached := [paragraph(each.name, Style.BULLET, 1) for each in form.attachments.all()]:
        sections["attachments"] = markdown_of(attached)
    return sections


def _examples(form: AnyForm) -> str:
    if not form.base:
        return ""
    drafting = Drafting(form.base, form) if isinstance(form, Version) else drafting_in(form)
    return markdown_of(worked_examples(drafting.checks if drafting else ()))


def _standing(form: AnyForm) -> str:
    if not isinstance(form, Version):
        return "Draft, not yet submitted" if isinstance(form, Draft) else "As submitted"
    remarks = {
        "reconstructed": form.is_reconstructed,
        "altered by the Regulatory Authorities": form.origin == Version.Origin.ALTERED,
        "reconciled with the Code": form.origin == Version.Origin.RECONCILED,
        "set aside": hasattr(form, "setting_aside"),
        "a made-up example": form.proposal.is_example,
    }
    return ", ".join([f"Version {form.number}", *(remark for remark, holds in remarks.items() if holds)])


def _dated(form: AnyForm) -> datetime:
    if isinstance(form, Version):
        return datetime.combine(form.received_on, time(12), UTC) if form.received_on else form.proposal.created_at
    return form.saved_at if isinstance(form, Draft) else form.submitted_at
