"""Operations cell by cell, each built once as a function from cells to an array.

Numbers, times (in microseconds) and texts (by their codes) are float64, and NaN is missing. Flags are int8, with
missing between false and true, so that `and` is a minimum, `or` a maximum and `not` a change of sign.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from settlement.arrays import Array, Bools, Ints, choose
from settlement.engine.fast import decimals
from settlement.engine.fast.cells import Cells, where_needed
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.nodes import Apply
from settlement.engine.fast.values import FALSE, TRUE, UNDECIDED, Values, is_missing, missing_value
from settlement.language.functions import MAX_ROUNDING

_HOUR = 3_600_000_000.0
# A factor that costs this many times another is worth the search for the cells that need it.
_COSTLY = 3


class Operand(NamedTuple):
    """With no `precision`, its values are settled already. `cost` counts the arrays and operations that it takes.

    It is missing only where one of its `sources` is. If it may be missing for any other reason, they are None.
    """

    at: Callable[[Cells], Array]
    precision: Precision | None = None
    cost: int = 0
    sources: frozenset[Values] | None = None

    def settled(self) -> "Operand":
        if self.precision is None or not self.precision.error:
            return self
        at, scale = self.at, self.precision.scale
        return self._replace(
            at=lambda cells: decimals.to_places(at(cells), scale), precision=replace(self.precision, error=0)
        )

    def remembered(self) -> "Operand":
        at = self.at
        return self._replace(at=lambda cells: cells.once(at))

    @property
    def is_complete(self) -> bool:
        return self.sources is not None and all(values.is_complete for values in self.sources)


def apply(term: Apply, operands: Sequence[Operand]) -> Operand:
    result = _operation(term, _sparing(operands) if {*term.operators} == {"×"} else operands)
    sources = [each.sources for each in operands if each.sources is not None]
    # A number of no known precision may be a division by zero, the root of a negative, or too large for a float.
    may_fail = term.operation == "cases" or (term.kind == "number" and result.precision is None)
    return result._replace(
        cost=len(operands) + sum(each.cost for each in operands),
        sources=None if may_fail or len(sources) < len(operands) else frozenset[Values]().union(*sources),
    )


def _sparing(factors: Sequence[Operand]) -> Sequence[Operand]:
    """A costly factor that is never missing makes no difference where a cheap one is zero or missing."""
    cheap, *_, costly = sorted(factors, key=lambda each: each.cost)
    if costly.cost <= _COSTLY * cheap.cost or not cheap.cost or not costly.is_complete:
        return factors
    gate = cheap.remembered()

    def at(cells: Cells) -> Array:
        few = where_needed(np.abs(gate.at(cells)) > 0, costly.at, cells)
        return patched(np.array(0.0), cells, *few) if few else costly.at(cells)

    return [gate if each is cheap else each._replace(at=at) if each is costly else each for each in factors]


def _operation(term: Apply, operands: Sequence[Operand]) -> Operand:
    match term.operation:
        case "arithmetic":
            return _arithmetic(term.operators, operands)
        case "if" | "cases":
            conditions, values = operands[:-1:2], [*operands[1::2], operands[-1]]
            pick = _branch if term.operation == "if" else _cases
            return _choice(partial(pick, [each.at for each in conditions], missing_value(term.kind)), values)
        case "and" | "or":
            return Operand(partial(_logical, TRUE if term.operation == "or" else FALSE, [each.at for each in operands]))
        case "Max" | "Min" | "Default":
            combine = _COMBINING[term.operation]
            return _choice(lambda values, cells: reduce(combine, (value(cells) for value in values)), operands)
        case "negate" | "Abs" | "Given":
            function, at = _OF_ONE[term.operation], operands[0].at
            return Operand(lambda cells: function(at(cells)), None if term.kind == "flag" else operands[0].precision)
        case "Sqrt":
            at = operands[0].settled().at
            return Operand(lambda cells: _settled(np.sqrt(at(cells))))
    function_of_two, (one, other) = _DECIDING[term.operation], (each.settled().at for each in operands)
    if term.operands[0].kind == "flag":
        sign = TRUE if term.operation == "=" else FALSE
        return Operand(lambda cells: sign * one(cells) * other(cells))
    return Operand(lambda cells: function_of_two(one(cells), other(cells)))


def _arithmetic(operators: Sequence[str], operands: Sequence[Operand]) -> Operand:
    first, precision = operands[0].at, operands[0].precision
    steps: list[tuple[Callable[[Array, Array], Array], Callable[[Cells], Array]]] = []
    for operator, operand in zip(operators, operands[1:], strict=True):
        plain, infer = _PLAIN.get(operator, (None, None))
        if plain and infer and (result := infer(precision, operand.precision)):
            steps.append((plain, operand.at))
            precision = result
            continue
        if precision and precision.error:
            steps.append((decimals.to_places, partial(_constant, np.array(precision.scale))))
        steps.append((_CAREFUL[operator], operand.settled().at))
        precision = None

    def calculate(cells: Cells) -> Array:
        result = first(cells)
        for operation, at in steps:
            result = operation(result, at(cells))
        return result

    return Operand(calculate, precision)


def _constant(value: Array, cells: Cells) -> Array:
    return value


def _choice(pick: Callable[[Sequence[Callable[[Cells], Array]], Cells], Array], choices: Sequence[Operand]) -> Operand:
    """An operation whose result is always one of its operands."""
    precision = decimals.of_choice(*(each.precision for each in choices))
    return Operand(partial(pick, [(each if precision else each.settled()).at for each in choices]), precision)


def _branch(
    conditions: Sequence[Callable[[Cells], Array]],
    missing: Array,
    values: Sequence[Callable[[Cells], Array]],
    cells: Cells,
) -> Array:
    condition, (then, otherwise) = conditions[0](cells), values
    holds = condition == TRUE
    decided, holding = np.count_nonzero(condition), np.count_nonzero(holds)
    if not holding:
        result = otherwise(cells)
    elif holding == decided:
        result = then(cells)
    elif few := where_needed(holds, then, cells):
        result = patched(otherwise(cells), cells, *few)
    else:
        result = choose(holds, then(cells), otherwise(cells))
    return result if decided == condition.size else choose(condition == UNDECIDED, missing, result)


def _logical(deciding: np.int8, operands: Sequence[Callable[[Cells], Array]], cells: Cells) -> Array:
    """`and` is decided by a false operand, and `or` by a true one. The rest are worked out only where it is not."""
    combine, result = np.maximum if deciding == TRUE else np.minimum, operands[0](cells)
    for place, at in enumerate(operands[1:], 1):
        if few := where_needed(result != deciding, partial(_logical, deciding, operands[place:]), cells):
            return combine(result, patched(np.array(deciding), cells, *few))
        result = combine(result, at(cells))
    return result


def patched(values: Array, cells: Cells, places: Ints, patch: Array) -> Array:
    """A copy of some cells' values, with others at some places."""
    result = np.empty(cells.dimensions, values.dtype)
    result[:] = values
    result.reshape(-1)[places] = patch
    return result


