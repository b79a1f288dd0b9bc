from datetime import UTC, date, datetime, timedelta

import pytest

from settlement import load_data, load_rules
from settlement.data.inputs.binding import bind
from settlement.data.mapping import Answers, DataMapping
from settlement.data.problems import Problems
from settlement.data.review.presence import Stretch, presence_of
from settlement.data.review.quality import doubts_about, doubts_in, refuse_conflicts
from settlement.data.review.series import series_in
from settlement.data.review.vocabulary import Vocabulary
from settlement.errors import DataError

AT = "2025-01-06 17:00"


@pytest.fixture(scope="module")
def vocabulary():
    return Vocabulary.from_json(Vocabulary.of([load_rules("tsc")]).as_json())


@pytest.fixture
def inspect(tmp_path, vocabulary):
    """A function that gives the series in some files, and the report on them by check."""

    def inspect(*texts, **answers):
        for name, text in zip("abc", texts, strict=False):
            (tmp_path / f"{name}.csv").write_text(text)
        data = load_data(*sorted(tmp_path.iterdir()), mapping=DataMapping((Answers(**answers),)))
        binding, problems = bind(data, vocabulary.symbols), Problems()
        found = list(series_in(binding, vocabulary, problems))
        for series in found:
            refuse_conflicts(series, problems)
        problems.raise_any()
        doubts = [*doubts_about(binding), *(doubt for each in found for doubt in doubts_in(each, presence_of(each)))]
        return found, {doubt.check: doubt for doubt in doubts}

    return inspect


def rows(start, count, before=""):
    first = datetime.fromisoformat(start).replace(tzinfo=UTC)
    return "".join(f"{before}{first + timedelta(minutes=30 * step):%Y-%m-%dT%H:%MZ},50\n" for step in range(count))


def test_days_of_50_and_46_periods_are_complete(inspect):
    [series], report = inspect("period,PIMB\n" + rows("2024-10-26 23:00", 50 + 48 + 1))
    assert report == {}
    assert presence_of(series).stretches == (
        Stretch(date(2024, 10, 27), date(2024, 10, 28), True, 98),
        Stretch(date(2024, 10, 29), date(2024, 10, 29), False, 1),
    )
    [series], _ = inspect("period,PIMB\n" + rows("2025-03-30 00:00", 46))
    assert presence_of(series).stretches == (Stretch(date(2025, 3, 30), date(2025, 3, 30), True, 46),)


def test_a_months_value_covers_its_days(inspect):
    [series], report = inspect("month,PSTR\n2024-01,500\n2024-02,500\n2024-04,500\n")
    assert presence_of(series).stretches[0] == Stretch(date(2024, 1, 1), date(2024, 2, 29), True, 2)
    assert "lacks 1 of 4 values" in report["Gaps"].text


def test_gaps_name_the_times_and_the_units(inspect):
    _, report = inspect(
        "unit,period,QM\n" + rows(AT, 2, "GU_1,") + rows("2025-01-06 18:30", 1, "GU_1,") + rows(AT, 1, "GU_2,"),
        "unit,participant\nGU_1,PT_1\n",
    )
    assert report["Gaps"].text == (
        "QM[u,γ] lacks 4 of 8 values for 6 January 2025. There is none at all for 18:00 on 6 January 2025. "
        "Those that lack the most: GU_2 (3)."
    )
    assert report["Units with no participant"].text == "These files give no participant for 1 unit: GU_2."


def test_a_stray_date_is_named_and_makes_no_gap(inspect):
    _, report = inspect("period,PIMB\n2019-01-01 00:00,7\n" + rows(AT, 20))
    assert list(report) == ["Stray dates"]
    assert [(each.file, each.row, each.value) for each in report["Stray dates"].examples] == [("a.csv", 2, "7")]


@pytest.mark.parametrize(
    ("column", "value", "is_doubted"),
    [
        ("PIMB", 3773.69, False),
        ("PIMB", -1000, False),
        ("PIMB", 37736, True),
        ("PIMB", 9999, True),
        ("QM", 92500, True),
    ],
)
def test_a_price_spike_is_plausible_and_a_wrong_unit_is_not(inspect, column, value, is_doubted):
    _, report = inspect(f"unit,period,{column}\nGU_1,{AT},{value}\n")
    assert ("Implausible values" in report) == is_doubted


def test_a_repeat_is_counted_but_a_price_on_each_units_row_is_not_one(inspect):
    _, report = inspect(f"unit,period,PIMB,QM\nGU_1,{AT},5,1\nGU_2,{AT},5,1\nGU_2,{AT},5,1.0\n")
    assert report["Repeats"].text == "QM[u,γ] has 1 exact repeat."


