"""A made-up market for the demo: the size and shape of the SEM, with no real unit, participant or figure.

It runs for the four Billing Periods of February 2026. In the third, a cold, still spell meets large
outages, so that evening prices pass the Strike Price and emergency generation runs.

Power is in MW, in grids with a row for each unit and a column for each period.
"""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import numpy as np
import polars as pl
from numpy.typing import NDArray

from settlement.calendar import PERIOD, first_day

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

STRIKE_PRICE = 500
PARTICIPANTS = (
    "Alder Power",
    "Birch Energy",
    "Blackthorn Generation",
    "Example Supplier",
    "Oak Thermal",
    "Rowan Power",
    "Yew Peaking",
    "Hazel Renewables",
    "Aspen Wind",
    "Willow Wind",
    "Holly Storage",
    "Juniper Demand Response",
)
PARTICIPANT_IDS = {name: f"PT_9000{number:02}" for number, name in enumerate(PARTICIPANTS, 1)}
# Their units, and no others, are in Northern Ireland.
_NORTHERN = ("Blackthorn Generation", "Rowan Power", "Yew Peaking", "Willow Wind")

_SEED = 2026
_START = datetime(2026, 2, 1, tzinfo=UTC)
_DAYS = 28
FIRST_AND_LAST_DAY = _START.date(), _START.date() + timedelta(days=_DAYS - 1)
_HOURS_IN_PERIOD = 0.5
_DAY, _HOUR = np.divmod(np.arange(_DAYS * 48) * _HOURS_IN_PERIOD, 24)
_PERIODS = pl.datetime_range(_START, _START + timedelta(days=_DAYS), PERIOD, closed="left", eager=True)
# From 0 in ordinary weather to 1 in the depth of the cold spell, which is 17 to 19 February.
_COLD = np.interp(_DAY + _HOUR / 24, [14.8, 16.3, 18.9, 20.2], [0, 1, 1, 0])
_CAPACITY_PRICE = 47_000  # € for each de-rated MW, for a year


@dataclass(frozen=True, kw_only=True)
class _Fuel:
    """A kind of unit. Each pair is a range from which its units draw."""

    name: str
    units: int
    owners: tuple[int, ...]
    size: tuple[float, float]
    offer: tuple[float, float] = (0, 0)
    start_cost: float = 0  # € for each MW, when warm
    least_load: float = 0
    headroom: float = 0  # The share that is held back as reserve.
    de_rating: float = 0  # A unit with none holds no Reliability Option.
    cooling_hours: tuple[float, float] = (1, 4)


_FUELS = (
    _Fuel(name="CCGT", units=12, owners=(0, 1, 2, 3, 4, 5), size=(380, 460), offer=(92, 138), start_cost=170,
          least_load=0.4, headroom=0.04, de_rating=0.86, cooling_hours=(8, 48)),
    _Fuel(name="Steam", units=4, owners=(4, 2), size=(190, 270), offer=(165, 230), start_cost=210,
          least_load=0.35, headroom=0.08, de_rating=0.8, cooling_hours=(12, 60)),
    _Fuel(name="Peaker", units=13, owners=(6, 0, 1, 6, 3, 5), size=(50, 105), offer=(240, 420), start_cost=28,
          least_load=0.25, headroom=0.15, de_rating=0.9),
    _Fuel(name="Demand side", units=7, owners=(11, 11, 3), size=(25, 80), offer=(380, 900), de_rating=0.7),
    _Fuel(name="Battery", units=5, owners=(10, 10, 1), size=(50, 110), offer=(220, 320), de_rating=0.45),
    _Fuel(name="Wind", units=16, owners=(7, 8, 9, 0, 7, 8, 9, 5), size=(160, 400)),
    _Fuel(name="Emergency", units=3, owners=(4, 2), size=(120, 190), offer=(450, 500), least_load=0.3),
)  # fmt: skip


@dataclass(frozen=True)
class _Fleet:
    """The units, and the price at which each offers its power in each period."""

    units: pl.DataFrame
    offers: Floats

    def __len__(self) -> int:
        return self.units.height

    def __getitem__(self, attribute: str) -> Floats:
        """One figure for each unit, shaped to go with a grid."""
        return self.units[attribute].cast(pl.Float64).to_numpy()[:, None]

    def burns(self, *fuels: str) -> Flags:
        return self.units["fuel"].is_in(fuels).to_numpy()[:, None]


@dataclass(frozen=True)
class _Operation:
    """What the units could do, what they sold, and what they were told to do."""

    demand: Floats
    available: Floats
    day_ahead: Floats
    ex_ante: Floats
    dispatched: Floats
    constrained_on: Flags
    day_ahead_price: Floats
    imbalance_price: Floats


