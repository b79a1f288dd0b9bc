from datetime import date

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError
from django.urls import reverse

from moddesk.meetings.minutes_text import first_draft
from proposals.codes.markup import render
from proposals.committee.action_items import assign_action
from proposals.committee.history import history_of
from proposals.committee.meetings import record_attendance
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.voting import cast_ballot
from proposals.procedure.actions import correct
from proposals.procedure.agendas import build_agenda
from tests.meetings.reading import last_event, words


@pytest.fixture
def drafted(lifecycle, taken, sitting, secretariat):
    lifecycle.do(taken, "defer")
    save_minutes(by=secretariat, meeting=sitting, text="The first words.", revision=0)
    return sitting


def test_minutes_start_with_the_attendance_outcomes_votes_and_actions(lifecycle, taken, sitting, motion, secretariat):
    lifecycle.vote(taken, "for", "for", "abstain")
    dissenter = lifecycle.members[3]
    cast_ballot(by=dissenter, presence=motion.presences.get(user=dissenter), choice="against", statement="Too low.")
    assert "Too low" not in first_draft(sitting)
    lifecycle.do(taken, "declare-result")
    assign_action(by=secretariat, meeting=sitting, text="Write it up", owner=dissenter, due_on=date(2051, 4, 3))
    lines = first_draft(sitting).splitlines()
    for line in [
        "- In the chair: Chair (Test Aggregator)",
        "- Generator seat 1: Member1 (Test Participant 1)",
        "There was a quorum.",
        "## Mod_01_51 v1: A price cap",
        "**Outcome:** Recommended for Approval",
        "The motion on version 1 to recommend it for approval was carried by majority: 2 for, 1 against, 1 abstaining.",
        "- Supplier seat 2, Test Participant 4: against. Dissent: Too low.",
        "- Member4 (Test Participant 4), by 3 April 2051: Write it up (Open)",
    ]:
        assert line in lines


def test_what_people_wrote_stays_text_in_the_minutes(lifecycle, taken, sitting):
    note = "See [this](https://tests.example), *2* _x_ <b>"
    lifecycle.do(taken, "defer", note=note)
    assert "<p>See [this](https://tests.example), *2* _x_ &lt;b&gt;</p>" in render(first_draft(sitting))


def test_minutes_are_the_committees_alone_until_they_are_published(lifecycle, drafted, secretariat, proposer, visit):
    def readers():
        people = [None, proposer, lifecycle.members[0]]
        return ["The first words." in words(visit(each).get(drafted.get_absolute_url())) for each in people]

    assert readers() == [False, False, True]
    assert not history_of(drafted, AnonymousUser()).exists()
    visit(secretariat).post(reverse("minutes-publish", args=[drafted.pk]), {"revision": 1})
    assert readers() == [True, True, True]
    assert last_event("meeting.minutes_published").details["summary"].startswith("Published the minutes of Meeting 1")


def test_publishing_needs_an_outcome_for_every_item(taken, sitting, secretariat):
    save_minutes(by=secretariat, meeting=sitting, text="It met.", revision=0)
    with pytest.raises(ValidationError, match=f"No outcome is recorded for {taken}"):
        publish_minutes(by=secretariat, meeting=sitting, revision=1)


def test_the_secretariat_is_warned_of_minutes_that_are_older_than_the_record(lifecycle, taken, sitting, visit):
    at = {"by": lifecycle.secretariat, "meeting": sitting}
    client = visit(lifecycle.secretariat)
    changes = [
        lambda: lifecycle.do(taken, "defer"),
        lambda: correct(by=lifecycle.secretariat, step=taken.steps.last(), reason="The wrong proposal."),
        lambda: record_attendance(attendees=lifecycle.members, **at),
        lambda: assign_action(text="Do it", owner=lifecycle.chair, due_on=sitting.day, **at),
    ]
    for revision, change in enumerate(changes):
        save_minutes(text="It met.", revision=revision, **at)
        assert "since these were saved" not in words(client.get(sitting.get_absolute_url()))
        change()
        assert "since these were saved" in words(client.get(sitting.get_absolute_url()))


def test_minutes_do_not_deny_the_quorum_of_a_vote_because_someone_left_after_it(motion, sitting, secretariat, chair):
    record_attendance(by=secretariat, meeting=sitting, attendees=[chair], reason="They left.")
    assert "There was a quorum when each vote was opened." in first_draft(sitting)


def test_nobody_publishes_words_that_they_have_not_read(drafted, secretariat):
    save_minutes(by=secretariat, meeting=drafted, text="Other words.", revision=1)
    with pytest.raises(ValidationError, match="changed since you opened"):
        publish_minutes(by=secretariat, meeting=drafted, revision=1)


def test_a_second_editor_sees_both_texts_before_replacing_the_first(drafted, secretariat, visit):
    client, address = visit(secretariat), reverse("minutes", args=[drafted.pk])
    response = client.post(address, {"text": "My own words.", "revision": 0})
    assert "replaces these with yours. The first words." in words(response)
    form = response.context["form"]
    assert form["text"].value() == "My own words."
    drafted.refresh_from_db()
    assert drafted.minutes == "The first words."
    client.post(address, {field.name: field.value() for field in form})
    drafted.refresh_from_db()
    assert drafted.minutes == "My own words."


def test_published_minutes_change_only_by_a_correction_that_keeps_the_earlier_text(drafted, secretariat, visit):
    publish_minutes(by=secretariat, meeting=drafted, revision=1)
    with pytest.raises(ValidationError, match="Say why they are corrected"):
        save_minutes(by=secretariat, meeting=drafted, text="Better words.", revision=1)
    given = {"text": "Better words.", "revision": 1, "reason": "A slip."}
    visit(secretariat).post(reverse("minutes", args=[drafted.pk]), given)
    page = words(visit().get(drafted.get_absolute_url()))
    assert "Better words. Corrections" in page
    assert "The first words." in page.partition("A slip.")[2]


def test_publishing_closes_the_agenda_and_makes_attendance_need_a_reason(drafted, secretariat):
    publish_minutes(by=secretariat, meeting=drafted, revision=1)
    with pytest.raises(ValidationError, match="are published"):
        build_agenda(by=secretariat, meeting=drafted)
    with pytest.raises(ValidationError, match="Say why the attendance changes"):
        record_attendance(by=secretariat, meeting=drafted, attendees=[])
