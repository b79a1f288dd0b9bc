import gc
import json
import weakref
from random import Random

import polars as pl
import pytest

from settlement import compare, load_data, load_rules
from settlement.explaining.inquiry import Inquiry
from settlement.explaining.no_change.account import explain_no_change
from settlement.explaining.no_change.offers import change_in
from settlement.explaining.no_change.reasons import reasons_for_no_change
from settlement.language.rules import amend
from tests.settlement.engine.conftest import book_of, data_of  # noqa: F401
from tests.settlement.engine.random_algebra import DECLARATIONS, SEEDS, RandomAlgebra, book, random_tables, written
from tests.support.cases import saved, sides_of, tables_for


def at_most(column, limit):
    return pl.col(column).cast(float).clip(upper_bound=limit)


def every(value, column):
    return pl.lit(value).alias(column)


IS_EMERGENCY = pl.col("unit").is_in(["GU_900006", "GU_900007"])
IS_DEAR = pl.col("PTB").cast(float) > 500
QUIET = {
    "prices stay under the Strike Price": (
        "non_performance",
        {"prices": at_most("PIMB", 412.5)},
        "The Imbalance Settlement Price (PIMB) never rose above the Strike Price (PSTR); "
        "its highest was 412.5 €/MWh, against 500 €/MWh.",
    ),
    "no unit is ever available": (
        "non_performance",
        {"unit_periods": [every(0, "QAVAILO")]},
        "always came to the same as the baseline's QCOB[Ω,γ]",
    ),
    "balancing trades are cheap": (
        "mod_09_22",
        {"trades": at_most("PTB", 480)},
        "The Balancing Trade Price (PTB) never rose above the Strike Price (PSTR); its highest was 480 €/MWh",
    ),
    "every period is a Reliability Option event": (
        "mod_09_22",
        {"prices": every(700, "PIMB")},
        "(PIMB) never fell below the Strike Price (PSTR) where there was any trade; its lowest was 700 €/MWh",
    ),
    "emergency units are never dispatched": (
        "mod_07_24_v2",
        {"unit_periods": pl.when(IS_EMERGENCY).then(pl.lit("0")).otherwise("QD").alias("QD")},
        "“Temporary Emergency Generation is dispatched, and not Under Test” (TEGON) was never true.",
    ),
    "there is no emergency unit": (
        "mod_07_24_v2",
        {"units": every(False, "TEG")},
        "“Temporary Emergency Generation” (TEG) was never true.",
    ),
    "no acceptance is on complex data": (
        "mod_05_24",
        {"acceptances": every(False, "COMPLEX")},
        "“Priced on Complex Bid Offer Data” (COMPLEX) was never true.",
    ),
    "nothing is dispatched": (
        "mod_05_24",
        {"unit_periods": every(0, "QD")},
        "The Dispatch Quantity (QD) never rose above 0; its highest was 0 MWh.",
    ),
    "no generator is variable": (
        "cmc_08_19",
        {"generators": every(False, "VU")},
        "“Variable generator” (VU) was never true.",
    ),
    "no generator has new capacity": (
        "cmc_08_19",
        {"generators": [pl.col("ICT").alias("ICE"), pl.col("DRFT").alias("DRFE")]},
        "The proposal's ICT[u,i] always came to the same as the baseline's ICE[u,i].",
    ),
}


def sentences(reasons):
    return " ".join(f"{each['sentence']} {sentences(each['because'])}" for each in reasons)


@pytest.mark.parametrize("case", QUIET)
def test_each_proposal_names_what_never_held_on_quiet_data_and_offers_a_scenario_that_works(case, tmp_path):
    name, edits, expected = QUIET[case]
    tables = {table: frame.with_columns(edits.get(table, [])) for table, frame in tables_for(name).items()}
    data = load_data(saved(tmp_path / "quiet", tables))

    account = explain_no_change(Inquiry.into(*sides_of(name), data), data)

    assert account["is_known"]
    assert expected in sentences(account["reasons"])
    offered = compare(*sides_of(name), data, scenario=account["offer"]["scenario"])
    assert offered.outcome.difference
    assert offered.sentence == account["offer"]["sentence"]
    assert json.loads(json.dumps(account)) == account


