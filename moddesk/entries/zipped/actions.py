"""What the Secretariat does with a zip of past forms."""

import os
from typing import IO

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import record, take_turn
from foundation.jobs.files import DamagedFileError, store
from foundation.jobs.queue import enqueue
from moddesk.entries.models import Batch, Original
from moddesk.entries.zipped.jobs import READ, files_of
from moddesk.entries.zipped.plan import Fate, Step, plan_for, seal_of
from proposals.procedure.past import enter_past_version
from proposals.register.history import Audience, tell
from proposals.register.models import Proposal
from settlement import limits


def upload_forms(*, by: User, name: str, content: IO[bytes]) -> Batch:
    """Keep a zip, and have a worker read it."""
    require_role(by, Role.SECRETARIAT)
    if content.seek(0, os.SEEK_END) > limits.PAST_FORMS_BYTES:
        raise ValidationError(f"{name} is over {limits.PAST_FORMS_BYTES // 10**6} MB. Split it into several zips.")
    file = store(content)
    with transaction.atomic():
        batch = Batch.objects.create(name=name[-255:], file=file, job=enqueue(READ, by.organisation))
        record("forms.uploaded", batch, by=by, file=file)
    return batch


def preview_forms(*, by: User, batch: Batch) -> list[Step]:
    require_role(by, Role.SECRETARIAT)
    if not batch.job.is_done:
        raise ValidationError(batch.job.failure or "It has not been read yet. Wait for its preview.")
    try:
        return plan_for(files_of(batch), by=by)
    except DamagedFileError:
        raise ValidationError("What was read from it is lost. Upload it again.") from None


@transaction.atomic
def import_forms(*, by: User, batch: Batch, seal: str) -> list[Step]:
    """Does exactly what the preview with this seal showed, or nothing. Gives the steps that it took."""
    take_turn()
    steps = preview_forms(by=by, batch=batch)
    if seal != seal_of(steps):
        raise ValidationError("The register has changed since your preview. Read the new one first.")
    taken = [each for each in steps if each.fate in (Fate.ENTER, Fate.ATTACH)]
    for step in sorted(taken, key=lambda each: (each.held_as, each.fate != Fate.ENTER)):
        assert step.proposal
        if step.fate == Fate.ENTER:
            _enter(step, step.proposal, by)
        version, file = step.proposal.versions.get(number=step.held_as), step.file
        Original.objects.create(version=version, number=step.number, name=file.name.rpartition("/")[2], file=file.hash)
        summary = f"Kept the original form of version {version.number}"
        tell("version.original_kept", step.proposal, summary, by=by, audience=Audience.SECRETARIAT, file=file.hash)
    return taken


def _enter(step: Step, proposal: Proposal, by: User) -> None:
    for _ in range(proposal.versions.count() + 1, step.held_as):
        enter_past_version(by=by, proposal=proposal, base=None, is_reconstructed=True)
    fields = dict(step.file.fields)
    fields["base"] = fields["base"] and proposal.code.versions.get(pk=fields["base"])
    enter_past_version(by=by, proposal=proposal, received_on=step.received_on, **fields)
