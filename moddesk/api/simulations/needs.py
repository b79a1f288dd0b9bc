"""What a proposal needs of the data, and a workbook to fill."""

import io
from typing import Any

from django.http.response import HttpResponseBase
from django.utils.text import slugify
from drf_spectacular.utils import extend_schema
from rest_framework import permissions, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.pages import as_download
from moddesk.api.bodies import Reply
from moddesk.api.fields import Day, texts
from moddesk.api.resources import Resource
from moddesk.api.schema import A_FILE
from moddesk.api.simulations.fields import names
from moddesk.api.simulations.plans import TextChoice, dataset_ids, plan_of, scenario_lines
from moddesk.api.simulations.tables import WhateverIsAccepted
from proposals.register.finding import find_proposal
from proposals.register.models import Proposal
from simulations.runs.gathering import TemplateForm
from simulations.runs.plan import Plan


class NeedsQuery(TextChoice):
    draft = serializers.BooleanField(required=False, help_text="Of the caller's own unsubmitted draft.")
    datasets = dataset_ids(required=False)
    scenario = scenario_lines("Lines that may supply an input.", required=False)


class TemplateQuery(NeedsQuery):
    unit, cmu = names("Generator Units to give rows to."), names("Capacity Market Units to give rows to.")
    first_day, last_day = Day(required=False), Day(required=False)
    with_statement = serializers.BooleanField(default=False, help_text="Ask for settled figures that spare inputs.")


class WhereaboutsSerializer(Reply):
    kind = serializers.CharField(help_text="public, statement, records, operator or unknown.")
    detail = serializers.CharField(allow_blank=True)


class NeedSerializer(Reply):
    name = serializers.CharField()
    description, unit = serializers.CharField(allow_blank=True), serializers.CharField(allow_blank=True)
    keys = texts("The key columns of its table.")
    column = serializers.CharField(allow_blank=True, help_text="Its heading. A list has only keys.")
    status = serializers.CharField(help_text="supplied, scenario, constant, default or lacking.")
    stops_the_run, can_be_constant = serializers.BooleanField(), serializers.BooleanField()
    sources = texts("The files that supply it.")
    default, hint = serializers.CharField(allow_blank=True), serializers.CharField(allow_blank=True)
    whereabouts = WhereaboutsSerializer(many=True, help_text="Where it is to be had.")


class CoverQuestionSerializer(Reply):
    table = serializers.CharField(source="key", help_text="For a run's `covers`.")
    sources = serializers.CharField()


class NeedsSerializer(Reply):
    rules = serializers.CharField(source="drafting", help_text="The version or reading that was chosen.")
    lacking = texts("What stops a run.", source="survey.lacking")
    needs = NeedSerializer(source="survey.needs", many=True)
    covers = CoverQuestionSerializer(source="questions", many=True, help_text="Lists that do not say what they cover.")
    unused = texts("On columns that fill no variable.", source="survey.unused")


class Needs(Resource):
    queryset, filter_backends = Proposal.objects.none(), ()
    permission_classes = (permissions.IsAuthenticated,)
    lookup_field, lookup_value_converter = "key", "str"

    @extend_schema(parameters=[NeedsQuery], responses=NeedsSerializer)
    @action(detail=True)
    def needs(self, request: Request, key: str) -> Response:
        """Each input that a run needs, where it is to be had, and which of some datasets supplies it."""
        return Response(NeedsSerializer(self._plan(key, self.given(NeedsQuery))).data)

    @extend_schema(parameters=[TemplateQuery], responses=A_FILE)
    @action(detail=True, content_negotiation_class=WhateverIsAccepted)
    def template(self, request: Request, key: str) -> HttpResponseBase:
        """An Excel workbook for the inputs that some datasets lack, to fill and upload."""
        given = self.given(TemplateQuery)
        plan = self._plan(key, given)
        typed = given | {name: "\n".join(given.get(name, ())) for name in ("unit", "cmu")}
        rows = TemplateForm({f"{TemplateForm.prefix}-{name}": value for name, value in typed.items()})
        if not rows.is_valid():
            raise serializers.ValidationError(dict(rows.errors))
        workbook = plan.template(rows.prefill, with_statement=given["with_statement"])
        return as_download(io.BytesIO(workbook), f"{slugify(str(plan.drafting.version.proposal))[:60]}-template.xlsx")

    def _plan(self, key: str, given: dict[str, Any]) -> Plan:
        find_proposal(self.reader, key)
        return plan_of(given | {"proposal": key}, self.by)
