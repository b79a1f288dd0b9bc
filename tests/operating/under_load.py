"""Taking a backup of a real site while people use it, and holding what is restored to the site itself."""

import hashlib
import json
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

from tests.support.processes import eventually
from tests.support.site import Analyst, Site


@contextmanager
def in_use(site, dataset):
    """One person drafts, one uploads and one runs, until the block ends. Gives what each has had accepted so far."""

    def draft(caller, number):
        reply = caller.post("/api/v1/proposals/", json={"code": "tsc", "title": f"Made-up draft {number}"})
        assert reply.status_code == 201, reply.text
        return reply.json()

    def upload(caller, number):
        return caller.upload({"prices.csv": f"period,PIMB\n2025-01-06 17:00,{number}\n".encode()})

    def run(caller, number):
        return caller.run("Mod_07_24", dataset, scenario=f"PIMB[γ] = PIMB[γ] + {number}")

    def keep_doing(act):
        caller = Analyst(site.bind, Authorization=site.analyst.headers["Authorization"])
        for number in count(1):
            accepted[act.__name__].append(work := act(caller, number))
            if act is not draft:
                caller.finished(work)
            if ending.wait(0.5):
                return

    accepted, ending = {"draft": [], "upload": [], "run": []}, threading.Event()
    with ThreadPoolExecutor() as pool:
        people = [pool.submit(keep_doing, act) for act in (draft, upload, run)]

        def have_more_than(earlier):
            for person in people:
                assert not person.done(), person.result()
            return all(len(accepted[name]) > len(earlier[name]) + 1 for name in accepted)

        def so_far():
            """Once each has done two new things, of which the second must have been sent after this was called."""
            earlier = {name: list(each) for name, each in accepted.items()}
            eventually(lambda: have_more_than(earlier))
            return {name: list(each) for name, each in accepted.items()}

        try:
            yield so_far
        finally:
            ending.set()
    for person in people:
        person.result()


def contents_of(site):
    """All that the analyst can read of each proposal, dataset and run, once its work is done, by its address."""
    caller, found = site.analyst, {}

    def keep(url, text):
        unsigned = re.sub(r'"csrfmiddlewaretoken" value="\w+"', "", text)
        found[url.replace(site.bind, "site")] = unsigned.replace(site.bind, "site")

    def listed(things):
        return caller.read(f"/api/v1/{things}/", page_size=500)["results"]

    for proposal in listed("proposals"):
        keep(proposal["url"], json.dumps(proposal))
    for dataset in map(caller.finished, listed("datasets")):
        keep(dataset["url"], json.dumps(dataset))
        for file in dataset["files"]:
            assert hashlib.sha256(caller.get(file["url"]).content).hexdigest() == file["sha256"]
    for run in map(caller.finished, listed("runs")):
        keep(run["url"], json.dumps([run, caller.read(run["results"], by="unit,day")]))
    page = site.visitor.get("/proposals/Mod_07_24/changes/")
    keep(page.url, page.text)
    assert page.ok
    return found


def check_backup_under_load(site, dataset, *, empty_database):
    backup = site.folder / "backup.zip"
    with in_use(site, dataset) as so_far:
        before = so_far()
        site.do("backup", backup)
        after = so_far()
    original = contents_of(site)

    # Another number of the same Redis, so that neither site hears of the other's jobs.
    settings = {"DATABASE_URL": empty_database, "REDIS_URL": site.settings["REDIS_URL"].removesuffix("0") + "1"}
    with Site(site.folder / "restored", MODDESK_SECRET=site.settings["MODDESK_SECRET"], **settings) as copy:
        assert "are as they were written" in copy.do("restore", backup)
        copy.admit(site.keys)
        copy.serve(workers=1)
        restored = contents_of(copy)
        # A token is kept, as its hash, and a session is not.
        assert [each.browser.get("/account/", allow_redirects=False).status_code for each in (site, copy)] == [200, 302]

    assert restored == {url: original[url] for url in restored}
    for name in before:
        has = [each["url"].replace(site.bind, "site") in restored for each in after[name]]
        # All that was accepted before the backup began is in it, and after the first that is not, none is.
        assert has == sorted(has, reverse=True), name
        assert len(before[name]) <= sum(has) < len(has), name
    assert {url for url in original if "Mod_" in url or dataset["id"] in url} < set(restored)
