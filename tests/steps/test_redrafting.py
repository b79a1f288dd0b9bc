"""Approving with altered drafting, and reconciling, in the workbench's boxes."""

import pytest
from django.urls import reverse

from proposals.register.states import State
from tests.proposals.register import CAP
from tests.steps.pages import address, filled_in, words


@pytest.fixture
def waiting(lifecycle):
    return lifecycle.proposal(State.AWAITING_DECISION)


@pytest.fixture
def answers(visit, waiting, regulator):
    return filled_in(visit(address(waiting, "approve"), regulator)) | {"reasons": "It protects consumers."}


def with_cap(answers, cap):
    assert "100" in answers["p1.1"]
    return answers | {"p1.1": answers["p1.1"].replace("100", cap)}


def test_boxes_that_are_left_alone_make_no_new_version(client, waiting, answers):
    assert "```" not in answers["p1.0"] + answers["p1.1"]
    assert "nothing altered" in client.post(reverse("workbench-check"), answers).text
    assert "Approved version 1, to take effect" in client.post(address(waiting, "approve"), answers, follow=True).text
    assert waiting.versions.count() == 1


def test_an_altered_formula_is_marked_as_it_is_typed_and_goes_into_the_code(client, waiting, answers):
    altered = with_cap(answers, "150")
    marked = client.post(reverse("workbench-check"), altered).text.partition("What you have altered")[2]
    assert "<del>100</del>" in marked
    assert "<ins>150</ins>" in marked
    client.post(address(waiting, "approve"), altered)
    assert waiting.version.origin == "altered"
    assert "150" in waiting.code.latest().texts["A.2"]


def test_a_refused_approval_keeps_the_boxes_and_marks_the_fault_in_them(client, waiting, answers):
    altered = with_cap(answers, "PRISE[γ]")
    page = client.post(address(waiting, "approve"), altered)
    assert "It would add an error to the Code" in words(page)
    assert "<mark>PRISE</mark>" in page.text
    assert filled_in(page)["p1.1"] == altered["p1.1"]
    assert waiting.versions.count() == 1


def test_with_no_script_a_button_of_the_editor_decides_nothing_and_loses_nothing(client, waiting, answers):
    given = with_cap(answers, "150") | {"when": "later", "seen": "stale"}
    after = filled_in(client.post(address(waiting, "approve"), given | {"do": "add:A.2"}))
    assert "p2.number" in after
    assert all(after[name] == given[name] for name in ("p1.1", "reasons", "when", "seen"))
    waiting.refresh_from_db()
    assert waiting.state == State.AWAITING_DECISION


def test_drafting_that_is_all_taken_out_is_not_approved_as_it_was(client, waiting, answers):
    emptied = {name: text for name, text in answers.items() if not name.startswith(("p0.", "p1."))} | {"p0.source": ""}
    assert "You have taken out all of the drafting" in client.post(address(waiting, "approve"), emptied).text


def test_an_approval_that_comes_too_late_gives_back_the_drafting_whole(client, lifecycle, waiting, answers):
    lifecycle.do(waiting, "reject")
    page = client.post(address(waiting, "approve"), with_cap(answers, "150"))
    typed = dict(page.context["typed"])
    assert "150" in typed["Legal drafting"]
    assert list(typed) == ["Reasons", "Date of the decision", "It takes effect", "Legal drafting"]


def test_it_is_reconciled_against_the_code_as_that_now_stands(client, visit, lifecycle, waiting, secretariat):
    lifecycle.do(lifecycle.proposal(State.AWAITING_DECISION, text=CAP.replace("100", "200")), "approve")
    page = visit(address(waiting, "reconcile"), secretariat)
    assert "<del>200</del>" in page.text.partition("Marked against the Code")[2]
    answers = filled_in(page) | {"reason": "It meets the other half way."}
    taken_out = client.post(reverse("workbench-check"), answers | {"do": "drop:1"}).text
    assert "<ins>200</ins>" in taken_out.partition("What you have altered")[2]
    assert "is as it was" in client.post(address(waiting, "reconcile"), answers).text
    client.post(address(waiting, "reconcile"), with_cap(answers, "150"))
    assert (waiting.version.origin, waiting.version.base) == ("reconciled", waiting.code.latest())
    assert "150" in waiting.version.text


def test_a_version_that_does_not_exist_is_not_found(client, answers):
    assert client.post(reverse("workbench-check"), answers | {"altering": "nothing"}).status_code == 404
