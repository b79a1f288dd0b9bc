import re
from datetime import date, timedelta

import pytest
import time_machine
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from foundation.accounts.models import Role, User
from foundation.events.history import first_broken_link
from foundation.events.models import Event
from moddesk.site.demo.accounts import create_accounts, password
from moddesk.site.demo.committee import seat_committee
from moddesk.site.demo.examples import load_examples
from moddesk.site.demo.loading import load_demo
from moddesk.site.demo.register import load_register
from moddesk.site.demo.stage import Stage
from proposals.committee.models import AgendaItem, Meeting
from proposals.procedure.models import Step
from proposals.register.drafting import draftings_of
from proposals.register.models import Proposal
from proposals.register.states import STATUSES
from settlement.calendar import parse_time
from simulations.datasets.models import Dataset
from simulations.evidence.models import Evidence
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


def test_the_made_up_example_shows_0_where_the_explanation_promises_40(register, monkeypatch):
    monkeypatch.setattr("settlement.limits.CALCULATOR_SECONDS", 600)
    [as_printed], [as_intended] = (each.checks for each in draftings_of(register[NO_ID]))
    assert (as_printed.status, as_intended.status) == ("unworked", "fails")
    assert [(each.expected, each.actual) for each in as_intended.comparisons] == [("40 MWh", "0 MWh")]
    assert as_intended.example.name.startswith("Made up")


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


@pytest.mark.once
def test_each_proposal_has_a_public_result_on_made_up_data_that_shows_something(client, demo):
    load_demo()
    entries = client.get("/").context["entries"]
    *real, example = entries
    assert len(real) == 5
    assert example.version.proposal.is_example
    assert example.version.proposal.agenda_items.get().meeting.starts_at > timezone.now()
    assert len(example.shares.changed) >= 2
    for entry in real:
        assert entry.finding.provenance.reading.name == "As intended"
        assert len(entry.shares.changed) >= 2
    [literal] = entries[0].other_readings
    assert literal.headline.figures["difference"] > 10 * entries[0].finding.headline.figures["difference"]
    assert Run.objects.exclude(against_version=None).get().result.headline.figures["difference"] < 0
    # The form calls the starts that Mod_05_24 rescues rare.
    start_up = Run.objects.get(version__proposal__reference="Mod_05_24").result.headline.figures
    assert 0 < start_up["difference"] < start_up["baseline"] / 10
    _check_the_costs_of_emergency_generation(client)
    for run in Run.objects.all():
        assert run.evidence.exists()
        assert run.is_made_up
        assert run.result.headline.left_out == 0
    assert [dataset.is_public for dataset in Dataset.objects.samples()] == [True, True]
    for dataset in Dataset.objects.samples():
        assert "Checked, with none found" in client.get(dataset.get_absolute_url()).text
    assert first_broken_link() is None

    for_members = Evidence.objects.get(audience="committee").get_absolute_url()
    assert client.get(for_members).status_code == 404
    client.post("/demo/sign-in/", {"role": "member"})
    assert "Not yet answered" in client.get(reverse("requests")).text
    showing = client.get(for_members).context["showing"]
    assert list(map(showing.name_of, showing.table(showing.headline, "participants")["participant"])) == [
        "Example Supplier"
    ]


def _check_the_costs_of_emergency_generation(client):
    alternatives = client.get("/proposals/Mod_07_24/").context["headline"].alternatives
    assert alternatives.jurisdictions == ["NI", "ROI"]
    names = [showing.provenance.drafting.name for showing, _ in alternatives.rows]
    assert names == ["Version 2: As intended", "Version 2: Taken literally", "Version 1: Reconstructed"]
    for showing, figures in alternatives.rows:
        assert min(figures) > 0
        assert sum(figures) == pytest.approx(float(showing.headline.figures["difference"]))
    intended, literal, first = (shown.share["differences"] for _, shown in alternatives.sweeps)
    for costs in (intended, literal, first):
        assert costs == sorted(set(costs))
    # Taken literally, each period of an activation is paid once for every period in it.
    ratios = [dear / meant for dear, meant in zip(literal, intended, strict=True)]
    assert ratios == sorted(ratios)
    assert all(v1 > v2 for v1, v2 in zip(first, intended, strict=True))


@pytest.mark.once
@pytest.mark.parametrize("today", ["2031-01-01 00:10", "2031-07-16 23:50"])
def test_examples_stand_in_every_status_and_nothing_is_invented_for_the_real_proposals(db, today):
    with time_machine.travel(parse_time(today)):
        users = create_accounts()
        real = load_register(users[Role.SECRETARIAT])
        tsc, cmc = real[0].code, real[-1].code
        load_examples(Stage(users, seat_committee(tsc, users, since=date(2030, 1, 1))), tsc, cmc)

        assert {each.status for each in Proposal.objects.all()} == set(STATUSES)
        assert not Event.objects.filter(happened_at__gt=timezone.now()).exists()
    assert list(Proposal.objects.filter(is_example=False)) == real
    assert all(each.reference.startswith("Example_") for each in Proposal.objects.exclude(reference="")[4:])
    assert set(Step.objects.filter(proposal__in=real).values_list("transition", flat=True)) == {"record-past"}
    assert not Meeting.objects.filter(is_example=False).exists()
    assert not AgendaItem.objects.filter(added_at__gt=F("meeting__agenda_issued_at")).exists()
    with time_machine.travel(parse_time(today) + timedelta(days=1)):
        assert [user.roles() for user in users.values()] == [[role] for role in users]


def test_one_click_or_the_password_signs_in_as_each_role(client, demo):
    create_accounts()
    for role in Role:
        assert client.post("/demo/sign-in/", {"role": role, "next": "/runs/"}).url == "/runs/"
        user = User.objects.get(pk=client.session["_auth_user_id"])
        assert user.email == f"{role}@demo.example"
        assert user.check_password(password())


@pytest.mark.parametrize("destination", ["https://other.example/", "//other.example/", "runs", ""])
def test_one_click_never_leads_off_the_site(client, demo, destination):
    create_accounts()
    assert client.post("/demo/sign-in/", {"role": "chair", "next": destination}).url == "/"


def test_one_click_signs_in_to_no_account_but_the_demos(client, demo, secretariat):
    for role in ("secretariat", secretariat.email):
        assert client.post("/demo/sign-in/", {"role": role}).status_code == 404
