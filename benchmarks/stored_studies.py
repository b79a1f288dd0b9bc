"""Studies of 100 points of a year, beside one stored run of the same proposal."""

import polars as pl

from benchmarks.site import YEAR, Json, MarketSite, by_hand, print_verdict, require_same
from benchmarks.stored_pages import print_size, visit
from benchmarks.timing import print_row

# The Strike Price reaches every trade's charge, and the whole year of the stop-loss.
_STRIKE_PRICE = {"variable": "PSTR", "how": "set"}
SWEEP = {"sweep": [_STRIKE_PRICE | {"low": "402", "high": "600", "step": "2"}]}
_DRAWS = {"draws": {"count": 100, "parameters": [_STRIKE_PRICE | {"distribution": "normal", "numbers": ["500", "40"]}]}}
_STUDIES = {"A sweep of non_performance": ("non_performance", SWEEP), "Draws of mod_09_22": ("mod_09_22", _DRAWS)}
_MOST_RUNS = 25


def measure(site: MarketSite) -> None:
    print_row("100 points of a year", "study", "one run", "ratio", "target")
    pages = {}
    for title, (name, design) in _STUDIES.items():
        alone, run = min((site.checked_run(name, YEAR) for _ in range(2)), key=lambda timing: timing[0])
        seconds, study = site.study(run, **design)
        check_last_point(site, study, name)
        ratio = seconds / alone
        print_verdict(title, seconds, alone, f"{ratio:.1f}×", target=f"{_MOST_RUNS}×", is_met=ratio < _MOST_RUNS)
        pages[title] = visit(site, study["page"])
    print_row("\nTheir pages", "size", "at first", "again", "target")
    for title, page in pages.items():
        print_size(title, page)


def check_last_point(site: MarketSite, study: Json, name: str) -> None:
    """It is the one that has most to lose by anything that earlier points left behind."""
    rows = site.results(study, by="participant")
    number, value = rows.columns[:2]
    last = rows.filter(pl.col(number) == 100)
    expected = by_hand(name, YEAR, strike_price=last[value][0])
    expected = expected.with_columns(difference=pl.col("proposal") - pl.col("baseline"))
    require_same(last, expected, "difference", of=study["title"])
