"""The actions that meetings give to people."""

from uuid import UUID

import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.models import User
from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address, Day, Text
from moddesk.api.filters import ByProposal, code_filter
from moddesk.api.lists import YesOrNo
from moddesk.api.register.references import (
    MeetingReferenceSerializer,
    NamedProposal,
    PersonReferenceSerializer,
    ProposalReferenceSerializer,
    ReasonSerializer,
    by_id,
)
from moddesk.api.resources import Resource
from moddesk.meetings.fields import MOST_REASON
from proposals.committee import action_items
from proposals.committee.models import Action, Meeting


class ActionSerializer(Model):
    url = Address("action-detail", "pk")
    meeting = MeetingReferenceSerializer()
    proposal = ProposalReferenceSerializer(allow_null=True)
    owner = PersonReferenceSerializer()
    is_overdue = serializers.BooleanField()

    class Meta:
        model = Action
        fields = (
            *("url", "id", "meeting", "proposal", "text", "owner", "due_on", "is_overdue"),
            *("closed_at", "closing_note"),
        )


class _Details(Body):
    text = Text(required=True, max_length=MOST_REASON)
    owner = by_id(User.objects.all())
    due_on = Day()
    proposal = NamedProposal(required=False, allow_null=True)


class NewActionSerializer(_Details):
    meeting = by_id(Meeting.objects.all())


class ActionCorrectionSerializer(_Details):
    reason = Text(max_length=MOST_REASON, help_text="It is needed.")


class ActionClosingSerializer(Body):
    note = Text(required=True, max_length=MOST_REASON, help_text="What was done, or why it is no longer needed.")


class _ActionFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("meeting__code")
    meeting = django_filters.UUIDFilter()
    proposal = ByProposal("proposal")
    owner = django_filters.UUIDFilter()
    is_open = YesOrNo(field_name="closed_at", lookup_expr="isnull")


class Actions(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """What meetings asked people to do. The Committee and its owner see one at once, and everyone with the minutes."""

    queryset, serializer_class, filterset_class = Action.objects.none(), ActionSerializer, _ActionFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("text", "owner__name"), ("due_on", "closed_at")

    def get_queryset(self) -> QuerySet[Action]:
        return Action.objects.visible_to(self.reader).select_related("meeting", "proposal", "owner__organisation")

    @extend_schema(request=NewActionSerializer)
    def create(self, request: Request) -> Response:
        """The Secretariat records an action."""
        assigned = action_items.assign_action(by=self.secretariat, **self.given(NewActionSerializer))
        return self.created(self.afresh(assigned))

    @extend_schema(request=ActionCorrectionSerializer)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """The Secretariat corrects an action."""
        by = self.secretariat
        with self.editing() as found:
            held = {name: getattr(found, name) for name in ("text", "owner", "due_on", "proposal")}
            given = self.given(ActionCorrectionSerializer, partial=True)
            given.setdefault("reason", "")
            action_items.correct_action(by=by, action=found, **held | given)
        return Response(self.afresh(found))

    @extend_schema(request=ActionClosingSerializer)
    @action(detail=True, methods=["post"])
    def close(self, request: Request, pk: UUID) -> Response:
        """Its owner or the Secretariat closes it."""
        action_items.close_action(
            by=self.by, action=(found := self.get_object()), **self.given(ActionClosingSerializer)
        )
        return Response(self.afresh(found))

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def reopen(self, request: Request, pk: UUID) -> Response:
        """The Secretariat reopens it."""
        by, found = self.secretariat, self.get_object()
        action_items.reopen_action(by=by, action=found, **self.given(ReasonSerializer))
        return Response(self.afresh(found))
