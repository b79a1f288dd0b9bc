import re
from dataclasses import replace
from fractions import Fraction
from html import unescape

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from django.utils.html import strip_tags

from proposals.register.actions import add_reading
from proposals.register.drafting import drafting_in
from proposals.register.drafts import save_draft
from proposals.register.examples import remove_example, save_example
from proposals.register.models import Draft
from proposals.register.validators import MOST_EXAMPLES
from settlement.trying.cases import Case, Size
from settlement.trying.examples import Example, restored, stored
from settlement.trying.questions import Question
from tests.proposals.register import CAP, MISSPELT_CAP

CASE = {"drafting": "draft", "v.PRICE[γ]": "150", "v.QM[u,γ]": "2"}
EXPECTED = "expected.PAY[u,γ]"
FAILURE = "Fails <b>Dear</b> & full PAYu,γ: expected €300, actual €200.00."


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text)).split())


def link(response, text):
    return unescape(re.search(rf'href="([^"]*)">{text}', response.text)[1])


@pytest.fixture(autouse=True)
def ample_time(monkeypatch):
    monkeypatch.setattr("settlement.limits.CALCULATOR_SECONDS", 600)


@pytest.fixture
def draft(client, lifecycle):
    client.force_login(lifecycle.proposer)
    return Draft.objects.get(proposal=lifecycle.draft())


@pytest.fixture
def saving(client, draft):
    return link(client.get(reverse("calculator", args=[draft.proposal.key]), CASE), "Save it as a worked example")


@pytest.fixture
def saved(client, saving):
    return client.post(saving, {"name": "<b>Dear</b> & full", EXPECTED: "300"}, follow=True)


def examples_in(draft):
    return restored(Draft.objects.get(pk=draft.pk).examples)


def test_a_failing_example_follows_the_form_to_the_secretariat_and_the_committee(client, lifecycle, draft, saved):
    assert FAILURE in words(saved)
    assert "<b>Dear" not in saved.text
    proposal = draft.proposal
    lifecycle.do(proposal, "submit")
    client.force_login(lifecycle.secretariat)
    sent = client.get(link(client.get(proposal.get_absolute_url()), "See each one"))
    assert FAILURE in words(sent)
    case = link(sent, "Open in the calculator")
    assert "€300.00€200.00" in words(client.get(case))
    client.logout()
    assert client.get(case).status_code == 404

    lifecycle.do(proposal, "receive")
    assert "€300.00€200.00" in words(client.get(case))
    for address in (proposal.get_absolute_url(), reverse("proposal-version", args=[proposal.key, 1])):
        assert FAILURE in words(client.get(address))
    for name, text in {"Uncapped": CAP.replace(", 100)", ", 999)"), "Misspelt": MISSPELT_CAP}.items():
        add_reading(by=lifecycle.secretariat, version=proposal.version, name=name, departures="Some.", text=text)
    meeting = lifecycle.hold(proposal)
    client.force_login(lifecycle.members[0])
    agenda = words(client.get(meeting.get_absolute_url()))
    lifecycle.do(proposal, "open-vote")
    for page in (agenda, words(client.get(lifecycle.vote(proposal).get_absolute_url()))):
        assert "Worked examples of version 1: 1 fails" in page
        assert "“Uncapped”: 1 passes" in page
        assert "“Misspelt”: 1 cannot be worked out" in page


def test_an_editor_opened_before_an_example_was_saved_neither_loses_it_nor_conflicts(client, draft, saved):
    text = CAP.replace(", 100)", ", 999)")
    save_draft(by=draft.saved_by, draft=draft, revision=draft.revision, text=text)
    assert "Worked examples 1 passes" in words(client.get(saved.redirect_chain[-1][0]))
    save_example(by=draft.saved_by, draft=draft, example=replace(examples_in(draft)[0], name="Another"))
    assert (Draft.objects.get(pk=draft.pk).text, len(examples_in(draft))) == (text, 2)


