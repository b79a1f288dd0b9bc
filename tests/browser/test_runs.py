"""The whole path, in Chromium: sign in, upload, run, and read the result."""

import csv
import re
from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from settlement.wording import format_amount
from tests.support import CHECKOUT
from tests.support.cases import expected, filled_in, own_and_public, saved

EMERGENCY = "Should generators be paid for standing unused"
NON_PERFORMANCE = "Should a unit that was available"
TWO_IDLE_UNITS = sorted((CHECKOUT / "tests/cases/two-idle-units").iterdir())
SCENARIO = """\
TEGON[γ] = "2023-11-19 01:00" <= Start(γ) < "2023-11-19 03:00"
PIMB[γ] = PIMB[γ] + 600
PINC1[u,γ] = 150"""


def upload_for(page, question, files):
    page.get_by_role("link", name=question).click()
    page.get_by_role("link", name="Upload data for it").click()
    page.get_by_role("main").get_by_role("button", name="Proposer").click()
    page.get_by_label("Files").set_input_files(files)
    page.get_by_role("button", name="Upload").click()
    expect(page.get_by_role("heading", name="What was recognised")).to_be_visible()


def run_emergency_generation(page, files):
    upload_for(page, EMERGENCY, files)
    expect(page.get_by_text("SEMO meter data", exact=True)).to_be_visible()
    expect(page.locator("#verdict")).to_contain_text("PINC1[u,γ]")
    page.get_by_role("link", name="Set up the run").click()
    page.get_by_role("radio", name="Version 2: As intended").check()
    page.get_by_label("Scenario lines").fill(SCENARIO)
    expect(page.locator("#verdict")).to_contain_text("It has every input")
    page.get_by_label("Allow gaps").check()
    page.get_by_role("button", name="Start the run").click()


def run_as_offered(page, question, files, *, has_a_list=False):
    upload_for(page, question, files)
    page.get_by_role("link", name="Set up the run").click()
    if has_a_list:
        page.get_by_label("The whole market", exact=True).check()
    page.get_by_role("button", name="Start the run").click()


def expect_totals(page, baseline, proposal, difference):
    expect(page.locator(".totals dd, .error")).not_to_have_count(0)
    assert page.locator(".totals dd, .error").all_inner_texts() == [baseline, proposal, difference]
    assert difference.lstrip("+-") in page.get_by_role("heading", level=1).inner_text()


def half_hours(start, count):
    moments = [start + timedelta(minutes=30 * step) for step in range(count + 1)]
    return [(f"{moments[step]:%Y-%m-%dT%H:%M:%S}", f"{moments[step + 1]:%Y-%m-%dT%H:%M:%S}") for step in range(count)]


def write(path, heading, rows):
    path.write_text("\n".join([heading, *rows]))
    return path


def test_emergency_generation_in_november_2023_would_have_cost_six_million(page, shared):
    run_emergency_generation(page, sorted((shared / "market-data/november-2023").iterdir()))
    expect_totals(page, "€0.00", "€6,044,532.30", "+€6,044,532.30")
    assert "Made-up data" not in page.get_by_role("main").inner_text()


def test_emergency_generation_on_made_up_reports_of_the_same_shape(page, tmp_path):
    times = [f"{start},{end}" for start, end in half_hours(datetime.fromisoformat("2023-11-19"), 48)]
    available, metered = {"GU_1": 200, "GU_2": 50, "GU_3": 100, "GU_4": 80}, {"GU_1": 40, "GU_2": 0.5, "GU_3": 50}
    day = "2023-11-19"
    files = [
        write(
            tmp_path / "prices.csv",
            "TradeDate,StartTime,EndTime,NetImbalanceVolume,ImbalanceSettlementPrice",
            [f"{day},{time},1,100.01" for time in times],
        ),
        write(
            tmp_path / "availability.csv",
            "TradeDate,DeliveryDate,StartTime,EndTime,ParticipantName,ResourceName,AvgOutturnAvail",
            [f"{day},{day},{time},PT_{unit[-1]},{unit},{mw}" for time in times for unit, mw in available.items()],
        ),
        write(
            tmp_path / "meters.csv",
            "TradeDate,ParticipantName,ResourceName,ResourceType,StartTime,EndTime,Jurisdiction,MeteredMW",
            [f"{day},PT_{unit[-1]},{unit},GEN,{time},ROI,{mwh}" for time in times for unit, mwh in metered.items()],
        ),
        write(
            tmp_path / "dispatch.csv",
            "TradeDate,DeliveryDate,StartTime,EndTime,ResourceName,DispatchQuantity",
            [f"{day},{day},{time},{unit},{mwh}" for time in times for unit, mwh in metered.items()],
        ),
    ]
    run_emergency_generation(page, files)
    # Four periods at €550.01, on 60 and 24.5 MWh unused. GU_3 has none to spare, and GU_4 has no meter row.
    expect_totals(page, "€0.00", "€185,903.38", "+€185,903.38")
    expect(page.get_by_text("Gaps in the data leave out 1 more")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="Download by participant").click()
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    assert round(float(next(rows)["difference"]), 2) == 132_002.40


