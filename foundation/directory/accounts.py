"""Correcting, closing and reopening an account, and what its holder may change."""

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from foundation.accounts.access import has_role, require_role
from foundation.accounts.models import FormerAddress, Organisation, Role, User
from foundation.directory.checks import check_address_is_free, tidy_name
from foundation.directory.roles import leave_the_secretariat
from foundation.events.history import record, take_turn


@transaction.atomic
def correct_account(*, by: User, user: User, name: str, email: str, organisation: Organisation) -> None:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    stored = User.objects.get(pk=user.pk)
    given = {"name": tidy_name(name), "email": email.strip(), "organisation": organisation}
    changed = [field for field, value in given.items() if getattr(stored, field) != value]
    if "organisation" in changed and user == by:
        reason = "You cannot move your own account, since that would show you another organisation’s private data."
        raise ValidationError({"organisation": f"{reason} Ask someone else in the Secretariat."})
    old_email = stored.email
    for field in changed:
        setattr(stored, field, given[field])
    stored.clean_fields(exclude=["password"])
    check_address_is_free(stored.email, holder=stored)
    if changed:
        stored.save(update_fields=changed)
        # Whoever has the new address can choose a password, so the old one is emailed because of the event.
        former = FormerAddress.objects.create(email=old_email) if old_email.lower() != stored.email.lower() else None
        record(
            "user.corrected",
            stored,
            by=by,
            changed=changed,
            name=stored.name,
            organisation=organisation.name,
            organisation_id=str(organisation.pk),
            former_address_id=str(former.pk) if former else None,
        )
    if "organisation" in changed:
        # The old employer may still have their laptop and their scripts, which would now read the new one's data.
        end_sessions_and_tokens(stored)
    user.refresh_from_db()


@transaction.atomic
def close_account(*, by: User, user: User) -> None:
    """Its sessions and tokens end for good, and all that its holder did stays on the record."""
    take_turn()
    require_role(by, Role.SECRETARIAT)
    user.refresh_from_db()
    if has_role(user, Role.SECRETARIAT):
        leave_the_secretariat(user)
    _set(user, "is_active", False, "user.closed", by=by)
    end_sessions_and_tokens(user)


@transaction.atomic
def reopen_account(*, by: User, user: User) -> None:
    """It comes back with the roles that have not ended meanwhile."""
    take_turn()
    require_role(by, Role.SECRETARIAT)
    _set(user, "is_active", True, "user.reopened", by=by)


@transaction.atomic
def switch_email(*, by: User, on: bool) -> None:
    take_turn()
    _set(by, "wants_email", on, "user.email_switched_on" if on else "user.email_switched_off", by=by)


@transaction.atomic
def change_password(*, by: User, password: str) -> None:
    """The caller has checked the old password, or a link that was emailed."""
    set_password(by, password)
    take_turn()
    by.save(update_fields=["password"])
    record("user.password_changed", by, by=by)


def set_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise ValidationError({"password": error.messages}) from None
    user.set_password(password)


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_number=F("session_number") + 1)
    user.refresh_from_db(fields=["session_number"])


def end_sessions_and_tokens(user: User) -> None:
    end_sessions(user)
    user.tokens_ended_at = timezone.now()
    user.save(update_fields=["tokens_ended_at"])


def _set(user: User, field: str, value: bool, kind: str, *, by: User) -> None:
    setattr(user, field, value)
    if User.objects.filter(pk=user.pk).exclude(**{field: value}).update(**{field: value}):
        record(kind, user, by=by)