def _cases(
    conditions: Sequence[Callable[[Cells], Array]],
    missing: Array,
    values: Sequence[Callable[[Cells], Array]],
    cells: Cells,
) -> Array:
    result, taken, spoilt = values[-1](cells), np.array(False), np.array(False)
    for condition_at, value in zip(conditions, values, strict=False):
        condition = condition_at(cells)
        holds = condition == TRUE
        spoilt = spoilt | (condition == UNDECIDED) | (taken & holds)
        result, taken = choose(holds, value(cells), result), taken | holds
    return np.where(spoilt, missing, result)


def _flag(true: Bools, false: Bools) -> Array:
    return true.view(np.int8) - false.view(np.int8)


def _equal(one: Array, other: Array) -> Array:
    return _flag(one == other, (one < other) | (one > other))


def _round(values: Array, places: Array) -> Array:
    allowed = (places == np.rint(places)) & (np.abs(places) <= MAX_ROUNDING)
    return np.where(allowed, decimals.rounded(values, np.where(allowed, places, 0)), np.nan)


def _power(base: Array, exponent: Array) -> Array:
    """NumPy gives 1 for a missing base to the power 0, and for 1 to a missing power."""
    power = np.power(base, exponent) + 0 * base + 0 * exponent
    # The base's own roundoff grows with the exponent.
    return decimals.settled(power, np.abs(power) * np.clip(np.abs(exponent) / 2, 1, 8))


def _settled(result: Array) -> Array:
    return decimals.settled(result, np.abs(result))


def divide(dividend: Array, divisor: Array) -> Array:
    """A division by zero is infinite, which settling makes missing."""
    return _settled(dividend / divisor)


_PLAIN = {
    "+": (np.add, decimals.of_sum),
    "-": (np.subtract, decimals.of_sum),
    "×": (np.multiply, decimals.of_product),
}
_CAREFUL: dict[str, Callable[[Array, Array], Array]] = {
    "+": lambda one, other: decimals.settled(one + other, np.abs(one) + np.abs(other)),
    "-": lambda one, other: decimals.settled(one - other, np.abs(one) + np.abs(other)),
    "×": lambda one, other: _settled(one * other),
    "/": divide,
    "since": lambda later, earlier: (later - earlier) / _HOUR,
    "+h": lambda moment, hours: moment + np.rint(hours * _HOUR),
    "-h": lambda moment, hours: moment - np.rint(hours * _HOUR),
}
_COMBINING: dict[str, Callable[[Array, Array], Array]] = {
    "Max": np.maximum,
    "Min": np.minimum,
    "Default": lambda value, fallback: choose(is_missing(value), fallback, value),
}
_OF_ONE: dict[str, Callable[[Array], Array]] = {
    "negate": np.negative,
    "Abs": np.abs,
    "Given": lambda value: _flag(~(missing := is_missing(value)), missing),
}
_DECIDING: dict[str, Callable[[Array, Array], Array]] = {
    "<": lambda one, other: _flag(one < other, one >= other),
    "≤": lambda one, other: _flag(one <= other, one > other),
    ">": lambda one, other: _flag(one > other, one <= other),
    "≥": lambda one, other: _flag(one >= other, one < other),
    "=": _equal,
    "≠": lambda one, other: -_equal(one, other),
    "Round": _round,
    "Power": _power,
}
