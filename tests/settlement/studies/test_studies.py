"""Sweeps and draws, held to ordinary comparisons and to figures worked out by hand."""

import gc
import json
import statistics
from dataclasses import replace
from decimal import Decimal as D  # noqa: N817
from functools import cache

import pytest

from settlement import RuleBook, SettlementError, compare, load_data, load_rules
from settlement.calendar import PERIOD, parse_time
from settlement.engine.fast.evaluator import Evaluator
from settlement.engine.fast.values import Values
from settlement.studies.bench import Bench
from settlement.studies.chance import Distribution, Outages, share_for
from settlement.studies.designs import Axis, Drawn, Draws, Sweep
from settlement.studies.findings import conclude, spread_of
from settlement.studies.numbers import DesignError
from settlement.studies.parameters import Change, Number, Setting, Window
from settlement.studies.sentences import on_participants, on_turns, sentence
from settlement.studies.storing import as_json, from_json
from settlement.studies.turns import explore
from tests.support.cases import CASES, END, FIRST, sides_of

CODE = """\
## A.1 Payment
```formula
LEVEL: number "Level" default 0
ON[γ]: flag "On" default false
QM[u,γ]: MWh "Metered Quantity"
PAY[u,γ]: € "Payment"
PAY[u,γ] = 0
```"""
LEVEL = Change(variable="LEVEL", how="set")
PRICE = Change(variable="PIMB[γ]", how="scale")
OUTAGES = Outages(
    units=("GU_900001", "GU_900002"),
    variables=("qAA[u,γ]", "QM[u,γ]", "QD[u,γ]", "QEX[u,γ]"),
    percent=D(60),
    hours=D(20),
    start=FIRST,
    end=END,
)


def axis(parameter, low, high, step):
    return Axis(parameter=parameter, low=D(low), high=D(high), step=D(step))


def distribution(shape, *numbers):
    return Distribution(shape, tuple(map(D, numbers)))


def draws(parameter=PRICE, *, count=10, outages=OUTAGES):
    drawn = Drawn(parameter=parameter, distribution=distribution("normal", "1", "0.3"))
    return Draws(count=count, seed=7, drawn=(drawn,), outages=outages)


@cache
def market():
    return load_data(CASES / "market")


@pytest.fixture
def study(tmp_path):
    """Studies a payment to a unit in each jurisdiction, which meter 1 and 3 MWh in each of two half hours."""
    rows = [f"{unit},2025-01-06 17:{at},{qm}" for unit, qm in (("U1,A,ROI", 1), ("U2,B,NI", 3)) for at in ("00", "30")]
    (tmp_path / "meters.csv").write_text("\n".join(["unit,participant,jurisdiction,period,QM", *rows]))

    def study(payment, design, size=100):
        amendment = "```formula\noutcome PAY[u,γ]\n```\n" + CODE.replace("= 0", f"= {payment}")
        books = [RuleBook.parse(text, name=name) for name, text in (("code", CODE), ("change", amendment))]
        setting, found = Setting(load_rules(books[0]), load_rules(*books)), []
        for first in range(0, len(design), size):
            bench = Bench(design, setting, load_data(tmp_path))
            found += explore(bench, range(first, min(first + size, len(design))))
        return conclude(design, setting, found)

    return study


def brackets(findings):
    return [[row["values"] for row in pair] for pair in findings["totals"]["turns"]]


@pytest.mark.parametrize(
    ("name", "parameter"),
    [("mod_07_24_v2", Number(position=1)), ("mod_09_22", Number(position=0)), ("mod_05_24", PRICE)],
)
def test_each_point_equals_an_ordinary_comparison_of_its_scenario(name, parameter):
    setting = Setting(*sides_of(name), "PSTR[m] = 450\nQM[u,γ] = QM[u,γ] × 0.9\nPTDA[γ] = PTDA[γ] + 5")
    design = draws(parameter)
    points = explore(Bench(design, setting, market()), range(4))
    for point in points:
        ordinary = compare(*setting.rules, market(), scenario=design.scenario(setting, point.values, point.number))
        assert (point.baseline, point.proposal) == (ordinary.outcome.baseline, ordinary.outcome.proposal)
        assert point.participants == dict(ordinary.outcome.participants.select("participant", "difference").rows())
        assert tuple(point.caveats) == ordinary.caveats
    assert len({point.proposal for point in points}) > 1


