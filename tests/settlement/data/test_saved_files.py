"""Files as people save them give the same table as a clean one, or a refusal that names the cause."""

import csv
import io
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from settlement.calendar import IRISH_TIME, PERIOD
from settlement.data.files import load_data
from settlement.errors import DataError

INPUTS = Path(__file__).parents[2] / "cases" / "inputs"
CLEAN = "unit,day,QM\nDún 007,2024-10-26,1234.5\nGU_2,2024-10-27,-0.25\n"


def prices(name):
    [table] = load_data(INPUTS / name).tables
    return dict(zip(table.frame["period"], table.read(table.columns[-1], "number"), strict=True))


def written_prices(name):
    with (INPUTS / name).open() as file:
        return {datetime.fromisoformat(row["period"]): float(row["PIMB"]) for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    "shape", ["clean", "period-numbers", "local-times", "period-end", "excel-europe", "days-down-periods-across"]
)
def test_each_shape_of_the_autumn_day_gives_its_fifty_prices(shape):
    assert prices(f"autumn-{shape}.csv") == written_prices("autumn-clean.csv")


@pytest.mark.parametrize("shape", ["clean", "period-numbers"])
def test_each_shape_of_the_spring_day_gives_its_forty_six_prices(shape):
    assert prices(f"spring-{shape}.csv") == written_prices("spring-clean.csv")


def test_spellings_of_nothing_are_missing_prices():
    gaps = [datetime(2024, 10, 27, hour, minute, tzinfo=UTC) for hour, minute in [(2, 30), (8, 0), (13, 30)]]
    assert prices("autumn-null-text.csv") == written_prices("autumn-clean.csv") | dict.fromkeys(gaps)


def test_a_time_that_the_clocks_skipped_is_refused():
    with pytest.raises(DataError, match=r"row 3, column period: .* 01:30 did not exist on 30 March 2025"):
        prices("refuse-no-such-time.csv")


def test_text_among_numbers_is_refused_by_row_column_and_value():
    with pytest.raises(DataError, match='row 8, column PIMB: "see note" is not a number'):
        prices("refuse-text-in-number.csv")


def test_conflicting_rows_are_both_kept_for_the_binding_to_name():
    [table] = load_data(INPUTS / "refuse-conflict.csv").tables
    assert table.frame.filter(period=datetime(2024, 10, 27, 1, tzinfo=UTC))["_row"].to_list() == [6, 52]


SAME_AS_CLEAN = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "decomposed accents": CLEAN.replace("ú", "u\u0301"),
    "a no-break space in a name": CLEAN.replace(" ", "\u00a0"),
    "wide brackets": CLEAN.replace("QM", "QM（MWh）"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "a line that names the separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "padding": CLEAN.replace(",", " ,\u00a0"),
    "quoted and padded": CLEAN.replace("1234.5", ' "1,234.5" '),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "a spare separator on the headings": CLEAN.replace("QM", "QM,"),
    "a spare separator on the rows": CLEAN.replace("5\n", "5,\n"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,\n  \n"),
    "a title": "Meter readings, October\n\n" + CLEAN,
    "export details": "Participant,Alder Power\nMonth,2024-10\n" + CLEAN,
    "group names": "Where,When,What\n" + CLEAN,
    "a row of units": CLEAN.replace("QM\n", "QM\n,,MWh\n"),
    "a total": CLEAN + "Total,,1234.25\n",
    "a total with no label": CLEAN + ",,1234.25\n",
    "a subtotal": CLEAN.replace("GU_2", "Dún total,,1234.5\nGU_2"),
    "other key headings": CLEAN.replace("unit,day", "Resource ID,Date"),
    "the month first": CLEAN.replace("2024-10-26", "10/26/2024").replace("2024-10-27", "10/27/24"),
    "a remark": CLEAN + "\nSource: our own meters\n",
    "headings again": CLEAN.replace("GU_2", "\ufeffunit,day,QM\nGU_2"),
    "key headings in words": CLEAN.replace("unit,day", " UNIT ,Settlement Date"),
    "a column twice": "".join(f"{line},{line.split(',')[-1]}\n" for line in CLEAN.splitlines()),
    "pandas row numbers": ",unit,day,QM\n0,Dún 007,2024-10-26,1234.5\n1,GU_2,2024-10-27,-0.25\n",
}


@pytest.mark.parametrize("content", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_a_file_reads_the_same_however_it_was_saved(table_of, content):
    table = table_of(content)
    assert table.columns == ["unit", "day", "QM"]
    assert table.frame["unit"].to_list() == ["Dún 007", "GU_2"]
    assert table.frame["day"].dt.day().to_list() == [26, 27]
    assert table.read("QM", "number").to_list() == [1234.5, -0.25]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "data.csv is empty"),
        (CLEAN.replace("1234.5", "1,234.5"), "row 2 has 4 cells, but the headings in row 1 have 3"),
        ("unit,QM,QD\nA,1,234.5,\nB,5,\n", "row 2 has 4 cells"),
        ("unit,QM\nA,1,5\nB,2,5\n", 'row 2, column C: "5" has no heading'),
        ("DISP\n0,5\n", "row 2 has 2 cells"),
        (CLEAN + "GU_3,2024-10", "row 4 has 2 cells"),
        (CLEAN + 'GU_3,2024-10-28,"12', 'row 4: ""12" has a quotation mark that is not closed'),
        ('unit,note\nA,5" pipe\nB,6" pipe\n', "row 2: "),
        ("unit,QM,QM\nA,1,2\n", "two different columns named QM"),
        ("unit,Unit\nA,B\n", "the columns unit and Unit both give the unit"),
        ("2024-10-27,5\n2024-10-28,6\n", "has no row of headings"),
        ("unit,QM,QD\nA,1,2\n\nperiod,PIMB,PTDA,X\n2024-10-27 12:00,1,2,3\n", "row 2 looks like data"),
        (CLEAN + ",,99\n", "row 4, column day: an empty cell leaves the row with no date"),
        (CLEAN + "Total,2024-10-27,-0.25\n", 'row 4, column unit: "Total" looks like a total'),
        (CLEAN.encode() + CLEAN.encode("cp1252"), "row 5: the text is damaged"),
        (CLEAN.replace("GU_2", "GU\x1f2"), "row 3 holds a control character"),
    ],
)
def test_a_file_that_could_be_misread_is_refused_with_the_place(refusal_of, content, message):
    assert message in refusal_of(content)


