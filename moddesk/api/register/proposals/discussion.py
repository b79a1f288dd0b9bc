"""A proposal's history and its public comments."""

from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.events.models import Event
from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address, Text
from moddesk.api.register.history import EventFilter, EventSerializer
from moddesk.api.register.proposals.below import OfProposal
from moddesk.api.register.references import ReasonSerializer
from proposals.register import discussion
from proposals.register.history import events_visible_to
from proposals.register.models import Comment


class History(mixins.ListModelMixin, OfProposal):
    """All that has happened to a proposal, as far as the caller may see, in the order of entry. Nothing is erased."""

    queryset, serializer_class, filterset_class = Event.objects.none(), EventSerializer, EventFilter
    search_fields, ordering_fields = ("details__summary", "details__note"), ("recorded_at", "happened_at")

    def get_queryset(self) -> QuerySet[Event]:
        return events_visible_to(self.reader).filter(subject_id=self.proposal.pk).select_related("actor")


class CommentSerializer(Model):
    url = Address("comment-detail", "proposal.key", "pk")
    author = serializers.CharField(source="author.name")
    organisation = serializers.CharField(source="organisation.name", help_text="Theirs at the time.")
    text = serializers.CharField(source="shown", allow_blank=True, help_text="Empty once it is taken down.")
    takedown = serializers.CharField(source="takedown.reason", allow_null=True, help_text="Why it was taken down.")

    class Meta:
        model = Comment
        fields = ("url", "id", "author", "organisation", "created_at", "text", "takedown")


class NewCommentSerializer(Body):
    text = Text(required=True, max_length=discussion.MOST_COMMENT)


class Comments(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfProposal):
    """A proposal’s public discussion."""

    queryset, serializer_class = Comment.objects.none(), CommentSerializer
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("shown", "author__name", "organisation__name"), ("created_at",)

    def get_queryset(self) -> QuerySet[Comment]:
        return discussion.comments_on(self.proposal)

    @extend_schema(request=NewCommentSerializer)
    def create(self, request: Request, proposal: str) -> Response:
        """It is public, with your name and organisation, and cannot be edited."""
        comment = discussion.add_comment(by=self.by, proposal=self.proposal, **self.given(NewCommentSerializer))
        return self.created(self.afresh(comment))

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"], url_path="take-down")
    def take_down(self, request: Request, proposal: str, pk: UUID) -> Response:
        """The Secretariat takes a comment down. The reason is published in its place."""
        by, comment = self.secretariat, self.get_object()
        discussion.take_down(by=by, comment=comment, **self.given(ReasonSerializer))
        return Response(self.afresh(comment))
