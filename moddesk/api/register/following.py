"""What the caller follows, and so is emailed about."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Model
from moddesk.api.fields import Address
from moddesk.api.register.references import NamedProposal, ProposalReferenceSerializer, named_code
from moddesk.api.resources import Resource
from moddesk.notifications import following
from moddesk.notifications.models import Follow


class FollowSerializer(Model):
    url = Address("follow-detail", "pk")
    proposal = ProposalReferenceSerializer(allow_null=True)
    code = serializers.CharField(source="paragraph.code.slug", allow_null=True)
    paragraph = serializers.CharField(source="paragraph.number", allow_null=True)

    class Meta:
        model = Follow
        fields = ("url", "id", "proposal", "code", "paragraph", "since")


class NewFollowSerializer(Body):
    """Give a `proposal`, or else a `code` and a `paragraph`."""

    proposal = NamedProposal(required=False)
    code = named_code(required=False)
    paragraph = serializers.CharField(required=False)

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if given.keys() not in ({"proposal"}, {"code", "paragraph"}):
            raise serializers.ValidationError("Give a proposal, or else a code and a paragraph.")
        if not (thing := given.get("proposal") or given["code"].paragraphs.filter(number=given["paragraph"]).first()):
            raise serializers.ValidationError({"paragraph": f"The {given['code']} has no such paragraph."})
        return {"thing": thing}


class Following(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The proposals and paragraphs that the caller follows, and so is emailed about."""

    queryset, serializer_class = Follow.objects.none(), FollowSerializer
    lookup_value_converter, ordering_fields = "uuid", ("since",)

    def get_queryset(self) -> QuerySet[Follow]:
        return Follow.objects.visible_to(self.reader).select_related("proposal", "paragraph__code")

    @extend_schema(request=NewFollowSerializer)
    def create(self, request: Request) -> Response:
        thing = self.given(NewFollowSerializer)["thing"]
        following.follow(by=self.by, thing=thing)
        return self.created(self.afresh(self.get_queryset().get(**{following.kind_of(thing): thing})))

    def destroy(self, request: Request, pk: UUID) -> Response:
        following.unfollow(by=self.by, thing=self.get_object().thing)
        return Response(status=204)
