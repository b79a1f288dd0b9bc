"""The first draft of a meeting's minutes, from the record."""

from collections.abc import Iterable, Iterator

from django.contrib.auth.models import AnonymousUser

from foundation.accounts.models import User
from moddesk.meetings.record import Entry, agenda_of, attendance_of
from proposals.committee.models import Action, Meeting, Motion
from proposals.committee.voting import Tally
from proposals.committee.wording import as_cast, bullets, plain
from settlement.calendar import format_day, format_time
from settlement.wording import listed


def first_draft(meeting: Meeting) -> str:
    """Markdown, with only the ballots that are public."""
    place = f" Place: {meeting.place}." if meeting.place else ""
    sections = [
        plain(f"{meeting}, on the {meeting.code}, began at {format_time(meeting.starts_at)}.{place}"),
        _section("Attendance", _attendance(meeting)),
        _section("Actions from earlier meetings", [_actions(Action.objects.carried_to(meeting))]),
        *(
            _section(f"{entry.version or entry.item.proposal}: {entry.item.proposal.title}", _item(entry))
            for entry in agenda_of(meeting, AnonymousUser())
        ),
        _section("New actions", [_actions(meeting.actions.all())]),
    ]
    return "\n\n".join(filter(None, sections))


def _attendance(meeting: Meeting) -> Iterator[str]:
    if not (attendance := attendance_of(meeting)):
        return
    lines = [f"In the chair: {_named(attendance.chair.user)}"] if attendance.chair else []
    for term in attendance.filled:
        lines.append(f"{term.seat}: {_named(term.appointment.user)}{', as Alternate' * term.appointment.is_deputy}")
    lines += [f"Present: {_named(user)}" for user in attendance.others]
    lines += [f"Observer: {line}" for line in meeting.observers.splitlines() if line.strip()]
    yield bullets(lines)
    if attendance.lacking and meeting.motions.exists():
        yield f"There was a quorum when each vote was opened. The list above lacks {listed(attendance.lacking)}."
    elif attendance.lacking:
        yield f"There was no quorum: it lacked {listed(attendance.lacking)}."
    elif attendance.needs_quorum:
        yield "There was a quorum."


def _item(entry: Entry) -> Iterator[str]:
    yield f"**Outcome:** {plain(entry.item.outcome) or 'none is recorded yet'}"
    if entry.step and entry.step.note and not (entry.step.motion and entry.step.motion.is_declared):
        yield plain(entry.step.note)
    for motion, tally in entry.motions.items():
        yield from _vote(motion, tally)


def _vote(motion: Motion, tally: Tally | None) -> Iterator[str]:
    subject = f"The motion on version {motion.version.number} to {motion.get_question_display().lower()}"
    if tally is None:
        yield f"{subject} {'is still open' if motion.is_open else 'was abandoned'}."
        return
    yield f"{subject} was {motion.result} {tally.manner}: {tally}."
    if motion.conditions:
        label = "Conditions" if motion.question == Motion.Question.APPROVAL else "Reasons"
        yield f"**{label} of the motion:** {plain(motion.conditions)}"
    lines = []
    for ballot in tally.counted:
        line = as_cast(ballot)
        label = "Dissent" if ballot in tally.dissent else "Statement"
        lines.append(f"{line}. {label}: {ballot.statement}" if ballot.statement else line)
    yield bullets(lines)


def _actions(actions: Iterable[Action]) -> str:
    lines = []
    for action in actions:
        about = f", on {action.proposal}" if action.proposal else ""
        standing = f"Closed: {action.closing_note}" if action.closed_at else "Open"
        lines.append(f"{_named(action.owner)}, by {format_day(action.due_on)}{about}: {action.text} ({standing})")
    return bullets(lines)


def _named(user: User) -> str:
    return f"{user} ({user.organisation})"


def _section(heading: str, paragraphs: Iterable[str]) -> str:
    body = "\n\n".join(filter(None, paragraphs))
    return f"## {plain(heading)}\n\n{body}" if body else ""
