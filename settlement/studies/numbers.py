"""The short decimals that parameters take, so that each can be written in a scenario line with nothing lost."""

from decimal import ROUND_HALF_UP, Decimal

from settlement.errors import SettlementError

MOST_PLACES = 6
_LARGEST = 10**12


class DesignError(SettlementError):
    """A study that cannot be made as it was asked for."""


def check_numbers(*numbers: Decimal) -> None:
    for number in numbers:
        if not number.is_finite() or number.copy_abs() >= _LARGEST or number != round(number, MOST_PLACES):
            raise DesignError(f"A study's numbers have at most 12 digits before the point, and {MOST_PLACES} after it.")


def grain_of(spread: Decimal, *exact: Decimal, digits: int) -> Decimal:
    """The last place of a spread that is written to some digits, or else that of the numbers which must stay exact."""
    return Decimal(1).scaleb(-min(max([digits - 1 - spread.adjusted(), *map(_places, exact)]), MOST_PLACES))


def nearest(number: Decimal, grain: Decimal) -> Decimal:
    return Decimal(written((number / grain).to_integral_value(ROUND_HALF_UP) * grain))


def written(number: Decimal) -> str:
    """As a formula has it: no exponent, no separators and no needless zero."""
    return f"{number.normalize() + 0:f}"


def _places(number: Decimal) -> int:
    return max(-int(number.normalize().as_tuple().exponent), 0)
