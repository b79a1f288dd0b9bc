"""Each change to the register that is no step of a Code's procedure."""

from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import take_turn, text_hash
from proposals.codes.models import Code, CodeVersion
from proposals.register.history import NOT_KNOWN, tell
from proposals.register.models import Proposal, Reading, Version
from proposals.register.states import State
from proposals.register.versions import add_version, fingerprint
from settlement.calendar import midnight


@transaction.atomic
def enter_proposal(*, by: User, code: Code, title: str, **facts: Any) -> Proposal:
    """Put on the public register a proposal that was raised elsewhere. The procedure records what became of it."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    proposal = Proposal(
        code=code, title=title, **facts, is_past=True, state=State.NOT_KNOWN, published_at=timezone.now()
    )
    proposal.full_clean()
    proposal.save()
    tell("proposal.entered", proposal, "Entered it in the register", by=by, reference=proposal.reference, title=title)
    return proposal


@transaction.atomic
def enter_version(
    *, by: User, proposal: Proposal, base: CodeVersion | None, received_on: date | None = None, **form: Any
) -> Version:
    """Hold the next version of a past proposal as it was received, whatever faults it has."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if not proposal.is_past:
        raise ValidationError(f"{proposal} was raised here, so only its proposer can submit a version.")
    version = add_version(proposal, Version.Origin.ENTERED, base=base, received_on=received_on, **form)
    when = midnight(received_on) if received_on else NOT_KNOWN
    summary = f"Version {version.number} was received"
    tell("version.entered", proposal, summary, by=by, at=when, form_hash=fingerprint(version))
    return version


@transaction.atomic
def add_reading(*, by: User, version: Version, name: str, departures: str, text: str) -> Reading:
    if not Proposal.objects.visible_to(by).contains(version.proposal):
        raise PermissionDenied
    take_turn()
    if version.readings.filter(name=name).exists():
        raise ValidationError({"name": f"Version {version.number} has a reading with this name. Choose another."})
    reading = Reading(version=version, name=name, author=by, departures=departures, text=text)
    reading.full_clean()
    reading.save()
    summary = f"Attached the reading “{name}” to version {version.number}"
    tell("reading.added", version.proposal, summary, by=by, text_hash=text_hash(text))
    return reading
