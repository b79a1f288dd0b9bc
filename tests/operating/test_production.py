"""A production site of real processes, started by the commands that `deploy/` gives."""

import json
import re
import secrets
import shlex
import signal
import tomllib
from contextlib import ExitStack, suppress
from http.cookiejar import CookieJar, DefaultCookiePolicy
from urllib.error import URLError
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psycopg
import yaml

from moddesk.site import production
from tests.notifications.post import path_in
from tests.simulations.market import FILES, as_uploads
from tests.support import CHECKOUT
from tests.support.bucket import s3_server
from tests.support.cast import PASSWORD
from tests.support.processes import MANAGE, Process, eventually
from tests.support.servers import free_port, postgresql_server, redis_server
from tests.support.visitor import Visitor

DEPLOY = CHECKOUT / "deploy"
WEB, WORKER = ["web", "--bind"], ["worker"]

# Each process costs seconds to start, so one does several commands.
SET_UP = """
from django.core.management import call_command
from foundation.accounts.models import Role
from proposals.codes.actions import add_code, add_code_version
from proposals.register.actions import enter_proposal, enter_version
from proposals.register.drafting import Drafting
from tests.proposals.register import CAP, CODE
from tests.support.cast import add_user

call_command("check", "--deploy", "--fail-level", "DEBUG")
call_command("setup", "--email", "first@tests.example", "--name", "First", "--organisation", "Test Secretariat")
by = add_user("Clerk", "Test Secretariat", Role.SECRETARIAT)
code = add_code(by=by, slug="example", name="Example Code")
base = add_code_version(by=by, code=code, label="first", text=CODE)
proposal = enter_proposal(by=by, code=code, reference="Example_1", title="A price cap", question="Cap prices?")
print("drafting", Drafting(base, enter_version(by=by, proposal=proposal, base=base, explanation="Caps.", text=CAP)).key)
print("Set up.", flush=True)
call_command(*{web!r})
"""
RESTORE = """
import json
from django.core.management import call_command
from django.test import Client

call_command("restore", {backup!r})
client = Client(headers={headers!r})
print(json.dumps([client.get(path).getvalue().decode() for path in {paths!r}]))
"""


class Proxied(Visitor):
    """Sends what a proxy would, once it had ended a browser's TLS."""

    def __init__(self, address):
        super().__init__(address)
        self.cookies = CookieJar(DefaultCookiePolicy(secure_protocols=["http"]))
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))
        self._opener.addheaders = [("X-Forwarded-Proto", "https"), ("Origin", address.replace("http:", "https:"))]

    def readiness(self):
        with suppress(URLError):
            return json.loads(self.get("/ready/"))

    def upload(self, files):
        return self.post("/datasets/new/", uploads=as_uploads(files))


def without_tokens(pages):
    return [re.sub(r'"csrfmiddlewaretoken" value="\w+"', "", page) for page in pages]


def lines_of(*processes):
    """All that they have written is JSON, apart from the setting up and a worker's greeting."""
    lines = (line for each in processes for line in each.output.split("Set up.\n")[-1].splitlines())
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


