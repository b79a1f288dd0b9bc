import re

import pytest

from foundation.accounts.models import Role, User
from foundation.events.history import first_broken_link
from moddesk.site.demo.accounts import create_accounts, password
from moddesk.site.demo.loading import load_demo
from moddesk.site.demo.register import load_register
from proposals.register.drafting import draftings_of
from simulations.datasets.models import Dataset
from simulations.runs.models import Run

NO_ID = "Non-performance charges"


@pytest.fixture
def demo(db, settings):
    settings.DEMO = True
    settings.ROOT_URLCONF = "moddesk.site.demo.urls"


@pytest.fixture
def register(secretariat):
    return {str(proposal): proposal for proposal in load_register(secretariat)}


def test_each_version_holds_its_printed_faults_and_a_reading_mends_them(register):
    found = {}
    for name, proposal in register.items():
        printed, intended, *_ = draftings_of(proposal)
        found[name] = sorted(fault.finding.code for fault in printed.faults)
        assert intended.faults == []
    assert found == {
        "Mod_07_24": ["shadowed-index", "unit-mismatch", "unknown-name", "unused-variable"],
        NO_ID: ["unknown-name", "unused-variable"],
        "Mod_09_22": ["unused-index"] * 3,
        "Mod_05_24": ["broken-reference"],
        "CMC_08_19": ["unbalanced-bracket"],
    }
    assert register["Mod_07_24"].versions.count() == 2


def test_the_summaries_share_no_run_of_eight_words_with_the_forms(register, shared):
    def phrases(text):
        words = re.findall(r"\w+", text.lower())
        return {tuple(words[start : start + 8]) for start in range(len(words) - 7)}

    ours = [
        text
        for proposal in register.values()
        for drafting in draftings_of(proposal)
        for text in (proposal.question, drafting.version.explanation, getattr(drafting.reading, "departures", ""))
    ]
    theirs = phrases(" ".join(form.read_text() for form in (shared / "forms").glob("*.txt")))
    assert theirs
    assert phrases(" ".join(ours)) & theirs == set()


def test_each_proposal_has_a_public_result_on_made_up_data_that_shows_something(client, demo):
    load_demo()
    entries = client.get("/").context["entries"]
    assert len(entries) == 5
    for entry in entries:
        assert entry["run"].reading.name == "As intended"
        assert len(entry["shares"].changed) >= 2
    [literal] = entries[0]["other_readings"]
    assert literal.result.headline.figures["difference"] > 10 * entries[0]["run"].result.headline.figures["difference"]
    assert Run.objects.exclude(against_version=None).get().result.headline.figures["difference"] < 0
    # The form calls the starts that Mod_05_24 rescues rare.
    start_up = Run.objects.get(version__proposal__reference="Mod_05_24").result.headline.figures
    assert 0 < start_up["difference"] < start_up["baseline"] / 10
    for run in Run.objects.all():
        assert run.is_public
        assert run.is_made_up
        assert run.result.outcomes.get().left_out == 0
    assert [dataset.is_public for dataset in Dataset.objects.samples()] == [True, True]
    assert first_broken_link() is None


def test_one_click_or_the_password_signs_in_as_each_role(client, demo):
    create_accounts()
    for role in Role:
        assert client.post("/demo/sign-in/", {"role": role, "next": "/runs/"}).url == "/runs/"
        user = User.objects.get(pk=client.session["_auth_user_id"])
        assert user.roles() == [role]
        assert user.check_password(password())


@pytest.mark.parametrize("destination", ["https://other.example/", "//other.example/", "runs", ""])
def test_one_click_never_leads_off_the_site(client, demo, destination):
    create_accounts()
    assert client.post("/demo/sign-in/", {"role": "chair", "next": destination}).url == "/"


def test_one_click_signs_in_to_no_account_but_the_demos(client, demo, secretariat):
    for role in ("secretariat", secretariat.email):
        assert client.post("/demo/sign-in/", {"role": role}).status_code == 404
