import re

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from proposals.codes.actions import add_code_version
from proposals.codes.models import Code
from proposals.codes.templatetags.fields import is_optional
from proposals.register import drafts
from proposals.register.models import Draft, Form, Proposal
from proposals.register.states import State
from settlement import limits
from tests.proposals.register import CAP, CODE, MISSPELT_CAP


@pytest.fixture
def draft(lifecycle, client):
    """A complete one, with its proposer signed in."""
    client.force_login(lifecycle.proposer)
    return lifecycle.draft().draft


def typed(client, draft):
    """What a browser would send from the page as it opens."""
    form = client.get(draft.get_absolute_url()).context["form"]
    return {field.name: field.value() for field in form if field.value() is not None}


def press(client, draft, action="save", *, follow=False, **changes):
    response = client.post(draft.get_absolute_url(), typed(client, draft) | changes | {"action": action}, follow=follow)
    draft.refresh_from_db()
    return response


def unmarked(client, proposal):
    form = client.get(reverse("draft", args=[proposal.key])).context["form"]
    return {field.name for field in form if not is_optional(field)}


def test_choosing_a_code_starts_a_draft_against_the_version_in_force(client, lifecycle):
    later = lifecycle.meeting(lifecycle.tsc).starts_at
    text = CODE.replace("Each unit", "A unit")
    add_code_version(by=lifecycle.secretariat, code=lifecycle.tsc, label="next", text=text, effective_at=later)
    client.force_login(lifecycle.proposer)
    assert "Choose a Code." in client.post(reverse("draft-new")).text
    page = client.post(reverse("draft-new"), {"code": "trading"}, follow=True)
    assert re.search(r"selected>Version 1 \(first\), in force", page.text)
    assert "Version 2 (next), from" in page.text


def test_the_page_has_every_field_of_the_form(client, draft):
    page = client.get(draft.get_absolute_url()).text
    # The calculator saves the worked examples. If this page sent them too, it would undo that.
    assert 'name="examples"' not in page
    fields = [each.name for each in Form._meta.fields if each.name not in ("examples", "text")]
    for name in [*fields, "p1.0", "p1.1", "telephone", "email", "uploads"]:
        assert f'name="{name}"' in page


def test_what_is_marked_as_mandatory_depends_on_the_type_and_the_code(client, lifecycle, draft):
    everything = unmarked(client, draft.proposal)
    assert everything == set(drafts.mandatory_fields(lifecycle.tsc, "standard"))
    assert everything - unmarked(client, lifecycle.draft(type="provisional")) == {"text"}
    capacity = lifecycle.draft(lifecycle.cmc)
    assert everything - unmarked(client, capacity) == {"needs_working_group"}
    assert "Working Group" not in client.get(capacity.draft.get_absolute_url()).text


def test_saving_an_untouched_page_changes_nothing(client, draft):
    before = drafts.fields_of(draft)
    press(client, draft)
    assert drafts.fields_of(draft) == before | {"text": CAP.strip()}


def test_an_empty_form_can_be_saved(client, draft):
    assert client.post(draft.get_absolute_url(), {"revision": draft.revision}).status_code == 302
    assert Proposal.objects.get().title == drafts.UNTITLED
    assert client.get(draft.get_absolute_url()).status_code == 200


def test_a_ticked_objective_is_kept_as_its_text_even_if_the_code_rewords_it(client, draft):
    Code.objects.update(objectives="(a) Rivalry\n(b) Transparency")
    press(client, draft, objectives=["(a) Competition", "(b) Transparency"])
    assert draft.objectives == ["(a) Competition", "(b) Transparency"]


def test_an_unfinished_email_is_saved_with_the_rest_and_only_bars_submission(client, draft):
    page = press(client, draft, email="originator@", explanation="New words.", follow=True)
    assert (draft.email, draft.explanation) == ("originator@", "New words.")
    assert "not a whole address" in page.text
    assert list(press(client, draft, "submit").context["form"].errors) == ["email"]


