from dataclasses import replace

import pytest

from foundation.jobs.models import Job
from moddesk.documents.models import KEPT_FOR
from proposals.committee.models import Meeting
from proposals.register.actions import add_reading
from simulations.evidence.actions import withdraw_evidence
from simulations.evidence.choices import Audience
from simulations.runs.showing import Detail
from tests.documents.reading import everything, words
from tests.proposals.register import CAP
from tests.simulations.market import words_of
from tests.simulations.rivals import files_of, planted_in, publish
from tests.simulations.test_result_parts import AUTUMN

pytestmark = pytest.mark.once


@pytest.fixture
def evidence(upload, run_on):
    return publish(run_on(upload(files_of())), Audience.COMMITTEE, detail=Detail.OWN)


@pytest.fixture
def pack(proposal):
    moment = proposal.created_at
    meeting = proposal.code.meetings.create(kind=Meeting.Kind.ORDINARY, title="M", starts_at=moment, ends_at=moment)
    meeting.items.create(proposal=proposal, is_new=True)
    return f"{meeting.get_absolute_url()}pack.docx"


def leaks(content):
    return planted_in(everything(content))


def test_a_rivals_documents_have_its_own_rows_and_nobody_elses(client, fetch, evidence, pack, rival):
    rival.organisation.participant_ids.create(value="PT_2")
    client.force_login(rival)
    at = evidence.get_absolute_url()
    assert f"{at}workbook.xlsx" in client.get(pack.removesuffix("pack.docx")).text
    for address in (pack, f"{at}assessment.docx", f"{at}workbook.xlsx"):
        content = fetch(address)
        assert not leaks(content)
        assert "2550000" in everything(content).replace(",", "")
    assert "Your largest single changes" in words(fetch(f"{at}assessment.docx"))
    assert client.get(f"{at}bundle.zip").status_code == 403


@pytest.mark.parametrize(
    ("row", "edited", "said"),
    [
        ("73195.25,2025-01-06 17:30", ",2025-01-06 17:30", "Gaps were allowed"),
        (",150", ",90", "why the total does not"),
    ],
)
def test_the_account_of_a_gap_or_of_no_change_names_nobody(client, fetch, upload, run_on, rival, row, edited, said):
    rival.organisation.participant_ids.create(value="PT_2")
    files = {name: text.replace(row, edited) for name, text in files_of().items()}
    at = publish(run_on(upload(files), allow_gaps="on"), detail=Detail.OWN).get_absolute_url()
    client.force_login(rival)
    for text in (client.get(at).text, everything(fetch(f"{at}workbook.xlsx"))):
        assert said in text
        assert planted_in(text) == set()


def test_a_rate_is_told_by_its_average_in_totals_and_in_a_pack(
    client, fetch, pack, intended, proposer, run_on, dataset
):
    capped = 'CAPPED[γ]: €/MWh "Capped price"\nCAPPED[γ] = Min(PRICE[γ], 100)\nPAY[u,γ]: €'
    text = CAP.replace("outcome PAY[u,γ]", "outcome CAPPED[γ]").replace("PAY[u,γ]: €", capped)
    reading = add_reading(by=proposer, version=intended.version, name="Rate", departures="Its outcome.", text=text)
    publish(run_on(dataset, drafting=replace(intended, reading=reading).key))
    # The capped prices are 80 and 100, and the Code has none.
    said = words(fetch(pack))
    assert "raises the average of Capped price by 90 €/MWh" in said
    assert "+90 €/MWh on average in Capped price" in said
    assert "are sums of rates" in said
    assert "On average 0 €/MWh 90 €/MWh +90 €/MWh Its values, summed 0 €/MWh 180 €/MWh" in " ".join(said.split())

    lower = text.replace("Min(PRICE[γ], 100)\n", "Min(PRICE[γ], 90)\n")
    other = add_reading(by=proposer, version=intended.version, name="Lower", departures="Its cap.", text=lower)
    publish(run_on(dataset, drafting=other.pk))
    assert "is +85 €/MWh on average, on the same data" in words_of(client.get("/"))
    assert "It is a rate, and these are sums of its values" in words_of(client.get("/proposals/Example_1/"))


def test_the_copy_to_circulate_lacks_the_secretariats_own_rows(client, fetch, evidence, pack, secretariat):
    secretariat.organisation.participant_ids.create(value="PT_ZEBRA")
    client.force_login(secretariat)
    assert "3659762" in leaks(fetch(pack))
    circulated = fetch(f"{pack}?copy=committee")
    assert not leaks(circulated)
    assert "to the Committee only" in words(circulated)
    assert not leaks(fetch(f"{evidence.get_absolute_url()}workbook.xlsx?copy=committee"))
    assert "No evidence on this version" in words(fetch(f"{pack}?copy=public"))
    assert client.get(f"{evidence.get_absolute_url()}workbook.xlsx?copy=public").status_code == 404


def test_the_documents_of_withdrawn_evidence_say_so_before_any_figure(fetch, evidence, proposer):
    withdraw_evidence(by=proposer, evidence=evidence, reason="The wrong month.")
    for name in ("assessment.docx", "workbook.xlsx"):
        text = everything(fetch(f"{evidence.get_absolute_url()}{name}"))
        assert text.index("has been withdrawn. Do not rely on it.") < text.index("€12,209,762.50")
        assert "The wrong month." in text


def test_sealing_evidence_closes_the_documents_that_were_made_of_it(
    client, fetch, finish_jobs, evidence, pack, rival, proposer
):
    client.force_login(rival)
    made = [client.get(each).url for each in (f"{evidence.get_absolute_url()}workbook.xlsx", pack)]
    finish_jobs()
    withdraw_evidence(by=proposer, evidence=evidence, reason="The wrong month.", seals=True)
    assert client.get(f"{made[0]}file").status_code == 404
    assert client.get(f"{made[1]}file").url == f"{pack}?copy=own"
    again = words(fetch(pack))
    assert "Withdrawn: Example_1, version 1: As meant." in again
    assert "The wrong month." in again
    assert "€" not in again.partition("Checks of the drafting")[0]


@pytest.mark.parametrize("loses", ["role", "participant ID", "its hour"])
def test_a_document_that_was_made_earlier_is_not_given_to_one_who_has_since_lost(
    client, finish_jobs, evidence, pack, rival, loses
):
    held = rival.organisation.participant_ids.create(value="PT_ZEBRA")
    client.force_login(rival)
    made = f"{client.get(pack).url}file"
    finish_jobs()
    assert leaks(client.get(made).getvalue())
    if loses == "its hour":
        Job.objects.update(ended_at=evidence.published_at - KEPT_FOR)
    else:
        (rival.appointments.all() if loses == "role" else held).delete()
    assert client.get(made).url == f"{pack}?copy=own"


def test_an_assessment_of_several_days_ranks_its_half_hours(fetch, upload, run_on):
    said = words(fetch(f"{run_on(upload(AUTUMN)).get_absolute_url()}assessment.docx"))
    assert "Winners and losers" in said
    assert "The half hours that matter most" in said
