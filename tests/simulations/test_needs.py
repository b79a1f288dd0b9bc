"""The page of what a proposal needs, and runs on one company's own data."""

import io

import openpyxl
import pytest

from proposals.register.actions import add_reading
from simulations.datasets.actions import change_files
from simulations.runs.models import Run
from tests.proposals.register import CAP
from tests.simulations.market import FILES, edited, words_of

pytestmark = pytest.mark.once

PAGE = "/proposals/Example_1/needs/"


@pytest.fixture
def meters(upload):
    return upload({"meters.csv": FILES["meters.csv"]})


@pytest.fixture
def post_needs(client, intended, meters):
    return lambda **fields: client.post(PAGE, {"drafting": intended.key, "datasets": [meters.pk], **fields})


def test_the_page_says_what_is_there_what_is_missing_and_where_to_look(client, intended, meters):
    page = words_of(client.get(f"{PAGE}?datasets={meters.pk}"))

    assert "1 input is missing" in page
    assert "PRICE[γ] Price (€/MWh) In a table by period. Not known. Moddesk does not know" in page
    assert "From meters.csv" in page
    assert all(PAGE in client.get(each).text for each in ("/proposals/Example_1/", "/proposals/Example_1/run/"))


def test_another_organisations_dataset_reveals_nothing(client, rival, post_needs):
    client.force_login(rival)

    assert "meters.csv" not in words_of(post_needs())
    assert post_needs(template="inputs")["Content-Type"].startswith("text/html")


def test_the_template_has_just_what_is_missing(post_needs):
    response = post_needs(template="inputs", **{"rows-first_day": "2025-01-06", "rows-last_day": "2025-01-06"})
    _, sheet = openpyxl.load_workbook(io.BytesIO(response.getvalue()))

    assert (next(sheet.values), sheet.max_row) == (("period", "PRICE (€/MWh)"), 49)
    assert "Give a first day and a last day" in words_of(
        post_needs(template="inputs", **{"rows-first_day": "2025-01-06"})
    )


def test_a_constant_completes_the_data_and_the_result_reports_it(client, meters, post_needs, run_on):
    refused = post_needs(**{"constant:PRICE[γ]": "dear"})
    assert "Give a number" in words_of(refused)
    assert 'name="constant:PRICE[γ]" value="dear"' in refused.text
    assert "every input is there" in words_of(post_needs(**{"constant:PRICE[γ]": "120"}))

    run = run_on(meters, **{"constant:PRICE[γ]": "120"})

    assert run.result.headline.figures["difference"] == -240
    assert "Assumed: Price, PRICE[γ], is 120 €/MWh throughout." in words_of(client.get(run.get_absolute_url()))
    assert 'name="constant:PRICE[γ]" value="120"' in client.get(f"{run.get_absolute_url()}again/").text


def test_one_click_limits_a_run_to_the_units_whose_data_is_there(client, upload, run_on, finish_jobs):
    public = upload({"prices.csv": FILES["prices.csv"] + "2025-01-06 18:00,900\n", "units.csv": "unit\nGU_1\nGU_2\n"})
    own = upload({"meters.csv": FILES["meters.csv"].split("GU_2")[0]})
    stopped = run_on(public, own)
    assert "Run it for GU_1 only" in words_of(client.get(stopped.get_absolute_url()))

    client.post(f"{stopped.get_absolute_url()}again/", {"cure": "limit"})
    finish_jobs()

    run = Run.objects.latest("created_at")
    assert (run.result.headline.figures["difference"], run.revisions) == (-500, [public.current, own.current])
    assert run.result.sentence.startswith("For GU_1 only")
    assert "Limited to GU_1" in words_of(client.get(run.get_absolute_url()))


def test_a_run_keeps_its_revision_and_says_when_there_is_a_newer(client, proposer, dataset, run, finish_jobs):
    assert "newer" not in words_of(client.get(run.get_absolute_url()))

    change_files(
        by=proposer, dataset=dataset, add=[("prices.csv", io.BytesIO(edited("150", "99")["prices.csv"].encode()))]
    )
    finish_jobs()

    page = words_of(client.get(run.get_absolute_url()))
    assert "This used revision 1 of Winter trades , which has a newer one" in page
    assert "-€300.00" in page


TRADES = """\
```formula
outcome PAY[u,γ]
```

## A.2 Payment

```formula
list k of u,γ "Trade" key trade
QT[u,γ,k]: MWh "Traded"
PAY[u,γ]: € "Payment"
PAY[u,γ] = PRICE[γ] × (QM[u,γ] - Sum(k: QT[u,γ,k]))
```
"""


