import pytest

from simulations.datasets.models import Dataset
from tests.simulations.market import FILES, as_uploads, edited, words_of


def test_an_upload_shows_what_was_recognised(client, dataset):
    page = words_of(client.get(dataset.get_absolute_url()))
    assert "6 rows in 2 tables, for 6 January 2025." in page
    assert "4 rows, of 2 units and 2 participants" in page
    assert "Keys period Columns PRICE" in page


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
        assert word in page


def test_a_dataset_that_was_not_read_can_be_neither_published_nor_run(client, upload, post_run):
    dataset = upload({"empty.csv": ""})
    page = client.post(f"{dataset.get_absolute_url()}publish/", follow=True)
    assert "Only a dataset that has been read" in page.text
    assert "no longer available" in post_run(dataset).text


def test_a_sample_is_still_made_up_when_it_is_uploaded_again(upload, dataset):
    Dataset.objects.update(is_sample=True)
    assert upload({"renamed.csv": FILES["meters.csv"]}).is_made_up
    assert not upload({"other.csv": FILES["meters.csv"].replace("-4", "-5")}).is_made_up
