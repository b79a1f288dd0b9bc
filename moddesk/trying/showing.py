"""Results and steps, as the templates show them."""

from collections.abc import Iterable
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString

from proposals.codes.typesetting import formula_block, typeset
from settlement.engine.geography import Value
from settlement.engine.plan import Pair
from settlement.engine.sentences import in_words
from settlement.trying.cases import Case, Values
from settlement.trying.examples import verdict_in_words
from settlement.trying.sheets import Sheet
from settlement.trying.working import Result, Step, results, steps

SIDES = {(True, True): "shared", (True, False): "baseline", (False, True): "proposal", (False, False): "claim"}


def answer(sheet: Sheet) -> dict[str, Any]:
    shown: dict[str, Any] = {side: [] for side in SIDES.values()}
    for step in steps(sheet):
        shown[SIDES[step.sides]].append(_step(step))
    shown["results"] = [row_of(each) for each in results(sheet)]
    if sheet.case.question.claim:
        shown["verdict"] = verdict_in_words(sheet)
    return shown


def inputs_of(case: Case, values: Values) -> list[tuple[SafeString, str, str, str]]:
    return [
        (typeset(str(cell.key)), case.label(cell), cell.variable.description, in_words(value, cell.variable.unit))
        for cell, value in values.items()
    ]


def row_of(result: Result) -> dict[str, Any]:
    variable, difference = result.pair.variable, result.difference
    baseline, proposal = units_of(result.pair)
    is_comparable = difference is not None and baseline == proposal
    return {
        "name": typeset(str(variable.key)),
        "description": variable.description,
        "where": result.where,
        "baseline": _amount(result.baseline, baseline),
        "proposal": _amount(result.proposal, proposal),
        "difference": f"{'+' * bool(difference and difference > 0)}{in_words(difference, proposal)}"
        if is_comparable
        else "",
        "causes": result.causes,
    }


def units_of(pair: Pair) -> tuple[str, str]:
    baseline, proposal = ((side or pair).variable.unit for side in (pair.baseline, pair.proposal))
    return baseline, proposal


def _amount(value: Value | None, unit: str) -> str:
    return "not defined" if value is None else in_words(value, unit)


def _step(step: Step) -> dict[str, Any]:
    variable = step.variable
    lines = [
        *(typeset(line) for source in step.sources for line in source.split("\n")),
        *_worked("where", step.condition[:1]),
        *_worked("that is,", step.condition[1:]),
        *_worked("is" if variable.key.role == "claim" else "=", step.lines),
    ]
    if step.applies:
        sign = "is" if variable.key.role == "claim" else "="
        lines.append(format_html("    {} <strong>{}</strong>", sign, in_words(step.value, variable.unit)))
    return {
        "description": variable.description,
        "paragraph": step.paragraph,
        "where": step.where,
        "algebra": formula_block(lines),
        "cause": "Its condition is not met" if variable.key.role == "claim" and not step.applies else step.cause,
    }


def _worked(word: str, lines: Iterable[str]) -> list[SafeString]:
    return [typeset(f"    {word} {line}") for line in lines]