def test_an_outage_of_a_capacity_market_unit_reaches_its_own_figures_and_its_units():
    outages = replace(OUTAGES, units=("CMU_A",), variables=("QEX[u,γ]", "QTB[Ω,γ,k]"), hours=D(100), percent=D(100))
    design = Draws(count=10, seed=1, outages=replace(outages, end=FIRST + PERIOD))
    setting = Setting(*sides_of("mod_09_22"))
    lines = ['when Default(Key(Ω) = "CMU_A", false): QEX[u,γ] = 0', 'when Key(Ω) = "CMU_A": QTB[Ω,γ,k] = 0']
    both, *either = (compare(*setting.rules, market(), scenario=each).outcome.baseline for each in (lines, *lines))
    assert Bench(design, setting, market()).point((), 0).baseline == both
    assert both not in either


def test_a_point_keeps_the_run_s_choice_of_units_and_days():
    setting, terms = Setting(*sides_of("mod_09_22")), {"participants": ["Alder Power"], "from_day": "2024-10-27"}
    design = Sweep((axis(PRICE, "1", "2", "1"),))
    point = Bench(design, setting, market(), **terms).point((D(2),))
    ordinary = compare(*setting.rules, market(), scenario="PIMB[γ] = PIMB[γ] × 2", **terms)
    assert (point.proposal, tuple(point.caveats)) == (ordinary.outcome.proposal, ordinary.caveats)


def test_what_no_parameter_reaches_is_calculated_once_and_the_rest_is_freed(monkeypatch):
    bench = Bench(Sweep((axis(PRICE, "1", "9", "1"),)), Setting(*sides_of("mod_09_22")), market())
    solve, rows = Evaluator._solve_loop, []
    monkeypatch.setattr(
        Evaluator, "_solve_loop", lambda self, group: (rows.append(group[0].domain.shape.row), solve(self, group))
    )

    def after(value):
        rows.clear()
        bench.point((D(value),))
        gc.collect()
        return any(rows), sum(type(each) is Values for each in gc.get_objects())

    (tracks_trades, arrays), later = after(1), after(2)
    assert tracks_trades
    assert later == (False, arrays)


def test_a_window_counts_the_hours_that_pass_when_the_clocks_go_back():
    window = Window(variable="TEGON[γ]", to=True, start=parse_time("2024-10-27 00:00"), alone=True)
    setting, design = Setting(*sides_of("mod_07_24_v2")), Sweep((axis(window, "0", "3", "3"),))
    line = 'TEGON[γ] = "2024-10-27T00:00+01:00" <= Start(γ) < "2024-10-27T02:00+00:00"'
    assert design.scenario(setting, (D(3),)).endswith('< "2024-10-27 02:00": TEGON[γ] = true')
    assert window.naming(setting).name == "the length of the Temporary Emergency Generation Activation Period"
    bench = Bench(design, setting, market())
    assert bench.point((D(0),)).difference == 0
    assert "is cut short at 00:00 on 29 October" in bench.point((D(50),)).caveats[-1]
    assert bench.point((D(3),)).difference == compare(*setting.rules, market(), scenario=line).outcome.difference > 0


