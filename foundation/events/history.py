"""Writing the history, and checking that it is as it was written."""

import hashlib
from collections.abc import Sequence
from datetime import datetime

from django.db import connection, transaction
from django.utils import timezone

from foundation.accounts.models import User
from foundation.events.models import Event
from foundation.records import Record

# No floats: PostgreSQL rewrites them, which would change the hash.
Detail = str | int | bool | Sequence[str] | None

_ORIGIN = "0" * 64
_LOCK = int.from_bytes(b"events")


@transaction.atomic
def record(
    kind: str, subject: Record, *, by: User | None, happened_at: datetime | None = None, **details: Detail
) -> Event:
    """Add an event, in the transaction of the change that it tells of. `by` is None for the site's own acts."""
    take_turn()
    last = Event.objects.last()
    now = timezone.now()
    event = Event(
        position=last.position + 1 if last else 1,
        previous_hash=last.hash if last else _ORIGIN,
        kind=kind,
        actor=by,
        subject_type=subject._meta.label_lower,
        subject_id=subject.pk,
        details=details,
        happened_at=happened_at or now,
        recorded_at=now,
    )
    event.hash = event.digest()
    event.save()
    return event


def text_hash(text: str) -> str:
    """Stands for a long text in an event's details, so that the history vouches for it."""
    return hashlib.sha256(text.encode()).hexdigest()


def first_broken_link() -> Event | None:
    """The first event that has been altered, or whose predecessor has been removed."""
    previous_hash = _ORIGIN
    for event in Event.objects.iterator():
        if event.previous_hash != previous_hash or event.hash != event.digest():
            return event
        previous_hash = event.hash
    return None


def take_turn() -> None:
    """Wait for other writers of the history, and hold them off until this transaction ends.

    An action that decides by what it reads calls this first. One lock for all of them cannot deadlock.
    """
    # On SQLite the transaction already holds the only write lock.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])
