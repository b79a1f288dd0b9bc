"""Scenarios: formulas that override variables, in order, on both sides of a comparison."""

from collections.abc import Sequence
from dataclasses import dataclass

from settlement.language import syntax
from settlement.language.checker import CheckedFormula, check_formula
from settlement.language.findings import Finding, Place, RulesError, fault
from settlement.language.parser import parse_statement
from settlement.language.rulebook import normalised, split_statements
from settlement.language.rules import Rules

MAX_SCENARIO_LINES = 500


@dataclass(frozen=True)
class ScenarioLine:
    """One line, as each side's rules read it."""

    text: str
    baseline: CheckedFormula
    proposal: CheckedFormula


def read_scenario(
    scenario: str | Sequence[str], baseline: Rules, proposal: Rules
) -> tuple[list[ScenarioLine], tuple[Finding, ...]]:
    text = scenario if isinstance(scenario, str) else "\n".join(line.strip() for line in scenario)
    sides = baseline._symbols.borrowing(proposal._symbols), proposal._symbols.borrowing(baseline._symbols)
    lines: list[ScenarioLine] = []
    findings: list[Finding] = []
    for number, passage in enumerate(split_statements(normalised(text).split("\n"), Place("Scenario", None, 1))):
        try:
            if number == MAX_SCENARIO_LINES:
                message = f"A scenario may have at most {MAX_SCENARIO_LINES} lines. Put the values in a table."
                raise fault("too-large", passage.at, message)
            formula = parse_statement(passage)
            if not isinstance(formula, syntax.Formula):
                raise fault("syntax", formula.at, "A scenario line is a formula, such as PIMB[γ] = PIMB[γ] × 1.2.")
            line = ScenarioLine(" ".join(passage.text.split()), *(check_formula(formula, side) for side in sides))
            lines.append(line)
            findings += line.proposal.findings + line.baseline.findings
        except RulesError as error:
            findings += error.findings
        if number == MAX_SCENARIO_LINES:
            break
    return lines, tuple(dict.fromkeys(findings))


def check_scenario(scenario: str | Sequence[str], baseline: Rules, proposal: Rules) -> tuple[Finding, ...]:
    """What is wrong with a scenario, whatever the data."""
    return read_scenario(scenario, baseline, proposal)[1]
