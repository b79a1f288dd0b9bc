"""Scheduling a meeting, issuing its agenda and recording who came. The procedure adds and removes its proposals."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import take_turn
from foundation.events.models import Event
from proposals.codes.models import Code
from proposals.committee.history import require_reason
from proposals.committee.models import Meeting
from proposals.register.history import tell
from proposals.register.states import State
from settlement.calendar import day_of, format_day, format_time
from settlement.wording import counted, listed

_T = TypeVar("_T")


@dataclass(frozen=True)
class Roll:
    """A meeting's attendance at one moment."""

    attendees: Collection[User]
    observers: str


@transaction.atomic
def schedule_meeting(
    *,
    by: User,
    code: Code,
    title: str,
    starts_at: datetime,
    ends_at: datetime,
    kind: str = "",
    place: str = "",
    is_example: bool = False,
) -> Meeting:
    """With no `kind`, it is the Code's usual one."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    kinds = Meeting.kinds_for(code)
    if kind and kind not in kinds:
        raise ValidationError(
            {"kind": f"For the {code}, choose {listed((each.label for each in kinds), joiner='or')}."}
        )
    meeting = Meeting(code=code, kind=kind or kinds[0], is_example=is_example)
    _set_details(meeting, title, starts_at, ends_at, place)
    tell("meeting.scheduled", meeting, f"Scheduled {meeting} for {format_time(starts_at)}", by=by)
    return meeting


@transaction.atomic
def change_meeting(
    *, by: User, meeting: Meeting, title: str, starts_at: datetime, ends_at: datetime, place: str, reason: str
) -> None:
    """Pages go through the procedure's `move_meeting`, which first checks the agenda against the new day."""
    take_open(meeting, by)
    require_reason(reason, "Say why it changes.")
    if is_another_day := day_of(starts_at) != meeting.day:
        require_not_held(meeting, "moved to another day")
    before, name = _details(meeting), str(meeting)
    _set_details(meeting, title, starts_at, ends_at, place)
    changes = [f"{what} from {before[what]} to {now}" for what, now in _details(meeting).items() if now != before[what]]
    if not changes:
        raise ValidationError("Nothing differs from what is scheduled. Change its time, its place or its title.")
    if is_another_day and meeting.has_attendance:
        # Those who came on one day must not make a quorum on another.
        meeting.attendees.clear()
        meeting.observers = ""
        meeting.save()
        changes.append("its attendance is to be recorded afresh")
    tell("meeting.changed", meeting, f"Changed {name}: {'; '.join(changes)}", by=by, note=reason)


@transaction.atomic
def mark_cancelled(*, by: User, meeting: Meeting, reason: str) -> None:
    """Pages go through the procedure's `cancel_meeting`, which first clears the agenda."""
    take_open(meeting, by)
    require_not_held(meeting, "cancelled")
    require_reason(reason, "Say why it is cancelled.")
    if waiting := without_outcome(meeting):
        raise ValidationError(f"Take {listed(waiting)} off its agenda first.")
    meeting.cancelled_at = timezone.now()
    meeting.save()
    summary = f"Cancelled {meeting}, which was to be on {format_day(meeting.day)}"
    tell("meeting.cancelled", meeting, summary, by=by, note=reason)


@transaction.atomic
def issue_agenda(*, by: User, meeting: Meeting, now: datetime | None = None) -> None:
    """An agenda that has changed since it was issued may be issued again."""
    take_open(meeting, by)
    if meeting.agenda_issued_at and not agenda_has_changed(meeting):
        raise ValidationError("This agenda has been issued, and has not changed since.")
    which = "a revised agenda" if meeting.agenda_issued_at else "the agenda"
    meeting.agenda_issued_at = now or timezone.now()
    meeting.save()
    proposals = [str(item.proposal) for item in meeting.agenda]
    summary = f"Issued {which} of {meeting}, {format_day(meeting.day)}, with {counted(len(proposals), 'proposal')}"
    tell("meeting.agenda_issued", meeting, summary, by=by, note=listed(proposals), proposals=_on_agenda(meeting))


def agenda_has_changed(meeting: Meeting) -> bool:
    issued = Event.objects.filter(subject_id=meeting.pk, kind="meeting.agenda_issued").last()
    return issued is not None and issued.details["proposals"] != _on_agenda(meeting)


