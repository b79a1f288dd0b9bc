"""The record of seats, meetings and votes, arranged as the pages and the minutes give it."""

from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from django.db.models import Q

from foundation.accounts.access import has_role
from foundation.accounts.models import Appointment, Reader, Role, User
from foundation.events.models import Event
from proposals.codes.models import Code
from proposals.committee.models import AgendaItem, Ballot, Meeting, Motion, Presence, Seat, Term, seat_order
from proposals.committee.quorum import chair_of, seats_filled, shortfall
from proposals.committee.voting import Tally, may_vote
from proposals.procedure.case import Case
from proposals.procedure.models import Step
from proposals.register.history import COMMITTEE_ROLES
from proposals.register.models import Version


@dataclass(frozen=True)
class Holders:
    seat: Seat
    member: Term | None
    alternate: Term | None


def roster(code: Code, at: datetime) -> list[Holders]:
    """Each seat, participants' first, with those who hold it at a moment."""
    terms = Term.objects.filter(seat__code=code).held_at(at).select_related("appointment__user__organisation")
    held = {(term.seat_id, term.appointment.is_deputy): term for term in terms}
    seats = sorted(code.seats.all(), key=seat_order)
    return [Holders(seat, held.get((seat.pk, False)), held.get((seat.pk, True))) for seat in seats]


def chairs_at(moment: datetime) -> list[Appointment]:
    """The Chair, then the Vice Chair."""
    chairs = Appointment.objects.held_at(moment).filter(role=Role.CHAIR)
    return list(chairs.select_related("user__organisation").order_by("is_deputy", "starts_at"))


@dataclass(frozen=True)
class Attendance:
    """`others` fill no seat and do not take the chair. `lacking` is what a quorum would need, where one is needed."""

    chair: Appointment | None
    filled: list[Term]
    others: list[User]
    needs_quorum: bool
    lacking: list[str]


def attendance_of(meeting: Meeting) -> Attendance | None:
    if not meeting.has_attendance:
        return None
    chair = chair_of(meeting) if meeting.code.has_committee else None
    filled = sorted(seats_filled(meeting), key=lambda term: seat_order(term.seat))
    placed = [each.user_id for each in (chair, *(term.appointment for term in filled)) if each]
    others = meeting.attendees.exclude(pk__in=placed).select_related("organisation").order_by("name")
    needs_quorum = meeting.code.has_committee and not meeting.is_working_group
    return Attendance(chair, filled, list(others), needs_quorum, shortfall(meeting, filled) if needs_quorum else [])


@dataclass(frozen=True)
class Entry:
    """An item of an agenda. `step` gave it its outcome, and each motion has its tally if the reader may see that.

    `version` is the one that the meeting dealt with, or the newest if it has yet to.
    """

    item: AgendaItem
    case: Case
    version: Version | None
    step: Step | None
    motions: dict[Motion, Tally | None]
    is_late: bool


def agenda_of(meeting: Meeting, reader: Reader) -> list[Entry]:
    """It makes as many queries for a long agenda as for a short one."""
    items = list(meeting.agenda)
    cases = {case.proposal.pk: case for case in Case.each_of((item.proposal for item in items), reader)}
    live = Step.objects.live().filter(item__in=items).select_related("version__proposal", "motion")
    steps = {step.item_id: step for step in live}
    motions = list(meeting.motions.select_related("version__proposal"))
    tallies = Tally.each_of([motion for motion in motions if may_see_tally(reader, motion)])
    versions = Version.objects.filter(proposal__in=[item.proposal_id for item in items])
    if meeting.is_working_group:
        # Its meetings make no step, so what one discussed is told by the date.
        discussed = [item.proposal_id for item in items if item.outcome]
        versions = versions.exclude(proposal__in=discussed, received_on__gt=meeting.day)
    newest = {each.proposal_id: each for each in versions.filter(setting_aside=None).select_related("proposal")}

    def entry(item: AgendaItem) -> Entry:
        step = steps.get(item.pk) if item.outcome and not meeting.is_working_group else None
        return Entry(
            item,
            cases[item.proposal_id],
            step.version if step else newest.get(item.proposal_id),
            step,
            {motion: tallies.get(motion) for motion in motions if motion.version.proposal_id == item.proposal_id},
            is_late=meeting.agenda_issued_at is not None and item.added_at > meeting.agenda_issued_at,
        )

    return [entry(item) for item in items]


def are_minutes_behind(meeting: Meeting) -> bool:
    """Whether anything that the minutes start from has been recorded, or undone, since they were last saved."""
    own = Event.objects.filter(subject_id=meeting.pk)
    saved = own.filter(kind__in=["meeting.minutes_saved", "meeting.minutes_corrected"]).last()
    if saved is None:
        return False
    steps = [str(key) for key in Step.objects.filter(item__meeting=meeting).values_list("pk", flat=True)]
    bearing = (
        Q(subject_id=meeting.pk, kind="meeting.attendance_recorded")
        | Q(subject_id__in=meeting.actions.values("pk"), kind__in=["action.assigned", "action.corrected"])
        | Q(details__step__in=steps)
        | Q(details__corrects__in=steps)
        | Q(details__meeting=str(meeting.pk))
    )
    return Event.objects.filter(bearing, position__gt=saved.position).exists()


def tally_for(motion: Motion, reader: Reader) -> Tally | None:
    return Tally.of(motion) if may_see_tally(reader, motion) else None


def may_see_tally(reader: Reader, motion: Motion) -> bool:
    return motion.is_declared or has_role(reader, *COMMITTEE_ROLES)


@dataclass(frozen=True)
class Place:
    """Someone's part in a vote. `ballots` are those that the reader may see, and the last of them is the live one."""

    presence: Presence
    ballots: list[Ballot]
    may_change: bool

    @property
    def ballot(self) -> Ballot | None:
        return self.ballots[-1] if self.ballots else None

    @property
    def corrections(self) -> list[tuple[Ballot, Ballot]]:
        return list(pairwise(self.ballots))


def places_in(motion: Motion, reader: Reader) -> list[Place]:
    visible = Ballot.objects.visible_to(reader).filter(presence__motion=motion)
    ballots = list(visible.select_related("recorded_by").order_by("is_live", "recorded_at"))
    presences = sorted(motion.presences.select_related("seat", "user"), key=lambda each: seat_order(each.seat))
    return [
        Place(
            presence,
            [ballot for ballot in ballots if ballot.presence_id == presence.pk],
            may_change=motion.is_open and may_vote(reader, presence),
        )
        for presence in presences
    ]
