"""A formula's syntax tree as text, with the brackets that it needs and few others."""

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction

from settlement.language import syntax

_NUMERAL = re.compile(r"[0-9]*\.?[0-9]+(?:\s?%)?")
_WIDTH = 110

_Terms = tuple[syntax.Expression, ...]
# Some text, with the terms that it lies in, outermost first.
Piece = tuple[str, _Terms]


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
    return quoted(str(node.value))


def quoted(text: str) -> str:
    return f"“{text}”" if '"' in text else f'"{text}"'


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
    printer = Printer(lambda node: literal(node, source), {"≤": "<=", "≥": ">="})
    case = f"when {printer.text(formula.condition)}: " if formula.condition else ""
    head, lines = f"{case}{formula.target} =", printer.lines(formula.value)
    whole = " ".join([head, *lines])
    if len(whole) <= _WIDTH or re.search('["“]', whole):
        return whole
    wrapped = (textwrap.wrap(line, _WIDTH, break_long_words=False, break_on_hyphens=False) for line in lines)
    return "\n    ".join([head, *("\n        ".join(parts) for parts in wrapped)])


@dataclass(frozen=True)
class Printer:
    """It is told how to write a constant, and how to spell the signs that are not to stand as the tree has them."""

    literal: Callable[[syntax.Literal], str]
    signs: Mapping[str, str]

    def text(self, node: syntax.Expression) -> str:
        """On one line."""
        return _joined(self.pieces(node))

    def lines(self, node: syntax.Expression) -> list[str]:
        """One for each branch of an `if`."""
        first, *rest = (
            _joined(self._branch(test, value, (node,), " ")) if test else self.text(value)
            for test, value in branches(node)
        )
        return [first, *(f"else {each}" for each in rest)]

    def pieces(self, node: syntax.Expression, around: _Terms = ()) -> Iterator[Piece]:
        """In a formula that is one long choice, a piece that is only a line break comes before `then` and `else`."""
        within = (*around, node)
        match node:
            case syntax.Literal():
                yield self.literal(node), within
            case syntax.Reference():
                yield str(node), within
            case syntax.IndexCall():
                container = f" in {node.container.written}" if node.container else ""
                yield f"{node.function}({node.index.written}{container})", within
            case syntax.Aggregate():
                over = extent(node.range).replace("<=", self.signs.get("≤", "≤"))
                where = f" where {self.text(node.condition)}" if node.condition else ""
                yield f"{node.function}({over}{where}: {self.text(node.body)})", within
            case syntax.Unary():
                yield "not " if node.operator == "not" else "-", within
                yield from self._operand(node.operand, within)
            case syntax.Call():
                for position, argument in enumerate(node.arguments):
                    yield ", " if position else f"{node.function}(", within
                    yield from self.pieces(argument, within)
                yield ")", within
            case syntax.Conditional():
                gap = "\n" if all(isinstance(each, syntax.Conditional) for each in around) else " "
                yield from self._branch(node.condition, node.then, within, gap)
                yield from ((gap, within), ("else ", within))
                yield from self.pieces(node.otherwise, within)
            case syntax.Chain() | syntax.Comparison():
                yield from self._operand(node.operands[0], within)
                for sign, each in zip(node.operators, node.operands[1:], strict=True):
                    yield f" {self.signs.get(sign, sign)} ", within
                    yield from self._operand(each, within)

    def _branch(self, test: syntax.Expression, value: syntax.Expression, within: _Terms, gap: str) -> Iterator[Piece]:
        yield "if ", within
        yield from self._operand(test, within)
        yield from ((gap, within), ("then ", within))
        yield from self._operand(value, within)

    def _operand(self, node: syntax.Expression, within: _Terms) -> Iterator[Piece]:
        is_loose = needs_brackets(node, within[-1])
        yield from [("(", within)] * is_loose
        yield from self.pieces(node, within)
        yield from [(")", within)] * is_loose


def _joined(pieces: Iterable[Piece]) -> str:
    return "".join(" " if text == "\n" else text for text, _ in pieces)
