"""Scenarios: formulas that override variables, in order, on both sides of a comparison."""

from collections.abc import Sequence
from dataclasses import dataclass

from settlement import limits
from settlement.language import syntax
from settlement.language.checker import CheckedFormula, check_formula
from settlement.language.findings import Finding, Place, RulesError, fault, finding
from settlement.language.parser import parse_statement
from settlement.language.passages import Passage, split_statements
from settlement.language.rulebook import normalised
from settlement.language.rules import Rules

SCENARIO = Place("Scenario", None, 1)


@dataclass(frozen=True)
class ScenarioLine:
    """One line, as each side's rules read it."""

    text: str
    baseline: CheckedFormula
    proposal: CheckedFormula


def split_scenario(text: str) -> list[Passage]:
    return list(split_statements(normalised(text).split("\n"), SCENARIO))


def parse_line(line: Passage) -> syntax.Formula:
    """Raises `RulesError` unless it is a formula."""
    formula = parse_statement(line)
    if not isinstance(formula, syntax.Formula):
        raise fault("syntax", formula.at, "A scenario line is a formula, such as PIMB[γ] = PIMB[γ] × 1.2.")
    return formula


def read_scenario(
    scenario: str | Sequence[str], baseline: Rules, proposal: Rules
) -> tuple[list[ScenarioLine], tuple[Finding, ...]]:
    text = scenario if isinstance(scenario, str) else "\n".join(line.strip() for line in scenario)
    passages = split_scenario(text[: limits.ALGEBRA_CHARACTERS])
    if len(passages) > limits.SCENARIO_LINES or len(text) > limits.ALGEBRA_CHARACTERS:
        limit = f"{limits.SCENARIO_LINES} lines and {limits.ALGEBRA_CHARACTERS:,} characters"
        return [], (finding("too-large", SCENARIO, f"A scenario may have at most {limit}. Put the values in a table."),)
    sides = baseline._symbols.borrowing(proposal._symbols), proposal._symbols.borrowing(baseline._symbols)
    lines: list[ScenarioLine] = []
    findings: list[Finding] = []
    for passage in passages:
        try:
            formula = parse_line(passage)
            line = ScenarioLine(" ".join(passage.text.split()), *(check_formula(formula, side) for side in sides))
            lines.append(line)
            findings += line.proposal.findings + line.baseline.findings
        except RulesError as error:
            findings += error.findings
    return lines, tuple(dict.fromkeys(findings))


def check_scenario(scenario: str | Sequence[str], baseline: Rules, proposal: Rules) -> tuple[Finding, ...]:
    """What is wrong with a scenario, whatever the data."""
    return read_scenario(scenario, baseline, proposal)[1]
