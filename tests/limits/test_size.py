from datetime import timedelta

import polars as pl
import pytest

from settlement import DataError, RuleBook, calculate, compare, limits, load_data, load_rules
from settlement.engine import tracing
from settlement.engine.quantities import all_needed
from settlement.engine.run import Run
from settlement.engine.size import Estimate
from settlement.explaining.inquiry import Inquiry
from tests.support.cases import CASES, FIRST, PROPOSALS, sides_of

YEAR = {"period": 17_520, "day": 365, "trading_day": 366, "billing_period": 53, "month": 12, "capacity_year": 2}
MARKET = {"unit": 400, "cmu": 150, "participant": 60, "generator": 1_000, "trade": 3_000_000, "acceptance": 300_000}
INPUTS = """A[u]: number
P[γ]: number
list k "Bid" key bid
B[k]: number
list j of Ω,γ "Trade" key trade
T[Ω,γ,j]: number
"""


def estimate_of(run, quantities, members):
    return Estimate(all_needed(quantities), lambda index: members[index.key])


def rules_of(statements, head=""):
    return load_rules(RuleBook.parse(f"```formula\n{head}\n```\n## A.1\n```formula\n{INPUTS}{statements}\n```"))


@pytest.fixture(scope="module")
def market():
    return load_data(CASES / "market")


@pytest.mark.parametrize("longer", [False, True], ids=["ten times the units", "ten years"])
@pytest.mark.parametrize("name", PROPOSALS)
def test_ten_times_the_market_is_within_every_limit(market, name, longer):
    run = Run(*sides_of(name), market, "", (None, None), None)
    wanted = [each for pair in run.plan.outcomes() for each in pair.quantities]
    grown = [*YEAR, "trade", "acceptance"] if longer else MARKET
    members = {key: count * (10 if key in grown else 1) for key, count in (YEAR | MARKET).items()}

    estimate = estimate_of(run, [*wanted, *(claim.quantity for claim in run.plan.claims())], members)

    assert 0 < estimate.cells <= limits.GRID_CELLS
    assert 0 < estimate.memory <= limits.JOB_MEMORY_BYTES
    assert 0 < estimate.operations <= limits.RUN_OPERATIONS


@pytest.mark.parametrize(
    ("total", "held"),
    [("V0[u,γ]", 2), (" + ".join(f"V{n}[u,γ]" for n in range(50)), 50)],
    ids=["a chain", "all at once"],
)
def test_an_array_counts_towards_memory_only_until_its_last_use(market, total, held):
    steps = "".join(f"V{n}[u,γ]: number\nV{n}[u,γ] = Default(V{n + 1}[u,γ-1], 0)\n" for n in range(50))
    rules = rules_of(f"{steps}V50[u,γ]: number default 0\nX[u,γ]: number\nX[u,γ] = {total}")
    run = Run(rules, rules, market, "", (None, None), None)

    estimate = estimate_of(run, run.plan.pair("X").quantities, {"unit": 10_000, "period": 17_520})

    assert estimate.memory / (8 * 10_000 * 17_520) == pytest.approx(held, abs=0.01)


@pytest.mark.parametrize(
    ("formula", "cells"),
    [
        ("Sum(u: Sum(γ: A[u] × P[γ]))", 400 * 17_520),
        ("Sum(u: Sum(γ: Sum(k: A[u] × P[γ] × B[k])))", 400 * 17_520 * 9),
        ("Sum(u: A[u] × Sum(γ: P[γ] × Sum(k: B[k])))", 17_520),
        ("Sum(Ω: Sum(γ: Sum(j: Sum(j' <= j: T[Ω,γ,j']))))", 3_000_000),
        ("Sum(u: Sum(γ: Sum(j: A[u] × T[Ω,γ,j])))", 8_000_000),
    ],
)
def test_a_range_has_the_cells_of_the_indices_by_which_it_varies(market, formula, cells):
    rules = rules_of(f"X: number\nX = {formula}")
    run = Run(rules, rules, market, "", (None, None), None)
    assert estimate_of(run, run.plan.pair("X").quantities, YEAR | MARKET | {"bid": 9}).cells == cells


