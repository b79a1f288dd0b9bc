"""Many runs on a site in production's shape, while its workers are killed at random. Each must give the right totals.

python -m benchmarks.soak [RUNS] [--seed N]
"""

import argparse
import random
import signal
import sys
import time
from decimal import Decimal

import psycopg

from settlement import compare, load_data
from tests.support.cases import CASES, sides_of
from tests.support.processes import eventually
from tests.support.site import COVERS, MARKET, production_site

PROPOSALS = {"Mod_07_24": "mod_07_24_v2", "Mod_09_22": "mod_09_22"}
WORKERS, QUEUED = 2, 8
MOST_RUNS, MOST_SECONDS_EACH = 2_000, 30

_UNFINISHED = "FROM jobs_job WHERE kind = 'runs.calculate' AND state IN ('waiting', 'running')"
# A job that is cut short three times is meant to fail, so nothing is killed while one is on its last attempt.
_ON_LAST_ATTEMPT = f"{_UNFINISHED} AND attempts + (state = 'waiting')::int >= 3"


class Soak:
    def __init__(self, site, database, *, seed):
        self.site, self.database, self.random = site, database, random.Random(seed)
        self.dataset = site.analyst.finished(site.analyst.upload(MARKET, mapping=COVERS, is_made_up=True))
        self.runs, self.kills = [], 0

    def count(self, rows):
        return self.database.execute(f"SELECT count(*) {rows}").fetchone()[0]

    def go(self, total):
        """Keep the queue full, and kill a worker after every few runs. It gives up if they take far too long."""
        proposals = self.random.choices(list(PROPOSALS), k=total)
        deadline, kill_at = time.monotonic() + MOST_SECONDS_EACH * (total + 5), 0
        while time.monotonic() < deadline:
            for proposal in proposals[len(self.runs) :][: QUEUED - self.count(_UNFINISHED)]:
                scenario = f"PIMB[γ] = PIMB[γ] × {1 + Decimal(len(self.runs)) / 1000}"
                self.runs.append(self.site.analyst.run(proposal, self.dataset, scenario=scenario))
            if (ended := len(self.runs) - self.count(_UNFINISHED)) == total:
                return
            if ended >= kill_at and not self.count(_ON_LAST_ATTEMPT):
                self._kill_a_worker()
                kill_at = ended + self.random.randint(1, 8)
            time.sleep(0.1)

    def _kill_a_worker(self):
        time.sleep(self.random.uniform(0, 0.3))
        self.random.choice(self.site.workers).stop(signal.SIGKILL)
        self.kills += 1
        self.site.add_worker()
        eventually(lambda: self.count("FROM jobs_worker") == WORKERS)

    def faults(self):
        data = load_data(CASES / "market")
        for started in self.runs:
            run = self.site.analyst.read(started["url"])
            name = f"{run['proposal']} with {run['request']['scenario']}"
            if started["is_reused"] or run["state"] != "done":
                yield f"{name} is {'reused' if started['is_reused'] else run['state']}. {run['failure']}"
                continue
            right = compare(*sides_of(PROPOSALS[run["proposal"]]), data, scenario=run["request"]["scenario"]).outcome
            if any(Decimal(figure) != getattr(right, side) for side, figure in run["totals"].items()):
                yield f"{name} gave {run['totals']}, and the library {right.baseline} and {right.proposal}."
        endings = "FROM events_event WHERE kind IN ('run.finished', 'run.failed')"
        if twice := self.count(f"FROM (SELECT {endings} GROUP BY subject_id HAVING count(*) > 1) AS repeated"):
            yield f"{twice} runs ended more than once."
        if (verify := self.site.start("verify")).wait():
            yield verify.output


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("runs", type=int, nargs="?", default=200)
    parser.add_argument("--seed", type=int, default=1, help="Chooses the runs and the kills, but not how they meet.")
    given = parser.parse_args()
    if not 1 <= given.runs <= MOST_RUNS:
        parser.error(f"Ask for 1 to {MOST_RUNS:,} runs.")
    with production_site(workers=WORKERS) as site, psycopg.connect(site.postgresql.url, autocommit=True) as database:
        soak, started = Soak(site, database, seed=given.seed), time.monotonic()
        soak.go(given.runs)
        seconds, faults = time.monotonic() - started, list(soak.faults())
        once, twice = (soak.count(f"FROM jobs_job WHERE attempts = {attempts}") for attempts in (2, 3))
    if len(soak.runs) < given.runs:
        faults.append(f"Time ran out with {given.runs - len(soak.runs)} runs not started.")
    if not once + twice:
        faults.append("No kill cut a run short, so this shows nothing. Ask for more runs.")
    print(f"{len(soak.runs)} runs in {seconds:.0f} s on {WORKERS} workers, with seed {given.seed}.")
    print(f"{soak.kills} kills cut {once} runs short once, and {twice} twice.")
    print("\n".join(faults) or "Each finished once, with the library's totals, and the site verifies.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
