"""The events of seats, meetings and actions, each with its own words, as a proposal's have."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, User
from foundation.events.history import Detail, record
from foundation.events.models import Event
from foundation.records import Record
from proposals.register.history import COMMITTEE_ROLES, Audience


def tell_about(
    kind: str,
    subject: Record,
    summary: str,
    *,
    by: User,
    note: str = "",
    audience: Audience = Audience.EVERYONE,
    **details: Detail,
) -> Event:
    """Record an event. Its audience is among those who may see its subject."""
    details |= {"summary": summary, "note": note, "audience": audience.value, "organisation": by.organisation.name}
    return record(kind, subject, by=by, happened_at=None, **details)


def history_of(subject: Record, reader: Reader) -> QuerySet[Event]:
    """The events of a subject that the reader may see."""
    audiences = [Audience.EVERYONE, Audience.COMMITTEE] if has_role(reader, *COMMITTEE_ROLES) else [Audience.EVERYONE]
    return Event.objects.filter(subject_id=subject.pk, details__audience__in=audiences).select_related("actor")


def require_reason(reason: str, request: str) -> str:
    if not reason.strip():
        raise ValidationError({"reason": request})
    return reason
