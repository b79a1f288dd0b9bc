"""Publishing a run, and reading what has been published."""

from typing import Any
from uuid import UUID

import django_filters
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404
from django.http.response import HttpResponseBase
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from foundation.accounts.access import acts_for
from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Moment, texts
from moddesk.api.filters import ByProposal
from moddesk.api.lists import When
from moddesk.api.simulations.documents import Documented
from moddesk.api.simulations.fields import Page, link
from moddesk.api.simulations.results import Shown
from moddesk.api.simulations.studies import STUDY_RESULT, run_named, send_study
from moddesk.api.simulations.tables import FORMATS
from simulations.evidence import actions
from simulations.evidence.choices import LONGEST_REASON, LONGEST_TITLE, Audience, Choices
from simulations.evidence.disclosure import precautions_of
from simulations.evidence.models import Evidence
from simulations.evidence.previews import Viewpoint, viewpoints_of
from simulations.evidence.reading import showing_of_evidence
from simulations.runs.models import Run
from simulations.runs.showing import Detail, Showing


class PreviewBody(Body):
    """The defaults show totals, to the Committee."""

    run = serializers.UUIDField()
    audience = serializers.ChoiceField(Audience.choices, default=Choices.audience)
    detail = serializers.ChoiceField(Detail.choices, default=Choices.detail)
    regulators_see_everything = serializers.BooleanField(default=False)
    shows_assumptions = serializers.BooleanField(default=False, help_text="The scenario, constants and limits of time.")
    withholds_groups = serializers.BooleanField(default=False, help_text="Leave out totals by jurisdiction and so on.")
    studies = serializers.ListField(
        child=serializers.UUIDField(), default=list, help_text="Of this run, to go with it."
    )
    title = serializers.CharField(
        max_length=LONGEST_TITLE, allow_blank=True, default="", help_text="Emails and feeds quote it."
    )


class PublishBody(PreviewBody):
    previewed = serializers.CharField(
        help_text="What the preview of these choices gave.",
        error_messages={"required": "Post the same to evidence/preview/, read its warnings, and send its `previewed`."},
    )


class EvidenceWithdrawalBody(Body):
    reason = serializers.CharField(
        max_length=LONGEST_REASON, help_text="All who could read the evidence will read this."
    )
    seals = serializers.BooleanField(default=False, help_text="Close its figures too, since they reveal too much.")


class ViewpointSerializer(Reply):
    detail = serializers.ChoiceField(Detail.choices)
    organisation = serializers.CharField(allow_null=True, help_text="Whose own rows it has.")
    page = Page()
    results = serializers.SerializerMethodField()

    def get_results(self, viewpoint: Viewpoint) -> str:
        return reverse("api:preview-results", [viewpoint.key], request=self.context["request"])


class EvidencePreviewSerializer(Reply):
    warnings = texts("What a reader could work out about a rival.")
    precautions = texts("What is merged or left out without being asked.")
    readers = ViewpointSerializer(many=True, help_text="What each kind of reader would be shown.")
    previewed = serializers.CharField(help_text="Send this to publish. It fits only these choices and warnings.")


class EvidenceWithdrawalSerializer(Reply):
    organisation, at = serializers.CharField(), Moment()
    reason, seals = serializers.CharField(), serializers.BooleanField()


class EvidenceSerializer(Reply):
    id = serializers.UUIDField()
    url, page = link("evidence-detail"), Page()
    title = serializers.CharField(source="__str__")
    proposal = serializers.CharField(source="version.proposal.key")
    version = serializers.IntegerField(source="version.number")
    reading = serializers.CharField(source="reading.name", allow_null=True)
    organisation, published_at = serializers.CharField(), Moment()
    run = serializers.SerializerMethodField(help_text="Only its publisher is told.")
    audience, detail = serializers.ChoiceField(Audience.choices), serializers.ChoiceField(Detail.choices)
    regulators_see_everything, shows_assumptions = serializers.BooleanField(), serializers.BooleanField()
    withholds_groups = serializers.BooleanField()
    is_withdrawn, is_sealed = serializers.BooleanField(), serializers.BooleanField()
    withdrawals = EvidenceWithdrawalSerializer(many=True)
    results = link("evidence-results")
    studies = serializers.SerializerMethodField(help_text="The address of each one's results.")

    def get_run(self, evidence: Evidence) -> UUID | None:
        return evidence.run_id if acts_for(self.context["request"].user, evidence.organisation) else None

    def get_studies(self, evidence: Evidence) -> list[str]:
        places = range(1, len(evidence.studies) + 1)
        return [reverse("api:evidence-study", [evidence.pk, n], request=self.context["request"]) for n in places]


