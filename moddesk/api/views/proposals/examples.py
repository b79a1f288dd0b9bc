"""Worked examples: small cases that a form keeps, each with what its author expects."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import UTC
from typing import Any

from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Moment, Query, Reply
from moddesk.api.views.proposals.below import OfProposal
from moddesk.api.views.proposals.scrutiny import WhichText, base_of
from proposals.register.drafting import SECONDS, Drafting, drafting_in
from proposals.register.examples import remove_example, save_example
from proposals.register.models import Draft
from proposals.register.validators import MOST_EXAMPLE_NAME
from settlement import RulesError, SettlementError
from settlement.trying.cases import MOST_PERIODS, MOST_ROWS, MOST_UNITS, Case, Size
from settlement.trying.examples import CLAIM, Example, expectable
from settlement.trying.questions import Question
from settlement.trying.sheets import Deadline, Sheet
from settlement.trying.values import read_value
from settlement.wording import listed

_CELLS = "By cell: a variable such as QM[u,γ] or, past its first, QM[u,γ].2.1.1 for its unit, period and row."


class ComparisonWithExpectedSerializer(Reply):
    name = serializers.CharField()
    where = serializers.CharField(allow_blank=True)
    expected = serializers.CharField()
    actual = serializers.CharField()
    agrees = serializers.BooleanField()


class WorkedExampleSerializer(Reply):
    name = serializers.CharField(source="example.name")
    about = serializers.CharField(source="example.about")
    is_claim = serializers.BooleanField(source="example.is_claim")
    units = serializers.IntegerField(source="example.size.units")
    periods = serializers.IntegerField(source="example.size.periods")
    rows = serializers.IntegerField(source="example.size.rows")
    start = Moment(source="example.size.start")
    values = serializers.DictField(source="example.values", child=serializers.CharField())
    expected = serializers.DictField(source="example.expected", child=serializers.CharField())
    status = serializers.ChoiceField(["passes", "fails", "unworked"])
    comparisons = ComparisonWithExpectedSerializer(many=True)
    cause = serializers.CharField(allow_blank=True, help_text="Why something could not be worked out.")


class NewWorkedExampleSerializer(Body):
    name = serializers.CharField(max_length=MOST_EXAMPLE_NAME)
    about = serializers.CharField(max_length=1_000, help_text="A variable or, with `is_claim`, a claim’s words.")
    is_claim = serializers.BooleanField(default=False)
    units = serializers.IntegerField(default=1, min_value=1, max_value=MOST_UNITS)
    periods = serializers.IntegerField(default=1, min_value=1, max_value=MOST_PERIODS)
    rows = serializers.IntegerField(default=1, min_value=0, max_value=MOST_ROWS, help_text="In each list.")
    start = Moment(required=False, help_text="Of its first period.")
    values = serializers.DictField(child=serializers.CharField(max_length=100), help_text=_CELLS)
    expected = serializers.DictField(
        child=serializers.CharField(max_length=100),
        allow_empty=False,
        help_text="Likewise, each to the places that are to agree. A claim’s verdict is `claim`: true or false.",
    )


class _Named(Query):
    name = serializers.CharField()


_A_CASE = OpenApiExample(
    "A high price",
    {"name": "A high price is capped", "about": "CAP[γ]", "values": {"PIMB[γ]": "800"}, "expected": {"CAP[γ]": "500"}},
    request_only=True,
)


class Examples(OfProposal):
    serializer_class, filter_backends = WorkedExampleSerializer, ()

    @extend_schema(parameters=[WhichText])
    def list(self, request: Request, proposal: str) -> Response:
        """Its worked examples, each checked under the drafting."""
        wording = self.wording(self.given(WhichText).get("version"))
        base_of(wording)
        return self.paged(drafting.checks if (drafting := wording.drafting) else [])

    @extend_schema(request=NewWorkedExampleSerializer, responses={200: WorkedExampleSerializer}, examples=[_A_CASE])
    def create(self, request: Request, proposal: str) -> Response:
        """Keep an example with the draft, in place of any with its name. It need not pass."""
        draft = self._draft()
        example = _example(self.given(NewWorkedExampleSerializer), drafting_in(draft))
        drafting = drafting_in(save_example(by=self.by, draft=draft, example=example, may_replace=True))
        assert drafting
        [check] = [each for each in drafting.checks if each.example.name == example.name]
        return Response(self.get_serializer(check).data)

    @extend_schema(parameters=[OpenApiParameter("name", required=True)])
    def destroy(self, request: Request, proposal: str) -> Response:
        """Take the example with this name off the draft."""
        draft, asked = self._draft(), _Named(data=request.query_params)
        asked.is_valid(raise_exception=True)
        remove_example(by=self.by, draft=draft, **asked.validated_data)
        return Response(status=204)

    def _draft(self) -> Draft:
        return get_object_or_404(Draft.objects.visible_to(self.reader), proposal=self.proposal)


def _example(given: Mapping[str, Any], drafting: Drafting | None) -> Example:
    if drafting is None:
        raise ValidationError("The draft has no legal drafting yet. Give that first.")
    if drafting.rules.errors:
        raise RulesError(drafting.rules.errors)
    size = Size(**{name: given[name] for name in ("periods", "rows", "units", "start") if name in given})
    if not size.is_small:
        raise ValidationError({"start": "A period starts on the hour or the half hour."})
    size = replace(size, start=size.start.astimezone(UTC))
    rough = Example.blank(given["name"], given["about"], is_claim=given["is_claim"], size=size)
    typed = replace(rough, values=given["values"]).given
    try:
        case = Case(Question(*drafting.sides, rough.subject_in(drafting.rules), typed), size)
    except SettlementError as error:
        raise ValidationError({"about": str(error)}) from None
    cells = {cell.name: cell for cell in case.cells}
    values = _read("values", given, {name: cell.variable.type.kind for name, cell in cells.items()})
    held = {cells[name]: value for name, value in values.items()}
    results = expectable(Sheet(case, held, Deadline(SECONDS)))
    kinds = {name: each.pair.variable.type.kind for name, each in results.items()}
    _read("expected", given, kinds | ({CLAIM: "flag"} if rough.is_claim else {}))
    return Example.of(case, held, name=" ".join(rough.name.split()), expected=given["expected"])


def _read(field: str, given: Mapping[str, Any], kinds: Mapping[str, str]) -> dict[str, Any]:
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
