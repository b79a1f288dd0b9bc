"""A large run frees each array after its last use, and still gives what a small one does."""

import tracemalloc
from dataclasses import replace

import polars as pl
import pytest

from settlement import compare, load_data, load_rules
from settlement.engine.fast import inputs as filling
from settlement.engine.fast import lifetimes
from settlement.engine.fast.evaluator import Evaluator
from settlement.engine.fast.nodes import Input
from tests.settlement.engine.conftest import book_of

LINKS, CELLS = 20, 20_000
# A previous value is read from an array, so every link of the chain has one.
CHAIN = "".join(
    f'X{link}[γ]: number "X"\nX{link}[γ] = Default(X{link - 1}[γ-1], 0) + 1\n' for link in range(1, LINKS + 1)
)


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    periods = pl.datetime(2024, 1, 1, time_zone="UTC") + pl.duration(minutes=30 * pl.int_range(CELLS))
    pl.select(period=periods, X0=pl.int_range(CELLS) / 4).write_parquet(path := tmp_path_factory.mktemp("x") / "x.pq")
    code = book_of("code", A=f'X0[γ]: number "X"\n{CHAIN}')
    amendment = book_of("amendment", head=f'outcome X{LINKS}[γ]\nclaim "Small" for γ: X5[γ] < 1000')
    return load_rules(code), load_rules(code, amendment), load_data(path)


def afresh(inputs):
    """With a dataset that no comparison has used."""
    *rules, data = inputs
    return *rules, replace(data)


def held_by(inputs):
    tracemalloc.start()
    try:
        return compare(*afresh(inputs)), tracemalloc.get_traced_memory()[0] / (8 * CELLS)
    finally:
        tracemalloc.stop()


def test_freeing_saves_memory_and_changes_nothing(inputs, monkeypatch):
    whole, arrays_kept = held_by(inputs)
    monkeypatch.setattr(lifetimes, "KEPT_BYTES", 0)
    freed, arrays_left = held_by(inputs)

    assert arrays_left < arrays_kept - LINKS / 2
    assert freed.outcome.values.equals(whole.outcome.values)
    assert (freed.sentence, freed.claims, freed.notes) == (whole.sentence, whole.claims, whole.notes)
    assert freed.claims[0].failures == CELLS - 3985


def test_the_example_of_a_failing_claim_takes_no_array(inputs):
    def arrays_held(limit):
        code = book_of("code", A='X0[γ]: number "X"\nY[γ]: number "Y"\nY[γ] = X0[γ] + 1')
        amendment = book_of("amendment", head=f'outcome X0[γ]\nclaim "Small" for γ: Y[γ] < {limit}')
        found, arrays = held_by((load_rules(code), load_rules(code, amendment), inputs[2]))
        return found.claims[0].example, arrays

    (example, failing), (_, holding) = arrays_held(5000), arrays_held(6000)

    assert example.endswith("Y[γ] is 5,000.75.")
    assert failing < holding + 0.5


def test_both_sides_add_up_an_array_before_either_goes_on(comparison_of, monkeypatch):
    solved, solve = [], Evaluator._solve_node
    monkeypatch.setattr(Evaluator, "_solve_node", lambda self, node: solved.append(node) or solve(self, node))
    inputs = 'A[u,γ]: number "A"\nB[u,γ]: number "B"\nP[γ]: number "P"\n'
    total = 'S[γ]: number "S"\nS[γ] = Sum(u: A[u,γ]{})'
    code = {"A": inputs + 'X[γ]: number "X"\nX[γ] = S[γ] + Sum(u: B[u,γ])', "B": total.format("")}
    tables = "unit,period,A,B\nU1,2024-01-06 00:30,2,5", "period,P\n2024-01-06 00:30,3"

    found = comparison_of(code, {"head": "outcome X[γ]", "B": total.format(" × P[γ]")}, *tables)

    steps = [node.quantity.variable.key.name if isinstance(node, Input) else type(node).__name__ for node in solved]
    assert steps[:5] == ["A", "Aggregate", "P", "Aggregate", "B"]
    assert (found.outcome.baseline, found.outcome.proposal) == (7, 11)


def test_what_a_claim_reads_is_not_worked_out_twice(inputs, monkeypatch):
    filled, fill = [], filling.fill
    monkeypatch.setattr(filling, "fill", lambda variable, store: filled.append(variable) or fill(variable, store))
    monkeypatch.setattr(lifetimes, "KEPT_BYTES", 0)

    compare(*afresh(inputs))

    assert [each.key.name for each in filled].count("X0") == 1
