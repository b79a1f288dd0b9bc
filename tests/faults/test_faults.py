"""Faults done to a site of real processes while a user uploads and runs. They are one module, to share that site."""

import http.client
import json
import os
import resource
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pytest
import redis
import requests

from tests.faults.bench import children_of, frozen
from tests.support.processes import PATIENCE_SECONDS, eventually, is_alive
from tests.support.site import COVERS, MARKET

NO_DISK = "disk is full or cannot be written to"
# Django keeps an upload of over 2.5 MB in a temporary file as it arrives.
LARGE = b"period,PIMB\n" * 400_000


@contextmanager
def room_for(size, pids):
    """The system lets each of these processes write so much of a file and then fails it, as a full disk does."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        for pid in pids:
            with suppress(ProcessLookupError):
                resource.prlimit(pid, resource.RLIMIT_FSIZE, before)


@contextmanager
def upload_under_way(bench):
    """The market's files have arrived, and so has most of a last one."""
    files = [("files", each) for each in (MARKET | {"large.csv": LARGE}).items()]
    request = bench.analyst.prepare_request(requests.Request("POST", "http://site/api/v1/datasets/", files=files))
    with closing(http.client.HTTPConnection(bench.site.bind, timeout=PATIENCE_SECONDS)) as connection:
        connection.request("POST", request.path_url, request.body[:-500_000], request.headers)
        eventually(lambda: has_a_large_file_open(bench.site))
        yield connection


def has_a_large_file_open(site):
    for pid in children_of(site.web):
        for link in Path(f"/proc/{pid}/fd").iterdir():
            with suppress(OSError):
                if link.readlink().parent == site.temporary and link.stat().st_size > len(LARGE) / 2:
                    return True
    return False


def uploads_of(bench):
    stored = sorted(path for path in (bench.site.home / "files").rglob("*") if path.is_file())
    return bench.analyst.read("/api/v1/datasets/")["count"], stored


def test_runs_whose_worker_is_killed_as_it_calculates_or_publishes_are_done_by_the_next(bench):
    with bench.run_half_published() as run:
        bench.check_shows_nothing(run)
        bench.worker.stop(signal.SIGKILL)
    bench.check_shows_nothing(run)
    bench.check_pages_are_up()
    bench.site.add_worker()
    bench.check_done_once(run, attempts=2)

    with bench.run_in_hand() as run:
        bench.check_shows_nothing(run)
        killed, children = bench.worker, children_of(bench.worker)
        other = bench.site.add_worker()
        killed.stop(signal.SIGKILL)
    bench.check_done_once(run, attempts=2)
    eventually(lambda: not any(map(is_alive, children)))
    # So it was not left to the heartbeat.
    assert other.wait_for("ended without stopping, and its jobs have been taken back")


def test_a_run_whose_child_is_killed_is_done_by_another(bench):
    with bench.run_in_hand() as run:
        for child in children_of(bench.worker):
            os.kill(child, signal.SIGKILL)
    bench.check_done_once(run, attempts=2)


def test_a_worker_that_is_stopped_puts_its_run_back_and_two_that_hear_of_it_twice_do_it_once(bench):
    with bench.run_in_hand() as interrupted:
        stopped, children = bench.worker, children_of(bench.worker)
        assert stopped.stop(signal.SIGTERM) == 0
        assert not any(map(is_alive, children))
    assert (bench.job_of(interrupted, "state"), bench.job_of(interrupted, "attempts")) == ("waiting", 0)

    with redis.from_url(bench.site.redis.url) as broker:
        broker.delete("moddesk")
        run = bench.run()
        [message] = broker.lrange("moddesk", 0, -1)
        assert str(bench.job_of(run, "id")).encode() in message
        broker.lpush("moddesk", message)
        workers = [bench.site.start("worker") for _ in range(2)]
        assert all(each.wait_for("Waiting for jobs") for each in workers)
        bench.analyst.finished(run)
        broker.lpush("moddesk", message)
        eventually(lambda: not broker.llen("moddesk"))
    bench.check_done_once(interrupted)
    bench.check_done_once(run)
    assert workers[0].stop(signal.SIGINT) == 0
    assert not any("Traceback" in each.output for each in (stopped, *workers))


def test_work_that_is_under_way_or_submitted_while_redis_is_down_is_done(bench):
    with bench.run_in_hand() as under_way, bench.site.redis.outage():
        bench.let_children_go()
        bench.check_done_once(under_way)
        run, dataset = bench.run(), bench.analyst.upload({"prices.csv": MARKET["prices.csv"]})
        bench.check_pages_are_up()
        assert "Redis cannot be reached" in bench.browser.get("/jobs/").text
        eventually(lambda: bench.readiness() == (200, "degraded"))
    bench.check_done_once(run)
    assert bench.analyst.finished(dataset)["revision"] == 1


def test_a_run_whose_message_is_lost_when_redis_restarts_empty_is_done(bench):
    with redis.from_url(bench.site.redis.url) as broker, frozen(bench.worker.popen.pid):
        eventually(lambda: not broker.info("clients")["blocked_clients"])
        run = bench.run()
        assert broker.llen("moddesk")
        with bench.site.redis.outage():
            pass
        assert broker.keys() == []
    bench.check_done_once(run)