@pytest.mark.parametrize("title", ["x" * 301, "a\0b"])
def test_an_answer_that_cannot_be_saved_comes_back_and_does_not_stop_the_rest(client, draft, title):
    page = press(client, draft, title=title, explanation="New words.")
    assert (draft.title, draft.explanation) == ("A price cap", "New words.")
    assert f'value="{title}"' in page.text
    assert f'name="revision" value="{draft.revision}"' in page.text


def test_a_stale_page_keeps_its_text_and_shows_what_a_colleague_saved(client, draft, colleague):
    mine = typed(client, draft) | {"explanation": "My words."}
    drafts.save_draft(by=colleague, draft=draft, revision=draft.revision, explanation="Their words.")
    page = client.post(draft.get_absolute_url(), mine)
    assert "Colleague saved what follows" in page.text
    assert "My words.</textarea>" in page.text
    assert "<del>My</del><ins>Their</ins> words." in page.text
    assert Draft.objects.get().explanation == "Their words."
    client.post(draft.get_absolute_url(), mine | {"revision": re.search(r'"revision" value="(\d+)', page.text)[1]})
    assert Draft.objects.get().explanation == "My words."


@pytest.mark.parametrize("meanwhile", ["submitted", "discarded", "signed out"])
def test_what_was_typed_comes_back_when_it_has_nowhere_to_go(client, lifecycle, draft, meanwhile):
    address, mine = draft.get_absolute_url(), typed(client, draft) | {"explanation": "My <b>words</b>."}
    {
        "submitted": lambda: lifecycle.do(draft.proposal, "submit"),
        "discarded": lambda: drafts.discard_draft(by=lifecycle.proposer, draft=draft),
        "signed out": client.logout,
    }[meanwhile]()
    page = client.post(address, mine).text
    assert "This was not saved" in page
    assert "My &lt;b&gt;words&lt;/b&gt;." in page


def test_submitting_an_incomplete_form_saves_it_and_says_what_each_field_lacks(client, draft):
    page = press(client, draft, "submit", title="", text="", impacts="Some.", agrees_to_licence=False)
    assert draft.impacts == "Some."
    assert page.context["form"].errors == {
        "title": ["Give the title."],
        "text": ["Give the legal drafting, or make the proposal Provisional."],
        "agrees_to_licence": ["Agree to the licence terms."],
    }


def test_an_error_in_the_drafting_is_shown_and_does_not_bar_submission(client, draft):
    assert "<mark>PRISE</mark>" in press(client, draft, "check", text=MISSPELT_CAP, follow=True).text
    assert press(client, draft, "submit").url == reverse("step", args=[draft.proposal.key, "submit"])


def test_a_later_version_leads_to_its_own_step_while_that_is_open(client, lifecycle):
    proposal = lifecycle.proposal(State.ON_AGENDA)
    lifecycle.do(proposal, "start-version")
    client.force_login(lifecycle.proposer)
    assert press(client, proposal.draft, "submit").url == reverse("step", args=[proposal.key, "submit-version"])
    lifecycle.do(proposal, "open-vote")
    assert "saved, but not submitted" in press(client, Draft.objects.get(), "submit", follow=True).text


def test_the_redline_follows_each_save(client, draft):
    assert "<ins>Min(</ins>" in client.get(draft.get_absolute_url()).text
    assert "Unchanged" in press(client, draft, text="", do="change:A.2").text
    page = press(client, draft, text=draft.text.replace("Each unit", "No unit"), follow=True).text
    assert "<del>Each</del><ins>No</ins> unit" in page
    assert "Unchanged" not in page
    page = press(client, draft, text="Cap the price.", follow=True).text
    assert "has no numbered paragraph" in page
    assert "<ins>" not in page


