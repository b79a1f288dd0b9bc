import pytest

from proposals.codes.actions import add_code_version
from proposals.register.actions import add_reading, enter_proposal, enter_version
from tests.proposals.register import CAP, CODE

TRAP = '<b id="trap">{{ 7|add:7 }}'


def test_a_proposal_opens_on_its_printed_text_with_the_fault_marked(client, proposal, intended):
    page = client.get(proposal.get_absolute_url()).text
    assert "<mark>PRISE</mark>" in page
    assert "An error stops this text from running" in page


def test_a_reading_shows_its_author_and_departures(client, intended):
    page = client.get(intended.get_absolute_url()).text
    assert "A reading by Test Secretariat" in page
    assert "Spelling." in page
    assert "PRISE" not in page


def test_a_proposal_is_found_by_its_uuid_too(client, proposal):
    assert "A price cap" in client.get(f"/proposals/{proposal.pk}/").text


def test_a_proposal_with_no_version_says_that_it_cannot_run(client, proposer, proposal):
    client.force_login(proposer)
    assert "cannot be checked or run" in client.get(proposal.get_absolute_url()).text
    assert "no drafting that can be run" in client.get("/proposals/Example_1/run/").text


def test_a_code_shows_the_version_in_force_with_its_faults(client, secretariat, base):
    add_code_version(by=secretariat, code=base.code, label="second", text=CODE.replace("= PRICE", "= COST"))
    assert "<mark>COST</mark>" in client.get("/codes/example/").text
    assert "COST" not in client.get(base.get_absolute_url()).text


@pytest.mark.parametrize(
    "address",
    ["/proposals/Example_2/", "/codes/other/", "/codes/example/versions/2/", f"/codes/example/versions/{10**30}/"],
)
def test_an_unknown_address_is_not_found(client, proposal, address):
    assert client.get(address).status_code == 404


def test_a_proposals_words_stay_text(client, secretariat, base):
    proposal = enter_proposal(by=secretariat, code=base.code, title=TRAP, question=TRAP, known_outcome=TRAP)
    text = f"{CAP}\n## {TRAP}\n\n```formula\n{TRAP}\n```"
    version = enter_version(by=secretariat, proposal=proposal, base=base, explanation=TRAP, text=text)
    reading = add_reading(by=secretariat, version=version, name=TRAP, departures=TRAP, text=CAP)
    client.force_login(secretariat)
    here = proposal.get_absolute_url()
    for address in (
        "/",
        here,
        f"{here}?drafting={reading.pk}",
        f"{here}run/",
        f"/datasets/new/?proposal={proposal.pk}",
    ):
        page = client.get(address).text
        assert "<b id" not in page
        assert "&lt;b id=&quot;trap&quot;&gt;{{ 7|add:7 }}" in page
