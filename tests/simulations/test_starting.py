from datetime import timedelta
from types import SimpleNamespace

import pytest

from foundation.accounts.models import ParticipantId
from foundation.jobs.models import Worker
from moddesk.site.demo.market import made_up_market
from moddesk.site.templatetags.wording import message
from proposals.codes.actions import add_code, add_code_version
from settlement import ENGINE_VERSION, RuleBook
from simulations.runs import views
from simulations.runs.models import Run
from tests.proposals.register import CAP, CODE
from tests.simulations.market import FILES, edited, words_of

pytestmark = pytest.mark.once


def test_the_form_opens_on_the_reading_and_lists_its_inputs(client, proposer, intended):
    client.force_login(proposer)
    response = client.get("/proposals/Example_1/run/")
    assert response.context["form"]["drafting"].value() == intended.key
    assert "PRICE[γ] Price (€/MWh)" in words_of(response)


def test_the_form_says_what_is_still_needed_until_a_scenario_supplies_it(upload, post_run):
    meters = upload({"meters.csv": FILES["meters.csv"]})
    assert "It still needs PRICE[γ]." in words_of(post_run(meters, check="yes"))
    assert "It has every input" in words_of(post_run(meters, check="yes", scenario="PRICE[γ] = 120"))
    assert not Run.objects.exists()


def test_a_run_that_lacks_an_input_does_not_start(upload, post_run):
    page = words_of(post_run(upload({"meters.csv": FILES["meters.csv"]})))
    assert "The run has not started. Data : The run needs PRICE[γ]" in page
    assert not Run.objects.exists()


def test_a_run_needs_data(client, proposer, post_run):
    client.force_login(proposer)
    assert "Choose at least one dataset" in words_of(post_run())


def test_drafting_with_an_error_is_refused_with_its_paragraph(dataset, post_run, printed):
    page = words_of(post_run(dataset, drafting=printed.key))
    assert "Choose a reading that corrects them" in page
    assert "A.2: PRISE" in page


def test_each_bad_choice_gets_a_message_and_what_was_typed_is_kept(dataset, post_run, intended):
    for fields, words in [
        ({"scenario": "PRICE[γ] = 1\r\nPRICE[γ] = PRIZE[γ]"}, "Line 2, column 12: PRIZE"),
        ({"scenario": "\r\n\r\nPRICE[γ] = PRIZE[γ]"}, "Line 3, column 12: PRIZE"),
        ({"scenario": "PRICE[γ] = (1"}, "Line 1, column 12"),
        ({"scenario": "PRICE[γ] = \0"}, "Null characters"),
        ({"scenario": "1" * 50_001}, "at most 50000 characters"),
        ({"from_day": "2025-01-07", "to_day": "2025-01-06"}, "The last day is before the first"),
        ({"from_day": "soon"}, "Enter a valid date"),
        ({"cut_start": "2025-01-06 17:00"}, "Give both the start and the end"),
        ({"cut_start": "2025-03-30 01:30", "cut_end": "2025-04-01"}, "did not exist on 30 March 2025"),
        ({"cut_start": "2025-01-07", "cut_end": "2025-01-06"}, "must end after it starts"),
        ({"cut_start": "2025-01-06 17:10", "cut_end": "2025-01-07"}, "on the hour or half hour"),
        ({"against": intended.key}, "That is what you are running"),
        ({"drafting": "other"}, "Choose one of this proposal's versions"),
        ({"datasets": "other"}, "is not a valid"),
    ]:
        response = post_run(dataset, **{"scenario": "# My idea"} | fields)
        assert words in words_of(response)
        assert fields.get("scenario", "# My idea") in response.text
    assert not Run.objects.exists()


@pytest.mark.parametrize(
    "fields",
    [
        {"from_day": "0001-01-01", "to_day": "0001-01-02"},
        {"from_day": "9999-12-31", "to_day": "9999-12-31"},
        {"cut_start": "0001-01-02", "cut_end": "9999-12-31"},
    ],
)
def test_dates_that_no_data_could_have_are_refused(dataset, post_run, fields):
    assert "a year from 2000 to 2099" in words_of(post_run(dataset, **fields))


def test_a_run_records_all_that_decides_its_result(client, dataset, run_on):
    run = run_on(dataset, scenario="PRICE[γ] = PRICE[γ] + 30")
    assert [book["text"] for book in run.baseline_books] == [CODE]
    assert [book["text"] for book in run.proposal_books] == [CODE, CAP]
    assert run.engine_version == str(ENGINE_VERSION)
    page = words_of(client.get(run.get_absolute_url()))
    assert f"SHA-256 {dataset.current.content_hash}" in page
    assert "Scenario PRICE[γ] = PRICE[γ] + 30" in page
    # Prices of 110 and 180 lose 90 between them, on a net 6 MWh.
    assert run.result.headline.figures["difference"] == -540


def test_several_datasets_run_together(upload, run_on):
    run = run_on(*(upload({name: text}) for name, text in FILES.items()))
    assert run.result.headline.figures["difference"] == -300


def test_running_again_starts_from_the_same_choices(client, dataset, run_on):
    first = run_on(dataset, scenario="PRICE[γ] = 120", allow_gaps="on", from_day="2025-01-06")
    form = client.get(f"{first.get_absolute_url()}again/").context["form"]
    assert (form["scenario"].value(), form["allow_gaps"].value()) == ("PRICE[γ] = 120", True)
    assert 'value="2025-01-06"' in str(form["from_day"])
    assert form["datasets"].value() == [str(dataset.pk)]


