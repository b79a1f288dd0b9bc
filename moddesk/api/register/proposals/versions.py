"""A proposal's versions, the submissions that they came from, and the readings that let them be run."""

import django_filters
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address, Day, Text
from moddesk.api.register.codes.codes import version_numbered
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.forms import CONTACT_FIELDS, PUBLIC_FIELDS, FormSerializer
from moddesk.api.register.references import PersonReferenceSerializer
from proposals.codes.fields import MOST_DRAFTING
from proposals.procedure.past import enter_past_version
from proposals.register.actions import add_reading
from proposals.register.models import Reading, Submission, Version

_ADDRESSES = ("redlines_url", "findings_url", "document_url")


class VersionSerializer(FormSerializer):
    url = Address("version-detail", "proposal.key", "number")
    is_set_aside = serializers.SerializerMethodField(help_text="The step that made it was undone.")
    redlines_url = Address("redline-list", "proposal.key", query={"version": "number"})
    findings_url = Address("finding-list", "proposal.key", query={"version": "number"})
    document_url = Address("proposal-form", "proposal.key", query={"version": "number"})

    class Meta:
        model = Version
        fields = (
            *("url", "proposal", "number", "origin", "received_on", "is_set_aside", "is_reconstructed"),
            *("cited_code_version", *PUBLIC_FIELDS, *_ADDRESSES),
        )

    def get_is_set_aside(self, version: Version) -> bool:
        return hasattr(version, "setting_aside")


class FormAsReceivedSerializer(Body):
    received_on = Day(required=False)
    cited_code_version = Text(max_length=100, help_text="As its form names it, such as V28.")
    base = serializers.IntegerField(required=False, help_text="The number of a Code version to check it against.")
    explanation = Text()
    text = Text(max_length=MOST_DRAFTING, trim_whitespace=False, help_text="The legal drafting, faults and all.")


class PastVersionSerializer(FormAsReceivedSerializer):
    title = serializers.CharField(max_length=300, required=False)
    originator = Text(max_length=200)
    documents = Text(max_length=300)
    sections = Text(max_length=500)
    justification = Text()
    objectives_reason = Text()
    implication = Text()
    impacts = Text()
    is_reconstructed = serializers.BooleanField(required=False, help_text="The form itself is not to hand.")


class Versions(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfProposal):
    """A proposal’s public forms, which never change. They have no contact details."""

    queryset, serializer_class = Version.objects.none(), VersionSerializer
    lookup_field, lookup_value_converter = "number", "int"
    search_fields, ordering_fields = ("title", "explanation", "text"), ("number",)

    def get_queryset(self) -> QuerySet[Version]:
        return self.proposal.versions.select_related("base", "setting_aside").prefetch_related("attachments")

    @extend_schema(request=PastVersionSerializer)
    def create(self, request: Request, proposal: str) -> Response:
        """The Secretariat enters a version of a past proposal. A proposer uses the transition start-version."""
        by, found, given = self.secretariat, self.proposal, self.given(PastVersionSerializer)
        given["base"] = version_numbered(found.code, given["base"]) if "base" in given else None
        return self.created(self.afresh(enter_past_version(by=by, proposal=found, **given)))


class SubmissionSerializer(FormSerializer):
    url = Address("submission-detail", "proposal.key", "pk")
    email = serializers.CharField(allow_blank=True)
    submitted_by = PersonReferenceSerializer()
    version = serializers.IntegerField(source="version.number", allow_null=True, help_text="Once it is received.")
    redlines_url = Address("redline-list", "proposal.key", query={"version": "pk"})
    findings_url = Address("finding-list", "proposal.key", query={"version": "pk"})
    document_url = Address("proposal-form", "proposal.key", query={"version": "pk"})

    class Meta:
        model = Submission
        fields = (
            *("url", "id", "proposal", "submitted_by", "submitted_at", "version"),
            *(*PUBLIC_FIELDS, *CONTACT_FIELDS, *_ADDRESSES),
        )


class Submissions(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfProposal):
    """The forms as they were sent, with contact details. Only the proposer and the Secretariat see them."""

    queryset, serializer_class = Submission.objects.none(), SubmissionSerializer
    lookup_value_converter, ordering_fields = "uuid", ("submitted_at",)

    def get_queryset(self) -> QuerySet[Submission]:
        sent = Submission.objects.visible_to(self.reader).filter(proposal=self.proposal)
        related = "proposal", "base", "version", "submitted_by__organisation"
        return sent.select_related(*related).prefetch_related("attachments")


class ReadingSerializer(Model):
    url = Address("reading-detail", "version.proposal.key", "pk")
    version = serializers.IntegerField(source="version.number")
    author = PersonReferenceSerializer()
    redlines_url = Address("redline-list", "version.proposal.key", query={"version": "pk"})
    findings_url = Address("finding-list", "version.proposal.key", query={"version": "pk"})

    class Meta:
        model = Reading
        fields = (
            *("url", "id", "version", "name", "author", "departures", "text", "created_at"),
            *("redlines_url", "findings_url"),
        )


class NewReadingSerializer(Body):
    version = serializers.IntegerField(required=False, help_text="Its number. By default, the newest.")
    name = serializers.CharField(max_length=100)
    departures = Text(required=True, help_text="How it differs from the version’s text.")
    text = Text(required=True, max_length=MOST_DRAFTING, trim_whitespace=False)


class _ReadingFilter(django_filters.FilterSet):  # type: ignore[misc]
    version = django_filters.NumberFilter("version__number", help_text="A version’s number.")


class Readings(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfProposal):
    """Formulas that let a faulty or wordy version be run. A reading is never voted on."""

    queryset, serializer_class, filterset_class = Reading.objects.none(), ReadingSerializer, _ReadingFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("name", "departures", "text"), ("created_at", "name")

    def get_queryset(self) -> QuerySet[Reading]:
        readings = Reading.objects.filter(version__proposal=self.proposal)
        return readings.select_related("version__proposal", "author__organisation")

    @extend_schema(request=NewReadingSerializer)
    def create(self, request: Request, proposal: str) -> Response:
        """Anyone with an account may attach one. It is public, and cannot be changed."""
        standing = self.proposal.versions.filter(setting_aside=None).exclude(base=None)
        given = self.given(NewReadingSerializer)
        number = given.pop("version", self.proposal.version and self.proposal.version.number)
        if not (version := standing.filter(number=number).first()):
            raise ValidationError({"version": "Name a version that stands, and whose Code version is held here."})
        return self.created(self.afresh(add_reading(by=self.by, version=version, **given)))
