"""What an analyst's file says outside its headings is followed or asked about, and never passed over."""

import io
import zipfile
from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest
import xlsxwriter

from settlement import DataError, load_data
from settlement.data.files import read_sound_files
from settlement.data.mapping import Answers, DataMapping
from settlement.data.problems import Problems

DECLARED = 'QM[u,γ]: MWh "Metered Quantity"\nqAA[u,γ]: MW "Availability"\nPIMB[γ]: €/MWh "Price"'
NOON = "2030-07-20 12:00"
MIDNIGHT = datetime.fromisoformat("2030-07-20")


def utc(clock):
    return datetime.fromisoformat(f"2030-07-20 {clock}").replace(tzinfo=UTC)


def every(minutes, count, *, first=0):
    return [MIDNIGHT + timedelta(minutes=minutes * step) for step in range(first, first + count)]


def text(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def book(sheets, *, numbers="General"):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "dd/mm/yyyy hh:mm"}) as workbook:
        shown = workbook.add_format({"num_format": numbers})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    sheet.write(row, column, cell, shown if isinstance(cell, int) else None)
    return file.getvalue()


def swapped(days, past_twelve):
    """July's days, once a spreadsheet has read their dates in the wrong order."""
    return [[MIDNIGHT.replace(month=day, day=7) if day <= 12 else past_twelve.format(day), day] for day in days]


PRICE, METER = [["Time", "PIMB"], [NOON, 5]], [["Unit", "Time", "QM"], ["GU_1", NOON, 5]]
ONE_PRICE, ONE_READING = [(utc("11:00"), 5)], [("GU_1", utc("11:00"), 5)]
STATEMENT = ["Resource", "Time", "Variable", "Value", "Run"]

READ = {
    "zone in a column": (text(["Time", "Zone", "PIMB"], [NOON, "UTC", 5]), [(utc("12:00"), 5)]),
    "zone over dates": (text(["Date UTC", "Period", "PIMB"], ["2030-07-20", 3, 5]), [(utc("01:00"), 5)]),
    "a unit in words": (text(["Unit", "Time", "QM (kilowatt hours)"], ["GU_1", NOON, 5000]), ONE_READING),
    "SEMO's end without its seconds": (
        text(
            ["ResourceName", "StartTime", "EndTime", "MeteredMW"], ["GU_1", "20/07/2030 11:00", "20/07/2030 11:29", 5]
        ),
        ONE_READING,
    ),
    "zone in lower case": (text(["times in utc"], *PRICE), [(utc("12:00"), 5)]),
    "zone in a bracket": (text(["Prices (UTC)"], *PRICE), [(utc("12:00"), 5)]),
    "zone over numbers": (
        text(["Times in UTC"], ["Date", "Period", "PIMB"], ["2030-07-20", 3, 5]),
        [(utc("01:00"), 5)],
    ),
    "zone in the notes": (book({"Notes": [["Read me"], ["All times are in UTC"]], "A": PRICE}), [(utc("12:00"), 5)]),
    "ends in a title": (text(["Times are period ending"], *PRICE), [(utc("10:30"), 5)]),
    "a report's own end": (text(["For the period ending 31 July"], *PRICE), ONE_PRICE),
    "a unit's size": (text(["A 400 MW unit"], *METER), ONE_READING),
    "each unit in a title": (text(["Volumes in MWh and power in MW"], *METER), ONE_READING),
    "unit in a sheet's name": (book({"QM (kWh)": [["Time", "GU_1"], [NOON, 5000]]}), ONE_READING),
    "megawatts": (text(["Unit", "Time", "QM (megawatts)"], ["GU_1", NOON, 10]), ONE_READING),
    "average power": (text(["Unit", "Time", "QM (average MW)"], ["GU_1", NOON, 10]), ONE_READING),
    "a sheet for a unit": (book({"GU_1": [["Time", "QM"], [NOON, 5]]}), ONE_READING),
    "a title for a unit": (text(["Output of GU_1 in July"], ["Time", "QM"], [NOON, 5]), ONE_READING),
    "a sheet for a day": (book({"2030-07-20": [["Period", "PIMB"], [25, 5]]}), ONE_PRICE),
    "a title for a day": (text(["Trading Day:", "20/07/2030"], [], ["Period", "PIMB"], [27, 5]), ONE_PRICE),
    "a weekday": (text(["Date", "Day", "Period", "PIMB"], ["2030-07-20", "Sat", 25, 5]), ONE_PRICE),
    "a padded sign": (text(["Time", "PIMB"], [NOON, "€   5.00"]), ONE_PRICE),
    "a euro format": (book({"A": PRICE}, numbers="[$€-1809]0.00"), ONE_PRICE),
    "a pivot table": (
        book({"A": [["Sum of QM", "Column Labels"], ["Row Labels", "GU_1", "Grand Total"], [NOON, 5, 5]]}),
        ONE_READING,
    ),
    "units that are numbers": (
        book({"QM": [["Time", "007", "008"], [NOON, 5, 6]]}),
        [("007", utc("11:00"), 5), ("008", utc("11:00"), 6)],
    ),
    "a name in two cases": (
        text(METER[0], ["GU_900001", NOON, 5], ["gu_900001", "2030-07-20 12:30", 6]),
        [("GU_900001", utc("11:00"), 5), ("GU_900001", utc("11:30"), 6)],
    ),
    "a name once, and a remark": (
        book({"A": [METER[0], ["GU_1", NOON, 5, "check"], *([None, at, 5] for at in every(30, 4, first=25))]}),
        [("GU_1", at.replace(tzinfo=UTC), 5) for at in every(30, 5, first=22)],
    ),
    "an hourly statement": (
        text(
            STATEMENT,
            *(["GU_1", at, "QM", 8, "Initial"] for at in every(60, 12, first=1)),
            ["GU_1", NOON, "QM", 2, "M+4"],
        ),
        [("GU_1", at.replace(tzinfo=UTC), 4 if at.hour < 11 else 1) for at in every(30, 24)],
    ),
    "a quarter-hourly statement": (
        text(
            STATEMENT,
            *(["GU_1", at, "QM", 3, "Initial"] for at in every(15, 2, first=48)),
            ["GU_1", NOON, "QM", 2, "M+4"],
        ),
        ONE_READING,
    ),
}

