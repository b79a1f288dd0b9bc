import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from proposals.procedure.actions import offers
from proposals.procedure.case import Case
from proposals.procedure.models import Response
from proposals.register.states import State
from tests.proposals.register import CAP
from tests.steps.pages import address, seen_on, words
from tests.support.lifecycle import COMMITTEE_STATES, WORKSHOP_STATES

TYPED = "An <b>afternoon’s</b> work"
ESCAPED = "An &lt;b&gt;afternoon’s&lt;/b&gt; work"


@pytest.mark.once
@pytest.mark.parametrize(
    ("code", "state"), [*(("tsc", each) for each in COMMITTEE_STATES), *(("cmc", each) for each in WORKSHOP_STATES)]
)
def test_every_step_on_offer_has_its_form_or_says_what_it_needs(visit, lifecycle, code, state):
    proposal = lifecycle.proposal(state, getattr(lifecycle, code))
    opened = 0
    for user in (lifecycle.proposer, lifecycle.secretariat, lifecycle.regulator, lifecycle.chair):
        for offer in offers(Case(proposal, user)):
            page = visit(address(proposal, offer.transition.name), user)
            assert offer.transition.label in words(page)
            assert all(reason in words(page) for reason in offer.unmet)
            assert ('name="seen"' in page.text) == (not offer.unmet)
            opened += 1
    assert opened


def test_a_step_is_made_from_its_page(client, visit, lifecycle, regulator):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    page = visit(address(proposal, "reject"), regulator)
    assert "This closes the proposal." in page.text
    answers = lifecycle.answers(proposal, "reject", regulator) | {"seen": seen_on(page)}
    page = client.post(address(proposal, "reject"), answers, follow=True)
    assert page.redirect_chain == [(proposal.get_absolute_url(), 302)]
    assert "Mod_01_51: Rejected it." in page.text
    proposal.refresh_from_db()
    assert proposal.state == State.REJECTED


def test_a_step_returns_to_the_page_that_offered_it(client, lifecycle, proposer):
    proposal = lifecycle.proposal(State.RECEIVED)
    client.force_login(proposer)
    assert client.post(f"{address(proposal, 'withdraw')}?next=/runs/", {"reason": "Not needed."}).url == "/runs/"


@pytest.mark.parametrize("asked_for", ["https://elsewhere.example/", "//elsewhere.example/", "home", "/a%0Ab"])
def test_a_step_never_leads_off_the_site(client, lifecycle, proposer, asked_for):
    proposal = lifecycle.proposal(State.RECEIVED)
    client.force_login(proposer)
    response = client.post(f"{address(proposal, 'withdraw')}?next={asked_for}", {"reason": "Not needed."})
    assert response.url == proposal.get_absolute_url()


def test_a_step_that_makes_a_draft_leads_to_it(client, lifecycle, proposer):
    proposal = lifecycle.proposal(State.RECEIVED)
    client.force_login(proposer)
    assert client.post(f"{address(proposal, 'start-version')}?next=/").url == reverse("draft", args=[proposal.key])


def test_a_mistake_in_one_field_keeps_the_others(client, lifecycle, regulator):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    client.force_login(regulator)
    page = client.post(address(proposal, "reject"), {"reasons": TYPED, "decided_on": "2099-01-01"})
    assert "That day has not come yet" in page.text
    assert f"{ESCAPED}</textarea>" in page.text


def test_a_stale_post_says_what_happened_and_can_be_sent_again(client, visit, lifecycle, proposer):
    proposal = lifecycle.proposal(State.RECEIVED)
    seen = seen_on(visit(address(proposal, "withdraw"), proposer))
    lifecycle.do(proposal, "put-on-agenda", meeting=lifecycle.meeting(proposal.code).pk)
    page = client.post(address(proposal, "withdraw"), {"reason": TYPED, "seen": seen})
    assert "has moved on since you opened this page" in page.text
    assert "Its latest step is now “Put it on the agenda of Meeting 1" in page.text
    assert ESCAPED in page.text
    assert client.post(address(proposal, "withdraw"), {"reason": TYPED, "seen": seen_on(page)}).status_code == 302


def test_a_post_of_a_step_that_is_no_longer_open_gives_back_what_was_typed(client, lifecycle, regulator):
    proposal = lifecycle.proposal(State.REJECTED)
    client.force_login(regulator)
    page = client.post(address(proposal, "approve"), {"reasons": TYPED})
    assert page.status_code == 409
    assert "“Approve it” is not open now" in page.text
    assert f"<h3>Reasons</h3><pre>{ESCAPED}</pre>" in page.text


def test_a_late_response_is_refused_and_given_back(client, lifecycle, rival):
    proposal = lifecycle.proposal(State.CONSULTATION)
    lifecycle.go_to(Case(proposal, rival).consultation.closes_at)
    client.force_login(rival)
    page = client.post(address(proposal, "respond"), {"position": "opposes", "text": TYPED})
    assert "late responses are refused" in page.text
    assert ESCAPED in page.text
    assert not Response.objects.exists()


