import io
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import polars as pl
import pytest

from settlement.data import unread
from settlement.data.files import load_data
from settlement.data.store import open_table, write_table
from settlement.errors import DataError

ROWS = 6_000


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    number = pl.int_range(ROWS)
    frame = pl.select(
        QM=number / 4,
        unit=pl.format(" gu_{}", 400_001 + number // 1_000),
        period=pl.lit(datetime(2024, 1, 1, tzinfo=UTC)) + number % 1_000 * timedelta(minutes=30),
        QD=pl.when(number == 5_000).then(float("inf")),
    )
    frame.write_parquet(path := tmp_path_factory.mktemp("unread") / "a[1].parquet", row_group_size=1_000)
    return path


@pytest.fixture(scope="module", params=["given", "stored"])
def table(request, path):
    [table] = load_data(path).tables
    return open_table(write_table(table)) if request.param == "stored" else table


def test_only_the_keys_are_in_memory_and_yet_every_column_can_be_read(table):
    assert set(table.unread) == {"QM", "QD"}
    assert table.whole.columns == ["_row", *table.columns] == ["_row", "unit", "period", "QM", "QD"]
    assert table.frame["unit"][-1] == "GU_400006"
    assert table.read("QM", "number").to_list() == [number / 4 for number in range(ROWS)]
    assert (table.cell("QM", 4_001), table.column("QD").first) == (1000.25, "inf")


@pytest.mark.parametrize("places", [[], [7, 7, 3], [0, ROWS - 1], list(reversed(range(ROWS)))], ids=len)
def test_some_of_the_rows_have_their_own_values(table, places):
    some = replace(table, frame=table.frame[places])
    assert some.read("QM", "number").to_list() == [place / 4 for place in places]


def test_a_fault_in_a_column_is_refused_with_its_place_when_that_is_read(table):
    with pytest.raises(DataError, match=r'a\[1\].parquet, row 5002, column QD: "inf" is not a finite number'):
        table.read("QD", "number")


def test_damage_inside_a_column_is_refused_and_is_no_crash(tmp_path):
    frame = pl.select(QM=pl.int_range(ROWS).sqrt(), unit=pl.format("GU_{}", pl.int_range(ROWS)))
    frame.write_parquet(path := tmp_path / "a.parquet")
    path.write_bytes(b"PAR1" + b"\xff" * 200 + path.read_bytes()[204:])
    with pytest.raises(DataError, match=r"a\.parquet is a Parquet file that is damaged"):
        load_data(path).tables[0].read("QM", "number")


@pytest.fixture
def large(path, tmp_path, monkeypatch):
    monkeypatch.setattr(unread, "LARGE_BYTES", 0)
    (copy := tmp_path / "large.parquet").write_bytes(path.read_bytes())
    return copy, load_data(copy).tables[0]


def test_a_large_file_may_be_removed_or_replaced_once_it_is_loaded(large):
    path, table = large
    path.unlink()
    pl.DataFrame({"QM": [1.0] * ROWS}).write_parquet(path)

    assert table.read("QM", "number").to_list() == [number / 4 for number in range(ROWS)]


def test_a_large_file_that_is_written_over_is_refused(large):
    path, table = large
    other = io.BytesIO()
    pl.read_parquet(path).reverse().write_parquet(other)
    path.write_bytes(other.getvalue())

    with pytest.raises(DataError, match=r"large.parquet has changed since it was loaded. Load the data again."):
        table.read("QM", "number")
