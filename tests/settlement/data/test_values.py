import io
from datetime import UTC, date, datetime
from decimal import Decimal

import polars as pl
import pytest

from settlement.data.tables import Table
from settlement.errors import DataError


def read(cells, kind, *, dtype=None):
    frame = pl.DataFrame({"X": pl.Series(cells, dtype=dtype)}).with_row_index("_row", offset=2)
    return Table("data.csv", frame).read("X", kind).to_list()


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1.5e3", 1500),
        ("1,234,567.8", 1234567.8),
        ("1.234.567,8", 1234567.8),
        ("1\u202f234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("0,123", 0.123),
        ("−5", -5),
        ("(€1,234.50)", -1234.5),
        ("-€5", -5),
        ("5,5 €", 5.5),
        ("5.5-", -5.5),
        ("7.1%", 0.071),
        ("１２", 12),
        *((text, None) for text in ("", " ", "NULL", "#N/A", "n/a", "NA", "NaN", "None", "-")),
    ],
)
def test_a_number_is_read_as_it_was_meant(text, number):
    assert read([text, "1"], "number") == [number, 1]


@pytest.mark.parametrize("text", ["12 MW", "£5", "#DIV/0!", "nil", "1,23,4", "1 2", "(-5)", "5²", "inf", "1e999", "<5"])
def test_anything_else_is_refused_as_a_number(text):
    with pytest.raises(DataError, match=r"data\.csv, row 3, column X: .* is not a (finite )?number"):
        read(["1", text], "number")


def test_a_refusal_names_the_first_faulty_rows_and_counts_the_rest():
    with pytest.raises(DataError) as refusal:
        read(["1", *"abcdefg"], "number")
    assert str(refusal.value) == (
        'data.csv, row 3, column X: "a" is not a number. The same goes for rows 4, 5, 6 and 3 more. '
        "Correct it, or leave the cell empty if there is no value."
    )


@pytest.mark.parametrize(
    ("content", "number"),
    [
        ("X,Y\n1.234,5", 1.234),
        ("X;Y\n1.234;5.5", 1.234),
        ("X;Y\n1.234;5,5", 1234),
        ("X;Y\n1,234;5,5", 1.234),
        ('X,Y\n"1,234",5.5', 1234),
        ('X,Y\n"1,234","5,5"', 1.234),
    ],
)
def test_the_rest_of_the_file_settles_a_mark_before_three_digits(table_of, content, number):
    assert table_of(content).read("X", "number").to_list() == [number]


@pytest.mark.parametrize(
    "content", ['X,Y\n"1,234",5', "X;Y\n1.234;5", "X\tY\n1,234\t5", 'X,Y\n1.234,"5,5"', "X;Y\n1,234;5.5"]
)
def test_a_mark_that_nothing_settles_is_refused(table_of, content):
    with pytest.raises(DataError, match="could have a decimal mark or a thousands separator"):
        table_of(content).read("X", "number")


def test_a_column_with_both_decimal_marks_is_refused():
    with pytest.raises(DataError, match=r'row 3, column X: "2,5" has a different decimal mark from "1\.5" in row 2'):
        read(["1.5", "2,5", "3.5"], "number")


def test_flags_are_read_in_each_spelling():
    assert read(["TRUE", "yes", "Y", "1", "False", "NO", "n", "0", None], "flag") == [True] * 4 + [False] * 4 + [None]
    with pytest.raises(DataError, match='row 2, column X: "2" is not a flag'):
        read(["2"], "flag")


def test_times_may_mix_offsets_and_irish_time():
    moment = datetime(2024, 7, 20, 16, 1, 2, tzinfo=UTC)
    assert read(["2024-07-20T16:01:02Z", "20/07/2024 17:01:02", None], "time") == [moment, moment, None]


def test_a_time_in_the_repeated_hour_needs_its_offset():
    with pytest.raises(DataError, match="came twice in Irish time"):
        read(["2024-10-27 01:15"], "time")


def test_a_heading_may_put_times_in_utc(table_of):
    times = table_of("TSYNC (UTC)\n2024-07-20 16:01").read("TSYNC", "time")
    assert times.to_list() == [datetime(2024, 7, 20, 16, 1, tzinfo=UTC)]


@pytest.mark.parametrize(
    ("cells", "dtype", "kind", "values"),
    [
        ([0.1, 123456.7, float("nan")], pl.Float32, "number", [0.1, 123456.7, None]),
        ([0.1, float("nan")], pl.Float64, "number", [0.1, None]),
        ([Decimal("2.675")], pl.Decimal(10, 3), "number", [2.675]),
        ([7], pl.Int8, "text", ["7"]),
        ([7.0, None], pl.Float64, "text", ["7", None]),
        (["NA"], pl.Categorical, "text", ["NA"]),
        ([1, 0], pl.Int64, "flag", [True, False]),
        ([True, None], pl.Boolean, "flag", [True, None]),
        ([date(2024, 7, 20)], pl.Date, "time", [datetime(2024, 7, 19, 23, tzinfo=UTC)]),
        *(([None], pl.Null, kind, [None]) for kind in ("number", "flag", "time", "text")),
    ],
)
def test_a_typed_column_is_read_as_it_shows(cells, dtype, kind, values):
    assert read(cells, kind, dtype=dtype) == values


@pytest.mark.parametrize(
    ("cells", "kind"),
    [([float("inf")], "number"), ([True], "number"), ([[1]], "number"), ([{"a": 1}], "time"), ([5], "time")],
)
def test_a_typed_column_of_another_kind_is_refused(cells, kind):
    with pytest.raises(DataError, match="column X"):
        read(cells, kind)


@pytest.mark.parametrize(("zone", "hour"), [("UTC", 17), ("Europe/Paris", 15), (None, 16)])
def test_parquet_keys_get_the_standard_types(table_of, zone, hour):
    period = pl.Series(["2024-07-20 17:00"]).str.to_datetime(time_unit="ns").dt.replace_time_zone(zone)
    file = io.BytesIO()
    pl.DataFrame({"Unit": [400001], "period": period, "QM (MWh)": [1.5]}).write_parquet(file)
    table = table_of(file.getvalue())
    assert table.frame.rows() == [(2, "400001", datetime(2024, 7, 20, hour, tzinfo=UTC), 1.5)]
    assert table.frame["period"].dtype == pl.Datetime("us", "UTC")
    assert table.units == {"QM": "MWh"}