def test_a_recurrence_costs_its_steps_as_well_as_its_values(market):
    def operations(formula):
        rules = rules_of(f"X[γ]: number\nX[γ] = {formula} + P[γ]")
        run = Run(rules, rules, market, "", (None, None), None)
        return estimate_of(run, run.plan.pair("X").quantities, YEAR).operations

    assert operations("X[γ-1]") > 100 * operations("P[γ-1]")


@pytest.fixture
def data_of(tmp_path):
    def data(*years, units=3):
        times = [FIRST + timedelta(minutes=30 * step) for step in range(4)]
        times += [FIRST.replace(year=year) for year in years]
        pl.DataFrame({"period": [each.isoformat() for each in times], "P": 2}).write_csv(tmp_path / "prices.csv")
        pl.DataFrame({"unit": [f"U{each}" for each in range(units)], "A": range(units)}).write_csv(
            tmp_path / "units.csv"
        )
        return load_data(*sorted(tmp_path.iterdir()))

    return data


PRODUCT = "X[u,γ]: number\nX[u,γ] = A[u] × P[γ]", "outcome X[u,γ]"


@pytest.mark.parametrize("start", [compare, Inquiry.into, lambda *given: calculate("X", *given)])
def test_every_way_to_start_a_run_names_the_stray_dates_on_both_sides(data_of, start):
    rules = rules_of(*PRODUCT)
    with pytest.raises(
        DataError, match=r"limit of 40 years.*stray date in rows 6 and 7 of prices\.csv.*October 2024\.$"
    ):
        start(rules, rules, data_of(2001, 2098))


def test_the_cut_that_a_refusal_offers_cures_it(data_of):
    rules = rules_of(*PRODUCT)
    with pytest.raises(DataError, match="from 00:00 on 26 October 2024 to 02:00 on 26 October 2024"):
        compare(rules, rules, data_of(2098))
    assert compare(rules, rules, data_of(2098), cut=("2024-10-26 00:00", "2024-10-26 02:00")).outcomes[0].baseline == 24


def test_with_no_main_stretch_of_dates_the_first_and_last_rows_are_named(data_of):
    rules = rules_of(*PRODUCT)
    with pytest.raises(DataError, match=r"first date is in row 2 of prices\.csv, and the last in row 10 of"):
        compare(rules, rules, data_of(2040, 2050, 2060, 2070, 2080))


def test_a_stray_date_does_not_stop_a_run_that_has_no_time(data_of):
    rules = rules_of("X: number\nX = Sum(u: A[u])")
    assert calculate("X", rules, rules, data_of(2098))["proposal"].to_list() == [3]


@pytest.mark.parametrize(
    "claim",
    [
        "Sum(u: Sum(γ: A[u] × P[γ])) < 0",
        "Count(u: Any(γ: A[u] × P[γ] > 2)) < 0",
        'First(u: Max(γ: Start(γ))) < "2020-01-01 00:00"',
        "Baseline(Sum(u: Sum(γ: Y[u,γ]))) > Sum(u: Sum(γ: Y[u,γ]))",
    ],
)
def test_a_claim_s_example_is_the_same_when_inner_ranges_are_read_from_the_arrays(data_of, monkeypatch, claim):
    def example():
        head = f'outcome Y[u,γ]\nclaim "Made up": {claim}'
        sides = (rules_of(f"Y[u,γ]: number\nY[u,γ] = A[u] × P[γ] × {times}", head) for times in (1, 2))
        return compare(*sides, data_of()).claims[0].example

    exact = example()
    monkeypatch.setattr(tracing, "_MOST_MEMBERS", 0)
    assert exact
    assert example() == exact
