import io
import zipfile
from decimal import Decimal

import polars as pl
import pytest

from foundation.accounts.models import ParticipantId
from moddesk.api.fields import written
from moddesk.api.simulations import tables
from proposals.codes.actions import add_code, add_code_version
from proposals.register.actions import add_reading, enter_proposal, enter_version
from simulations.explanations import desks
from tests.api.simulating import *  # noqa: F403
from tests.api.simulating import API, Analyst, body_of, faults_of
from tests.proposals.register import CAP, CODE
from tests.simulations.market import FILES, edited
from tests.simulations.rivals import files_of
from tests.simulations.test_needs import TRADES

ALDER, BIRCH = ("Alder Power",) * 2, ("Birch Energy",) * 2


@pytest.fixture
def dataset(analyst):
    return analyst.upload()


@pytest.fixture
def run(analyst, dataset):
    return analyst.run(dataset)


def test_a_proposal_and_a_dataset_are_enough_and_the_same_run_is_not_made_twice(analyst, run):
    assert run["totals"] == {"baseline": "1380.00", "proposal": "1080.00", "difference": "-300.00"}
    assert (run["request"]["version"], run["request"]["reading"]) == (1, "As meant")
    again = body_of(analyst.post("runs/", run["request"]), 202)
    assert (again["id"], again["is_reused"]) == (run["id"], True)

    result = analyst.get(run["results"])
    assert "€300.00" in result["sentence"]
    assert "The cap is only an example" in result["caveats"][0]
    assert [claim["holds"] for claim in result["claims"]] == [True, False, None]
    assert [tuple(row.values()) for row in result["rows"]] == [
        (*BIRCH, "-920.00", "-720.00", "200.00"),
        (*ALDER, "2300.00", "1800.00", "-500.00"),
    ]


def test_each_grouping_meets_the_total_in_each_format(analyst, monkeypatch):
    monkeypatch.setattr(tables, "_ROWS_AT_A_TIME", 3)
    run = analyst.run(analyst.upload(files_of()))
    ways = analyst.get(run["results"])["outcomes"][0]["groupings"]
    assert {"participant", "unit", "fuel", "jurisdiction", "period", "day", "billing_period", "month"} <= set(ways)
    for by in (*ways, "fuel,day", "unit,period", "participant,month,jurisdiction"):
        assert sum(Decimal(row[-1]) for row in analyst.rows(run, by)) == Decimal("-12209762.50"), by
    assert analyst.rows(run, "jurisdiction,capacity_year")[0] == (
        "NI",
        "2024/25",
        "10350000.00",
        "8100000.00",
        "-2250000.00",
    )
    assert analyst.rows(run, "period")[0][0] == "2025-01-06T17:00:00+00:00"

    url, get = run["results"], analyst.client.get
    texts = (
        get(f"{url}?by=unit&format=csv"),
        get(f"{url[:-1]}.csv?by=unit"),
        get(f"{url}?by=unit", HTTP_ACCEPT="text/csv"),
    )
    assert all(each.streaming for each in texts)
    [text] = {each.getvalue() for each in texts}
    frame = pl.read_parquet(io.BytesIO(get(f"{url[:-1]}.parquet?by=unit").getvalue()))
    assert (frame.height, frame.row(-1)) == (7, ("GU_ZEBRA", 16834907.5, 13175145, -3659762.5))
    assert pl.read_csv(text).rows() == frame.rows()
    assert "Choose from total" in faults_of(get(f"{url}?by=colour&format=csv"))["by"]["detail"]


