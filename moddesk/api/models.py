from datetime import datetime

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from foundation.accounts.models import Reader, User
from foundation.records import Record


class TokenQuerySet(models.QuerySet["Token"]):
    def visible_to(self, reader: Reader) -> "TokenQuerySet":
        return self.filter(user=reader) if isinstance(reader, User) else self.none()

    def unrevoked(self) -> "TokenQuerySet":
        """Moving or closing an account revokes all that it then has."""
        is_later = Q(user__tokens_ended_at=None) | Q(created_at__gt=F("user__tokens_ended_at"))
        return self.filter(is_later, revoked_at=None)

    def valid_at(self, moment: datetime) -> "TokenQuerySet":
        return self.unrevoked().filter(expires_at__gt=moment, user__is_active=True)


class Token(Record):
    """Lets a program act as a person, with the roles that they hold at the time."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    hash = models.CharField(max_length=64, unique=True, help_text="The token itself is not kept.")
    is_read_only = models.BooleanField()
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)

    objects = TokenQuerySet.as_manager()

    class Meta:
        ordering = ("-created_at",)

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()


class Receipt(Record):
    """The reply to a request that had an `Idempotency-Key`, to be given again if the request is."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64, help_text="Of the request's address and content.")
    status = models.PositiveSmallIntegerField()
    location = models.TextField(blank=True)
    body = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["user", "key"], name="one_receipt_for_a_key"),)

    def __str__(self) -> str:
        return self.key
