"""What the benchmarks share."""

import gc
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

# Where made-up markets are kept between runs.
FOLDER = Path(__file__).resolve().parents[1] / ".benchmarks"

_Result = TypeVar("_Result")


def best_of(
    work: Callable[..., _Result], prepare: Callable[[], Any] | None = None, *, times: int = 3
) -> tuple[float, _Result]:
    """The least wall-clock time that some work takes, and its result. It is given what `prepare` makes, untimed."""
    timings = []
    for _ in range(times):
        gc.collect()
        given = [prepare()] if prepare else []
        started = time.perf_counter()
        result = work(*given)
        timings.append(time.perf_counter() - started)
    return min(timings), result


def print_row(name: str, *cells: float | str) -> None:
    """Numbers are seconds."""
    texts = (each if isinstance(each, str) else f"{each * 1000:,.0f} ms" for each in cells)
    print(f"{name:<30}" + "".join(f"{text:>14}" for text in texts), flush=True)
