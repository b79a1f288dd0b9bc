from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from foundation.accounts.models import Role
from proposals.committee.models import Ballot, Committee, Term
from proposals.committee.voting import Tally, cast_ballot
from proposals.procedure.actions import correct
from proposals.procedure.case import Case
from tests.support.cast import add_user
from tests.support.threads import at_once


def add_version(lifecycle, proposal):
    for step in ("start-version", "submit-version", "receive-version"):
        lifecycle.do(proposal, step)


def test_a_proposal_received_on_the_cut_off_is_in_time_and_a_later_one_goes_to_the_next_meeting(lifecycle, refusal):
    in_time, late = lifecycle.meeting(lifecycle.tsc, in_days=14), lifecycle.meeting(lifecycle.tsc, in_days=11)
    proposal = lifecycle.proposal("received")

    assert "after the cut-off of 10 February 2051" in refusal(proposal, "put-on-agenda", meeting=late.pk)
    lifecycle.do(proposal, "put-on-agenda")
    assert proposal.agenda_items.get().meeting == in_time


def test_only_a_proposal_that_the_regulators_rule_urgent_goes_to_an_emergency_meeting(lifecycle, refusal):
    meeting = lifecycle.meeting(lifecycle.tsc, in_days=1, kind="emergency")
    proposal = lifecycle.proposal("received", type="urgent")

    assert "ruled Urgent" in refusal(proposal, "put-on-agenda", meeting=meeting.pk)
    lifecycle.do(proposal, "rule-on-urgency", is_urgent="yes")
    lifecycle.do(proposal, "put-on-agenda", meeting=meeting.pk)
    assert "is not until 14 February 2051" in refusal(proposal, "defer")


def test_a_proposal_may_be_deferred_studied_and_consulted_on_again_and_again(lifecycle):
    proposal = lifecycle.proposal("received")
    for _ in range(2):
        lifecycle.hold(proposal)
        lifecycle.do(proposal, "send-to-working-group")
        lifecycle.do(proposal, "report-from-working-group")
        lifecycle.hold(proposal)
        lifecycle.do(proposal, "open-consultation")
        lifecycle.go_to(timezone.now() + timedelta(days=40))
        lifecycle.do(proposal, "close-consultation")

    outcomes = proposal.agenda_items.order_by("added_at").values_list("outcome", "is_new")
    assert list(outcomes) == [
        *[("Working Group", True), ("Consultation", False), ("Working Group", False), ("Consultation", False)]
    ]


def test_a_vote_needs_a_quorum_which_an_alternate_can_make_up(lifecycle, refusal):
    proposal = lifecycle.proposal("received")
    absent, alternate = lifecycle.members[0], add_user("Alternate", "Test Participant 9")
    appointment = alternate.appointments.create(role=Role.MEMBER, is_deputy=True)
    Term.objects.create(seat=absent.appointments.get().term.seat, appointment=appointment)
    meeting = lifecycle.hold(proposal)
    meeting.attendees.remove(absent, lifecycle.members[-1])

    assert "it lacks 1 Generator seat and 1 Regulatory Authority seat" in refusal(proposal, "open-vote")
    meeting.attendees.add(alternate, lifecycle.members[-1])
    assert lifecycle.do(proposal, "open-vote").onward.presences.filter(user=alternate, votes=True).exists()

    lifecycle.do(proposal, "abandon-vote")
    meeting.attendees.add(absent)
    assert not lifecycle.do(proposal, "open-vote").onward.presences.filter(user=alternate).exists()


def test_a_member_whose_term_has_ended_fills_no_seat(lifecycle, refusal):
    proposal = lifecycle.proposal("received")
    lifecycle.members[2].appointments.update(ends_at=timezone.now())
    lifecycle.hold(proposal)

    assert "it lacks 1 Supplier seat" in refusal(proposal, "open-vote")


def test_a_motion_keeps_the_attendance_and_rules_that_it_opened_with(lifecycle):
    proposal = lifecycle.proposal("voting")
    Committee.objects.create(code=lifecycle.tsc, voting_kinds=[], quorum={"generator": 9})
    proposal.agenda_items.get().meeting.attendees.clear()

    lifecycle.vote(proposal, "for")
    lifecycle.do(proposal, "declare-result")

    assert proposal.state == "recommended"


def test_a_provisional_proposal_needs_its_drafting_before_a_vote(lifecycle, refusal):
    assert "no legal drafting" in refusal(lifecycle.proposal("on-agenda", type="provisional", text=""), "open-vote")


