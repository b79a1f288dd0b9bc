"""A vote, seat by seat."""

from collections.abc import Iterator

from foundation.accounts.models import Reader
from moddesk.documents.parts import columns, led
from moddesk.meetings.record import Place, places_in
from proposals.committee.models import Motion
from proposals.committee.voting import Tally
from settlement.calendar import format_day
from settlement.forms.blocks import Block, paragraph


def declared(motion: Motion, reader: Reader) -> Iterator[Block]:
    """For a motion whose result is declared, so that its ballots are public."""
    tally, places = Tally.of(motion), places_in(motion, reader)
    yield paragraph(
        f"At {motion.meeting}, on {format_day(motion.meeting.day)}, the motion on {motion.version} "
        f"to {motion.get_question_display().lower()} was {motion.result} {tally.manner}: {tally}."
    )
    yield columns({"Seat": 4, "Filled by": 7, "Vote": 3}, (_row(place, tally) for place in places))
    for place in places:
        if place.ballot and place.ballot.statement:
            kind = "Dissent" if place.ballot in tally.dissent else "Statement"
            yield led(f"{kind} of {place.presence}, {place.presence.organisation}:", place.ballot.statement)


def _row(place: Place, tally: Tally) -> tuple[str, str, str]:
    presence = place.presence
    rank = f" ({'Alternate' if presence.seat else 'Vice Chair'})" if presence.is_deputy else ""
    if not presence.seat:
        vote = f"Casting vote: {tally.casting_vote.choice}" if tally.casting_vote else "No casting vote"
    elif place.ballot:
        vote = place.ballot.get_choice_display()
    else:
        vote = "Did not vote" if presence.votes else "Has no vote"
    return str(presence), f"{presence.user}{rank}, {presence.organisation}", vote
