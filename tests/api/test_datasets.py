import json

from simulations.datasets.models import Dataset
from tests.api.simulating import *  # noqa: F403
from tests.api.simulating import API, body_of, faults_of
from tests.simulations.market import FILES, as_uploads, edited

SHAPE = {"headings": ["When", "Cost"], "columns": {"When": "period", "Cost": "PRICE"}}


def test_an_upload_is_polled_and_then_tells_what_was_understood(analyst):
    def send():
        key = {"Idempotency-Key": "week 1"}
        return analyst.post("datasets/", {"files": as_uploads(FILES), "name": "Week"}, format="multipart", headers=key)

    first, second = send(), send()
    assert (first.json()["state"], first.json()["id"], Dataset.objects.count()) == ("waiting", second.json()["id"], 1)
    dataset = analyst.follow(first)
    assert (dataset["state"], dataset["revision"], dataset["problems"]) == ("done", 1, [])
    [summary] = analyst.get(dataset["revisions"])["results"]
    revision = analyst.get(summary["url"])
    variables = [column["variable"] for shape in revision["understood"] for column in shape["columns"]]
    assert set(filter(None, variables)) == {"PRICE[γ]", "QM[u,γ]"}
    assert {each["stretches"][0]["first_day"] for each in revision["coverage"]} == {"2025-01-06"}
    original = analyst.client.get(revision["files"][0]["url"], headers={"Accept": "text/csv"})
    assert original.getvalue().decode() == FILES["prices.csv"]


def test_a_problem_has_its_place_and_a_new_file_cures_it(analyst):
    dataset = analyst.upload(edited("17:30,150", "17:30,dear"))
    [problem] = dataset["problems"]
    assert (dataset["state"], dataset["revision"]) == ("failed", None)
    assert [problem[each] for each in ("file", "row", "column", "value")] == ["prices.csv", 3, "PRICE", "dear"]
    assert faults_of(analyst.post("runs/", {"proposal": "Example_1", "datasets": [dataset["id"]]}))["datasets.0"]
    mended = {"files": as_uploads({"prices.csv": FILES["prices.csv"]})}
    assert analyst.follow(analyst.post(dataset["revisions"], mended, format="multipart"))["revision"] == 1


def test_a_question_is_answered_without_losing_the_mapping(analyst):
    files = {"prices.csv": "When,Cost\n2024-10-27 01:00,80\n"}
    dataset = analyst.upload(files, mapping=json.dumps({"shapes": [SHAPE]}))
    [question] = dataset["questions"]
    assert (question["answer"], "utc" in [each["value"] for each in question["choices"]]) == ("time_zone", True)
    answer = {"shapes": [{"headings": question["headings"], question["answer"]: "utc"}]}
    dataset = analyst.follow(analyst.post(f"{dataset['url']}answers/", answer))
    assert analyst.get(f"{dataset['revisions']}1/")["mapping"]["shapes"] == [SHAPE | {"time_zone": "utc"}]


def test_a_bad_upload_names_its_field(analyst):
    for body, field in (({}, "files"), ({"files": as_uploads(FILES), "mapping": '{"shapes": [{"x": 1}]}'}, "mapping")):
        assert field in faults_of(analyst.post("datasets/", body, format="multipart"))
    assert analyst.post("datasets/", {"files": []}).status_code == 415


def test_sharing_opens_a_dataset_but_not_its_failed_changes(analyst, api, rival):
    dataset = analyst.upload()
    other, url = api(rival), dataset["url"]
    assert other.get(url).status_code == 404
    assert body_of(analyst.post(f"{url}share/", {"organisation": "Test Supplier"}))["shared_with"] == ["Test Supplier"]
    spoilt = {"files": as_uploads({"secret.csv": "period,PRICE\n2025-01-07 17:00,dear\n"})}
    assert analyst.follow(analyst.post(dataset["revisions"], spoilt, format="multipart"))["state"] == "failed"
    seen = other.get(url)
    assert (seen.json()["state"], seen.json()["shared_with"], "secret" in seen.text) == ("done", [], False)
    assert other.post(f"{url}publish/").status_code == 403
    assert body_of(analyst.post(f"{url}discard/"))["state"] == "done"
    analyst.post(f"{url}unshare/", {"organisation": "Test Supplier"})
    assert other.get(url).status_code == 404
    analyst.post(f"{url}publish/")
    assert [api().get(f"{API}/datasets/?is_public={each}").json()["count"] for each in ("true", "false")] == [1, 0]


def test_a_rename_from_a_stale_copy_is_refused(analyst):
    url = analyst.upload()["url"]
    held = {"If-Match": analyst.client.get(url)["ETag"]}
    assert [analyst.client.patch(url, {"name": name}, headers=held).status_code for name in "AB"] == [200, 412]


def test_a_proposal_says_what_it_needs_and_gives_a_template(analyst):
    prices = analyst.upload({"prices.csv": FILES["prices.csv"]})
    needs = analyst.get(f"{API}/proposals/Example_1/needs/", datasets=prices["id"])
    assert (needs["rules"], needs["lacking"]) == ("Example_1, version 1: As meant", ["QM[u,γ]"])
    assert {each["name"]: each["status"] for each in needs["needs"]}["PRICE[γ]"] == "supplied"
    template = f"{API}/proposals/Example_1/template/"
    assert analyst.client.get(template, {"unit": ["GU_1"]}).getvalue().startswith(b"PK")
    assert "last_day" in faults_of(analyst.client.get(template, {"first_day": "2025-01-06"}))