def test_a_daily_outcome_is_added_up_by_month_and_traced_to_half_hours(analyst, secretariat, base):
    daily = '## A.3 Days\n\n```formula\nDAILY[u,d]: € "Daily"\nDAILY[u,d] = Sum(γ in d: PAY[u,γ])\n```\n'
    code = add_code_version(
        by=secretariat, code=add_code(by=secretariat, slug="days", name="Days"), label="first", text=f"{CODE}\n{daily}"
    )
    other = enter_proposal(by=secretariat, code=code.code, reference="Days_1", title="A cap", question="Why?")
    enter_version(
        by=secretariat,
        proposal=other,
        base=code,
        explanation="Caps.",
        text=CAP.replace("outcome PAY[u,γ]", "outcome DAILY[u,d]"),
    )
    times = [f"2025-06-30 {hour:02}:{minute}0" for hour in range(24) for minute in (0, 3)]
    rows = (f"GU_1,{time},1,{150 if time.endswith('23:30') else 10}" for time in times)
    run = analyst.run(analyst.upload({"day.csv": "\n".join(["unit,period,QM,PRICE", *rows])}), proposal="Days_1")
    assert analyst.rows(run, "month") == [("2025-06", "620.00", "570.00", "-50.00")]
    assert analyst.rows(run, "trading_day") == [("2025-06-30", "0.00"), ("2025-07-01", "-50.00")]
    assert analyst.rows(run, "unit,period") == [("GU_1", "2025-06-30T23:30:00+01:00", "-50.00")]


def test_a_name_stays_text_in_a_spreadsheet(analyst):
    run = analyst.run(analyst.upload(edited("Alder Power", "=Alder")))
    assert "\n'=Alder,'=Alder,2300" in analyst.client.get(run["results"], {"format": "csv"}).getvalue().decode()


@pytest.mark.parametrize(
    ("figure", "money", "other"),
    [
        (-0.0, "0.00", "0"),
        (1e-7, "0.0000001", "0.0000001"),
        (1e16, "10000000000000000.00", "10000000000000000"),
        (-2.5, "-2.50", "-2.5"),
    ],
)
def test_a_figure_is_written_in_full_and_alike_in_totals_and_rows(figure, money, other):
    for unit, expected in (("€", money), ("MWh", other)):
        assert written(figure, unit) == expected
        assert tables._written(pl.Series("difference", [figure, None]), unit).to_list() == [expected, None]


def test_a_refusal_names_the_field_and_the_line(analyst, dataset):
    def faults(**terms):
        return faults_of(analyst.post("runs/", {"proposal": "Example_1", "datasets": [dataset["id"]]} | terms))

    assert faults(scenario="PRICE[γ] = 5\nPRISE[γ] = 100 % 2")["scenario"]["line"] == 2
    assert "PRISE" in str(faults(reading=None)["proposal"])
    for field, terms in {
        "proposal": {"proposal": "Example_9"},
        "version": {"version": 2},
        "against.reading": {"against": {"proposal": "Example_1", "reading": "Other"}},
        "code_version": {"code_version": 7},
        "constants": {"constants": {"NOTHING": "1"}},
        "to_day": {"from_day": "2025-01-07", "to_day": "2025-01-06"},
        "cut_start": {"cut_start": "2024-10-27 01:00", "cut_end": "2024-10-28 00:00"},
        "covers.0.table": {"covers": [{"table": "trades", "covers": "market"}]},
        "draft": {"draft": True},
        "alow_gaps": {"alow_gaps": True},
    }.items():
        assert list(faults(**terms)) == [field]


def test_a_run_that_fails_offers_cures_that_work(analyst):
    run = analyst.run(
        analyst.upload(edited("GU_2,Birch Energy,2025-01-06 17:00,-4", "GU_2,Birch Energy,2025-01-06 17:00,"))
    )
    assert (run["state"], body_of(analyst.client.get(run["results"]), 409)["code"]) == ("failed", "failed")
    assert {"allow_gaps": True} in run["cures"]
    for cure in run["cures"]:
        cured = analyst.follow(analyst.post("runs/", run["request"] | cure))
        assert cured["state"] == "done"
    assert ("GU_2", "2025-01-06T17:00:00+00:00", None, None, None) in analyst.rows(cured, "unit,period")


def test_a_run_must_say_what_a_list_covers(analyst, secretariat, printed):
    add_reading(by=secretariat, version=printed.version, name="Net", departures="Trades.", text=TRADES)
    dataset = analyst.upload(FILES | {"trades.csv": "unit,period,trade,QT\nGU_1,2025-01-06 17:30,1,2\n"})
    body = {"proposal": "Example_1", "reading": "Net", "datasets": [dataset["id"]]}
    assert faults_of(analyst.post("runs/", body))["covers"]["code"] == "cover-unknown"
    cover = {"covers": "own", "covers_only": ["GU_1", "GU_2"], "covers_from": "2025-01-06", "covers_to": "2025-01-06"}
    run = analyst.follow(analyst.post("runs/", body | {"covers": [cover]}))
    assert run["totals"]["difference"] == "-300.00"
    assert body_of(analyst.post("runs/", run["request"]), 202)["is_reused"]


