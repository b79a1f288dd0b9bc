"""Jobs that go from one process, through a real Redis, to a worker in another."""

import signal
from contextlib import ExitStack

import pytest
import redis
from django.utils import timezone

from foundation.jobs.models import DEAD_AFTER, Job
from foundation.jobs.queue import RESEND_AFTER
from tests.support import CHECKOUT
from tests.support.processes import Process, eventually, finished, is_alive, url_of_test_database
from tests.support.scripted import SCRIPTED_MODDESK, Scripted
from tests.support.servers import free_port, redis_server

SUBMIT = """
from foundation.accounts.models import Organisation
from foundation.jobs.queue import enqueue
from tests.support.scripted import SCRIPTED, Scripted
from django.db import transaction
with transaction.atomic():
    Scripted(enqueue(SCRIPTED, Organisation.objects.get()).pk).follow({script!r})
"""


class Site:
    """Starts processes that share the test's database and files."""

    def __init__(self, home):
        self.redis_port = free_port()
        self._options = {
            "cwd": CHECKOUT,
            "MODDESK_HOME": home,
            "DATABASE_URL": url_of_test_database(),
            "REDIS_URL": f"redis://127.0.0.1:{self.redis_port}/0",
        }

    def redis(self):
        return redis_server(self.redis_port)

    def worker(self):
        return Process(*SCRIPTED_MODDESK, "worker", **self._options)

    def submit(self, script="answer"):
        status, self.log = finished(*SCRIPTED_MODDESK, "shell", "-c", SUBMIT.format(script=script), **self._options)
        assert status == 0
        return Scripted(Job.objects.latest("created_at").pk)


@pytest.fixture
def site(transactional_db, proposer, settings):
    return Site(settings.HOME)


def test_a_job_goes_through_redis_to_a_separate_worker_and_is_done_once(site):
    with site.redis() as url, redis.from_url(url) as broker:
        job = site.submit()
        [message] = broker.lrange("moddesk", 0, -1)
        assert str(job.id).encode() in message
        assert job.row.state == "waiting"

        broker.lpush("moddesk", message)
        with site.worker() as worker:
            eventually(lambda: job.row.has_ended and not broker.llen("moddesk"))
            assert worker.stop() == 0
            assert worker.output.splitlines()[1:] == []

    assert (job.row.attempts, len(job.children), job.events) == (1, 1, ["scripted.done"])


def test_a_job_submitted_while_redis_is_down_is_kept_and_done_when_it_is_back(site):
    job = site.submit()
    assert "the broker cannot be reached" in site.log
    assert "Traceback" not in site.log

    with site.redis(), site.worker():
        eventually(lambda: job.row.has_ended)
    assert job.events == ["scripted.done"]


def test_a_worker_outlives_a_redis_that_restarts_empty(site):
    with ExitStack() as stack:
        with site.redis():
            running = site.submit("wait")
            worker = stack.enter_context(site.worker())
            eventually(lambda: running.children)
        running.release()
        eventually(lambda: running.row.has_ended)
        unsent = site.submit()
        unsent.update(sent_at=timezone.now() - RESEND_AFTER)

        with site.redis():
            eventually(lambda: unsent.row.has_ended)
            assert worker.stop() == 0

    assert running.events == unsent.events == ["scripted.done"]


def test_a_killed_worker_takes_its_child_with_it_and_the_next_does_the_job(site):
    with site.redis():
        job = site.submit("wait")
        with site.worker() as worker:
            [child] = eventually(lambda: job.children)
            worker.stop(signal.SIGKILL)
        eventually(lambda: not is_alive(child))
        assert (job.row.state, job.events) == ("running", [])

        job.update(heartbeat_at=timezone.now() - DEAD_AFTER)
        job.release()
        with site.worker():
            eventually(lambda: job.row.has_ended)

    assert (job.row.attempts, job.events) == (2, ["scripted.done"])


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl-C", "SIGTERM"])
def test_a_worker_that_is_asked_to_stop_puts_its_job_back_and_says_nothing(site, how):
    with site.redis():
        job = site.submit("wait")
        with site.worker() as worker:
            [child] = eventually(lambda: job.children)
            assert worker.stop(how) == 0
            assert worker.output.splitlines()[1:] == []

    assert (job.row.state, job.row.attempts, is_alive(child)) == ("waiting", 0, False)
