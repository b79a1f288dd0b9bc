"""Each of the five proposals for a year, from the request to the stored result, and the memory that it takes."""

import re
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import polars as pl

from benchmarks.site import PROPOSALS, YEAR, Json, MarketSite, amendment_of, by_hand, print_verdict
from benchmarks.timing import print_row
from settlement import compare, load_data, load_rules
from tests.support import CHECKOUT

_MOST_SECONDS, _MOST_BYTES = 5, 2e9
_COPIES_OF_QUALIFICATION = 34


def measure(site: MarketSite) -> None:
    print_row("A year, stored to stored", "slower of 2", "memory", "target")
    [worker] = site.site.workers
    for name in PROPOSALS:
        dataset, expected = _qualification(site) if name == "cmc_08_19" else (site.dataset(YEAR), by_hand(name, YEAR))
        with _watching_memory(worker.popen.pid) as sizes:
            timings = [site.run(name, dataset) for _ in range(2)]
        for _, run in timings:
            site.check(run, expected)
        seconds, peak = max(seconds for seconds, _ in timings), max(sizes)
        is_met = seconds < _MOST_SECONDS and peak < _MOST_BYTES
        target = f"{_MOST_SECONDS} s, {_MOST_BYTES / 1e9:g} GB"
        print_verdict(name, seconds, f"{peak / 1e9:.2f} GB", target=target, is_met=is_met)


def _qualification(site: MarketSite) -> tuple[Json, pl.DataFrame]:
    """It has no time in it, so its year is one round for about 400 units. The library gives the totals to expect."""
    tables = {
        path.stem: pl.concat(
            pl.read_csv(path).with_columns(pl.col("unit").str.replace("_910", f"_9{copy:02}"))
            for copy in range(_COPIES_OF_QUALIFICATION)
        )
        for path in (CHECKOUT / "tests/cases/qualification").iterdir()
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, frame in tables.items():
            frame.write_parquet(Path(folder, f"{name}.parquet"))
        comparison = compare(load_rules("cmc"), load_rules("cmc", amendment_of("cmc_08_19")), load_data(folder))
    return site.upload(tables), comparison.outcome.participants


@contextmanager
def _watching_memory(worker: int) -> Iterator[list[int]]:
    """Readings of a worker's memory, with the most that its largest child has ever had."""
    sizes, has_ended = list[int](), threading.Event()

    def watch() -> None:
        while not has_ended.wait(0.05):
            # A thread or a child may end as it is read.
            with suppress(OSError):
                threads = Path(f"/proc/{worker}/task").iterdir()
                children = [int(each) for thread in threads for each in (thread / "children").read_text().split()]
                sizes.append(_bytes(worker, "VmRSS") + max((_bytes(each, "VmHWM") for each in children), default=0))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield sizes
    finally:
        has_ended.set()
        watcher.join()


def _bytes(process: int, field: str) -> int:
    kilobytes = re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(kilobytes[1]) * 1024 if kilobytes else 0
