import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from tests.proposals.register import CAP, MISSPELT_CAP

pytestmark = pytest.mark.once

PRICE, METERED = "v.PRICE[γ]", "v.QM[u,γ]"


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text.replace("</t", " </t"))).split())


def link(response, text):
    return unescape(re.search(rf'href="([^"]*)">{text}', response.text)[1])


@pytest.fixture(autouse=True)
def ample_time(monkeypatch):
    """So that no verdict depends on the machine's speed."""
    monkeypatch.setattr("settlement.limits.CALCULATOR_SECONDS", 600)


@pytest.fixture
def cap(lifecycle):
    return lifecycle.past(reference="Example_1")


@pytest.fixture
def calculate(client, cap):
    return lambda query: client.get(reverse("calculator", args=[cap.key]), query)


@pytest.fixture
def look(client, cap):
    return lambda query: client.get(reverse("counterexample", args=[cap.key]), query)


def test_a_visitor_goes_from_a_proposal_to_both_sides_with_steps_and_a_chart(client, cap):
    address = link(client.get(cap.get_absolute_url()), "try it in the calculator")
    assert "Type the values" in words(client.get(address))
    page = words(client.get(f"{address}&{PRICE}=150&{METERED}=2"))
    assert "€300.00 €200.00 -€100.00" in page
    assert "= Min(150, 100) × 2 = 100 × 2 = €200.00" in page
    assert "is lower at 27 of 41 values of PRICE[γ]" in page


def test_the_chart_varies_an_input_that_was_typed(calculate):
    assert calculate({PRICE: "", METERED: "2"}).context["form"]["vary"].value() == "QM[u,γ]"


def test_a_missing_value_shows_its_cause(calculate):
    assert "No value is typed for QM[u,γ]." in words(calculate({PRICE: "150", METERED: ""}))


def test_bad_answers_get_a_message_and_no_figure_and_are_kept(calculate):
    for bad, message in [
        ({PRICE: "1,5"}, "A comma could mark"),
        ({PRICE: "dear"}, "Type a number"),
        ({"periods": "99"}, "less than or equal to 4"),
        ({"start": "2025-01-15T17:10"}, "on the hour or half hour"),
        ({"start": "0001-01-01T00:00"}, "time"),
        ({"low": "5"}, "both ends"),
        ({"low": "5", "high": "1"}, "must end above"),
    ]:
        response = calculate({PRICE: "150", METERED: "2"} | bad)
        assert message in words(response)
        assert "€200.00" not in response.text
        assert all(f'value="{each}"' in response.text for each in [*bad.values(), "2"])
    assert "no such formula" in words(calculate({"about": "claim-9"}))


def test_a_case_that_takes_too_long_gives_no_figure(calculate, monkeypatch):
    monkeypatch.setattr("settlement.limits.CALCULATOR_SECONDS", 0)
    page = words(calculate({PRICE: "150", METERED: "2"}))
    assert "takes too long" in page
    assert "€200.00" not in page


def test_a_counterexample_opens_in_the_calculator(client, look):
    found = client.get(reverse("counterexample", args=["Example_1"]) + link(look({}), "Nobody loses"))
    assert "The claim fails in this case" in words(found)
    assert "The claim fails in this case" in words(client.get(link(found, "Open it in the calculator")))


def test_finding_none_is_not_called_a_proof(look):
    page = words(look({"claim": 2, "to.PRICE[γ]": "100"}))
    assert "No counterexample was found" in page
    assert "That is not a proof" in page


def test_a_claim_whose_condition_is_never_met_is_not_tested(look):
    assert re.search(r"The claim was not tested Of \d+ small cases, 0 met", words(look({"claim": 3})))
    assert "No counterexample was found" in words(look({"claim": 3, "from.PRICE[γ]": "-50"}))


def test_a_bad_range_or_claim_stops_the_search(look):
    assert "Swap its ends" in words(look({"claim": 2, "from.PRICE[γ]": "5000"}))
    assert "no such claim" in words(look({"claim": "x"}))


def test_a_draft_can_be_tried_by_its_organisation_alone(client, lifecycle):
    proposal = lifecycle.draft()
    client.force_login(lifecycle.proposer)
    draft = client.get(reverse("draft", args=[proposal.key]))
    addresses = [link(draft, text) for text in ("try it in the calculator", "find a counterexample")]
    assert all("The draft, as last saved" in words(client.get(each)) for each in addresses)
    client.force_login(lifecycle.secretariat)
    assert [client.get(each).status_code for each in addresses] == [404, 404]
    client.logout()
    assert [client.get(each).status_code for each in addresses] == [404, 404]


def test_a_text_with_an_error_gives_no_figure(client, lifecycle):
    proposal = lifecycle.past(text=MISSPELT_CAP)
    for page in ("calculator", "counterexample"):
        response = client.get(reverse(page, args=[proposal.key]), {"drafting": proposal.version.pk, "claim": 1})
        assert "An error stops this text from running" in words(response)


def test_a_drafters_words_stay_text(client, lifecycle):
    text = CAP.replace('"Payment"', '"<b>Pay</b>"\nF: number "<b>F</b>" default 1').replace("× QM", "× F × QM")
    proposal = lifecycle.past(text=text.replace("Nobody", "<b>Nobody</b>"))
    for page in ("calculator", "counterexample"):
        response = client.get(reverse(page, args=[proposal.key]), {PRICE: "1", METERED: "1", "claim": 2})
        assert "&lt;b&gt;F" in response.text
        assert "<b>" not in response.text
