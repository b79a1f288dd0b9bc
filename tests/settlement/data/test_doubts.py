from datetime import UTC, datetime, timedelta

import polars as pl
import pytest

from settlement.data.values.spellings import parse_written
from settlement.data.values.times import stated_moments
from settlement.errors import DataError


def caveats(table):
    return [(note.text, note.columns) for note in table.notes if note.is_caveat]


@pytest.mark.parametrize("heading", ["QM (import)", "QM [EXPORT]", "qm (2023)", "Metered Quantity (forecast)"])
def test_a_remark_in_a_heading_is_a_caveat_for_runs_that_use_the_column(table_of, heading):
    table = table_of(f"unit,{heading}\nA,1")
    [(text, columns)] = caveats(table)
    assert "which is no unit" in text
    assert columns == (table.columns[-1],)


@pytest.mark.parametrize("heading", ["QM (kWh)", "QM[γ]", "Price (PIMB)", "TEG (Y/N)", "TSYNC (Irish time)", "F (pu)"])
def test_a_unit_a_name_or_a_zone_in_a_heading_is_no_caveat(table_of, heading):
    assert caveats(table_of(f"unit,{heading}\nA,1")) == []


def test_a_remark_that_the_mapping_has_answered_for_is_no_caveat(dataset_of):
    [table] = dataset_of({"a.csv": "unit,QM (import)\nA,1"}, columns={"QM (import)": "QM"}).tables
    assert caveats(table) == []


@pytest.mark.parametrize("day", ["2024-01-20", "20/01/2024", "20 Jan 2024"])
def test_a_date_where_a_time_may_be_wanted_is_a_caveat(table_of, day):
    assert caveats(table_of(f"unit,TSYNC\nA,2024-01-20 10:00\nB,{day}\nC,")) == [
        ("data.csv, column TSYNC: a date with no time of day counts as midnight, in row 3.", ("TSYNC",))
    ]


def test_whole_numbers_are_not_taken_for_midnights(table_of):
    with pytest.raises(DataError, match='row 2, column TSYNC: "45592" has no time of day'):
        table_of("unit,TSYNC\nA,45592").read("TSYNC", "time")


@pytest.mark.parametrize(("other", "is_caveat"), [("2024-01-21", False), ("2024-01-21 00:00", True)])
def test_a_period_with_no_time_is_noted_and_is_in_doubt_if_other_midnights_have_theirs(table_of, other, is_caveat):
    [note] = table_of(f"period,PIMB\n2024-01-20,1\n2024-01-20 00:30,2\n{other},3").notes
    assert "a date with no time of day was taken for midnight, in row" in note.text
    assert note.is_caveat == is_caveat


@pytest.mark.parametrize("end", ["Z", ":00+00:00", ":00.000000+0000", "+01:00", ":00+0100"])
def test_times_that_are_read_all_at_once_are_as_if_read_one_by_one(end):
    texts = [f"{datetime(2024, 2, 28, tzinfo=UTC) + timedelta(minutes=401 * step):%FT%R}{end}" for step in range(9)]
    one_by_one = [(each.clock - each.offset).replace(tzinfo=UTC) for each in map(parse_written, texts)]
    assert stated_moments(pl.Series([None, *texts, None])).to_list() == [None, *one_by_one, None]
    assert stated_moments(pl.Series([None], dtype=pl.String)).to_list() == [None]
    assert stated_moments(pl.Series([*texts, "2024-02-28T01:00"])) is None


def test_a_great_many_times_with_no_offset_are_still_irish_time(table_of):
    rows = (f"{datetime(2024, 7, 1, tzinfo=UTC) + timedelta(minutes=30 * step):%F %R},1" for step in range(600))
    assert table_of("\n".join(["period,PIMB", *rows])).frame["period"][0] == datetime(2024, 6, 30, 23, tzinfo=UTC)