DECLARED = """
    P[γ]: €/MWh "Price"
    Q[u,γ]: MWh "Volume"
    HOT[u]: flag "Hot" default false
    list k of u,γ "Trades" key trade
    T[u,γ,k]: MWh "Traded"
    span r of u "Run" where Q[u,γ] > 100
    X[u,γ]: € "Payment"
"""
TABLES = (
    "period,P\n2025-01-06 17:00,80\n2025-01-06 17:30,150\n2025-01-07 00:00,900",
    "unit,period,Q\nA,2025-01-06 17:00,10\nA,2025-01-06 17:30,0\nB,2025-01-06 17:00,4\nB,2025-01-06 17:30,0",
    "unit,period,trade,T\n",
)
TERMS = {"cut": ("2025-01-06 17:00", "2025-01-06 18:00")}


@pytest.fixture
def account_of(data_of):  # noqa: F811
    def account(old, new, **terms):
        code = book_of("code", A=DECLARED, B=old)
        rules = load_rules(code), load_rules(code, book_of("amendment", head="outcome X[u,γ]", B=new))
        data, terms = data_of(*TABLES), TERMS | terms
        return explain_no_change(Inquiry.into(*rules, data, **terms), data, **terms)

    return account


PAID = "X[u,γ] = P[γ] × Q[u,γ]"


@pytest.mark.parametrize(
    ("new", "expected", "lines"),
    [
        ("X[u,γ] = Min(P[γ], 200) × Q[u,γ]", "The Price (P) never rose above 200; its highest was 150 €/MWh.", 1),
        (f"{PAID} + Max(Q[u,γ] - 25, 0) × P[γ]", "The Volume (Q) never rose above 25; its highest was 10 MWh.", 1),
        (f"{PAID} + Min(0, P[γ] - 30) × Q[u,γ]", "The Price (P) never fell below 30; its lowest was 80 €/MWh.", 1),
        (f"{PAID}\nwhen HOT[u]: X[u,γ] = 0", "“Hot” (HOT) was never true.", 1),
        (
            "X[u,γ] = if P[γ] > 100 then 0 else P[γ] × Q[u,γ]",
            "These never held together: the Price (P) is above 100; the Volume (Q) is not zero.",
            1,
        ),
        (
            f'{PAID} + Default(N[u,r], 0)\nN[u,r]: € "Bonus"\nN[u,r] = 5',
            "There was no Run.",
            1,
        ),
        (f"{PAID} + P[γ] × Sum(k: T[u,γ,k])", "There was no trade in the list “Trades”.", 0),
    ],
)
def test_the_condition_is_read_from_any_formula(account_of, new, expected, lines):
    account = account_of(PAID, new)

    assert account["sentence"] == expected
    assert len(account["offer"]["lines"] if account["offer"] else ()) == lines


@pytest.mark.parametrize(("new", "price"), [("when P[γ] < 900: ", 900), ("when P[γ] < 2000: ", 1000), ("", 1000)])
def test_a_change_to_where_a_formula_applies_can_show_through_a_default(account_of, new, price):
    text = 'X[u,γ] = Default(N[u,γ], 5)\nN[u,γ]: € "Bonus"\n{}N[u,γ] = 1'

    account = account_of(text.format("when P[γ] < 1000: "), text.format(new))

    assert f"The Price (P) never reached {price};" in sentences(account["reasons"])
    assert account["offer"]["lines"] == [f"P[γ] = {price}"]


def test_a_span_that_never_occurs_is_traced_to_its_condition(account_of):
    new = f'{PAID} + N[u]\nN[u]: € "Bonus"\nN[u] = Sum(r: 5)'

    assert sentences(account_of(PAID, new)["reasons"]).strip() == (
        "There was no Run. The Volume (Q) never rose above 100; its highest was 10 MWh."
    )


def test_a_changed_starting_value_is_found_round_a_loop(account_of):
    running = "X[u,γ] = X[u,γ-1] + P[γ] × Q[u,γ]\nX[u,0] = {}"

    account = account_of(running.format(0), running.format("if HOT[u] then 5 else 0"))

    assert (account["sentence"], account["offer"]["lines"]) == ("“Hot” (HOT) was never true.", ["HOT[u] = true"])


