"""A year as CSV, from the files received to a revision that is ready, beside `polars.read_csv` on the same files."""

import os
import resource
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import django
import polars as pl
from polars.testing import assert_frame_equal

from benchmarks.market import write_market
from benchmarks.timing import FOLDER, best_of, print_row
from settlement.data.store import read_table
from tests.support.furnishing import furnish

if TYPE_CHECKING:
    from simulations.datasets.models import Revision

_TIMES = 3


def main(scale: float = 1, times: int = _TIMES) -> None:
    folder = write_market(FOLDER / ("year-csv" if scale == 1 else f"year-csv-{scale}"), scale=scale, suffix=".csv")
    paths = sorted(folder.iterdir())
    with tempfile.TemporaryDirectory(prefix="moddesk-upload-") as home:
        os.environ.update(MODDESK_HOME=home, DJANGO_SETTINGS_MODULE="moddesk.site.settings")
        os.environ.pop("DATABASE_URL", None)
        django.setup()
        furnish()
        uploads = [_upload(paths) for _ in range(times)]
        # Before this process grows, since a child is charged with the size of the parent that started it.
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        _check(uploads[0][2], paths)
    storing, reading, _ = min(uploads, key=lambda each: each[0] + each[1])
    polars, _ = best_of(lambda: [pl.read_csv(path).height for path in paths], times=times)
    print(f"{sum(path.stat().st_size for path in paths) / 1e6:,.0f} MB of CSV")
    print_row("", "Storing", "Reading", "In all", "Polars", "Ratio", "Peak memory")
    total = storing + reading
    print_row("Upload", storing, reading, total, polars, f"{total / polars:.1f}×", f"{peak / 1e9:.2f} GB")


def _upload(paths: list[Path]) -> tuple[float, float, "Revision"]:
    """The seconds that the web server takes to keep the files, and that a worker takes to read them."""
    from foundation.accounts.models import User
    from foundation.jobs.attempts import attempt
    from foundation.jobs.processes import child_kept_warm
    from simulations.datasets import reader
    from simulations.datasets.actions import upload_dataset

    with child_kept_warm(reader.__name__), ExitStack() as stack:
        files = [(path.name, stack.enter_context(path.open("rb"))) for path in paths]
        started = time.perf_counter()
        dataset = upload_dataset(by=User.objects.get(), files=files, is_made_up=True)
        stored = time.perf_counter()
        attempt(dataset.latest.job.pk)
        ended = time.perf_counter()
    dataset.refresh_from_db()
    if dataset.current is None:
        raise SystemExit(f"The upload was refused: {dataset.latest.job.failure}")
    return stored - started, ended - stored, dataset.current


def _check(revision: "Revision", paths: list[Path]) -> None:
    """Every stored value is the one that Polars reads."""
    from foundation.jobs.files import read_stored

    for stored, path in zip(revision.tables.all(), paths, strict=True):
        table, expected = read_table(read_stored(stored.hash)), pl.read_csv(path, try_parse_dates=True)
        found = (
            table.read(name, "number" if dtype.is_numeric() else "flag" if dtype == pl.Boolean else "time")
            if table.frame[name].dtype == pl.String and dtype != pl.String
            else table.frame[name]
            for name, dtype in expected.schema.items()
        )
        assert_frame_equal(pl.DataFrame(found).cast(expected.schema), expected, check_exact=True)


if __name__ == "__main__":
    main()
