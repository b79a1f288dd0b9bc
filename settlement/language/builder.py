"""Turns the grammar's parse tree into the syntax tree, telling functions from variables on the way."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lark import Token, Transformer, v_args
from lark.tree import Meta

from settlement import limits
from settlement.language import syntax
from settlement.language.findings import Place, fault
from settlement.language.functions import (
    FUNCTIONS,
    INDEX_FUNCTIONS,
    KEYWORDS,
    RANGE_FUNCTIONS,
    RESERVED,
    VALUE_FUNCTIONS,
)
from settlement.language.passages import Passage
from settlement.language.spelling import suggestion
from settlement.language.syntax import Expression, IndexName, Literal, Range, Reference, Window

_SPELLINGS = {"×": "* · ⋅ ∙ ∗", "/": "÷", "-": "− – ‐ ‑", "≤": "<= ⩽", "≥": ">= ⩾", "≠": "!="}
_OPERATORS = {spelling: operator for operator, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_SAME_PRECEDENCE = {"-": "+", "/": "×"}
_INDEX_ALIASES = {"Omega": "Ω", "gamma": "γ"}

Arguments = tuple[Expression, ...]
Powers = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class _Ranged:
    range: Range
    condition: Expression | None
    body: Expression


@v_args(meta=True, inline=True)
class TreeBuilder(Transformer[Token, syntax.Statement]):
    """Each public method builds the grammar's rule of the same name."""

    def __init__(self, statement: Passage) -> None:
        super().__init__(visit_tokens=False)
        self._start = statement.at

    def _at(self, where: Meta | Token) -> Place:
        assert where.line
        assert where.column
        return replace(
            self._start, line=self._start.line + where.line - 1, column=self._start.column + where.column - 1
        )

    def declaration(
        self, meta: Meta, target: Reference, powers: Powers, text: Token | None, default: Expression | None
    ) -> syntax.Declaration:
        if target.previous or target.start:
            raise fault("syntax", target.at, "A declaration names its indices plainly, as in X[u,γ].")
        if isinstance(default, syntax.Unary) and default.operator == "-":
            number = default.operand
            if isinstance(number, Literal) and isinstance(number.value, Fraction):
                default = Literal(-number.value, at=default.at)
        if default is not None and not isinstance(default, Literal):
            raise fault(
                "syntax", default.at, "A default is a plain value, such as 0. For a formula, use Default(x, y)."
            )
        return syntax.Declaration(target, powers, _unquoted(text), default, at=self._at(meta))

    def formula(self, meta: Meta, condition: Expression | None, target: Reference, value: Expression) -> syntax.Formula:
        if target.previous:
            raise fault("syntax", target.at, "A formula cannot set the previous value. Remove the -1 on the left.")
        return syntax.Formula(target, condition, value, at=self._at(meta))

    def entity_index(
        self, meta: Meta, name: Token, text: Token | None, key: Token, parents: tuple[IndexName, ...] | None
    ) -> syntax.IndexDeclaration:
        return syntax.IndexDeclaration(
            "entity", self._index(name), _unquoted(text), parents or (), str(key), at=self._at(meta)
        )

    def grouping(
        self, meta: Meta, name: Token, text: Token | None, key: Token, members: tuple[IndexName, ...]
    ) -> syntax.IndexDeclaration:
        return replace(self.entity_index(meta, name, text, key, None), members=members)

    def list_index(
        self,
        meta: Meta,
        name: Token,
        parents: tuple[IndexName, ...] | None,
        text: Token | None,
        key: Token,
        order: tuple[Reference, ...] | None,
    ) -> syntax.IndexDeclaration:
        return syntax.IndexDeclaration(
            "list", self._index(name), _unquoted(text), parents or (), str(key), order or (), at=self._at(meta)
        )

    def span_index(
        self, meta: Meta, name: Token, parents: tuple[IndexName, ...] | None, text: Token | None, condition: Expression
    ) -> syntax.IndexDeclaration:
        return syntax.IndexDeclaration(
            "span", self._index(name), _unquoted(text), parents or (), condition=condition, at=self._at(meta)
        )

    def outcome(self, meta: Meta, target: Reference) -> syntax.Outcome:
        if target.previous or target.start:
            raise fault("syntax", target.at, "An outcome names its indices plainly, as in X[u,γ].")
        return syntax.Outcome(target, at=self._at(meta))

    def caveat(self, meta: Meta, text: Token) -> syntax.Caveat:
        return syntax.Caveat(_unquoted(text), at=self._at(meta))

    def claim(
        self,
        meta: Meta,
        text: Token,
        names: tuple[IndexName, ...] | None,
        condition: Expression | None,
        body: Expression,
    ) -> syntax.Claim:
        return syntax.Claim(_unquoted(text), names or (), condition, body, at=self._at(meta))

    def names(self, _: Meta, *names: Token) -> tuple[IndexName, ...]:
        return tuple(map(self._index, names))

    def arguments(self, _: Meta, *arguments: Expression) -> Arguments:
        return arguments

    targets = arguments

    def target(self, _: Meta, name: Token, subscripts: Arguments | None) -> Reference:
        if name.lower() in RESERVED or name in KEYWORDS:
            raise fault("syntax", self._at(name), f"{name} is a reserved word. Give the variable another name.")
        return self._reference(name, subscripts or ())

    def unit(self, meta: Meta, first: Powers, *rest: Any) -> Powers:
        if len(first) + sum(map(len, rest[1::2])) > limits.UNIT_WORDS:
            raise fault("too-large", self._at(meta), f"A unit may have at most {limits.UNIT_WORDS} words. Shorten it.")
        for operator, factor in zip(rest[::2], rest[1::2], strict=True):
            first += tuple((word, -power if operator.type == "DIVIDE" else power) for word, power in factor)
        return first

    def unit_word(self, _: Meta, word: Token) -> Powers:
        return ((str(word), 1),)

    def expression(self, meta: Meta, first: Expression, *rest: Any) -> syntax.Chain:
        operands, operators = (first, *rest[1::2]), tuple(map(_operator, rest[::2]))
        # Brackets round the start of a chain change nothing, so they must not make two formulas differ.
        if isinstance(first, syntax.Chain) and _precedence(first.operators[0]) == _precedence(operators[0]):
            operands, operators = first.operands + operands[1:], first.operators + operators
        return syntax.Chain(operands, operators, at=self._at(meta))

    conjunction = sum = product = expression

    def comparison(self, meta: Meta, *parts: Any) -> syntax.Comparison:
        return syntax.Comparison(parts[::2], tuple(map(_operator, parts[1::2])), at=self._at(meta))

    def unary(self, meta: Meta, operator: Token, operand: Expression) -> syntax.Unary:
        return syntax.Unary(_operator(operator), operand, at=self._at(meta))

    def conditional(self, meta: Meta, *parts: Expression) -> syntax.Conditional:
        return syntax.Conditional(*parts, at=self._at(meta))

    def number(self, _: Meta, token: Token) -> Literal:
        if sum(map(str.isdigit, token)) > limits.DIGITS:
            raise fault("too-large", self._at(token), f"A number may have at most {limits.DIGITS} digits. Shorten it.")
        return Literal(Fraction(token.rstrip("%").strip()) / (100 if token.endswith("%") else 1), at=self._at(token))

    def text(self, _: Meta, token: Token) -> Literal:
        return Literal(_unquoted(token), at=self._at(token))

    def flag(self, _: Meta, token: Token) -> Literal:
        return Literal(token == "true", at=self._at(token))

    def name(self, _: Meta, name: Token) -> Reference:
        if name in KEYWORDS:
            raise fault("syntax", self._at(name), f'A value must come before "{name}".')
        return Reference(_primed(name), at=self._at(name))

    def membership(self, meta: Meta, index: Token, container: Token) -> Range:
        return Range(self._index(index), self._index(container), at=self._at(meta))

    def ranged(self, _: Meta, head: Expression | Range, condition: Expression | None, body: Expression) -> _Ranged:
        match head:
            case Range():
                return _Ranged(head, condition, body)
            case Reference(indices=(), start=False):
                return _Ranged(Range(_index_in(head), at=head.at), condition, body)
            case syntax.Comparison((index, limit), ("<" | "≤" as relation,)):
                other, steps = _stepped(limit)
                window = Window(steps + (relation == "<"))
                return _Ranged(Range(_index_in(index), other, window, at=head.at), condition, body)
            case syntax.Comparison((start, index, end), ("<" | "≤" as after, "<" | "≤" as before)):
                (other, furthest), (same, nearest) = _stepped(start), _stepped(end)
                window = Window(nearest + (before == "<"), furthest - (after == "<"))
                if other == same and window.nearest <= furthest - (after == "<"):
                    return _Ranged(Range(_index_in(index), other, window, at=head.at), condition, body)
        raise fault("syntax", head.at, "A range is written like u, u in Ω, k' < k, k' <= k or d-7 < d' <= d.")

    def square_call(self, meta: Meta, name: Token, inside: Arguments | Range | _Ranged) -> Expression:
        if name.lower() not in RESERVED and isinstance(inside, tuple):
            return self._reference(name, inside)
        return self._call(name, inside)

    def round_call(self, meta: Meta, name: Token, inside: Arguments | Range | _Ranged) -> Expression:
        return self._call(name, inside)

    def _call(self, name: Token, inside: Arguments | Range | _Ranged) -> Expression:
        at = self._at(name)
        if not (function := FUNCTIONS.get(name.lower())):
            cure = f"{suggestion(name, FUNCTIONS.values())} A variable takes square brackets, and a product needs ×."
            if name.lower() in ("if", "and", "or"):
                cure = " Write it out, as in: if a > 0 and b > 0 then x else y."
            elif not isinstance(inside, tuple):
                cure = suggestion(name, RANGE_FUNCTIONS) or f" Use one of {', '.join(RANGE_FUNCTIONS)}."
            raise fault("unknown-name", at, f"There is no function called {name}.{cure}")
        match inside:
            case _Ranged() if function in RANGE_FUNCTIONS:
                return syntax.Aggregate(function, inside.range, inside.condition, inside.body, at=at)
            case Range() if function == "Position":
                return syntax.IndexCall(function, inside.index, inside.other, at=at)
            case (Reference(indices=(), start=False) as index,) if function in INDEX_FUNCTIONS:
                return syntax.IndexCall(function, _index_in(index), at=at)
            case tuple() if function in VALUE_FUNCTIONS:
                takes = VALUE_FUNCTIONS[function]
                if takes.fewest <= len(inside) <= (takes.most or len(inside)):
                    return syntax.Call(function, inside, at=at)
        raise fault("syntax", at, f"{function} is written like {_example(function)}.")

    def _reference(self, name: Token, subscripts: Arguments) -> Reference:
        reference = Reference(_primed(name), at=self._at(name))
        for position, subscript in enumerate(subscripts, start=1):
            match subscript:
                case Literal(Fraction(numerator=0)) if position == len(subscripts):
                    return replace(reference, start=True)
                case syntax.Chain() if position != len(subscripts):
                    raise fault("unsupported", subscript.at, "Only the last index can step back. Move the step there.")
            index, steps = _stepped(subscript)
            reference = replace(reference, indices=(*reference.indices, index), previous=steps)
        return reference

    def _index(self, name: Token) -> IndexName:
        return _index_in(Reference(_primed(name), at=self._at(name)))


