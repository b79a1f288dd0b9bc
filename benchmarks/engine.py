"""Times the engine beside the same proposals written by hand, on a made-up year, once they agree to the cent."""

import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd
import polars as pl

from benchmarks import with_pandas, with_polars
from benchmarks.market import write_market
from benchmarks.timing import FOLDER, best_of, print_row
from settlement import Dataset, Rules, compare, load_data, load_rules
from settlement.engine.alignment import align
from settlement.engine.quantities import all_needed
from settlement.engine.run import Run
from settlement.engine.totals import add_up

AMENDMENTS = {
    "mod_07_24": "mod_07_24_v2.md",
    "mod_09_22": "mod_09_22.md",
    "non_performance": "non_performance.md",
    "mod_05_24": "mod_05_24.md",
}
_HALF_A_CENT = 0.005
# How many times as fast as pandas, and as Polars, the calculation should be.
_TARGETS = dict.fromkeys(AMENDMENTS, (5, 1)) | {"mod_07_24": (8, 2)}


def main(names: list[str]) -> None:
    folder = write_market(FOLDER / "year")
    _in_memory(names, folder)
    print()
    print_row("Whole process, from Parquet", "simulate", "pandas", "as fast", "target", "")
    for name in names:
        (ours, found), (theirs, expected) = (
            best_of(lambda command=command: json.loads(subprocess.check_output(command)), times=2)
            for command in (simulate(name, folder), [sys.executable, "-m", "benchmarks.with_pandas", name, folder])
        )
        if any(abs(float(found[side]) - expected[side]) > 3 * _HALF_A_CENT for side in expected):
            sys.exit(f"For {name}, simulate gives {found['sentence']}, but pandas gives {expected}.")
        _print_race(name, ours, theirs, 1)


def simulate(name: str, folder: Path) -> list[str | Path]:
    """The command, which prints JSON."""
    return [
        sys.executable,
        "manage.py",
        "simulate",
        "--code",
        "tsc",
        "--amendment",
        _path(name),
        "--data",
        folder,
        "--json",
    ]


def _in_memory(names: list[str], folder: Path) -> None:
    data, baseline = Dataset(tuple(table.in_memory() for table in load_data(folder).tables)), load_rules("tsc")
    # The hand-written versions get their keys as categories, which is the fastest form for each.
    frames = {path.stem: pl.read_parquet(path) for path in folder.iterdir()}
    kinds = {key: pl.Enum(frames["units"][key].drop_nulls().unique().sort()) for key in ("unit", "cmu")}
    frames = {name: each.cast({key: kinds[key] for key in kinds if key in each}) for name, each in frames.items()}
    tables = {name: frame.to_pandas(date_as_object=False) for name, frame in frames.items()}

    print_row("In memory", "engine", "by hand", "as fast", "target", "")
    for name in names:
        sides = baseline, load_rules("tsc", _path(name))
        (first, compared), (again, repeated) = _compare_twice(*sides, data)
        from_arrays, calculated = best_of(_calculate, lambda sides=sides: _with_arrays(*sides, data))
        by_hand = {
            "pandas": _by_hand(getattr(with_pandas, name), tables),
            "Polars": _by_hand(getattr(with_polars, name), frames),
        }
        for _, totals in by_hand.values():
            for ours in (calculated, compared, repeated):
                _check(name, ours, totals)
        print(name)
        for start, seconds in (("from arrays", from_arrays), ("first compare", first), ("compare again", again)):
            for (library, (theirs, _)), target in zip(by_hand.items(), _TARGETS[name], strict=True):
                _print_race(f"  {start}, and {library}", seconds, theirs, target)


def _print_race(name: str, ours: float, theirs: float, target: int) -> None:
    print_row(name, ours, theirs, f"{theirs / ours:.2f}×", f"{target}×", "met" if theirs >= ours * target else "MISSED")


def _path(name: str) -> str:
    return str(files("settlement") / "rulebooks/amendments" / AMENDMENTS[name])


def _compare_twice(baseline: Rules, proposal: Rules, data: Dataset) -> list[tuple[float, pl.DataFrame]]:
    """The whole of `compare`, claims and notes too: on a dataset that remembers nothing, and then on the same one."""

    def work(dataset: Dataset) -> tuple[Dataset, pl.DataFrame]:
        return dataset, compare(baseline, proposal, dataset).outcome.participants

    first, (used, compared) = best_of(work, lambda: replace(data), times=2)
    again, (_, repeated) = best_of(lambda: work(used), times=2)
    return [(first, compared), (again, repeated)]


def _with_arrays(baseline: Rules, proposal: Rules, data: Dataset) -> Run:
    """A run whose inputs have been placed in arrays, and which has calculated nothing."""
    run = Run(baseline, proposal, data, "", (None, None), None)
    for quantity in all_needed(run.plan.outcomes()[0].quantities):
        if quantity.is_data:
            run.evaluator.filled(quantity.variable)
    return run


def _calculate(run: Run) -> pl.DataFrame:
    pair = run.plan.outcomes()[0]
    run.solve(pair.quantities)
    totals = add_up(pair, align(pair, run), run.market, run.choice.reported(pair.variable.shape.entity))
    return totals.outcome.participants


def _by_hand(calculate: Callable[[Any], Any], tables: object) -> tuple[float, pl.DataFrame]:
    seconds, totals = best_of(lambda: calculate(tables))
    return seconds, pl.from_pandas(totals.reset_index()) if isinstance(totals, pd.DataFrame) else totals


def _check(name: str, ours: pl.DataFrame, by_hand: pl.DataFrame) -> None:
    if not (ours["difference"] != 0).any():
        sys.exit(f"{name} changes nothing.")
    both = ours.join(by_hand, on="participant", how="full", suffix="_by_hand").fill_null(0)
    apart = ((pl.col(side) - pl.col(f"{side}_by_hand")).abs() > _HALF_A_CENT for side in ("baseline", "proposal"))
    if len(wrong := both.filter(pl.any_horizontal(apart))):
        sys.exit(f"For {name}, the totals differ:\n{wrong}")


if __name__ == "__main__":
    main(sys.argv[1:] or list(AMENDMENTS))
