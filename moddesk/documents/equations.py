"""A formula's syntax tree as Word equations, broken into lines that fit the page."""

import re
from collections.abc import Sequence
from dataclasses import replace

from moddesk.documents import omml
from moddesk.documents.omml import Box, bracketed, maths, words
from settlement.forms.statements import is_run_together
from settlement.language import syntax
from settlement.language.printing import Binding, binding, branches, extent, literal, needs_brackets

ROOM = 440
_LEAST_ROOM = 120


def lines_of(formula: syntax.Formula, source: str) -> list[Box]:
    setter = _Setter(source)
    lines = []
    if formula.condition:
        lines = setter.lines(formula.condition, ROOM - 50)
        lines[0] = words("when ") + lines[0]
        lines[-1] += words(":")
    target, (first, *rest) = setter.box(formula.target, ROOM), setter.lines(formula.value, ROOM)
    if target.width + first.width + 12 > ROOM:
        return [*lines, target + words(" ="), first, *rest]
    return [*lines, target + maths("=") + first, *rest]


def variable(name: str, subscript: str) -> Box:
    base = words(omml.printed_signs(name))
    if is_run_together(subscript):
        return base + bracketed(indices(subscript), "[", "]")
    return omml.subscripted(base, indices(subscript)) if subscript else base


def indices(text: str) -> Box:
    """A letter by itself is italic. A longer name is upright, as Word would set it as a product."""
    parts = re.split(r"([^\W\d]\w+|_)", text.replace(" in ", "∈").replace(" ", ""))
    return omml.joined(words(part) if place % 2 else maths(part) for place, part in enumerate(parts) if part)


class _Setter:
    def __init__(self, source: str) -> None:
        self._source = source

    def box(self, node: syntax.Expression, room: float) -> Box:
        return omml.stacked(self.lines(node, max(room, _LEAST_ROOM)))

    def lines(self, node: syntax.Expression, room: float) -> list[Box]:
        if not isinstance(node, syntax.Chain | syntax.Comparison):
            return [self._single(node, room)]
        # All that comes before the last division stands above its line.
        cut = max((place + 1 for place, sign in enumerate(node.operators) if sign == "/"), default=0)
        if cut:
            above = replace(node, operands=node.operands[:cut], operators=node.operators[: cut - 1])
            parts = above if cut > 1 else node.operands[0], node.operands[cut]
            lines = [omml.fraction(*(self.box(part, room - 6) for part in parts))]
        else:
            lines = [self._within(node.operands[0], node, room)]
        for sign, operand in zip(node.operators[cut:], node.operands[cut + 1 :], strict=True):
            box = self._within(operand, node, room - 25)
            following = (words(f" {sign} ") if sign.isalpha() else maths(sign)) + box
            if lines[-1].width + following.width > room:
                lines.append(words(f" {omml.printed_signs(sign)} ") + box)
            else:
                lines[-1] += following
        return lines

    def _within(self, node: syntax.Expression, parent: syntax.Expression, room: float) -> Box:
        box = self.box(node, room - 10)
        # A reader could take a factor after a sum to be inside it.
        is_factor = binding(parent) == Binding.PRODUCT and node is not _last(parent)
        is_open = is_factor and _is_sum(node.operand if isinstance(node, syntax.Unary) else node)
        return bracketed(box) if is_open or needs_brackets(node, parent) else box

    def _single(self, node: syntax.Expression, room: float) -> Box:
        match node:
            case syntax.Literal():
                text = literal(node, self._source)
                is_numeral = re.fullmatch(r"[\d.]+", text) and text[0] != "."
                return maths(text) if is_numeral else words(re.sub('^"(.*)"$', r"“\1”", text))
            case syntax.Reference():
                return variable(node.name, str(node)[len(node.name) + 1 : -1])
            case syntax.Unary():
                return (words("not ") if node.operator == "not" else maths("-")) + self._within(
                    node.operand, node, room
                )
            case syntax.Conditional():
                return self._cases(node, room - 25)
            case syntax.Call("Sqrt", (operand,)):
                return omml.root(self.box(operand, room - 14))
            case syntax.Call("Abs", (operand,)):
                return bracketed(self.box(operand, room - 10), "|", "|")
            case syntax.Call("Power", (base, exponent)):
                box, is_simple = self.box(base, room - 30), isinstance(base, syntax.Reference | syntax.Literal)
                return omml.raised(box if is_simple else bracketed(box), self.box(exponent, room))
            case syntax.Call():
                name = words(node.function)
                return name + bracketed(self._listed(node.arguments, room - name.width - 10))
            case syntax.IndexCall():
                container = f" in {node.container.written}" if node.container else ""
                return words(node.function) + bracketed(indices(node.index.written + container))
        assert isinstance(node, syntax.Aggregate)
        return self._aggregate(node, room)

    def _aggregate(self, node: syntax.Aggregate, room: float) -> Box:
        below = indices(extent(node.range))
        if node.condition:
            below += words(" where ") + self.box(node.condition, room / 2)
        name = omml.limited(words(node.function), below)
        body = self.box(node.body, room - name.width - 10)
        if not _is_sum(node):
            return name + bracketed(body)
        return omml.summed(below, body if isinstance(node.body, syntax.Reference) else bracketed(body))

    def _cases(self, node: syntax.Conditional, room: float) -> Box:
        rows = branches(node)
        tests = [words("if ") + self._cell(test, room * 0.45) if test else words("otherwise") for test, _ in rows]
        room -= max(test.width for test in tests)
        return omml.cases([(self._cell(value, room), test) for (_, value), test in zip(rows, tests, strict=True)])

    def _cell(self, node: syntax.Expression, room: float) -> Box:
        """Brackets hold several lines together, or they would look like several cases."""
        lines = self.lines(node, max(room - 10, _LEAST_ROOM))
        return bracketed(omml.stacked(lines)) if len(lines) > 1 else lines[0]

    def _listed(self, arguments: Sequence[syntax.Expression], room: float) -> Box:
        boxes = [self.box(each, room - 8) for each in arguments]
        lines = boxes[:1]
        for box in boxes[1:]:
            lines[-1] += words(", ")
            if lines[-1].width + box.width > room:
                lines.append(box)
            else:
                lines[-1] += box
        return omml.stacked(lines)


def _is_sum(node: syntax.Expression) -> bool:
    return isinstance(node, syntax.Aggregate) and node.function == "Sum"


def _last(parent: syntax.Expression) -> syntax.Expression | None:
    return parent.operands[-1] if isinstance(parent, syntax.Chain) else None
