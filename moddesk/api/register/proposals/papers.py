"""Consultations with their responses, Final Recommendation Reports, and decisions. Transitions make them all."""

from uuid import UUID

import django_filters
from django.db.models import Case, Exists, F, OuterRef, Prefetch, QuerySet, Subquery, When
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request

from foundation.jobs.files import open_stored
from foundation.pages import as_download
from moddesk.api.bodies import Model
from moddesk.api.fields import Address, Moment
from moddesk.api.filters import ByProposal, code_filter
from moddesk.api.lists import When as Since
from moddesk.api.lists import YesOrNo
from moddesk.api.register.references import PersonReferenceSerializer, ProposalReferenceSerializer
from moddesk.api.resources import Download, Resource
from moddesk.api.schema import A_FILE
from proposals.procedure.models import DECISIONS, Consultation, Report, Response, Review, Step
from proposals.register.states import State


class _OfAVersion(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("version__proposal__code")
    proposal = ByProposal("version__proposal")


class ConsultationSerializer(Model):
    url = Address("consultation-detail", "pk")
    proposal = ProposalReferenceSerializer(source="version.proposal")
    version = serializers.IntegerField(source="version.number")
    takes_responses = serializers.BooleanField()
    summary = serializers.CharField(allow_null=True, allow_blank=True, help_text="Of the responses, once it is closed.")
    responses_url = Address("response-list", "pk")
    transitions_url = Address("transition-list", "version.proposal.key", help_text="One of these is `respond`.")

    class Meta:
        model = Consultation
        fields = (
            *("url", "id", "proposal", "version", "status", "takes_responses", "opened_at", "closes_at", "paper"),
            *("summary", "responses_url", "transitions_url"),
        )


class _ConsultationFilter(_OfAVersion):
    status = django_filters.ChoiceFilter(choices=Consultation.Status.choices)


class Consultations(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Consultations. A proposal’s transitions open one, respond to it and close it."""

    queryset, serializer_class = Consultation.objects.none(), ConsultationSerializer
    filterset_class, lookup_url_kwarg, lookup_value_converter = _ConsultationFilter, "consultation", "uuid"
    search_fields = ("paper", "version__proposal__reference", "version__title")
    ordering_fields = ("opened_at", "closes_at")

    def get_queryset(self) -> QuerySet[Consultation]:
        closing = Step.objects.live().filter(consultation=OuterRef("pk"), transition="close-consultation").reverse()
        visible = Consultation.objects.visible_to(self.reader).select_related("version__proposal")
        return visible.annotate(summary=Subquery(closing.values("note")[:1]))


class ConsultationResponseSerializer(Model):
    attachment = serializers.CharField(source="attachment.name", allow_null=True, help_text="The file’s name.")
    attachment_url = Address("response-attachment", "consultation_id", "with_a_file", allow_null=True)

    class Meta:
        model = Response
        fields = (
            *("id", "respondent", "position", "text", "is_confidential", "received_at"),
            *("attachment", "attachment_url"),
        )


class _ResponseFilter(django_filters.FilterSet):  # type: ignore[misc]
    position = django_filters.ChoiceFilter(choices=Response.Position.choices)


class Responses(mixins.ListModelMixin, Resource):
    """Those that the caller may read. Others read one once the consultation is closed, unless it is confidential."""

    queryset, serializer_class = Response.objects.none(), ConsultationResponseSerializer
    filterset_class = _ResponseFilter
    search_fields, ordering_fields = ("respondent", "text"), ("received_at", "respondent")

    def get_queryset(self) -> QuerySet[Response]:
        consultation = get_object_or_404(Consultation.objects.visible_to(self.reader), pk=self.kwargs["consultation"])
        visible = Response.objects.visible_to(self.reader).filter(consultation=consultation)
        return visible.select_related("attachment").annotate(
            with_a_file=Case(When(attachment__isnull=False, then="pk"))
        )


class ResponseAttachments(Download):
    @extend_schema(responses=A_FILE)
    def retrieve(self, request: Request, consultation: UUID, id: UUID) -> FileResponse:
        """The file that came with a response."""
        file = get_object_or_404(Response.objects.visible_to(self.reader), consultation=consultation, pk=id).attachment
        if file is None:
            raise Http404
        return as_download(open_stored(file.hash), file.name)


class ReportReviewSerializer(Model):
    by = PersonReferenceSerializer()

    class Meta:
        model = Review
        fields = ("by", "agrees", "comments", "created_at")


class ReportSerializer(Model):
    url = Address("report-detail", "pk")
    proposal = ProposalReferenceSerializer(source="version.proposal")
    version = serializers.IntegerField(source="version.number")
    is_sent = serializers.BooleanField(help_text="It went to the Regulatory Authorities, and is public.")
    reviews = ReportReviewSerializer(many=True, help_text="Only the Committee sees any.")
    vote_url = Address("vote-detail", "motion_id", allow_null=True)
    document_url = Address("report-document", "pk")

    class Meta:
        model = Report
        fields = (
            *("url", "id", "proposal", "version", "number", "is_sent", "created_at", *Report.SECTIONS, "reviews"),
            *("vote_url", "document_url"),
        )


class _ReportFilter(_OfAVersion):
    is_sent = YesOrNo()


class Reports(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The drafts of Final Recommendation Reports that the caller may read. Anyone may read one that was sent."""

    queryset, serializer_class, filterset_class = Report.objects.none(), ReportSerializer, _ReportFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = Report.SECTIONS, ("created_at",)

    def get_queryset(self) -> QuerySet[Report]:
        sending = Step.objects.live().filter(report=OuterRef("pk"), target=State.AWAITING_DECISION)
        reviews = Prefetch("reviews", Review.objects.visible_to(self.reader).select_related("by__organisation"))
        visible = Report.objects.visible_to(self.reader).select_related("version__proposal")
        return visible.annotate(is_sent=Exists(sending)).prefetch_related(reviews)


class DecisionSerializer(Model):
    url = Address("decision-detail", "pk")
    proposal = ProposalReferenceSerializer()
    version = serializers.IntegerField(source="version.number", allow_null=True)
    decision = serializers.ChoiceField([each.value for each in DECISIONS], source="target")
    reasons = serializers.CharField(source="note", allow_blank=True)
    decided_at = Moment(allow_null=True, help_text="Null for a past decision whose date is not known.")
    effective_at = Moment(allow_null=True, help_text="For an approval, as that is now set.")

    class Meta:
        model = Step
        fields = ("url", "id", "proposal", "version", "decision", "summary", "reasons", "decided_at", "effective_at")


class _DecisionFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("proposal__code")
    proposal = ByProposal("proposal")
    decision = django_filters.ChoiceFilter("target", choices=[(each.value, each.label) for each in DECISIONS])
    since = Since(field_name="happened_at", lookup_expr="gte", help_text="Decided at or after this time.")


class Decisions(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The Regulatory Authorities’ decisions that stand, newest first. A proposal’s transitions make them."""

    queryset, serializer_class, filterset_class = Step.objects.none(), DecisionSerializer, _DecisionFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("note", "summary", "proposal__reference", "proposal__title"), ("decided_at",)

    def get_queryset(self) -> QuerySet[Step]:
        decisions = Step.objects.decisions_visible_to(self.reader).select_related("proposal", "version")
        effect = Case(When(target=State.APPROVED, then="proposal__effective_at"))
        dated = decisions.annotate(decided_at=F("happened_at"), effective_at=effect)
        return dated.order_by(F("happened_at").desc(nulls_last=True))
