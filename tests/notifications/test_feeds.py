from datetime import timedelta
from xml.etree import ElementTree

import pytest
from django.urls import reverse
from icalendar import Calendar

from proposals.committee.meetings import change_meeting, mark_cancelled
from proposals.register.models import Proposal
from proposals.register.states import State

ATOM = {"": "http://www.w3.org/2005/Atom"}
AWKWARD = "<b>R&D</b> ]]> \x0b\x1b\ufffe;\r\nEND:VEVENT"


def entries(client, **query):
    feed = ElementTree.fromstring(client.get(reverse("feed"), query).content)
    return [
        (entry.findtext("title", namespaces=ATOM), entry.findtext("summary", namespaces=ATOM))
        for entry in feed.findall("entry", ATOM)
    ]


def diary(client, **query):
    events = Calendar.from_ical(client.get(reverse("calendar"), query).content).walk("VEVENT")
    by_uid = {str(event["uid"]): event for event in events}
    assert len(by_uid) == len(events)
    return by_uid


def test_the_feed_has_only_public_events_whoever_asks(lifecycle, client):
    lifecycle.proposal(State.SUBMITTED, title="Not yet public")
    proposal = lifecycle.proposal(State.REPORT_IN_REVIEW)
    lifecycle.do(proposal, "review-report", comments="For the Committee alone.")
    client.force_login(lifecycle.secretariat)

    found = entries(client)
    assert found[0][0] == f"Mod_01_51 A price cap: {proposal.steps.last().summary}"
    assert [words for words in ("Not yet public", "Committee alone", "the vote of", "@") if words in str(found)] == []


def test_the_feed_is_narrowed_to_a_proposal_or_a_code(lifecycle, client):
    for code in (lifecycle.tsc, lifecycle.tsc, lifecycle.cmc):
        lifecycle.proposal(State.RECEIVED, code)
    mark_cancelled(by=lifecycle.secretariat, meeting=lifecycle.meeting(lifecycle.cmc), reason="No business.")

    def subjects(**query):
        return {title.split()[0] for title, _ in entries(client, **query)}

    assert subjects() == {"Mod_01_51", "Mod_02_51", "CMC_01_51", "Meeting"}
    assert subjects(code="capacity") == {"CMC_01_51", "Meeting"}
    assert subjects(proposal="Mod_02_51") == {"Mod_02_51"}


@pytest.mark.parametrize("name", ["feed", "calendar"])
def test_a_feed_of_what_is_private_or_unknown_is_not_found(lifecycle, client, name):
    client.force_login(lifecycle.proposer)
    for query in ({"proposal": lifecycle.draft().key}, {"proposal": "\0"}, {"code": "\0"}, {"code": "none"}):
        assert client.get(reverse(name), query).status_code == 404


def test_an_empty_site_has_empty_feeds(db, client):
    assert (entries(client), diary(client)) == ([], {})


def test_the_feeds_are_valid_whatever_users_typed(lifecycle, client):
    proposal = lifecycle.proposal(State.RECEIVED)
    Proposal.objects.update(title=AWKWARD)
    [deadline] = diary(client).values()
    assert deadline["summary"].startswith("Mod_01_51 <b>R&D</b> ]]> ; END:VEVENT: The Final")

    lifecycle.do(proposal, "withdraw", reason=AWKWARD)
    title, summary = entries(client)[0]
    assert title == "Mod_01_51 <b>R&D</b> ]]> ; END:VEVENT: Withdrew it"
    assert "&lt;b&gt;R&amp;D&lt;/b&gt;" in summary


def test_a_meeting_keeps_its_uid_when_it_is_moved_and_then_cancelled(lifecycle, client):
    meeting, week = lifecycle.meeting(lifecycle.tsc), timedelta(days=7)
    meeting.starts_at = meeting.starts_at.replace(microsecond=0)  # iCalendar counts whole seconds.
    meeting.save()
    first = diary(client)
    assert [each.decoded("dtstart") for each in first.values()] == [meeting.starts_at, meeting.cut_off]

    times = {"starts_at": meeting.starts_at + week, "ends_at": meeting.ends_at + week}
    change_meeting(by=lifecycle.secretariat, meeting=meeting, title="Moved", place="Hall", reason="A clash.", **times)
    mark_cancelled(by=lifecycle.secretariat, meeting=meeting, reason="No business.")
    last = diary(client)

    assert list(last) == list(first)
    assert [each.decoded("dtstart") for each in last.values()] == [times["starts_at"], meeting.cut_off]
    assert {(each["status"], each["sequence"]) for each in last.values()} == {("CANCELLED", 2)}


def test_a_deadline_keeps_its_uid_when_it_is_extended(lifecycle, client):
    proposal = lifecycle.proposal(State.CONSULTATION, lifecycle.cmc)
    [uid] = [uid for uid, each in diary(client).items() if "consultation closes" in each["summary"]]
    later = proposal.due_on + timedelta(days=14)
    lifecycle.do(proposal, "extend-consultation", closes_on=later)

    assert diary(client, proposal=proposal.key)[uid].decoded("dtstart") == later
    assert diary(client, code="trading") == {}


def test_a_meeting_is_in_the_calendar_of_a_proposal_that_it_takes_once(lifecycle, client):
    proposal, meeting = lifecycle.proposal(State.RECEIVED), lifecycle.meeting(lifecycle.tsc)
    lifecycle.meeting(lifecycle.tsc, in_days=90)
    lifecycle.do(proposal, "put-on-agenda", meeting=meeting.pk)

    assert [each["summary"] for each in diary(client, proposal=proposal.key).values()] == [
        "Meeting 1 (Test Trading Code)",
        "Cut-off for proposals to Meeting 1 (Test Trading Code)",
        "Mod_01_51 A price cap: The Final Recommendation Report is due",
    ]
