from datetime import date

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from proposals.committee.action_items import assign_action, close_action, reopen_action
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.models import Action
from tests.meetings.reading import last_event, words

DUE = date(2051, 4, 3)


@pytest.fixture
def action(sitting, secretariat, proposer):
    return assign_action(by=secretariat, meeting=sitting, text="Find <b>the</b> figures", owner=proposer, due_on=DUE)


def test_an_assignment_names_its_owner_in_its_event(action, proposer):
    details = last_event("action.assigned").details
    assert details["owner"] == str(proposer.pk)
    assert details["summary"] == "Gave Proposer an action from Meeting 1, due on 3 April 2051"


def test_an_action_is_not_due_before_its_meeting_or_about_a_private_draft(lifecycle, sitting, secretariat):
    given = {"by": secretariat, "meeting": sitting, "text": "Do it", "owner": secretariat}
    with pytest.raises(ValidationError, match="before Meeting 1"):
        assign_action(due_on=date(2051, 3, 12), **given)
    with pytest.raises(ValidationError, match="in the register"):
        assign_action(due_on=DUE, proposal=lifecycle.draft(), **given)


def test_an_action_is_public_with_the_minutes(lifecycle, action, taken, secretariat, proposer, colleague, visit):
    address = action.get_absolute_url()
    assert [visit(each).get(address).status_code for each in (proposer, colleague, None)] == [200, 404, 302]
    assert "figures" not in words(visit().get(action.meeting.get_absolute_url()))
    lifecycle.do(taken, "defer")
    save_minutes(by=secretariat, meeting=action.meeting, text="It met.", revision=0)
    publish_minutes(by=secretariat, meeting=action.meeting, revision=1)
    assert "Find <b>the</b> figures" in words(visit().get(address))


def test_its_owner_closes_an_action_with_a_note_and_another_member_cannot(action, proposer, chair, visit):
    with pytest.raises(PermissionDenied):
        close_action(by=chair, action=action, note="Done.")
    client, address = visit(proposer), action.get_absolute_url()
    assert "required" in words(client.post(address, {"note": " "}))
    assert "The action is closed" in words(client.post(address, {"note": "Sent."}, follow=True))
    assert "closed already" in words(client.post(address, {"note": "Sent again."}))
    assert Action.objects.get().closing_note == "Sent."


def test_an_action_is_on_later_agendas_until_a_meeting_has_seen_it_closed(lifecycle, action, secretariat):
    second, third = (lifecycle.meeting(lifecycle.tsc, in_days=days) for days in (28, 56))
    others = action.meeting, lifecycle.meeting(lifecycle.cmc)

    def agendas():
        return [Action.objects.carried_to(each).exists() for each in (second, third, *others)]

    assert agendas() == [True, True, False, False]
    lifecycle.go_to(second.starts_at)
    close_action(by=secretariat, action=action, note="Done.")
    assert agendas() == [True, False, False, False]
    reopen_action(by=secretariat, action=action, reason="It was not done.")
    assert agendas() == [True, True, False, False]


def test_a_correction_keeps_what_was_there_and_tells_a_new_owner(action, secretariat, chair, visit):
    given = {"text": "Find the costs", "owner": chair.pk, "due_on": DUE, "reason": "Misheard."}
    page = words(visit(secretariat).post(reverse("action-correct", args=[action.pk]), given, follow=True))
    assert "from “Find <b>the</b> figures” to “Find the costs”; its owner from Proposer to Chair Misheard." in page
    assert last_event("action.assigned").details["owner"] == str(chair.pk)
