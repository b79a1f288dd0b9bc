"""Terms, formulas and values, as they are written for a reader."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from settlement.calendar import format_iso, format_time
from settlement.engine.geography import Missing, Value
from settlement.explaining.pairing import LEFT_OUT
from settlement.language import syntax
from settlement.language.printing import binding
from settlement.trying.reduction import SIGNS
from settlement.trying.values import write_value
from settlement.wording import format_amount

# Some text, with the terms that it lies in, outermost first.
Piece = tuple[str, tuple[syntax.Expression, ...]]


def written(node: syntax.Expression) -> str:
    """On one line, as it could be typed."""
    return "".join(" " if text == "\n" else text for text, _ in pieces(node))


def pieces(node: syntax.Expression, around: tuple[syntax.Expression, ...] = ()) -> Iterator[Piece]:
    """A formula that is one long choice has a line for each branch."""
    within = (*around, node)

    def operand(each: syntax.Expression) -> Iterator[Piece]:
        is_loose = binding(each) <= binding(node)
        yield from [("(", within)] * is_loose
        yield from pieces(each, within)
        yield from [(")", within)] * is_loose

    match node:
        case syntax.Literal():
            yield literal(node.value), within
        case syntax.Reference():
            yield str(node), within
        case syntax.IndexCall():
            container = f" in {node.container.written}" if node.container else ""
            yield f"{node.function}({node.index.written}{container})", within
        case syntax.Aggregate():
            condition = f" where {written(node.condition)}" if node.condition else ""
            yield f"{node.function}({_range(node.range)}{condition}: {written(node.body)})", within
        case syntax.Unary():
            yield "not " if node.operator == "not" else "-", within
            yield from operand(node.operand)
        case syntax.Call():
            for position, argument in enumerate(node.arguments):
                yield ", " if position else f"{node.function}(", within
                yield from pieces(argument, within)
            yield ")", within
        case syntax.Conditional():
            gap = "\n" if all(isinstance(each, syntax.Conditional) for each in around) else " "
            yield "if ", within
            yield from operand(node.condition)
            yield from ((gap, within), ("then ", within))
            yield from operand(node.then)
            yield from ((gap, within), ("else ", within))
            yield from pieces(node.otherwise, within)
        case syntax.Chain() | syntax.Comparison():
            yield from operand(node.operands[0])
            for sign, each in zip(node.operators, node.operands[1:], strict=True):
                yield f" {SIGNS.get(sign, sign)} ", within
                yield from operand(each)


def literal(value: syntax.Constant) -> str:
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return write_value(value) if isinstance(value, bool) else f'"{write_value(value)}"'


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


def _range(over: syntax.Range) -> str:
    index, other, window = over.index.written, over.other and over.other.written, over.window
    if window is None:
        return f"{index} in {other}" if other else index
    nearest = {0: f"≤ {other}", 1: f"< {other}"}.get(window.nearest, f"≤ {other}-{window.nearest}")
    furthest = "" if window.furthest is None else f"{other}-{window.furthest} ≤ "
    return f"{furthest}{index} {nearest}"
