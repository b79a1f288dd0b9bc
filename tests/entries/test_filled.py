from datetime import date
from pathlib import Path

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from foundation.accounts.models import Organisation
from foundation.events.models import Event
from proposals.codes.actions import add_code, add_code_version
from proposals.codes.bundled import OBJECTIVES
from proposals.register import drafts
from proposals.register.models import Attachment, Draft, Proposal
from proposals.register.states import State
from proposals.register.versions import fields_of
from settlement import RuleBook
from tests.steps.pages import address, filled_in, words

FORM = (Path(__file__).parents[1] / "settlement" / "forms" / "twins" / "tabs_and_latex.txt").read_bytes()


@pytest.fixture
def upload(client, lifecycle):
    code = add_code(by=lifecycle.secretariat, slug="extract", name="Extract", objectives=OBJECTIVES["tsc"])
    add_code_version(by=lifecycle.secretariat, code=code, label="1", text=RuleBook.read("tsc").text)
    client.force_login(lifecycle.proposer)

    def send(content=FORM):
        file = SimpleUploadedFile("misnamed.pdf", content)
        return client.post(reverse("draft-from-form"), {"code": code.slug, "file": file}, follow=True)

    return send


def test_a_filled_form_becomes_a_draft_whose_faults_are_shown_beside_the_original(client, upload):
    assert reverse("draft-from-form") in client.get(reverse("draft-new")).text
    page = upload()
    draft = Draft.objects.get()
    assert (draft.title, draft.type, draft.telephone) == ("A made-up standby payment", "urgent", "01 555 0199")
    assert draft.sections == "F.30, F.30.1, F.30.2, G.4.11.1"
    assert [each[:3] for each in draft.objectives] == ["(b)", "(d)"]
    assert not draft.agrees_to_licence
    for shown in ("Did you mean CSTBY?", "MW meets MWh", "Made-up small print"):
        assert shown in page.text
    assert {"Mod_41_31", "V31.0", "A stray afterthought."} < {text for _, text in page.context["report"]["unplaced"]}
    assert reverse("original", args=[draft.proposal.key]) in client.get(draft.get_absolute_url()).text


def test_the_original_and_its_contact_details_stay_private_once_the_proposal_is_public(client, lifecycle, upload):
    upload()
    draft = Draft.objects.get()
    rest = {"impacts": "None.", "needs_working_group": False, "agrees_to_licence": True}
    proposal = drafts.save_draft(by=lifecycle.proposer, draft=draft, revision=draft.revision, **rest).proposal
    lifecycle.do(proposal, "submit", by=lifecycle.proposer)
    lifecycle.do(proposal, "receive")
    proposal = Proposal.objects.get(pk=proposal.pk)
    public = str([fields_of(proposal.version), *Event.objects.values_list("details")])
    assert "analyst@" not in public
    assert "555-0199" not in public
    assert not Attachment.objects.exists()

    page, file = (reverse(name, args=[proposal.key]) for name in ("original", "original-file"))
    assert client.get(file).getvalue() == FORM
    assert client.get(page).status_code == 200
    client.force_login(lifecycle.secretariat)
    assert [client.get(each).status_code for each in (page, file)] == [404, 404]
    client.logout()
    assert [client.get(each).status_code for each in (page, file)] == [302, 302]


def test_an_answer_too_long_for_its_field_is_shown_as_text_and_not_cut(upload):
    title = "<script>" + "long " * 70 + "end"
    page = upload(FORM.replace(b"A made-up standby payment", title.encode()))
    assert Draft.objects.get().title == ""
    assert title in [text for _, text in page.context["report"]["unplaced"]]
    assert "<script>long" not in page.text


def test_a_file_that_cannot_be_read_gets_the_cure_and_starts_no_draft(upload):
    assert "save it as a Word Document" in upload(b"PK\x03\x04 damaged").text
    assert not Draft.objects.exists()


def test_a_lost_original_is_reported_as_lost(client, upload):
    upload()
    details = Event.objects.get(kind="draft.imported").details
    for name, digest in (("original", details["report"]), ("original-file", details["file"])):
        default_storage.delete(f"{digest[:2]}/{digest}")
        assert client.get(reverse(name, args=[Draft.objects.get().proposal.key])).status_code == 410


