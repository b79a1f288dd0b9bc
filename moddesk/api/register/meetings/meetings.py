"""Meetings: scheduling, moving and cancelling one, and its history."""

from uuid import UUID

import django_filters
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.functional import cached_property
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.events.models import Event
from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address, Moment, Text
from moddesk.api.filters import code_filter
from moddesk.api.lists import When
from moddesk.api.register.history import EventFilter, EventSerializer
from moddesk.api.register.references import ReasonSerializer, named_code
from moddesk.api.resources import Resource
from moddesk.meetings.fields import MOST_REASON
from proposals.committee.history import history_of
from proposals.committee.meetings import issue_agenda, schedule_meeting
from proposals.committee.models import Meeting
from proposals.procedure import agendas

_DETAILS = ("title", "starts_at", "ends_at", "place")


class MeetingSerializer(Model):
    url = Address("meeting-detail", "pk")
    code = serializers.CharField(source="code.slug")
    cut_off = serializers.DateField(
        allow_null=True, help_text="The last day on which a proposal may be received for it."
    )
    agenda_due_on = serializers.DateField()
    agenda_url = Address("agenda-list", "pk")
    attendance_url = Address("attendance", "pk")
    minutes_url = Address("minutes", "pk")
    votes_url = Address("vote-list", query={"meeting": "pk"})
    actions_url = Address("action-list", query={"meeting": "pk"})
    history_url = Address("meeting-history-list", "pk")
    pack_url = Address("meeting-pack", "pk")

    class Meta:
        model = Meeting
        fields = (
            *("url", "id", "code", "kind", *_DETAILS, "is_example", "cut_off", "agenda_due_on", "agenda_issued_at"),
            *("minutes_published_at", "cancelled_at", "agenda_url", "attendance_url", "minutes_url", "votes_url"),
            *("actions_url", "history_url", "pack_url"),
        )


class _Details(Body):
    title = serializers.CharField(max_length=200, help_text="Such as Meeting 121.")
    starts_at = Moment()
    ends_at = Moment()
    place = Text(max_length=300, help_text="Anyone can read this, so give no passcode.")


class NewMeetingSerializer(_Details):
    code = named_code()
    kind = serializers.ChoiceField(Meeting.Kind.choices, required=False, help_text="By default, the Code’s usual one.")


class MeetingChangeSerializer(_Details):
    reason = Text(max_length=MOST_REASON, help_text="It is needed, and is published.")


class _MeetingFilter(django_filters.FilterSet):  # type: ignore[misc]
    code = code_filter("code")
    kind = django_filters.ChoiceFilter(choices=Meeting.Kind.choices)
    since = When(field_name="starts_at", lookup_expr="gte", help_text="It starts at or after this time.")
    before = When(field_name="starts_at", lookup_expr="lt", help_text="It starts before this time.")


_A_MEETING = OpenApiExample(
    "An ordinary meeting",
    {"code": "tsc", "title": "Meeting 1", "starts_at": "2026-09-10T10:00+01:00", "ends_at": "2026-09-10T13:00+01:00"},
    request_only=True,
)


class Meetings(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Meetings, Working Groups and workshops, earliest first."""

    queryset, serializer_class, filterset_class = Meeting.objects.none(), MeetingSerializer, _MeetingFilter
    lookup_url_kwarg, lookup_value_converter = "meeting", "uuid"
    search_fields, ordering_fields = ("title", "place"), ("starts_at", "title")

    def get_queryset(self) -> QuerySet[Meeting]:
        return Meeting.objects.visible_to(self.reader).select_related("code")

    @extend_schema(request=NewMeetingSerializer, examples=[_A_MEETING])
    def create(self, request: Request) -> Response:
        """The Secretariat schedules a meeting."""
        return self.created(self.afresh(schedule_meeting(by=self.secretariat, **self.given(NewMeetingSerializer))))

    @extend_schema(request=MeetingChangeSerializer)
    def partial_update(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat moves a meeting, or changes its title or place."""
        by = self.secretariat
        with self.editing() as found:
            held = {name: getattr(found, name) for name in _DETAILS}
            given = self.given(MeetingChangeSerializer, partial=True)
            given.setdefault("reason", "")
            agendas.move_meeting(by=by, meeting=found, **held | given)
        return Response(self.afresh(found))

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, meeting: UUID) -> Response:
        """Its proposals come off its agenda, and wait for another meeting. This cannot be undone."""
        by, found = self.secretariat, self.get_object()
        agendas.cancel_meeting(by=by, meeting=found, **self.given(ReasonSerializer))
        return Response(self.afresh(found))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="agenda/issue")
    def issue(self, request: Request, meeting: UUID) -> Response:
        """The Secretariat issues the agenda, or a revised one."""
        by, found = self.secretariat, self.get_object()
        issue_agenda(by=by, meeting=found)
        return Response(self.afresh(found))


class OfMeeting(Resource):
    @cached_property
    def meeting(self) -> Meeting:
        return self.find_meeting()

    def find_meeting(self) -> Meeting:
        visible = Meeting.objects.visible_to(self.reader).select_related("code")
        return get_object_or_404(visible, pk=self.kwargs["meeting"])


class MeetingHistory(mixins.ListModelMixin, OfMeeting):
    """All that has happened to a meeting, as far as the caller may see, in the order of entry."""

    queryset, serializer_class, filterset_class = Event.objects.none(), EventSerializer, EventFilter
    search_fields, ordering_fields = ("details__summary", "details__note"), ("recorded_at",)

    def get_queryset(self) -> QuerySet[Event]:
        return history_of(self.meeting, self.reader)
