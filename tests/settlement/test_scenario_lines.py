"""Each line is run, and judged by the values that it changes."""

from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest

from settlement import RuleBook, calculate, load_data, load_rules
from settlement.scenarios import starts
from settlement.scenarios.lines import Change, ChangeError, write_line

RULES = load_rules(
    RuleBook.parse(
        """## A.1 Inputs
```formula
index v "Supplier Unit" key supplier_unit within p
list k of Ω,γ "Trade" key trade
span r of u "Operation" where Q[u,γ] > 0
CAP: €/MWh "Price Cap"
P[γ]: €/MWh "Price"
STRIKE[m]: €/MWh "Strike Price"
OFFER[t]: € "Offer"
Q[u,γ]: MWh "Quantity"
SIZE[u]: MW "Size"
TEST[u]: flag "Under Test" default false
FUEL[u]: text "Fuel" default "gas"
BUILT[u]: time "Time built"
DUTY[Ω]: MW "Obligation"
DEMAND[v]: MWh "Demand"
TRADE[Ω,γ,k]: MWh "Trade Quantity"
RUN[u,r]: number "Run"
RUN[u,r] = 1
```""",
        name="Made up",
    )
)
ODD = ['The "Big" One #1 (', "“Curly” or not"]
START = datetime(2024, 10, 25, 23, tzinfo=UTC)
PERIODS = [(START + timedelta(minutes=30 * step)).isoformat() for step in range(48 * 8)]
DAY = date(2024, 10, 27)


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("market")
    units = {"unit": ["A", *ODD], "cmu": ["C1", "C2", None], "participant": ["P1", "P2", None]}
    tables = [
        {"CAP": [10]},
        {"period": PERIODS, "P": 10},
        {"month": ["2024-10", "2024-11"], "STRIKE": 10},
        {"trading_day": [str(date(2024, 10, 26) + timedelta(days)) for days in range(9)], "OFFER": 10},
        {"period": PERIODS, "unit": "A", "Q": [int(step % 48 == 20) for step in range(len(PERIODS))]},
        units | {"SIZE": 10, "BUILT": "2024-10-27T00:30Z"},
        {"cmu": ["C1", "C2"], "DUTY": 10},
        {"supplier_unit": ["S1", "S2"], "participant": ["P1", "P2"], "DEMAND": 10},
        {"cmu": ["C1", "C1", "C2"], "period": PERIODS[60], "trade": [1, 2, 1], "TRADE": 10},
    ]
    for number, columns in enumerate(tables):
        pl.DataFrame(columns).write_csv(folder / f"{number}.csv")
    return load_data(folder)


def changed(data, variable, operation="set", value=7, **where):
    """The keys and the new value of each cell that the line changes."""
    line = write_line(Change(variable=variable, operation=operation, value=value, **where), RULES)
    before, after = (calculate(variable, RULES, RULES, data, scenario=lines) for lines in ([], [line]))
    return after.filter(after["proposal"].ne_missing(before["proposal"])).drop("baseline").rows()


@pytest.mark.parametrize(
    ("operation", "value", "expected"),
    [("scale", 1.2, 12), ("scale", "-50%", -5), ("shift", "-2.5", 7.5), ("shift", 1e-7, 10.0000001), ("set", -3, -3)],
)
def test_a_number_is_scaled_shifted_or_set(data, operation, value, expected):
    assert changed(data, "CAP", operation, value) == [(expected,)]


def test_flags_texts_and_times_are_set_and_a_time_moves_by_hours(data):
    assert changed(data, "TEST[u]", value="Yes", units=["A"]) == [("A", True)]
    assert changed(data, "FUEL[u]", value='"oil"', units=["A"]) == [("A", '"oil"')]
    later = datetime(2024, 10, 27, 1, 30, tzinfo=UTC)
    for operation, value in (("shift", 1), ("set", later)):
        ((_, built),) = changed(data, "BUILT[u]", operation, value, units=["A"])
        assert built.astimezone(UTC) == later


@pytest.mark.parametrize(
    ("variable", "whom", "expected"),
    [
        ("SIZE[u]", {"units": ODD}, ODD),
        ("SIZE[u]", {"cmus": ["C1"]}, ["A"]),
        ("SIZE[u]", {"participants": ["P2"], "units": ["A"]}, ["A", ODD[0]]),
        ("DUTY[Ω]", {"cmus": ["C2"]}, ["C2"]),
        ("DUTY[Ω]", {"units": ["A"]}, ["C1"]),
        ("DEMAND[v]", {"units": ["S2"]}, ["S2"]),
        ("DEMAND[v]", {"participants": ["P1"]}, ["S1"]),
        ("TRADE[Ω,γ,k]", {"cmus": ["C1", "C9"], "start": DAY, "end": DAY}, ["C1", "C1"]),
        ("TRADE[Ω,γ,k]", {"cmus": ["C1", "C2"], "start": date(2024, 10, 28)}, []),
    ],
)
def test_only_those_named_change(data, variable, whom, expected):
    assert sorted(row[0] for row in changed(data, variable, **whom)) == sorted(expected)


def test_the_day_that_the_clocks_go_back_has_fifty_periods_and_each_one_oclock_can_be_named(data):
    assert len(changed(data, "P[γ]", start=DAY, end=DAY)) == 50
    for hour in (0, 1):
        start = datetime(2024, 10, 27, hour, tzinfo=UTC)
        ((period, _),) = changed(data, "P[γ]", start=start, end=start + timedelta(minutes=30))
        assert period.astimezone(UTC) == start


def test_a_date_chooses_its_month_its_trading_day_and_the_spans_that_start_in_it(data):
    assert len(changed(data, "STRIKE[m]", start=DAY, end=date(2024, 10, 31))) == 1
    assert len(changed(data, "STRIKE[m]", start=DAY, end=date(2024, 11, 1))) == 2
    assert changed(data, "OFFER[t]", start=DAY, end=DAY) == [(DAY, 7)]
    assert len(changed(data, "RUN[u,r]", units=["A"], start=DAY, end=DAY)) == 1


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"variable": "PP"}, "variable"),
        ({"variable": "TEST", "operation": "scale"}, "operation"),
        ({"variable": "TEST", "value": "maybe"}, "value"),
        *(({"value": value}, "value") for value in ("1,5", "NaN", "1e999999", "1\nP[γ] = 2")),
        ({"operation": "shift", "value": "20%"}, "value"),
        ({"units": ["A"]}, "units"),
        ({"variable": "SIZE", "units": ['"A” and more']}, "units"),
        ({"variable": "SIZE", "units": ["A\nB"]}, "units"),
        ({"variable": "DEMAND", "cmus": ["C1"]}, "cmus"),
        ({"variable": "SIZE", "end": DAY}, "end"),
        ({"start": DAY, "end": date(2024, 10, 26)}, "end"),
        ({"start": datetime.fromisoformat("2024-03-31 01:30")}, "start"),
    ],
)
def test_a_change_that_no_line_can_make_names_its_fault(given, field):
    with pytest.raises(ChangeError) as refusal:
        write_line(Change(**{"variable": "P", "operation": "set", "value": 1} | given), RULES)
    assert refusal.value.field == field


def test_an_outage_stops_all_that_a_unit_makes():
    code = load_rules("tsc")
    lines = [write_line(each, code) for each in starts.outage(code, units=["A"], start=DAY, end=None)]
    condition = 'when Key(u) = "A" and Start(γ) >= "2024-10-27 00:00"'
    assert lines == [f"{condition}: {name}[u,γ] = 0" for name in ("qAA", "QAVAILO", "QD", "QM")]
