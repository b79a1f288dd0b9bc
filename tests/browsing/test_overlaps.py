from datetime import timedelta

import pytest
from django.contrib.auth.models import AnonymousUser
from django.template.loader import render_to_string
from django.utils import timezone

from proposals.codes.actions import add_code_version
from proposals.procedure.incorporation import Conflict
from proposals.procedure.overlaps import Dependency, overlaps_of, overlaps_of_draft
from proposals.register.models import Proposal
from proposals.register.states import State
from proposals.register.versions import add_version
from settlement.language.rulebook import BUNDLED, RuleBook
from tests.proposals.register import CAP, CODE

ANYONE = AnonymousUser()


def paragraph(number, *statements):
    return "\n".join([f"## {number}", "", "```formula", *statements, "```", ""])


def fee(formula):
    return paragraph("C.1", 'FEE[u,γ]: € "Fee"', f"FEE[u,γ] = {formula}")


def extend(lifecycle, text):
    add_code_version(by=lifecycle.secretariat, code=lifecycle.tsc, label="more", text=text, effective_at=timezone.now())


@pytest.fixture
def received(lifecycle):
    return lambda text, code=None: lifecycle.proposal(State.RECEIVED, code, text=text)


def test_two_proposals_that_set_one_paragraph_overlap(received):
    first, second = received(CAP), received(CAP.replace("100", "200"))
    [overlap] = overlaps_of(first, ANYONE)
    assert (overlap.proposal, overlap.paragraphs, overlap.they_change, overlap.we_change) == (second, ["A.2"], [], [])


def test_a_dependency_through_the_codes_formulas_is_told_to_both(lifecycle, received):
    extend(lifecycle, paragraph("B.1", 'NET[u,γ]: € "Net"', "NET[u,γ] = PAY[u,γ]"))
    cap, charge = received(CAP), received(fee("NET[u,γ] / 10"))
    expected = [Dependency("PAY[u,γ]", "A.2", "FEE[u,γ]", "C.1", ("NET[u,γ]",))]
    [ours], [theirs] = overlaps_of(cap, ANYONE), overlaps_of(charge, ANYONE)
    assert (ours.paragraphs, ours.we_change, ours.they_change) == ([], expected, [])
    assert (theirs.we_change, theirs.they_change) == ([], expected)
    words = " ".join(render_to_string("codes/overlaps.html", {"overlaps": [ours]}).split())
    assert "This proposal changes <code>PAY[u,γ]</code> in A.2. In that one, <code>FEE[u,γ]</code> in C.1" in words
    assert "through NET[u,γ]." in words


@pytest.mark.parametrize("formula", ["Max(PAY[u,γ], 0", "PAY[γ]", "PAY[u,γ] × UNKNOWN", "PAY[u,γ-1]"])
def test_a_version_with_errors_still_tells_what_it_depends_on(received, formula):
    received(CAP)
    [overlap] = overlaps_of(received(fee(formula)), ANYONE)
    assert [each.variable for each in overlap.they_change] == ["PAY[u,γ]"]


@pytest.mark.parametrize(
    "text", [CAP.replace("100) ×", "100 ×"), "## A.2\n\nIntentionally blank.", paragraph("A.2", 'PAY[u,γ]: € "Input"')]
)
def test_breaking_or_deleting_a_formula_changes_its_variable(received, text):
    received(text)
    [overlap] = overlaps_of(received(fee("PAY[u,γ]")), ANYONE)
    assert [(each.variable, each.changed_in) for each in overlap.they_change] == [("PAY[u,γ]", "A.2")]


def test_new_words_and_spelling_change_no_variable(received):
    received(CODE[CODE.index("## A.2") :].replace("Each", "Every").replace(" × ", "*").replace('"Payment"', '"Pay"'))
    assert overlaps_of(received(fee("PAY[u,γ]")), ANYONE) == []


def test_variables_of_one_name_with_other_indices_are_apart(lifecycle, received):
    extend(lifecycle, paragraph("B.1", 'PAY[u]: € "Lump sum"'))
    received(CAP)
    assert overlaps_of(received(fee("PAY[u]")), ANYONE) == []


