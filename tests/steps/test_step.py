import re

import pytest
from django.urls import reverse

from proposals.register.states import State


def address(proposal, name):
    return reverse("step", args=[proposal.key, name])


def seen_on(page):
    return re.search(r'name="seen" value="([^"]*)"', page.text)[1]


def test_a_step_is_made_from_its_page(client, lifecycle, regulator):
    proposal = lifecycle.proposal(State.AWAITING_DECISION)
    client.force_login(regulator)
    page = client.get(address(proposal, "reject"))
    assert "This closes the proposal." in page.text
    answers = lifecycle.answers(proposal, "reject", regulator) | {"seen": seen_on(page)}
    page = client.post(address(proposal, "reject"), answers, follow=True)
    assert page.redirect_chain == [(proposal.get_absolute_url(), 302)]
    assert "Mod_01_51: Rejected it." in page.text
    proposal.refresh_from_db()
    assert proposal.state == State.REJECTED


@pytest.mark.parametrize("asked_for", ["https://elsewhere.example/", "//elsewhere.example/", "home", "/a%0Ab"])
def test_a_step_never_leads_off_the_site(client, lifecycle, proposer, asked_for):
    proposal = lifecycle.proposal(State.RECEIVED)
    client.force_login(proposer)
    response = client.post(f"{address(proposal, 'withdraw')}?next={asked_for}", {"reason": "No longer needed."})
    assert response.url == proposal.get_absolute_url()
