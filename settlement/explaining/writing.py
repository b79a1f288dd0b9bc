"""Terms, formulas and values, as they are written for a reader."""

from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from settlement.calendar import format_iso, format_time
from settlement.engine.geography import Missing, Value
from settlement.explaining.pairing import LEFT_OUT
from settlement.language import syntax
from settlement.language.printing import Printer, quoted
from settlement.trying.reduction import SIGNS
from settlement.trying.values import write_value
from settlement.wording import format_amount

_printer = Printer(lambda node: literal(node.value), SIGNS)
written, pieces = _printer.text, _printer.pieces


def literal(value: syntax.Constant) -> str:
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return write_value(value) if isinstance(value, bool) else quoted(write_value(value))


def in_words(value: Value, unit: str, *, signed: bool = False) -> str:
    match value:
        case Missing():
            return "left out" if value is LEFT_OUT else "missing"
        case Fraction():
            return format_amount(Decimal(value.numerator) / value.denominator, unit, signed=signed)
        case datetime():
            return format_time(value)
    return write_value(value)


def as_json(value: Value | None, unit: str) -> dict[str, Any] | None:
    """`value` is for programs: a decimal string, a flag, ISO 8601 or text, or null with a `cause`."""
    match value:
        case None:
            return None
        case Missing():
            return {"value": None, "shown": in_words(value, unit), "cause": value.cause()}
        case Fraction():
            exact: object = literal(value)
        case datetime():
            exact = format_iso(value)
        case _:
            exact = value
    return {"value": exact, "shown": in_words(value, unit)}