def test_a_run_asks_what_a_table_of_trades_covers_and_keeps_the_answer(
    client, secretariat, printed, upload, post_run, run_on
):
    reading = add_reading(by=secretariat, version=printed.version, name="Net", departures="Trades.", text=TRADES)
    data = upload(FILES | {"trades.csv": "unit,period,trade,QT\nGU_1,2025-01-06 17:30,1,2\n"})

    asked = post_run(data, drafting=reading.pk)
    [(question, form)] = asked.context["needs"].questions
    assert "Say for whom and when trades.csv is complete" in words_of(asked)
    assert not Run.objects.exists()

    answers = {field.html_name: field.value() or "" for field in form} | {form["covers"].html_name: "own"}
    backwards = post_run(data, drafting=reading.pk, **answers | {form["covers_to"].html_name: "2025-01-01"})
    assert "is before the first" in words_of(backwards)

    run = run_on(data, drafting=reading.pk, allow_gaps="on", **answers)
    assert run.result.headline.table("participants").select("participant", "difference").rows() == [
        ("Alder Power", -300)
    ]
    [(_, recalled)] = post_run(data, drafting=reading.pk, check="yes").context["needs"].questions
    assert (recalled["covers"].value(), list(run.terms.covers)) == ("own", [question.key])


def test_a_list_of_one_case_comes_with_its_cure_and_no_constants(client, secretariat, printed, upload, post_run):
    cases = "PAY[u,γ] = 0\nwhen QM[u,γ] > 1000: PAY[u,γ] = PRICE"
    texts = TRADES, TRADES.replace("PAY[u,γ] = PRICE", cases)
    data = upload(FILES | {"fuels.csv": "unit,Fuel,Colour\nGU_1,Gas,Red\n"})
    assert "1 column is not used: Colour." in words_of(client.get(data.get_absolute_url()))
    for text, has_cure in zip(texts, (False, True), strict=True):
        reading = add_reading(by=secretariat, version=printed.version, name=str(has_cure), departures="Net.", text=text)
        page = post_run(data, drafting=reading.pk)
        assert ("no table of each Trade. It is used only where a condition holds, in A.2" in words_of(page)) == has_cure
        assert page.context["needs"].constants == []


# GU_3 has no meter, and the meters' download stops part of the way through 18:00.
RAGGED = {
    "prices.csv": FILES["prices.csv"] + "2025-01-06 18:00,900\n2025-01-06 18:30,900\n",
    "meters.csv": FILES["meters.csv"] + "GU_1,Alder Power,2025-01-06 18:00,10\n",
    "units.csv": "unit\nGU_3\n",
}
OVERLAP = "Every input is there for 2 Generator Units from 17:00 on 6 January 2025 to 18:00 on 6 January 2025"


def test_the_form_foresees_gaps_and_one_click_runs_it_on_the_overlap(upload, dataset, post_run, run_on):
    data = upload(RAGGED)
    page = words_of(post_run(data, check="yes"))
    assert OVERLAP in page
    assert "QM[u,γ]: 2 Generator Units, from 17:00 on 6 January 2025 to 18:30 on 6 January 2025" in page
    assert "That leaves out 1 Generator Unit GU_3" in page
    for unwarned in (post_run(dataset, check="yes"), post_run(data, check="yes", allow_gaps="on")):
        assert "likely to stop" not in words_of(unwarned)

    run = run_on(data, overlap="yes")

    assert (Run.objects.count(), run.terms.units) == (1, ("GU_1", "GU_2"))
    assert (run.result.headline.figures["difference"], run.result.headline.counted) == (-300, 4)


def test_a_run_that_stopped_offers_the_overlap_too(client, upload, run_on, finish_jobs):
    stopped = run_on(upload(RAGGED))
    page = words_of(client.get(stopped.get_absolute_url()))
    assert OVERLAP in page
    assert "Run it from" not in page
    cure, _ = client.get(f"/api/v1/runs/{stopped.pk}/").json()["cures"]
    assert (cure["units"], cure["cut_end"][:16]) == (["GU_1", "GU_2"], "2025-01-06T18:00")

    client.post(f"{stopped.get_absolute_url()}again/", {"cure": "overlap"})
    finish_jobs()

    assert Run.objects.latest("created_at").result.headline.figures["difference"] == -300


def test_the_form_finds_a_missing_starting_value_and_offers_a_line(secretariat, printed, dataset, post_run, run_on):
    text = CAP.replace("Min(PRICE[γ], 100) × QM[u,γ]", "PAY[u,γ-1] + PRICE[γ] × QM[u,γ]")
    reading = add_reading(by=secretariat, version=printed.version, name="So far", departures="Adds up.", text=text)
    assert "Payment has no starting value" in words_of(post_run(dataset, drafting=reading.pk, check="yes"))

    assumed = post_run(dataset, drafting=reading.pk, assume="PAY[u,0]", scenario="PRICE[γ] = 10")
    scenario = assumed.context["form"]["scenario"].value()

    assert (scenario, Run.objects.count()) == ("PRICE[γ] = 10\nPAY[u,0] = 0", 0)
    assert "no starting value" not in words_of(assumed)
    assert run_on(dataset, drafting=reading.pk, scenario=scenario).result.headline.figures["difference"] == 60