def made_up_market() -> dict[str, pl.DataFrame]:
    """The files that the Trading and Settlement Code's proposals need, by name. They are the same at every call."""
    random = np.random.default_rng(_SEED)
    fleet = _build_fleet(random)
    operation = _operate(fleet, random)
    # The Synchronise instruction for each start is issued some minutes before its period.
    starts = np.diff(operation.dispatched > 0, axis=1, prepend=True) & (operation.dispatched > 0)
    notice = np.where(starts & (fleet["start_cost"] > 0), random.integers(12, 90, starts.shape), np.nan)
    files = {
        "units.csv": fleet.units.select(
            "unit",
            "cmu",
            participant=pl.col("participant").replace(PARTICIPANT_IDS),
            participant_name="participant",
            jurisdiction=pl.when(pl.col("participant").is_in(_NORTHERN)).then(pl.lit("NI")).otherwise(pl.lit("ROI")),
            fuel="fuel",
            TEG=pl.col("fuel") == "Emergency",
            DHOT="hot",
            DWARM="warm",
        ),
        "prices.csv": pl.DataFrame(
            {"period": _PERIODS, "PIMB": operation.imbalance_price, "PTDA": operation.day_ahead_price}
        ),
        "demand.csv": pl.DataFrame({"period": _PERIODS, "QDEMAND": operation.demand * _HOURS_IN_PERIOD}),
        "strike_prices.csv": pl.DataFrame({"month": [f"{_START:%Y-%m}"], "PSTR": [STRIKE_PRICE]}),
        "offers.csv": _offers(fleet),
        "unit_periods.csv": _unit_periods(fleet, operation, notice, random),
        "obligations.csv": _obligations(fleet, operation),
        "stop_loss_limits.csv": _stop_loss_limits(fleet),
        "trades.csv": _trades(fleet, operation, random),
        "acceptances.csv": _acceptances(fleet, operation, notice, random),
    }
    return {name: _for_csv(frame) for name, frame in files.items()}


