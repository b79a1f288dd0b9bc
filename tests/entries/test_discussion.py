import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from foundation.events.models import Event
from proposals.register.discussion import MOST_COMMENT, add_comment, remarks_on, take_down
from proposals.register.links import link
from proposals.register.states import State


@pytest.fixture
def received(lifecycle):
    return lifecycle.proposal(State.RECEIVED)


def summaries(proposal, kind):
    return [event.details["summary"] for event in Event.objects.filter(subject_id=proposal.pk, kind=kind)]


def test_anyone_who_is_signed_in_may_comment(client, received, rival):
    address = reverse("comment", args=[received.key])
    assert "<pre>Too low.</pre>" in client.post(address, {"text": "Too low."}).text
    assert remarks_on(received) == []
    client.force_login(rival)
    assert client.post(address, {"text": "Too low."}).status_code == 302
    assert [(each.organisation, each.text) for each in remarks_on(received)] == [("Test Supplier", "Too low.")]
    assert summaries(received, "comment.added") == ["Commented"]


@pytest.mark.parametrize("text", [" ", "a\0b", "x" * (MOST_COMMENT + 1)], ids=["empty", "control", "long"])
def test_a_comment_that_is_refused_comes_back(client, received, rival, text):
    client.force_login(rival)
    page = client.post(reverse("comment", args=[received.key]), {"text": text}).text
    assert "was not published" in page
    assert f"{text}</textarea>" in page


def test_an_unpublished_proposal_has_no_discussion(lifecycle, rival):
    proposal = lifecycle.proposal(State.SUBMITTED)
    with pytest.raises(ValidationError, match="once the Secretariat has received"):
        add_comment(by=lifecycle.proposer, proposal=proposal, text="Early.")
    with pytest.raises(PermissionDenied):
        add_comment(by=rival, proposal=proposal, text="Early.")


def test_the_secretariat_alone_takes_a_comment_down_once_and_with_a_reason(client, received, rival, secretariat):
    comment = add_comment(by=rival, proposal=received, text="Rudeness")
    address = reverse("comment-take-down", args=[comment.pk])
    with pytest.raises(PermissionDenied):
        take_down(by=rival, comment=comment, reason="Mine.")
    client.force_login(rival)
    assert client.get(address).status_code == 403
    client.force_login(secretariat)
    assert client.post(address, {"reason": " "}).context["form"].errors
    client.post(address, {"reason": "Off topic."})
    [remark] = remarks_on(received)
    assert (remark.text, remark.takedown.reason) == ("", "Off topic.")
    assert "taken down already" in client.post(address, {"reason": "Again."}).text
    assert summaries(received, "comment.taken_down") == ["Took down a comment from Test Supplier"]
    assert "Rudeness" not in str(list(Event.objects.values("details")))


def test_a_link_shows_on_both_proposals_until_it_is_removed(client, lifecycle, received):
    old = lifecycle.past(reference="Mod_02_19")
    client.force_login(lifecycle.proposer)
    client.post(reverse("link", args=[received.key]), {"other": "mod_02_19"})
    assert list(old.related.all()) == [received]
    assert summaries(old, "proposal.linked") == ["Linked it to Mod_01_51"]
    client.force_login(lifecycle.secretariat)
    client.post(reverse("link", args=[old.key]), {"other": received.key, "unlink": ""})
    assert not received.related.exists()
    assert summaries(received, "proposal.unlinked") == ["Removed its link to Mod_02_19"]


def test_a_link_that_cannot_be_made_says_why(client, lifecycle, received):
    old, draft = lifecycle.past(), lifecycle.draft()
    link(by=lifecycle.proposer, proposal=received, other=old)
    client.force_login(lifecycle.proposer)
    for other, words in [(received.key, "to itself"), (old.key, "already"), (draft.key, "No published proposal")]:
        assert words in client.post(reverse("link", args=[received.key]), {"other": other}).text
    with pytest.raises(ValidationError, match="Links are public"):
        link(by=lifecycle.proposer, proposal=received, other=draft)
    with pytest.raises(PermissionDenied):
        link(by=lifecycle.proposer, proposal=draft, other=received)


def test_only_the_secretariat_and_the_proposer_link(lifecycle, received, rival):
    old = lifecycle.past()
    for user in (rival, lifecycle.chair, lifecycle.regulator):
        with pytest.raises(PermissionDenied):
            link(by=user, proposal=received, other=old)


def test_a_comment_that_was_taken_down_leaves_only_its_mark_on_the_page(client, received, rival, secretariat):
    comment = add_comment(by=rival, proposal=received, text="Rudeness")
    assert "Rudeness" in client.get(received.get_absolute_url()).text
    take_down(by=secretariat, comment=comment, reason="Off topic.")
    page = client.get(received.get_absolute_url()).text
    assert "Rudeness" not in page
    assert "Off topic." in page
