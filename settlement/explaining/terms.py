"""What a term of a formula is made of, and what type it has."""

from datetime import datetime
from fractions import Fraction

from settlement.engine.quantities import Stage
from settlement.language import syntax, units
from settlement.language.symbols import key_of
from settlement.language.units import Type

_LITERALS: dict[type, Type] = {Fraction: units.BARE, bool: units.FLAG, str: units.TEXT, datetime: units.TIME}
_MEASURES = {"Position": units.NUMBER, "Start": units.TIME, "Key": units.TEXT}


def type_of(node: syntax.Expression, stage: Stage) -> Type:
    """Of a term that has passed the checker."""
    match node:
        case syntax.Literal():
            return _LITERALS[type(node.value)]
        case syntax.Reference():
            return stage[key_of(node)].variable.type
        case syntax.IndexCall():
            return _MEASURES[node.function]
        case syntax.Comparison() | syntax.Call("Given"):
            return units.FLAG
        case syntax.Call("Sqrt" | "Power"):
            return units.MISMATCHED
        case syntax.Aggregate():
            return units.NUMBER if node.function == "Count" else type_of(node.body, stage)
        case syntax.Chain() if node.operators[-1] in ("+h", "-h"):
            return units.TIME
        case syntax.Chain() if "since" in node.operators:
            return Type("number", units.HOURS)
        case syntax.Chain() if node.operators[0] in ("×", "/"):
            result = type_of(node.operands[0], stage)
            for sign, operand in zip(node.operators, node.operands[1:], strict=True):
                result = units.product(result, sign, type_of(operand, stage))
            return result
    alike = (node.then, node.otherwise) if isinstance(node, syntax.Conditional) else operands_of(node)
    types = [type_of(each, stage) for each in alike]
    return next((each for each in types if not each.bare), types[0])


def operands_of(node: syntax.Expression) -> tuple[syntax.Expression, ...]:
    """The terms directly inside a term. A range has none, since its body stands at other places."""
    match node:
        case syntax.Unary():
            return (node.operand,)
        case syntax.Chain() | syntax.Comparison():
            return node.operands
        case syntax.Call():
            return node.arguments
        case syntax.Conditional():
            return node.condition, node.then, node.otherwise
    return ()