ASKED = {
    "ends of a Trading Day": (text(PRICE[0], *([at, 5] for at in every(30, 48, first=-1))), "time_marks"),
    "a currency column": (text(["Time", "PIMB", "CCY"], [NOON, 5, "EUR"], ["2030-07-20 12:30", 5, "GBP"]), "units"),
    "a running total": (text(["Unit", "Time", "QM (cumulative)"], METER[1]), "units"),
    "a figure each hour": (text(METER[0], *(["GU_1", at, "" if at.minute else 5] for at in every(30, 48))), "minutes"),
    "a statement's 24 periods": (
        text(["Date", "Period", *STATEMENT[2:]], *(["2030-07-20", hour, "PIMB", 5, 1] for hour in range(1, 25))),
        "minutes",
    ),
    "zone in a sheet's name": (book({"Prices UTC": PRICE}), "time_zone"),
    "SEMO's words alone": (text(["Start Time", "Imbalance Settlement Price"], [NOON, 5]), "time_zone"),
    "SEMO's in Irish time": (
        text(["In local time"], ["StartTime", "ImbalanceSettlementPrice"], [NOON, 5]),
        "time_zone",
    ),
    "SEMO's in a statement": (
        text(["ResourceName", "StartTime", *STATEMENT[2:]], ["GU_1", NOON, "QM", 5, 1]),
        "time_zone",
    ),
    "ends in a title": (text(["Half-hour ending values"], *PRICE), "time_marks"),
    "periods to midnight": (text(["period", "PIMB"], *([at, 5] for at in every(30, 48, first=1))), "time_marks"),
    "a Trading Day in a title": (
        text(["By Trading Day"], ["Date", "Period", "PIMB"], ["2030-07-20", 3, 5]),
        "periods_from",
    ),
    "a trading period": (text(["Date", "Trading Period", "PIMB"], ["2030-07-20", 3, 5]), "periods_from"),
    "MW in a title": (text(["Output in MW"], *METER), "units"),
    "kWh in the notes": (book({"Notes": [["All of the volumes here are in kWh"]], "A": METER}), "units"),
    "kWh in a sheet's name": (book({"Meter kWh": METER}), "units"),
    "kWh in a format": (book({"A": METER}, numbers='0 "kWh"'), "units"),
    "sterling in a format": (book({"A": PRICE}, numbers="[$£-809]0.00"), "units"),
    "hours among half hours": (
        text(METER[0], *(["GU_1", at, 5] for at in every(30, 48)), *(["GU_2", at, 5] for at in every(60, 24, first=1))),
        "minutes",
    ),
    "swapped dates": (book({"A": [PRICE[0], *swapped(range(2, 6), "")]}), "date_order"),
    "SEMO's with the month first": (
        text(["StartTime", "ImbalanceSettlementPrice"], *([f"7/{day}/2030 12:00", 5] for day in (1, 2, 3))),
        "date_order",
    ),
}


@pytest.fixture
def values_in(dataset_of, shown):
    def read(content):
        dataset = dataset_of({"data": content} if isinstance(content, bytes) else {"data.csv": content})
        has_units = any("QM" in table.columns for table in dataset.tables)
        return shown("QM" if has_units else "PIMB", DECLARED, dataset).rows()

    return read


@pytest.mark.parametrize(("content", "values"), READ.values(), ids=READ)
def test_an_untidy_file_gives_its_values(values_in, content, values):
    assert values_in(content) == values


@pytest.mark.parametrize(("content", "answer"), ASKED.values(), ids=ASKED)
def test_a_sign_that_the_usual_reading_is_wrong_is_asked_about(values_in, content, answer):
    with pytest.raises(DataError) as refusal:
        values_in(content)

    assert [each.answer for each in refusal.value.questions] == [answer]


