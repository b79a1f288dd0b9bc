"""Organisations, whose names and participant IDs are public."""

from collections.abc import Collection
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.models import Organisation, User
from foundation.directory import organisations
from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address
from moddesk.api.resources import Resource


class OrganisationSerializer(Model):
    url = Address("organisation-detail", "pk")
    participant_ids = serializers.ListField(source="participant_ids.all", child=serializers.CharField())
    proposals_url = Address("proposal-list", query={"proposer": "pk"})

    class Meta:
        model = Organisation
        fields = ("url", "id", "name", "participant_ids", "proposals_url")


class OrganisationDetailsSerializer(Body):
    name = serializers.CharField(max_length=200)
    participant_ids = serializers.ListField(
        child=serializers.CharField(max_length=30), required=False, max_length=100, help_text="Such as PT_400090."
    )


class Organisations(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Companies and public bodies, with the IDs that the market’s data calls them by."""

    queryset, serializer_class = Organisation.objects.none(), OrganisationSerializer
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("name", "participant_ids__value"), ("name",)

    def get_queryset(self) -> QuerySet[Organisation]:
        return Organisation.objects.prefetch_related("participant_ids").order_by("name")

    @extend_schema(request=OrganisationDetailsSerializer)
    def create(self, request: Request) -> Response:
        """The Secretariat adds an organisation."""
        by, given = self.secretariat, self.given(OrganisationDetailsSerializer)
        with transaction.atomic():
            added = organisations.add_organisation(by=by, name=given["name"])
            _set_ids(by, added, given.get("participant_ids", ()))
        return self.created(self.afresh(added))

    @extend_schema(request=OrganisationDetailsSerializer)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """The Secretariat renames an organisation, or replaces its participant IDs."""
        by = self.secretariat
        with self.editing() as found:
            given = self.given(OrganisationDetailsSerializer, partial=True)
            if "participant_ids" in given:
                _set_ids(by, found, given["participant_ids"])
            if "name" in given:
                organisations.rename_organisation(by=by, organisation=found, name=given["name"])
        return Response(self.afresh(found))


def _set_ids(by: User, organisation: Organisation, values: Collection[str]) -> None:
    wanted, held = {each.upper() for each in values}, {each.value: each for each in organisation.participant_ids.all()}
    for value in sorted(held.keys() - wanted):
        organisations.remove_participant_id(by=by, participant=held[value])
    for value in sorted(wanted - held.keys()):
        try:
            organisations.add_participant_id(by=by, organisation=organisation, value=value)
        except ValidationError as error:
            raise ValidationError({"participant_ids": error.messages}) from None