@pytest.mark.parametrize(
    ("choices", "state", "words"),
    [
        (["for"] * 4, "recommended", "for approval, unanimously (4 for, 0 against)"),
        (["for", "abstain", "abstain"], "recommended", "by majority (1 for, 0 against, 2 abstaining)"),
        (["for", "against", "against"], "not-recommended", "for rejection, by majority (1 for, 2 against)"),
    ],
)
def test_a_simple_majority_of_the_votes_cast_decides(lifecycle, choices, state, words):
    proposal = lifecycle.proposal("voting")
    lifecycle.vote(proposal, *choices)

    assert lifecycle.do(proposal, "declare-result").summary.endswith(words)
    assert proposal.state == state


def test_the_chair_has_a_casting_vote_only_where_the_seats_are_level(lifecycle, refusal):
    proposal = lifecycle.proposal("voting")
    chair = lifecycle.vote(proposal).presences.get(seat=None)

    assert "No seat has voted" in refusal(proposal, "declare-result")
    with pytest.raises(ValidationError, match="only where the seats are level"):
        cast_ballot(by=lifecycle.chair, presence=chair, choice="for")
    lifecycle.vote(proposal, "for", "against")
    assert "must give a casting vote" in refusal(proposal, "declare-result")
    cast_ballot(by=lifecycle.chair, presence=chair, choice="against")
    assert "for rejection, on the Chair’s casting vote" in lifecycle.do(proposal, "declare-result").summary


def test_only_a_voting_seats_holder_or_the_secretariat_gives_its_ballot(lifecycle):
    presences = lifecycle.vote(lifecycle.proposal("voting")).presences
    generator, operator = (presences.get(user=lifecycle.members[each]) for each in (0, 4))

    for user, presence in [
        (lifecycle.members[1], generator),
        (operator.user, operator),
        (lifecycle.secretariat, operator),
    ]:
        with pytest.raises(PermissionDenied):
            cast_ballot(by=user, presence=presence, choice="for")
    assert cast_ballot(by=lifecycle.secretariat, presence=generator, choice="for").recorded_by == lifecycle.secretariat


@pytest.mark.django_db(transaction=True)
def test_votes_at_once_for_one_seat_count_once(lifecycle):
    motion = lifecycle.vote(lifecycle.proposal("voting"))
    presence, voters = (
        motion.presences.get(user=lifecycle.members[0]),
        [lifecycle.members[0], lifecycle.secretariat] * 2,
    )

    def vote():
        try:
            return cast_ballot(by=voters.pop(), presence=presence, choice="for").choice
        except ValidationError as error:
            return error.code

    assert sorted(at_once(vote, threads=4)) == ["for", "voted", "voted", "voted"]
    assert str(Tally.of(motion)) == "1 for, 0 against"


def test_a_mistaken_result_is_corrected_and_no_ballot_is_erased(lifecycle):
    proposal = lifecycle.proposal("voting")
    presence = lifecycle.vote(proposal, "for").presences.get(user=lifecycle.members[0])
    lifecycle.do(proposal, "declare-result")
    with pytest.raises(ValidationError, match="has closed"):
        cast_ballot(by=lifecycle.secretariat, presence=presence, choice="against", correction="Misheard")

    correct(by=lifecycle.secretariat, step=proposal.steps.last(), reason="A vote was misheard")
    cast_ballot(by=lifecycle.secretariat, presence=presence, choice="against", correction="Misheard")
    lifecycle.do(proposal, "declare-result")

    assert proposal.state == "not-recommended"
    assert list(Ballot.objects.values_list("choice", "is_live")) == [("for", False), ("against", True)]
    assert proposal.agenda_items.get().outcome == "Recommended for Rejection"


@pytest.mark.parametrize("state", ["recommended", "report-in-review"])
def test_a_new_version_never_inherits_a_vote_or_its_report(lifecycle, state):
    proposal = lifecycle.proposal(state)

    add_version(lifecycle, proposal)

    case = Case(proposal, lifecycle.secretariat)
    assert (proposal.state, case.version.number, case.motion, case.report) == ("deferred", 2, None, None)


def test_no_vote_opens_while_a_new_version_waits_to_be_received(lifecycle, refusal):
    proposal = lifecycle.proposal("on-agenda")
    lifecycle.do(proposal, "start-version")
    lifecycle.do(proposal, "submit-version")

    assert "must receive or return it first" in refusal(proposal, "open-vote")
    lifecycle.do(proposal, "receive-version")
    assert lifecycle.do(proposal, "open-vote").onward.version.number == 2


def test_a_motion_that_it_is_spurious_needs_reasons_and_if_lost_leaves_it_on_the_agenda(lifecycle, refusal):
    proposal = lifecycle.proposal("on-agenda")

    assert "Say why" in refusal(proposal, "open-vote", question="spurious")
    lifecycle.do(proposal, "open-vote", question="spurious", conditions="No substance.")
    lifecycle.vote(proposal, "against")
    lifecycle.do(proposal, "declare-result")
    lifecycle.do(proposal, "defer")

    assert proposal.agenda_items.get().outcome == "Deferred"