@transaction.atomic
def record_attendance(
    *,
    by: User,
    meeting: Meeting,
    attendees: Iterable[User],
    observers: str = "",
    reason: str = "",
    seen: Roll | None = None,
) -> None:
    """Replace the list of those present. A vote that has been opened keeps the people it had.

    Given the list as its user had `seen` it, only their changes are made, so that a colleague's since then are kept.
    """
    take(meeting, by)
    require_begun(meeting)
    before, after = set(meeting.attendees.all()), set(attendees)
    if seen:
        after = set(_with_changes(before, seen=seen.attendees, given=after))
        held, shown = meeting.observers.splitlines(), seen.observers.splitlines()
        if held != shown:
            observers = "\n".join(_with_changes(held, seen=shown, given=observers.splitlines()))
    if closed := sorted(str(each) for each in after - before if not each.is_active):
        raise ValidationError({"attendees": [f"The account of {each} is closed." for each in closed]})
    if before == after and observers == meeting.observers:
        return
    if settled := what_rests_on_attendance(meeting):
        require_reason(reason, f"{settled} Say why the attendance changes.")
    changes = {"added": after - before, "removed": before - after}
    words = [f"{verb} {listed(sorted(map(str, people)))}" for verb, people in changes.items() if people]
    if observers != meeting.observers:
        words.append(f"changed the observers from {_quoted(meeting.observers)} to {_quoted(observers)}")
    summary = f"Changed the attendance: {'; '.join(words)}" if meeting.has_attendance else "Recorded the attendance"
    meeting.attendees.set(after)
    meeting.observers = observers
    meeting.save()
    present = sorted(str(user.pk) for user in after)
    tell("meeting.attendance_recorded", meeting, summary, by=by, note=reason, present=present, observers=observers)


def _with_changes(held: Collection[_T], *, seen: Collection[_T], given: Collection[_T]) -> list[_T]:
    kept = [each for each in held if each in given or each not in seen]
    return kept + [each for each in given if each not in seen and each not in held]


def what_rests_on_attendance(meeting: Meeting) -> str | None:
    if meeting.minutes_published_at:
        return "The minutes are published."
    return "A vote has been opened at this meeting." if meeting.motions.exists() else None


def without_outcome(meeting: Meeting) -> list[str]:
    return [str(item.proposal) for item in meeting.agenda.filter(outcome="")]


def was_held(meeting: Meeting) -> bool:
    """Whether the record has anything that the meeting did. A proposer can withdraw without it."""
    dealt_with = meeting.agenda.exclude(outcome__in=["", State.WITHDRAWN.label])
    return dealt_with.exists() or meeting.motions.exists() or meeting.actions.exists()


def take(meeting: Meeting, by: User) -> None:
    """Begin an action of the Secretariat's: wait for other writers, and bring `meeting` up to date."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    meeting.refresh_from_db()
    if meeting.cancelled_at:
        raise ValidationError(f"{meeting} is cancelled. Schedule another meeting instead.")


def take_open(meeting: Meeting, by: User) -> None:
    take(meeting, by)
    if meeting.minutes_published_at:
        raise ValidationError(f"The minutes of {meeting} are published. Correct those if something is mistaken.")


def require_begun(meeting: Meeting) -> None:
    if not meeting.has_begun_by(timezone.now()):
        raise ValidationError(f"{meeting} is not until {format_day(meeting.day)}. Record this on the day, or after it.")


def require_not_held(meeting: Meeting, fate: str) -> None:
    if was_held(meeting):
        raise ValidationError(f"{meeting} has an outcome, a vote or an action on record, so it cannot be {fate}.")


def _set_details(meeting: Meeting, title: str, starts_at: datetime, ends_at: datetime, place: str) -> None:
    if ends_at <= starts_at:
        raise ValidationError({"ends_at": "It must end after it starts. Give a later time."})
    twins = meeting.code.meetings.going_ahead().filter(title=title, starts_at=starts_at)
    if twins.exclude(pk=meeting.pk).exists():
        raise ValidationError(f"{title} is scheduled for that time already. It is in the list of meetings.")
    meeting.title, meeting.starts_at, meeting.ends_at, meeting.place = title, starts_at, ends_at, place
    meeting.full_clean()
    meeting.save()


def _details(meeting: Meeting) -> dict[str, str]:
    return {
        "its title": _quoted(meeting.title),
        "its start": format_time(meeting.starts_at),
        "its end": format_time(meeting.ends_at),
        "its place": _quoted(meeting.place),
    }


def _on_agenda(meeting: Meeting) -> list[str]:
    return sorted(str(item.proposal_id) for item in meeting.agenda)


def _quoted(text: str) -> str:
    return f"“{'; '.join(text.splitlines())}”" if text else "none"
