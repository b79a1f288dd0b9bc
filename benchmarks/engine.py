"""Times the engine beside the same proposals written by hand, on a made-up year, once they agree to the cent."""

import json
import subprocess
import sys
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import Any

import pandas as pd
import polars as pl

from benchmarks import with_pandas, with_polars
from benchmarks.market import write_market
from benchmarks.timing import FOLDER, best_of, print_row
from settlement import Dataset, Outcome, Rules, compare, load_data, load_rules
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


def main(names: list[str]) -> None:
    folder = write_market(FOLDER / "year")
    _in_memory(names, folder)
    print_row("\nWhole process, from Parquet", "simulate", "pandas")
    for name in names:
        simulate = ("manage.py", "simulate", "--code", "tsc", "--amendment", _path(name), "--data", folder, "--json")
        (ours, found), (theirs, expected) = (
            best_of(lambda command=command: json.loads(subprocess.check_output([sys.executable, *command])), times=2)
            for command in (simulate, ("-m", "benchmarks.with_pandas", name, folder))
        )
        if any(abs(float(found[side]) - expected[side]) > 3 * _HALF_A_CENT for side in expected):
            sys.exit(f"For {name}, simulate gives {found['sentence']}, but pandas gives {expected}.")
        print_row(name, ours, theirs)


def _in_memory(names: list[str], folder: Path) -> None:
    data, baseline = load_data(folder), load_rules("tsc")
    # The hand-written versions get their keys as categories, which is the fastest form for each.
    frames = {path.stem: pl.read_parquet(path) for path in folder.iterdir()}
    kinds = {key: pl.Enum(frames["units"][key].drop_nulls().unique().sort()) for key in ("unit", "cmu")}
    frames = {name: each.cast({key: kinds[key] for key in kinds if key in each}) for name, each in frames.items()}
    tables = {name: frame.to_pandas(date_as_object=False) for name, frame in frames.items()}

    print_row("In memory", "from arrays", "from tables", "pandas", "Polars")
    for name in names:
        sides = baseline, load_rules("tsc", _path(name))
        from_tables, comparison = best_of(lambda sides=sides: compare(*sides, data))
        from_arrays, outcome = best_of(_calculate, lambda sides=sides: _with_arrays(*sides, data))
        by_hand = [
            _by_hand(getattr(module, name), each) for module, each in ((with_pandas, tables), (with_polars, frames))
        ]
        for _, totals in by_hand:
            _check(name, outcome, totals)
            _check(name, comparison.outcome, totals)
        print_row(name, from_arrays, from_tables, *(seconds for seconds, _ in by_hand))


def _path(name: str) -> str:
    return str(files("settlement") / "rulebooks/amendments" / AMENDMENTS[name])


def _with_arrays(baseline: Rules, proposal: Rules, data: Dataset) -> Run:
    """A run whose inputs have been placed in arrays, and which has calculated nothing."""
    run = Run(baseline, proposal, data, "", (None, None), None)
    for quantity in all_needed(run.plan.outcomes()[0].quantities):
        if quantity.is_data:
            run.evaluator.filled(quantity.variable)
    return run


def _calculate(run: Run) -> Outcome:
    pair = run.plan.outcomes()[0]
    run.solve(pair.quantities)
    return add_up(pair, align(pair, run), run.market, run.choice.reported(pair.variable.shape.entity)).outcome


def _by_hand(calculate: Callable[[Any], Any], tables: object) -> tuple[float, pl.DataFrame]:
    seconds, totals = best_of(lambda: calculate(tables))
    return seconds, pl.from_pandas(totals.reset_index()) if isinstance(totals, pd.DataFrame) else totals


def _check(name: str, outcome: Outcome, by_hand: pl.DataFrame) -> None:
    both = outcome.participants.join(by_hand, on="participant", how="full", suffix="_by_hand").fill_null(0)
    apart = ((pl.col(side) - pl.col(f"{side}_by_hand")).abs() > _HALF_A_CENT for side in ("baseline", "proposal"))
    if not outcome.difference or len(wrong := both.filter(pl.any_horizontal(apart))):
        sys.exit(f"For {name}, the totals differ:\n{wrong}" if outcome.difference else f"{name} changes nothing.")


if __name__ == "__main__":
    main(sys.argv[1:] or list(AMENDMENTS))
