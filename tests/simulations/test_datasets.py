import pytest
from django.core.files.storage import default_storage

from simulations.datasets.models import Dataset
from tests.simulations.market import FILES, as_uploads, edited, words_of


def test_an_upload_shows_what_was_recognised(client, intended, dataset):
    page = words_of(client.get(dataset.get_absolute_url()))
    assert "6 rows in 2 tables, for 6 January 2025." in page
    assert "QM[u,γ] Metered Quantity 4 values for 2 units. 1 day partial." in page
    review = words_of(client.get(f"{dataset.get_absolute_url()}review/"))
    assert "Row period PRICE 2 17:00 on 6 January 2025 80" in review
    assert "PRICE gives PRICE[γ] : Price, in €/MWh" in review
    assert "Irish time (assumed)" in review


def test_a_file_downloads_as_it_was_uploaded(client, dataset):
    response = client.get(dataset.current.uploads.get(name="meters.csv").get_absolute_url())
    assert response.getvalue() == FILES["meters.csv"].encode()


def test_the_page_polls_until_the_files_are_read(client, proposer, finish_jobs):
    client.force_login(proposer)
    address = client.post("/datasets/new/", {"uploads": as_uploads(FILES)}).url
    waiting = client.get(address, headers={"HX-Request": "true"})
    assert "Waiting for a worker" in waiting.text
    assert "HX-Refresh" not in waiting
    finish_jobs()
    assert client.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert 'http-equiv="refresh"' not in client.get(address).text


def test_an_upload_needs_a_file(client, proposer):
    client.force_login(proposer)
    assert "Choose at least one file" in words_of(client.post("/datasets/new/", {"name": "Nothing"}))
    assert not Dataset.objects.exists()


def test_too_many_files_are_refused_with_the_cure(client, proposer, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 1
    client.force_login(proposer)
    response = client.post("/datasets/new/", {"uploads": as_uploads(FILES)})
    assert response.status_code == 400
    assert "put them in one zip" in response.text


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (edited("17:30,150", "17:40,150"), ["prices.csv", "row 3", "17:40"]),
        ({"empty.csv": ""}, ["empty.csv"]),
        ({"notes.pdf": "%PDF-1.4"}, ["notes.pdf", "Give CSV, Excel, Parquet"]),
    ],
)
def test_files_that_cannot_be_read_give_the_place_and_the_cure(client, upload, files, words):
    dataset = upload(files)
    page = words_of(client.get(dataset.get_absolute_url()))
    assert "These files could not be read" in page
    assert "Upload corrected files" in page
    for word in words:
        assert word in dataset.attempt.job.failure
        assert word.removeprefix("row ") in page


def test_a_dataset_that_was_not_read_can_be_neither_published_nor_run(client, upload, post_run):
    dataset = upload({"empty.csv": ""})
    page = client.post(f"{dataset.get_absolute_url()}publish/", follow=True)
    assert "Only a dataset that has been read" in page.text
    assert "no longer available" in post_run(dataset).text


def test_a_sample_is_still_made_up_when_it_is_uploaded_again(upload, dataset):
    Dataset.objects.update(is_sample=True)
    assert upload({"renamed.csv": FILES["meters.csv"]}).is_made_up
    assert not upload({"other.csv": FILES["meters.csv"].replace("-4", "-5")}).is_made_up


def test_a_damaged_file_is_not_given_out(client, base, dataset):
    upload, series = dataset.current.uploads.first(), dataset.current.series.first()
    for digest, address in ((upload.hash, upload.get_absolute_url()), (series.daily_hash, series.get_absolute_url())):
        default_storage.delete(f"{digest[:2]}/{digest}")
        assert client.get(address).status_code == 410


def test_two_files_of_one_name_are_both_kept(client, proposer):
    client.force_login(proposer)
    client.post("/datasets/new/", {"uploads": [*as_uploads({"a.csv": "1"}), *as_uploads({"a.csv": "2"})]})
    assert [each.name for each in Dataset.objects.get().latest.uploads.all()] == ["a.csv", "a (2).csv"]


def test_a_refusal_lists_the_faults_of_times_numbers_and_conflicts_at_once(client, base, upload):
    files = edited("17:30,150", "17:40,150")
    files["meters.csv"] = files["meters.csv"].replace("17:30,-4", "17:30,tbc")
    files["more.csv"] = "period,PRICE,Remark\n2025-01-07 17:00,1,a\n2025-01-07 17:00,2,b\n"
    page = words_of(client.get(upload(files).get_absolute_url()))
    assert "3 problems File Sheet Row Column Value Problem" in page
    assert "prices.csv 3 period 2025-01-06 17:40" in page
    assert 'meters.csv 5 QM tbc "tbc" is not a number' in page
    assert 'more.csv 3 PRICE 2 PRICE at 17:00 on 7 January 2025 is also given as "1", in row 2.' in page


def test_a_series_is_drawn_and_downloaded(client, base, upload):
    dataset = upload(edited("GU_2", "=<b>"))
    address = dataset.current.series.get(variable="QM[u,γ]").get_absolute_url()
    everyone = client.get(address)
    assert [trace["y"] for trace in everyone.context["chart"]["data"]] == [[10], [3], [-4]]
    one = client.get(address, {"entity": "=<b>"})
    assert one.context["chart"]["data"][0]["x"] == ["2025-01-06 17:00", "2025-01-06 17:30"]
    assert "=<b>" not in one.text
    assert client.get(address, {"entity": "=<b>", "download": "csv"}).content.decode("utf-8-sig").splitlines() == [
        "unit,period,QM",
        "'=<b>,2025-01-06T17:00+00:00,-4",
        "'=<b>,2025-01-06T17:30+00:00,-4",
    ]
    assert "There is no value here" in client.get(address, {"first": "2025-01-07"}).text
    assert "These files have no GU_9" in client.get(address, {"entity": "GU_9"}).text
    coverage = client.get(f"{dataset.current.get_absolute_url()}coverage.csv").text
    assert '"QM[u,γ]",2025-01-06,2025-01-06,4,false' in coverage


def test_a_converted_unit_is_noted_in_the_review_and_drawn_as_converted(client, base, upload):
    dataset = upload({"meters.csv": FILES["meters.csv"].replace("QM", "QM (kWh)")})
    [group] = client.get(f"{dataset.get_absolute_url()}review/").context["groups"]
    assert [note for note in group["notes"] if "kWh" in note and "MWh" in note]
    chart = client.get(dataset.current.series.get().get_absolute_url(), {"entity": "GU_1"}).context["chart"]
    assert chart["data"][0]["y"] == [0.01, 0.01]


def test_the_review_shows_each_short_row_at_its_own_time(upload):
    dataset = upload({"prices.csv": "period,PIMB\n2025-01-06 17:00,1\n2025-01-06 17:15,2\n"})

    assert [row[1][:5] for row in dataset.current.groups[0]["sample"]["rows"]] == ["17:00", "17:15"]
