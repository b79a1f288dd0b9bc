"""The proposals written by hand in Polars, as lazy queries. They follow `with_pandas` step by step."""

from collections.abc import Mapping

import polars as pl
from polars import col

Tables = Mapping[str, pl.DataFrame]


def mod_07_24(data: Tables) -> pl.DataFrame:
    units, rows = data["units"], data["unit_periods"].lazy()
    is_emergency = col("unit").is_in(units.filter("TEG")["unit"].implode())
    active = rows.filter(is_emergency, col("QD") > 0, ~col("UNDERTEST")).select("period")
    paid = (col("PIMB") - col("PINC1")).clip(0) * (col("qAA") * 0.5 - col("QM")).clip(0)
    rows = (
        rows.join(active, on="period", how="semi")
        .filter(~is_emergency)
        .join(_calendar(data), on="period")
        .join(data["offers"].lazy(), on=["unit", "trading_day"])
    )
    return _by_participant(rows.select("unit", baseline=0.0, proposal=paid), units, "unit")


def mod_09_22(data: Tables) -> pl.DataFrame:
    rows, trades = _tracked(data, ["QTDA", "QEX"])
    rows = _stop_loss(rows, baseline=col("QCOB")).select("cmu", "baseline", proposal="baseline")
    kept = pl.when((col("QTID") > 0) | (col("PIMB") >= col("PSTR"))).then("charge").otherwise(0)
    return _by_participant(
        pl.concat([rows, trades.select("cmu", baseline="charge", proposal=kept)]), data["units"], "cmu"
    )


def non_performance(data: Tables) -> pl.DataFrame:
    rows, trades = _tracked(data, ["QTDA", "QEX", "QAVAILO", "QD"])
    exposed = pl.max_horizontal(col("QCOB") - col("QAVAILO"), pl.min_horizontal("QD", "QCOB"), 0)
    rows = _stop_loss(rows, baseline=col("QCOB"), proposal=exposed).select("cmu", "baseline", "proposal")
    within_day = trades.select("cmu", baseline="charge", proposal="charge")
    return _by_participant(pl.concat([rows, within_day]), data["units"], "cmu")


def mod_05_24(data: Tables) -> pl.DataFrame:
    def was(on: pl.Expr) -> pl.Expr:
        return on.shift(fill_value=False) & ~col("new_unit")

    def starts(on: pl.Expr) -> pl.Expr:
        return on & (col("new_week") | ~was(on))

    def at_start_of_week(value: pl.Expr) -> pl.Expr:
        return pl.when("new_week").then(value).forward_fill()

    on, notified, place = col("QD") > 0, col("QFPN") > 0, pl.int_range(pl.len())
    last_on = pl.when(on).then(place).when("new_unit").then(place - 17_521).forward_fill().shift()
    counted = starts(notified).cum_sum()
    rows = (
        data["unit_periods"]
        .lazy()
        .join(_calendar(data).select("period", "week", "trading_day"), on="period", maintain_order="left")
        .with_columns(new_unit=_changes("unit"), new_week=_changes("unit") | _changes("week"))
        .select(
            *("unit", "period", "trading_day", "QD", "QM", "QFPN", "TSYNC"),
            week=col("new_week").cum_sum(),
            span=starts(on).cum_sum(),
            ICPO=at_start_of_week(on & was(on)),
            ICMO=at_start_of_week(notified & was(notified)),
            PMO=pl.when(notified).then(counted - at_start_of_week(counted - notified)).otherwise(0),
            DOFF=pl.when("new_unit").then(8760).otherwise((place - 1 - last_on) * 0.5),
        )
        .filter(on)
        .collect()
        .lazy()
    )
    spans = rows.group_by("span", maintain_order=True).agg(
        col("unit", "period", "trading_day", "week", "TSYNC", "ICPO", "ICMO", "PMO", "DOFF").first(),
        metered=(col("QM") != 0).any(),
        notified=(col("QFPN") != 0).any(),
        PMOEND=col("PMO").last(),
    )
    accepted = (
        rows.select("unit", "period", "span")
        .join(data["acceptances"].lazy().filter("COMPLEX"), on=["unit", "period"])
        .join(spans.select("span", "TSYNC", first="period"), on="span")
        .group_by("span")
        .agg(triggered=(col("TBOA") == col("TSYNC")).any(), at_start=(col("period") == col("first")).any())
    )
    is_first, ended = _changes("week"), col("PMOEND").shift()
    excluded = ~col("metered") | (is_first & col("ICPO") & ~col("ICMO"))
    unscheduled = (
        ~col("notified") | (is_first & ~col("ICPO") & col("ICMO")) | (~is_first & (ended > 0) & (col("PMO") == ended))
    )
    hot, warm = col("DOFF") < col("DHOT"), col("DOFF") < col("DWARM")
    cost = pl.when(hot).then("CSUHOT").when(warm).then("CSUWARM").otherwise("CSUCOLD")
    paid = (
        spans.filter(unscheduled & ~excluded)
        .join(accepted, on="span")
        .join(data["offers"].lazy(), on=["unit", "trading_day"])
        .join(data["units"].lazy(), on="unit")
        .select("unit", baseline=cost * col("triggered"), proposal=cost * (col("triggered") | col("at_start")))
    )
    return _by_participant(paid, data["units"], "unit")


