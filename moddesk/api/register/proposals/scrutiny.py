"""What a proposal's drafting does: its redlines, its findings, what it touches and what it overlaps."""

from collections.abc import Iterable, Iterator
from typing import Any

from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from moddesk.api.bodies import Query, Reply
from moddesk.api.fields import Text, texts
from moddesk.api.problems import ProblemError
from moddesk.api.register.findings import SEVERITIES, FindingSerializer, findings_in_drafting
from moddesk.api.register.proposals.below import WHICH_TEXT, OfProposal
from moddesk.api.register.references import ProposalReferenceSerializer
from moddesk.entries.search import has_every_word
from proposals.codes.models import CodeVersion
from proposals.procedure.overlaps import overlaps_of, overlaps_of_draft
from proposals.register.differences import differences
from proposals.register.drafting import DRAFT
from proposals.register.models import Draft
from proposals.register.wordings import Wording
from settlement.engine.reach import Reach


class WhichText(Query):
    version = serializers.CharField(required=False, help_text=WHICH_TEXT)


def base_of(wording: Wording) -> CodeVersion:
    """An empty list would pass for a clean bill of health."""
    if wording.form.base is None:
        raise ProblemError(404, "no-base", "The Code version that this was drafted against is not held here.")
    return wording.form.base


class _FindingFilters(WhichText):
    severity = serializers.ChoiceField(SEVERITIES, required=False)
    search = Text(max_length=300, help_text="Words that must all be in its message or excerpt.")


_A_FINDING = OpenApiExample(
    "A misspelt name",
    {
        "code": "unknown-name",
        "severity": "error",
        "message": "PIMP is not declared. Did you mean PIMB?",
        "paragraph": "Z.1",
        "line": 5,
        "column": 14,
        "excerpt": "CAP[γ] = Min(PIMP[γ], 500)",
        "is_in_code": False,
    },
)


class Findings(OfProposal):
    serializer_class, filter_backends = FindingSerializer, ()

    @extend_schema(parameters=[_FindingFilters], examples=[_A_FINDING])
    def list(self, request: Request, proposal: str) -> Response:
        """The faults in its drafting, errors first, and then those that it would cause elsewhere in the Code."""
        asked = self.given(_FindingFilters)
        wording = self.wording(asked.get("version"))
        findings = findings_in_drafting(wording.book.text, base_of(wording))
        findings = [each for each in findings if asked.get("severity") in (None, each["severity"])]
        return self.paged(_with_words(findings, asked.get("search"), "message", "excerpt"))


def _with_words(rows: Iterable[dict[str, Any]], words: str | None, *fields: str) -> list[dict[str, Any]]:
    return [row for row in rows if has_every_word(" ".join(row.get(name) or "" for name in fields), words)]


class RedlineSerializer(Reply):
    paragraph = serializers.CharField(allow_null=True, help_text="Null for another part of the form.")
    title = serializers.CharField(allow_blank=True, help_text="The paragraph’s, or the name of that part.")
    effect = serializers.ChoiceField(["new", "replaced", "deleted", "unchanged"])
    old = serializers.CharField(allow_null=True, help_text="The paragraph’s text, where there is one.")
    new = serializers.CharField(allow_null=True)
    html = serializers.CharField(allow_blank=True, help_text="Its body, with `ins` and `del` around what differs.")


class _RedlineChoice(WhichText):
    against = serializers.CharField(
        required=False, help_text="Another text, named like `version`. By default, the Code."
    )
    search = Text(max_length=300, help_text="Words that must all be in its title, or its old or new text.")


class Redlines(OfProposal):
    serializer_class, filter_backends = RedlineSerializer, ()

    @extend_schema(parameters=[_RedlineChoice])
    def list(self, request: Request, proposal: str) -> Response:
        """Each paragraph that it sets, against the Code. Or each part in which two of its texts differ."""
        asked = self.given(_RedlineChoice)
        new = self.wording(asked.get("version"))
        changes = _between(self.wording(asked["against"]), new) if "against" in asked else _in_code(new)
        return self.paged(_with_words(changes, asked.get("search"), "title", "old", "new"))


