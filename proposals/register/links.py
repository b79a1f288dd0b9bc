"""Saying that two proposals are related. A link shows on both."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from foundation.accounts.access import acts_for, has_role
from foundation.accounts.models import Reader, Role, User
from foundation.events.history import take_turn
from proposals.register.history import tell
from proposals.register.models import Proposal


def may_link(reader: Reader, proposal: Proposal) -> bool:
    is_proposer = proposal.proposer is not None and acts_for(reader, proposal.proposer)
    return proposal.published_at is not None and (is_proposer or has_role(reader, Role.SECRETARIAT))


def require_linker(user: User, proposal: Proposal) -> None:
    if not may_link(user, proposal):
        raise PermissionDenied("Only the Secretariat and its proposer may link a proposal, once it has been received.")


@transaction.atomic
def link(*, by: User, proposal: Proposal, other: Proposal) -> None:
    require_linker(by, proposal)
    take_turn()
    if not other.published_at:
        raise ValidationError("Links are public. Choose a proposal that the Secretariat has received.")
    if other == proposal:
        raise ValidationError("A proposal cannot be linked to itself. Choose another.")
    if proposal.related.contains(other):
        raise ValidationError(f"It is linked to {other} already.")
    proposal.related.add(other)
    for one, another in ((proposal, other), (other, proposal)):
        tell("proposal.linked", one, f"Linked it to {another}", by=by, other=str(another.pk))


@transaction.atomic
def unlink(*, by: User, proposal: Proposal, other: Proposal) -> None:
    require_linker(by, proposal)
    take_turn()
    if not proposal.related.contains(other):
        raise ValidationError("Those two are not linked, so there is nothing to remove.")
    proposal.related.remove(other)
    for one, another in ((proposal, other), (other, proposal)):
        tell("proposal.unlinked", one, f"Removed its link to {another}", by=by, other=str(another.pk))