def test_trades_in_one_period_neither_conflict_nor_leave_gaps(inspect):
    trades = f"unit,participant,period,trade,QTID\nGU_1,P,{AT},1,5\nGU_2,P,{AT},1,6\nGU_1,P,2025-01-09 17:00,2,7\n"
    [series], report = inspect(trades)
    assert (series.values.height, report) == (3, {})


def test_a_variable_with_a_default_has_no_gaps(inspect):
    _, report = inspect(f"unit,participant,period,UNDERTEST\nGU_1,P,{AT},yes\nGU_1,P,2025-01-09 17:00,yes\n")
    assert report == {}


def test_a_conflict_between_files_names_both_rows_and_asks(inspect):
    files = f"period,PIMB\n{AT},5\n", f"unit,period,PIMB\nGU_1,2025-01-06 17:30,1\nGU_1,{AT},6\n"
    with pytest.raises(DataError) as refusal:
        inspect(*files)
    [problem] = refusal.value.problems
    assert (problem.file, problem.row, problem.column, problem.value) == ("b.csv", 3, "PIMB", "6")
    assert problem.message == 'PIMB at 17:00 on 6 January 2025 is also given as "5", in row 2 of a.csv.'
    assert {question.answer for question in refusal.value.questions} == {"conflicts"}
    [series], _ = inspect(*files, conflicts="missing")
    assert series.values["value"].to_list() == [1]


def test_text_among_numbers_is_named_in_each_of_several_like_files(inspect):
    with pytest.raises(DataError) as refusal:
        inspect(*(f"period,PIMB\n2025-01-0{day} 17:00,{value}\n" for day, value in enumerate(["x", 1, "y"], 1)))
    assert [(each.file, each.value) for each in refusal.value.problems] == [("a.csv", "x"), ("c.csv", "y")]


def test_a_unit_with_two_participants_is_reported(inspect):
    _, report = inspect("unit,participant\nGU_1,PT_1\nGU_1,PT_2\n")
    assert "GU_1 belongs to PT_1" in report["Conflicts"].text


def test_stray_rows_that_the_reader_left_out_are_reported_too(inspect):
    _, report = inspect("StartTime,ImbalanceSettlementPrice\n2019-01-01T00:00Z,7\n" + rows(AT, 20))
    assert "left out 1 stray row" in report["Stray dates"].text


def test_a_download_of_5000_rows_is_doubted(inspect):
    _, report = inspect("StartTime,ImbalanceSettlementPrice\n" + rows(AT, 5_000))
    assert "5,000 rows" in report["Downloads cut short, and other doubts"].text


def test_a_column_with_no_value_or_no_row_is_an_empty_series(inspect):
    found, report = inspect(f"period,PIMB\n{AT},\n", "unit,period,QM\n")
    assert ([series.values.height for series in found], report) == ([0, 0], {})


@pytest.mark.parametrize(
    ("heading", "likeliest"), [("Imbalance price", "PIMB"), ("MeterReading", "QM"), ("QAVAIL", "QAVAILO")]
)
def test_a_heading_suggests_variables_by_name_and_by_meaning(vocabulary, heading, likeliest):
    assert vocabulary.near(heading)[0].name == likeliest


def test_a_heading_like_nothing_suggests_nothing(vocabulary):
    assert vocabulary.near("Remarks") == []


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4), (3, 4, 0, 1, 2), (0, 3, 2, 4, 1)])
def test_each_units_days_are_summed_up_alike_in_any_order_of_rows_and_without_their_empty_cells(inspect, order):
    lines = [
        "GU_10,2025-01-06 17:00,1,7",
        "GU_10,2025-01-06 17:30,4,",
        "GU_10,2025-01-07 17:00,9,",
        "GU_2,2025-01-06 17:00,-2,5",
        "GU_2,2025-01-06 17:30,6,8",
    ]
    found, _ = inspect("\n".join(["unit,period,QM,QD", *(lines[place] for place in order)]))
    first, second = date(2025, 1, 6), date(2025, 1, 7)
    assert {series.variable.key.name: series.daily.rows() for series in found} == {
        "QM": [("GU_10", first, 2, 1, 2.5, 4), ("GU_10", second, 1, 9, 9, 9), ("GU_2", first, 2, -2, 2, 6)],
        "QD": [("GU_10", first, 1, 7, 7, 7), ("GU_2", first, 2, 5, 6.5, 8)],
    }