def test_a_starting_value_and_a_spans_condition_count(lifecycle, received):
    def rules(start, least):
        span = f'span r of u "Run" where QM[u,γ] > {least}'
        return paragraph("B.1", span, 'T[u,γ]: MWh "Total"', f"T[u,0] = {start}", "T[u,γ] = T[u,γ-1] + QM[u,γ]")

    extend(lifecycle, rules(0, 0))
    received(rules(5, 1))
    [overlap] = overlaps_of(received(fee("T[u,γ] × Position(r)")), ANYONE)
    assert {each.variable for each in overlap.they_change} == {"the index r", "T[u,0]"}


def test_a_formula_depends_on_what_orders_its_list(lifecycle, received):
    extend(lifecycle, RuleBook.read("tsc").text)
    ranked = lifecycle.tsc.timeline().last().texts["F.18.5.4"]
    received(ranked.replace("```formula", "```formula\nTTRADE[Ω,γ,k] = Start(γ)"))
    [overlap] = overlaps_of(received(RuleBook.read(BUNDLED / "amendments/mod_09_22.md").text), ANYONE)
    assert [(each.variable, each.through) for each in overlap.they_change] == [("TTRADE[Ω,γ,k]", ("the index k",))]


def test_only_the_newest_version_counts(received):
    first, second = received(CAP), received(CAP)
    add_version(second, "altered", like=second.version, text=fee("1"))
    assert overlaps_of(first, ANYONE) == []


def test_closed_proposals_and_other_codes_do_not_count(lifecycle, received):
    ours = received(CAP)
    received(CAP, lifecycle.cmc)
    withdrawn = lifecycle.proposal(State.WITHDRAWN)
    lifecycle.past()
    assert overlaps_of(ours, ANYONE) == overlaps_of(withdrawn, ANYONE) == []


def test_an_approved_proposal_counts_until_it_takes_effect(lifecycle, received):
    ours, approved = received(CAP), received(CAP)
    tomorrow = timezone.now() + timedelta(days=1)
    Proposal.objects.filter(pk=approved.pk).update(state=State.APPROVED, effective_at=tomorrow)
    assert [each.proposal for each in overlaps_of(ours, ANYONE)] == [approved]
    lifecycle.go_to(tomorrow)
    assert overlaps_of(ours, ANYONE) == []


def test_a_draft_is_compared_for_its_own_organisation_and_shown_to_no_other(lifecycle, received, colleague, rival):
    public, private, submitted = received(CAP), lifecycle.draft(), lifecycle.proposal(State.SUBMITTED)
    assert [each.proposal for each in overlaps_of(private, colleague)] == [public]
    assert [each.proposal for each in overlaps_of_draft(private.draft, colleague)] == [public]
    assert [each.proposal for each in overlaps_of(submitted, lifecycle.secretariat)] == [public]
    for reader in (rival, lifecycle.secretariat, ANYONE):
        assert overlaps_of(private, reader) == overlaps_of_draft(private.draft, reader) == []
    assert overlaps_of(public, colleague) == overlaps_of(public, lifecycle.secretariat) == []


def test_a_hundred_open_proposals_take_a_few_queries(lifecycle, received, django_assert_max_num_queries):
    ours = received(CAP)
    for number in range(100):
        other = Proposal.objects.create(code=ours.code, title="Fee", state=State.RECEIVED, published_at=timezone.now())
        add_version(other, "entered", base=ours.version.base, text=fee(f"PAY[u,γ] × {number}"))
    overlaps_of(ours, ANYONE)
    with django_assert_max_num_queries(5):
        render_to_string("codes/overlaps.html", {"overlaps": (overlaps := overlaps_of(ours, ANYONE))})
    assert len(overlaps) == 100


def test_a_conflict_shows_what_each_side_did_to_the_old_text():
    old = "## A.2 Payment\n\nIt is paid within 5 days of the invoice."
    conflict = Conflict("A.2", old, old.replace("5", "7"), old.replace("invoice", "<b>bill"))
    _, drafted, now, proposed = render_to_string("codes/conflicts.html", {"conflicts": [conflict]}).split('"label"')
    assert "within 5 days of the invoice." in drafted
    assert "<del>5</del><ins>7</ins>" in now
    assert "<del>invoice</del><ins>&lt;b&gt;bill</ins>" in proposed
