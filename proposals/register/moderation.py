"""The mark that is left where the Secretariat has taken a comment down."""

from django.db import models
from django.utils import timezone

from foundation.records import Immutable, ImmutableQuerySet
from proposals.register.models import Comment


class Takedown(Immutable):
    """The comment stays on the record, but its text is no longer shown or searched."""

    comment = models.OneToOneField(Comment, models.PROTECT, related_name="takedown")
    reason = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    objects = ImmutableQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Takedown of {self.comment}"