def _index_in(expression: Expression) -> IndexName:
    """The index that the grammar took for a variable."""
    if not isinstance(expression, Reference) or expression.indices or expression.start:
        raise fault("syntax", expression.at, "An index, such as u or γ, must stand here.")
    name = expression.name.rstrip("'")
    return IndexName(_INDEX_ALIASES.get(name, name) + expression.name[len(name) :], at=expression.at)


def _stepped(expression: Expression) -> tuple[IndexName, int]:
    """`γ` or `γ-2`, as the index and how many steps back it goes."""
    match expression:
        case syntax.Chain((index, Literal(Fraction() as steps)), ("-",)) if steps.denominator == 1 and steps:
            if steps > limits.STEPS:
                raise fault(
                    "too-large", expression.at, f"An index may step back at most {limits.STEPS:,}. Use a longer one."
                )
            return _index_in(index), int(steps)
        case syntax.Chain((Reference(indices=()), _), ("-" | "+",)):
            raise fault("unsupported", expression.at, "An index can only step back, by a whole number, as in γ-2.")
    return _index_in(expression), 0


def _example(function: str) -> str:
    forms = [VALUE_FUNCTIONS[function].example] if function in VALUE_FUNCTIONS else []
    forms += [f"{function}(u in Ω: X[u])"] if function in RANGE_FUNCTIONS else []
    return " or ".join(forms) or INDEX_FUNCTIONS[function]


def _primed(name: str) -> str:
    return re.sub("[′’‘]", "'", str(name)).replace("″", "''")


def _unquoted(text: Token | None) -> str:
    return text[1:-1] if text else ""


def _operator(token: Token) -> str:
    return _OPERATORS.get(token, str(token))


def _precedence(operator: str) -> str:
    return _SAME_PRECEDENCE.get(operator, operator)
