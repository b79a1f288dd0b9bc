"""The iCalendar feed of meetings, cut-offs and public deadlines."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

import icalendar
from django.contrib.auth.models import AnonymousUser
from django.db.models import Count, Max
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from foundation.events.models import Event
from moddesk.notifications.scope import Scope
from moddesk.notifications.text import one_line
from moddesk.notifications.wording import named
from proposals.committee.models import Meeting
from proposals.procedure.case import Case
from proposals.procedure.outlook import deadlines
from proposals.register.models import Proposal
from proposals.register.states import Stage

_KEPT = timedelta(days=366)


@dataclass(frozen=True)
class Entry:
    """`role` tells it from its subject's other entries. It holds no date, so a calendar moves an entry that moves."""

    subject: Meeting | Proposal
    role: str
    summary: str
    start: date
    end: date
    place: str = ""
    is_cancelled: bool = False


@require_safe
def calendar(request: HttpRequest) -> HttpResponse:
    scope, now = Scope.of(request), timezone.now()
    meetings = scope.meetings().filter(starts_at__gt=now - _KEPT).select_related("code")
    proposals = scope.proposals().in_stage(Stage.ACTIVE).select_related("code")
    entries = [entry for meeting in meetings for entry in _of_meeting(meeting)]
    entries += [entry for proposal in proposals for entry in _of_proposal(proposal, now)]

    events = Event.objects.filter(subject_id__in={entry.subject.pk for entry in entries}).order_by()
    changes = events.values("subject_id").annotate(count=Count("pk"), last=Max("recorded_at"))
    revisions = {each["subject_id"]: (each["count"], each["last"]) for each in changes}

    whole = icalendar.Calendar()
    whole.add("prodid", "-//Moddesk//Meetings and deadlines//EN")
    whole.add("version", "2.0")
    whole.add("x-wr-calname", scope.title)
    for entry in entries:
        whole.add_component(_component(entry, request, *revisions.get(entry.subject.pk, (0, now))))
    return HttpResponse(whole.to_ical(), content_type="text/calendar; charset=utf-8")


def _of_meeting(meeting: Meeting) -> Iterator[Entry]:
    name, is_cancelled = f"{named(meeting)} ({meeting.code})", meeting.cancelled_at is not None
    start, end = meeting.starts_at.astimezone(UTC), meeting.ends_at.astimezone(UTC)
    yield Entry(meeting, "meeting", name, start, end, meeting.place, is_cancelled)
    if day := meeting.cut_off:
        summary = f"Cut-off for proposals to {name}"
        yield Entry(meeting, "cut-off", summary, day, day + timedelta(days=1), is_cancelled=is_cancelled)


def _of_proposal(proposal: Proposal, now: datetime) -> Iterator[Entry]:
    case = Case(proposal, AnonymousUser(), now)
    for deadline in deadlines(case):
        # The meeting that takes it has an entry of its own.
        if deadline.kind != "meeting":
            summary = f"{named(proposal)}: {deadline.what}"
            yield Entry(proposal, deadline.kind, summary, deadline.day, deadline.day + timedelta(days=1))


def _component(entry: Entry, request: HttpRequest, sequence: int, changed_at: datetime) -> icalendar.Event:
    event = icalendar.Event()
    event.add("uid", f"{entry.subject.pk}-{entry.role}@moddesk")
    event.add("sequence", sequence)
    event.add("dtstamp", changed_at.astimezone(UTC))
    event.add("dtstart", entry.start)
    event.add("dtend", entry.end)
    # Some calendars show a cancelled entry like any other.
    event.add("summary", one_line(f"Cancelled: {entry.summary}" if entry.is_cancelled else entry.summary))
    event.add("status", "CANCELLED" if entry.is_cancelled else "CONFIRMED")
    event.add("transp", "OPAQUE" if isinstance(entry.start, datetime) else "TRANSPARENT")
    event.add("url", request.build_absolute_uri(entry.subject.get_absolute_url()))
    if entry.place:
        event.add("location", one_line(entry.place))
    return event
