"""From the paths that a user gives to a dataset."""

import os
from collections.abc import Iterable
from pathlib import Path

import polars as pl

from settlement.data.tables import ROW, Dataset, Table

_KEYS = {
    "period": pl.col("period").str.to_datetime("%Y-%m-%dT%H:%M%#z", time_unit="us", time_zone="UTC"),
    **{key: pl.col(key).str.to_date("%Y-%m-%d") for key in ("day", "trading_day", "billing_period")},
    "month": (pl.col("month") + "-01").str.to_date("%Y-%m-%d"),
    "capacity_year": (pl.col("capacity_year").str.head(4) + "-10-01").str.to_date("%Y-%m-%d"),
}


def load_data(*paths: str | os.PathLike[str]) -> Dataset:
    """The tables in files and folders."""
    files = [file for path in map(Path, paths) for file in (sorted(path.rglob("*.csv")) if path.is_dir() else [path])]
    return read_files((file.name, file) for file in files)


def read_files(files: Iterable[tuple[str, Path]]) -> Dataset:
    """The tables in files, each given with the name that messages call it by."""
    frames = ((name, pl.read_csv(path, infer_schema=False).with_row_index(ROW, 2)) for name, path in files)
    return Dataset(
        tuple(Table(name, frame.with_columns(_KEYS[key] for key in _KEYS if key in frame)) for name, frame in frames)
    )
