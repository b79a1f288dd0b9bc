"""A small case as a reply gives it: what it takes, what it gives on each side, and each step on the way."""

from datetime import datetime
from fractions import Fraction
from typing import Any

from rest_framework import serializers

from moddesk.api.bodies import Reply
from moddesk.api.fields import Moment, texts, written
from moddesk.trying.showing import SIDES, units_of
from settlement.calendar import format_iso
from settlement.engine.geography import Missing, Value
from settlement.trying.cases import Cell
from settlement.trying.examples import verdict_of
from settlement.trying.sheets import Sheet
from settlement.trying.values import write_value
from settlement.trying.working import Result, Step, results, steps


class _OfVariable(Reply):
    variable = serializers.CharField()
    meaning = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    where = serializers.CharField(allow_blank=True, help_text="Its unit, period and row, if the case has several.")


class CaseInputSerializer(_OfVariable):
    cell = serializers.CharField(help_text="Its name in `values`.")
    kind = serializers.CharField(help_text="number, flag, time or text.")
    value = serializers.CharField(allow_null=True, allow_blank=True, help_text="As it was given, or else its default.")


class CaseResultSerializer(_OfVariable):
    baseline = serializers.CharField(allow_null=True, allow_blank=True)
    proposal = serializers.CharField(allow_null=True, allow_blank=True)
    difference = serializers.CharField(allow_null=True)
    baseline_unit = serializers.CharField(allow_blank=True, help_text="If it is not `unit`, there is no difference.")
    causes = texts("Why a side is missing. One that does not declare the variable is null with no cause.")


class CaseStepSerializer(_OfVariable):
    side = serializers.ChoiceField(list(SIDES.values()))
    paragraph = serializers.CharField(allow_null=True, allow_blank=True)
    formulas = texts("As they are written.")
    condition = texts("With the figures put in, and reduced.")
    working = texts("Likewise.")
    value = serializers.CharField(allow_null=True, allow_blank=True)
    cause = serializers.CharField(allow_blank=True, help_text="Why it is missing.")


class CaseAsAskedSerializer(Reply):
    version = serializers.CharField()
    about = serializers.CharField()
    is_claim = serializers.BooleanField()
    units, periods, rows = serializers.IntegerField(), serializers.IntegerField(), serializers.IntegerField()
    start = Moment()
    typed = texts()
    values = serializers.DictField(child=serializers.CharField())


class CalculationSerializer(Reply):
    """The arithmetic is exact. A figure is a decimal string, which is rounded only past nine places."""

    request = CaseAsAskedSerializer(help_text="Post this to the calculator to get the same case again.")
    inputs = CaseInputSerializer(many=True)
    may_type = texts("The variables on the way that can be given values in place of their formulas.")
    holds = serializers.BooleanField(allow_null=True, help_text="Null unless it is about a claim, and tests it.")
    results = CaseResultSerializer(many=True)
    steps = CaseStepSerializer(many=True, help_text="Each comes after those that it uses.")


def calculation(sheet: Sheet, *, version: str) -> dict[str, Any]:
    question = sheet.case.question
    request = {"version": version, "about": question.about, "is_claim": bool(question.claim), **vars(sheet.case.size)}
    request["typed"] = sorted(map(str, question.typed))
    request["values"] = {cell.name: _text(value, "") for cell, value in sheet.values.items()}
    return {
        "request": request,
        "inputs": [_input(sheet, cell) for cell in sheet.case.cells],
        "may_type": [str(each.key) for each in question.on_the_way],
        "holds": verdict_of(sheet) if question.claim else None,
        "results": list(map(_result, results(sheet))),
        "steps": list(map(_step, steps(sheet))),
    }


def _input(sheet: Sheet, cell: Cell) -> dict[str, Any]:
    variable = cell.variable
    return {
        "cell": cell.name,
        "variable": str(cell.key),
        "meaning": variable.description,
        "unit": variable.unit,
        "where": sheet.case.label(cell),
        "kind": variable.type.kind,
        "value": _text(sheet.values.get(cell, variable.default), variable.unit),
    }


def _result(result: Result) -> dict[str, Any]:
    baseline_unit, unit = units_of(result.pair)
    return {
        "variable": str(result.pair.variable.key),
        "meaning": result.pair.variable.description,
        "unit": unit,
        "where": result.where,
        "baseline": _text(result.baseline, baseline_unit),
        "proposal": _text(result.proposal, unit),
        "difference": _text(result.difference, unit) if baseline_unit == unit else None,
        "baseline_unit": baseline_unit,
        "causes": result.causes,
    }


def _step(step: Step) -> dict[str, Any]:
    variable = step.variable
    return {
        "variable": variable.description if variable.key.role == "claim" else str(variable.key),
        "meaning": variable.description,
        "unit": variable.unit,
        "where": step.where,
        "side": SIDES[step.sides],
        "paragraph": step.paragraph,
        "formulas": step.sources,
        "condition": step.condition,
        "working": step.lines,
        "value": _text(step.value, variable.unit),
        "cause": step.cause,
    }


def _text(value: Value | None, unit: str) -> str | None:
    if value is None or isinstance(value, Missing):
        return None
    if isinstance(value, datetime):
        return format_iso(value)
    return written(write_value(value), unit) if isinstance(value, Fraction) else write_value(value)
