from datetime import date

from proposals.committee.action_items import assign_action, close_action
from proposals.committee.meetings import issue_agenda, record_attendance
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.voting import cast_ballot
from proposals.committee.waiting import waiting_for
from proposals.procedure.agendas import build_agenda
from proposals.register.states import State


def tasks(user):
    return [each.task for each in waiting_for(user)]


def test_the_secretariat_is_led_from_the_agenda_to_the_minutes(lifecycle, coming, secretariat):
    at = {"by": secretariat, "meeting": coming}
    assert [(each.task, each.due_on) for each in waiting_for(secretariat)] == [
        ("Build the agenda, and issue it", date(2051, 3, 6))
    ]
    issue_agenda(**at)
    assert tasks(secretariat) == []
    proposal = lifecycle.proposal(State.RECEIVED)
    build_agenda(**at)
    assert tasks(secretariat) == ["Issue the revised agenda"]
    lifecycle.go_to(coming.starts_at)
    assert tasks(secretariat) == ["Record the attendance"]
    record_attendance(attendees=lifecycle.members, **at)
    assert tasks(secretariat) == [f"Record the outcome of {proposal}"]
    lifecycle.do(proposal, "defer")
    assert tasks(secretariat) == ["Write the minutes, and publish them"]
    save_minutes(text="It met.", revision=0, **at)
    assert tasks(secretariat) == ["Publish the minutes"]
    publish_minutes(revision=1, **at)
    assert tasks(secretariat) == []


def test_of_a_years_meetings_only_each_codes_next_wants_an_agenda(lifecycle, secretariat):
    for days in (60, 120, 180):
        lifecycle.meeting(lifecycle.tsc, in_days=days)
        lifecycle.meeting(lifecycle.cmc, in_days=days + 1)
    about = [each.about for each in waiting_for(secretariat)]
    assert about == ["Meeting 1, Test Trading Code", "Meeting 1, Test Capacity Code"]


def test_members_and_the_chair_read_their_own_codes_agenda_once_issued(lifecycle, coming, secretariat, chair, proposer):
    people = lifecycle.members[0], chair, proposer
    issue_agenda(by=secretariat, meeting=lifecycle.meeting(lifecycle.cmc))
    assert [tasks(each) for each in people] == [[], [], []]
    issue_agenda(by=secretariat, meeting=coming)
    assert [tasks(each) for each in people] == [["Read the agenda"], ["Read the agenda"], []]
    lifecycle.go_to(coming.ends_at)
    assert tasks(chair) == []


def test_a_vote_waits_until_it_is_cast_and_a_casting_vote_while_the_seats_are_level(lifecycle, taken, motion, chair):
    people = lifecycle.members[0], lifecycle.members[4], chair
    assert [tasks(each) for each in people] == [["Vote for Generator seat 1"], [], []]
    lifecycle.vote(taken, "for", "against")
    assert [tasks(each) for each in people] == [[], [], ["Give your casting vote"]]
    cast_ballot(by=chair, presence=motion.presences.get(seat=None), choice="for")
    assert tasks(chair) == []
    lifecycle.do(taken, "declare-result")
    assert tasks(lifecycle.members[2]) == []


def test_an_action_waits_for_its_owner_until_it_is_closed(sitting, secretariat, proposer, colleague):
    action = assign_action(by=secretariat, meeting=sitting, text="Find it", owner=proposer, due_on=date(2051, 4, 3))
    assert (tasks(proposer), tasks(colleague)) == (["Find it"], [])
    close_action(by=proposer, action=action, note="Found.")
    assert tasks(proposer) == []