def _in_code(wording: Wording) -> Iterator[dict[str, Any]]:
    held, drafting = base_of(wording).texts, wording.drafting
    for change, paragraph in zip(drafting.changes(), drafting.book.paragraphs, strict=True) if drafting else ():
        texts = {"old": held.get(change.number), "new": paragraph.text.strip(), "html": change.html}
        yield {"paragraph": change.number, "title": change.title, "effect": change.effect.lower(), **texts}


def _between(old: Wording, new: Wording) -> Iterator[dict[str, Any]]:
    found = differences(old, new)
    before, after = (
        {
            each.number: each
            for book in (side.form.base and side.form.base.book, side.book)
            if book
            for each in book.paragraphs
        }
        for side in (old, new)
    )
    for each in found.paragraphs:
        was, now = before.get(each.number), after.get(each.number)
        yield {
            "paragraph": each.number,
            "title": now.title if now else was.title if was else "",
            "effect": "new" if not was else "replaced" if now and not now.is_blank else "deleted",
            "old": was and was.text.strip(),
            "new": now and now.text.strip(),
            "html": each.html,
        }
    for title, html in [("What a run measures and tests", found.preamble), *found.fields]:
        if html is not None:
            yield {"title": title, "effect": "replaced", "html": html}


class TouchedVariableSerializer(Reply):
    id = serializers.CharField(source="*")
    meaning = serializers.CharField(source="description", allow_blank=True)
    effect = serializers.ChoiceField(["new", "changed", "removed", "downstream"])
    paragraphs = texts()
    is_outcome = serializers.BooleanField()


class TouchedParagraphSerializer(Reply):
    number = serializers.CharField()
    title = serializers.CharField(allow_blank=True)
    is_set = serializers.BooleanField(help_text="The drafting rewrites it.")
    variables = texts("Those in it that can move.")
    cites = texts("The rewritten paragraphs that it names.")


class NeededInputSerializer(Reply):
    name = serializers.CharField()
    meaning = serializers.CharField(source="description", allow_blank=True)
    unit = serializers.CharField(allow_blank=True)


class TouchesSerializer(Reply):
    variables = TouchedVariableSerializer(many=True)
    paragraphs = TouchedParagraphSerializer(many=True)
    inputs = NeededInputSerializer(many=True, help_text="What a run of it needs.")
    obstacle = serializers.CharField(allow_blank=True, help_text="Why the inputs cannot be told.")


class Touches(OfProposal):
    serializer_class = TouchesSerializer

    @extend_schema(parameters=[WhichText])
    def retrieve(self, request: Request, proposal: str) -> Response:
        """The variables and paragraphs that it changes, and all that are worked out from those."""
        wording = self.wording(self.given(WhichText).get("version"))
        base_of(wording)
        drafting, nothing = (
            wording.drafting,
            Reach(variables=(), paragraphs=(), inputs=(), obstacle="It has no drafting."),
        )
        return Response(self.get_serializer(drafting.reach if drafting else nothing).data)


class DependencySerializer(Reply):
    variable = serializers.CharField(help_text="What one proposal changes.")
    changed_in = serializers.CharField()
    formula = serializers.CharField(help_text="The nearest formula of the other that depends on it.")
    formula_in = serializers.CharField()
    through = texts("The Code’s formulas between the two.")


class OverlapSerializer(Reply):
    proposal = ProposalReferenceSerializer()
    version = serializers.IntegerField(source="version.number")
    paragraphs = texts("Those that both set.")
    they_change = DependencySerializer(many=True)
    we_change = DependencySerializer(many=True)


class _OverlapChoice(Query):
    version = serializers.ChoiceField([DRAFT], required=False, help_text="Judge by the draft, not the newest version.")


class Overlaps(OfProposal):
    serializer_class, filter_backends = OverlapSerializer, ()

    @extend_schema(parameters=[_OverlapChoice])
    def list(self, request: Request, proposal: str) -> Response:
        """The other open proposals that set the same paragraphs, or that bear on it through a variable."""
        form = self.wording(DRAFT).form if self.given(_OverlapChoice) else None
        if isinstance(form, Draft):
            return self.paged(overlaps_of_draft(form, self.reader))
        return self.paged(overlaps_of(self.proposal, self.reader))
