"""Building a meeting's agenda from what is due."""

from django.db import transaction

from foundation.accounts.access import require_role
from foundation.accounts.models import Reader, Role, User
from foundation.events.history import take_turn
from proposals.committee.models import Meeting
from proposals.procedure.actions import perform
from proposals.procedure.case import Case
from proposals.procedure.steps.meetings import open_meetings, why_not_at
from proposals.procedure.tables import WAITING_FOR_A_MEETING
from proposals.register.models import Proposal
from proposals.register.states import State


def candidates_for(meeting: Meeting, reader: Reader) -> dict[Proposal, str | None]:
    """Each proposal that waits for a meeting of this kind, with the reason if this one cannot take it."""
    states = [State.WORKING_GROUP] if meeting.kind == Meeting.Kind.WORKING_GROUP else WAITING_FOR_A_MEETING
    waiting = Proposal.objects.visible_to(reader).filter(code=meeting.code, state__in=states)
    return {
        proposal: why_not_at(meeting, proposal)
        for proposal in waiting.order_by("received_on", "reference")
        if open_meetings(Case(proposal, reader)).contains(meeting)
    }


@transaction.atomic
def build_agenda(*, by: User, meeting: Meeting, proposals: list[Proposal] | None = None) -> list[Proposal]:
    """Put on the agenda the proposals that are named, or else all that are due."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if proposals is None:
        proposals = [proposal for proposal, obstacle in candidates_for(meeting, by).items() if not obstacle]
    name = "put-on-working-group-agenda" if meeting.kind == Meeting.Kind.WORKING_GROUP else "put-on-agenda"
    for proposal in proposals:
        perform(name, by=by, proposal=proposal, data={"meeting": meeting.pk})
    return proposals
