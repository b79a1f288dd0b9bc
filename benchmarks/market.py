"""A made-up market of the real one's size, the same for each seed."""

from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import polars as pl
from numpy.random import Generator

from settlement.arrays import Array, Bools, Floats, Ints
from settlement.calendar import first_day

PERIODS = 17_520
# A Capacity Year begins at midnight, Irish time.
START = datetime(2024, 9, 30, 23, tzinfo=UTC)
_UNITS, _CMUS, _PARTICIPANTS, _TRADES, _ACCEPTANCES = 400, 150, 40, 3_000_000, 300_000
_EMERGENCY_UNITS = 4
_MINUTE = 60_000_000


def write_market(folder: Path, *, scale: float = 1, suffix: str = ".parquet") -> Path:
    """Write the market's tables to a folder, unless it has them already."""
    if not folder.exists():
        partial = folder.with_name(f"{folder.name}.partial")
        partial.mkdir(parents=True, exist_ok=True)
        for name, frame in made_up_market(scale=scale).items():
            (frame.write_csv if suffix == ".csv" else frame.write_parquet)(partial / f"{name}{suffix}")
        partial.rename(folder)
    return folder


def write_copies(folder: Path, original: Path, copies: int) -> Path:
    """Write a market with each unit of another several times over, so that every total is that many times as large."""
    if not folder.exists():
        partial = folder.with_name(f"{folder.name}.partial")
        partial.mkdir(parents=True, exist_ok=True)
        for path in original.iterdir():
            rows = pl.scan_parquet(path)
            keys = [key for key in ("unit", "cmu") if key in rows.collect_schema()]
            renamed = (
                rows.with_columns(pl.col(keys).str.replace("_", f"_{copy}", literal=True))
                for copy in range(1, copies + 1)
            )
            (pl.concat(renamed) if keys else rows).sink_parquet(partial / path.name)
        partial.rename(folder)
    return folder


def made_up_market(*, scale: float = 1, seed: int = 9) -> dict[str, pl.DataFrame]:
    """A year. `scale` multiplies the numbers of units, trades and acceptances."""
    random = np.random.default_rng(seed)
    units = _units(random, round(_UNITS * scale), round(_CMUS * scale))
    cmus = units["cmu"].drop_nulls().unique().sort()
    prices = _prices(random)
    is_on = _spells(random, units.height, lasting=30)
    is_on[-_EMERGENCY_UNITS:] = prices["PIMB"].to_numpy() > 1200
    is_start = is_on & ~np.roll(is_on, 1, axis=1)
    limits = np.round(random.uniform(2e5, 3e6, len(cmus)), -3)
    return {
        "units": units,
        "prices": prices,
        "strike_prices": prices.select(month=first_day("month", pl.col("period")).unique().sort(), PSTR=500.0),
        "stop_loss_limits": pl.DataFrame({"cmu": cmus, "CSLLB": limits / 2, "CSLLA": limits}),
        "offers": _offers(random, units["unit"]),
        "obligations": _grid(cmus, QCOB=np.round(random.uniform(20, 200, (len(cmus), PERIODS)), 3)),
        "unit_periods": _unit_periods(random, units["unit"], is_on, is_start),
        "acceptances": _acceptances(random, units["unit"], is_start, round(_ACCEPTANCES * scale)),
        "trades": _trades(random, cmus, round(_TRADES * scale)),
    }


def _units(random: Generator, count: int, cmus: int) -> pl.DataFrame:
    number = pl.int_range(count)
    is_emergency = number >= count - _EMERGENCY_UNITS
    return pl.select(
        unit=pl.format("GU_{}", number + 900_001),
        cmu=pl.when(~is_emergency).then(pl.format("CMU_{}", number % cmus + 900_001)),
        participant=pl.format("PT_{}", number % cmus % _PARTICIPANTS + 900_001),
        TEG=is_emergency,
        DHOT=pl.Series(random.integers(2, 9, count)),
        DWARM=pl.Series(random.integers(12, 49, count)),
    )


def _prices(random: Generator) -> pl.DataFrame:
    """Each price passes the Strike Price in about one period in a hundred."""

    def price() -> Floats:
        spikes = (random.random(PERIODS) < 0.01) * random.uniform(400, 1500, PERIODS)
        return np.round(random.normal(120, 45, PERIODS) + spikes, 2)

    return pl.DataFrame({"period": _times(np.arange(PERIODS)), "PIMB": price(), "PTDA": price()})