def test_a_scenario_s_numbers_are_found_with_their_signs_and_not_in_names_times_or_steps():
    scenario = """# 1 note
when Key(u) = "GU_900001" and Start(γ) > "2024-10-27 12:00":
    PINC1[u,γ] = PINC1[u,γ-1] - 5 + -7.5 × 20%  # or 3"""
    setting = Setting(*sides_of("mod_07_24_v2"), scenario)
    assert [each.text[each.start : each.end] + each.unit for each in setting.numbers] == ["5", "-7.5", "20%"]
    design = Sweep((axis(Number(position=0), "-1", "1", "1"), axis(Number(position=1), "0", "100", "50")))
    assert design.scenario(setting, (D(-1), D(100))).endswith("PINC1[u,γ-1] - -1 + 100 × 20%  # or 3")


@pytest.mark.parametrize(
    ("payment", "expected", "words"),
    [
        ("Max(LEVEL - 37.123, 0) × 100", [["37.12", "37.13"]], "It starts between 37.12 and 37.13."),
        ("(LEVEL - 37.123) × 100", [["37.12", "37.13"]], "It changes sign between 37.12 and 37.13."),
        ("LEVEL - 50", [["49.99", "50.01"]], "It changes sign between 49.99 and 50.01."),
        ("Min(LEVEL - 30, 0) + Max(LEVEL - 40, 0)", [["29.99", "30"], ["40", "40.01"]], "It ends between 29.99 and"),
        ("if LEVEL > 60 then QM[u,γ] - 2 else 0", [["60", "60.01"]], "is €0.00 at every point. It starts between 60"),
        ("LEVEL + 1", [], "it does not start, end or change sign"),
    ],
)
def test_a_sweep_brackets_each_turn_or_says_that_it_found_none(study, payment, expected, words):
    findings = study(payment, Sweep((axis(LEVEL, "0", "100", "25"),)))
    assert [[values[0] for values in pair] for pair in brackets(findings)] == expected
    assert words in (sentence(findings) if expected else on_turns(findings))


def test_a_point_that_fails_is_reported_and_leaves_its_bracket_wide(study):
    findings = study("100 / (LEVEL - 50)", Sweep((axis(LEVEL, "0", "100", "25"),)))
    [failure] = findings["details"]["failures"]
    assert (failure["values"], "zero" in failure["message"]) == (["50"], True)
    assert brackets(findings) == [[["25"], ["75"]]]
    assert sentence(findings).endswith("This leaves out 1 of 5 points, which failed.")
    assert findings["participants"][0]["differences"] == [-4, -8, None, 8, 4]
    with pytest.raises(SettlementError, match="5 of the 5 points failed"):
        study("LEVEL / 0", Sweep((axis(LEVEL, "0", "100", "25"),)))


def test_two_parameters_give_each_jurisdiction_s_figure_and_a_turn_in_each_row(study):
    window = Window(variable="ON[γ]", to=True, start=parse_time("2025-01-06 17:00"))
    design = Sweep((axis(window, "0", "1", "1"), axis(LEVEL, "10", "25", "10")))
    findings = study("if ON[γ] then LEVEL × QM[u,γ] else 0", design)
    assert {each["name"]: each["differences"] for each in findings["jurisdictions"]} == {
        "NI": [0, 60, 0, 120, 0, 150],
        "ROI": [0, 20, 0, 40, 0, 50],
    }
    assert brackets(findings) == [[["0", level], ["0.5", level]] for level in ("10", "20", "25")]
    assert study("if ON[γ] then LEVEL × QM[u,γ] else 0", design, size=1) == findings


def test_draws_do_not_depend_on_their_batches_but_do_on_the_seed(study):
    outages = replace(
        OUTAGES,
        units=("U1",),
        variables=("QM[u,γ]",),
        start=parse_time("2025-01-06 17:00"),
        end=parse_time("2025-01-06 18:00"),
    )
    design, payment = draws(LEVEL, count=12, outages=outages), "(LEVEL - 1) × QM[u,γ]"
    findings = study(payment, design)
    assert json.dumps(study(payment, design, size=5)) == json.dumps(findings)
    assert study(payment, replace(design, seed=8))["totals"] != findings["totals"]
    levels = [float(row["values"][0]) for row in findings["totals"]["points"]]
    never_out = findings["participants"][1]["spread"]
    assert never_out["mean"] == pytest.approx(6 * (statistics.mean(levels) - 1))
    assert 0 < never_out["losing"] == sum(level < 1 for level in levels) / 12 < 1
    assert "likeliest to lose" in on_participants(findings["participants"], findings)
    assert from_json(json.loads(json.dumps(as_json(design)))) == design


