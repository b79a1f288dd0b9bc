"""The probes, the log, and the Secretariat's page of jobs."""

import io
import json
import logging
import re
import uuid

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import OperationalError, connection
from django.test import Client
from django.utils import timezone

from foundation.events.models import Event
from foundation.jobs.files import read_stored, store
from foundation.jobs.models import DEAD_AFTER, Job, Worker
from moddesk.operating import health
from moddesk.operating.jobs import retry_job
from moddesk.operating.logs import JsonLines
from simulations.datasets.actions import change_files, upload_dataset
from tests.simulations.market import FILES, words_of
from tests.support.servers import free_port


@pytest.fixture
def ready(client, db, monkeypatch):
    monkeypatch.setattr(health, "parts_lately", health.parts)
    return lambda: ((response := client.get("/ready/")).status_code, response.json())


@pytest.fixture
def log(caplog):
    """A function that gives the lines which production would have written."""
    caplog.set_level(logging.INFO, "moddesk")
    caplog.handler.setFormatter(JsonLines())
    return lambda: list(map(json.loads, caplog.text.splitlines()))


def files(name):
    return [(name, io.BytesIO(FILES[name].encode()))]


def test_a_site_stays_ready_for_pages_without_its_workers_or_redis(ready, settings):
    assert ready() == (200, {"status": "degraded", "database": True, "storage": True, "workers": False})
    Worker.objects.create(name="A worker")
    assert ready()[1]["status"] == "ready"
    settings.REDIS_URL = f"redis://127.0.0.1:{free_port()}/0"
    assert ready() == (200, {"status": "degraded", "database": True, "storage": True, "redis": False, "workers": True})


def test_a_site_without_its_database_is_alive_but_not_ready(ready, client):
    def be_away(*query):
        raise OperationalError("The database at db.example is away.")

    with connection.execute_wrapper(be_away):
        assert ready() == (503, {"status": "down", "database": False, "storage": True, "workers": False})
        assert client.get("/health/").status_code == 200


def test_a_request_is_logged_under_its_id_without_its_query_or_any_token(client, db, log):
    key, token = uuid.uuid4(), "Ab-_" * 11
    responses = [client.get(path) for path in (f"/runs/{key}/?search=plans", f"/join/{token}/", f"/join/{token}")]
    lines = [line for line in log() if line["logger"] == "moddesk.operating.requests"]
    assert [(line["request"], line["status"]) for line in lines] == [
        (each["X-Request-ID"], each.status_code) for each in responses
    ]
    assert [line["message"] for line in lines] == [f"GET /runs/{key}/", "GET /join/.../", "GET /join/..."]
    assert [line.get("run") for line in lines] == [str(key), None, None]


def test_the_page_for_a_fault_gives_the_id_under_which_the_log_has_its_traceback(db, log, monkeypatch):
    monkeypatch.setattr("moddesk.site.views.showcase", lambda reader: 1 / 0)
    [key] = re.findall(r"<code>(\w+)</code>", Client(raise_request_exception=False).get("/").text)
    assert "ZeroDivisionError" in next(line for line in log() if line["request"] == key)["traceback"]


def test_only_the_secretariat_sees_jobs_or_retries_them(client, proposer, regulator):
    job = Job.objects.create(kind="runs.calculate", organisation=proposer.organisation, state="failed", cause="fault")
    assert client.get("/jobs/").status_code == 302
    for user in (proposer, regulator):
        client.force_login(user)
        assert (client.get("/jobs/").status_code, client.post(f"/jobs/{job.pk}/retry/").status_code) == (403, 403)
        with pytest.raises(PermissionDenied):
            retry_job(by=user, job=job)


def test_the_page_counts_jobs_and_says_nothing_of_whose_they_are_or_what_they_quote(client, proposer, secretariat):
    worker = Worker.objects.create(name="first, process 1")
    Worker.objects.create(name="second, process 2", seen_at=timezone.now() - 2 * DEAD_AFTER)
    own = {"kind": "runs.calculate", "organisation": proposer.organisation}
    failed = own | {"state": "failed", "failure": "GU_9 bid 1234.", "cures": {"GU_9": 1}, "ended_at": timezone.now()}
    refused, faulty = (Job.objects.create(**failed, cause=cause) for cause in ("refused", "fault"))
    Job.objects.create(**failed | {"kind": "studies.explore"}, cause="interrupted")
    Job.objects.bulk_create([Job(**own), Job(**own), Job(**own, state="running", worker=worker.pk)])
    client.force_login(secretariat)

    assert 'href="/jobs/"' in client.get("/people/").text
    response = client.get("/jobs/")
    for words in (
        "Runs and uploads 1 of 2 2 0 1",
        "first, process 1 1 job",
        "second, process 2 Silent",
        "Calculating a run A fault in Moddesk",
        "Part of a study Interrupted too often",
    ):
        assert words in words_of(response)
    assert re.findall(r"/jobs/(.+)/retry/", response.text) == [str(faulty.pk)]
    assert not any(each in response.text for each in ("GU_9", "Test Generator", str(refused.pk)))
    assert "no longer among" in client.post(f"/jobs/{refused.pk}/retry/", follow=True).text


def test_a_run_that_failed_gives_its_result_once_it_is_mended_and_retried(
    files_folder, client, secretariat, dataset, run_on, finish_jobs
):
    digest = dataset.current.tables.first().hash
    content = read_stored(digest)
    (files_folder / digest[:2] / digest).unlink()
    run = run_on(dataset)
    store(io.BytesIO(content))
    desk = Client()
    desk.force_login(secretariat)

    assert "A stored file is damaged" in desk.get("/jobs/").text
    assert "No job has failed" in desk.post(f"/jobs/{run.job_id}/retry/", follow=True).text
    assert "no longer among" in desk.post(f"/jobs/{run.job_id}/retry/", follow=True).text
    finish_jobs()
    assert "Difference -€300.00" in words_of(client.get(run.get_absolute_url()))
    assert list(Event.objects.values_list("kind", flat=True))[-3:] == ["run.failed", "job.retried", "run.finished"]


def test_an_upload_is_not_retried_once_a_later_change_has_taken_its_place(proposer, secretariat):
    dataset = upload_dataset(by=proposer, name="Prices", files=files("prices.csv"))
    earlier = Job.objects.get()
    Job.objects.update(state="failed", cause="fault")
    later = change_files(by=proposer, dataset=dataset, add=files("meters.csv")).job
    Job.objects.update(state="failed", cause="fault")

    with pytest.raises(ValidationError, match="cannot be tried again here"):
        retry_job(by=secretariat, job=earlier)
    retry_job(by=secretariat, job=later)
    assert dict(Job.objects.values_list("pk", "state")) == {earlier.pk: "failed", later.pk: "waiting"}
