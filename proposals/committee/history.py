"""Reading the events of seats, meetings and actions, and asking for the reason behind a change."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader
from foundation.events.models import Event
from foundation.records import Record
from proposals.register.history import COMMITTEE_ROLES, Audience


def history_of(subject: Record, reader: Reader) -> QuerySet[Event]:
    """The events of a subject that the reader may see."""
    audiences = [Audience.EVERYONE, Audience.COMMITTEE] if has_role(reader, *COMMITTEE_ROLES) else [Audience.EVERYONE]
    return Event.objects.filter(subject_id=subject.pk, details__audience__in=audiences).select_related("actor")


def require_reason(reason: str, request: str) -> str:
    if not reason.strip():
        raise ValidationError({"reason": request})
    return reason
