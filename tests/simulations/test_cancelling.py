from simulations.datasets.models import Dataset
from simulations.runs.models import Result, Run
from tests.simulations.market import FILES, as_uploads, words_of


def test_only_its_organisation_can_cancel_a_run_which_then_has_no_result(client, dataset, post_run, finish_jobs, rival):
    address = post_run(dataset).url
    assert "Cancel the run" in words_of(client.get(address))
    client.force_login(rival)
    assert client.post(f"{address}cancel/").status_code == 404
    client.force_login(dataset.created_by)
    assert "It was cancelled" in words_of(client.post(f"{address}cancel/", follow=True))
    finish_jobs()
    assert (Run.objects.get().job.state, Result.objects.count()) == ("cancelled", 0)
    assert "already ended" in words_of(client.post(f"{address}cancel/", follow=True))


def test_a_cancelled_upload_keeps_its_files_and_can_be_taken_up_again(client, proposer, finish_jobs):
    client.force_login(proposer)
    page = client.post("/datasets/new/", {"uploads": as_uploads(FILES)}, follow=True)
    address = Dataset.objects.get().get_absolute_url()
    assert f"{address}cancel/" in page.text
    assert "These files were not read. It was cancelled." in words_of(client.post(f"{address}cancel/", follow=True))
    finish_jobs()
    assert Dataset.objects.get().current is None
    client.post(f"{address}files/", {"uploads": as_uploads({"prices.csv": FILES["prices.csv"]})})
    finish_jobs()
    assert Dataset.objects.get().current.uploads.count() == 2
