"""A Code's versions, and loading another."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Prefetch, QuerySet
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, JsonParser, Model, Reply
from moddesk.api.fields import Address, Moment, Text, texts
from moddesk.api.register.codes.codes import OfCode
from moddesk.api.register.findings import FindingSerializer, findings_of
from moddesk.api.register.references import ProposalReferenceSerializer, ReasonSerializer
from proposals.codes import actions, bundled
from proposals.codes.loading import MOST_LABEL
from proposals.codes.models import CodeVersion, Revision
from proposals.codes.uploads import is_word, read_upload
from settlement import RuleBook, limits
from settlement.language.rulebook import natural_key


class CodeVersionSummarySerializer(Model):
    url = Address("code-version-detail", "code.slug", "number")
    changed = serializers.SerializerMethodField(help_text="The numbers of the paragraphs that it set.")
    proposal = ProposalReferenceSerializer(
        source="change.incorporation.version.proposal", allow_null=True, help_text="Null if it was loaded."
    )
    annulment = serializers.CharField(
        source="annulment.reason", allow_null=True, help_text="Why it is never in force. Null if it stands."
    )
    paragraphs_url = Address("paragraph-list", "code.slug", query={"version": "number"})
    variables_url = Address("variable-list", "code.slug", query={"version": "number"})

    class Meta:
        model = CodeVersion
        fields: tuple[str, ...] = (
            *("url", "number", "label", "effective_at", "changed", "proposal", "annulment"),
            *("paragraphs_url", "variables_url"),
        )

    def get_changed(self, version: CodeVersion) -> list[str]:
        return sorted((each.paragraph.number for each in version.change.revisions.all()), key=natural_key)


class CodeVersionSerializer(CodeVersionSummarySerializer):
    text = serializers.CharField(source="book.text", help_text="The whole Code, as a rule book.")

    class Meta(CodeVersionSummarySerializer.Meta):
        fields = (*CodeVersionSummarySerializer.Meta.fields, "text")


class LoadSerializer(Body):
    """Give one of `text`, `file` and `bundled`."""

    label = serializers.CharField(max_length=MOST_LABEL, help_text="Such as V28.0.")  # type: ignore[assignment]
    text = Text(max_length=limits.BOOK_CHARACTERS, trim_whitespace=False, help_text="A rule book.")
    file = serializers.FileField(required=False, help_text="A rule book, sent as multipart/form-data.")
    bundled = serializers.ChoiceField(list(bundled.NAMES), required=False, help_text="An extract that Moddesk has.")
    effective_at = Moment(required=False, allow_null=True, help_text="Leave it out only for an opening text.")
    is_whole = serializers.BooleanField(default=False, help_text="Each paragraph that it lacks becomes blank.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if len(given.keys() & {"text", "file", "bundled"}) != 1:
            raise serializers.ValidationError({"text": "Give one of text, file and bundled."})
        if name := given.pop("bundled", None):
            given |= {"text": RuleBook.read(name).text, "objectives": bundled.OBJECTIVES[name]}
        if file := given.pop("file", None):
            if is_word(file, file.name):
                raise ValidationError(
                    {"file": "Send a Word file to the Code’s conversions, and load the text of that."}
                )
            given["text"] = read_upload(file, file.name)
        return given


class SealedLoadSerializer(LoadSerializer):
    seal = serializers.CharField(required=False, help_text="A preview’s, to do just what that showed, or nothing.")


class LoadPreviewSerializer(Reply):
    seal = serializers.CharField()
    obstacles = texts("What would stop the load.")
    new = texts()
    changed = texts()
    blanked = texts()
    rewrites_the_past = serializers.BooleanField()
    findings = FindingSerializer(many=True, help_text="Those that the Code would gain.")


_A_LOAD = OpenApiExample(
    "One paragraph",
    {"label": "V29.0", "effective_at": "2026-01-01T00:00:00+00:00", "text": "## A.1 Scope\n\nThe new words."},
    request_only=True,
)


class CodeVersions(mixins.ListModelMixin, mixins.RetrieveModelMixin, OfCode):
    """Each state that a Code has had, or is set to have."""

    queryset = CodeVersion.objects.none()
    serializer_class, summary_class = CodeVersionSerializer, CodeVersionSummarySerializer
    lookup_field, lookup_value_converter = "number", "int"
    search_fields, ordering_fields = ("label",), ("number", "effective_at")
    parser_classes = (JsonParser, MultiPartParser)

    def get_queryset(self) -> QuerySet[CodeVersion]:
        numbers = Prefetch("change__revisions", Revision.objects.select_related("paragraph").defer("text"))
        versions = self.code.versions.select_related("annulment", "change__incorporation__version__proposal")
        return versions.prefetch_related(numbers)

    @extend_schema(request=SealedLoadSerializer, examples=[_A_LOAD])
    def create(self, request: Request, code: str) -> Response:
        """The Secretariat loads a rule book, which sets the paragraphs that it has."""
        version = actions.add_code_version(by=self.secretariat, code=self.code, **self.given(SealedLoadSerializer))
        return self.created(self.afresh(version))

    @extend_schema(request=LoadSerializer, responses=LoadPreviewSerializer, examples=[_A_LOAD])
    @action(detail=False, methods=["post"])
    def preview(self, request: Request, code: str) -> Response:
        """What a load would do. Nothing changes."""
        preview = actions.preview_code_version(by=self.secretariat, code=self.code, **self.given(LoadSerializer))
        reply = {name: getattr(preview, name) for name in ("seal", "obstacles", "rewrites_the_past")}
        reply |= {name: [each.number for each in getattr(preview, name)] for name in ("new", "changed", "blanked")}
        reply["findings"] = findings_of((fault for _, fault in preview.faults), is_in_code=True)
        return Response(LoadPreviewSerializer(reply).data)

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"], url_path="call-off")
    def call_off(self, request: Request, code: str, number: int) -> Response:
        """The Secretariat annuls a version that was loaded by mistake."""
        by, version = self.secretariat, self.get_object()
        actions.call_off_load(by=by, version=version, **self.given(ReasonSerializer))
        return Response(self.afresh(version))
