"""A meeting's agenda, attendance and minutes."""

from types import SimpleNamespace
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.access import has_role
from foundation.accounts.models import Role, User
from moddesk.api.bodies import Body, Model, Reply
from moddesk.api.fields import Address, Moment, Text
from moddesk.api.register.meetings.meetings import OfMeeting
from moddesk.api.register.references import (
    NamedProposal,
    PersonReferenceSerializer,
    ProposalReferenceSerializer,
    ReasonSerializer,
    by_id,
)
from moddesk.api.schema import IF_MATCH
from moddesk.meetings.fields import MOST_REASON
from moddesk.meetings.minutes_text import first_draft
from moddesk.meetings.record import attendance_of
from proposals.codes.fields import MOST_DRAFTING
from proposals.committee.meetings import record_attendance
from proposals.committee.minutes import publish_minutes, save_minutes
from proposals.committee.models import AgendaItem, Meeting, MinutesCorrection
from proposals.procedure import agendas


class AgendaItemSerializer(Model):
    url = Address("agenda-detail", "meeting_id", "pk")
    proposal = ProposalReferenceSerializer()

    class Meta:
        model = AgendaItem
        fields = ("url", "id", "proposal", "is_new", "outcome", "added_at")


class AgendaAdditionSerializer(Body):
    proposals = serializers.ListField(
        child=NamedProposal(), required=False, max_length=100, help_text="IDs. By default, all that are due."
    )


class AddedToAgendaSerializer(Reply):
    added = ProposalReferenceSerializer(many=True)


class DiscussionOutcomeSerializer(Body):
    outcome = Text(required=True, max_length=300)
    reason = Text(max_length=MOST_REASON, help_text="Needed if it has an outcome already.")


class Agenda(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfMeeting):
    """The proposals that a meeting takes, in order. Their own transitions give them an outcome, or take them off."""

    queryset, serializer_class = AgendaItem.objects.none(), AgendaItemSerializer
    lookup_value_converter, search_fields = "uuid", ("proposal__reference", "proposal__title")

    def get_queryset(self) -> QuerySet[AgendaItem]:
        return self.meeting.agenda

    @extend_schema(request=AgendaAdditionSerializer, responses={200: AddedToAgendaSerializer})
    def create(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat puts proposals on the agenda: all of them, or none."""
        added = agendas.build_agenda(by=self.secretariat, meeting=self.meeting, **self.given(AgendaAdditionSerializer))
        return Response(AddedToAgendaSerializer({"added": added}, context=self.get_serializer_context()).data)

    @extend_schema(request=DiscussionOutcomeSerializer)
    @action(detail=True, methods=["post"])
    def outcome(self, request: Request, meeting: UUID, pk: UUID) -> Response:
        """For a Working Group, whose meetings do not move a proposal: say what came of it."""
        by, item = self.secretariat, self.get_object()
        agendas.record_discussion(by=by, item=item, **self.given(DiscussionOutcomeSerializer))
        return Response(self.afresh(item))

    @extend_schema(request=ReasonSerializer, responses={204: None})
    @action(detail=True, methods=["post"])
    def drop(self, request: Request, meeting: UUID, pk: UUID) -> Response:
        """For a Working Group: take it off the agenda."""
        agendas.drop_from_working_group(by=self.secretariat, item=self.get_object(), **self.given(ReasonSerializer))
        return Response(status=204)


class FilledSeatSerializer(Reply):
    seat = serializers.CharField()
    person = PersonReferenceSerializer(source="appointment.user")
    is_alternate = serializers.BooleanField(source="appointment.is_deputy")


class AttendanceSerializer(Reply):
    url = Address("attendance", "meeting")
    attendees = PersonReferenceSerializer(many=True)
    observers = serializers.CharField(allow_blank=True, help_text="Those present who have no account.")
    chair = PersonReferenceSerializer(allow_null=True)
    seats = FilledSeatSerializer(many=True)
    quorum_lacks = serializers.ListField(
        child=serializers.CharField(),
        allow_null=True,
        help_text="Empty if it has a quorum. Null if it needs none, has no attendance yet, or has closed.",
    )

    def to_representation(self, meeting: Meeting) -> dict[str, Any]:
        found = attendance_of(meeting)
        attendance = SimpleNamespace(
            meeting=meeting.pk,
            attendees=meeting.attendees.select_related("organisation").order_by("name", "pk"),
            observers=meeting.observers,
            chair=found.chair.user if found and found.chair else None,
            seats=found.filled if found else [],
            quorum_lacks=found.lacking if found and found.needs_quorum and meeting.is_open else None,
        )
        return super().to_representation(attendance)


class AttendeesSerializer(Body):
    attendees = serializers.ListField(child=by_id(User.objects.all()), max_length=500, help_text="People’s ids.")
    observers = Text(max_length=MOST_REASON)
    reason = Text(max_length=MOST_REASON, help_text="Needed once a vote or the minutes rest on it.")


class _PartOfMeeting(mixins.RetrieveModelMixin, OfMeeting):
    def get_object(self) -> Meeting:
        return self.find_meeting()


class Attendance(_PartOfMeeting):
    """Who was present, and whether they made a quorum."""

    serializer_class = AttendanceSerializer

    @extend_schema(request=AttendeesSerializer)
    def update(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat replaces the list of those present, on the day or after it."""
        by = self.secretariat
        with self.editing() as found:
            record_attendance(by=by, meeting=found, **self.given(AttendeesSerializer))
        return self.retrieve(request)


class MinutesCorrectionSerializer(Model):
    corrected_by = serializers.CharField(source="corrected_by.name")

    class Meta:
        model = MinutesCorrection
        fields = ("earlier_text", "reason", "corrected_by", "corrected_at")


class MinutesSerializer(Reply):
    url = Address("minutes", "pk")
    text = serializers.SerializerMethodField(
        help_text="Markdown. Empty to all but the Committee until it is published."
    )
    published_at = Moment(source="minutes_published_at", allow_null=True)
    corrections = MinutesCorrectionSerializer(many=True)
    first_draft = serializers.SerializerMethodField(help_text="From the record, for the Secretariat to start from.")
    publish_url = Address("minutes-publish", "pk")

    def get_text(self, meeting: Meeting) -> str:
        return meeting.minutes_for(self.context["request"].user)

    def get_first_draft(self, meeting: Meeting) -> str | None:
        is_wanted = not meeting.minutes and has_role(self.context["request"].user, Role.SECRETARIAT)
        return first_draft(meeting) if is_wanted else None


class MinutesTextSerializer(Body):
    text = Text(required=True, max_length=MOST_DRAFTING)
    reason = Text(max_length=MOST_REASON, help_text="Needed once they are published.")


class Minutes(_PartOfMeeting):
    """A meeting’s minutes."""

    serializer_class = MinutesSerializer

    @extend_schema(request=MinutesTextSerializer)
    def update(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat writes the minutes, or corrects those that are published."""
        by = self.secretariat
        with self.editing() as found:
            save_minutes(by=by, meeting=found, revision=found.minutes_revision, **self.given(MinutesTextSerializer))
        return self.retrieve(request)

    @extend_schema(request=None, parameters=[IF_MATCH], responses=MinutesSerializer)
    def publish(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat makes the minutes and the actions public, and closes the agenda."""
        by = self.secretariat
        with self.editing(needs_tag=False) as found:
            publish_minutes(by=by, meeting=found, revision=found.minutes_revision)
        return self.retrieve(request)
