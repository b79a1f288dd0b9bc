"""What the preview must catch beyond one total less another, and what a study or a joint run gives away."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from proposals.register.actions import add_reading, enter_proposal, enter_version
from proposals.register.drafting import Drafting
from settlement.studies.chance import Distribution, Outages
from settlement.studies.designs import Axis, Drawn, Draws, Sweep
from settlement.studies.parameters import Change
from simulations.evidence.choices import Choices
from simulations.evidence.disclosure import precautions_of
from simulations.evidence.reading import showing_of_evidence
from simulations.runs.findings import OWNED
from simulations.runs.forms import ALONGSIDE
from simulations.runs.showing import Detail
from simulations.studies.actions import start_study
from tests.proposals.register import CAP
from tests.simulations.market import words_of
from tests.simulations.rivals import UNITS, files_of, planted_in, publish, warnings_of
from tests.support.crawling import crawl

pytestmark = pytest.mark.once

PRICE = Change(variable="PRICE[γ]", how="scale")
BIRCH = Change(variable="QM[u,γ]", how="scale", units=("GU_3",))
FIVE = datetime(2025, 1, 6, 17, tzinfo=UTC)


@pytest.fixture
def market(upload):
    return upload(files_of())


@pytest.fixture
def study_of(finish_jobs):
    def study_of(run, design):
        study = start_study(by=run.created_by, run=run, design=design)
        finish_jobs()
        return (str(study.pk),)

    return study_of


def doubling(*parameters):
    return Sweep(tuple(Axis(parameter=each, low=Decimal(1), high=Decimal(2), step=Decimal(1)) for each in parameters))


def test_three_totals_together_and_data_that_was_uploaded_again_are_caught(upload, run_on):
    placeless = [(*unit[:3], "", "", unit[5]) for unit in UNITS]
    market = upload(files_of(placeless))
    publish(run_on(market, participants="PT_2\nPT_3\nPT_4"), title="Some")
    publish(run_on(market, participants="PT_5\nPT_6\nPT_7"), title="Others")
    whole = run_on(market)
    [warning] = warnings_of(whole)
    assert "this and “Some” and “Others”" in warning
    assert "for Zebrawood Power alone" in warning
    again = run_on(upload(files_of(placeless[:4])))
    assert "“Some”, which you have already published, leaves a figure of Payment for Zebra" in warnings_of(again)[0]


def test_a_name_in_the_drafting_the_title_or_a_withheld_scenario_is_pointed_out(run_on, market, intended, rival):
    prying = CAP.replace("Min(PRICE[γ], 100)", "Min(PRICE[γ], Sum(u' where Key(u') = \"GU_3\": QM[u',γ]) / 420)")
    reading = add_reading(by=rival, version=intended.version, name="Prying", departures="None.", text=prying)
    key = Drafting(intended.base, intended.version, reading).key
    run = run_on(market, drafting=key, scenario='when Key(u) = "GU_2": QM[u,γ] = 50000')
    drafting, title = warnings_of(run, title="With less from alder power, by Test Generator")
    assert "The drafting picks out GU_3" in drafting
    assert "The title names Alder Power," in title
    assert "The scenario names GU_2." in precautions_of(run, Choices())[-1]


def test_ids_with_one_name_in_the_data_are_one_company_though_only_one_is_held(upload, run_on, rival):
    rival.organisation.participant_ids.create(value="PT_2")
    units = [UNITS[1], (*UNITS[2][:2], "Alder Power", *UNITS[2][3:]), UNITS[3]]
    assert "only Test Supplier and Elm Electric count" in warnings_of(run_on(upload(files_of(units))))[0]


def test_groups_can_be_left_out_where_one_company_makes_up_most_of_one(client, upload, run_on, study_of):
    run = run_on(upload(files_of([*UNITS[:-1], (*UNITS[-1][:5], 600)])))
    chosen = {"studies": study_of(run, doubling(PRICE)), "withholds_groups": True}
    assert "for NI by jurisdiction, Rowan Power can subtract" in warnings_of(run)[0]
    assert warnings_of(run, **chosen) == []
    form = {"audience": "everyone", "detail": "totals", "withholds_groups": "on", "studies": chosen["studies"]}
    previewed = client.post(f"{run.get_absolute_url()}publish/", form).context["totals"].address
    for here in (previewed, publish(run, **chosen).get_absolute_url()):
        page = words_of(client.get(here))
        assert "the totals by jurisdiction and the like" in page
        assert "ROI" not in page + words_of(client.get(f"{here}studies/1/"))
        assert client.get(f"{here}outcomes/1/groups.csv").status_code == 404


def test_a_study_is_checked_along_both_axes_and_in_its_baseline(run_on, market, study_of, chair):
    run = run_on(market)
    grid = study_of(run, doubling(PRICE, BIRCH))
    assert "leaves a figure of Birch Energy alone" in warnings_of(run, studies=grid)[0]
    showing = showing_of_evidence(publish(run, studies=grid), chair)
    assert showing.extra["studies"][0].findings_for(showing)["jurisdictions"] == []
    # The cap does nothing at 17:00, so no difference moves, but the baseline moves by all of Birch's payment.
    early = Change(variable="QM[u,γ]", how="scale", units=("GU_3",), end=FIVE.replace(minute=30))
    assert "Birch Energy alone" in warnings_of(run, studies=study_of(run, doubling(early)))[0]


def test_a_monte_carlo_study_is_published_with_a_readers_own_chance_of_losing(
    client, run_on, market, study_of, rival, finish_jobs
):
    rival.organisation.participant_ids.create(value="PT_2")
    run, spread = run_on(market), Distribution("uniform", (Decimal(1), Decimal(2)))
    prices = study_of(run, Draws(count=10, seed=1, drawn=(Drawn(parameter=PRICE, distribution=spread),)))
    failing = Outages(
        units=("GU_ZEBRA", "GU_5"),
        variables=("QM[u,γ]",),
        percent=Decimal(50),
        hours=Decimal(1),
        start=FIVE,
        end=FIVE.replace(minute=30),
    )
    outages = study_of(run, Draws(count=10, seed=1, outages=failing))
    assert warnings_of(run, studies=prices) == []
    assert "one draw less another" in warnings_of(run, studies=outages)[0]

    evidence = publish(run, detail=Detail.OWN, studies=prices)
    here = evidence.get_absolute_url()
    client.force_login(rival)
    page = words_of(client.get(f"{here}studies/1/"))
    assert "Over 10 draws" in page
    assert "Test Supplier" in page.partition("Your own figures")[2]
    assert "100%" in page.partition("Your own figures")[2]
    replies = crawl(client, [f"{here}studies/1/"], work=finish_jobs, under=f"{here}studies/")
    texts = {address.rpartition("/")[2]: text for address, status, text in replies if status == 200}
    assert {"points.csv", "summary.csv", "jurisdiction.csv", "participant.csv"} <= set(texts)
    assert planted_in("".join(texts.values())) == set()
    assert client.get(f"{here}studies/1/?participant=PT_ZEBRA").status_code == 404

    # Code that reads a table without asking the showing still gets the reader's rows alone.
    outcome = showing_of_evidence(evidence, rival).headline
    assert {each for name in OWNED if name in outcome.tables for each in outcome.table(name)["participant"]} == {"PT_2"}


def test_evidence_of_a_joint_run_says_how_the_proposals_interact_or_that_this_is_left_out(
    client, run_on, market, secretariat, base
):
    other = enter_proposal(by=secretariat, code=base.code, reference="Example_2", title="A lower cap")
    text = CAP.replace("Min(PRICE[γ], 100)", "Min(PRICE[γ], 90)")
    version = enter_version(by=secretariat, proposal=other, base=base, explanation="Caps.", text=text)
    run = run_on(market, **{ALONGSIDE[0]: Drafting(base, version).key})
    totals, whole = (publish(run, detail=each).get_absolute_url() for each in (Detail.TOTALS, Detail.EVERYTHING))
    client.logout()
    assert "€12,209,762.50 better than the sum of their separate effects" in words_of(client.get(whole))
    assert "separate effects" not in words_of(client.get(totals))
    assert "how the proposals interact" in words_of(client.get(totals))
