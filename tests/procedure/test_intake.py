from datetime import date, timedelta
from io import BytesIO

import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError

from foundation.events.history import first_broken_link
from foundation.records import ImmutableError
from proposals.procedure.actions import perform, standing
from proposals.procedure.case import Case
from proposals.procedure.outlook import waiting_for
from proposals.register.actions import enter_proposal
from proposals.register.drafts import attach, save_draft
from proposals.register.history import events_visible_to
from proposals.register.models import Attachment, Draft, Proposal, Submission
from tests.support.lifecycle import START
from tests.support.threads import at_once

PUBLIC = AnonymousUser()


def readers_of(record, *readers):
    return [type(record).objects.visible_to(reader).contains(record) for reader in readers]


def test_submitting_names_all_that_is_mandatory_and_lacking(lifecycle, refusal):
    proposal = lifecycle.draft(title="", text=" ", objectives=[], needs_working_group=None, agrees_to_licence=False)

    assert refusal(proposal, "submit") == (
        "The form is not complete. Give the title. Give the legal drafting, or make the proposal Provisional. "
        "Give the Code Objectives furthered. Say whether a Working Group is needed. Agree to the licence terms."
    )


def test_what_is_mandatory_depends_on_the_type_and_the_code(lifecycle):
    assert lifecycle.proposal("submitted", type="provisional", text="")
    assert lifecycle.proposal("submitted", lifecycle.cmc, needs_working_group=None)


def test_who_sees_a_proposal_widens_as_it_is_submitted_and_received(lifecycle, colleague, rival):
    proposal = lifecycle.draft()
    attach(by=colleague, draft=proposal.draft, files=[("paper.txt", BytesIO(b"words"))])
    attachment, readers = Attachment.objects.get(), (colleague, lifecycle.secretariat, rival, PUBLIC)

    assert readers_of(proposal, *readers) == readers_of(attachment, *readers) == [True, False, False, False]
    lifecycle.do(proposal, "submit")
    assert readers_of(proposal, *readers) == readers_of(attachment, *readers) == [True, True, False, False]
    lifecycle.do(proposal, "receive")
    assert readers_of(proposal, *readers) == readers_of(attachment, *readers) == [True, True, True, True]
    assert readers_of(Submission.objects.get(), *readers) == [True, True, False, False]


def test_a_returned_form_comes_back_as_a_private_draft_and_what_was_sent_stays(lifecycle, rival):
    proposal = lifecycle.proposal("submitted")
    lifecycle.do(proposal, "return", reason="Which price?")
    draft = save_draft(by=lifecycle.proposer, draft=Draft.objects.get(), revision=1, title="A cap on PRICE")

    assert readers_of(draft, lifecycle.proposer, lifecycle.secretariat) == [True, False]
    assert Proposal.objects.get().title == Submission.objects.get().title == "A price cap"
    lifecycle.do(proposal, "submit")
    lifecycle.do(proposal, "receive")
    assert (proposal.version.number, proposal.version.title) == (1, "A cap on PRICE")
    notes = [{each.details["note"] for each in events_visible_to(user)} for user in (lifecycle.proposer, rival)]
    assert notes == [{"", "Which price?"}, {""}]


def test_a_version_never_changes(lifecycle):
    with pytest.raises(ImmutableError):
        lifecycle.proposal("received").version.save()


def test_ids_are_serials_within_each_code_and_year_after_those_of_the_past(lifecycle):
    lifecycle.past(reference="Mod_09_51")
    references = [lifecycle.proposal("received", code).reference for code in (lifecycle.tsc, lifecycle.cmc)]
    lifecycle.go_to(START.replace(year=2052))

    assert [*references, lifecycle.proposal("received").reference] == ["Mod_10_51", "CMC_01_51", "Mod_01_52"]


@pytest.mark.django_db(transaction=True)
def test_receipts_at_once_get_different_ids(lifecycle):
    waiting = [lifecycle.proposal("submitted") for _ in range(4)]

    at_once(lambda: lifecycle.do(waiting.pop(), "receive", lifecycle.secretariat), threads=4)

    assert sorted(Proposal.objects.values_list("reference", flat=True)) == [f"Mod_0{each}_51" for each in (1, 2, 3, 4)]
    assert first_broken_link() is None


def test_receipt_is_dated_from_submission_and_starts_the_time_for_the_report(lifecycle, refusal):
    proposal = lifecycle.proposal("submitted")
    lifecycle.go_to(START + timedelta(days=3))

    assert "has not come yet" in refusal(proposal, "receive", received_on="2051-02-17")
    assert "before the step that led to it" in refusal(proposal, "receive", received_on="2051-02-12")
    lifecycle.do(proposal, "receive")
    assert (proposal.received_on, proposal.report_due_on) == (date(2051, 2, 13), date(2051, 10, 13))


def test_a_step_chosen_before_the_proposal_moved_on_is_refused(lifecycle):
    proposal = lifecycle.proposal("received")
    seen = standing(Case(proposal, lifecycle.secretariat))
    lifecycle.hold(proposal)

    with pytest.raises(ValidationError, match="has moved on"):
        perform("withdraw", by=lifecycle.proposer, proposal=proposal, data={"reason": "No need"}, seen=seen)


def test_raising_a_proposal_again_makes_a_private_draft_and_tells_nobody(lifecycle, rival):
    old = lifecycle.proposal("rejected")
    told = events_visible_to(lifecycle.proposer).count()

    draft = lifecycle.do(old, "raise-again", rival).onward

    assert (draft.proposal.raises, draft.proposal.proposer, draft.text) == (old, rival.organisation, old.version.text)
    assert (draft.originator, draft.email, draft.telephone) == (rival.name, rival.email, "")
    assert events_visible_to(lifecycle.proposer).count() == told


def test_a_corrected_id_leads_to_its_proposal_until_another_is_given_it(lifecycle):
    first = lifecycle.proposal("received")
    lifecycle.do(first, "correct-details", reference="Mod_01_50")
    assert Proposal.objects.addressed_as("Mod_01_51").get() == first

    second = lifecycle.proposal("received")
    assert Proposal.objects.addressed_as("Mod_01_51").get() == second


def test_a_past_proposal_can_be_moved_to_the_right_code_and_gets_the_tasks_of_its_status(lifecycle):
    proposal = enter_proposal(by=lifecycle.secretariat, code=lifecycle.cmc, title="Misfiled", type="urgent")
    lifecycle.do(proposal, "correct-details", code=lifecycle.tsc.pk)
    lifecycle.do(proposal, "record-past", state="awaiting-decision", happened_on="2051-02-01")

    assert (proposal.code, proposal.decision_due_on) == (lifecycle.tsc, date(2051, 3, 8))
    assert [each.task for each in waiting_for(lifecycle.secretariat)] == ["Enter its text, as a version"]
