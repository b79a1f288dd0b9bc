"""Each change to the register."""

from datetime import date

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Organisation, Role, User
from foundation.events.history import record, text_hash
from proposals.codes.models import Code, CodeVersion
from proposals.register.models import Proposal, Reading, Version
from settlement.calendar import midnight


@transaction.atomic
def enter_proposal(
    *,
    by: User,
    code: Code,
    title: str,
    reference: str = "",
    question: str = "",
    type: str = "",
    proposer: Organisation | None = None,
    known_outcome: str = "",
) -> Proposal:
    """Put on the public register a proposal that was raised elsewhere."""
    require_role(by, Role.SECRETARIAT)
    proposal = Proposal(
        code=code,
        title=title,
        reference=reference,
        question=question,
        type=type,
        proposer=proposer,
        known_outcome=known_outcome,
        published_at=timezone.now(),
    )
    proposal.full_clean()
    proposal.save()
    record("proposal.entered", proposal, by=by, reference=reference, title=title)
    return proposal


@transaction.atomic
def enter_version(
    *,
    by: User,
    proposal: Proposal,
    base: CodeVersion,
    explanation: str,
    text: str,
    cited_code_version: str = "",
    is_reconstructed: bool = False,
    received_on: date | None = None,
) -> Version:
    """Hold the next version of a proposal as it was received, whatever faults it has."""
    require_role(by, Role.SECRETARIAT)
    if base.code_id != proposal.code_id:
        raise ValidationError(f"{proposal} changes the {proposal.code}, so it cannot be drafted against {base}.")
    version = proposal.versions.create(
        number=proposal.versions.count() + 1,
        base=base,
        explanation=explanation,
        text=text,
        cited_code_version=cited_code_version,
        is_reconstructed=is_reconstructed,
        received_on=received_on,
    )
    happened_at = midnight(received_on) if received_on else None
    record("version.entered", version, by=by, happened_at=happened_at, text_hash=text_hash(text))
    return version


@transaction.atomic
def add_reading(*, by: User, version: Version, name: str, departures: str, text: str) -> Reading:
    if not Proposal.objects.visible_to(by).contains(version.proposal):
        raise PermissionDenied
    reading = Reading(version=version, name=name, author=by, departures=departures, text=text)
    reading.full_clean()
    reading.save()
    record("reading.added", reading, by=by, name=name, text_hash=text_hash(text))
    return reading
