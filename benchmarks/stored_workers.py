"""A sweep of a year on one worker and then on two, each of which calculates on a single thread."""

from benchmarks.site import YEAR, MarketSite, print_verdict
from benchmarks.stored_studies import SWEEP, check_last_point
from benchmarks.timing import print_row

_LEAST_GAIN = 1.7
_PROPOSAL = "mod_09_22"


def measure(site: MarketSite) -> None:
    print_row("Workers of one thread", "one", "two", "gain", "target")
    runs = [site.checked_run(_PROPOSAL, YEAR)[1] for _ in range(2)]
    _stop_workers(site)
    timings = []
    for run in runs:
        site.site.add_worker(POLARS_MAX_THREADS=1)
        seconds, study = site.study(run, **SWEEP)
        check_last_point(site, study, _PROPOSAL)
        timings.append(seconds)
    _stop_workers(site)
    site.site.add_worker()
    gain = timings[0] / timings[1]
    print_verdict("A sweep of 100", *timings, f"{gain:.2f}×", target=f"{_LEAST_GAIN}×", is_met=gain >= _LEAST_GAIN)


def _stop_workers(site: MarketSite) -> None:
    for worker in site.site.workers:
        worker.stop()
