"""A Code's variables."""

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Reply
from moddesk.api.fields import Address, Text, texts
from moddesk.api.problems import ProblemError
from moddesk.api.register.codes.codes import OfCode, Vantage
from moddesk.entries.search import has_every_word
from proposals.codes.variables import Entry, variables_of
from settlement.wording import listed


class VariableSummarySerializer(Reply):
    url = Address("variable-detail", "version.code.slug", "written", query={"version": "version.number"})
    id = serializers.CharField(source="written", help_text="Its name and indices, such as QM[u,γ].")
    name = serializers.CharField(source="variable.key.name")
    indices = serializers.ListField(source="variable.key.indices", child=serializers.CharField())
    kind = serializers.CharField(source="variable.type.kind", help_text="number, flag, time or text.")
    unit = serializers.CharField(source="variable.unit", allow_blank=True)
    meaning = serializers.CharField(source="variable.description", allow_blank=True)
    default = serializers.CharField(allow_blank=True, help_text="As it is written.")
    is_input = serializers.SerializerMethodField(help_text="It has no formula, so data or its default gives it.")
    is_faulty = serializers.SerializerMethodField(help_text="An error stops any run that needs it.")
    paragraph = serializers.CharField(source="variable.at.paragraph", help_text="The one that declares it.")
    paragraph_url = Address(
        "paragraph-detail", "version.code.slug", "variable.at.paragraph", query={"version": "version.number"}
    )
    formulas_in = texts("Paragraphs’ numbers.")
    uses = texts()
    used_by = texts()

    def get_is_input(self, entry: Entry) -> bool:
        return entry.variable.is_input and not entry.variable.errors

    def get_is_faulty(self, entry: Entry) -> bool:
        return bool(entry.variable.errors)


class VariableSerializer(VariableSummarySerializer):
    dependants = texts("All that are worked out from it.")
    proposals_url = Address("proposal-list", query={"code": "version.code.slug", "dependants_of": "written"})


class _VariableFilters(Vantage):
    paragraph = serializers.CharField(required=False, help_text="One that declares it, or holds a formula for it.")
    search = Text(max_length=300, help_text="Words that must all be in its name, unit or meaning.")
    ordering = serializers.ChoiceField(["name", "-name"], required=False)


class Variables(OfCode):
    serializer_class, summary_class, filter_backends = VariableSerializer, VariableSummarySerializer, ()
    lookup_url_kwarg, lookup_value_converter = "name", "str"

    @extend_schema(parameters=[_VariableFilters])
    def list(self, request: Request, code: str) -> Response:
        """A Code’s variables as at a time, by name."""
        asked = self.given(_VariableFilters)
        version = self.version_at(asked)
        return self.paged(
            [
                each
                for name, each in (variables_of(version) if version else {}).items()
                if asked.get("paragraph") in (None, each.variable.at.paragraph, *each.formulas_in)
                and has_every_word(f"{name} {each.variable.unit} {each.variable.description}", asked.get("search"))
            ][:: -1 if asked.get("ordering") == "-name" else 1]
        )

    @extend_schema(parameters=[Vantage])
    def retrieve(self, request: Request, code: str, name: str) -> Response:
        """One variable, such as PIMB or PIMB[γ]. It needs its indices only if another has its name."""
        version, name = self.version_at(self.given(Vantage)), "".join(name.split())
        entries = variables_of(version) if version else {}
        found = [name] if name in entries else [key for key, each in entries.items() if each.variable.key.name == name]
        if not found:
            raise Http404
        if len(found) > 1:
            raise ProblemError(400, "ambiguous", f"Give its indices too: {listed(found, joiner='or')}.")
        return Response(self.get_serializer(entries[found[0]]).data)
