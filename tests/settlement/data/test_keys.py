import io
from datetime import UTC, date, datetime

import polars as pl
import pytest

from settlement.data.files import load_data


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def autumn(*rows):
    return "unit,period\n" + "".join(f"{row[0]},2024-10-27 {row[2:]}\n" for row in rows)


@pytest.mark.parametrize(
    "content",
    [
        "period\n2024-07-20T17:30+01:00",
        "period\n2024-07-20 22:00:00.000+0530",
        "period\n2024-07-20T16:30Z",
        "period\n20/07/24 17:30",
        "period\n20.7.2024 5:30 PM",
        "period\n20-Jul-24 17:30",
        'period\n"July 20, 2024 17:30"',
        "Period (UTC)\n2024-07-20 16:30",
        "period_utc\n2024-07-20 16:30",
        "Period End\n2024-07-20 18:00",
        "Period Start,Period End\n2024-07-20 17:30,2024-07-20 17:59:59",
        "Date,Period\n20/07/2024,36",
        "Trading Day,Period\n20/07/2024,38",
        "Date,Period Start\n20/07/2024,17:30",
        "Date,Period End (UTC)\n20/07/2024,17:00",
        "Timestamp\n45493.72917",
        "period (CET)\n2024-07-20 18:30",
        "DateTime\n202407201730",
        "Time\n1721493000",
        'When\n"Saturday, 20th July 2024 at 5.30 p.m."',
        "Interval\n2024-07-20 17:30-18:00",
        "MTU (UTC)\n20.07.2024 16:30 - 20.07.2024 17:00",
        "Interval Ending\n07/20/2024 17:59",
        "Date,Time\n45493,0.729166667",
        "Date,Time\n20-Jul-24,1730",
        "Date,Time\n2024-07-20 00:00:00,1899-12-31 17:30:00",
        "Date,Half hour\n20/07/2024,17:30 - 18:00",
        "Date (UTC),Time\n20/07/2024,16:30",
        "Delivery Date,HH\n20/07/2024,P36",
        "Date,Period,Start Time\n20/07/2024,36,17:30",
        "Start Date,Start Time,End Time\n20/07/2024,17:30,18:00",
        "Year,Month,Day,Period\n2024,7,20,36",
        "day,month,period\nSaturday,2024-07,2024-07-20 17:30",
    ],
)
def test_a_period_is_its_start_in_utc(table_of, content):
    assert table_of(content).frame.rows() == [(2, utc("2024-07-20 16:30"))]


def test_the_last_period_of_a_day_may_end_at_24_00(table_of):
    assert table_of("Period End\n2024-01-20 24:00").frame["period"][0] == utc("2024-01-20 23:30")


def test_the_last_period_of_a_day_may_run_from_23_30_to_00_00(table_of):
    assert table_of("Date,Period Start,Period End\n2024-01-20,23:30,00:00").frame["period"][0] == utc(
        "2024-01-20 23:30"
    )


def test_an_end_at_00_00_beside_a_date_is_refused_since_it_could_be_either_midnight(refusal_of):
    assert "either end of its day" in refusal_of(
        "Date,Period End\n2024-01-20,00:00\n2024-01-20,00:30\n2024-01-20,23:30"
    )


@pytest.mark.parametrize(
    ("key", "text", "first_day"),
    [
        ("day", "2024/10/27", date(2024, 10, 27)),
        ("day", "20241027", date(2024, 10, 27)),
        ("trading_day", "27 Sept 2024", date(2024, 9, 27)),
        ("billing_period", "2024-10-27 00:00:00", date(2024, 10, 27)),
        *(("month", text, date(2024, 10, 1)) for text in ("2024-10", "Oct-24", "October 2024", "01/10/2024")),
        *(("capacity_year", text, date(2024, 10, 1)) for text in ("2024/25", "2024/2025", "CY2024-25")),
    ],
)
def test_a_coarser_time_key_is_its_first_day(table_of, key, text, first_day):
    assert table_of(f"{key},X\n{text},1").frame[key].to_list() == [first_day]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("period\n2024-07-20 17:15", 'row 2, column period: "2024-07-20 17:15" is not on the hour or half hour'),
        ("period\n2024-07-20", "has no time of day"),
        ("period\n2024-02-30 12:00", "is not a date and time"),
        ("period\n2204-02-20 12:00", "is not between 2000 and 2099"),
        ("period\n17:30", "times of day with no date"),
        ("period,X\n3,1", "needs one column of dates"),
        ("period (EST)\n2024-07-20 17:30", '"EST" in the heading is not a time zone that is read'),
        ("Converted from UTC\nperiod,X\n2024-07-20 17:30,1", "leaves the time zone in doubt"),
        ("Period Start,Period End\n2024-07-20 17:00,2024-07-20 19:00", "is not half an hour after"),
        ("day,Period Start,Period End\n2024-07-20,17:00,17:40", "is not half an hour after"),
        ("day,period\n2024-07-21,2024-07-20 23:00", "does not contain the row's period"),
        ("day,period\n2025-03-30,47", '"47" is not a period of 30 March 2025, which has 46'),
        ("day,period\n2025-03-29,0", '"0" is not a period of 29 March 2025'),
        ("day,period\n" + "".join(f"2025-01-2{n // 24},{n % 24 + 1}\n" for n in range(48)), "as hours do"),
        ("day\n2024-07-20 17:30", "has a time of day"),
        ("day\n13/10/2024\n10/14/2024", 'row 3, column day: "10/14/2024" has the month first'),
        ("day\n10/10/2024\n11/10/2024\n12/10/2024\n10/13/2024", "one date has the month first"),
        ("Date,Hour\n2024-07-20,5", "hour 1 could start or end at 01:00"),
        ("StartTime,X\n2024-07-20 17:00,1", "SEMO's times are in UTC"),
        ("Timestamp,DateTime\n2024-07-20 17:00,2024-07-20 17:30", "both give the period"),
        ("Date,Period,Start Time\n2024-07-20,1,23:00", "disagrees with the times in Start Time"),
        ("day,period\n" + "".join(f"2024-10-27,{n}\n" for n in range(1, 49)), "which had 25 hours"),
        ("day\n10/01/2024\n10/02/2024", "are 1 to 2 October 2024 if the month is"),
        ("billing_period\n2024-10-28", 'row 2, column billing_period: "2024-10-28" is not a Sunday'),
        ("month\n2024-10-15", "is not a month"),
        ("capacity_year\n2024/26", "is not a Capacity Year"),
    ],
)
def test_a_time_key_that_is_wrong_or_in_doubt_is_refused(refusal_of, content, message):
    assert message in refusal_of(content)


