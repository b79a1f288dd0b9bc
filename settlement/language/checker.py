"""Checks each kind of statement against the symbols, and gives formulas to their variables."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from settlement.language import syntax
from settlement.language.declarations import duplicate
from settlement.language.expressions import ExpressionChecker
from settlement.language.findings import Finding, RulesError, errors_among, fault
from settlement.language.indices import Shape
from settlement.language.symbols import Symbols, Use, Variable, condition_of, key_of
from settlement.language.units import UNKNOWN


@dataclass(frozen=True)
class CheckedFormula:
    variable: Variable
    formula: syntax.Formula
    uses: list[Use]
    findings: list[Finding]


@dataclass(frozen=True)
class CheckedClaim:
    claim: syntax.Claim
    shape: Shape
    uses: list[Use]
    baseline_uses: list[Use]
    findings: list[Finding]


def check_formula(formula: syntax.Formula, symbols: Symbols, variable: Variable | None = None) -> CheckedFormula:
    """Raises `RulesError` if its left side is not a declared variable."""
    variable = variable or symbols.target(formula.target)
    # A span's condition is worked out for each γ, but has no left side on which γ could be hidden.
    left_side = Shape(variable.shape.entity) if variable.key.role == "span" else variable.shape
    checker = ExpressionChecker(symbols, variable.shape, left_side=left_side)
    condition = checker.condition(formula.condition)
    checked = replace(formula, condition=condition, value=checker.check(formula.value, variable.type))
    return CheckedFormula(variable, checked, checker.uses, checker.findings)


def check_claim(claim: syntax.Claim, symbols: Symbols, baseline: Symbols) -> CheckedClaim:
    """Raises `RulesError` if its indices cannot stand together."""
    shape = symbols.shape(claim.indices)
    checker = ExpressionChecker(symbols, shape, baseline=baseline)
    condition, body = checker.condition(claim.condition), checker.condition(claim.body)
    checked = replace(claim, condition=condition, body=body or claim.body)
    return CheckedClaim(checked, shape, checker.uses, checker.baseline_uses, checker.findings)


def check_outcome(outcome: syntax.Outcome, symbols: Symbols) -> Variable:
    variable = symbols.variable(outcome.target)
    if variable.type.kind not in ("number", "flag"):
        message = f"{variable.key} is {variable.type}, which has no total. Choose a number or a flag as the outcome."
        raise fault("type-mismatch", outcome.target.at, message)
    return variable


def define(
    formula: syntax.Formula,
    symbols: Symbols,
    check: Callable[[syntax.Formula, Symbols], CheckedFormula] = check_formula,
) -> list[Finding]:
    """Gives a formula to its variable."""
    try:
        return _attach(check(formula, symbols))
    except RulesError as error:
        for namesake in symbols.named(formula.target.name):
            namesake.errors += error.findings
        return [*error.findings, *_on_the_right(formula, symbols)]


def define_span(statement: syntax.IndexDeclaration, symbols: Symbols) -> list[Finding]:
    """Gives a span's condition to the variable that stands for it."""
    if statement.condition is None or statement.index.name in symbols.faulty_indices:
        return []
    variable = symbols.variables[condition_of(symbols.index(statement.index))]
    target = syntax.Reference(statement.index.name, at=statement.at)
    return _attach(check_formula(syntax.Formula(target, None, statement.condition, at=statement.at), symbols, variable))


def _attach(checked: CheckedFormula) -> list[Finding]:
    variable, findings = checked.variable, checked.findings
    plain = (formula for formula in variable.formulas if formula.condition is None)
    if checked.formula.condition is None and (first := next(plain, None)):
        findings = [*findings, duplicate(f"{variable.key} has a formula", checked.formula.at, first.at)]
    variable.formulas.append(checked.formula)
    variable.uses += checked.uses
    variable.errors += errors_among(findings)
    return findings


def _on_the_right(formula: syntax.Formula, symbols: Symbols) -> list[Finding]:
    """What else is wrong with a formula whose left side is unknown, so that all is reported at once."""
    if formula.target.start or symbols.named(formula.target.name):
        return []  # The indices on the left are at fault, so they say nothing of what is in scope.
    try:
        shape = symbols.shape(formula.target.indices)
    except RulesError:
        return []
    stand_in = Variable(key_of(formula.target), shape, UNKNOWN, "", formula.at)
    return check_formula(formula, symbols, stand_in).findings
