"""Whole comparisons of random rules, under random scenarios."""

from random import Random

import polars as pl
import pytest

from settlement import GapsError, calculate, compare, load_rules, threads
from tests.settlement.engine.random_algebra import (
    DECLARATIONS,
    SEEDS,
    RandomAlgebra,
    Scope,
    book,
    random_tables,
    written,
)


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_each_side_gives_what_it_would_alone_and_the_totals_add_up(seed, data_of, monkeypatch):
    # Totals are added up a part at a time.
    monkeypatch.setattr(threads, "PART", 7 if seed % 4 else threads.PART)
    random = Random(seed)
    data, algebra = data_of(*random_tables(random)), RandomAlgebra(random)
    for _ in range(5):
        algebra.add_variables()

    def formula(name, shape, kind):
        return f"{written(name, ','.join(map(str, shape.indices)))} = {algebra.term(kind, Scope(shape), 2)}"

    scenario = [
        random.choice(["", f"when {algebra.term('flag', Scope(shape), 1)}: "]) + formula(name, shape, kind)
        for name, shape, kind in random.sample(algebra.variables, 3)
    ]
    outcome, shape, _ = random.choice([each for each in algebra.variables[-12:] if each[2] in ("number", "flag")])
    indices = ",".join(map(str, shape.indices))
    target = written(outcome, indices)
    head = (
        f'outcome {target}\nclaim "Same" {f"for {indices}" if indices else ""}: {algebra.term("flag", Scope(shape), 2)}'
    )
    code = DECLARATIONS + "\n".join(algebra.statements)
    changed = code.replace(" + ", " - ", 2).replace("where F[Ω,γ]", "where not F[Ω,γ]").replace(">= 0.3", ">= 0")
    changed = changed.replace(" ordered by T[u,i]", "").replace("key offer", "key offer ordered by N[u,t,o]")
    baseline, proposal = load_rules(book(code)), load_rules(book(code), book(changed, head))

    both = calculate(target, baseline, proposal, data, scenario=scenario)
    for side, rules in (("baseline", baseline), ("proposal", proposal)):
        alone = calculate(target, rules, rules, data, scenario=scenario)
        assert (
            both.drop_nulls(side)
            .select(*both.columns[:-2], side)
            .sort(pl.all())
            .equals(alone.drop_nulls(side).select(*both.columns[:-2], side).sort(pl.all()))
        )

    try:
        found = compare(baseline, proposal, data, scenario=scenario, allow_gaps=True).outcome
    except GapsError:
        assert both.drop_nulls(["baseline", "proposal"]).is_empty()
        return
    for frame in (found.values, found.entities, found.over_time):
        assert frame is None or frame["difference"].sum() == pytest.approx(float(found.difference))
    assert found.values["difference"].null_count() == found.left_out
