"""The second factor: an authenticator app, with recovery codes to stand in for it."""

import secrets
from collections.abc import Collection
from textwrap import wrap

from django.core.exceptions import ValidationError
from django.db import transaction
from django_otp.plugins.otp_totp.models import TOTPDevice

from foundation.accounts.access import owes_second_factor, require_role
from foundation.accounts.models import FactorRequirement, RecoveryCode, Role, User, hash_of
from foundation.directory.accounts import end_sessions, end_sessions_and_tokens
from foundation.events.history import record, take_turn

RECOVERY_CODES = 10
# None of these is easily taken for another on paper.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


@transaction.atomic
def set_up_factor(*, by: User, key: str, code: str) -> list[str]:
    """The code shows that the app has the key. Gives the recovery codes.

    Sessions and tokens that were had for a password alone end here, or a thief's would outlast the factor's arrival.
    """
    take_turn()
    if by.has_second_factor:
        raise ValidationError("You already have a second factor. To use another phone, remove it first.")
    if not TOTPDevice.objects.create(user=by, name="Authenticator app", key=key).verify_token(_tidy(code)):
        raise ValidationError(
            {"code": "This is not the code for this key. Type the one that the app shows now, and check its clock."}
        )
    end_sessions_and_tokens(by)
    record("user.second_factor_set_up", by, by=by)
    return _new_recovery_codes(by)


@transaction.atomic
def spend_code(*, by: User, code: str) -> bool:
    """Accept a code, once. Says whether it was a recovery code."""
    take_turn()
    device = TOTPDevice.objects.filter(user=by).first()
    if device and device.verify_token(_tidy(code)):
        return False
    if not by.recovery_codes.filter(hash=hash_of(_tidy(code))).delete()[0]:
        raise ValidationError({"code": "This code is wrong, or has been used. Wait for the app’s next one."})
    record("user.recovery_code_used", by, by=by)
    return True


@transaction.atomic
def renew_recovery_codes(*, by: User, code: str) -> list[str]:
    spend_code(by=by, code=code)
    record("user.recovery_codes_renewed", by, by=by)
    return _new_recovery_codes(by)


@transaction.atomic
def remove_factor(*, by: User, code: str) -> None:
    """Someone who must have one may do this too, to change phones. They can then only set it up again."""
    spend_code(by=by, code=code)
    _discard(by, "user.second_factor_removed", by=by)
    end_sessions(by)


@transaction.atomic
def clear_factor(*, by: User, user: User) -> None:
    """For someone who has lost theirs. They are emailed because of the event."""
    take_turn()
    require_role(by, Role.SECRETARIAT)
    if user == by:
        raise ValidationError("Remove your own from your account’s page, or ask someone else in the Secretariat.")
    _clear(user, by=by)


@transaction.atomic
def clear_factor_as_operator(*, email: str) -> User:
    """For whoever runs the server, when nobody in the Secretariat can sign in."""
    take_turn()
    user = User.objects.filter(email__iexact=email.strip()).first()
    if user is None:
        raise ValidationError(f"No account has the address {email}.")
    _clear(user, by=None)
    return user


@transaction.atomic
def require_factor(*, by: User, of_everyone: bool, of_roles: Collection[str]) -> FactorRequirement:
    take_turn()
    require_role(by, Role.SECRETARIAT)
    if not set(of_roles) <= set(Role.values):
        raise ValidationError({"of_roles": "Choose among the roles listed."})
    requirement, chosen = FactorRequirement.get(), [role for role in Role.values if role in of_roles]
    if (requirement.of_everyone, requirement.of_roles) != (of_everyone, chosen):
        requirement.of_everyone, requirement.of_roles = of_everyone, chosen
        requirement.save()
        if owes_second_factor(by):
            raise ValidationError("This would shut you out. Set up your own second factor first, from your account.")
        record("site.second_factor_required", requirement, by=by, of_everyone=of_everyone, of_roles=chosen)
    return requirement


def _new_recovery_codes(user: User) -> list[str]:
    codes = ["".join(secrets.choice(_ALPHABET) for _ in range(16)) for _ in range(RECOVERY_CODES)]
    user.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(RecoveryCode(user=user, hash=hash_of(code)) for code in codes)
    return ["-".join(wrap(code, 4)) for code in codes]


def _clear(user: User, *, by: User | None) -> None:
    _discard(user, "user.second_factor_cleared", by=by)
    # A lost phone may be signed in, and its finder may have made a token.
    end_sessions_and_tokens(user)


def _discard(user: User, kind: str, *, by: User | None) -> None:
    if not TOTPDevice.objects.filter(user=user).delete()[0]:
        raise ValidationError(f"{user} has no second factor.")
    user.recovery_codes.all().delete()
    record(kind, user, by=by)


def _tidy(code: str) -> str:
    return "".join(filter(str.isalnum, code)).lower()