@pytest.mark.parametrize("past_twelve", ["{}/07/2030 00:00", "07/{}/2030 00:00"])
@pytest.mark.parametrize("headings", [PRICE[0], ["StartTime", "ImbalanceSettlementPrice"]])
def test_dates_that_a_spreadsheet_swapped_up_to_the_twelfth_are_refused(refusal_of, headings, past_twelve):
    assert "swaps days and months" in refusal_of(book({"A": [headings, *swapped(range(10, 16), past_twelve)]}))


def test_dates_with_a_short_year_first_are_refused(refusal_of):
    assert "the year first" in refusal_of("period,PIMB\n24-07-14 12:00,5\n24-07-15 12:00,6")


@pytest.mark.parametrize("name", ["All units", "GU_1 Total"])
def test_a_dated_total_is_not_taken_for_one_more_unit(refusal_of, name):
    assert "looks like a total" in refusal_of(text(*METER, [name, NOON, 5]))


def test_an_answer_that_a_title_contradicts_is_a_caveat(dataset_of):
    [table] = dataset_of({"a.csv": text(["QD"], ["Time", "GU_1"], [NOON, 5])}, holds="QM").tables

    assert [note.text for note in table.notes if note.is_caveat] == [
        "a.csv is titled QD, but was read as QM. Check that."
    ]


def test_a_date_typed_as_text_after_true_dates_is_read(table_of):
    rows = [[date(2030, 7, 11), 1], [date(2030, 7, 12), 2], ["13/07/2030", 3]]

    assert table_of(book({"A": [["day", "X"], *rows]})).frame["day"].dt.day().to_list() == [11, 12, 13]


@pytest.mark.parametrize("unit", ["£/MWh", "c/kWh"])
def test_a_report_headed_with_another_unit_is_refused(refusal_of, unit):
    assert f'"PIMB ({unit})"' in refusal_of(f"StartTime,ImbalanceSettlementPrice ({unit})\n{NOON},5")


def test_statements_in_different_zones_are_not_joined(dataset_of, shown):
    files = {
        "a.csv": text(["Times are in UTC"], STATEMENT, ["GU_1", "2030-07-20 11:30", "QM", 6, "Initial"]),
        "b.csv": text(STATEMENT, ["GU_1", NOON, "QM", 5, "Initial"]),
    }

    assert shown("QM", DECLARED, dataset_of(files)).rows() == [*ONE_READING, ("GU_1", utc("11:30"), 6)]


def test_an_index_of_times_that_pandas_saved_is_the_key(values_in):
    file = io.BytesIO()
    pl.DataFrame({"PIMB": [5], "__index_level_0__": [utc("11:00")]}).write_parquet(file)

    assert values_in(file.getvalue()) == ONE_PRICE


def test_a_year_and_a_months_name_give_the_month(table_of):
    assert table_of("Year,Month,PSTR\n2030,July,500").frame["month"].to_list() == [date(2030, 7, 1)]


def test_prices_that_are_mapped_to_the_month_are_refused(dataset_of):
    with pytest.raises(DataError, match='"5" is not a month'):
        dataset_of({"a.csv": text(["Time", "Price"], [NOON, 5])}, columns={"Price": "month"})


def test_a_column_tells_of_its_words_and_its_stray_decimal_marks_at_once(table_of):
    table = table_of("unit;X\nA;1,5\nB;two\nC;2,5\nD;3.5")

    with pytest.raises(DataError) as refusal:
        table.read("X", "number")

    assert [(each.row, each.value) for each in refusal.value.problems] == [(3, "two"), (5, "3.5")]


def test_a_zip_gives_its_sound_files_beside_a_bad_one_and_tells_its_progress(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("bad.csv", "period,PIMB\nnever,1")
        archive.writestr("good.csv", text(*METER))
    problems, told = Problems(), []

    dataset = read_sound_files([("all.zip", tmp_path / "all.zip")], problems, progress=lambda *at: told.append(at))

    assert [table.source for table in dataset.tables] == ["all.zip/good.csv"]
    assert [each.file for error in problems.errors for each in error.problems] == ["all.zip/bad.csv"]
    assert told[-1] == (0, 0.5)


def test_the_analysts_real_availability_asks_only_for_its_zone(shared, shown):
    path = shared / "market-data/untidy/analyst-availability.csv"
    with pytest.raises(DataError) as refusal:
        load_data(path)
    mapping = DataMapping((Answers(time_zone="utc", columns={"Availability": "qAA"}),))

    values = shown("qAA", DECLARED, load_data(path, mapping=mapping)).drop_nulls()

    assert [each.answer for each in refusal.value.questions] == ["time_zone"]
    given = pl.read_csv(path, try_parse_dates=True).drop_nulls()
    given = given.select("ResourceName", pl.col("Times").dt.replace_time_zone("UTC"), "Availability")
    times = pl.col("period").dt.convert_time_zone("UTC")
    assert set(values.with_columns(times).rows()) == set(given.rows())
