"""A proposal's history: the events about it, each with its own words and its audience."""

from datetime import datetime
from enum import Enum, StrEnum

from django.db.models import Q, QuerySet

from foundation.accounts.access import has_role
from foundation.accounts.models import Reader, Role, User
from foundation.events.history import Detail, record
from foundation.events.models import Event
from foundation.records import Record
from proposals.register.models import Proposal


class Audience(StrEnum):
    """Who may read an event, among those who may see its subject.

    The parties are the proposer and the Secretariat. The deciders are the Committee and the Regulatory Authorities.
    """

    EVERYONE = "everyone"
    COMMITTEE = "committee"
    DECIDERS = "deciders"
    SECRETARIAT = "secretariat"
    PARTIES = "parties"
    PROPOSER = "proposer"


class _When(Enum):
    NOT_KNOWN = "not known"


NOT_KNOWN = _When.NOT_KNOWN
When = datetime | _When | None

COMMITTEE_ROLES = (Role.SECRETARIAT, Role.CHAIR, Role.MEMBER)
DECIDING_ROLES = (*COMMITTEE_ROLES, Role.REGULATOR)


def tell(
    kind: str,
    subject: Record,
    summary: str,
    *,
    by: User,
    at: When = None,
    note: str = "",
    audience: Audience = Audience.EVERYONE,
    **details: Detail,
) -> Event:
    """Record an event of a proposal, a seat or a meeting.

    `summary` is a few words on what was done, `note` is the reason given, and `at` is when.
    """
    return record(
        kind,
        subject,
        by=by,
        happened_at=at if isinstance(at, datetime) else None,
        summary=summary,
        note=note,
        audience=audience.value,
        organisation=by.organisation.name,
        is_undated=at is NOT_KNOWN,
        **details,
    )


def events_visible_to(reader: Reader) -> QuerySet[Event]:
    """The events of every proposal. Narrow them with `subject_id`."""
    proposals = Proposal.objects.visible_to(reader)
    audiences = [Audience.EVERYONE]
    audiences += [Audience.COMMITTEE] if has_role(reader, *COMMITTEE_ROLES) else []
    audiences += [Audience.DECIDERS] if has_role(reader, *DECIDING_ROLES) else []
    audiences += [Audience.SECRETARIAT, Audience.PARTIES] if has_role(reader, Role.SECRETARIAT) else []
    visible = Q(details__audience__in=audiences)
    if isinstance(reader, User):
        own = proposals.filter(proposer=reader.organisation_id).values("pk")
        visible |= Q(subject_id__in=own, details__audience__in=[Audience.PARTIES, Audience.PROPOSER])
    return Event.objects.filter(visible, subject_id__in=proposals.values("pk"))
