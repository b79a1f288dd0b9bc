import re
from datetime import date, timedelta

import pytest
from django.contrib.auth.models import AnonymousUser
from django.urls import reverse
from django.utils import timezone

from proposals.codes.actions import add_code_version, call_off_load
from proposals.procedure.actions import correct, offers
from proposals.procedure.case import Case
from proposals.register.discussion import add_comment
from proposals.register.drafts import save_draft
from proposals.register.models import Proposal
from proposals.register.states import State
from tests.proposals.register import CAP
from tests.steps.pages import address, steps_on, words
from tests.support.lifecycle import COMMITTEE_STATES, FORM, WORKSHOP_STATES


def history(proposal):
    return reverse("proposal-history", args=[proposal.key])


def version(proposal, number):
    return reverse("proposal-version", args=[proposal.key, number])


@pytest.mark.once
@pytest.mark.parametrize(
    ("code", "state"), [*(("tsc", each) for each in COMMITTEE_STATES), *(("cmc", each) for each in WORKSHOP_STATES)]
)
def test_each_reader_gets_just_their_own_steps_and_never_the_originators_contacts(visit, lifecycle, code, state):
    proposal = lifecycle.proposal(state, getattr(lifecycle, code))
    people = lifecycle.proposer, lifecycle.secretariat, lifecycle.regulator, lifecycle.chair, lifecycle.members[0]
    for user in (None, *people):
        reader = user or AnonymousUser()
        places = [proposal, history(proposal), *([version(proposal, 1)] if proposal.version else [])]
        pages = [visit(where, user) for where in places]
        if not Proposal.objects.visible_to(reader).contains(proposal):
            assert {page.status_code for page in pages} == {404}
            continue
        assert sorted(steps_on(pages[0])) == sorted(each.transition.name for each in offers(Case(proposal, reader)))
        for page in pages:
            assert proposal.status_label in words(page)
            assert FORM["telephone"] not in page.text
            assert FORM["email"] not in page.text


def test_the_expected_step_stands_out_and_housekeeping_is_quiet(visit, lifecycle, secretariat):
    proposal = lifecycle.proposal(State.ON_AGENDA)
    page = visit(proposal, secretariat).text
    assert re.findall(r'class="button primary"[^>]*>([^<]+)', page) == ["Open a vote"]
    assert f'<a class="button" href="{address(proposal, "defer")}"' in page
    assert f'<a href="{address(proposal, "withdraw")}"' in page


def test_a_step_that_must_wait_says_why(visit, lifecycle, secretariat):
    page = words(visit(lifecycle.proposal(State.RECEIVED), secretariat))
    assert "Not now: Put it on an agenda. No meeting that is scheduled can take it." in page


def test_the_public_sees_who_acts_next_and_when_that_is_overdue(visit, lifecycle):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    page = visit(proposal)
    assert "The Regulatory Authorities, by 17 April 2051" in words(page)
    assert 'aria-current="step">Decision' in page.text
    lifecycle.go_to(timezone.now() + timedelta(weeks=5))
    assert "Overdue" not in visit(proposal).text
    lifecycle.go_to(timezone.now() + timedelta(days=1))
    assert "17 April 2051 Overdue" in words(visit(proposal))


def test_a_vote_shows_its_count_only_once_it_is_declared(visit, lifecycle):
    proposal = lifecycle.proposal(State.VOTING)
    lifecycle.vote(proposal, "for", "for", "against")
    assert "2 for" not in words(visit(proposal)) + words(visit(history(proposal)))
    lifecycle.do(proposal, "declare-result")
    assert "Carried by majority: 2 for, 1 against" in words(visit(proposal))


def test_a_decision_gives_its_reasons_its_time_and_its_code_version(visit, lifecycle):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    lifecycle.do(proposal, "approve", reasons="It protects consumers.", text=f"{CAP}\nAltered words.")
    page = visit(proposal)
    assert "It protects consumers." in page.text
    assert "Version 2, with drafting that the Regulatory Authorities altered" in words(page)
    assert "It takes effect at 00:00 on 15 March 2051, in version 2 of the Code" in words(page)
    assert reverse("code-version", args=["trading", 2]) in page.text
    lifecycle.go_to(proposal.effective_at)
    assert "It took effect at" in words(visit(proposal))

    versions = words(visit(version(proposal, 2)))
    assert "Altered by the Regulatory Authorities · 13 March 2051 It has had no vote." in versions
    assert "Submitted by the proposer · 13 February 2051 Voted on at Meeting 1" in versions
    assert "Altered words." not in visit(version(proposal, 1)).text
    assert visit(version(proposal, 3)).status_code == 404


def test_a_past_approval_says_that_it_is_not_in_the_code_and_when_it_was_entered(visit, lifecycle):
    proposal = lifecycle.past(received_on=date(2024, 6, 5))
    lifecycle.do(proposal, "record-past", state="deferred", happened_on="2024-06-20")
    lifecycle.do(proposal, "record-past", state="approved", effective_at="2024-08-23T00:00")
    assert "has not been incorporated into the Code held here" in words(visit(proposal))
    page = words(visit(history(proposal)))
    assert re.search(r"20 June 2024 Entered at \S+ on 13 February 2051 Deferred", page)
    assert re.search(r"Date not known Entered at \S+ on 13 February 2051 RA Decision: Approved", page)


