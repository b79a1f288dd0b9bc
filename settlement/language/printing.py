"""A formula's syntax tree as text, with the brackets that it needs and few others."""

import re
import textwrap
from enum import IntEnum
from fractions import Fraction

from settlement.language import syntax

_NUMERAL = re.compile(r"[0-9]*\.?[0-9]+(?:\s?%)?")
_WIDTH = 110


class Binding(IntEnum):
    """How tightly an expression holds together."""

    IF, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, ATOM = range(9)


def binding(node: syntax.Expression) -> Binding:
    match node:
        case syntax.Conditional():
            return Binding.IF
        case syntax.Comparison():
            return Binding.COMPARISON
        case syntax.Unary():
            return Binding.NOT if node.operator == "not" else Binding.SIGN
        case syntax.Chain():
            signs = {"or": Binding.OR, "and": Binding.AND, "×": Binding.PRODUCT, "/": Binding.PRODUCT}
            return signs.get(node.operators[0], Binding.SUM)
    return Binding.ATOM


def needs_brackets(node: syntax.Expression, within: syntax.Expression) -> bool:
    """Some only spare a reader from knowing that `and` is tighter than `or`, and a comparison tighter than `not`."""
    least = {Binding.OR: Binding.AND, Binding.NOT: Binding.COMPARISON}.get(binding(within), binding(within))
    return binding(node) <= least


def literal(node: syntax.Literal, source: str) -> str:
    """A number as its author wrote it, since the tree does not tell 20% from 0.2."""
    if isinstance(node.value, Fraction):
        written = _NUMERAL.match(source.split("\n")[node.at.line - 1], node.at.column - 1)
        assert written
        return "".join(written[0].split())
    if isinstance(node.value, bool):
        return str(node.value).lower()
    return f"“{node.value}”" if '"' in str(node.value) else f'"{node.value}"'


def extent(node: syntax.Range) -> str:
    index, other = node.index.written, node.other.written if node.other else ""
    if not node.window:
        return f"{index} in {other}" if other else index
    nearest, furthest = node.window
    end = {0: f"<= {other}", 1: f"< {other}"}.get(nearest, f"<= {other}-{nearest}")
    return f"{index} {end}" if furthest is None else f"{other}-{furthest + 1} < {index} {end}"


def branches(node: syntax.Expression) -> list[tuple[syntax.Expression | None, syntax.Expression]]:
    """The condition and value of each branch of an `if` and its `else if`s. The last has no condition."""
    found: list[tuple[syntax.Expression | None, syntax.Expression]] = []
    while isinstance(node, syntax.Conditional):
        found.append((node.condition, node.then))
        node = node.otherwise
    return [*found, (None, node)]


def printed(formula: syntax.Formula, source: str) -> str:
    printer = _Printer(source)
    case = f"when {printer.text(formula.condition)}: " if formula.condition else ""
    head, lines = f"{case}{formula.target} =", printer.lines(formula.value)
    whole = " ".join([head, *lines])
    if len(whole) <= _WIDTH or re.search('["“]', whole):
        return whole
    wrapped = (textwrap.wrap(line, _WIDTH, break_long_words=False, break_on_hyphens=False) for line in lines)
    return "\n    ".join([head, *("\n        ".join(parts) for parts in wrapped)])


class _Printer:
    def __init__(self, source: str) -> None:
        self._source = source

    def lines(self, node: syntax.Expression) -> list[str]:
        if not isinstance(node, syntax.Conditional):
            return [self.text(node)]
        first, *rest = (
            f"if {self._within(test, node)} then {self._within(value, node)}" if test else self.text(value)
            for test, value in branches(node)
        )
        return [first, *(f"else {each}" for each in rest)]

    def text(self, node: syntax.Expression) -> str:
        match node:
            case syntax.Literal():
                return literal(node, self._source)
            case syntax.Unary():
                return ("not " if node.operator == "not" else "-") + self._within(node.operand, node)
            case syntax.Chain() | syntax.Comparison():
                first, *rest = (self._within(each, node) for each in node.operands)
                signs = (sign.replace("≤", "<=").replace("≥", ">=") for sign in node.operators)
                return first + "".join(f" {sign} {each}" for sign, each in zip(signs, rest, strict=True))
            case syntax.Conditional():
                return " ".join(self.lines(node))
            case syntax.Call():
                return f"{node.function}({', '.join(map(self.text, node.arguments))})"
            case syntax.IndexCall():
                container = f" in {node.container.written}" if node.container else ""
                return f"{node.function}({node.index.written}{container})"
            case syntax.Aggregate():
                where = f" where {self.text(node.condition)}" if node.condition else ""
                return f"{node.function}({extent(node.range)}{where}: {self.text(node.body)})"
        return str(node)

    def _within(self, node: syntax.Expression, parent: syntax.Expression) -> str:
        return f"({self.text(node)})" if needs_brackets(node, parent) else self.text(node)
