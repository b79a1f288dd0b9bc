import pytest
from hypothesis import HealthCheck, settings

from foundation.jobs.attempts import attempt
from foundation.jobs.kinds import KINDS
from foundation.jobs.models import Job
from foundation.stack import with_room
from tests.support import CHECKOUT
from tests.support.processes import MANAGE, Process, address_of

pytest_plugins = ["tests.support.cast", "tests.support.lifecycle"]

DEAR_FIXTURES = ("demo_address", "tour")
SLOW_FOLDERS = ("faults", "operating", "processes", "browser", "api", "steps", "procedure")

# The same examples on every run, and no verdict that depends on the machine's speed.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db", "live_server"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
        # A group stays in one process, so that its tests share their fixtures.
        item.add_marker(pytest.mark.xdist_group(_dear_fixture_of(item) or item.nodeid.split("::")[0]))
    yield
    # The slowest groups start first, so that no core is left waiting for one of them at the end.
    items.sort(key=lambda item: (not _dear_fixture_of(item), item.path.parent.name not in SLOW_FOLDERS))


def _dear_fixture_of(item):
    return next((name for name in DEAR_FIXTURES if name in item.fixturenames), None)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item, nextitem):
    """As pytest's own, with the room for frames that the product gives itself."""
    return with_room(item.config.pluginmanager.get_plugin("runner").pytest_runtest_protocol, item, nextitem)


@pytest.fixture
def finish_jobs(db):
    """A function that does each waiting job as a worker would, child process and all."""

    def finish():
        while job := Job.objects.filter(state=Job.State.WAITING, kind__in=KINDS).order_by("created_at").first():
            attempt(job.pk)

    return finish


@pytest.fixture(scope="session")
def shared():
    """The folder of reference material beside the checkout. It is no part of the project, so it may be absent."""
    folder = CHECKOUT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("This test reads real files from ../shared, which is absent.")
    return folder


@pytest.fixture(scope="session")
def demo_address(tmp_path_factory):
    """The address, with no closing slash, of a demo that runs in a process and a home of its own."""
    with Process(*MANAGE, "demo", "--port", 0, MODDESK_HOME=tmp_path_factory.mktemp("demo")) as demo:
        yield address_of(demo)
        demo.stop()
