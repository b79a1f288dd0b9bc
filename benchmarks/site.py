"""A real site that holds the made-up market, for the benchmarks that start from stored data."""

import io
import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import count
from typing import Any

import polars as pl

from benchmarks import with_polars
from benchmarks.market import START, write_market
from benchmarks.timing import FOLDER, print_row
from settlement.language.rulebook import BUNDLED
from tests.support.site import Site, production_site

Json = dict[str, Any]
Tables = dict[str, pl.DataFrame]

# By the name of each one's hand-written version: its title in the register, or some of that, and its rule book.
PROPOSALS = {
    "mod_07_24": ("Mod_07_24", "mod_07_24_v2"),
    "mod_09_22": ("Mod_09_22", "mod_09_22"),
    "non_performance": ("Non-performance charges", "non_performance"),
    "mod_05_24": ("Mod_05_24", "mod_05_24"),
    "cmc_08_19": ("CMC_08_19", "cmc_08_19"),
}
YEAR, MONTH = 365, 31

_HALF_A_CENT = 0.005
# Long enough for a worker to replace a child that it has spent, as it would have between two people's clicks.
_REST_SECONDS = 1.5


class MarketSite:
    """Uploads each stretch of the market once, when it is first asked for."""

    def __init__(self, site: Site) -> None:
        self.site, self.analyst = site, site.analyst
        self._datasets: dict[int, Json] = {}
        self._days = count()

    def dataset(self, days: int) -> Json:
        if days not in self._datasets:
            self._datasets[days] = self.upload(market(days))
        return self._datasets[days]

    def upload(self, tables: Tables) -> Json:
        lists = [frame.columns for frame in tables.values() if {"trade", "acceptance", "generator"} & {*frame.columns}]
        mapping = {"shapes": [{"headings": headings, "covers": "market"} for headings in lists]}
        files = {f"{name}.parquet": _as_parquet(frame) for name, frame in tables.items()}
        return self.analyst.finished(self.analyst.upload(files, mapping=json.dumps(mapping), is_made_up=True))

    def key_of(self, name: str) -> str:
        return next(each["key"] for each in self._register if PROPOSALS[name][0] in (each["id"], each["title"]))

    def unused_day(self) -> str:
        """A last day to report that lies after the data. It changes no figure, but stops a run from being reused."""
        return str(date(2030, 1, 1) + timedelta(days=next(self._days)))

    def run(self, name: str, dataset: Json) -> tuple[float, Json]:
        """The seconds from the request to the stored result, and the run."""
        key, day = self.key_of(name), self.unused_day()
        return self.timed(lambda: self.analyst.run(key, dataset, to_day=day), every=0.1)

    def checked_run(self, name: str, days: int) -> tuple[float, Json]:
        seconds, run = self.run(name, self.dataset(days))
        self.check(run, by_hand(name, days))
        return seconds, run

    def study(self, run: Json, **design: object) -> tuple[float, Json]:
        body = {"run": run["id"], **design}
        return self.timed(lambda: self.analyst.post("/api/v1/studies/", json=body).json(), every=0.4)

    def timed(self, start: Callable[[], Json], *, every: float) -> tuple[float, Json]:
        time.sleep(_REST_SECONDS)
        started = time.perf_counter()
        work = self.analyst.finished(start(), every=every, patience=900)
        return time.perf_counter() - started, work

    def results(self, work: Json, *, by: str) -> pl.DataFrame:
        reply = self.analyst.get(work["results"], params={"by": by, "format": "parquet"})
        reply.raise_for_status()
        return pl.read_parquet(reply.content)

    def check(self, run: Json, expected: pl.DataFrame) -> None:
        require_same(self.results(run, by="participant"), expected, "baseline", "proposal", of=run["rules"])

    @cached_property
    def _register(self) -> list[Json]:
        return self.analyst.read("/api/v1/proposals/")["results"]


@contextmanager
def market_site() -> Iterator[MarketSite]:
    with production_site(workers=1) as site:
        yield MarketSite(site)


def market(days: int) -> Tables:
    """The first days of the year."""
    end = START + timedelta(days=days)
    ends = {"period": end, "month": end.date(), "trading_day": end.date() + timedelta(days=2)}
    tables = {path.stem: pl.scan_parquet(path) for path in write_market(FOLDER / "year").iterdir()}
    return {
        name: table.filter(True, *(pl.col(key) < ends[key] for key in table.collect_schema() if key in ends)).collect()
        for name, table in tables.items()
    }


@cache
def by_hand(name: str, days: int, *, strike_price: float | None = None) -> pl.DataFrame:
    tables = market(days)
    if strike_price is not None:
        tables["strike_prices"] = tables["strike_prices"].with_columns(PSTR=strike_price)
    return getattr(with_polars, name)(tables)


def amendment_of(name: str) -> str:
    return str(BUNDLED / "amendments" / f"{PROPOSALS[name][1]}.md")


def require_same(found: pl.DataFrame, expected: pl.DataFrame, *figures: str, of: str) -> None:
    """Stop unless each participant's figures agree to the cent."""
    both = found.join(expected, on="participant", how="full", suffix="_expected").fill_null(0)
    apart = ((pl.col(each) - pl.col(f"{each}_expected")).abs() > _HALF_A_CENT for each in figures)
    if len(wrong := both.filter(pl.any_horizontal(apart))):
        sys.exit(f"For {of}, the totals differ:\n{wrong}")
    if not found["difference"].abs().sum():
        sys.exit(f"{of} changes nothing, so it is no test.")


def print_verdict(name: str, *cells: float | str, target: str, is_met: bool) -> None:
    print_row(name, *cells, target, "met" if is_met else "MISSED")


def _as_parquet(frame: pl.DataFrame) -> bytes:
    content = io.BytesIO()
    frame.write_parquet(content, compression_level=1)
    return content.getvalue()
