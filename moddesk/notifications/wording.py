"""How emails and feeds name a thing, and tell of an event."""

from foundation.events.models import Event
from moddesk.notifications.text import one_line
from proposals.committee.models import Meeting
from proposals.register.models import Proposal
from settlement.calendar import day_of, format_day


def named(subject: Proposal | Meeting) -> str:
    name = f"{subject.reference} {subject.title}" if isinstance(subject, Proposal) else subject.title
    return one_line(f"[Example] {name}" if subject.is_example else name)


def who_and_when(event: Event) -> str:
    day = "date not known" if event.details.get("is_undated") else format_day(day_of(event.happened_at))
    parts = [event.actor and event.actor.name, event.details.get("organisation"), day]
    return ", ".join(filter(None, parts))
