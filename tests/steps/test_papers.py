import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from proposals.procedure.case import Case
from proposals.procedure.models import Report, Response
from proposals.register.states import State
from tests.steps.pages import address, steps_on, words


@pytest.fixture
def respond(client, lifecycle, rival):
    """A function that opens a consultation, and gives the rival's response to it, which has a file."""

    def respond(**answers):
        proposal = lifecycle.proposal(State.CONSULTATION, lifecycle.cmc)
        client.force_login(rival)
        given = {"position": "opposes", "text": "It is too low.", "file": SimpleUploadedFile("views.html", b"<p>No")}
        onward = client.post(address(proposal, "respond"), given | answers).url
        response = Response.objects.get()
        assert onward == response.consultation.get_absolute_url()
        return response

    return respond


def close(lifecycle, consultation):
    lifecycle.go_to(consultation.closes_at)
    lifecycle.do(consultation.version.proposal, "close-consultation", summary="Most were against.")


def test_a_response_and_its_file_are_published_when_the_consultation_is_closed(visit, lifecycle, respond, rival):
    response = respond()
    consultation, file = response.consultation, reverse("response-attachment", args=[response.pk])
    assert "It is too low." in visit(consultation, rival).text
    page = visit(consultation, lifecycle.proposer)
    assert "Closes17:00 on" in words(page)
    assert steps_on(page) == ["respond"]
    assert "It is too low." not in page.text
    assert visit(file, lifecycle.proposer).status_code == 404

    close(lifecycle, consultation)
    page = visit(consultation)
    assert "It is too low." in page.text
    assert "Most were against." in page.text
    download = visit(file)
    assert download["Content-Disposition"] == 'attachment; filename="views.html"'
    assert download.getvalue() == b"<p>No"


def test_a_confidential_response_is_never_published(visit, lifecycle, respond, regulator):
    response = respond(is_confidential="on")
    close(lifecycle, response.consultation)
    assert "It is too low." in visit(response.consultation, regulator).text
    assert "Test Supplier" not in visit(response.consultation).text
    assert visit(reverse("response-attachment", args=[response.pk])).status_code == 404


def test_positions_are_counted_only_among_what_the_reader_may_see(visit, lifecycle, respond, regulator):
    consultation = respond(is_confidential="on").consultation
    for position in ("supports", "supports"):
        lifecycle.do(consultation.version.proposal, "respond", position=position, text="Yes.")
    close(lifecycle, consultation)
    assert "Of the 3 that you may read: Supports, 2; Opposes, 1." in words(visit(consultation, regulator))
    assert "Of the 2 that you may read: Supports, 2." in words(visit(consultation))


def test_opening_a_consultation_shows_the_timetable_that_it_could_upset(visit, lifecycle, secretariat):
    proposal = lifecycle.proposal("awaiting-timetable", lifecycle.cmc)
    assert "Workshops and consultations" in visit(proposal).text
    assert proposal.agenda_items.get().outcome == "Discussed"
    lifecycle.do(proposal, "set-timetable", consult_on="2051-03-27", decide_on="2051-04-20")
    page = words(visit(address(proposal, "open-consultation"), secretariat))
    assert "timetable has it open on 27 March 2051" in page
    assert "due on 20 April 2051. Closing then or later moves that to 5 weeks after the close" in page
    assert "decision_weeks" in lifecycle.cmc.time_limits()


def test_a_lost_file_says_what_to_do(visit, respond, rival):
    response = respond()
    default_storage.delete(f"{response.attachment.hash[:2]}/{response.attachment.hash}")
    assert "restore it from a backup" in visit(reverse("response-attachment", args=[response.pk]), rival).text


def test_a_regulator_can_decide_from_the_reports_page(visit, lifecycle, regulator):
    lifecycle.proposal(State.AWAITING_DECISION)
    report = Report.objects.get()
    assert steps_on(visit(report, regulator)) == ["approve", "reject", "ask-for-further-work"]
    assert steps_on(visit(report, lifecycle.proposer)) == []


def test_a_report_opens_with_its_recommendation_and_ends_with_the_drafting(visit, lifecycle):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    report = Report.objects.get()
    assert report.get_absolute_url() in visit(proposal).text
    page = visit(report)
    headings = [f"<h2>{each}</h2>" for each in ("Recommendation", "Background", "Purpose", "Legal drafting")]
    assert sorted(headings, key=page.text.index) == headings
    assert "The Committee recommends that Mod_01_51 v1 be approved." in page.text
    assert "<ins>" in page.text.partition('class="paragraph"')[2]
    assert "To the Regulatory Authorities" in page.text


def test_drafts_and_reviews_are_for_the_committee(visit, lifecycle, secretariat, chair):
    proposal = lifecycle.proposal(State.RECOMMENDED)
    first = lifecycle.do(proposal, "write-report").onward
    assert visit(first, chair).status_code == 404
    assert first.get_absolute_url() not in visit(proposal, chair).text
    lifecycle.do(proposal, "circulate-report")
    assert steps_on(visit(first, chair)) == ["review-report"]
    lifecycle.do(proposal, "review-report", comments="Mind the dates.")
    second = lifecycle.do(proposal, "write-report", background="Now with dates.").onward
    assert "This is not the newest draft" in visit(first, secretariat).text
    lifecycle.do(proposal, "send-report")

    assert Case(proposal, chair).report == second
    assert "Mind the dates." in visit(second, chair).text
    page = visit(second).text
    assert "Mind the dates." not in page
    assert first.get_absolute_url() not in page
    assert visit(first).status_code == 404
