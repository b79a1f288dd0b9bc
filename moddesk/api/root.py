"""Where a program starts."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from foundation.accounts.models import Role
from moddesk.api.resources import Resource


class MeSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    organisation = serializers.CharField()
    roles = serializers.ListField(child=serializers.ChoiceField(Role.choices))


class Root(Resource):
    pagination_class, filter_backends = None, ()
    # The name of each list's route, by its path.
    lists: dict[str, str] | None = None

    @extend_schema(operation_id="root", responses={200: dict[str, str]}, tags=["start"])
    def index(self, request: Request) -> Response:
        """The address of each top collection."""
        routes = (self.lists or {}) | {"me": "me", "schema": "schema", "docs": "docs"}
        return Response({name: reverse(f"api:{route}", request=request) for name, route in routes.items()})

    @extend_schema(operation_id="me", responses=MeSerializer, tags=["start"])
    def me(self, request: Request) -> Response:
        """Whose token this is."""
        if not request.user.is_authenticated:
            raise exceptions.NotAuthenticated
        return Response(MeSerializer(request.user).data)
