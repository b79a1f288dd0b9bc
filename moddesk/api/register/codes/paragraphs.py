"""A Code's paragraphs as at any time, their history, and the faults in them."""

from dataclasses import dataclass

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import permissions, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Body, Query, Reply
from moddesk.api.fields import Address, Moment, Text
from moddesk.api.problems import ProblemError
from moddesk.api.register.codes.codes import OfCode, Vantage, version_numbered
from moddesk.api.register.findings import (
    FindingSerializer,
    FixSerializer,
    findings_in_drafting,
    findings_of,
    fixes_in_drafting,
)
from moddesk.api.register.references import ProposalReferenceSerializer
from moddesk.browsing.changes import Wording, history_of
from moddesk.entries.search import has_every_word
from proposals.codes.editions import chapter_of, edition_of
from proposals.codes.fields import MOST_DRAFTING
from proposals.codes.models import CodeVersion
from proposals.codes.redlines import redline
from settlement.language.rulebook import Paragraph


@dataclass(frozen=True)
class _Held:
    version: CodeVersion
    paragraph: Paragraph


class ParagraphSerializer(Reply):
    url = Address("paragraph-detail", "version.code.slug", "paragraph.number", query={"version": "version.number"})
    number = serializers.CharField(source="paragraph.number")
    title = serializers.CharField(source="paragraph.title", allow_blank=True)
    text = serializers.SerializerMethodField(help_text="Markdown, with its heading, as drafting would replace it.")
    is_blank = serializers.BooleanField(source="paragraph.is_blank", help_text="It has been deleted.")
    version = serializers.IntegerField(source="version.number", help_text="The Code version that was read.")
    history_url = Address("paragraph-history", "version.code.slug", "paragraph.number")
    proposals_url = Address("proposal-list", query={"code": "version.code.slug", "paragraph": "paragraph.number"})

    def get_text(self, held: _Held) -> str:
        return held.paragraph.text.strip()


class ParagraphChangeSerializer(Reply):
    version = serializers.IntegerField(source="entry.version.number", help_text="The Code version that made it.")
    version_url = Address("code-version-detail", "entry.version.code.slug", "entry.version.number")
    effective_at = Moment(source="entry.version.effective_at", allow_null=True)
    proposal = ProposalReferenceSerializer(source="entry.source.proposal", allow_null=True)
    text = serializers.CharField(source="new")
    redline = serializers.SerializerMethodField(help_text="HTML, against the wording before.")

    def get_redline(self, wording: Wording) -> str:
        return redline(wording.old, wording.new)


class _ParagraphFilters(Vantage):
    chapter = serializers.CharField(required=False, help_text="Such as F.")
    search = Text(max_length=300, help_text="Words that must all be found.")
    ordering = serializers.ChoiceField(["number", "-number"], required=False, help_text="As in the Code, or reversed.")


class Paragraphs(OfCode):
    serializer_class, filter_backends = ParagraphSerializer, ()
    lookup_url_kwarg, lookup_value_converter = "number", "paragraph"

    @extend_schema(parameters=[_ParagraphFilters])
    def list(self, request: Request, code: str) -> Response:
        """A Code’s paragraphs as at a time, in their order."""
        asked = self.given(_ParagraphFilters)
        if not (version := self.version_at(asked)):
            return self.paged([])
        return self.paged(
            [
                _Held(version, each)
                for number, each in edition_of(version).paragraphs.items()
                if asked.get("chapter") in (None, chapter_of(number)) and has_every_word(each.text, asked.get("search"))
            ][:: -1 if asked.get("ordering") == "-number" else 1]
        )

    @extend_schema(parameters=[Vantage])
    def retrieve(self, request: Request, code: str, number: str) -> Response:
        """One paragraph as at a time."""
        version = self.version_at(self.given(Vantage))
        if not version or not (paragraph := edition_of(version).paragraphs.get(number)):
            raise Http404
        return Response(self.get_serializer(_Held(version, paragraph)).data)

    @extend_schema(responses=ParagraphChangeSerializer(many=True))
    @action(detail=True, serializer_class=ParagraphChangeSerializer)
    def history(self, request: Request, code: str, number: str) -> Response:
        """Each wording that a paragraph has had or is set to have, oldest first."""
        self.given(Query)
        return self.paged(history_of(get_object_or_404(self.code.paragraphs, number=number), self.reader))


class DraftingToCheckSerializer(Body):
    text = Text(required=True, max_length=MOST_DRAFTING, trim_whitespace=False, help_text="Legal drafting.")
    base = serializers.IntegerField(required=False, help_text="A Code version’s number. By default, the one in force.")


class CheckedDraftingSerializer(Reply):
    base = serializers.IntegerField()
    findings = FindingSerializer(many=True)
    text = serializers.CharField(help_text="The drafting as it was read.")
    fixes = FixSerializer(many=True, help_text="The likeliest first. Make one in `text`, and then check it again.")


_MISSPELT = OpenApiExample(
    "A misspelt name",
    {"text": '## Z.1 A cap\n\n```formula\nCAP[γ]: €/MWh "Cap"\nCAP[γ] = Min(PIMP[γ], 500)\n```'},
    request_only=True,
)


class CodeFindings(OfCode):
    serializer_class, filter_backends = FindingSerializer, ()
    permission_classes = (permissions.IsAuthenticatedOrReadOnly,)

    @extend_schema(parameters=[Vantage])
    def list(self, request: Request, code: str) -> Response:
        """The faults in the Code’s own text, errors first."""
        version = self.version_at(self.given(Vantage))
        return self.paged(findings_of(edition_of(version).faults if version else (), is_in_code=True))

    @extend_schema(request=DraftingToCheckSerializer, responses={200: CheckedDraftingSerializer}, examples=[_MISSPELT])
    def create(self, request: Request, code: str) -> Response:
        """Check any drafting against the Code. Nothing is kept, so a read-only token will do."""
        found, given = self.code, self.given(DraftingToCheckSerializer)
        base = version_numbered(found, given["base"]) if "base" in given else found.in_force(timezone.now())
        if base is None:
            raise ProblemError(409, "no-base", f"No version of the {found} is in force. Name one as the base.")
        reply = {"base": base.number, "findings": findings_in_drafting(given["text"], base)}
        return Response(CheckedDraftingSerializer(reply | fixes_in_drafting(given["text"], base)).data)
