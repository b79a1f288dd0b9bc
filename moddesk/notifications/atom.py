"""The Atom feed of public events."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.contrib.syndication.views import Feed
from django.http import HttpRequest
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import linebreaks

from foundation.events.models import Event
from moddesk.notifications.kinds import MEETING_NEWS
from moddesk.notifications.scope import Scope
from moddesk.notifications.text import one_line, plain
from moddesk.notifications.wording import named, who_and_when
from proposals.committee.models import Meeting
from proposals.register.history import Audience, events_visible_to
from proposals.register.models import Proposal

MOST_ENTRIES = 100


@dataclass(frozen=True)
class Entry:
    event: Event
    subject: Proposal | Meeting


class EventFeed(Feed[Entry, Scope]):
    feed_type = Atom1Feed
    subtitle = "What happens to proposals to modify the Codes, and at their meetings."
    author_name = "Moddesk"

    def get_object(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Scope:
        return Scope.of(request)

    def title(self, scope: Scope) -> str:
        return scope.title

    def link(self, scope: Scope) -> str:
        subject = scope.proposal or scope.code
        return subject.get_absolute_url() if subject else reverse("home")

    def feed_url(self, scope: Scope) -> str:
        query = {"proposal": scope.proposal and scope.proposal.key, "code": scope.code and scope.code.slug}
        return reverse("feed", query={name: value for name, value in query.items() if value})

    def items(self, scope: Scope) -> list[Entry]:
        public = events_visible_to(AnonymousUser()).filter(subject_id__in=scope.proposals().values("pk"))
        of_meetings = Event.objects.filter(kind__in=MEETING_NEWS, details__audience=Audience.EVERYONE.value)
        public |= of_meetings.filter(subject_id__in=scope.meetings().values("pk"))
        events = list(public.select_related("actor").reverse()[:MOST_ENTRIES])
        keys = {event.subject_id for event in events}
        subjects: dict[Any, Proposal | Meeting] = {**Proposal.objects.in_bulk(keys), **Meeting.objects.in_bulk(keys)}
        return [Entry(event, subjects[event.subject_id]) for event in events]

    def item_title(self, entry: Entry) -> str:
        return one_line(f"{named(entry.subject)}: {entry.event.details['summary']}")

    def item_description(self, entry: Entry) -> str:
        """Atom's summary is HTML."""
        text = f"{who_and_when(entry.event)}\n\n{entry.event.details.get('note', '')}"
        return linebreaks(plain(text).strip(), autoescape=True)

    def item_link(self, entry: Entry) -> str:
        return entry.subject.get_absolute_url()

    def item_guid(self, entry: Entry) -> str:
        return entry.event.pk.urn

    def item_updateddate(self, entry: Entry) -> datetime:
        return entry.event.recorded_at
