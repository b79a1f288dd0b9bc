"""However a table is laid out, a run sees the same values, or the user is asked what the file cannot tell."""

import csv
import io
import json
import random
import zipfile
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
import xlsxwriter

from settlement import DataError, RuleBook, calculate, load_data, load_rules
from settlement.calendar import IRISH_TIME, PERIOD, midnight
from settlement.data.mapping import Convention, DataMapping
from settlement.data.store import read_table, write_table

DECLARED = """QM[u,γ]: MWh "Metered Quantity"
qAA[u,γ]: MW "Availability"
QE[γ]: MWh "Energy"
QS[γ]: MWh "Seldom" default 0
PIMB[γ]: €/MWh "Imbalance Settlement Price"
CASH[γ]: € "Cash"
FL[γ]: number "Factor"
DUR[γ]: h "Duration"
ON[γ]: flag "On"
AT[γ]: time "Instructed"
CASH2[γ]: € "Cost"
CASH2[γ] = QE[γ] × PIMB[γ]
"""
RULES = load_rules(RuleBook.parse(f"## A\n```formula\n{DECLARED}```\n", name="code"))


@pytest.fixture
def shown(tmp_path):
    def show(variable, content, **answers):
        (tmp_path / "data.csv").write_text(content)
        data = load_data(tmp_path / "data.csv", mapping=DataMapping.from_json({"shapes": [answers]}))
        return calculate(variable, RULES, RULES, data)["proposal"].to_list()

    return show


def series(heading, minutes, *values):
    times = (datetime(2025, 1, 20, 9, tzinfo=UTC) + timedelta(minutes=minutes * n) for n in range(len(values)))
    return f"period,{heading}\n" + "".join(f"{at:%F %R},{value}\n" for at, value in zip(times, values, strict=True))


@pytest.mark.parametrize(
    ("variable", "content", "values"),
    [
        ("QE", series("QE", 15, 0.1, 0.2, 5, "", 1, 1), [0.3, None, 2]),
        ("QS", series("QS", 15, 1, 2, 5, "", "", ""), [3, None, 0]),
        ("PIMB", series("PIMB", 5, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 7), [0.35, None]),
        ("ON", series("ON", 15, "Y", "Y", "Y", "N", "N", "N"), [True, None, False]),
        ("CASH", series("CASH", 60, 1, 0.07, 3, 4), [0.5, 0.5, 0.035, 0.035, 1.5, 1.5, 2, 2]),
        ("PIMB", series("PIMB", 60, 1, 2, 3, 4), [1, 1, 2, 2, 3, 3, 4, 4]),
        ("PIMB", series("PIMB", 60, 1, 2), [1, None, 2]),
        ("QE", series("QE (MW)", 60, 2, 4, 6, 8), [1, 1, 2, 2, 3, 3, 4, 4]),
        ("QE", series("QE (MW)", 15, 2, 6), [2]),
        ("QE", series("QE (kW)", 30, 700), [0.35]),
        ("QE", series("QE (kWh)", 30, 1100.1), [1.1001]),
        ("QE", series("QE_kWh", 30, 9), [0.009]),
        ("QE", series("QE,UoM", 30, "9,kWh", "9,MWh"), [0.009, 9]),
        ("PIMB", series("PIMB (c/kWh)", 30, 1.13), [11.3]),
        ("PIMB", series("Imbalance Settlement Price (EUR/kWh)", 30, 0.0821), [82.1]),
        ("CASH", series("CASH (€'000)", 30, 1.005), [1005]),
        ("FL", series("FL (%)", 30, 7.1), [0.071]),
        ("FL", series("FL (%)", 30, "7.1%"), [0.071]),
        ("DUR", series("DUR (mins)", 30, 6), [0.1]),
        ("QE", series("Variable,Value,Unit", 30, "QE,5,kWh", "PIMB,7,€/MWh"), [0.005, None]),
        ("QM", "QM (kWh)\n" + series("Alder,Birch", 30, "1,2"), [0.001, 0.002]),
        ("QM", ",Alder,,Birch,\n" + series("QM,qAA,QM,qAA", 30, "1,2,3,4"), [1, 3]),
        ("QM", "period,GU_1,GU_2\n,QM,QM\n2025-01-20 09:00,1,2", [1, 2]),
        ("PIMB", "PIMB\nTime,20/01/2025,21/01/2025\n12:00,1,2", [1, *[None] * 47, 2]),
        ("QM", "unit,GU_1,GU_2\nvariable,QM,QM\nperiod,,\n2025-01-20 09:00,1,2", [1, 2]),
        ("QM", series("QM (GU_1),QM (GU_2),PIMB", 30, "1,2,3"), [1, 2]),
        ("QM", "Unit: GU_1\n" + series("QM", 30, 4), [4]),
        ("PIMB", "Date,Hour,Minute,PIMB\n20/07/2024,0,0,1\n20/07/2024,0,30,2", [1, 2]),
        ("PIMB", "Date,Am,PIMB\n20/07/2024,17:00,1", [1]),
        ("PIMB", "period,2025-01-20 09:00,2025-01-20 09:30\nPIMB,1,2", [1, 2]),
    ],
)
def test_figures_come_to_half_hours_in_the_variables_unit_exactly(shown, variable, content, values):
    assert shown(variable, content) == values


