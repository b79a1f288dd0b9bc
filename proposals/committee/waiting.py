"""What happens next at a meeting, and what meetings and votes want of one person."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.text import Truncator

from foundation.accounts.access import has_role
from foundation.accounts.models import Role, User
from foundation.accounts.waiting import Waiting
from foundation.prepared import prepared
from proposals.committee.ballots import awaited_casting_vote
from proposals.committee.meetings import agenda_has_changed, without_outcome
from proposals.committee.models import Action, Ballot, Meeting, Motion, Presence, Term
from proposals.committee.voting import sits_for
from settlement.calendar import day_of
from settlement.wording import listed

# A year's meetings are scheduled together, and the later ones' agendas would crowd out what is pressing.
_NOTICE = timedelta(days=21)


@dataclass(frozen=True)
class Duty:
    """What the Secretariat does next for a meeting, and in which section of its page."""

    task: str
    section: str
    due_on: date | None = None


def next_duty(meeting: Meeting) -> Duty | None:
    if not meeting.is_open:
        return None
    if not meeting.has_begun_by(timezone.now()):
        if not meeting.agenda_issued_at:
            return Duty("Build the agenda, and issue it", "agenda", meeting.agenda_due_on)
        return Duty("Issue the revised agenda", "agenda", meeting.day) if agenda_has_changed(meeting) else None
    if not meeting.has_attendance:
        return Duty("Record the attendance", "attendance", meeting.day)
    if waiting := without_outcome(meeting):
        return Duty(f"Record the outcome of {listed(waiting, most=3)}", "agenda", meeting.day)
    return Duty("Publish the minutes" if meeting.minutes else "Write the minutes, and publish them", "minutes")


def waiting_for(user: User) -> Iterator[Waiting]:
    yield from _actions(user)
    yield from _votes(user)
    yield from _agendas_to_read(user)
    if has_role(user, Role.SECRETARIAT):
        yield from _duties(user)


def _actions(user: User) -> Iterator[Waiting]:
    for action in _open_actions(user):
        task, about = Truncator(action.text).chars(120), f"An action from {action.meeting}"
        yield Waiting(task=task, about=about, url=action.get_absolute_url(), due_on=action.due_on)


def _votes(user: User) -> Iterator[Waiting]:
    for presence in _yet_to_vote(user.pk, _open_motions(user)):
        motion = presence.motion
        if not sits_for(user, presence) or not (presence.seat or awaited_casting_vote(motion)):
            continue
        task = f"Vote for {presence}" if presence.seat else "Give your casting vote"
        about = f"{motion.version} {motion.version.title}"
        yield Waiting(task=task, about=about, url=motion.get_absolute_url(), due_on=motion.meeting.day)


def _agendas_to_read(user: User) -> Iterator[Waiting]:
    for meeting in _issued(user, timezone.now()):
        sits = _terms(user.pk, meeting.code_id, meeting.starts_at)
        if sits or (meeting.code.has_committee and has_role(user, Role.CHAIR)):
            yield _about(meeting, Duty("Read the agenda", "agenda", meeting.day))


def _duties(user: User) -> Iterator[Waiting]:
    today, seen = day_of(timezone.now()), set()
    for meeting in _open_meetings(user):
        duty = next_duty(meeting)
        if duty and (meeting.code_id not in seen or not duty.due_on or duty.due_on <= today + _NOTICE):
            yield _about(meeting, duty)
        if meeting.day > today:
            seen.add(meeting.code_id)


def _about(meeting: Meeting, duty: Duty) -> Waiting:
    url = f"{meeting.get_absolute_url()}#{duty.section}"
    return Waiting(task=duty.task, about=f"{meeting}, {meeting.code}", url=url, due_on=duty.due_on)


@prepared
def _open_actions(user: User) -> QuerySet[Action]:
    return Action.objects.visible_to(user).filter(owner=user, closed_at=None).select_related("meeting")


@prepared
def _open_motions(user: User) -> QuerySet[Motion, UUID]:
    return Motion.objects.visible_to(user).filter(result=Motion.Result.OPEN).values_list("pk", flat=True)


@prepared
def _yet_to_vote(user: UUID, motions: list[UUID]) -> QuerySet[Presence]:
    voted = Ballot.objects.filter(presence=OuterRef("pk"), is_live=True)
    awaited = Presence.objects.filter(Q(votes=True) | Q(seat=None), ~Exists(voted), user=user, motion__in=motions)
    related = awaited.select_related("seat", "motion__meeting", "motion__version__proposal")
    return related.order_by("motion__opened_at", "seat__kind", "seat__number")


@prepared
def _issued(user: User, now: datetime) -> QuerySet[Meeting]:
    issued = Meeting.objects.visible_to(user).still_open().exclude(agenda_issued_at=None)
    return issued.filter(starts_at__gt=now).select_related("code")


@prepared
def _terms(user: UUID, code: UUID, at: datetime) -> QuerySet[Term, UUID]:
    return Term.objects.held_at(at).filter(seat__code=code, appointment__user=user).values_list("pk", flat=True)


@prepared
def _open_meetings(user: User) -> QuerySet[Meeting]:
    return Meeting.objects.visible_to(user).still_open().select_related("code")