def test_a_run_can_be_cancelled_once(analyst, dataset):
    run = analyst.post("runs/", {"proposal": "Example_1", "datasets": [dataset["id"]]}).json()
    assert body_of(analyst.client.get(run["results"]), 409)["code"] == "not-ready"
    assert body_of(analyst.post(f"{run['url']}cancel/"))["state"] == "cancelled"
    assert analyst.post(f"{run['url']}cancel/").status_code == 409


def test_a_saved_scenario_is_edited_and_run(analyst, dataset):
    given = {"code": "example", "name": "Calm", "text": "PRICE[γ] = 5\nwhat"}
    assert faults_of(analyst.post("scenarios/", given))["text"]["line"] == 2
    saved = analyst.post("scenarios/", given | {"text": "PRICE[γ] = 5"})
    url = saved["Location"]
    assert analyst.client.patch(url, {"text": "PRICE[γ] = 50"}, headers={"If-Match": saved["ETag"]}).status_code == 200
    result = analyst.get(analyst.run(dataset, saved_scenario=saved.json()["id"])["results"])
    assert (result["totals"]["baseline"], result["totals"]["difference"]) == ("600.00", "0.00")
    assert result["no_change"]["sentence"]
    assert [analyst.client.delete(url).status_code for _ in range(2)] == [204, 404]


def test_proposals_that_are_run_together_show_their_interaction(analyst, dataset, secretariat, base):
    other = enter_proposal(by=secretariat, code=base.code, reference="Example_2", title="A floor", question="Why?")
    fee = '## A.3 Fee\n\n```formula\nFEE[u,γ]: € "Fee"\nFEE[u,γ] = PAY[u,γ] / 10\n```'
    text = f"```formula\noutcome FEE[u,γ]\n```\n\n{fee}"
    enter_version(by=secretariat, proposal=other, base=base, explanation="A fee.", text=text)
    run = analyst.run(dataset, alongside=[{"proposal": "Example_2"}])
    totals = {each["outcome"]: each["total"] for each in analyst.get(f"{run['url']}interactions/")["outcomes"]}
    assert totals["FEE[u,γ]"] == {
        "participant": None,
        "alone": ["0.00", "138.00"],
        "together": "108.00",
        "interaction": "-30.00",
    }
    assert analyst.rows(run, "total", outcome="FEE") == [("0.00", "108.00", "108.00")]


def test_a_figure_opens_down_to_its_row(analyst, run):
    try:
        figure = analyst.get(f"{run['url']}explanations/")
        assert (figure["baseline"]["value"], figure["proposal"]["value"]) == ("1500", "1000")
        price = analyst.get(next(term["url"] for term in figure["terms"] if term["name"] == "PRICE[γ]"))
        assert price["sides"][0]["origin"]["cell"] == {"file": "prices.csv", "sheet": None, "column": "PRICE", "row": 3}
        assert analyst.get(f"{run['url']}explanations/chain/")["inputs"]
        assert analyst.client.get(f"{run['url']}explanations/?variable=NOTHING").status_code == 404
    finally:
        desks.close_all()


def test_a_document_is_polled_for_until_it_is_a_file(analyst, run, api, rival):
    asked = analyst.client.get(f"{run['url']}documents/workbook/")
    assert (asked.status_code, analyst.client.get(asked["Location"]).status_code) == (202, 202)
    analyst.finish_jobs()
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(analyst.client.get(asked["Location"]).getvalue())).namelist()
    assert api(rival).get(asked["Location"]).status_code == 404


def test_a_study_gives_its_points_and_opens_one_as_a_run(analyst, run):
    study = analyst.sweep(run)
    assert (study["state"], study["progress"]) == ("done", 1)
    assert [row["difference"] for row in analyst.get(study["results"])["rows"]] == ["-300.00", "-600.00"]
    assert analyst.follow(analyst.post(f"{study['url']}run/", {"point": 2}))["totals"]["difference"] == "-600.00"
    drawn = {"variable": "PRICE", "how": "shift", "distribution": "uniform", "numbers": ["0", "10"]}
    draws = analyst.follow(analyst.post("studies/", {"run": run["id"], "draws": {"count": 10, "parameters": [drawn]}}))
    assert -360 < Decimal(analyst.get(draws["results"], by="summary")["rows"][0]["mean"]) < -300
    wrong = {"run": run["id"], "draws": {"parameters": [drawn | {"variable": "PRISE"}]}}
    assert list(faults_of(analyst.post("studies/", wrong))) == ["draws.parameters.0"]