def test_a_site_with_two_workers_and_a_bucket_is_backed_up_under_load_and_restored(tmp_path):
    bind, backup = f"127.0.0.1:{free_port()}", tmp_path / "backup.zip"
    with ExitStack() as servers:
        site = {
            "MODDESK_URL": f"https://{bind}",
            "MODDESK_SECRET": secrets.token_hex(32),
            "DATABASE_URL": servers.enter_context(postgresql_server()),
            "REDIS_URL": servers.enter_context(redis_server()),
            "STORAGE_URL": servers.enter_context(s3_server()),
            "no_proxy": "*",
        }
        database = servers.enter_context(psycopg.connect(site["DATABASE_URL"], autocommit=True))

        def start(home, *command):
            process = Process(*MANAGE, *command, cwd=CHECKOUT, MODDESK_HOME=tmp_path / home, **site)
            servers.enter_context(process)
            # Gunicorn's own worker would outlive a kill of gunicorn alone.
            servers.callback(lambda: process.popen.poll() is None and process.stop(signal.SIGKILL))
            return process

        def count(jobs):
            return database.execute(f"SELECT count(*) FROM jobs_job WHERE {jobs}").fetchone()[0]

        web = start("web", "shell", "-c", SET_UP.format(web=[*WEB, bind]))
        setup = web.wait_for(r"(?s)(.*)Set up\.")[1]
        assert "no issues (0 silenced)" in setup
        workers = [start(home, *WORKER) for home in ("first", "second")]
        visitor = Proxied(f"http://{bind}")
        assert all(each.wait_for("Waiting for jobs") for each in workers)
        assert web.wait_for("Listening")
        eventually(lambda: (visitor.readiness() or {}).get("status") == "ready")
        assert visitor.post("/sign-in/", username="clerk@tests.example", password=PASSWORD) == "/"
        assert {each.name for each in visitor.cookies if each.secure} == {"csrftoken", "sessionid"}
        assert "one click" not in visitor.get("/sign-in/")
        assert visitor.get("/static/site/site.css")
        visitor.get(invitation := path_in(setup, "join"))
        assert visitor.get("/jobs/").count("Idle") == 2

        # One worker reads the upload and leaves, so the other can have its tables only from the bucket.
        dataset = visitor.upload(FILES)
        eventually(lambda: count("state = 'done'"))
        reader = eventually(lambda: next((each for each in workers if "datasets.read" in each.output), None))
        assert reader.stop(signal.SIGTERM) == 0
        drafting = re.search("drafting (.*)", setup)[1]
        run = visitor.post("/proposals/Example_1/run/", drafting=drafting, datasets=dataset.split("/")[2])
        eventually(lambda: count("kind = 'runs.calculate' AND ended_at IS NOT NULL"))
        assert "€300.00" in visitor.get(run)
        upload = re.search(r'href="([^"]*/files/[^"]+)"', visitor.get(f"{dataset}files/"))[1]
        assert visitor.get(upload) in FILES.values()
        paths = ["/register/", "/proposals/Example_1/", run, f"{run}outcomes/1/values.csv", upload]
        before = without_tokens(map(visitor.get, paths))

        backing_up = start("backup", "backup", backup)
        eventually(lambda: any(tmp_path.glob(".moddesk-*")) or backing_up.popen.poll() is not None)
        # Its draft has appeared, so these are stored and read while it copies.
        for price in (81, 82, 83):
            visitor.upload({"prices.csv": FILES["prices.csv"].replace(",80", f",{price}")})
        assert backing_up.wait() == 0, backing_up.output
        [calculator] = set(workers) - {reader}
        assert (calculator.stop(signal.SIGTERM), web.stop(signal.SIGTERM)) == (0, 0)

        lines = lines_of(web, *workers)
        [calculated] = [line for line in lines_of(calculator) if line.get("kind") == "runs.calculate"]
        [queued] = [line for line in lines_of(web) if line.get("job") == calculated["job"]]
        assert (calculated["run"], calculated["state"]) == (run.split("/")[2], "done")
        assert "POST /proposals/Example_1/run/" in [
            line["message"] for line in lines if line.get("request") == queued["request"]
        ]
        assert [line for line in lines if line["level"] != "INFO"] == []
        assert invitation not in json.dumps(lines)
        assert [path for path in tmp_path.glob("*/*") if path.name != "mail"] == []

        database.execute("CREATE DATABASE restored")
        site |= {"DATABASE_URL": site["DATABASE_URL"].removesuffix("postgres") + "restored", "STORAGE_URL": ""}
        cookies = "; ".join(f"{each.name}={each.value}" for each in visitor.cookies)
        headers = {"Host": bind, "X-Forwarded-Proto": "https", "Cookie": cookies}
        restore = start("restored", "shell", "-c", RESTORE.format(backup=str(backup), headers=headers, paths=paths))
        assert restore.wait() == 0
        assert "are as they were written" in restore.output
        assert without_tokens(json.loads(restore.output.splitlines()[-1])) == before
