"""A production site of real processes, started by the commands that `deploy/` gives."""

import json
import re
import secrets
import shlex
import signal
import tomllib
from contextlib import ExitStack

import psycopg
import pytest
import yaml

from moddesk.site import production
from tests.notifications.post import path_in
from tests.operating.under_load import check_backup_under_load
from tests.support import CHECKOUT
from tests.support.bucket import s3_server
from tests.support.cases import expected
from tests.support.cast import PASSWORD
from tests.support.processes import eventually
from tests.support.servers import postgresql_server, redis_server
from tests.support.site import COVERS, MARKET, Site, production_site

DEPLOY = CHECKOUT / "deploy"
WEB, WORKER = ["web", "--bind"], ["worker"]

# Each process costs seconds to start, so one does several commands.
SET_UP = """
import json
from django.core.management import call_command
from foundation.accounts.models import Role
from tests.support.cast import add_user
from tests.support.furnishing import furnish

call_command("check", "--deploy", "--fail-level", "DEBUG")
call_command("setup", "--email", "first@tests.example", "--name", "First", "--organisation", "First Secretariat")
add_user("Member", "Test Supplier", Role.MEMBER)
print(json.dumps(furnish()))
"""


def lines_of(*processes):
    """All that they have written is JSON, apart from a worker's greeting."""
    lines = (line for each in processes for line in each.output.splitlines())
    return [json.loads(line) for line in lines if not line.startswith("Waiting for jobs")]


def test_compose_and_systemd_start_the_commands_that_are_tested_here():
    services = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
    assert services["web"]["command"] == ["moddesk", *WEB, "0.0.0.0:8000"]
    assert services["worker"]["command"] == ["moddesk", *WORKER]
    assert services["web"]["environment"] == services["worker"]["environment"]
    assert {"MODDESK_URL", *production._REQUIRED} <= set(services["web"]["environment"])
    assert [name for name, service in services.items() if "ports" in service] == ["proxy"]

    units = {path.name: re.search("ExecStart=(.*)", path.read_text())[1] for path in DEPLOY.glob("systemd/*")}
    assert {name: shlex.split(command) for name, command in units.items()} == {
        "moddesk-web.service": ["/opt/moddesk/bin/moddesk", *WEB, "127.0.0.1:8000"],
        "moddesk-worker@.service": ["/opt/moddesk/bin/moddesk", *WORKER],
    }

    project, image = tomllib.loads((CHECKOUT / "pyproject.toml").read_text()), (DEPLOY / "Dockerfile").read_text()
    assert json.loads(re.search("CMD (.*)", image)[1]) == services["web"]["command"]
    assert re.search(r"/src\[(\w+)\]", image)[1] in project["project"]["optional-dependencies"]
    copied = set(re.findall("^!(.*)", (CHECKOUT / ".dockerignore").read_text(), re.MULTILINE))
    assert copied >= {*project["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"], "README.md"}


@pytest.fixture
def site_with_a_bucket(tmp_path):
    with ExitStack() as stack:
        servers = {"DATABASE_URL": postgresql_server(), "REDIS_URL": redis_server(), "STORAGE_URL": s3_server()}
        yield stack.enter_context(Site(tmp_path, **{name: stack.enter_context(each) for name, each in servers.items()}))


def test_a_site_with_two_workers_and_a_bucket_is_backed_up_under_load_and_restored(site_with_a_bucket, tmp_path):
    site = site_with_a_bucket
    setup = site.do("shell", "-c", SET_UP)
    assert "no issues (0 silenced)" in setup
    site.admit(json.loads(setup.splitlines()[-1]))
    workers = [site.start(*WORKER, MODDESK_HOME=tmp_path / home) for home in ("first", "second")]
    site.serve()
    assert all(each.wait_for("Waiting for jobs") for each in workers)
    eventually(lambda: site.visitor.read("/ready/")["status"] == "ready")

    csrf = secrets.token_hex(16)
    form = {"username": "member@tests.example", "password": PASSWORD, "csrfmiddlewaretoken": csrf}
    signed_in = site.visitor.post("/sign-in/", form, headers={"Cookie": f"csrftoken={csrf}"}, allow_redirects=False)
    assert {"csrftoken", "sessionid"} <= set(signed_in.cookies.keys())
    assert all(each.secure for each in signed_in.cookies)
    assert "one click" not in site.visitor.get("/sign-in/").text
    assert site.visitor.get("/static/site/site.css").ok
    site.visitor.get(invitation := path_in(setup, "join"))
    assert site.browser.get("/jobs/").text.count("Idle") == 2

    # One worker reads the upload and leaves, so the other can have its tables only from the bucket.
    dataset = site.analyst.finished(site.analyst.upload(MARKET, mapping=COVERS))
    reader = eventually(lambda: next((each for each in workers if "datasets.read" in each.output), None))
    assert reader.stop(signal.SIGTERM) == 0
    run = site.analyst.finished(site.analyst.run("Mod_07_24", dataset))
    assert float(run["totals"]["proposal"]) == pytest.approx(expected("mod_07_24_v2")[1], rel=0, abs=0.005)

    with psycopg.connect(url := site.settings["DATABASE_URL"], autocommit=True) as database:
        database.execute("CREATE DATABASE restored")
    check_backup_under_load(site, dataset, empty_database=url.removesuffix("postgres") + "restored")

    [calculator] = site.workers
    assert (calculator.stop(signal.SIGTERM), site.web.stop(signal.SIGTERM)) == (0, 0)
    lines = lines_of(site.web, *workers)
    [calculated] = [line for line in lines_of(calculator) if line.get("run") == run["id"]]
    [queued] = [line for line in lines_of(site.web) if line.get("job") == calculated["job"]]
    assert (calculated["kind"], calculated["state"]) == ("runs.calculate", "done")
    assert "POST /api/v1/runs/" in [line["message"] for line in lines if line.get("request") == queued["request"]]
    assert [line for line in lines if line["level"] != "INFO"] == []
    assert invitation not in json.dumps(lines)
    assert list(tmp_path.glob("*/files")) == []


@pytest.mark.rare
def test_a_site_on_sqlite_is_backed_up_under_load_and_restored(tmp_path):
    with production_site(DATABASE_URL=f"sqlite:///{tmp_path}/site.sqlite3") as site:
        dataset = site.analyst.finished(site.analyst.upload(MARKET, mapping=COVERS))
        check_backup_under_load(site, dataset, empty_database=f"sqlite:///{tmp_path}/restored.sqlite3")
