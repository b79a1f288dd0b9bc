"""A site in the shape of production, on loopback: gunicorn, workers, PostgreSQL and Redis.

It needs no Django in the caller, so a benchmark can use it too:

    with production_site(workers=2) as site:
        dataset = site.analyst.finished(site.analyst.upload(MARKET, mapping=COVERS))
        run = site.analyst.finished(site.analyst.run("Mod_09_22", dataset))
"""

import json
import os
import secrets
import signal
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import requests

from tests.support import CHECKOUT
from tests.support.processes import MANAGE, PATIENCE_SECONDS, Process, eventually
from tests.support.servers import PostgreSQL, Redis, free_port

MARKET = {path.name: path.read_bytes() for path in sorted((CHECKOUT / "tests/cases/market").iterdir())}
# The mapping which says that its lists are complete.
COVERS = json.dumps(
    {
        "shapes": [
            {"headings": MARKET[name].decode().splitlines()[0].split(","), "covers": "market"}
            for name in ("acceptances.csv", "trades.csv")
        ]
    }
)


class Caller(requests.Session):
    """Sends what a proxy would, once it had ended a caller's TLS. It takes paths, or the addresses in replies."""

    def __init__(self, bind, **headers):
        super().__init__()
        self.bind, self.trust_env = bind, False
        self.headers.update(
            {"X-Forwarded-Proto": "https", "Origin": f"https://{bind}", "Connection": "close"} | headers
        )

    def request(self, method, url, **options):
        place = urlsplit(url)._replace(scheme="http", netloc=self.bind).geturl()
        return super().request(method, place, **{"timeout": PATIENCE_SECONDS} | options)

    def read(self, url, **query):
        return _json_of(self.get(url, params=query), 200)


class Analyst(Caller):
    """Uses the API with a token. Each step gives the JSON of its reply."""

    def upload(self, files, **fields):
        """`files` has each one's content, as bytes or an open file, under its name."""
        parts = [("files", each) for each in files.items()]
        return _json_of(self.post("/api/v1/datasets/", files=parts, data=fields), 202)

    def run(self, proposal, *datasets, **terms):
        body = {"proposal": proposal, "datasets": [each["id"] for each in datasets]}
        return _json_of(self.post("/api/v1/runs/", json=body | terms), 202)

    def ended(self, work, *, every=0.2, patience=PATIENCE_SECONDS):
        """Poll an upload, a run or a study. The API allows 20 requests a second."""
        deadline = time.monotonic() + patience
        while (work := self.read(work["url"]))["state"] in ("waiting", "running"):
            assert time.monotonic() < deadline, f"{work['url']} is still {work['state']}."
            time.sleep(every)
        return work

    def finished(self, work, **polling):
        work = self.ended(work, **polling)
        assert work["state"] == "done", work["failure"]
        return work


def _json_of(reply, status):
    assert reply.status_code == status, f"{reply.url} gave {reply.status_code}: {reply.text[:2000]}"
    return reply.json()


class Site:
    """Starts Moddesk's commands with one set of settings, and kills those that are left when it closes."""

    def __init__(self, folder, **settings):
        self.folder, self.home, self.temporary = folder, folder / "home", folder / "temporary"
        self.temporary.mkdir(parents=True)
        self.bind = f"127.0.0.1:{free_port()}"
        self.settings = {
            "MODDESK_URL": f"https://{self.bind}",
            "MODDESK_SECRET": secrets.token_hex(32),
            "MODDESK_HOME": self.home,
            "TMPDIR": self.temporary,
            "no_proxy": "*",
            "WEB_CONCURRENCY": 1,
        } | settings
        self.processes, self._stack = [], ExitStack()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self._stack.__exit__(*error)

    @property
    def workers(self):
        """Those that are running."""
        return [each for each in self.processes if each.popen.args[-1] == "worker" and each.popen.poll() is None]

    def start(self, *command, program=MANAGE, **settings):
        process = self._stack.enter_context(Process(*program, *command, cwd=CHECKOUT, **self.settings | settings))
        self._stack.callback(_kill_group, process)
        self.processes.append(process)
        return process

    def do(self, *command, **options):
        """Give what a command printed, once it has succeeded."""
        process = self.start(*command, **options)
        assert process.wait() == 0, process.output
        return process.output

    def furnish(self):
        """Fill an empty database with the bundled proposals, and admit an analyst."""
        printed = self.do(program=(sys.executable, "-m", "tests.support.furnishing"))
        self.admit(json.loads(printed.splitlines()[-1]))

    def admit(self, keys):
        """`analyst` has a token, `browser` is the same person signed in to the pages, and `visitor` is nobody."""
        self.keys, csrf = keys, secrets.token_hex(16)
        self.analyst = Analyst(self.bind, Authorization=f"Bearer {keys['token']}")
        self.browser = Caller(self.bind, Cookie=f"sessionid={keys['session']}; csrftoken={csrf}")
        self.browser.headers["X-CSRFToken"] = csrf
        self.visitor = Caller(self.bind)

    def serve(self, *, workers=0):
        """Start the web server and some workers, and wait for them all."""
        self.web = self.start("web", "--bind", self.bind)
        for worker in [self.start("worker") for _ in range(workers)]:
            worker.wait_for("Waiting for jobs")
        self.web.wait_for("Listening")
        eventually(lambda: self.visitor.get("/health/").ok)

    def add_worker(self, **settings):
        worker = self.start("worker", **settings)
        worker.wait_for("Waiting for jobs")
        return worker


def _kill_group(process):
    """Gunicorn's own worker would outlive a kill of gunicorn alone."""
    if process.popen.poll() is None:
        with suppress(ProcessLookupError):
            os.killpg(process.popen.pid, signal.SIGKILL)


@contextmanager
def production_site(*, workers=1, **settings):
    """A furnished site that is being served. It starts a PostgreSQL of its own, unless given a DATABASE_URL."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="moddesk-site-")))
        redis, postgresql = stack.enter_context(Redis()), None
        if "DATABASE_URL" not in settings:
            postgresql = stack.enter_context(PostgreSQL())
            settings["DATABASE_URL"] = postgresql.url
        site = stack.enter_context(Site(folder, REDIS_URL=redis.url, **settings))
        site.redis, site.postgresql = redis, postgresql
        site.furnish()
        site.serve(workers=workers)
        yield site
