"""Pages take no more queries as the register grows, and what they remember is never out of date."""

import re
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.register import Copier
from foundation.directory.organisations import rename_organisation
from foundation.events.history import first_broken_link
from proposals.procedure.past import Past, enter_past
from proposals.register.actions import add_reading
from proposals.register.discussion import add_comment, take_down
from proposals.register.drafts import save_draft
from proposals.register.models import Proposal
from proposals.register.states import State
from tests.proposals.register import CAP


def found(client, words):
    return [each.title for each in client.get("/register/", {"search": words}).context["page"]]


@pytest.mark.once
def test_no_page_takes_more_queries_in_a_larger_register(client, lifecycle):
    states = State.REJECTED, State.FURTHER_WORK, State.AWAITING_DECISION, State.REPORT_IN_REVIEW, State.CONSULTATION
    proposals = [lifecycle.proposal(state) for state in (*states, State.ON_AGENDA, State.RECEIVED, State.SUBMITTED)]
    lifecycle.meeting(lifecycle.tsc)
    active = proposals[2].get_absolute_url()
    addresses = "/", "/register/", "/register/?search=the", active, f"{active}history/", f"{active}versions/1/"
    readers = lifecycle.secretariat, lifecycle.regulator, lifecycle.members[0]

    def queries(address):
        assert client.get(address).status_code == 200
        with CaptureQueriesContext(connection) as captured:
            client.get(address)
        return len(captured)

    def counts():
        taken = {}
        for reader in readers:
            client.force_login(reader)
            taken |= {(reader.name, each): queries(each) for each in addresses}
        return taken, len(client.get("/").context["waiting"])

    before, waiting = counts()
    copier = Copier()
    copier.add(proposals * 3)
    copier.save()
    assert (Proposal.objects.count(), first_broken_link()) == (32, None)
    assert counts() == (before, 4 * waiting)
    assert waiting


def test_pages_are_the_same_whether_or_not_their_queries_are_prepared(client, lifecycle, monkeypatch):
    states = State.REJECTED, State.REPORT_IN_REVIEW, State.VOTING, State.SUBMITTED, State.DRAFT
    proposals = [lifecycle.proposal(state).get_absolute_url() for state in states]
    tabs = [f"{proposals[1]}history/", f"{proposals[1]}versions/1/"]

    def pages():
        shown = {}
        for reader in (None, lifecycle.secretariat, lifecycle.proposer, lifecycle.members[0]):
            client.force_login(reader) if reader else client.logout()
            for address in ("/", "/register/", *proposals, *tabs):
                shown[reader, address] = re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", client.get(address).text)
        return shown

    prepared = pages()
    monkeypatch.setattr("foundation.prepared.is_reading", lambda: False)
    assert prepared == pages()


def test_a_menu_of_the_register_has_the_choices_of_this_reader_and_this_moment(client, lifecycle):
    def menu(**query):
        return client.get("/register/", query).text.partition('<select name="proposer"')[2].partition("</select>")[0]

    organisation = lifecycle.draft().proposer
    client.force_login(lifecycle.proposer)
    assert f'"{organisation.pk}">{organisation}<' in menu()
    assert f'"{organisation.pk}" selected>' in menu(proposer=organisation.pk)
    rename_organisation(by=lifecycle.secretariat, organisation=organisation, name="Test Wind & <Wave>")
    assert "Test Wind &amp; &lt;Wave&gt;" in menu()
    client.logout()
    assert "Any" in menu()
    assert str(organisation.pk) not in menu()


def test_a_search_follows_each_change_to_what_is_public(client, lifecycle):
    proposal = lifecycle.proposal(State.SUBMITTED)
    assert found(client, "caps") == []
    lifecycle.do(proposal, "receive")
    assert found(client, "caps generator") == ["A price cap"]

    comment = add_comment(by=lifecycle.chair, proposal=proposal, text="Rudeness")
    assert found(client, "rudeness") == ["A price cap"]
    take_down(by=lifecycle.secretariat, comment=comment, reason="Off topic")
    assert found(client, "rudeness") == []

    rename_organisation(by=lifecycle.secretariat, organisation=proposal.proposer, name="Test Windfarm")
    assert (found(client, "windfarm"), found(client, "generator")) == (["A price cap"], [])


def test_a_search_forgets_a_history_that_is_no_longer_this_sites(client, lifecycle):
    proposal, other = lifecycle.past(), lifecycle.past()
    with transaction.atomic():
        add_comment(by=lifecycle.chair, proposal=proposal, text="Batteries")
        assert found(client, "batteries") == ["An old proposal"]
        transaction.set_rollback(True)
    add_comment(by=lifecycle.chair, proposal=other, text="Turbines")
    assert (found(client, "batteries"), found(client, "turbines")) == ([], ["An old proposal"])


def test_a_draft_is_found_by_its_latest_title_and_by_its_organisation_alone(client, lifecycle):
    proposal = lifecycle.draft(title="Batteries")
    client.force_login(lifecycle.proposer)
    assert found(client, "batteries") == ["Batteries"]
    save_draft(by=lifecycle.proposer, draft=proposal.draft, revision=2, title="Turbines")
    assert (found(client, "batteries"), found(client, "turbines")) == ([], ["Turbines"])
    client.force_login(lifecycle.secretariat)
    assert found(client, "turbines") == []


def test_a_row_of_the_register_changes_when_only_time_has_passed(client, lifecycle):
    soon = timezone.now() + timedelta(days=1)
    past = Past(code=lifecycle.tsc, title="Old", reference="Mod_01_19", state=State.APPROVED, effective_at=soon)
    enter_past(by=lifecycle.secretariat, past=past)
    assert "RA Decision: Approved" in client.get("/register/").context["rows"][0]
    lifecycle.go_to(soon)
    assert "Effective" in client.get("/register/").context["rows"][0]


@pytest.mark.parametrize("section", ["drafting", "touches"])
def test_each_drafting_is_shown_as_its_own_text_in_its_own_code(client, lifecycle, section):
    def shown(**query):
        page = client.get(proposal.get_absolute_url(), query).text
        return page.partition(f'<section id="{section}"')[2].partition("</section>")[0]

    proposal = lifecycle.past()
    text = CAP.replace('"Payment"', '"Remittance"')
    reading = add_reading(by=lifecycle.chair, version=proposal.version, name="Other", departures="A name.", text=text)
    assert "Remittance" not in shown()
    assert "Remittance" in shown(drafting=reading.pk)
    assert "/trading/" in shown()
    proposal = lifecycle.past(lifecycle.cmc)
    assert "/capacity/" in shown()
    assert "/trading/" not in shown()


def test_a_long_list_leads_to_its_other_pages_and_keeps_its_filter(client, lifecycle):
    for days in range(1, 52):
        lifecycle.meeting(lifecycle.tsc, in_days=-days)
    assert 'href="?code=trading&amp;page=2">Next' in client.get("/meetings/", {"code": "trading"}).text
    last = client.get("/meetings/", {"code": "trading", "page": 2}).text
    assert 'href="?code=trading&amp;page=1">Previous' in last
    assert "Meeting 51" in last
