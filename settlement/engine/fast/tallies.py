"""Recurrences over time that only add to their previous value or start afresh, as counters and running totals do.

They need no steps: one pass over whole numbers gives all their values.
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from settlement.arrays import Ints
from settlement.engine.fast import decimals
from settlement.engine.fast.cells import BLOCK, Cells, blocks
from settlement.engine.fast.compiler import Compiler
from settlement.engine.fast.nodes import Apply, Formula, Literal, Load, Node, Previous, Term, leaves
from settlement.engine.fast.spaces import Grid
from settlement.engine.fast.store import Store
from settlement.engine.fast.values import TRUE, Values
from settlement.threads import in_parallel


class _Tally(NamedTuple):
    """Each value is what the step `adds`, with the previous value too where it `carries` on."""

    carries: Term
    adds: Term


def tallied(node: Node, back: Previous, store: Store) -> Values | None:
    """The values of a loop of one node, if it is a tally of short decimals."""
    space = store.space(node.domain)
    if not (isinstance(node, Formula) and isinstance(space, Grid) and node.kind == "number" and back.steps == 1):
        return None
    if not (tally := _as_tally(node.term, back)):
        return None
    compiler = Compiler(node.domain, store)
    carries, adds, start = (compiler.operand(term) for term in (*tally, Load(back.start)))
    each = decimals.of_choice(adds.precision, start.precision)
    if not each or each.size * each.scale * (space.times + 1) >= 2**62:
        return None
    values, scale = Values.unwritten(space, node.kind), each.scale

    def run(cells: Cells) -> float:
        # The blocks are whole rows, so the work can be done in the values' own memory.
        units, afresh = cells.read(values), np.empty(cells.dimensions, bool)
        np.rint(np.multiply(adds.at(cells), scale, out=units), out=units)
        np.not_equal(carries.at(cells), TRUE, out=afresh)
        units[:, :1] += np.where(afresh[:, :1], 0, np.rint(start.at(cells) * scale))
        afresh[:, 0] = True
        afresh, units = afresh.ravel(), units.ravel()
        # To start afresh from a total of zero changes nothing, and a counter that rests does so at every step.
        afresh[1:] &= ~afresh[:-1] | (units[:-1] != 0)
        firsts, has_gaps = np.flatnonzero(afresh), (gaps := np.isnan(units)).any()
        whole = (np.where(gaps, 0, units) if has_gaps else units).astype(np.intp)
        totals = np.divide(_running_totals(whole, firsts), scale, out=units)
        if has_gaps:
            totals[_running_totals(gaps.astype(np.intp), firsts) > 0] = np.nan
        return decimals.largest(totals)

    sizes = in_parallel(run, blocks(space, max(BLOCK, space.times)))
    values.precision = decimals.Precision(each.places, max(sizes, default=0)).checked()
    return values


def _as_tally(term: Term, back: Previous) -> _Tally | None:
    def looks_back(part: Term) -> bool:
        return any(leaf.node is back.node for leaf in leaves(part))

    match term:
        case _ if not looks_back(term):
            return _Tally(Literal(False, "flag"), term)
        case _ if term == back:
            return _Tally(Literal(True, "flag"), Literal(Fraction(0), "number"))
        case Apply("if", (condition, then, otherwise)) if not looks_back(condition):
            if (one := _as_tally(then, back)) and (other := _as_tally(otherwise, back)):
                return _Tally(*(Apply("if", (condition, *pair), pair[0].kind) for pair in zip(one, other, strict=True)))
        case Apply("arithmetic", operands, _, operators) if {*operators} <= {"+", "-"}:
            place, *others = (place for place, operand in enumerate(operands) if looks_back(operand))
            if not others and ("+", *operators)[place] == "+" and (inner := _as_tally(operands[place], back)):
                rest = (*operands[:place], inner.adds, *operands[place + 1 :])
                return _Tally(inner.carries, replace(term, operands=rest))
    return None


def _running_totals(numbers: Ints, firsts: Ints) -> Ints:
    """They start again at each of `firsts`, and overwrite the numbers. Whole numbers lose nothing by subtraction."""
    numbers[firsts[1:]] -= np.add.reduceat(numbers, firsts)[:-1]
    return np.cumsum(numbers, out=numbers)
