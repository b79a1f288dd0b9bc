"""An analyst's habits give the right figures, a caveat beside them, or a question. All the data is made up."""

import pytest

from settlement import DataError, RuleBook, compare, load_rules
from settlement.data.files import load_for_rules
from tests.settlement.data.test_untidy import METER, NOON, ONE_PRICE, ONE_READING, STATEMENT, book, every, text, utc

DECLARED = """QM[u,γ]: MWh "Metered Quantity"
qAA[u,γ]: MW "Availability"
PIMB[γ]: €/MWh "Price"
PSTR[m]: €/MWh "Strike Price"
TSYNC[u,γ]: time "Instructed"
list k of u,γ "Trades" key trade
QTID[u,γ,k]: MWh "Traded"
SOLD[u,γ]: MWh "Sold"
SOLD[u,γ] = Sum(k: QTID[u,γ,k])
"""
HALF_PAST = "2030-07-20 12:30"
AN_HOUR = [("GU_1", utc("11:00"), 4), ("GU_1", utc("11:30"), 4)]
TWO_PRICES = [*ONE_PRICE, (utc("11:30"), 6)]
MONTHS = [("2030-07", 500), ("2030-08", 510)]


def rules_with(statements=""):
    return load_rules(RuleBook.parse(f"## A\n```formula\n{DECLARED}{statements}\n```\n", name="code"))


def metered(heading, *cells):
    return text(["Unit", "Time", heading], ["GU_1", NOON, *cells])


PRICES = {
    "a zone over the figures": (text(["Time", "PIMB (UTC)"], [NOON, 5]), [(utc("12:00"), 5)]),
    "a zone in words": (text(["Universal Time", "PIMB"], [NOON, 5]), [(utc("12:00"), 5)]),
    "an end among other words": (text(["valid_to", "PIMB"], [HALF_PAST, 5]), ONE_PRICE),
    "a stop": (text(["Stop Time", "PIMB"], [HALF_PAST, 5]), ONE_PRICE),
    "points in a time": (text(["Time", "PIMB"], ["20-JUL-30 12.00.00.000000 PM", 5]), ONE_PRICE),
    "a packed time": (text(["Time", "PIMB"], ["20/07/2030 1200", 5]), ONE_PRICE),
    "a unit in each cell": (text(["Time", "PIMB"], [NOON, "€5/MWh"]), ONE_PRICE),
    "three places": (f"Time\tPIMB\n{NOON}\t18.484\n{HALF_PAST}\t95", [(utc("11:00"), 18.484), (utc("11:30"), 95)]),
    "spaces": (f"Time PIMB (€/MWh)\n{NOON} 5\n{HALF_PAST} 6", TWO_PRICES),
    "spaces and a date": (f"Date Time PIMB\n{NOON} 5\n{HALF_PAST} 6", TWO_PRICES),
    "aligned": (f"Period Start       PIMB\n{NOON}      5\n{HALF_PAST}      6", TWO_PRICES),
    "pasted lines": (book({"A": [["Time,PIMB"], [f"{NOON},5"]]}), ONE_PRICE),
    "pasted lines, saved again": (f'"Time,PIMB"\n"{NOON},5"', ONE_PRICE),
    "columns twice": (text(["period", "PIMB", "Period", "PIMB"], [NOON, 5, NOON, 5]), ONE_PRICE),
    "a summary beside": (book({"A": [["Time", "PIMB", None, "Average", 5], [NOON, 5, None, "Max", 5]]}), ONE_PRICE),
    "an empty column": (text(["Date", "Note", "", "Time", "PIMB"], [NOON[:10], "ok", "", "12:00", 5]), ONE_PRICE),
    "a range above": (text(["From", "20/07/2030", "To", "21/07/2030"], [], ["Time", "PIMB"], [NOON, 5]), ONE_PRICE),
    "a dated total": (text(["Time", "PIMB"], [NOON, 5], ["Total for 20/07/2030", 5]), ONE_PRICE),
    "a value under a sheet's name": (book({"PIMB": [["Time", "Value"], [NOON, 5]]}), ONE_PRICE),
}
READINGS = {
    "a duration": (metered("Duration (min),QM", 60, 8), AN_HOUR),
    "a statement's duration": (text([*STATEMENT, "Duration"], ["GU_1", NOON, "QM", 8, 1, 60]), AN_HOUR),
    "a statement's title": (text(["Hourly figures"], STATEMENT, ["GU_1", NOON, "QM", 8, 1]), AN_HOUR),
    "ends with several durations": (
        text(["Unit", "End", "Duration", "QM"], ["GU_1", "2030-07-20 13:00", 60, 8], ["GU_2", HALF_PAST, 30, 5]),
        [*AN_HOUR, ("GU_2", utc("11:00"), 5), ("GU_2", utc("11:30"), None)],
    ),
    "a resolution": (metered("Resolution,QM", "PT1H", 8), AN_HOUR),
    "a duration of something else": (metered("Duration (min),QM", 15, 5), ONE_READING),
    "hourly by its title": ("Hourly readings\n" + metered("QM", 8), AN_HOUR),
    "half-hourly by its title": ("Half-hourly readings\n" + metered("QM", 5), ONE_READING),
    "a unit before the name": (metered("kWh QM", 5000), ONE_READING),
    "indices and a unit": (metered('"QM[u,γ] (kWh)"', 5000), ONE_READING),
    "a unit in each cell": (metered("QM", "5000 kWh"), ONE_READING),
    "power": (metered("QM (MW)", 10), ONE_READING),
    "a portfolio and a price": (
        book({"QM": [["Time", "A", "B", "Portfolio", "Price"], [NOON, 5, 6, 11, 90]]}),
        [("A", utc("11:00"), 5), ("B", utc("11:00"), 6)],
    ),
    "a half-hourly unit among quarters": (
        text(
            METER[0],
            *(["GU_1", at, 1] for at in every(15, 8, first=4)),
            *(["GU_2", at, 3] for at in every(30, 4, first=2)),
        ),
        [(unit, utc(f"0{n // 2}:{n % 2 * 3}0"), value) for unit, value in (("GU_1", 2), ("GU_2", 3)) for n in range(4)],
    ),
    "runs under any heading": (
        text([*METER[0], "Statement Type"], ["GU_1", NOON, 5, "M+13"], ["GU_1", NOON, 4, "Initial"]),
        ONE_READING,
    ),
    "runs in SEMO's meter data": (
        text(
            ["ResourceName", "StartTime", "MeteredMW", "Run"],
            *(["GU_1", "2030-07-20 11:00", *each] for each in ([5, "M+4"], [4, "Initial"])),
        ),
        ONE_READING,
    ),
    "a statement's bare midnight": (
        text(STATEMENT, ["GU_1", "2030-01-20", "QM", 1, 1], ["GU_1", "2030-01-20 00:30", "QM", 2, 1]),
        [("GU_1", utc("00:00").replace(month=1), 1), ("GU_1", utc("00:30").replace(month=1), 2)],
    ),
}
STRIKES = {
    "months across": (text(["variable", "Jul-30", "Aug-30"], ["PSTR", 500, 510]), MONTHS),
    "months as periods": (text(["Period", "PSTR"], ["2030-07", 500], ["2030-08", 510]), MONTHS),
    "months by their last days": (text(["Month", "PSTR"], ["31/07/2030", 500], ["31/08/2030", 510]), MONTHS),
    "months as serial dates": (text(["Month", "PSTR"], [47665, 500], [47696, 510]), MONTHS),
}
READ = {
    f"{variable}, {name}": (variable, *case)
    for variable, cases in (("PIMB", PRICES), ("QM", READINGS), ("PSTR", STRIKES))
    for name, case in cases.items()
}


