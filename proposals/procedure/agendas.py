"""Building a meeting's agenda from what is due, and keeping it right when the meeting is moved or cancelled."""

from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction

from foundation.accounts.models import Reader, User
from proposals.committee import meetings
from proposals.committee.history import require_reason
from proposals.committee.models import AgendaItem, Meeting
from proposals.procedure.actions import perform
from proposals.procedure.case import Case
from proposals.procedure.steps.meetings import open_meetings, why_not_at
from proposals.procedure.tables import WAITING_FOR_A_MEETING
from proposals.register.history import tell
from proposals.register.models import Proposal
from proposals.register.states import State


def candidates_for(meeting: Meeting, reader: Reader) -> dict[Proposal, str | None]:
    """Each proposal that waits for a meeting of this kind, with the reason if this one cannot take it."""
    states = [State.WORKING_GROUP] if meeting.is_working_group else WAITING_FOR_A_MEETING
    waiting = Proposal.objects.visible_to(reader).filter(code=meeting.code, state__in=states)
    cases = Case.each_of(waiting.select_related("code").order_by("received_on", "reference"), reader)
    return {case.proposal: why_not_at(meeting, case) for case in cases if meeting in open_meetings(case)}


@transaction.atomic
def build_agenda(*, by: User, meeting: Meeting, proposals: list[Proposal] | None = None) -> list[Proposal]:
    """Put on the agenda the proposals that are named, or else all that are due."""
    meetings.take_open(meeting, by)
    if proposals is None:
        proposals = [proposal for proposal, obstacle in candidates_for(meeting, by).items() if not obstacle]
    name = "put-on-working-group-agenda" if meeting.is_working_group else "put-on-agenda"
    for proposal in proposals:
        perform(name, by=by, proposal=proposal, data={"meeting": meeting.pk})
    return proposals


@transaction.atomic
def move_meeting(
    *, by: User, meeting: Meeting, title: str, starts_at: datetime, ends_at: datetime, place: str, reason: str
) -> None:
    """Change a meeting's details, unless its new day could not take a proposal that is on its agenda."""
    meetings.take_open(meeting, by)
    cases = Case.each_of((item.proposal for item in meeting.agenda.filter(outcome="")), by)
    fitting = [each for each in cases if not why_not_at(meeting, each)]
    moved = Meeting(code=meeting.code, kind=meeting.kind, title=title, starts_at=starts_at)
    if obstacles := [f"{each.proposal}: {why}" for each in fitting if (why := why_not_at(moved, each))]:
        raise ValidationError([*obstacles, "Choose a later day, or first take off the agenda what cannot be taken."])
    meetings.change_meeting(
        by=by, meeting=meeting, title=title, starts_at=starts_at, ends_at=ends_at, place=place, reason=reason
    )


@transaction.atomic
def cancel_meeting(*, by: User, meeting: Meeting, reason: str) -> None:
    """Its proposals go back to wait for another meeting."""
    meetings.take_open(meeting, by)
    meetings.require_not_held(meeting, "cancelled")
    why = f"{meeting} was cancelled: {require_reason(reason, 'Say why it is cancelled.')}"
    for item in meeting.agenda.filter(outcome=""):
        if meeting.is_working_group:
            drop_from_working_group(by=by, item=item, reason=why)
        else:
            perform("take-off-agenda", by=by, proposal=item.proposal, data={"reason": why})
    meetings.mark_cancelled(by=by, meeting=meeting, reason=reason)


@transaction.atomic
def record_discussion(*, by: User, item: AgendaItem, outcome: str, reason: str = "") -> None:
    """A Working Group's meeting does not move a proposal, so its outcome is in words. A second one needs a reason."""
    _take_working_group_item(item, by)
    meetings.require_begun(item.meeting)
    if not outcome.strip():
        raise ValidationError({"outcome": "Say what came of it."})
    summary, note = f"Discussed at {item.meeting}", outcome
    if item.outcome:
        summary = f"Corrected its outcome at {item.meeting} from “{item.outcome}” to “{outcome}”"
        note = require_reason(reason, f"Its outcome is recorded already, as “{item.outcome}”. Say why that changes.")
    item.outcome = outcome
    item.full_clean()
    item.save()
    tell("proposal.discussed", item.proposal, summary, by=by, note=note, meeting=str(item.meeting_id))


@transaction.atomic
def drop_from_working_group(*, by: User, item: AgendaItem, reason: str) -> None:
    _take_working_group_item(item, by)
    if item.outcome:
        raise ValidationError(f"{item.meeting} has discussed it already. Correct its outcome instead.")
    note = require_reason(reason, "Say why it is taken off.")
    item.is_removed = True
    item.save()
    summary = f"Took it off the agenda of {item.meeting}"
    tell("proposal.take-off-agenda", item.proposal, summary, by=by, note=note, meeting=str(item.meeting_id))


def _take_working_group_item(item: AgendaItem, by: User) -> None:
    meetings.take(item.meeting, by)
    item.refresh_from_db()
    if not item.meeting.is_working_group:
        raise ValidationError(f"{item.meeting} is no Working Group. Use the proposal’s own steps.")
    if item.is_removed:
        raise ValidationError(f"{item.proposal} is no longer on the agenda of {item.meeting}.")