def test_where_random_formulas_do_differ_it_never_finds_every_way_closed(data_of):  # noqa: F811
    data, code = data_of(*random_tables(Random(1))), load_rules(book(DECLARATIONS))
    edits = {"Max(": "Min(", " + ": " - ", " and ": " or ", " < ": " > ", "0.1": "0.2", "Any(": "All(", "N[u]": "N[p]"}
    verdicts = []
    for random in map(Random, SEEDS[: len(SEEDS) // 2]):
        algebra = RandomAlgebra(random)
        algebra.add_variables()
        name, shape, kind = algebra.variables[-1]
        text = amended = "\n".join(algebra.statements)
        for old in random.sample(list(edits), 3):
            amended = amended.replace(old, edits[old], 1)
        if kind in ("number", "flag") and amended != text:
            outcome = f"outcome {written(name, ','.join(map(str, shape.indices)))}"
            inquiry = Inquiry.into(*(amend(code, book_of("x", outcome, B=each)) for each in (text, amended)), data)
            reasons = reasons_for_no_change(inquiry)
            if change_in(inquiry).period is not None:
                verdicts.append(all(each.is_known for each in reasons))

    assert set(verdicts) == {False}


def test_only_the_days_reported_count(account_of):
    account = account_of(PAID, "X[u,γ] = Min(P[γ], 200) × Q[u,γ]", cut=None, to_day="2025-01-06", allow_gaps=True)

    assert account["sentence"] == "The Price (P) never rose above 200 in the days reported; its highest was 150 €/MWh."


def test_it_says_so_where_it_cannot_tell(account_of):
    account = account_of(PAID, f"{PAID} + 2 × P[γ] × Q[u,γ] - Q[u,γ] × (P[γ] + P[γ])")

    assert (account["is_known"], account["offer"]) == (False, None)
    assert account["sentence"].startswith("Moddesk cannot tell why")


def test_a_change_that_the_outcome_does_not_use_could_never_show(account_of):
    assert account_of(PAID, f'{PAID}\nY: € "Unused"\nY = 1')["sentence"].startswith("No data could show a change")


def test_a_scenario_that_hides_the_change_is_blamed(account_of):
    account = account_of(PAID, f"{PAID} + 1", scenario="X[u,γ] = 3")

    assert account["sentence"] == "The scenario hides the change: line 1 sets X[u,γ] on both sides."


def test_an_offer_keeps_the_lines_that_the_run_had(account_of):
    offer = account_of(PAID, "X[u,γ] = Min(P[γ], 200) × Q[u,γ]", scenario="Q[u,γ] = 7")["offer"]

    assert offer["scenario"] == "Q[u,γ] = 7\nP[γ] = 240"


def test_there_is_nothing_to_explain_where_changes_only_cancel_in_the_total(account_of):
    assert account_of(PAID, f'{PAID} + (if Key(u) = "A" then 1 else -1)') is None


def test_on_long_data_the_offer_is_run_on_a_week_and_says_so(data_of):  # noqa: F811
    code = book_of("code", A='P[γ]: €/MWh "Price"\nX[γ]: € "Payment"', B="X[γ] = 0")
    amendment = book_of("amendment", head="outcome X[γ]", B="X[γ] = if P[γ] > 100 then 1 else 0")
    rules, data = (load_rules(code), load_rules(code, amendment)), data_of("month,P\n2025-01,80\n2025-02,90")
    offer = explain_no_change(Inquiry.into(*rules, data), data)["offer"]
    assert offer["is_cut"]
    assert "by €48.00 from 1 to 7 January 2025" in offer["sentence"]


def test_a_trial_s_arrays_go_with_it_and_wait_for_no_collector(data_of):  # noqa: F811
    code = book_of("code", A=DECLARED, B=PAID)
    rules = load_rules(code), load_rules(code, book_of("amendment", head="outcome X[u,γ]", B="X[u,γ] = 0"))
    gc.disable()
    try:
        evaluator = weakref.ref(Inquiry.into(*rules, data_of(*TABLES), **TERMS).run.evaluator)
        assert evaluator() is None
    finally:
        gc.enable()
