"""How one record names another, in a reply and in a request."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from foundation.accounts.models import Organisation, Reader, User
from moddesk.api.bodies import Body, Model, Reply
from moddesk.api.fields import Address, Text
from moddesk.meetings.fields import MOST_REASON
from proposals.codes.models import Code
from proposals.committee.models import Meeting
from proposals.register.models import Proposal


class OrganisationReferenceSerializer(Model):
    url = Address("organisation-detail", "pk")

    class Meta:
        model = Organisation
        fields = ("url", "id", "name")


class PersonReferenceSerializer(Model):
    """All that is public of an account."""

    organisation = serializers.CharField(source="organisation.name")

    class Meta:
        model = User
        fields = ("id", "name", "organisation")


class ProposalReferenceSerializer(Reply):
    url = Address("proposal-detail", "key")
    id = serializers.SerializerMethodField(help_text="Such as Mod_07_24. Null until the Secretariat gives it one.")
    key = serializers.UUIDField(source="pk", help_text="Works in the ID’s place, before and after it has one.")
    title = serializers.CharField()

    def get_id(self, proposal: Proposal) -> str | None:
        return proposal.reference or None


class MeetingReferenceSerializer(Model):
    url = Address("meeting-detail", "pk")

    class Meta:
        model = Meeting
        fields = ("url", "id", "title", "starts_at")


class ReasonSerializer(Body):
    reason = Text(required=True, max_length=MOST_REASON)


class NamedProposal(serializers.CharField):
    """A proposal that the caller may see, by its ID or its key."""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        if (key := super().run_validation(data)) is None:
            return None
        reader: Reader = self.context["request"].user
        if not (found := Proposal.objects.visible_to(reader).addressed_as(key).first()):
            raise serializers.ValidationError("No proposal that you may see has that ID or key.", "does-not-exist")
        return found


def named_code(**options: Any) -> "serializers.SlugRelatedField[Code]":
    return serializers.SlugRelatedField(
        slug_field="slug", queryset=Code.objects.all(), help_text="Its short name, such as tsc.", **options
    )


def by_id(among: QuerySet[Any], **options: Any) -> Any:
    return serializers.PrimaryKeyRelatedField(queryset=among, pk_field=serializers.UUIDField(), **options)