class EvidenceFilter(django_filters.FilterSet):  # type: ignore[misc]
    proposal = ByProposal("version__proposal")
    organisation = django_filters.CharFilter("organisation__name", help_text="Its publisher's name.")
    published_since = When(field_name="published_at", lookup_expr="gte")


_EXAMPLE = {"run": "8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41", "audience": "everyone", "detail": "own"}


class Published(mixins.ListModelMixin, mixins.RetrieveModelMixin, Documented):
    """Runs that have been published on a proposal. Each reader is shown the detail that its publisher chose."""

    queryset, serializer_class, lookup_value_converter = Evidence.objects.none(), EvidenceSerializer, "uuid"
    filterset_class, ordering_fields = EvidenceFilter, ("published_at",)
    search_fields = ("title", "version__proposal__reference")

    def get_queryset(self) -> QuerySet[Evidence]:
        visible = Evidence.objects.visible_to(self.reader).for_listing()
        return visible.prefetch_related("withdrawals__organisation").order_by("-published_at")

    def showing(self) -> Showing:
        if showing := showing_of_evidence(self.get_object(), self.reader):
            return showing
        raise PermissionDenied("This evidence has been withdrawn, and its figures are sealed.")

    @extend_schema(
        request=PreviewBody,
        responses=EvidencePreviewSerializer,
        examples=[OpenApiExample("Totals for all, and each their own rows", _EXAMPLE, request_only=True)],
    )
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """What publishing a run would show, and what it could reveal. Nothing is published."""
        run, choices = self._chosen(self.given(PreviewBody))
        preview = actions.preview_evidence(by=self.by, run=run, choices=choices)
        found = {
            "warnings": preview.warnings,
            "precautions": precautions_of(run, choices),
            "readers": [each for viewpoints in viewpoints_of(run, choices).values() for each in viewpoints],
            "previewed": preview.token,
        }
        return Response(EvidencePreviewSerializer(found, context=self.get_serializer_context()).data)

    @extend_schema(request=PublishBody, responses={201: EvidenceSerializer})
    def create(self, request: Request) -> Response:
        """Publish a run, as it was previewed."""
        given = self.given(PublishBody)
        previewed = given.pop("previewed")
        run, choices = self._chosen(given)
        evidence = actions.publish_evidence(by=self.by, run=run, choices=choices, previewed=previewed)
        return self.created(self.get_serializer(evidence).data)

    @extend_schema(request=EvidenceWithdrawalBody)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: UUID) -> Response:
        """Mark it as withdrawn, as its publisher or the Secretariat. It stays on the record."""
        actions.withdraw_evidence(by=self.by, evidence=self.get_object(), **self.given(EvidenceWithdrawalBody))
        return Response(self.afresh(self.get_object()))

    @STUDY_RESULT
    @action(detail=True, url_path="studies/<int:number>/results", renderer_classes=FORMATS, filter_backends=())
    def study(self, request: Request, number: int, **path: Any) -> HttpResponseBase:
        """A study that was published with it."""
        showing = self.showing()
        if not (study := next((each for each in showing.extra["studies"] if each.position == number), None)):
            raise Http404
        return send_study(self, study.findings_for(showing), showing, sentence=study.sentence)

    def _chosen(self, given: dict[str, Any]) -> tuple[Run, Choices]:
        run = run_named(given.pop("run"), self)
        given["audience"], given["detail"] = Audience(given["audience"]), Detail(given["detail"])
        given["studies"] = tuple(dict.fromkeys(map(str, given["studies"])))
        return run, Choices(**given)


@extend_schema(tags=["evidence"], parameters=[OpenApiParameter("key", location="path", description="From a preview.")])
class Previews(Shown):
    lookup_field, lookup_value_converter = "key", "str"

    def showing(self) -> Showing:
        if viewpoint := Viewpoint.at(self.kwargs["key"], self.reader):
            return viewpoint.showing()
        raise Http404
