import hashlib
import json
from datetime import UTC

from django.db import models

from foundation.accounts.models import User
from foundation.records import Immutable, ImmutableQuerySet


class Event(Immutable):
    """One change of state. Its hash covers the hash before it, so that no event can be altered unseen."""

    position = models.PositiveBigIntegerField(unique=True)
    kind = models.CharField(max_length=100)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    subject_type = models.CharField(max_length=100)
    subject_id = models.UUIDField(db_index=True)
    details = models.JSONField()
    happened_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    previous_hash = models.CharField(max_length=64, unique=True)
    hash = models.CharField(max_length=64)

    objects = ImmutableQuerySet.as_manager()

    class Meta:
        ordering = ("position",)

    def __str__(self) -> str:
        return f"{self.position}: {self.kind}"

    def digest(self) -> str:
        """What `hash` must be. Stored histories depend on these exact bytes."""
        content = [
            self.previous_hash,
            self.position,
            self.kind,
            str(self.actor_id or ""),
            self.subject_type,
            str(self.subject_id),
            self.details,
            self.happened_at.astimezone(UTC).isoformat(timespec="microseconds"),
            self.recorded_at.astimezone(UTC).isoformat(timespec="microseconds"),
        ]
        return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
