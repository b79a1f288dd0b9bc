from datetime import UTC, date, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from moddesk.meetings.record import agenda_of
from proposals.committee import meetings
from proposals.committee.action_items import assign_action
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.models import Meeting
from proposals.procedure import agendas
from proposals.register.actions import add_reading
from proposals.register.models import Draft
from proposals.register.states import State
from settlement.trying.cases import Size
from settlement.trying.examples import Example, stored
from tests.meetings.reading import last_event, words
from tests.proposals.register import CAP

JULY = {"kind": "ordinary", "title": "Meeting 9", "day": "2051-07-20", "starts_at": "10:00", "ends_at": "12:00"}


def move(by, meeting, days):
    shift = timedelta(days=days)
    times = {"starts_at": meeting.starts_at + shift, "ends_at": meeting.ends_at + shift}
    agendas.move_meeting(by=by, meeting=meeting, title=meeting.title, place="", reason="A clash.", **times)


def test_a_meeting_is_scheduled_in_irish_time_with_its_dates_in_working_days(lifecycle, secretariat, visit):
    page = words(visit(secretariat).post(reverse("meeting-new", args=["trading"]), JULY, follow=True))
    assert Meeting.objects.get().starts_at == datetime(2051, 7, 20, 9, tzinfo=UTC)
    # The Twelfth, a holiday in Northern Ireland, falls between the cut-off and the agenda.
    assert "Cut-off 5 July 2051" in page
    assert "Agenda due 13 July 2051" in page
    assert last_event("meeting.scheduled").details["summary"] == "Scheduled Meeting 9 for 10:00 on 20 July 2051"


@pytest.mark.parametrize(
    ("given", "fault"),
    [
        ({"ends_at": "09:00"}, "It must end after it starts"),
        ({"day": "0001-01-01"}, "Correct the year"),
        ({"day": "2051-03-26", "starts_at": "01:30"}, "The clocks change"),
        ({"kind": "workshop"}, "Select a valid choice"),
    ],
)
def test_a_faulty_meeting_is_refused_and_nothing_typed_is_lost(lifecycle, secretariat, visit, given, fault):
    response = visit(secretariat).post(reverse("meeting-new", args=["trading"]), JULY | given)
    assert fault in words(response)
    assert b'value="Meeting 9"' in response.content
    assert not Meeting.objects.exists()


def test_a_form_sent_twice_schedules_one_meeting_and_the_next_is_numbered_on(lifecycle, secretariat, visit):
    client, address = visit(secretariat), reverse("meeting-new", args=["trading"])
    client.post(address, JULY)
    assert "scheduled for that time already" in words(client.post(address, JULY))
    assert client.get(address).context["form"]["title"].value() == "Meeting 10"


def test_a_code_with_no_committee_has_only_workshops(lifecycle, coming, secretariat):
    given = {"code": lifecycle.cmc, "title": "Workshop 1", "starts_at": coming.starts_at, "ends_at": coming.ends_at}
    with pytest.raises(ValidationError, match="choose Workshop"):
        meetings.schedule_meeting(by=secretariat, kind="ordinary", **given)
    assert meetings.schedule_meeting(by=secretariat, **given).kind == "workshop"


def test_the_list_parts_coming_from_past_and_narrows_to_a_code(lifecycle, coming, visit):
    lifecycle.meeting(lifecycle.tsc, in_days=-7)
    lifecycle.meeting(lifecycle.cmc)
    ahead, _, past = words(visit().get(reverse("meetings"), {"code": "trading"})).partition("Past")
    assert ("Meeting 1" in ahead, "Meeting 2" in ahead, "Meeting 2" in past) == (True, False, True)
    assert "Workshop ·" not in ahead
    assert "Workshop ·" in words(visit().get(reverse("meetings")))


def test_the_agenda_takes_actions_then_deferred_then_new_and_says_what_missed_it(lifecycle, secretariat, visit):
    new = lifecycle.proposal(State.RECEIVED, title="The new one")
    deferred = lifecycle.proposal(State.DEFERRED, title="The deferred one")
    earlier = deferred.agenda_items.get().meeting
    assign_action(by=secretariat, meeting=earlier, text="Find the figures", owner=secretariat, due_on=date(2051, 4, 1))
    meeting = lifecycle.meeting(lifecycle.tsc)
    lifecycle.go_to(meeting.starts_at - timedelta(days=3))
    late = lifecycle.proposal(State.RECEIVED, title="The late one")

    page = words(visit(secretariat).post(reverse("agenda-build", args=[meeting.pk]), follow=True))

    assert [item.proposal for item in meeting.agenda] == [deferred, new]
    places = [page.index(each) for each in ("Find the figures", "The deferred one", "The new one", "The late one")]
    assert places == sorted(places)
    assert f"{late} The late one It was received on 7 April 2051, after the cut-off of" in page