def test_an_example_can_be_corrected_and_removed(client, draft, saved):
    again = link(saved, "Save it as a worked example")
    assert 'value="300"' in client.get(again).text
    client.post(again, {"name": "<b>Dear</b> & full", EXPECTED: "250"})
    page = client.post(again, {"name": "Capped", EXPECTED: "200"}, follow=True)
    assert [each.expected for each in examples_in(draft)] == [{"PAY[u,γ]": "250"}, {"PAY[u,γ]": "200"}]
    removing = link(page, "Remove")
    assert "“<b>Dear</b> & full” will be taken out" in words(client.get(removing))
    client.post(removing)
    assert [each.name for each in examples_in(draft)] == ["Capped"]
    assert "removed already" in words(client.post(removing, follow=True))


def test_a_counterexample_is_offered_as_an_example_that_fails(client, draft):
    found = client.get(reverse("counterexample", args=[draft.proposal.key]), {"drafting": "draft", "claim": 2})
    saving = link(found, "Save it as a worked example")
    assert 'value="Nobody loses"' in client.get(saving).text
    page = client.post(saving, {"name": "Nobody loses", "expected.claim": "true"}, follow=True)
    assert "The claim: expected holds, actual fails." in words(page)


def test_what_cannot_be_saved_says_why_and_keeps_what_was_typed(client, draft, saving, saved):
    assert 'value="200.00"' in client.get(saving).text
    for answers, message in [
        ({"name": "Kept", EXPECTED: ""}, "Type at least one result"),
        ({"name": "Kept", EXPECTED: "1,5"}, "A comma could mark"),
        ({"name": "<b>Dear</b> & full", EXPECTED: "1"}, "Another worked example is called"),
    ]:
        page = client.post(saving, answers)
        assert message in words(page)
        assert f'value="{answers["name"]}"' in unescape(page.text)
    assert "does not fit the draft" in words(client.post(f"{saving}&about=GONE", {"name": "Kept", EXPECTED: "1"}))
    assert len(examples_in(draft)) == 1


def test_only_the_proposer_changes_examples_and_only_so_many(client, lifecycle, draft, saving, saved):
    [example] = examples_in(draft)
    with pytest.raises(PermissionDenied):
        save_example(by=lifecycle.secretariat, draft=draft, example=replace(example, name="Theirs"))
    with pytest.raises(PermissionDenied):
        remove_example(by=lifecycle.secretariat, draft=draft, name=example.name)
    for number in range(1, MOST_EXAMPLES):
        save_example(by=draft.saved_by, draft=draft, example=replace(example, name=str(number)))
    with pytest.raises(ValidationError, match="Remove one first"):
        save_example(by=draft.saved_by, draft=draft, example=replace(example, name="One more"))
    client.force_login(lifecycle.secretariat)
    assert client.get(saving).status_code == 404


def test_a_proposal_shows_what_it_touches_with_links_into_its_code(client, lifecycle):
    page = client.get(lifecycle.past().get_absolute_url())
    assert "It adds, changes or removes 1 variable" in words(page)
    assert "A run will read 2 inputs" in words(page)
    assert "A.2" in words(client.get(re.search(r'<a class="changed" href="([^"]*)"', page.text)[1]))


def test_the_calculator_opens_with_another_unit_where_one_depends_on_the_others(client, lifecycle):
    proposal = lifecycle.past(text=CAP.replace("× QM[u,γ]", "× Max(u': QM[u',γ])"))
    page = reverse("calculator", args=[proposal.key])
    assert "for unit 2" in words(client.get(page))
    assert "for unit 2" not in words(client.get(page, {"units": 1}))


def test_examples_are_checked_once_for_a_text_unless_time_ran_out(draft, monkeypatch):
    case = Case(Question(*drafting_in(draft).sides, "PAY[u,γ]"), Size())
    example = Example.of(case, dict.fromkeys(case.cells, Fraction(3)), name="Once", expected={"PAY[u,γ]": "9"})
    draft.examples = stored([example])
    for seconds, status in [(0, "unworked"), (600, "passes"), (0, "passes")]:
        monkeypatch.setattr("settlement.limits.CALCULATOR_SECONDS", seconds)
        assert drafting_in(draft).checks[0].status == status
