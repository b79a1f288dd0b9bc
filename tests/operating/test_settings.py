"""Production's settings, the bucket, and the commands that refuse the wrong kind of site."""

import io
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.test import Client

from foundation.jobs.attempts import attempt
from foundation.jobs.files import DamagedFileError, StorageAwayError, all_stored, read_stored, store
from foundation.jobs.kinds import KINDS
from foundation.jobs.models import Job
from moddesk.api.access import RateLimit
from moddesk.site import environment, production
from moddesk.site.demo.accounts import create_accounts
from tests.support.bucket import s3_server


@pytest.fixture
def in_production(settings, db):
    settings.PRODUCTION = True
    for name, value in production.security("https://Moddesk.example:443").items():
        setattr(settings, name, value)


def through_the_proxy(**headers):
    return Client(headers={"Host": "moddesk.example", "X-Forwarded-Proto": "https"} | headers)


def storage_at(monkeypatch, url):
    monkeypatch.setenv("STORAGE_URL", url)
    return environment.storage(otherwise=Path("files"))


def test_production_names_all_that_it_lacks(monkeypatch):
    for name in ("MODDESK_SECRET", "DATABASE_URL"):
        monkeypatch.setenv(name, " ")
    with pytest.raises(ImproperlyConfigured, match=r"also needs: MODDESK_SECRET, DATABASE_URL, REDIS_URL\."):
        production.check_environment()


@pytest.mark.parametrize("secret", ["change-me", "ab" * 40, "django-insecure-" + "0123456789" * 5])
def test_a_secret_that_could_be_guessed_is_refused(monkeypatch, tmp_path, secret):
    monkeypatch.setenv("MODDESK_SECRET", secret)
    with pytest.raises(ImproperlyConfigured, match="too easy to guess"):
        environment.secret(otherwise=tmp_path / "secret")


def test_production_answers_only_to_its_own_name_and_only_over_tls(in_production):
    response = through_the_proxy().get("/sign-in/")
    assert response.cookies["csrftoken"]["secure"]
    assert response["Strict-Transport-Security"].startswith("max-age=31536000")
    assert Client(headers={"Host": "moddesk.example"}).get("/codes/").url == "https://moddesk.example/codes/"
    assert through_the_proxy(Host="other.example").get("/").status_code == 400
    assert Client(headers={"Host": "127.0.0.1:8000"}).get("/health/").json() == {"status": "alive"}


def test_behind_the_proxy_each_client_has_its_own_rate_limit_and_cannot_choose_another(in_production, monkeypatch):
    monkeypatch.setattr(RateLimit, "THROTTLE_RATES", {"public": "1/day"})
    clients = ["192.0.2.1", "192.0.2.2", "192.0.2.3, 192.0.2.1"]
    statuses = [through_the_proxy(**{"X-Forwarded-For": each}).get("/api/v1/").status_code for each in clients]
    assert statuses == [200, 200, 429]


def test_with_no_proxy_its_header_is_not_believed(client, db):
    request = client.get("/sign-in/", headers={"X-Forwarded-For": "192.0.2.1"}).wsgi_request
    assert request.META["REMOTE_ADDR"] == "127.0.0.1"


def test_production_serves_neither_the_demo_nor_its_accounts(in_production, settings, monkeypatch):
    monkeypatch.setattr("os.execv", lambda *arguments: pytest.fail("It started."))
    settings.DEMO = True
    create_accounts()
    for command, refusal in [("demo", "in production"), ("serve", "in production"), ("web", "belongs to the demo")]:
        with pytest.raises(CommandError, match=refusal):
            call_command(command)
    with pytest.raises(CommandError, match="Write --bind as HOST:PORT"):
        call_command("web", "--bind", "8000")


def test_the_production_server_will_not_serve_a_site_that_has_no_tls():
    with pytest.raises(CommandError, match="Set MODDESK_URL"):
        call_command("web")


def test_the_address_of_a_bucket_may_have_an_escaped_secret_a_folder_and_a_region(monkeypatch):
    assert storage_at(monkeypatch, "https://KEY:a+b%2Fc@127.0.0.1:9000/desk/live/?region=eu-west-1")["OPTIONS"] == {
        "endpoint_url": "https://127.0.0.1:9000",
        "access_key": "KEY",
        "secret_key": "a+b/c",
        "bucket_name": "desk",
        "location": "live",
        "region_name": "eu-west-1",
    }


@pytest.mark.parametrize(
    "url",
    [
        "s3://key:swordfish@desk",
        "https://127.0.0.1/desk",
        "https://key:swordfish@127.0.0.1",
        "https://key:swordfish/more@127.0.0.1/desk",
        "https://key:swordfish@127.0.0.1/desk?regoin=eu-west-1",
    ],
)
def test_any_other_bucket_is_refused_without_quoting_it(monkeypatch, url):
    with pytest.raises(ImproperlyConfigured, match="STORAGE_URL is not understood") as refusal:
        storage_at(monkeypatch, url)
    assert "swordfish" not in str(refusal.value)


def test_a_bucket_that_is_away_is_told_from_a_lost_file_and_jobs_wait_for_it(db, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with s3_server() as url:
        settings.STORAGES = settings.STORAGES | {"default": storage_at(monkeypatch, f"{url}/live")}
        digest = store(io.BytesIO(b"100"))
        assert (read_stored(digest), list(all_stored())) == (b"100", [digest])
        with pytest.raises(DamagedFileError, match="is missing"):
            read_stored("0" * 64)

        settings.STORAGES = settings.STORAGES | {"default": storage_at(monkeypatch, f"{url}-other")}
        with pytest.raises(StorageAwayError, match="The bucket at STORAGE_URL cannot be used"):
            store(io.BytesIO(b"100"))
        job = Job.objects.create(kind="runs.calculate")
        monkeypatch.setitem(KINDS, job.kind, replace(KINDS[job.kind], work=lambda _, space: space.fetch(digest)))
        attempt(job.pk)

    job.refresh_from_db()
    assert (job.state, job.attempts, job.not_before is None) == ("waiting", 0, False)
