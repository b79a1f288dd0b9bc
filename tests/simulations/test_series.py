import io
from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest

from proposals.codes.actions import add_code, add_code_version
from simulations.datasets.actions import upload_dataset
from simulations.datasets.charts import Selection, entities_of
from simulations.datasets.coverage import coverage_of

pytestmark = pytest.mark.once

CODE = "## A.1\n```formula\nQM[u,γ]: MWh\nqAA[u,γ]: MW\nUNDERTEST[u,γ]: flag default false\n```\n"
NOON = datetime(2025, 1, 6, 12, tzinfo=UTC)


def parquet(**columns):
    pl.DataFrame(columns).write_parquet(file := io.BytesIO())
    return file


def test_a_column_that_needs_no_change_is_drawn_from_its_table_and_a_stray_date_stretches_nothing(
    proposer, secretariat, finish_jobs
):
    code = add_code(by=secretariat, slug="example", name="Example Code")
    add_code_version(by=secretariat, code=code, label="first", text=CODE)
    periods = [*(NOON + timedelta(minutes=30 * step) for step in range(20)), NOON.replace(year=2095)]
    meters = parquet(
        unit=["GU_2", "GU_10"] * 10 + ["GU_2"],
        period=periods,
        QM=[None, *map(float, range(20))],
        UNDERTEST=[True] * 21,
        **{"qAA (kW)": [500.0] * 21, "*": [b"?"] * 21, "^.*$": [1] * 21},
    )
    dataset = upload_dataset(by=proposer, files=[("meters.parquet", meters)])
    finish_jobs()
    revision = dataset.revisions.get()
    series = {each.variable.partition("[")[0]: each for each in revision.series.all()}
    stored = revision.tables.get().hash
    assert series["QM"].values_hash == stored != series["qAA"].values_hash

    assert entities_of(series["QM"]) == ["GU_2", "GU_10"]
    metered = Selection(series["QM"], "GU_2", last=date(2025, 1, 6))
    assert metered.values.rows() == [("GU_2", periods[step], step - 1) for step in range(2, 20, 2)]
    assert metered.daily.rows() == [(date(2025, 1, 6), 9, 1, 9, 17)]
    assert set(Selection(series["qAA"]).values["qAA"]) == {0.5}

    coverage = coverage_of(list(series.values()))
    assert coverage.first == coverage.last == date(2025, 1, 6)
    assert [doubt["check"] for doubt in revision.doubts].count("Stray dates") == 3
