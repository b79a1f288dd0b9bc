"""The proposals written by hand in pandas, as an analyst would who knows the rules and avoids loops.

Each function gives the baseline and the proposal for each participant. None checks its inputs, or is exact at a tie.
As a script, it reads just the columns that it needs from a folder of Parquet files.
"""

import sys
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

Tables = Mapping[str, pd.DataFrame]

# The tables that the script reads for each proposal, with their columns. None is all of them.
_ALWAYS = [("units", None), ("prices", None), ("strike_prices", None)]
_OF_CHARGES = [*_ALWAYS, ("obligations", None), ("stop_loss_limits", None), ("trades", None)]
_KEYS = ["unit", "period"]

_COLUMNS: dict[str, list[tuple[str, list[str] | None]]] = {
    "mod_07_24": [*_ALWAYS, ("offers", None), ("unit_periods", [*_KEYS, "qAA", "QD", "QM", "UNDERTEST"])],
    "mod_09_22": [*_OF_CHARGES, ("unit_periods", [*_KEYS, "QTDA", "QEX"])],
    "non_performance": [*_OF_CHARGES, ("unit_periods", [*_KEYS, "QTDA", "QEX", "QAVAILO", "QD"])],
    "mod_05_24": [
        *_ALWAYS,
        ("offers", None),
        ("acceptances", None),
        ("unit_periods", [*_KEYS, "QD", "QM", "QFPN", "TSYNC"]),
    ],
}


def mod_07_24(data: Tables) -> pd.DataFrame:
    units = data["units"]
    rows = data["unit_periods"][["unit", "period", "qAA", "QD", "QM", "UNDERTEST"]]
    is_emergency = rows["unit"].isin(units.loc[units["TEG"], "unit"])
    active = rows.loc[is_emergency & (rows["QD"] > 0) & ~rows["UNDERTEST"], "period"].unique()
    rows = rows[~is_emergency & rows["period"].isin(active)].merge(_calendar(data), on="period")
    rows = rows.merge(data["offers"][["unit", "trading_day", "PINC1"]], on=["unit", "trading_day"])
    paid = (rows["PIMB"] - rows["PINC1"]).clip(lower=0) * (rows["qAA"] * 0.5 - rows["QM"]).clip(lower=0)
    return _by_participant(rows.assign(baseline=0.0, proposal=paid), units, "unit")


def mod_09_22(data: Tables) -> pd.DataFrame:
    rows, trades = _tracked(data, ["QTDA", "QEX"])
    others = rows["CDA"] + _stop_loss(rows, (rows["QCOB"] - rows["TRACK"]).clip(lower=0))
    kept = trades["charge"].where((trades["QTID"] > 0) | (trades["PIMB"] >= trades["PSTR"]), 0)
    both = pd.concat(
        [
            pd.DataFrame({"cmu": rows["cmu"], "baseline": others, "proposal": others}),
            pd.DataFrame({"cmu": trades["cmu"], "baseline": trades["charge"], "proposal": kept}),
        ]
    )
    return _by_participant(both, data["units"], "cmu")


def non_performance(data: Tables) -> pd.DataFrame:
    rows, trades = _tracked(data, ["QTDA", "QEX", "QAVAILO", "QD"])
    exposed = np.maximum(rows["QCOB"] - rows["QAVAILO"], np.minimum(rows["QD"], rows["QCOB"])).clip(lower=0)
    sides = {
        side: rows["CDA"] + _stop_loss(rows, (owed - rows["TRACK"]).clip(lower=0))
        for side, owed in (("baseline", rows["QCOB"]), ("proposal", exposed))
    }
    within_day = pd.DataFrame({"cmu": trades["cmu"], "baseline": trades["charge"], "proposal": trades["charge"]})
    return _by_participant(pd.concat([pd.DataFrame({"cmu": rows["cmu"], **sides}), within_day]), data["units"], "cmu")


def mod_05_24(data: Tables) -> pd.DataFrame:
    rows = data["unit_periods"][["unit", "period", "QD", "QM", "QFPN", "TSYNC"]]
    rows = rows.merge(_calendar(data)[["period", "week", "trading_day"]], on="period")
    new_unit = rows["unit"] != rows["unit"].shift()
    new_week = new_unit | (rows["week"] != rows["week"].shift())
    week = new_week.cumsum()
    starts = {}
    for name, on in (("ICPO", rows["QD"] > 0), ("ICMO", rows["QFPN"] > 0)):
        was_on = on.shift(fill_value=False) & ~new_unit
        starts[name] = on & (new_week | ~was_on)
        rows[name] = (on & was_on & new_week).groupby(week).transform("first")
    on, place = rows["QD"] > 0, pd.Series(np.arange(len(rows)))
    last_on = place.where(on).groupby(new_unit.cumsum()).ffill().shift().mask(new_unit)
    rows = rows.assign(
        week=week,
        span=starts["ICPO"].cumsum(),
        PMO=starts["ICMO"].groupby(week).cumsum().where(rows["QFPN"] > 0, 0),
        DOFF=((place - 1 - last_on) * 0.5).fillna(8760),
        metered=rows["QM"] != 0,
        notified=rows["QFPN"] != 0,
    )[on]

    grouped = rows.groupby("span")
    spans = rows.drop_duplicates("span").set_index("span")
    spans[["metered", "notified"]] = grouped[["metered", "notified"]].any()
    spans["PMOEND"] = grouped["PMO"].last()
    accepted = data["acceptances"].query("COMPLEX").merge(rows[["unit", "period", "span"]], on=["unit", "period"])
    accepted = accepted.join(spans[["period", "TSYNC"]].rename(columns={"period": "period_first"}), on="span")
    triggered = spans.index.isin(accepted.loc[accepted["TBOA"] == accepted["TSYNC"], "span"])
    at_start = spans.index.isin(accepted.loc[accepted["period"] == accepted["period_first"], "span"])

    is_first, ended = spans["week"] != spans["week"].shift(), spans["PMOEND"].shift()
    excluded = ~spans["metered"] | (is_first & spans["ICPO"] & ~spans["ICMO"])
    unscheduled = (
        ~spans["notified"]
        | (is_first & ~spans["ICPO"] & spans["ICMO"])
        | (~is_first & (ended > 0) & (spans["PMO"] == ended))
    )
    spans = spans.assign(baseline=triggered, proposal=triggered | at_start)[unscheduled & ~excluded]
    spans = spans.merge(data["offers"], on=["unit", "trading_day"]).merge(data["units"], on="unit")
    warmth = [spans["DOFF"] < spans["DHOT"], spans["DOFF"] < spans["DWARM"]]
    cost = np.select(warmth, [spans["CSUHOT"], spans["CSUWARM"]], spans["CSUCOLD"])
    spans = spans.assign(baseline=cost * spans["baseline"], proposal=cost * spans["proposal"])
    return _by_participant(spans, data["units"], "unit")