def test_one_proposal_can_be_added_alone(lifecycle, coming, secretariat, visit):
    _, second = lifecycle.proposal(State.RECEIVED), lifecycle.proposal(State.RECEIVED)
    client, address = visit(secretariat), reverse("agenda-build", args=[coming.pk])
    client.post(address, {"proposal": second.key})
    assert [item.proposal for item in coming.agenda] == [second]
    assert "is not open now" in words(client.post(address, {"proposal": second.key}, follow=True))


def test_an_agenda_is_issued_again_only_if_it_has_changed(lifecycle, coming, secretariat):
    meetings.issue_agenda(by=secretariat, meeting=coming)
    with pytest.raises(ValidationError, match="has not changed"):
        meetings.issue_agenda(by=secretariat, meeting=coming)
    lifecycle.proposal(State.RECEIVED)
    agendas.build_agenda(by=secretariat, meeting=coming)
    meetings.issue_agenda(by=secretariat, meeting=coming)
    summary = last_event("meeting.agenda_issued").details["summary"]
    assert summary == "Issued a revised agenda of Meeting 1, 13 March 2051, with 1 proposal"


def test_a_meeting_moves_unless_a_proposal_on_its_agenda_would_miss_the_cut_off(lifecycle, coming, secretariat):
    proposal = lifecycle.proposal(State.RECEIVED)
    agendas.build_agenda(by=secretariat, meeting=coming)
    with pytest.raises(ValidationError, match=f"{proposal}: It was received on 13 February 2051, after the cut-off"):
        move(secretariat, coming, -21)
    move(secretariat, coming, 1)
    assert Meeting.objects.get().day == date(2051, 3, 14)
    assert "from 10:00 on 13 March 2051 to 10:00 on 14 March" in last_event("meeting.changed").details["summary"]


def test_a_meeting_that_is_put_off_on_the_day_loses_that_days_attendance(sitting, secretariat, visit):
    move(secretariat, sitting, 5)
    assert not Meeting.objects.get().has_attendance
    assert "Not a Working Day" in words(visit().get(sitting.get_absolute_url()))


def test_cancelling_puts_each_proposal_back_as_it_was(lifecycle, secretariat, visit):
    proposals = [lifecycle.proposal(each) for each in (State.RECEIVED, State.RECEIVED, State.DEFERRED)]
    meeting = lifecycle.meeting(lifecycle.tsc)
    agendas.build_agenda(by=secretariat, meeting=meeting)
    lifecycle.do(proposals[0], "withdraw")

    page = words(visit(secretariat).post(reverse("meeting-cancel", args=[meeting.pk]), {"reason": "Snow"}, follow=True))

    assert "it was cancelled" in page
    assert [each.state for each in lifecycle.tsc.proposals.all()] == [State.WITHDRAWN, State.RECEIVED, State.DEFERRED]
    assert proposals[1].steps.last().note == "Meeting 2 was cancelled: Snow"
    assert last_event("meeting.cancelled").details["note"] == "Snow"
    with pytest.raises(ValidationError, match="is cancelled"):
        meetings.issue_agenda(by=secretariat, meeting=meeting)


def test_a_meeting_that_has_voted_is_neither_moved_nor_cancelled(motion, sitting, secretariat):
    with pytest.raises(ValidationError, match="cannot be moved"):
        move(secretariat, sitting, 7)
    with pytest.raises(ValidationError, match="cannot be cancelled"):
        agendas.cancel_meeting(by=secretariat, meeting=sitting, reason="Snow")


def test_an_item_keeps_the_version_and_outcome_that_its_meeting_had(lifecycle, taken, sitting, secretariat, visit):
    assert "Open a vote" in words(visit(secretariat).get(sitting.get_absolute_url()))
    assert "Open a vote" not in words(visit().get(sitting.get_absolute_url()))
    lifecycle.do(taken, "defer", note="More analysis.")
    lifecycle.do(taken, "start-version")
    Draft.objects.update(explanation="It caps the price, with analysis.", agrees_to_licence=True)
    lifecycle.do(taken, "submit-version")
    lifecycle.do(taken, "receive-version")
    page = words(visit().get(sitting.get_absolute_url()))
    assert taken.version.number == 2
    assert f"{taken} v1 A price cap" in page
    assert "Outcome: Deferred More analysis." in page


@pytest.fixture
def group(lifecycle, secretariat):
    lifecycle.proposal(State.WORKING_GROUP)
    meeting = lifecycle.meeting(lifecycle.tsc, in_days=0, kind="working-group")
    agendas.build_agenda(by=secretariat, meeting=meeting)
    return meeting


