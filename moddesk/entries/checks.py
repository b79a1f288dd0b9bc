"""The faults and redline of a form that is not yet a version."""

from dataclasses import dataclass, replace

from proposals.codes.checking import Fault
from proposals.codes.models import CodeVersion
from proposals.codes.redlines import redline
from proposals.register.drafting import Change, Drafting
from proposals.register.models import Draft, Submission, Version


@dataclass(frozen=True)
class Checked:
    base: CodeVersion
    faults: list[Fault]
    changes: list[Change]


def checked(form: Draft | Submission) -> Checked | None:
    """Its legal drafting against its Code version, with words marked as well as formulas."""
    if not form.base or not form.text.strip():
        return None
    number = form.proposal.versions.count() + 1
    drafting = Drafting(form.base, Version(proposal=form.proposal, number=number, text=form.text))
    existing = {paragraph.number: paragraph for paragraph in form.base.book.paragraphs}
    changes = []
    for change, new in zip(drafting.changes(), drafting.book.paragraphs, strict=True):
        old = existing.get(new.number)
        effect = "Unchanged" if old and (old.title, old.body) == (new.title, new.body) else change.effect
        changes.append(replace(change, effect=effect, html=redline(old.body if old else "", new.body)))
    return Checked(form.base, drafting.faults, changes)
