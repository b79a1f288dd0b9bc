import pytest

from tests.faults.bench import Bench
from tests.support.site import production_site


@pytest.fixture(scope="module")
def shared_bench():
    with production_site() as site:
        yield Bench(site)


@pytest.fixture
def bench(shared_bench):
    """One site meets every fault. Each test leaves it with one worker, and with no job unfinished."""
    yield shared_bench
    shared_bench.settle()
