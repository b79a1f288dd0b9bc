import io
from datetime import date, timedelta

import polars as pl
import pytest

from settlement.errors import DataError


def parquet(**columns):
    pl.DataFrame({"unit": ["A", "B"]} | columns).write_parquet(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("name", ["_row", "_place", "_source"])
def test_a_name_that_a_table_cannot_hold_is_refused_wherever_it_comes_from(refusal_of, name):
    for content in (parquet(**{name: [1, 2]}), f"unit,{name}\nA,1", f"unit,variable,value\nA,{name},1"):
        assert f"column {name}: that name is kept" in refusal_of(content)


@pytest.mark.parametrize(
    ("dtype", "far"), [(pl.Date, 2**30), (pl.Datetime("us"), 2**62), (pl.Datetime("ms"), -(2**62))]
)
def test_a_time_outside_the_calendar_is_refused_with_its_place(refusal_of, dtype, far):
    assert "In row 3, column X has an impossible time" in refusal_of(parquet(X=pl.Series([0, far]).cast(dtype)))


def test_the_last_day_of_the_calendar_may_stand_for_no_end(table_of):
    assert table_of(parquet(X=[date.min, date.max])).cell("X", 1) == date.max


@pytest.mark.parametrize("cell", [b"\xff", [1], {"a": 1}, timedelta(1)])
def test_a_column_of_a_type_that_no_variable_has_is_refused_only_if_it_is_used(table_of, cell):
    table = table_of(parquet(X=[cell, cell], QM=[1, 2]))
    assert table.read("QM", "number").to_list() == [1, 2]
    with pytest.raises(DataError, match="column X"):
        table.read("X", "number")
