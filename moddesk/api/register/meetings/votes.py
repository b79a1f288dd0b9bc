"""Votes and their ballots. A proposal's transitions open a vote and declare its result."""

from typing import Any
from uuid import UUID

import django_filters
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.functional import cached_property
from drf_spectacular.utils import OpenApiExample, extend_schema, extend_schema_field
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.access import has_role
from foundation.accounts.models import Role
from moddesk.api.bodies import Body, Model, Reply
from moddesk.api.fields import Address, Text
from moddesk.api.filters import ByProposal, code_filter
from moddesk.api.lists import YesOrNo
from moddesk.api.register.references import MeetingReferenceSerializer, ProposalReferenceSerializer
from moddesk.api.resources import Resource
from moddesk.meetings.fields import MOST_REASON
from moddesk.meetings.record import may_see_tally
from proposals.committee.models import Ballot, Motion, Presence
from proposals.committee.voting import Choice, Tally, cast_ballot

THE_CHAIR = "chair"


def _seat_of(presence: Presence) -> str:
    return str(presence.seat_id or THE_CHAIR)


class VoterSerializer(Reply):
    """Who filled a seat, or took the chair, when the vote was opened."""

    seat = serializers.SerializerMethodField(help_text="The seat’s id, or `chair`.")
    seat_name = serializers.CharField(source="*")
    name = serializers.CharField(source="user.name")
    organisation = serializers.CharField(help_text="Theirs at the time.")
    is_deputy = serializers.BooleanField(help_text="An Alternate, or the Vice Chair.")
    votes = serializers.BooleanField(help_text="The chair does so only if the seats are level.")

    def get_seat(self, presence: Presence) -> str:
        return _seat_of(presence)


class TallySerializer(Reply):
    casting_vote = serializers.ChoiceField([Choice.FOR.value, Choice.AGAINST.value], allow_null=True)

    def get_fields(self) -> dict[str, Any]:
        return {choice: serializers.IntegerField() for choice in Choice.values} | super().get_fields()


class VoteSerializer(Model):
    url = Address("vote-detail", "pk")
    proposal = ProposalReferenceSerializer(source="version.proposal")
    version = serializers.IntegerField(source="version.number")
    meeting = MeetingReferenceSerializer()
    quorum = serializers.DictField(child=serializers.IntegerField())
    tally = serializers.SerializerMethodField(help_text="Null to all but the Committee until the result is declared.")
    present = VoterSerializer(source="presences", many=True)
    ballots_url = Address("ballot-list", "pk")

    class Meta:
        model = Motion
        fields = (
            *("url", "id", "proposal", "version", "meeting", "question", "conditions", "opened_at", "result"),
            *("tally", "quorum", "present", "ballots_url"),
        )

    @extend_schema_field(TallySerializer(allow_null=True))
    def get_tally(self, motion: Motion) -> dict[str, Any] | None:
        if not may_see_tally(self.context["request"].user, motion):
            return None
        tally = Tally.among([ballot for each in motion.presences.all() for ballot in each.ballots.all()])
        casting_vote = tally.casting_vote.choice if tally.casting_vote else None
        return {choice: tally.count(choice) for choice in Choice.values} | {"casting_vote": casting_vote}


class _VoteFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("meeting__code")
    meeting = django_filters.UUIDFilter()
    proposal = ByProposal("version__proposal")
    result = django_filters.ChoiceFilter(choices=Motion.Result.choices)


class Votes(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The Committee’s votes. A proposal’s transitions open-vote and declare-result begin and end one."""

    queryset, serializer_class, filterset_class = Motion.objects.none(), VoteSerializer, _VoteFilter
    lookup_url_kwarg, lookup_value_converter = "vote", "uuid"
    search_fields, ordering_fields = ("version__proposal__reference", "version__title", "conditions"), ("opened_at",)

    def get_queryset(self) -> QuerySet[Motion]:
        visible = Motion.objects.visible_to(self.reader).select_related("version__proposal", "meeting")
        return visible.prefetch_related(
            Prefetch("presences", Presence.objects.select_related("seat", "user")),
            Prefetch("presences__ballots", Ballot.objects.visible_to(self.reader).filter(is_live=True)),
        )


class BallotSerializer(Model):
    url = Address("ballot-detail", "presence.motion_id", "pk")
    voter = VoterSerializer(source="presence")
    recorded_by = serializers.CharField(source="recorded_by.name")
    is_live = serializers.BooleanField(help_text="False once another ballot has corrected it.")

    class Meta:
        model = Ballot
        fields = ("url", "id", "voter", "choice", "statement", "is_live", "correction", "recorded_by", "recorded_at")


class NewBallotSerializer(Body):
    choice = serializers.ChoiceField(Choice.choices)
    seat = serializers.CharField(required=False, help_text="A seat’s id, or `chair`. By default, the caller’s own.")
    statement = Text(max_length=MOST_REASON, help_text="It is published with the result.")
    correction = Text(max_length=MOST_REASON, help_text="Why it changes, if the seat has voted already.")


class _BallotFilter(django_filters.FilterSet):  # type: ignore[misc]
    choice = django_filters.ChoiceFilter(choices=Choice.choices)
    is_live = YesOrNo()


class Ballots(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """A vote’s ballots, with any that were corrected. Anyone sees them once the result is declared."""

    queryset, serializer_class, filterset_class = Ballot.objects.none(), BallotSerializer, _BallotFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("statement", "presence__organisation"), ("recorded_at",)

    @cached_property
    def motion(self) -> Motion:
        return get_object_or_404(Motion.objects.visible_to(self.reader), pk=self.kwargs["vote"])

    def get_queryset(self) -> QuerySet[Ballot]:
        visible = Ballot.objects.visible_to(self.reader).filter(presence__motion=self.motion)
        return visible.select_related("presence__seat", "presence__user", "recorded_by")

    @extend_schema(request=NewBallotSerializer, examples=[OpenApiExample("For", {"choice": "for"}, request_only=True)])
    def create(self, request: Request, vote: UUID) -> Response:
        """A member votes, or the Secretariat records a vote that was cast in the room."""
        voting, given = list(self.motion.presences.filter(votes=True)), self.given(NewBallotSerializer)
        seat = given.pop("seat", None)
        found = [each for each in voting if (_seat_of(each) == seat if seat else each.user_id == self.by.pk)]
        if not found and not seat and not has_role(self.by, Role.SECRETARIAT):
            raise PermissionDenied("You are not recorded as present in a seat that votes.")
        if len(found) != 1:
            raise ValidationError({"seat": "Give the seat of one of those who are present and who vote."})
        return self.created(self.afresh(cast_ballot(by=self.by, presence=found[0], **given)))