def test_the_price_spike_of_january_2019_spares_the_available_unit(page, shared):
    run_as_offered(page, NON_PERFORMANCE, [*(shared / "market-data/january-2019").iterdir(), *TWO_IDLE_UNITS])
    expect_totals(page, "-€1,199,014.00", "-€599,507.00", "+€599,507.00")


@pytest.mark.parametrize("scripts", [True, False], ids=["with scripts", "without scripts"])
def test_a_made_up_price_spike_spares_the_available_unit(open_page, tmp_path, scripts):
    spikes = {215: 1500.25, 216: 700}
    periods = enumerate(half_hours(datetime.fromisoformat("2019-01-20"), 336))
    costs = write(
        tmp_path / "costs.csv",
        "StartTime,EndTime,ImbalanceVolume,ImbalancePrice,ImbalanceCost",
        [f"{start},{end},1,{spikes.get(step, 50)},NULL" for step, (start, end) in periods],
    )
    page = open_page(java_script_enabled=scripts)
    run_as_offered(page, NON_PERFORMANCE, [costs, *TWO_IDLE_UNITS])
    # The prices pass the €500 strike by €1,200.25 in all, and each unit's obligation is 100 MWh.
    expect_totals(page, "-€240,050.00", "-€120,025.00", "+€120,025.00")
    expect(page.get_by_role("row", name="Alder Power +€120,025.00")).to_be_visible()
    expect(page.locator(".chart:visible")).to_have_count(5 if scripts else 0)


def test_a_sample_that_is_downloaded_and_uploaded_gives_the_demos_own_result(page, tmp_path):
    finding = page.locator(".entry", has_text="CMC_08_19").locator(".finding").inner_text()
    with page.expect_download() as download:
        page.get_by_role("link", name="made-up-qualification.zip").click()
    download.value.save_as(tmp_path / "mine.zip")
    run_as_offered(page, "Should the variable generators", [tmp_path / "mine.zip"], has_a_list=True)
    expect(page.get_by_role("heading", level=1)).to_have_text(finding)
    expect(page.locator(".caveats")).to_contain_text("Made-up data")


def test_a_name_with_a_link_in_it_is_drawn_as_text(page, tmp_path):
    name = "<a href='/runs/'>A&B</a>"
    folder = CHECKOUT / "tests/cases/qualification"
    (tmp_path / "units.csv").write_text(re.sub(r"Participant \d+", name, (folder / "units.csv").read_text()))
    files = [tmp_path / "units.csv", folder / "generators.csv"]
    run_as_offered(page, "Should the variable generators", files, has_a_list=True)
    expect(page.locator(".chart .annotation-text").first).to_have_text(name)
    assert page.locator(".chart a").count() == 0


def test_a_template_of_one_units_figures_with_public_reports_gives_that_units_result(page, tmp_path):
    own, public = own_and_public(days_around=1)
    upload_for(page, NON_PERFORMANCE, sorted(saved(tmp_path / "public", public).iterdir()))
    page.get_by_role("link", name="What it needs, and where to get it").click()
    expect(page.locator("#missing")).to_contain_text("QCOB[Ω,γ]")
    expect(page.locator("#present")).to_contain_text("PIMB[γ]")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the template").click()
    (tmp_path / "ours.xlsx").write_bytes(filled_in(download.value.path().read_bytes(), own))

    page.get_by_role("link", name="Upload data").click()
    page.get_by_label("Files").set_input_files(tmp_path / "ours.xlsx")
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("link", name="Set up the run").click()
    page.get_by_label("Only some units").check()
    page.get_by_role("checkbox", name="prices.csv, reports.csv").check()
    expect(page.locator("#verdict")).to_contain_text("It has every input")
    page.get_by_text("Limit it to some participants or units").click()
    page.get_by_label("Units", exact=True).fill("GU_900001")
    page.get_by_role("button", name="Start the run").click()

    baseline, proposal = expected("non_performance", "CMU_A")
    expect_totals(
        page,
        *(format_amount(each, "€") for each in (baseline, proposal)),
        format_amount(proposal - baseline, "€", signed=True),
    )
    expect(page.get_by_role("heading", level=1)).to_contain_text("For GU_900001 only")
