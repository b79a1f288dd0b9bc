"""Checks the names, indices, types and units of expressions, and notes which variables they use."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from typing import NamedTuple, assert_never

from settlement.calendar import TimeError, parse_time
from settlement.language import syntax, units
from settlement.language.findings import Finding, Place, RulesError, fault, finding
from settlement.language.functions import MAX_ROUNDING, VALUE_FUNCTIONS
from settlement.language.indices import Index, Shape
from settlement.language.scope import Scope, contains
from settlement.language.symbols import Symbols, Use, condition_of, key_of
from settlement.language.syntax import Expression
from settlement.language.units import BARE, FLAG, MISMATCHED, NUMBER, TEXT, TIME, UNKNOWN, Type

_HOURS = Type("number", units.HOURS)
_LITERAL_TYPES: dict[type, Type] = {Fraction: BARE, bool: FLAG, str: TEXT, datetime: TIME}


class Typed(NamedTuple):
    expression: Expression
    type: Type


class ExpressionChecker:
    """Checks the expressions of one statement. A claim's checker is given the `baseline` that it may refer to.

    Each check returns the expression as it is to be evaluated, with times told apart from text and numbers.
    """

    def __init__(
        self, symbols: Symbols, shape: Shape, *, baseline: Symbols | None = None, left_side: Shape | None = None
    ) -> None:
        self.findings: list[Finding] = []
        self.uses: list[Use] = []
        self.baseline_uses: list[Use] = []
        self._baseline = baseline
        self._scope = Scope(symbols, shape, step=shape.last)
        self._left_side = {index.name for index in (left_side or shape).indices}
        for index in shape.indices:
            self._use_index(index, self._scope)

    def check(self, expression: Expression, expected: Type) -> Expression:
        """An expression whose type and unit must be those of its declaration."""
        declared = Typed(expression, expected)
        (_, checked), _ = self._agreed([declared, self._typed(expression, self._scope)], expression.at)
        return checked

    def condition(self, expression: Expression | None, scope: Scope | None = None) -> Expression | None:
        return expression and self._of_kind(expression, scope or self._scope, "flag").expression

    def _typed(self, node: Expression, scope: Scope) -> Typed:
        try:
            match node:
                case syntax.Literal():
                    return Typed(node, _LITERAL_TYPES[type(node.value)])
                case syntax.Reference():
                    return self._reference(node, scope)
                case syntax.Unary():
                    operand = self._of_kind(node.operand, scope, "flag" if node.operator == "not" else "number")
                    return Typed(replace(node, operand=operand.expression), operand.type)
                case syntax.Chain():
                    return self._chain(node, scope)
                case syntax.Comparison():
                    return self._comparison(node, scope)
                case syntax.Conditional():
                    condition = self._of_kind(node.condition, scope, "flag").expression
                    branches = [self._typed(branch, scope) for branch in (node.then, node.otherwise)]
                    (then, otherwise), result = self._agreed(branches)
                    return Typed(syntax.Conditional(condition, then, otherwise, at=node.at), result)
                case syntax.Call():
                    return self._call(node, scope)
                case syntax.IndexCall():
                    return self._index_call(node, scope)
                case syntax.Aggregate():
                    return self._aggregate(node, scope)
            assert_never(node)
        except RulesError as error:
            self.findings += error.findings
            return Typed(node, UNKNOWN)

    def _reference(self, node: syntax.Reference, scope: Scope) -> Typed:
        if node.start:
            raise fault("unsupported", node.at, f"{node} can only be set. Use the formula that it is set to.")
        variable = scope.symbols.variable(node)
        indices = [scope.resolve(index) for index in node.indices]
        for index in indices:
            self._use_index(index, scope)
        self._use(Use(key_of(node), bool(node.previous), in_step=scope.step is not None), scope)
        if node.previous:
            if indices[-1].kind == "entity":
                message = f"Nothing comes before a member of {indices[-1]}. Use -1 on a time, span or list index."
                raise fault("unsupported", node.indices[-1].at, message)
            self._use(Use(variable.key.start), scope)
            self._use_order(indices[-1], scope)
        return Typed(node, variable.type)

    def _chain(self, node: syntax.Chain, scope: Scope) -> Typed:
        if node.operators[0] in ("and", "or"):
            flags = tuple(self._of_kind(each, scope, "flag").expression for each in node.operands)
            return Typed(replace(node, operands=flags), FLAG)
        first, *rest = (self._typed(each, scope) for each in node.operands)
        if rest[0].type == TIME:
            first = self._as_time(first)
        operands, operators, result = [first.expression], [], first.type
        for operator, term in zip(node.operators, rest, strict=True):
            so_far = Typed(first.expression, result)
            if UNKNOWN in (result, term.type) and operator in "+-":
                # The unknown term may be a time, and then only a flag is sure to be wrong.
                for flag in (each for each in (so_far, term) if each.type == FLAG):
                    self._kind(flag, "number")
                result = UNKNOWN
            elif result == TIME and operator in "+-":
                operator, term, result = self._on_time(operator, term)
            elif operator in "+-":
                _, result = self._agreed([self._kind(so_far, "number"), self._kind(term, "number")])
            else:
                result = units.product(self._kind(so_far, "number").type, operator, self._kind(term, "number").type)
            operands.append(term.expression)
            operators.append(operator)
        return Typed(syntax.Chain(tuple(operands), tuple(operators), at=node.at), result)

    def _on_time(self, operator: str, term: Typed) -> tuple[str, Typed, Type]:
        if operator == "-" and term.type in (TIME, TEXT):
            return "since", self._kind(self._as_time(term), "time"), _HOURS
        term = self._kind(term, "number")
        if not term.type.bare and term.type.unit not in (None, units.HOURS):
            raise fault("type-mismatch", term.expression.at, "Only hours can be added to a time. Give this term in h.")
        return f"{operator}h", term, TIME

    def _comparison(self, node: syntax.Comparison, scope: Scope) -> Typed:
        typed = [self._typed(each, scope) for each in node.operands]
        ordered = not set(node.operators) <= {"=", "≠"}
        operands, common = self._agreed(self._numbers_first(typed) if ordered else typed)
        if common in (FLAG, TEXT) and ordered:
            raise fault("type-mismatch", node.at, f"{common.kind.title()} values have no order. Compare with = or ≠.")
        return Typed(replace(node, operands=operands), FLAG)

    def _call(self, node: syntax.Call, scope: Scope) -> Typed:
        signature = VALUE_FUNCTIONS[node.function].signature
        if signature == "baseline":
            scope = self._baseline_scope(node, scope)
        typed = [self._typed(each, scope) for each in node.arguments]
        arguments, result = tuple(each.expression for each in typed), typed[0].type
        match signature:
            case "ordered":
                arguments, result = self._agreed(self._numbers_first(typed))
                result = self._kind(Typed(arguments[0], result), "number", "time").type
            case "alike":
                arguments, result = self._agreed(typed)
            case "numbers":
                arguments, result = self._agreed([self._kind(each, "number") for each in typed])
            case "rounding":
                result = self._kind(typed[0], "number").type
                self._check_decimals(self._kind(typed[1], "number").expression)
            case "raising":
                base, *exponent = (self._kind(each, "number") for each in typed)
                result = self._raised(
                    base.type, _constant(exponent[0].expression) if exponent else Fraction(1, 2), node
                )
            case "test":
                result = FLAG
        return Typed(replace(node, arguments=arguments), result)

    def _raised(self, base: Type, exponent: Fraction | None, node: syntax.Call) -> Type:
        if not base.unit or not base.unit.powers:
            return base
        if unit := base.unit.raised(exponent) if exponent is not None else None:
            return Type("number", unit)
        message = (
            f"{node.function} of {base.unit} has no unit that can be written. Divide the term by one of its own unit."
        )
        self.findings.append(finding("unit-mismatch", node.at, message))
        return MISMATCHED

    def _check_decimals(self, decimals: Expression) -> None:
        if (size := _constant(decimals)) is not None:
            message = f"Round takes a whole number of decimals. Give one from -{MAX_ROUNDING} to {MAX_ROUNDING}."
            if size.denominator != 1:
                self.findings.append(finding("type-mismatch", decimals.at, message))
            elif abs(size) > MAX_ROUNDING:
                self.findings.append(finding("too-large", decimals.at, message))

    def _baseline_scope(self, node: syntax.Call, scope: Scope) -> Scope:
        if self._baseline is None or scope.in_baseline:
            message = "Baseline stands only in a claim, and not inside itself. Use the variable on its own."
            raise fault("unsupported", node.at, message)
        return replace(scope, symbols=self._baseline, in_baseline=True)

    def _index_call(self, node: syntax.IndexCall, scope: Scope) -> Typed:
        index = scope.resolve(node.index)
        self._use_index(index, scope)
        if node.container:
            container = scope.resolve(node.container)
            self._use_index(container, scope)
            if index.kind == "time" and contains(container, index):
                return Typed(node, NUMBER)
            if container not in index.parents or index.kind == "entity":
                message = (
                    f"Position cannot count {index} in {container}. Write it like Position(γ in d) or Position(k)."
                )
                raise fault("index-mismatch", node.at, message)
            if index.kind == "span" and container != index.parents[-1]:
                message = f"Spans are counted among those of the same parents. Write Position({index})."
                raise fault("index-mismatch", node.at, message)
            node = replace(node, container=None)
        match node.function, index.kind:
            case "Position", "list" | "span":
                self._use_order(index, scope)
                return Typed(node, NUMBER)
            case "Start", "time" | "span":
                return Typed(node, TIME)
            case "Key", "entity" | "list":
                return Typed(node, TEXT)
        cure = {"entity": "Key({0})", "list": "Key({0}) or Position({0})", "span": "Start({0}) or Position({0})"}
        instead = cure.get(index.kind, "Start({0}), or name a container as in Position(γ in d)").format(index)
        raise fault("index-mismatch", node.at, f"{node.function} cannot take {index}. Write {instead}.")

    def _aggregate(self, node: syntax.Aggregate, scope: Scope) -> Typed:
        over = node.range
        inner = scope.entering(over)
        index = scope.symbols.index(over.index)
        if over.index.written in self._left_side:
            message = (
                f"This range reuses {index}, which the left side already has, so every {index} gets the result of the "
                f"whole range. If that is meant, write {index}' in the range. If not, remove the range."
            )
            self.findings.append(finding("shadowed-index", over.at, message))
        for used in (index, over.other and scope.symbols.index(over.other)):
            if used:
                self._use_index(used, scope)
        if over.window or node.function in ("First", "Last"):
            self._use_order(index, scope)
        condition = self.condition(node.condition, inner)
        body = self._typed(node.body, inner)
        match node.function:
            case "Any" | "All" | "Count":
                self._kind(body, "flag")
                result = NUMBER if node.function == "Count" else FLAG
            case "Sum" | "Mean":
                result = self._kind(body, "number").type
            case "Max" | "Min":
                result = self._kind(body, "number", "time").type
            case _:
                result = body.type
        return Typed(replace(node, condition=condition, body=body.expression), result)

    def _of_kind(self, node: Expression, scope: Scope, kind: str) -> Typed:
        return self._kind(self._typed(node, scope), kind)

    def _kind(self, term: Typed, *kinds: str) -> Typed:
        if term.type == UNKNOWN or term.type.kind in kinds:
            return term
        self._report_kind(term, Type(kinds[0]))
        return Typed(term.expression, UNKNOWN)

    def _numbers_first(self, terms: list[Typed]) -> list[Typed]:
        """Where terms must have an order and one is a number, any other is at fault, even if it comes first."""
        if any(term.type.kind == "number" for term in terms) and all(term.type != TIME for term in terms):
            return [self._kind(term, "number") for term in terms]
        return terms

    def _report_kind(self, term: Typed, wanted: Type) -> None:
        cure = {
            ("flag", "number"): "Write: if … then 1 else 0.",
            ("number", "flag"): "Write true or false, or a comparison such as x > 0.",
        }.get((term.type.kind, wanted.kind), "Check the term and its declaration.")
        name = term.expression if isinstance(term.expression, syntax.Reference) else "This"
        message = f"{name} is {term.type}, but {wanted} is needed here. {cure}"
        self.findings.append(finding("type-mismatch", term.expression.at, message))

    def _agreed(self, terms: Sequence[Typed], at: Place | None = None) -> tuple[tuple[Expression, ...], Type]:
        """Terms that must have one type and unit, and what that is."""
        if any(term.type == TIME for term in terms):
            terms = [self._as_time(term) for term in terms]
        common = terms[0].type
        for term in terms[1:]:
            if UNKNOWN in (common, term.type):
                common = UNKNOWN
            elif common.kind != term.type.kind:
                self._report_kind(term, common)
                common = UNKNOWN
            elif common.bare or term.type == MISMATCHED:
                common = term.type
            elif common.unit and term.type.unit and not term.type.bare and common.unit != term.type.unit:
                message = units.describe_mismatch(common.unit, term.type.unit)
                self.findings.append(finding("unit-mismatch", at or term.expression.at, message))
                common = MISMATCHED
        return tuple(term.expression for term in terms), common

    def _as_time(self, term: Typed) -> Typed:
        """A text literal that meets a time, read as one."""
        match term.expression:
            case syntax.Literal(str(text)) as literal if term.type == TEXT:
                try:
                    return Typed(replace(literal, value=parse_time(text)), TIME)
                except TimeError as error:
                    self.findings.append(finding("type-mismatch", literal.at, str(error)))
                    return Typed(literal, UNKNOWN)
            case syntax.Conditional() as choice if term.type == TEXT:
                then, otherwise = (self._as_time(Typed(each, TEXT)) for each in (choice.then, choice.otherwise))
                if TEXT not in (then.type, otherwise.type):
                    return Typed(replace(choice, then=then.expression, otherwise=otherwise.expression), TIME)
        return term

    def _use(self, use: Use, scope: Scope) -> None:
        (self.baseline_uses if scope.in_baseline else self.uses).append(use)

    def _use_index(self, index: Index, scope: Scope) -> None:
        if index.kind == "span":
            self._use(Use(condition_of(index)), scope)

    def _use_order(self, index: Index, scope: Scope) -> None:
        for key in scope.symbols.orders.get(index.name, ()):
            self._use(Use(key), scope)


def _constant(expression: Expression) -> Fraction | None:
    """The value of a number that is written out, with or without a sign."""
    match expression:
        case syntax.Literal(Fraction() as value):
            return value
        case syntax.Unary("-", syntax.Literal(Fraction() as value)):
            return -value
    return None
