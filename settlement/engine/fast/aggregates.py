"""The functions over a range, each written once for every kind of range as folds of its members' values."""

from collections.abc import Callable
from functools import partial

import numpy as np

from settlement.arrays import Array, choose
from settlement.engine.fast import decimals
from settlement.engine.fast.decimals import Precision
from settlement.engine.fast.operations import Operand, divide
from settlement.engine.fast.ranges import Fold
from settlement.engine.fast.values import FALSE, TRUE, UNDECIDED

# Takes the fold, and then each member's condition and body. The condition need only broadcast to the body.
Aggregation = Callable[[Fold, Array, Array], Array]


def aggregation(function: str, body: Operand, longest: int) -> tuple[Aggregation, Operand, Precision | None]:
    """How to aggregate, the body as that needs it, and the precision of the result."""
    match function:
        case "Sum" | "Mean":
            each = body.precision
            total = each and Precision(each.places, each.size * longest).checked()
            add = partial(_sum, total)
            body = body if total else body.settled()
            return (add, body, total) if function == "Sum" else (partial(_mean, add), body, None)
        case "Count":
            return _count, body, Precision(0, longest)
    return _PICKING[function], body, body.precision


def _kept(condition: Array, body: Array, neutral: object) -> Array:
    """The body where the condition holds, missing where that is missing, and otherwise a value with no effect."""
    if (holds := condition == TRUE).all():
        return body
    if body.dtype == np.int8:
        flags: Array = body * holds + np.array(neutral, np.int8) * (condition == FALSE)
        return flags
    kept = choose(holds, body, np.array(neutral, float))
    return kept if condition.all() else choose(condition == UNDECIDED, np.array(np.nan), kept)


def _sum(precision: Precision | None, fold: Fold, condition: Array, body: Array) -> Array:
    """Decimals are added as whole numbers, which gathers no error however many there are."""
    terms = _kept(condition, body, 0)
    if precision:
        return fold(np.add, np.rint(terms * precision.scale), 0) / precision.scale
    wholes, billionths = decimals.split(terms)
    return decimals.joined(fold(np.add, wholes, 0), fold(np.add, billionths, 0))


def _mean(add: Aggregation, fold: Fold, condition: Array, body: Array) -> Array:
    return divide(
        add(fold, condition, body), fold(np.add, np.broadcast_to(condition == TRUE, body.shape).astype(float), 0)
    )


def _count(fold: Fold, condition: Array, body: Array) -> Array:
    flags = _kept(condition, body, FALSE)
    return fold(np.add, np.where(flags == UNDECIDED, np.nan, flags == TRUE), 0)


def _extreme(operation: np.ufunc, neutral: float, fold: Fold, condition: Array, body: Array) -> Array:
    found = fold(operation, _kept(condition, body, neutral), neutral)
    return np.where(found == neutral, np.nan, found)


def _found(operation: np.ufunc, fold: Fold, condition: Array, body: Array) -> Array:
    """The first or last member whose condition is not false. If that is missing, so is the result."""
    nobody = body.size if operation is np.minimum else -1
    places = np.where(condition == FALSE, nobody, np.arange(body.size).reshape(body.shape))
    missing = np.array([UNDECIDED if body.dtype == np.int8 else np.nan], body.dtype)
    candidates = np.concatenate([_kept(condition, body, 0).ravel(), missing])
    return candidates[fold(operation, places, nobody)]


_PICKING: dict[str, Aggregation] = {
    "Max": partial(_extreme, np.maximum, -np.inf),
    "Min": partial(_extreme, np.minimum, np.inf),
    "First": partial(_found, np.minimum),
    "Last": partial(_found, np.maximum),
    "Any": lambda fold, condition, body: fold(np.maximum, _kept(condition, body, FALSE), FALSE),
    "All": lambda fold, condition, body: fold(np.minimum, _kept(condition, body, TRUE), TRUE),
}