def test_pages_say_that_postgresql_is_down_and_all_is_well_once_it_is_back(bench):
    with bench.site.postgresql.outage():
        for page in (bench.browser.get("/runs/"), bench.site.visitor.get("/register/")):
            assert (page.status_code, page.headers["Retry-After"]) == (503, "30")
            assert "database cannot be used just now" in page.text
            assert str(bench.site.postgresql.port) not in page.text.replace(page.headers["X-Request-ID"], "")
        refusal = bench.analyst.post("/api/v1/datasets/", files={"files": ("large.csv", LARGE)})
        assert (refusal.status_code, refusal.json()["code"]) == (503, "unavailable")
        eventually(lambda: bench.readiness() == (503, "down"))
        assert bench.site.visitor.get("/health/").ok
    bench.check_pages_are_up()
    bench.check_done_once(bench.run())


def test_pages_do_not_wait_for_ever_on_a_postgresql_that_hangs(bench):
    bench.check_pages_are_up()
    server = bench.site.postgresql.process
    with frozen(server.popen.pid), frozen(*children_of(server)), ThreadPoolExecutor() as pool:
        page = pool.submit(bench.browser.get, "/runs/")
        eventually(lambda: bench.readiness() == (503, "down"))
        assert page.result().status_code == 503
    bench.check_pages_are_up()


def test_a_run_goes_on_while_postgresql_restarts(bench):
    with bench.run_in_hand() as run:
        with bench.site.postgresql.outage():
            pass
        bench.wait_for_heartbeat(run)
        bench.check_shows_nothing(run)
        with bench.site.postgresql.outage():
            bench.let_children_go()
            eventually(lambda: not any(bench.site.temporary.glob("moddesk-*")))
    bench.check_done_once(run)


def test_a_run_that_is_being_published_when_postgresql_restarts_is_done_again(bench):
    with bench.run_half_published() as run, bench.site.postgresql.outage():
        bench.worker.wait_for("lost the database")
    bench.check_done_once(run, attempts=2)


@pytest.mark.parametrize("content", [LARGE[:2_000_000], LARGE], ids=["in the store", "as it arrives"])
def test_an_upload_that_cannot_be_written_is_refused_and_leaves_nothing(bench, content):
    before = uploads_of(bench)
    with room_for(1_500_000, children_of(bench.site.web)):
        refusal = bench.analyst.post("/api/v1/datasets/", files={"files": ("large.csv", content)})
        page = bench.browser.post("/datasets/new/", files={"uploads": ("large.csv", content)})
        bench.check_pages_are_up()
    assert (refusal.status_code, refusal.json()["code"], page.status_code) == (503, "unavailable", 503)
    assert "perhaps because its disk is full. Nothing was changed." in page.text
    assert uploads_of(bench) == before


def test_a_run_whose_child_cannot_write_fails_clearly(bench):
    with room_for(500, children_of(bench.worker)):
        bench.check_failed_once(bench.run(), NO_DISK)


def test_a_run_whose_result_cannot_be_stored_fails_clearly_and_is_retried_once_it_can(bench):
    store = bench.site.home / "files"
    with bench.run_in_hand() as run, frozen(bench.worker.popen.pid):
        bench.let_children_go()
        eventually(lambda: any(bench.site.temporary.glob("moddesk-*/reply.json")))
        # Root may write to any folder, so a file takes this one's place.
        kept = store.rename(store.with_name("kept"))
        store.touch()
    try:
        bench.check_failed_once(run, NO_DISK)
        assert "A disk is full, or cannot be written to" in bench.browser.get("/jobs/").text
    finally:
        store.unlink()
        kept.rename(store)

    assert bench.browser.post(f"/jobs/{bench.job_of(run, 'id')}/retry/").ok
    bench.check_done_once(run, after=["run.failed"])


def test_an_upload_whose_connection_is_lost_does_not_become_a_dataset_of_the_files_that_arrived(bench):
    before = uploads_of(bench)
    with upload_under_way(bench) as connection:
        connection.sock.shutdown(socket.SHUT_WR)
        reply = connection.getresponse()
        assert (reply.status, json.load(reply)["detail"][:32]) == (400, "Only part of the request arrived")
    assert uploads_of(bench) == before


def test_a_server_that_is_killed_during_an_upload_keeps_none_of_it_and_runs_go_on(bench):
    before = uploads_of(bench)[0]
    with bench.run_in_hand() as run, upload_under_way(bench) as connection:
        bench.site.web.stop(signal.SIGKILL)
        with pytest.raises(ConnectionError):
            connection.getresponse()
    eventually(lambda: bench.job_of(run, "state") == "done")
    assert [each for each in bench.site.temporary.iterdir() if each.is_file()] == []

    bench.site.serve()
    bench.check_done_once(run)
    assert uploads_of(bench)[0] == before
    bench.check_done_once(bench.run(bench.analyst.finished(bench.analyst.upload(MARKET, mapping=COVERS))))


def test_after_all_that_the_site_is_whole(bench):
    assert "are as they were written" in bench.site.do("verify")
    eventually(lambda: bench.readiness() == (200, "ready"))