@pytest.fixture
def values_in(dataset_of, shown):
    return lambda variable, content: shown(variable, DECLARED, dataset_of({"data": content})).rows()


@pytest.mark.parametrize(("variable", "content", "values"), READ.values(), ids=READ)
def test_a_habit_gives_the_right_values(values_in, variable, content, values):
    assert values_in(variable, content) == values


@pytest.mark.parametrize(
    ("variable", "content", "answer"),
    [
        ("PIMB", f"Time\tPIMB\n{NOON}\t18.480\n{HALF_PAST}\t950", "decimal_mark"),
        ("PIMB", "Time\tPIMB\n20.07.2030 12:00\t18.484", "decimal_mark"),
        ("PIMB", text(["Time", "PIMB (period ending)"], [NOON, 5]), "time_marks"),
        ("PIMB", text(["Time", "PIMB (NOK)"], [NOON, 5]), "units"),
        ("PIMB", text(["By Trading Day"], ["Date", "PIMB"], ["2030-07-20", 5]), "periods_from"),
        ("PIMB", text([*STATEMENT, "UoM", "Currency"], ["", NOON, "PIMB", 5, 1, "€/MWh", "GBP"]), "units"),
        ("QM", text([*STATEMENT, "UoM"], ["GU_1", NOON, "QM", 5, 1, "MW"]), "units"),
        ("QM", text(["resource_name", "start_time", "trade_date", "QM"], ["GU_1", NOON, NOON[:10], 5]), "time_zone"),
        ("TSYNC", text(["Times are in UTC"], ["unit", "period", "TSYNC"], ["GU_1", f"{NOON}Z", NOON]), "units"),
    ],
)
def test_a_sign_against_the_usual_reading_is_asked_about(values_in, variable, content, answer):
    with pytest.raises(DataError) as refusal:
        values_in(variable, content)

    assert [each.answer for each in refusal.value.questions] == [answer]


