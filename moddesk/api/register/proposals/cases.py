"""Small cases as a request gives them, for the calculator and for worked examples."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC
from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers

from moddesk.api.bodies import Body
from moddesk.api.fields import Moment
from proposals.register.drafting import Drafting
from settlement import RulesError, SettlementError, limits
from settlement.trying.cases import Case, Size, Values
from settlement.trying.values import read_value
from settlement.wording import listed

_CELLS = "By cell: a variable such as QM[u,γ] or, past its first, QM[u,γ].2.1.1 for its unit, period and row."


class CaseBody(Body):
    about = serializers.CharField(max_length=1_000, help_text="A variable or, with `is_claim`, a claim’s words.")
    is_claim = serializers.BooleanField(default=False)
    units = serializers.IntegerField(required=False, min_value=1, max_value=limits.CASE_UNITS)
    periods = serializers.IntegerField(required=False, min_value=1, max_value=limits.CASE_PERIODS)
    rows = serializers.IntegerField(required=False, min_value=0, max_value=limits.CASE_ROWS, help_text="In each list.")
    start = Moment(required=False, help_text="Of its first period.")
    values = serializers.DictField(child=serializers.CharField(max_length=100), default=dict, help_text=_CELLS)


def runnable(drafting: Drafting | None) -> Drafting:
    if drafting is None:
        raise ValidationError("It has no legal drafting yet.")
    if drafting.rules.errors:
        raise RulesError(drafting.rules.errors)
    return drafting


def size_in(given: Mapping[str, Any], usual: Size) -> Size:
    size = replace(usual, **{name: given[name] for name in ("periods", "rows", "units", "start") if name in given})
    if not size.is_small:
        raise ValidationError({"start": "A period starts on the hour or the half hour."})
    return replace(size, start=size.start.astimezone(UTC))


def values_in(given: Mapping[str, Any], case: Case) -> Values:
    cells = {cell.name: cell for cell in case.cells}
    values = read_cells("values", given, {name: cell.variable.type.kind for name, cell in cells.items()})
    return {cells[name]: value for name, value in values.items()}


def read_cells(field: str, given: Mapping[str, Any], kinds: Mapping[str, str]) -> dict[str, Any]:
    values, faults = {}, {}
    for name, text in given[field].items():
        if name not in kinds:
            faults[f"{field}.{name}"] = f"This case has no such cell. It has {listed(kinds, most=70) or 'none'}."
            continue
        try:
            values[name] = read_value(text, kinds[name])
        except SettlementError as error:
            faults[f"{field}.{name}"] = str(error)
    if faults:
        raise ValidationError(faults)
    return values