def test_text_in_a_number_stops_the_run_and_names_its_row(client, upload, request):
    # No Code declares the variable yet, or the upload itself would be refused.
    dataset = upload(edited(",150", ",dear"))
    page = words_of(client.get(request.getfixturevalue("run_on")(dataset).get_absolute_url()))
    assert "This run stopped without a result" in page
    assert "prices.csv, row 3" in page
    assert "€0.00" not in page


@pytest.mark.parametrize(("cure", "left_out"), [("allow_gaps", 2), ("cut", 0)])
def test_a_gap_stops_the_run_and_one_click_cures_it(client, upload, run_on, finish_jobs, cure, left_out):
    stopped = run_on(upload(edited("2025-01-06 17:00,80\n", "")))
    assert f'value="{cure}"' in client.get(stopped.get_absolute_url()).text
    client.post(f"{stopped.get_absolute_url()}again/", {"cure": cure})
    finish_jobs()
    outcome = Run.objects.latest("created_at").result.headline
    assert (outcome.figures["difference"], outcome.counted, outcome.left_out) == (-300, 2, left_out)


def test_gaps_are_not_offered_where_they_would_leave_nothing(upload, run_on):
    stopped = run_on(upload(FILES | {"prices.csv": "period,PRICE\n2025-01-06 18:00,80\n"}))
    assert "nothing to add up" in stopped.job.failure
    assert not stopped.job.cures["allow_gaps"]


def test_the_units_of_the_ticked_data_are_offered(post_run, dataset):
    offered = '<datalist id="names-unit"><option value="GU_1"></option><option value="GU_2"></option></datalist>'
    assert offered in post_run(dataset, check="yes").text


def test_participants_are_offered_under_their_companies_names(post_run, upload, rival):
    ParticipantId.objects.create(value="PT_2", organisation=rival.organisation)
    ParticipantId.objects.create(value="PT_9", organisation=rival.organisation)
    units = "unit,participant,participant_name\nGU_1,PT_1,Alder Power\nGU_2,PT_2,Birch\nGU_3,PT_3,\n"
    page = post_run(upload({"units.csv": units}), check="yes")
    assert page.context["needs"].names == {
        "participant": {"PT_1": "Alder Power", "PT_2": rival.organisation.name, "PT_3": ""}
    }
    assert '<option value="PT_1">Alder Power</option>' in page.text
    assert page.text.count('data-names="participant"') == 2


def test_the_list_of_runs_names_the_proposal_the_scenario_and_the_companies(client, dataset, run_on, rival):
    ParticipantId.objects.create(value="Alder Power", organisation=rival.organisation)
    run_on(dataset, scenario="PRICE[γ] = 120")
    page = words_of(client.get("/runs/"))
    assert "A price cap · Example_1, version 1: As meant" in page
    assert "Scenario: PRICE[γ] = 120 Data: Winter trades" in page
    assert f"{rival.organisation} loses" in page

    limited = run_on(dataset, participants="Alder Power")
    assert f"For {rival.organisation} only" in words_of(client.get("/runs/"))
    assert limited.result.sentence.startswith("For Alder Power only")


def test_the_made_up_markets_names_are_offered_though_some_variables_have_no_time(upload, post_run, secretariat):
    code = add_code(by=secretariat, slug="tsc", name="Trading and Settlement Code")
    add_code_version(by=secretariat, code=code, label="first", text=RuleBook.read("tsc").text)
    market = made_up_market()
    files = {name: market[name].write_csv() for name in ("units.csv", "stop_loss_limits.csv", "strike_prices.csv")}
    offered = post_run(upload(files), check="yes").context["needs"].names
    assert {key: list(names) for key, names in offered.items()} == {
        key: sorted(set(market["units.csv"][key].drop_nulls())) for key in ("unit", "cmu", "participant")
    }


def test_a_column_with_the_wrong_heading_is_named_beside_what_is_lacking(upload, post_run):
    page = words_of(post_run(upload(edited("PRICE", "Cost")), check="yes"))
    assert "It still needs PRICE[γ]." in page
    assert "Columns that will not be used prices.csv: Cost" in page


def test_space_around_a_scenario_changes_nothing(dataset, run_on):
    assert run_on(dataset, scenario=" \r\n").terms.scenario == ""
    assert run_on(dataset, scenario="\r\n  PRICE[γ] = 110 \r\n").result.headline.figures["difference"] == -120


def test_a_failure_is_set_out_in_paragraphs_and_lists_and_stays_text():
    assert message("A <b>.\n- One <i>\n- Two\n\nCure.") == (
        "<p>A &lt;b&gt;.</p><ul><li>One &lt;i&gt;</li><li>Two</li></ul><p>Cure.</p>"
    )


def test_a_run_that_ends_at_once_needs_no_page_of_progress(client, post_run, dataset, finish_jobs, monkeypatch):
    address = post_run(dataset).url
    monkeypatch.setattr(views, "_QUICK", timedelta(minutes=5))
    monkeypatch.setattr(views, "time", SimpleNamespace(sleep=lambda seconds: finish_jobs()))
    assert "Waiting for a worker" in words_of(client.get(address))

    Worker.objects.create(name="A worker")
    assert "Winners and losers" in words_of(client.get(address))
