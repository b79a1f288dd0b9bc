import pytest

from simulations.runs.models import Run
from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.simulations.market import FILES, as_uploads


@pytest.fixture
def upload(client, proposer, finish_jobs):
    """A function that uploads files as the proposer, through the page, and gives the dataset once it is read."""

    def upload(files=FILES, **fields):
        client.force_login(proposer)
        response = client.post("/datasets/new/", {"uploads": as_uploads(files), **fields}, follow=True)
        finish_jobs()
        dataset = response.context["dataset"]
        dataset.refresh_from_db()
        return dataset

    return upload


@pytest.fixture
def dataset(upload):
    return upload(name="Winter trades")


@pytest.fixture
def post_run(client, intended):  # noqa: F811
    """A function that sends the run form, for the proposal as it was meant."""

    def post_run(*datasets, **fields):
        choices = {"drafting": intended.key, "datasets": [dataset.pk for dataset in datasets]}
        return client.post("/proposals/Example_1/run/", choices | fields)

    return post_run


@pytest.fixture
def run_on(post_run, finish_jobs):
    """A function that starts a run through the page, and gives it once it has ended."""

    def run_on(*datasets, **fields):
        response = post_run(*datasets, **fields)
        assert response.status_code == 302, response.context["form"].errors
        finish_jobs()
        return Run.objects.latest("created_at")

    return run_on


@pytest.fixture
def run(run_on, dataset):
    return run_on(dataset)
