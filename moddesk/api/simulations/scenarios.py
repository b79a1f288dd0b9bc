"""An organisation's saved scenarios, and asking another organisation to run one."""

from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Moment
from moddesk.api.resources import Resource
from moddesk.api.simulations.fields import Page, link, organisation_named
from moddesk.api.simulations.plans import (
    RulesBody,
    dataset_ids,
    datasets_named,
    drafting_named,
    naming_the_fields,
    scenario_lines,
)
from moddesk.api.simulations.runs import RunSerializer
from proposals.codes.models import Code
from settlement.wording import listed
from simulations.asking import actions as asking
from simulations.asking.models import LONGEST_REASON, ScenarioRequest
from simulations.scenarios import actions
from simulations.scenarios.models import LONGEST_NAME, Scenario


class ScenarioEditBody(Body):
    name = serializers.CharField(max_length=LONGEST_NAME)
    text = scenario_lines("Its lines. Their names are checked by each run.")


class ScenarioBody(ScenarioEditBody):
    code = serializers.CharField(help_text="The slug of the Code that it is for.")


class ScenarioSerializer(Reply):
    id = serializers.UUIDField()
    url, page = link("scenario-detail"), Page()
    code = serializers.CharField(source="code.slug")
    name, text = serializers.CharField(), serializers.CharField()
    saved_by, saved_at = serializers.CharField(), Moment()


class Scenarios(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Lines that the caller's organisation keeps by name. A run takes one as `saved_scenario`."""

    queryset, serializer_class, lookup_value_converter = Scenario.objects.none(), ScenarioSerializer, "uuid"
    search_fields, ordering_fields = ("name", "text"), ("name", "saved_at")

    def get_queryset(self) -> QuerySet[Scenario]:
        return Scenario.objects.visible_to(self.reader).select_related("code", "saved_by")

    @extend_schema(
        request=ScenarioBody,
        responses={201: ScenarioSerializer},
        examples=[
            OpenApiExample(
                "Dearer", {"code": "tsc", "name": "Prices doubled", "text": "PIMB[γ] = PIMB[γ] × 2"}, request_only=True
            )
        ],
    )
    def create(self, request: Request) -> Response:
        """Save a scenario."""
        given, codes = self.given(ScenarioBody), {each.slug: each for each in Code.objects.visible_to(self.reader)}
        if given["code"] not in codes:
            raise serializers.ValidationError({"code": [f"Choose from {listed(codes)}."]})
        saved = actions.add_scenario(by=self.by, code=codes[given["code"]], name=given["name"], text=given["text"])
        return self.created(self.get_serializer(saved).data)

    @extend_schema(request=ScenarioEditBody)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """Rename it, or change its lines. Runs keep the lines that they ran."""
        with self.editing() as scenario:
            given = {"name": scenario.name, "text": scenario.text} | self.given(ScenarioEditBody, partial=True)
            saved = actions.edit_scenario(by=self.by, scenario=scenario, revision=scenario.revision, **given)
        return Response(self.get_serializer(saved).data)

    def destroy(self, request: Request, pk: UUID) -> Response:
        """Delete it. Runs keep the lines that they ran."""
        actions.delete_scenario(by=self.by, scenario=self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)


class DeclineBody(Body):
    reason = serializers.CharField(max_length=LONGEST_REASON, help_text="The other organisation reads it.")


class AskBody(RulesBody, DeclineBody):
    owner = serializers.CharField(help_text="The name or id of the organisation to ask.")
    scenario = scenario_lines("With none, the data as it stands.", default="")


class DataBody(Body):
    datasets = dataset_ids(min_length=1)


class AskedSummarySerializer(Reply):
    id = serializers.UUIDField()
    url, page = link("request-detail"), Page()
    asker, owner, asked_at = serializers.CharField(), serializers.CharField(), Moment()
    proposal = serializers.CharField(source="version.proposal.key")
    version = serializers.IntegerField(source="version.number")
    reading = serializers.CharField(source="reading.name", allow_null=True)
    scenario, reason = serializers.CharField(allow_blank=True), serializers.CharField()
    ending = serializers.CharField(allow_blank=True, help_text="declined, withdrawn or empty.")
    refusal = serializers.CharField(allow_blank=True, help_text="Why it was declined.")


class AskedSerializer(AskedSummarySerializer):
    is_open = serializers.BooleanField()
    answers = serializers.SerializerMethodField(help_text="The addresses of the evidence that answers it.")

    def get_answers(self, asked: ScenarioRequest) -> list[str]:
        request = self.context["request"]
        visible = asked.answers_for(request.user)
        return [reverse("api:evidence-detail", [each.pk], request=request) for each in visible]


class Requests(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Requests to run a scenario on private data, which the caller's organisation has made or been sent."""

    queryset, lookup_value_converter = ScenarioRequest.objects.none(), "uuid"
    serializer_class, summary_class = AskedSerializer, AskedSummarySerializer
    search_fields, ordering_fields = ("reason", "version__proposal__reference"), ("asked_at",)

    def get_queryset(self) -> QuerySet[ScenarioRequest]:
        return ScenarioRequest.objects.visible_to(self.reader).for_listing()

    @extend_schema(request=AskBody, responses={201: AskedSerializer})
    def create(self, request: Request) -> Response:
        """Ask another organisation to run a scenario on its data, and publish the result."""
        given = self.given(AskBody)
        owner = organisation_named(given["owner"], asking.owners_for(self.by), field="owner")
        drafting = drafting_named(given, self.by)
        with naming_the_fields():
            asked = asking.ask_for_scenario(
                by=self.by, owner=owner, drafting=drafting, scenario=given["scenario"], reason=given["reason"]
            )
        return self.created(self.get_serializer(asked).data)

    @extend_schema(request=DataBody, responses={202: RunSerializer})
    @action(detail=True, methods=["post"])
    def run(self, request: Request, pk: UUID) -> Response:
        """Run it, as the owner. The asker hears nothing until the run is published as evidence."""
        asked, datasets = self.get_object(), datasets_named(self.given(DataBody)["datasets"], self.by)
        with naming_the_fields():
            run = asking.run_request(by=self.by, request=asked, datasets=datasets)
        return self.accepted(RunSerializer(run, context=self.get_serializer_context()).data)

    @extend_schema(request=DeclineBody)
    @action(detail=True, methods=["post"])
    def decline(self, request: Request, pk: UUID) -> Response:
        """Decline it, as the owner."""
        asking.decline_request(by=self.by, request=self.get_object(), **self.given(DeclineBody))
        return Response(self.afresh(self.get_object()))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """Withdraw it, as the asker."""
        asking.withdraw_request(by=self.by, request=self.get_object())
        return Response(self.afresh(self.get_object()))