def made_up_qualification() -> dict[str, pl.DataFrame]:
    """The files that the Capacity Market Code's proposal needs: candidates for an auction, half of them aggregated."""
    random = np.random.default_rng(_SEED)
    units = pl.DataFrame(
        {
            "unit": [f"GU_9100{number:02}" for number in range(1, 25)],
            "participant": [*PARTICIPANT_IDS.values()] * 2,
            "participant_name": PARTICIPANTS * 2,
            "jurisdiction": ["NI" if name in _NORTHERN else "ROI" for name in PARTICIPANTS] * 2,
            "AGU": [number % 2 == number // 12 for number in range(24)],
        }
    )
    aggregated, single = units.filter("AGU"), units.filter(~pl.col("AGU"))
    generators = (
        aggregated.select("unit", generator=pl.int_ranges(1, pl.Series(random.integers(3, 7, aggregated.height))))
        .explode("generator")
        .with_columns(generator=pl.format("G{}", "generator"))
    )
    generators = generators.hstack(_candidates(generators.height, random, largest=10))
    single = single.hstack(_candidates(single.height, random, largest=150))
    existing = generators.group_by("unit").agg(GDRCE=pl.col("NDRVE").sum())
    units = pl.concat(
        [aggregated.join(existing, on="unit"), single.with_columns(GDRCE="NDRVE").drop("ICE", "DRFE")], how="diagonal"
    )
    return {"units.csv": _for_csv(units.sort("unit")), "generators.csv": _for_csv(generators)}


def _candidates(count: int, random: np.random.Generator, *, largest: float) -> pl.DataFrame:
    """Generators that nominate about their de-rated capacity. Most are adding to it."""
    variable = random.random(count) < 0.5
    total = (largest * random.uniform(0.3, 1, count)).round(1)
    existing = (total * random.choice([0, 0.4, 0.6, 1], count)).round(1)
    de_rating = np.where(variable, random.uniform(0.08, 0.16, count), random.uniform(0.82, 0.93, count)).round(3)
    return pl.DataFrame(
        {
            "VU": variable,
            "ICE": existing,
            "ICT": total,
            "DRFE": de_rating,
            "DRFT": de_rating,
            "INCTOL": random.choice([0, 0.05], count),
            "DECTOL": np.where(variable, 1, 0.1),
            "NDRVE": existing * de_rating,
            "NDRVN": (total - existing) * de_rating * random.uniform(0.9, 1.1, count),
        }
    )


def _build_fleet(random: np.random.Generator) -> _Fleet:
    units = pl.DataFrame(
        {
            "participant": PARTICIPANTS[fuel.owners[number % len(fuel.owners)]],
            "fuel": fuel.name,
            "size": round(random.uniform(*fuel.size)),
            "offer": random.uniform(*fuel.offer),
            "start_cost": fuel.start_cost * random.uniform(0.8, 1.2),
            "least_load": float(fuel.least_load),
            "headroom": float(fuel.headroom),
            "de_rating": float(fuel.de_rating),
            "hot": fuel.cooling_hours[0],
            "warm": fuel.cooling_hours[1],
        }
        for fuel in _FUELS
        for number in range(fuel.units)
    )
    number = pl.int_range(900_001, 900_001 + pl.len())
    units = units.with_columns(
        unit=pl.format("{}_{}", pl.when(fuel="Demand side").then(pl.lit("DSU")).otherwise(pl.lit("GU")), number),
        cmu=pl.when(pl.col("de_rating") > 0).then(pl.format("CMU_{}", number)),
        de_rated=pl.col("size") * pl.col("de_rating"),
    )
    # Offers follow the price of fuel, and change when the Trading Day does.
    trading_day = (_DAY + (_HOUR >= 23)).astype(int)
    fuel_price = 1 + random.normal(0, 0.015, _DAYS + 1).cumsum() + random.normal(0, 0.01, (units.height, _DAYS + 1))
    return _Fleet(units, (units["offer"].to_numpy()[:, None] * fuel_price).round(2)[:, trading_day])


def _operate(fleet: _Fleet, random: np.random.Generator) -> _Operation:
    """Clear the day-ahead market on a forecast, the intraday market on a better one, and dispatch on the truth."""
    demand = _demand(random)
    available = _availability(fleet, random)
    demand_error, wind_error = 110 * _drift(random, hours=5), 0.12 * _drift(random, hours=7)

    def forecast(error: float) -> tuple[Floats, Floats]:
        wind = np.minimum(available * (1 + error * wind_error), fleet["size"])
        return demand + error * demand_error, np.where(fleet.burns("Wind"), wind, available)

    day_ahead, day_ahead_price = _merit_order(fleet, *forecast(1))
    ex_ante, _ = _merit_order(fleet, *forecast(0.4))

    # The grid needs some units on whatever they cost, and cannot take the power of others, even when it is short.
    constrained_on = _stretches(random, len(fleet), each=3.5, hours=(2, 5), around=16) & (ex_ante == 0)
    constrained_on &= fleet.burns("CCGT", "Steam", "Peaker", "Demand side") & (available > 0)
    constrained_off = _stretches(random, len(fleet), each=4, hours=(8, 16), around=9) & fleet.burns("Steam", "Peaker")
    must_run = np.where(constrained_on, 0.6 * available, 0)
    usable = np.where(constrained_on | constrained_off, 0, available * (1 - fleet["headroom"]))
    dispatched, marginal_price = _merit_order(fleet, demand - must_run.sum(axis=0), usable)

    margin = (usable * ~fleet.burns("Battery", "Emergency") + must_run).sum(axis=0) - demand
    emergency = available * fleet.burns("Emergency")
    called = np.clip((150 - margin) / emergency.sum(axis=0), 0, 1)
    dispatched += must_run + np.where(called > 0, emergency * np.maximum(called, fleet["least_load"]), 0)

    scarcity = np.interp(margin, [-500, 0, 250, 500], [900, 350, 60, 0])
    return _Operation(
        demand=demand,
        available=available,
        day_ahead=day_ahead,
        ex_ante=ex_ante,
        dispatched=dispatched,
        constrained_on=constrained_on,
        day_ahead_price=(day_ahead_price + 0.3 * scarcity + 4 * _drift(random, hours=2)).round(2),
        imbalance_price=(marginal_price + scarcity + 16 * _drift(random, hours=1)).round(2),
    )


def _demand(random: np.random.Generator) -> Floats:
    """Demand on the island, less imports."""
    weekday = np.interp(
        _HOUR, [0, 4, 6, 9, 15, 17.5, 19, 22, 24], [4100, 3650, 3950, 5250, 5300, 6150, 5900, 4800, 4100]
    )
    weekend = np.where(np.isin(_DAY % 7, [0, 6]), 0.91, 1)
    return weekday * weekend * (1 + 0.03 * _COLD) + 70 * _drift(random, hours=6)


def _availability(fleet: _Fleet, random: np.random.Generator) -> Floats:
    windiness = 1 / (1 + np.exp(0.3 - 1.1 * _drift(random, hours=20)))
    local = np.stack([1 + 0.12 * _drift(random, hours=4) for _ in range(len(fleet))])
    wind = np.clip((windiness * (1 - _COLD) + 0.05 * _COLD) * local, 0, 0.95)

    share = np.ones_like(wind)
    share[_stretches(random, len(fleet), each=0.7, hours=(24, 96), around=7)] = 0.65
    share[_stretches(random, len(fleet), each=0.5, hours=(6, 40), around=7)] = 0
    # Chance alone would not make the cold spell scarce: a CCGT and a steam unit fail, and another CCGT limps.
    ccgts, steam = np.flatnonzero(fleet.burns("CCGT")), np.flatnonzero(fleet.burns("Steam"))
    share[np.ix_(ccgts, _COLD > 0)] = 1
    share[np.ix_([ccgts[2], steam[0]], _COLD > 0.4)] = 0
    share[ccgts[5], _COLD > 0.8] = 0.6
    share = np.where(fleet.burns("Wind"), wind, np.where(fleet.burns("Emergency"), 1, share))
    return (fleet["size"] * share).round(1)


def _merit_order(fleet: _Fleet, demand: Floats, available: Floats) -> tuple[Floats, Floats]:
    """Each unit's output when the cheapest run first, and the offer of the dearest that runs."""
    # Batteries keep half their power for reserve. With the rest they charge at night and meet the evening peak.
    cycle = np.select([(_HOUR >= 2) & (_HOUR < 5), (_HOUR >= 17) & (_HOUR < 19)], [-0.4, 0.5])
    batteries = np.where(fleet.burns("Battery"), available * cycle, 0)
    # The system cannot run on wind alone, so wind past three quarters of demand is curtailed, pro rata.
    wind = np.where(fleet.burns("Wind"), available, 0)
    wind *= np.minimum(0.75 * demand / wind.sum(axis=0), 1)

    order = fleet.offers.argsort(axis=0, kind="stable")
    stack = np.take_along_axis(np.where(fleet.burns("Wind", "Battery", "Emergency"), 0, available), order, axis=0)
    unmet = demand - (wind + batteries).sum(axis=0) - (stack.cumsum(axis=0) - stack)
    output = np.empty_like(stack)
    np.put_along_axis(output, order, np.clip(unmet, 0, stack), axis=0)
    # A unit cannot run below its least load. The interconnectors take up the difference.
    least = fleet["least_load"] * available
    output = np.where(output > least / 2, np.maximum(output, least), 0)
    return output + wind + batteries, np.where(output > 0, fleet.offers, 0).max(axis=0)


def _drift(random: np.random.Generator, *, hours: float) -> Floats:
    """A figure for each period that wanders about 0, by about 1, over the given time."""
    weights = np.hanning(round(4 * hours / _HOURS_IN_PERIOD))
    noise = random.normal(size=len(_PERIODS) + len(weights) - 1)
    return np.convolve(noise, weights / np.linalg.norm(weights), mode="valid")


def _stretches(random: np.random.Generator, units: int, *, each: float, hours: tuple[int, int], around: int) -> Flags:
    """A grid that is true for about `each` stretches of each unit, which begin near the hour `around`."""
    grid = np.zeros((units, len(_PERIODS)), dtype=bool)
    for unit in np.repeat(np.arange(units), random.poisson(each, units)):
        first = 48 * random.integers(_DAYS) + 2 * around + random.integers(-4, 5)
        grid[unit, first : first + 2 * random.integers(*hours, endpoint=True)] = True
    return grid


def _by_unit_and_period(fleet: _Fleet, **grids: Floats | Flags) -> pl.DataFrame:
    keys = fleet.units.select("unit", "cmu").join(_PERIODS.to_frame("period"), how="cross", maintain_order="left_right")
    return keys.with_columns(pl.Series(name, grid.ravel(), nan_to_null=True) for name, grid in grids.items())


def _before_period(minutes: str) -> pl.Expr:
    return pl.col("period") - pl.duration(minutes=pl.col(minutes).cast(pl.Int64))


def _offers(fleet: _Fleet) -> pl.DataFrame:
    warm = np.broadcast_to(fleet["start_cost"] * fleet["size"], fleet.offers.shape)
    costs = {"CSUHOT": (0.7 * warm).round(), "CSUWARM": warm.round(), "CSUCOLD": (1.4 * warm).round()}
    return (
        _by_unit_and_period(fleet, PINC1=fleet.offers, **costs)
        .select("unit", first_day("trading_day", pl.col("period")).alias("trading_day"), "PINC1", *costs)
        .unique(maintain_order=True)
    )


def _unit_periods(fleet: _Fleet, operation: _Operation, notice: Floats, random: np.random.Generator) -> pl.DataFrame:
    metered = np.minimum(operation.dispatched * random.normal(1, 0.006, notice.shape), operation.available)
    power = {
        "QAVAILO": operation.available,
        "QD": operation.dispatched,
        "QM": metered,
        "QEX": operation.ex_ante,
        "QTDA": operation.day_ahead,
        "QFPN": operation.ex_ante,
    }
    energy = {name: grid * _HOURS_IN_PERIOD for name, grid in power.items()}
    frame = _by_unit_and_period(fleet, qAA=operation.available, **energy, TSYNC=notice)
    return frame.drop("cmu").with_columns(TSYNC=_before_period("TSYNC"), UNDERTEST=False)


def _obligations(fleet: _Fleet, operation: _Operation) -> pl.DataFrame:
    """Each de-rated capacity, scaled to follow demand."""
    obliged = fleet["de_rated"] * operation.demand / operation.demand.max() * _HOURS_IN_PERIOD
    return _by_unit_and_period(fleet, QCOB=obliged).drop("unit").drop_nulls("cmu")


def _stop_loss_limits(fleet: _Fleet) -> pl.DataFrame:
    annual = (1.5 * _CAPACITY_PRICE * pl.col("de_rated")).round()
    return fleet.units.drop_nulls("cmu").select("cmu", CSLLB=annual / 2, CSLLA=annual)


def _trades(fleet: _Fleet, operation: _Operation, random: np.random.Generator) -> pl.DataFrame:
    """An intraday trade where a position moved, and a balancing trade where dispatch went above it."""
    shape = operation.dispatched.shape
    midway = (operation.day_ahead_price + operation.imbalance_price) / 2
    intraday = _by_unit_and_period(
        fleet,
        TTRADE=random.uniform(70, 420, shape),
        QTID=(operation.ex_ante - operation.day_ahead) * _HOURS_IN_PERIOD,
        PTID=(midway + random.normal(0, 5, shape)).round(2),
    ).filter(pl.col("QTID").abs() >= 0.001)
    # A unit that is constrained on is paid the dear end of its offer, which may pass the Strike Price on a quiet day.
    offer = fleet.offers * np.where(operation.constrained_on, random.uniform(1.5, 2.3, (len(fleet), 1)), 1)
    balancing = _by_unit_and_period(
        fleet,
        TTRADE=random.uniform(5, 55, shape),
        QTB=(operation.dispatched - operation.ex_ante) * _HOURS_IN_PERIOD,
        PTB=np.maximum(offer, operation.imbalance_price).round(2),
    ).filter(pl.col("QTB") >= 0.001)
    return (
        pl.concat([intraday, balancing], how="diagonal")
        .drop_nulls("cmu")
        .with_columns(TTRADE=_before_period("TTRADE"))
        .sort("cmu", "period", "TTRADE")
        .with_columns(trade=pl.int_range(1, pl.len() + 1).over("cmu", "period"))
        .select("cmu", "period", "trade", "TTRADE", "QTID", "PTID", "QTB", "PTB")
    )


def _acceptances(fleet: _Fleet, operation: _Operation, notice: Floats, random: np.random.Generator) -> pl.DataFrame:
    """An acceptance wherever a unit with a start cost is moved from its own position."""
    starts = ~np.isnan(notice)
    moved = (np.abs(operation.dispatched - operation.ex_ante) > 1) & (fleet["start_cost"] > 0)
    # A few starts are accepted some minutes after their Synchronise instruction, so that the two times differ.
    lag = np.where(random.random(notice.shape) < 0.06, random.integers(1, 10, notice.shape), 0)
    frame = _by_unit_and_period(
        fleet,
        moved=moved,
        TBOA=np.where(starts, notice - lag, random.integers(1, 12, notice.shape)),
        # Mod_05_24's form puts acceptances on simple offer data at about 3%.
        COMPLEX=operation.constrained_on | (random.random(notice.shape) < 0.97),
    )
    return frame.filter("moved").select("unit", "period", acceptance=1, TBOA=_before_period("TBOA"), COMPLEX="COMPLEX")


def _for_csv(frame: pl.DataFrame) -> pl.DataFrame:
    """Times as ISO 8601, and figures to three decimals with no negative zero. February's Irish time is UTC."""
    figures = pl.col(pl.Float64).round(3)
    return frame.with_columns(
        pl.col(pl.Datetime("us", "UTC")).dt.to_string("%Y-%m-%dT%H:%M%:z"),
        pl.when(figures != 0).then(figures).otherwise(figures.abs()),
    )
