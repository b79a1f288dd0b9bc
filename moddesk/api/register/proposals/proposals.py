"""The register: its list, one proposal, and the three ways in which one comes to be there."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body
from moddesk.api.fields import Day, Moment, Text
from moddesk.api.lists import Filters
from moddesk.api.register.codes.codes import version_numbered
from moddesk.api.register.proposals.drafts import A_FORM, DraftAnswersSerializer, save_answers
from moddesk.api.register.proposals.filters import ProposalFilter
from moddesk.api.register.proposals.standing import ProposalSerializer, ProposalSummarySerializer, proposals_for
from moddesk.api.register.proposals.versions import FormAsReceivedSerializer
from moddesk.api.register.references import NamedProposal, named_code
from moddesk.api.resources import Resource
from moddesk.entries.importing import imports_visible_to, report_of, start_from_form
from moddesk.entries.past_forms import reference_as_typed
from proposals.procedure.actions import correct
from proposals.procedure.past import Past, enter_past
from proposals.register import links
from proposals.register.drafts import start_draft
from proposals.register.models import Proposal, ProposalQuerySet, Type
from proposals.register.states import State


class NewProposalSerializer(DraftAnswersSerializer):
    code = named_code()


class FilledFormSerializer(Body):
    code = named_code()
    file = serializers.FileField(help_text="A filled form: Word (.docx), PDF or text.")


class ImportedProposalSerializer(ProposalSerializer):
    notes = serializers.SerializerMethodField(help_text="What to check in the draft.")
    unplaced = serializers.SerializerMethodField(help_text="What the form said that has no place in the draft.")

    def get_notes(self, proposal: Proposal) -> list[str]:
        return list(self.context["report"]["notes"])

    def get_unplaced(self, proposal: Proposal) -> list[str]:
        return [f"{label}: {text}" if label else text for label, text in self.context["report"]["unplaced"]]


class PastProposalSerializer(FormAsReceivedSerializer):
    code = named_code()
    reference = Text(max_length=30, help_text="Its real ID, such as Mod_07_24, if it has one.")
    title = serializers.CharField(max_length=300)
    type = serializers.ChoiceField(Type.choices, required=False)
    proposer = Text(max_length=200, help_text="An organisation’s name. One that is not listed is added.")
    raises = Text(max_length=30, help_text="The ID of the proposal that it raises again.")
    state = serializers.ChoiceField(State.choices, required=False, help_text="Its status, if that is known.")
    happened_on = Day(required=False, help_text="The date of that status.")
    effective_at = Moment(required=False, help_text="If it was approved. The Code is not changed.")
    took_effect = serializers.BooleanField(required=False, help_text="At a time that is not known.")
    known_outcome = Text()

    def validate_reference(self, text: str) -> str:
        return reference_as_typed(text)

    def validate_raises(self, text: str) -> str:
        return reference_as_typed(text)

    def validate_state(self, state: str) -> State:
        return State(state)


class UndoSerializer(Body):
    step = serializers.UUIDField(help_text="The id of its `last_step`, so that a repeat undoes no other.")
    reason = Text(required=True, help_text="Why it was mistaken. This is published.")
    changes_the_past = serializers.BooleanField(default=False, help_text="Needed if its change is in force.")


class LinkSerializer(Body):
    other = NamedProposal(help_text="The other proposal’s ID.")


_LISTED = OpenApiExample(
    "A made-up proposal",
    {
        "url": "https://moddesk.example/api/v1/proposals/Example_01_26/",
        "id": "Example_01_26",
        "key": "0b0f6a52-7c1e-4a0e-9d57-3f6f3a1c9b11",
        "title": "A cap on the Imbalance Settlement Price",
        "code": "tsc",
        "question": "Should the price be capped?",
        "type": "standard",
        "proposer": None,
        "status": "received",
        "status_label": "Received",
        "stage": "active",
        "version": 1,
        "is_urgent": None,
        "is_past": False,
        "is_example": True,
        "received_on": "2026-06-02",
        "published_at": "2026-06-02T10:15:00+01:00",
        "effective_at": None,
    },
    response_only=True,
)


@extend_schema_view(
    list=extend_schema(
        description="The register, newest first. `?stage=active&paragraph=F.18.7.2` gives the open proposals that "
        "touch that paragraph, and `?dependants_of=PIMB` those that change PIMB or what is worked out from it.",
        examples=[_LISTED],
    )
)
class Proposals(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """A proposal, by its ID or its key, with the transitions that the caller may make."""

    queryset = Proposal.objects.none()
    serializer_class, summary_class = ProposalSerializer, ProposalSummarySerializer
    # The register's own filter searches and sorts.
    filter_backends, filterset_class = (Filters,), ProposalFilter
    lookup_url_kwarg, lookup_value_converter = "proposal", "slug"
    how_to_change = "A proposal is edited or discarded at its draft_url, and moved on by its transitions."

    def get_queryset(self) -> ProposalQuerySet:
        return proposals_for(self.reader)

    def get_object(self) -> Proposal:
        return get_object_or_404(self.get_queryset().addressed_as(self.kwargs["proposal"]))

    @extend_schema(
        request=NewProposalSerializer,
        examples=[OpenApiExample("A draft", {"code": "tsc", **A_FORM}, request_only=True)],
    )
    def create(self, request: Request) -> Response:
        """Start a draft, which only your organisation sees, with any of the form’s fields."""
        given = self.given(NewProposalSerializer)
        with transaction.atomic():
            draft = start_draft(by=self.by, code=given.pop("code"))
            if given:
                save_answers(self.by, draft, given)
        return self.created(self.afresh(draft.proposal))

    @extend_schema(request=FilledFormSerializer, responses={201: ImportedProposalSerializer})
    @action(detail=False, methods=["post"], url_path="from-form", parser_classes=[MultiPartParser])
    def from_form(self, request: Request) -> Response:
        """Start a draft from a filled form. The file itself is never published."""
        given = self.given(FilledFormSerializer)
        try:
            draft = start_from_form(by=self.by, code=given["code"], content=given["file"])
        except ValidationError as error:
            raise ValidationError({"file": error.messages}) from None
        report = report_of(imports_visible_to(self.reader).get(subject_id=draft.proposal_id))
        context = {**self.get_serializer_context(), "report": report}
        return self.created(ImportedProposalSerializer(self.get_queryset().get(draft=draft), context=context).data)

    @extend_schema(request=PastProposalSerializer, responses={201: ProposalSerializer})
    @action(detail=False, methods=["post"])
    def past(self, request: Request) -> Response:
        """The Secretariat enters a proposal that was raised elsewhere, with what is known of it."""
        by, given = self.secretariat, self.given(PastProposalSerializer)
        if "base" in given:
            given["base"] = version_numbered(given["code"], given["base"])
        return self.created(self.afresh(enter_past(by=by, past=Past(**given))))

    @extend_schema(request=UndoSerializer)
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, proposal: str) -> Response:
        """Undo its last transition, which stays in the history beside the correction."""
        found, given = self.get_object(), self.given(UndoSerializer)
        if not (step := found.steps.filter(pk=given.pop("step")).first()):
            raise ValidationError({"step": f"{found} has no such step. Give the id of its last_step."})
        correct(by=self.by, step=step, **given)
        return Response(self.afresh(found))

    @extend_schema(request=LinkSerializer)
    @action(detail=True, methods=["post"])
    def link(self, request: Request, proposal: str) -> Response:
        """Its proposer or the Secretariat says that it is related to another."""
        links.link(by=self.by, proposal=(found := self.get_object()), **self.given(LinkSerializer))
        return Response(self.afresh(found))

    @extend_schema(request=LinkSerializer)
    @action(detail=True, methods=["post"])
    def unlink(self, request: Request, proposal: str) -> Response:
        """Remove such a link."""
        links.unlink(by=self.by, proposal=(found := self.get_object()), **self.given(LinkSerializer))
        return Response(self.afresh(found))