def test_a_returned_draft_shows_the_reason_and_a_later_version_does_not(client, lifecycle, draft):
    proposal, address = draft.proposal, draft.get_absolute_url()
    lifecycle.do(proposal, "submit")
    lifecycle.do(proposal, "return", reason="Which units?")
    assert "Which units?" in client.get(address).text
    for step in ("submit", "receive", "start-version"):
        lifecycle.do(proposal, step)
    assert "Which units?" not in client.get(address).text
    lifecycle.do(proposal, "submit-version")
    lifecycle.do(proposal, "return-version", reason="Which days?")
    assert "Which days?" in client.get(address).text


def test_discarding_asks_first(client, draft):
    address = press(client, draft, "discard").url
    assert "Discard this draft?" in client.get(address).text
    assert Draft.objects.exists()
    client.post(address)
    assert not Proposal.objects.exists()


def test_no_other_organisation_reads_changes_or_discards_a_draft(client, draft, rival, secretariat):
    address, data = draft.get_absolute_url(), typed(client, draft) | {"title": "Theirs"}
    for user in (rival, secretariat):
        client.force_login(user)
        assert client.get(address).status_code == 404
        assert client.post(address, data).status_code == 404
        assert client.post(reverse("draft-discard", args=[draft.proposal.key])).status_code == 404
    assert Draft.objects.get().title == "A price cap"


def test_an_attachment_is_only_a_download_and_is_public_from_receipt(client, lifecycle, draft):
    press(client, draft, "attach", uploads=[SimpleUploadedFile("notes.html", b"<p>Notes</p>", "text/html")])
    address = reverse("attachment", args=[draft.attachments.get().pk])
    response = client.get(address)
    assert response.getvalue() == b"<p>Notes</p>"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == 'attachment; filename="notes.html"'
    client.logout()
    lifecycle.do(draft.proposal, "submit")
    assert client.get(address).status_code == 404
    lifecycle.do(draft.proposal, "receive")
    assert client.get(address).getvalue() == b"<p>Notes</p>"


def test_removing_an_attachment_saves_the_rest(client, draft):
    press(client, draft, uploads=[SimpleUploadedFile(name, b"x") for name in ("a.txt", "b.txt")])
    client.post(
        draft.get_absolute_url(), typed(client, draft) | {"remove": draft.attachments.first().pk, "title": "New"}
    )
    assert [each.name for each in draft.attachments.all()] == ["b.txt"]
    assert Draft.objects.get().title == "New"


def test_too_many_attachments_do_not_stop_the_text_from_being_saved(client, draft):
    files = [SimpleUploadedFile(f"{number}.txt", b"x") for number in range(limits.ATTACHMENTS + 1)]
    assert "Remove some, or zip them" in press(client, draft, uploads=files, title="New").text
    assert (draft.title, draft.attachments.count()) == ("New", 0)


def test_an_attachment_that_is_lost_says_so(client, draft):
    press(client, draft, uploads=[SimpleUploadedFile("lost.txt", b"soon to be lost")])
    attachment = draft.attachments.get()
    default_storage.delete(f"{attachment.hash[:2]}/{attachment.hash}")
    assert "missing or damaged" in client.get(reverse("attachment", args=[attachment.pk])).text


def test_a_submission_is_read_by_its_organisation_and_the_secretariat_alone(client, lifecycle, colleague, rival):
    proposal = lifecycle.proposal(State.SUBMITTED, text=MISSPELT_CAP)
    address, receive = (
        reverse("submission", args=[proposal.pending_id]),
        reverse("step", args=[proposal.key, "receive"]),
    )
    for user in (colleague, lifecycle.secretariat):
        client.force_login(user)
        page = client.get(address).text
        for words in ("01 555 0100", "originator@tests.example", "<mark>PRISE</mark>", "Prices are high."):
            assert words in page
        assert (receive in page) == (user == lifecycle.secretariat)
    lifecycle.do(proposal, "receive")
    assert "Mod_01_51 v1" in client.get(address).text
    for user in (rival, lifecycle.regulator):
        client.force_login(user)
        assert client.get(address).status_code == 404
