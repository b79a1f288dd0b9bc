"""The array evaluator must give what the exact one does, for every value of random formulas on random data."""

from dataclasses import replace
from fractions import Fraction
from random import Random
from unittest.mock import patch

import polars as pl
import pytest

from settlement import Dataset, arrays, load_rules, threads
from settlement.data.mapping import Answers
from settlement.engine.exact import Derivation, ExactEvaluator
from settlement.engine.fast import cells, evaluator, lifetimes, loops, operations, ranges, tallies
from settlement.engine.geography import Missing
from settlement.engine.places import describe, place_at
from settlement.engine.run import Run
from tests.settlement.engine.random_algebra import DECLARATIONS, SEEDS, RandomAlgebra, book, random_tables

COVERS = [Answers(covers="own"), Answers(covers_only="P1"), Answers(covers="market", covers_from="2023-10-01")]
COMPARED_BY_BRANCH = ["((if {same} then {number} else 0) = 0)", "((if {same} then {number} else 0.3) ≥ 0.3)"]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_array_evaluator_agrees_with_the_exact_one(seed, data_of, monkeypatch):
    random = Random(seed)
    # Small blocks put their edges, and the threads, to work on a market this small.
    block = random.choice([7, 40, evaluator.BLOCK])
    monkeypatch.setattr(evaluator, "BLOCK", block)
    monkeypatch.setattr(tallies, "BLOCK", block)
    monkeypatch.setattr(threads, "PART", max(block, 20))
    monkeypatch.setattr(pl, "thread_pool_size", lambda: 2)
    if seed % 2:
        # These take the ways that only a large market would: picking cells out, long lists, and skipping steps.
        for module, name, value in ((cells, "_FEW", 0.7), (cells, "_FEW_CELLS", 0), (ranges, "_SHORT", 1)):
            monkeypatch.setattr(module, name, value)
        for module, name, value in ((loops, "_WORTH_SKIPPING", 1), (arrays, "SMALL", 0), (operations, "_COSTLY", 1)):
            monkeypatch.setattr(module, name, value)
    if seed % 5 < 2:
        monkeypatch.setattr(lifetimes, "KEPT_BYTES", 0)
        monkeypatch.setattr(lifetimes, "KEPT_BYTES_FOR_VALUES", 0 if seed % 5 else 10**9)
    algebra = RandomAlgebra(random, COMPARED_BY_BRANCH)
    for _ in range(25):
        algebra.add_variables()
    rules = load_rules(book(DECLARATIONS + "\n".join(algebra.statements)))
    assert [str(each) for each in rules.findings if each.severity == "error"] == []

    data = data_of(*random_tables(random, in_order=seed % 4 < 2))
    if seed % 3 == 0:
        data = Dataset(tuple(replace(table, answers=random.choice(COVERS)) for table in data.tables))
    run = Run(rules, rules, data, "", (None, None), None)
    quantities = [each for each in run.plan.sides.proposal.quantities.values() if each.variable.key.role == "value"]
    quantities = [each for each in quantities if each.formulas]
    # A few at first, so that those which they use are worked out inside them.
    run.solve(random.sample(quantities, 5))
    for quantity in reversed(quantities):
        run.solve([quantity])

    reference, agreed, tipped = ExactEvaluator(run.market, run.look_up), 0, 0
    for quantity in quantities:
        space = run.evaluator.values(quantity).space
        for place in (place_at(space, cell) for cell in range(space.size)):
            expected, found = reference.value(quantity, place), run.evaluator.value(quantity, place)
            if found == (None if isinstance(expected, Missing) else expected):
                agreed += found is not None
                continue
            formulas = "\n".join(each for each in algebra.statements if quantity.variable.key.name in each)
            complaint = f"{quantity} for {describe(place, run.market)} is {found}, not {expected}:\n{formulas}"
            assert passes_through_a_long_number(quantity, place, run), complaint
            tipped += not (isinstance(expected, Fraction) and found == pytest.approx(expected, rel=1e-9, abs=1e-9))
    assert tipped < agreed / 20

    # The first few values that are asked for need no array.
    for quantity in random.sample(quantities, 10):
        values = run.evaluator.values(quantity)
        places = [place_at(values.space, random.randrange(size)) for size in [values.space.size] * 3 if size]
        from_array = [run.evaluator.value(quantity, place) for place in places]
        run.evaluator._store.free(run.evaluator._lowering.lower(quantity))
        assert [run.evaluator.value(quantity, place) for place in places] == from_array


def passes_through_a_long_number(quantity, place, run):
    """One of over 9 places or 14 digits, such as a third. After that, a tie may fall either way."""
    results = []

    def watching(name):
        method = getattr(Derivation, name)
        return patch.object(Derivation, name, lambda *arguments: results.append(method(*arguments)) or results[-1])

    with watching("_term"), watching("_operate"):
        ExactEvaluator(run.market, run.look_up).value(quantity, place)
    return not all(is_short(each) for each in results if isinstance(each, Fraction))


def is_short(value):
    scaled = (value * 10**places for places in range(10))
    return any(each.denominator == 1 and abs(each) < 10**14 for each in scaled)
