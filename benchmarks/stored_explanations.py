"""Explaining figures of a year's run in Chromium, down through the annual stop-loss to the inputs."""

import sys
import time
from urllib.parse import urlencode

import polars as pl
from playwright.sync_api import Page

from benchmarks.site import YEAR, Json, MarketSite, print_verdict
from benchmarks.site_browser import path_of, signed_in_page
from benchmarks.timing import print_row
from settlement.calendar import format_iso
from settlement.wording import format_amount

_MOST_SECONDS = 1
# The run is worked out again while its result is read.
_READING_SECONDS = 8
_STOP_LOSS = "CDIFFCNPA"


def measure(site: MarketSite) -> None:
    print_row("Explaining a year's figure", "time", "target")
    _, run = site.checked_run("non_performance", YEAR)
    changes = site.results(run, by="cmu,period").filter(pl.col("difference").abs() >= 0.01)
    largest, latest = (changes.top_k(1, by=each).row(0, named=True) for each in (pl.col("difference").abs(), "period"))
    with signed_in_page(site.site) as page:
        page.goto(path_of(run["page"]))
        time.sleep(_READING_SECONDS)
        first = _open(page, page.get_by_role("link", name="Follow the largest change").get_attribute("href"))
        _check(page, largest)
        _print(f"First, after reading for {_READING_SECONDS} s", first)

        chain = _open(page, _chain_of(run, latest))
        _check(page, latest)
        links = page.locator("main a[href*='explain/?']").evaluate_all("links => links.map(link => link.href)")
        if not any(_STOP_LOSS in link.partition("&")[0] for link in links):
            sys.exit("The year's last change does not come from the annual stop-loss, so it is no test.")
        _print("The year's last change", chain)
        steps = [_open(page, link) for link in dict.fromkeys(links)]
        _print(f"Slowest of its {len(steps)} steps", max(steps))

        _, unread = site.checked_run("non_performance", YEAR)
        unprepared = _open(page, _chain_of(unread, latest))
        _check(page, latest)
        _print("First, by a link from elsewhere", unprepared)


def _chain_of(run: Json, row: Json) -> str:
    figure = {"variable": "CDIFFCTOT[Ω,γ]", "at.cmu": row["cmu"], "at.period": format_iso(row["period"])}
    return f"{path_of(run['page'])}explain/follow/?{urlencode(figure)}"


def _open(page: Page, address: str) -> float:
    started = time.perf_counter()
    reply = page.goto(address)
    if reply.status == 202:
        page.get_by_role("heading", name="Working it out").wait_for(state="detached")
        page.get_by_role("heading", level=1).wait_for()
    seconds = time.perf_counter() - started
    if not reply.ok or page.locator(".error").count():
        sys.exit(f"{address} was not explained:\n{page.inner_text('main')}")
    return seconds


def _check(page: Page, row: Json) -> None:
    words = page.inner_text("main")
    if not all(format_amount(row[side], "€") in words for side in ("baseline", "proposal")):
        sys.exit(f"The result has {row}, but its explanation says:\n{words}")


def _print(name: str, seconds: float) -> None:
    print_verdict(name, seconds, target=f"{_MOST_SECONDS} s", is_met=seconds < _MOST_SECONDS)
