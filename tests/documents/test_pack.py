from datetime import timedelta
from fractions import Fraction

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from foundation.jobs.models import Job
from moddesk.documents.models import Order
from proposals.committee.models import Action
from proposals.procedure.models import Report
from proposals.register.drafting import drafting_in
from proposals.register.examples import save_example
from proposals.register.states import State
from settlement.trying.cases import Case, Size
from settlement.trying.examples import Example
from settlement.trying.questions import Question
from tests.documents.reading import everything, found, words
from tests.proposals.register import MISSPELT_CAP

pytestmark = pytest.mark.once


@pytest.fixture
def meeting(lifecycle):
    meeting = lifecycle.meeting(lifecycle.tsc)
    for form in ({"question": "Is <w:b/> & $x$ capped?"}, {"title": "A faulty cap", "text": MISSPELT_CAP}):
        proposal = lifecycle.draft(**form)
        if "question" in form:
            add_examples(proposal.draft, lifecycle.proposer)
        lifecycle.do(proposal, "submit")
        lifecycle.do(proposal, "receive")
        lifecycle.do(proposal, "put-on-agenda", meeting=meeting.pk)
    return meeting


def add_examples(draft, by):
    case = Case(Question(*drafting_in(draft).sides, "PAY[u,γ]"), Size())
    for name, pay in [("Capped", "20000"), ("Uncapped", "40000")]:
        example = Example.of(case, dict.fromkeys(case.cells, Fraction(200)), name=name, expected={"PAY[u,γ]": pay})
        save_example(by=by, draft=draft, example=example)


def pack_of(meeting, copy=""):
    return reverse("meeting-pack", args=[meeting.pk], query={"copy": copy} if copy else None)


def test_a_pack_has_each_proposals_question_faults_overlaps_and_redlines(client, fetch, meeting):
    assert pack_of(meeting) in client.get(meeting.get_absolute_url()).text
    pack = fetch(pack_of(meeting))
    text = words(pack)
    assert text.startswith("Pack for Meeting 1")
    for expected in (
        "Made for the public",
        "Is <w:b/> & $x$ capped?",
        "It caps the price.",
        "The checker finds 1 error, so this text cannot run.",
        "Error in A.2: a name that is not defined.",
        "Of its worked examples, 1 fails and 1 passes.",
        "Uncapped: fails",
        "Both set A.2.",
        "No evidence on this version has been published",
    ):
        assert expected in text
    assert "Each unit is paid for what it meters." in "".join(found(pack, "//w:del//w:delText/text()"))
    assert "The price is capped." in "".join(found(pack, "//w:ins//w:t/text()"))
    assert len(found(pack, "//w:pageBreakBefore")) == 2
    assert "555 0100" not in everything(pack)


def test_a_copy_holds_only_what_its_readers_may_see(client, fetch, lifecycle, meeting):
    earlier = lifecycle.meeting(lifecycle.tsc, in_days=-7)
    Action.objects.create(meeting=earlier, text="An unpublished action", owner=lifecycle.chair, due_on=meeting.day)
    assert "An unpublished action" not in words(fetch(pack_of(meeting)))

    client.force_login(lifecycle.members[0])
    own = words(fetch(pack_of(meeting)))
    assert "Made for Member1, Test Participant 1" in own
    assert "An unpublished action" in own
    assert client.get(pack_of(meeting, "committee")).status_code == 403
    assert client.get(pack_of(meeting, "other")).status_code == 404

    members = Order.objects.get(user=lifecycle.members[0])
    client.force_login(lifecycle.secretariat)
    assert {client.get(reverse(name, args=[members.pk])).status_code for name in ("document", "document-file")} == {404}
    assert pack_of(meeting, "committee") in client.get(meeting.get_absolute_url()).text
    circulated, public = (words(fetch(pack_of(meeting, copy))) for copy in ("committee", "public"))
    assert "Made for the Committee" in circulated
    assert "An unpublished action" in circulated
    assert "An unpublished action" not in public


def test_a_document_is_made_once_until_something_changes_and_is_cleared_away(
    client, fetch, finish_jobs, lifecycle, meeting
):
    waiting = client.get(pack_of(meeting)).url
    assert "Waiting for a worker" in client.get(waiting).text
    assert client.get(pack_of(meeting)).url == waiting
    finish_jobs()
    assert client.get(waiting, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert client.get(pack_of(meeting))["Content-Disposition"].endswith('"meeting-1-pack-public-copy.docx"')

    first = Order.objects.get()
    lifecycle.do(meeting.agenda.last().proposal, "take-off-agenda")
    assert "2. Mod" not in words(fetch(pack_of(meeting)))
    assert default_storage.exists(first.file)

    lifecycle.go_to(timezone.now() + timedelta(minutes=61))
    client.get(pack_of(meeting))
    assert not default_storage.exists(first.file)
    assert Job.objects.filter(kind="documents.make").count() == 1
    assert "Ask for it again" in client.get(waiting).text


def test_a_report_has_the_votes_by_seat_and_a_draft_is_not_for_the_public(client, fetch, lifecycle):
    proposal = lifecycle.proposal(State.REPORT_IN_REVIEW)
    report = Report.objects.get()
    address = reverse("report-copy", args=[report.pk])
    assert client.get(address).status_code == 404
    client.force_login(lifecycle.secretariat)
    assert address in client.get(report.get_absolute_url()).text
    assert client.get(f"{address}?copy=public").status_code == 404
    assert "Draft 1, not sent." in words(fetch(f"{address}?copy=committee"))

    lifecycle.do(proposal, "review-report")
    lifecycle.do(proposal, "send-report")
    client.logout()
    sent = fetch(address)
    for expected in (
        "Sent to the Regulatory Authorities",
        f"The Committee recommends that {proposal} v1 be approved.",
        "was carried by majority: 3 for, 1 against.",
        "Generator seat 1 Member1, Test Participant 1 For",
        "Supplier seat 2 Member4, Test Participant 4 Against",
        "Market Operator seat 1 Member5, Test Participant 5 Has no vote",
    ):
        assert expected in words(sent)
    assert found(sent, "//w:ins")