@pytest.mark.parametrize(
    ("variable", "content", "answer", "value", "values"),
    [
        ("QE", "Energy in MWh\n" + series("QE (MW)", 30, 5), "units", "MW", [2.5]),
        ("QE", series("ResourceName,QE (MW)", 30, "GU_1,5"), "units", "MWh", [5]),
        ("QE", "Readings in kWh\n" + series("QE", 30, 5), "units", "kWh", [0.005]),
        ("PIMB", series("PIMB (£/MWh)", 30, 5), "units", "€/MWh", [5]),
        ("FL", series("FL (%)", 30, 0.95), "units", "number", [0.95]),
        ("QS", series("QS", 60, 1, 2, 3, 4), "minutes", "30", [1, 0, 2, 0, 3, 0, 4]),
        ("QE", series("QE", 60, 2, 4, 6), "minutes", "60", [1, 1, 2, 2, 3, 3]),
        ("QS", series("QS", 0, 1, 2) + "2025-01-20 09:30,3", "conflicts", "missing", [None, 3]),
        ("QE", series("QE", 15, 1, 2) + "2025-01-20 09:15,3", "conflicts", "missing", [None]),
        ("QE", series("QE", 30, '"1,234"'), "decimal_mark", ",", [1.234]),
        ("ON", "Date,Seq,ON\n20/07/2024,7,Y\n20/07/2024,8,Y", "columns", "period", [True, True]),
        (
            "AT",
            "period (UTC),AT\n2024-07-20 09:00,2024-07-20 08:01",
            "units",
            "UTC",
            [datetime(2024, 7, 20, 8, 1, tzinfo=UTC)],
        ),
        ("QM", series("GU_1,GU_2", 30, "1,2"), "holds", "QM", [1, 2]),
        ("QE", "period,QE\n10/01/2024 23:30,1\n10/02/2024 00:00,2", "date_order", "month_first", [1, 2]),
        ("QE", "period,QE\n2025-03-30 00:30,1\n2025-03-30 01:00,2", "time_zone", "utc", [1, 2]),
    ],
)
def test_what_is_in_doubt_is_asked_and_the_answer_settles_it(shown, variable, content, answer, value, values):
    with pytest.raises(DataError) as refusal:
        shown(variable, content)
    [asked] = refusal.value.questions
    assert asked.answer == answer
    assert not asked.choices or value in [choice.value for choice in asked.choices]
    [answers] = DataMapping().answered(asked.headings, answer, value, column=asked.column).shapes
    assert shown(variable, content, **answers.as_json()) == values


def test_a_duration_is_neither_added_up_nor_averaged(shown):
    with pytest.raises(DataError, match="could be added up or could hold throughout"):
        shown("DUR", series("DUR", 15, 1, 1))