def test_a_spread_has_the_figures_of_a_spreadsheet():
    spread = spread_of([-10.0, -0.004, None, 10.0, 20.0, 30.004], "€")
    assert (spread["count"], spread["mean"], spread["losing"], spread["gaining"]) == (5, 10, 0.2, 0.6)
    assert spread["error"] == pytest.approx(50**0.5, abs=0.01)
    assert (spread["percentiles"]["50"], spread["percentiles"]["95"]) == (10, pytest.approx(28.0032))


@pytest.mark.parametrize(
    ("given", "mean", "deviation"),
    [
        (("uniform", "10", "22"), 16, 12**0.5),
        (("triangular", "0", "3", "12"), 5, 6.5**0.5),
        (("normal", "-5", "0.2"), -5, 0.2),
        (("lognormal", "100", "40"), 100, 40),
    ],
)
def test_drawn_values_are_short_and_have_their_distribution_s_moments(given, mean, deviation):
    values = [distribution(*given).quantile(share_for(1, number)) for number in range(4000)]
    assert max(len(value.as_tuple().digits) for value in values) <= 4
    assert float(statistics.mean(values)) == pytest.approx(mean, abs=4 * deviation / 4000**0.5)
    assert float(statistics.stdev(values)) == pytest.approx(deviation, rel=0.06)


def test_outages_come_as_often_as_asked_and_begin_within_their_time():
    starts = [start for number in range(2000) for start in OUTAGES.starts(1, number).values()]
    assert len(starts) / 4000 == pytest.approx(0.6, abs=0.03)
    assert (min(starts), len(set(starts))) == (FIRST, 146)


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (lambda: Sweep((axis(PRICE, "0", "999999999999", "0.000001"),)), "a sweep may have 500"),
        (lambda: Sweep((axis(PRICE, "1", "30", "1"), axis(LEVEL, "1", "30", "1"))), "900 points"),
        (lambda: Sweep((axis(PRICE, "1", "1e999999", "1"),)), "at most 12 digits"),
        (lambda: Sweep((axis(PRICE, "2", "1", "1"),)), "from a lower value to a higher"),
        (lambda: Sweep((axis(PRICE, "1", "2", "1"),) * 2), "are the same"),
        (lambda: Sweep((axis(Window(variable="TEGON[γ]", to=True, start=FIRST), "0", "2", "0.2"),)), "half hours"),
        (lambda: draws(count=2001), "to 2,000 draws"),
        (lambda: draws(Number(position=0)), "no such number"),
        (lambda: draws(replace(PRICE, units=("GU_900001",))), "belongs to no unit"),
        (lambda: draws(Change(variable="DHOT[u]", how="set", start=FIRST)), "one value for all time"),
        (lambda: draws(outages=replace(OUTAGES, units=("GU_900001", "gu_900002"))), "Did you mean GU_900002"),
        (lambda: draws(outages=replace(OUTAGES, units=('A" or "a" = "a',))), "The data names no Generator Unit"),
        (lambda: draws(outages=replace(OUTAGES, variables=("QM[u,γ]", "QCOB[Ω,γ]"))), "no Capacity Market Unit"),
        (lambda: draws(outages=replace(OUTAGES, end=parse_time("2024-12-01 00:00"))), "must begin within"),
        (lambda: distribution("triangular", "0", "5", "4"), "must rise"),
        (lambda: distribution("lognormal", "0", "1"), "above 0"),
    ],
)
def test_a_design_that_cannot_be_made_is_refused_with_its_cure(design, message):
    with pytest.raises(DesignError, match=message):
        Bench(design(), Setting(*sides_of("mod_07_24_v2")), market())
