"""A vote's page, with its ballots."""

from collections.abc import Callable
from functools import partial
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from foundation.accounts.access import has_role, signed_in, signed_in_secretariat
from foundation.accounts.models import Role, User
from foundation.pages import posted, takes_a_form
from moddesk.meetings.ballot_forms import BallotForm, ChangeBallotForm, RoomForm
from moddesk.meetings.record import places_in, tally_for
from moddesk.meetings.views.pages import ask, form_view, succeeds
from proposals.committee.ballots import awaited_casting_vote, record_ballots, yet_to_vote
from proposals.committee.models import Motion, Presence
from proposals.committee.seats import quorum_in_words
from proposals.committee.voting import cast_ballot, may_vote, sits_for
from proposals.procedure.models import Step


@takes_a_form
def motion(request: HttpRequest, key: UUID) -> HttpResponse:
    motion, reader = _find(request, key), request.user
    refused: BallotForm | RoomForm | None = None
    if request.method == "POST":
        form, act = _sent(request, motion)
        if succeeds(form, act):
            messages.success(
                request, "The vote is recorded." if isinstance(form, BallotForm) else "The votes are recorded."
            )
            return redirect(motion)
        refused = form

    waiting = list(yet_to_vote(motion)) if motion.is_open else []
    chair = awaited_casting_vote(motion) if motion.is_open else None
    own = [each for each in waiting if sits_for(reader, each)] + ([chair] if chair and may_vote(reader, chair) else [])
    ballot_forms = {each: BallotForm(presence=each) for each in own}
    room = RoomForm(motion=motion) if waiting and has_role(reader, Role.SECRETARIAT) else None
    if isinstance(refused, BallotForm):
        ballot_forms[refused.presence] = refused
    elif refused:
        room = refused

    tally, places = tally_for(motion, reader), places_in(motion, reader)
    dissent = tally.dissent if tally and motion.is_declared else []
    context = {
        "motion": motion,
        "proposal": motion.version.proposal,
        "quorum": quorum_in_words(motion.quorum),
        "tally": tally,
        "places": places,
        "dissent": dissent,
        "statements": [
            each.ballot for each in places if each.ballot and each.ballot.statement and each.ballot not in dissent
        ],
        "corrections": [pair for place in places for pair in place.corrections],
        "waiting": waiting if tally else None,
        "chair": chair if tally else None,
        "ballot_forms": ballot_forms.values(),
        "room": room,
        "room_rows": room.rows(waiting) if room else [],
        "steps": Step.objects.filter(motion=motion).select_related("by", "correction"),
    }
    return render(request, "meetings/motion.html", context)


@form_view
def change_ballot(request: HttpRequest, key: UUID, presence_key: UUID) -> HttpResponse:
    motion = _find(request, key)
    presence = get_object_or_404(motion.presences, pk=presence_key)
    by = _voter(request, presence)
    return ask(
        request,
        ChangeBallotForm(posted(request), presence=presence),
        partial(cast_ballot, by=by, presence=presence),
        title=f"Change the vote of {presence.seat}" if presence.seat else "Change the casting vote",
        about=motion,
        explanation="The earlier ballot stays on the record with your reason, and no longer counts.",
        button="Change the vote",
        back=motion.get_absolute_url(),
        done="The vote is changed.",
    )


def _sent(request: HttpRequest, motion: Motion) -> tuple[BallotForm | RoomForm, Callable[..., object]]:
    """The form that was sent, which is one seat's or the room's, and its action."""
    for presence in motion.presences.all():
        if request.POST.get("presence") == str(presence.pk):
            act = partial(cast_ballot, by=_voter(request, presence), presence=presence)
            return BallotForm(request.POST, presence=presence), act
    return RoomForm(request.POST, motion=motion), partial(record_ballots, by=signed_in_secretariat(request))


def _voter(request: HttpRequest, presence: Presence) -> User:
    if not may_vote(request.user, presence):
        raise PermissionDenied(f"You may not vote for {presence}.")
    return signed_in(request)


def _find(request: HttpRequest, key: UUID) -> Motion:
    return get_object_or_404(Motion.objects.visible_to(request.user).select_related("meeting", "version"), pk=key)