def test_rows_are_numbered_as_a_spreadsheet_shows_them(table_of):
    table = table_of('Title\n\nunit,note\nA,"two\nlines"\n\nB,"say ""when"", please"\n')
    assert table.frame.rows() == [(4, "A", "two\nlines"), (6, "B", 'say "when", please')]


def test_whatever_is_left_out_is_noted(table_of):
    assert [note.text for note in table_of(f"Meters\n{CLEAN}Total,,1234.25\n").notes] == [
        'data.csv: left out row 1, above the headings, beginning "Meters".',
        'data.csv: left out row 5, below the data, beginning "Total".',
    ]


def test_other_columns_keep_their_case_and_zeros_and_give_up_their_unit(table_of):
    table = table_of('trade, qAA [MW] ,QAA (MWh),"QM[u,γ]",\u2126,^.*$\n007,1,2,3,="05",6\n')
    assert table.columns == ["trade", "qAA", "QAA", "QM", "\u03a9", "^.*$"]
    assert table.frame.row(0) == (2, "007", "1", "2", "3", "05", "6")
    assert table.units == {"qAA": "MW", "QAA": "MWh"}
    assert table.read("^.*$", "number").to_list() == [6]


@pytest.mark.parametrize("content", ["DISP\n0.5\n", "Parameters\n\nDISP\n0.5\n"])
def test_a_table_needs_no_key(table_of, content):
    assert table_of(content).read("DISP", "number").to_list() == [0.5]


def test_a_table_may_be_all_text(table_of):
    table = table_of("unit,cmu,participant\nA,n/a,Alder Power\nB,C,Birch Energy\n")
    assert table.frame.rows() == [(2, "A", None, "Alder Power"), (3, "B", "C", "Birch Energy")]


def test_headings_alone_are_an_empty_table_with_a_note(table_of):
    table = table_of("cmu,period,trade,TTRADE,QTB\n")
    assert table.frame.is_empty()
    assert table.read("QTB", "number").is_empty()
    assert table.read("TTRADE", "time").is_empty()
    assert [note.text for note in table.notes] == ["data.csv has headings but no rows."]


@settings(derandomize=True, max_examples=40, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    first=st.sampled_from([datetime(2024, 10, 26, 22, tzinfo=UTC), datetime(2025, 3, 29, 23, tzinfo=UTC)]),
    figures=st.lists(st.none() | st.decimals(-99_999, 99_999, places=2), min_size=20, max_size=20),
    separator=st.sampled_from(",;\t|"),
    marks=st.sampled_from([".", ",", ".,", ",.", ", "]),
    clock=st.sampled_from(["%Y-%m-%dT%H:%M%z", "%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M", "%d %b %Y %I:%M %p"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    title=st.sampled_from([[], [["Prices, made up"], []]]),
    order=st.sampled_from([1, -1]),
)
def test_any_mixture_of_forms_reads_back(
    table_of, first, figures, separator, marks, clock, encoding, quoting, title, order
):
    def numeral(figure: Decimal | None) -> str:
        return "NULL" if figure is None else f"{figure:,}".translate({ord("."): marks[0], ord(","): marks[1:]})

    keys = [(unit, first + PERIOD * number) for unit in ("Éa; 1", "007") for number in range(10)]
    rows = [(*key, figure) for key, figure in zip(keys, figures, strict=True)][::order]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting).writerows(
        [*title, ["Unit", "Period", "QM (MWh)"]]
        + [[unit, f"{period.astimezone(IRISH_TIME):{clock}}", numeral(figure)] for unit, period, figure in rows]
    )
    table = table_of(text.getvalue().encode(encoding))
    assert list(zip(table.frame["unit"], table.frame["period"], table.read("QM", "number"), strict=True)) == [
        (unit, period, None if figure is None else float(figure)) for unit, period, figure in rows
    ]


@settings(
    derandomize=True, max_examples=150, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture]
)
@given(
    st.lists(
        st.sampled_from(
            [*',,,;\n\n\n"1 ', "unit", "period", "day", "month", "Date", "Period End", "2024-10-27", " 01:00", "Total"]
        ),
        max_size=16,
    )
)
def test_any_jumble_is_a_table_or_a_refusal_and_never_a_crash(table_of, pieces):
    try:
        table = table_of("".join(pieces))
    except DataError:
        return
    assert table.frame["_row"].is_unique().all()
