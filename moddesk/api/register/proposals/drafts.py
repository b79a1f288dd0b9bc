"""A proposal's draft, which only its own organisation sees."""

from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet, Value
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.models import Reader, User
from moddesk.api.bodies import Body, Reply
from moddesk.api.fields import Address, Text
from moddesk.api.problems import MEDIA_TYPE, ProblemSerializer
from moddesk.api.register.codes.codes import version_numbered
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.proposals.forms import CONTACT_FIELDS, PUBLIC_FIELDS, FormSerializer
from moddesk.api.register.references import PersonReferenceSerializer
from moddesk.api.schema import IF_MATCH
from proposals.codes.fields import MOST_DRAFTING
from proposals.register import drafts
from proposals.register.drafting import DRAFT
from proposals.register.models import Draft, Proposal, Type
from settlement.wording import listed

A_FORM = {
    "title": "A cap on the Imbalance Settlement Price",
    "sections": "Z.1",
    "explanation": "A made-up example, which caps the price.",
    "text": '## Z.1 Capped price\n\n```formula\nCAP[γ]: €/MWh "Capped price"\nCAP[γ] = Min(PIMB[γ], 500)\n```',
}


class LackingSerializer(Reply):
    field = serializers.CharField()
    detail = serializers.CharField()


class DraftSerializer(FormSerializer):
    url = Address("draft", "proposal.key")
    email = serializers.CharField(allow_blank=True)
    saved_by = PersonReferenceSerializer()
    lacking = serializers.SerializerMethodField(help_text="What must be given before it can be submitted.")
    attachments_url = Address("draft-attachments", "proposal.key")
    redlines_url = Address("redline-list", "proposal.key", query={"version": "wording"})
    findings_url = Address("finding-list", "proposal.key", query={"version": "wording"})
    examples_url = Address("example-list", "proposal.key", query={"version": "wording"})
    document_url = Address("proposal-form", "proposal.key", query={"version": "wording"})

    class Meta:
        model = Draft
        fields = (
            *("url", "proposal", *PUBLIC_FIELDS, *CONTACT_FIELDS, "lacking", "saved_by", "saved_at"),
            *("attachments_url", "redlines_url", "findings_url", "examples_url", "document_url"),
        )

    @extend_schema_field(LackingSerializer(many=True))
    def get_lacking(self, draft: Draft) -> list[dict[str, str]]:
        return [{"field": name, "detail": cure} for name, cure in drafts.lacking(draft)]


class DraftAnswersSerializer(Body):
    """Any may be left out or empty until it is submitted. Faults in `text` are kept, and listed as its findings."""

    title = Text(max_length=300)
    question = Text(max_length=300, help_text="One line in plain words, for a reader in a hurry.")
    type = serializers.ChoiceField(Type.choices, required=False)
    originator = Text(max_length=200, help_text="A name, which is published.")
    telephone = Text(max_length=50, help_text="Never published.")
    email = Text(max_length=drafts.MOST_EMAIL, help_text="Never published.")
    documents = Text(max_length=300, help_text="Those affected.")
    sections = Text(max_length=500, help_text="Those affected.")
    base = serializers.IntegerField(required=False, help_text="A Code version’s number. It starts as the one in force.")
    explanation = Text()
    text = Text(max_length=MOST_DRAFTING, trim_whitespace=False, help_text="The legal drafting, as a rule book.")
    justification = Text()
    objectives = serializers.ListField(
        child=serializers.CharField(), max_length=50, required=False, help_text="Among the Code’s, in its words."
    )
    objectives_reason = Text(help_text="How it furthers them.")
    implication = Text(help_text="Of not implementing it.")
    needs_working_group = serializers.BooleanField(required=False, allow_null=True)
    impacts = Text()
    agrees_to_licence = serializers.BooleanField(required=False)


class UploadedAttachmentSerializer(Body):
    file = serializers.FileField(max_length=255)


def drafts_of(proposal: Proposal, reader: Reader) -> QuerySet[Draft]:
    return Draft.objects.visible_to(reader).filter(proposal=proposal).annotate(wording=Value(DRAFT))


def save_answers(by: User, draft: Draft, given: dict[str, Any]) -> None:
    code = draft.proposal.code
    if "base" in given:
        given["base"] = version_numbered(code, given["base"], and_also=draft.base)
    if "objectives" in given:
        offered = drafts.objectives_on_offer(draft)
        if set(given["objectives"]) - set(offered):
            choices = listed(f"“{each}”" for each in offered) or "none"
            raise ValidationError({"objectives": f"Choose among the Code’s objectives, which are {choices}."})
        given["objectives"] = [each for each in offered if each in given["objectives"]]
    drafts.save_draft(by=by, draft=draft, revision=draft.revision, **given)


class Drafts(mixins.RetrieveModelMixin, OfProposal):
    """The form that the caller’s organisation is working on, for a first version or a later one."""

    queryset, serializer_class = Draft.objects.none(), DraftSerializer

    def get_queryset(self) -> QuerySet[Draft]:
        return drafts_of(self.proposal, self.reader)

    def get_object(self) -> Draft:
        return get_object_or_404(self.get_queryset())

    @extend_schema(request=DraftAnswersSerializer, examples=[OpenApiExample("Some fields", A_FORM, request_only=True)])
    def partial_update(self, request: Request, proposal: str) -> Response:
        """Change the fields that are given."""
        with self.editing() as draft:
            save_answers(self.by, draft, self.given(DraftAnswersSerializer, partial=True))
        return Response(self.afresh(draft))

    @extend_schema(parameters=[IF_MATCH], responses={204: None, (412, MEDIA_TYPE): ProblemSerializer})
    def destroy(self, request: Request, proposal: str) -> Response:
        """Discard it. A proposal that was never submitted goes with it."""
        with self.editing(needs_tag=False) as draft:
            drafts.discard_draft(by=self.by, draft=draft)
        return Response(status=204)


class DraftAttachments(Drafts):
    parser_classes = (MultiPartParser,)

    @extend_schema(request=UploadedAttachmentSerializer)
    def attach(self, request: Request, proposal: str) -> Response:
        """Attach a file to the draft. It is published with the form."""
        draft, file = self.get_object(), self.given(UploadedAttachmentSerializer)["file"]
        drafts.attach(by=self.by, draft=draft, files=[(file.name, file)])
        return Response(self.afresh(draft))

    def detach(self, request: Request, proposal: str, id: UUID) -> Response:
        """Take a file off the draft."""
        draft = self.get_object()
        drafts.detach(by=self.by, draft=draft, attachment=get_object_or_404(draft.attachments, pk=id))
        return Response(status=204)
