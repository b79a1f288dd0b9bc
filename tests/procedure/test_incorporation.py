"""An approved proposal takes effect at its time, overwrites no other, and adds no error."""

from datetime import UTC, datetime, timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from proposals.codes.actions import add_code_version
from proposals.procedure.actions import correct
from proposals.procedure.case import Case
from proposals.procedure.incorporation import conflicts
from proposals.procedure.outlook import phases
from proposals.register.history import events_visible_to
from proposals.register.models import Proposal
from tests.proposals.register import CAP, MISSPELT_CAP

JANUARY, JUNE = datetime(2053, 1, 1, tzinfo=UTC), datetime(2053, 6, 1, tzinfo=UTC)
SECOND = timedelta(seconds=1)
HIGHER_CAP = CAP.replace("100", "200")
FEE = '## B.1 Fee\n\n```formula\nFEE[u,γ]: € "Fee"\nFEE[u,γ] = PAY[u,γ] × 1%\n```'
NO_PAYMENT = "## A.2 Payment\n\nIntentionally blank."


@pytest.fixture
def approved(lifecycle):
    """Proposals with these draftings, all against the first Code version and with no effective time yet."""
    return lambda *texts: [lifecycle.proposal("approved", text=text) for text in texts]


@pytest.fixture
def take_effect(lifecycle):
    return lambda proposal, at: lifecycle.do(proposal, "set-effective-time", effective_at=at.isoformat())


def text_at(lifecycle, moment):
    return lifecycle.tsc.in_force(moment).book.text


def test_approval_takes_effect_two_working_days_later_and_closes_the_proposal_then(lifecycle):
    proposal = lifecycle.proposal("awaiting-decision")
    lifecycle.go_to(datetime(2051, 3, 16, 15, tzinfo=UTC))  # The Thursday before St Patrick's Day.

    lifecycle.do(proposal, "approve")

    tuesday = datetime(2051, 3, 21, tzinfo=UTC)
    assert (proposal.effective_at, proposal.stage) == (tuesday, "active")
    assert ["Min(" in text_at(lifecycle, each) for each in (tuesday - SECOND, tuesday)] == [False, True]
    assert "outcome" not in text_at(lifecycle, tuesday)
    lifecycle.go_to(tuesday)
    assert (proposal.status, proposal.stage) == ("effective", "closed")
    assert Proposal.objects.with_status("effective").in_stage("closed").get() == proposal


def test_it_cannot_take_effect_before_its_time(lifecycle, refusal):
    proposal = lifecycle.proposal("awaiting-decision")

    message = refusal(proposal, "approve", when="named", effective_at="2051-03-14 12:00")

    assert message == "It cannot take effect before 00:00 on 15 March 2051."


def test_altered_drafting_is_a_new_version_and_is_what_takes_effect(lifecycle):
    proposal = lifecycle.proposal("awaiting-decision")

    lifecycle.do(proposal, "approve", text=HIGHER_CAP)

    assert [(each.origin, each.motions.count()) for each in proposal.versions.all()] == [
        ("submitted", 1),
        ("altered", 0),
    ]
    assert "200" in text_at(lifecycle, JANUARY)


def test_drafting_that_a_browser_sends_back_unchanged_is_not_altered(lifecycle):
    proposal = lifecycle.proposal("awaiting-decision")

    lifecycle.do(proposal, "approve", text=CAP.replace("\n", "\r\n"))

    assert proposal.versions.count() == 1


@pytest.mark.parametrize(("text", "words"), [(MISSPELT_CAP, "PRISE"), ("Cap the price.", "no numbered paragraph")])
def test_a_refused_approval_leaves_nothing_behind(lifecycle, refusal, text, words):
    proposal = lifecycle.proposal("awaiting-decision")

    assert words in refusal(proposal, "approve", text=text)
    assert (proposal.versions.count(), lifecycle.tsc.versions.count()) == (1, 1)


def test_an_error_that_the_code_has_already_is_no_bar(lifecycle, approved, take_effect):
    add_code_version(
        by=lifecycle.secretariat, code=lifecycle.tsc, label="faulty", text="## Z.1\n```formula\nZ = (\n```"
    )
    [proposal] = approved(CAP)

    take_effect(proposal, JANUARY)

    assert "Min(" in text_at(lifecycle, JANUARY)


def test_a_paragraph_that_has_changed_since_drafting_must_be_reconciled(lifecycle, approved, take_effect, refusal):
    first, second = approved(CAP, HIGHER_CAP)
    take_effect(first, JANUARY)

    assert "must be reconciled" in refusal(second, "set-effective-time", effective_at=JUNE.isoformat())
    [conflict] = conflicts(second.version, lifecycle.tsc.in_force(JUNE))
    assert ("Min" in conflict.drafted_against, "100" in conflict.in_code, "200" in conflict.proposed) == (
        False,
        True,
        True,
    )
    assert "is as it was" in refusal(second, "reconcile")
    assert "PRISE" in refusal(second, "reconcile", text=MISSPELT_CAP)

    lifecycle.do(second, "reconcile", text=CAP.replace("100", "150"))
    take_effect(second, JUNE)
    assert ("100" in text_at(lifecycle, JANUARY), "150" in text_at(lifecycle, JUNE)) == (True, True)


def test_it_cannot_go_before_a_later_change_that_would_overwrite_it(approved, take_effect, refusal):
    first, second = approved(CAP, HIGHER_CAP)
    take_effect(first, JUNE)

    assert "would overwrite this" in refusal(second, "set-effective-time", effective_at=JANUARY.isoformat())


