"""The Codes and their settings, and what each resource below a Code does alike."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.functional import cached_property
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Model, Query
from moddesk.api.fields import Address, Moment, Text
from moddesk.api.resources import Resource
from proposals.codes import actions
from proposals.codes.finding import find_code
from proposals.codes.models import TIME_LIMITS, Code, CodeQuerySet, CodeVersion


class CodeSerializer(Model):
    url = Address("code-detail", "slug")
    objectives = serializers.ListField(source="list_objectives", child=serializers.CharField())
    confirmed_limits = serializers.ListField(
        child=serializers.ChoiceField(TIME_LIMITS), help_text="The other time limits are assumed."
    )
    versions_url = Address("code-version-list", "slug")
    paragraphs_url = Address("paragraph-list", "slug")
    variables_url = Address("variable-list", "slug")
    findings_url = Address("code-finding-list", "slug")
    proposals_url = Address("proposal-list", query={"code": "slug"})
    meetings_url = Address("meeting-list", query={"code": "slug"})
    seats_url = Address("seat-list", query={"code": "slug"})

    class Meta:
        model = Code
        fields = (
            *("url", "slug", *actions.SETTINGS, "versions_url", "paragraphs_url", "variables_url", "findings_url"),
            *("proposals_url", "meetings_url", "seats_url"),
        )


class CodeSettingsSerializer(Body):
    name = serializers.CharField(max_length=200)
    procedure = serializers.ChoiceField(Code.Procedure.choices, required=False)
    prefix = serializers.CharField(max_length=15, required=False, help_text="Mod gives IDs such as Mod_07_24.")
    objectives = serializers.ListField(child=Text(required=True, max_length=1_000), max_length=50, required=False)
    confirmed_limits = serializers.ListField(child=serializers.ChoiceField(TIME_LIMITS), max_length=50, required=False)

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            name: serializers.IntegerField(min_value=0, max_value=250, required=False, help_text=actions.name_of(name))
            for name in TIME_LIMITS
        }

    def validate_objectives(self, objectives: list[str]) -> str:
        return "\n".join(" ".join(each.split()) for each in objectives)


class NewCodeSerializer(CodeSettingsSerializer):
    slug = serializers.SlugField(max_length=50, help_text="Its short name, such as tsc, which never changes.")

    def validate_slug(self, slug: str) -> str:
        return slug.lower()


class Codes(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The Codes, with their objectives and time limits."""

    queryset, serializer_class = Code.objects.none(), CodeSerializer
    lookup_field, lookup_url_kwarg, lookup_value_converter = "slug", "code", "slug"
    search_fields, ordering_fields = ("name", "slug"), ("name", "slug")

    def get_queryset(self) -> CodeQuerySet:
        return Code.objects.visible_to(self.reader)

    @extend_schema(request=NewCodeSerializer)
    def create(self, request: Request) -> Response:
        """The Secretariat adds a Code. Its text is then loaded as a version."""
        return self.created(self.afresh(actions.add_code(by=self.secretariat, **self.given(NewCodeSerializer))))

    @extend_schema(request=CodeSettingsSerializer)
    def partial_update(self, request: Request, code: str) -> Response:
        """The Secretariat changes a Code’s settings."""
        by = self.secretariat
        with self.editing() as found:
            actions.change_settings(by=by, code=found, **self.given(CodeSettingsSerializer, partial=True))
        return Response(self.afresh(found))


class Vantage(Query):
    at = Moment(required=False, help_text="Read the Code as it is in force at this time. By default, now.")
    version = serializers.IntegerField(required=False, min_value=1, help_text="Or read the Code version so numbered.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if "at" in given and "version" in given:
            raise serializers.ValidationError({"version": "Give a time or a version, and not both."})
        return given


class OfCode(Resource):
    @cached_property
    def code(self) -> Code:
        return find_code(self.reader, self.kwargs["code"])

    def version_at(self, vantage: dict[str, Any]) -> CodeVersion | None:
        """None if the Code had no text at that time."""
        if "version" in vantage:
            return get_object_or_404(self.code.versions, number=vantage["version"])
        return self.code.in_force(vantage.get("at") or timezone.now())


def version_numbered(code: Code, number: int, *, and_also: CodeVersion | None = None) -> CodeVersion:
    """For the `base` of a request. An annulled version will do only if it is the one that is held already."""
    if and_also and and_also.number == number:
        return and_also
    if not (found := code.timeline().filter(number=number).first()):
        raise serializers.ValidationError({"base": [f"The {code} has no version {number}, or it is annulled."]})
    return found