def test_dates_that_could_go_either_way_are_read_day_first_with_a_note(table_of):
    table = table_of("day\n01/10/2024\n02/10/2024")
    assert table.frame["day"].to_list() == [date(2024, 10, 1), date(2024, 10, 2)]
    assert table.notes[0].text == "data.csv, column day: dates were read with the day first, as 1 to 2 October 2024."


def test_the_repeated_hour_is_told_apart_for_each_unit_by_the_order_of_rows(table_of):
    table = table_of(autumn(*(f"{unit} {time}" for time in ["01:00", "01:30"] * 2 for unit in "AB")))
    assert table.frame["period"].dt.to_string("%H:%M").to_list() == sorted(["00:00", "00:30", "01:00", "01:30"] * 2)
    assert "told apart by the order of rows" in table.notes[0].text


@pytest.mark.parametrize(
    "rows",
    [
        ["A 00:30", "A 01:00", "A 01:30", "A 02:00"],
        ["A 00:30", "A 01:00", "A 01:00", "A 01:30", "A 01:30", "A 02:00"],
        ["A 01:00", "A 01:30", "B 01:00", "B 01:30"],
        ["A 02:00", "A 01:00", "A 01:30", "A 01:00", "A 01:30"],
        ["A 01:30", "A 01:00"],
    ],
    ids=["once only", "sorted by clock", "once for each unit", "out of order", "either direction"],
)
def test_the_repeated_hour_is_refused_where_the_order_proves_nothing(refusal_of, rows):
    assert "came twice in Irish time" in refusal_of(autumn(*rows))


def test_periods_across_the_page_give_a_table_for_each_variable(tmp_path):
    figures = ",".join(map(str, range(101, 149)))
    path = tmp_path / "across.csv"
    path.write_text(
        f"unit,Date,variable,{','.join(map(str, range(1, 51)))}\n"
        f"A,20/01/2024,QM (MWh),{figures},,\nA,20/01/2024,QD,{figures}\n"
    )
    metered, dispatched = load_data(path).tables
    assert metered.units == {"QM": "MWh"}
    assert metered.frame.row(-1) == (2, "A", utc("2024-01-20 23:30"), "148")
    assert dispatched.read("QD", "number").to_list() == list(range(101, 149))


def test_periods_across_the_page_need_the_variable_named(refusal_of):
    assert 'Add a column "variable"' in refusal_of(f"day,{','.join(map(str, range(1, 49)))}\n2024-01-20{',5' * 48}")


def test_a_key_that_pandas_wrote_with_a_point_is_the_same_key_but_other_text_is_kept(dataset_of, shown):
    rows = "unit,period,trade,Q,REMARK\n400001{0},2025-01-06 17:00,1{0},5,2.0\n400001{0},2025-01-06 17:00,1.10,7,2.0\n"
    dataset = dataset_of({"a.csv": rows.format(""), "b.csv": rows.format(".0")}, covers="market")
    declarations = 'list k of u,γ "Trade" key trade\nQ[u,γ,k]: MWh "Traded"\nQT[u,γ]: MWh "All"\n'
    found = shown("QT", declarations + "QT[u,γ] = Sum(k: Q[u,γ,k])", dataset)
    assert found.drop("period").rows() == [("400001", 12)]
    assert dataset.tables[1].read("REMARK", "text").to_list() == ["2.0", "2.0"]


@pytest.mark.parametrize("dtype", [pl.String, pl.Categorical, pl.Enum(["1.0", "2.0"]), pl.Float64])
def test_a_lists_key_with_a_point_is_the_same_key_however_parquet_holds_it(dataset_of, shown, dtype):
    rows = pl.DataFrame({"unit": "GU_1", "period": "2025-01-06 17:00", "trade": ["1.0", "2.0"], "Q": [5, 7]})
    rows.cast({"trade": dtype}).write_parquet(content := io.BytesIO())
    plain = rows.with_columns(trade=pl.Series([1, 2]), REMARK=pl.lit("Another shape")).write_csv()
    dataset = dataset_of({"a.csv": plain, "b.parquet": content.getvalue()}, covers="market")
    declarations = 'list k of u,γ "Trade" key trade\nQ[u,γ,k]: MWh "Traded"\nQT[u,γ]: MWh "All"\n'
    found = shown("QT", declarations + "QT[u,γ] = Sum(k: Q[u,γ,k])", dataset)
    assert found.drop("period").rows() == [("GU_1", 12)]
