"""The size of each kind of page of a year's result, and how long the server takes over it, at first and again."""

import html
import re
import time
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from benchmarks.site import YEAR, Json, MarketSite, print_verdict
from benchmarks.timing import print_row

MOST_BYTES = 500_000

# An outcome for each day, and two for each half hour: of Capacity Market Units, and of all 400 units.
_PROPOSALS = ("mod_07_24", "non_performance", "mod_05_24")
_PARTS = ("participant", "entity", "day", "period", "by")


class Visit(NamedTuple):
    """Its `size` counts the page and its styles, with the charts' data, and before any compression."""

    size: int
    first: float
    again: float
    links: list[str]


def measure(site: MarketSite) -> None:
    print_row("A year's pages, at worst", "size", "at first", "again", "target")
    visits: dict[str, list[Visit]] = {}
    for name in _PROPOSALS:
        _, run = site.checked_run(name, YEAR)
        for kind, each in _one_of_each_kind(site, urlsplit(run["page"]).path):
            visits.setdefault(kind, []).append(each)
        visits.setdefault("as evidence", []).append(visit(site, _published(site, run)))
    for kind, some in visits.items():
        print_size(kind, Visit(*map(max, zip(*some, strict=True))))


def visit(site: MarketSite, address: str) -> Visit:
    browser, timings = site.site.browser, []
    while len(timings) < 2:
        started = time.perf_counter()
        reply = browser.get(address)
        reply.raise_for_status()
        # An explanation that is not yet ready sends a page that waits for it.
        timings += [time.perf_counter() - started] * (reply.status_code == 200)
    styles = re.findall(r'<link rel="stylesheet" href="([^"]+)"', reply.text)
    size = len(reply.content) + sum(len(browser.get(each).content) for each in styles)
    return Visit(size, *timings, [html.unescape(each) for each in re.findall(r'<a [^>]*?href="([^"#]+)', reply.text)])


def print_size(kind: str, page: Visit) -> None:
    size, target = (f"{each / 1000:,.0f} KB" for each in (page.size, MOST_BYTES))
    print_verdict(kind, size, page.first, page.again, target=target, is_met=page.size < MOST_BYTES)


def _one_of_each_kind(site: MarketSite, result: str) -> Iterator[tuple[str, Visit]]:
    """By following the result's own links, so a new kind of page is not missed."""
    addresses, kinds = [result], set[str]()
    for address in addresses:
        if (kind := _kind_of(address.removeprefix(result))) and kind not in kinds:
            kinds.add(kind)
            yield kind, (page := visit(site, address))
            addresses += [link for link in page.links if link.startswith(result)]


def _kind_of(route: str) -> str | None:
    """None for a download or a form."""
    path, query = urlsplit(route).path, dict(parse_qsl(urlsplit(route).query))
    if path.startswith("explain/"):
        return path.strip("/")
    if not re.fullmatch(r"(outcomes/\d+/)?", path):
        return None
    parts = [f"by {query[part]}" if part == "by" else part for part in _PARTS if part in query]
    return ", ".join(parts) or "whole"


def _published(site: MarketSite, run: Json) -> str:
    choices = {"run": run["id"], "audience": "everyone", "detail": "everything"}
    preview = site.analyst.post("/api/v1/evidence/preview/", json=choices).json()
    return site.analyst.post("/api/v1/evidence/", json=choices | {"previewed": preview["previewed"]}).json()["page"]
