"""Accounts, their roles, and the invitations that lead to them."""

from typing import Any
from uuid import UUID

import django_filters
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.models import Appointment, Invitation, Office, Organisation, User
from foundation.directory import accounts, factors, invitations, roles
from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address
from moddesk.api.lists import YesOrNo
from moddesk.api.register.references import OrganisationReferenceSerializer, by_id
from moddesk.api.resources import Resource


class HeldRoleSerializer(Model):
    url = Address("person-role", "user_id", "pk", help_text="DELETE this to end it.")
    title = serializers.CharField()

    class Meta:
        model = Appointment
        fields = ("url", "role", "title", "starts_at", "ends_at")


class PersonSerializer(Model):
    url = Address("person-detail", "pk")
    organisation = OrganisationReferenceSerializer()
    roles = HeldRoleSerializer(source="held", many=True)

    class Meta:
        model = User
        fields = ("url", "id", "name", "email", "organisation", "roles", "is_active", "wants_email")


class _Details(Body):
    name = serializers.CharField(max_length=200, help_text="It is shown in public beside what they do here.")
    email = serializers.EmailField(max_length=254, help_text="They sign in with it. It is never public.")
    organisation = by_id(Organisation.objects.all())


class PersonChangeSerializer(_Details):
    is_active = serializers.BooleanField(help_text="False closes the account, and true reopens it.")
    wants_email = serializers.BooleanField(help_text="Only its holder may change this, and may change nothing else.")


class NewRoleSerializer(Body):
    office = serializers.ChoiceField(Office.choices, help_text="A member is appointed to a seat instead, by a term.")


class _PersonFilter(django_filters.FilterSet):  # type: ignore[misc]
    organisation = django_filters.UUIDFilter()
    is_active = YesOrNo()


class People(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Accounts. The Secretariat sees them all, and anyone else only their own."""

    queryset, serializer_class, filterset_class = User.objects.none(), PersonSerializer, _PersonFilter
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("name", "email", "organisation__name"), ("name",)

    def get_queryset(self) -> QuerySet[User]:
        return _with_roles(User.objects.visible_to(self.reader)).order_by("name")

    def afresh(self, thing: Any) -> Any:
        # One of the Secretariat who has just given that up may see the account no longer.
        return self.get_serializer(_with_roles(User.objects.all()).get(pk=thing.pk)).data

    @extend_schema(request=PersonChangeSerializer)
    def partial_update(self, request: Request, pk: UUID) -> Response:
        """The Secretariat corrects, closes or reopens an account. Its holder turns its email on or off."""
        with self.editing() as user:
            given = self.given(PersonChangeSerializer, partial=True)
            wants_email, is_active = given.pop("wants_email", user.wants_email), given.pop("is_active", user.is_active)
            if wants_email != user.wants_email:
                if user != self.by:
                    raise PermissionDenied("Only its holder may turn an account’s email on or off.")
                accounts.switch_email(by=user, on=wants_email)
            if given:
                held = {name: getattr(user, name) for name in ("name", "email", "organisation")}
                accounts.correct_account(by=self.by, user=user, **held | given)
            if is_active != user.is_active:
                (accounts.reopen_account if is_active else accounts.close_account)(by=self.by, user=user)
        return Response(self.afresh(user))

    @extend_schema(request=NewRoleSerializer)
    @action(detail=True, methods=["post"], url_path="roles")
    def grant(self, request: Request, pk: UUID) -> Response:
        """The Secretariat grants a role."""
        by, user = self.secretariat, self.get_object()
        roles.grant_role(by=by, user=user, **self.given(NewRoleSerializer))
        return Response(self.afresh(user))

    def end_role(self, request: Request, pk: UUID, role: UUID) -> Response:
        """The Secretariat ends a role."""
        roles.end_role(by=self.secretariat, appointment=get_object_or_404(self.get_object().appointments, pk=role))
        return Response(status=204)

    def clear_factor(self, request: Request, pk: UUID) -> Response:
        """The Secretariat clears a second factor that is lost. Its holder is signed out, and emailed."""
        factors.clear_factor(by=self.secretariat, user=self.get_object())
        return Response(status=204)


def _with_roles(users: QuerySet[User]) -> QuerySet[User]:
    held = Prefetch("appointments", Appointment.objects.held_at(timezone.now()).order_by("role", "pk"), to_attr="held")
    return users.select_related("organisation").prefetch_related(held)


class InvitationSerializer(Model):
    url = Address("invitation-detail", "pk")
    organisation = OrganisationReferenceSerializer()
    offices = serializers.ListField(child=serializers.ChoiceField(Office.choices))

    class Meta:
        model = Invitation
        fields = ("url", "id", "name", "email", "organisation", "offices", "expires_at")


class NewInvitationSerializer(_Details):
    offices = serializers.ListField(child=serializers.ChoiceField(Office.choices), required=False, max_length=10)


class Invitations(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The Secretariat’s outstanding invitations. Each link is emailed, and is in no reply."""

    queryset, serializer_class = Invitation.objects.none(), InvitationSerializer
    lookup_value_converter = "uuid"
    search_fields, ordering_fields = ("name", "email", "organisation__name"), ("name", "expires_at")

    def get_queryset(self) -> QuerySet[Invitation]:
        return Invitation.objects.visible_to(self.reader).outstanding().select_related("organisation")

    @extend_schema(request=NewInvitationSerializer)
    def create(self, request: Request) -> Response:
        """Offer someone an account."""
        return self.created(self.afresh(invitations.invite(by=self.secretariat, **self.given(NewInvitationSerializer))))

    def destroy(self, request: Request, pk: UUID) -> Response:
        """Revoke it."""
        invitations.revoke_invitation(by=self.secretariat, invitation=self.get_object())
        return Response(status=204)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def resend(self, request: Request, pk: UUID) -> Response:
        """Send a new link, which ends the old one."""
        by, invitation = self.secretariat, self.get_object()
        invitations.resend_invitation(by=by, invitation=invitation)
        return Response(self.afresh(invitation))
