"""The one way to an account. A link is emailed because of its event, `invitation.issued`."""

from collections.abc import Sequence
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Invitation, Office, Organisation, Role, User, hash_of
from foundation.directory.accounts import set_password
from foundation.directory.checks import check_address_is_free, tidy_name
from foundation.directory.organisations import create_organisation
from foundation.directory.roles import appoint
from foundation.events.history import record, take_turn

LIFETIME = timedelta(days=14)


@transaction.atomic
def invite(*, by: User, email: str, name: str, organisation: Organisation, offices: Sequence[str] = ()) -> Invitation:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    if not set(offices) <= set(Office.values):
        raise ValidationError({"offices": "Choose among the roles listed. Members are appointed to a seat."})
    if {Office.CHAIR, Office.VICE_CHAIR} <= set(offices):
        raise ValidationError({"offices": "One person cannot be both Chair and Vice Chair. Choose one."})
    chosen = [office for office in Office.values if office in offices]
    return _issue(Invitation(email=email.strip(), name=tidy_name(name), organisation=organisation, offices=chosen), by)


@transaction.atomic
def invite_first_secretariat(*, email: str, name: str, organisation: str) -> Invitation:
    """For whoever installs a site, and only while it has no Secretariat. Any earlier such link is ended."""
    take_turn()
    if User.objects.holding(Role.SECRETARIAT).exists():
        raise ValidationError("This site already has a Secretariat, which invites others from its People page.")
    for earlier in Invitation.objects.outstanding().filter(issued_by=None):
        _revoke(earlier, None)
    try:
        known = Organisation.objects.filter(name__iexact=tidy_name(organisation)).first()
        employer = known or create_organisation(organisation, by=None)
    except ValidationError as error:
        raise ValidationError({"organisation": error.messages}) from None
    offices = [Office.SECRETARIAT.value]
    return _issue(Invitation(email=email.strip(), name=tidy_name(name), organisation=employer, offices=offices), None)


@transaction.atomic
def resend_invitation(*, by: User, invitation: Invitation) -> None:
    """Make a new link, which ends the old one."""
    take_turn()
    require_role(by, Role.SECRETARIAT)
    _check_outstanding(invitation)
    _issue(invitation, by)


@transaction.atomic
def revoke_invitation(*, by: User, invitation: Invitation) -> None:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    _check_outstanding(invitation)
    _revoke(invitation, by)


@transaction.atomic
def accept_invitation(*, token: str, password: str) -> User:
    take_turn()
    invitation = Invitation.objects.opened_by(token).first()
    if invitation is None:
        raise ValidationError("This link no longer works. Ask the Secretariat for a new one.")
    user = invitee(invitation)
    set_password(user, password)
    user.save()
    invitation.user = user
    invitation.save(update_fields=["user"])
    record("user.added", user, by=user, invitation=str(invitation.pk))
    for office in invitation.offices:
        appoint(user, Office(office), by=invitation.issued_by)
    return user


def invitee(invitation: Invitation) -> User:
    """The account that accepting would make, unsaved."""
    return User(email=invitation.email, name=invitation.name, organisation=invitation.organisation)


def _issue(invitation: Invitation, by: User | None) -> Invitation:
    invitation.issue += 1
    invitation.issued_by = by
    invitation.token_hash = hash_of(invitation.token)
    invitation.expires_at = timezone.now() + LIFETIME
    invitation.clean_fields()
    check_address_is_free(invitation.email, holder=invitation)
    invitation.save()
    record(
        "invitation.issued",
        invitation,
        by=by,
        issue=invitation.issue,
        name=invitation.name,
        organisation=invitation.organisation.name,
        roles=invitation.offices,
    )
    return invitation


def _revoke(invitation: Invitation, by: User | None) -> None:
    invitation.revoked_at = timezone.now()
    invitation.save(update_fields=["revoked_at"])
    record("invitation.revoked", invitation, by=by)


def _check_outstanding(invitation: Invitation) -> None:
    invitation.refresh_from_db()
    if invitation.user_id:
        raise ValidationError(f"{invitation.name} has already accepted, and now has an account.")
    if invitation.revoked_at:
        raise ValidationError(f"The invitation of {invitation.name} has been revoked. Invite them afresh if need be.")