def _offers(random: Generator, units: pl.Series) -> pl.DataFrame:
    days = pl.date_range(START.date() + timedelta(days=1), START.date() + timedelta(days=366), eager=True)
    keys = units.to_frame().join(days.to_frame("trading_day"), how="cross")
    ranges = {"PINC1": (60, 400), "CSUHOT": (4e3, 1e4), "CSUWARM": (1e4, 2e4), "CSUCOLD": (2e4, 4e4)}
    return keys.with_columns(**{name: np.round(random.uniform(*ends, keys.height), 2) for name, ends in ranges.items()})


def _unit_periods(random: Generator, units: pl.Series, is_on: Bools, is_start: Bools) -> pl.DataFrame:
    def about(values: Floats, spread: float) -> Floats:
        return np.round(values * random.uniform(1 - spread, 1 + spread, values.shape), 3)

    size = np.round(random.uniform(20, 250, (len(units), 1)), 1)
    available = size * (_spells(random, len(units), lasting=500) | _spells(random, len(units), lasting=200) | is_on)
    dispatched = about(is_on * size * 0.35, 0.4)
    notified = about((is_on ^ (_spells(random, len(units), lasting=60) & is_on[::-1])) * size * 0.35, 0.1)
    frame = _grid(
        units,
        qAA=available,
        QAVAILO=available / 2,
        QD=dispatched,
        QM=about(dispatched, 0.02),
        QEX=notified,
        QTDA=about(notified * 0.7, 0.3),
        QFPN=notified,
        UNDERTEST=random.random(is_on.shape) < 0.001,
    )
    return frame.with_columns(TSYNC=pl.when(pl.Series(is_start.ravel())).then(pl.col("period") - timedelta(hours=1)))


def _acceptances(random: Generator, units: pl.Series, is_start: Bools, count: int) -> pl.DataFrame:
    """One at most starts, half of them at the time of the instruction to synchronise, and the rest anywhere."""
    starts = np.flatnonzero(is_start.ravel() & (random.random(is_start.size) < 0.8))
    cells = np.sort(np.concatenate([starts, random.integers(0, is_start.size, max(count - len(starts), 0))]))
    frame = _listed(units, cells, "acceptance")
    before = random.choice([60, 60, 45, 20], len(cells))
    return frame.with_columns(TBOA=_times(cells % PERIODS, -before), COMPLEX=random.random(len(cells)) < 0.6)


def _trades(random: Generator, cmus: pl.Series, count: int) -> pl.DataFrame:
    cells = np.sort(random.integers(0, len(cmus) * PERIODS, count))
    is_intraday = pl.Series(random.random(count) < 0.6)
    quantity = pl.Series(np.round(random.normal(8, 20, count), 3))
    price = pl.Series(np.round(random.normal(130, 50, count) + (random.random(count) < 0.03) * 600, 2))
    return _listed(cmus, cells, "trade").with_columns(
        TTRADE=_times(cells % PERIODS, -random.integers(5, 600, count)),
        QTID=pl.when(is_intraday).then(quantity),
        PTID=pl.when(is_intraday).then(price),
        QTB=pl.when(~is_intraday).then(quantity),
        PTB=pl.when(~is_intraday).then(price),
    )


def _spells(random: Generator, count: int, *, lasting: int) -> Bools:
    """For each of some units, a state that flips after about so many periods."""
    flips = random.random((count, PERIODS)) < 1 / lasting
    flips[:, 0] = random.random(count) < 0.5
    return np.logical_xor.accumulate(flips, axis=1)


def _grid(names: pl.Series, **columns: Array) -> pl.DataFrame:
    keys = _keys(names, np.arange(len(names) * PERIODS))
    return keys.with_columns(**{name: values.ravel() for name, values in columns.items()})


def _listed(names: pl.Series, cells: Ints, key: str) -> pl.DataFrame:
    return _keys(names, cells).with_columns(pl.Series(key, np.arange(len(cells)) - np.searchsorted(cells, cells) + 1))


def _keys(names: pl.Series, cells: Ints) -> pl.DataFrame:
    return pl.DataFrame({names.name: names.gather(cells // PERIODS), "period": _times(cells % PERIODS)})


def _times(periods: Ints, minutes: Ints | int = 0) -> pl.Series:
    microseconds = round(START.timestamp()) * 1_000_000 + (periods * 30 + minutes) * _MINUTE
    return pl.Series(microseconds).cast(pl.Datetime("us", "UTC"))