def test_a_mapping_fits_the_same_headings_in_any_order_and_case_and_is_stored_with_the_table(tmp_path):
    answers = {"headings": ["price", "WHEN", "x"], "columns": {"when": "period", "price": "PIMB", "x": None}}
    (tmp_path / "mapping.json").write_text(json.dumps({"format": 1, "shapes": [answers | {"time_marks": "end"}]}))
    (tmp_path / "data.csv").write_text("X,When,Price\na,2024-07-20 18:00,5")
    [table] = load_data(tmp_path / "data.csv", mapping=tmp_path / "mapping.json").tables
    table = read_table(write_table(table))
    assert table.frame.rows() == [(2, datetime(2024, 7, 20, 16, 30, tzinfo=UTC), "5")]
    assert (table.headings, table.origins) == (("X", "When", "Price"), {"period": "When", "PIMB": "Price"})
    assert {Convention("time_marks", "end", "answered"), Convention("time_zone", "irish", "assumed")} <= {
        *table.conventions
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ([], "is not a mapping"),
        ({"format": 2, "shapes": []}, "is in format 2"),
        ({"shapes": [{"zone": "utc"}]}, '"zone", which is not an answer'),
        ({"shapes": [{"time_zone": "Mars"}]}, 'It must be "irish", "utc" or "cet"'),
    ],
)
def test_a_faulty_mapping_is_refused(content, message):
    with pytest.raises(DataError, match=message):
        DataMapping.from_json(content)


def test_a_refusal_lists_every_faulty_cell_of_every_key(table_of):
    with pytest.raises(DataError) as refusal:
        table_of("unit,day\nTotal,2024-10-26\nA,soon\nB,later\n")
    places = [
        (each["file"], each["row"], each["column"], each["value"]) for each in refusal.value.as_json()["problems"]
    ]
    assert places == [("data.csv", 2, "unit", "Total"), ("data.csv", 3, "day", "soon"), ("data.csv", 4, "day", "later")]


def test_one_file_with_the_month_first_puts_its_like_in_doubt(tmp_path):
    (tmp_path / "a.csv").write_text("day,X\n10/12/2024,1")
    (tmp_path / "b.csv").write_text("day,X\n10/13/2024,1")
    with pytest.raises(DataError, match=r"a\.csv has the same headings, and its dates could be read either way"):
        load_data(tmp_path)


def test_a_run_tells_of_every_faulty_variable_at_once(shown):
    with pytest.raises(DataError) as refusal:
        shown("CASH2", series("QE,PIMB", 30, "1,dear", "much,2"))
    assert {(each.row, each.column) for each in refusal.value.problems} == {(2, "PIMB"), (3, "QE")}


def test_many_plain_times_are_read_as_a_few_are(table_of):
    moments = [datetime(2024, 10, 20, tzinfo=UTC) + PERIOD * number for number in range(600)]
    for spell in (lambda at: at.astimezone(IRISH_TIME).isoformat(), lambda at: f"{at.astimezone(IRISH_TIME):%F %R}"):
        assert table_of("\n".join(["period", *map(spell, moments)])).frame["period"].to_list() == moments


def test_the_command_line_says_what_to_put_in_the_mapping(command, tmp_path):
    (tmp_path / "data.csv").write_text(series("PIMB", 0, 1, 2))
    arguments = "simulate", "--code", "tsc", "--data", tmp_path / "data.csv", "--show", "PIMB"
    told = command(*arguments).err
    (tmp_path / "m.json").write_text(told[told.index("{") : told.rindex("}") + 1].replace("refuse | ", ""))
    assert command(*arguments, "--mapping", tmp_path / "m.json").out.endswith("09:00+00:00,,\n")


