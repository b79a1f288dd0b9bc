import csv
import io
import json
import re

import pytest
from django.utils.html import escape

from proposals.register.actions import add_reading
from simulations.results.breakdowns import in_order
from tests.proposals.register import CAP
from tests.simulations.market import FILES, edited, words_of
from tests.simulations.rivals import publish

pytestmark = pytest.mark.once

TRAP = "=1+1</script><a href='/trap'>{{ 7|add:7 }}</a>"


def rows_of(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


def charts_in(response):
    return [json.loads(text) for text in re.findall(r'<script type="application/json">(.*?)</script>', response.text)]


def test_a_result_opens_with_its_sentence_and_then_goes_in_order(client, run):
    response = client.get(run.get_absolute_url())
    [sentence] = re.findall(r"<h1[^>]*>(.*?)</h1>", response.text)
    assert "€300.00" in sentence
    assert "6 January 2025" in sentence
    page = words_of(response)
    places = [
        page.index(words)
        for words in (
            "Baseline €1,380.00 Proposal €1,080.00 Difference -€300.00",
            "The cap is only an example",
            "Alder Power loses most: €500.00",
            "Birch Energy +€200.00 -€920.00 -€720.00 Alder Power -€500.00 €2,300.00 €1,800.00",
            "17:30 on 6 January 2025 -€300.00 €150.00/MWh €900.00 €600.00",
            "Holds Low prices are untouched",
            "Fails Nobody loses It fails in 1 of the 4 cases tested. The difference there is -€500.00, and elsewhere +",
            "Not tested Negative prices are untouched",
            "Notes",
        )
    ]
    assert places == sorted(places)
    assert "GU_1" in page[places[6] : places[7]]


def test_the_charts_hold_the_same_figures_as_the_tables(client, run):
    shares, over_time = (chart["data"][0] for chart in charts_in(client.get(run.get_absolute_url())))
    assert shares["x"] == [200, -500]
    assert (over_time["x"], over_time["y"]) == (["2025-01-06 17:00", "2025-01-06 17:30"], [0, -300])


def test_each_download_adds_up_to_the_total(client, run):
    links = re.findall(r'href="([^"]+\.csv[^"]*)"', client.get(run.get_absolute_url()).text)
    assert len(links) == 4
    for link in links:
        heading, *rows = rows_of(client.get(link))
        assert heading[-3:] == ["baseline", "proposal", "difference"]
        assert sum(float(row[-1]) for row in rows) == -300
    assert client.get(f"{run.get_absolute_url()}outcomes/2/values.csv").status_code == 404
    assert client.get(f"{run.get_absolute_url()}outcomes/1/other.csv").status_code == 404


def test_a_proposal_that_changes_nothing_says_so(client, dataset, run_on):
    response = client.get(run_on(dataset, scenario="PRICE[γ] = 50").get_absolute_url())
    assert "No participant's total changes" in words_of(response)
    assert charts_in(response) == []


def test_units_with_no_participant_are_shown_by_unit(client, upload, run_on):
    meters = re.sub(",(participant|Alder Power|Birch Energy)", "", FILES["meters.csv"])
    run = run_on(upload(FILES | {"meters.csv": meters}))
    assert "GU_1 loses most: €500.00" in words_of(client.get(run.get_absolute_url()))


def test_a_long_run_of_half_hours_is_shown_by_irish_day(client, upload, run_on):
    hours = [f"2025-06-{day:02} {hour:02}" for day in range(1, 11) for hour in range(24)]
    rows = "".join(f"GU_1,{hour}:{minute},101,1\n" for hour in hours for minute in ("00", "30"))
    run = run_on(upload({"flat.csv": f"unit,period,PRICE,QM\n{rows}"}))
    page = words_of(client.get(run.get_absolute_url()))
    assert "The total changes in 10 of 10 days" in page
    assert "1 June 2025 -€48.00" in page


def test_made_up_data_is_labelled_wherever_it_shows(client, upload, run_on):
    dataset = upload(is_made_up="on")
    run = run_on(dataset)
    evidence = publish(run)
    for address in (
        *("/", "/runs/", "/datasets/", "/proposals/Example_1/", "/proposals/Example_1/run/"),
        *(dataset.get_absolute_url(), run.get_absolute_url(), "/evidence/", evidence.get_absolute_url()),
    ):
        assert "Made-up data" in client.get(address).text
    assert "made-up-data.csv" in client.get(f"{run.get_absolute_url()}outcomes/1/values.csv")["Content-Disposition"]


def test_real_data_is_not_labelled_as_made_up(client, run):
    assert "Made-up" not in client.get(run.get_absolute_url()).text


def test_a_later_run_cannot_take_the_place_of_the_published_finding(client, dataset, run, run_on):
    first = publish(run)
    publish(run_on(dataset, scenario="PRICE[γ] = 9000"))
    assert client.get("/").context["entries"][0].finding.address == first.get_absolute_url()


def test_another_reading_stands_beside_the_finding_only_if_all_else_is_equal(client, dataset, run, run_on):
    publish(run)
    lower = add_reading(
        by=run.reading.author, version=run.version, name="Lower", departures="The cap.", text=CAP.replace("100)", "90)")
    )
    publish(run_on(dataset, drafting=lower.pk, scenario="PRICE[γ] = 9000"))
    assert "Lower :" not in words_of(client.get("/"))
    publish(run_on(dataset, drafting=lower.pk), "committee")
    assert "Lower : the difference in Payment is -€360.00 on the same data" in words_of(client.get("/"))
    client.logout()
    assert "Lower :" not in words_of(client.get("/"))


def test_a_finding_brings_its_caveat_to_the_home_page(client, run):
    publish(run)
    assert "Caveat: The cap is only an example" in words_of(client.get("/"))


def test_values_that_were_left_out_are_among_the_caveats(client, upload, run_on):
    run = run_on(upload(edited("2025-01-06 17:00,80\n", "")), allow_gaps="on")
    caveats = words_of(client.get(run.get_absolute_url())).partition("Before you rely on it")[2]
    assert "both totals leave out 2 values" in caveats.partition("Winners and losers")[0]


def test_users_text_stays_text_in_pages_charts_downloads_and_headers(client, upload, run_on):
    files = edited("Alder Power", TRAP)
    files['<i>"prices";é.csv'] = files.pop("prices.csv")
    dataset = upload(files, name=TRAP)
    run = run_on(dataset, scenario=f"# {TRAP}")
    here = run.get_absolute_url()

    for address in (
        "/",
        "/runs/",
        "/datasets/",
        "/proposals/Example_1/",
        dataset.get_absolute_url(),
        here,
        f"{here}again/",
    ):
        page = client.get(address).text
        assert escape(TRAP) in page
        assert "<a href='/trap'" not in page
        assert '<i>"prices"' not in page
    assert "<a" not in json.dumps(charts_in(client.get(here)))
    assert f"'{TRAP}" in [row[0] for row in rows_of(client.get(f"{here}outcomes/1/participants.csv"))]
    download = client.get(dataset.current.uploads.last().get_absolute_url())
    assert download["Content-Disposition"] == "attachment; filename*=utf-8''%3Ci%3E%22prices%22%3B%C3%A9.csv"
    assert download["Content-Type"] == "application/octet-stream"
    download.getvalue()


def test_where_nobody_gains_the_largest_loss_leads():
    rows = [{"is_own": False, "difference": difference} for difference in (-1, 0, -9)]
    assert [row["difference"] for row in in_order(rows)] == [-9, -1, 0]
