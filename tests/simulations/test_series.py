import io
from datetime import UTC, date, datetime, timedelta

import polars as pl

from simulations.datasets.charts import Selection, entities_of
from simulations.datasets.coverage import coverage_of

NOON = datetime(2025, 1, 6, 12, tzinfo=UTC)


def parquet(**columns):
    pl.DataFrame(columns).write_parquet(file := io.BytesIO())
    return file.getvalue()


def test_a_column_that_needs_no_change_is_drawn_from_its_table_and_a_stray_date_stretches_nothing(upload, base):
    periods = [*(NOON + timedelta(minutes=30 * step) for step in range(20)), NOON.replace(year=2095)]
    meters = parquet(
        unit=["GU_2", "GU_10"] * 10 + ["GU_2"],
        period=periods,
        QM=[None, *map(float, range(20))],
        UNDERTEST=[True] * 21,
        **{"QD (kWh)": [500.0] * 21},
    )
    revision = upload({"meters.parquet": meters}).current
    series = {each.variable.partition("[")[0]: each for each in revision.series.all()}
    stored = revision.tables.get().hash
    assert series["QM"].values_hash == stored != series["QD"].values_hash

    assert entities_of(series["QM"]) == ["GU_2", "GU_10"]
    metered = Selection(series["QM"], "GU_2", last=date(2025, 1, 6))
    assert metered.values.rows() == [("GU_2", periods[step], step - 1) for step in range(2, 20, 2)]
    assert metered.daily.rows() == [(date(2025, 1, 6), 9, 1, 9, 17)]
    assert set(Selection(series["QD"]).values["QD"]) == {0.5}

    coverage = coverage_of(list(series.values()))
    assert coverage.first == coverage.last == date(2025, 1, 6)
    assert [doubt["check"] for doubt in revision.doubts].count("Stray dates") == 3