def test_a_corrected_step_is_struck_through_beside_its_correction(visit, lifecycle, regulator):
    proposal = lifecycle.proposal(State.REJECTED)
    correct(by=regulator, step=proposal.steps.last(), reason="The wrong proposal.")
    entry = visit(history(proposal)).text.partition('id="history"')[2].partition("</li>")[0]
    assert "<s>Rejected it</s>" in entry
    assert "The wrong proposal." in entry
    assert 'id="decision"' not in visit(proposal).text


def test_the_reason_for_a_return_is_for_the_parties_alone(visit, lifecycle, proposer, rival):
    proposal = lifecycle.proposal(State.RECEIVED)
    for name in ("start-version", "submit-version"):
        lifecycle.do(proposal, name)
    lifecycle.do(proposal, "return-version", reason="Which units?")
    for where in (proposal, history(proposal)):
        assert "Which units?" in visit(where, proposer).text
        assert "Which units?" not in visit(where, rival).text
    lifecycle.do(proposal, "submit-version")
    assert "Which units?" not in visit(proposal, proposer).text


def test_the_faults_of_a_pending_version_are_not_public(visit, lifecycle, proposer, secretariat):
    proposal = lifecycle.proposal(State.RECEIVED)
    draft = lifecycle.do(proposal, "start-version").onward
    save_draft(by=proposer, draft=draft, revision=1, text=CAP.replace("PRICE", "PRISE"))
    lifecycle.do(proposal, "submit-version")
    assert "<mark>PRISE</mark>" in visit(proposal, secretariat).text
    assert "PRISE" not in visit(proposal).text


def test_a_private_draft_that_raises_it_again_shows_only_to_its_own_organisation(visit, lifecycle, rival, secretariat):
    old = lifecycle.proposal(State.REJECTED)
    draft = lifecycle.do(old, "raise-again", by=rival).onward
    assert "Raised again as" in visit(old, rival).text
    assert "It raises again Mod_01_51" in words(visit(draft.proposal, rival))
    for user in (None, lifecycle.proposer, secretariat):
        page = visit(old, user).text
        assert "Raised again as" not in page
        assert str(draft.proposal.pk) not in page


def test_two_open_proposals_on_one_paragraph_warn_of_each_other(visit, lifecycle):
    first = lifecycle.proposal(State.RECEIVED)
    assert 'id="overlaps"' not in visit(first).text
    second = lifecycle.proposal(State.RECEIVED)
    assert second.reference in visit(first).text.partition('id="overlaps"')[2]


def test_a_run_is_offered_only_where_it_has_something_to_measure(visit, lifecycle):
    measured = lifecycle.proposal(State.RECEIVED)
    assert reverse("run-new", args=[measured.key]) in visit(measured).text

    wordy = lifecycle.proposal(State.RECEIVED, text="## B.1 Notices\n\nA notice is given in writing.\n")
    page = visit(wordy).text
    assert reverse("run-new", args=[wordy.key]) not in page
    assert "a run has nothing to measure" in page


def test_a_comment_is_added_from_the_page_and_stays_text(client, visit, lifecycle, rival):
    proposal = lifecycle.proposal(State.RECEIVED)
    where = reverse("comment", args=[proposal.key])
    assert f'action="{where}"' in visit(proposal, rival).text
    client.post(where, {"text": "<b>Too</b> low."})
    page = visit(proposal).text
    assert "&lt;b&gt;Too&lt;/b&gt; low." in page
    assert "Sign in to comment" in page


def test_a_comment_that_is_taken_down_leaves_only_the_reason(client, visit, lifecycle, rival, secretariat):
    proposal = lifecycle.proposal(State.RECEIVED)
    where = reverse("comment-take-down", args=[add_comment(by=rival, proposal=proposal, text="A rude word.").pk])
    assert where not in visit(proposal, rival).text
    assert where in visit(proposal, secretariat).text
    client.post(where, {"reason": "It was abusive."})
    page = visit(proposal).text + visit(history(proposal)).text
    assert "took this comment down: It was abusive." in page
    assert "A rude word." not in page


def test_a_proposal_says_that_the_code_version_it_was_drafted_against_has_been_annulled(visit, lifecycle, rival):
    added = {"by": lifecycle.secretariat, "code": lifecycle.tsc, "label": "second", "text": "## B.1 More\n\nWords."}
    base = add_code_version(**added)
    address = lifecycle.proposal(State.RECEIVED).get_absolute_url()
    assert "Since annulled" not in visit(address, rival).text

    call_off_load(by=lifecycle.secretariat, version=base, reason="The wrong file.")

    assert "(second) Since annulled" in words(visit(address, rival))
