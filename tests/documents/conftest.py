import pytest

from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.simulations.conftest import dataset, post_run, run, run_on, upload  # noqa: F401


@pytest.fixture
def fetch(client, finish_jobs):
    """A function that asks for a document at its address, lets a worker make it, and gives its content."""

    def fetch(address):
        response = client.get(address)
        if response.status_code == 302:
            finish_jobs()
            page = client.get(response.url)
            assert "is ready" in page.text, page.context["order"].job.failure
            response = client.get(f"{response.url}file")
        assert response.status_code == 200
        return response.getvalue()

    return fetch