@pytest.fixture
def emailed(client, lifecycle, upload):
    client.force_login(lifecycle.secretariat)
    return upload


def receive(client, page, **answers):
    answers = filled_in(page) | {"agrees_to_licence": "on"} | answers
    return client.post(address(page.context["proposal"], "receive-emailed"), answers, follow=True)


def test_an_emailed_form_is_received_for_its_proposer_with_the_next_id(client, lifecycle, emailed, rival):
    lifecycle.proposal(State.RECEIVED)
    page = emailed(FORM.replace(b"Made-up Power", b"test  GENERATOR"))
    assert "This year’s next is Mod_02_51" in words(page)
    assert "No answer was found for: whether a Working Group is needed; impacts." in words(page)
    assert "Received it as Mod_02_51" in receive(client, page, received_on="2051-02-10").text
    proposal = Proposal.objects.get(reference="Mod_02_51")
    assert (proposal.state, proposal.proposer) == (State.RECEIVED, lifecycle.proposer.organisation)
    assert (proposal.received_on, proposal.report_due_on) == (date(2051, 2, 10), date(2051, 10, 10))
    assert (proposal.version.originator, proposal.version.agrees_to_licence) == ("Made-up Analyst", True)
    assert "analyst@" not in str([fields_of(proposal.version), *Event.objects.values_list("details")])

    private = (
        reverse("original-file", args=[proposal.key]),
        reverse("submission", args=[proposal.version.submission_id]),
    )
    for user, status in ((lifecycle.secretariat, 200), (lifecycle.proposer, 200), (rival, 404)):
        client.force_login(user)
        assert [client.get(each).status_code for each in private] == [status] * 2


def test_a_proposer_that_is_new_is_added_and_can_be_corrected_until_it_acts(client, lifecycle, emailed):
    receive(client, emailed())
    proposal = Proposal.objects.get(proposer__name="Made-up Power")
    lifecycle.do(proposal, "correct-details", proposer=lifecycle.proposer.organisation_id)
    lifecycle.do(proposal, "start-version", by=lifecycle.proposer)
    assert "proposer" not in lifecycle.answers(proposal, "correct-details", lifecycle.secretariat)


def test_a_receipt_that_is_refused_publishes_nothing(client, lifecycle, emailed):
    page, organisations = emailed(), Organisation.objects.count()
    for answers, refusal in (
        ({"new_proposer": ""}, "Choose the proposer"),
        ({"proposer": lifecycle.proposer.organisation_id}, "but not both"),
        ({"new_proposer": "test generator"}, "already"),
        ({"received_on": "2051-02-14"}, "has not come yet"),
        ({"agrees_to_licence": ""}, "This field is required"),
    ):
        assert refusal in words(receive(client, page, **answers))
    assert (Draft.objects.get().proposal.published_at, Organisation.objects.count()) == (None, organisations)


def test_what_an_emailed_form_lacks_is_not_filled_from_whoever_uploads_it(client, lifecycle, emailed):
    page = emailed(
        FORM.replace(b"Made-up Analyst\t01 555 0199\tanalyst@example.org", b"").replace(
            b"A made-up standby payment", b""
        )
    )
    draft = Draft.objects.get()
    assert (draft.originator, draft.email) == ("", "")
    assert "cannot be published yet. Give the title." in words(page)
    answers = filled_in(client.get(draft.get_absolute_url())) | {"title": "Named", "action": "receive"}
    assert "Receive it for its proposer" in words(client.post(draft.get_absolute_url(), answers, follow=True))


def test_an_emailed_form_with_an_id_that_is_held_is_pointed_out(lifecycle, emailed):
    lifecycle.past(reference="Mod_41_31")
    assert "The form has the ID of Mod_41_31" in words(emailed())


def test_only_the_secretariat_receives_a_form_for_another(client, upload):
    page = upload()
    assert "Receive" not in words(page)
    assert client.post(address(page.context["proposal"], "receive-emailed")).status_code == 403
