"""A month's run, from the click on its form to the first chart of its result, in Chromium."""

import time

from playwright.sync_api import Page

from benchmarks.site import MONTH, MarketSite, by_hand, print_verdict
from benchmarks.site_browser import path_of, signed_in_page
from benchmarks.timing import print_row

_MOST_SECONDS = 2
_PROPOSALS = ("mod_07_24", "mod_09_22", "non_performance", "mod_05_24")
_FILLING_IN_SECONDS = 2
# It gives the time of the frame that shows a chart. Playwright's own waiting backs off, and would add to the figure.
_WATCH_FOR_A_CHART = """
    window.chartShown = new Promise((resolve) => {
        const look = () => document.querySelector(".chart .trace") ? resolve(Date.now()) : requestAnimationFrame(look);
        look();
    });
"""


def measure(site: MarketSite) -> None:
    """The first is in a browser that has never had Plotly's script."""
    print_row("A month, click to chart", "time", "target")
    dataset = site.dataset(MONTH)
    with signed_in_page(site.site) as page:
        page.add_init_script(_WATCH_FOR_A_CHART)
        for name in _PROPOSALS:
            page.goto(f"/proposals/{site.key_of(name)}/run/?datasets={dataset['id']}")
            page.locator("[name=to_day]").evaluate("(field, day) => { field.value = day }", site.unused_day())
            seconds = _click_to_chart(page)
            site.check(site.analyst.read(f"/api/v1{path_of(page.url)}"), by_hand(name, MONTH))
            print_verdict(name, seconds, target=f"{_MOST_SECONDS} s", is_met=seconds < _MOST_SECONDS)


def _click_to_chart(page: Page) -> float:
    time.sleep(_FILLING_IN_SECONDS)
    button = page.get_by_role("button", name="Start the run")
    clicked = button.evaluate("button => { setTimeout(() => button.click()); return Date.now() }")
    page.locator(".chart .trace").first.wait_for(state="attached")
    return (page.evaluate("window.chartShown") - clicked) / 1000
