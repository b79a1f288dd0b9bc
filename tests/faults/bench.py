"""Ways to hold a real run at some point, and to check how it ended. Nothing in the site is replaced or patched."""

import os
import re
import signal
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import psycopg
import pytest

from tests.support.cases import expected
from tests.support.processes import eventually, is_alive
from tests.support.site import COVERS, MARKET

PROPOSAL = "Mod_09_22"
TOTALS = pytest.approx(expected("mod_09_22"), rel=0, abs=0.005)


def children_of(process):
    children = []
    for thread in Path(f"/proc/{process.popen.pid}/task").iterdir():
        with suppress(FileNotFoundError, ProcessLookupError):
            children += map(int, (thread / "children").read_text().split())
    return children


@contextmanager
def frozen(*pids):
    for pid in pids:
        os.kill(pid, signal.SIGSTOP)
    try:
        eventually(lambda: all(map(_stands_still, pids)))
        yield
    finally:
        for pid in pids:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)


def _stands_still(pid):
    return not is_alive(pid) or "(stopped)" in Path(f"/proc/{pid}/status").read_text()


class Bench:
    def __init__(self, site):
        self.site, self.analyst, self.browser = site, site.analyst, site.browser
        self.dataset = self.analyst.finished(self.analyst.upload(MARKET, mapping=COVERS))
        self._numbers = count(1)

    @property
    def worker(self):
        [worker] = self.site.workers
        return worker

    def sql(self, query, *values):
        with psycopg.connect(self.site.postgresql.url) as database:
            return database.execute(query, values).fetchall()

    def run(self, dataset=None):
        """Each has the same totals, and a scenario that changes nothing but keeps it from being reused."""
        number = next(self._numbers)
        scenario = f"PIMB[γ] = PIMB[γ] + {number} - {number}"
        run = self.analyst.run(PROPOSAL, dataset or self.dataset, scenario=scenario)
        assert not run["is_reused"]
        return run

    def job_of(self, run, column):
        [[value]] = self.sql(
            f"SELECT job.{column} FROM jobs_job job JOIN runs_run run ON job_id = job.id WHERE run.id = %s", run["id"]
        )
        return value

    def wait_for_heartbeat(self, run):
        [[now]] = self.sql("SELECT now()")
        eventually(lambda: self.job_of(run, "heartbeat_at") > now)

    @contextmanager
    def run_in_hand(self):
        """A run that the worker has given to its child, which stands still until the block ends."""
        with frozen(*eventually(lambda: children_of(self.worker))):
            run = self.run()
            eventually(lambda: any(self.site.temporary.glob("moddesk-*/request.json")))
            self.wait_for_heartbeat(run)
            yield run

    def let_children_go(self):
        for child in children_of(self.worker):
            os.kill(child, signal.SIGCONT)

    @contextmanager
    def run_half_published(self):
        """A run whose files are stored and whose result is written, in a transaction that cannot add its event."""
        waiting = """
            SELECT FROM pg_locks held JOIN pg_locks wanted USING (pid)
            WHERE held.relation = 'runs_result'::regclass AND held.mode = 'RowExclusiveLock' AND NOT wanted.granted
        """
        database = psycopg.connect(self.site.postgresql.url)
        try:
            with self.run_in_hand() as run:
                database.execute("LOCK TABLE events_event IN SHARE MODE")
            eventually(lambda: self.sql(waiting))
            yield run
        finally:
            database.close()

    def check_shows_nothing(self, run):
        now = self.analyst.read(run["url"])
        assert (now["totals"], now["sentence"]) == (None, None)
        assert self.analyst.get(run["results"]).status_code == 409
        page = self.browser.get(run["page"])
        assert (page.status_code, re.findall(r"€[\d,]+\.\d\d", page.text)) == (200, [])
        assert self.browser.get(f"{run['page']}outcomes/1/values.csv").status_code == 404

    def check_done_once(self, run, *, attempts=1, after=()):
        totals = self.analyst.finished(run)["totals"]
        assert (float(totals["baseline"]), float(totals["proposal"])) == TOTALS
        assert f"€{float(totals['difference']):,.2f}" in self.browser.get(run["page"]).text
        assert "CMU_A" in self.browser.get(f"{run['page']}outcomes/1/values.csv").text
        assert (self.endings_of(run), self.job_of(run, "attempts")) == ([*after, "run.finished"], attempts)

    def check_failed_once(self, run, words):
        assert words in self.analyst.ended(run)["failure"]
        assert words in self.browser.get(run["page"]).text
        assert self.endings_of(run) == ["run.failed"]
        self.check_shows_nothing(run)

    def endings_of(self, run):
        events = self.sql("SELECT kind FROM events_event WHERE subject_id = %s ORDER BY position", run["id"])
        return [kind for [kind] in events if kind in ("run.finished", "run.failed")]

    def check_pages_are_up(self):
        for path in ("/", "/register/", f"/proposals/{PROPOSAL}/", "/runs/", self.dataset["page"], "/jobs/"):
            assert self.browser.get(path, allow_redirects=False).status_code == 200, path

    def readiness(self):
        reply = self.site.visitor.get("/ready/")
        return reply.status_code, reply.json()["status"]

    def settle(self):
        if not self.site.workers:
            self.site.add_worker()
        eventually(lambda: not self.sql("SELECT FROM jobs_job WHERE state IN ('waiting', 'running')"))
        eventually(lambda: not any(self.site.temporary.glob("moddesk-*")))
