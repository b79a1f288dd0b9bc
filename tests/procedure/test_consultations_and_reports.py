from datetime import UTC, date, datetime, timedelta

from django.contrib.auth.models import AnonymousUser
from django.utils import timezone

from proposals.codes.markup import render
from proposals.committee.voting import cast_ballot
from proposals.procedure.actions import correct
from proposals.procedure.models import Consultation, Report, Response
from proposals.procedure.outlook import waiting_for

PUBLIC = AnonymousUser()


def test_a_consultation_lasts_its_working_days_and_closes_at_five_in_irish_time(lifecycle, refusal):
    proposal = lifecycle.proposal("timetabled", lifecycle.cmc)
    lifecycle.go_to(datetime(2051, 6, 26, 9, tzinfo=UTC))

    assert "Give 10 July 2051 or later" in refusal(proposal, "open-consultation", closes_on="2051-07-07")
    assert "no Working Day" in refusal(proposal, "open-consultation", closes_on="2051-07-12")
    lifecycle.do(proposal, "open-consultation")
    assert Consultation.objects.get().closes_at == datetime(2051, 7, 25, 16, tzinfo=UTC)


def test_a_late_response_is_refused_however_it_comes(lifecycle, refusal, rival):
    proposal = lifecycle.proposal("consultation", lifecycle.cmc)
    closes_at = Consultation.objects.get().closes_at
    lifecycle.go_to(closes_at - timedelta(minutes=1))
    lifecycle.do(proposal, "respond", rival)
    assert "It is open until 17:00" in refusal(proposal, "close-consultation")

    lifecycle.go_to(closes_at)
    assert "late responses are refused" in refusal(proposal, "respond", rival)
    assert "late responses are refused" in refusal(proposal, "record-response")
    lifecycle.do(proposal, "record-response", received_at=(closes_at - timedelta(hours=1)).isoformat())
    assert lifecycle.do(proposal, "close-consultation").summary == "Closed the consultation, with 2 responses"


def test_responses_are_published_at_the_close_unless_confidential(lifecycle, rival):
    proposal = lifecycle.proposal("consultation", lifecycle.cmc)
    lifecycle.do(proposal, "respond", rival)
    lifecycle.do(proposal, "respond", rival, is_confidential=True)

    def counts():
        readers = PUBLIC, lifecycle.proposer, rival, lifecycle.regulator
        return [Response.objects.visible_to(reader).count() for reader in readers]

    assert counts() == [0, 0, 2, 2]
    lifecycle.go_to(Consultation.objects.get().closes_at)
    lifecycle.do(proposal, "close-consultation")
    assert counts() == [1, 1, 2, 2]


def test_a_mistaken_extension_gives_back_the_old_close(lifecycle):
    proposal = lifecycle.proposal("consultation")
    closes_at = Consultation.objects.get().closes_at
    lifecycle.do(proposal, "extend-consultation")
    assert Consultation.objects.get().closes_at > closes_at

    correct(by=lifecycle.secretariat, step=proposal.steps.last(), reason="The wrong proposal")

    assert Consultation.objects.get().closes_at == closes_at


def test_the_report_starts_from_the_record_with_conditions_and_dissent(lifecycle):
    proposal = lifecycle.proposal("deferred")
    lifecycle.hold(proposal)
    lifecycle.do(proposal, "open-vote", conditions="A review after a year.")
    presence = lifecycle.vote(proposal, "for", "for").presences.get(user=lifecycle.members[3])
    cast_ballot(by=presence.user, presence=presence, choice="against", statement="It costs 2*3*4 more.")
    lifecycle.do(proposal, "declare-result")

    report = lifecycle.do(proposal, "write-report").onward

    assert report.recommendation.startswith("The Committee recommends that Mod_01_51 v1 be approved.")
    assert "by majority at Meeting 2" in report.recommendation
    assert "A review after a year." in report.recommendation
    assert "Test Generator and received on 13 February 2051" in report.background
    assert "13 March 2051: Deferred at Meeting 1." in report.process
    assert "Test Participant 4: It costs 2*3*4 more." in render(report.vote)


def test_an_editor_is_told_of_a_draft_that_was_saved_meanwhile(lifecycle, refusal):
    proposal = lifecycle.proposal("recommended")
    lifecycle.do(proposal, "write-report")

    assert "Draft 1 was saved after you began" in refusal(proposal, "write-report", draft=0)


def test_a_report_is_read_by_the_secretariat_then_the_committee_and_then_everyone(lifecycle, refusal):
    proposal = lifecycle.proposal("recommended")

    def numbers():
        readers = lifecycle.secretariat, lifecycle.members[0], PUBLIC
        return [[report.number for report in Report.objects.visible_to(reader)] for reader in readers]

    assert "Write the report first" in refusal(proposal, "circulate-report")
    for step in ("write-report", "write-report", "circulate-report", "write-report"):
        lifecycle.do(proposal, step)
    assert numbers() == [[1, 2, 3], [2, 3], []]

    lifecycle.do(proposal, "review-report", agrees="no", comments="Too short.")
    assert "nobody has yet agreed it" in refusal(proposal, "send-report")
    lifecycle.go_to(timezone.now() + timedelta(days=14))
    lifecycle.do(proposal, "send-report")
    assert numbers() == [[1, 2, 3], [2, 3], [3]]
    assert (proposal.report_due_on, proposal.decision_due_on) == (None, date(2051, 5, 1))


def test_a_decision_never_falls_due_before_its_consultation_closes(lifecycle):
    proposal = lifecycle.proposal("awaiting-timetable", lifecycle.cmc)
    lifecycle.do(proposal, "set-timetable", consult_on="2051-03-20", decide_on="2051-04-06")

    done = lifecycle.do(proposal, "open-consultation", closes_on="2051-04-20")

    assert (done.summary.endswith("the decision to 25 May 2051"), proposal.decision_due_on) == (True, date(2051, 5, 25))


def test_further_work_waits_for_the_proposer_and_has_a_new_time_for_its_report(lifecycle):
    proposal = lifecycle.proposal("further-work")

    assert [each.task[:19] for each in waiting_for(lifecycle.proposer)] == ["Do the further work"]
    assert proposal.report_due_on == date(2051, 11, 13)
