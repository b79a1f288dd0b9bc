"""Worked examples: small cases that a form keeps, each with what its author expects."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Query, Reply
from moddesk.api.fields import Moment
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.cases import CaseBody, read_cells, runnable, size_in, values_in
from moddesk.api.register.proposals.scrutiny import WhichText, base_of
from proposals.register.drafting import Drafting, drafting_in
from proposals.register.examples import remove_example, save_example
from proposals.register.models import Draft
from proposals.register.validators import MOST_EXAMPLE_NAME
from settlement import SettlementError, limits
from settlement.trying.cases import Case, Size
from settlement.trying.examples import CLAIM, Example, expectable
from settlement.trying.questions import Question
from settlement.trying.sheets import Deadline, Sheet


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


class NewWorkedExampleSerializer(CaseBody):
    name = serializers.CharField(max_length=MOST_EXAMPLE_NAME)
    expected = serializers.DictField(
        child=serializers.CharField(max_length=100),
        allow_empty=False,
        help_text="By cell, each to the places that are to agree. A claim’s verdict is `claim`: true or false.",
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
    drafting, size = runnable(drafting), size_in(given, Size())
    rough = Example.blank(given["name"], given["about"], is_claim=given["is_claim"], size=size)
    typed = replace(rough, values=given["values"]).given
    try:
        case = Case(Question(*drafting.sides, rough.subject_in(drafting.rules), typed), size)
    except SettlementError as error:
        raise ValidationError({"about": str(error)}) from None
    held = values_in(given, case)
    results = expectable(Sheet(case, held, Deadline(limits.CALCULATOR_SECONDS)))
    kinds = {name: each.pair.variable.type.kind for name, each in results.items()}
    read_cells("expected", given, kinds | ({CLAIM: "flag"} if rough.is_claim else {}))
    return Example.of(case, held, name=rough.name, expected=given["expected"])
