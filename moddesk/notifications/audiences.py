"""Who has reason to hear of something. Each function gives people with the reason that their email states."""

from collections.abc import Collection, Iterator
from datetime import datetime

from django.contrib.auth.models import AnonymousUser
from django.db.models import Q

from foundation.accounts.models import Appointment, Role, User
from foundation.events.models import Event
from moddesk.notifications.kinds import SUBMISSIONS
from moddesk.notifications.models import Follow
from proposals.codes.models import Code, Paragraph
from proposals.committee.models import Meeting
from proposals.procedure.case import Case, Party
from proposals.procedure.outlook import what_is_next
from proposals.register.models import Proposal
from settlement.calendar import format_day
from settlement.wording import listed

Reasons = dict[User, str]

_ROLES = {
    Party.SECRETARIAT: Role.SECRETARIAT,
    Party.CHAIR: Role.CHAIR,
    Party.MEMBER: Role.MEMBER,
    Party.REGULATOR: Role.REGULATOR,
}


def of_an_event(event: Event, proposal: Proposal) -> Reasons:
    """Where someone has several reasons, the most pressing is given."""
    reasons = of_a_proposal(proposal, at=event.recorded_at)
    if event.kind in SUBMISSIONS:
        reasons |= dict.fromkeys(User.objects.holding(Role.SECRETARIAT), "You are in the Secretariat.")
    return reasons | dict(reversed(list(_whose_turn(event, proposal))))


def of_a_proposal(proposal: Proposal, *, at: datetime) -> Reasons:
    """Its own organisation, and those who were following it, or a paragraph that its newest version sets."""
    version = proposal.version
    numbers = [each.number for each in version.book.paragraphs] if version else []
    touched = following_paragraphs(proposal.code, numbers, at=at)
    reasons = {user: f"It touches {listed(map(str, own), most=10)}, which you follow." for user, own in touched.items()}
    reasons |= dict.fromkeys(_people_of(proposal), "Your organisation raised it.")
    follows = Follow.objects.filter(proposal=proposal, since__lte=at).select_related("user")
    return reasons | {each.user: "You follow it." for each in follows}


def following_paragraphs(code: Code, numbers: Collection[str], *, at: datetime) -> dict[User, list[Paragraph]]:
    """Each follower of any of these paragraphs, with those that they follow."""
    followed: dict[User, list[Paragraph]] = {}
    for each in Follow.objects.filter(paragraph__code=code, since__lte=at).select_related("user", "paragraph"):
        if each.paragraph and each.paragraph.number in numbers:
            followed.setdefault(each.user, []).append(each.paragraph)
    return followed


def of_a_meeting(meeting: Meeting) -> Reasons:
    """Those who hold a seat on its day, the Chair of a Committee, and the proposers of what it takes."""
    proposers = meeting.items.filter(is_removed=False).values("proposal__proposer")
    reasons = dict.fromkeys(User.objects.filter(organisation__in=proposers), "Your organisation is on its agenda.")
    sits = Q(term__seat__code=meeting.code)
    sitting = Appointment.objects.held_at(meeting.starts_at).filter(
        sits | Q(role=Role.CHAIR) if meeting.code.has_committee else sits
    )
    return reasons | dict.fromkeys(User.objects.filter(pk__in=sitting.values("user")), "You are on the Committee.")


def _whose_turn(event: Event, proposal: Proposal) -> Iterator[tuple[User, str]]:
    """Those to whom this event passed the proposal, if it has not moved on since."""
    case = Case(proposal, AnonymousUser())
    moves = (step for step in case.steps.reverse() if step.source != step.target)
    last_move = next(moves, None)
    if last_move is None or event.details.get("step") != str(last_move.pk):
        return
    for expected in what_is_next(case):
        if expected.transition:
            due = f", by {format_day(expected.due_on)}" if expected.due_on else ""
            people = [*User.objects.holding(*(_ROLES[party] for party in expected.who if party in _ROLES))]
            people += _people_of(proposal) if expected.who & Party.PROPOSER else []
            yield from ((user, f"It is your turn. {expected.task}{due}.") for user in people)


def _people_of(proposal: Proposal) -> list[User]:
    return list(proposal.proposer.users.all()) if proposal.proposer else []
