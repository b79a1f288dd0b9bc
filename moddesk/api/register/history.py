"""An entry in the history of a proposal or a meeting."""

import django_filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from foundation.events.models import Event
from moddesk.api.bodies import Reply
from moddesk.api.fields import Moment
from moddesk.api.lists import When
from proposals.register.history import Audience


class EventSerializer(Reply):
    id = serializers.UUIDField()
    kind = serializers.CharField(help_text="Such as proposal.receive.")
    summary = serializers.CharField(source="details.summary")
    note = serializers.CharField(source="details.note", allow_blank=True, help_text="The reason that was given.")
    audience = serializers.ChoiceField([each.value for each in Audience], source="details.audience")
    by = serializers.CharField(source="actor.name")
    organisation = serializers.CharField(source="details.organisation", help_text="Theirs at the time.")
    happened_at = serializers.SerializerMethodField(help_text="Null if that is not known.")
    recorded_at = Moment()
    status = serializers.CharField(source="details.state", allow_null=True, help_text="After it, if it was a step.")
    step = serializers.UUIDField(source="details.step", allow_null=True)
    undoes = serializers.UUIDField(source="details.corrects", allow_null=True, help_text="The step that it corrects.")

    @extend_schema_field(Moment(allow_null=True))
    def get_happened_at(self, event: Event) -> str | None:
        return None if event.details.get("is_undated") else Moment().to_representation(event.happened_at)


class EventFilter(django_filters.FilterSet):  # type: ignore[misc]
    kind = django_filters.CharFilter()
    since = When(field_name="recorded_at", lookup_expr="gte", help_text="Recorded at or after this time.")
