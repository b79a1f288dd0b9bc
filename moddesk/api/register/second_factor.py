"""Who must have a second factor. A person sets up their own on the site's pages."""

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.accounts.access import signed_in_secretariat
from foundation.accounts.models import FactorRequirement, Role
from foundation.directory.factors import require_factor
from moddesk.api.bodies import Body
from moddesk.api.resources import Resource


class FactorRequirementSerializer(Body):
    of_everyone = serializers.BooleanField()
    of_roles = serializers.ListField(child=serializers.ChoiceField(Role.choices), max_length=10)


class Requirement(mixins.RetrieveModelMixin, Resource):
    """Who must have a second factor. Only the Secretariat sees this."""

    serializer_class = FactorRequirementSerializer

    def get_object(self) -> FactorRequirement:
        signed_in_secretariat(self.request)
        return FactorRequirement.get()

    @extend_schema(request=FactorRequirementSerializer)
    def update(self, request: Request) -> Response:
        """The Secretariat requires it of everyone, or of some roles. Their tokens stop until they have set it up."""
        with self.editing():
            saved = require_factor(by=self.by, **self.given(FactorRequirementSerializer))
        return Response(self.get_serializer(saved).data)
