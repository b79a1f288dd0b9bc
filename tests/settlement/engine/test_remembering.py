"""A dataset remembers its inputs, and a run that uses them gives what a fresh one does."""

import gc
import weakref
from dataclasses import replace

import pytest

from settlement import calculate, compare, load_rules
from settlement.engine.fast import inputs, lifetimes
from tests.settlement.engine.conftest import book_of

CODE = """
    Q[u,γ]: MWh "Quantity" default 1
    P[γ]: €/MWh "Price"
    F: number "Factor" default 1
    K[u]: text "Kind"
    X[u,γ]: € "Payment"
    X[u,γ] = Q[u,γ] × P[γ] × F
"""
HEAD = 'outcome X[u,γ]\nclaim "Small" for u, γ: X[u,γ] < 50'
AMENDED = CODE.replace("× F", '× F × (if K[u] = "wind" then 2 else 3)')
TABLES = (
    """
    unit,period,Q (kWh)
    A,2024-01-01 23:00,2000
    A,2024-01-01 23:30,
    A,2024-01-02 00:00,4500
    A,2024-01-02 00:00,4500
    B,2024-01-01 23:00,1000
    B,2024-01-01 23:30,3000
    B,2024-01-02 00:00,7000
    """,
    "day,P\n2024-01-01,10.5\n2024-01-02,20",
    "unit,participant,K,colour\nA,One,wind,red\nB,Two,gas,blue",
)


def rules_with(amended=AMENDED):
    code = book_of("code", A=CODE)
    return load_rules(code), load_rules(code, book_of("amendment", head=HEAD, A=amended))


@pytest.fixture(scope="module")
def rules():
    return rules_with()


@pytest.fixture(scope="module")
def loaded(data_of):
    return data_of(*TABLES)


@pytest.fixture
def data(loaded):
    return replace(loaded)


@pytest.fixture
def filled(monkeypatch):
    """The names of the variables that have been filled from the tables."""
    names, fill = [], inputs.fill
    monkeypatch.setattr(
        inputs, "fill", lambda variable, store: names.append(variable.key.name) or fill(variable, store)
    )
    return names


def told(result):
    return result.sentence, result.notes, result.caveats, result.claims, result.outcome.values.rows()


def test_a_repeat_fills_nothing_and_loses_no_note(rules, data, filled):
    first = compare(*rules, data)
    assert set(filled) == {"Q", "P", "F", "K"}
    filled.clear()

    assert told(compare(*rules, data)) == told(first)
    assert calculate("Q", *rules, data)["proposal"].to_list() == [2, 1, 4.5, 1, 3, 7]
    assert not filled
    assert any("exact repeat" in note for note in first.notes)


@pytest.mark.parametrize(
    "options",
    [
        {"scenario": ["Q[u,γ] = Q[u,γ] × 2", 'K[u] = "sun"']},
        {"from_day": "2024-01-02"},
        {"cut": ("2024-01-01 23:30", "2024-01-02 00:30")},
        {"units": "B"},
        {"constants": {"F": 5, "Q": 9}},
    ],
    ids=lambda options: next(iter(options)),
)
def test_other_choices_give_what_a_fresh_run_does_and_leave_no_mark(rules, data, options):
    first = told(compare(*rules, data))

    assert told(compare(*rules, data, **options)) == told(compare(*rules, replace(data), **options)) != first
    assert told(compare(*rules, data)) == first


def test_other_rules_give_what_a_fresh_run_does(rules, data):
    first, others = told(compare(*rules, data)), rules_with(AMENDED.replace("default 1", "default 4"))

    assert told(compare(*others, data)) == told(compare(*others, replace(data))) != first


def test_an_input_that_a_large_run_frees_is_not_remembered(rules, data, filled, monkeypatch):
    monkeypatch.setattr(lifetimes, "KEPT_BYTES", 0)
    calculate("X", *rules, data)
    filled.clear()
    calculate("X", *rules, data)

    assert "Q" in filled


def test_what_is_remembered_goes_with_its_dataset(rules, loaded):
    data = replace(loaded)
    market = weakref.ref(compare(*rules, data)._workings.run.market)
    gc.collect()
    assert market()

    del data
    gc.collect()
    gc.collect()
    assert not market()
