"""An expression with its figures put in, and then reduced from the inside out, as on paper."""

from fractions import Fraction

from settlement.engine.exact import Derivation
from settlement.engine.geography import Missing, Value
from settlement.language import syntax
from settlement.language.printing import Binding, binding
from settlement.trying.values import MOST_PLACES, write_value

_MOST_LINES = 5
# The checker's marks for arithmetic on times.
SIGNS = {"since": "-", "+h": "+", "-h": "-"}


def reductions(node: syntax.Expression, derivation: Derivation) -> list[str]:
    """Each line on the way to its value, less the value itself. Every figure in them is the evaluator's own."""
    writer = _Writer(derivation)
    rounds = min(writer.height(node), _MOST_LINES)
    return list(dict.fromkeys(writer.write(node, done) for done in range(rounds)))


class _Writer:
    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation

    def height(self, node: syntax.Expression) -> int:
        """How many rounds it takes to become one figure."""
        return max((self.height(each) + 1 for each in self._parts(node)), default=0)

    def write(self, node: syntax.Expression, done: int) -> str:
        if self.height(node) <= done:
            return _figure(self._derivation.term(node))
        match node:
            case syntax.Call():
                return f"{node.function}({', '.join(self.write(each, done) for each in node.arguments)})"
            case syntax.Unary():
                return f"{'not ' if node.operator == 'not' else '-'}{self._operand(node.operand, node, done)}"
            case syntax.Conditional():
                condition, *taken = (self._operand(each, node, done) for each in self._parts(node))
                branches = [*taken, "…", "…"][:2]
                then, otherwise = reversed(branches) if self._derivation.term(node.condition) is False else branches
                return f"if {condition} then {then} else {otherwise}"
        assert isinstance(node, syntax.Chain | syntax.Comparison)
        first, *rest = (self._operand(each, node, done) for each in node.operands)
        signs = (SIGNS.get(sign, sign) for sign in node.operators)
        return first + "".join(f" {sign} {text}" for sign, text in zip(signs, rest, strict=True))

    def _operand(self, node: syntax.Expression, parent: syntax.Expression, done: int) -> str:
        text = self.write(node, done)
        if self.height(node) <= done:
            return f"({text})" if text.startswith("-") and binding(parent) > Binding.COMPARISON else text
        return f"({text})" if binding(node) <= binding(parent) else text

    def _parts(self, node: syntax.Expression) -> tuple[syntax.Expression, ...]:
        """A range and a baseline value stand as one figure, and a branch that is not taken is not worked out."""
        match node:
            case syntax.Unary():
                return (node.operand,)
            case syntax.Chain() | syntax.Comparison():
                return node.operands
            case syntax.Call() if node.function != "Baseline":
                return node.arguments
            case syntax.Conditional():
                holds = self._derivation.term(node.condition)
                if isinstance(holds, Missing):
                    return (node.condition,)
                return node.condition, node.then if holds else node.otherwise
        return ()


def _figure(value: Value) -> str:
    if isinstance(value, Missing):
        return "missing"
    if isinstance(value, Fraction):
        return write_value(value) if (value * 10**MOST_PLACES).denominator == 1 else f"≈{write_value(value)}"
    return write_value(value) if isinstance(value, bool) else f'"{write_value(value)}"'
