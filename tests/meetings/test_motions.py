import pytest
from django.contrib.auth.models import AnonymousUser
from django.urls import reverse

from proposals.committee.models import Ballot
from proposals.committee.voting import Tally
from tests.meetings.reading import words


@pytest.fixture
def voters(lifecycle, motion):
    return [motion.presences.get(user=member) for member in lifecycle.members[:4]]


def room(voters, *choices):
    return {f"choice-{presence.pk}": choice for presence, choice in zip(voters, choices, strict=False)}


def test_a_member_has_one_form_for_their_own_seat_and_votes_once(motion, voters, visit):
    client, address = visit(voters[0].user), motion.get_absolute_url()
    assert words(client.get(address)).count("Your vote, for Generator seat 1") == 1
    given = {"presence": voters[0].pk, "choice": "against", "statement": "Too low."}
    page = words(client.post(address, given, follow=True))
    assert "Cast my vote" not in page
    assert "Statements Generator seat 1, Test Participant 1 Too low." in page
    assert "has voted already" in words(client.post(address, given | {"choice": "for"}))
    assert Ballot.objects.get().choice == "against"


def test_nobody_else_votes_for_a_seat_and_a_seat_with_no_vote_gets_no_form(lifecycle, motion, voters, visit):
    address, operator = motion.get_absolute_url(), lifecycle.members[4]
    assert "Cast my vote" not in words(visit(operator).get(address))
    for client in (visit(), visit(operator), visit(voters[1].user)):
        assert client.post(address, {"presence": voters[0].pk, "choice": "for"}).status_code == 403
        assert client.post(address, room(voters, "for")).status_code == 403
    assert not Ballot.objects.exists()


def test_the_secretariat_records_the_room_in_one_form(motion, voters, secretariat, visit):
    given = room(voters, "for", "for", "against", "") | {f"statement-{voters[2].pk}": "Too low."}
    page = words(visit(secretariat).post(motion.get_absolute_url(), given, follow=True))
    assert "So far: 2 for, 1 against. Yet to vote: Supplier seat 2." in page
    assert Tally.of(motion).dissent[0].statement == "Too low."


def test_the_room_is_recorded_whole_or_not_at_all(lifecycle, taken, motion, voters, secretariat, visit):
    client, address = visit(secretariat), motion.get_absolute_url()
    assert "at least one seat" in words(client.post(address))
    assert "choose its vote too" in words(client.post(address, {f"statement-{voters[0].pk}": "Too low."}))
    lifecycle.vote(taken, "against")
    refused = words(client.post(address, room(voters, "for", "for")))
    assert "Generator seat 1 has a ballot already (against), and you entered for" in refused
    assert Ballot.objects.count() == 1
    client.post(address, room(voters, "against", "for"))
    assert str(Tally.of(motion)) == "1 for, 1 against"


def test_the_chair_is_asked_for_a_casting_vote_only_when_the_seats_are_level(lifecycle, taken, motion, chair, visit):
    client, address = visit(chair), motion.get_absolute_url()
    assert "Your casting vote" not in words(client.get(address))
    lifecycle.vote(taken, "for", "against", "for", "against")
    assert "Your casting vote" in words(client.get(address))
    page = words(client.post(address, {"presence": motion.presences.get(seat=None).pk, "choice": "for"}, follow=True))
    assert "Declare the result" in page
    lifecycle.do(taken, "declare-result")
    assert "was carried on the Chair’s casting vote: 2 for, 2 against." in words(visit().get(address))


def test_ballots_are_public_once_declared_with_their_dissent_and_corrections(lifecycle, taken, motion, voters, visit):
    lifecycle.vote(taken, "for", "for", "for")
    client, change = visit(voters[2].user), reverse("ballot-change", args=[motion.pk, voters[2].pk])
    given = {"choice": "against", "statement": "Too low."}
    assert "required" in words(client.post(change, given))
    client.post(change, given | {"correction": "A slip."})

    for outsider in (None, lifecycle.proposer, lifecycle.regulator):
        page = words(visit(outsider).get(motion.get_absolute_url()))
        assert not any(secret in page for secret in ("Too low", "A slip", "Against", "2 for", "Yet to vote"))
        assert "2 for" not in words(visit(outsider).get(motion.meeting.get_absolute_url()))

    lifecycle.do(taken, "declare-result")
    page = words(visit().get(motion.get_absolute_url()))
    assert "was carried by majority: 2 for, 1 against." in page
    assert "Dissent Supplier seat 1, Test Participant 3 Too low." in page
    assert "Supplier seat 1: for became against." in page
    assert "Did not vote" in page
    assert "This vote has closed" in words(client.post(change, {"choice": "for", "correction": "Again."}))


def test_an_abandoned_votes_ballots_stay_with_the_committee(lifecycle, taken, motion, chair, visit):
    lifecycle.vote(taken, "for")
    lifecycle.do(taken, "abandon-vote", reason="The wrong motion.")
    assert [Ballot.objects.visible_to(each).count() for each in (AnonymousUser(), chair)] == [0, 1]
    page = words(visit().get(motion.get_absolute_url()))
    assert "was abandoned, and counts for nothing" in page
    assert "The wrong motion." in page
