from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from moddesk.site.environment import database, redis_url


def database_at(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    return database(otherwise=Path("/home/default.sqlite3"))


@pytest.mark.parametrize(("url", "file"), [("", "/home/default.sqlite3"), ("sqlite:////data/site.db", "/data/site.db")])
def test_sqlite_always_takes_its_lock_as_a_transaction_begins(monkeypatch, url, file):
    config = database_at(monkeypatch, url)
    assert (config["NAME"], config["OPTIONS"]["transaction_mode"]) == (file, "IMMEDIATE")


def test_the_address_of_postgresql_may_have_an_escaped_password_and_options(monkeypatch):
    config = database_at(monkeypatch, "postgresql://user:p%40ss@127.0.0.1:5433/site?sslmode=require")

    assert [config[part] for part in ("USER", "PASSWORD", "PORT", "NAME")] == ["user", "p@ss", 5433, "site"]
    assert (config["OPTIONS"]["connect_timeout"], config["OPTIONS"]["sslmode"]) == (5, "require")


@pytest.mark.parametrize(
    "url",
    [
        "site",
        "mysql://127.0.0.1/site",
        "postgres://127.0.0.1",
        "postgres://127.0.0.1:port/site",
        "postgres://127.0.0.1:99999/site",
        "sqlite://site.db",
        "sqlite:///",
        "sqlite:///:memory:",
    ],
)
def test_any_other_database_is_refused(monkeypatch, url):
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL is not understood"):
        database_at(monkeypatch, url)


@pytest.mark.parametrize("url", ["", "redis://localhost", "redis://:word@127.0.0.1:6380/2", "rediss://[::1]/"])
def test_the_address_of_redis_is_taken_as_it_is(monkeypatch, url):
    monkeypatch.setenv("REDIS_URL", url)
    assert redis_url() == url


@pytest.mark.parametrize(
    "url",
    [
        "localhost:6379",
        "amqp://localhost",
        "redis://",
        "redis://localhost:port",
        "redis://localhost/name",
        "redis://localhost?db=1",
    ],
)
def test_any_other_broker_is_refused(monkeypatch, url):
    monkeypatch.setenv("REDIS_URL", url)
    with pytest.raises(ImproperlyConfigured, match="REDIS_URL is not understood"):
        redis_url()