def test_a_post_after_signing_out_gives_back_what_was_typed(client, lifecycle):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    assert client.get(address(proposal, "reject")).url.startswith("/sign-in/?next=")
    page = client.post(address(proposal, "reject"), {"reasons": TYPED})
    assert page.status_code == 403
    assert "Sign in first" in page.text
    assert ESCAPED in page.text


def test_a_refused_form_asks_for_its_file_again(client, lifecycle, rival):
    proposal = lifecycle.proposal(State.CONSULTATION)
    client.force_login(rival)
    page = client.post(address(proposal, "respond"), {"text": TYPED, "file": SimpleUploadedFile("views.pdf", b"%PDF")})
    assert 'enctype="multipart/form-data"' in page.text
    assert "Choose views.pdf again" in page.text


def test_another_roles_step_says_whose_it_is(visit, lifecycle, rival):
    page = visit(address(lifecycle.proposal(State.AWAITING_DECISION), "approve"), rival)
    assert page.status_code == 403
    assert "Only the Regulatory Authorities may do this." in page.text


def test_an_unknown_step_or_a_hidden_proposal_is_not_found(visit, lifecycle, proposer, rival):
    draft = lifecycle.draft()
    assert visit(address(draft, "submit"), rival).status_code == 404
    assert visit(address(draft, "set-timetable"), proposer).status_code == 404


def test_an_unmet_need_links_to_its_cure(visit, lifecycle, proposer, secretariat):
    draft = lifecycle.draft(justification="")
    page = visit(address(draft, "submit"), proposer)
    assert "Give the justification." in page.text
    assert f'href="{draft.draft.get_absolute_url()}">Edit the draft' in page.text

    proposal = lifecycle.proposal(State.RECEIVED)
    meeting = lifecycle.hold(proposal)
    meeting.attendees.clear()
    page = visit(address(proposal, "open-vote"), secretariat)
    assert "has no quorum" in page.text
    assert f'href="{meeting.get_absolute_url()}">Go to Meeting 1' in page.text


@pytest.mark.parametrize("name", ["receive", "return"])
def test_the_secretariat_sees_a_submission_and_its_faults_before_acting(visit, lifecycle, secretariat, name):
    proposal = lifecycle.proposal(State.SUBMITTED, text=CAP.replace("PRICE", "PRISE"))
    page = visit(address(proposal, name), secretariat)
    assert reverse("submission", args=[proposal.pending_id]) in page.text
    assert "<mark>PRISE</mark>" in page.text


def test_a_paragraph_that_changed_since_drafting_shows_in_three_texts(visit, lifecycle, regulator):
    second = lifecycle.proposal(State.AWAITING_DECISION, text=f"{CAP}\nThe second wording.")
    first = lifecycle.proposal(State.AWAITING_DECISION, text=f"{CAP}\nThe first wording.")
    assert "has changed since" not in visit(address(second, "approve"), regulator).text
    lifecycle.do(first, "approve")
    for where in (address(second, "approve"), address(second, "reconcile"), second):
        page = words(visit(where, regulator))
        assert "The first wording." in page
        assert "The second wording." in page
    assert "Changed since drafting" not in visit(first).text


def test_drafting_that_would_add_an_error_says_so_before_it_is_approved(visit, lifecycle, regulator):
    proposal = lifecycle.proposal(State.AWAITING_DECISION, text=CAP.replace("PRICE", "PRISE"))
    for name in ("approve", "reconcile"):
        assert "It would add an error to the Code" in visit(address(proposal, name), regulator).text


def test_the_last_step_is_undone_with_a_reason(client, visit, lifecycle, regulator):
    proposal = lifecycle.proposal(State.REJECTED)
    where = reverse("correct", args=[proposal.steps.last().pk])
    assert where in visit(proposal, regulator).text
    assert "This field is required" in client.post(where, {"reason": " "}).text
    assert client.post(where, {"reason": "The wrong proposal."}).url == proposal.get_absolute_url()
    proposal.refresh_from_db()
    assert proposal.state == State.AWAITING_DECISION

    page = client.post(where, {"reason": TYPED})
    assert "has been undone already" in page.text
    assert ESCAPED in page.text


def test_a_step_is_not_undone_by_a_role_that_could_not_have_made_it(client, visit, lifecycle, secretariat):
    proposal = lifecycle.proposal(State.REJECTED)
    where = reverse("correct", args=[proposal.steps.last().pk])
    assert where not in visit(proposal, secretariat).text
    assert "You cannot undo this step" in client.get(where).text
    assert "You may not correct this step" in client.post(where, {"reason": "I disagree."}).text
    proposal.refresh_from_db()
    assert proposal.state == State.REJECTED
