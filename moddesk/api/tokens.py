"""Making and revoking personal tokens."""

import secrets
from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.history import record, take_turn, text_hash
from moddesk.api.models import Token
from settlement import limits

LONGEST_LIFE = timedelta(days=365)


@transaction.atomic
def issue_token(*, by: User, name: str, life: timedelta, is_read_only: bool) -> tuple[Token, str]:
    """The row and the secret, which cannot be had again. It is too long to guess, so a fast hash is enough."""
    take_turn()
    now = timezone.now()
    if not timedelta(0) < life <= LONGEST_LIFE:
        raise ValidationError(f"A token may last up to {LONGEST_LIFE.days} days.")
    if Token.objects.visible_to(by).valid_at(now).count() >= limits.TOKENS:
        raise ValidationError(f"You may have {limits.TOKENS} tokens. Revoke one that you no longer use.")
    secret = f"moddesk_{secrets.token_urlsafe(32)}"
    token = Token(user=by, name=name, hash=text_hash(secret), is_read_only=is_read_only, expires_at=now + life)
    token.full_clean()
    token.save()
    record("token.issued", token, by=by, is_read_only=is_read_only, expires_at=token.expires_at.isoformat())
    return token, secret


@transaction.atomic
def revoke_token(*, by: User, token: Token) -> None:
    if not Token.objects.visible_to(by).contains(token):
        raise PermissionDenied("Only its holder may revoke a token.")
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        record("token.revoked", token, by=by)


def token_with(secret: str) -> Token | None:
    return Token.objects.valid_at(timezone.now()).select_related("user").filter(hash=text_hash(secret)).first()