def test_evidence_is_previewed_shows_each_reader_only_their_own_and_is_withdrawn(analyst, api, rival):
    ParticipantId.objects.create(organisation=rival.organisation, value="PT_2")
    run = analyst.run(analyst.upload(files_of()))
    chosen = {"run": run["id"], "audience": "everyone", "detail": "own"}
    preview = body_of(analyst.post("evidence/preview/", chosen))
    assert (
        analyst.post("evidence/", chosen | {"detail": "everything", "previewed": preview["previewed"]}).status_code
        == 412
    )
    evidence = analyst.publish(run, detail="own")

    reader, public = Analyst(api(rival), None), Analyst(api(), None)
    own = [("PT_2", "Test Supplier", "11730000.00", "9180000.00", "-2550000.00")]
    assert reader.rows(evidence, "participant") == analyst.rows(preview["readers"][1], "participant") == own
    assert reader.rows(evidence, "jurisdiction") == analyst.rows(run, "jurisdiction")
    assert "pass for the market" in faults_of(reader.client.get(evidence["results"], {"by": "day"}))["by"]["detail"]
    assert public.get(evidence["results"])["by"] == ["total"]
    assert public.get(evidence["url"])["run"] is None
    assert reader.client.get(f"{evidence['url']}explanations/").status_code == 403

    assert reader.post(f"{evidence['url']}withdraw/", {"reason": "No."}).status_code == 403
    assert body_of(analyst.post(f"{evidence['url']}withdraw/", {"reason": "Too much.", "seals": True}))["is_sealed"]
    assert public.client.get(evidence["results"]).status_code == 403


def test_a_request_is_run_by_its_owner_and_answered_by_evidence(analyst, dataset, api, rival):
    asker = Analyst(api(rival), None)
    given = {"proposal": "Example_1", "owner": "Test Generator", "scenario": "PRICE[γ] = 200", "reason": "A spike."}
    asked = body_of(asker.post("requests/", given), 201)
    assert asker.post(f"{asked['url']}decline/", {"reason": "No."}).status_code == 403
    run = analyst.follow(analyst.post(f"{asked['url']}run/", {"datasets": [dataset["id"]]}))
    assert run["totals"]["difference"] == "-1200.00"
    evidence = analyst.publish(run)
    assert asker.get(asked["url"])["answers"] == [evidence["url"]]
    assert asker.post(f"{asked['url']}withdraw/").status_code == 409


def test_the_queries_for_a_list_do_not_grow_with_it(analyst, api, rival, django_assert_num_queries):
    asker = Analyst(api(rival), None)
    for number in range(3):
        dataset = analyst.upload(edited("150", f"15{number}"))
        analyst.post(f"{dataset['url']}share/", {"organisation": "Test Supplier"})
        run = analyst.run(dataset)
        evidence = analyst.publish(run, studies=[analyst.sweep(run)["id"]])
        analyst.post(f"{evidence['url']}withdraw/", {"reason": "Old."})
        lines = f"PRICE[γ] = {number}"
        analyst.post("scenarios/", {"code": "example", "name": f"Price {number}", "text": lines})
        asker.post(
            "requests/", {"proposal": "Example_1", "owner": "Test Generator", "scenario": lines, "reason": "Why"}
        )
    for _ in range(2):
        analyst.follow(analyst.post(f"{dataset['url']}answers/", {"shapes": [{"conflicts": "missing"}]}))
    nouns = ("datasets", "runs", "studies", "evidence", "scenarios", "requests", f"datasets/{dataset['id']}/revisions")
    for noun in nouns:
        with django_assert_num_queries(99, exact=False) as one:
            analyst.get(f"{API}/{noun}/", page_size=1)
        with django_assert_num_queries(len(one)):
            assert len(analyst.get(f"{API}/{noun}/")["results"]) == 3, noun
