from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from foundation.accounts.models import Organisation
from foundation.events.models import Event
from proposals.procedure.past import Past, enter_past
from proposals.register.models import Proposal
from proposals.register.states import State
from tests.proposals.register import CAP

LEAST = {"code": "trading", "title": "An old cap", "state": "not-known"}
MOST = LEAST | {
    "reference": "Mod_05_24",
    "type": "standard",
    "proposer": "Old Power",
    "received_on": "2024-06-05",
    "cited_code_version": "V28",
    "text": CAP,
    "state": "approved",
    "happened_on": "2024-08-20",
    "effective_at": "2024-08-23T00:00",
}


@pytest.fixture(autouse=True)
def _as_the_secretariat(client, lifecycle):
    client.force_login(lifecycle.secretariat)


def test_a_past_proposal_keeps_its_real_id_and_dates_and_leaves_the_code_alone(client, lifecycle):
    earlier, base = lifecycle.past(reference="Mod_02_19"), lifecycle.tsc.versions.get()
    assert client.post(reverse("enter-past"), MOST | {"raises": "mod 2/19", "base": base.pk}).status_code == 302
    proposal = Proposal.objects.get(reference="Mod_05_24")
    assert (proposal.status, proposal.proposer.name, proposal.raises) == ("effective", "Old Power", earlier)
    assert proposal.effective_at == datetime(2024, 8, 22, 23, tzinfo=UTC)
    assert (proposal.version.cited_code_version, proposal.version.received_on) == ("V28", date(2024, 6, 5))
    event = Event.objects.get(kind="proposal.record-past")
    assert (event.happened_at, event.recorded_at.year) == (datetime(2024, 8, 19, 23, tzinfo=UTC), 2051)
    assert list(lifecycle.tsc.versions.all()) == [base]


def test_a_code_and_a_title_are_enough(client):
    client.post(reverse("enter-past"), LEAST)
    proposal = Proposal.objects.get()
    assert (proposal.state, proposal.proposer, proposal.version) == (State.NOT_KNOWN, None, None)


def test_a_proposer_that_is_held_is_not_added_again(client, lifecycle):
    client.post(reverse("enter-past"), LEAST | {"proposer": "test  GENERATOR"})
    assert Proposal.objects.get().proposer == lifecycle.proposer.organisation


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"reference": "mod_02_19"}, "reference"),
        ({"reference": "Mod 5!"}, "reference"),
        ({"reference": "CMC_05_24"}, "code"),
        ({"raises": "Mod_99_99"}, "raises"),
        ({"received_on": "2052-01-01"}, "received_on"),
        ({"happened_on": "2024-06-04"}, "happened_on"),
        ({"effective_at": "2024-06-04T00:00"}, "effective_at"),
        ({"state": "rejected"}, "effective_at"),
        ({"code": "capacity", "state": "recommended"}, "state"),
    ],
)
def test_a_fact_that_cannot_be_so_is_shown_at_its_field_and_nothing_is_entered(client, lifecycle, change, field):
    lifecycle.past(reference="Mod_02_19")
    page = client.post(reverse("enter-past"), MOST | change)
    assert field in page.context["form"].errors
    assert "The price is capped." in page.text
    assert Proposal.objects.count() == 1
    assert not Organisation.objects.filter(name="Old Power").exists()


def test_a_further_version_starts_from_the_last_and_cannot_come_before_it(client):
    client.post(reverse("enter-past"), MOST)
    address = reverse("enter-version", args=["Mod_05_24"])
    assert "The price is capped." in client.get(address).text
    second = {"title": "A higher cap", "cited_code_version": "V29", "received_on": "2024-06-04"}
    assert "received_on" in client.post(address, second).context["form"].errors
    client.post(address, second | {"received_on": "2024-07-01"})
    version = Proposal.objects.get().version
    assert (version.number, version.cited_code_version, version.base) == (2, "V29", None)


def test_no_version_is_slipped_under_a_vote_or_into_a_proposal_raised_here(client, lifecycle):
    voting = lifecycle.past()
    lifecycle.do(voting, "record-past", state="deferred")
    lifecycle.hold(voting)
    lifecycle.do(voting, "open-vote")
    client.force_login(lifecycle.secretariat)
    for proposal, words in [(voting, "has acted on"), (lifecycle.proposal(State.RECEIVED), "was raised here")]:
        assert words in client.post(reverse("enter-version", args=[proposal.key]), {"title": "Other"}).text
        assert proposal.versions.count() == 1


def test_only_the_secretariat_enters_the_past(client, lifecycle):
    key = lifecycle.past().key
    client.force_login(lifecycle.regulator)
    for address in (reverse("enter-past"), reverse("enter-spreadsheet"), reverse("enter-version", args=[key])):
        assert client.post(address, LEAST).status_code == 403
    with pytest.raises(PermissionDenied):
        enter_past(by=lifecycle.regulator, past=Past(code=lifecycle.tsc, title="Theirs"))