def test_a_working_groups_item_gets_its_outcome_in_words_so_that_minutes_can_go_out(group, secretariat, visit):
    item, client = group.agenda.get(), visit(secretariat)
    address = reverse("item-outcome", args=[group.pk, item.pk])
    assert "Outcome: Agreed a cap" in words(client.post(address, {"outcome": "Agreed a cap"}, follow=True))
    with pytest.raises(ValidationError, match="Say why"):
        agendas.record_discussion(by=secretariat, item=item, outcome="Agreed nothing")
    save_minutes(by=secretariat, meeting=group, text="It met.", revision=0)
    publish_minutes(by=secretariat, meeting=group, revision=1)
    assert group.agenda.get().proposal.state == State.WORKING_GROUP


def test_cancelling_a_working_group_frees_its_proposals(group, secretariat):
    proposal = group.agenda.get().proposal
    agendas.cancel_meeting(by=secretariat, meeting=group, reason="Snow")
    assert not group.agenda.exists()
    assert last_event("proposal.take-off-agenda").subject_id == proposal.pk


def test_an_ordinary_item_takes_its_outcome_from_the_procedure_alone(sitting, secretariat):
    with pytest.raises(ValidationError, match="no Working Group"):
        agendas.record_discussion(by=secretariat, item=sitting.agenda.get(), outcome="Approved")


def test_the_page_says_what_the_attendance_lacks_for_a_quorum(lifecycle, sitting, secretariat, colleague, visit):
    client, address = visit(secretariat), reverse("attendance", args=[sitting.pk])
    present = [user.pk for user in (*lifecycle.members[1:-1], colleague)]
    page = words(client.post(address, {"attendees": present, "observers": "A visitor"}, follow=True))
    assert "No quorum It lacks 1 Generator seat and 1 Regulatory Authority seat" in page
    assert "A vote needs the Chair or the Vice Chair" in page
    assert page.index("No quorum") < page.index("Go to the agenda")
    assert "Also present Colleague" in page
    assert "removed Chair, Member1 and Member7" in last_event("meeting.attendance_recorded").details["summary"]
    assert client.get(address).content.count(b"checked") == len(present)


def test_two_people_who_take_the_attendance_at_once_keep_each_others_changes(
    sitting, secretariat, colleague, rival, chair, visit
):
    at = {"by": secretariat, "meeting": sitting}
    meetings.record_attendance(attendees=[secretariat, chair, colleague], observers="Left\nStayed", **at)
    client, address = visit(secretariat), reverse("attendance", args=[sitting.pk])
    page = client.get(address)
    opened = {field.name: field.value() for field in page.context["form"].hidden_fields()}
    assert all(f'name="{name}"' in page.text for name in opened)
    meetings.record_attendance(attendees=[secretariat, chair, rival], observers="Left\nStayed\nTheirs", **at)
    client.post(address, opened | {"attendees": [secretariat.pk, colleague.pk], "observers": "Stayed\r\nMine"})
    sitting.refresh_from_db()
    assert (set(sitting.attendees.all()), sitting.observers) == ({secretariat, rival}, "Stayed\nTheirs\nMine")


def test_a_longer_agenda_is_read_in_no_more_queries(lifecycle, coming, secretariat, django_assert_max_num_queries):
    proposals = [lifecycle.proposal(State.RECEIVED) for _ in range(3)]
    agendas.build_agenda(by=secretariat, meeting=coming)
    lifecycle.go_to(coming.starts_at)
    for proposal in proposals[:2]:
        lifecycle.do(proposal, "defer")
    with django_assert_max_num_queries(4):
        read = [(str(each.version), bool(each.step)) for each in agenda_of(coming, secretariat)]
    assert read == [(f"{each} v1", each != proposals[2]) for each in proposals]