def _calendar(data: Tables) -> pl.LazyFrame:
    local = col("period").dt.convert_time_zone("Europe/Dublin").dt.replace_time_zone(None)
    return (
        data["prices"]
        .lazy()
        .with_columns(
            trading_day=(local + pl.duration(hours=1)).dt.date(),
            week=(local + pl.duration(days=1)).dt.truncate("1w"),
            month=local.dt.month_start().dt.date(),
        )
        .join(data["strike_prices"].lazy(), on="month")
    )


def _tracked(data: Tables, summed: list[str]) -> tuple[pl.LazyFrame, pl.LazyFrame]:
    keys = ["cmu", "period"]
    sums = data["unit_periods"].lazy().join(data["units"].lazy(), on="unit").group_by(keys).agg(col(summed).sum())
    rows = (
        data["obligations"]
        .lazy()
        .join(sums, on=keys, maintain_order="left")
        .join(_calendar(data).drop("trading_day", "month"), on="period", maintain_order="left")
        .join(data["stop_loss_limits"].lazy(), on="cmu", maintain_order="left")
        .with_columns(DA=pl.min_horizontal("QTDA", "QCOB", "QEX"))
        .with_columns(CDA=col("DA").clip(0) * (col("PSTR") - col("PTDA")).clip(None, 0))
        .with_row_index("parent")
        .collect()
        .lazy()
    )

    def before(tracked: str) -> pl.Expr:
        return pl.when(_changes("parent")).then("DA").otherwise(col(tracked).shift())

    room = pl.min_horizontal("QCOB", col("ID") + col("so_far")) - before("TRACKB")
    quantity = (
        pl.when(col("QTID") > 0)
        .then(pl.min_horizontal(room, col("QEX") - before("TRACKID")))
        .when(col("QTB") > 0)
        .then(room)
        .otherwise(0)
    )
    trades = (
        data["trades"]
        .lazy()
        .join(rows.select(*keys, "parent", "DA", "QCOB", "QEX", "PSTR", "PIMB"), on=keys)
        .sort("parent", "TTRADE", "trade")
        .with_columns(col("QTID", "QTB").fill_null(0))
        .with_columns(ID=col("DA") + col("QTID").cum_sum().over("parent"), so_far=col("QTB").cum_sum().over("parent"))
        .with_columns(B=pl.min_horizontal("ID", "QEX") + col("so_far"))
        .with_columns(
            TRACKID=col("ID").cum_max().over("parent").clip("DA", pl.min_horizontal("QCOB", "QEX")),
            TRACKB=col("B").cum_max().over("parent").clip("DA", "QCOB"),
        )
        .with_columns(charge=quantity.clip(0) * (col("PSTR") - pl.coalesce("PTID", "PTB")).clip(None, 0))
        .collect()
        .lazy()
    )
    last = trades.filter(col("parent").ne_missing(col("parent").shift(-1))).select("parent", "TRACKB")
    rows = rows.join(last, on="parent", how="left", maintain_order="left")
    return rows.with_columns(TRACK=pl.coalesce("TRACKB", "DA")), trades


def _stop_loss(rows: pl.LazyFrame, **owed: pl.Expr) -> pl.LazyFrame:
    """Each side's day-ahead and non-performance charges, given the quantity that it holds a unit to."""
    rate = (col("PSTR") - col("PIMB")).clip(None, 0)
    rows = rows.with_columns(**{side: (each - col("TRACK")).clip(0) * rate for side, each in owed.items()})
    sides = col(list(owed))
    for limit, is_new in (("CSLLB", _changes("cmu") | _changes("week")), ("CSLLA", _changes("cmu"))):
        rows = rows.with_columns(is_new=is_new, group=is_new.cum_sum())
        rows = rows.with_columns(sides.cum_sum().over("group").clip(-col(limit)))
        rows = rows.with_columns(sides - sides.shift(fill_value=0) * ~col("is_new"))
    return rows.with_columns(sides + col("CDA"))


def _changes(column: str) -> pl.Expr:
    return col(column).ne_missing(col(column).shift())


def _by_participant(rows: pl.LazyFrame, units: pl.DataFrame, key: str) -> pl.DataFrame:
    sides, owners = col("baseline", "proposal").sum(), units.lazy().select(key, "participant").unique()
    return rows.group_by(key).agg(sides).join(owners, on=key).group_by("participant").agg(sides).collect()
