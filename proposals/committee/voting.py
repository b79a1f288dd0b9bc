"""Motions and ballots. The procedure opens a motion and declares its result."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from foundation.accounts.access import has_role
from foundation.accounts.models import Appointment, Reader, Role, User
from foundation.events.history import take_turn
from foundation.prepared import prepared
from proposals.committee.models import Ballot, Committee, Meeting, Motion, Presence, Seat, seat_order
from proposals.committee.quorum import chair_of, seats_filled
from proposals.register.history import Audience, tell
from proposals.register.models import Version

Choice = Ballot.Choice


@dataclass(frozen=True)
class Tally:
    """The live ballots of a motion's seats, in the seats' order, and the casting vote if the seats are level."""

    ballots: list[Ballot]
    casting_vote: Ballot | None

    @classmethod
    def of(cls, motion: Motion) -> "Tally":
        return cls.each_of([motion])[motion]

    @classmethod
    def each_of(cls, motions: list[Motion]) -> dict[Motion, "Tally"]:
        ballots = _live_ballots([each.pk for each in motions])
        return {
            motion: cls.among([each for each in ballots if each.presence.motion_id == motion.pk]) for motion in motions
        }

    @classmethod
    def among(cls, ballots: list[Ballot]) -> "Tally":
        """From all of one motion's live ballots."""
        in_order = sorted(ballots, key=lambda each: seat_order(each.presence.seat))
        seats = cls([each for each in in_order if each.presence.seat], None)
        casting_vote = next((each for each in ballots if not each.presence.seat), None)
        return cls(seats.ballots, casting_vote if seats.is_tied else None)

    @property
    def counted(self) -> list[Ballot]:
        return [*self.ballots, *filter(None, [self.casting_vote])]

    def count(self, choice: str) -> int:
        return sum(each.choice == choice for each in self.ballots)

    @property
    def is_tied(self) -> bool:
        return self.count(Choice.FOR) == self.count(Choice.AGAINST) > 0

    @property
    def winner(self) -> str | None:
        """A simple majority of the votes cast. An abstention is no vote."""
        if self.count(Choice.FOR) == self.count(Choice.AGAINST):
            return self.casting_vote.choice if self.casting_vote else None
        return max((Choice.FOR, Choice.AGAINST), key=self.count)

    @property
    def dissent(self) -> list[Ballot]:
        return [each for each in self.ballots if self.winner and each.choice not in (self.winner, Choice.ABSTAIN)]

    @property
    def manner(self) -> str:
        if self.casting_vote:
            return "on the Chair’s casting vote"
        return "unanimously" if all(each.choice == self.winner for each in self.ballots) else "by majority"

    def __str__(self) -> str:
        counts = f"{self.count(Choice.FOR)} for, {self.count(Choice.AGAINST)} against"
        return f"{counts}, {abstaining} abstaining" if (abstaining := self.count(Choice.ABSTAIN)) else counts


def open_motion(meeting: Meeting, version: Version, *, question: str, conditions: str, at: datetime) -> Motion:
    """The caller checks permission and the quorum, and records the event."""
    rules = Committee.of(meeting.code)
    motion = meeting.motions.create(
        version=version, question=question, conditions=conditions, quorum=rules.quorum, opened_at=at
    )

    def add(seat: Seat | None, appointment: Appointment, *, votes: bool) -> None:
        user, is_deputy = appointment.user, appointment.is_deputy
        motion.presences.create(
            seat=seat, user=user, organisation=user.organisation.name, is_deputy=is_deputy, votes=votes
        )

    for term in seats_filled(meeting):
        add(term.seat, term.appointment, votes=term.seat.kind in rules.voting_kinds)
    if chair := chair_of(meeting):
        add(None, chair, votes=True)
    return motion


def may_vote(reader: Reader, presence: Presence) -> bool:
    """People vote for themselves, and the Secretariat records the votes that are cast in the room."""
    return presence.votes and (sits_for(reader, presence) or has_role(reader, Role.SECRETARIAT))


def sits_for(reader: Reader, presence: Presence) -> bool:
    """Whether the reader was there in this seat or in the chair, and holds it still."""
    if not isinstance(reader, User) or presence.user_id != reader.pk:
        return False
    if presence.seat is None:
        return has_role(reader, Role.CHAIR)
    return presence.seat.terms.held_at(timezone.now()).filter(appointment__user=reader).exists()


@transaction.atomic
def cast_ballot(
    *, by: User, presence: Presence, choice: str, statement: str = "", correction: str = "", now: datetime | None = None
) -> Ballot:
    """A second ballot for a seat must give the reason why it corrects the first."""
    take_turn()
    motion = Motion.objects.get(pk=presence.motion_id)
    if not may_vote(by, presence):
        raise PermissionDenied(f"You may not vote for {presence}.")
    if not motion.is_open:
        raise ValidationError("This vote has closed. If its result is mistaken, the Secretariat can correct that.")
    if not presence.seat and not Tally.of(motion).is_tied:
        raise ValidationError("The Chair has a casting vote only where the seats are level.")
    if not presence.seat and choice == Choice.ABSTAIN:
        raise ValidationError("A casting vote is for or against.")
    earlier = presence.ballots.filter(is_live=True)
    if earlier.exists() and not correction.strip():
        raise ValidationError(f"{presence} has voted already. To change its vote, give the reason.", code="voted")
    corrected = earlier.update(is_live=False)
    ballot = Ballot(
        presence=presence, choice=choice, statement=statement, recorded_by=by, recorded_at=now or timezone.now()
    )
    ballot.correction = correction if corrected else ""
    ballot.full_clean()
    ballot.save()
    verb = "Corrected" if corrected else "Cast" if presence.user == by else "Recorded"
    whose = f"the vote of {presence.seat}" if presence.seat else "the casting vote"
    tell(
        "ballot.corrected" if corrected else "ballot.cast",
        motion.version.proposal,
        f"{verb} {whose}: {choice}",
        by=by,
        at=now,
        note=ballot.correction,
        audience=Audience.COMMITTEE,
        ballot=str(ballot.pk),
        statement=statement,
    )
    return ballot


@prepared
def _live_ballots(motions: list[UUID]) -> QuerySet[Ballot]:
    live = Ballot.objects.filter(presence__motion__in=motions, is_live=True)
    return live.select_related("presence__seat", "presence__user")
