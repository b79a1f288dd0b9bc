"""The `moddesk` command, and the ordinary mistakes that people make in starting it."""

import socket
import sys
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.support import CHECKOUT
from tests.support.processes import MANAGE, Process, finished
from tests.support.servers import free_port, redis_server

SIMULATE = ("simulate", "--code", "cmc", "--amendment", CHECKOUT / "settlement/rulebooks/amendments/cmc_08_19.md")
SIMULATE += ("--data", CHECKOUT / "tests/cases/qualification")


@pytest.fixture
def refusal_of(tmp_path):
    """The few lines with which a command stops."""

    def run(*arguments, **settings):
        status, output = finished(*MANAGE, *arguments, cwd=tmp_path, **settings)
        assert status == 1
        assert "Traceback" not in output
        assert len(output.splitlines()) <= 5
        return output

    return run


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((), "usage: moddesk COMMAND"),
        (("--version",), f"Moddesk {version('moddesk')}"),
        (("help", "simulate"), "--allow-gaps"),
        (("checkrules", "--code", "tsc", "--json"), "[]"),
        ((*SIMULATE, "--json"), '"difference"'),
    ],
    ids=["help", "version", "help simulate", "checkrules", "simulate"],
)
def test_commands_that_need_no_site_import_no_django_and_leave_no_file(tmp_path, arguments, expected):
    settings = {"MODDESK_HOME": tmp_path / "home", "DATABASE_URL": "nonsense", "PYTHONPROFILEIMPORTTIME": 1}
    status, output = finished(*MANAGE, *arguments, cwd=tmp_path, **settings)

    imported = {line.split("|")[-1].strip() for line in output.splitlines() if line.startswith("import time:")}
    assert status == 0
    assert expected in output
    assert "moddesk.site.command" in imported
    assert not imported & {"django", "celery"}
    assert list(tmp_path.iterdir()) == []


def test_a_checkout_serves_its_own_templates(tmp_path):
    script = "from django.template.loader import get_template; print(get_template('site/home.html').origin)"
    _, output = finished(Path(sys.executable).with_name("moddesk"), "shell", "-v0", "-c", script, cwd=tmp_path)
    assert output.strip() == str(CHECKOUT / "templates/site/home.html")


def test_processes_that_start_together_share_one_private_secret(tmp_path):
    script = "from moddesk.site.settings import SECRET_KEY; print(SECRET_KEY)"
    with ExitStack() as stack:
        processes = [stack.enter_context(Process(sys.executable, "-c", script, cwd=tmp_path)) for _ in range(4)]
        assert [process.wait() for process in processes] == [0] * 4
        [secret] = {process.output.strip() for process in processes}

    home = tmp_path / ".moddesk"
    assert len(secret) >= 50
    assert [path.read_text() for path in home.iterdir()] == [secret]
    assert [path.stat().st_mode & 0o777 for path in (home, home / "secret")] == [0o700, 0o600]


@pytest.mark.parametrize("command", ["demo", "worker", "migrate"])
def test_a_home_that_cannot_be_written_is_named(refusal_of, tmp_path, command):
    (tmp_path / "file").touch()
    refusal = refusal_of(command, MODDESK_HOME="file/home")
    assert f"cannot keep its files in {tmp_path}/file/home: Not a directory. Set MODDESK_HOME" in refusal


def test_an_empty_secret_is_never_used(refusal_of, tmp_path):
    (tmp_path / "secret").touch()
    assert "secret is empty" in refusal_of("demo", MODDESK_HOME=tmp_path)


@pytest.mark.parametrize("name", ["DATABASE_URL", "REDIS_URL"])
def test_an_address_that_is_not_understood_is_refused_without_showing_its_password(refusal_of, name):
    refusal = refusal_of("demo", **{name: "user:swordfish@127.0.0.1"})
    assert refusal.startswith(f"{name} is not understood. Write it as")
    assert "swordfish" not in refusal


@pytest.mark.parametrize("arguments", [("demo", "--port", 0), ("migrate",)], ids=["demo", "migrate"])
def test_a_database_that_is_not_running_is_reported(refusal_of, arguments):
    refusal = refusal_of(*arguments, DATABASE_URL=f"postgres://moddesk:swordfish@127.0.0.1:{free_port()}/moddesk")
    assert refusal.startswith("The database cannot be used. Check DATABASE_URL")
    assert "swordfish" not in refusal


def test_a_file_that_is_not_a_database_is_reported_and_left_alone(refusal_of, tmp_path):
    file = tmp_path / "notes.txt"
    file.write_text("Not a database. " * 100)

    assert "not a database" in refusal_of("demo", "--port", 0, DATABASE_URL=f"sqlite:///{file}")
    assert file.read_text() == "Not a database. " * 100


def test_a_busy_port_is_refused_before_the_demo_is_loaded(refusal_of, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        refusal = refusal_of("demo", "--port", port)

    assert f"Port {port} cannot be used: Address already in use. Choose another" in refusal
    assert not (tmp_path / ".moddesk/files").exists()


def test_a_port_that_cannot_exist_is_refused(refusal_of):
    assert "a port is a number from 0 to 65535" in refusal_of("demo", "--port", 80000)


@pytest.mark.parametrize("arguments", [("worker",), ("demo", "--no-worker")], ids=["worker", "demo"])
def test_a_separate_worker_asks_for_redis(refusal_of, arguments):
    assert "so set REDIS_URL" in refusal_of(*arguments)


@pytest.mark.parametrize("command", ["worker", "demo"])
def test_a_redis_that_is_not_running_is_reported(refusal_of, command):
    refusal = refusal_of(command, REDIS_URL=f"redis://:swordfish@127.0.0.1:{free_port()}/0")
    assert "Redis cannot be used. Start it, or correct REDIS_URL." in refusal
    assert "swordfish" not in refusal


def test_a_redis_database_that_does_not_exist_is_reported(refusal_of):
    with redis_server() as url:
        assert "DB index is out of range" in refusal_of("worker", REDIS_URL=url.removesuffix("0") + "99")


def test_a_worker_in_the_wrong_home_says_so(refusal_of):
    with redis_server() as url:
        assert "the same MODDESK_HOME and DATABASE_URL as the site" in refusal_of("worker", REDIS_URL=url)


def test_the_demo_will_not_open_a_site_that_has_real_accounts(refusal_of, tmp_path):
    script = "from tests.support.cast import add_user; add_user('Secretariat', 'Test Secretariat')"
    for arguments in (["migrate"], ["shell", "-c", script]):
        assert finished(*MANAGE, *arguments, cwd=tmp_path)[0] == 0

    assert "belongs to a site that is not the demo" in refusal_of("demo", "--port", 0)


def test_someone_who_asks_for_a_superuser_is_told_that_there_is_none(refusal_of):
    assert "no superuser" in refusal_of("createsuperuser")