def test_a_change_that_goes_before_one_already_set_is_in_the_later_version_too(lifecycle, approved, take_effect):
    cap, fee = approved(CAP, FEE)
    take_effect(cap, JUNE)

    take_effect(fee, JANUARY)

    texts = [text_at(lifecycle, each) for each in (JANUARY - SECOND, JANUARY, JUNE)]
    assert [("FEE" in text, "Min(" in text) for text in texts] == [(False, False), (True, False), (True, True)]
    assert Case(cap, lifecycle.secretariat).code_version == lifecycle.tsc.in_force(JUNE)


@pytest.mark.parametrize(("set_first", "then"), [(JANUARY, JUNE), (JUNE, JANUARY), (JUNE, JUNE)])
@pytest.mark.parametrize("texts", [(FEE, NO_PAYMENT), (NO_PAYMENT, FEE)], ids=["deleting", "using"])
def test_two_changes_that_break_each_other_never_both_get_in(approved, take_effect, refusal, texts, set_first, then):
    first, second = approved(*texts)
    take_effect(first, set_first)

    message = refusal(second, "set-effective-time", effective_at=then.isoformat())

    assert "would add an error to the Code. B.1: PAY is not declared" in message


def test_an_effective_time_can_be_moved_and_the_move_corrected(lifecycle, approved, take_effect):
    [proposal] = approved(CAP)
    take_effect(proposal, JANUARY)
    take_effect(proposal, JUNE)
    assert "Min(" not in text_at(lifecycle, JUNE - SECOND)

    with pytest.raises(PermissionDenied):
        correct(by=lifecycle.secretariat, step=proposal.steps.last(), reason="Not mine to correct")
    correct(by=lifecycle.regulator, step=proposal.steps.last(), reason="The wrong proposal")
    assert "Min(" in text_at(lifecycle, JANUARY)

    correct(by=lifecycle.regulator, step=proposal.steps.live().last(), reason="So was that")
    assert "Min(" not in text_at(lifecycle, JUNE)


def test_a_change_cannot_be_called_off_from_under_one_that_needs_it(lifecycle, approved, take_effect):
    fee, rebate = approved(FEE, FEE.replace("B.1", "B.2").replace("FEE", "REBATE").replace("PAY", "FEE"))
    take_effect(fee, JANUARY)
    take_effect(rebate, JUNE)

    with pytest.raises(ValidationError, match="would have an error without it"):
        correct(by=lifecycle.regulator, step=fee.steps.last(), reason="A slip")
    assert "FEE" in text_at(lifecycle, JANUARY)


def test_a_past_approval_changes_the_code_only_when_asked(lifecycle):
    proposal = lifecycle.past()
    lifecycle.do(proposal, "record-past", state="approved", happened_on="2024-08-01", effective_at="2024-08-23 23:00")

    event = events_visible_to(lifecycle.proposer).last()
    assert (proposal.status, event.happened_at.year, event.recorded_at.year) == ("effective", 2024, 2051)
    assert lifecycle.tsc.versions.count() == 1
    assert [each.progress for each in phases(Case(proposal, lifecycle.proposer))][1:] == [
        "done",
        *["unknown"] * 3,
        "done",
    ]
    lifecycle.do(proposal, "incorporate")
    assert "Min(" in text_at(lifecycle, proposal.effective_at)


def test_a_page_that_was_opened_before_a_reconciliation_cannot_approve_the_old_drafting(
    lifecycle, approved, take_effect, refusal
):
    [first], second = approved(CAP), lifecycle.proposal("awaiting-decision", text=HIGHER_CAP)
    take_effect(first, JANUARY)
    lifecycle.do(second, "reconcile", text=CAP.replace("100", "150"))

    assert "has been replaced by" in refusal(second, "approve", text=HIGHER_CAP, when="later")


def test_undoing_an_approval_sets_its_altered_drafting_aside(lifecycle):
    proposal = lifecycle.proposal("awaiting-decision")
    lifecycle.do(proposal, "approve", text=HIGHER_CAP)
    correct(by=lifecycle.regulator, step=proposal.steps.last(), reason="The wrong figure")

    assert lifecycle.do(proposal, "approve").summary.startswith("Approved version 1,")
    assert ("100" in text_at(lifecycle, JANUARY), proposal.versions.count()) == (True, 2)


def test_a_mistaken_reconciliation_can_be_undone_and_made_again(lifecycle, approved, take_effect):
    first, second = approved(CAP, HIGHER_CAP)
    take_effect(first, JANUARY)
    lifecycle.do(second, "reconcile", text=CAP.replace("100", "1500"))

    correct(by=lifecycle.secretariat, step=second.steps.last(), reason="One nought too many")
    lifecycle.do(second, "reconcile", text=CAP.replace("100", "150"))
    take_effect(second, JUNE)

    assert "150)" in text_at(lifecycle, JUNE)


def test_the_codes_past_changes_only_if_that_is_confirmed(lifecycle, approved, refusal):
    [proposal] = approved(CAP)
    lifecycle.go_to(JUNE)

    assert "has passed" in refusal(proposal, "set-effective-time", effective_at=JANUARY.isoformat())
    lifecycle.do(proposal, "set-effective-time", effective_at=JANUARY.isoformat(), is_backdated=True)
    with pytest.raises(ValidationError, match="is in force"):
        correct(by=lifecycle.regulator, step=proposal.steps.last(), reason="A slip")
    assert "Min(" in text_at(lifecycle, JUNE)

    correct(by=lifecycle.regulator, step=proposal.steps.last(), reason="A slip", changes_the_past=True)
    assert "Min(" not in text_at(lifecycle, JUNE)
