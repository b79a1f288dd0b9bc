"""Looking among small cases for one that breaks a claim.

Only inputs are varied. A calculated variable could be given a value that its formula never gives, and a claim that
failed there might still be true.
"""

import math
import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from fractions import Fraction
from itertools import product

from settlement import limits
from settlement.language import syntax
from settlement.language.indices import UNIT
from settlement.language.symbols import Key, Variable
from settlement.language.syntax import Constant
from settlement.trying.cases import Case, Cell, Size, Values
from settlement.trying.questions import BeyondError, Question
from settlement.trying.sheets import Deadline, OutOfTimeError, Sheet
from settlement.trying.values import MOST_PLACES

Range = tuple[Fraction, Fraction]

_USUAL_MOST = {"MWh": 200, "MW": 400, "€/MWh": 1000, "€": 10_000, "h": 48, "": 1}
# At most how many steps a range is cut into, for round values and then for less round ones.
_FINENESS = (4, 20, 200)
# In every other case past the roundest, this share of the values is put where claims tend to fail.
_AT_AN_EDGE = 0.8


@dataclass(frozen=True)
class Search:
    """`tested` counts the cases that met the claim's condition and gave it a value. `sizes` are those tried."""

    tried: int
    tested: int
    sizes: list[Size]
    ran_out_of_time: bool
    counterexample: tuple[Case, Values] | None


def usual_range(variable: Variable) -> Range:
    return Fraction(0), Fraction(_USUAL_MOST.get(variable.unit, 100))


def search(
    question: Question, ranges: Mapping[Key, Range], deadline: Deadline, *, most: int = limits.SEARCH_CASES
) -> Search:
    """The same question and ranges give the same cases: the smallest markets and the roundest values first."""
    assert question.claim
    assert not question.typed
    cases, chance = _cases(question), random.Random(0)
    within = {each.key: ranges.get(each.key) or usual_range(each) for each in question.inputs}
    choices = {each.key: _choices(each, within[each.key], question) for each in question.inputs}
    edges = {each.key: _edges(each, within[each.key], question) or choices[each.key][0] for each in question.inputs}
    rounds = [(fineness, case) for fineness in range(len(_FINENESS)) for case in cases]
    seen = dict[tuple[Size, tuple[Constant, ...]], bool]()

    def outcome(found: tuple[Case, Values] | None = None, *, late: bool = False) -> Search:
        return Search(len(seen), sum(seen.values()), list(dict.fromkeys(size for size, _ in seen)), late, found)

    for number in range(most):
        fineness, case = rounds[number * len(rounds) // most]
        values = {cell: chance.choice(choices[cell.key][chance.randint(0, fineness)]) for cell in case.cells}
        if fineness and number % 2:
            values |= {cell: chance.choice(edges[cell.key]) for cell in case.cells if chance.random() < _AT_AN_EDGE}
        if (identity := (case.size, tuple(values.values()))) in seen:
            continue
        try:
            verdicts = Sheet(case, values, deadline).verdicts()
        except OutOfTimeError:
            return outcome(late=True)
        seen[identity] = any(isinstance(each, bool) for each in verdicts)
        if any(each is False for each in verdicts):
            return outcome((case, _simplified(case, values, choices, deadline)))
    return outcome()


def _cases(question: Question) -> list[Case]:
    """A claim that looks at no other unit or period needs only one. Sizes with too many values are left out."""
    stepping = any(use.previous for each in question.needed for use in (*each.uses, *each.baseline_uses))
    indices = {index for each in question.needed for index in each.indices()}
    ranged = {each.range.index.name for each in question.terms if isinstance(each, syntax.Aggregate)}
    over_time = any(index.is_temporal and index.name in ranged for index in indices)
    has_spans = any(index.kind == "span" for index in indices)
    over_units = any(index.within(UNIT) and index.name in ranged for index in indices)
    periods = range(1, limits.SEARCH_PERIODS + 1) if stepping or over_time or has_spans else (1,)
    units = range(1, limits.SEARCH_UNITS + 1) if over_units else (1,)
    rows = range(limits.SEARCH_ROWS + 1) if question.lists else (1,)
    first, *rest = (Size(*counts) for counts in product(periods, rows, units))
    cases = [Case(question, first)]
    for size in rest:
        with suppress(BeyondError):
            cases.append(Case(question, size))
    return cases


def _choices(variable: Variable, within: Range, question: Question) -> list[list[Constant]]:
    """The values to try at each fineness. Those that the formulas name are tried too, as thresholds lie there."""
    literals = [each.value for each in question.terms if isinstance(each, syntax.Literal)]
    values: list[Constant]
    match variable.type.kind:
        case "number":
            named = sorted({each for each in literals if isinstance(each, Fraction) and _can_try(each, within)})
            roundest, *rest = (list(_multiples(within, steps)) for steps in _FINENESS)
            return [[*(roundest or within)], *([*each, *named, *within] for each in rest)]
        case "flag":
            values = [False, True]
        case "time":
            values = [Size().start + timedelta(minutes=minutes) for minutes in (-60, -30, 0, 30)]
        case _:
            values = [*dict.fromkeys(each for each in literals if isinstance(each, str) and each), "other"]
    return [values] * len(_FINENESS)


def _edges(variable: Variable, within: Range, question: Question) -> list[Constant]:
    """At and beside each threshold that a number is compared with. Or else its default, or the ends of its range."""
    if variable.type.kind != "number":
        return []
    near: list[Fraction] = []
    for comparison in (each for each in question.terms if isinstance(each, syntax.Comparison)):
        nodes = list(syntax.walk(comparison))
        if any(isinstance(each, syntax.Reference) and each.name == variable.key.name for each in nodes):
            for value in (each.value for each in nodes if isinstance(each, syntax.Literal)):
                if isinstance(value, Fraction) and value and _can_try(value, within):
                    step = Fraction(10) ** math.floor(math.log10(abs(value) / 2))
                    near += [value - step, value, value + step]
    default = [variable.default] if isinstance(variable.default, Fraction) else []
    tried = ([each for each in values if _can_try(each, within)] for values in (near, default))
    return [*next(filter(None, tried), within)]


def _can_try(value: Fraction, within: Range) -> bool:
    return within[0] <= value <= within[1] and (value * 10**MOST_PLACES).denominator == 1


def _multiples(within: Range, most_steps: int) -> Iterator[Fraction]:
    """The multiples in a range of 1, 2 or 5 times a power of ten, nearest to zero first."""
    low, high = within
    sizes = (digit * Fraction(10) ** power for power in range(-MOST_PLACES, 16) for digit in (1, 2, 5))
    step = next(size for size in sizes if size * most_steps >= high - low)
    return (each * step for each in sorted(range(math.ceil(low / step), math.floor(high / step) + 1), key=abs))


def _simplified(
    case: Case, values: dict[Cell, Constant], choices: Mapping[Key, list[list[Constant]]], deadline: Deadline
) -> Values:
    """Each value in turn becomes the plainest with which the claim still fails, for as long as there is time."""
    with suppress(BeyondError):
        for cell in case.cells:
            for plainer in choices[cell.key][0]:
                if plainer == values[cell]:
                    break
                if any(each is False for each in Sheet(case, values | {cell: plainer}, deadline).verdicts()):
                    values = values | {cell: plainer}
                    break
    return values
