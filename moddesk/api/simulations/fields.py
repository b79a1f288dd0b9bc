"""The fields that these resources share."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from rest_framework import serializers

from foundation.accounts.models import Organisation
from foundation.jobs.models import Job
from moddesk.api.bodies import Reply
from moddesk.api.fields import Address, Moment, written
from proposals.codes import fields as form_fields

STATES = Job.State.values


def names(help_text: str) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(max_length=200), max_length=1_000, required=False, help_text=help_text
    )


def link(route: str) -> Address:
    return Address(route, "pk")


def state(**options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField(STATES, help_text="Poll until it is neither waiting nor running.", **options)


def written_sides(totals: Mapping[str, Any], unit: str) -> dict[str, str]:
    return {side: written(figure, unit) for side, figure in totals.items()}


def organisation_named(name: str, among: QuerySet[Organisation], *, field: str) -> Organisation:
    try:
        found = among.filter(pk=UUID(name)).first()
    except ValueError:
        found = among.filter(name=name).first()
    if found is None:
        raise serializers.ValidationError({field: ["Give the name or the id of another organisation."]})
    return found


class Page(serializers.URLField):
    """Where a person reads the same thing."""

    def __init__(self) -> None:
        super().__init__(source="get_absolute_url", read_only=True, help_text="Where a person reads it.")

    def to_representation(self, value: str) -> str:
        return str(self.context["request"].build_absolute_uri(value))


class Time(Moment):
    """As a run's form reads it, so the hour that comes twice needs its offset."""

    def to_internal_value(self, value: Any) -> datetime:
        moment: datetime = form_fields.Moment("").clean(str(value))
        return moment


class SidesSerializer(Reply):
    """Decimal strings. A positive amount is paid to the participant."""

    baseline = serializers.CharField()
    proposal = serializers.CharField()
    difference = serializers.CharField()
