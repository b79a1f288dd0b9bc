"""How long pages take with 2,000 made-up proposals and 20 readers at once, on a site in the shape of production.

The readers first pause about a second between pages, and then do not pause at all. They share the machine's cores
with gunicorn and PostgreSQL. A proposal that is not active is drawn from the whole register, so it is seldom one
that the server has shown before. Set WEB_CONCURRENCY to try another number of gunicorn's processes.
"""

import hashlib
import html
import http.client
import json
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.timing import FOLDER, print_row
from moddesk.site import gunicorn
from tests.support import CHECKOUT
from tests.support.servers import PostgreSQL, Redis
from tests.support.site import Site

READERS = 20
WARMING_SECONDS, PAUSING_SECONDS, UNPAUSING_SECONDS = 10, 35, 20
TARGET_SECONDS = 0.3

_FILTERS = ("stage=active", "stage=closed", "status=effective", "code=tsc&type=standard", "ordering=title")
_SEARCHES = ("storage+tariff", "tolerance", "%22credit+cover%22", "interconnector+dispute", "difference+charge")
_IN_THE_REGISTER = 'class="listing"'
_DESCRIBE = (
    "import django, json; django.setup(); from benchmarks import register; print(json.dumps(register.contents()))"
)
_FILL = "import django; django.setup(); from benchmarks import register; register.fill()"


class Visit(NamedTuple):
    kind: str
    address: str
    expected: str


def visits(contents: dict[str, Any], chance: random.Random) -> Iterator[Visit]:
    """Half of the proposals that are read are active ones."""
    while True:
        address, title = chance.choice(contents[chance.choice(["active", "proposals"])])
        name = f"<h1>{html.escape(title)}</h1>"
        result = chance.choice(contents["results"])
        weights = {
            Visit("Home", "/", "Latest in the register"): 10,
            Visit("Register", "/register/", _IN_THE_REGISTER): 6,
            Visit("Register", f"/register/?page={chance.randint(2, 30)}", _IN_THE_REGISTER): 6,
            Visit("Register", f"/register/?{chance.choice(_FILTERS)}", _IN_THE_REGISTER): 7,
            Visit("Search", f"/register/?search={chance.choice(_SEARCHES)}", _IN_THE_REGISTER): 6,
            Visit("Proposal", address, name): 30,
            Visit("Its other tabs", f"{address}versions/1/", name): 8,
            Visit("Its other tabs", f"{address}history/", name): 7,
            Visit("Result", result, "Baseline"): 15,
            Visit("Result", f"{result}outcomes/1/", "Baseline"): 5,
        }
        yield chance.choices(list(weights), list(weights.values()))[0]


def read(bind: str, contents: dict[str, Any], *, seconds: float, pause: float) -> dict[str, list[float]]:
    """The times of each kind of page. Each reader is signed in under a role, or is a visitor."""
    times: dict[str, list[float]] = defaultdict(list)
    people = [*contents["sessions"], ("Sign in", "")]
    ends = time.monotonic() + seconds

    def browse(number: int) -> None:
        (greeting, session), chance = people[number % len(people)], random.Random(f"{number} {seconds} {pause}")
        headers = {"X-Forwarded-Proto": "https", "Cookie": f"sessionid={session}" if session else ""}
        # The plainest client leaves most CPU to the server.
        with closing(http.client.HTTPConnection(bind, timeout=60)) as connection:
            for visit in visits(contents, chance):
                time.sleep(pause * chance.uniform(0.5, 1.5))
                if time.monotonic() > ends:
                    return
                started = time.perf_counter()
                connection.request("GET", visit.address, headers=headers)
                reply = connection.getresponse()
                page = reply.read().decode()
                times[visit.kind].append(time.perf_counter() - started)
                if reply.status != 200 or visit.expected not in page or greeting not in page:
                    raise RuntimeError(f"{visit.address} gave {reply.status}, or lacks {visit.expected} or {greeting}.")

    with ThreadPoolExecutor(READERS) as readers:
        list(readers.map(browse, range(READERS)))
    return times


def report(title: str, bind: str, contents: dict[str, Any], *, seconds: float, pause: float) -> None:
    started = time.monotonic()
    times = read(bind, contents, seconds=seconds, pause=pause)
    everything = [each for kind in times.values() for each in kind]
    print_row(f"\n{title}".ljust(31), "Pages", "Median", "95%")
    for kind, taken in [*sorted(times.items()), ("All", everything)]:
        print_row(kind, str(len(taken)), statistics.median(taken), sorted(taken)[int(0.95 * len(taken))])
    in_time = sum(each < TARGET_SECONDS for each in everything) / len(everything)
    rate = len(everything) / (time.monotonic() - started)
    print(f"{rate:.0f} pages a second, of which {in_time:.1%} took under {TARGET_SECONDS * 1000:.0f} ms.")


@contextmanager
def served_register() -> Iterator[tuple[Site, dict[str, Any]]]:
    """It is made once, and kept as a backup until the tables or its generator change."""
    sources = [*sorted(CHECKOUT.glob("[!.]*/*/migrations/0*.py")), Path(__file__).with_name("register.py")]
    backup = FOLDER / f"register-{hashlib.sha256(b''.join(map(Path.read_bytes, sources))).hexdigest()[:12]}.zip"
    with (
        tempfile.TemporaryDirectory(prefix="moddesk-site-") as folder,
        Redis() as redis,
        PostgreSQL() as postgresql,
        Site(Path(folder), REDIS_URL=redis.url, DATABASE_URL=postgresql.url, WEB_CONCURRENCY=gunicorn.workers) as site,
    ):
        in_django = {"program": (sys.executable, "-c"), "DJANGO_SETTINGS_MODULE": "moddesk.site.settings"}
        if backup.exists():
            site.do("restore", backup)
        else:
            print("Making up the register, which is kept for the next run.", flush=True)
            site.do(_FILL, **in_django)
            FOLDER.mkdir(exist_ok=True)
            site.do("backup", backup)
        contents = json.loads(site.do(_DESCRIBE, **in_django).splitlines()[-1])
        site.admit({"token": "", "session": ""})
        site.serve()
        yield site, contents


def main() -> None:
    with served_register() as (site, contents):
        print(f"{contents['count']:,} proposals, of which {len(contents['active'])} are active. {READERS} readers.")
        print(f"Gunicorn's processes: {gunicorn.workers}. The target is 95% under 300 ms.")
        report("Just started, with no pause", site.bind, contents, seconds=WARMING_SECONDS, pause=0)
        report("Pausing about a second", site.bind, contents, seconds=PAUSING_SECONDS, pause=1)
        report("With no pause", site.bind, contents, seconds=UNPAUSING_SECONDS, pause=0)


if __name__ == "__main__":
    main()