@pytest.mark.parametrize(
    ("variable", "content", "message"),
    [
        ("PIMB", text(["period", "X", "", "Time", "PIMB"], [NOON, 1, "", HALF_PAST, 5]), "a second table"),
        ("PIMB", text(["variable", f"{NOON} (€/MWh)", f"{HALF_PAST} (c/kWh)"], ["PIMB", 5, 6]), "in one unit"),
        ("PIMB", f"period,X,PIMB\n{NOON},1,5,\n{HALF_PAST},6\n", "row 2 has 4 cells"),
        ("PIMB", f"period,X,PIMB\n{NOON},6\n{HALF_PAST},1,5,\n", "row 2 has 2 cells"),
        ("qAA", metered("qAA", "95%"), "has figures in %"),
        ("QM", metered("QM (MWh)", "5 kWh"), "is not a number"),
        ("QM", metered("QM", "5 Wh") + f"\nGU_1,{HALF_PAST},5 kWh", "is not a number"),
    ],
)
def test_what_has_no_one_reading_is_refused(values_in, variable, content, message):
    with pytest.raises(DataError, match=message):
        values_in(variable, content)


@pytest.mark.parametrize(
    ("outcome", "content", "total", "caveat"),
    [
        ("QM", metered("QM (MW)", 10), 5, "That halves it"),
        ("qAA", metered("qAA (MWh)", 10), 20, "That doubles it"),
        ("QM", text(METER[0], *(["GU_1", at, 5] for at in every(240, 4))), 20, "an hour or more apart"),
        ("qAA", metered("Effective Date,qAA", "2031-01-01", 5).replace("Time", "Made"), None, "at all times"),
        ("SOLD", text(["Unit", "Hour", "Trade ID", "QTID"], ["GU_1", NOON, 1, 8]), 8, "to last an hour"),
        (
            "SOLD",
            text([*STATEMENT, "trade"], *(["GU_1", NOON, "QTID", 5, *each] for each in ([1, 1], [1, 2], [2, 2]))),
            5,
            "a later run has fewer rows",
        ),
    ],
)
def test_a_reading_that_may_not_be_meant_has_a_caveat(dataset_of, outcome, content, total, caveat):
    rules = rules_with(f"outcome {outcome}[u,γ]")
    dataset = dataset_of({"data.csv": content, "prices.csv": text(["period", "PIMB"], [NOON, 1])})

    result = compare(rules, rules, dataset, allow_gaps=True)

    assert any(caveat in each for each in result.caveats)
    assert total is None or result.outcomes[0].proposal == total


def test_a_period_may_have_its_short_rows_in_two_files(dataset_of, shown):
    rows = [[at, number] for number, at in enumerate(every(5, 12, first=144))]
    dataset = dataset_of({"a.csv": text(["Time", "PIMB"], *rows[:8]), "b.csv": text(["Time", "PIMB"], *rows[8:])})

    assert shown("PIMB", DECLARED, dataset).rows() == [(utc("11:00"), 2.5), (utc("11:30"), 8.5)]
    assert str(dataset.tables[0].source_row(8)) == "b.csv, row 2"


def test_the_latest_run_counts_across_files_with_headings_in_another_case(dataset_of, shown):
    files = {
        "a.csv": text(STATEMENT, ["GU_1", NOON, "QM", 5, "M+4"]),
        "b.csv": text(map(str.lower, STATEMENT), ["GU_1", NOON, "QM", 4, "Initial"]),
    }

    assert shown("QM", DECLARED, dataset_of(files)).rows() == ONE_READING


def test_one_refusal_tells_of_each_kind_of_fault_in_times_values_and_files(tmp_path):
    times = [NOON, "never", "2030-03-31 01:30", "2030-07-20 14:10", "1930-07-20 12:00"]
    (tmp_path / "a.csv").write_text(text(["period", "PIMB"], *([at, 5] for at in times), [HALF_PAST, "six"]))
    (tmp_path / "b.csv").write_text(metered("QM", "five"))
    (tmp_path / "c.csv").write_text("")

    with pytest.raises(DataError) as refusal:
        load_for_rules(sorted(tmp_path.iterdir()), [rules_with()])

    places = {(each.file, each.row) for each in refusal.value.problems}
    assert places == {*(("a.csv", row) for row in range(3, 8)), ("b.csv", 2), ("c.csv", None)}
