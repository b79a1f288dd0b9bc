"""Recording a room's votes together, and finding who has yet to vote."""

from collections.abc import Mapping
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from foundation.accounts.access import require_role
from foundation.accounts.models import Role, User
from foundation.events.history import take_turn
from proposals.committee.models import Ballot, Motion, Presence
from proposals.committee.voting import Tally, cast_ballot


class Vote(NamedTuple):
    choice: str
    statement: str = ""


@transaction.atomic
def record_ballots(*, by: User, votes: Mapping[Presence, Vote]) -> None:
    """All or none. A seat may have voted for itself meanwhile, which is no fault if it said the same."""
    require_role(by, Role.SECRETARIAT)
    take_turn()
    if not votes:
        raise ValidationError("Choose a vote for at least one seat.")
    for presence, vote in votes.items():
        cast = presence.ballots.filter(is_live=True).first()
        if not cast:
            cast_ballot(by=by, presence=presence, choice=vote.choice, statement=vote.statement)
        elif cast.choice != vote.choice or vote.statement not in ("", cast.statement):
            entered = f"{vote.choice}, saying “{vote.statement}”" if vote.statement else vote.choice
            raise ValidationError(
                f"{presence} has a ballot already ({cast.choice}), and you entered {entered}. "
                "Record the other votes again, and change that ballot if it is mistaken."
            )


def yet_to_vote(motion: Motion) -> QuerySet[Presence]:
    """The voting seats that have no ballot."""
    voted = Ballot.objects.filter(is_live=True).values("presence")
    return motion.presences.filter(votes=True).exclude(seat=None).exclude(pk__in=voted).select_related("seat", "user")


def awaited_casting_vote(motion: Motion) -> Presence | None:
    """Whoever is in the chair, if the seats are level and they have yet to decide."""
    tally = Tally.of(motion)
    return motion.presences.filter(seat=None).first() if tally.is_tied and not tally.winner else None