def write_time(pick, minutes):
    """Headings, and the cells for a row that starts at a moment."""
    length = timedelta(minutes=minutes)
    spelt = pick(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d-%b-%y", "%a %d %B %Y"])
    clock = pick(["%H:%M", "%H:%M:%S", "%I:%M %p"])

    def local(at):
        return at.astimezone(IRISH_TIME)

    def serial(at):
        return f"{(at - datetime(1899, 12, 30, tzinfo=UTC)) / timedelta(days=1):.5f}"

    def end_of_day(at, last):
        end = local(at + length)
        return [f"{local(at):{spelt}}", f"{end:%H:%M}" if end.hour or end.minute else last]

    def number(at):
        return str((at - midnight(local(at).date())) // length + 1)

    return pick(
        [
            (["period"], lambda at: [local(at).isoformat()]),
            (["Timestamp"], lambda at: [f"{local(at):{spelt} {clock}}"]),
            (["Start Time (UTC)"], lambda at: [serial(at)]),
            (["Interval Ending"], lambda at: [f"{local(at + length):{spelt} {clock}}"]),
            (["From", "To"], lambda at: [f"{local(each):{spelt} {clock}}" for each in (at, at + length)]),
            (["Date", "Time"], lambda at: [f"{local(at):{spelt}}", f"{local(at):{clock}}"]),
            (["Date", "End Time"], lambda at: end_of_day(at, "24:00")),
            (["Date", "Time ending"], lambda at: end_of_day(at, "00:00")),
            (["Date", "Hour ending" if minutes == 60 else "Period"], lambda at: [f"{local(at):{spelt}}", number(at)]),
        ]
    )


def write_rows(pick, figures):
    minutes, unit = pick([30, 30, 30, 60, 15]), pick(["MWh", "kWh"])
    headings, time_cells = write_time(pick, minutes)
    mark, scale = pick(".,"), 1000 if unit == "kWh" else 1
    cells = {}
    for (name, at), figure in figures.items():
        parts = {30: {at: figure}, 15: {at: figure - 1, at + PERIOD / 2: 1}, 60: {} if at.minute else {at: 2 * figure}}
        for start, part in parts[minutes].items():
            cells.setdefault(start, {})[name] = f"{Decimal(part) * scale:.2f}".replace(".", mark)
    units = list(dict.fromkeys(name for name, _ in figures))
    long = [(time_cells(at), name, cell) for at, row in cells.items() for name, cell in row.items()]
    wide = [[*time_cells(at), *row.values()] for at, row in cells.items()]
    layouts = [
        [[pick(["unit", "Resource", "Unit ID"]), *headings, f"QM ({unit})"], *([n, *t, c] for t, n, c in long)],
        [[*headings, "Unit", "Variable", "Value", "UoM"], *([*t, n, "QM", c, unit] for t, n, c in long)],
        [[*headings, *(f"{name} QM ({unit})" for name in units)], *wide],
        [[""] * len(headings) + units, [*headings, *[f"QM [{unit}]"] * len(units)], *wide],
    ]
    if headings[-1] in ("Period", "Hour ending"):
        days, most = {}, 25 * 60 // minutes
        for (day, _), name, cell in long:
            days.setdefault((name, day), []).append(cell)
        across = [[*key, f"QM ({unit})", *row, *[""] * (most - len(row)), "1"] for key, row in days.items()]
        layouts += [[["Unit", "Date", "Variable", *map(str, range(1, most + 1)), "Total"], *across]] * 4
    rows = pick(layouts)
    return pick([[], [["Meter readings, made up"], []]]) + rows + pick([[], [[], ["Source: made up"]]])


def save(pick, rows, path):
    if pick([True, False, False]):
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=pick(",;\t")).writerows(rows)
        path.write_bytes(text.getvalue().encode(pick(["utf-8-sig", "utf-16", "cp1252"])))
    if pick([True, False, False]):
        content = path.read_bytes()
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("folder/inner", content)


@pytest.mark.parametrize("seed", range(40))
def test_a_random_dataset_in_a_random_mixture_of_forms_reads_back(seed, tmp_path):
    chance = random.Random(seed)
    first = chance.choice([date(2024, 10, 26), date(2025, 3, 29), date(2024, 7, 19)])
    start, end = midnight(first), midnight(first + timedelta(days=2))
    figures = {}
    for name in ("GU_007", "GU_12"):
        for hour in range((end - start) // (2 * PERIOD)):
            figure = Decimal(chance.randint(-99_999, 99_999)) / 100
            figures |= {(name, start + PERIOD * (2 * hour + half)): figure for half in (0, 1)}
    save(chance.choice, write_rows(chance.choice, figures), tmp_path / "data")
    read = calculate("QM", RULES, RULES, load_data(tmp_path / "data"))
    assert {(unit, at.astimezone(UTC)): value for unit, at, _, value in read.rows()} == {
        key: float(figure) for key, figure in figures.items()
    }
