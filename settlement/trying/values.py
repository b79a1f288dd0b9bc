"""Single values, as they are typed and as they are written back."""

import math
import re
from datetime import datetime
from decimal import Decimal
from fractions import Fraction

from settlement.calendar import parse_time
from settlement.errors import SettlementError
from settlement.language.syntax import Constant
from settlement.scenarios.lines import as_typed
from settlement.wording import is_money

_NUMBER = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))? ?(%?)")
# Within these, a run's arithmetic is exact too.
_MOST_DIGITS, MOST_PLACES = 14, 9
_YEARS = range(2000, 2100)
_LONGEST_TEXT = 200


def read_value(text: str, kind: str) -> Constant:
    match kind:
        case "number":
            return read_number(text)
        case "time":
            return read_time(text)
        case "flag" if text not in ("true", "false"):
            raise SettlementError("Choose true or false.")
        case "flag":
            return text == "true"
    if len(text) > _LONGEST_TEXT:
        raise SettlementError(f"Use at most {_LONGEST_TEXT} characters.")
    return text


def read_number(text: str) -> Fraction:
    if "," in text:
        raise SettlementError("A comma could mark decimals or thousands. Leave it out, or use a point: 1234.5.")
    match = _NUMBER.fullmatch(re.sub("[−–]", "-", text.strip()))
    if not match or not (match[2] or match[3]):
        raise SettlementError("Type a number with no unit, such as 60 or -12.5.")
    sign, whole, places, percent = match.groups("")
    if len(whole + places) > _MOST_DIGITS or len(places) + 2 * len(percent) > MOST_PLACES:
        raise SettlementError(f"Use at most {_MOST_DIGITS} digits, and {MOST_PLACES} decimal places.")
    return Fraction(int(sign + whole + places), 10 ** len(places) * (100 if percent else 1))


def places_in(text: str) -> int:
    """The decimal places to which a number is written. 12.5% has three."""
    digits = text.strip().removesuffix("%").rstrip()
    return len(digits.partition(".")[2]) + 2 * ("%" in text)


def to_places(value: Fraction, places: int) -> Decimal:
    """Halves go away from zero, as they do in `Round`."""
    size = math.floor(abs(value) * 10**places + Fraction(1, 2))
    return Decimal(f"{-size if value < 0 else size}e-{places}")


def read_time(text: str) -> datetime:
    moment = parse_time(text)
    if moment.year not in _YEARS:
        raise SettlementError(f"Give a time in the years {_YEARS[0]} to {_YEARS[-1]}.")
    return moment


def write_result(value: Constant, unit: str) -> str:
    """A result as it could be typed back: money to the cent, and any other figure to as many places as can be typed."""
    if not isinstance(value, Fraction):
        return write_value(value)
    room = max(_MOST_DIGITS - len(f"{abs(to_places(value, 0))}"), 0)
    shown = to_places(value, min(room, 2 if is_money(unit) else MOST_PLACES))
    return f"{shown if is_money(unit) else shown.normalize():f}"


def write_value(value: Constant) -> str:
    """As it would be typed. A number with more places than can be typed is rounded."""
    match value:
        case bool():
            return str(value).lower()
        case Fraction():
            return f"{to_places(value, MOST_PLACES).normalize():f}"
        case datetime():
            return as_typed(value)
    return value
