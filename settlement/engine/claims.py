"""Testing claims, which never stop a run."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from settlement.arrays import Ints
from settlement.engine.exact import Derivation
from settlement.engine.fast.values import FALSE
from settlement.engine.places import describe, place_at
from settlement.engine.plan import PlannedClaim
from settlement.engine.quantities import Quantity, all_needed
from settlement.engine.results import Claim
from settlement.engine.run import Run
from settlement.engine.sentences import in_words
from settlement.engine.tracing import Trace
from settlement.errors import SettlementError
from settlement.language import syntax
from settlement.language.symbols import key_of
from settlement.language.units import NUMBER
from settlement.wording import listed


def judge(planned: PlannedClaim, run: Run) -> Claim:
    text, quantity = planned.claim.text, planned.quantity
    if quantity is None:
        return Claim(text=text, reason=planned.obstacle)
    if lacking := run.plan.lacking(all_needed([quantity])):
        return Claim(text=text, reason=f"The data does not give {listed(want.name for want in lacking)}.")
    try:
        run.solve([quantity])
    except SettlementError as error:
        return Claim(text=text, reason=str(error))

    verdicts = run.evaluator.values(quantity)
    # A missing flag is 0.
    reported = verdicts.flat * run.is_reported(verdicts.space)
    tested, failing = int(np.count_nonzero(reported)), np.flatnonzero(reported == FALSE)
    if not tested:
        unmet = (
            "Its condition is never true where it has a value" if planned.claim.condition else "It never has a value"
        )
        return Claim(text=text, reason=f"{unmet}, in this data.")
    if not len(failing):
        return Claim(text=text, tested=tested)
    failure = Trace(quantity, place_at(verdicts.space, _worst(quantity, failing, run)), run.geography)
    return Claim(text=text, tested=tested, failures=len(failing), example=_example(failure, planned.claim))


def _worst(claim: Quantity, failing: Ints, run: Run) -> int:
    """Where a claim compares two figures, the cell in which they are furthest apart. Otherwise, the first."""
    body, first = claim.formulas[0].value, int(failing[0])
    if not isinstance(body, syntax.Comparison) or len(body.operands) > 2:
        return first
    example = Trace(claim, place_at(run.evaluator.values(claim).space, first), run.geography)
    if not isinstance(example.term(body.operands[0]), Fraction):
        return first
    apart = run.evaluator.sample(claim.part(syntax.Chain(body.operands, ("-",), at=body.at), NUMBER), failing)
    return int(failing[np.abs(apart).argmax()])


def _example(failure: Derivation, claim: syntax.Claim) -> str:
    """Where a claim fails, and what its terms are there."""
    terms = [each for part in (claim.condition, claim.body) if part for each in _terms(part)]
    values = {_name(term, failure.quantity): failure.term(term) for term in terms}
    said = listed(f"{name} is {in_words(value, unit)}" for (name, unit), value in values.items())
    where = describe(failure.place, failure.geography.market)
    return (
        ": ".join(filter(None, [where[:1].upper() + where[1:] if not failure.place.shape.entity else where, said]))
        + "."
    )


def _terms(node: syntax.Expression) -> Iterator[syntax.Reference | syntax.Aggregate | syntax.Call]:
    """The variables, ranges and baseline values that have one value at the claim's own place."""
    if isinstance(node, syntax.Reference | syntax.Aggregate):
        yield node
    elif isinstance(node, syntax.Call) and node.function == "Baseline":
        yield from (syntax.Call("Baseline", (term,), at=node.at) for term in _terms(node.arguments[0]))
    else:
        for child in syntax.children(node):
            if isinstance(child, syntax.Expression):
                yield from _terms(child)


def _name(term: syntax.Expression, quantity: Quantity) -> tuple[str, str]:
    """What to call a term, and its unit where that is plain."""
    match term:
        case syntax.Reference():
            return str(term), quantity.stage[key_of(term)].variable.unit
        case syntax.Call(arguments=(inner,)):
            name, unit = _name(inner, quantity)
            return f"the baseline's {name.removeprefix('the ')}", unit
    assert isinstance(term, syntax.Aggregate)
    of, unit = (
        _name(term.body, quantity)
        if isinstance(term.body, syntax.Reference)
        else (f"its term at column {term.at.column}", "")
    )
    return f"the {term.function} over {term.range.index.written} of {of}", "" if term.function == "Count" else unit