def test_a_meetings_page_takes_no_more_queries_for_a_longer_agenda(lifecycle, visit):
    example = Example(
        name="Dear",
        about="PAY[u,γ]",
        is_claim=False,
        size=Size(),
        typed=[],
        types={},
        values={},
        expected={"PAY[u,γ]": "1"},
    )
    short, long = lifecycle.meeting(lifecycle.tsc), lifecycle.meeting(lifecycle.tsc)
    taken = {
        meeting: [lifecycle.proposal(State.RECEIVED, examples=stored([example])) for _ in range(length)]
        for meeting, length in ((short, 4), (long, 8))
    }
    for meeting, proposals in taken.items():
        for place in range(3, len(proposals), 4):
            proposals[place] = lifecycle.past()
            lifecycle.do(proposals[place], "record-past", state=State.RECEIVED)
        agendas.build_agenda(by=lifecycle.secretariat, meeting=meeting, proposals=proposals)
        for each in proposals:
            add_reading(by=lifecycle.chair, version=each.version, name="Mine", departures="None.", text=CAP)

    def queries(meeting, reader):
        client = visit(reader)
        assert "Under the reading “Mine”" in words(client.get(meeting.get_absolute_url()))
        with CaptureQueriesContext(connection) as captured:
            client.get(meeting.get_absolute_url())
        return len(captured)

    readers = lifecycle.secretariat, lifecycle.proposer, None
    assert [queries(long, each) for each in readers] == [queries(short, each) for each in readers]

    lifecycle.go_to(short.starts_at + timedelta(hours=1))
    for meeting, proposals in taken.items():
        meeting.attendees.set([*lifecycle.members, lifecycle.chair])
        for deferred, decided, voting in zip(proposals[::4], proposals[1::4], proposals[2::4], strict=True):
            lifecycle.do(deferred, "defer")
            lifecycle.do(decided, "open-vote")
            lifecycle.vote(decided, "for", "for")
            lifecycle.do(decided, "declare-result")
            lifecycle.do(voting, "open-vote")
    assert [queries(long, each) for each in readers] == [queries(short, each) for each in readers]


def test_attendance_is_not_recorded_before_the_day(coming, secretariat):
    with pytest.raises(ValidationError, match="not until 13 March 2051"):
        meetings.record_attendance(by=secretariat, meeting=coming, attendees=[secretariat])


def test_a_closed_account_stays_in_the_attendance_but_cannot_be_added_to_it(sitting, secretariat, rival):
    at = {"by": secretariat, "meeting": sitting}
    meetings.record_attendance(attendees=[rival], **at)
    rival.is_active = False
    rival.save()
    meetings.record_attendance(attendees=[rival, secretariat], **at)
    meetings.record_attendance(attendees=[secretariat], **at)
    with pytest.raises(ValidationError, match="The account of Rival is closed"):
        meetings.record_attendance(attendees=[rival, secretariat], **at)


def test_attendance_changes_after_a_vote_only_with_a_reason_and_leaves_the_vote(motion, sitting, secretariat, visit):
    client, address = visit(secretariat), reverse("attendance", args=[sitting.pk])
    assert "Say why the attendance changes" in words(client.post(address, {"attendees": [secretariat.pk]}))
    assert sitting.attendees.count() == 8
    client.post(address, {"attendees": [secretariat.pk], "reason": "They left."})
    assert (sitting.attendees.count(), motion.presences.count()) == (1, 8)


def test_only_the_secretariat_runs_a_meeting(group, chair):
    details = {"title": "Mine", "starts_at": group.starts_at, "ends_at": group.ends_at, "place": ""}
    at, item = {"meeting": group}, {"item": group.agenda.get(), "reason": "Why"}
    for action, given in [
        (meetings.schedule_meeting, {"code": group.code, **details}),
        (meetings.change_meeting, at | details | {"reason": "Why"}),
        (agendas.move_meeting, at | details | {"reason": "Why"}),
        (meetings.mark_cancelled, at | {"reason": "Why"}),
        (agendas.cancel_meeting, at | {"reason": "Why"}),
        (agendas.build_agenda, at),
        (meetings.issue_agenda, at),
        (meetings.record_attendance, at | {"attendees": []}),
        (agendas.record_discussion, item | {"outcome": "Done"}),
        (agendas.drop_from_working_group, item),
        (save_minutes, at | {"text": "Words", "revision": 0}),
        (publish_minutes, at | {"revision": 0}),
        (assign_action, at | {"text": "Do it", "owner": chair, "due_on": group.day}),
    ]:
        with pytest.raises(PermissionDenied):
            action(by=chair, **given)


def test_each_form_opens_for_the_secretariat_alone_and_survives_being_sent_empty(group, secretariat, chair, visit):
    action = assign_action(by=secretariat, meeting=group, text="Do it", owner=chair, due_on=group.day)
    seat, item = group.code.seats.first(), group.agenda.get()
    forms = {
        ("meeting-new", "seat-new", "voting-rules"): ["trading"],
        ("meeting-change", "meeting-cancel", "attendance", "minutes", "action-new"): [group.pk],
        ("item-outcome", "item-drop"): [group.pk, item.pk],
        ("action-correct", "action-reopen"): [action.pk],
        ("seat-appoint",): ["trading", seat.pk],
        ("term-change", "term-strike-out"): [seat.terms.get().pk],
    }
    clients = visit(secretariat), visit(chair), visit()
    for address in (reverse(name, args=args) for names, args in forms.items() for name in names):
        assert [client.get(address).status_code for client in clients] == [200, 403, 302], address
        assert clients[0].post(address, follow=True).status_code == 200, address