def _calendar(data: Tables) -> pd.DataFrame:
    """Each period's prices, and the days and weeks that it lies in."""
    prices, strikes = data["prices"], data["strike_prices"]
    local = prices["period"].dt.tz_convert("Europe/Dublin").dt.tz_localize(None)
    months = local.dt.to_period("M").dt.start_time
    return prices.assign(
        trading_day=(local + pd.Timedelta(hours=1)).dt.normalize(),
        week=local.dt.to_period("W-SAT").astype("int64"),
        PSTR=months.map(strikes.set_index(pd.to_datetime(strikes["month"]))["PSTR"]),
    )


def _tracked(data: Tables, summed: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each Capacity Market Unit's periods with its tracked quantity, and each trade with its charge."""
    keys = ["cmu", "period"]
    by_unit = data["unit_periods"][["unit", "period", *summed]].merge(data["units"][["unit", "cmu"]], on="unit")
    rows = data["obligations"].join(by_unit.groupby(keys)[summed].sum(), on=keys)
    rows = rows.merge(_calendar(data).drop(columns="trading_day"), on="period").merge(
        data["stop_loss_limits"], on="cmu"
    )
    rows["DA"] = np.minimum(np.minimum(rows["QTDA"], rows["QCOB"]), rows["QEX"])
    rows["CDA"] = rows["DA"].clip(lower=0) * (rows["PSTR"] - rows["PTDA"]).clip(upper=0)

    parents = rows[[*keys, "DA", "QCOB", "QEX", "PSTR", "PIMB"]].reset_index(names="parent")
    trades = data["trades"].merge(parents, on=keys).sort_values(["parent", "TTRADE", "trade"], ignore_index=True)
    trades[["QTID", "QTB"]] = trades[["QTID", "QTB"]].fillna(0)
    parent, day_ahead = trades["parent"], trades["DA"]
    so_far = trades.groupby("parent")[["QTID", "QTB"]].cumsum()
    intraday = day_ahead + so_far["QTID"]
    peaks = pd.DataFrame({"ID": intraday, "B": np.minimum(intraday, trades["QEX"]) + so_far["QTB"]})
    peaks = peaks.groupby(parent).cummax().clip(lower=day_ahead, upper=trades["QCOB"], axis=0)
    peaks["ID"] = np.minimum(peaks["ID"], trades["QEX"])
    before = peaks.shift().where(parent == parent.shift(), day_ahead, axis=0)
    room = np.minimum(trades["QCOB"], intraday + so_far["QTB"]) - before["B"]
    is_intraday = trades["QTID"] > 0
    quantity = np.minimum(room, trades["QEX"] - before["ID"]).where(is_intraday, room.where(trades["QTB"] > 0, 0))
    price = trades["PTID"].where(is_intraday, trades["PTB"]).fillna(0)
    trades["charge"] = quantity.clip(lower=0) * (trades["PSTR"] - price).clip(upper=0)
    rows["TRACK"] = peaks["B"].groupby(parent).last().reindex(rows.index).fillna(rows["DA"])
    return rows, trades


def _stop_loss(rows: pd.DataFrame, quantity: pd.Series) -> pd.Series:
    """No charge is positive, so each limit is a floor under a running total."""
    charges = quantity * (rows["PSTR"] - rows["PIMB"]).clip(upper=0)
    new_cmu = rows["cmu"] != rows["cmu"].shift()
    for limit, is_new in (("CSLLB", new_cmu | (rows["week"] != rows["week"].shift())), ("CSLLA", new_cmu)):
        total = charges.groupby(is_new.cumsum()).cumsum().clip(lower=-rows[limit])
        charges = total - total.shift().mask(is_new, 0)
    return charges


def _by_participant(rows: pd.DataFrame, units: pd.DataFrame, key: str) -> pd.DataFrame:
    owners = units.drop_duplicates(key).set_index(key)["participant"]
    return rows.groupby(key)[["baseline", "proposal"]].sum().groupby(owners).sum().rename_axis("participant")


def _read(path: Path, columns: list[str] | None) -> pd.DataFrame:
    return pd.read_parquet(path, columns=columns, to_pandas_kwargs={"date_as_object": False})


if __name__ == "__main__":
    name, folder = sys.argv[1:]
    tables = {table: _read(Path(folder, f"{table}.parquet"), each) for table, each in _COLUMNS[name]}
    print(globals()[name](tables).sum().round(2).to_json())
