"""Times `simulate` on a year, and on ten copies of its units. It takes some minutes, and 8 GB of memory."""

import json
import os
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from benchmarks.engine import AMENDMENTS, simulate
from benchmarks.market import write_copies, write_market
from benchmarks.timing import FOLDER, print_row

_COPIES, _MOST_TIMES, _MOST_BYTES = 10, 12, 8e9


class _Measured(NamedTuple):
    seconds: float
    peak_bytes: int
    totals: list[Decimal]


def main(names: list[str]) -> None:
    year = write_market(FOLDER / "year")
    larger = write_copies(FOLDER / "tenfold", year, _COPIES)
    print_row("Ten times the units", "a year", "ten times", "as long", "memory", "target", "")
    for name in names:
        one, ten = (_measured(name, folder) for folder in (year, larger))
        # Each total was rounded to the cent.
        if any(
            abs(a * _COPIES - b) > Decimal("0.005") * (_COPIES + 1) for a, b in zip(one.totals, ten.totals, strict=True)
        ):
            sys.exit(f"For {name}, {ten.totals} is not {_COPIES} times {one.totals}.")
        times = ten.seconds / one.seconds
        figures = one.seconds, ten.seconds, f"{times:.1f}×", f"{ten.peak_bytes / 1e9:.1f} GB"
        is_met = times <= _MOST_TIMES and ten.peak_bytes < _MOST_BYTES
        print_row(name, *figures, f"{_MOST_TIMES}×, {_MOST_BYTES / 1e9:g} GB", "met" if is_met else "MISSED")


def _measured(name: str, folder: Path) -> _Measured:
    started = time.perf_counter()
    with subprocess.Popen(simulate(name, folder), stdout=subprocess.PIPE) as process:
        assert process.stdout
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"simulate failed for {name} on {folder}.")
    totals = [Decimal(json.loads(printed)[side]) for side in ("baseline", "proposal")]
    # Linux counts in kilobytes, and macOS in bytes.
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return _Measured(time.perf_counter() - started, peak, totals)


if __name__ == "__main__":
    main(sys.argv[1:] or list(AMENDMENTS))
