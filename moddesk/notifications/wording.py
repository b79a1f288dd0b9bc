"""How emails and feeds name a thing, and tell of an event."""

from django.utils.text import Truncator

from foundation.events.models import Event
from moddesk.notifications.text import one_line, plain
from proposals.committee.models import Meeting
from proposals.register.models import Proposal
from settlement.calendar import day_of, format_day

_LONGEST_QUOTATION = 1000


def named(subject: Proposal | Meeting) -> str:
    name = f"{subject.reference} {subject.title}" if isinstance(subject, Proposal) else subject.title
    return one_line(f"[Example] {name}" if subject.is_example else name)


def quoted(note: str) -> str:
    """Marked as a quotation, so that no user can pass words off as the site's own."""
    return "\n".join(f"> {line}" for line in Truncator(plain(note)).chars(_LONGEST_QUOTATION).splitlines())


def who_and_when(event: Event) -> str:
    day = "date not known" if event.details.get("is_undated") else format_day(day_of(event.happened_at))
    parts = [event.actor.name if event.actor else "", event.details.get("organisation"), day]
    return ", ".join(filter(None, parts))
